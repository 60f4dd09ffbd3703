"""A thread that runs only while it has something to do."""
import contextlib
import queue
import threading
from collections.abc import Callable

from .._link import Link

Step = Callable[[], float | None]  # It returns the seconds until the next, or None if none is needed.


class Background:
    """Call it with the link's lock held. Each step has that too."""

    def __init__(self, link: Link) -> None:
        self._link = link
        self._is_running = False
        self._wake_ups: queue.SimpleQueue[None] = queue.SimpleQueue()  # A signal handler may use it too.

    def wake(self) -> None:
        self._wake_ups.put(None)

    def keep_running(self, step: Step) -> bool:
        """False if there can be no thread. Python 3.12 starts none once the main thread has ended."""
        if not self._is_running:
            self._is_running = True
            try:
                threading.Thread(target=self._work, args=[step], name="hd44780d", daemon=True).start()
            except RuntimeError:
                self._is_running = False
        return self._is_running

    def _work(self, step: Step) -> None:
        while True:
            with self._link.lock:
                pause = step()
                if pause is None:
                    self._is_running = False
                    return
            with contextlib.suppress(queue.Empty):
                self._wake_ups.get(timeout=pause)
