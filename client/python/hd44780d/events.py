"""Keys and screens, as they come."""
from collections.abc import Callable
from typing import Any, Generic, Self, TypeVar

from ._connection import Connection
from .errors import UnavailableError

T = TypeVar("T")


class Key(str):
    """A key's name. Its `action` is "press", "long", "repeat" or "release".

    `taken` names who took it, or is empty. A knob's `turn` is "clockwise" or "anticlockwise".
    """
    action: str = "press"
    taken: str = ""
    turn: str | None = None


class Events(Generic[T]):
    """An iterator with a connection of its own. It has every event since it was made.

    It ends when any thread closes it or its Display, and raises UnavailableError if the daemon goes.
    """

    def __init__(self, connection: Connection, convert: Callable[[Any], T | None]) -> None:
        self._connection = connection
        self._convert = convert

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> T:
        try:
            while not self._connection.closed:
                event = self._convert(self._connection.receive())
                if event is not None:
                    return event
        except UnavailableError:
            if not self._connection.closed:
                raise
        raise StopIteration

    def close(self) -> None:
        self._connection.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __del__(self) -> None:
        self.close()
