"""One method for each verb of the socket protocol."""
import contextlib
import os
from collections.abc import Callable, Iterable, Iterator
from datetime import timedelta
from typing import Any, Literal, Self, TypeVar

from ._connection import Connection, socket_paths
from ._link import Link
from ._request import request
from .errors import UnavailableError
from .events import Events, Key

T = TypeVar("T")
Align = Literal["left", "center", "right"]
Duration = float | str | timedelta  # Seconds, or as in "5min".
Json = dict[str, Any]

_MOST_COLUMNS = 40  # Of any module.
_ITEM_CHARACTERS_A_LINE = 2048


class Display:
    """A connection to the daemon, which threads may share. It connects again after a restart.

    A method returns when the daemon has accepted its change, and sync() when the module shows it. Rows
    and columns count from 1. `timeout` is how many seconds the daemon may take to answer.
    """

    def __init__(self, socket: str | os.PathLike[str] | None = None, instance: str | None = None, *,
                 timeout: float | None = 30) -> None:
        self._link = Link(socket_paths(socket, instance), timeout)

    def close(self) -> None:
        """Ends what is held, open menus and iterators. Everything else stays on the screen."""
        self._link.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def write(self, row: int, text: object, *, layer: str | None = None, column: int | None = None,
              width: int | None = None, align: Align | None = None,
              scroll: Literal["off", "loop", "bounce"] | None = None, speed: float | None = None,
              literal: bool | None = None) -> None:
        """Sets a row, or a part of one. {name} shows a glyph, unless the text is `literal`."""
        self._draw("write", row, text=_text(text), layer=layer, column=column, width=width, align=align,
                   scroll=scroll, speed=speed, literal=literal)

    def print(self, text: object, *, layer: str | None = None, align: Align | None = None,
              literal: bool | None = None) -> None:
        """Replaces a layer with word-wrapped text, in pages if it is long."""
        self._draw("print", text=_text(text), layer=layer, align=align, literal=literal)

    def notify(self, text: object, *, ttl: Duration | None = None, flash: bool | None = None,
               priority: int | None = None, color: str | None = None, colour: str | None = None,
               layer: str | None = None, align: Align | None = None, literal: bool | None = None,
               blink: bool | None = None, held: bool | None = None, update: bool | None = None) -> None:
        """Shows a message above everything for a while. One that is `held` ends with this Display.

        With `update`, it changes only the text of the one that `layer` names.
        """
        self._change("notify", text=_text(text), ttl=ttl, flash=flash, priority=priority,
                     color=color or colour, layer=layer, align=align, literal=literal, blink=blink,
                     held=held, update=update)

    def overlay(self, text: object, *, ttl: Duration | None = None, bar: float | None = None,
                min: float | None = None, max: float | None = None, align: Align | None = None,
                literal: bool | None = None, track: bool | None = None) -> None:
        """Shows a text, and perhaps a bar, over the layers for a moment."""
        self._change("overlay", text=_text(text), ttl=ttl, bar=bar, min=min, max=max, align=align,
                     literal=literal, track=track)

    def bar(self, row: int, percent: float, *, layer: str | None = None, column: int | None = None,
            width: int | None = None, min: float | None = None, max: float | None = None,
            track: bool | None = None) -> None:
        """With `min` or `max`, it takes any value, and stops at the ends. `track` draws the empty part."""
        self._draw("bar", row, percent, layer=layer, column=column, width=width, min=min, max=max,
                   track=track)

    def graph(self, row: int, values: Iterable[float], *, layer: str | None = None, column: int | None = None,
              width: int | None = None, height: int | None = None, min: float | None = None,
              max: float | None = None) -> None:
        """Draws a column for each value, or for the last that fit."""
        last_values = list(values)[-_MOST_COLUMNS:]
        self._draw("graph", row, *last_values, layer=layer, column=column, width=width,
                   height=height, min=min, max=max)

    def big(self, row: int, text: object, *, layer: str | None = None, column: int | None = None,
            width: int | None = None, height: int | None = None, align: Align | None = None) -> None:
        """Draws large digits, with : . , + - and a unit."""
        self._draw("big", row, text=_text(text), layer=layer, column=column, width=width, height=height,
                   align=align)

    def clear(self, row: int | None = None, *, layer: str | None = None, all: bool | None = None) -> None:
        self._change("clear", *_given(row), layer=layer, all=all)

    def reset(self) -> None:
        """Drops every layer, notification and glyph, as at a first start."""
        self._link.change_layer(request("reset"), "", None)

    def layer(self, name: str, *, priority: int | None = None, opaque: bool | None = None,
              ttl: Duration | None = None, held: bool | None = None, rotate: Duration | None = None,
              keep: bool | None = None, backlight: int | Literal["none"] | None = None,
              color: str | None = None, colour: str | None = None) -> None:
        """Creates a layer, or changes its settings. One that is `held` ends with this Display."""
        settings: dict[str, object] = dict(
            priority=priority, opaque=opaque, ttl=ttl, held=held, rotate=rotate, keep=keep,
            backlight=backlight, color=color or colour)
        self._link.change_layer(request("layer", name, options=settings), name, settings)

    def remove_layer(self, name: str) -> None:
        self._link.change_layer(request("remove-layer", name), name, None)

    def glyph(self, name: str, rows: Iterable[int | str]) -> None:
        """Defines what {name} shows, from seven or eight rows such as 0b01010 or ".#.#."."""
        self._change("glyph", name, *rows)

    def remove_glyph(self, name: str) -> None:
        self._change("remove-glyph", name)

    def set(self, name: str, text: object, *, ttl: Duration | None = None) -> None:
        """Keeps a text under a name, for the pages to show. It expires after `ttl`."""
        self._change("set", name, text=_text(text), ttl=ttl)

    def remove_value(self, name: str) -> None:
        self._change("remove-value", name)

    def backlight(self, level: bool | int | Literal["on", "off", "toggle"] | None = None, *,
                  ttl: Duration | None = None, then: int | Literal["previous"] | None = None,
                  color: str | None = None, colour: str | None = None) -> None:
        """A number is a percentage. With a colour, the level may be left out."""
        self._change("backlight", *_given(level), ttl=ttl, then=then, color=color or colour)

    def night(self, level: int | Literal["end"], *, ttl: Duration | None = None,
              held: bool | None = None) -> None:
        """Dims the backlight, and keeps its level for the day. If `held`, it ends with the connection."""
        self._change("night", level, ttl=ttl, held=held)

    def contrast(self, percent: int) -> None:
        self._change("contrast", percent)

    def cursor(self, style: Literal["off", "line", "block"], row: int | None = None,
               column: int | None = None, *, layer: str | None = None) -> None:
        """With a held `layer`, it shows only while that does."""
        self._draw("cursor", style, *_given(row, column), layer=layer)

    def display(self, on: bool | Literal["on", "off"]) -> None:
        """Blanks the screen, or brings it back. Its content is kept."""
        self._change("display", on)

    @contextlib.contextmanager
    def batch(self) -> Iterator[Self]:
        """This thread's changes in the block show at once; or after any exception, not at all."""
        self.begin()
        try:
            yield self
        except BaseException:
            self._link.abandon()
            raise
        self.commit()

    def begin(self) -> None:
        """Keeps this thread's changes until commit(). Other requests are still answered at once."""
        self._link.begin()

    def commit(self) -> None:
        self._link.commit()

    def sync(self) -> None:
        """Returns when the module shows every change so far, or raises ModuleError."""
        self._link.ask(request("sync"))

    def show(self) -> Json:
        return self._query("show")

    def status(self) -> Json:
        return self._query("status")

    def layers(self) -> Json:
        return self._query("layers")

    def glyphs(self) -> Json:
        return self._query("glyphs")

    def values(self) -> Json:
        return self._query("values")

    def doctor(self) -> Json:
        return self._query("doctor")

    def explain(self, *, layer: str | None = None) -> Json:
        """What was written but does not show as meant, and why."""
        return self._query("explain", layer=layer)

    def watch(self, *, layer: str | None = None, values: bool | None = None,
              notices: bool | None = None, follow: bool = False) -> Events[Json]:
        """The screen, as from show(), at each change.

        With options, it gives only what they ask for: whether that layer is `covered`, each value that is
        `set` or `removed`, and each `notice`. With `follow`, it outlasts a restart of the daemon.
        """
        options: dict[str, object] = dict(layer=layer, values=values or None, notices=notices or None)
        return self._listen(request("watch", options=options), dict, follow)

    def keys(self, *names: str, repeat: bool = False, release: bool = False, grab: bool | None = None,
             long: bool | None = None, layer: str | None = None, add: bool | None = None,
             follow: bool = False) -> Events[Key]:
        """Each key that is pressed, or only those named; and if asked for, that repeats or is released.

        With `grab`, they do nothing else. With `long`, the action of a long press is "long". Each call
        has a connection of its own, so `add` changes nothing. With `follow`, it outlasts a restart of
        the daemon.
        """
        def convert(event: Json) -> Key | None:
            turn = event.get("turn")
            is_asked_by_turn = turn in names and event["key"] in ("up", "down")
            key = Key(turn if is_asked_by_turn else event["key"])
            key.action, key.taken, key.turn = event["action"], event.get("taken", ""), turn
            if key.action == "repeat" and not repeat:
                return None
            if key.action == "release" and not release:
                return None
            return key
        options: dict[str, object] = dict(grab=grab, long=long, layer=layer, add=add)
        return self._listen(request("keys", *names, options=options), convert, follow)

    def press(self, *names: str, long: bool | None = None, knob: bool | None = None) -> None:
        """Acts as if these keys were pressed; or with `knob`, as if it turned "clockwise" and so on."""
        self._link.ask(request("press", *names, options=dict(long=long, knob=knob)))

    def menu(self, items: Iterable[T], *, title: str | None = None, selected: int | None = None,
             timeout: Duration | None = None) -> T:
        """Lets the keys choose one of the items, which show as str() has them, and returns it."""
        if isinstance(items, (str, bytes)):
            raise TypeError("menu() takes a list of items, not one text")
        listed = list(items)
        pieces = _in_pieces([item if isinstance(item, (bytes, bytearray)) else str(item) for item in listed])
        lines = [request("items", items=piece) for piece in pieces[:-1]]
        lines.append(request("menu", items=pieces[-1],
                             options=dict(title=title, selected=selected, timeout=timeout)))
        reply = self._wait(lines)
        return listed[int(reply["index"]) - 1]

    def ask(self, question: str, *, number: bool | None = None, slider: bool | None = None,
            text: bool | None = None, masked: bool | None = None, ip: bool | None = None,
            value: bool | float | str | None = None, min: float | None = None, max: float | None = None,
            step: float | None = None, characters: str | None = None, yes: str | None = None,
            no: str | None = None, timeout: Duration | None = None, unit: str | None = None,
            live: Callable[[Any], object] | None = None) -> Any:
        """Returns True or False; or with one of the five switches, a number or a str.

        A slider calls `live` with its value at each change. That is a float if the slider has decimals.
        """
        if live is not None and not callable(live):
            raise TypeError("live must be a function, which gets each value of the slider")
        options: dict[str, object] = dict(
            number=number, slider=slider, text=text, masked=masked, ip=ip, value=value, min=min, max=max,
            step=step, characters=characters, yes=yes, no=no, timeout=timeout, unit=unit,
            live=None if live is None else True)

        def on_event(event: Json) -> None:
            if live is not None:
                live(_number(event["value"]))

        answer = self._wait([request("ask", text=_text(question), options=options)], on_event)["value"]
        if number or slider:
            return _number(answer)
        if text or masked or ip:
            return answer
        return answer == "yes"

    def _change(self, verb: str, *arguments: object, text: object = None, **options: object) -> None:
        self._link.change(request(verb, *arguments, text=text, options=options))

    def _draw(self, verb: str, *arguments: object, layer: str | None, text: object = None,
              **options: object) -> None:
        self._link.change(request(verb, *arguments, text=text, options=dict(layer=layer, **options)), layer)

    def _query(self, verb: str, **options: object) -> Json:
        return dict(self._link.ask(request(verb, options=options)))

    def _listen(self, line: bytes, convert: Callable[[Any], T | None], follow: bool) -> Events[T]:
        def subscribe() -> Connection:
            connection = self._link.open()
            try:
                connection.ask(line)
            except BaseException:
                connection.close()
                raise
            connection.wait_for_ever()
            return connection

        first = None
        try:
            first = subscribe()
        except UnavailableError:
            if not follow or self._link.closed:
                raise
        return Events(first, convert, lambda: None if self._link.closed else subscribe(), follow)

    def _wait(self, lines: list[bytes], on_event: Callable[[Json], None] | None = None) -> Any:
        """Returns the reply to the last."""
        with contextlib.closing(self._link.open()) as connection:
            connection.wait_for_ever()
            return [connection.ask(line, on_event) for line in lines][-1]


def _in_pieces(items: list[str | bytes | bytearray]) -> list[list[str | bytes | bytearray]]:
    """Each fits one line, however much of it must be escaped. There is always one."""
    pieces: list[list[str | bytes | bytearray]] = [[]]
    length = 0
    for item in items:
        length += len(item) + 1
        if length > _ITEM_CHARACTERS_A_LINE and pieces[-1]:
            pieces.append([])
            length = len(item) + 1
        pieces[-1].append(item)
    return pieces


def _number(text: str) -> int | float:
    return float(text) if "." in text else int(text)


def _given(*values: object) -> list[object]:
    return [value for value in values if value is not None]


def _text(value: object) -> object:
    return "None" if value is None else value
