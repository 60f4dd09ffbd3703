"""From a script's text to the controller's cells, and from those to the daemon's text.

The old libraries send each character's number to the module. So their scripts write chr(223) for the degree
sign, which is at that code in the usual ROM. In Unicode it is ß. Here a word keeps its letters, and such a
character alone means what that ROM has.
"""
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping

from ._controller import Cell
from ._options import options

_ZERO_WIDTH_CATEGORIES = ("Mn", "Me", "Cf")
_GLYPH_SLOTS = 8
_FIRST_ROM_CODE = 0x10
_NO_LETTER_BEFORE = r"(?<![^\W\d_])"
_NO_LETTER_AFTER = r"(?![^\W\d_])"

# What the ROM's signs look like in a row, and the cell that shows each on any module.
_SIGNS: list[tuple[re.Pattern[str], Cell]] = [
    (re.compile(f"ß(?=[CF]{_NO_LETTER_AFTER})|(?<=.){_NO_LETTER_BEFORE}ß|^ß(?![a-z])"), "°"),
    (re.compile("ÿ(?![a-z])|(?<![A-Za-z])ÿ"), "█"),
    (re.compile(f"{_NO_LETTER_BEFORE}ä(?=[gmsAFSVW]{_NO_LETTER_AFTER})"), "µ"),
    (re.compile(f"(?:(?<=\\d)|(?<=\\d[ kM])|(?<=\\d [kM]))ô{_NO_LETTER_AFTER}"), "Ω"),
    (re.compile(r"(?<![A-Z])Û(?![A-Za-z])"), 0xDB),  # A box.
    (re.compile(r"(?<!\d)(?<!\d )¥(?! ?\d)|(?<=\d)¥(?=\d)"), "·"),
]


def characters_of(text: Iterable[str]) -> Iterator[str]:
    """One for each cell. An accent joins its letter."""
    for character in unicodedata.normalize("NFC", "".join(text)):
        if character == "\xad" or unicodedata.category(character) not in _ZERO_WIDTH_CATEGORIES:
            yield character


def cell_of_code(code: int) -> Cell:
    """Those that are the same in every ROM become text, so that they count as a word's letters."""
    return chr(code) if 0x20 <= code < 0x7E and chr(code) != "\\" else code


def cell_by_number(character: str) -> Cell:
    """For a library that sends ord(character). On the usual ROM, ~ is an arrow."""
    number = ord(character)
    last_code = 0xFF if options.rom_codes else 0xA0
    if number < 0x20 or 0x7E <= number <= last_code or (options.rom_codes and character == "\\"):
        return number
    return character


def text_of_row(cells: list[Cell], glyph_names: Mapping[int, str]) -> str:
    cells = list(cells)
    context = "".join(cell if isinstance(cell, str) else " " for cell in cells)
    if not context.isascii():
        for pattern, sign in _SIGNS:
            for found in pattern.finditer(context):
                cells[found.start()] = sign
    return "".join(_spelled(cell, glyph_names) for cell in cells)


def _spelled(cell: Cell, glyph_names: Mapping[int, str]) -> str:
    if cell == "{":
        return "｛"  # The full-width brace shows as the plain one, but starts no glyph's name.
    if isinstance(cell, str):
        return cell if cell.isprintable() else " "
    if cell >= _FIRST_ROM_CODE:
        return f"{{0x{cell:02x}}}"
    name = glyph_names.get(cell % _GLYPH_SLOTS)
    return f"{{{name}}}" if name else " "
