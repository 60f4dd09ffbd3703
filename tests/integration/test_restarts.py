"""Saved state, reloading, and a bus that comes and goes."""
import resource
import signal
import time
from pathlib import Path

import pytest

from harness import gpio_config, process_status, stopped, times_asleep, wait_for


def test_killed_between_two_nibbles_it_comes_back_with_the_same_screen(board, launch):
    daemon = launch(config=gpio_config(display='greeting = "Hello"'), env=board.env).ready()
    with daemon.connect() as client:
        client.do("glyph g 1 2 3 4 5 6 7", "write 1 Grüße {g}", "bar layer=b 2 41", "cursor line 3 3",
                  "backlight off", "sync")
        before = board()
        client.do("layer held=on h", "write layer=h 4 held", "sync")
        daemon.kill()
    board("glitch", 0)
    daemon.start()
    daemon.ready()
    after = board()
    assert after["text"] == before["text"] and after["cursor"] == before["cursor"] and not after["high"][16]
    assert after["glyphs"] == before["glyphs"]


def test_a_change_to_a_held_layer_alone_rewrites_no_file(daemon, client):
    file = Path(daemon.socket + ".state")
    client.do("write 1 Kept", "sync")
    saved = file.read_text()
    client.do("layer held=on clock", "write layer=clock 2 12:00", "sync")
    assert file.read_text() == saved
    file.unlink()
    client.do("write layer=clock 2 12:01", "sync")
    assert "Kept" in file.read_text()
    client.do("layer held=off clock", "sync")
    assert "12:01" in file.read_text()


def test_a_change_without_sync_is_saved_too(daemon, client):
    client.do("write 1 Unsynced")
    file = Path(daemon.socket + ".state")
    wait_for(lambda: file.exists() and "Unsynced" in file.read_text())
    assert file.stat().st_mode & 0o077 == 0
    client.do("write 2 Last words")
    daemon.stop()
    daemon.start()
    assert daemon.ready().lines()[:2] == ["Unsynced", "Last words"]


@pytest.mark.parametrize("content, cause", [('{"format": 1, "lay', "damaged"), ('{"format": 99}', "newer")])
def test_a_state_file_that_cannot_be_used_is_set_aside(launch, folder, content, cause):
    (folder / "main.state").write_text(content)
    daemon = launch("--state-dir", str(folder)).ready()
    daemon.do("write 1 Fresh")
    assert cause in daemon.log() and "warning" in daemon.log()
    assert [file.read_text() for file in folder.glob("main.state.aside-*")] == [content]


def test_a_full_disk_stops_nothing_and_spoils_nothing(daemon):
    daemon.do("write 1 Saved")
    room = resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE, (4096, room[1]))
    for letter in "xy":
        daemon.ok("write", 2, letter * 5000)
    assert "Not saved" in daemon.ok("status") and daemon.log().count("cannot write") == 1
    assert "Saved" in Path(daemon.socket + ".state").read_text()
    resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE, room)
    daemon.do("write 3 Room again")
    assert daemon.query("status")["save_error"] == ""


def test_a_save_that_failed_is_tried_again_and_then_the_daemon_sleeps(launch):
    daemon = launch(config="[display]\ncheck_seconds = 0\n[simulator]").ready()
    pid = daemon.process.pid
    room = resource.prlimit(pid, resource.RLIMIT_FSIZE)
    resource.prlimit(pid, resource.RLIMIT_FSIZE, (4096, room[1]))
    daemon.do("write 1 " + "x" * 5000)
    assert daemon.query("status")["save_error"]
    resource.prlimit(pid, resource.RLIMIT_FSIZE, room)
    wait_for(lambda: "saved again" in daemon.log())
    assert "x" * 5000 in Path(daemon.socket + ".state").read_text()
    wait_for(lambda: process_status(pid, "State") == "S")
    before = times_asleep(pid)
    time.sleep(1)  # Longer than the first three delays between attempts.
    assert times_asleep(pid) <= before + 1 and daemon.query("status")["save_error"] == ""


def test_the_name_comes_when_the_bus_does_and_again_after_it_restarts(idle_bus, launch):
    daemon = launch("--dbus", "session", env=idle_bus.env).ready()
    for text in ("First", "Second"):
        daemon.do(f"write 1 {text}")
        idle_bus.start()
        idle_bus.wait_for_name()
        assert idle_bus.get("Lines")[0].rstrip() == text
        idle_bus.stop()


def test_a_bus_that_hangs_does_not_stop_the_socket(on_bus, bus, launch):
    with stopped(bus):
        for number in range(30):
            on_bus.do(f"write 1 {number}")
        launch("--dbus", "session", "--instance", "late", env=bus.env).ready().stop()
    assert bus.get("Lines")[0].rstrip() == "29"


def reload(daemon, config):
    def reports():
        return daemon.log().count("reloaded the") + daemon.log().count("keeping the old")
    before = reports()
    daemon.config.write_text(config)
    daemon.process.send_signal(signal.SIGHUP)
    wait_for(lambda: reports() > before)
    daemon.do()


def test_reload_moves_the_content_from_the_simulator_to_a_module(make_board, launch):
    board = make_board(size="16x2")
    daemon = launch(config="[simulator]\n[glyphs]\ng = [1, 1, 1, 1, 1, 1, 1]", env=board.env).ready()
    daemon.do("write 1 {g} Moved with a reload", "write 4 Lost")
    reload(daemon, gpio_config("16x2") + "[glyphs]\ng = [2, 2, 2, 2, 2, 2, 2]")
    assert board.text() == ["* Moved with a r", ""] and board()["glyphs"]["1,1"][0] == 2
    board("reset-counters")
    reload(daemon, gpio_config("16x2", display='rom = "A02"'))
    assert daemon.query("status")["rom"] == "A02" and board()["clears"] == 0


@pytest.mark.parametrize("bad", [gpio_config(display="siez = 1"), gpio_config(gpio='chip = "nope"'),
                                 gpio_config(backlight="gpio = 57")], ids=["key", "chip", "line"])
def test_reload_keeps_the_old_configuration_if_the_new_is_bad(board, launch, bad):
    daemon = launch(config=gpio_config(), env=board.env).ready()
    daemon.do("write 1 Before")
    reload(daemon, bad)
    assert "keeping the old" in daemon.log()
    daemon.do("write 2 After")
    assert board.text()[:2] == ["Before", "After"]
