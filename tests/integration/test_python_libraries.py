"""The same random calls, through a real library from PyPI and through ours, must give the same glass."""
import fcntl
import os
import random
import subprocess
import sys

import pytest

from harness import SOURCE, Board, becomes
from script_runner import RUNNER, SCRIPTS, Script, environment_for

pytestmark = pytest.mark.once
PACKAGES = ["RPLCD==1.4.0", "Adafruit-CharLCD==1.1.1", "Adafruit-GPIO==1.0.3",
            "adafruit-circuitpython-charlcd==3.5.7", "adafruit-circuitpython-mcp230xx==2.6.2",
            "adafruit-circuitpython-busdevice==5.2.17"]
SEED = os.environ.get("LIBRARY_SEED", "44780")
ROUNDS = int(os.environ.get("LIBRARY_ROUNDS", "12"))
SIGNS = f"21{chr(223)}C {chr(255) * 3} 5{chr(0xe4)}g 1k{chr(0xf4)}"
PINS = "pin_rs=25, pin_e=24, pins_data=[23, 17, 18, 22]"


@pytest.fixture(scope="session")
def real_libraries():
    folder = SOURCE / "build/real-libraries"
    folder.mkdir(parents=True, exist_ok=True)
    with open(folder / "installed", "a+") as record:
        fcntl.flock(record, fcntl.LOCK_EX)  # Against the other workers.
        record.seek(0)
        if record.read() != str(PACKAGES):
            result = subprocess.run([sys.executable, "-m", "pip", "install", "--no-deps", "--upgrade",
                                     "--retries", "1", "--timeout", "10", "--target", folder, *PACKAGES],
                                    capture_output=True, text=True)
            if result.returncode != 0:
                pytest.skip(f"pip cannot install the real libraries: {result.stderr.splitlines()[-1:]}")
            record.truncate(0)
            record.write(str(PACKAGES))
    return folder


