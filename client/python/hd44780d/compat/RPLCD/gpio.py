"""RPLCD's class for a module on GPIO lines."""
from typing import Any

from ... import rplcd
from .._rplcd_arguments import GPIO_ORDER


class CharLCD(rplcd.CharLCD):
    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        self._start_as_rplcd(GPIO_ORDER, arguments, keywords)
