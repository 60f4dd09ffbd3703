"""The requests that put a script's frames on the daemon's layers.

Each frame is sent whole, so that the next one repairs whatever a reset or a restart has taken away.
"""
import functools
import itertools
import os
import re
import sys
import time
from pathlib import Path

from .._link import Link
from .._request import request
from ._characters import text_of_row
from ._controller import Cell, Cursor, Dots, Frame

MAIN = "main"
# An empty screen hides the pages for so long. Or they would flash through text that blinks.
_BLANK_SECONDS = 3
_OWN_GLYPH = re.compile(r"(python\..*\.(\d+))\.char\d")
_backdrop_numbers = itertools.count(1)


@functools.lru_cache(maxsize=64)
def _glyph_request(name: str, dots: Dots) -> bytes:
    return request("glyph", name, *dots)


@functools.lru_cache(maxsize=64)
def _write_request(layer: str, row: int, text: str) -> bytes:
    return request("write", row + 1, text=text, options={"layer": layer})


def _clear_request(layer: str) -> bytes:
    return request("clear", options={"layer": layer})


def _glyph_name(layer: str, slot: int) -> str:
    return f"{layer[:56]}.char{slot}"  # A name may have 64 bytes.


def _drawing(layer: str, frame: Frame, rows: list[int]) -> list[bytes]:
    names = {slot: _glyph_name(layer, slot) for slot in frame.glyphs}
    return ([_glyph_request(names[slot], dots) for slot, dots in frame.glyphs.items()]
            + [_write_request(layer, row, text_of_row(frame.rows[row], names)) for row in rows])


def _removal(layer: str) -> list[bytes]:
    """It may be gone already, which remove-layer would refuse."""
    return [request("layer", layer), request("remove-layer", layer)]


def _glyph_removal(name: str) -> list[bytes]:
    """It may be gone already, which remove-glyph would refuse."""
    return [_glyph_request(name, (0,) * 8), request("remove-glyph", name)]


def _backdrop(name: str, seconds: int) -> bytes:
    """It hides the pages, but nothing that another script or lcdctl writes."""
    return request("layer", name, options=dict(priority=-1, opaque=True, held=True, ttl=seconds))


def _is_blank(frame: Frame) -> bool:
    return not frame.has_text() and frame.cursor is None


def cursor_request(cursor: Cursor | None, layer: str | None = None) -> bytes:
    words = ("off",) if cursor is None else (cursor.style, cursor.row + 1, cursor.column + 1)
    return request("cursor", *words, options={"layer": layer})


class NamedLayer:
    """The script writes on a layer that outlasts it. An empty screen empties the layer."""

    has_own_cursor = False

    def __init__(self, name: str, fills: bool = True) -> None:
        """Unless it `fills` the layer, an empty row shows what is beneath."""
        self._name = name
        self._fills = fills
        self._backdrop = f"python.{os.getpid()}.blank{next(_backdrop_numbers)}"
        self._has_backdrop = False

    def requests_to_show(self, frame: Frame) -> list[bytes]:
        if not _is_blank(frame):
            return self._drawing(frame) + self._end_of_backdrop()
        if self._has_backdrop:
            return self._drawing(frame)
        self._has_backdrop = True
        return [*self._drawing(frame), _backdrop(self._backdrop, _BLANK_SECONDS)]

    def requests_to_end(self, frame: Frame, is_shown: bool) -> list[bytes]:
        is_only_cursor = frame.cursor is not None and not frame.has_text()
        is_right = is_shown and not is_only_cursor
        return ([] if is_right else self._drawing(frame._replace(cursor=None))) + self._end_of_backdrop()

    def _drawing(self, frame: Frame) -> list[bytes]:
        rows = [row for row, cells in enumerate(frame.rows) if set(cells) != {" "}]
        if self._fills and not _is_blank(frame):
            rows = list(range(len(frame.rows)))
        return [_clear_request(self._name), *_drawing(self._name, frame, rows)]

    def _end_of_backdrop(self) -> list[bytes]:
        if not self._has_backdrop:
            return []
        self._has_backdrop = False
        return _removal(self._backdrop)


class OwnLayer:
    """The script has a held layer, which covers other scripts only in the rows that it has changed.

    As on a module of its own, its start wipes what the last script has left, and it leaves its last screen.
    That lies on the layer main.
    """

    has_own_cursor = True

    def __init__(self, inherited: Frame | None = None) -> None:
        """A forked child's rows count as changed when they differ from the frame that it has inherited."""
        script = re.sub(r"[^A-Za-z0-9_-]", "_", Path(sys.argv[0] if sys.argv else "").stem)
        self._name = f"python.{script[:32]}.{os.getpid()}"
        self._backdrop = f"{self._name}.blank"
        self._unchanged: dict[int, list[Cell]] = dict(enumerate(inherited.rows)) if inherited else {}
        self._wipes_main = inherited is None
        self._rows: set[int] = set()
        self._blank_since: float | None = None
        self._glyph_slots: set[int] = set()
        self._is_up = False

    def requests_to_show(self, frame: Frame) -> list[bytes]:
        now = time.monotonic()
        if self._blank_since is not None and now - self._blank_since >= _BLANK_SECONDS:
            self._rows.clear()
        if not _is_blank(frame):
            self._blank_since = None
        elif self._blank_since is None:
            self._blank_since = now
        else:
            return []
        for row, cells in enumerate(frame.rows):
            if cells != self._unchanged.get(row, [" "] * len(cells)):
                self._rows.add(row)
        if frame.cursor is not None:
            self._rows.add(frame.cursor.row)
        self._rows &= set(range(len(frame.rows)))
        self._glyph_slots |= set(frame.glyphs)
        self._is_up = True
        seconds = _BLANK_SECONDS if _is_blank(frame) else 0
        return [*self._wipe(), _backdrop(self._backdrop, seconds),
                request("layer", self._name, options=dict(held=True, ttl=seconds)),
                *_drawing(self._name, frame, sorted(self._rows)), cursor_request(frame.cursor, self._name)]

    def requests_to_end(self, frame: Frame, is_shown: bool) -> list[bytes]:
        if is_shown and not self._is_up:
            return []
        requests = _drawing(MAIN, frame, list(range(len(frame.rows)))) if frame.has_text() else self._wipe()
        requests += _removal(self._name) + _removal(self._backdrop)
        for slot in self._glyph_slots:
            requests += _glyph_removal(_glyph_name(self._name, slot))
        self._wipes_main, self._is_up, self._blank_since = True, False, None
        return requests

    def _wipe(self) -> list[bytes]:
        if not self._wipes_main:
            return []
        self._wipes_main = False
        return [_clear_request(MAIN)]


def requests_to_tidy(link: Link) -> list[bytes]:
    """A script that was killed has left its glyphs, and the daemon has room for only so many."""
    glyphs = [glyph["name"] for glyph in link.ask(request("glyphs"))["glyphs"]]
    layers = {layer["name"] for layer in link.ask(request("layers"))["layers"]}
    requests = []
    for found in filter(None, map(_OWN_GLYPH.fullmatch, glyphs)):
        if found[1] not in layers and not os.path.exists(f"/proc/{found[2]}"):
            requests += _glyph_removal(found[0])
    return requests
