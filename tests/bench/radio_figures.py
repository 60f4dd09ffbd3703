"""The figures of the example radio, with the real mpd, for figures.py."""
import contextlib
import os
import signal
import subprocess
import threading
import time
from pathlib import Path

import workbench
from harness import zone_at
from mpd_server import Mpd, no_buses
from workbench import private_megabytes, processor_seconds, report, report_times, setup

KNOB = {"size": "16x2", "backlight": "gpio = 16\n[keys]\nenter = 4\nencoder = [20, 21]"}
SHELL_LOOP = r"""while sleep 1; do
    mpc status -f %title% | { read -r title; read -r _ _ times percent; percent=${percent#(}
        printf 'write scroll=loop 1 {note} %s\nbar width=11 2 %s\nwrite column=13 2 %s\n' \
            "$title" "${percent%\%)}" "${times%/*}"; } | "$LCDCTL" batch
done"""


@contextlib.contextmanager
def playing(*titles):
    config = (workbench.SOURCE / "config/examples/pages/radio.toml").read_text()
    with setup(**KNOB) as (daemon, board, _), workbench.scratch() as folder, Mpd(folder) as mpd:
        for number, title in enumerate(titles):
            mpd.add_song(f"{number}.wav", title=title)
        mpd.start().play(*(f"{number}.wav" for number in range(len(titles))))
        program = workbench.Pages(folder, daemon, config + mpd.section, TZ=zone_at(12), **no_buses(folder))
        try:
            time.sleep(2)
            yield program, daemon, board, mpd
        finally:
            program.stop()
        assert program.log() == "", program.log()


def seconds_with_children(process):
    fields = Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()
    return sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK")


def radio():
    for name, title in (("a title that fits", "Feeling Good"), ("a title that scrolls", "Sinnerman " * 4)):
        with playing(title) as (program, daemon, board, mpd), setup(**KNOB) as (other, other_board, _):
            env = {**os.environ, "MPD_HOST": mpd.socket, "LCDCTL": str(workbench.BIN / "lcdctl"),
                   "LCDCTL_SOCKET": other.socket}
            loop = subprocess.Popen(["sh", "-c", SHELL_LOOP], env=env, start_new_session=True)

            def spent():
                return [*map(processor_seconds, (program.process, daemon.process, other.process)),
                        seconds_with_children(loop)]
            try:
                time.sleep(2)
                before, seconds = spent(), 30
                time.sleep(seconds)
                shares = [(now - was) / seconds * 100 for was, now in zip(before, spent())]
            finally:
                os.killpg(loop.pid, signal.SIGTERM)
                loop.wait()
            assert all(" 0:3" in module.text()[1] for module in (board, other_board))
            report(f"The radio and the daemon, {name}", sum(shares[:2]), "%", 0.3,
                   note=f"{shares[0]:.3f} + {shares[1]:.3f}")
            report("  A shell loop around mpc and its daemon, meanwhile", sum(shares[2:]), "%")
            report("  Private memory of lcdpages", private_megabytes(program), "MB", 1.5)


@contextlib.contextmanager
def events_of(mpd, kind):
    """Gives a list, which gets the time of each of MPD's events."""
    times = []
    with mpd.connect() as client:
        def listen():
            while client.ask(f"idle {kind}") != "OK":
                times.append(time.monotonic_ns())
                client.line()
        listener = threading.Thread(target=listen)
        listener.start()
        time.sleep(0.1)
        try:
            yield times
        finally:
            client.send("noidle\n")
            listener.join()


def radio_latency():
    titles = [f"Song {number}" for number in range(42)]
    with playing(*titles) as (_, _, board, mpd):
        times = []
        with events_of(mpd, "player") as events:
            for title in titles[1:]:
                events.clear()
                mpd.do("next")
                time.sleep(0.25)
                module = board()
                assert module["text"][0].strip().endswith(title)
                times.append((module["last_change"] - events[0]) / 1e6)
        report_times("From MPD's event to the new title on the module", times, 100)

        times = []
        with events_of(mpd, "mixer") as events:
            for _ in range(41):
                events.clear()
                edge = board("contacts", "+21", 2500, "+20", 2500, "-21", 2500, "-20", 60000)["last_edge"]
                times.append((events[0] - edge) / 1e6)
        assert mpd.status()["volume"] == "18"
        report_times("From a knob's click to MPD's new volume", times, 20)


PARTS = [radio, radio_latency]
