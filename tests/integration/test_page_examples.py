"""The files of config/examples/pages, each against a stand-in for its service."""
import errno
import json
import re
import secrets

import pytest

from front_panel import FrontPanel, reads
from harness import BIN, SOURCE, add_program, free_port, run, wait_for, zone_at
from mpd_server import Mpd, Station, no_buses
from system_helper import SystemHelper
from test_page_values import add_files
from test_pages import put

EXAMPLES = SOURCE / "config/examples/pages"
PRIVATE_FOLDER = "/etc/hd44780d/pages"
ANY = "…"  # In an expected row, this stands for any text.
BAR = "BAR"  # And this stands for a bar with its track.
CLOCK = [ANY, ANY]


def example(name, replacements=()):
    """The file as it ships, with addresses and paths replaced."""
    text = (EXAMPLES / f"{name}.toml").read_text()
    for old, new in dict(replacements).items():
        assert old in re.sub(r"(?m)^#.*", "", text), f"{name}.toml does not use {old}"
        text = text.replace(old, str(new))
    hosts = re.findall(r"://([^/:\s]*)", text)
    assert set(hosts) <= {"127.0.0.1"} and ("curl " in text or "[mqtt]" in text) == bool(hosts)
    return text


def pattern_of(row):
    """In an expected row, "|" stands for the blanks between the left side and the right side."""
    return re.escape(row).replace(r"\|", " +").replace(ANY, ".*").replace(BAR, "[█▉▊▋▌▍▎▏·]+")


class Screen:
    """A simulated module, on which one example runs at a time."""

    def __init__(self, daemon, pages, size):
        self.daemon, self.pages, self.program = daemon, pages, None
        self.columns, self.rows = map(int, size.split("x"))

    def start(self, config, **env):
        """A new start reads every value at once, so no test waits for the next reading."""
        if self.program:
            self.program.stop()
            wait_for(lambda: not any(self.daemon.lines()), "an empty screen")
        # By day, since a key turns no page at night.
        self.program = self.pages(self.daemon, config, TZ=zone_at(12), LC_ALL="C.UTF-8", no_proxy="*", **env)

    def wait_until(self, is_right, what, allowed=()):
        try:
            wait_for(lambda: is_right(self.daemon.lines()))
        except AssertionError:
            pytest.fail(f"expected {what}, but saw {self.daemon.lines()}\n{self.program.log()}")
        remarks = self.daemon.query("explain")["remarks"]
        assert [remark for remark in remarks if remark["cause"] not in allowed] == []

    def shows(self, *rows):
        """Turns the page with a key, if there are more rows than the module has."""
        for top in range(0, len(rows), self.rows):
            if top:
                self.daemon.do("press down")
            part = (list(rows[top:]) + [""] * self.rows)[:self.rows]
            self.wait_until(lambda lines: all(map(re.fullmatch, map(pattern_of, part), lines)), part)

    def alerts(self, text):
        """An alert covers the page, and `explain` says so."""
        self.wait_until(lambda lines: " ".join(lines).split() == text.split(), text, allowed=["covered"])


@pytest.fixture(params=["16x2", "20x4"])
def screen(request, launch, pages):
    return Screen(launch(f"--simulate={request.param}").ready(), pages, request.param)


@pytest.mark.once
def test_each_example_has_a_test_and_is_short():
    files = {path.stem: path.read_text().splitlines() for path in EXAMPLES.iterdir()}
    for name, lines in files.items():
        assert f"test_{name}" in globals(), f"{name}.toml needs a test in this file"
        assert lines[0].startswith("# Change ") and max(map(len, lines)) < 110, name
    assert all(len(files[name]) <= 30 for name in ("weather", "nas", "zigbee_home"))
    assert len(files["radio"]) <= 35


