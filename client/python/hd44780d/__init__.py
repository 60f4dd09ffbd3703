"""Write to a character LCD that the daemon hd44780d drives.

    with hd44780d.Display() as lcd:
        lcd.write(2, "21°C", align="right")
        lcd.sync()
"""
import importlib
from typing import TYPE_CHECKING

from .display import Display
from .errors import (AccessError, CancelledError, Error, FailedError, InvalidError, LimitError, ModuleError,
                     NotFoundError, RequestSyntaxError, UnavailableError)
from .events import Events, Key
from .rplcd import CharLCD, cleared, cursor

__version__ = "1.1.0"
__all__ = ["AccessError", "AsyncDisplay", "AsyncEvents", "CancelledError", "CharLCD", "Display", "Error",
           "Events", "FailedError", "InvalidError", "Key", "LimitError", "ModuleError", "NotFoundError",
           "RequestSyntaxError", "UnavailableError", "cleared", "cursor"]

if TYPE_CHECKING:
    from .async_display import AsyncDisplay
    from .async_events import AsyncEvents
else:
    def __getattr__(name: str) -> object:
        """asyncio takes longer to load than all of this package, so only its users wait for it."""
        if name not in ("AsyncDisplay", "AsyncEvents"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(importlib.import_module(".async_display", __name__), name)
