"""Adafruit's backpack, on I2C."""
from .character_lcd import Character_LCD_Mono


class Character_LCD_I2C(Character_LCD_Mono):
    def __init__(self, i2c: object, columns: int, lines: int, address: int | None = None,
                 backlight_inverted: bool = False) -> None:
        self._start(columns, lines, address)
