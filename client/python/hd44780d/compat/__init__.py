"""Other LCD libraries' modules and classes, which draw through the daemon.

`python3 -m hd44780d script.py` gives them to a script under their own names. To import one yourself, put
`hd44780d.compat.` before its name:

    from hd44780d.compat.RPLCD.i2c import CharLCD
    from hd44780d.compat import I2C_LCD_driver
"""
from ._options import configure

__all__ = ["configure"]
