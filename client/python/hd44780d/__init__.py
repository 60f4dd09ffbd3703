"""Write to a character LCD that the daemon hd44780d drives.

    with hd44780d.Display() as lcd:
        lcd.write(2, "21°C", align="right")
        lcd.sync()
"""
from .display import Display
from .errors import (AccessError, CancelledError, Error, FailedError, InvalidError, LimitError, ModuleError,
                     NotFoundError, RequestSyntaxError, UnavailableError)
from .events import Events, Key
from .rplcd import CharLCD, cleared, cursor

__version__ = "1.1.0"
__all__ = ["AccessError", "CancelledError", "CharLCD", "Display", "Error", "Events", "FailedError",
           "InvalidError", "Key", "LimitError", "ModuleError", "NotFoundError", "RequestSyntaxError",
           "UnavailableError", "cleared", "cursor"]
