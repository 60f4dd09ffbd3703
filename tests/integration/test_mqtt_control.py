"""The topics of `control`, and what Home Assistant is told. tests/system/home-assistant has the real one."""
import json
import signal
import socket
import subprocess

import pytest

from front_panel import FrontPanel, reads, shows, text_of
from harness import gpio_config, process_status, stopped, wait_for

PAGES = """
[[page]]
name = "First"
seconds = "1h"
rows = ["one", "two"]
[[page]]
seconds = "1h"
rows = ["second"]
"""
DISCOVERY = "homeassistant/device/hd44780d_lcd_hall/config"


class Hall:
    """lcdpages under the topic lcd/hall, and a client that hears all."""

    def __init__(self, broker, daemon, pages, file=PAGES, keys="control = true"):
        self.broker, self.daemon = broker, daemon
        self.home = broker.observe("#")
        self.section = broker.section(f'topic = "lcd/hall"\n{keys}')
        self.program = pages(daemon, file + self.section)
        self.has("status", "online")

    def send(self, subtopic, payload, retain=False):
        self.home.publish(f"lcd/hall/{subtopic}", payload, retain)

    def has(self, subtopic, expected):
        self.home.has(f"lcd/hall/{subtopic}", expected)

    def keys(self):
        return [json.loads(text)["event_type"] for text in self.home.texts("lcd/hall/key")]

    def restart_broker(self):
        self.broker.stop()
        self.home = self.broker.start().observe("#")
        self.has("status", "online")

    def has_logged(self, line):
        wait_for(lambda: line in self.program.log(), line)

    def components(self):
        return [json.loads(text)["components"] for text in self.home.texts(DISCOVERY)]


@pytest.fixture
def hall(broker, daemon, pages):
    return Hall(broker, daemon, pages)


def test_rows_cover_the_pages_and_outlast_a_reset_a_reload_and_restarts(hall, daemon):
    hall.send("row/2/set", "{bell} 21°C\n")
    hall.send("row/4/set", "low\nreset")
    covered = ["one", "{bell} 21°C", "", "low reset"]
    shows(daemon, *covered)
    hall.has("row/2", "{bell} 21°C")
    hall.has("screen", "\n".join(row.ljust(20) for row in covered))
    daemon.do("write 2 A program")
    shows(daemon, "one", "A program", "", "low reset")
    daemon.do("reset")
    shows(daemon, *covered)
    hall.program.reload(PAGES.replace("one", "new") + hall.section)
    shows(daemon, "new", *covered[1:])

    daemon.kill()
    hall.has("status", "offline")
    hall.send("row/4/set", "")
    hall.send("notify", "While away")
    daemon.start()
    reads(daemon.ready(), "While away")
    daemon.do("press enter")
    shows(daemon, "new", "{bell} 21°C")
    hall.restart_broker()
    hall.has("row/2", "{bell} 21°C")
    hall.send("row/2/set", "")
    shows(daemon, "new", "two")
    hall.has("row/2", "")


def test_the_status_is_true_however_a_run_ends(broker, daemon, pages):
    home = broker.observe("#")
    status = f"lcd/{socket.gethostname()}/status"
    for end in (signal.SIGTERM, signal.SIGKILL):
        program = pages(daemon, PAGES + broker.section("control = true"))
        home.has(status, "online")
        home.publish(status, "offline", retain=True)  # As the late will of a run that lost its power.
        wait_for(lambda: home.texts(status)[-2:] == ["offline", "online"])
        program.process.send_signal(end)
        program.process.wait()
        home.has(status, "offline")
        assert broker.retained(status) == {status: b"offline"}


def test_retained_rows_and_pages_are_taken_and_notifications_are_not(broker, daemon, pages):
    home = broker.observe()
    for subtopic, payload in (("row/3/set", "kept"), ("notify", "old news"), ("light/set", "OFF"),
                              ("page/wash/set", {"rows": ["Washer"], "expires": "2s"})):
        home.publish(f"lcd/hall/{subtopic}", payload, retain=True)
    hall = Hall(broker, daemon, pages, file="page = { rows = ['x'], when = false }\n")
    shows(daemon, "Washer", "", "kept")
    hall.has_logged('"lcd/hall/notify" is ignored: it is an old message')
    status = daemon.query("status")
    assert (status["notifications"], status["backlight"]) == (0, 100)
    shows(daemon, "", "", "kept")
    hall.program.reload("page = { rows = ['x'], when = false }\n" + hall.section + "user = 'again'")
    broker.wait_for_subscription("lcd/hall/row/+/set", times=2)
    hall.send("row/3/set", "later")
    reads(daemon, "later")
    assert daemon.lines() == ["", "", "later", ""]  # The replay has not brought the page back.


def test_a_wrong_name_does_not_undo_the_choice_just_before_it(broker, daemon, pages):
    hall = Hall(broker, daemon, pages)
    shows(daemon, "one", "two")
    with stopped(hall.program):  # So that it reads them together.
        for name in ("Page 2", "absent"):
            hall.send("page/set", name)
    shows(daemon, "second")


