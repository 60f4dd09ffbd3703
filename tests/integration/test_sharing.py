"""Layers, batches, widgets and watching, alike on every front end."""
import json
import subprocess
import sys

import pytest

from harness import BIN, BUS_OBJECT, gpio_config, wait_for

# A socket request, the same for lcdctl, and the same for busctl.
ALIKE = [
    ("layer priority=3 opaque=on top", "layer top --priority 3 --opaque",
     "SetLayer sa{sv} top 2 priority i 3 opaque b true"),
    ("print layer=top align=right Привет", "print --layer top --align right Привет",
     "Print sa{sv} Привет 2 layer s top align s right"),
    ("bar layer=top width=5 2 50.5", "bar 2 50.5% --width 5 --layer top",
     "Bar uda{sv} 2 50.5 2 layer s top width u 5"),
    ("remove-layer top", "remove-layer top", "RemoveLayer sa{sv} top 0"),
    ("graph height=2 max=4 1 -1 2 4", "graph 1 -1 2 4 --height 2 --max 4",
     "Graph uada{sv} 1 3 -1 2 4 2 height y 2 max d 4"),
    ("big column=3 3 -4.2", "big 3 -4.2 --column 3", "Big usa{sv} 3 -4.2 1 column u 3"),
    ("notify ttl=1h Alarm", "notify Alarm --ttl 1h", "Notify sa{sv} Alarm 1 ttl u 3600"),
    ("clear all=on", "clear --all", "ClearLayer ua{sv} 0 1 all b true"),
]


def test_every_front_end_gives_the_same_screen(on_bus, bus, launch):
    by_socket, by_command = launch().ready(), launch().ready()
    seen = [by_socket.query("show")]
    for request, command, call in ALIKE:
        by_socket.do(request)
        by_command.ok(*command.split())
        bus.call(*call.split())
        seen.append(by_socket.query("show"))
        assert by_command.query("show") == on_bus.query("show") == seen[-1], request
    assert len({str(screen) for screen in seen}) == 6


def test_scripts_that_know_nothing_of_each_other_share_the_screen(daemon):
    daemon.ok("write", 1, "cron")
    daemon.ok("write", 2, "player", "--layer", "music")
    daemon.ok("notify", "alarm", "--ttl", "1h", "--layer", "alarm")
    assert daemon.lines() == ["alarm", "", "", ""]
    daemon.ok("notify", "all clear", "--ttl", "50ms", "--layer", "alarm")
    wait_for(lambda: daemon.lines() == ["cron", "player", "", ""])
    assert [row.split()[0] for row in daemon.ok("layers").splitlines()] == ["LAYER", "music", "main"]


def test_timers_drive_the_module(daemon):
    def glass():
        return daemon.query("status")["simulator"]["glass"]
    daemon.do("write scroll=loop speed=50 1 " + "-" * 20 + "#", "layer ttl=50ms t", "write layer=t 2 brief")
    wait_for(lambda: "#" in glass()[0] and not glass()[1].strip())


def test_the_cursor_of_the_highest_held_layer_shows(daemon):
    def cursor():
        return tuple(daemon.query("show")["cursor"][key] for key in ("style", "row", "column"))
    daemon.do("cursor line 4 4")
    with daemon.connect() as client:
        assert "only a held layer" in client.ask("cursor layer=main block")
        for row, name in enumerate("ab", 1):
            client.do(f"layer held=on {name}", f"write layer={name} {row} x",
                      f"cursor layer={name} block {row} 2")
        assert cursor() == ("block", 2, 2)
        client.do("clear layer=b")
        assert cursor() == ("block", 1, 2)
    wait_for(lambda: cursor() == ("line", 4, 4))


def test_a_held_layer_ends_with_its_connection(daemon):
    with daemon.connect() as client:
        client.do("layer held=on mine", "write layer=mine 1 held", "write 2 stays")
        assert daemon.lines()[0] == "held"
    wait_for(lambda: daemon.lines()[:2] == ["", "stays"])


def test_a_held_layer_ends_with_its_dbus_peer(on_bus, bus):
    script = f"""import dbus, sys
lcd = dbus.Interface(dbus.SessionBus().get_object(*{BUS_OBJECT[:2]}), {BUS_OBJECT[2]!r})
lcd.Apply([("layer", ["mine"], {{"held": True}}), ("write", ["1", "held"], {{"layer": "mine"}})])
sys.stdin.read()"""
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, env=bus.env):
        wait_for(lambda: on_bus.lines()[0] == "held")
    wait_for(lambda: on_bus.lines()[0] == "")
    bus.call("SetLayer", "sa{sv}", "brief", 1, "held", "b", "true")
    wait_for(lambda: on_bus.query("status")["layers"] == 1)


def test_a_batch_shows_at_once(daemon, client):
    client.do("begin", "write 1 a", "write 2 b")
    assert daemon.lines()[:2] == ["", ""]
    client.do("commit")
    assert daemon.lines()[:2] == ["a", "b"]


@pytest.mark.parametrize("bad", ["write 9 x", "nonsense", "begin", "sync", "remove-layer nope"])
def test_a_batch_with_a_bad_request_changes_nothing(daemon, client, bad):
    client.do("begin", "write layer=new 1 a")
    client.ask(bad)
    client.do("write 2 b")
    assert "request 2 of the batch" in client.ask("commit")
    assert daemon.lines() == [""] * 4 and daemon.query("status")["layers"] == 1
    assert client.ask("commit").startswith("error syntax")


