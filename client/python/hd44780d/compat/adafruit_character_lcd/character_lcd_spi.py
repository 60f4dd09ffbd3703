"""Adafruit's backpack, on SPI. The daemon needs it switched to I2C."""
from .._wiring import take_for_display
from .character_lcd import Character_LCD_Mono


class Character_LCD_SPI(Character_LCD_Mono):
    def __init__(self, spi: object, latch: object, columns: int, lines: int,
                 backlight_inverted: bool = False) -> None:
        take_for_display(latch)
        self._start(columns, lines)
