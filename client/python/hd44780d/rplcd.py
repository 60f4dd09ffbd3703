"""The calls of RPLCD's CharLCD, so that its scripts need only another import and constructor."""
import contextlib
import os
import threading
import unicodedata
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple, Self

from ._request import request
from .display import Display
from .errors import InvalidError

_CURSORS: dict[str, Literal["off", "line", "block"]] = {"hide": "off", "line": "line", "blink": "block"}
_ZERO_WIDTH_CATEGORIES = ("Mn", "Me", "Cf")

# The controller's.
_LINE_CELLS = 40
_CGRAM_SLOTS = 8
_FIRST_ROM_CODE = 16
_CLEAR_DISPLAY = 0b01
_RETURN_HOME = (0b10, 0b11)


class Size(NamedTuple):
    rows: int
    cols: int
    dotsize: int = 8


class _Display(Display):
    def close(self) -> None:
        """RPLCD's I2C classes go on working when closed, and scripts turn the light off afterwards."""
        self._link.hang_up()

    def _fill(self, layer: str, rows: Iterable[str]) -> None:
        self._link.change_together([request("write", row, text=text, options={"layer": layer})
                                    for row, text in enumerate(rows, 1)])


class CharLCD:
    """Owns the whole of one layer. Rows and columns count from 0, and the size is the daemon's.

    `display` is the Display beneath, for whatever RPLCD cannot do.
    """

    def __init__(self, socket: str | os.PathLike[str] | None = None, instance: str | None = None, *,
                 cols: int | None = None, rows: int | None = None, auto_linebreaks: bool = True,
                 backlight_enabled: bool = True, layer: str = "main") -> None:
        self.display = _Display(socket, instance)
        self.auto_linebreaks = auto_linebreaks
        self._layer = layer
        self._lock = threading.RLock()
        self._cursor_mode = "hide"
        self._text_align_mode = "left"
        self._write_shift_mode = "cursor"
        self._paints = 0
        self._defined: set[int] = set()
        self._memory: dict[tuple[int, int], str] = {}
        self._cursor = (0, 0)
        self._shift = 0
        self._has_wrapped = False
        try:
            status = self.display.status()
            module = Size(status["rows"], status["columns"])
            self._module_rows = module.rows
            self.lcd = Size(rows or module.rows, cols or module.cols)
            if self.lcd.cols > module.cols or self.lcd.rows > module.rows:
                raise InvalidError(f"the daemon drives a {module.cols}x{module.rows}, which is smaller than "
                                   "cols and rows say; leave them out, or run lcdctl setup")
            with self.display.batch():
                self.display.cursor("off")
                self.display.display(True)
                self.backlight_enabled = backlight_enabled
            self.clear()
            self.display.sync()
        except BaseException:
            self.display.close()
            raise

    def close(self, clear: bool = False) -> None:
        """Raises ModuleError if the module does not show what was written."""
        with self.display:
            if clear:
                self.display.clear(layer=self._layer)
            self.display.sync()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def write_string(self, value: str) -> None:
        r"""\r and \n move the cursor, and \x00 to \x07 show what create_char() has drawn."""
        with self._lock:
            rest = unicodedata.normalize("NFC", value)
            at = 0
            while at < len(rest):
                character = rest[at]
                row, column = self._cursor
                if self._has_wrapped and rest[at:at + 2] in ("\r\n", "\n\r"):
                    at += 1  # A full row has moved the cursor already.
                elif character == "\r":
                    self._cursor = row, self._first_column()
                elif character == "\n":
                    self._cursor = (row + 1) % self.lcd.rows, column
                elif unicodedata.category(character) not in _ZERO_WIDTH_CATEGORIES:
                    self._put(character)
                at += 1
            self._show()

    def write(self, value: int) -> None:
        """Writes one of the ROM's codes."""
        if not 0 <= value <= 255:
            raise InvalidError(f"a code is from 0 to 255, not {value}")
        with self._lock:
            if value < _FIRST_ROM_CODE:
                self._put(chr(value % _CGRAM_SLOTS))
            else:
                self._put(f"{{0x{value:02x}}}")
            self._show()

    def cr(self) -> None:
        self.write_string("\r")

    def lf(self) -> None:
        self.write_string("\n")

    def crlf(self) -> None:
        self.write_string("\r\n")

    def clear(self) -> None:
        with self._lock:
            self._memory.clear()
            self.home()

    def home(self) -> None:
        with self._lock:
            self._cursor = (0, 0)
            self._shift = 0
            self._has_wrapped = False
            self._show()

    def shift_display(self, amount: int) -> None:
        """To the right, or by a negative amount to the left."""
        with self._lock:
            self._shift += amount
            self._show()

    def create_char(self, location: int, bitmap: Iterable[int]) -> None:
        if not 0 <= location <= 7:
            raise InvalidError(f"a character's location is from 0 to 7, not {location}")
        with self._lock:
            # The controller, too, ignores the upper bits.
            self.display.glyph(self._glyph(location), [row & 0b11111 for row in bitmap])
            self._defined.add(location)
            self._show()

    def command(self, value: int) -> None:
        """Only the instructions that clear and go home: the daemon keeps the controller to itself."""
        if value == _CLEAR_DISPLAY:
            self.clear()
        elif value in _RETURN_HOME:
            self.home()
        else:
            raise InvalidError(f"the instruction {value:#04x} cannot be sent; use the methods and properties")

    @property
    def cursor_pos(self) -> tuple[int, int]:
        return self._cursor

    @cursor_pos.setter
    def cursor_pos(self, value: tuple[int, int]) -> None:
        row, column = value
        if not 0 <= row < self.lcd.rows or (self.auto_linebreaks and not 0 <= column < self.lcd.cols):
            raise InvalidError(f"the position {value} is not on a {self.lcd.cols}x{self.lcd.rows}")
        with self._lock:
            self._cursor = row, column
            if self._cursor_mode != "hide":
                self._show_cursor()

    @property
    def cursor_mode(self) -> str:
        """hide, line or blink."""
        return self._cursor_mode

    @cursor_mode.setter
    def cursor_mode(self, value: str) -> None:
        with self._lock:
            self._cursor_mode = _one_of("cursor_mode", value, *_CURSORS)
            self._show_cursor()

    @property
    def text_align_mode(self) -> str:
        """left; or right, with which the cursor moves leftwards."""
        return self._text_align_mode

    @text_align_mode.setter
    def text_align_mode(self, value: str) -> None:
        self._text_align_mode = _one_of("text_align_mode", value, "left", "right")

    @property
    def write_shift_mode(self) -> str:
        """cursor; or display, with which the text moves and the cursor seems to stay."""
        return self._write_shift_mode

    @write_shift_mode.setter
    def write_shift_mode(self, value: str) -> None:
        self._write_shift_mode = _one_of("write_shift_mode", value, "cursor", "display")

    @property
    def backlight_enabled(self) -> bool:
        return bool(self.display.status()["backlight"])

    @backlight_enabled.setter
    def backlight_enabled(self, value: bool) -> None:
        self.display.backlight(bool(value))

    @property
    def display_enabled(self) -> bool:
        return bool(self.display.show()["display"])

    @display_enabled.setter
    def display_enabled(self, value: bool) -> None:
        self.display.display(bool(value))

    def _first_column(self) -> int:
        return 0 if self._text_align_mode == "left" else self.lcd.cols - 1

    def _address(self, row: int, column: int) -> tuple[int, int]:
        """A controller has lines of 40 cells. On most modules with four rows, two rows share each."""
        if self.lcd.rows == 4 and self.lcd.cols <= 20:
            return row % 2, (row // 2 * self.lcd.cols + column) % _LINE_CELLS
        return row, column % _LINE_CELLS

    def _put(self, cell: str) -> None:
        row, column = self._cursor
        self._memory[self._address(row, column)] = cell
        step = 1 if self._text_align_mode == "left" else -1
        if self._write_shift_mode == "display":
            self._shift -= step
        self._has_wrapped = self.auto_linebreaks and not 0 <= column + step < self.lcd.cols
        if self._has_wrapped:
            self._cursor = (row + 1) % self.lcd.rows, self._first_column()
        else:
            self._cursor = row, column + step

    def _glyph(self, location: int) -> str:
        return f"{self._layer[:56]}.char{location}"  # A name may have 64 bytes.

    def _spelled(self, cell: str) -> str:
        if len(cell) > 1:
            return cell
        if ord(cell) in self._defined:
            return "{" + self._glyph(ord(cell)) + "}"
        if cell == "{":
            return "｛"  # The full-width brace shows as the plain one, but starts no glyph's name.
        return cell if cell.isprintable() else " "

    def _row(self, row: int) -> str:
        if row >= self.lcd.rows:
            return ""
        text = ""
        for column in range(self.lcd.cols):
            address = self._address(row, column - self._shift)
            text += self._spelled(self._memory.get(address, " "))
        return text

    def _show(self) -> None:
        self._paints += 1
        painted = 0
        while painted != self._paints:  # A signal handler may have painted since the rows were read.
            painted = self._paints
            self.display._fill(self._layer, map(self._row, range(self._module_rows)))
            if self._cursor_mode != "hide":
                self._show_cursor()

    def _show_cursor(self) -> None:
        row, column = self._cursor
        column = (column + self._shift) % _LINE_CELLS
        if column < self.lcd.cols:
            self.display.cursor(_CURSORS[self._cursor_mode], row + 1, column + 1)
        else:
            self.display.cursor("off")


@contextlib.contextmanager
def cursor(lcd: CharLCD, row: int, col: int) -> Iterator[None]:
    """Moves the cursor before the block, and leaves it where the block does."""
    lcd.cursor_pos = row, col
    yield


@contextlib.contextmanager
def cleared(lcd: CharLCD) -> Iterator[None]:
    """Clears before the block."""
    lcd.clear()
    yield


def _one_of(name: str, value: str, *choices: str) -> str:
    if value not in choices:
        raise InvalidError(f"{name} must be {' or '.join(choices)}, not {value!r}")
    return value
