"""Sends a controller's frames and a light's wishes to the daemon."""
from .._connection import Connection
from .._link import Link
from .._request import request
from ..errors import InvalidError
from ._controller import Controller, Cursor, Frame, Size
from ._layers import NamedLayer, OwnLayer, cursor_request
from ._light import Light, requests_for


class Painter:
    """Call it with the link's lock held."""

    def __init__(self, link: Link, controller: Controller, light: Light,
                 layer: NamedLayer | OwnLayer, hears_notices: bool) -> None:
        self.layer = layer
        self.window: Size | None = None  # The script's module, if it is to show in a corner of a larger one.
        self._link = link
        self._controller = controller
        self._light = light
        self._revision: int | None = controller.revision  # That the daemon has.
        self._controls: tuple[Cursor | None, bool] | None = None  # That the daemon has, if that is known.
        self._connection: Connection | None = None  # That holds the layers.
        self._hears_notices = hears_notices
        self._notices: Connection | None = None
        self.module = self._read_size()

    def is_behind(self) -> bool:
        return self._revision != self._controller.revision or self._light.wish is not None

    def may_have_lost_frame(self) -> bool:
        """To a restart; or to a reset or a reload, whose notice counts as a lost connection."""
        connection, notices = self._connection, self._notices
        if connection is None:
            return False
        return connection.is_lost() or (notices is not None and notices.is_lost())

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
        may_have_lost_frame = self.may_have_lost_frame()
        if may_have_lost_frame:
            self._revision = None
        if self._hears_notices and not is_last:
            self._listen_for_notices()
        if may_have_lost_frame:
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

    def _listen_for_notices(self) -> None:
        if self._notices is not None and not self._notices.is_lost():
            return
        if self._notices is not None:
            self._notices.close()
        self._notices = self._link.open()
        self._notices.ask(request("watch", options={"notices": True}))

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
        keeps_cursor = frame.has_text() if is_last else not self.layer.has_own_cursor
        controls = frame.cursor if keeps_cursor else None, frame.is_on
        if not is_shown or (is_last and self._controls not in (None, controls)):
            requests += self._requests_for_controls(*controls)
            self._controls = controls
        try:
            if requests:
                self._link.change_together(requests)
        except BaseException:
            self.forget_controls()
            raise
        if not is_shown:
            self._connection = self._link.main_connection()
        self._revision = revision
        if self._light.wish is wish:
            self._light.wish = None

    def _requests_for_controls(self, cursor: Cursor | None, is_on: bool) -> list[bytes]:
        """These are everybody's, so a script that leaves them alone does not set them."""
        requests = []
        if cursor is not None or self._controls is None or self._controls[0] is not None:
            requests.append(cursor_request(cursor))
        if not is_on or self._controls is None or not self._controls[1]:
            requests.append(request("display", is_on))
        return requests
