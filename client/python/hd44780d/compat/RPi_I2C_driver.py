"""In the place of RPi_I2C_driver.py."""
from time import *  # noqa: F401,F403 Scripts get these through the original.

from ._backpack import *  # noqa: F401,F403
from ._instructions import *  # noqa: F401,F403
