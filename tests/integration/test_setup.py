"""lcdctl setup: in a script, and on a terminal."""
import contextlib
import fcntl
import gzip
import os
import pty
import select
import subprocess
import termios

import pytest

from harness import BIN, PATIENCE, SOURCE, model_of, run, wait_for
from test_lcdproc import DEBIAN, needs_debian


def set_up(board, path, *flags):
    return run(BIN / "lcdctl", "setup", "--config", path, *flags, env=board.env)


def works(board, launch, path):
    launch(config=path.read_text(), env=board.env).ready().do("write 1 Set up")
    return board.text()[0] == "Set up"


class Terminal:
    def __init__(self, descriptor):
        self.descriptor, self.seen, self.matched = descriptor, "", 0

    def expect(self, text):
        def appears():
            if select.select([self.descriptor], [], [], 0)[0]:
                with contextlib.suppress(OSError):
                    self.seen += os.read(self.descriptor, 65536).decode(errors="replace")
            return text in " ".join(self.seen.split())[self.matched:]
        try:
            wait_for(appears)
        except AssertionError:
            pytest.fail(f"no {text!r} in:\n{self.seen}")
        self.matched = " ".join(self.seen.split()).index(text, self.matched) + len(text)

    def answer(self, question, reply=""):
        self.expect(question)
        os.write(self.descriptor, reply.encode() + b"\n")


@contextlib.contextmanager
def dialogue(board, path, status=0):
    ours, theirs = pty.openpty()
    process = subprocess.Popen([BIN / "lcdctl", "setup", "--config", path], stdin=theirs, stdout=theirs,
                               stderr=theirs, env={**board.env, "TMPDIR": str(path.parent)},
                               start_new_session=True,
                               preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))
    try:
        yield Terminal(ours)
        assert process.wait(PATIENCE) == status
    finally:
        process.terminate()
        process.wait()
        os.close(ours)
        os.close(theirs)


@pytest.mark.parametrize("name, npn, lit_by_high", [
    ("pcf8574", True, True), ("pcf8574", False, False), ("pcf8574-lcdproc", False, False),
    ("pcf8574-mjkdz", False, False)])
def test_a_pcf8574s_map_and_polarity_are_found(make_board, launch, folder, name, npn, lit_by_high):
    board = make_board(size="16x2")
    board.fit_backpack(name, npn=npn)
    result = set_up(board, folder / "lcd.toml", "--yes")
    assert result.returncode == 0 and "I2C is enabled" in result.stdout, result.stderr
    assert "contention" not in board()["violations"]
    assert works(board, launch, folder / "lcd.toml") and board()["backpack_light_high"] == lit_by_high


@pytest.mark.parametrize("name", ["mcp23008", "adafruit-plate", "st7032"])
def test_a_script_must_name_a_board_that_cannot_be_guessed_safely(board_for, launch, folder, name):
    board = board_for(f'board = "{name}"')
    result = set_up(board, folder / "lcd.toml", "--yes")
    assert result.returncode == 1 and name in result.stderr and not (folder / "lcd.toml").exists()
    assert board()["strobes"] == 0 and board()["violations"] == {}
    assert set_up(board, folder / "lcd.toml", "--yes", "--board", name, "--size", "20x4").returncode == 0
    assert works(board, launch, folder / "lcd.toml")


@pytest.mark.parametrize("light", ["pca9633", "sgm31323", "sn3193", "dfrobot-2d"])
def test_an_aip31068_is_known_by_its_light(board_for, launch, folder, light):
    board = board_for(f'board = "aip31068"\nchip = "{light}"')
    assert set_up(board, folder / "lcd.toml", "--yes").returncode == 0
    assert board()["i2c_bytes_written"] == 0 and board()["violations"] == {}
    assert works(board, launch, folder / "lcd.toml") and board()["colour"] == "#ffffff"


@pytest.mark.parametrize("name, model, flags", [
    ("pcf8574", 'board = "pcf8574"', ["--board", "pcf8574"]),
    ("mjkdz", 'board = "pcf8574-mjkdz"', ["--size", "20x4"]),
    ("plate", 'board = "adafruit-plate"', ["--board", "adafruit-plate"]),
    ("grove", 'board = "aip31068"\nchip = "pca9633"', [])], ids=["pcf8574", "mjkdz", "plate", "grove"])
