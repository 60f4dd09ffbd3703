"""Topics as values, and the action publish, with Debian's mosquitto."""
import json
import signal

from front_panel import reads, shows
from harness import BIN, run, wait_for

PORCH = """
[values]
porch = { topic = "home/porch", format = "json", decimals = 1 }
warm = { from = "porch.temperature", as = "fahrenheit", decimals = 0 }
door = { topic = "home/door", expires = "1h" }
[[page]]
rows = ["Porch ${porch.temperature} ${warm}", "Door ${door}"]
"""


def test_a_topic_is_a_value_with_fields(broker, daemon, pages):
    home = broker.observe()
    home.publish("home/porch", {"temperature": 21.04}, retain=True)
    program = pages(daemon, broker.section() + PORCH)
    shows(daemon, "Porch 21.0 70°F", "Door --")
    home.publish("home/door", b"{bell}\xe4 ${x}\nreset\n")
    shows(daemon, "Porch 21.0 70°F", "Door {bell}ä ${x}")
    home.publish("home/porch", '{"temperature": secret')
    home.publish("home/door", "x" * 70_000)
    shows(daemon, "Porch -- --", "Door --")
    wait_for(lambda: "door has no reading: a message was longer than 64 KiB" in program.log())
    assert program.log().count("porch has no reading: it is not valid JSON") == 1
    assert "secret" not in program.log()
    home.publish("home/door", b"x" * 3_000_000)  # The broker holds this one back.
    home.publish("home/porch", "", retain=True)
    home.publish("home/door", "open")
    shows(daemon, "Porch -- --", "Door open")
    assert "Dropping too large outgoing PUBLISH" in broker.log()
    assert broker.retained() == {}  # Without control, nothing is published.


def test_values_go_stale_with_the_broker_which_is_named_once(idle_broker, daemon, pages):
    broker = idle_broker
    program = pages(daemon, broker.section() + PORCH)
    shows(daemon, "Porch -- --", "Door --")
    absent = f"lcdpages: cannot use the MQTT broker at 127.0.0.1, port {broker.port}: it refuses the " \
             "connection; it is not running, or does not listen there"
    wait_for(lambda: absent in program.log())
    broker.start().wait_for_subscription("home/porch")
    home = broker.observe()
    home.publish("home/porch", {"temperature": 5})
    home.publish("home/door", "shut")
    shows(daemon, "Porch 5.0 41°F", "Door shut")
    broker.stop()
    shows(daemon, "Porch -- --", "Door --")
    wait_for(lambda: program.log().count(absent) == 2)
    broker.start().wait_for_subscription("home/porch", times=2)
    broker.observe().publish("home/porch", {"temperature": 10})
    shows(daemon, "Porch 10.0 50°F", "Door --")  # It may have been opened meanwhile.
    assert [line for line in program.log().splitlines() if "no message has come yet" not in line] == [
        absent, "lcdpages: the MQTT broker is connected"] * 2


def test_a_replay_is_no_news(broker, daemon, pages):
    home = broker.observe("rang")
    for topic in ("home/bell", "home/level"):
        home.publish(topic, "7", retain=True)
    values = """
        [values]
        bell = { topic = "home/bell" }
        any = { topic = "home/+" }
        level = { topic = "home/level", expires = "1s" }
        live = { topic = "home/level", retained = false }
        kept = { topic = "home/level" }
        [[alert]]
        value = "bell"
        each = true
        text = ""
        publish = "rang"
        [[page]]
        rows = ["${bell} ${any} ${level} ${live} ${kept}"]
        """
    program = pages(daemon, broker.section() + values)
    shows(daemon, "7 7 -- -- 7")  # The level has come, and has expired.
    program.reload(broker.section("user = 'other'") + values)  # It connects again.
    broker.wait_for_subscription("home/level", times=2)
    home.publish("home/bell", "8")
    wait_for(lambda: daemon.lines()[0].startswith("8 8"))
    assert daemon.lines()[0] == "8 8 -- -- 7"
    home.publish("home/bell", "9")
    home.has("rang", "9")
    assert home.texts("rang") == ["8", "9"]  # Once each, though two filters match.


