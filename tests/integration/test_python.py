"""The Python package."""
import inspect
import itertools
import multiprocessing
import os
import shutil
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest

from harness import BIN, PATIENCE, SOURCE, flags_of, gpio_config, lcdctl_commands, run, stopped, wait_for
from script_runner import environment_for

sys.path.insert(0, str(SOURCE / "client/python"))
import hd44780d  # noqa: E402

pytestmark = pytest.mark.once
TRICKY = ["a\nreset", "a\r\nreset", "ttl=1 x", "-- x", "\\x41\\n", "x\x00y", "a\u2028reset", " x",
          "=", "\ud800x"]


@pytest.fixture
def lcd(daemon):
    with hd44780d.Display(daemon.socket) as display:
        yield display


@pytest.fixture
def threads():
    with ThreadPoolExecutor(8) as pool:
        yield pool


def test_every_verb_is_a_method_and_every_option_a_keyword(client):
    verbs = client.ask("zzzzzzzzzzzzzzzzzzzz").split("; use ")[1].replace(" or ", ", ").split(", ")
    own_flags = {"help", "socket", "instance", "version", "escapes", "after", "field", "squeeze", "json",
                 "png", "index", "config", "report", "follow"}
    verbs.remove("items")  # It is a part of menu().
    verbs.remove("background")  # With this and the next, a program of one thread does what threads do here.
    verbs.remove("withdraw")
    assert len(verbs) > 25
    for verb in verbs:
        keywords = inspect.signature(getattr(hd44780d.Display, verb.replace("-", "_"))).parameters
        if verb in lcdctl_commands():
            assert {flag[2:] for flag in flags_of(BIN / "lcdctl", verb)} - own_flags <= set(keywords), verb
    assert run(BIN / "lcdctl", "--version").stdout.split()[1] == hd44780d.__version__


def test_what_is_slow_to_load_comes_at_its_first_use():
    script = """
import hd44780d, sys
assert not {"asyncio", "hd44780d.compat"} & set(sys.modules) and set(hd44780d.__all__) < set(dir(hd44780d))
assert hd44780d.compat.configure and hd44780d.rplcd.Size and not hasattr(hd44780d, "nothing")
from hd44780d import *
assert CharLCD is hd44780d.CharLCD and cleared and cursor and AsyncDisplay and AsyncEvents
"""
    result = run(sys.executable, "-B", "-S", "-c", script, env={"PYTHONPATH": str(SOURCE / "client/python")})
    assert result.returncode == 0, result.stderr


def test_an_exit_handler_may_be_the_first_to_use_charlcd(daemon):
    script = ("import atexit, hd44780d\n"
              "atexit.register(lambda: hd44780d.CharLCD('PCF8574', 0x27).write_string('Bye'))")
    run(sys.executable, "-B", "-c", script, env=environment_for(daemon), check=True)
    assert daemon.lines()[0] == "Bye"


def test_a_panel_with_a_grab_an_overlay_a_live_slider_and_a_long_menu(lcd, daemon):
    with lcd.keys("clockwise", "enter", grab=True, long=True) as keys:
        lcd.press("clockwise", knob=True)
        lcd.press("enter", long=True)
        assert [(key, key.action, key.turn, key.taken) for key in (next(keys), next(keys))] == [
            ("clockwise", "press", "clockwise", "grab"), ("enter", "long", None, "grab")]
    lcd.layer("dim", backlight=10, keep=True, held=True)
    lcd.bar(1, 15, min=10, max=20, layer="dim")
    lcd.night(5, held=True)
    assert lcd.status()["backlight"] == 5 and daemon.lines()[0] == "█" * 10
    lcd.overlay("Volume", bar=50, ttl="1h")
    assert daemon.lines()[0] == "Volume" and not next(lcd.watch(layer="dim"))["covered"]

    values = []
    with ThreadPoolExecutor() as pool:
        answer = pool.submit(lcd.ask, "Heat", slider=True, value=21, step=0.5, unit=" °C", live=values.append)
        wait_for(lambda: daemon.lines()[0] == "Heat")
        lcd.press("up", "up", "enter")
        assert answer.result() == 22.0 and values == [21.5, 22.0]
        answer = pool.submit(lcd.menu, [f"{number} " + "= " * 500 for number in range(1024)])
        wait_for(lambda: daemon.lines()[0].startswith(">0 "))
        lcd.press("up", "enter")
        assert answer.result().startswith("1023 ")


