"""A board with the package installed, as the manual's reader has it. All of it lies in one folder.

Our programs are the real ones, on the fake kernel with the usual backpack. systemd, sudo and apt are
stand-ins. Each path and address of the manual is replaced by one in the folder or on loopback.
"""
import contextlib
import os
import re
import signal
import subprocess
import sys

from harness import BIN, PATIENCE, SOURCE, Daemon, Pages, add_program, process_status, wait_for, zone_at
from mpd_server import Mpd, no_buses
from system_helper import SystemHelper

CONFIG = "/etc/hd44780d/main.toml"
PAGES_FILE = "/etc/hd44780d/pages/main.toml"
NOTE_THE_CALL = 'echo "${0##*/} $*" >>"$HOME/calls"'
PROGRAMS = {
    **dict.fromkeys(["adduser", "apt", "chown", "journalctl", "systemctl"], NOTE_THE_CALL),
    "sudo": 'exec "$@"',
    "python3": f'exec {sys.executable} -B "$@"',
    "hd44780d": f'exec {BIN}/hd44780d --config {CONFIG} "$@"',
    "lcdpages": f'case $* in *--config* | *--starter*) ;; *) set -- --config {PAGES_FILE} "$@" ;; esac\n'
                f'exec {BIN}/lcdpages "$@"',
    # The reader takes every answer that setup offers.
    "lcdctl": f'case $* in *setup*) yes "" | $ON_BOARD {BIN}/lcdctl "$@" --config "$HOME/set-up.toml" ;;\n'
              f'*) exec {BIN}/lcdctl "$@" ;; esac',
}


class Machine:
    def __init__(self, folder, board, server, broker):
        self.folder, self.board, self.server, self.broker = folder, board, server, broker
        self.mpd, self.helper, self.pages = Mpd(folder), SystemHelper(folder), None
        self.running = contextlib.ExitStack()
        self.calls = []  # Of the stand-ins.
        self.replacements = {
            CONFIG: folder / "lcd.toml", PAGES_FILE: folder / "pages.toml", "/etc/hd44780d/pages": folder,
            "/usr/share/doc/hd44780d/examples": SOURCE / "config/examples", "/home/pi": folder,
            "/run/hd44780d/main.sock": folder / "lcd.sock", "radio.local:6600": self.mpd.address,
            "mqtt://192.0.2.1": f"mqtt://127.0.0.1:{broker.port}",
            "-h 192.0.2.1": f"-h 127.0.0.1 -p {broker.open_port}",
            **dict.fromkeys(["http://192.0.2.1", "http://localhost:5000", "https://api.open-meteo.com"],
                            server.address)}
        self.env = {**no_buses(folder), "HOME": str(folder), "USER": "pi", "LC_ALL": "C.UTF-8",
                    "TZ": zone_at(12),  # By day, since a key does nothing else at night.
                    "PATH": f"{folder}/bin:{os.environ['PATH']}", "XDG_RUNTIME_DIR": str(folder),
                    "LCDCTL_SOCKET": str(folder / "lcd.sock"), "MPD_HOST": self.mpd.socket, "no_proxy": "*",
                    "PYTHONPATH": str(SOURCE / "client/python"), "PYTHONUNBUFFERED": "1",
                    "ON_BOARD": "env " + " ".join(f"{name}={value}" for name, value in board.env.items())}

    def __enter__(self):
        (self.folder / "bin").mkdir()
        for name, script in PROGRAMS.items():
            self.install(name, script)
        (self.board.folder / "proc").mkdir()
        (self.board.folder / "proc/stat").symlink_to("/proc/stat")
        self.board.fit_backpack(npn=True)
        rows = self.board()["text"]
        config = f'[display]\nsize = "{len(rows[0])}x{len(rows)}"\n[i2c]\n'
        with self.running as running:
            self.daemon = Daemon(self.folder, config=config, env=self.board.env)
            running.callback(self.daemon.stop)
            running.enter_context(self.mpd)
            running.enter_context(self.helper)
            running.callback(self.stop_pages)
            self.daemon.ready()
            self.running = running.pop_all()
        return self

    def __exit__(self, *_):
        self.running.close()

    def localised(self, text):
        for there, here in self.replacements.items():
            text = text.replace(there, str(here))
        assert set(re.findall(r"://([^/:\s]*)", text)) <= {"127.0.0.1"}, text
        return text

    def path(self, name):
        return self.folder / self.localised(name)

    def install(self, name, script):
        add_program(self.folder / "bin", name, self.localised(script))

    def save(self, name, text):
        text = self.localised(text)
        if name == PAGES_FILE and "player" in text and "mpd =" not in text:
            text += self.mpd.section
        self.path(name).write_text(text)

    def text_of(self, name):
        return self.path(name).read_text() if self.path(name).exists() else ""

    def add(self, name, text):
        self.save(name, self.text_of(name) + text)

    def edit(self, name, old, new):
        assert old in self.text_of(name)
        self.save(name, self.text_of(name).replace(old, new))

    @contextlib.contextmanager
    def started(self, script):
        """Yields the shell. All that still runs at the end is stopped."""
        with open(self.folder / "output", "w") as output, subprocess.Popen(
                ["sh", "-ec", self.localised(script)], cwd=self.folder, env=self.env, stdout=output,
                stderr=output, stdin=subprocess.DEVNULL, start_new_session=True) as shell:
            try:
                yield shell
            finally:
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(shell.pid, signal.SIGTERM)

    def output(self):
        return self.text_of("output")

    def run(self, script):
        with self.started(script) as shell:
            return self.finish(shell)

    def finish(self, shell):
        """Waits for its end, and then does what it has asked of systemd."""
        status, output = shell.wait(PATIENCE), self.output()
        assert status == 0, output
        calls = self.text_of("calls").splitlines()[len(self.calls):]
        self.calls += calls
        for words in map(str.split, calls):
            if words[0] == "systemctl":
                for unit in words[2:]:
                    self.control(words[1], unit)
        return output

    def control(self, verb, unit):
        if (verb, unit) == ("reload", "hd44780d"):
            with self.daemon.connect() as watcher:
                watcher.do("watch notices=on")
                self.daemon.process.send_signal(signal.SIGHUP)
                assert "reloaded" in watcher.line(), self.daemon.log()
        elif (verb, unit) == ("reload", "lcdpages"):
            self.reload_pages()
        elif (verb, unit) == ("restart", "lcdpages"):
            self.restart_pages()
        elif (verb, unit) == ("enable", "mpd"):
            self.mpd.start()

    def stop_pages(self):
        if self.pages:
            self.pages.stop()

    def restart_pages(self):
        self.stop_pages()
        self.save(PAGES_FILE, self.text_of(PAGES_FILE))  # A copy of an example has its real addresses.
        self.pages = Pages(self.folder, self.daemon, self.text_of(PAGES_FILE), **self.env, **self.board.env,
                           **self.helper.env)
        wait_for(lambda: len(self.daemon.query("layers")["layers"]) > 1, "the pages")

    def reload_pages(self):
        self.run("lcdpages --check-config")
        self.pages.process.send_signal(signal.SIGHUP)
        hang_up = 1 << signal.SIGHUP - 1
        wait_for(lambda: not int(process_status(self.pages.process.pid, "ShdPnd"), 16) & hang_up)
