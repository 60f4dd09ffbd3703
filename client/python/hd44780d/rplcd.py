"""RPLCD's CharLCD, so that its scripts need only another import."""
import contextlib
import functools
import os
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Self

from .compat import _instructions as bits
from .compat._characters import cell_by_number, cell_of_code, characters_of
from .compat._controller import Cell, Controller, Size
from .compat._face import _Face
from .compat._layers import MAIN
from .compat._rplcd_arguments import Order, by_name, order_for
from .compat._screen import Mode, Screen, shared_screen
from .compat._wiring import set_pin_numbering
from .display import Display
from .errors import InvalidError

__all__ = ["CharLCD", "Size", "cleared", "cursor"]

_CURSORS = {"hide": 0, "line": bits.LCD_CURSORON, "blink": bits.LCD_BLINKON}
_RETURN_HOME = (bits.LCD_RETURNHOME, bits.LCD_RETURNHOME | 1)


class CharLCD(_Face):
    """Rows and columns count from 0.

    With RPLCD's wiring arguments, which it ignores, it behaves as under `python3 -m hd44780d`. Without them
    it fills `layer`, has the daemon's size, and sends each change at once.
    """

    def __init__(self, socket: Any = None, instance: Any = None, *wiring: Any, cols: int | None = None,
                 rows: int | None = None, auto_linebreaks: bool = True, backlight_enabled: bool = True,
                 layer: str = "main", charmap: str = "A02", dotsize: int = 8, **more_wiring: Any) -> None:
        keywords = dict(more_wiring, cols=cols, rows=rows, auto_linebreaks=auto_linebreaks, charmap=charmap,
                        backlight_enabled=backlight_enabled, dotsize=dotsize,
                        layer=None if layer == MAIN else layer)
        if order := order_for(socket):
            arguments = (socket,) if instance is None else (socket, instance, *wiring)
            self._start_as_rplcd(order, arguments, keywords)
        elif wiring or more_wiring:
            self._start_as_rplcd((), wiring, dict(keywords, socket=socket, instance=instance))
        else:
            self._start_plainly(socket, instance, layer, keywords)

    @functools.cached_property
    def display(self) -> Display:
        """The Display beneath, for whatever RPLCD cannot do."""
        return self._screen.display

    def close(self, clear: bool = False) -> None:
        """Raises ModuleError if the module does not show what was written."""
        if clear:
            self.clear()
        self._screen.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def write_string(self, value: str) -> None:
        r"""\r and \n move the cursor, and \x00 to \x07 show what create_char() has drawn."""
        text = "".join(characters_of(value))
        with self._screen.editing(len(text)) as controller:
            at = 0
            while at < len(text):
                row, column = self._cursor
                if self._has_wrapped and text[at:at + 2] in ("\r\n", "\n\r"):
                    at += 1  # A full row has moved the cursor already.
                elif text[at] == "\r":
                    self._move(controller, row, self._first_column())
                elif text[at] == "\n":
                    self._move(controller, self._row_after(row), column)
                else:
                    self._put(controller, self._cell_of(text[at]))
                at += 1

    def write(self, value: int) -> None:
        """Writes one of the ROM's codes."""
        if not 0 <= value <= 255:
            raise InvalidError(f"write() takes a code from 0 to 255, not {value}; for text, use write_string")
        with self._screen.editing() as controller:
            self._put(controller, cell_of_code(value))

    def cr(self) -> None:
        self.write_string("\r")

    def lf(self) -> None:
        self.write_string("\n")

    def crlf(self) -> None:
        self.write_string("\r\n")

    def clear(self) -> None:
        self._cursor = (0, 0)
        self._send(bits.LCD_CLEARDISPLAY)
        if self.text_align_mode == "right":
            self.text_align_mode = "right"  # The controller has forgotten it.

    def home(self) -> None:
        self._cursor = (0, 0)
        self._send(bits.LCD_RETURNHOME)

    def shift_display(self, amount: int) -> None:
        """To the right, or by a negative amount to the left."""
        direction = bits.LCD_MOVERIGHT if amount > 0 else bits.LCD_MOVELEFT
        with self._screen.editing(abs(amount)) as controller:
            for _ in range(abs(amount)):
                controller.instruct(bits.LCD_CURSORSHIFT | bits.LCD_DISPLAYMOVE | direction)

    def create_char(self, location: int, bitmap: Iterable[int]) -> None:
        rows = list(bitmap)
        if not 0 <= location <= 7:
            raise InvalidError(f"a character's location is from 0 to 7, not {location}")
        if len(rows) not in (7, 8):
            raise InvalidError(f"a character has 7 or 8 rows, not {len(rows)}")
        with self._screen.editing(len(rows)) as controller:
            controller.define(location, [*rows, 0][:8])
            self._move(controller, *self._cursor)

    def command(self, value: int) -> None:
        """Any of the controller's instructions."""
        if not 0 <= value <= 255:
            raise InvalidError(f"an instruction is from 0 to 255, not {value}")
        if value == bits.LCD_CLEARDISPLAY:
            self.clear()
        elif value in _RETURN_HOME:
            self.home()
        else:
            self._send(value)

    def _get_cursor_pos(self) -> tuple[int, int]:
        return self._cursor

    def _set_cursor_pos(self, value: Sequence[int]) -> None:
        row, column = value
        is_on_screen = 0 <= row < self.lcd.rows and 0 <= column < self.lcd.cols
        if not 0 <= row <= 3 or (self.auto_linebreaks and not is_on_screen):
            raise InvalidError(f"cursor_pos {value} is outside the {self.lcd.cols}x{self.lcd.rows} display; "
                               "give the row and then the column, and count from 0")
        with self._screen.editing() as controller:
            self._move(controller, row, column)

    def _get_cursor_mode(self) -> str:
        return self._cursor_mode

    def _set_cursor_mode(self, value: str) -> None:
        self._cursor_mode = _one_of("cursor_mode", value, *_CURSORS)
        is_on = self._screen.controller.display_mode & bits.LCD_DISPLAYON
        self._send(bits.LCD_DISPLAYCONTROL | is_on | _CURSORS[value])

    def _get_text_align_mode(self) -> str:
        return "left" if self._entry_mode & bits.LCD_ENTRYLEFT else "right"

    def _set_text_align_mode(self, value: str) -> None:
        mode = _one_of("text_align_mode", value, "left", "right")
        self._switch_entry_mode(bits.LCD_ENTRYLEFT, mode == "left")

    def _get_write_shift_mode(self) -> str:
        return "display" if self._entry_mode & bits.LCD_ENTRYSHIFTINCREMENT else "cursor"

    def _set_write_shift_mode(self, value: str) -> None:
        mode = _one_of("write_shift_mode", value, "cursor", "display")
        self._switch_entry_mode(bits.LCD_ENTRYSHIFTINCREMENT, mode == "display")

    def _get_backlight_enabled(self) -> bool:
        return self._screen.light.is_on if self._is_as_rplcd else bool(self.display.status()["backlight"])

    def _set_backlight_enabled(self, value: float) -> None:
        is_level = self._dims and not isinstance(value, bool)
        self._screen.set_light(value if is_level or not value else "on")

    def _get_display_enabled(self) -> bool:
        if self._is_as_rplcd:
            return self._has_display_mode(bits.LCD_DISPLAYON)
        return bool(self.display.show()["display"])

    def _set_display_enabled(self, value: bool) -> None:
        self._screen.resend_controls()
        self._switch_display_mode(bits.LCD_DISPLAYON, value)

    # Scripts call these getters and setters by their own names too.
    cursor_pos = property(_get_cursor_pos, _set_cursor_pos, doc="The row and the column.")
    cursor_mode = property(_get_cursor_mode, _set_cursor_mode, doc="hide, line or blink.")
    text_align_mode = property(_get_text_align_mode, _set_text_align_mode,
                               doc="left; or right, with which the cursor moves leftwards.")
    write_shift_mode = property(_get_write_shift_mode, _set_write_shift_mode,
                                doc="cursor; or display, with which the text moves and the cursor stays.")
    backlight_enabled = property(_get_backlight_enabled, _set_backlight_enabled)
    display_enabled = property(_get_display_enabled, _set_display_enabled)

    def _send_instruction(self, value: int) -> None:
        self._send(value)

    def _send_data(self, value: int) -> None:
        self._send(value, is_data=True)

    def _start_as_rplcd(self, order: Order, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> None:
        given = by_name(order, arguments, keywords)
        self._is_as_rplcd = True
        self._screen = shared_screen(*map(given.get, ("address", "socket", "instance", "layer")))
        if "pins_data" in given and "pi" not in given:
            set_pin_numbering(given.get("numbering_mode") or "BOARD")
        size = Size(given.get("rows") or 4, given.get("cols") or 20, given.get("dotsize", 8))
        module = self._screen.module
        is_named = bool(given.get("cols") and given.get("rows"))
        if is_named:
            self._check_size(size)
        fits = is_named and size.rows <= module.rows and size.cols <= module.cols
        self._start(size, size if fits else None, given)

    def _start_plainly(self, socket: str | os.PathLike[str] | None, instance: str | None, layer: str,
                       given: dict[str, Any]) -> None:
        self._is_as_rplcd = False
        self._screen = Screen(socket, instance, layer, Mode.DIRECT)
        try:
            module = self._screen.module
            size = Size(given["rows"] or module.rows, given["cols"] or module.cols, given["dotsize"])
            if size.cols > module.cols or size.rows > module.rows:
                raise InvalidError(f"cols and rows are too large for the {module.cols}x{module.rows} display "
                                   "that is set up; leave them out, or run sudo lcdctl setup")
            self._start(size, size, given)
        except BaseException:
            self.display.close()
            raise

    def _start(self, size: Size, window: Size | None, given: dict[str, Any]) -> None:
        self.lcd = size
        self.auto_linebreaks = bool(given.get("auto_linebreaks", True))
        self._charmap = _one_of("charmap", given.get("charmap", "A02"), "A00", "A02", "ST0B")
        self._dims = bool(given.get("backlight_pwm"))
        self._cursor = (0, 0)
        self._cursor_mode = "hide"
        self._has_wrapped = False
        level = given.get("backlight_enabled", True)
        self._screen.start(is_lit=bool(level), window=window)
        if self._dims and 0 < level < 1:
            self.backlight_enabled = level

    def _cell_of(self, character: str) -> Cell:
        if ord(character) < 8:
            return ord(character)
        if not character.isprintable():
            return " "
        # With RPLCD's default charmap, a character's number is its code.
        return cell_by_number(character) if self._is_as_rplcd and self._charmap == "A02" else character

    def _first_column(self) -> int:
        return 0 if self.text_align_mode == "left" else self.lcd.cols - 1

    def _row_after(self, row: int) -> int:
        return row + 1 if row + 1 < self.lcd.rows else 0

    def _move(self, controller: Controller, row: int, column: int) -> None:
        self._cursor = row, column
        start = self.lcd.start_of(row)
        controller.move_to(start & 0x80 | (start + column) & 0x7F)

    def _put(self, controller: Controller, cell: Cell) -> None:
        row, column = self._cursor
        if cell != " ":
            self._check_row(row)
        controller.write(cell)
        column += 1 if self._entry_mode & bits.LCD_ENTRYLEFT else -1
        self._has_wrapped = self.auto_linebreaks and not 0 <= column < self.lcd.cols
        if self._has_wrapped:
            self._move(controller, self._row_after(row), self._first_column())
        else:
            self._cursor = row, column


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
