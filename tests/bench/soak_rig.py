"""One set of the programs of soak.py: the daemon on the fake board, lcdpages, mpd and mosquitto."""
import contextlib
import itertools
import re
import signal
import time

import workbench
from front_panel import Controls, bouncing
from harness import gpio_config, wait_for
from mpd_server import Mpd, no_buses
from mqtt_broker import Mosquitto

TOPIC = "lcd/soak"
ENTER, PLAY, F1 = 4, 19, 7  # GPIO lines.
SONGS = [f"{number}.wav" for number in range(20)]
SONG_SECONDS = 3

# Each figure on the page has a letter before it, for figure().
PAGES = """
[values]
room = { topic = "home/room", format = "json" }
meter = { topic = "home/meter", format = "json" }
bell = { topic = "home/bell" }
heat = { pushed = true }
clock = { command = "date +%s | cut -c8-", every = 1 }
lines = { stream = "n=0; while echo $((n += 1)); do sleep 0.5; done # <stream>" }
level = { file = "level", every = 1 }

[[page]]
seconds = "1h"
rows = [
    { left = "T${player.title}", right = "${player.elapsed} V${player.volume}" },
    "C${clock} S${lines} M${meter.power}",
    "R${room.mark} E<edition> L${level}",
    { label = "{note}", graph = "meter.power", right = "${player.state}" },
]

[[alert]]
value = "bell"
each = true
seconds = 60
text = "{bell} Ring ${bell}"

[[alert]]
value = "heat"
above = 50
until = "clear"
text = "Hot ${heat}"
run = 'echo "$VALUE" > alerted'

[keys]
clockwise = { player = "volume +2" }
anticlockwise = { player = "volume -2" }
play = { player = "toggle" }
"f1 long" = "touch ran"
enter = { menu = "main" }

[menus.main]
title = "Menu ${clock}"
items = [
    { text = "Level", slider = "level", run = 'echo "$VALUE" > level.new; mv level.new level' },
    { text = "Scene", choices = "echo Dinner; echo Film", publish = "home/scene" },
    { text = "Command", run = "touch ran" },
]
"""


class Rig(Controls):
    def __init__(self, folder, bus, daemon, board):
        super().__init__(board, daemon)
        self.folder, self.bus = folder, bus
        self.mpd, self.broker = Mpd(folder), Mosquitto(folder)
        self.pages = self.home = None
        self.edition = None  # Of the pages file.
        self.numbers = itertools.count(1)  # For texts that have not shown before.
        for number, song in enumerate(SONGS):
            self.mpd.add_song(song, SONG_SECONDS, title=f"{number} Café")
        (folder / "level").write_text("50")

    def start_mpd(self):
        self.mpd.start().play(*SONGS)
        self.mpd.do("repeat", 1)
        self.mpd.do("setvol", 50)

    def start_broker(self):
        (self.folder / "mosquitto.log").unlink(missing_ok=True)  # It has lines for each message.
        self.home = self.broker.start().observe(f"{TOPIC}/#", "homeassistant/device/#", "home/scene")

    def start_pages(self):
        self.pages = workbench.Pages(self.folder, self.daemon, self.new_pages_file(), **no_buses(self.folder))

    def new_pages_file(self, more=""):
        """Some have another stream than the last."""
        self.edition = next(self.numbers)
        return (PAGES.replace("<edition>", str(self.edition)).replace("<stream>", str(self.edition % 2))
                + self.mpd.section + self.broker.section(f'topic = "{TOPIC}"\nhome_assistant = true') + more)

    def reload_pages(self, more=""):
        self.pages.reload(self.new_pages_file(more))
        self.shows_figure("E", self.edition)

    def reload_daemon(self, config):
        self.daemon.config.write_text(config)
        self.daemon.process.send_signal(signal.SIGHUP)

    def wait_until_connected(self):
        """The page shows, with what mpd and the broker send."""
        self.shows_figure("E", self.edition)
        wait_for(lambda: self.figure("T") is not None, "a song")
        wait_for(lambda: self.figure("M") is not None, "a message")
        self.home.has(f"{TOPIC}/status", "online")

    def uncover(self):
        """Requests of clients that have gone may still be waiting, so one reset may not do."""
        def stays_clear():
            self.daemon.do("reset")
            time.sleep(0.2)
            status = self.daemon.query("status")
            layers = [layer["name"] for layer in self.daemon.query("layers")["layers"]]
            return status["backlight"] == 100 and not any(re.fullmatch(r"l\d+", name) for name in layers)
        wait_for(stays_clear, "the other clients' end")
        self.shows_figure("E", self.edition)

    def tidy(self):
        """Undoes what an event that stopped half way may have left."""
        self.board("contacts", *(f"-{line}" for line in (ENTER, PLAY, F1)))
        self.mpd.do("play")
        for topic in ("row/3/set", "page/extra/set"):
            self.home.publish(f"{TOPIC}/{topic}", "")
        self.daemon.ready().do("set heat 0", "reset")
        self.reload_pages()

    def tap(self, line):
        self.board("contacts", *bouncing(line, True), 60_000, *bouncing(line, False), 30_000)

    def screen(self):
        """What the module itself shows."""
        return "\n".join(self.board.text())

    def figure(self, letter):
        found = re.search(rf"\b{letter}(\d+)", self.screen())
        return int(found[1]) if found else None

    def shows(self, text):
        wait_for(lambda: text in self.screen(), repr(text))

    def shows_figure(self, letter, number):
        wait_for(lambda: self.figure(letter) == number, f"{letter}{number}")

    def take_violations(self):
        """Those since the last call."""
        violations = self.board()["violations"]
        if violations:
            self.board("reset-counters")
        return violations

    def processes(self):
        return {"daemon": self.daemon.process, "lcdpages": self.pages.process, "mpd": self.mpd.process,
                "mosquitto": self.broker.process, "dbus-daemon": self.bus.process}

    def check_processes(self):
        logs = {"daemon": self.daemon.log, "lcdpages": self.pages.log}
        for name, process in self.processes().items():
            if process.poll() is not None:
                raise RuntimeError(f"{name} has ended, with the status {process.returncode}\n"
                                   + logs.get(name, str)()[-2000:])


def daemon_config(check_seconds=1, more=""):
    return (gpio_config(read=True, display=f"check_seconds = {check_seconds}")
            + f"[keys]\nenter = {ENTER}\nplay = {PLAY}\nf1 = {F1}\nencoder = [20, 21]\n{more}")


@contextlib.contextmanager
def running_rig():
    with workbench.scratch() as folder, contextlib.ExitStack() as running:
        bus = workbench.Bus(folder)
        running.callback(bus.stop)
        bus.start()
        daemon, board = running.enter_context(
            workbench.daemon_on_board("--dbus", "session", config=daemon_config(), env=bus.env))
        bus.wait_for_name()
        rig = Rig(folder, bus, daemon, board)
        running.callback(rig.mpd.stop)
        running.callback(rig.broker.stop)
        rig.start_mpd()
        rig.start_broker()
        rig.start_pages()
        running.callback(lambda: rig.pages.stop())  # It is another after each restart.
        rig.shows_figure("E", rig.edition)
        rig.home.has(f"{TOPIC}/status", "online")
        yield rig
