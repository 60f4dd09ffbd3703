"""The arguments of RPLCD's constructors."""
import os
from typing import Any

Order = tuple[str, ...]

_SHARED = ("cols", "rows", "dotsize", "charmap", "auto_linebreaks")
I2C_ORDER = ("i2c_expander", "address", "expander_params", "port", *_SHARED, "backlight_enabled")
GPIO_ORDER = ("numbering_mode", "pin_rs", "pin_rw", "pin_e", "pins_data", "pin_backlight", "backlight_mode",
              "backlight_enabled", *_SHARED, "compat_mode")
PIGPIO_ORDER = ("pi", "pin_rs", "pin_rw", "pin_e", "pin_e2", "pins_data", "pin_backlight", "backlight_mode",
                "backlight_pwm", "backlight_enabled", "pin_contrast", "contrast_mode", "contrast_pwm",
                "contrast", *_SHARED)
_OLDER_I2C_ORDER = ("address", "port", "cols", "rows", "dotsize")
_KEYWORDS = {*I2C_ORDER, *GPIO_ORDER, *PIGPIO_ORDER, "socket", "instance", "layer"}
_NUMBERING_MODES = (10, 11)  # RPi.GPIO's BOARD and BCM.


def order_for(first: object) -> Order | None:
    """By the first argument. None if that is a socket."""
    if isinstance(first, str) and first.upper() in ("PCF8574", "MCP23008", "MCP23017"):
        return I2C_ORDER
    if first is None or isinstance(first, (str, os.PathLike)):
        return None
    if isinstance(first, int):
        return GPIO_ORDER if first in _NUMBERING_MODES else I2C_ORDER
    return PIGPIO_ORDER


def by_name(order: Order, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> dict[str, Any]:
    if order == I2C_ORDER and arguments and isinstance(arguments[0], int):
        order = _OLDER_I2C_ORDER
    if len(arguments) > len(order):
        raise TypeError(f"CharLCD takes at most {len(order)} arguments by position")
    if unknown := keywords.keys() - _KEYWORDS:
        raise TypeError(f"CharLCD has no argument {min(unknown)!r}")
    return {**keywords, **dict(zip(order, arguments))}
