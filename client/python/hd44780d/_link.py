"""What a Display's threads share: one connection, batches, and further connections that wait."""
import contextlib
import threading
import weakref
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from ._connection import Connection
from ._forks import tell_of_forks
from ._request import request
from .errors import Error, RequestSyntaxError, UnavailableError


class Batch:
    """The changes that wait for a commit."""

    def __init__(self) -> None:
        self.is_open = False
        self.lines: list[bytes] = []
        self.layer_changes: list[tuple[str, dict[str, object] | None]] = []
        self.layers_drawn_on: list[str] = []


class _OfThread(threading.local):
    def __init__(self) -> None:
        self.batch = Batch()


class Link:
    def __init__(self, paths: list[str], timeout: float | None) -> None:
        self.lock = threading.RLock()
        # For changes that somebody has held back. change_together() does not call it.
        self.before_request: Callable[[], None] = lambda: None
        self.closed = False
        self._paths = paths
        self._timeout = timeout
        self._thread = _OfThread()
        self._held: dict[str, dict[str, object]] = {}
        self._others: weakref.WeakSet[Connection] = weakref.WeakSet()
        self._exchanging = False
        self._main = Connection(paths, timeout)
        tell_of_forks(self)

    def start_anew_in_child(self) -> None:
        self.lock = threading.RLock()
        self._exchanging = False
        self._held.clear()

    def main_connection(self) -> Connection:
        """The one that holds the layers. It is another after each restart of the daemon."""
        return self._main

    def ask(self, line: bytes) -> Any:
        self.before_request()
        with self._connection() as connection:
            return connection.ask(line)

    def change(self, line: bytes, draws_on: str | None = None) -> None:
        self.before_request()
        layers = [] if draws_on is None else [draws_on]
        batch = self._thread.batch
        if batch.is_open:
            batch.lines.append(line)
            batch.layers_drawn_on += layers
            return
        with self._connection() as connection:
            connection.ask_each([*self._requests_to_hold(layers), line])

    def change_together(self, lines: list[bytes]) -> None:
        """Begins no batch of this thread's, which a signal handler's changes would join."""
        if self._thread.batch.is_open:
            self._thread.batch.lines += lines
            return
        with self._connection() as connection:
            connection.ask_together(lines)

    def change_layer(self, line: bytes, name: str, settings: dict[str, object] | None) -> None:
        """A change that gives a layer these settings; or with None, removes it; or with no name, all."""
        with self.lock:
            self.change(line, None if settings is None else name)
            if self._thread.batch.is_open:
                self._thread.batch.layer_changes.append((name, settings))
            else:
                self._note_layer(name, settings)

    def use_batch(self, batch: Batch) -> None:
        """For a thread that works for several tasks."""
        self._thread.batch = batch

    def begin(self) -> None:
        batch = self._thread.batch
        if batch.is_open:
            raise RequestSyntaxError("a batch has begun already; commit it first")
        batch.lines, batch.layer_changes, batch.layers_drawn_on = [], [], []
        batch.is_open = True

    def commit(self) -> None:
        self.before_request()
        batch = self._thread.batch
        if not batch.is_open:
            raise RequestSyntaxError("no batch has begun; call begin() before commit()")
        lines, layer_changes, layers_drawn_on = batch.lines, batch.layer_changes, batch.layers_drawn_on
        batch.is_open = False
        with self._connection() as connection:
            connection.ask_each(self._requests_to_hold(layers_drawn_on))
            connection.ask_together(lines)
            for name, settings in layer_changes:
                self._note_layer(name, settings)

    def abandon(self) -> None:
        self._thread.batch.is_open = False

    def open(self) -> Connection:
        """For a request that waits, so that it holds up no other."""
        with self.lock:
            self.check_open()
            connection = Connection(self._paths, self._timeout)
            self._others.add(connection)
            return connection

    def hang_up(self) -> None:
        """The next request connects again. One that a signal handler has interrupted can still finish."""
        with self.lock:
            self._held.clear()
            if not self._exchanging:
                self._main.close()
            for connection in list(self._others):
                connection.close()

    def close(self) -> None:
        with self.lock:
            self.closed = True
            self.hang_up()
            self._main.close()

    def check_open(self) -> None:
        if self.closed:
            raise UnavailableError("this Display has been closed; make a new one")

    def _note_layer(self, name: str, settings: dict[str, object] | None) -> None:
        given = {key: value for key, value in (settings or {}).items() if value is not None}
        merged = {**self._held.pop(name, {}), **given}
        if not name:
            self._held.clear()
        elif settings is not None and merged.get("held"):
            self._held[name] = merged

    def _requests_to_hold(self, layers: Iterable[str]) -> list[bytes]:
        """After a restart or anybody's reset, a write would make them as layers that outlive this program."""
        return [request("layer", name, options=self._held[name])
                for name in dict.fromkeys(layers) if name in self._held]

    @contextlib.contextmanager
    def _connection(self) -> Iterator[Connection]:
        with self.lock:
            self.check_open()
            if self._exchanging:
                # The lock lets in a signal handler, which must not take the interrupted request's replies.
                # Its connection is brief, and so must not take over the held layers.
                held, self._held = self._held, {}
                try:
                    with contextlib.closing(self.open()) as connection:
                        yield connection
                finally:
                    self._held = held
                return
            try:
                self._exchanging = True
                if self._main.is_lost():
                    self._main.close()
                    self._main = Connection(self._paths, self._timeout)
                    self._main.ask_each(self._requests_to_hold(self._held))
                yield self._main
            except BaseException as error:
                # After a timeout or Ctrl-C, a late reply would be taken for the next request's.
                if isinstance(error, UnavailableError) or not isinstance(error, Error):
                    self._main.close()
                raise
            finally:
                self._exchanging = False
