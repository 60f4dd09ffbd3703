#!/usr/bin/python3
"""Prints each figure of docs/performance.md beside its limit. Run it on an idle machine."""
import contextlib
import os
import resource
import statistics
import subprocess
import sys
import threading
import time

import mqtt_figures
import page_figures
import python_figures
import radio_figures
import workbench
from workbench import BIN, FIGURES, private_kib, private_megabytes, report, setup, usage


def samples(board, client, requests, count=21):
    """The board's counters after each of some lone changes, and when each was sent."""
    for number in range(count):
        text = "\n".join(["begin", *requests(number), "commit", ""]).encode()
        board("reset-counters")
        time.sleep(0.1)
        sent = time.monotonic_ns()
        client.send(text)
        time.sleep(0.05)
        client.send("sync\n")
        assert all(client.line() == "ok" for _ in range(text.count(b"\n") + 1))
        yield {**board(), "sent": sent}


def whole_screen(number, columns=20, rows=4):
    return [f"write {row + 1} " + "ab"[number % 2] * columns for row in range(rows)]


def repaint(name, most, khz=270, limit=None, **wiring):
    limit = limit or (39 + 79 * 43) * 270 / khz / 1000
    with setup(khz=khz, **wiring) as (_, board, client):
        paints = list(samples(board, client, whole_screen))
    took = statistics.median(paint["last_change"] - paint["first_strobe"] for paint in paints) / 1e6
    report(f"Repaint, {name}", took / limit, "x", most, note=f"{took:.2f} ms; limit {limit:.2f} ms")
    return paints


def repaints():
    for timing, targets, calls in (("safe", (1.25, 1.5, None), None), ("datasheet", (1.15, 1.35, 1.25), 4.5)):
        gpio = f'timing = "{timing}"'
        paints = repaint(f"{timing}, 4 bits, no reads, 190 kHz", targets[0], khz=190, gpio=gpio)
        report("  GPIO calls a cell", statistics.median(p["calls"] for p in paints) / 80, "", calls)
        repaint(f"{timing}, 4 bits, measured, 270 kHz", targets[1], read=True, gpio=gpio)
        repaint(f"{timing}, 8 bits, measured, 270 kHz", targets[2], read=True, bits=8, gpio=gpio)
    repaint("slow, 4 bits, no reads, 190 kHz", None, khz=190, gpio='timing = "slow"')
    repaint("4 bits, polled, 270 kHz", None, read=True, gpio='pacing = "poll"')
    repaint("4 bits, no reads, 190 kHz, 16 µs a call", None, khz=190, call_ns=16000)
    repaint("4 bits, measured, 270 kHz, 16 µs a call", None, read=True, call_ns=16000)
    repaint("I2C at 100 kHz", 1.15, limit=80 * 4 * 0.09, config="[i2c]")


def wire_bytes():
    """An expander needs four bytes a cell. A controller with I2C of its own needs one, and four a row."""
    backpacks = ["pcf8574", "pcf8574-lcdproc", "pcf8574-mjkdz", "mcp23008", "adafruit-plate"]
    devices = [(name, "hd44780", 20, 4, 320) for name in backpacks] + [("pcf8574", "ws0010", 20, 4, 320)]
    devices += [(name, name, 16, 2, 40) for name in ("aip31068", "st7032")]
    for name, controller, columns, rows, fewest in devices:
        config = (f'[display]\nsize = "{columns}x{rows}"\ncontroller = "{controller}"\ncheck_seconds = 0\n'
                  f'[i2c]\nboard = "{name}"\n[keys]\nplate = false')
        with setup(config=config) as (_, board, client):
            paints = samples(board, client, lambda n: whole_screen(n, columns, rows), 7)
            sent = statistics.median(paint["i2c_bytes"] for paint in paints)
        report(f"Bytes on the wire, {name}, {controller}", sent / fewest, "x", 1.2, note=f"{sent}; {fewest}")


def latency(board, client, name, most=None):
    changes = list(samples(board, client, lambda n: [f"write 2 12:34:5{n % 10}"]))[1:]
    report(name, statistics.median(c["last_change"] - c["sent"] for c in changes) / 1e6, "ms", most)
    return changes


def one_cell():
    for name, read in (("no reads", False), ("measured", True)):
        with setup(read=read, display="check_seconds = 0") as (_, board, client):
            changes = latency(board, client, f"One cell, from sending to the module, {name}", 0.5)
            report(f"Cells written for it, {name}", max(change["writes"] for change in changes), "", 1)


