"""Follows each guide from its first block to its last, and takes its pictures."""
import contextlib
import re

import pytest

from camera import film, linger, picture
from front_panel import Controls, reads, shows, text_of
from harness import SOURCE, wait_for
from manual import Reader
from mpd_server import Station
from pretend_machine import CONFIG, PAGES_FILE
from test_page_examples import OpenMeteo, is_clock, nas_on, set_room
from test_page_values import add_files

pytestmark = pytest.mark.once


@pytest.fixture
def follow(make_machine):
    """Returns the reader, the machine and its daemon."""
    with contextlib.ExitStack() as readers:
        def start(guide, size):
            machine = make_machine(size)
            machine.daemon.do("write 1 Hello")  # The first guide leaves a text behind.
            return readers.enter_context(Reader(f"guides/{guide}", machine)), machine, machine.daemon
        yield start


def controls_of(machine):
    """As the guides wire them."""
    return Controls(machine.board, machine.daemon, knob=(5, 6), button=13)


def matches(daemon, pattern):
    wait_for(lambda: re.fullmatch(pattern, text_of(daemon.lines())), pattern)


def turn_to(daemon, text):
    """Turns the pages until one reads that. It waits for each, or it would turn too far."""
    def reads_it():
        before = daemon.lines()
        if text in text_of(before):
            return True
        daemon.do("press down")
        wait_for(lambda: daemon.lines() != before, "the next page")
        return False
    wait_for(reads_it, text)


def test_each_guide_has_a_test():
    names = [page.stem.replace("-", "_") for page in (SOURCE / "docs/guides").iterdir()]
    assert names and [name for name in names if f"test_{name}" not in globals()] == []


def test_first_text(follow):
    reader, machine, daemon = follow("first-text", "16x2")
    reader.leave_out("sh", "tools/package")
    daemon.stop()
    reader.run()
    for config in (machine.text_of("set-up.toml"), reader.take("toml")):
        daemon.kill()
        machine.save(CONFIG, config)
        daemon.start()
        daemon.ready().do(f"write 1 {len(config)}")
        assert machine.board.text() == [str(len(config)), ""]
    reader.run()
    reader.run()
    assert daemon.lines() == ["    Hello ♥", "Größe, café, 5°C"]
    picture(daemon, "first-text.png")
    assert "Dinner is ready" in reader.run()
    shows(daemon)
    assert "problem" not in reader.run()


def test_status_display(follow):
    reader, machine, daemon = follow("status-display", "20x4")
    sensor = "sys/class/thermal/thermal_zone0"
    add_files(machine.board, sensor, type="cpu-thermal", temp=48000)
    reader.save("toml", PAGES_FILE)
    reader.run()
    matches(daemon, r"(?!Hello).* 1[23]:\d\d .* CPU \S+ \d+% Disk \S+ \d+%")
    linger(2)  # Until the processor is at rest.
    picture(daemon, "status.png")
    reader.add_to(PAGES_FILE)
    reader.run()
    turn_to(daemon, "Uptime")
    matches(daemon, r"Linux .*\d.* Uptime \d.*")
    reader.add_to(PAGES_FILE)
    machine.run("sudo systemctl reload lcdpages")
    add_files(machine.board, sensor, temp=81000)
    reads(daemon, "CPU at 81°C")
    assert re.search(r"kernel +\d", reader.run())


def test_radio(follow):
    reader, machine, daemon = follow("radio", "16x2")
    controls = controls_of(machine)
    machine.mpd.add_song("song.wav", title="Clair de lune")
    with Station("Radio Jazz") as jazz, Station("News") as news:
        machine.replacements.update({"http://radio.example/jazz": jazz.url,
                                     "http://radio.example/news": news.url})
        jazz.title = "Dvořák: Humoresque, for swing trio"
        reader.add_to(CONFIG)
        reader.run()
        for command in reader.take("sh").splitlines():
            machine.run(command)
        machine.mpd.do("setvol", 60)
        reader.run()
        wait_for(lambda: is_clock(daemon.lines()), "the clock")
        with film(daemon, "radio.gif"):
            linger(1.5)
            controls.press(until=">Jazz")
            for station in ("News", "Back", "Jazz"):
                linger(0.8)
                controls.turn(1)
                reads(daemon, station)
            linger(0.8)
            controls.press()
            reads(daemon, "♪ Dvo")
            linger(8)
            for volume in range(62, 72, 2):
                controls.turn(1)
                reads(daemon, f"Volume {volume}%")
                linger(0.25)
            linger(1.5)
        machine.mpd.play("song.wav")  # Before the stations go, or an alert would take the next keys.
    reads(daemon, "Clair de lune")
    machine.mpd.seek(83)
    matches(daemon, r"♪ Clair de lune \S+ 1:\d\d")
    picture(daemon, "radio.png")

    machine.install("sleep", 'echo "$1" >"$HOME/slept"')
    reader.add_to(CONFIG)
    reader.add_to(PAGES_FILE)
    reader.run()
    wait_for(lambda: controls.press(line=12) == "grab")
    reads(daemon, "Stop after >15m")
    controls.press()
    wait_for(lambda: machine.mpd.status()["state"] == "stop")
    assert machine.text_of("slept") == "15m\n"


