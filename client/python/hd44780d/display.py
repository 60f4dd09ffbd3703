"""One method for each verb of the socket protocol."""
import contextlib
import os
from collections.abc import Callable, Iterable, Iterator
from datetime import timedelta
from typing import Any, Literal, Self, TypeVar

from ._connection import socket_paths
from ._link import Link
from ._request import request
from .events import Events, Key

T = TypeVar("T")
Align = Literal["left", "center", "right"]
Duration = float | str | timedelta  # Seconds, or as in "5min".
Json = dict[str, Any]

_MOST_COLUMNS = 40  # Of any module.


class Display:
    """A connection to the daemon, which threads may share. It connects again after a restart.

    A method returns when the daemon has accepted its change, and sync() when the module shows it. Rows
    and columns count from 1. `timeout` is how many seconds the daemon may take to answer.
    """

    def __init__(self, socket: str | os.PathLike[str] | None = None, instance: str | None = None, *,
                 timeout: float | None = 30) -> None:
        self._link = Link(socket_paths(socket, instance), timeout)

    def close(self) -> None:
        """Ends held layers, open menus and iterators. Everything else stays on the screen."""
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
        self._change("write", row, text=_text(text), layer=layer, column=column, width=width, align=align,
                     scroll=scroll, speed=speed, literal=literal)

    def print(self, text: object, *, layer: str | None = None, align: Align | None = None,
              literal: bool | None = None) -> None:
        """Replaces a layer with word-wrapped text, in pages if it is long."""
        self._change("print", text=_text(text), layer=layer, align=align, literal=literal)

    def notify(self, text: object, *, ttl: Duration | None = None, flash: bool | None = None,
               priority: int | None = None, color: str | None = None, colour: str | None = None,
               layer: str | None = None, align: Align | None = None, literal: bool | None = None) -> None:
        """Shows a message above everything for a while."""
        self._change("notify", text=_text(text), ttl=ttl, flash=flash, priority=priority,
                     color=color or colour, layer=layer, align=align, literal=literal)

    def bar(self, row: int, percent: float, *, layer: str | None = None, column: int | None = None,
            width: int | None = None) -> None:
        self._change("bar", row, percent, layer=layer, column=column, width=width)

    def graph(self, row: int, values: Iterable[float], *, layer: str | None = None, column: int | None = None,
              width: int | None = None, height: int | None = None, min: float | None = None,
              max: float | None = None) -> None:
        """Draws a column for each value, or for the last that fit."""
        last_values = list(values)[-_MOST_COLUMNS:]
        self._change("graph", row, *last_values, layer=layer, column=column, width=width,
                     height=height, min=min, max=max)

    def big(self, row: int, text: object, *, layer: str | None = None, column: int | None = None,
            width: int | None = None, height: int | None = None, align: Align | None = None) -> None:
        """Draws large digits, with : . , + - and a unit."""
        self._change("big", row, text=_text(text), layer=layer, column=column, width=width, height=height,
                     align=align)

    def clear(self, row: int | None = None, *, layer: str | None = None, all: bool | None = None) -> None:
        self._change("clear", *_given(row), layer=layer, all=all)

    def reset(self) -> None:
        """Drops every layer, notification and glyph, as at a first start."""
        self._link.change_layer(request("reset"), "", None)

    def layer(self, name: str, *, priority: int | None = None, opaque: bool | None = None,
              ttl: Duration | None = None, held: bool | None = None, rotate: Duration | None = None) -> None:
        """Creates a layer, or changes its settings. One that is `held` ends with this Display."""
        settings: dict[str, object] = dict(
            priority=priority, opaque=opaque, ttl=ttl, held=held, rotate=rotate)
        self._link.change_layer(request("layer", name, options=settings), name, settings)

    def remove_layer(self, name: str) -> None:
        self._link.change_layer(request("remove-layer", name), name, None)

    def glyph(self, name: str, rows: Iterable[int | str]) -> None:
        """Defines what {name} shows, from seven or eight rows such as 0b01010 or ".#.#."."""
        self._change("glyph", name, *rows)

    def remove_glyph(self, name: str) -> None:
        self._change("remove-glyph", name)

    def backlight(self, level: bool | int | Literal["on", "off", "toggle"] | None = None, *,
                  ttl: Duration | None = None, then: int | Literal["previous"] | None = None,
                  color: str | None = None, colour: str | None = None) -> None:
        """A number is a percentage. With a colour, the level may be left out."""
        self._change("backlight", *_given(level), ttl=ttl, then=then, color=color or colour)

    def contrast(self, percent: int) -> None:
        self._change("contrast", percent)

    def cursor(self, style: Literal["off", "line", "block"], row: int | None = None,
               column: int | None = None) -> None:
        self._change("cursor", style, *_given(row, column))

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

    def doctor(self) -> Json:
        return self._query("doctor")

    def explain(self, *, layer: str | None = None) -> Json:
        """What was written but does not show as meant, and why."""
        return self._query("explain", layer=layer)

    def watch(self) -> Events[Json]:
        """The screen, as from show(), at each change."""
        return self._listen("watch", dict)

    def keys(self, *, repeat: bool = False, release: bool = False) -> Events[Key]:
        """The name of each key that is pressed; and if asked for, that repeats or is released."""
        def convert(event: Json) -> Key | None:
            key = Key(event["key"])
            key.action = event["action"]
            if key.action == "repeat" and not repeat:
                return None
            if key.action == "release" and not release:
                return None
            return key
        return self._listen("keys", convert)

    def press(self, *names: str) -> None:
        """Acts as if these keys were pressed."""
        self._link.ask(request("press", *names))

    def menu(self, items: Iterable[T], *, title: str | None = None, selected: int | None = None,
             timeout: Duration | None = None) -> T:
        """Lets the keys choose one of the items, which show as str() has them, and returns it."""
        if isinstance(items, (str, bytes)):
            raise TypeError("menu() takes a list of items, not one text")
        listed = list(items)
        reply = self._wait(request("menu", items=listed,
                                   options=dict(title=title, selected=selected, timeout=timeout)))
        return listed[int(reply["index"]) - 1]

    def ask(self, question: str, *, number: bool | None = None, slider: bool | None = None,
            text: bool | None = None, masked: bool | None = None, ip: bool | None = None,
            value: bool | int | str | None = None, min: int | None = None, max: int | None = None,
            step: int | None = None, characters: str | None = None, yes: str | None = None,
            no: str | None = None, timeout: Duration | None = None) -> Any:
        """Returns True or False; or with one of the five switches, an int or a str."""
        options: dict[str, object] = dict(
            number=number, slider=slider, text=text, masked=masked, ip=ip, value=value, min=min, max=max,
            step=step, characters=characters, yes=yes, no=no, timeout=timeout)
        reply = self._wait(request("ask", text=_text(question), options=options))
        answer = reply["value"]
        if number or slider:
            return int(answer)
        if text or masked or ip:
            return answer
        return answer == "yes"

    def _change(self, verb: str, *arguments: object, text: object = None, **options: object) -> None:
        self._link.change(request(verb, *arguments, text=text, options=options))

    def _query(self, verb: str, **options: object) -> Json:
        return dict(self._link.ask(request(verb, options=options)))

    def _listen(self, verb: str, convert: Callable[[Any], T | None]) -> Events[T]:
        connection = self._link.open()
        events = Events(connection, convert)
        connection.ask(request(verb))
        connection.wait_for_ever()
        return events

    def _wait(self, line: bytes) -> Any:
        with contextlib.closing(self._link.open()) as connection:
            connection.wait_for_ever()
            return connection.ask(line)


def _given(*values: object) -> list[object]:
    return [value for value in values if value is not None]


def _text(value: object) -> object:
    return "None" if value is None else value
