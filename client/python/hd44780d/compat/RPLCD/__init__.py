"""In the place of RPLCD. The names of its releases before 1.0 are here too."""
from ...rplcd import cleared, cursor
from . import common, gpio, i2c
from .common import Alignment, BacklightMode, CursorMode, ShiftMode
from .gpio import CharLCD

__version__ = "1.4.0"
__all__ = ["Alignment", "BacklightMode", "CharLCD", "CursorMode", "ShiftMode", "cleared", "common", "cursor",
           "gpio", "i2c"]