class OpenMeteo:
    """As in openapi/forecast.yml and JsonWriter.swift of Open-Meteo. It gives only what was asked for."""

    UNITS = {"time": "iso8601", "interval": "seconds", "weather_code": "wmo code",
             "relative_humidity_2m": "%", "wind_speed_10m": "km/h"}

    def __init__(self):
        self.current = {"time": "2026-12-21T09:15", "interval": 900, "weather_code": 66,
                        "temperature_2m": -12.4, "relative_humidity_2m": 100, "wind_speed_10m": 104.6}
        self.daily = {"time": [f"2026-12-{day}" for day in range(21, 28)],
                      "weather_code": [75, 1, 3, 3, 61, 80, 95],
                      "temperature_2m_min": [-23.8, -0.3, 1.0, 2.5, 3.1, 4.0, 2.2],
                      "temperature_2m_max": [-10.2, 4.9, 5.0, 6.5, 7.1, 8.0, 6.2]}
        self.error = None

    def answer(self, request):
        query = dict(request.query)
        asked = {part: query.pop(part).split(",") for part in ("current", "daily")}
        assert request.route == "GET /v1/forecast"
        assert query == {"latitude": "52.52", "longitude": "13.41", "timezone": "auto",
                         "temperature_unit": "celsius"}
        if self.error:
            return 400, {"error": True, "reason": self.error}
        reply = {"latitude": 52.52, "longitude": 13.419998, "generationtime_ms": 0.08,
                 "utc_offset_seconds": 3600, "timezone": "Europe/Berlin", "timezone_abbreviation": "GMT+1",
                 "elevation": 38.0}
        for part, always in (("current", ["time", "interval"]), ("daily", ["time"])):
            names = always + asked[part]
            reply[f"{part}_units"] = {name: self.UNITS.get(name, "°C") for name in names}
            reply[part] = {name: getattr(self, part)[name] for name in names}
        return 200, reply


def weather_for(server):
    server.service = OpenMeteo()
    return example("weather", {"https://api.open-meteo.com": server.address})


def test_weather(screen, server):
    config = weather_for(server)
    screen.start(config)
    screen.shows("☂ Icy rain|-12°", "♦ 100%|105 km/h", "Mon ❄|-24°/-10°", "Tue ☼|0°/5°")
    server.service.current.update(weather_code=None, wind_speed_10m=None)
    server.service.daily["temperature_2m_max"][1] = None
    screen.start(config)
    screen.shows("-- --|-12°", "♦ 100%|-- km/h", "Mon ❄|-24°/-10°", "Tue ☼|0°/--°")
    server.is_down = True
    screen.start(config)
    screen.shows("⚠ No data from", "  Open-Meteo")


@pytest.mark.once
def test_each_weather_code_has_an_icon_and_a_word(server, folder):
    codes = {"☼ Clear": [0, 1], "☁ Cloudy": [2, 3], "☁ Fog": [45, 48], "☂ Drizzle": [51, 53, 55],
             "☂ Icy rain": [56, 57, 66, 67], "☂ Rain": [61, 63, 65], "☂ Showers": [80, 81, 82],
             "❄ Snow": [71, 73, 75, 77, 85, 86], "↯ Thunder": [95, 96, 99]}
    (folder / "p.toml").write_text(weather_for(server))

    def preview():
        return run("env", "no_proxy=*", BIN / "lcdpages", "--socket", folder / "absent", "--config",
                   folder / "p.toml", "--preview", "--size", "16x2", check=True).stdout
    for text, numbers in codes.items():
        for code in numbers:
            server.service.current["weather_code"] = code
            assert re.search(f"{text} +-12°", preview()), code
    server.service.error = "Latitude must be in range"
    assert "Page 1, part 1 (hidden now" in preview()


