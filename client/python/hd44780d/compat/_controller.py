"""A model of the HD44780's memory and modes. It has no timing and no I/O."""
from typing import Literal, NamedTuple

from . import _instructions as bits

Cell = str | int  # One character of any script, or a code of the controller.
Dots = tuple[int, ...]

_LINE_CELLS = 40
_SECOND_LINE = 0x40
_SECOND_CHIP = 0x80  # Of a 40x4. No instruction reaches it.
_GLYPH_ROWS = 8
_GLYPH_BYTES = 64


class Size(NamedTuple):
    rows: int
    cols: int
    dotsize: int = 8

    def start_of(self, row: int) -> int:
        """On most modules with four rows, two rows share each of the controller's lines."""
        if row < 2:
            return row * _SECOND_LINE
        return (row - 2) * _SECOND_LINE + (self.cols if self.cols <= _LINE_CELLS // 2 else _SECOND_CHIP)


class Cursor(NamedTuple):
    style: Literal["line", "block"]
    row: int
    column: int


class Frame(NamedTuple):
    """What a module shows."""
    rows: list[list[Cell]]
    glyphs: dict[int, Dots]
    cursor: Cursor | None
    is_on: bool

    def has_text(self) -> bool:
        return any(cell != " " for row in self.rows for cell in row)


class Controller:
    def __init__(self) -> None:
        self.revision = 0  # It grows with each change that may show.
        self.entry_mode = bits.LCD_ENTRYLEFT
        self.display_mode = bits.LCD_DISPLAYON
        self._has_two_lines = True
        self._cells: dict[int, Cell] = {}
        self._glyphs: dict[int, list[int]] = {}
        self._address = 0
        self._glyph_address: int | None = None  # While data goes to the glyphs.
        self._shift = 0

    def instruct(self, instruction: int) -> None:
        if instruction & bits.LCD_SETDDRAMADDR:
            self.move_to(instruction - bits.LCD_SETDDRAMADDR)
            return
        if instruction & bits.LCD_SETCGRAMADDR:
            self._glyph_address = instruction - bits.LCD_SETCGRAMADDR
        elif instruction & bits.LCD_FUNCTIONSET:
            self._has_two_lines = bool(instruction & bits.LCD_2LINE)
        elif instruction & bits.LCD_CURSORSHIFT:
            step = 1 if instruction & bits.LCD_MOVERIGHT else -1
            if instruction & bits.LCD_DISPLAYMOVE:
                self._shift += step
            else:
                self._advance(step)
        elif instruction & bits.LCD_DISPLAYCONTROL:
            self.display_mode = instruction - bits.LCD_DISPLAYCONTROL
        elif instruction & bits.LCD_ENTRYMODESET:
            self.entry_mode = instruction - bits.LCD_ENTRYMODESET
            return
        elif instruction:
            if instruction == bits.LCD_CLEARDISPLAY:
                self._cells = {}
                self.entry_mode |= bits.LCD_ENTRYLEFT
            self._shift = 0
            self.move_to(0)
        self.revision += 1

    def move_to(self, address: int) -> None:
        self._address, self._glyph_address = address, None
        if self._cursor_style():
            self.revision += 1

    def write(self, cell: Cell) -> None:
        step = 1 if self.entry_mode & bits.LCD_ENTRYLEFT else -1
        if self._glyph_address is None:
            self._cells[self._address] = cell
            if self.entry_mode & bits.LCD_ENTRYSHIFTINCREMENT:
                self._shift -= step
        else:
            slot, row = divmod(self._glyph_address, _GLYPH_ROWS)
            dots = (ord(cell) if isinstance(cell, str) else cell) & 0b11111
            self._glyphs.setdefault(slot, [0] * _GLYPH_ROWS)[row] = dots
        self._advance(step)
        self.revision += 1

    def define(self, slot: int, rows: list[int]) -> None:
        """Unlike the instructions for it, this leaves the address alone."""
        self._glyphs[slot] = [row & 0b11111 for row in rows]
        self.revision += 1

    def frame(self, size: Size) -> Frame:
        rows = [self._addresses_of(row, size) for row in range(size.rows)]
        cursor = None
        style = self._cursor_style()
        for number, addresses in enumerate(rows):
            if style and self._glyph_address is None and self._address in addresses:
                cursor = Cursor(style, number, addresses.index(self._address))
        return Frame(rows=[[self._cells.get(address, " ") for address in row] for row in rows],
                     glyphs={slot: tuple(dots) for slot, dots in self._glyphs.items()},
                     cursor=cursor, is_on=bool(self.display_mode & bits.LCD_DISPLAYON))

    def _cursor_style(self) -> Literal["line", "block"] | None:
        if self.display_mode & bits.LCD_BLINKON:
            return "block"
        return "line" if self.display_mode & bits.LCD_CURSORON else None

    def _advance(self, step: int) -> None:
        """The end of each line leads to the start of the other."""
        if self._glyph_address is not None:
            self._glyph_address = (self._glyph_address + step) % _GLYPH_BYTES
            return
        chip, address = divmod(self._address, _SECOND_CHIP)
        line, column = divmod(address, _SECOND_LINE)
        if not self._has_two_lines:
            address = (address + step) % (2 * _LINE_CELLS)
        elif column >= _LINE_CELLS:
            address = (address + step) % _SECOND_CHIP  # No cell is there, and it runs on to the next line.
        else:
            line, column = divmod((line * _LINE_CELLS + column + step) % (2 * _LINE_CELLS), _LINE_CELLS)
            address = line * _SECOND_LINE + column
        self._address = chip * _SECOND_CHIP + address

    def _addresses_of(self, row: int, size: Size) -> list[int]:
        def run(start: int, count: int) -> list[int]:
            line, first = divmod(start, _SECOND_LINE)
            if not self._has_two_lines and line > 0:
                return [-1] * count
            length = _LINE_CELLS if self._has_two_lines else 2 * _LINE_CELLS
            return [line * _SECOND_LINE + (first + column - self._shift) % length for column in range(count)]

        # Most 16x1 modules are wired as 8x2. A script for one of those writes on both lines.
        if (size.rows, size.cols) == (1, 16) and self._has_two_lines:
            if any(_SECOND_LINE <= address for address in self._cells):
                return run(0, 8) + run(_SECOND_LINE, 8)
        return run(size.start_of(row), size.cols)
