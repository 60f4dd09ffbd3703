"""The display as a device of real Home Assistant. tests/system/home-assistant runs this."""
import base64
import json
import os
import signal
import subprocess
import time
from pathlib import Path

import pytest

from front_panel import KEYS, FrontPanel, reads, shows
from harness import PATIENCE, becomes, gpio_config, stopped, wait_for

PAGES = """
values.outside.topic = "ha/sensor/outside/state"
[[page]]
name = "Küche"
seconds = "1h"
rows = ["one", "two"]
[[page]]
seconds = "1h"
rows = ["Outside ${outside}"]
"""
COMMON = ["binary_sensor.lcd_hall_fault", "event.lcd_hall_key", "image.lcd_hall_screen",
          "light.lcd_hall_backlight", "notify.lcd_hall_message", "select.lcd_hall_page"]
# These are of its own network, and of the broker that a test stops.
NOT_OF_THE_DEVICE = ("homeassistant.components.network", "Error returned from MQTT server")


def entities(rows):
    return COMMON + [f"text.lcd_hall_row_{row}" for row in range(1, rows + 1)]


class HomeAssistant:
    def __init__(self, folder, broker):
        self.folder, self.broker = folder / "home-assistant", broker
        self.folder.mkdir()
        self.start()

    def start(self):
        host = Path(__file__).with_name("host.py")
        with open(self.folder / "log", "a") as log:
            self.process = subprocess.Popen(
                [os.environ["HOME_ASSISTANT_PYTHON"], "-I", host, self.folder, str(self.broker.open_port)],
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log, text=True)
        self.ask("states")

    def stop(self):
        self.process.communicate(timeout=PATIENCE)

    def log(self):
        return (self.folder / "log").read_text()

    def ask(self, *request):
        print(json.dumps(request), file=self.process.stdin, flush=True)
        reply = self.process.stdout.readline()
        assert reply, self.log()
        return json.loads(reply)

    def call(self, entity, service, **data):
        self.ask("call", entity.split(".")[0], service, {"entity_id": entity, **data})

    def becomes(self, read, expected):
        becomes(read, expected, self.log)

    def has(self, entity, **expected):
        self.becomes(lambda: {key: self.ask("states").get(entity, {}).get(key) for key in expected}, expected)

    def has_available(self, expected):
        self.becomes(lambda: sorted(name for name, entity in self.ask("states").items()
                                    if "lcd" in name and entity["state"] != "unavailable"), expected)

    def has_registered(self, expected):
        self.becomes(lambda: self.ask("registered"),
                     {"entities": expected, "devices": ["LCD hall"] if expected else []})


@pytest.fixture
def home(folder, broker):
    started = HomeAssistant(folder, broker)
    yield started
    started.stop()
    assert [line for line in started.log().splitlines()
            if not any(words in line for words in NOT_OF_THE_DEVICE)] == []


def file_for(broker, wanted="true"):
    return PAGES + broker.section(f'topic = "lcd/hall"\nhome_assistant = {wanted}')


def test_each_entity_works_both_ways(home, broker, daemon, pages):
    pages(daemon, file_for(broker))
    home.has_registered(entities(4))
    home.has_available(entities(4))

    home.has("text.lcd_hall_row_3", state="")
    home.call("text.lcd_hall_row_3", "set_value", value="Grüße {{ x }}")
    shows(daemon, "one", "two", "Grüße {{ x }}")
    home.has("text.lcd_hall_row_3", state="Grüße {{ x }}")
    home.call("text.lcd_hall_row_3", "set_value", value="")
    shows(daemon, "one", "two")
    home.has("text.lcd_hall_row_3", state="")

    home.has("select.lcd_hall_page", state="Küche", options=["Küche", "Page 2"])
    home.ask("set", "sensor.outside", "-4.5")
    home.call("select.lcd_hall_page", "select_option", option="Page 2")
    shows(daemon, "Outside -4.5")
    home.has("select.lcd_hall_page", state="Page 2")
    for topic, payload in (("page/wash/set", "Washer"), ("page/set", "wash")):
        home.ask("call", "mqtt", "publish", {"topic": f"lcd/hall/{topic}", "payload": payload})
    home.has("select.lcd_hall_page", state="wash", options=["Küche", "Page 2", "wash"])
    home.ask("call", "mqtt", "publish", {"topic": "lcd/hall/page/wash/set", "payload": ""})
    home.has("select.lcd_hall_page", state="Küche", options=["Küche", "Page 2"])

    home.call("light.lcd_hall_backlight", "turn_on", brightness_pct=40, rgb_color=[255, 128, 0])
    home.has("light.lcd_hall_backlight", state="on", brightness=102, rgb_color=[255, 128, 0])
    assert [daemon.query("status")[key] for key in ("backlight", "color")] == [40, "#ff8000"]
    home.call("light.lcd_hall_backlight", "turn_off")
    home.has("light.lcd_hall_backlight", state="off")
    home.call("light.lcd_hall_backlight", "turn_on")
    home.has("light.lcd_hall_backlight", state="on", brightness=102)
    daemon.do("backlight color=blue 100")
    home.has("light.lcd_hall_backlight", brightness=255, rgb_color=[0, 0, 255])

    before = home.ask("picture", "image.lcd_hall_screen")
    home.call("notify.lcd_hall_message", "send_message", message='{"text": "Post", "seconds": 600}')
    reads(daemon, "Post")
    wait_for(lambda: home.ask("picture", "image.lcd_hall_screen") != before)
    assert base64.b64decode(before).startswith(b"\x89PNG")
    daemon.do("press enter")
    home.call("notify.lcd_hall_message", "send_message", message="Dinner is ready")
    reads(daemon, "Dinner is ready")
    daemon.do("press enter", "press made-up", "press long=on escape")
    home.has("event.lcd_hall_key", event_type="escape_long")