class PiHole:
    """As in src/api/auth.c and src/api/padd.c of Pi-hole's FTL 6.4."""

    def __init__(self):
        self.password, self.sessions, self.logins, self.is_broken = "a 'long' pass&word", set(), 0, False
        self.padd = {"recent_blocked": "ads.example", "top_domain": "example.org",
                     "top_blocked": "tracker.metrics.example.com", "top_client": "localhost",
                     "active_clients": 22, "gravity_size": 225382, "blocking": "enabled",
                     "queries": {"total": 12345678, "blocked": 2345678, "percent_blocked": 18.99999428},
                     "cache": {"size": 10000, "inserted": 233, "evicted": 0}, "took": 0.003}

    def log_in(self, password):
        session = {"valid": password == self.password, "totp": False, "sid": None, "validity": -1}
        if session["valid"] and password:
            self.logins += 1
            session.update(sid=f"+/{secrets.token_hex(10)}x=", csrf=secrets.token_hex(12), validity=1800)
            self.sessions.add(session["sid"])
        return 200 if session["valid"] else 401, {"session": session, "took": 0.3}

    def answer(self, request):
        assert request.query == {}
        if request.route == "POST /api/auth":
            return self.log_in(json.loads(request.body)["password"])
        assert request.headers["sid"] in self.sessions or not self.password
        if request.route == "DELETE /api/auth":
            self.sessions.discard(request.headers["sid"])
            return (204, None) if self.password else (401, {"session": {"valid": True, "sid": None}})
        assert request.route == "GET /api/padd"
        return (500, {"error": {"key": "internal_error"}}) if self.is_broken else (200, self.padd)


def pihole_for(server, folder):
    server.service = PiHole()
    put(folder / "pihole.json", json.dumps({"password": server.service.password}))
    return example("pihole", {"http://localhost": server.address, PRIVATE_FOLDER: folder})


def test_pihole(screen, server, folder):
    config = pihole_for(server, folder)
    pihole = server.service
    screen.start(config)
    screen.shows("Pi-hole|✓ On", "Ads BAR|19%", "Blocked|2345678", "Queries|12345678",
                 "Last blocked", "✗ ads.example", "Most blocked", "✗ tracker.metri…")
    assert (pihole.logins, pihole.sessions) == (1, set())

    pihole.password = ""
    put(folder / "pihole.json", '{"password": ""}')
    pihole.padd.update(blocking="disabled", recent_blocked=None, top_blocked=None,
                       queries={"total": 0, "blocked": 0, "percent_blocked": 0})
    screen.start(config)
    screen.shows(*["Pi-hole|⚠ Off", "Ads BAR|0%", "Blocked|0", "Queries|0"] * 2)
    pihole.padd["blocking"] = "failure"
    screen.start(config)
    screen.shows("Pi-hole|⚠ No DNS", "Ads BAR|0%", "Blocked|0", "Queries|0")
    server.is_down = True
    screen.start(config)
    screen.shows("⚠ No data from", "  Pi-hole")


@pytest.mark.once
def test_pihole_logs_out_after_an_error_and_keeps_its_secrets_out_of_ps(server, folder):
    (folder / "p.toml").write_text(pihole_for(server, folder))
    path = add_program(folder, "curl", f'echo "$*" >>{folder}/words; PATH=${{PATH#*:}} exec curl "$@"')
    pihole = server.service

    def listing():
        return run("env", f"PATH={path}", "no_proxy=*", BIN / "lcdpages", "--socket", folder / "absent",
                   "--config", folder / "p.toml", "--values", check=True).stdout
    pihole.is_broken = True
    assert "error: 500" in listing() and (pihole.logins, pihole.sessions) == (1, set())
    words = (folder / "words").read_text()
    assert len(words.splitlines()) == 3 and "pass&word" not in words and "+/" not in words
    pihole.password = "another"
    assert "error: 401" in listing()


class OctoPrint:
    """As in docs/api/job.rst, docs/api/printer.rst and printer/standard.py of OctoPrint."""

    KEY = "0123456789ABCDEF"

    def set(self, state, completion=None, left=None, **error):
        name = None if completion is None else "whistle.gcode"
        self.job = {"job": {"file": {"name": name, "display": name, "path": name, "origin": name and "local"},
                            "estimatedPrintTime": name and 8811, "filament": None, "user": None},
                    "progress": {"completion": completion, "filepos": name and 337942,
                                 "printTime": name and 276, "printTimeLeft": left},
                    "state": state, **error}

    def answer(self, request):
        assert request.route in ("GET /api/job", "GET /api/printer") and request.query == {}
        if request.headers["X-Api-Key"] != self.KEY:
            return 403, {"error": "Forbidden"}
        if request.route == "GET /api/job":
            return 200, self.job
        if self.job["state"].startswith("Offline"):
            return 409, {"error": "Printer is not operational"}
        return 200, {"temperature": {"tool0": {"actual": 214.88, "target": 215.0, "offset": 0},
                                     "bed": {"actual": 109.6, "target": 110.0, "offset": 0}},
                     "sd": {"ready": False}, "state": {"text": self.job["state"]}}


