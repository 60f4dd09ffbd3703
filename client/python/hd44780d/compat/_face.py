"""What the classes of all the libraries share."""
from collections.abc import Iterable
from typing import TYPE_CHECKING

from . import _instructions as bits
from ._characters import cell_by_number, cell_of_code, characters_of
from ._controller import Size
from ._remarks import tell_once
from ._screen import Screen

# Setting one of these does something in some library, and is easily taken to another.
_PROPERTIES = {"message", "backlight", "backlight_enabled", "color", "cursor", "cursor_pos", "cursor_mode",
               "blink", "display_enabled"}


class _Face:
    _screen: Screen

    if not TYPE_CHECKING:
        def __getattr__(self, name: str) -> object:
            raise AttributeError(f"hd44780d's {type(self).__name__} has no {name!r}. If your copy of the "
                                 "library adds it, move it into your script")

        def __setattr__(self, name: str, value: object) -> None:
            kind = type(self)
            is_ours = kind.__module__.startswith("hd44780d.")  # A script's own class may use any name.
            if is_ours and name in _PROPERTIES and not isinstance(getattr(kind, name, None), property):
                remark = f"setting {name} does nothing in this class; help(type(lcd)) lists its methods"
                if name == "message" and not hasattr(kind, name):
                    raise AttributeError(remark)
                tell_once(remark)
            super().__setattr__(name, value)

    def _check_size(self, size: Size) -> None:
        module = self._screen.module
        is_larger = size.rows > module.rows or size.cols > module.cols
        if is_larger and size.rows * size.cols != module.rows * module.cols:
            self._tell_too_small(f"the script is for a {size.cols}x{size.rows}")

    def _check_row(self, row: int) -> None:
        """Before text is written there. Most 16x1 modules have two of the controller's lines."""
        if row >= max(self._screen.module.rows, 2):
            self._tell_too_small(f"the script writes on row {row + 1}")

    def _tell_too_small(self, need: str) -> None:
        module = self._screen.module
        tell_once(f"{need}, but the display is set up as a {module.cols}x{module.rows}, so some text may not "
                  "show; if the display is larger, run sudo lcdctl setup")

    def _send(self, byte: int, is_data: object = False) -> None:
        if is_data:
            cell = cell_of_code(byte & 0xFF)
            with self._screen.editing() as controller:
                controller.write(cell)
        else:
            self._screen.instruct(byte & 0xFF)

    def _write_at(self, address: int | None, text: Iterable[str]) -> None:
        cells = list(map(cell_by_number, characters_of(text)))
        with self._screen.editing(len(cells) + 1) as controller:
            if address is not None:
                controller.move_to(address & 0x7F)
            for cell in cells:
                controller.write(cell)

    def _define(self, slot: int, rows: Iterable[int]) -> None:
        """As in the real libraries, the next characters go to the glyphs too, until the cursor is set."""
        listed = list(rows)
        with self._screen.editing(len(listed) + 1) as controller:
            controller.instruct(bits.LCD_SETCGRAMADDR | (slot & 7) << 3)
            for row in listed:
                controller.write(row & 0xFF)

    def _switch_display_mode(self, bit: int, is_on: object) -> None:
        mode = self._screen.controller.display_mode
        self._send(bits.LCD_DISPLAYCONTROL | (mode | bit if is_on else mode & ~bit))

    def _has_display_mode(self, bit: int) -> bool:
        return bool(self._screen.controller.display_mode & bit)

    # A clear turns the controller to left-to-right, but each library goes on with the mode that it last set.
    _entry_mode = bits.LCD_ENTRYLEFT

    def _switch_entry_mode(self, bit: int, is_on: object) -> None:
        self._entry_mode = self._entry_mode | bit if is_on else self._entry_mode & ~bit
        self._send(bits.LCD_ENTRYMODESET | self._entry_mode)

    def _shift_display(self, direction: int) -> None:
        self._send(bits.LCD_CURSORSHIFT | bits.LCD_DISPLAYMOVE | direction)