def test_a_reload_keeps_the_connection_and_the_readings(broker, daemon, pages):
    program = pages(daemon, broker.section() + PORCH)
    broker.wait_for_subscription("home/door")
    home = broker.observe()
    home.publish("home/door", "shut")
    home.publish("home/attic", {"temperature": 30}, retain=True)
    shows(daemon, "Porch -- --", "Door shut")
    program.reload(broker.section() + PORCH.replace("home/porch", "home/attic"))
    shows(daemon, "Porch 30.0 86°F", "Door shut")
    assert broker.log().count(" as lcdpages") == 1
    wait_for(lambda: "Received UNSUBSCRIBE from lcdpages" in broker.log())
    program.reload('page.rows = ["Alone"]')
    shows(daemon, "Alone")
    wait_for(lambda: "Received DISCONNECT from lcdpages" in broker.log())


def test_values_and_preview_listen_and_publish_nothing(idle_broker, folder):
    file = folder / "pages.toml"
    file.write_text(idle_broker.section("home_assistant = true") + PORCH)

    def lcdpages(*flags):
        return run(BIN / "lcdpages", "--config", file, "--socket", folder / "none", "--wait", "0.3", *flags)
    assert "-- (cannot use the MQTT broker: it refuses the connection" in lcdpages("--values").stdout
    idle_broker.start().observe().publish("home/porch", {"temperature": 3, "battery": 80}, retain=True)

    def listed():
        return " ".join(lcdpages("--values").stdout.split())
    wait_for(lambda: "${porch.battery} 80" in listed())
    wait_for(lambda: "door -- (no message has come yet on home/door. Waited 0.3 s" in listed())
    wait_for(lambda: "Porch 3.0 37°F" in lcdpages("--preview").stdout)
    assert list(idle_broker.retained()) == ["home/porch"]


ACTIONS = r"""
page.rows = ["Ready ${level}"]
values.level.topic = "lamp/level"
[keys]
a = { publish = "lamp/set", payload = "TOGGLE" }
b = { publish = "forbidden", payload = "1" }
c = { menu = "main" }
[menus.main]
items = [
    { text = "Scene", choices = "echo 'a \"b\"'", publish = "lamp/set", payload = '{"scene": "$CHOICE"}' },
    { text = "Level", slider = "level", publish = "lamp/level", retain = true },
]
"""


def test_keys_and_menus_publish(idle_broker, daemon, pages, folder):
    (folder / "acl").write_text("topic readwrite lamp/#\n")
    broker = idle_broker.start(f"allow_anonymous true\nacl_file {folder / 'acl'}\n")
    home = broker.observe("#")
    home.publish("lamp/level", "40", retain=True)
    program = pages(daemon, ACTIONS + broker.section())
    shows(daemon, "Ready 40")
    daemon.do("press a")
    home.has("lamp/set", "TOGGLE")
    daemon.do("press c")
    reads(daemon, ">Scene")
    daemon.do("press enter")
    reads(daemon, '>a "b"')
    daemon.do("press enter")
    wait_for(lambda: len(home.texts("lamp/set")) == 2)
    assert json.loads(home.texts("lamp/set")[1]) == {"scene": 'a "b"'}
    shows(daemon, "Ready 40")
    daemon.do("press c")
    reads(daemon, ">Scene")
    daemon.do("press down enter")
    wait_for(lambda: "█" in "".join(daemon.lines()), "the slider")
    daemon.do("press up up enter")
    home.has("lamp/level", "42")
    reads(daemon, ">Level")
    daemon.do("press escape")
    shows(daemon, "Ready 42")
    assert broker.retained() == {"lamp/level": b"42"}

    daemon.do("press b")
    reads(daemon, "not authorized")
    broker.process.send_signal(signal.SIGSTOP)
    daemon.do("press a")
    reads(daemon, "no answer")
    daemon.do("press a")
    reads(daemon, "no broker")
    assert "failed: no broker" in program.log()
