"""In the place of I2C_LCD_driver.py."""
from ._backpack import *  # noqa: F401,F403
from ._instructions import *  # noqa: F401,F403
