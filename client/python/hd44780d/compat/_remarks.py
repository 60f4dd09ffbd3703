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
