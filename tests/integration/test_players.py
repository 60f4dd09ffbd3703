"""The player.* values: with the real mpd and mpDris2, and with stand-ins for the other players."""
import os
import re
import socket

import dbus
import dbus.lowlevel
import pytest

from bus_players import Bluez, Shairport, mpdris2
from harness import BIN, SOURCE, free_port, run, stopped, wait_for
from mpd_server import Mpd, Station, no_buses

HOOK = SOURCE / "client/lcdpages/players/librespot-hook"
# The page of the volume stays for good, so a test cannot miss that it was shown.
PAGES = """
[[page]]
rows = [
    "${player.state}|${player.source}",
    "${player.title}",
    "${player.artist}|${player.album}|${player.station}",
    "${player.elapsed}|${player.duration}|${player.volume}",
]

[[page]]
on_change = "player.volume"
seconds = 3600
rows = ["Volume ${player.volume}"]
"""
NO_PLAYER = ["stopped|", "", "||", "--|--|--"]


class Panel:
    """lcdpages on a 40x4 module. In an expected row, "*" stands for any text."""

    def __init__(self, launch, pages, folder):
        self.daemon, self.pages, self.folder = launch("--simulate=40x4").ready(), pages, folder
        self.no_mpd = f'[player]\nmpd = "{folder}/no-mpd"\n'

    def start(self, config, **env):
        self.program = self.pages(self.daemon, config, **{**no_buses(self.folder), **env})

    def shows(self, *rows):
        patterns = [re.escape(row).replace(r"\*", ".*") for row in (list(rows) + [""] * 4)[:4]]
        try:
            wait_for(lambda: all(map(re.fullmatch, patterns, self.daemon.lines())))
        except AssertionError:
            pytest.fail(f"expected {rows}, but saw {self.daemon.lines()}\n{self.program.log()}")

    def shows_volume(self, text):
        self.shows(f"Volume {text}")
        self.daemon.do("press down")

    def log(self):
        return [line.removeprefix("lcdpages: ") for line in self.program.log().splitlines()]


@pytest.fixture
def panel(launch, pages, folder):
    return Panel(launch, pages, folder)


def inspect(folder, config, *flags):
    (folder / "once.toml").write_text(config)
    result = run(BIN / "lcdpages", "--socket", folder / "no-daemon", "--config", folder / "once.toml", *flags,
                 env={**os.environ, **no_buses(folder)})
    assert result.returncode == 0, result.stderr
    return result


def connections_to(mpd):
    listing = run("ss", "--no-header", "--tcp", "--numeric", "state", "established", "dst", mpd.address)
    return [line.split()[2] for line in listing.stdout.splitlines()]


def listed_values(result):
    return dict(re.findall(r"^\$?\{?player\.(\w+)\}? +(.*)$", result.stdout, re.M))


def test_mpd_starts_late_plays_files_and_a_stream_and_restarts(panel, folder):
    with Mpd(folder) as mpd, Station("Radio One") as station, Station() as nameless:
        mpd.add_song("one.wav", title="Über {heart} ${cpu}", artist="Nina", album="Spell")
        mpd.add_song("Old tapes/Side A.wav", seconds=3723)
        mpd.add_playlist("Radio", station.url)
        panel.start(mpd.section + PAGES)
        panel.shows(*NO_PLAYER)
        mpd.start()
        panel.shows("stopped|MPD", "", "||", "--|--|100%")

        mpd.play("one.wav", "Old tapes/Side A.wav")
        panel.shows("playing|MPD", "Über {heart} ${cpu}", "Nina|Spell|", "0:0*|3:07|100%")
        mpd.seek(60)
        wait_for(lambda: "1:01" <= panel.daemon.lines()[3][:4] < "2", "the time to pass")
        mpd.do("pause", 1)
        mpd.seek(125)
        panel.shows("paused|MPD", "Über*", "Nina|Spell|", "2:05|3:07|100%")
        mpd.do("setvol", 45)
        panel.shows_volume("45%")
        mpd.do("next")
        panel.shows("playing|MPD", "Side A", "||", "0:0*|1:02:03|45%")

        mpd.do("clear")
        mpd.do("load", "Radio")
        mpd.do("play")
        panel.shows("playing|MPD", "Radio One", "||Radio One", "0:*|--|45%")
        for station.title in ("Nina - Feeling Good", "The news"):
            panel.shows("playing|MPD", station.title, "||Radio One", "0:*|--|45%")
        mpd.play(nameless.url.replace("//", "//me:secret@") + "/token?key=secret")
        panel.shows("playing|MPD", "127.0.0.1", "||", "0:*|--|45%")
        mpd.do("stop")
        panel.shows("stopped|MPD", "", "||", "--|--|45%")

        mpd.stop()
        panel.shows(*NO_PLAYER)
        mpd.start()
        panel.shows("stopped|MPD", "", "||", "--|--|100%")
    assert panel.log() == [f"cannot use MPD at {mpd.socket}: it is not running, or does not listen there"]


