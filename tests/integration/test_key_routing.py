"""Each press has one effect: the light, a notification, a menu, a grab, LCDproc or the pages."""
import contextlib
import json
import signal
import subprocess
import sys

import pytest

from front_panel import asks_for, bouncing, detent
from harness import BIN, PATIENCE, Client, check_config, gpio_config, running, wait_for
from test_pages import page, shows

PANEL = ('[keys]\nenter = 4\ndown = 19\nencoder = [20, 21]\npower = { gpio = 26, active = "high" }\n'
         "volume = { encoder = [12, 13] }\n")


def presses(client, count):
    """The next presses, short or long, as "KEY ACTION TAKEN"."""
    seen = []
    while len(seen) < count:
        if (news := client.event())["action"] in ("press", "long"):
            seen.append(f"{news['key']} {news['action']} {news['taken']}".strip())
    return seen


@pytest.fixture
def panel(board, launch):
    board("button-to-supply", 26)
    return launch(config=gpio_config(read=True) + PANEL, env=board.env).ready()


@contextlib.contextmanager
def lcdctl(daemon, *words):
    with running(BIN / "lcdctl", "--socket", daemon.socket, *words, stdout=subprocess.PIPE,
                 stderr=subprocess.PIPE, text=True) as process:
        yield process


def taker_of(daemon, key):
    with asks_for(daemon, "keys") as listener:
        daemon.do(f"press {key}")
        return listener.event()["taken"]


def press_once_grabbed(daemon, key):
    wait_for(lambda: taker_of(daemon, key) == "grab", "the grab")


def test_each_taker_has_its_turn_and_listeners_are_told_which(serve, pages):
    daemon = serve()
    assert taker_of(daemon, "down") == ""
    pages(daemon, page("'a'") + page("'b'") + page("'c'"))
    shows(daemon, "a")
    assert taker_of(daemon, "down") == "pages"
    shows(daemon, "b")
    with Client(daemon.address) as legacy:
        legacy.send("hello\nclient_add_key Down\nscreen_add s\nwidget_add s w string\nwidget_set s w 1 1 L\n")
        wait_for(lambda: daemon.lines()[0].startswith("L"))
        assert taker_of(daemon, "down") == "lcdproc"
        with asks_for(daemon, "keys grab=on down") as grabber, daemon.connect() as asker:
            assert taker_of(daemon, "down") == "grab"
            asker.send("menu one two\n")
            shows(daemon, ">one")
            daemon.do("notify ttl=1h News")
            assert [taker_of(daemon, key) for key in ("down", "down", "enter")] == [
                "notification", "menu", "menu"]
            assert json.loads(asker.line()[3:])["item"] == "two"
            daemon.do("night 0")
            assert [taker_of(daemon, "down"), taker_of(daemon, "down")] == ["light", "grab"]
            assert presses(grabber, 2) == ["down press grab"] * 2
            assert grabber.event()["action"] == "release" and grabber.ask("sync") == "ok"
    shows(daemon, "b")


def test_the_newest_grab_wins_and_ends_with_its_client(daemon, pages):
    with asks_for(daemon, "keys grab=on") as older:
        with lcdctl(daemon, "keys", "--grab", "clockwise", "play") as newer:
            pages(daemon, page("'a'") + page("'b'"))  # It comes last, and still has the last turn.
            shows(daemon, "a")
            with asks_for(daemon, "keys") as listener:
                def has_left_older():
                    daemon.do("press play mark")
                    assert presses(listener, 2)
                    return presses(older, 1) == ["mark press grab"] or not presses(older, 1)
                wait_for(has_left_older)
            daemon.do("press knob=on clockwise anticlockwise", "press down")
            assert [newer.stdout.readline() for _ in range(2)] == ["play\n", "clockwise\n"]
            assert presses(older, 2) == ["up press grab", "down press grab"]
            newer.kill()
            newer.wait()
        daemon.do("press play")
        assert presses(older, 1) == ["play press grab"] and daemon.lines()[0] == "a"