def test_the_file_is_the_one_that_release_1_1_0_wrote(board_for, folder, name, model, flags):
    assert set_up(board_for(model), folder / "lcd.toml", "--yes", *flags).returncode == 0
    released = SOURCE / f"tests/released/1.1.0/config/setup-{name}.toml"
    assert (folder / "lcd.toml").read_bytes() == released.read_bytes()


def test_on_a_backpack_a_second_enable_takes_the_pin_of_rw(board, folder):
    assert set_up(board, folder / "lcd.toml", "--yes", "--board", "pcf8574", "--size", "40x4").returncode == 0
    last_lines = (folder / "lcd.toml").read_text().splitlines()[-2:]
    assert last_lines == ["address = 0x27", "e2 = 1".ljust(29) + "# in the place of R/W"]


@pytest.mark.once  # Without optimisation, more is linked.
def test_lcdctl_does_not_load_the_libraries_of_the_daemons_reader():
    libraries = run("ldd", BIN / "lcdctl", check=True).stdout
    assert "libfmt" in libraries
    assert [name for name in ("libtomlplusplus", "libsystemd", "libspdlog") if name in libraries] == []


def test_it_says_what_is_missing(board, folder):
    assert "nothing answers at 0x3f" in set_up(board, folder / "lcd.toml", "--yes", "--address", "3f").stderr
    board("unplug")
    assert "SDA and SCL are not swapped" in set_up(board, folder / "lcd.toml", "--yes").stderr
    (board.folder / "dev/i2c-1").rename(board.folder / "dev/i2c-20")
    result = set_up(board, folder / "lcd.toml", "--yes")
    assert result.returncode == 3 and "raspi-config" in result.stderr
    result = set_up(board, folder / "lcd.toml")
    assert result.returncode == 5 and "--yes" in result.stderr and not (folder / "lcd.toml").exists()


def test_every_old_file_is_kept(board, folder):
    (folder / "lcd.toml").write_text("first")
    for size in ("16x2", "20x4", "20x4"):
        result = set_up(board, folder / "lcd.toml", "--yes", "--board", "pcf8574", "--size", size)
        assert result.returncode == 0
    texts = [path.read_text() for path in sorted(folder.glob("lcd.toml*"))]
    assert len(texts) == 3 and "20x4" in texts[0] and texts[1] == "first" and "16x2" in texts[2]
    assert (folder / "lcd.toml").stat().st_mode & 0o777 == 0o644 and len(texts[0].splitlines()) < 15


def test_the_dialogue_settles_size_light_and_rom(board, launch, folder):
    with dialogue(board, folder / "lcd.toml") as terminal:
        terminal.answer("Which?")
        terminal.expect("may setup write to it?")
        assert board()["i2c_bytes_written"] == 0
        terminal.answer("[yes]")
        terminal.answer("Its size", "big")
        terminal.answer("Sorry")
        terminal.answer("OLED")
        terminal.answer("What do you see?", "3")
        terminal.answer("Its size", "20x4")
        terminal.expect("What do you see?")
        assert board.text()[3] == "4>34567890123456789<" and not board()["backpack_light_high"]
        terminal.answer("Which?", "5")
        terminal.expect("What do you see?")
        assert board()["backpack_light_high"]
        terminal.answer("Which?")
        terminal.answer("Which do you see?", "2")
        terminal.expect("Wrote")
    assert 'rom = "A02"' in (folder / "lcd.toml").read_text() and works(board, launch, folder / "lcd.toml")


def test_the_dialogue_settles_an_st7032s_contrast(board_for, folder):
    board = board_for('size = "16x2"\nboard = "st7032"')
    with dialogue(board, folder / "lcd.toml") as terminal:
        for question, reply in [("Which?", ""), ("write to it?", ""), ("Which?", "2"), ("Its size", ""),
                                ("What do you see?", "2"), ("5 V", "no"), ("in percent?", "100")]:
            terminal.answer(question, reply)
        terminal.expect("What do you see?")
        assert board()["contrast"] == 63 and board.text()[1] == "2>3456789012345<"
        terminal.answer("Which?")
        terminal.answer("Which do you see?")
    assert "contrast = 100" in (folder / "lcd.toml").read_text()


