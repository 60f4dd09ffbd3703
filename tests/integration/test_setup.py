"""lcdctl setup: in a script, and on a terminal."""
import contextlib
import fcntl
import os
import pty
import select
import shutil
import subprocess
import termios

import pytest

from harness import BIN, PATIENCE, SOURCE, run, wait_for, write_program


def set_up(board, path, *flags):
    return run(BIN / "lcdctl", "setup", "--config", path, *flags, env=board.env)


def words(result):
    """All that it printed, as if nothing were wrapped."""
    return " ".join((result.stdout + result.stderr).split())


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
def dialogue(board, path, *flags, status=0):
    ours, theirs = pty.openpty()
    process = subprocess.Popen([BIN / "lcdctl", "setup", "--config", path, *flags], stdin=theirs,
                               stdout=theirs, stderr=theirs, env={**board.env, "TMPDIR": str(path.parent)},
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


@pytest.mark.parametrize("light, address", [
    ("pca9633", "0x62"), ("sgm31323", "0x30"), ("sn3193", "6B"), ("dfrobot-2d", "0x2d")])
def test_an_aip31068_is_known_by_the_light_that_is_named(board_for, launch, folder, light, address):
    board = board_for(f'board = "aip31068"\nchip = "{light}"')
    assert set_up(board, folder / "lcd.toml", "--yes", "--light", address).returncode == 0
    assert board()["i2c_bytes_written"] == 0 and board()["violations"] == {}
    assert works(board, launch, folder / "lcd.toml") and board()["colour"] == "#ffffff"


@pytest.mark.parametrize("name, model, flags", [
    ("pcf8574", 'board = "pcf8574"', ["--board", "pcf8574"]),
    ("mjkdz", 'board = "pcf8574-mjkdz"', ["--size", "20x4"]),
    ("plate", 'board = "adafruit-plate"', ["--board", "adafruit-plate"]),
    ("grove", 'board = "aip31068"\nchip = "pca9633"', ["--light", "0x62"])],
    ids=["pcf8574", "mjkdz", "plate", "grove"])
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
        terminal.answer("[yes]", "да")
        terminal.answer('answer yes or no, not "да"')
        terminal.answer("What size", "big")
        terminal.answer("Sorry")
        terminal.answer("OLED")
        terminal.answer("What do you see?", "3")
        terminal.answer("What size", "20x4")
        terminal.expect("What do you see?")
        assert board.text()[3] == "4>34567890123456789<" and not board()["backpack_light_high"]
        terminal.answer("Which?", "4")
        terminal.expect("--board pcf8574-lcdproc or pcf8574-mjkdz.")
        terminal.answer("Which?", "5")
        terminal.expect("What do you see?")
        assert board()["backpack_light_high"]
        terminal.answer("Which?")
        terminal.answer("Which do you see?", "2")
        terminal.answer("buttons or a knob")
        terminal.expect("Wrote")
    assert 'rom = "A02"' in (folder / "lcd.toml").read_text() and works(board, launch, folder / "lcd.toml")


def test_the_dialogue_settles_an_st7032s_contrast(board_for, folder):
    board = board_for('size = "16x2"\nboard = "st7032"')
    with dialogue(board, folder / "lcd.toml") as terminal:
        for question, reply in [("Which?", ""), ("write to it?", ""), ("Which?", "2"), ("What size", ""),
                                ("What do you see?", "2"), ("5 V", "no"), ("in percent?", "100")]:
            terminal.answer(question, reply)
        terminal.expect("What do you see?")
        assert board()["contrast"] == 63 and board.text()[1] == "2>3456789012345<"
        terminal.answer("Which?")
        terminal.answer("Which do you see?")
        terminal.answer("buttons or a knob")
    assert "contrast = 100" in (folder / "lcd.toml").read_text()


def test_a_module_with_no_contrast_knob_is_not_said_to_have_one(board_for, folder):
    result = run(BIN / "lcdctl", "setup", "--config", folder / "lcd.toml", "--board", "aip31068", "--address",
                 "0x3e", "--size", "20x4", env=board_for('board = "aip31068"').env, input="2\n")
    assert "has no contrast" in words(result) and "knob" not in result.stdout


@pytest.mark.parametrize("wiring", [
    [("Which?", "1")],
    [("Which?", "4"), ("RS", "8"), ("held by", "GPIO25"), ("R/W", ""), ("for E", "25"), ("used twice", "24"),
     ("D4", "23"), ("D5", "17"), ("D6", "18"), ("D7", "22")]], ids=["known", "typed"])
def test_the_dialogue_for_gpio(board, launch, folder, wiring):
    board("hold", 8, "spi0 CS0")
    with dialogue(board, folder / "lcd.toml") as terminal:
        terminal.answer("Which?", "2")
        terminal.expect("already in use: 8 (spi0 CS0)")
        terminal.answer("Which?", "2")
        terminal.expect('is held by "spi0 CS0"')
        for question, reply in [*wiring, ("backlight", "16"), ("What size", "20x4"), ("OLED", ""),
                                ("What do you see?", ""), ("Which do you see?", ""),
                                ("buttons or a knob", "")]:
            terminal.answer(question, reply)
    assert works(board, launch, folder / "lcd.toml") and board()["high"][16]


def test_a_dark_backlight_on_gpio_is_traced_to_its_missing_line(board, launch, folder):
    with dialogue(board, folder / "lcd.toml") as terminal:
        for question, reply in [("Which?", "2"), ("Which?", ""), ("type a number from 1 to 4", "1"),
                                ("In our wiring guide, that is 16", ""), ("What size", "20x4"), ("OLED", ""),
                                ("What do you see?", "5"), ("No GPIO line was given for the backlight", ""),
                                ("Which do you see?", ""), ("buttons or a knob", "")]:
            terminal.answer(question, reply)
    daemon = launch(config=(folder / "lcd.toml").read_text(), env=board.env).ready()
    assert "no backlight that it can switch" in daemon.ok("status")
    assert "gpio under [backlight]" in words(daemon.lcdctl("doctor"))


@pytest.mark.parametrize("answered", range(6))
def test_ctrl_c_at_any_question_leaves_things_as_they_were(board, folder, answered):
    (folder / "lcd.toml").write_text("mine")
    questions = ["Which?", "write to it?", "What size", "OLED", "What do you see?", "Which do you see?"]
    with dialogue(board, folder / "lcd.toml", status=5) as terminal:
        for question in questions[:answered]:
            terminal.answer(question)
        terminal.expect(questions[answered])
        assert answered < 4 or list(folder.glob("lcdctl-setup-*"))
        os.write(terminal.descriptor, b"\x03")
        terminal.expect("nothing was changed")
    assert [path.read_text() for path in folder.glob("lcd.toml*")] == ["mine"]
    assert not list(folder.glob("lcdctl-setup-*")) and board.text() == [""] * 4


def test_it_warns_of_the_lines_that_an_audio_hat_needs(board, folder):
    with dialogue(board, folder / "lcd.toml", status=5) as terminal:
        terminal.answer("Which?", "2")
        terminal.expect("do not use GPIO18 to GPIO21")
        terminal.answer("Which?", "1")
        terminal.answer("backlight", "21")
        terminal.expect("this wiring uses GPIO18 (D6), GPIO21 (backlight)")
        terminal.expect("What size")
        assert board()["strobes"] == 0
        os.write(terminal.descriptor, b"\x03")
    assert "These GPIO lines" not in terminal.seen


def test_a_second_enable_cannot_take_the_lights_line_and_a_leading_zero_makes_no_name(make_board, folder):
    with dialogue(make_board(size="40x4"), folder / "lcd.toml", "--size", "40x4", status=5) as terminal:
        for question, reply in [("Which?", "2"), ("Which?", "1"), ("backlight", "016"), ("OLED", ""),
                                ("second E", "16"), ("used twice", "020")]:
            terminal.answer(question, reply)
        terminal.expect("this wiring uses GPIO20 (E2)")
        terminal.expect("What do you see?")
        os.write(terminal.descriptor, b"\x03")


STAND_IN_DAEMON = """#!/usr/bin/python3
import signal, socket, sys
if "--check-config" not in sys.argv:
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    listener = socket.socket(socket.AF_UNIX)
    listener.bind(sys.argv[sys.argv.index("--socket") + 1])
    listener.listen()
    while True:
        with listener.accept()[0] as connection:
            if connection.recv(4096):
                {}
"""


@pytest.mark.parametrize("reaction, cause", [
    ("connection.sendall(b'error limit there is no room\\n')", "there is no room"),
    ("pass", "closed the connection"),
    ("sys.exit('error: out of luck')", "out of luck"),
    ("sys.exit('hd44780d: error: 0x27 is taken')", "lcdctl: 0x27 is taken"),
    ("sys.exit(f'hd44780d: error: {sys.argv[2]}:7: 40x4 is too big')", "lcdctl: 40x4 is too big"),
    ("signal.raise_signal(signal.SIGKILL)", "ended with status 137")],
    ids=["refuses", "hangs-up", "fails", "names-an-address", "names-its-file", "is-killed"])
def test_it_ends_with_the_cause_when_its_own_daemon_lets_it_down(board, folder, reaction, cause):
    lcdctl = shutil.copy(BIN / "lcdctl", folder)  # It starts the daemon that is beside it.
    write_program(folder / "hd44780d", STAND_IN_DAEMON.format(reaction))
    result = run(lcdctl, "setup", "--config", folder / "lcd.toml", "--address", "0x27", "--size", "20x4",
                 "--controller", "hd44780", env={**board.env, "TMPDIR": str(folder)})
    assert result.returncode not in (0, 5) and cause in result.stderr
    assert not (folder / "lcd.toml").exists() and not list(folder.glob("lcdctl-setup-*"))


def test_the_lights_transistor_tells_the_map_when_rw_is_not_wired(board, launch, folder):
    board("backpack", 0, 0x27, 100, 8192, 1, 0, 0, -1, 2, 3, 4, 5, 6, 7)
    result = run(BIN / "lcdctl", "setup", "--config", folder / "lcd.toml", "--bus", 1, env=board.env,
                 input="yes\n20x4\nno\n1\n1\n")
    assert result.returncode == 0 and "cannot detect which" not in result.stdout
    assert "Sorry" not in result.stdout and works(board, launch, folder / "lcd.toml")