def test_changes_and_queries(lcd, daemon):
    lcd.glyph("box", [31, 17, 17, 17, 17, ".#.#.", 0b11111])
    lcd.write(1, "{box} 21°C", align="right")
    lcd.write(2, 3.5, column=2, width=4, literal=True)
    lcd.bar(3, 1e-7)
    lcd.bar(3, 12.5)
    lcd.graph(4, (n for n in (2, 4, 8)), max=8)
    lcd.layer("top", priority=3, ttl=timedelta(hours=1), opaque=False)
    lcd.backlight(40, color="red", ttl="1h", then="previous")
    lcd.cursor("block", 2, 3)
    lcd.sync()
    assert daemon.lines() == [" " * 14 + "¤ 21°C", " 3.5", "██▋", "▂▄█"]
    assert (lcd.show()["cursor"]["column"], lcd.show()["color"]) == (3, "#ff0000")
    assert lcd.status()["backlight"] == 40
    assert lcd.layers()["layers"][0]["ttl"] == 3600 and lcd.glyphs()["glyphs"][0]["name"] == "box"
    lcd.notify("Over", layer="n", ttl=3600)
    assert lcd.explain(layer="main")["remarks"][0]["cause"] == "covered" and lcd.doctor()["findings"]
    lcd.remove_layer("n")
    lcd.remove_glyph("box")
    lcd.print("")
    lcd.big(1, 1)
    assert daemon.lines()[0] == "▀█"
    lcd.clear(all=True)
    lcd.backlight(False)
    lcd.display(False)
    assert (daemon.lines()[0], lcd.show()["backlight"], lcd.show()["display"]) == ("", 0, False)
    lcd.reset()
    assert lcd.show()["display"]


def test_each_error_has_its_exception(lcd, board, launch):
    for kind, call in [(hd44780d.InvalidError, lambda: lcd.write(9, "x")),
                       (hd44780d.InvalidError, lambda: lcd.contrast(5)),
                       (hd44780d.RequestSyntaxError, lambda: lcd.cursor("line", 1)),
                       (hd44780d.RequestSyntaxError, lcd.commit),
                       (hd44780d.NotFoundError, lambda: lcd.remove_layer("none")),
                       (hd44780d.LimitError, lambda: lcd.print("x" * 20000)),
                       (hd44780d.CancelledError, lambda: lcd.ask("Sure?", timeout=0.01))]:
        with pytest.raises(kind):
            call()
        assert lcd.status()["rows"] == 4
    broken = launch("--wait-for-hardware", config=gpio_config(gpio='chip = "none"'), env=board.env).ready()
    with hd44780d.Display(broken.socket) as faulty, pytest.raises(hd44780d.ModuleError, match="none"):
        faulty.sync()


def test_it_says_when_the_daemon_is_absent_or_access_is_refused(daemon, folder):
    with pytest.raises(hd44780d.UnavailableError, match="no daemon is listening on /run/hd44780d/absent"):
        hd44780d.Display(instance="absent")
    with pytest.raises(hd44780d.InvalidError):
        hd44780d.Display(instance="../x")
    os.chmod(daemon.socket, 0)
    powerless = ["setpriv", "--bounding-set=-all", "--inh-caps=-all"] if os.geteuid() == 0 else []
    result = run(*powerless, sys.executable, "-B", "-c", "import hd44780d; hd44780d.Display()",
                 env={"PYTHONPATH": str(SOURCE / "client/python"), "LCDCTL_SOCKET": daemon.socket})
    assert "AccessError: no permission to use" in result.stderr


@pytest.mark.parametrize("text", TRICKY, ids=ascii)
def test_no_text_becomes_a_request(lcd, daemon, threads, text):
    lcd.write(4, "kept", layer="other")
    lcd.print(text)
    shown = daemon.lines()
    spelled = "".join(f"\\x{byte:02x}" for byte in text.replace("\ud800", "\ufffd").encode())
    daemon.do("print escapes=on -- " + spelled)
    assert daemon.lines() == shown and shown[0] and shown[3] == "kept"
    chosen = threads.submit(lcd.menu, ["first", text], title=text)
    wait_for(lambda: ">first" in "".join(daemon.lines()))
    lcd.press("down", "enter")
    assert chosen.result(PATIENCE) == text
    for call in (lambda: lcd.write(1, "x", layer=text), lambda: lcd.write(text, "x"),
                 lambda: lcd.press(text)):
        with pytest.raises(hd44780d.InvalidError):
            call()
    assert daemon.lines() == shown


