"""RPLCD's class for a module behind an I2C backpack."""
from typing import Any

from ... import rplcd
from .._rplcd_arguments import I2C_ORDER


class CharLCD(rplcd.CharLCD):
    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        self._start_as_rplcd(I2C_ORDER, arguments, keywords)
