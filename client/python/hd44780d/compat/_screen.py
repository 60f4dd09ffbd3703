"""The module that a script believes it has, and how its changes go to the daemon."""
import contextlib
import enum
import os
import re
import time
import weakref
from collections.abc import Iterator

from .._connection import socket_paths
from .._exits import end_at_exit, expect_exit_without_atexit
from .._forks import tell_of_forks
from ..display import Display
from ..errors import Error, InvalidError
from . import _instructions as bits
from ._background import Background
from ._buttons import Buttons
from ._controller import Controller, Frame, Size
from ._layers import MAIN, NamedLayer, OwnLayer, requests_to_tidy
from ._light import Colour, Level, Light
from ._options import options
from ._painter import Painter
from ._remarks import Outage, tell
from ._timing import Pacer, Schedule

_SECONDS_BETWEEN_CHECKS = 1.0

_shared: dict[tuple[str | None, ...], "Screen"] = {}


class Mode(enum.Enum):
    """How a change is sent."""
    BACKGROUND = enum.auto()  # By a thread, which prints any error, and outlasts the daemon's restarts.
    DIRECT = enum.auto()  # At once, and an error is raised. Only a clear waits for what follows it.
    EXITING = enum.auto()  # At once, even a clear. The program is ending, and nobody would send it later.


class _Display(Display):
    def close(self) -> None:
        """RPLCD's I2C classes go on working when closed, and scripts turn the light off afterwards."""
        self._link.hang_up()


class Screen:
    """It is open from start() to close(). A change to the controller opens it again."""

    def __init__(self, socket: str | os.PathLike[str] | None, instance: str | None, layer: str | None,
                 mode: Mode) -> None:
        self.display = _Display(socket, instance)
        self.controller = Controller()
        self.light = Light()
        self.buttons = Buttons(self.display)
        self.address: int | None = None
        self._link = self.display._link
        self._layer_name = layer
        self._mode = mode
        self._is_open = True
        self._schedule = Schedule()
        self._background = Background(self._link)
        self._pacer = Pacer()
        self._outage = Outage()
        try:
            self._painter = Painter(self._link, self.controller, self.light, self._new_layer(),
                                    hears_notices=mode is Mode.BACKGROUND)
            if layer is None and (requests := requests_to_tidy(self._link)):
                self._link.change_together(requests)
        except BaseException:
            self.display.close()
            raise
        screen = weakref.ref(self)  # Or the connection would stay when the script drops its object.
        self._link.before_request = lambda: _flush(screen())
        end_at_exit(self)
        tell_of_forks(self)

    @property
    def module(self) -> Size:
        return self._painter.module

    def start(self, is_lit: bool = True, colour: Colour | None = None, window: Size | None = None) -> None:
        """As a library's constructor does. The first raises if the module is faulty."""
        if self.controller.revision == 0:
            self.display.sync()
        with self.editing() as controller:
            self._is_open = True
            if self._mode is Mode.BACKGROUND:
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
            self._is_open = False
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
                    self._is_open = True
                self._send_now_or_later()
        self._pacer.wait_for(cells)

    def instruct(self, instruction: int) -> None:
        with self.editing() as controller:
            if instruction == bits.LCD_CLEARDISPLAY and self._may_hold_a_clear():
                self._hold_for_redraw()
            controller.instruct(instruction)

    def set_light(self, level: Level, colour: Colour | None = None) -> None:
        with self.editing():
            self.light.want(level, colour)

    def resend_controls(self) -> None:
        """With the next frame. Another program may have changed the cursor, or blanked the display."""
        self._painter.forget_controls()

    def flush(self) -> None:
        """Sends the changes that wait."""
        with self._link.lock:
            if self._schedule.due is not None:
                self._paint()

    def start_anew_in_child(self) -> None:
        self._schedule, self._background = Schedule(), Background(self._link)
        self._is_open = False
        self._painter.take_as_shown()
        self._painter.layer = self._new_layer(inherited=self._painter.frame())

    def end(self) -> None:
        """When the program ends."""
        with self._link.lock:
            try:
                if self._schedule.due is not None or self._is_kept_up():
                    self.close()
            except Error as error:
                tell(f"the last text may not show: {error}")
            self._mode = Mode.EXITING
            if self._layer_name is None:
                self._painter.layer = NamedLayer(MAIN)

    def _new_layer(self, inherited: Frame | None = None) -> NamedLayer | OwnLayer:
        if self._layer_name is None:
            return OwnLayer(inherited)
        return NamedLayer(self._layer_name, fills=self._mode is not Mode.BACKGROUND)

    def _is_kept_up(self) -> bool:
        """Whether the thread sends the frame again when the daemon has lost it."""
        return self._mode is Mode.BACKGROUND and self._is_open

    def _may_hold_a_clear(self) -> bool:
        return self._mode is Mode.BACKGROUND or (self._mode is Mode.DIRECT and self._is_open)

    def _hold_for_redraw(self) -> None:
        if self._painter.is_behind() and self._painter.frame().has_text():
            self._try_to_paint()  # That frame is finished.
        self._schedule.note_clear()

    def _send_now_or_later(self) -> None:
        if not self._painter.is_behind():
            return
        if self._mode is not Mode.BACKGROUND and not self._schedule.is_gathering():
            self._paint()
            return
        if self._schedule.due is None:
            expect_exit_without_atexit()
            self._background.wake()
        self._schedule.note_change()
        if not self._background.keep_running(self._step):
            self._paint()

    def _step(self) -> float | None:
        now, due = time.monotonic(), self._schedule.due
        if due is not None and now < due:
            return due - now
        if self._painter.is_behind() or (self._is_kept_up() and self._painter.may_have_lost_frame()):
            self._try_to_paint()
        self._schedule.finish_frame()
        return _SECONDS_BETWEEN_CHECKS if self._is_kept_up() else None

    def _paint(self, is_last: bool = False) -> None:
        self._schedule.finish_frame()
        self._painter.paint(is_last)

    def _try_to_paint(self) -> None:
        try:
            self._paint()
        except Error as error:
            self._outage.begin(error)
        else:
            self._outage.end()


def _flush(screen: Screen | None) -> None:
    if screen is not None:
        screen.flush()


def shared_screen(address: int | None = None, socket: str | os.PathLike[str] | None = None,
                  instance: str | None = None, layer: str | None = None) -> Screen:
    """The one that all of a script's objects draw on. `address` is that of its module, on I2C."""
    if socket is None and instance is None:
        socket, instance = options.socket, options.instance
    layer = layer or options.layer
    key = (layer, socket_paths(socket, instance)[0])
    if layer is not None and not re.fullmatch(r"[A-Za-z0-9_.-]{1,64}", layer):
        raise InvalidError(f"the layer name {layer!r} is not valid; use up to 64 letters, digits, _, . and -")
    if key not in _shared:
        _shared[key] = Screen(socket, instance, layer, Mode.BACKGROUND)
    screen = _shared[key]
    if address is not None and screen.address not in (None, address):
        raise InvalidError(f"the script drives a second display, at {address:#x}; run a daemon for that one, "
                           "and call hd44780d.compat.configure(instance=NAME) before you make its object")
    screen.address = address or screen.address
    return screen
