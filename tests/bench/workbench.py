"""The built daemon on the fake board, for measuring."""
import contextlib
import statistics
import sys
import tempfile
import time
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "integration"))

from harness import (  # noqa: E402
    BIN, SOURCE, Board, Bus, Daemon, Pages, free_port, gpio_config, model_of, process_status)
from input_devices import InputDevice  # noqa: E402

__all__ = ["BIN", "SOURCE", "Board", "Bus", "Daemon", "InputDevice", "Pages", "free_port"]  # Passed on.
FIGURES = []  # Whether each that has a target meets it.


@contextlib.contextmanager
def scratch():
    """In memory, as /run is."""
    with tempfile.TemporaryDirectory(prefix="lcd", dir="/dev/shm") as name:
        yield Path(name)


@contextlib.contextmanager
def daemon_on_board(*flags, bits=4, khz=270, call_ns=1500, env=None, config=None, i2c_khz=100, **wiring):
    with scratch() as folder:
        module, backpack = model_of(config) if config else ({"bits": bits}, {})
        board = Board(folder / "board", khz=khz, call_ns=call_ns, chips=[(0, "pinctrl-bcm2711")], **module)
        board.fit_backpack(**backpack, khz=i2c_khz)
        config = config or gpio_config(bits=bits, **wiring)
        daemon = Daemon(folder, *flags, config=config, env={**board.env, **(env or {})})
        try:
            yield daemon.ready(), board
            daemon.stop()
        finally:
            daemon.kill()


def private_kib(program):
    return int(process_status(program.process.pid, "RssAnon"))


def private_megabytes(program):
    return private_kib(program) * 1024 / 1e6


def processor_seconds(process):
    """With its threads that have ended."""
    return time.clock_gettime((~process.pid << 3) | 2)  # As clock_getcpuclockid() gives it.


def report(name, value, unit, most=None, least=None, note=""):
    met = (most is None or value <= most) and (least is None or value >= least)
    target = ""
    if most is not None:
        target = f"at most {most:g}"
    elif least is not None:
        target = f"at least {least:g}"
    FIGURES.append(met)
    print(f"{name:<52}{value:>11,.{0 if value > 999 else 2}f} {unit:<5}{target:<17}"
          f"{'' if met else 'MISSED '}{note}".rstrip(), flush=True)


def report_times(name, times, most):
    report(name, max(times), "ms", most,
           note=f"the slowest of {len(times)}; the median is {statistics.median(times):.1f} ms")


@contextlib.contextmanager
def setup(**wiring):
    with daemon_on_board(**wiring) as (daemon, board), daemon.connect() as client:
        yield daemon, board, client
        assert board()["violations"] == {} and client.query("status")["repairs"] == 0


def usage(daemon):
    """Wake-ups and seconds of processor time so far, by thread."""
    return {task.name: (int((task / "schedstat").read_text().split()[2]),
                        int((task / "schedstat").read_text().split()[0]) / 1e9)
            for task in Path(f"/proc/{daemon.process.pid}/task").iterdir()}
