"""lcdctl setup --from: an LCDd.conf, the board that is there, and what Debian's LCDd does with both."""
import gzip
import re
import shutil
import subprocess
import time
import tomllib

import pytest

from harness import Client, free_port, model_of, running, wait_for
from test_lcdproc import DEBIAN, needs_debian
from test_setup import dialogue, set_up, words, works

pytestmark = pytest.mark.one_thread
COMMON_MAP = "".join(f"i2c_line_{name}={1 << bit:#04x}\r\n"
                     for bit, name in enumerate("RS RW EN BL D4 D5 D6 D7".split()))


@pytest.mark.parametrize("keys, name, lit_by_high", [
    ("ConnectionType=i2c\nPort=0x20", "pcf8574-lcdproc", False),
    (f"connectiontype = I2C ; mine\nPort=0x27\nBacklightInvert=yes\n{COMMON_MAP}", "pcf8574", True),
    (f"ConnectionType=i2c\nPort=0x27\n{COMMON_MAP.replace('BL=0x08', 'BL=0x80')}", "pcf8574", True),
    ("ConnectionType=piplate\nPort=0x20", "adafruit-plate", False),
    ("ConnectionType=raspberrypi\npin_RS=25\npin_EN=24\npin_D4=23\npin_D5=17\npin_D6=18\npin_D7=22\n"
     "Backlight=yes\npin_BL=16", "gpio", True),
], ids=["default", "inverted", "miscopied", "plate", "gpio"])
def test_an_lcdd_conf_gives_a_lit_working_screen(board_for, launch, folder, keys, name, lit_by_high):
    board = board_for("" if name == "gpio" else f'board = "{name}"')
    (folder / "LCDd.conf").write_text('[Server]\nDriver=hd44780\nHello="Say #1 \\\\ é"\nTitleSpeed=5\n'
                                      f"[HD44780]\n#Size=16x2\nKeypad=yes\n{keys}\n[curses]\nSize=8x1\n")
    result = set_up(board, folder / "lcd.toml", "--yes", "--from", folder / "LCDd.conf")
    assert result.returncode == 0 and "TitleSpeed=5" in result.stdout
    assert ("Keypad=yes" in result.stdout) == (name != "adafruit-plate")
    config, lcdproc = (folder / "lcd.toml").read_text().split("[lcdproc]")
    assert "127.0.0.1:13666" in lcdproc and model_of(config)[0]["size"] == "20x4"
    launch(config=config, env=board.env).ready()
    assert board.text()[0] == "Say #1 * *"
    assert (board()["high"][16] if name == "gpio" else board()["backpack_light_high"]) == lit_by_high


def test_a_file_that_is_no_lcdd_conf_is_called_so(board, folder):
    (folder / "other.conf").write_text("[lcdproc]\nServer=localhost\n")
    result = set_up(board, folder / "lcd.toml", "--yes", "--from", folder / "other.conf")
    assert result.returncode == 1 and "not an LCDd.conf" in result.stderr
    assert not (folder / "lcd.toml").exists()


def test_a_number_that_is_out_of_range_is_cited_as_the_file_has_it(board, folder):
    (folder / "LCDd.conf").write_text("[hd44780]\nConnectionType=i2c\nPort=0x378\n")
    assert 'not "0x378"' in set_up(board, folder / "lcd.toml", "--yes", "--from", folder / "LCDd.conf").stderr


@needs_debian
def test_debians_own_lcdd_conf_as_people_edit_it(board, launch, folder):
    text = gzip.decompress((DEBIAN / "usr/share/doc/lcdproc/LCDd.conf.gz").read_bytes()).decode("latin-1")
    edits = [("Driver=curses", "Driver=hd44780", 'Driver is "curses"'),
             ("ConnectionType=4bit", "ConnectionType=i2c", 'ConnectionType is "4bit"'),
             ("Port=0x378\n", f"Port=0x27\nDevice=/dev/i2c-1\nBacklightInvert=yes\n{COMMON_MAP}",
              "not an I2C bus")]
    for before, after, complaint in [*edits, ("", "", "")]:
        (folder / "LCDd.conf").write_text(text)
        result = set_up(board, folder / "lcd.toml", "--yes", "--from", folder / "LCDd.conf")
        assert result.returncode == bool(complaint) and complaint in result.stderr
        text = text.replace(before, after)
    (folder / "lcd.toml").write_text((folder / "lcd.toml").read_text().split("[lcdproc]")[0])
    assert "KeyMatrix_4_1=Enter" in result.stdout and works(board, launch, folder / "lcd.toml")