def test_pushed_pages_join_the_rotation_and_leave_a_pop_up_alone(broker, daemon, pages):
    pop_up = '[values.level]\npushed = true\n[[page]]\non_change = "level"\nseconds = "1h"\nrows = ["Pop"]\n'
    hall = Hall(broker, daemon, pages, file=PAGES + pop_up)
    hall.send("page/wash/set", "Washer ${x}\r\n{bell} 20 min\n")
    hall.send("page/set", "wash")
    shows(daemon, "Washer ${x}", "{bell} 20 min")
    hall.has("page", "wash")
    hall.send("page/bins/set", {"rows": ["Bins", 2], "seconds": 3600})
    hall.send("page/wash/set", "Done")
    shows(daemon, "Done")
    hall.program.reload(PAGES.replace('"second"', '"other"') + pop_up + hall.section)
    daemon.do("press up")
    shows(daemon, "Bins", "2")
    daemon.do("set level 3")
    shows(daemon, "Pop")
    hall.send("page/bins/set", "")
    hall.send("row/4/set", "seen")
    shows(daemon, "Pop", "", "", "seen")
    hall.send("page/set", "Page 2")
    shows(daemon, "other", "", "", "seen")
    hall.send("page/set", "wash")
    reads(daemon, "Done")
    hall.program.reload(PAGES + broker.section())
    shows(daemon, "one", "two")
    hall.has("status", "offline")


def test_a_bad_payload_gets_one_line_and_changes_nothing(broker, launch, board, pages):
    daemon = launch(config=gpio_config(), env=board.env).ready()
    hall = Hall(broker, daemon, pages)
    hall.has("light", {"state": "ON", "color_mode": "onoff", "brightness": 100})
    shows(daemon, "one", "two")
    for number in range(16):
        hall.send(f"page/p{number}/set", "x")
    bad = [("notify", '{"text": "secret", "run": 1}', "its JSON may only have text, seconds, flash or color"),
           ("notify", '{"message": "secret"}', "its JSON may only have"),
           ("notify/set", "secret", "use notify, row/N/set"),
           ("notify", "secret" * 400, "it is longer than 2048 bytes"),
           ("row/9/set", "secret", "a row's number must be from 1 to 4"),
           ("page/a b/set", "secret", "a page's name may only have letters, digits and _.-"),
           ("page/p1/set", '{"rows": secret', "it is not valid JSON"),
           ("page/more/set", "secret", "there are 16 pushed pages already"),
           ("page/set", "secret", "no page has that name"),
           ("light/set", "secret", "it must be ON, OFF, a percentage or JSON"),
           ("light/set", {"state": "OFF", "color": "red"}, "no colours")]
    for subtopic, payload, cause in bad:
        hall.send(subtopic, payload)
        hall.has_logged(cause)
        hall.send(subtopic, payload)
    hall.send("row/3/set", "end")
    shows(daemon, "one", "two", "end")
    lines = hall.program.log().splitlines()
    assert [line.split('"')[1] for line in lines] == [f"lcd/hall/{subtopic}" for subtopic, *_ in bad]
    assert "secret" not in hall.program.log()
    assert daemon.query("status")["backlight"] == 100


def test_the_log_tells_of_a_broker_that_forbids_its_topics(idle_broker, daemon, pages, folder):
    (folder / "acl").write_text("topic read #\n")
    broker = idle_broker.start(f"allow_anonymous true\nacl_file {folder / 'acl'}\n")
    program = pages(daemon, PAGES + broker.section('topic = "lcd/hall"\nhome_assistant = true'))
    wait_for(lambda: program.log().splitlines() == [
        f"lcdpages: cannot publish to {topic}: not authorized" for topic in (DISCOVERY, "lcd/hall/status")])


def test_the_light_goes_both_ways_with_night_and_an_alarm(hall, daemon):
    def light(level):
        return {"color_mode": "rgb", "color": {"r": 0, "g": 0, "b": 255},
                **({"state": "ON", "brightness": level} if level else {"state": "OFF"})}
    hall.send("light/set", {"state": "ON", "color": {"r": 0, "g": 0, "b": 255}})
    hall.has("light", light(100))
    daemon.do("night 0")
    hall.has("light", light(0))
    hall.send("notify", {"text": "Fire", "seconds": 3600, "flash": True, "color": "red"})
    reads(daemon, "Fire")
    assert daemon.query("show")["color"] == "#ff0000"
    wait_for(lambda: "Fire" in hall.home.texts("lcd/hall/screen")[-1])
    hall.has("light", light(0))
    daemon.do("clear all=on")
    hall.send("light/set", "ON")
    hall.has("light", light(100))
    for payload, level in (("40%", 40), ("off", 0), ("ON", 40), ({"state": "ON"}, 40),
                           ({"brightness": 7}, 7)):
        hall.send("light/set", payload)
        hall.has("light", light(level))
        assert daemon.query("status")["backlight"] == level