def test_nas(follow):
    reader, machine, daemon = follow("nas", "20x4")
    controls = controls_of(machine)
    nas_on(machine.board, machine.folder)
    machine.install("systemctl", 'case $* in *smbd*) echo active ;; *) echo "systemctl $*" >>calls ;; esac')
    reader.add_to(CONFIG)
    reader.run()
    reader.run()
    machine.edit(PAGES_FILE, "/srv", "/dev/shm")
    reader.run()
    matches(daemon, r".* 48°C .* Data \S+ \d+% Samba active")
    picture(daemon, "nas.png")
    controls.press()
    reads(daemon, ">Stop Samba")
    picture(daemon, "nas-menu.png")
    for line, text in [(6, ">Reboot"), (6, ">Shut down"), (13, "Shut down?"), (6, ">Yes"), (13, "Shutting")]:
        controls.press(line=line)
        reads(daemon, text)
    wait_for(lambda: machine.helper.done() == ["poweroff"])

    daemon.do("reset")
    machine.restart_pages()
    reader.add_to(PAGES_FILE)
    reader.run()
    backup = reader.take("sh")
    machine.install("rsync", "exit 23")
    machine.run(backup)
    shows(daemon, "⚠ Backup: failed")
    linger(3)  # Until it has stopped flashing.
    picture(daemon, "nas-alert.png")
    machine.install("rsync", "")
    machine.run(backup)
    turn_to(daemon, "Backup ok")


class WeatherAndMeter(OpenMeteo):
    def answer(self, request):
        if request.route == "GET /status":
            return 200, {"power": {"watts": 412.6}}
        return super().answer(request)


def test_weather(follow):
    reader, machine, daemon = follow("weather", "20x4")
    service = machine.server.service = WeatherAndMeter()
    service.current.update(weather_code=2, temperature_2m=7.4, relative_humidity_2m=81, wind_speed_10m=14.2)
    service.daily.update(weather_code=[61, 1], temperature_2m_min=[3.1, -0.8], temperature_2m_max=[9.2, 6])
    set_room(machine.board, 21.4, 48)
    reader.run()
    reader.run()
    shows(daemon, "☁ Cloudy 7°", "♦ 81% 14 km/h", "Mon ☂ 3°/9°", "Tue ☼ -1°/6°")
    picture(daemon, "weather.png")
    machine.env.update(machine.board.env)
    assert "temperature:dht11@4" in reader.run()
    reader.add_to(PAGES_FILE)
    reader.run()
    turn_to(daemon, "Room 21.4°C")
    reader.add_to(PAGES_FILE)
    machine.run("sudo systemctl reload lcdpages")
    turn_to(daemon, "Power")
    reads(daemon, "Power 413 W")


def test_home_assistant(follow):
    """tests/system/home-assistant gives the blocks of YAML to the real Home Assistant."""
    reader, machine, daemon = follow("home-assistant", "16x2")
    broker = machine.broker.start(machine.broker.login("lcd", "your password"))
    home = broker.observe("#")
    reader.add_to(PAGES_FILE)
    reader.run()
    home.has("lcd/hall/status", "online")
    reader.leave_out("yaml", "notify.send_message")
    reader.leave_out("yaml", "mqtt_statestream")
    home.publish("ha/sensor/outside/state", "-4.53333", retain=True)
    home.publish("ha/binary_sensor/garage/state", "off", retain=True)
    reader.add_to(PAGES_FILE)
    reader.run()
    shows(daemon, "Outside -4.5°C", "Garage closed")
    picture(daemon, "home-assistant.png")
    for topic in ("ha/sensor/outside/state", "ha/binary_sensor/garage/state"):
        home.publish(topic, "unavailable")
    shows(daemon, "Outside --", "Garage --")


def test_python_script(follow):
    reader, machine, daemon = follow("python-script", "16x2")
    reader.run()
    reader.save("python", "clock.py")
    with reader.start():
        matches(daemon, r"Küche 21.5°C \d\d:\d\d:\d\d")
        picture(daemon, "python-script.png")
    shows(daemon)
    with machine.started(re.search("ExecStart=(.*)", reader.take("ini"))[1]):
        reads(daemon, "Küche")
    reader.run()


def test_own_program(follow):
    reader, machine, daemon = follow("own-program", "16x2")
    for language, name in [("python", "timer.py"), ("sh", "timer.sh"), ("c", "timer.c")]:
        reader.save(language, name)
        commands = reader.take("sh").replace("cc ", "cc -Wall -Wextra -Werror ")
        with machine.started(commands):
            matches(daemon, r"Tea in 1\d\d s █+\S*")
            if language == "python":
                linger(45)
                picture(daemon, "own-program.png")
        shows(daemon, "Hello")
        machine.run(commands.replace("180", "1"))
        shows(daemon, "⍾ Tea is ready")
        daemon.do("reset", "write 1 Hello")