def test_mpd_with_a_password_and_no_mixer_through_reloads(panel, folder):
    secret = 'se"cr\\et 7'
    config = """
        [values.minutes]
        from = "player.duration"
        scale = 0.0166667
        [[page]]
        when = ["player.duration", { value = "player.volume", missing = "0.1s" }]
        rows = ["${player.title} ${minutes}", { bar = "player.elapsed", max = "player.duration" }]
        [[page]]
        when = { value = "player.duration", missing = "0.1s" }
        rows = ["Silence"]
        """
    with Mpd(folder, tcp=True, mixer=False, password=secret) as mpd:
        mpd.add_song("one.wav", seconds=120, title="One")
        mpd.start().play("one.wav")
        mpd.do("pause", 1)
        mpd.seek(60)
        place = f"cannot use MPD at 127.0.0.1, port {mpd.port}: "
        complaints = [place + "it needs a password that allows reading; give one under [player]",
                      place + "the password is wrong"]
        panel.start(mpd.section + config)
        panel.shows("Silence")
        wait_for(lambda: panel.log() == complaints[:1], "the first complaint")
        panel.program.reload(mpd.section + 'password = "guess"\n' + config)
        wait_for(lambda: panel.log() == complaints, "the second complaint")

        (folder / "password").write_text(secret + "\n")
        (folder / "password").chmod(0o640)
        section = f'[player]\nmpd = "localhost:{mpd.port}"\npassword_file = "{folder}/password"\n'
        panel.program.reload(section + config)
        panel.shows("One 2.0", "█" * 20)
        (connection,) = connections_to(mpd)
        panel.program.reload(section + config.replace("${minutes}", "${player.elapsed}"))
        panel.shows("One 1:00", "█" * 20)
        assert connections_to(mpd) == [connection]

        assert listed_values(inspect(folder, section + config, "--values")) == {
            "state": "paused", "title": "One", "artist": "(empty)", "album": "(empty)", "station": "(empty)",
            "source": "MPD", "elapsed": "1:00", "duration": "2:00",
            "volume": "-- (the player has no volume control)",
            "error": "(empty)"}
        preview = inspect(folder, section + config, "--preview")
        assert "One 2.0" in preview.stdout and preview.stderr == ""

        panel.program.reload(section + '[[page]]\nrows = ["No music"]')
        panel.shows("No music")
        assert connections_to(mpd) == []
    assert panel.log() == complaints


@pytest.mark.once
def test_mpd_that_hangs_is_given_up_until_it_answers_again(panel, folder):
    with Mpd(folder) as mpd:
        mpd.add_song("short.wav", seconds=1)
        mpd.start().do("repeat", 1)
        mpd.play("short.wav")
        panel.start(mpd.section + PAGES)
        panel.shows("playing|MPD", "short", "||", "0:0*|0:01|100%")
        mpd.hang()
        panel.shows("playing|MPD", "short", "||", "0:01|0:01|100%")
        panel.shows(*NO_PLAYER)
        mpd.go_on()
        panel.shows("playing|MPD", "short", "||", "0:0*|0:01|100%")
    assert panel.log() == [f"cannot use MPD at {mpd.socket}: it does not answer"]


@pytest.mark.once
def test_a_file_with_its_own_player_connects_to_nothing(panel, folder):
    (folder / "song").write_text("title=Mine\nstate=on\n")
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(str(folder / "listener"))
        listener.listen()
        listener.setblocking(False)
        config = f"""
            player = {{ mpd = "{folder}/listener" }}
            values.player = {{ file = "{folder}/song", format = "key=value" }}
            values."player.volume" = {{ command = "echo eleven" }}
            page = [{{ rows = ["${{player.title}} ${{player.volume}}"] }}]
            """
        panel.start(config, DBUS_SYSTEM_BUS_ADDRESS=f"unix:path={folder}/listener")
        panel.shows("Mine eleven")
        listed = listed_values(inspect(folder, config, "--values"))
        assert listed == {"title": "Mine", "state": "on", "volume": "eleven"}
        with pytest.raises(BlockingIOError):
            listener.accept()


