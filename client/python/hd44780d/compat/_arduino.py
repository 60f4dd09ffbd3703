"""The methods of Arduino's LiquidCrystal, which several Python libraries have taken over."""
from collections.abc import Sequence

from . import _instructions as bits
from ._face import _Face


class _ArduinoFace(_Face):
    _row_starts: Sequence[int] = bits.LCD_ROW_OFFSETS

    def clear(self) -> None:
        self._send(bits.LCD_CLEARDISPLAY)

    def home(self) -> None:
        self._send(bits.LCD_RETURNHOME)

    def setCursor(self, col: int, row: int) -> None:
        self._send(bits.LCD_SETDDRAMADDR | self._row_starts[row] + col)

    def createChar(self, location: int, charmap: Sequence[int]) -> None:
        self._define(location, charmap[:8])

    def scrollDisplayLeft(self) -> None:
        self._shift_display(bits.LCD_MOVELEFT)

    def scrollDisplayRight(self) -> None:
        self._shift_display(bits.LCD_MOVERIGHT)

    def blink(self, blink: bool = True) -> None:
        self._switch_display_mode(bits.LCD_BLINKON, blink)

    def autoscroll(self, autoscroll: bool = True) -> None:
        self._switch_entry_mode(bits.LCD_ENTRYSHIFTINCREMENT, autoscroll)

    def display(self) -> None:
        self._switch_display_mode(bits.LCD_DISPLAYON, True)

    def noDisplay(self) -> None:
        self._switch_display_mode(bits.LCD_DISPLAYON, False)

    def cursor(self) -> None:
        self._switch_display_mode(bits.LCD_CURSORON, True)

    def noCursor(self) -> None:
        self._switch_display_mode(bits.LCD_CURSORON, False)

    def noBlink(self) -> None:
        self._switch_display_mode(bits.LCD_BLINKON, False)

    def leftToRight(self) -> None:
        self._switch_entry_mode(bits.LCD_ENTRYLEFT, True)

    def rightToLeft(self) -> None:
        self._switch_entry_mode(bits.LCD_ENTRYLEFT, False)

    def noAutoscroll(self) -> None:
        self._switch_entry_mode(bits.LCD_ENTRYSHIFTINCREMENT, False)
