"""The events of soak.py. Each waits for its own effect, raises if none comes, and leaves the page showing."""
import functools
import json
import time

from soak_crowd import crowd
from soak_rig import ENTER, F1, PLAY, SONGS, TOPIC, daemon_config

from front_panel import bouncing
from harness import wait_for

FAULTS = [["glitch", 9], ["scramble", 3], ["plug"], ["fail-calls", 1]]


def figure_changes(letter, rig):
    before = rig.figure(letter)
    wait_for(lambda: rig.figure(letter) not in (None, before), f"another figure after {letter}")


def new_song(rig):
    """Songs also end by themselves, so the screen is compared with what plays now."""
    before = int(rig.mpd.status()["song"])
    rig.mpd.do("play", (before + len(SONGS) // 2) % len(SONGS))
    wait_for(lambda: before != int(rig.mpd.status()["song"]) == rig.figure("T"), "the new song's title")


def mqtt_value(rig):
    number = next(rig.numbers)
    rig.home.publish("home/room", {"mark": number, "humidity": 40})
    rig.shows_figure("R", number)


def mqtt_notification(rig):
    text = f"Post {next(rig.numbers)}"
    rig.home.publish(f"{TOPIC}/notify", {"text": text, "seconds": 60, "flash": True})
    dismiss(rig, text)


def mqtt_row(rig):
    text = f"Bins {next(rig.numbers)}"
    rig.home.publish(f"{TOPIC}/row/3/set", text)
    rig.shows(text)
    rig.home.has(f"{TOPIC}/row/3", text)
    wait_for(lambda: text in "".join(rig.home.texts(f"{TOPIC}/screen")[-1:]), "the published screen")
    rig.home.publish(f"{TOPIC}/row/3/set", "")
    rig.shows_figure("E", rig.edition)


def mqtt_page(rig):
    text = f"Washer {next(rig.numbers)}"
    rig.home.publish(f"{TOPIC}/page/extra/set", {"rows": [text], "expires": "1h"})
    rig.home.publish(f"{TOPIC}/page/set", "extra")
    rig.shows(text)
    rig.home.publish(f"{TOPIC}/page/extra/set", "")
    rig.shows_figure("E", rig.edition)


def mqtt_light(rig):
    for state in ("OFF", "ON"):
        rig.home.publish(f"{TOPIC}/light/set", state)
        wait_for(lambda: json.loads(rig.home.texts(f"{TOPIC}/light")[-1])["state"] == state, "the light")


def home_assistant_starts(rig):
    """It gets the device's description again, and pictures of the screen."""
    def count(part):
        return sum(part in message.topic for message in list(rig.home.messages))
    before = {part: count(part) for part in ("homeassistant/device/", "/screen/image")}
    rig.home.publish("homeassistant/status", "online")
    wait_for(lambda: all(count(part) > before[part] for part in before), "the device and a picture")


def dismiss(rig, text):
    rig.shows(text)
    rig.tap(ENTER)
    rig.shows_figure("E", rig.edition)


def alert_of_a_message(rig):
    number = next(rig.numbers)
    rig.home.publish("home/bell", str(number))
    dismiss(rig, f"Ring {number}")


def alert_until_clear(rig):
    heat, note = 100 + next(rig.numbers), rig.folder / "alerted"
    rig.daemon.do(f"set heat {heat}")
    rig.shows(f"Hot {heat}")
    wait_for(lambda: note.exists() and note.read_text() == f"{heat}\n", "the alert's command")
    rig.daemon.do("set heat 0")
    rig.shows_figure("E", rig.edition)


def night(rig):
    def is_night():
        return rig.daemon.query("status")["backlight_reason"] == "night"
    hour = time.localtime().tm_hour
    rig.reload_pages(f'[night]\nfrom = "{(hour - 2) % 24:02}:00"\nto = "{(hour + 3) % 24:02}:00"\n')
    wait_for(is_night, "the night")
    rig.reload_pages()
    wait_for(lambda: not is_night(), "the day")


def knob_sets_volume(rig):
    before = int(rig.mpd.status()["volume"])
    clicks = -3 if before > 50 else 3
    rig.turn(clicks)
    rig.shows_figure("V", before + 2 * clicks)


def key_pauses(rig):
    published = len(rig.home.texts(f"{TOPIC}/key"))
    for state in ("paused", "playing"):
        rig.tap(PLAY)
        rig.shows(state)
    wait_for(lambda: len(rig.home.texts(f"{TOPIC}/key")) >= published + 2, "the published keys")


def wait_for_command(rig):
    wait_for((rig.folder / "ran").exists, "the command")
    (rig.folder / "ran").unlink()


def long_press_runs_command(rig):
    rig.board("contacts", *bouncing(F1, True))
    wait_for_command(rig)
    rig.board("contacts", *bouncing(F1, False), 30_000)


def choose_in_menu(rig, item):
    rig.tap(ENTER)
    rig.shows("Menu")
    rig.choose(item)


def menu_runs_command(rig):
    choose_in_menu(rig, "Command")
    wait_for_command(rig)
    rig.shows_figure("E", rig.edition)


def menu_publishes_choice(rig):
    before = len(rig.home.texts("home/scene"))
    choose_in_menu(rig, "Scene")
    rig.shows("Film")
    rig.choose("Film")
    wait_for(lambda: rig.home.texts("home/scene")[before:] == ["Film"], "the published choice")
    rig.shows_figure("E", rig.edition)


def menu_moves_slider(rig):
    before = int((rig.folder / "level").read_text())
    clicks = -4 if before > 50 else 4
    choose_in_menu(rig, "Level")
    wait_for(lambda: "Menu" not in rig.screen(), "the list's end")
    rig.shows(str(before))  # A sign to wait may come first, which would take the clicks.
    rig.turn(clicks)
    rig.press()
    rig.shows("Menu")
    rig.choose("← Back")
    rig.shows_figure("L", before + clicks)


def mixed_clients(rig):
    """With no fault, so that their timing is judged."""
    with crowd(rig):
        wait_for(lambda: rig.daemon.query("status")["layers"] > 10, "the clients' layers")
        time.sleep(1)


def module_fault(fault, rig):
    def troubles():
        """A failed call for the backlight is an error, but needs no repair."""
        return rig.daemon.query("status")["repairs"] + rig.daemon.log().count("error:")
    with crowd(rig):
        before = troubles()
        if violations := rig.take_violations():
            raise RuntimeError(f"timing violations that no fault explains, before {fault[0]}: {violations}")
        try:
            rig.board(*fault)
            wait_for(lambda: troubles() > before and rig.daemon.query("status")["state"] == "ok", "a repair")
            rig.daemon.do()
        finally:
            rig.take_violations()
    time.sleep(0.5)  # For so long after a fault, a menu ignores keys.


def reload_daemon(rig):
    """Another check_seconds makes it open the module and the keys anew."""
    number = next(rig.numbers)
    rig.reload_daemon(daemon_config(1 + number % 2 / 10, f"[glyphs]\nown{number} = {[number % 32] * 8}\n"))
    wait_for(lambda: f"own{number}" in [glyph["name"] for glyph in rig.daemon.query("glyphs")["glyphs"]],
             "the new glyph")
    rig.daemon.ready()
    figure_changes("M", rig)


def reload_daemon_with_mistake(rig):
    key, good = f"mistake{next(rig.numbers)}", rig.daemon.config.read_text()
    try:
        rig.reload_daemon(f"{key} = 1\n{good}")
        wait_for(lambda: key in rig.daemon.log(), "the daemon's complaint")
    finally:
        rig.daemon.config.write_text(good)
    figure_changes("M", rig)


def reload_pages_with_mistake(rig):
    key, good = f"mistake{next(rig.numbers)}", rig.pages.config.read_text()
    try:
        rig.pages.reload(f"{key} = 1\n{good}")
        wait_for(lambda: key in rig.pages.log(), "the complaint of lcdpages")
    finally:
        rig.pages.config.write_text(good)
    figure_changes("M", rig)


def restart_daemon(rig):
    rig.daemon.stop()
    rig.daemon.start()
    rig.daemon.ready()
    rig.bus.wait_for_name()
    rig.wait_until_connected()


def restart_pages(rig):
    rig.pages.stop()
    rig.start_pages()
    rig.wait_until_connected()


def restart_mpd(rig):
    rig.mpd.stop()
    try:
        rig.shows("stopped")
    finally:
        rig.start_mpd()
    rig.wait_until_connected()


def restart_broker(rig):
    rig.broker.stop()
    try:
        rig.shows("M--")
    finally:
        rig.start_broker()
    rig.wait_until_connected()


EVENTS = {
    "a new song": new_song,
    "the end of a song": functools.partial(figure_changes, "T"),
    "a command's value": functools.partial(figure_changes, "C"),
    "a stream's value": functools.partial(figure_changes, "S"),
    "an MQTT value": mqtt_value,
    "an MQTT notification": mqtt_notification,
    "an MQTT row": mqtt_row,
    "an MQTT page": mqtt_page,
    "the light by MQTT": mqtt_light,
    "Home Assistant's start": home_assistant_starts,
    "an alert that a key dismisses": alert_of_a_message,
    "an alert that clears": alert_until_clear,
    "a night": night,
    "the knob, for the volume": knob_sets_volume,
    "a key, for a pause": key_pauses,
    "a long press, for a command": long_press_runs_command,
    "a menu's command": menu_runs_command,
    "a menu's choices": menu_publishes_choice,
    "a menu's slider": menu_moves_slider,
    "mixed clients": mixed_clients,
    **{f"the fault {fault[0]}": functools.partial(module_fault, fault) for fault in FAULTS},
    "a reload of the daemon": reload_daemon,
    "a bad reload of the daemon": reload_daemon_with_mistake,
    "a reload of lcdpages": lambda rig: rig.reload_pages(),
    "a bad reload of lcdpages": reload_pages_with_mistake,
}
RESTARTS = {"daemon": restart_daemon, "lcdpages": restart_pages, "mpd": restart_mpd,
            "mosquitto": restart_broker}
LAST_CHECKS = ["a new song", "an MQTT value", "the knob, for the volume"]


def events_that_keep(program):
    return EVENTS | {f"a restart of {name}": restart for name, restart in RESTARTS.items() if name != program}