def test_mpris_on_a_session_bus_that_starts_late_and_restarts(panel, folder, idle_bus):
    with Mpd(folder, tcp=True) as mpd:
        mpd.add_song("one.wav", title="One", artist="Nina", album="Spell")
        mpd.add_song("Side A.wav", seconds=60)
        mpd.start().play("one.wav", "Side A.wav")
        panel.start(panel.no_mpd + PAGES, **idle_bus.env)
        panel.shows(*NO_PLAYER)
        idle_bus.start()
        with mpdris2(idle_bus, mpd, "jukebox.instance7"):
            panel.shows("playing|Jukebox", "One", "Nina|Spell|", "0:*|3:07|100%")
            mpd.seek(120)
            panel.shows("playing|Jukebox", "One", "Nina|Spell|", "2:*|3:07|100%")
            mpd.do("setvol", 29)
            panel.shows_volume("29%")
            mpd.do("next")
            mpd.do("pause", 1)
            panel.shows("paused|Jukebox", "Side A*", "||", "0:0*|1:00|29%")
            idle_bus.stop()
            panel.shows(*NO_PLAYER)

        idle_bus.start()
        with mpdris2(idle_bus, mpd), Station("Radio One") as station:
            station.title = "The news"
            mpd.play(station.url)
            panel.shows("playing|MPD", "The news", "*|", "0:*|--|29%")
            # Only MPD's own protocol tells the station, so this is not the bridge.
            panel.program.reload(mpd.section + PAGES)
            panel.shows("playing|MPD", "The news", "||Radio One", "0:*|--|29%")
            station.title = "The weather"
            panel.shows("playing|MPD", "The weather", "||Radio One", "0:*|--|29%")


def test_keys_control_the_real_mpdris2_and_the_stand_ins(panel, folder, bus):
    keys = '[keys]\nenter = { player = "toggle" }\nright = { player = "next" }\n' \
           'down = { player = "volume -10" }\n'
    with Mpd(folder, tcp=True) as mpd:
        mpd.add_song("one.wav", title="One")
        mpd.add_song("two.wav", title="Two")
        mpd.start().play("one.wav", "two.wav")
        with mpdris2(bus, mpd, "jukebox"):
            panel.start(panel.no_mpd + keys + PAGES, DBUS_SYSTEM_BUS_ADDRESS=bus.address)
            panel.shows("playing|Jukebox", "One", "*", "*")
            panel.daemon.do("press right")
            panel.shows("playing|Jukebox", "Two", "*", "*")
            panel.daemon.do("press enter")
            panel.shows("paused|Jukebox", "Two", "*", "*")
            panel.daemon.do("press down down down")
            panel.shows("Volume 70%")
            panel.daemon.do("press left")  # Here, down would change the volume again.
    with Bluez(bus) as bluez:
        bluez.appear(bluez.PLAYER, Status="playing", Position=dbus.UInt32(0), Track=track(Title="Blue"))
        panel.shows("playing|Bluetooth", "Blue", "*", "*")
        panel.daemon.do("press right enter down")
        wait_for(lambda: bluez.calls(bluez.PLAYER[0]) == [("Next",), ("Pause",)])
        wait_for(lambda: "no volume control" in "".join(panel.daemon.lines()))


def track(**members):
    return dbus.Dictionary(members, "sv")


def test_airplay_bluetooth_and_mpd_take_turns(panel, folder, bus):
    from_mpd = ["playing|MPD", "One", "||", "0:*|3:07|100%"]
    with Mpd(folder) as mpd, Shairport(bus) as shairport, Bluez(bus) as bluez:
        mpd.add_song("one.wav", title="One")
        mpd.start().play("one.wav")
        bluez.appear(bluez.PLAYER, Status="paused", Position=dbus.UInt32(61000),
                     Track=track(Title="Blue", Artist="Joni", Album="Hits", Duration=dbus.UInt32(180000)))
        panel.start(mpd.section + PAGES, DBUS_SYSTEM_BUS_ADDRESS=bus.address)
        panel.shows(*from_mpd)

        shairport.tell(PlaybackStatus="Playing")
        panel.shows("playing|AirPlay", "AirPlay", "||", "--|--|80%")
        shairport.tell(Metadata=track(**{"xesam:title": "Air", "xesam:artist": ["Bach", "Gould"]}))
        shairport.tell_progress(start=2**32 - 1000, seconds=120, length=240)
        from_airplay = ["playing|AirPlay", "Air", "Bach, Gould||", "2:*|4:00|80%"]
        panel.shows(*from_airplay)

        bluez.change(*bluez.PLAYER, Status="playing")
        panel.shows("playing|Bluetooth", "Blue", "Joni|Hits|", "1:*|3:00|--")
        bluez.appear(bluez.TRANSPORT, Volume=dbus.UInt16(127))
        panel.shows("playing|Bluetooth", "Blue", "Joni|Hits|", "1:*|3:00|100%")

        # A stranger on the bus says that BlueZ and its player have gone.
        stranger = dbus.bus.BusConnection(bus.address)
        for name in stranger.list_names():
            if name.startswith(":") and owner_is(stranger, name, panel.program.process.pid):
                forge(stranger, name, "/org/freedesktop/DBus", "org.freedesktop.DBus", "NameOwnerChanged",
                      "sss", "org.bluez", stranger.get_name_owner("org.bluez"), "")
                forge(stranger, name, "/", bluez.MANAGER, "InterfacesRemoved",
                      "oas", bluez.PLAYER[0], [bluez.PLAYER[1]])
                break
        else:
            pytest.fail("lcdpages is not on the bus")
        stranger.list_names()  # The bus has passed the signals on, once it answers this.
        stranger.close()
        bluez.change(*bluez.TRANSPORT, Volume=dbus.UInt16(64))
        panel.shows_volume("50%")
        bluez.change(*bluez.PLAYER, Position=dbus.UInt32(2**32 - 1))
        panel.shows("playing|Bluetooth", "Blue", "Joni|Hits|", "3:00|3:00|50%")

        bluez.vanish(bluez.PLAYER)
        panel.shows(*from_airplay)
        shairport.tell(PlaybackStatus="Paused")
        panel.shows(*from_mpd)
        mpd.do("stop")
        panel.shows("stopped|MPD", "", "||", "--|--|100%")
        shairport.tell(PlaybackStatus="Playing")
        panel.shows(*from_airplay)
        shairport.stop()
        panel.shows("stopped|MPD", "", "||", "--|--|100%")
    assert panel.log() == []


