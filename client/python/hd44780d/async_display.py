"""Display, for asyncio. Each method runs Display's own on a thread."""
import asyncio
import contextlib
import contextvars
import functools
import inspect
import os
from collections.abc import AsyncIterator, Callable, Coroutine
from typing import Any, Concatenate, ParamSpec, Self, TypeVar

from ._link import Batch
from ._worker import Worker
from .async_events import AsyncEvents
from .display import Display
from .events import Events

P = ParamSpec("P")
T = TypeVar("T")


def _request(method: Callable[Concatenate[Display, P], T]
             ) -> Callable[Concatenate["AsyncDisplay", P], Coroutine[Any, Any, T]]:
    @functools.wraps(method)
    async def call(self: "AsyncDisplay", /, *arguments: P.args, **keywords: P.kwargs) -> T:
        return await self._run(lambda: method(self._display, *arguments, **keywords))
    return call


def _question(method: Callable[Concatenate[Display, P], T]
              ) -> Callable[Concatenate["AsyncDisplay", P], Coroutine[Any, Any, T]]:
    @functools.wraps(method)
    async def call(self: "AsyncDisplay", /, *arguments: P.args, **keywords: P.kwargs) -> T:
        return await self._put_question(method, arguments, keywords)
    return call


def _iterator(method: Callable[Concatenate[Display, P], Events[T]]
              ) -> Callable[Concatenate["AsyncDisplay", P], AsyncEvents[T]]:
    @functools.wraps(method)
    def call(self: "AsyncDisplay", /, *arguments: P.args, **keywords: P.kwargs) -> AsyncEvents[T]:
        return AsyncEvents(self._worker.start(lambda: method(self._display, *arguments, **keywords)))
    return call


class AsyncDisplay:
    """The methods of Display, to be awaited. Tasks may share it, and each has its own batch.

    keys() and watch() are for `async for`. Cancelling menu() or ask() takes the question away.
    """

    def __init__(self, socket: str | os.PathLike[str] | None = None, instance: str | None = None, *,
                 timeout: float | None = 30) -> None:
        self._connect = functools.partial(Display, socket, instance, timeout=timeout)
        self._display = self._connect()
        self._worker = Worker()
        self._batch: contextvars.ContextVar[Batch] = contextvars.ContextVar("batch")
        self._questions: list[Display] = []

    async def close(self) -> None:
        """Ends what is held, open menus and iterators. Everything else stays on the screen."""
        for question in list(self._questions):
            question.close()
        await asyncio.shield(self._worker.run(self._display.close))

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    @contextlib.asynccontextmanager
    async def batch(self) -> AsyncIterator[Self]:
        """This task's changes in the block show at once; or after any exception, not at all."""
        await self.begin()
        batch = self._batch.get()
        try:
            yield self
            await self.commit()
        finally:
            self._batch.set(Batch())
            self._worker.start(lambda: self._run_in(batch, self._display._link.abandon))

    async def begin(self) -> None:
        """Keeps the changes of this task, and of those that it starts meanwhile, until commit()."""
        if not self._batch.get(Batch()).is_open:
            self._batch.set(Batch())
        try:
            await self._run(self._display.begin)
        except asyncio.CancelledError:
            self._batch.set(Batch())
            raise

    commit = _request(Display.commit)
    write = _request(Display.write)
    print = _request(Display.print)
    notify = _request(Display.notify)
    overlay = _request(Display.overlay)
    bar = _request(Display.bar)
    graph = _request(Display.graph)
    big = _request(Display.big)
    clear = _request(Display.clear)
    reset = _request(Display.reset)
    layer = _request(Display.layer)
    remove_layer = _request(Display.remove_layer)
    glyph = _request(Display.glyph)
    remove_glyph = _request(Display.remove_glyph)
    set = _request(Display.set)
    remove_value = _request(Display.remove_value)
    backlight = _request(Display.backlight)
    night = _request(Display.night)
    contrast = _request(Display.contrast)
    cursor = _request(Display.cursor)
    display = _request(Display.display)
    press = _request(Display.press)
    sync = _request(Display.sync)
    show = _request(Display.show)
    status = _request(Display.status)
    layers = _request(Display.layers)
    glyphs = _request(Display.glyphs)
    values = _request(Display.values)
    doctor = _request(Display.doctor)
    explain = _request(Display.explain)
    menu = _question(Display.menu)
    ask = _question(Display.ask)
    keys = _iterator(Display.keys)
    watch = _iterator(Display.watch)

    async def _run(self, call: Callable[[], T]) -> T:
        batch = self._batch.get(Batch())
        return await self._worker.run(lambda: self._run_in(batch, call))

    def _run_in(self, batch: Batch, call: Callable[[], T]) -> T:
        self._display._link.use_batch(batch)
        return call()

    async def _put_question(self, method: Callable[..., T], arguments: tuple[Any, ...],
                            keywords: dict[str, Any]) -> T:
        """It has a Display and a thread of its own. `live` runs in the caller's task."""
        self._display._link.check_open()
        loop = asyncio.get_running_loop()
        values: asyncio.Queue[float | None] = asyncio.Queue()
        live = keywords.get("live")
        if callable(live):
            keywords["live"] = functools.partial(loop.call_soon_threadsafe, values.put_nowait)
        with self._connect() as display:
            self._questions.append(display)
            answer = asyncio.ensure_future(Worker().run(lambda: method(display, *arguments, **keywords)))
            answer.add_done_callback(lambda _: values.put_nowait(None))
            try:
                while (value := await values.get()) is not None:
                    if live is not None and inspect.isawaitable(result := live(value)):
                        await result
                return await answer
            finally:
                answer.cancel()
                self._questions.remove(display)