HEAT = "⫰ 215°|Bed 110°"


def octoprint_for(server, folder):
    server.service = OctoPrint()
    put(folder / "printer.header", f"X-Api-Key: {OctoPrint.KEY}")
    return example("octoprint", {"http://localhost:5000": server.address, PRIVATE_FOLDER: folder})


def test_octoprint(screen, server, folder):
    config = octoprint_for(server, folder)
    for job, rows in [
        (("Printing from SD", 22.98, 45296), ["Printing|23.0%", "BAR -12:34:56", "whistle.gcode", HEAT]),
        (("Paused", 0.0), ["Paused|0.0%", "BAR|--", "whistle.gcode", HEAT]),
        (("Operational",), ["Printer|Ready", HEAT, *CLOCK]),
        (("Offline",), ["Printer|…:…", "Offline"]),
    ]:
        server.service.set(*job)
        screen.start(config)
        screen.shows(*rows)
    server.service.set("Offline after error", 40.0, error="Heating failed")
    screen.start(config)
    screen.shows("Printer|…:…", "Offline after…")
    screen.daemon.do("press down")
    screen.shows("⚠ Printer error", "Heating failed")
    put(folder / "printer.header", "X-Api-Key: wrong")
    screen.start(config)
    screen.shows("⚠ No data from", "  OctoPrint")


@pytest.mark.once
def test_octoprint_tells_that_a_print_is_done_and_that_the_server_is_down(daemon, pages, server, folder):
    screen = Screen(daemon, pages, "20x4")
    config = octoprint_for(server, folder)
    server.service.set("Finishing", 100.0, 0)
    screen.start(config)
    screen.shows("Finishing|100.0%", "BAR|0:00", "whistle.gcode", HEAT)
    server.service.set("Operational", 100.0, 0)
    screen.shows("✓ Print is done", "whistle.gcode")
    server.is_down = True
    screen.shows("⚠ No data from", "  OctoPrint")


DHT22 = "sys/bus/iio/devices/iio:device0"


def set_room(board, degrees, percent):
    """As the kernel's driver dht11 gives them: in thousandths."""
    add_files(board, DHT22, name="dht11@4", in_temp_input=round(degrees * 1000),
              in_humidityrelative_input=round(percent * 1000))


def test_room(screen, board):
    config = example("room")
    set_room(board, 21.4, 48.7)
    screen.start(config, **board.env)
    screen.shows("⫰ Room|21.4°C", "▅", "♦ Humidity|49%", "▄")
    set_room(board, -12.5, 50)
    screen.start(config, **board.env)
    screen.alerts("❄ Risk of frost: -12.5°C")
    screen.daemon.do("press enter")
    screen.shows("⫰ Room|-12.5°C", "", "♦ Humidity|50%", "▄")
    set_room(board, 18, 100)
    screen.start(config, **board.env)
    screen.alerts("♦ The air is damp: 100%")


def test_a_dead_room_sensor_sounds_an_alert(screen, board):
    set_room(board, 21.4, 48.7)
    for name in ("in_temp_input", "in_humidityrelative_input"):
        (board.folder / DHT22 / f"{name}.errors").write_bytes(bytes([errno.ETIMEDOUT] * 999))
    screen.start(example("room", {'"15min"': '"1s"'}), **board.env)  # The test cannot wait that long.
    screen.alerts("⚠ The sensor does not answer")
    screen.daemon.do("press enter")
    screen.shows("⫰ Room|--", "|--", "♦ Humidity|--", "|--")


def nas_on(board, folder, disks="[2/2] [UU]", failed="", degrees=48):
    """Returns the environment in which lcdpages sees such a machine."""
    members = "sdb1[1] sda1[0]" if "UU" in disks else "sda1[0]"
    add_files(board, "proc", mdstat=f"Personalities : [raid1] \nmd0 : active raid1 {members}\n"
              f"      1046528 blocks super 1.2 {disks}\n      \nunused devices: <none>")
    add_files(board, "sys/class/thermal/thermal_zone0", type="cpu-thermal", temp=degrees * 1000)
    script = f"echo '{failed} loaded failed failed A job'" if failed else "true"
    return {**board.env, "PATH": add_program(folder, "systemctl", script)}