def test_a_long_press_is_one_event_and_a_short_one_comes_at_its_release(board, panel):
    with asks_for(panel, "keys grab=on long=on enter power") as grabber, asks_for(panel, "keys") as listener:
        board("contacts", *bouncing(4, True))
        assert grabber.event() == {"key": "enter", "action": "long", "taken": "grab"}
        assert presses(listener, 1) == ["enter press grab"]
        board("contacts", *bouncing(4, False))
        assert grabber.event()["action"] == "release"
        panel.do("press power", "press long=on power")
        assert presses(grabber, 2) == ["power press grab", "power long grab"]


def test_a_button_to_the_supply_and_a_further_knob_which_works_beside_a_menu(board, panel):
    assert "power is open" in panel.ok("doctor") and "volume A is open" in panel.ok("doctor")
    with asks_for(panel, "keys grab=on volume power") as grabber, panel.connect() as asker:
        board("contacts", *bouncing(26, True))
        assert presses(grabber, 1) == ["power press grab"]
        board("contacts", *bouncing(26, False))
        asker.send("ask slider=on live=on value=40 Bass\n")
        wait_for(lambda: board.text()[0] == "Bass" and panel.do() is None)
        board("contacts", *detent(13, 12))
        while (news := grabber.event())["key"] == "power":
            pass
        assert news == {"key": "volume.anticlockwise", "action": "press", "taken": "grab",
                        "turn": "anticlockwise"}
        for value in range(41, 46):
            board("contacts", *detent(20, 21))
            assert asker.event() == {"value": str(value)}
        panel.do("press enter")
        assert asker.line() == 'ok {"value":"45"}'


def test_repeats_and_the_release_go_where_the_press_went(board, panel):
    panel.do("notify ttl=1h One", "notify ttl=1h Two")
    with asks_for(panel, "keys") as listener, asks_for(panel, "keys grab=on") as grabber:
        board("contacts", "+19")
        assert [tuple(listener.event().values()) for _ in range(3)] == [
            (action, "down", "notification") for action in ("press", "repeat", "repeat")]
        assert panel.lines()[0] == "Two"
        panel.do("clear all=on")
        board("contacts", "-19")
        while listener.event()["action"] != "release":
            pass
        board("contacts", "+19")
        assert grabber.event()["action"] == "press"
        with panel.connect() as asker:
            asker.send("menu a b c\n")
            shows(panel, ">a")
            assert [grabber.event()["action"] for _ in range(4)] == ["repeat"] * 4
            assert panel.lines()[0] == ">a"
            panel.config.write_text(gpio_config() + "[keys]\nenter = 4")
            panel.process.send_signal(signal.SIGHUP)
            while grabber.event()["action"] != "release":  # The key has gone while it was down.
                pass


def test_one_turn_of_the_knob_dismisses_one_notification(board, panel):
    def turn_leaves_the_second():  # On a loaded machine, a pause may make two turns of it.
        panel.do("clear all=on", *(f"notify ttl=1h {text}" for text in ("One", "Two", "Three")))
        with asks_for(panel, "keys") as listener:
            board("contacts", 600_000, *detent(20, 21) * 2)
            assert presses(listener, 2) == ["down press notification"] * 2
        return panel.lines()[0] == "Two"
    wait_for(turn_leaves_the_second)


def test_a_name_that_no_key_has_gets_a_warning(panel):
    with lcdctl(panel, "keys", "volume", "clockwise", "power", "entr") as listener:
        assert listener.stderr.readline().startswith('lcdctl: no key is named "entr"; did you mean "enter"')


def test_no_key_answers_a_question_on_a_faulty_module(board, panel):
    with panel.connect() as asker, panel.connect() as client:
        board("unplug")
        asker.send("ask value=yes Erase?\n")
        wait_for(lambda: panel.query("status")["state"] == "fault")
        assert client.ask("press enter") == "ok" and panel.lines()[0] == "Erase?"
        board("plug")
        wait_for(lambda: panel.query("status")["state"] == "ok")
        client.do("press left enter")
        assert asker.line() == 'ok {"value":"no"}'


def test_an_enter_for_a_menu_that_has_just_timed_out_answers_no_other(client, daemon):
    with daemon.connect() as second, asks_for(daemon, "keys") as listener:
        client.send("menu timeout=1s First\n")
        shows(daemon, ">First")
        second.send("ask value=yes Erase?\n")
        client.send("press enter\nshow\n")  # The daemon gets to these as soon as the menu has ended.
        assert [client.line(), client.line()] == ["error cancelled no answer came in time", "ok"]
        assert "Erase?" in client.line() and listener.event()["taken"] == "menu"
        wait_for(lambda: daemon.do("press escape") or "Erase?" not in daemon.lines()[0])
        assert second.line().startswith("error cancelled")


