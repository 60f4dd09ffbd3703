"""In the place of lcddriver.py."""
from time import *  # noqa: F401,F403 Scripts get these through the original.

from ._backpack import *  # noqa: F401,F403
from ._instructions import *  # noqa: F401,F403
