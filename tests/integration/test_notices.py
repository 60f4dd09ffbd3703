"""Notices, notifications that are held or updated, and what starts no save."""
import json
import signal
import sys
from pathlib import Path

import pytest

from harness import SOURCE, wait_for

sys.path.insert(0, str(SOURCE / "client/python"))
import hd44780d  # noqa: E402

CLEARED = {"notice": "cleared"}
GLYPHS = {"notice": "glyphs"}
DISMISSED = {"notice": "dismissed", "layer": "n"}
GLYPH = "glyph g 1 2 3 4 5 6 7"


@pytest.fixture
def watcher(daemon):
    with daemon.connect() as connection:
        connection.do("watch notices=on")
        yield connection


def events_so_far(watcher):
    watcher.send("sync\n")
    return [json.loads(line.removeprefix("event ")) for line in iter(watcher.line, "ok")]


def test_each_notice_has_its_causes_and_no_others(daemon, watcher):
    named = "notify layer=n ttl=1h Hi"
    for requests, notices in [
        (["reset", "reset", "clear all=on", "clear all=on 1", "clear", "set a 1"], [CLEARED] * 4),
        ([GLYPH, "glyph g 7 6 5 4 3 2 1", "begin", "remove-glyph g", GLYPH, "commit"], [GLYPHS]),
        (["remove-glyph g", GLYPH, "reset"], [GLYPHS, GLYPHS, CLEARED, GLYPHS]),
        ([named, "press enter"], [DISMISSED]),
        ([named, "remove-layer n"], [DISMISSED]),
        ([named, "clear layer=n"], [DISMISSED]),
        (["notify ttl=1h First", named, "clear all=on"], [CLEARED, DISMISSED]),
        ([named, "reset"], [CLEARED, DISMISSED]),
        (["notify ttl=1h No name", "press enter"], []),
        ([named, named, "notify layer=n priority=1 ttl=10ms Brief"], []),
        (["notify layer=n held=on ttl=1h Held"], []),
    ]:
        daemon.do(*requests)
        wait_for(lambda: daemon.query("status")["notifications"] == 0)
        assert events_so_far(watcher) == notices, requests


def test_a_reload_is_told_though_nothing_differs(daemon, watcher):
    daemon.process.send_signal(signal.SIGHUP)
    assert watcher.line() == 'event {"notice":"reloaded"}'


def test_one_connection_watches_a_layer_values_and_notices(daemon, client, watcher):
    client.do("layer priority=9 opaque=on top", "layer held=on page", "sync")
    watcher.do("watch values=on", "watch layer=page")
    assert not watcher.event()["covered"]
    client.do("write layer=page 1 Beneath")  # This changes neither the screen nor the state file.
    assert watcher.event()["covered"]
    client.do("set a 1", GLYPH)
    assert [list(event) for event in events_so_far(watcher)] == [["set"], ["notice"]]


def test_a_held_notification_ends_with_its_connection_and_is_not_saved(daemon):
    with hd44780d.Display(daemon.socket) as lcd:
        lcd.notify("Held", layer="n", held=True, ttl="365d", priority=-5, flash=True)
        lcd.notify("Next", ttl="1h", priority=-5)
        lcd.notify("Held 2", layer="n", update=True)
        lcd.sync()
        assert daemon.lines()[0] == "Held 2"
        assert "Held" not in Path(daemon.socket + ".state").read_text()
    wait_for(lambda: daemon.lines()[0] == "Next")
    assert "would end with this command" in daemon.lcdctl("notify", "--held", "Hi").stderr


def test_a_held_notification_ends_when_its_caller_leaves_the_bus(on_bus, bus):
    bus.call("Notify", "sa{sv}", "Held", 2, "held", "b", "true", "ttl", "s", "1h")
    wait_for(lambda: on_bus.query("status")["notifications"] == 0)


@pytest.mark.parametrize("line, error", [
    ("notify update=on layer=other x", 'error not-found there is no notification named "other"'),
    ("notify update=on x", "error invalid update needs layer"),
    ("notify update=on layer=n flash=on x", "error invalid update changes only the text, so it takes no"),
    ("notify update=on layer=n ttl=5 x", "error invalid update takes a ttl only for a notification that is"),
])
def test_a_bad_update_is_refused(daemon, client, line, error):
    client.do("notify layer=n ttl=1h Hi")
    assert client.ask(line).startswith(error)
    assert daemon.lines()[0] == "Hi"


def test_what_is_held_starts_no_save(daemon, client):
    state = Path(daemon.socket + ".state")
    daemon.do("write 1 Saved")
    saved = state.read_text()  # It has the time of the save.
    for number in range(3):
        client.do("begin", "layer held=on page", f"write layer=page 2 {number}", "commit", "sync")
    daemon.do("notify held=on ttl=1h Held", "night held=on 5")
    wait_for(lambda: daemon.lines()[:2] == ["Saved", "2"])
    client.do("sync")
    assert state.read_text() == saved
    client.do("layer held=off page", "sync")
    assert '"page"' in state.read_text()
