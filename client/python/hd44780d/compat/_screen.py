"""The module that a script believes it has, and when its changes go to the daemon."""
import atexit
import contextlib
import os
import queue
import re
import sys
import threading
import time
import weakref
from collections.abc import Iterator
from typing import NamedTuple

from .._connection import socket_paths
from .._forks import tell_of_forks
from ..display import Display
from ..errors import Error, InvalidError
from . import _instructions as bits
from ._buttons import Buttons
from ._controller import Controller, Frame, Size
from ._layers import MAIN, NamedLayer, OwnLayer, requests_to_tidy
from ._light import Colour, Level, Light
from ._options import options
from ._painter import Painter
from ._remarks import tell


class _Wait(NamedTuple):
    """A frame goes when the script has paused for so long, or at the latest time."""
    pause: float
    latest: float

    def from_now(self) -> "_Wait":
        return _Wait(self.pause, time.monotonic() + self.latest)


_AFTER_A_WRITE = _Wait(pause=0.02, latest=0.1)
_AFTER_A_CLEAR = _Wait(pause=0.06, latest=0.3)
_SECONDS_BETWEEN_CHECKS = 1.0
# Many scripts loop with no sleep, and rely on their bus to be slow. This is eight times an I2C backpack's
# speed, and the first screenful costs no time.
_SECONDS_A_CELL = 0.00025
_FREE_CELLS = 100

_screens: "weakref.WeakSet[Screen]" = weakref.WeakSet()
_shared: dict[tuple[str | None, ...], "Screen"] = {}


class _Display(Display):
    def close(self) -> None:
        """RPLCD's I2C classes go on working when closed, and scripts turn the light off afterwards."""
        self._link.hang_up()


