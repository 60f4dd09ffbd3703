"""In the place of the-raspberry-pi-guy's package drivers."""
from ._backpack import (ADDRESS, LCD_BACKLIGHT, LCD_NOBACKLIGHT, CustomCharacters, En, Rs, Rw,  # noqa: F401
                        lcd)
from ._instructions import *  # noqa: F401,F403


class Lcd(lcd):
    """Its light stays off until lcd_backlight(1)."""

    _lights_with_each_write = False
