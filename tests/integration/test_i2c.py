"""The daemon through i2c-dev, on the fake kernel."""
import re

import pytest

from harness import SOURCE, wait_for


@pytest.mark.parametrize("read", ["false", "true"])
def test_text_glyph_and_backlight_reach_the_module(make_board, launch, read):
    board = make_board(khz=190)
    daemon = launch(config=f"[i2c]\nread = {read}", env=board.env).ready()
    daemon.do("glyph g 1 2 3 4 5 6 7 8", "write 1 Backpack {g}", "write 4 Last")
    state = board()
    assert board.text() == ["Backpack *", "", "", "Last"] and state["glyphs"]["1,10"] == [*range(1, 9)]
    assert state["backpack_light_high"]
    daemon.do("backlight off", "write 2 Dark")
    assert not board()["backpack_light_high"]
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


def test_a_bus_that_fails_to_open_is_not_blamed_on_permissions(board, launch):
    (board.folder / "dev/i2c-9").mkdir()
    status, message = launch(config="[i2c]\nbus = 9", env=board.env).failure()
    assert status == 69 and "cannot open /dev/i2c-9" in message and "as root" not in message


@pytest.mark.parametrize("size, khz, most_bytes", [("20x4", 100, 61), ("20x4", 400, 7), ("40x4", 10, 8192)])
def test_short_messages_and_slow_buses(make_board, launch, size, khz, most_bytes):
    board = make_board(size=size, khz=190)
    board.fit_backpack(khz=khz, most_bytes=most_bytes)
    config = f'[display]\nsize = "{size}"\ncheck_seconds = 1\n[i2c]\n' + ("e2 = 1" if size == "40x4" else "")
    daemon = launch(config=config, env=board.env).ready()
    rows = [letter * int(size[:2]) for letter in "abcd"]
    board("reset-counters")
    daemon.do("begin", *(f"write {number} {row}" for number, row in enumerate(rows, 1)), "commit")
    wait_for(lambda: board()["writes"] >= 2 * 4 * len(rows[0]), "a check")
    assert board.text() == rows and board()["violations"] == {} and board()["clears"] == 0


def test_a_time_out_is_called_one(board, launch):
    daemon = launch(config="[i2c]", env=board.env).ready()
    board("stall", "on")
    complaint = daemon.lcdctl("write", 1, "x").stderr
    assert "timed out" in complaint and "nothing answers" not in complaint


@pytest.mark.parametrize("address, meant", [("0x4e", "0x27"), ("0x40", "0x20"), ("0x70", "0x38")])
def test_an_eight_bit_address_that_is_silent_gets_a_hint(board, launch, address, meant):
    complaint = launch(config=f"[i2c]\naddress = {address}", env=board.env).ready().lcdctl("sync").stderr
    assert f"nothing answers at {address}" in complaint and f"address = {meant}" in complaint


@pytest.mark.parametrize("i2c, backlight, npn, high", [
    ("", "", False, True),
    ("", "active_low = true", False, False),
    ("", "active_low = true", True, True),
    ("active_low = true", "", False, False),
    ("active_low = false", "active_low = true", False, True),
])
def test_beside_another_backlight_the_backpacks_switch_is_held_on(board, launch, i2c, backlight, npn, high):
    board.fit_backpack(npn=npn)
    daemon = launch(config=f"[i2c]\n{i2c}\n[backlight]\ngpio = 16\n{backlight}", env=board.env).ready()
    for level in ("on", "off"):
        daemon.do(f"backlight {level}", f"write 1 {level}")
        assert board.text()[0] == level and board()["backpack_light_high"] == high
        assert board()["high"][16] == ((level == "on") != bool(backlight))


@pytest.mark.parametrize("example, wiring, lit_by_high", [
    (0, "pcf8574-lcdproc", False), (1, "pcf8574", True)])
def test_the_manuals_moves_from_lcdd_give_a_lit_screen(board, launch, example, wiring, lit_by_high):
    config = re.findall(r"```toml\n(.*?)```", (SOURCE / "docs/migrating.md").read_text(), re.S)[example]
    board.fit_backpack(wiring)
    launch(config=config, env=board.env).ready().do("write 1 Moved")
    assert board.text()[0] == "Moved" and board()["backpack_light_high"] == lit_by_high
