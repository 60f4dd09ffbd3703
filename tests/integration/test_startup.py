"""hd44780d's command line, and its hold on the socket."""
import os
import stat

import pytest

from harness import BIN, run


def test_a_second_daemon_leaves_the_first_alone(daemon):
    second = run(*daemon.command)
    assert second.returncode == 1 and "another daemon is listening" in second.stderr
    daemon.do("write 1 Alive")


def test_a_stale_socket_is_no_obstacle(daemon):
    daemon.kill()
    assert os.path.exists(daemon.socket)
    daemon.start()
    daemon.ready().do("write 1 Back")


def test_a_file_in_the_sockets_place_is_kept(folder):
    (folder / "notes").write_text("mine")
    result = run(BIN / "hd44780d", "--simulate", "--socket", folder / "notes")
    assert result.returncode == 1 and "is not a socket" in result.stderr
    assert (folder / "notes").read_text() == "mine"


def test_the_socket_is_closed_to_others_and_removed_at_exit(daemon):
    assert stat.S_IMODE(os.stat(daemon.socket).st_mode) == 0o660
    daemon.stop()
    assert not os.path.exists(daemon.socket)


def test_simulate_takes_a_size(launch):
    status = launch("--simulate=16x2").ready().query("status")
    assert (status["columns"], status["rows"], status["simulated"]) == (16, 2, True)


def test_with_simulate_a_file_need_not_say_how_the_module_is_connected(launch):
    daemon = launch("--simulate", config='[backlight]\ngpio = 16\ncolor = "red"').ready()
    assert daemon.query("status")["color"] == "#ff0000"
    assert "without --simulate" in daemon.log()
    daemon.config.write_text("[backlight]\ngpio = 528")  # No Raspberry Pi has that line.
    found = daemon.query("doctor")["findings"]
    assert [finding["verdict"] for finding in found if finding["topic"] == "Edits"] == ["note"]


def test_check_config(folder):
    file = folder / "lcd.toml"
    command = [BIN / "hd44780d", "--config", file, "--check-config"]
    assert run(*command).returncode == 78
    file.write_text("[simulator]\n")
    assert run(*command).returncode == 0
    file.write_text("[simulator]\nbitz = 8\n")
    result = run(*command)
    assert result.returncode == 78 and f"{file}:2: simulator.bitz: unknown key" in result.stderr


@pytest.mark.parametrize("flag", ["--bogus", "--dbus=both", "--simulate=3x3", "--instance=../x"])
def test_bad_usage(flag):
    result = run(BIN / "hd44780d", flag)
    assert result.returncode == 2 and "hd44780d --help" in result.stderr
