"""RPLCD's constants."""
import time

from .._instructions import *  # noqa: F401,F403

RS_INSTRUCTION, RS_DATA = 0, 1


class Alignment:
    left, right = "left", "right"


class ShiftMode:
    cursor, display = "cursor", "display"


class CursorMode:
    hide, line, blink = "hide", "line", "blink"


class BacklightMode:
    active_high, active_low = "active_high", "active_low"


def msleep(milliseconds: float) -> None:
    time.sleep(milliseconds / 1e3)


def usleep(microseconds: float) -> None:
    time.sleep(microseconds / 1e6)
