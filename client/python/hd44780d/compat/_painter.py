"""Sends a controller's frames and a light's wishes to the daemon."""
from .._connection import Connection
from .._link import Link
from .._request import request
from ..errors import InvalidError
from ._controller import Controller, Cursor, Frame, Size
from ._layers import NamedLayer, OwnLayer
from ._light import Light, requests_for


class Painter:
    """Call it with the link's lock held."""

    def __init__(self, link: Link, controller: Controller, light: Light,
                 layer: NamedLayer | OwnLayer) -> None:
        self.layer = layer
        self.window: Size | None = None  # The script's module, if it is to show in a corner of a larger one.
        self._link = link
        self._controller = controller
        self._light = light
        self._revision: int | None = controller.revision  # That the daemon has.
        self._controls: tuple[Cursor | None, bool] | None = None  # That the daemon has, if that is known.
        self._connection: Connection | None = None
        self.module = self._read_size()

    def is_behind(self) -> bool:
        return self._revision != self._controller.revision or self._light.wish is not None

    def has_lost_connection(self) -> bool:
        """The one that holds its layers."""
        return self._connection is not None and self._connection is not self._link.live_connection()

    def forget_controls(self) -> None:
        self._controls = None

    def take_as_shown(self) -> None:
        self._revision = self._controller.revision
        self._connection = None
        self._light.wish = None

    def frame(self) -> Frame:
        """It has a row for each of the module's."""
        window = self.window or self.module
        frame = self._controller.frame(Size(min(window.rows, self.module.rows), window.cols))
        rows = [row[:self.module.cols] for row in frame.rows]
        rows += [[" "] * len(rows[0]) for _ in range(self.module.rows - len(rows))]
        is_cursor_off = frame.cursor is None or frame.cursor.column >= self.module.cols
        return frame._replace(rows=rows, cursor=None if is_cursor_off else frame.cursor)

    def paint(self, is_last: bool = False) -> None:
        if self.has_lost_connection():
            self._revision = None
            self.module = self._read_size()
        try:
            self._send(is_last)
        except InvalidError:
            before, self.module = self.module, self._read_size()
            if self.module == before:
                raise
            self._send(is_last)
        while self.is_behind():  # A signal handler has written meanwhile.
            self._send(is_last)
        if is_last:
            self._connection = None

    def _read_size(self) -> Size:
        status = self._link.ask(request("status"))
        return Size(status["rows"], status["columns"])

    def _send(self, is_last: bool) -> None:
        revision = self._controller.revision
        is_shown = revision == self._revision
        wish = self._light.wish
        requests = requests_for(wish, self._link.ask(request("status"))) if wish else []
        frame = self.frame()
        if is_last:
            requests += self.layer.requests_to_end(frame, is_shown)
        elif not is_shown:
            requests += self.layer.requests_to_show(frame)
        cursor = frame.cursor if frame.has_text() or not is_last else None
        if not is_shown or (is_last and cursor != frame.cursor):
            requests += self._requests_for_controls(cursor, frame.is_on)
            self._controls = cursor, frame.is_on
        try:
            if requests:
                self._link.change_together(requests)
        except BaseException:
            self.forget_controls()
            raise
        if not is_shown:
            self._connection = self._link.live_connection()
        self._revision = revision
        if self._light.wish is wish:
            self._light.wish = None

    def _requests_for_controls(self, cursor: Cursor | None, is_on: bool) -> list[bytes]:
        """These are everybody's, so a script that leaves them alone does not set them."""
        requests = []
        if cursor is not None:
            requests.append(request("cursor", cursor.style, cursor.row + 1, cursor.column + 1))
        elif self._controls is None or self._controls[0] is not None:
            requests.append(request("cursor", "off"))
        if not is_on or self._controls is None or not self._controls[1]:
            requests.append(request("display", is_on))
        return requests
