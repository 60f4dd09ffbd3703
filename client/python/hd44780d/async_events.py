"""Keys and screens, for asyncio."""
import asyncio
import contextlib
import weakref
from collections.abc import Coroutine, Generator
from concurrent.futures import Future
from typing import Any, Generic, Self, TypeVar

from ._worker import Worker, result_of
from .events import Events

T = TypeVar("T")


class _Reader(Generic[T]):
    """Reads on a thread, and only when it is asked. A wait that is cancelled loses no event."""

    def __init__(self, events: Future[Events[T]]) -> None:
        self.events = events
        self._worker = Worker()
        self._turn = asyncio.Lock()
        self._next: Future[T | None] | None = None

    async def read(self) -> T:
        async with self._turn:
            if self._next is None:
                self._next = self._worker.start(lambda: next(self.events.result(), None))
            try:
                event = await result_of(self._next)
            except Exception:
                self._next = None
                raise
            self._next = None
        if event is None:
            raise StopAsyncIteration
        return event

    def close(self) -> None:
        def close_when_made(events: Future[Events[T]]) -> None:
            with contextlib.suppress(Exception):  # Then there is nothing to close.
                events.result().close()
        self.events.add_done_callback(close_when_made)


class AsyncEvents(Generic[T]):
    """For `async for`. It ends when it or its AsyncDisplay is closed, or when nothing refers to it."""

    def __init__(self, events: Future[Events[T]]) -> None:
        self._reader = _Reader(events)
        weakref.finalize(self, self._reader.close)

    def __aiter__(self) -> Self:
        return self

    # Not a coroutine of its own: a cancelled task's traceback would keep this object, and so its grab.
    def __anext__(self) -> Coroutine[Any, Any, T]:
        return self._reader.read()

    def __await__(self) -> Generator[Any, None, Self]:
        """Waits until the daemon has taken the request."""
        yield from result_of(self._reader.events).__await__()
        return self

    async def close(self) -> None:
        self._reader.close()

    async def __aenter__(self) -> Self:
        return await self

    async def __aexit__(self, *_: object) -> None:
        await self.close()
