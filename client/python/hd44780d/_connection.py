"""Finds the daemon's socket, and exchanges lines on it."""
import contextlib
import grp
import json
import os
import re
import select
import socket
from collections.abc import Callable
from typing import Any

from ._forks import tell_of_forks
from .errors import AccessError, Error, InvalidError, UnavailableError, error_for

# A batch goes a few lines at a time, since the daemon stops reading from a client whose replies pile up.
_LINES_AT_ONCE = 32
_SEE_LOG = "see journalctl -u hd44780d"


def socket_paths(given: str | os.PathLike[str] | None, instance: str | None) -> list[str]:
    """Where lcdctl would look."""
    if given is not None:
        return [os.fspath(given)]
    if instance is None and os.environ.get("LCDCTL_SOCKET"):
        return [os.environ["LCDCTL_SOCKET"]]
    name = "main" if instance is None else instance
    if not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_-]{0,63}", name):
        raise InvalidError(f"the instance name {name!r} is not valid; start with a letter, and use up to 64 "
                           "letters, digits, _ and -")
    runtime = os.environ.get("XDG_RUNTIME_DIR", "")
    if runtime.startswith("/"):
        folder = f"{runtime}/hd44780d"
    else:
        folder = f"/tmp/hd44780d-{os.geteuid()}"
    paths = [f"/run/hd44780d/{name}.sock"]
    with contextlib.suppress(OSError):
        if os.lstat(folder).st_uid == os.geteuid():  # In /tmp anyone could have made it.
            paths.append(f"{folder}/{name}.sock")
    return paths


def _refusal(path: str) -> AccessError:
    advice = "try again with sudo"
    with contextlib.suppress(OSError, KeyError):
        group_id = os.stat(path).st_gid
        if group_id != 0:
            group = grp.getgrgid(group_id).gr_name
            advice = f"join the group {group} (sudo adduser $USER {group}), then log in again"
    return AccessError(f"no permission to use {path}; {advice}")


class Connection:
    """For one thread at a time, but any may close it."""

    def __init__(self, paths: list[str], timeout: float | None) -> None:
        self._input = b""
        self.is_inherited = False
        self.closed = False
        obstacle: Error = UnavailableError(
            f"no daemon is listening on {' or '.join(paths)}; start hd44780d, or give its socket's path")
        for path in paths:
            self._path = path
            self._socket = socket.socket(socket.AF_UNIX)
            tell_of_forks(self)
            try:
                self._socket.connect(self._path)
                self._socket.settimeout(timeout)
                return
            except OSError as error:
                self._socket.close()
                if isinstance(error, PermissionError):
                    obstacle = _refusal(self._path)
        raise obstacle

    def wait_for_ever(self) -> None:
        self._socket.settimeout(None)

    def start_anew_in_child(self) -> None:
        """The replies are the parent's, and what it holds must end when the parent does."""
        self.is_inherited = True
        self._socket.close()

    def is_lost(self) -> bool:
        """Between requests, anything to read means that the daemon has hung up."""
        if self.closed or self.is_inherited:
            return True
        poll = select.poll()
        try:
            poll.register(self._socket, select.POLLIN)
        except ValueError:
            return True  # A signal handler has just closed it.
        return bool(poll.poll(0))

    def send(self, lines: bytes) -> None:
        try:
            self._socket.sendall(lines, socket.MSG_NOSIGNAL)
        except TimeoutError:
            raise self._silence() from None
        except OSError:
            pass  # It shows in receive(), after any line in which the daemon says why it hung up.

    def receive(self) -> Any:
        """The JSON of the next line, or None."""
        return self._receive_line()[1]

    def ask(self, line: bytes, on_event: Callable[[Any], object] | None = None) -> Any:
        """`on_event` gets each event that comes before the reply."""
        self.send(line)
        while True:
            kind, content = self._receive_line()
            if kind != "event" or on_event is None:
                return content
            on_event(content)

    def _receive_line(self) -> tuple[str, Any]:
        while b"\n" not in self._input:
            try:
                block = self._socket.recv(65536)
            except TimeoutError:
                raise self._silence() from None
            except OSError:
                block = b""
            if not block:
                raise UnavailableError(f"the connection to the daemon on {self._path} was closed; {_SEE_LOG}")
            self._input += block
        line, _, self._input = self._input.partition(b"\n")
        kind, _, rest = line.decode(errors="replace").partition(" ")
        if kind == "error":
            code, _, message = rest.partition(" ")
            raise error_for(code, message)
        if kind not in ("ok", "event"):
            raise UnavailableError(f"the reply {line[:80]!r} on {self._path} is not from hd44780d; check the "
                                   "socket's path")
        return kind, json.loads(rest) if rest else None

    def ask_each(self, lines: list[bytes]) -> None:
        """Raises the first refusal, when every reply has come."""
        refusals = self._refusals_of(lines)
        if refusals:
            raise refusals[0]

    def ask_together(self, lines: list[bytes]) -> None:
        self._refusals_of([b"begin\n", *lines])  # The reply to commit repeats one, with its place.
        self.ask(b"commit\n")

    def _refusals_of(self, lines: list[bytes]) -> list[Error]:
        refusals = []
        for start in range(0, len(lines), _LINES_AT_ONCE):
            piece = lines[start:start + _LINES_AT_ONCE]
            self.send(b"".join(piece))
            for _ in piece:
                try:
                    self.receive()
                except UnavailableError:
                    raise
                except Error as refusal:
                    refusals.append(refusal)
        return refusals

    def close(self) -> None:
        self.closed = True
        with contextlib.suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)  # It wakes a thread that waits in receive().
        self._socket.close()

    def _silence(self) -> Error:
        seconds = self._socket.gettimeout()
        return UnavailableError(f"the daemon on {self._path} has not answered for {seconds:g} s; {_SEE_LOG}")
