"""What a Display's threads share: one connection, batches, and further connections that wait."""
import contextlib
import threading
import weakref
from collections.abc import Iterator
from typing import Any

from ._connection import Connection
from ._request import request
from .errors import Error, RequestSyntaxError, UnavailableError


class _Batch(threading.local):
    lines: list[bytes] | None = None
    layers: list[tuple[str, dict[str, object] | None]]


class Link:
    def __init__(self, paths: list[str], timeout: float | None) -> None:
        self._paths = paths
        self._timeout = timeout
        self._lock = threading.RLock()
        self._batch = _Batch()
        self._held: dict[str, dict[str, object]] = {}
        self._others: weakref.WeakSet[Connection] = weakref.WeakSet()
        self._closed = False
        self._exchanging = False
        self._main = Connection(paths, timeout)

    def ask(self, line: bytes) -> Any:
        with self._connection() as connection:
            return connection.ask(line)

    def change(self, line: bytes) -> None:
        if self._batch.lines is None:
            self.ask(line)
        else:
            self._batch.lines.append(line)

    def change_together(self, lines: list[bytes]) -> None:
        """Begins no batch of this thread's, which a signal handler's changes would join."""
        if self._batch.lines is None:
            with self._connection() as connection:
                connection.ask_together(lines)
        else:
            self._batch.lines += lines

    def change_layer(self, line: bytes, name: str, settings: dict[str, object] | None) -> None:
        """A change that gives a layer these settings; or with None, removes it; or with no name, all."""
        with self._lock:
            self.change(line)
            if self._batch.lines is None:
                self._note_layer(name, settings)
            else:
                self._batch.layers.append((name, settings))

    def begin(self) -> None:
        if self._batch.lines is not None:
            raise RequestSyntaxError("this thread has begun a batch already")
        self._batch.lines, self._batch.layers = [], []

    def commit(self) -> None:
        lines, self._batch.lines = self._batch.lines, None
        if lines is None:
            raise RequestSyntaxError("commit needs a begin before it")
        with self._connection() as connection:
            connection.ask_together(lines)
            for name, settings in self._batch.layers:
                self._note_layer(name, settings)

    def abandon(self) -> None:
        self._batch.lines = None

    def open(self) -> Connection:
        """For a request that waits, so that it holds up no other."""
        with self._lock:
            self._check_open()
            connection = Connection(self._paths, self._timeout)
            self._others.add(connection)
            return connection

    def hang_up(self) -> None:
        """The next request connects again. One that a signal handler has interrupted can still finish."""
        with self._lock:
            self._held.clear()
            if not self._exchanging:
                self._main.close()
            for connection in list(self._others):
                connection.close()

    def close(self) -> None:
        with self._lock:
            self._closed = True
            self.hang_up()
            self._main.close()

    def _check_open(self) -> None:
        if self._closed:
            raise UnavailableError("this Display has been closed")

    def _note_layer(self, name: str, settings: dict[str, object] | None) -> None:
        given = {key: value for key, value in (settings or {}).items() if value is not None}
        merged = {**self._held.pop(name, {}), **given}
        if not name:
            self._held.clear()
        elif settings is not None and merged.get("held"):
            self._held[name] = merged

    def _reconnect(self) -> None:
        self._main.close()
        self._main = Connection(self._paths, self._timeout)
        # Or the next write would make them again as layers that outlive this program.
        for name, settings in self._held.items():
            self._main.ask(request("layer", name, options=settings))

    @contextlib.contextmanager
    def _connection(self) -> Iterator[Connection]:
        with self._lock:
            self._check_open()
            if self._exchanging:
                # The lock lets in a signal handler, which must not take the interrupted request's replies.
                with contextlib.closing(self.open()) as connection:
                    yield connection
                return
            try:
                self._exchanging = True
                if self._main.is_inherited():
                    self._held.clear()
                if self._main.is_lost():
                    self._reconnect()
                yield self._main
            except BaseException as error:
                # After a timeout or Ctrl-C, a late reply would be taken for the next request's.
                if isinstance(error, UnavailableError) or not isinstance(error, Error):
                    self._main.close()
                raise
            finally:
                self._exchanging = False
