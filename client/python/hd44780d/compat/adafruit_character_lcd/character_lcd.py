"""Modules on GPIO lines."""
from collections.abc import Sequence

from ...errors import InvalidError
from .. import _instructions as bits
from .._controller import Size
from .._face import _Face
from .._light import WHITE, Colour
from .._screen import shared_screen
from .._wiring import take_for_display


class Character_LCD(_Face):
    """Columns and rows count from 0."""

    LEFT_TO_RIGHT, RIGHT_TO_LEFT = 0, 1
    column_align = False  # Whether the further lines of a message start beneath its first.

    def __init__(self, reset_dio: object, enable_dio: object, d4_dio: object, d5_dio: object, d6_dio: object,
                 d7_dio: object, columns: int, lines: int) -> None:
        take_for_display(reset_dio, enable_dio, d4_dio, d5_dio, d6_dio, d7_dio)
        self._start(columns, lines)

    def clear(self) -> None:
        self._send(bits.LCD_CLEARDISPLAY)

    def home(self) -> None:
        self._send(bits.LCD_RETURNHOME)

    def cursor_position(self, column: int, row: int) -> None:
        """The next message starts there."""
        self.column, self.row = min(column, self.columns - 1), min(row, self.lines - 1)
        self._send(bits.LCD_SETDDRAMADDR | bits.LCD_ROW_OFFSETS[self.row] + self.column)

    @property
    def message(self) -> str:
        return self._message

    @message.setter
    def message(self, message: str) -> None:
        self._message = message
        first_row, last_column = self.row, self.columns - 1
        is_left_to_right = self._entry_mode & bits.LCD_ENTRYLEFT
        for number, line in enumerate("".join(message).split("\n") if message else []):
            if number == 0:
                column = self.column if is_left_to_right else last_column - self.column
            elif self.column_align:
                column = self.column
            else:
                column = 0 if is_left_to_right else last_column
            self.cursor_position(column, first_row + number)
            self._write_at(None, line)
        self.column = self.row = 0

    def move_left(self) -> None:
        self._shift_display(bits.LCD_MOVELEFT)

    def move_right(self) -> None:
        self._shift_display(bits.LCD_MOVERIGHT)

    def create_char(self, location: int, pattern: Sequence[int]) -> None:
        self._define(location, [pattern[row] for row in range(8)])

    @property
    def text_direction(self) -> int:
        return self.LEFT_TO_RIGHT if self._entry_mode & bits.LCD_ENTRYLEFT else self.RIGHT_TO_LEFT

    @text_direction.setter
    def text_direction(self, direction: int) -> None:
        if direction not in (self.LEFT_TO_RIGHT, self.RIGHT_TO_LEFT):
            raise InvalidError(f"text_direction must be LEFT_TO_RIGHT or RIGHT_TO_LEFT, not {direction!r}")
        self._switch_entry_mode(bits.LCD_ENTRYLEFT, direction == self.LEFT_TO_RIGHT)

    @property
    def display(self) -> bool:
        return self._has_display_mode(bits.LCD_DISPLAYON)

    @display.setter
    def display(self, is_on: bool) -> None:
        self._switch_display_mode(bits.LCD_DISPLAYON, is_on)

    @property
    def cursor(self) -> bool:
        return self._has_display_mode(bits.LCD_CURSORON)

    @cursor.setter
    def cursor(self, is_on: bool) -> None:
        self._switch_display_mode(bits.LCD_CURSORON, is_on)

    @property
    def blink(self) -> bool:
        return self._has_display_mode(bits.LCD_BLINKON)

    @blink.setter
    def blink(self, is_on: bool) -> None:
        self._switch_display_mode(bits.LCD_BLINKON, is_on)

    def _write8(self, value: int, char_mode: bool = False) -> None:
        self._send(value, char_mode)

    def _start(self, columns: int, lines: int, address: int | None = None,
               colour: Colour | None = None) -> None:
        self._screen = shared_screen(address)
        self._screen.start(colour=colour)
        self._check_size(Size(lines, columns))
        self.columns, self.lines = columns, lines
        self.column = self.row = 0
        self._message = ""


class Character_LCD_Mono(Character_LCD):
    def __init__(self, reset_dio: object, enable_dio: object, d4_dio: object, d5_dio: object, d6_dio: object,
                 d7_dio: object, columns: int, lines: int, backlight_pin: object = None,
                 backlight_inverted: bool = False) -> None:
        take_for_display(backlight_pin)
        super().__init__(reset_dio, enable_dio, d4_dio, d5_dio, d6_dio, d7_dio, columns, lines)

    @property
    def backlight(self) -> bool:
        return self._screen.light.is_on

    @backlight.setter
    def backlight(self, enable: bool) -> None:
        self._screen.set_light("on" if enable else 0)


class Character_LCD_RGB(Character_LCD):
    _color: Sequence[float] = (0, 0, 0)

    def __init__(self, reset_dio: object, enable_dio: object, d4_dio: object, d5_dio: object, d6_dio: object,
                 d7_dio: object, columns: int, lines: int, red: object, green: object, blue: object,
                 read_write: object = None) -> None:
        take_for_display(reset_dio, enable_dio, d4_dio, d5_dio, d6_dio, d7_dio, red, green, blue, read_write)
        self._start(columns, lines, colour=WHITE)

    @property
    def color(self) -> Sequence[float]:
        """Red, green and blue, each from 0 to 100. It also takes a number such as 0xFF8000."""
        return list(self._color)

    @color.setter
    def color(self, color: Sequence[float] | int) -> None:
        if isinstance(color, int):
            if not 0 <= color <= 0xFFFFFF:
                raise InvalidError(f"a colour is from 0 to 0xFFFFFF, not {color:#x}")
            color = [part / 2.55 for part in color.to_bytes(3, "big")]
        self._color = color
        red, green, blue = (part / 100 if part > 1 else 0 for part in color[:3])
        self._screen.set_light("on", (red, green, blue))
