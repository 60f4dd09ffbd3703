"""lcdctl menu and ask, and the same on the socket and D-Bus."""
import contextlib
import fcntl
import json
import os
import pty
import signal
import subprocess
import termios

import pytest

from front_panel import KEYS, detent, heard, listen
from harness import BIN, BUS_OBJECT, PATIENCE, gpio_config, running, wait_for
from test_setup import Terminal

PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


def is_open(daemon):
    return any(layer["name"] == "(menu)" for layer in daemon.query("layers")["layers"])


@contextlib.contextmanager
def asking(daemon, *words, **options):
    with running(BIN / "lcdctl", "--socket", daemon.socket, *words, **PIPES, **options) as process:
        wait_for(lambda: is_open(daemon) or process.poll() is not None)
        yield process


@pytest.mark.parametrize("words, keys, status, printed", [
    (["menu", "Radio", "Clock", "Off"], "down enter", 0, "Clock\n"),
    (["menu", "--title", "a = b", "--", "x", "ttl=5 {heart}\\n\nreset"], "up enter", 0,
     "ttl=5 {heart}\\n\nreset\n"),
    (["menu", "a", "b", "--selected", 2, "--index"], "enter", 0, "2\n"),
    (["menu", "a"], "escape", 5, ""),
    (["ask", "Shut", "down?"], "right enter", 0, "yes\n"),
    (["ask", "Halt?", "--yes", "Да"], "enter", 5, "no\n"),
    (["ask", "Halt?"], "escape", 5, "no\n"),
    (["ask", "N", "--number", "--value", 19], "up enter", 0, "29\n"),
    (["ask", "V", "--slider", "--value", 95, "--step", 10], "up down enter", 0, "90\n"),
    (["ask", "Name", "--text", "--value", "a b"], "A right c space 1 enter", 0, "A c 1\n"),
    (["ask", "Host", "--ip"], "0 1 0 enter", 0, "10.168.1.1\n"),
])
def test_a_question_covers_the_screen_and_prints_its_answer(daemon, words, keys, status, printed):
    daemon.do("layer priority=1000000 main", "write 4 Beneath", "backlight off", "display off")
    with asking(daemon, *words) as process:
        screen = daemon.query("show")
        assert "Beneath" not in screen["lines"][3] and screen["backlight"] == 100 and screen["display"]
        daemon.ok("press", *keys.split())
        assert (process.communicate(timeout=PATIENCE)[0].decode(), process.returncode) == (printed, status)
    assert daemon.lines()[3] == "Beneath" and daemon.query("show")["backlight"] == 0


def test_the_knob_chooses_a_line_of_standard_input(board, launch, folder):
    daemon = launch(config=gpio_config() + KEYS, env=board.env).ready()
    (folder / "items").write_bytes("One\r\n\r\nŁódź 2\r\n".encode("utf-16"))
    with open(folder / "items") as items, asking(daemon, "menu", stdin=items) as process:
        wait_for(lambda: board.text()[0] == ">One" and daemon.do() is None)  # No key acts unseen.
        board("contacts", *detent(20, 21))
        wait_for(lambda: board.text()[1].startswith(">") and board.text()[2].endswith("Back"))
        board("contacts", "+4")
        assert process.communicate(timeout=PATIENCE)[0].decode() == "Łódź 2\n"


def test_questions_wait_their_turn_and_end_with_their_client_a_timeout_or_a_reset(daemon):
    with asking(daemon, "menu", "First") as first, daemon.connect() as second, daemon.connect() as third:
        second.send("menu Second\n")
        assert third.ask("menu timeout=20ms Third") == "error cancelled no answer came in time"
        third.send("menu Third\n")
        assert "covered for now by a menu" in daemon.lcdctl("write", 1, "Mine").stderr
        daemon.do("notify ttl=1h Alarm", "press enter")
        assert daemon.lines()[0] == ">First"
        assert "First" not in "".join(path.read_text() for path in daemon.folder.glob("*.state"))
        first.kill()
        wait_for(lambda: daemon.lines()[0] == ">Second")
        daemon.do("press enter")
        assert second.line() == 'ok {"index":1,"item":"Second"}' and daemon.lines()[0] == ">Third"
        daemon.do("reset")
        assert third.line() == "error cancelled the display was reset"


