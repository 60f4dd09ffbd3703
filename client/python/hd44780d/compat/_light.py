"""What a script wants of the backlight, and the requests for that."""
from typing import Any, Literal, NamedTuple

from .._request import request
from ._remarks import tell_once

Colour = tuple[float, float, float]  # Each from 0 to 1.
# "on" is the level that it last had. "start" is the same, but leaves a night and a timeout alone.
Level = float | Literal["on", "start"]

WHITE = (1.0, 1.0, 1.0)


class Wish(NamedTuple):
    level: Level
    colour: Colour | None


class Light:
    def __init__(self) -> None:
        self.is_on = True  # As far as the script knows.
        self.wish: Wish | None = None  # Until it is sent.

    def want(self, level: Level, colour: Colour | None = None) -> None:
        """Black is off."""
        if colour is not None and max(colour) <= 0:
            level, colour = 0, None
        if level == "start" and not self.is_on:
            level = "on"
        if colour is None and self.wish is not None:
            colour = self.wish.colour
        self.is_on = level != 0
        self.wish = Wish(level, colour)


def requests_for(wish: Wish, status: dict[str, Any]) -> list[bytes]:
    """Only what differs, since each request for the light also ends the night and the timeout."""
    abilities = status.get("light", {"switches": True, "dims": True, "colors": False})  # 1.1.0 lacks these.
    level_now = status.get("backlight_level", status["backlight"])
    is_plain_level = status.get("backlight_reason", "level") == "level"
    if wish.level == "start" and not is_plain_level:
        return []
    if wish.level == 0 and not abilities["switches"]:
        tell_once("the backlight cannot be switched off; if it is wired for that, run sudo lcdctl setup")
    colour = _colour_text(wish.colour, abilities["dims"]) if wish.colour and abilities["colors"] else None
    options: dict[str, object] = {} if colour in (None, status["color"]) else {"color": colour}

    if isinstance(wish.level, (int, float)):
        percent = min(100, max(1, round(wish.level * 100))) if wish.level > 0 else 0
        is_as_wished = percent == level_now and is_plain_level and not options
        return [] if is_as_wished else [request("backlight", percent, options=options)]
    if level_now == 0:
        return [request("backlight", "off"), request("backlight", "toggle", options=options)]  # "on" is 100%.
    return [request("backlight", options=options)] if options else []


def _colour_text(colour: Colour, dims: bool) -> str:
    parts = [min(1.0, max(0.0, part)) if dims else float(part > 0) for part in colour]
    return "#" + "".join(f"{round(part * 255):02x}" for part in parts)