def keys():
    wiring = {"backlight": "gpio = 16\n[keys]\nenter = 4\ndown = 19\nencoder = [20, 21]"}
    with setup(display="check_seconds = 0", **wiring) as (daemon, board, client):
        report("Idle wake-ups, with keys on GPIO", load_over(daemon, 3)[0], "/s", 0)
        client.send("menu a b\n")
        presses = [board("contacts", 50000, "+19", 300, "-19", 300, "+19", 60000) for _ in range(21)
                   if board("contacts", "-19")]
        took = statistics.median(press["last_change"] - press["last_edge"] for press in presses) / 1e6
        report("From a key's last edge to the glass, beyond 15 ms", took - 15, "ms", 5)
        board("contacts", "-19", 50000, "+4", 50000, "-4")
        assert client.line().startswith("ok ")
        client.send("ask slider=on max=9999 Turn\n")
        detent = [word for sign, back in ("+-", "-+") for line in (20, 21)
                  for word in (f"{sign}{line}", 200, f"{back}{line}", 200, f"{sign}{line}", 2100)]
        board("contacts", 50000, *detent * 1000, "+4", 50000, "-4")
        report("Detents lost or invented, of 1,000 at 100 a second",
               abs(int(client.line().split('"')[3]) - 1000), "", 0)


def live_slider():
    """The time is from the knob's last edge to the line's arrival from lcdctl's standard output."""
    wiring = {"backlight": "gpio = 16\n[keys]\nenter = 4\nencoder = [20, 21]"}
    with setup(display="check_seconds = 0", **wiring) as (daemon, board, client), subprocess.Popen(
            [BIN / "lcdctl", "--socket", daemon.socket, "ask", "Turn", "--slider", "--live", "--max", "9999"],
            stdout=subprocess.PIPE) as slider:
        arrivals = []
        reader = threading.Thread(
            target=lambda: arrivals.extend((int(line), time.monotonic_ns()) for line in slider.stdout))
        reader.start()
        time.sleep(0.5)
        click = ["+20", 2500, "+21", 2500, "-20", 2500, "-21", 2500]
        edges = [board("contacts", 30000, *click, 20000)["last_edge"] for _ in range(41)]
        board("contacts", *click * 1000, 50000, "+4", 50000, "-4")
        reader.join()
    times = [(arrival - edge) / 1e6 for edge, (_, arrival) in zip(edges, arrivals)]
    report("From a knob's click to a live slider's line", statistics.median(times), "ms", 5,
           note=f"the slowest took {max(times):.2f} ms")
    lines = {value for value, _ in arrivals}
    report("Lines lost or invented, of 1,000 at 100 a second", len(lines ^ set(range(1, 1042))), "", 0)


def input_devices():
    with workbench.scratch() as folder:
        board = workbench.Board(folder / "board")
        remote = workbench.InputDevice(board, 0, "remote", [(1, 28)])
        daemon = workbench.Daemon(folder, env=board.env, config="[display]\ncheck_seconds = 0\n[simulator]\n"
                                  '[input]\ndevices = ["remote", "absent"]').ready()
        remote.tap(28)
        report("Idle wake-ups, with an input device, and one absent", load_over(daemon, 3)[0], "/s", 0)
        daemon.stop()


def plate():
    """A real adapter lets the thread sleep during a transfer, and the modelled wire spins."""
    config = '[display]\nsize = "16x2"\ncheck_seconds = 0\n[i2c]\nboard = "adafruit-plate"'
    with setup(config=config) as (daemon, board, client):
        before, start = board()["i2c_bytes"], time.monotonic()
        whole = load_over(daemon, 10)[1]
        wire = (board()["i2c_bytes"] - before) * 9 / 100e3 / (time.monotonic() - start) * 100
        report("Polling the plate's keys, with the modelled wire", whole, "%",
               note=f"the wire is busy for {wire:.2f}% of the time")
        client.do("write scroll=loop speed=50 1 " + "Every step repaints this whole row. " * 2, "keys")
        for _ in range(200):
            board("plate-press", 1, 50000)
            time.sleep(0.05)
        client.send("sync\n")
        heard = sum('"press"' in line for line in iter(client.line, "ok"))
        report("Presses of 50 ms lost or invented, of 200, while painting", abs(heard - 200), "", 0)
    with workbench.daemon_on_board(config=config, i2c_khz=1_000_000) as (daemon, _):
        report("Polling the plate's keys, the daemon's own share", load_over(daemon, 20)[1], "%", 0.5)


def load_over(daemon, seconds):
    """Wake-ups a second, and percent of a core."""
    time.sleep(1.5)  # For the last save.
    before = usage(daemon)
    time.sleep(seconds)
    after = usage(daemon)
    wakes, spent = (sum(after[task][i] - before[task][i] for task in before) for i in (0, 1))
    return wakes / seconds, spent / seconds * 100


def fill(client):
    client.do("print Завтра облачно, 明天多云, שלום", "sync", "clear")  # So that every table is loaded.
    client.do("write 1 Größe, Łódź {heart}", "big 2 12:34", "bar 4 41", "sync")


