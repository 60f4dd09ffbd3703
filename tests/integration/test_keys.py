"""Buttons, the knob and the plate's keys, and what they do with no menu open."""
import signal
import subprocess

import pytest

from front_panel import KEYS, bouncing, detent, heard, listen
from harness import BIN, BUS_OBJECT, gpio_config, run, running, times_asleep, wait_for

PLATE = '[display]\nsize = "16x2"\n[i2c]\nboard = "adafruit-plate"\n'


@pytest.mark.parametrize("config, chips", [
    (gpio_config() + KEYS, [(0, "pinctrl-bcm2711")]), ("[i2c]\n" + KEYS, [(0, "pinctrl-bcm2711")]),
    ('[i2c]\n[keys]\nEnter = "bank0:4"\nencoder = ["GPIO20", "GPIO24"]', [(n, f"bank{n}") for n in range(3)]),
], ids=["gpio", "i2c", "three chips"])
def test_a_bouncing_button_and_a_knob(make_board, launch, config, chips):
    board = make_board(chips=chips)
    daemon = launch(config=config, env=board.env).ready()
    knob = (20, 24 if len(chips) > 1 else 21)
    with listen(daemon) as listener:
        board("contacts", *bouncing(4, True))
        assert heard(listener) == "enter press" and listener.event()["action"] == "repeat"
        assert "enter is closed" in daemon.ok("doctor")
        board("contacts", *bouncing(4, False))
        assert heard(listener) == "enter release"
        for _ in range(5):
            board("contacts", *detent(*knob), *detent(*reversed(knob)))
            events = [heard(listener) for _ in range(4)]
            assert events == ["down press", "down release", "up press", "up release"]
    assert board()["violations"] == {}
    devices = run(BIN / "hd44780d", "--list-devices", "--config", daemon.config, env=board.env).stdout
    assert devices.count("gpiochip") == len(chips)


def test_a_press_counts_though_it_is_over_before_the_line_can_be_read(board, launch):
    daemon = launch(config=gpio_config() + KEYS, env=board.env).ready()
    with listen(daemon) as listener:
        board("stall", "on")
        naps = times_asleep(daemon.process.pid)
        board("contacts", *bouncing(4, True))
        wait_for(lambda: times_asleep(daemon.process.pid) > naps + 10, "the daemon to wait for the level")
        board("contacts", *bouncing(4, False))
        board("stall", "off")
        board("contacts", "+19")
        assert heard(listener) == "enter press" and heard(listener) == "enter release"
        assert heard(listener) == "play press"


def test_the_plate_has_keys_and_a_brown_out_presses_none(board_for, launch):
    board = board_for(PLATE)
    daemon = launch(config=PLATE.replace("\n[i2c]", "\ncheck_seconds = 0.5\n[i2c]"), env=board.env).ready()
    with listen(daemon) as listener:
        for bit, name in enumerate(["enter", "right", "down", "up", "left"]):
            board("plate-keys", 1 << bit)
            daemon.do(f"write 1 {name}")
            assert heard(listener) == f"{name} press"
            board("plate-keys", 0)
            assert heard(listener) == f"{name} release" and board.text()[0] == name
        assert board()["violations"] == {}
        board("plug")
        wait_for(lambda: board.text()[0] == "left")
        daemon.do("press last")
        assert heard(listener) == "last press"


@pytest.mark.once
def test_the_plates_keys_are_polled_while_a_paint_waits_for_its_budget(board_for, launch):
    """It counts the bytes that write nothing: 19 for such a paint, and 3 for each of four polls after it."""
    board = board_for(PLATE)
    daemon = launch(config=PLATE.replace("\n[i2c]", "\ncheck_seconds = 0\n[i2c]"), env=board.env).ready()
    daemon.do(*(f"write scroll=loop speed=50 {row} Every step repaints this whole row." for row in (1, 2)))

    def bytes_and_paints():
        state = board()
        return state["i2c_bytes"] - state["i2c_bytes_written"], daemon.query("status")["paints"]

    def bytes_for_each_paint():
        bytes_before, paints_before = bytes_and_paints()
        wait_for(lambda: daemon.query("status")["paints"] >= paints_before + 5)
        count, paints = bytes_and_paints()
        return (count - bytes_before) / (paints - paints_before)
    wait_for(lambda: bytes_for_each_paint() > 24, "two polls between paints", daemon.own_time)


