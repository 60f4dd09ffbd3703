"""--log-level debug: what a bug report needs, and never masked text."""
import os
import re

import pytest

from harness import BUS_OBJECT, Client, gpio_config, wait_for

DEBUG = ("--log-level", "debug")
PAUSE, RESUMPTION = "the debug log pauses while masked text is entered", "the debug log goes on"


def debug_lines(daemon):
    return re.findall(r"^\d\d:\d\d:\d\d\.\d{3} hd44780d: debug: (.*)$", daemon.log(), re.M)


def wait_for_line(daemon, pattern):
    def search():
        return next(filter(None, (re.fullmatch(pattern, line) for line in debug_lines(daemon))), None)
    return wait_for(search, pattern)


@pytest.fixture
def talkative(serve):
    return serve('[display]\nsize = "16x2"\n', *DEBUG)


def test_the_usual_log_has_none_of_it(daemon):
    before = daemon.log()
    daemon.do("write 1 Hello", "press up")
    assert daemon.lcdctl("write", 9, "x").returncode == 1
    daemon.stop()
    assert "debug" not in daemon.log() and "Hello" not in daemon.log().removeprefix(before)


def test_a_client_can_be_followed_from_its_arrival_to_the_screen(talkative):
    with talkative.connect() as client:
        client.do("write align=right 2 Hello", "sync")
        assert client.ask("write 9 x").startswith("error invalid")
        assert client.ask("wrte 1 x").startswith("error syntax")
    name = wait_for_line(talkative, "(socket client .*): write align=right 2 Hello")[1]
    wait_for_line(talkative, f"{name} left")
    assert [line.removeprefix(name) for line in debug_lines(talkative) if line.startswith(name)] == [
        f" connected: process {os.getpid()} of user {os.getuid()}",
        ": write align=right 2 Hello",
        ": sync",
        ": write 9 x",
        ' gets error invalid: row must be a whole number from 1 to 2, not "9"',
        ' gets error syntax: unknown verb "wrte"; did you mean "write"?',
        " left"]
    assert f"screen |{'':16}|{'Hello':>16}| backlight 100%" in debug_lines(talkative)


def test_paints_and_checks_are_logged(board, launch):
    daemon = launch(*DEBUG, config=gpio_config(read=True), env=board.env).ready()
    daemon.do("write 1 Hello", "write 2 abc")
    wait_for_line(daemon, "painted .*")
    wait_for_line(daemon, "checked .*")


def test_text_cannot_forge_a_line_or_control_a_terminal(talkative):
    talkative.do(b"write 1 a\x1b[2J\rb\xff")
    wait_for_line(talkative, re.escape(r"socket client 2: write 1 a\x1b[2J\x0db\xff").replace("2:", r"\d+:"))


def test_each_key_is_logged_with_whoever_got_it(talkative):
    talkative.do("press up x", "notify Hello", "press enter")
    with talkative.connect() as asker:
        asker.send("menu A B\n")
        wait_for(lambda: talkative.lines()[0] == ">A")
        talkative.do("press escape")
    talkative.do("backlight ttl=10ms on")
    wait_for(lambda: talkative.query("show")["backlight"] == 0)
    talkative.do("press down")
    assert [line for line in debug_lines(talkative) if re.match("key .*: press", line)] == [
        "key up: press, taken by nobody",
        "key x: press, taken by nobody",
        "key enter: press, taken by notification",
        "key escape: press, taken by menu",
        "key down: press, taken by light"]
    wait_for_line(talkative, r"socket client \d+ gets error cancelled: cancelled at the display")


def test_calls_on_the_bus(bus, launch):
    daemon = launch(*DEBUG, "--dbus", "session", env=bus.env).ready()
    bus.wait_for_name()
    bus.call("Write", "usa{sv}", 1, "Hi", 1, "column", "u", 3)
    assert bus.send("WriteLine", "uint32:9", "string:x").returncode != 0
    assert bus.busctl("call", *BUS_OBJECT, "Ask", "sa{sv}", "PIN", 3, "masked", "b", "true",
                      "value", "s", "QZQ", "timeout", "s", "10ms").returncode != 0
    wait_for_line(daemon, r"D-Bus client :[\d.]+: write column=3 1 Hi")
    wait_for_line(daemon, r"D-Bus client :[\d.]+ gets error invalid: row must be .*")
    wait_for_line(daemon, r"D-Bus client :[\d.]+: ask masked=on value=\(hidden\) timeout=10ms PIN")
    assert "QZ" not in daemon.log()


def type_secret(daemon, keys):
    """What the log has from the start of a masked question to its answer."""
    with daemon.connect() as asker:
        asker.send("ask masked=on characters=QZX PIN\n")
        wait_for(lambda: debug_lines(daemon)[-1] == PAUSE, "the pause")
        start = len(debug_lines(daemon))
        for key in keys:
            daemon.do(f"press {key}")
        lines = debug_lines(daemon)[start:]
        daemon.do("press enter")
        assert asker.line().startswith('ok {"value":"Q')
    return lines


def test_nothing_is_logged_while_masked_text_is_entered(talkative):
    assert type_secret(talkative, ["Q", "up", "up", "right", "X", "Z"]) == []
    talkative.do("press after")
    lines = debug_lines(talkative)
    assert RESUMPTION in lines
    assert [line for line in lines if line.startswith("key ")] == [
        "key after: press, taken by nobody", "key after: release, taken by nobody"]
    assert not re.search("[QZX]", talkative.log())


def test_the_log_goes_on_when_a_masked_question_ends_without_a_key(talkative):
    with talkative.connect() as asker:
        asker.send("ask masked=on PIN\n")
        wait_for_line(talkative, PAUSE)
    wait_for_line(talkative, RESUMPTION)
    talkative.do("write 1 Back")
    wait_for_line(talkative, ".*: write 1 Back")


@pytest.mark.parametrize("line", [
    "ask masked=on value=hunter characters=hunter max=2 PIN",
    "ask masked=on value=my hunter=2 PIN",
    "ask number=on value=hunter PIN",
    "press enter hunter/2",
])
def test_a_request_that_may_hold_a_secret_is_not_cited(talkative, line):
    with talkative.connect() as client:
        assert client.ask(line).startswith("error")
        client.do("begin")
        assert client.ask(line).startswith("error") and client.ask("commit").startswith("error")
    talkative.stop()
    assert " gets error " in talkative.log() and "hunter" not in talkative.log()


def test_lcdproc_clients_are_logged_without_their_passwords(talkative):
    with Client(talkative.address) as client:
        assert client.ask("hello").startswith("connect")
        assert client.ask("screen_del none").startswith("huh?")
        assert client.ask('menu_add_item "" pin alpha -password_char * -value hunter') == "success"
        assert client.ask('menu_set_item "" pin -value {hunter').startswith("huh?")
        assert client.ask('"menu_set_item" "" pin -hunter 2').startswith("huh?")
    name = wait_for_line(talkative, r"(LCDproc client \d+) connected: from 127\.0\.0\.1, port \d+")[1]
    wait_for_line(talkative, f"{name} left")
    lines = debug_lines(talkative)
    assert f"{name}: screen_del none" in lines and f"{name} gets huh? Unknown screen id" in lines
    assert f'{name}: menu_add_item "" "pin" (hidden)' in lines
    assert "hunter" not in talkative.log()
