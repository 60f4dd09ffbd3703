"""Starts the built programs, and what they talk to."""
import atexit
import contextlib
import json
import os
import re
import signal
import socket
import subprocess
import time
from pathlib import Path
from xml.etree import ElementTree

SOURCE = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("HD44780D_BIN", SOURCE / "build/default/bin")).resolve()
PATIENCE = 30  # Seconds before a test gives up on a condition.
KEEP_NOTHING_FREED = "quarantine_size_mb=0:thread_local_quarantine_size_kb=0"  # For AddressSanitizer.
BUS_OBJECT = ["io.hd44780d1", "/io/hd44780d1/display", "io.hd44780d1.Display"]


def wait_for(condition, what="a condition", clock=time.monotonic):
    """Asks less often as the wait goes on, since asking takes processor time from other tests."""
    start = clock()
    while not (result := condition()):
        waited = max(0, clock() - start)
        assert waited < PATIENCE, f"gave up waiting for {what}"
        time.sleep(min(0.005 + waited / 5, 0.05))
    return result


def becomes(read, expected, context=str):
    """Waits until read() gives that. A failure shows what it gives, and the text from context()."""
    try:
        wait_for(lambda: read() == expected)
    except AssertionError:
        seen = read()
        assert seen == expected, f"expected {expected!r}, but saw {seen!r}\n{context()}"


def run(*command, **options):
    text = {} if isinstance(options.get("input"), bytes) else {"encoding": "utf-8"}
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    words = [word if isinstance(word, bytes) else str(word) for word in command]
    return subprocess.run(words, capture_output=True, timeout=PATIENCE, **text, **options)


@contextlib.contextmanager
def running(*command, **options):
    with subprocess.Popen([*map(str, command)], **options) as process:
        try:
            yield process
        finally:
            process.kill()


@contextlib.contextmanager
def stopped(program):
    program.process.send_signal(signal.SIGSTOP)
    try:
        os.waitid(os.P_PID, program.process.pid, os.WSTOPPED)
        yield
    finally:
        program.process.send_signal(signal.SIGCONT)


def check_config(folder, config, **options):
    (folder / "lcd.toml").write_text(config)
    return run(BIN / "hd44780d", "--check-config", "--config", folder / "lcd.toml", **options)


def write_program(path, text):
    path.write_text(text)
    path.chmod(0o755)


def add_program(folder, name, script):
    """Writes a shell script. Returns a PATH in which it is found."""
    write_program(folder / name, f"#!/bin/sh\n{script}\n")
    return f"{folder}:{os.environ['PATH']}"


def free_port():
    """A port that stays bound until this process ends, so that the kernel gives it to nobody else.

    A server that sets SO_REUSEADDR can still listen on it. The daemon and LCDd both do.
    """
    holder = socket.socket()
    atexit.register(holder.close)
    holder.bind(("127.0.0.1", 0))
    holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    return holder.getsockname()[1]


def listens(address):
    with socket.socket() as probe:
        return probe.connect_ex(address) == 0


def process_status(pid, field):
    """The first word of a field of /proc/PID/status."""
    return re.search(rf"^{field}:\s+(\S+)", Path(f"/proc/{pid}/status").read_text(), re.M)[1]


def times_asleep(pid):
    return int(process_status(pid, "voluntary_ctxt_switches"))


def zone_at(hour):
    """A value for TZ in which it is now that hour."""
    return f"XXX{int(run('date', '-u', '+%H').stdout) - hour:+d}"


def lcdctl_commands():
    overview = run(BIN / "lcdctl", "--help").stdout.split("Commands:")[1].split("Examples:")[0]
    commands = re.findall(r"^  ([a-z-]+)  ", overview, re.M)
    assert "write" in commands
    return commands


def flags_of(*command):
    return set(re.findall(r"^  (?:-h,)?(--[a-z-]+)", run(*command, "--help").stdout, re.M))


def bus_members(xml):
    interface = ElementTree.fromstring(xml).find(f"interface[@name='{BUS_OBJECT[2]}']")
    return [(member.tag, member.attrib, [argument.attrib for argument in member]) for member in interface]


def gpio_config(size="20x4", bits=4, read=False, gpio="", display="", backlight="gpio = 16"):
    """A configuration for the fake board's wiring."""
    data = [5, 6, 12, 13, 23, 17, 18, 22][-bits:]
    return (f'[display]\nsize = "{size}"\n{display}\n'
            f"[gpio]\nrs = 25\ne = 24\ndata = {data}\n{gpio}\n"
            + ("e2 = 26\n" if size == "40x4" else "")
            + ("rw = 27\nread = true\n" if read else "")
            + f"[backlight]\n{backlight}\n")