def test_keys_go_out_unless_the_display_uses_them_up(broker, launch, make_board, pages):
    panel = FrontPanel(make_board, launch)
    daemon = panel.daemon
    hall = Hall(broker, daemon, pages, file=PAGES + '[keys]\n"enter long" = { menu = "m" }\n'
                '[menus.m]\nitems = [{ text = "Item", page = "First" }]\n')
    shows(daemon, "one", "two")
    panel.turn(1)
    hall.has("key", {"event_type": "down", "turn": "clockwise"})
    panel.press(until="Item")
    panel.choose("Item")
    shows(daemon, "one", "two")
    hall.send("notify", {"text": "Note", "seconds": 3600})
    reads(daemon, "Note")
    panel.press()
    daemon.do("night 0")
    panel.press()
    daemon.do("press escape")
    hall.has("key", {"event_type": "escape", "simulated": True})
    assert hall.keys() == ["down", "enter_long", "escape"]


def test_masked_text_and_its_keys_stay_on_the_machine(broker, daemon, pages):
    hall = Hall(broker, daemon, pages, keys="home_assistant = true")
    shows(daemon, "one", "two")
    with daemon.connect() as asker:
        asker.send("ask masked=on PIN\n")
        wait_for(lambda: daemon.query("show")["masked"])
        daemon.do("press 7 3 9")
        hidden = "\n".join(row.ljust(20) for row in ("(hidden)", "", "", ""))
        hall.has("screen", hidden)
        daemon.do("press 1 enter")
        assert "7391" in asker.line()
    daemon.do("press a")
    wait_for(lambda: hall.home.texts("lcd/hall/screen")[-1].startswith("one"))
    assert hall.keys() == ["a"]
    assert {text_of([text]) for text in hall.home.texts("lcd/hall/screen")} <= {"", "one two", "(hidden)"}


def test_a_fault_goes_out_with_its_reason(broker, launch, board, pages):
    daemon = launch(config=gpio_config(read=True), env=board.env).ready()
    hall = Hall(broker, daemon, pages)
    hall.has("fault", "ok")
    board("unplug")
    hall.send("row/1/set", "Try")
    wait_for(lambda: daemon.query("status")["state"] == "fault")
    hall.has("fault", daemon.query("status")["reason"])
    board("plug")
    hall.has("fault", "ok")


def test_the_device_is_announced_changed_and_removed(broker, launch, pages):
    daemon = launch(config='[display]\nsize = "20x4"\n[simulator]\n').ready()
    hall = Hall(broker, daemon, pages, keys="home_assistant = true")
    (components,) = hall.components()
    assert {name: part["platform"] for name, part in components.items()} == {
        "message": "notify", "backlight": "light", "page": "select", "key": "event", "fault": "binary_sensor",
        "screen": "image", **{f"row_{row}": "text" for row in range(1, 5)}}
    assert components["page"]["options"] == ["First", "Page 2"]
    hall.has("page", "First")
    assert hall.home.payloads("lcd/hall/screen/image")[0].startswith(b"\x89PNG")

    hall.send("row/4/set", "low", retain=True)
    daemon.config.write_text('[display]\nsize = "16x2"\n[simulator]\n')
    daemon.process.send_signal(signal.SIGHUP)
    wait_for(lambda: len(hall.components()) == 3)
    assert hall.components()[1]["row_3"] == hall.components()[1]["row_4"] == {"platform": "text"}
    assert "row_3" not in hall.components()[2] and "unique_id" in hall.components()[2]["row_2"]

    hall.home.messages.clear()
    hall.home.publish("homeassistant/status", "online")
    hall.has("status", "online")
    assert hall.components() and hall.home.texts("lcd/hall/row/1")

    hall.program.reload(PAGES + hall.section.replace("true", "false"))
    hall.home.has(DISCOVERY, "")
    wait_for(lambda: broker.retained() == {})


@pytest.mark.once
def test_a_flood_leaves_memory_flat_and_keys_working(broker, daemon, pages):
    values = '[values.n]\ntopic = "n"\n[[page]]\nrows = ["Count ${n}"]\nseconds = "1h"\n'
    hall = Hall(broker, daemon, pages, file=values + PAGES, keys="home_assistant = true")
    hall.home.client.unsubscribe("#")

    def flood(topic):
        return subprocess.Popen(f"seq 4000 | mosquitto_pub -p {broker.open_port} -l -t {topic}", shell=True)

    def memory_after_flood(marker, presses=()):
        floods = [flood(f"lcd/hall/{to}") for to in ("row/4/set", "row/7/set", "page/x/set", "light/set")]
        floods.append(flood("n"))
        for key, text in presses:
            daemon.do(f"press {key}")
            reads(daemon, text)
        assert [each.wait() for each in floods + [flood("lcd/hall/notify")]] == [0] * 6
        # The broker may drop the marker, and each key dismisses a notification that covers it.
        wait_for(lambda: marker in daemon.lines() or hall.send("row/3/set", marker)
                 or daemon.do("press enter"))
        return int(process_status(hall.program.process.pid, "RssAnon"))
    shows(daemon, "Count --")
    # Later on, a notification that is still on its way would take the key.
    first = memory_after_flood("first", presses=[("down", "one two"), ("up", "Count")])
    assert memory_after_flood("second") < first + 256
    assert len(hall.program.log().splitlines()) <= 4 * 5, hall.program.log()