def test_a_batch_is_whole_or_nothing(lcd, daemon):
    with lcd.batch():
        for number in range(200):
            lcd.write(1, number)
        assert lcd.show()["lines"][0].strip() == ""
    with pytest.raises(hd44780d.InvalidError, match="request 2 of the batch"), lcd.batch():
        lcd.write(1, "no")
        lcd.write(9, "no")
    with pytest.raises(ZeroDivisionError), lcd.batch():
        lcd.write(1, "no")
        lcd.write(2, 1 / 0)
    lcd.write(2, "next")
    assert daemon.lines()[:2] == ["199", "next"]


def test_threads_share_a_display(lcd, daemon, threads):
    def work(row):
        for number in range(100):
            with lcd.batch():
                lcd.write(row, number, width=5)
                lcd.write(row, number, column=6)
            assert lcd.show()["lines"][row - 1].split() == [str(number)] * 2
            with pytest.raises(hd44780d.NotFoundError, match=f"row{row}"):
                lcd.remove_layer(f"row{row}")
    list(threads.map(work, (1, 2, 3, 4)))


def test_keys_and_screens_are_iterators_that_close_ends(lcd, threads):
    keys, every, screens = lcd.keys(), lcd.keys(release=True), lcd.watch()
    lcd.press("up", "power")
    assert [next(keys), next(keys)] == ["up", "power"]
    assert [next(every).action, next(every).action] == ["press", "release"]
    lcd.write(1, "Seen")
    assert next(screens)["lines"][0].startswith("Seen")
    rest = threads.submit(list, keys)
    lcd.close()
    assert rest.result(PATIENCE) == []
    with pytest.raises(hd44780d.UnavailableError, match="closed"):
        lcd.sync()


@pytest.mark.parametrize("options, keys, answer", [
    ({}, "enter", False), ({"value": True, "yes": "Ja bitte"}, "enter", True),
    ({"slider": True, "value": 40, "step": 5}, "up enter", 45),
    ({"text": True, "value": "a b=\\"}, "enter", "a b=\\")])
def test_a_question_holds_up_no_other_thread(lcd, daemon, threads, options, keys, answer):
    asked = threads.submit(lcd.ask, "What?", **options)
    wait_for(lambda: "What?" in lcd.show()["lines"][0])
    lcd.press(*keys.split())
    assert asked.result(PATIENCE) == answer and type(asked.result()) is type(answer)


def test_it_outlasts_a_restart_and_a_held_layer_stays_held(lcd, daemon):
    lcd.layer("mine", held=True, priority=7)
    keys = lcd.keys()
    daemon.stop()
    for call in (lcd.sync, lambda: next(keys)):
        with pytest.raises(hd44780d.UnavailableError):
            call()
    daemon.start()
    daemon.ready()
    lcd.write(1, "Back", layer="mine")
    assert daemon.lines()[0] == "Back" and lcd.layers()["layers"][0]["priority"] == 7
    lcd.close()
    wait_for(lambda: daemon.lines()[0] == "")


def test_a_held_layer_and_a_glyph_are_set_up_again_after_anybodys_reset(lcd, daemon):
    def batch():
        with lcd.batch():
            lcd.bar(1, 50, layer="mine")
    lcd.layer("mine", held=True, priority=7)
    for draw in (lambda: lcd.write(1, "x", layer="mine"), batch):
        daemon.do("reset")
        draw()
        assert [lcd.layers()["layers"][0][key] for key in ("held", "priority", "fields")] == [True, 7, 1]
    with hd44780d.CharLCD(daemon.socket) as old:
        old.create_char(0, [1] * 8)
        daemon.do("reset")
        old.write_string("\x00")
    assert daemon.lines()[0] == "¤"


def test_iterators_that_follow_outlast_a_restart(lcd, daemon, threads):
    keys = lcd.keys("up", grab=True, follow=True)
    heard = threads.submit(next, keys)
    daemon.stop()
    screens = lcd.watch(follow=True)
    seen = threads.submit(next, screens)
    daemon.start()
    daemon.ready()
    numbers = itertools.count()
    wait_for(lambda: daemon.do("press up", f"write 1 {next(numbers)}") or (heard.done() and seen.done()))
    assert heard.result().taken == "grab" and seen.result()["lines"][0].strip().isdigit()
    daemon.stop()
    rests = [threads.submit(list, keys), threads.submit(list, screens)]
    keys.close()
    rests[0].result(PATIENCE)
    lcd.close()
    rests[1].result(PATIENCE)


