"""Write to a character LCD that the daemon hd44780d drives.

    with hd44780d.Display() as lcd:
        lcd.write(2, "21°C", align="right")
        lcd.sync()
"""
import importlib
from typing import TYPE_CHECKING

from . import _exits  # noqa: F401 Even a script's own exit handler may be the first to use CharLCD.
from .display import Display
from .errors import (AccessError, CancelledError, Error, FailedError, InvalidError, LimitError, ModuleError,
                     NotFoundError, RequestSyntaxError, UnavailableError)
from .events import Events, Key

__version__ = "1.2.0"
__all__ = ["AccessError", "AsyncDisplay", "AsyncEvents", "CancelledError", "CharLCD", "Display", "Error",
           "Events", "FailedError", "InvalidError", "Key", "LimitError", "ModuleError", "NotFoundError",
           "RequestSyntaxError", "UnavailableError", "cleared", "cursor"]

# Each of these takes at least as long to load as the rest of the package, so only its users wait for it.
_LATE_NAMES = {"AsyncDisplay": "async_display", "AsyncEvents": "async_events", "CharLCD": "rplcd",
               "cleared": "rplcd", "cursor": "rplcd"}
_LATE_MODULES = ("compat", "rplcd")

if TYPE_CHECKING:
    from . import compat as compat, rplcd as rplcd  # noqa: F401
    from .async_display import AsyncDisplay
    from .async_events import AsyncEvents
    from .rplcd import CharLCD, cleared, cursor
else:
    def __getattr__(name: str) -> object:
        if name in _LATE_MODULES:
            return importlib.import_module(f".{name}", __name__)
        if name in _LATE_NAMES:
            return getattr(importlib.import_module(f".{_LATE_NAMES[name]}", __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *_LATE_NAMES, *_LATE_MODULES})
