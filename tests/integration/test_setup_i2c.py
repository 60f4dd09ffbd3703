"""lcdctl setup on a bus that it shares with other chips, and with the kernel."""
import errno
import os

import pytest

from harness import BIN, run
from test_setup import dialogue, set_up, words, works

LIGHT_ADDRESSES = [0x2d, 0x30, 0x60, 0x62, 0x6b]


def add_adapter(board, number, controller, name, has_module=False):
    (board.folder / f"dev/i2c-{number}").write_text("" if has_module else "elsewhere")
    home = board.folder / f"sys/devices/platform/{controller}/i2c-{number}"
    home.mkdir(parents=True, exist_ok=True)
    (home / "name").write_text(name + "\n")
    (board.folder / "sys/bus/i2c/devices").mkdir(parents=True, exist_ok=True)
    (board.folder / f"sys/bus/i2c/devices/i2c-{number}").symlink_to(home)


def let_a_driver_hold(board, address, driver):
    board("hold-address", address)
    device = board.folder / f"sys/bus/i2c/devices/1-{address:04x}"
    device.mkdir(parents=True)
    (board.folder / f"sys/bus/i2c/drivers/{driver}").mkdir(parents=True)
    (device / "driver").symlink_to(f"../../drivers/{driver}")


@pytest.mark.parametrize("flags", [[], ["--address", "0x27"]])
def test_an_address_that_the_kernel_holds_is_called_so(board, folder, flags):
    let_a_driver_hold(board, 0x27, "pcf857x")
    result = set_up(board, folder / "lcd.toml", "--yes", *flags)
    assert result.returncode == 3
    assert "0x27 on /dev/i2c-1 is held by the kernel's driver pcf857x" in result.stderr
    assert "/boot/firmware/config.txt" in result.stderr and "SDA" not in result.stderr


def test_the_daemon_and_doctor_say_who_holds_the_address(board, launch):
    let_a_driver_hold(board, 0x27, "pcf857x")
    daemon = launch(config="[i2c]", env=board.env)
    message = daemon.failure()[1]
    doctor = words(run(BIN / "lcdctl", "--socket", daemon.socket, "doctor", "--config", daemon.config,
                       env=board.env))
    for text in (message, doctor):
        assert "the kernel's driver pcf857x" in text and "dtoverlay" in text and "SDA" not in text


def test_a_held_chip_does_not_hide_the_display(board, folder):
    let_a_driver_hold(board, 0x3c, "ssd1307fb")
    result = set_up(board, folder / "lcd.toml", "--yes")
    assert result.returncode == 0 and "ssd1307fb" in result.stdout


def test_another_chip_is_not_taken_for_a_display_that_the_kernel_holds(board, folder):
    let_a_driver_hold(board, 0x27, "pcf857x")
    board("stranger", 0x20, 0xf0)
    result = set_up(board, folder / "lcd.toml", "--yes")
    assert result.returncode == 1 and "driver uses at 0x27" in result.stderr
    assert board()["bytes_written_to_strangers"] == 0


@pytest.mark.parametrize("number", [errno.EIO, errno.EAGAIN, errno.EBUSY, errno.ESHUTDOWN, errno.EPROTO])
def test_no_error_of_the_kernel_becomes_advice_about_wires(board, launch, folder, number):
    board("i2c-error", number)
    complaints = [set_up(board, folder / "lcd.toml", "--yes", *flags).stderr
                  for flags in ([], ["--address", "0x27"])]
    daemon = launch(config="[i2c]", env=board.env).ready()
    for complaint in [*complaints, daemon.lcdctl("sync").stderr, words(daemon.lcdctl("doctor"))]:
        assert os.strerror(number) in complaint and "SDA" not in complaint and "wires" not in complaint


@pytest.mark.parametrize("flags", [[], ["--address", "0x3e"]])
def test_a_module_is_found_by_an_adapter_that_refuses_empty_writes(board_for, launch, folder, flags):
    board = board_for('board = "aip31068"\nchip = "pca9633"')
    board("refuse-empty-writes")
    board("stranger", 0x2d, 0)
    result = set_up(board, folder / "lcd.toml", "--yes", "--board", "aip31068", *flags)
    assert result.returncode == 0 and "Warning" not in result.stdout and "--light" in result.stdout
    assert set_up(board, folder / "lcd.toml", "--yes", "--light", "0x62", *flags).returncode == 0
    assert works(board, launch, folder / "lcd.toml") and board()["colour"] == "#ffffff"
    assert board()["violations"] == {} and board()["bytes_written_to_strangers"] == 0


def test_that_adapter_writes_to_0x3e_only_as_a_last_resort_and_with_consent(board, folder):
    board("refuse-empty-writes")
    board("stranger", 0x3e, 0)
    result = set_up(board, folder / "lcd.toml", "--yes")
    assert result.returncode == 0 and "--address 0x3e" in words(result)
    board("unplug")
    with dialogue(board, folder / "lcd.toml", "--bus", "1", status=5) as terminal:
        terminal.answer("only by writing a byte there", "no")
    assert board()["bytes_written_to_strangers"] == 0