def test_a_reload_to_another_size_redraws_it(launch):
    daemon = launch(config="[simulator]").ready()
    with asking(daemon, "ask", "Sure?"):
        daemon.config.write_text('[display]\nsize = "8x2"\n[simulator]')
        daemon.process.send_signal(signal.SIGHUP)
        wait_for(lambda: daemon.lines() == ["Sure?", ">No  Yes"])


def test_masked_text_reaches_only_the_glass_and_the_client_that_asked(board, launch):
    daemon = launch("--log-level", "debug", config=gpio_config() + KEYS, env=board.env).ready()
    words = ["ask", "PIN", "--masked", "--characters", "QZ"]
    with listen(daemon) as listener, asking(daemon, *words) as process:
        daemon.do("press Q up")
        with daemon.connect() as watcher:
            watcher.do("watch")
            before = daemon.query("show"), daemon.query("status")
            daemon.do("press up")
            assert board.text()[3] == "*Z" and daemon.lines()[3] == "*"
            assert (daemon.query("show"), daemon.query("status")) == before
            assert "is open" not in daemon.ok("doctor") and watcher.ask("sync") == "ok"
        daemon.do("press enter enter after")
        assert process.communicate(timeout=PATIENCE)[0] == b"QZ\n" and heard(listener) == "after press"
    assert "QZ" not in daemon.log() + "".join(path.read_text() for path in daemon.folder.glob("*.state"))


def test_over_the_bus(on_bus, bus):
    call = ["busctl", f"--address={bus.address}", "--json=short", "call", *BUS_OBJECT]
    with running(*call, "Menu", "asa{sv}", 2, "A b", "C d", 1, "title", "s", "T t", **PIPES) as process:
        wait_for(lambda: on_bus.lines()[:3] == ["T t", ">A b", " C d"])
        on_bus.do("press down enter")
        assert json.loads(process.communicate(timeout=PATIENCE)[0])["data"][0]["item"]["data"] == "C d"
    with running(*call, "Ask", "sa{sv}", "Sure?", 0):
        wait_for(lambda: is_open(on_bus))
    wait_for(lambda: not is_open(on_bus))
    unanswered = bus.busctl("call", *BUS_OBJECT, "Ask", "sa{sv}", "Q", 1, "timeout", "s", "10ms")
    assert "in time" in unanswered.stderr


@pytest.mark.parametrize("line, complaint", [
    ("menu" + " x" * 1025, "limit of 1024 menu items"), ("menu " + "x" * 1025, "item 1 is longer"),
    ("menu selected=3 a b", "from 1 to 2"), ("ask", "needs a question"),
    ("ask ip=on number=on Q", "not both"), ("ask min=1 Q", "does not apply"),
    ("ask ip=on value=1.2.3 Q", "not a valid IPv4"), ("press a/b", "a key's name"),
], ids=lambda value: value[:20])
def test_a_bad_request_is_refused(client, line, complaint):
    assert complaint in client.ask(line)


def test_the_terminals_keys_work_in_watch_and_it_is_left_as_it_was(daemon):
    ours, theirs = pty.openpty()
    before = termios.tcgetattr(theirs)
    with asking(daemon, "menu", "a", "b") as menu, running(
            BIN / "lcdctl", "--socket", daemon.socket, "watch", stdin=theirs, stdout=theirs,
            start_new_session=True, preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0)) as watch:
        Terminal(ours).expect(">a")
        os.write(ours, b"\x1b[B\r")
        assert menu.communicate(timeout=PATIENCE)[0] == b"b\n"
        os.write(ours, b"\x03")
        assert watch.wait(PATIENCE) == -signal.SIGINT and termios.tcgetattr(theirs) == before
    os.close(ours)
    os.close(theirs)


@pytest.mark.parametrize("size", ["20x4", "16x2"])
def test_a_masked_question_still_shows_after_a_reload(launch, size):
    daemon = launch(config="[simulator]").ready()
    with asking(daemon, "ask", "PIN", "--masked"):
        daemon.config.write_text(f'[display]\nsize = "{size}"\n[simulator]')
        daemon.process.send_signal(signal.SIGHUP)
        wait_for(lambda: "reloaded" in daemon.log() and daemon.lines()[0] == "PIN")
        assert daemon.query("show")["cursor"]["style"] == "line"
