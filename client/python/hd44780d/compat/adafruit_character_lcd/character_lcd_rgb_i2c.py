"""Adafruit's plate, with its colours and buttons."""
from .._buttons import KEYS
from .._light import WHITE
from .character_lcd import Character_LCD_RGB


class Character_LCD_RGB_I2C(Character_LCD_RGB):
    def __init__(self, i2c: object, columns: int, lines: int, address: int | None = None) -> None:
        self._start(columns, lines, address, WHITE)

    @property
    def select_button(self) -> bool:
        return self._screen.buttons.is_pressed(KEYS.index("enter"))

    @property
    def right_button(self) -> bool:
        return self._screen.buttons.is_pressed(KEYS.index("right"))

    @property
    def down_button(self) -> bool:
        return self._screen.buttons.is_pressed(KEYS.index("down"))

    @property
    def up_button(self) -> bool:
        return self._screen.buttons.is_pressed(KEYS.index("up"))

    @property
    def left_button(self) -> bool:
        return self._screen.buttons.is_pressed(KEYS.index("left"))
