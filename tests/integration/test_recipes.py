"""Runs the code of docs/recipes.md, with stand-ins for the programs whose output it shows."""
import contextlib
import os
import re
import signal
import subprocess
import sys

import pytest

from harness import BIN, SOURCE, run, wait_for

STAND_INS = {"hostname": "echo 192.0.2.7 2001:db8::7", "date": "echo 12:34",
             "mpc": 'echo "$@" >>"$0.log"; echo Dvořák - Largo', "systemctl": 'echo "$@" >>"$0.log"'}


def recipe(title):
    section = (SOURCE / "docs/recipes.md").read_text().split(f"## {title}\n")[1]
    return re.search(r"```\w+\n(.*?)```", section, re.S)[1]


@pytest.fixture
def env(daemon, folder):
    for name, body in STAND_INS.items():
        (folder / name).write_text(f'#!/bin/sh\n{body}\n[ "$2" != --wait ] || exec sleep 60\n')
        (folder / name).chmod(0o755)
    return {**os.environ, "PATH": f"{folder}:{BIN}:{os.environ['PATH']}", "LCDCTL_SOCKET": daemon.socket}


@contextlib.contextmanager
def running(script, env):
    with subprocess.Popen(["sh", "-e", "-c", script], env=env, start_new_session=True) as process:
        try:
            yield
        finally:
            os.killpg(process.pid, signal.SIGTERM)


def start_unit(title, env, instance=""):
    command = re.search(r"^ExecStart=(.*)", recipe(title), re.M)[1]
    run("sh", "-c", command.replace("$$", "$").replace("%i", instance), env=env, check=True)


def test_ip_address(daemon, env):
    start_unit("The IP address at boot", env)
    assert daemon.lines()[0] == "192.0.2.7"


def test_clock(daemon, env):
    with running(recipe("A clock"), env):
        wait_for(lambda: daemon.lines()[0] == "▀█  ══█•══█ █▄█")


def test_now_playing(daemon, env):
    with running(recipe("Now playing"), env):
        wait_for(lambda: daemon.lines()[1] == "▶ Dvořák - Largo")


def test_progress_bar(daemon, env):
    run("sh", "-e", "-c", recipe("A progress bar"), env=env, check=True)
    assert daemon.lines()[:2] == ["Copying 100%", "█" * 20]


def test_alert(daemon, env):
    start_unit("An alert from a failing unit", env, "backup.service")
    assert daemon.lines()[:2] == ["⚠ backup.service", "failed"]


def test_python(on_bus, bus):
    run(sys.executable, "-c", recipe("Python, over D-Bus"), env={"DBUS_SYSTEM_BUS_ADDRESS": bus.address},
        check=True)
    assert on_bus.lines()[:2] == ["Tank          61.5°C", "████████████▎"]


def choose(daemon, shown, keys):
    wait_for(lambda: shown in daemon.lines()[0], shown)
    daemon.do("press " + keys)


def opens(daemon, key, shown):
    """Presses a key until a script has started to listen."""
    wait_for(lambda: shown in daemon.lines()[0] or daemon.do("press " + key), shown)


def test_radio_menu(daemon, env, folder):
    with running(recipe("A radio's menu"), env):
        opens(daemon, "menu", "Radio")
        choose(daemon, "Radio", "enter")
        choose(daemon, "Station", "enter")
        wait_for(lambda: "play 1\n" in (folder / "mpc.log").read_text())
        opens(daemon, "menu", "Radio")
        choose(daemon, "Radio", "down enter")
        choose(daemon, "Volume", "up enter")
        wait_for(lambda: "volume 55\n" in (folder / "mpc.log").read_text())


def test_confirmed_shutdown(daemon, env, folder):
    with running(recipe("A confirmed shutdown"), env):
        for keys in ("enter", "down enter"):
            opens(daemon, "power", "Shut down?")
            assert not (folder / "systemctl.log").exists()
            choose(daemon, "Shut down?", keys)
        wait_for(lambda: (folder / "systemctl.log").exists() and (folder / "systemctl.log").read_text())
        assert (folder / "systemctl.log").read_text() == "poweroff\n"