class Screen:
    """With `is_patient`, a thread sends the changes, and outlasts the daemon's restarts.

    Otherwise a change is sent at once, and an error is raised; only a clear waits for what follows it.
    """

    def __init__(self, socket: str | os.PathLike[str] | None, instance: str | None, layer: str | None,
                 is_patient: bool) -> None:
        self.display = _Display(socket, instance)
        self.controller = Controller()
        self.light = Light()
        self.buttons = Buttons(self.display)
        self.address: int | None = None
        self._link = self.display._link
        self._layer_name = layer
        self._is_patient = is_patient
        self._is_over = False  # The program is ending.
        self._is_closed = False
        self._is_child = False
        self._is_failing = False
        self._busy_until = 0.0
        self._forget_thread()
        try:
            self._painter = Painter(self._link, self.controller, self.light, self._new_layer(), is_patient)
            if layer is None and (requests := requests_to_tidy(self._link)):
                self._link.change_together(requests)
        except BaseException:
            self.display.close()
            raise
        flush = weakref.WeakMethod(self._flush)
        self._link.before_request = lambda: (flush() or _do_nothing)()
        _screens.add(self)
        tell_of_forks(self)

    @property
    def module(self) -> Size:
        return self._painter.module

    def start(self, is_lit: bool = True, colour: Colour | None = None, window: Size | None = None) -> None:
        """As a library's constructor does. The first raises if the module is faulty."""
        if self.controller.revision == 0:
            self.display.sync()
        with self.editing() as controller:
            self._is_closed = False
            if self._is_patient:
                self._hold_for_redraw()
            self._painter.window = window
            self._painter.forget_controls()
            for instruction in (bits.LCD_CLEARDISPLAY, bits.LCD_FUNCTIONSET | bits.LCD_2LINE,
                                bits.LCD_DISPLAYCONTROL | bits.LCD_DISPLAYON,
                                bits.LCD_ENTRYMODESET | bits.LCD_ENTRYLEFT):
                controller.instruct(instruction)
            self.light.want("start" if is_lit else 0, colour)

    def close(self) -> None:
        """Raises if the module does not show the last frame. A later change connects again."""
        with self._link.lock, self.display:
            self._is_closed = True
            self._paint(is_last=True)
            self.display.sync()

    @contextlib.contextmanager
    def editing(self, cells: int = 1) -> Iterator[Controller]:
        """For the changes of one of the script's calls, which writes about that many cells."""
        with self._link.lock:
            revision = self.controller.revision
            try:
                yield self.controller
            finally:
                if self.controller.revision != revision:
                    self._is_closed = False
                self._send_or_plan()
        self._pace(cells)

    def instruct(self, instruction: int) -> None:
        with self.editing() as controller:
            if instruction == bits.LCD_CLEARDISPLAY:
                self._hold_for_redraw()
            controller.instruct(instruction)

    def set_light(self, level: Level, colour: Colour | None = None) -> None:
        with self.editing():
            self.light.want(level, colour)

    def resend_controls(self) -> None:
        """With the next frame. Another program may have changed the cursor, or blanked the display."""
        self._painter.forget_controls()

    def start_anew_in_child(self) -> None:
        self._forget_thread()
        self._is_closed = self._is_child = True
        self._painter.take_as_shown()
        self._painter.layer = self._new_layer(inherited=self._painter.frame())

    def end(self) -> None:
        """When the program ends. Whatever it writes later goes at once."""
        with self._link.lock:
            try:
                if self._due is not None or (self._is_patient and not self._is_closed):
                    self.close()
            except Error as error:
                tell(f"the last text may not show: {error}")
            self._is_over, self._is_patient = True, False
            if self._layer_name is None:
                self._painter.layer = NamedLayer(MAIN)

    def _new_layer(self, inherited: Frame | None = None) -> NamedLayer | OwnLayer:
        if self._layer_name is None:
            return OwnLayer(inherited)
        return NamedLayer(self._layer_name, fills=not self._is_patient)

    def _forget_thread(self) -> None:
        self._thread: threading.Thread | None = None
        self._wake_ups: queue.SimpleQueue[None] = queue.SimpleQueue()  # A signal handler may use it too.
        self._wait: _Wait | None = None
        self._due: float | None = None

    def _hold_for_redraw(self) -> None:
        if self._is_over or (self._is_closed and not self._is_patient):
            return
        if self._painter.is_behind() and self._painter.frame().has_text():
            self._try_to_paint()  # That frame is finished.
        if (self._wait or _AFTER_A_WRITE).pause < _AFTER_A_CLEAR.pause:
            self._wait = _AFTER_A_CLEAR.from_now()

    def _send_or_plan(self) -> None:
        if not self._painter.is_behind():
            return
        if self._wait is None and not self._is_patient:
            self._paint()
            return
        wait = self._wait = self._wait or _AFTER_A_WRITE.from_now()
        if self._due is None:
            self._wake_ups.put(None)
        self._due = min(time.monotonic() + wait.pause, wait.latest)
        if self._thread is None:
            self._start_thread()

    def _start_thread(self) -> None:
        self._thread = threading.Thread(target=self._work, name="hd44780d", daemon=True)
        try:
            self._thread.start()
        except RuntimeError:  # Python 3.12 starts none once the main thread has ended.
            self._thread = None
            self._paint()
        if self._is_child and (util := sys.modules.get("multiprocessing.util")):
            util.Finalize(None, self.end, exitpriority=0)  # Its children end with no atexit.

    def _work(self) -> None:
        while True:
            with self._link.lock:
                pause = self._step()
                if pause is None:
                    self._thread = None
                    return
            with contextlib.suppress(queue.Empty):
                self._wake_ups.get(timeout=pause)

    def _step(self) -> float | None:
        """Returns the time until the next, if one is needed."""
        now = time.monotonic()
        if self._due is not None and now < self._due:
            return self._due - now
        is_showing = self._is_patient and not self._is_closed
        if self._painter.is_behind() or (is_showing and self._painter.may_have_lost_frame()):
            self._try_to_paint()
        self._due = self._wait = None
        return _SECONDS_BETWEEN_CHECKS if is_showing else None

    def _flush(self) -> None:
        with self._link.lock:
            if self._due is not None:
                self._paint()

    def _paint(self, is_last: bool = False) -> None:
        self._due = self._wait = None
        self._painter.paint(is_last)

    def _try_to_paint(self) -> None:
        try:
            self._paint()
        except Error as error:
            if not self._is_failing:
                tell(f"the text does not show now: {error}")
            self._is_failing = True
            return
        if self._is_failing:
            tell("the text shows again")
        self._is_failing = False

    def _pace(self, cells: int) -> None:
        now = time.monotonic()
        start = max(self._busy_until, now - _FREE_CELLS * _SECONDS_A_CELL)
        self._busy_until = start + cells * _SECONDS_A_CELL
        if self._busy_until > now + 0.002:
            time.sleep(self._busy_until - now)


def shared_screen(address: int | None = None, socket: str | os.PathLike[str] | None = None,
                  instance: str | None = None, layer: str | None = None) -> Screen:
    """The one that all of a script's objects draw on. `address` is that of its module, on I2C."""
    if socket is None and instance is None:
        socket, instance = options.socket, options.instance
    layer = layer or options.layer
    key = (layer, socket_paths(socket, instance)[0])
    if layer is not None and not re.fullmatch(r"[A-Za-z0-9_.-]{1,64}", layer):
        raise InvalidError(f"a layer's name is up to 64 letters, digits and _.-, not {layer!r}")
    if key not in _shared:
        _shared[key] = Screen(socket, instance, layer, is_patient=True)
    screen = _shared[key]
    if address is not None and screen.address not in (None, address):
        raise InvalidError(f"the script drives a second module, at {address:#x}; run a daemon for that one, "
                           "and call hd44780d.compat.configure(instance=NAME) before you make its object")
    screen.address = address or screen.address
    return screen


def _do_nothing() -> None:
    pass


@atexit.register
def _end_all() -> None:
    for screen in list(_screens):
        screen.end()
