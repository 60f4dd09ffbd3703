"""When a script's changes go to the daemon, and how fast the script may make them."""
import time
from typing import NamedTuple


class _Wait(NamedTuple):
    """A frame goes when the script has paused for so long, or at the latest time."""
    pause: float
    latest: float

    def from_now(self) -> "_Wait":
        return _Wait(self.pause, time.monotonic() + self.latest)


_AFTER_A_WRITE = _Wait(pause=0.02, latest=0.1)
_AFTER_A_CLEAR = _Wait(pause=0.06, latest=0.3)
# Many scripts loop with no sleep, and rely on their bus to be slow. This is eight times an I2C backpack's
# speed, and the first screenful costs no time.
_SECONDS_A_CELL = 0.00025
_FREE_CELLS = 100


class Schedule:
    """Gathers a script's calls into frames."""

    def __init__(self) -> None:
        self.due: float | None = None  # While changes wait.
        self._wait: _Wait | None = None

    def is_gathering(self) -> bool:
        return self._wait is not None

    def note_clear(self) -> None:
        """A redraw usually follows, and the empty screen before it must not show."""
        if (self._wait or _AFTER_A_WRITE).pause < _AFTER_A_CLEAR.pause:
            self._wait = _AFTER_A_CLEAR.from_now()

    def note_change(self) -> None:
        wait = self._wait = self._wait or _AFTER_A_WRITE.from_now()
        self.due = min(time.monotonic() + wait.pause, wait.latest)

    def finish_frame(self) -> None:
        self.due = self._wait = None


class Pacer:
    """Slows a script down, as a bus would."""

    def __init__(self) -> None:
        self._busy_until = 0.0

    def wait_for(self, cells: int) -> None:
        now = time.monotonic()
        start = max(self._busy_until, now - _FREE_CELLS * _SECONDS_A_CELL)
        self._busy_until = start + cells * _SECONDS_A_CELL
        if self._busy_until > now + 0.002:
            time.sleep(self._busy_until - now)
