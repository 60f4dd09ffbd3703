"""A thread that does blocking calls for an event loop."""
import asyncio
import concurrent.futures
import functools
import queue
import threading
import weakref
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


class Worker:
    """It does one call at a time, in their order. Unlike an executor's thread, it never holds up the exit."""

    def __init__(self) -> None:
        self._jobs: queue.SimpleQueue[Callable[[], None] | None] = queue.SimpleQueue()
        threading.Thread(target=_work, args=[self._jobs], name="hd44780d", daemon=True).start()
        weakref.finalize(self, self._jobs.put, None)

    def start(self, call: Callable[[], T]) -> concurrent.futures.Future[T]:
        future: concurrent.futures.Future[T] = concurrent.futures.Future()
        self._jobs.put(functools.partial(_settle, future, call))
        return future

    async def run(self, call: Callable[[], T]) -> T:
        """If this is cancelled before its turn, the call is not made."""
        return await asyncio.wrap_future(self.start(call))


async def result_of(future: concurrent.futures.Future[T]) -> T:
    """If this is cancelled, the future goes on, and can be awaited again."""
    waiting = asyncio.wrap_future(future)
    waiting.add_done_callback(asyncio.Future.exception)  # Or asyncio would log one that comes too late.
    return await asyncio.shield(waiting)


def _work(jobs: queue.SimpleQueue[Callable[[], None] | None]) -> None:
    while job := jobs.get():
        job()
        del job  # It may hold the Worker, which must be free to end.


def _settle(future: concurrent.futures.Future[T], call: Callable[[], T]) -> None:
    if not future.set_running_or_notify_cancel():
        return
    try:
        future.set_result(call())
    except BaseException as error:
        future.set_exception(error)
