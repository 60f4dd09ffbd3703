"""A module with a knob and its button, on the fake board's GPIO lines."""
import json

from harness import becomes, gpio_config, wait_for
from test_keys import KEYS, bouncing, detent, listen


def text_of(lines):
    return " ".join(" ".join(lines).split())


def reads(daemon, text):
    """The screen has the text, wherever its rows break."""
    try:
        wait_for(lambda: text in text_of(daemon.lines()))
    except AssertionError:
        assert text in text_of(daemon.lines())


def shows(daemon, *rows):
    """The screen has these rows, with one blank between words, and nothing beneath them."""
    def seen():
        return "\n".join(text_of([line]) for line in daemon.lines()).rstrip("\n")
    becomes(seen, "\n".join(rows), daemon.lines)


class FrontPanel:
    def __init__(self, make_board, launch, size="20x4"):
        self.board = make_board(size=size)
        self.daemon = launch(config=gpio_config(size) + KEYS, env=self.board.env).ready()

    def turn(self, clicks):
        """Clockwise, if the number is positive."""
        lines = (20, 21) if clicks > 0 else (21, 20)
        with listen(self.daemon) as listener:
            for _ in range(abs(clicks)):
                self.board("contacts", *detent(*lines))
                self.hear(listener, "release")

    def press(self, until=None):
        """Holds the button until the screen reads that."""
        with listen(self.daemon) as listener:
            self.board("contacts", *bouncing(4, True), *([] if until else [60_000, *bouncing(4, False)]))
            if until:
                reads(self.daemon, until)
                self.board("contacts", *bouncing(4, False))
            self.hear(listener, "release")

    def choose(self, item):
        """Turns to an item of the menu that shows, and presses."""
        for _ in range(10):
            self.daemon.do()
            if f">{item}" in text_of(self.daemon.lines()):
                return self.press()
            self.turn(1)
        raise AssertionError(f"no {item} in {self.daemon.lines()}")

    @staticmethod
    def hear(listener, action):
        while (event := json.loads(listener.line()[6:]))["action"] != action:
            pass
        return event