@pytest.mark.parametrize("address", LIGHT_ADDRESSES, ids=hex)
@pytest.mark.parametrize("flags", [[], ["--board", "aip31068"]], ids=["found", "named"])
def test_a_lone_chip_at_a_lights_address_is_never_guessed(board_for, launch, folder, address, flags):
    board = board_for('board = "aip31068"')
    board("stranger", address, 0)
    result = set_up(board, folder / "lcd.toml", "--yes", *flags)
    assert result.returncode == 0 and f"--light {address:#x}" in words(result)
    assert works(board, launch, folder / "lcd.toml") and board()["bytes_written_to_strangers"] == 0


def test_the_question_about_a_light_defaults_to_no(board_for, folder):
    board = board_for('size = "16x2"\nboard = "aip31068"\nchip = "sn3193"')
    board("stranger", 0x30, 0)
    with dialogue(board, folder / "lcd.toml", "--address", "0x3e", "--size", "16x2", status=5) as terminal:
        terminal.expect("at 0x30")
        terminal.answer("backlight? [no]")
        terminal.expect("at 0x6b")
        terminal.answer("backlight? [no]", "yes")
        terminal.expect("What do you see?")
        assert board()["colour"] == "#ffffff" and board()["bytes_written_to_strangers"] == 0
        os.write(terminal.descriptor, b"\x03")


@pytest.mark.parametrize("light, status, complaint", [
    ("0x30", 3, "nothing answers at 0x30"), ("0x48", 1, "0x62 (pca9633)")])
def test_a_light_that_is_named_must_be_there(board_for, folder, light, status, complaint):
    result = set_up(board_for('board = "aip31068"'), folder / "lcd.toml", "--yes", "--light", light)
    assert result.returncode == status and complaint in result.stderr


@pytest.mark.parametrize("address, reply, flags", [
    (0x38, 0x18, []), (0x3c, 0x43, []), (0x23, 0, ["--board", "pcf8574"]), (0x20, 0xff, []),
    (0x3e, 0, ["--board", "pcf8574"])], ids=["sensor", "oled", "light-meter", "relays", "other-module"])
def test_a_lone_chip_that_is_unlike_a_display_is_not_written_to(board, folder, address, reply, flags):
    board("unplug")
    board("stranger", address, reply)
    result = set_up(board, folder / "lcd.toml", "--yes", *flags)
    assert result.returncode == 1 and f"--address {address:#x}" in result.stderr
    with dialogue(board, folder / "lcd.toml", "--bus", "1", *flags, status=5) as terminal:
        terminal.answer("write to it? [no]")
    assert board()["bytes_written_to_strangers"] == 0


@pytest.mark.parametrize("name", ["mcp23008", "adafruit-plate"])
def test_a_chip_with_registers_is_not_even_probed_unasked(board_for, folder, name):
    board = board_for(f'board = "{name}"')
    assert set_up(board, folder / "lcd.toml", "--yes").returncode == 1 and board()["i2c_bytes_written"] == 0


@pytest.mark.parametrize("other, status", [(0x3c, 0), (0x3f, 1), (0x20, 1)])
def test_a_named_board_does_not_choose_between_two_likely_addresses(board, folder, other, status):
    board("stranger", other, 0x08)
    assert set_up(board, folder / "lcd.toml", "--yes", "--board", "pcf8574").returncode == status


@pytest.mark.parametrize("controller, name", [
    ("soc/20804000.i2c", "bcm2835 I2C adapter"), ("soc/3f804000.i2c", "bcm2835 (i2c@7e804000)"),
    ("soc/fe804000.i2c", "bcm2835 (i2c@7e804000)"),
    ("axi/1000120000.pcie/1f00074000.i2c", "Synopsys DesignWare I2C adapter")], ids=["1", "3", "4", "5"])
def test_a_pis_header_is_found_whatever_its_bus_is_numbered(board, launch, folder, controller, name):
    add_adapter(board, 1, "soc/fef09500.i2c", "fef09500.i2c")
    add_adapter(board, 2, f"{controller}/i2c-3", "i2c-3-mux (chan_id 0)")
    add_adapter(board, 3, controller, name, has_module=True)
    result = set_up(board, folder / "lcd.toml", "--yes", "--bus", "1")
    assert result.returncode == 3 and "give --bus 3" in result.stderr
    assert "set bus = 3" in launch(config="[i2c]", env=board.env).ready().lcdctl("sync").stderr
    assert set_up(board, folder / "lcd.toml", "--yes").returncode == 0
    assert "bus = 3" in (folder / "lcd.toml").read_text() and works(board, launch, folder / "lcd.toml")


def test_a_pis_other_bus_is_not_taken_for_the_header(board, folder):
    add_adapter(board, 1, "soc/fef09500.i2c", "fef09500.i2c", has_module=True)
    result = set_up(board, folder / "lcd.toml", "--yes")
    assert result.returncode == 3 and "/dev/i2c-1 (fef09500.i2c)" in result.stderr
    assert "--bus" in result.stderr and board()["i2c_bytes"] == 0
    assert set_up(board, folder / "lcd.toml", "--yes", "--bus", "1").returncode == 0