def owner_is(connection, name, pid):
    return pid == connection.call_blocking("org.freedesktop.DBus", "/", "org.freedesktop.DBus",
                                           "GetConnectionUnixProcessID", "s", [name])


def forge(connection, destination, path, interface, member, signature, *arguments):
    signal = dbus.lowlevel.SignalMessage(path, interface, member)
    signal.set_destination(destination)
    signal.append(*arguments, signature=signature)
    connection.send_message(signal)


def test_the_hook_makes_librespot_a_player(panel, folder):
    def event(name, **variables):
        result = run(HOOK, "--socket", panel.daemon.socket,
                     env={"PATH": f"{BIN}:/usr/bin:/bin", "PLAYER_EVENT": name, **variables})
        assert (result.returncode, result.stderr) == (0, "")
    title = "-n $(id) {heart} \\n %s"
    event("session_connected", USER_NAME="me")
    event("volume_changed", VOLUME="32768")
    event("track_changed", NAME=title, ARTISTS="Nina\nMiles", ALBUM="Two\nlines", DURATION_MS="187000")
    event("paused", POSITION_MS="61000")
    panel.start(panel.no_mpd + PAGES)
    panel.shows("paused|Spotify", title, "Nina, Miles|Two lines|", "1:01|3:07|50%")
    event("seeked", POSITION_MS="120000")
    panel.shows("paused|Spotify", title, "Nina*", "2:00|3:07|50%")
    event("playing", POSITION_MS="120000")
    event("volume_changed", VOLUME="65535")
    panel.shows_volume("100%")
    event("track_changed", NAME="Episode 1", SHOW_NAME="Talk", DURATION_MS="3600000")
    panel.shows("playing|Spotify", "Episode 1", "Talk||", "0:*|1:00:00|100%")
    event("session_disconnected")
    panel.shows(*NO_PLAYER)
    assert run(HOOK, env={}).returncode == 2


def test_an_mpd_with_no_sound_card_says_so(daemon, pages, folder):
    with Mpd(folder, sound_card=False) as mpd:
        mpd.add_song("a.wav")
        pages(daemon, "[[page]]\nrows = ['[${player.error}]']\n" + mpd.start().section, **no_buses(folder))
        wait_for(lambda: daemon.lines()[0] == "[]")
        mpd.do("add", "a.wav")
        with mpd.connect() as client:
            reply = client.ask("play")
        assert reply == "OK" or "Failed to open" in reply  # It may find that out before it answers, or after.
        wait_for(lambda: daemon.lines()[0] == "[No sound output]")


def test_each_dead_station_sounds_the_alert_however_quickly_it_fails(daemon, pages, folder):
    alert = "[[alert]]\nvalue = 'player.error'\nis_not = ''\ntext = '${player.error}'\nseconds = 3\n"
    with Mpd(folder) as mpd:
        program = pages(daemon, "[[page]]\nrows = ['${player.source}']\n" + alert + mpd.start().section,
                        **no_buses(folder))
        for station in ["first", "second", None]:  # With None, it tries the same one again.
            wait_for(lambda: daemon.lines()[0] == "MPD", "the page")
            with stopped(program):  # So that it sees nothing of the try but its end.
                if station:
                    mpd.do("clear")
                    mpd.do("add", f"http://127.0.0.1:{free_port()}/{station}")
                with mpd.connect() as client:
                    client.ask("play")
                wait_for(lambda: mpd.status()["state"] == "stop", "the end of the try")
            wait_for(lambda: "Cannot play this" in "".join(daemon.lines()), f"the alert for {station}")
