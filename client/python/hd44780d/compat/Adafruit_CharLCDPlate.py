"""In the place of the older single file Adafruit_CharLCDPlate.py."""
from collections.abc import Iterable, Sequence

from . import _instructions as bits
from .Adafruit_CharLCD import Adafruit_CharLCD


class Adafruit_CharLCDPlate(Adafruit_CharLCD):
    SELECT, RIGHT, DOWN, UP, LEFT = range(5)
    OFF, RED, GREEN, YELLOW, BLUE, VIOLET, TEAL, WHITE = range(8)
    ON = WHITE

    def __init__(self, busnum: object = None, addr: int = 0x20, debug: bool = False) -> None:
        self._start(None, None, dims=False, colour=(1, 1, 1), address=addr)

    def begin(self, cols: int, lines: int) -> None:
        super().begin(cols, lines)
        self.clear()

    def write(self, value: int | str | Iterable[int], char_mode: bool = False) -> None:
        if isinstance(value, str):
            self._write_at(None, value)
            return
        for byte in [value] if isinstance(value, int) else value:
            self._send(byte, char_mode)

    def createChar(self, location: int, bitmap: Sequence[int]) -> None:
        self._define(location, bitmap)
        self._send(bits.LCD_SETDDRAMADDR)

    def ToggleCursor(self) -> None:
        self.show_cursor(not self._has_display_mode(bits.LCD_CURSORON))

    def ToggleBlink(self) -> None:
        self.blink(not self._has_display_mode(bits.LCD_BLINKON))

    def backlight(self, color: int) -> None:
        red, green, blue = (bool(color & part) for part in (self.RED, self.GREEN, self.BLUE))
        self._screen.set_light("on", (red, green, blue))

    def stop(self) -> None:
        self.backlight(self.OFF)

    def buttonPressed(self, b: int) -> int:
        return int(self._screen.buttons.is_pressed(b))

    def buttons(self) -> int:
        """A bit for each."""
        return sum(self.buttonPressed(button) << button for button in range(5))
