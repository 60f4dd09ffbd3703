"""The light's wishes together: a timeout, the night, a page, an alarm, a reload and a restart."""
import json
import signal

import pytest

from front_panel import asks_for
from harness import check_config, gpio_config, wait_for, zone_at
from test_key_routing import taker_of
from test_pages import page, shows

NIGHT = "[night]\nfrom = '22:30'\nto = '7:00'\nbacklight = {}\n"


def light_is(daemon, percent, reason):
    def is_so():
        screen = daemon.query("show")
        return (screen["backlight"], screen["backlight_reason"]) == (percent, reason)
    wait_for(is_so, f"{percent}% for the {reason}")


def can_be_read(daemon):
    screen = daemon.query("show")
    return screen["backlight"] > 0 and screen["display"]


def key_lights_it(daemon):
    with daemon.connect() as client:
        client.send("press x\nshow\n")
        return client.line() == "ok" and json.loads(client.line()[3:])["backlight"] > 0


def test_the_configured_timeout_holds_by_night_and_after_a_kill_a_restart_and_a_reload(board, launch, pages):
    daemon = launch(config=gpio_config(backlight='gpio = 16\ntimeout = "300ms"'), env=board.env).ready()

    def times_out_again():
        light_is(daemon, 0, "timeout")
        wait_for(lambda: not board()["high"][16])
        assert key_lights_it(daemon)
        light_is(daemon, 0, "timeout")

    times_out_again()
    program = pages(daemon, page("'a'") + NIGHT.format(5), TZ=zone_at(1))
    shows(daemon, "a")
    times_out_again()
    assert "because of the timeout" in daemon.ok("status") and "timed out" in daemon.ok("doctor")
    program.process.kill()
    program.process.wait()
    times_out_again()
    daemon.kill()
    daemon.start()
    daemon.ready()
    times_out_again()
    daemon.config.write_text(gpio_config())
    daemon.process.send_signal(signal.SIGHUP)
    light_is(daemon, 100, "level")


def test_the_night_and_a_pages_level_end_with_their_client(daemon, pages):
    daemon.do("backlight 60")
    program = pages(daemon, page("'a'") + NIGHT.format(5), TZ=zone_at(1))
    light_is(daemon, 5, "night")
    daemon.do("reset", "backlight ttl=50ms then=previous on")
    light_is(daemon, 5, "night")
    with asks_for(daemon, "layer held=on backlight=2 dim") as client:
        client.do("write layer=dim 1 Dim")
        light_is(daemon, 2, "page")
    light_is(daemon, 5, "night")
    program.process.kill()
    program.process.wait()
    light_is(daemon, 100, "level")


def test_a_menu_is_lit_at_night_and_its_first_key_counts(client, daemon):
    daemon.do("night 0")
    client.send("menu a b\n")
    light_is(daemon, 100, "screen")
    daemon.do("press down enter")
    assert json.loads(client.line()[3:])["item"] == "b"


@pytest.mark.parametrize("dark", ["night 0", "backlight ttl=0.1 on", "backlight off", "display off"])
def test_a_message_over_a_menu_can_be_read_as_the_menu_can(client, daemon, dark):
    daemon.do(dark)
    wait_for(lambda: not can_be_read(daemon), "the dark")
    client.send("menu a b\n")
    light_is(daemon, 100, "screen")
    daemon.do("notify ttl=1h Delivery")
    assert daemon.lines()[0] == "Delivery" and can_be_read(daemon)
    assert taker_of(daemon, "enter") == "notification"


def test_an_oled_goes_blank_at_night_and_a_key_wakes_it(board_for, launch, pages):
    config = gpio_config(display='controller = "ws0010"', backlight="")
    board = board_for(config)
    daemon = launch(config=config, env=board.env).ready()
    program = pages(daemon, page("'a'") + page("'b'") + NIGHT.format(0), TZ=zone_at(1))
    wait_for(lambda: daemon.lines()[0] == "a" and not daemon.query("show")["display"])
    assert "night has blanked the OLED" in daemon.lcdctl("write", 2, "Unseen").stderr
    assert board.text() == [""] * 4 and taker_of(daemon, "down") == "light"
    assert board.text()[:2] == ["a", "Unseen"] and program.log() == "" and board()["violations"] == {}


def test_a_light_that_nothing_switches_spends_no_key_and_is_named(board, launch, pages, folder):
    daemon = launch(config=gpio_config(backlight=""), env=board.env).ready()
    program = pages(daemon, page("'a'") + page("'b'") + NIGHT.format(0), TZ=zone_at(1))
    light_is(daemon, 0, "night")
    shows(daemon, "a")  # The pages take keys only once they show.
    assert "nothing darkens it" in program.log() and taker_of(daemon, "down") == "pages"
    result = check_config(folder, gpio_config(backlight="timeout = 30"))
    assert "nothing switches" in result.stderr


def test_watchers_tell_the_level_from_an_alarms_blinking(on_bus, bus):
    on_bus.do("backlight 40")
    with asks_for(on_bus, "watch") as watcher:
        on_bus.ok("notify", "Ring", "--blink", "--ttl", "1h")
        screens = [watcher.event() for _ in range(10)]
    assert {screen["backlight"] for screen in screens} == {0, 40}
    assert {(screen["backlight_level"], screen["backlight_reason"]) for screen in screens} == {(40, "alarm")}
    assert (bus.get("BacklightLevel"), bus.get("BacklightReason")) == (40, "alarm")
    assert taker_of(on_bus, "enter") == "notification"


def test_a_bar_with_a_range_is_scaled_and_clamped(daemon):
    daemon.do("bar min=15 max=25 1 20°C", "bar max=2000 2 1.5k", "bar min=-10 3 -40")
    daemon.ok("bar", 4, "--max", 300, input="7 W\n450 W\n")
    assert daemon.lines() == ["█" * 10, "█" * 15, "", "█" * 20]


def test_the_user_is_told_who_else_holds_the_light(daemon):
    assert daemon.lcdctl("night", 5).stderr == daemon.lcdctl("night", "end").stderr == ""
    with asks_for(daemon, "night held=on 10"):
        assert "dims the backlight to 10% for the night" in daemon.lcdctl("night", "end").stderr
    daemon.do("layer backlight=0 dark", "write layer=dark 1 Dark")
    assert "keeps the light at 0%" in daemon.lcdctl("backlight", "on").stderr
