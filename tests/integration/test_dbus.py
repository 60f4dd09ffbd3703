"""The D-Bus interface, on a private bus."""
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

from harness import BUS_OBJECT


def test_plain_methods_work_from_dbus_send(on_bus, bus):
    for call in (["DefineGlyph", "string:g", "array:byte:1,2,3,4,5,6,7,8"],
                 ["WriteLine", "uint32:2", "string:Hi {g}"], ["SetBacklight", "uint32:30"], ["Sync"]):
        assert bus.send(*call).returncode == 0
    assert on_bus.query("status")["simulator"]["glass"][1].rstrip() == "Hi *"
    assert [bus.get(name) for name in ("Rows", "Columns", "Backlight", "State")] == [4, 20, 30, "ok"]
    assert bus.send("Clear").returncode == 0
    assert bus.get("Lines") == [" " * 20] * 4


def test_typed_methods_take_the_sockets_options(on_bus, bus):
    bus.call("Write", "usa{sv}", 1, "Hi", 3, "column", "u", 3, "width", "s", "4", "align", "s", "right")
    bus.call("Write", "usa{sv}", 2, "gone", 0)
    bus.call("ClearLayer", "ua{sv}", 2, 0)
    bus.call("SetCursor", "suua{sv}", "line", 2, 3, 0)
    bus.call("SetCursor", "suua{sv}", "block", 0, 0, 0)
    bus.call("SetDisplay", "ba{sv}", "false", 0)
    bus.call("ChangeBacklight", "sa{sv}", "toggle", 0)
    screen = on_bus.query("show")
    assert on_bus.lines() == ["    Hi", "", "", ""]
    assert screen["cursor"] == {"style": "block", "row": 2, "column": 3}
    assert (screen["display"], screen["backlight"]) == (False, 0)
    assert bus.call("Show", "a{sv}", 0)[0]["lines"] == {"type": "as", "data": screen["lines"]}
    assert bus.call("Status", "a{sv}", 0)[0]["state"]["data"] == "ok"


@pytest.mark.parametrize("call, error", [
    (["WriteLine", "uint32:9", "string:x"], "Error.Invalid: row must be"),
    (["WriteLine", "uint32:1", "string:" + "x" * 16385], "Error.Limit"),
    (["DefineGlyph", "string:g", "array:byte:99,0,0,0,0,0,0"], "Error.Invalid: glyph row 1"),
    (["SetBacklight", "uint32:4294967295"], "Error.Invalid: backlight must be"),
])
def test_a_bad_call_gets_a_named_error_and_changes_nothing(on_bus, bus, call, error):
    before = on_bus.query("show")
    assert f"io.hd44780d1.{error}" in bus.send(*call).stderr
    assert on_bus.query("show") == before


def test_a_bad_option_is_named(on_bus, bus):
    write = ["call", *BUS_OBJECT, "Write", "usa{sv}", 1, "x", 1]
    assert 'did you mean "align"' in bus.busctl(*write, "aling", "s", "left").stderr
    assert "align must be a string" in bus.busctl(*write, "align", "as", 0).stderr


def test_text_that_dbus_cannot_carry_is_cleaned(on_bus, bus):
    on_bus.do(b"write 1 a\xef\xbf\xbfb\x00c\xff")
    assert bus.get("Lines")[0].startswith("a")


def test_changes_are_signalled(on_bus, bus):
    with subprocess.Popen(["timeout", "30", "dbus-monitor", "--address", bus.address, "type=signal"],
                          stdout=subprocess.PIPE, text=True) as monitor:
        try:
            assert any("NameLost" in line for line in monitor.stdout)
            on_bus.do("write 1 Signalled")
            assert any("Signalled" in line for line in monitor.stdout)
        finally:
            monitor.terminate()


def test_many_callers_at_once(on_bus, bus):
    def write(cell):
        bus.call("Write", "usa{sv}", 1, "x", 2, "column", "i", cell, "width", "i", 1)
        bus.call("Sync")

    with ThreadPoolExecutor(20) as pool:
        list(pool.map(write, range(1, 21)))
    assert on_bus.lines()[0] == "x" * 20


def test_an_instance_has_a_name_of_its_own(bus, launch):
    launch("--dbus", "session", "--instance", "front", "--simulate=16x2", env=bus.env)
    bus.wait_for_name("io.hd44780d1.front")
    assert bus.send("Sync").returncode != 0