@pytest.mark.parametrize("wiring", [
    [("Which?", "1")],
    [("Which?", "4"), ("RS", "8"), ("held by", "GPIO25"), ("R/W", ""), ("Of E", "25"), ("used twice", "24"),
     ("D4", "23"), ("D5", "17"), ("D6", "18"), ("D7", "22")]], ids=["known", "typed"])
def test_the_dialogue_for_gpio(board, launch, folder, wiring):
    board("hold", 8, "spi0 CS0")
    with dialogue(board, folder / "lcd.toml") as terminal:
        terminal.answer("Which?", "2")
        terminal.expect("already in use: 8 (spi0 CS0)")
        terminal.answer("Which?", "2")
        terminal.expect('is held by "spi0 CS0"')
        for question, reply in [*wiring, ("backlight", "16"), ("Its size", "20x4"), ("OLED", ""),
                                ("What do you see?", ""), ("Which do you see?", "")]:
            terminal.answer(question, reply)
    assert works(board, launch, folder / "lcd.toml") and board()["high"][16]


@pytest.mark.parametrize("answered", range(6))
def test_ctrl_c_at_any_question_leaves_things_as_they_were(board, folder, answered):
    (folder / "lcd.toml").write_text("mine")
    questions = ["Which?", "write to it?", "Its size", "OLED", "What do you see?", "Which do you see?"]
    with dialogue(board, folder / "lcd.toml", status=5) as terminal:
        for question in questions[:answered]:
            terminal.answer(question)
        terminal.expect(questions[answered])
        assert answered < 4 or list(folder.glob("lcdctl-setup-*"))
        os.write(terminal.descriptor, b"\x03")
        terminal.expect("nothing was changed")
    assert [path.read_text() for path in folder.glob("lcd.toml*")] == ["mine"]
    assert not list(folder.glob("lcdctl-setup-*")) and board.text() == [""] * 4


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
    (folder / "LCDd.conf").write_text('[Server]\nDriver=hd44780\nHello="Say #1 \\ é"\nWaitTime=5\n'
                                      f"[HD44780]\n#Size=16x2\nKeypad=yes\n{keys}\n[curses]\nSize=8x1\n")
    result = set_up(board, folder / "lcd.toml", "--yes", "--from", folder / "LCDd.conf")
    assert result.returncode == 0 and "WaitTime=5" in result.stdout and "Keypad=yes" in result.stdout
    config, lcdproc = (folder / "lcd.toml").read_text().split("[lcdproc]")
    assert "127.0.0.1:13666" in lcdproc and model_of(config)[0]["size"] == "20x4"
    launch(config=config, env=board.env).ready()
    assert board.text()[0] == "Say #1 * *"
    assert (board()["high"][16] if name == "gpio" else board()["backpack_light_high"]) == lit_by_high


def test_a_file_that_is_no_lcdd_conf_is_called_so(board, folder):
    (folder / "other.conf").write_text("[lcdproc]\nServer=localhost\n")
    result = set_up(board, folder / "lcd.toml", "--yes", "--from", folder / "other.conf")
    assert result.returncode == 1 and "no LCDd.conf" in result.stderr and not (folder / "lcd.toml").exists()


@needs_debian
def test_debians_own_lcdd_conf_as_people_edit_it(board, launch, folder):
    text = gzip.decompress((DEBIAN / "usr/share/doc/lcdproc/LCDd.conf.gz").read_bytes()).decode("latin-1")
    edits = [("Driver=curses", "Driver=hd44780", 'Driver is "curses"'),
             ("ConnectionType=4bit", "ConnectionType=i2c", 'ConnectionType is "4bit"'),
             ("Port=0x378\n", f"Port=0x27\nDevice=/dev/i2c-1\nBacklightInvert=yes\n{COMMON_MAP}",
              "no I2C bus")]
    for before, after, complaint in [*edits, ("", "", "")]:
        (folder / "LCDd.conf").write_text(text)
        result = set_up(board, folder / "lcd.toml", "--yes", "--from", folder / "LCDd.conf")
        assert result.returncode == bool(complaint) and complaint in result.stderr
        text = text.replace(before, after)
    (folder / "lcd.toml").write_text((folder / "lcd.toml").read_text().split("[lcdproc]")[0])
    assert "KeyMatrix_4_1=Enter" in result.stdout and works(board, launch, folder / "lcd.toml")