def test_batches_from_lcdctl_and_dbus(on_bus, bus):
    on_bus.ok("batch", input="write 1 a\r\n\r\nwrite 2 b")
    for bad in ("write 9 x", "commit"):
        assert on_bus.lcdctl("batch", input=f"write 1 c\n{bad}\n").returncode == 1
    requests = ["a(sasa{sv})", 2, "write", 2, 3, "c", 0]
    assert "request 2" in bus.busctl("call", *BUS_OBJECT, "Apply", *requests, "bar", 0, 0).stderr
    assert on_bus.lines() == ["a", "b", "", ""]
    bus.call("Apply", *requests, "clear", 1, 1, 0)
    assert on_bus.lines() == ["", "b", "c", ""]


def test_watch_sends_an_event_for_each_change(daemon, client):
    client.do("watch")
    for text in ("one", "two"):
        daemon.do(f"write 1 {text}")
        kind, screen = client.line().split(" ", 1)
        assert kind == "event" and json.loads(screen)["lines"][0].rstrip() == text


def test_lcdctl_watch(daemon):
    with subprocess.Popen(["timeout", "30", BIN / "lcdctl", "--socket", daemon.socket, "watch"],
                          stdout=subprocess.PIPE, encoding="utf-8") as watcher:
        assert watcher.stdout.readline().startswith("┌")
        daemon.do("write 1 Live")
        assert any(line.startswith("│Live") for line in watcher.stdout)
        watcher.terminate()


def test_swapping_glyph_sets_never_clears_or_touches_a_live_glyph(board, launch):
    daemon = launch(config=gpio_config(), env=board.env).ready()
    daemon.do(*(f"glyph g{n} {n % 32} {n // 32} 1 0 0 0 0" for n in range(300)))
    board("reset-counters")
    for first in range(0, 290, 7):
        daemon.do("write 1 " + "".join(f"{{g{first + n}}}" for n in range(8)))
        assert board()["glyphs"] == {
            f"1,{n + 1}": [(first + n) % 32, (first + n) // 32, 1, 0, 0, 0, 0, 0] for n in range(8)}
    state = board()
    assert (state["violations"], state["clears"], state["live_glyph_writes"]) == ({}, 0, 0)


def test_status_tells_when_glyphs_do_not_fit(daemon):
    daemon.ok("write", 1, "áàâãåéèêëí")
    assert "2 cells show a plain stand-in" in daemon.ok("status")


def test_a_covered_write_is_explained_on_every_front_end(on_bus, bus):
    on_bus.do("layer priority=10 opaque=on alarm", "write 2 Another's")
    for result in (on_bus.lcdctl("write", 1, "Hello"), on_bus.lcdctl("batch", input="write 1 Hello"),
                   on_bus.lcdctl("tail", "--height", 1, input="Hello\n")):
        assert result.returncode == 0 and len(result.stderr.splitlines()) == 1
        assert 'row 1 of the layer "main" is covered by the layer "alarm"' in result.stderr
    assert 'the layer "alarm"' in " ".join(on_bus.ok("doctor").split())
    assert [remark["cause"] for remark in on_bus.query("explain")["remarks"]] == ["covered"] * 2
    assert "alarm" in str(bus.call("Explain", "a{sv}", 1, "layer", "s", "main"))
    assert on_bus.ok("explain").count("covered") == 2
    assert "covered" not in on_bus.ok("explain", "--layer", "x")


@pytest.mark.parametrize("way", ["socket", "lcdctl", "dbus"])
def test_reset_gets_out_of_any_state(bus, launch, way):
    config = '[display]\ngreeting = "Hi {logo}"\n[simulator]\n[glyphs]\nlogo = [1, 2, 3, 4, 5, 6, 7]'
    daemon = launch("--dbus", "session", config=config, env=bus.env).ready()
    bus.wait_for_name()

    def state():
        return [daemon.query(query) for query in ("show", "layers", "glyphs")]
    first = state()
    with daemon.connect() as holder:
        holder.do("layer held=on opaque=on priority=9 h", "layer ttl=1h rotate=1 main", "write 1 x",
                  "display off",
                  "backlight ttl=1h off", "cursor block 2 2", "notify ttl=1h x", "glyph logo 1 1 1 1 1 1 1",
                  "glyph mine 2 2 2 2 2 2 2")
        {"socket": lambda: daemon.do("reset"), "lcdctl": lambda: daemon.ok("reset"),
         "dbus": lambda: bus.call("Reset", "a{sv}", 0)}[way]()
        assert [{**part, "codes": None} for part in state()] == [{**part, "codes": None} for part in first]


@pytest.mark.parametrize("clearing", ["clear layer=song", "clear all=on", "remove-layer song", "reset"])
def test_a_scroller_moves_on_though_each_batch_clears_it_first(daemon, client, clearing):
    text = "write layer=song scroll=loop 1 A title that is far too long for its row"

    def has_moved():
        client.do("begin", clearing, text, "commit")
        return not daemon.lines()[0].startswith("A title")

    client.do(text)
    wait_for(has_moved, "the scroller to move")


def test_a_page_keeps_its_turn_though_a_batch_clears_it_first(daemon, client):
    client.do("layer rotate=1h one", "write layer=one 1 First",
              "layer rotate=1h two", "write layer=two 1 Second")
    client.do("begin", "clear layer=one", "write layer=one 1 Again", "commit")
    assert daemon.lines()[0] == "Again"
    client.do("begin", "clear layer=one", "commit")
    assert daemon.lines()[0] == "Second"