def idle():
    with setup(display="check_seconds = 0") as (daemon, _, client):
        fill(client)
        report("Idle wake-ups, check_seconds = 0", load_over(daemon, 5)[0], "/s", 0)
        client.do("clear", "write scroll=loop 1 Symphony No. 9 in E minor, From the New World", "sync")
        report("One scrolling row", load_over(daemon, 5)[1], "%", 1)
    for name, read in (("no reads", False), ("measured", True)):
        with setup(read=read) as (daemon, _, client):
            fill(client)
            wakes, percent = load_over(daemon, 20)
            report(f"Idle wake-ups, {name}", wakes, "/s", 1)
            report(f"Idle processor use, {name}", percent, "%", 0.2)
            report(f"Private memory, {name}", private_megabytes(daemon), "MB", 1)


def japanese():
    """The time is from sending a title to the reply to a `show` behind it."""
    titles = [f"第{number}楽章 夜空に輝く星と静かな海の歌を東京交響楽団が演奏する新春特別演奏会より"[:40]
              for number in range(10, 31)]
    assert all(len(title) == 40 for title in titles)
    for name, env, most in (("no dictionary", {"HD44780D_DICTIONARY": "/nonexistent"}, None),
                            ("the dictionary", {}, 5)):
        with setup(display="check_seconds = 0", env=env) as (daemon, _, client):
            client.do("write 1 こんにちは", "sync")
            before, times = private_kib(daemon), []
            for title in titles:
                time.sleep(0.1)
                start = time.monotonic()
                client.send(f"write scroll=loop 1 {title}\nshow\n")
                replies = [client.line(), client.line()]
                times.append((time.monotonic() - start) * 1000)
                assert ("?" in replies[1]) == (most is None), replies
            report(f"A Japanese title of 40 characters, {name}", statistics.median(times), "ms", most,
                   note=f"the first took {times[0]:.1f} ms")
            report("  More private memory than with kana alone", (private_kib(daemon) - before) * 1.024, "kB",
                   None if most else 50)


def flood(client, name, least=None, count=500_000):
    requests = "".join(f"write {n % 4 + 1} {n:020}\n" for n in range(count)).encode() + b"sync\n"
    paints, start = client.query("status")["paints"], time.monotonic()
    sender = threading.Thread(target=client.send, args=[requests])
    sender.start()
    assert client.replies.read(3 * (count + 1)) == b"ok\n" * (count + 1)
    took = time.monotonic() - start
    sender.join()
    paints = client.query("status")["paints"] - paints
    report(name, count / took, "/s", least=least, note=f"{count:,} in {paints} paints")


def run_time(command_for):
    """In milliseconds, each time from an idle machine."""
    times = []
    for number in range(61):
        time.sleep(0.05)
        command, start = command_for(number), time.monotonic()
        assert os.waitpid(os.posix_spawn(command[0], command, {}), 0)[1] == 0
        times.append(time.monotonic() - start)
    return statistics.median(times) * 1000


def lcdctl(daemon, name):
    took = run_time(lambda n: [BIN / "lcdctl", "--socket", daemon.socket, "write", "1", f"Hello {n}"])
    report(name, took, "ms", note=f"/bin/true takes {run_time(lambda _: ['/bin/true']):.2f} ms")


def throughput():
    with setup() as (daemon, _, client):
        lcdctl(daemon, "lcdctl write, whole process")
        flood(client, "Pipelined writes", 100_000)
        before, start = usage(daemon), time.monotonic()
        for number in range(100):
            client.do(*whole_screen(number), "sync")
        after = usage(daemon)
        spent = sum(after[task][1] - before[task][1] for task in before if task in after)
        report("Repainting as fast as it allows", spent / (time.monotonic() - start) * 100, "%",
               note=f"{100 / (time.monotonic() - start):.0f} screens a second")


def under_load():
    resource.setrlimit(resource.RLIMIT_NOFILE, (4096, resource.getrlimit(resource.RLIMIT_NOFILE)[1]))
    for layers, clients, size in ((10, 100, 1600), (100, 1000, 16000)):
        print(f"\nWith {layers} layers, {clients} idle clients, and scrollers of {size} bytes, one visible:")
        with setup(display="check_seconds = 0") as (daemon, board, client), contextlib.ExitStack() as crowd:
            for _ in range(clients):
                crowd.enter_context(daemon.connect()).do("display on")
            text = ("Größe, café and more. " * size).encode()[:size]
            client.do(*(f"write layer=l{n} scroll=loop 4 ".encode() + text for n in range(layers)), "sync")
            report("  Scrolling", load_over(daemon, 5)[1], "%")
            latency(board, client, "  One cell, from sending to the module")
            lcdctl(daemon, "  lcdctl write, whole process")
            flood(client, "  Pipelined writes")
            report("  Private memory", private_megabytes(daemon), "MB")


PARTS = [repaints, wire_bytes, one_cell, keys, live_slider, input_devices, plate, idle, japanese,
         *page_figures.PARTS, *radio_figures.PARTS, *mqtt_figures.PARTS, *python_figures.PARTS,
         throughput, under_load]


def main(names):
    for part in PARTS:
        if not names or part.__name__ in names:
            part()
    return 0 if FIGURES and all(FIGURES) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