def test_a_late_reply_is_not_taken_for_the_next(daemon):
    with hd44780d.Display(daemon.socket, timeout=1) as lcd:
        with stopped(daemon):
            with pytest.raises(hd44780d.UnavailableError, match="not answered"):
                lcd.show()
        daemon.ready()
        assert "version" in lcd.status()


def with_handler(step, handler, call):
    """Runs the handler as a signal would, before that line of the call. False if it has fewer lines."""
    steps = itertools.count()

    def trace(frame, event, _):
        if event == "line" and next(steps) == step:
            handler()
        return trace if frame.f_globals["__name__"].startswith("hd44780d") else None
    sys.settrace(trace)
    try:
        call()
    except SystemExit:
        pass
    finally:
        sys.settrace(None)
    return next(steps) > step


def test_a_signal_handler_gets_its_own_replies(lcd):
    replies = []
    for step in itertools.count():
        replies.clear()
        if not with_handler(step, lambda: replies.append(lcd.glyphs()), lambda: replies.append(lcd.status())):
            break
        assert "glyphs" in replies[0] and "version" in replies[1], step
    assert step > 20


@pytest.mark.parametrize("exits", [True, False], ids=["exits", "returns"])
def test_a_signal_handler_has_the_last_word(launch, exits):
    daemon = launch("--simulate=8x2").ready()
    lcd = hd44780d.CharLCD(daemon.socket)

    def handler():
        lcd.clear()
        lcd.write_string("Bye")
        lcd.close()
        if exits:
            sys.exit()
    for step in itertools.count():
        lcd.write_string("Busy")
        if not with_handler(step, handler, lcd.home):
            break
        assert daemon.lines() == ["Bye", ""], step
    assert step > 100
    lcd.close()


def test_a_forked_child_leaves_its_parents_connection_alone(lcd, daemon):
    def child():
        with lcd:
            for _ in range(200):
                assert "glyphs" in lcd.glyphs()
            lcd.write(2, "Child")
    lcd.layer("mine", held=True)
    lcd.write(1, "Parent", layer="mine")
    process = multiprocessing.get_context("fork").Process(target=child, daemon=True)
    process.start()
    for _ in range(200):
        assert "version" in lcd.status()
    process.join(PATIENCE)
    assert process.exitcode == 0 and daemon.lines()[:2] == ["Parent", "Child"]
    lcd.close()
    wait_for(lambda: daemon.lines()[:2] == ["", "Child"])


def test_a_fork_in_the_middle_of_another_threads_call_does_not_hang(lcd, daemon):
    inside, forked = threading.Event(), threading.Event()

    def pause_in_a_call(frame, *_):
        if frame.f_code.co_name == "_receive_line":
            inside.set()
            forked.wait(PATIENCE)
    caller = threading.Thread(target=lambda: sys.settrace(pause_in_a_call) or lcd.status())
    caller.start()
    assert inside.wait(PATIENCE)
    child = multiprocessing.get_context("fork").Process(target=lcd.write, args=[1, "Child"], daemon=True)
    child.start()
    forked.set()
    caller.join()
    child.join(PATIENCE)
    assert child.exitcode == 0 and daemon.lines()[0] == "Child"


def test_a_parents_layer_ends_with_it_and_its_child_still_hears_keys(daemon):
    script = ("import hd44780d, os\nlcd = hd44780d.Display(); lcd.layer('mine', held=True)\n"
              "lcd.write(1, 'Parent', layer='mine'); keys = lcd.keys()\n"
              "if os.fork(): os._exit(0)\nkey = next(keys); lcd.write(2, key)")
    assert subprocess.run([sys.executable, "-B", "-c", script], env=environment_for(daemon)).returncode == 0
    wait_for(lambda: daemon.lines()[0] == "")
    wait_for(lambda: daemon.do("press up") or daemon.lines()[1] == "up")


def test_rplcds_codes_overflow_and_empty_screen(launch, pages):
    daemon = launch("--simulate=16x2").ready()
    pages(daemon, "page.rows = ['A page']")
    lcd = hd44780d.CharLCD(daemon.socket, auto_linebreaks=False)
    lcd.write_string("21" + chr(223) + "C Straße " + chr(255) * 28 + "+")
    assert daemon.lines() == ["21°C Straße ████", "+"]
    lcd.close(clear=True)
    lcd.write_string("X")
    lcd.command(0x80 + 0x42)
    lcd.write(ord("Y"))
    assert daemon.lines() == ["X", "  Y"]
    with pytest.raises(AttributeError, match="message does nothing"):
        lcd.message = "Hello"
    lcd.clear()
    lcd.close()
    wait_for(lambda: daemon.lines() == ["A page", ""])