def test_doctor_names_a_stuck_key_which_presses_nothing(board, launch):
    board("contacts", "+19")
    daemon = launch(config=gpio_config() + KEYS, env=board.env).ready()
    assert "play is stuck" in daemon.lcdctl("doctor").stdout
    with listen(daemon) as listener:
        board("contacts", "-19", "+4")
        assert heard(listener) == "enter press"
    daemon.stop()
    result = daemon.lcdctl("doctor", "--config", daemon.config, env=board.env)
    assert "enter is stuck" in result.stdout and "play is open" in result.stdout


def test_a_line_that_is_held_is_named_and_the_text_still_shows(board, launch):
    board("hold", 19, "spi1")
    status, message = launch(config=gpio_config() + KEYS, env=board.env).failure()
    assert status == 69 and "(keys.play)" in message and "spi1" in message
    daemon = launch("--wait-for-hardware", config=gpio_config() + KEYS, env=board.env).ready()
    daemon.do("write 1 Shown")
    assert "keys do not work" in daemon.lcdctl("menu", "a", "--timeout", "10ms").stderr
    daemon.config.write_text(gpio_config() + "[keys]\nenter = 4")
    daemon.process.send_signal(signal.SIGHUP)
    wait_for(lambda: "reloaded" in daemon.log())
    with listen(daemon) as listener:
        board("contacts", "+4")
        assert heard(listener) == "enter press"


@pytest.mark.parametrize("keys, complaint", [
    ("up = 25", "used twice"), ("encoder = [20]", "two lines"), ('"a b" = 4', "a key's name"),
    ("plate = true", "applies only"), ("encoder_changes = 3", "4 or 2")])
def test_keys_that_cannot_work_are_refused(launch, keys, complaint):
    status, message = launch(config=gpio_config() + "[keys]\n" + keys).failure()
    assert status == 78 and complaint in message


def test_a_key_wakes_the_light_or_dismisses_or_turns_the_page(daemon):
    for page in "abc":
        daemon.do(f"layer rotate=1h {page}", f"write layer={page} 1 {page}")
    daemon.do("notify ttl=1h News", "backlight ttl=1s 40")
    wait_for(lambda: daemon.query("show")["backlight"] == 0)
    daemon.stop()
    daemon.start()
    with listen(daemon.ready()) as listener, daemon.connect() as client:
        client.send("press left\nshow\npress down\nshow\n")
        (_, woken, _, dismissed) = (client.line() for _ in range(4))
        assert '"backlight":40' in woken and "News" in woken and "News" not in dismissed
        assert heard(listener) == "down press"
    daemon.do("backlight off")
    for key, page in (("down", "b"), ("right", "c"), ("down", "a"), ("up", "c"), ("play", "c")):
        daemon.ok("press", key)
        assert daemon.lines()[0] == page and daemon.query("show")["backlight"] == 0


def test_listeners_of_every_kind_hear_and_a_deaf_one_holds_up_nobody(on_bus, bus):
    watch = ["dbus-monitor", "--address", bus.address, f"interface='{BUS_OBJECT[2]}',member='Key'"]
    with listen(on_bus) as deaf, running(*watch, stdout=subprocess.PIPE, text=True) as monitor:
        assert "NameAcquired" in monitor.stdout.readline()
        bus.call("Press", "sa{sv}", "Play", 0)
        assert any('"Play"' in line for line in monitor.stdout)
        monitor.kill()
        on_bus.do(*["press" + " x" * 256] * 40)
        assert heard(deaf) == "Play press"
        script = '"$0" --socket "$1" keys | head -n 1'
        with running("sh", "-c", script, BIN / "lcdctl", on_bus.socket, stdout=subprocess.PIPE) as keys:
            wait_for(lambda: on_bus.do("press UP") or keys.poll() is not None)
            assert keys.stdout.read() == b"up\n"