# The test cannot choose how full a disk is. This one is nearly always empty, so its alert is quiet.
DATA_DISK = {"/srv": "/dev"}


def test_nas(screen, board, folder):
    config = example("nas", DATA_DISK)
    name = run("uname", "-n").stdout.strip()[:5]

    def shows_pages(raid, backup, failed):
        screen.shows(f"{name}…|⫰ 48°C", "…", "Root BAR|…%", "Data BAR|…%",
                     f"RAID|{raid}", f"Backup|{backup}", f"Failed units|{failed}", "Uptime|…")
    screen.start(config, **nas_on(board, folder))
    shows_pages("ok", "unknown", 0)
    screen.daemon.ok("set", "backup", "failed")
    screen.alerts("⚠ Backup: failed")
    screen.daemon.ok("set", "backup", "ok")
    for trouble, text in [({"disks": "[2/1] [U_]"}, "⚠ RAID: md0 degraded"),
                          ({"degrees": 81}, "⚠ The CPU is hot: 81°C"),
                          ({"failed": "smbd.service"}, "⚠ Failed: smbd")]:
        screen.start(config, **nas_on(board, folder, **trouble))
        screen.alerts(text)
        screen.daemon.do("press enter")
    shows_pages("ok", "ok", 1)


@pytest.mark.once
def test_the_nas_misses_a_backup_that_has_not_run(daemon, pages, board, folder):
    screen = Screen(daemon, pages, "20x4")
    daemon.ok("set", "backup", "ok")
    config = example("nas", {**DATA_DISK, '"26h"': '"1s"'})  # The test cannot wait that long.
    screen.start(config, **nas_on(board, folder))
    screen.alerts("⚠ The backup has not run")
    daemon.do("press enter")
    screen.shows(ANY, ANY, "Root …", "Data …", "RAID|ok", "Backup|unknown", ANY, ANY)


@pytest.mark.parametrize("size", ["16x2", "20x4"])
def test_nas_panel(make_board, launch, pages, folder, size):
    panel = FrontPanel(make_board, launch, size)
    env = nas_on(panel.board, folder)
    add_program(folder, "systemctl", "echo active")
    with SystemHelper(folder) as helper:
        pages(panel.daemon, example("nas_panel", DATA_DISK), **env, **helper.env)
        reads(panel.daemon, "48°C")
        panel.press()
        reads(panel.daemon, ">Stop Samba")
        panel.press()
        reads(panel.daemon, "smbd has stopped")
        panel.press()
        reads(panel.daemon, ">Stop Samba")
        panel.choose("Shut down")
        reads(panel.daemon, "Shut down?")
        panel.turn(1)
        panel.press()
        wait_for(lambda: "Shutting down..." in "".join(panel.board.text()))
        wait_for(lambda: helper.done() == ["stop smbd", "poweroff"])
    assert panel.board()["violations"] == {}


@pytest.mark.parametrize("size", ["16x2", "20x4"])
def test_radio(make_board, launch, pages, folder, size):
    panel = FrontPanel(make_board, launch, size)
    daemon = panel.daemon
    with Mpd(folder) as mpd, Station("Radio One") as station:
        mpd.add_song("a.wav", title="Feeling Good")
        mpd.add_playlist("-Nina's songs", "a.wav")
        mpd.add_playlist("News", station.url)
        program = pages(daemon, example("radio") + mpd.section, TZ=zone_at(12), MPD_HOST=mpd.socket,
                        **no_buses(folder))
        wait_for(lambda: is_clock(daemon.lines()), "the clock")
        mpd.start()
        panel.press(until="Station >")
        panel.choose("-Nina's songs")
        reads(daemon, "♪ Feeling Good")
        wait_for(lambda: re.fullmatch(pattern_of("BAR 0:…"), daemon.lines()[1]), "the progress")
        panel.turn(-3)
        reads(daemon, "Volume 94%")
        panel.press()
        reads(daemon, "⏸ Feeling Good")
        station.title = "Weather"
        panel.press(until="Station ")
        panel.choose("News")
        reads(daemon, "♪ Weather Radio One")
        mpd.do("clear")
        mpd.do("add", f"http://127.0.0.1:{free_port()}/silent")
        with mpd.connect() as client:
            client.ask("play")  # It fails at once, or a moment later.
        reads(daemon, "Cannot play this")
        wait_for(lambda: is_clock(daemon.lines()), "the clock")
        assert mpd.status()["volume"] == "94" and "failed" not in program.log()
    assert panel.board()["violations"] == {}


