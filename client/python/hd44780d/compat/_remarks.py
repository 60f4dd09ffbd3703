"""Tells the user of what a script's own library would have passed over in silence."""
import sys

_told: set[str] = set()


def tell(remark: str) -> None:
    if sys.stderr is not None:
        sys.stderr.write(f"hd44780d: {remark}\n")


def tell_once(remark: str) -> None:
    if remark not in _told:
        _told.add(remark)
        tell(remark)


class Outage:
    """Tells once that the text does not show, and once that it does again."""

    def __init__(self) -> None:
        self._has_begun = False

    def begin(self, cause: Exception) -> None:
        if not self._has_begun:
            tell(f"the text does not show now: {cause}")
        self._has_begun = True

    def end(self) -> None:
        if self._has_begun:
            tell("the text shows again")
        self._has_begun = False
