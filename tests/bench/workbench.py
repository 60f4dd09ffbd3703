"""The built daemon on the fake board, for measuring."""
import contextlib
import re
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "integration"))

from harness import (  # noqa: E402
    BIN, SOURCE, Board, Bus, Daemon, Pages, free_port, gpio_config, model_of, run)
from input_devices import InputDevice  # noqa: E402

__all__ = ["BIN", "SOURCE", "Board", "Bus", "Daemon", "InputDevice", "Pages", "daemon_on_board", "free_port",
           "private_kib", "run", "scratch"]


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


def private_kib(daemon):
    return int(re.search(r"RssAnon:\s+(\d+)", Path(f"/proc/{daemon.process.pid}/status").read_text())[1])