def is_clock(lines):
    return all(lines) and not re.search("[a-z⚠]", "".join(lines))


@pytest.mark.once
def test_moode(screen, folder):
    """The file is as updExtMetaFile() in moOde's worker.php writes it."""
    song = folder / "currentsong.txt"
    text = ("file=NAS/one.flac\nartist=Nina\nalbum=Spell\ntitle=a=b: c\ncoverurl=/coverart.php/one\ntrack=1\n"
            "outrate=PCM 16/44.1 kHz, 2ch\nvolume=45\nmute=0\nstate=play\n")
    put(song, text)
    screen.start(example("moode", {"/var/local/www/currentsong.txt": song}))
    screen.shows("♪ a=b: c", "Nina", "Spell", "◁ BAR|45%")
    put(song, text.replace("state=play", "state=stop"))
    screen.wait_until(is_clock, "the clock")
    put(song, "file=AirPlay Active\noutrate=PCM 16/44.1 kHz, 2ch\n")
    screen.shows("♪ AirPlay")
    song.unlink()
    screen.shows("⚠ No data from", "  moOde")


class Volumio:
    """With the fields of Volumio's getState."""

    def __init__(self, **state):
        self.state = {"position": 0, "albumart": "/albumart", "volume": 45, "mute": False, **state}

    def answer(self, request):
        assert request.route == "GET /api/v1/getState"
        return 200, self.state


@pytest.mark.once
def test_volumio(screen, server):
    server.service = Volumio(status="play", title="One", artist="Nina", seek=87239, duration=543)
    screen.start(example("volumio", {"http://localhost:3000": server.address}))
    screen.shows("♪ One", "BAR 1:27", "Nina", "Volume|45%")
    server.service = Volumio(status="play", title="The news", artist="Radio One", seek=668, duration=0)
    screen.shows("♪ The news", "Radio One")
    server.service = Volumio(status="pause", title="Radio One", artist=None, seek=668)
    screen.shows("⏸ Radio One")
    server.service = Volumio(status="stop", seek=668)
    screen.wait_until(is_clock, "the clock")
    server.is_down = True
    screen.shows("⚠ No data from", "  Volumio")


@pytest.mark.once
def test_zigbee_home(screen, broker):
    """The messages have the members that Zigbee2MQTT lists for Aqara's sensors and button."""
    assert len((EXAMPLES / "zigbee_home.toml").read_text().splitlines()) <= 30
    screen.start(example("zigbee_home", {"192.0.2.1:1883": f"127.0.0.1:{broker.port}"}))
    reads(screen.daemon, "Porch --°C Lounge --°C")
    broker.wait_for_subscription("zigbee2mqtt/porch")
    home = broker.observe()

    def report(device, **members):
        home.publish(f"zigbee2mqtt/{device}", {"battery": 97, "linkquality": 120, "voltage": 2995, **members})
    report("porch", temperature=-3.46, humidity=88.2, pressure=1003)
    report("lounge", temperature=21, humidity=45.12, pressure=1003)
    report("back_door", contact=False)
    report("doorbell")
    screen.shows("Porch|-3.5°C", "Lounge|21.0°C", "Humidity|45.1%", "Back door|OPEN")
    for _ in range(2):
        report("doorbell", action="single")
        screen.alerts("⍾ Somebody is at the door")
        screen.daemon.do("press enter")
        assert screen.daemon.query("status")["notifications"] == 0
