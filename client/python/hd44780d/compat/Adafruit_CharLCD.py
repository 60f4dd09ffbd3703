"""In the place of Adafruit_CharLCD: the package, and the older single file with Arduino's names."""
import time  # noqa: F401 Scripts get it through the original.
from collections.abc import Sequence
from time import sleep

from ..errors import InvalidError
from . import _instructions as bits
from ._arduino import _ArduinoFace
from ._controller import Size
from ._instructions import *  # noqa: F401,F403
from ._light import WHITE, Colour
from ._screen import shared_screen
from ._wiring import set_pin_numbering, take_for_display

SELECT, RIGHT, DOWN, UP, LEFT = range(5)


class Adafruit_CharLCD(_ArduinoFace):
    """Columns and rows count from 0."""

    def __init__(self, rs: object = None, en: object = None, d4: object = None, d5: object = None,
                 d6: object = None, d7: object = None, cols: int | None = None, lines: int | None = None,
                 backlight: object = None, invert_polarity: bool = True, enable_pwm: bool = False,
                 gpio: object = None, pwm: object = None, initial_backlight: float = 1.0, *,
                 pin_rs: object = None, pin_e: object = None, pins_db: object = None,
                 GPIO: object = None) -> None:
        take_for_display(gpio, GPIO, d5)  # By position, the older constructor's GPIO is the fourth.
        set_pin_numbering()
        self._start(cols, lines, enable_pwm, is_lit=backlight is None or initial_backlight > 0)
        if backlight is not None and enable_pwm and initial_backlight < 1:
            self.set_backlight(initial_backlight)

    def message(self, text: object) -> None:
        """A new line goes to the start of the next row. In the older library, always of the second."""
        for row, line in enumerate(str(text).split("\n")):
            if row > 0:
                is_left_to_right = self._entry_mode & bits.LCD_ENTRYLEFT
                if self._is_older:
                    self.set_cursor(0, 1)
                else:
                    self.set_cursor(0 if is_left_to_right else self._cols - 1, row)
            self._write_at(None, line)

    def set_cursor(self, col: int, row: int) -> None:
        super().setCursor(col, self._lines - 1 if row > self._lines else row)

    setCursor = set_cursor

    def enable_display(self, enable: bool) -> None:
        self._switch_display_mode(bits.LCD_DISPLAYON, enable)

    def show_cursor(self, show: bool) -> None:
        self._switch_display_mode(bits.LCD_CURSORON, show)

    def create_char(self, location: int, pattern: Sequence[int]) -> None:
        self._define(location, [pattern[row] for row in range(8)])

    def set_backlight(self, backlight: float) -> None:
        """From 0 to 1. Without enable_pwm, only on or off."""
        self._screen.set_light(backlight if self._dims or not backlight else "on")

    def write8(self, value: int, char_mode: bool = False) -> None:
        self._send(value, char_mode)

    def write4bits(self, bits: int, char_mode: bool = False) -> None:
        """In spite of its name, it takes a byte."""
        self._send(bits, char_mode)

    def begin(self, cols: int, lines: int) -> None:
        self._check_size(Size(lines, cols))
        self._cols, self._lines = cols, lines

    def delayMicroseconds(self, microseconds: float) -> None:
        sleep(microseconds / 1e6)

    move_left = DisplayLeft = _ArduinoFace.scrollDisplayLeft
    move_right = _ArduinoFace.scrollDisplayRight
    set_left_to_right = _ArduinoFace.leftToRight
    set_right_to_left = _ArduinoFace.rightToLeft

    def _start(self, cols: int | None, lines: int | None, dims: bool, is_lit: bool = True,
               colour: Colour | None = None, address: int | None = None) -> None:
        self._screen = shared_screen(address)
        self._screen.start(is_lit, colour)
        self._dims = dims
        self._is_older = cols is None
        module = self._screen.module
        Adafruit_CharLCD.begin(self, cols or module.cols, lines or module.rows)


for _name, _value in vars(bits).items():  # The older library has its constants in the class.
    if _name.startswith("LCD_"):
        setattr(Adafruit_CharLCD, _name, _value)


class Adafruit_RGBCharLCD(Adafruit_CharLCD):
    def __init__(self, rs: object, en: object, d4: object, d5: object, d6: object, d7: object, cols: int,
                 lines: int, red: object, green: object, blue: object, gpio: object = None,
                 invert_polarity: bool = True, enable_pwm: bool = False, pwm: object = None,
                 initial_color: Colour = WHITE) -> None:
        take_for_display(gpio)
        set_pin_numbering()
        self._start(cols, lines, enable_pwm, colour=initial_color)

    def set_color(self, red: float, green: float, blue: float) -> None:
        """Each from 0 to 1. Without enable_pwm, only on or off."""
        if not self._dims:
            red, green, blue = bool(red), bool(green), bool(blue)
        self._screen.set_light("on", (red, green, blue))

    def set_backlight(self, backlight: float) -> None:
        self._screen.set_light(backlight if self._dims or not backlight else "on", WHITE)


class Adafruit_CharLCDPlate(Adafruit_RGBCharLCD):
    def __init__(self, address: int = 0x20, busnum: object = None, cols: int = 16, lines: int = 2) -> None:
        self._start(cols, lines, dims=False, colour=WHITE, address=address)

    def is_pressed(self, button: int) -> bool:
        if button not in (SELECT, RIGHT, DOWN, UP, LEFT):
            raise InvalidError(f"a button is SELECT, RIGHT, DOWN, UP or LEFT, not {button!r}")
        return self._screen.buttons.is_pressed(button)