class Calls(random.Random):
    """Each library's method gives a list of calls with random arguments, to choose from."""

    def __init__(self, name, cols, rows):
        super().__init__(SEED + name)
        self.name, self.cols, self.rows = name, cols, rows

    def text(self, *line_ends):
        pieces = [*"abcXYZ019 .:%{}~", "{bell}", "\x00", "\x03", "\x07", *line_ends]
        return repr("".join(self.choices(pieces, k=self.choice([1, 3, 8, self.cols])))[:self.cols + 9] + "0")

    def glyph(self, slot=None):
        return f"{self.randrange(8) if slot is None else slot}, {[self.randint(1, 30) for _ in range(8)]}"

    def definition(self, slot):
        return f"lcd.create_char({self.glyph(slot)}); lcd.clear()"

    def writing(self, text):
        if "RPLCD" in self.name:
            return f"lcd.write_string({text!r})"
        return f"lcd.message({text!r})" if "Adafruit" in self.name else f"lcd.message = {text!r}"

    def switch(self):
        return self.random() < 0.5

    def mostly(self):
        return self.random() < 0.8

    def column(self):
        return self.randrange(self.cols)

    def row(self):
        return self.randrange(self.rows)

    def code(self):
        return self.choice([self.randrange(16), self.randrange(0x20, 0x5c), self.randrange(0xa1, 0x100)])

    def instruction(self):
        return self.choice([0x80 + self.choice([0, 0x40]) + self.randrange(40), 0x10, 0x14, 0x18, 0x1c, 0x06])

    def rplcd(self):
        return ["lcd.write_string(%s)" % self.text("\r\n", "\n", "\r", "\n\r") for _ in range(5)] + [
            f"lcd.write_string('w' * {self.cols}); lcd.crlf()", f"lcd.write({self.code()})", "lcd.clear()",
            "lcd.home()", "lcd.cr()", "lcd.lf()", f"lcd.cursor_pos = {self.row(), self.column()}",
            f"lcd.shift_display({self.randint(-9, 9)})", f"lcd.create_char({self.glyph()})",
            f"lcd.cursor_mode = {self.choice(['hide', 'line', 'blink'])!r}",
            f"lcd.display_enabled = {self.mostly()}", "lcd.cursor_pos"]

    def rplcd_with_modes(self):
        """The real one skips a character that it believes to be there already, which is wrong after these.
        So its memory is spoilt. It also forgets that a clear resets the direction, and writes a glyph
        backwards while the direction is from the right."""
        calls = [call for call in self.rplcd() if "create_char" not in call] + [
            f"lcd.command({self.instruction()})",
            f"lcd.text_align_mode = {self.choice(['left', 'right'])!r}",
            f"lcd.write_shift_mode = {self.choice(['cursor', 'cursor', 'display'])!r}"]
        spoil = "lcd._content = [type('', (list,), {'__setitem__': lambda *_: None})([-1] * 40)] * 4"
        return [f"{spoil}; {call}; lcd.text_align_mode = lcd.text_align_mode" for call in calls]

    def adafruit(self):
        return ["lcd.message(%s)" % self.text() for _ in range(3)] + [
            f"lcd.message({self.text()} + '\\n' + {self.text()})", "lcd.clear()", "lcd.home()",
            f"lcd.set_cursor({self.column()}, {self.row()})", "lcd.move_left()", "lcd.move_right()",
            f"lcd.create_char({self.glyph()}); lcd.set_cursor(0, 1)", f"lcd.enable_display({self.mostly()})",
            f"lcd.blink(False); lcd.show_cursor({self.switch()})",
            f"lcd.show_cursor(False); lcd.blink({self.switch()})", f"lcd.autoscroll({not self.mostly()})",
            "lcd.set_left_to_right()", "lcd.set_right_to_left()", f"lcd.write8({self.code()}, True)",
            f"lcd.write8({self.instruction()})"]

    def adafruit_plate(self):
        return self.adafruit() + [f"lcd.set_color{self.switch() * 1.0, self.switch() * 0.2, self.switch()}",
                                  f"lcd.set_backlight({int(self.switch())})"] * 2

    def circuitpython(self):
        return ["lcd.message = %s" % self.text("\n") for _ in range(4)] + [
            "lcd.clear()", "lcd.home()", f"lcd.cursor_position({self.column() + 2}, {self.row() + 1})",
            "lcd.move_left()", "lcd.move_right()", f"lcd.create_char({self.glyph()}); lcd.home()",
            f"lcd.display = {self.mostly()}", f"lcd.blink = False; lcd.cursor = {self.switch()}",
            f"lcd.cursor = False; lcd.blink = {self.switch()}", f"lcd.column_align = {self.switch()}",
            f"lcd.text_direction = {int(not self.mostly())}",
            "lcd.message, lcd.cursor, lcd.blink, lcd.display, lcd.text_direction, lcd.row"]

    def circuitpython_plate(self):
        return self.circuitpython() + [f"lcd.color = {self.choices([0, 1, 50, 100], k=3)}",
                                       f"lcd.color = {self.choice([0, 0xff0000, 0x00ffff])}", "lcd.color"]


def glass_of(board, has_colours):
    """A cell is its code, or the dots of its glyph: the daemon chooses its own slots."""
    state = board()
    cells = [[state["glyphs"].get(f"{row},{column}", code) for column, code in enumerate(codes, 1)]
             for row, codes in enumerate(state["codes"], 1)]
    cursor = state["cursor"] if state["cursor"][0] else None
    return cells, state["text"] == [" " * len(cells[0])] * len(cells), cursor, has_colours and state["colour"]