# In the simulator's order.
FAMILIES = ["hd44780", "ws0010", "early-ws0010", "aip31068", "st7032"]
LIGHTS = [None, "pca9633", "sgm31323", "sn3193", "dfrobot-2d"]
# As they are wired: the simulator's port, the address, and the pins of RS, R/W, E, the light and D4 to D7.
I2C_BOARDS = {
    "pcf8574": (0, 0x27, (0, 1, 2, 3, 4, 5, 6, 7)),
    "pcf8574-lcdproc": (0, 0x20, (4, 5, 6, 7, 0, 1, 2, 3)),
    "pcf8574-mjkdz": (0, 0x20, (6, 5, 4, 7, 0, 1, 2, 3)),
    "mcp23008": (1, 0x20, (1, -1, 2, 7, 3, 4, 5, 6)),
    "adafruit-plate": (2, 0x20, (7, 6, 5, 0, 4, 3, 2, 1)),
    "aip31068": (3, 0x3e, (0,) * 8),
    "st7032": (3, 0x3e, (0,) * 8),
}


def model_of(config):
    """What to give Board, and then its fit_backpack(), for the module that a configuration describes."""
    def value(key, usual=None):
        return (re.search(rf'^{key} = "(.*?)"', config, re.M) or [0, usual])[1]
    name = value("board", "pcf8574")
    return ({"size": value("size", "20x4"), "bits": 8 if "data = [5," in config or name in FAMILIES else 4,
             "family": name if name in FAMILIES else value("controller", "hd44780")},
            {"name": name, "light": value("chip") if value("chip") in LIGHTS else None})


class Board:
    """The board of tests/fake_kernel."""

    def __init__(self, folder, size="20x4", bits=4, khz=270, call_ns=0, slow_edge_ns=0, quick_home=False,
                 family="hd44780", chips=((0, "gpio-other"), (4, "pinctrl-rp1"))):
        self.folder = folder
        for name in ("dev", "sys/bus/gpio/devices", "sys/dev/char/254:0"):
            (folder / name).mkdir(parents=True)
        (folder / "sys/dev/char/254:0/subsystem").symlink_to(folder / "sys/bus/gpio")
        (folder / "dev/i2c-1").touch()
        for number, label in chips:
            self.add_chip(number, label)
        self("create", size, bits, khz, call_ns, slow_edge_ns, int(quick_home), FAMILIES.index(family))
        self.env = {"FAKE_BOARD": str(folder), "LD_PRELOAD": str(BIN / "libfake_kernel.so"),
                    "ASAN_OPTIONS": "verify_asan_link_order=0"}

    def use_modelled_time(self):
        """Programs that start after this get the clock of tests/fake_kernel/clock.cpp."""
        self.env["LD_PRELOAD"] += f":{BIN / 'libfake_clock.so'}"

    def add_chip(self, number, label):
        entry = self.folder / f"sys/bus/gpio/devices/gpiochip{number}"
        entry.mkdir(exist_ok=True)
        (entry / "dev").write_text("254:0\n")
        (self.folder / "label").write_text(label)
        (self.folder / "label").rename(self.folder / f"dev/gpiochip{number}")

    def fit_backpack(self, name="pcf8574", khz=100, most_bytes=8192, npn=False, light=None):
        port, address, pins = I2C_BOARDS[name]
        self("backpack", port, address, khz, most_bytes, int(npn), LIGHTS.index(light), *pins)

    def __call__(self, *command):
        return json.loads(run(BIN / "boardctl", self.folder, *(command or ["show"]), check=True).stdout)

    def text(self):
        return [row.rstrip() for row in self()["text"]]


class Client:
    """One connection that speaks a line protocol."""

    def __init__(self, address):
        self.socket = socket.socket(socket.AF_INET if isinstance(address, tuple) else socket.AF_UNIX)
        try:
            self.socket.connect(address)
        except OSError:
            self.socket.close()
            raise
        self.socket.settimeout(PATIENCE)
        self.replies = self.socket.makefile("rb")

    def send(self, data):
        self.socket.sendall(data if isinstance(data, bytes) else data.encode())

    def line(self):
        return self.replies.readline().decode().rstrip("\n")

    def event(self):
        kind, _, content = self.line().partition(" ")
        assert kind == "event", content
        return json.loads(content)

    def ask(self, request):
        self.send(request + (b"\n" if isinstance(request, bytes) else "\n"))
        return self.line()

    def do(self, *requests):
        for request in requests:
            assert self.ask(request) == "ok", request

    def query(self, request):
        reply = self.ask(request)
        assert reply.startswith("ok "), reply
        return json.loads(reply[3:])

    def close(self):
        self.replies.close()
        self.socket.close()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()