def test_the_guides_yaml(home, broker, daemon, pages):
    pages(daemon, file_for(broker))
    home.has_available(entities(4))
    assert set(home.ask("not recorded")) < set(entities(4))
    for state in ("off", "on"):
        home.ask("set", "binary_sensor.letter_box", state)
    reads(daemon, "The post is here")
    assert daemon.query("status")["backlight_reason"] == "alarm"


def test_real_keys_a_plain_light_and_a_fault(home, broker, launch, make_board, pages):
    panel = FrontPanel(make_board, launch)
    panel.daemon.config.write_text(gpio_config(read=True) + KEYS)
    panel.daemon.stop()
    panel.daemon.start()
    pages(panel.daemon.ready(), file_for(broker))
    home.has("light.lcd_hall_backlight", state="on", supported_color_modes=["onoff"])
    home.has_available(entities(4))
    panel.turn(1)
    home.has("event.lcd_hall_key", event_type="down", turn="clockwise")
    home.call("light.lcd_hall_backlight", "turn_off")
    home.has("light.lcd_hall_backlight", state="off")

    home.has("binary_sensor.lcd_hall_fault", state="off")
    panel.board("unplug")
    panel.daemon.lcdctl("write", "1", "Try")
    home.has("binary_sensor.lcd_hall_fault", state="on")
    home.has("binary_sensor.lcd_hall_fault", reason=panel.daemon.query("status")["reason"])
    panel.board("plug")
    home.has("binary_sensor.lcd_hall_fault", state="off")


def test_it_is_right_after_a_restart_of_each_party(home, broker, daemon, pages):
    def is_right():
        home.has_available(entities(4))
        home.has("text.lcd_hall_row_1", state="")
        home.has("text.lcd_hall_row_2", state="Kept")
        home.has("select.lcd_hall_page", state="Küche")
        home.has("light.lcd_hall_backlight", state="on")
        shows(daemon, "one", "Kept")
    program = pages(daemon, file_for(broker))
    home.has_available(entities(4))
    home.call("text.lcd_hall_row_2", "set_value", value="Kept")
    is_right()

    for end in (signal.SIGTERM, signal.SIGKILL):
        program.process.send_signal(end)
        program.process.wait()
        home.has_available([])
        program = pages(daemon, file_for(broker))
        is_right()

    daemon.kill()
    home.has_available([])
    daemon.start()
    daemon.ready()
    is_right()

    with stopped(daemon):
        wait_for(lambda: "waiting, since" in program.log().splitlines()[-1],
                 clock=lambda: time.monotonic() / 3)
        home.has_available([])
    is_right()

    home.stop()
    home.start()
    is_right()

    broker.stop()  # It keeps no retained message.
    home.has_available([])
    broker.start()
    is_right()


def test_a_change_of_size_and_the_removal(home, broker, launch, pages):
    def resize(size):
        daemon.config.write_text(f'[display]\nsize = "{size}"\n[simulator]\n')
        daemon.process.send_signal(signal.SIGHUP)
    daemon = launch(config="[simulator]\n").ready()
    program = pages(daemon, file_for(broker))
    home.has_available(entities(4))
    resize("16x2")
    home.has_registered(entities(2))
    resize("20x4")
    home.has_available(entities(4))

    home.stop()  # As when it runs on the board whose module is changed.
    program.stop()
    resize("16x2")
    wait_for(lambda: len(daemon.lines()) == 2)
    program = pages(daemon, file_for(broker))
    broker.observe("#").has("lcd/hall/status", "online")
    home.start()
    home.has_registered(entities(2))
    home.has_available(entities(2))

    program.reload(file_for(broker, "false"))
    home.has_registered([])
    assert broker.retained("lcd/#") == {}
