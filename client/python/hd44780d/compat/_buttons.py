"""The daemon's keys, for scripts that ask again and again whether a button is down."""
import collections
import contextlib
import math
import threading
import time

from .._forks import tell_of_forks
from ..display import Display
from ..errors import UnavailableError
from ..events import Events, Key
from ._remarks import tell_once

# By the numbers that Adafruit's plate gives them.
KEYS = ("enter", "right", "down", "up", "left")
_SECONDS_TO_ASK = 1.0  # A press that the script has missed still counts for so long.
_SHORTEST_PRESS = 0.05  # From when the script first sees it. Many ask twice.
_SECONDS_A_READ = 0.0005  # As on I2C. Or a loop with no sleep would take a whole core.


class _Button:
    """Each press is seen at least once, and the button is seen up between two."""

    def __init__(self) -> None:
        self._is_down = False
        self._unseen: collections.deque[float] = collections.deque(maxlen=16)  # Until when each counts.
        self._seems_down_until = 0.0
        self._seemed_down = False

    def move(self, is_down: bool, now: float) -> None:
        self._is_down = is_down
        if is_down:
            self._unseen.append(math.inf)
        elif self._unseen:
            self._unseen[-1] = min(self._unseen[-1], now + _SECONDS_TO_ASK)

    def seems_down(self, now: float) -> bool:
        while self._unseen and self._unseen[0] < now:
            self._unseen.popleft()
        if now < self._seems_down_until:
            return True
        if self._unseen and not self._seemed_down:
            self._unseen.popleft()
            self._seems_down_until = now + _SHORTEST_PRESS
            self._seemed_down = True
        else:
            self._seemed_down = self._is_down and not self._unseen
        return self._seemed_down


class Buttons:
    """From the first question, it grabs the keys. So they no longer do what the pages file says."""

    def __init__(self, display: Display) -> None:
        self._display = display
        self.start_anew_in_child()
        tell_of_forks(self)

    def start_anew_in_child(self) -> None:
        self._buttons = {name: _Button() for name in KEYS}
        self._listener: threading.Thread | None = None
        self._lock = threading.RLock()
        self._next_attempt = 0.0

    def is_pressed(self, number: int) -> bool:
        with self._lock:
            if self._listener is None or not self._listener.is_alive():
                self._start_listening()
        time.sleep(_SECONDS_A_READ)
        with self._lock:
            return self._buttons[KEYS[number]].seems_down(time.monotonic())

    def _start_listening(self) -> None:
        """While the daemon is away, no button is down."""
        if time.monotonic() < self._next_attempt:
            return
        self._next_attempt = time.monotonic() + 0.25
        with contextlib.suppress(UnavailableError):
            known = self._display.status()["keys"]
            if missing := [name for name in KEYS if name not in known]:
                tell_once(f"the script reads buttons, but the daemon has no key named {' or '.join(missing)};"
                          " name them under [keys] in its configuration")
            keys = self._display.keys(*KEYS, grab=True, release=True)
            self._listener = threading.Thread(target=self._listen, args=[keys], name="hd44780d", daemon=True)
            self._listener.start()

    def _listen(self, keys: Events[Key]) -> None:
        with keys, contextlib.suppress(UnavailableError):
            for key in keys:
                self._note(self._buttons[key], key.action == "press")
        for button in self._buttons.values():
            self._note(button, False)

    def _note(self, button: _Button, is_down: bool) -> None:
        with self._lock:
            button.move(is_down, time.monotonic())