class Bus:
    """A private message bus."""

    def __init__(self, folder):
        self.address = f"unix:path={folder}/bus"
        self.env = {"DBUS_SESSION_BUS_ADDRESS": self.address}
        self.process = None

    def start(self):
        self.process = subprocess.Popen(
            ["dbus-daemon", "--session", "--nofork", "--print-address", f"--address={self.address}"],
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        with self.process.stdout as address:
            assert address.readline()

    def stop(self):
        if self.process:
            self.process.terminate()
            self.process.wait()

    def busctl(self, *words):
        return run("busctl", f"--address={self.address}", "--json=short", "--", *words)

    def call(self, *words):
        result = self.busctl("call", *BUS_OBJECT, *words)
        assert result.returncode == 0, result.stderr
        return json.loads(result.stdout)["data"] if result.stdout.strip() else None

    def get(self, name):
        return json.loads(self.busctl("get-property", *BUS_OBJECT, name).stdout)["data"]

    def send(self, method, *arguments):
        return run("dbus-send", f"--bus={self.address}", "--print-reply", f"--dest={BUS_OBJECT[0]}",
                   BUS_OBJECT[1], f"{BUS_OBJECT[2]}.{method}", *arguments)

    def wait_for_name(self, name=BUS_OBJECT[0]):
        wait_for(lambda: self.busctl("get-property", name, *BUS_OBJECT[1:], "Rows").returncode == 0, name)


class Pages:
    """lcdpages, with its file in `folder`, where its commands also run."""

    def __init__(self, folder, daemon, config="", flags=(), wrapper=(), **env):
        self.config, self.errors = folder / "pages.toml", folder / "pages.log"
        self.config.write_text(config)
        with open(self.errors, "w") as log:
            self.process = subprocess.Popen(
                [*wrapper, BIN / "lcdpages", "--socket", daemon.socket, "--config", self.config, *flags],
                stderr=log, cwd=folder,
                env={**os.environ, "LCDPAGES_SYSTEM_SOCKET": str(folder / "no-helper"), **env})

    def reload(self, config):
        self.config.write_text(config)
        self.process.send_signal(signal.SIGHUP)

    def log(self):
        return self.errors.read_text()

    def stop(self):
        if self.process.returncode is None:
            self.process.terminate()
            assert self.process.wait(PATIENCE) == 0, self.log()


class Daemon:
    def __init__(self, folder, *flags, config=None, env=None, wrapper=(), **popen):
        self.folder = folder
        self.socket = str(folder / "lcd.sock")
        self.config = folder / "lcd.toml"
        if config is not None:
            self.config.write_bytes(config if isinstance(config, bytes) else config.encode())
        source = ["--simulate"] if config is None else ["--config", self.config]
        if any(flag.startswith("--simulate") for flag in flags) and config is None:
            source = []
        bus = [] if "--dbus" in flags else ["--dbus", "none"]
        self.command = [*wrapper, BIN / "hd44780d", "--socket", self.socket, *source, *bus, *flags]
        self.options = {"env": {**os.environ, **(env or {})}, **popen}
        self.start()

    def start(self):
        with open(self.folder / "log", "a") as log:
            self.process = subprocess.Popen(self.command, stderr=log, **self.options)

    def ready(self):
        def answers():
            assert self.process.poll() is None, self.log()
            try:
                with self.connect() as client:
                    return client.ask("sync")
            except OSError:
                return False
        wait_for(answers, "the daemon")
        return self

    def failure(self):
        """The exit status and message of a daemon that refuses to start."""
        status = self.process.wait(PATIENCE)
        (message,) = self.log().splitlines()
        return status, message

    def stop(self):
        self.process.terminate()
        assert self.process.wait(PATIENCE) == 0, self.log()

    def kill(self):
        self.process.kill()
        self.process.wait()

    def log(self):
        return (self.folder / "log").read_text()

    def connect(self):
        return Client(self.socket)

    def do(self, *requests):
        with self.connect() as client:
            client.do(*requests, "sync")

    def query(self, request):
        with self.connect() as client:
            return client.query(request)

    def lines(self):
        return [line.rstrip() for line in self.query("show")["lines"]]

    def own_time(self):
        """A clock for a wait on seconds of work: it stops while others have the daemon's processor."""
        statistics = Path(f"/proc/{self.process.pid}/schedstat")
        queued_ns = int(statistics.read_text().split()[1]) if statistics.exists() else 0
        return time.monotonic() - queued_ns / 1e9

    def has_loaded(self, *libraries):
        maps = Path(f"/proc/{self.process.pid}/maps").read_text()
        return any(library in maps for library in libraries)

    def lcdctl(self, *words, **options):
        return run(BIN / "lcdctl", "--socket", self.socket, *words, **options)

    def ok(self, *words, **options):
        result = self.lcdctl(*words, **options)
        assert result.returncode == 0 and not result.stderr, result.stderr or result.stdout
        return result.stdout