def convert(board, folder, module, *flags, server=""):
    """What setup said, and the file that it wrote."""
    (folder / "LCDd.conf").write_text(f"[server]\nDriver=hd44780\n{server}\n[hd44780]\n{module}\n")
    result = set_up(board, folder / "lcd.toml", "--yes", "--from", folder / "LCDd.conf", *flags)
    assert result.returncode == 0, result.stderr
    return words(result), tomllib.loads((folder / "lcd.toml").read_text())


def shows_text(board, launch, folder):
    config = (folder / "lcd.toml").read_text().split("[lcdproc]")[0]
    launch(config=config, env=board.env).ready().do("write 1 Converted")
    return board.text()[0] == "Converted"


I2C = "ConnectionType=i2c\nDevice=/dev/i2c-1\n"
USUAL = f"{I2C}Port=0x27\n{COMMON_MAP}"
MJKDZ_MAP = "i2c_line_RS=0x40\ni2c_line_RW=0x20\ni2c_line_EN=0x10\n"


@pytest.mark.parametrize("line, size, remark", [
    ("Size = 16x2 ; mine", "16x2", ""),
    ('size="16"x2', "16x2", ""),
    ("Size=16x2\nSize=8x1", "16x2", "Size=8x1 (the key is given twice"),
    ("Size: 16x2", "20x4", 'line 5, "Size: 16x2", is skipped'),
    ("Size=16x2#mine", "20x4", "a # needs a value and a blank before it"),
    ('Size="16x2', "20x4", "closing quote is missing"),
    ("Size=16x2 wide", "16x2", 'is read as "16x2"'),
    ("Size=16x2\nBacklight=maybe", "16x2", "Backlight=maybe"),
    ("Size=16x2\ni2c_line_RS=1h", "16x2", "i2c_line_RS=1h"),
    ("Size=16x2\n[menu]\nMenuKey=Left\nUpKey=Up\n[hd44780]", "16x2", "changed: [menu] MenuKey=Left If")])
def test_a_line_is_read_as_lcdd_reads_it_or_is_named(board, folder, line, size, remark):
    said, config = convert(board, folder, f"{line}\n{USUAL}")
    assert config["display"]["size"] == size and remark in said
    assert ("left out or changed" in said) == bool(remark)
    assert ("so it uses 20x4" in said) == (size == "20x4")


def test_quoted_text_keeps_its_escapes_and_its_empty_rows(board, launch, folder):
    hello = 'Hello=""\nHello="a \\"b\\" \\\\ ;c"\nHello="  x\\ty"'
    convert(board, folder, USUAL, server=hello)
    launch(config=(folder / "lcd.toml").read_text().split("[lcdproc]")[0], env=board.env).ready()
    assert board.text() == ["", 'a "b" * ;c', "  x y", ""]


def test_a_driver_may_have_another_name(board, folder):
    (folder / "LCDd.conf").write_text(f"[server]\nDriver=front\n[front]\nFile=hd44780.so\nSize=8x2\n{USUAL}")
    result = set_up(board, folder / "lcd.toml", "--yes", "--from", folder / "LCDd.conf")
    assert "left out" not in result.stdout and '"8x2"' in (folder / "lcd.toml").read_text()


def test_the_plates_keys_are_named_only_where_they_differ(board_for, folder):
    keys = "".join(f"KeyDirect_{number}={name}\n"
                   for number, name in enumerate("Enter Up Down Escape Right".split(), 1))
    said, _ = convert(board_for('board = "adafruit-plate"'), folder,
                      f"ConnectionType=piplate\nPort=0x20\nKeypad=yes\nBacklight=yes\n{keys}")
    assert re.findall(r"Key\w+=\w+", said) == ["KeyDirect_4=Escape"] and "its name is left" in said


@pytest.mark.parametrize("given, seconds", [("7.5", 7.5), ("1", 2), ("0", None), ("4", None)])
def test_waittime_is_carried_over(board, folder, given, seconds):
    said, config = convert(board, folder, USUAL, server=f"WaitTime={given}")
    assert config["lcdproc"].get("screen_seconds") == seconds and "WaitTime" not in said


def test_screen_seconds_is_how_long_a_screen_shows(launch):
    port = free_port()
    launch(config=f"[simulator]\n[lcdproc]\nlisten = {port}\nscreen_seconds = 5").ready()
    with Client(("127.0.0.1", port)) as client:
        start = time.monotonic()
        client.send("hello\nscreen_add a\nscreen_add b\n")
        assert "ignore a" in iter(client.line, "")
        assert time.monotonic() - start >= 5


