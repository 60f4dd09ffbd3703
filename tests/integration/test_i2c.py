"""The daemon through i2c-dev, on the fake kernel."""
import pytest

from harness import wait_for


@pytest.mark.parametrize("read", ["false", "true"])
def test_text_glyph_and_backlight_reach_the_module(make_board, launch, read):
    board = make_board(khz=190)
    daemon = launch(config=f"[i2c]\nread = {read}", env=board.env).ready()
    daemon.do("glyph g 1 2 3 4 5 6 7 8", "write 1 Backpack {g}", "write 4 Last")
    state = board()
    assert board.text() == ["Backpack *", "", "", "Last"] and state["glyphs"]["1,10"] == [*range(1, 9)]
    assert state["high"][16]
    daemon.do("backlight off", "write 2 Dark")
    assert not board()["high"][16]
    daemon.stop()
    assert board.text() == [""] * 4 and board()["violations"] == {}


@pytest.mark.parametrize("read", ["false", "true"])
def test_a_backpack_that_is_absent_or_goes_away_is_waited_for(board, launch, read):
    board("unplug")
    daemon = launch(config=f"[i2c]\nread = {read}", env=board.env).ready()
    for text in ("Absent", "Gone again"):
        result = daemon.lcdctl("write", 1, text)
        assert result.returncode == 4 and "nothing answers at 0x27 on /dev/i2c-1" in result.stderr
        board("plug")
        wait_for(lambda: board.text()[0] == text and daemon.query("status")["state"] == "ok")
        board("unplug")


def test_doctor_says_what_to_check_when_nothing_answers(board, launch):
    result = launch(config="[i2c]\naddress = 0x3f", env=board.env).ready().lcdctl("doctor")
    assert result.returncode == 4 and "i2cdetect -y 1" in " ".join(result.stdout.split())


def test_doctor_tests_the_ram_through_a_backpack(board, launch):
    output = launch(config="[i2c]\nread = true", env=board.env).ready().ok("doctor")
    assert "all 144 bytes hold" in output and "too slow to time it" in output


def test_a_missing_bus_says_how_to_get_one(board, launch):
    status, message = launch(config="[i2c]\nbus = 9", env=board.env).failure()
    assert status == 69 and "/dev/i2c-9" in message and "enable I2C" in message
