"""RPLCD's class for a module on GPIO lines, through pigpio."""
from typing import Any

from ... import rplcd
from .._rplcd_arguments import PIGPIO_ORDER


class CharLCD(rplcd.CharLCD):
    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        self._start_as_rplcd(PIGPIO_ORDER, arguments, keywords)
        self._contrast = 0.5

    @property
    def contrast(self) -> float:
        """From 0 to 1. Setting it raises, unless the module's controller sets its own."""
        return self._contrast

    @contrast.setter
    def contrast(self, value: float) -> None:
        self._screen.display.contrast(round(value * 100))
        self._contrast = value
