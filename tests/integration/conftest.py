import contextlib
import os
import sys
import tempfile
import threading
from pathlib import Path

import pytest

from harness import SOURCE, Board, Bus, Daemon, Pages, free_port, model_of, run
from mqtt_broker import Mosquitto
from pretend_machine import Machine
from web_server import Server

WORKERS_PER_CORE = 3  # The tests chiefly wait.
MB_PER_WORKER = 250


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """What -n auto means."""
    free_mb = int(run(SOURCE / "tools/free-memory", check=True).stdout)
    cores = len(os.sched_getaffinity(0))
    return max(1, min(cores * WORKERS_PER_CORE, free_mb // MB_PER_WORKER))


@pytest.fixture
def folder():
    """Short enough to hold a socket, which pytest's own are not."""
    with tempfile.TemporaryDirectory(prefix="lcd") as name:
        yield Path(name).resolve()


@pytest.fixture
def launch(folder):
    """Starts daemons. One that still runs at the end must exit cleanly, sanitizers and all."""
    daemons = []

    def start(*flags, **options):
        home = folder / f"daemon{len(daemons)}"
        home.mkdir()
        daemons.append(Daemon(home, *flags, **options))
        return daemons[-1]

    yield start
    try:
        for daemon in daemons:
            if daemon.process.returncode is None:
                daemon.stop()
    finally:
        for daemon in daemons:
            daemon.kill()


@pytest.fixture
def daemon(launch):
    return launch().ready()


@pytest.fixture
def pages(folder, launch):
    """Starts lcdpages. It must exit cleanly, and does so before the daemons."""
    with contextlib.ExitStack() as running:
        def start(*arguments, **env):
            program = Pages(folder, *arguments, **env)
            running.callback(program.stop)
            return program
        yield start


@pytest.fixture
def serve(launch):
    """Starts a daemon whose `address` is its port for LCDproc clients."""
    def start(sections="", *flags):
        port = free_port()
        daemon = launch(*flags, config=f"[simulator]\n{sections}[lcdproc]\nlisten = {port}").ready()
        daemon.address = ("127.0.0.1", port)
        return daemon
    return start


@pytest.fixture
def client(daemon):
    with daemon.connect() as connection:
        yield connection


@pytest.fixture
def make_board(folder):
    if sys.maxsize < 2**32:
        pytest.skip("the fake kernel needs a 64-bit system")
    return lambda **model: Board(folder / "board", **model)


@pytest.fixture
def board_for(make_board):
    """A board with the module that a configuration describes."""
    def make(config, **bus):
        module, backpack = model_of(config)
        made = make_board(khz=190, **module)
        made.fit_backpack(**backpack, **bus)
        return made
    return make


@pytest.fixture
def board(make_board):
    return make_board()


@pytest.fixture
def idle_bus(folder):
    private = Bus(folder)
    yield private
    private.stop()


@pytest.fixture
def bus(idle_bus):
    idle_bus.start()
    return idle_bus


@pytest.fixture
def idle_broker(folder):
    private = Mosquitto(folder)
    yield private
    private.stop()


@pytest.fixture
def broker(idle_broker):
    return idle_broker.start()


@pytest.fixture
def server():
    with Server() as started:
        threading.Thread(target=started.serve_forever, args=[0.05], daemon=True).start()
        yield started
        started.shutdown()
    assert started.mistakes == []


@pytest.fixture
def make_machine(folder, make_board, server, idle_broker):
    with contextlib.ExitStack() as running:
        yield lambda size: running.enter_context(Machine(folder, make_board(size=size), server, idle_broker))


@pytest.fixture
def on_bus(bus, launch):
    started = launch("--dbus", "session", env=bus.env).ready()
    bus.wait_for_name()
    return started