def test_it_invents_no_gpio_line_that_lcdd_would_not_use(board, folder):
    (folder / "LCDd.conf").write_text("[hd44780]\nConnectionType=gpio\npin_RS=25\n")
    result = set_up(board, folder / "lcd.toml", "--yes", "--from", folder / "LCDd.conf")
    assert result.returncode == 1 and "pin_EN" in result.stderr


@pytest.mark.parametrize("pin, warns", [(18, True), (12, False)])
def test_it_warns_of_the_lines_that_an_audio_hat_needs(board, folder, pin, warns):
    said, _ = convert(board, folder, f"ConnectionType=raspberrypi\npin_D7={pin}")
    assert ("audio HAT" in said) == warns


@pytest.mark.parametrize("name, npn, keys, lit_by_high", [
    ("pcf8574", True, f"{I2C}Port=0x27", True),
    ("pcf8574", False, f"{I2C}Port=0x27\nBacklight=yes", True),
    ("pcf8574", True, f"{I2C}Port=0x27\n{MJKDZ_MAP}", True),
    ("pcf8574", True, "ConnectionType=piplate\nPort=0x27", True),
    ("pcf8574-mjkdz", False, f"{I2C}Port=0x20", False),
    ("pcf8574-lcdproc", False, f"{I2C}Port=0x20\n{COMMON_MAP}", False)],
    ids=["no-masks", "no-masks-fet", "mjkdz-masks", "plate", "on-mjkdz", "on-lcdprocs"])
def test_a_board_that_disagrees_with_the_file_has_the_last_word(board, launch, folder, name, npn, keys,
                                                                lit_by_high):
    board.fit_backpack(name, npn=npn)
    said, config = convert(board, folder, keys)
    assert "settings for the connected board" in said and config["i2c"]["board"] == name
    assert shows_text(board, launch, folder) and board()["backpack_light_high"] == lit_by_high


@pytest.mark.parametrize("npn, remark", [(True, "connected board"), (False, "--board pcf8574-lcdproc")])
def test_the_usual_backpack_is_found_even_if_its_rw_is_not_wired(board, launch, folder, npn, remark):
    board("backpack", 0, 0x27, 100, 8192, int(npn), 0, 0, -1, 2, 3, 4, 5, 6, 7)
    said, _ = convert(board, folder, f"{I2C}Port=0x27")
    assert remark in said and shows_text(board, launch, folder) and board()["backpack_light_high"]


def test_a_map_of_ones_own_is_kept(board, launch, folder):
    pins = {"RS": 4, "RW": 6, "EN": 7, "BL": 5, "D4": 0, "D5": 1, "D6": 2, "D7": 3}
    board("backpack", 0, 0x27, 100, 8192, 1, 0, *pins.values())
    masks = "".join(f"i2c_line_{name}={1 << pin}\n" for name, pin in pins.items())
    said, _ = convert(board, folder, f"{I2C}Port=0x27\n{masks}")
    assert "Setup uses the" not in said and "contention" not in board()["violations"]
    assert shows_text(board, launch, folder) and board()["backpack_light_high"]


def test_an_mcp_where_the_file_has_a_pcf8574_is_not_guessed_at(board_for, folder):
    board = board_for('board = "mcp23008"')
    (folder / "LCDd.conf").write_text(f"[hd44780]\n{I2C}Port=0x20\n")
    result = set_up(board, folder / "lcd.toml", "--yes", "--from", folder / "LCDd.conf")
    assert result.returncode == 1 and "mcp23008" in result.stderr and board()["strobes"] == 0
    with dialogue(board, folder / "lcd.toml", "--from", folder / "LCDd.conf", status=5) as terminal:
        terminal.answer("MCP23008 backpack? [no]")


def test_a_board_that_is_not_there_gets_a_warning_and_the_file_as_it_is(board, folder):
    said, config = convert(board, folder, USUAL.replace("0x27", "0x3f"))
    assert "could not be checked" in said and "something answers at 0x27" in said
    assert config["i2c"]["address"] == 0x3f and board()["i2c_bytes_written"] == 0
    said, config = convert(board, folder, USUAL.replace("i2c-1", "i2c-0"))
    assert "no /dev/i2c-0" in said and "--bus" in said and config["i2c"]["bus"] == 0