def test_nothing_flashes_between_two_questions_and_show_waits_for_the_page(client, daemon):
    daemon.do("write 1 Page")
    client.send("menu Station\nask Sure?\nshow\n")
    shows(daemon, ">Station")
    with asks_for(daemon, "watch") as watcher, daemon.connect() as keys:
        keys.send("press enter\nshow\n")
        assert keys.line() == "ok" and "Page" not in keys.line()
        assert watcher.event()["lines"][0].startswith("Sure?")
        keys.do("press enter")
    assert ["Page" in client.line() for _ in range(3)] == [False, False, True]


def test_an_overlay_takes_no_key_and_gives_way_to_a_menu(daemon, pages):
    pages(daemon, page("'a'") + page("'b'"))
    shows(daemon, "a")
    with asks_for(daemon, "watch layer=main") as watcher:
        assert watcher.event() == {"layer": "main", "covered": False}
        daemon.do("write 4 Mine", "overlay ttl=1h bar=10 Old")
        daemon.ok("overlay", "Volume 50%", "--bar", 20, "--max", 40, "--ttl", "1h")
        assert daemon.lines() == ["Volume 50%", "", "", "█" * 10] and taker_of(daemon, "down") == "pages"
        with daemon.connect() as asker:
            asker.send("menu One\n")
            assert watcher.event()["covered"] and daemon.lines()[0] == ">One"
            assert "the overlay is covered" in daemon.lcdctl("overlay", "Under", "--ttl", "1h").stderr
            daemon.do("overlay ttl=10ms Gone")
        assert not watcher.event()["covered"]
    shows(daemon, "b", "", "", "Mine")


def test_lcdpages_asks_nothing_to_learn_what_shows(launch, pages):
    daemon = launch("--log-level", "debug").ready()
    pages(daemon, page("'a'") + page("'b'"))
    shows(daemon, "a")
    daemon.do("notify ttl=1h News", "press down", "press down")
    shows(daemon, "b")
    daemon.do("press down")
    shows(daemon, "a")
    assert ": layers" not in daemon.log() and daemon.log().count(": watch") == 1


def test_follow_waits_for_the_daemon_and_grabs_again_after_its_restart(daemon):
    daemon.stop()
    with lcdctl(daemon, "keys", "--follow", "--grab", "--long", "enter") as follower:
        for _ in range(2):
            assert "waiting, since" in follower.stderr.readline()
            daemon.start()
            wait_for(lambda: taker_of(daemon.ready(), "long=on enter") == "grab")
            assert follower.stdout.readline() == "enter long\n"
            daemon.kill()
        follower.stdout.close()
        assert follower.wait(PATIENCE) == 0


def test_lcdctl_prints_a_live_sliders_values_and_then_its_answer(daemon):
    with lcdctl(daemon, "ask", "Heat", "--slider", "--live", "--value", "21", "--max", "22", "--step", "0.5",
                "--unit", " °C") as asker:
        wait_for(lambda: daemon.lines()[3].endswith(" 21.0 °C"))
        daemon.do("press up")
        assert asker.stdout.readline() == "21.5\n"
        daemon.do("press up up up down enter")
        assert asker.communicate(timeout=PATIENCE)[0].split() == ["22.0", "21.5", "21.5"]


def test_a_menu_of_the_full_size_and_the_numbers_of_its_lines(daemon, folder):
    titles = [f"{number:04} " + "= \\é" * 203 for number in range(1024)]
    (folder / "items").write_text("\r\n\r\n".join(titles[:2]) + "\r\n" + "\r\n".join(titles[2:]))
    command = [BIN / "lcdctl", "--socket", daemon.socket, "menu", "--index", "--selected", "3"]
    with open(folder / "items") as items, running(*command, stdin=items, stdout=subprocess.PIPE) as asker:
        wait_for(lambda: ">0001" in daemon.lines()[1])
        daemon.do("press up up enter")
        assert asker.communicate(timeout=PATIENCE)[0] == b"1025\n"
    assert "1024 menu items" in daemon.lcdctl("menu", input="x\n" * 1025).stderr