def test_rplcds_scripts_go_on_after_close(daemon):
    lcd = hd44780d.CharLCD(daemon.socket)
    lcd.display.layer("mine", held=True)
    lcd.write_string("Old")
    lcd.close()
    lcd.backlight_enabled = False
    with hd44780d.cleared(lcd), hd44780d.cursor(lcd, 1, 2):
        lcd.write_string("New")
    assert daemon.lines()[:2] == ["", "  New"] and daemon.query("show")["backlight"] == 0
    wait_for(lambda: [layer["name"] for layer in lcd.display.layers()["layers"]] == ["main"])
    lcd.close()


def test_rplcds_cursor_and_line_breaks(daemon):
    with hd44780d.CharLCD(daemon.socket, cols=20, rows=4) as lcd:
        lcd.write_string("a" * 20 + "\r\nb\nc\rd")
        assert daemon.lines() == ["a" * 20, "b", "dc", ""] and lcd.cursor_pos == (2, 1)
        lcd.cursor_pos = (3, 17)
        lcd.write_string("{heart}")
        assert daemon.lines()[::3] == ["art}" + "a" * 16, " " * 17 + "{he"]
        lcd.clear()
        lcd.write_string("{heart}")
        lcd.crlf()
        lcd.create_char(1, (0, 10, 10, 0, 17, 17, 14, 0))
        lcd.write_string("\x01 21°C")
        lcd.write(0xF4)
        lcd.cursor_mode = "blink"
        screen = lcd.display.show()
        assert daemon.lines()[:2] == ["{heart}", "¤ 21°CΩ"] and screen["drawn"][0]["dots"][1] == 10
        assert screen["cursor"] == {"style": "block", "row": 2, "column": 8}
        lcd.backlight_enabled = lcd.display_enabled = False
        assert not lcd.backlight_enabled and not daemon.query("show")["display"]
        with pytest.raises(ValueError):
            lcd.cursor_pos = (4, 0)
    assert daemon.lines()[0] == "{heart}"
    with pytest.raises(ValueError, match="20x4"):
        hd44780d.CharLCD(daemon.socket, cols=40)


def test_rplcds_shifts(launch):
    daemon = launch("--simulate=16x2").ready()
    lcd = hd44780d.CharLCD(daemon.socket, auto_linebreaks=False)
    lcd.write_string("abcdefghijklmnopqrst")
    lcd.shift_display(-4)
    assert daemon.lines() == ["efghijklmnopqrst", ""]
    lcd.home()
    lcd.text_align_mode = "right"
    lcd.cursor_pos = (1, 3)
    lcd.write_string("abc")
    assert daemon.lines() == ["abcdefghijklmnop", " cba"]
    lcd.close(clear=True)
    assert daemon.lines() == ["", ""]


@pytest.mark.parametrize("by_git", [False, True], ids=["folder", "git"])
def test_pip_installs_it(daemon, folder, by_git):
    clone = folder / "clone"
    shutil.copytree(SOURCE / "client/python", clone / "client/python")
    for words in (["init"], ["add", "."], ["commit", "-mt"]):
        run("git", "-C", clone, "-c", "user.name=t", "-c", "user.email=t@example.org", *words, check=True)
    source = f"git+file://{clone}#subdirectory=client/python" if by_git else clone / "client/python"
    result = run(sys.executable, "-m", "pip", "install", "--no-index", "--no-build-isolation",
                 "--no-cache-dir", "--target", folder / "site", source)
    assert result.returncode == 0, result.stderr
    shutil.rmtree(clone)
    script = (SOURCE / "docs/python.md").read_text().split("```python")[1].split("```")[0]
    run(sys.executable, "-S", "-c", script, cwd="/", check=True,
        env={"PYTHONPATH": str(folder / "site"), "LCDCTL_SOCKET": daemon.socket})
    assert daemon.lines()[0].endswith("21°C") and (folder / "site/hd44780d/py.typed").exists()
    (folder / "old.py").write_text("import RPLCD.i2c; RPLCD.i2c.CharLCD('PCF8574', 39).write_string('Old')")
    run(sys.executable, "-S", "-m", "hd44780d", "--socket", daemon.socket, "old.py", cwd=folder, check=True,
        env={"PYTHONPATH": str(folder / "site")})
    assert daemon.lines()[0] == "Old"