def test_without_a_port_the_module_is_looked_for(board, folder):
    board("stranger", 0x20, 0xff)
    (folder / "LCDd.conf").write_text(f"[hd44780]\n{I2C}")
    result = set_up(board, folder / "lcd.toml", "--yes", "--from", folder / "LCDd.conf")
    assert result.returncode == 1 and "0x20 or 0x27" in result.stderr
    assert board()["bytes_written_to_strangers"] == 0


def under_lcdd(board, folder, module):
    """Whether Debian's LCDd shows its greeting with those settings, and whether the light's pin is high."""
    (drivers,) = DEBIAN.glob("usr/lib/*/lcdproc")
    port = free_port()
    (folder / "theirs.conf").write_text(
        f"[server]\nDriverPath={drivers}/\nDriver=hd44780\nBind=127.0.0.1\nPort={port}\nForeground=yes\n"
        f"ReportLevel=0\nHeartbeat=off\nServerScreen=no\nUser=nobody\n[hd44780]\n{module}\n")

    def has_had_a_turn():
        """LCDd sets the light when it draws a client's screen, and ends its turn in a later frame."""
        try:
            with Client(("127.0.0.1", port)) as client:
                client.send("hello\n" + "".join(
                    f"screen_add {name}\nscreen_set {name} -duration 1\nwidget_add {name} w string\n"
                    f"widget_set {name} w 1 1 Theirs\n" for name in "st"))
                lines = iter(client.line, "")
                assert "ignore s" in lines
                assert "listen s" in lines and "ignore s" in lines
                return board()
        except ConnectionRefusedError:
            return None

    # A module hears nothing for 40 ms after power comes, and LCDd counts on starting later than that.
    powered = time.monotonic()
    wait_for(lambda: time.monotonic() > powered + 0.04)
    with running(DEBIAN / "usr/sbin/LCDd", "-c", folder / "theirs.conf", env=board.env,
                 stderr=subprocess.DEVNULL):
        state = wait_for(has_had_a_turn, "LCDd")
    return state["text"][0].rstrip() == "Theirs", state["backpack_light_high"]


# The boards that a file's masks are meant for: whether the light's pin reads low, and what lights it.
USUAL_BOARDS = [("pcf8574", True, "high"), ("pcf8574", False, "high"), ("pcf8574", False, "low")]
MASKS = {
    "usual": (f"Port=0x27\n{COMMON_MAP}", USUAL_BOARDS),
    "light-on-d7": (f"Port=0x27\n{COMMON_MAP.replace('BL=0x08', 'BL=0x80')}", USUAL_BOARDS),
    "no-light": (f"Port=0x27\n{COMMON_MAP.replace('BL=0x08', 'BL=0')}", USUAL_BOARDS),
    "none": ("Port=0x20\n", [("pcf8574-lcdproc", False, "low"), ("pcf8574-lcdproc", True, "high")]),
    "mjkdz": (f"Port=0x20\n{MJKDZ_MAP}", [("pcf8574-mjkdz", False, "low"), ("pcf8574-mjkdz", True, "high")]),
}


@pytest.mark.skipif(not list(DEBIAN.glob("usr/lib/*/lcdproc/hd44780.so")),
                    reason="Debian's lcdproc-extra-drivers is not unpacked")
@pytest.mark.once
@pytest.mark.parametrize("invert", ["no", "yes"])
@pytest.mark.parametrize("backlight", ["no", "yes"])
@pytest.mark.parametrize("masks", MASKS)
def test_the_light_is_on_wherever_it_is_under_debians_lcdd(make_board, launch, folder, masks, backlight,
                                                           invert):
    keys, boards = MASKS[masks]
    module = f"{I2C}{keys}Backlight={backlight}\nBacklightInvert={invert}"
    board = make_board()
    board.fit_backpack(boards[0][0])
    has_text, theirs_is_high = under_lcdd(board, folder, module)
    assert has_text == (masks != "light-on-d7")

    for name, reads_low, lit_by in boards:
        shutil.rmtree(board.folder)
        board = make_board()
        board.fit_backpack(name, npn=reads_low)
        convert(board, folder, module)
        config = (folder / "lcd.toml").read_text().split("[lcdproc]")[0]
        daemon = launch(config=config, env=board.env).ready()
        daemon.do("write 1 Ours")
        assert board.text()[0] == "Ours"
        is_lit = board()["backpack_light_high"] == (lit_by == "high")
        daemon.stop()
        was_lit = has_text and theirs_is_high == (lit_by == "high")
        # A pin that reads low tells what lights it, whatever the file says.
        assert is_lit or not (was_lit or reads_low), (name, reads_low, lit_by)