def test_items_that_were_refused_spoil_their_menu_and_no_later_one(client, daemon):
    client.send("items a\nitems escapes=on \\q\nmenu b\nmenu c\n")
    assert client.line() == "ok" and client.line() == client.line()
    shows(daemon, ">c", "")


def test_the_items_of_a_menu_that_was_refused_are_in_no_later_one(client, daemon):
    client.send("items a\nmenu titel=x b\nmenu c\n")
    assert client.line() == "ok" and client.line().startswith("error syntax")
    shows(daemon, ">c", "")


BUS_CLIENT = """
import dbus, dbus.mainloop, sys
bus = dbus.SessionBus(mainloop=dbus.mainloop.NULL_MAIN_LOOP)
lcd = dbus.Interface(bus.get_object("io.hd44780d1", "/io/hd44780d1/display"), "io.hd44780d1.Display")
lcd.Keys(["clockwise"], {"grab": True})
lcd.Night("7", {"held": True})
lcd.Ask("V", {"slider": True, "live": True, "step": 0.5})
sys.stdin.read()
"""


def test_on_the_bus_a_slider_is_live_and_a_grab_and_a_night_end_with_their_client(on_bus, bus):
    watch = ["dbus-monitor", "--address", bus.address, "member='KeyEvent'", "member='Slider'"]
    with running(*watch, stdout=subprocess.PIPE, text=True) as monitor:
        assert "NameAcquired" in monitor.stdout.readline()
        with running(sys.executable, "-c", BUS_CLIENT, env=bus.env, stdin=subprocess.PIPE) as program:
            shows(on_bus, "V")
            assert bus.get("BacklightLevel") == 7
            on_bus.do("press knob=on clockwise", "press enter", "press knob=on clockwise")
            assert any('"0.5"' in line for line in monitor.stdout)
            assert any('"grab"' in line for line in monitor.stdout)
            on_bus.do("night 3", "backlight 50", "night end", "night 3")
            program.kill()
        monitor.kill()
    on_bus.do("night end")
    wait_for(lambda: taker_of(on_bus, "knob=on clockwise") == "" and bus.get("BacklightReason") == "level")


@pytest.mark.parametrize("line, complaint", [
    ("keys layer=x", "only to a grab"), ("keys a/b", "a key's name"), ("press knob=on down", "clockwise"),
    ("press knob=on long=on clockwise", "cannot be long"), ("night dark", "night must be"),
    ("layer backlight=101 x", "none, or"), ("overlay ttl=0 x", "cannot be 0"), ("overlay bar=101 x", "0 to"),
    ("bar min=200 1 5", "must be above min"), ("bar max=5 1 a", "the value"), ("watch layer=(x)", "name"),
    ("ask slider=on step=0 x", "above 0"), ("ask slider=on value=101% x", "from 0 to 100")])
def test_mistakes_are_named(client, line, complaint):
    reply = client.ask(line)
    assert reply.startswith("error invalid") and complaint in reply


@pytest.mark.parametrize("text, complaint", [
    ("[keys]\na = { active = 'high' }", "gpio is missing"), ("[keys]\na = [5, 6]", "{ encoder = ["),
    ("[keys]\na = { gpio = 4, pull = 1 }", '"active"'),
    ("[keys]\na = { gpio = 4, encoder = [5, 6] }", "encoder"), ("[keys]\na = { gpio = 25 }", "used twice"),
    ("[keys]\na = { encoder = [5, 6], active = 'high' }", "only to a button"),
    ("[keys]\n'é' = { encoder = [5, 6] }", "a knob's name"), ("[input]", "devices is missing"),
    ("[input]\ndevices = ['/dev/sda']", "under /dev/input"),
    ("[input]\ndevices = ['a']\nkeys = { PLAY = 'play' }", "KEY_PLAYPAUSE"),
    ("[input]\ndevices = ['a']\nkeys = { KEY_ESC = 'a', 1 = 'b' }", "the same key")])
def test_keys_that_cannot_work_fail_the_check(folder, text, complaint):
    result = check_config(folder, gpio_config() + text)
    assert result.returncode == 78 and complaint in result.stderr