def compare(folder, launch, libraries, backpack, size, start, calls_of):
    boards = [Board(folder / name, size=size) for name in ("real", "ours")]
    is_plate = backpack == "adafruit-plate"
    for board in boards:
        board.fit_backpack(backpack)
    config = f'[display]\nsize = "{size}"\n[i2c]\nboard = "{backpack}"\n'
    launch(config=config, env=boards[0].env).ready().stop()  # Adafruit's cannot start a cold module.
    daemon = launch(config=config, env=boards[1].env).ready()
    real = Script(folder / "real.log", [sys.executable, "-B", SCRIPTS / "with_real_library.py"],
                  {**environment_for(daemon, *libraries), **boards[0].env})
    ours = Script(folder / "ours.log", RUNNER, environment_for(daemon, *libraries))
    calls = Calls(start, *map(int, size.split("x")))
    done = []

    def do(call):
        done.append(call)
        assert ours.do(call) == real.do(call), done

    def check():
        becomes(lambda: glass_of(boards[1], is_plate), glass_of(boards[0], is_plate), lambda: "\n".join(done))
    try:
        do(start)
        assert "hd44780d" in ours.do("type(lcd).__module__")
        assert "hd44780d" not in real.do("type(lcd).__module__")
        for slot in range(8):
            do(calls.definition(slot))
        do(calls.writing(SIGNS))
        check()
        for _ in range(ROUNDS):
            for _ in range(6):
                do(calls.choice(calls_of(calls)))
            check()
        assert ours.log() == ""
    finally:
        real.kill()
        ours.kill()


I2C = "from RPLCD.i2c import CharLCD; lcd = CharLCD"
BLINKA = "import board, busio, digitalio, adafruit_character_lcd"
LIBRARIES = {
    "RPLCD.i2c": ("pcf8574", "20x4", f"{I2C}('PCF8574', 0x27)", Calls.rplcd),
    "no line breaks": ("pcf8574", "16x2", f"{I2C}('PCF8574', 0x27, None, 1, 16, 2, 8, 'A02', False)",
                       Calls.rplcd_with_modes),
    "RPLCD.gpio": ("pcf8574", "16x4", "import RPi.GPIO as GPIO, RPLCD.gpio; "
                   f"lcd = RPLCD.gpio.CharLCD(GPIO.BCM, {PINS}, cols=16, rows=4)", Calls.rplcd_with_modes),
    "RPLCD.pigpio": ("pcf8574", "40x2", "import pigpio; from RPLCD.pigpio import CharLCD; "
                     f"lcd = CharLCD(pigpio.pi(), {PINS}, cols=40, rows=2)", Calls.rplcd),
    "Adafruit_CharLCD": ("pcf8574", "20x4", "import Adafruit_CharLCD as LCD; "
                         "lcd = LCD.Adafruit_CharLCD(25, 24, 23, 17, 18, 22, 20, 4)", Calls.adafruit),
    "Adafruit_CharLCDPlate": ("adafruit-plate", "16x2",
                              "import Adafruit_CharLCD as LCD; lcd = LCD.Adafruit_CharLCDPlate()",
                              Calls.adafruit_plate),
    "character_lcd": ("pcf8574", "20x4", f"{BLINKA}.character_lcd as chars; lcd = chars.Character_LCD_Mono("
                      "*[digitalio.DigitalInOut(getattr(board, f'D{n}')) for n in (25, 24, 23, 17, 18, 22)], "
                      "20, 4)", Calls.circuitpython),
    "character_lcd_i2c": ("mcp23008", "16x2", f"{BLINKA}.character_lcd_i2c as chars; "
                          "lcd = chars.Character_LCD_I2C(board.I2C(), 16, 2)", Calls.circuitpython),
    "character_lcd_rgb_i2c": ("adafruit-plate", "16x2", f"{BLINKA}.character_lcd_rgb_i2c as chars; "
                              "lcd = chars.Character_LCD_RGB_I2C(busio.I2C(board.SCL, board.SDA), 16, 2); "
                              "lcd.color = 0xffff00", Calls.circuitpython_plate),
}


@pytest.mark.parametrize("name", LIBRARIES)
def test_the_glass_is_as_with_the_real_library(real_libraries, make_board, folder, launch, name):
    compare(folder, launch, [real_libraries], *LIBRARIES[name])
