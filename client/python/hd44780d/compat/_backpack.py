"""The much-copied driver for a PCF8574 backpack, with what its usual copies have added."""
import re
from collections.abc import Iterable
from time import sleep

from ..errors import InvalidError
from ._arduino import _ArduinoFace
from ._controller import Size
from ._face import _Face
from ._screen import shared_screen

__all__ = ["ADDRESS", "I2CBUS", "LCD_BACKLIGHT", "LCD_NOBACKLIGHT", "CustomCharacters", "En", "Lcd", "Rs",
           "Rw", "lcd", "sleep"]

ADDRESS = 0x27
I2CBUS = 1
# The backpack's pins. The upper four are data.
Rs, Rw, En = 0x01, 0x02, 0x04
LCD_BACKLIGHT, LCD_NOBACKLIGHT = 0x08, 0

_SWITCH_WORDS = {1: True, 0: False, "on": True, "off": False}


class _Port(_Face):
    """The backpack's chip. Scripts write to it to switch the light."""

    def __init__(self, owner: "lcd", addr: int) -> None:
        self._screen = owner._screen
        self.addr = addr
        self._pins = 0
        self._upper_half: int | None = None

    def write_cmd(self, cmd: int) -> None:
        before, self._pins = self._pins, cmd
        if bool(cmd & LCD_BACKLIGHT) != self._screen.light.is_on:
            self._screen.set_light("on" if cmd & LCD_BACKLIGHT else 0)
        if not before & En or cmd & En or before & Rw:
            return
        if self._upper_half is None:
            self._upper_half = before & 0xF0
            return
        byte, self._upper_half = self._upper_half | (before & 0xF0) >> 4, None
        self._send(byte, before & Rs)


class lcd(_ArduinoFace):
    """Lines count from 1, and positions from 0."""

    # Most copies set the light's pin with each byte that they send.
    _lights_with_each_write = True

    def __init__(self, addr: int | None = None, cols: int | None = None, lines: int | None = None,
                 dotsize: int = 0, *, address: int | None = None, I2C_addr: int | None = None,
                 port: int | None = None, bus: object = None) -> None:
        addr = addr or address or I2C_addr
        self._screen = shared_screen(addr)
        self._screen.start()
        self.lcd_device = self.lcd = _Port(self, addr or ADDRESS)
        if cols and lines:
            self._check_size(Size(lines, cols))
            self._row_starts = [Size(lines, cols).start_of(row) for row in range(4)]

    def lcd_display_string(self, string: Iterable[str], line: int = 1, pos: int = 0) -> None:
        """With a line that no module has, it goes on where the cursor is."""
        string = "".join(string)
        if line in (3, 4) and string.strip():
            self._check_row(line - 1)
        self._write_at(self._row_starts[line - 1] + pos if line in (1, 2, 3, 4) else None, string)

    lcd_display_string_pos = display_string = lcd_display_string

    def lcd_display_extended_string(self, string: str, line: int) -> None:
        """{0xNN} is that code."""
        texts_and_codes = re.split(r"\{0[xX]([0-9a-fA-F]{2})\}", string)
        self.lcd_display_string(texts_and_codes[0], line)
        for code, text in zip(texts_and_codes[1::2], texts_and_codes[2::2]):
            self._send(int(code, 16), Rs)
            self._write_at(None, text)

    def lcd_clear(self) -> None:
        self.clear()

    def lcd_write(self, cmd: int, mode: int = 0) -> None:
        self._send(cmd, mode & Rs)

    command = lcd_write

    def lcd_write_char(self, charvalue: int, mode: int = Rs) -> None:
        self._send(charvalue, mode & Rs)

    def lcd_write_four_bits(self, data: int) -> None:
        self._relight()
        light = LCD_BACKLIGHT if self._screen.light.is_on else LCD_NOBACKLIGHT
        self.lcd_device.write_cmd(data | En | light)
        self.lcd_device.write_cmd(data & ~En | light)

    lcd_strobe = lcd_write_four_bits

    def lcd_load_custom_chars(self, fontdata: Iterable[Iterable[int]]) -> None:
        self._relight()
        self._define(0, (row for glyph in fontdata for row in glyph))

    def backlight(self, state: int | str) -> None:
        is_on = _SWITCH_WORDS.get(state.lower() if isinstance(state, str) else state)
        if is_on is None:
            raise InvalidError(f'the backlight takes 1, 0, "on" or "off", not {state!r}')
        self._screen.set_light("on" if is_on else 0)

    lcd_backlight = backlight

    def print(self, string: object, delay: float = 0) -> None:
        """`delay` is in seconds, after each character."""
        for part in str(string) if delay else [str(string)]:
            self._write_at(None, part)
            sleep(delay)

    def write(self, data: object, delay: float = 0) -> None:
        if isinstance(data, int):
            self._send(data, Rs)
            sleep(delay)
        else:
            self.print(data, delay)

    def _send(self, byte: int, is_data: object = False) -> None:
        self._relight()
        super()._send(byte, is_data)

    def _write_at(self, address: int | None, text: Iterable[str]) -> None:
        self._relight()
        super()._write_at(address, text)

    def _relight(self) -> None:
        if self._lights_with_each_write and not self._screen.light.is_on:
            self._screen.set_light("on")


Lcd = lcd


class CustomCharacters:
    """Set char_1_data to char_8_data, each to eight texts such as "01010". Then load them."""

    def __init__(self, lcd: lcd) -> None:
        self.lcd = lcd
        for number in range(1, 9):
            setattr(self, f"char_{number}_data", ["11111", *["10001"] * 6, "11111"])

    def load_custom_characters_data(self) -> None:
        glyphs = [getattr(self, f"char_{number}_data") for number in range(1, 9)]
        self.lcd.lcd_load_custom_chars([int(glyph[row], 2) for row in range(8)] for glyph in glyphs)
