"""Keys and screens, as they come."""
import time
from collections.abc import Callable
from typing import Any, Generic, Self, TypeVar

from ._connection import Connection
from .errors import UnavailableError

T = TypeVar("T")

_SECONDS_BETWEEN_ATTEMPTS = 0.25


class Key(str):
    """A key's name. Its `action` is "press", "long", "repeat" or "release".

    `taken` names who took it, or is empty. A knob's `turn` is "clockwise" or "anticlockwise".
    """
    action: str = "press"
    taken: str = ""
    turn: str | None = None


class Events(Generic[T]):
    """An iterator with a connection of its own. It has every event since it was made.

    It ends when any thread closes it or its Display. If the daemon goes, it raises UnavailableError, unless
    it was made with `follow`.
    """

    def __init__(self, connection: Connection | None, convert: Callable[[Any], T | None],
                 connect: Callable[[], Connection | None] = lambda: None, follows: bool = False) -> None:
        """`connect` asks for the events again. It gives None if the Display is closed."""
        self._connection = connection
        self._convert = convert
        self._connect = connect
        self._follows = follows
        self._closed = False

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> T:
        while not self._has_ended():
            try:
                event = self._receive()
            except UnavailableError:
                if self._has_ended():
                    break
                if not self._follows:
                    raise
                self._hang_up()
                time.sleep(_SECONDS_BETWEEN_ATTEMPTS)
                continue
            if event is not None:
                return event
        self.close()
        raise StopIteration

    def close(self) -> None:
        self._closed = True
        self._hang_up()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __del__(self) -> None:
        self.close()

    def _has_ended(self) -> bool:
        connection = self._connection
        return self._closed or (connection is not None and connection.closed)

    def _receive(self) -> T | None:
        connection = self._connection
        if connection is not None and not connection.is_inherited:
            return self._convert(connection.receive())
        self._connection = self._connect()
        if self._connection is None:
            self._closed = True
        return None

    def _hang_up(self) -> None:
        connection, self._connection = self._connection, None
        if connection is not None:
            connection.close()
