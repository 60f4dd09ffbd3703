"""A module with a knob and its button, on the fake board's GPIO lines."""
from harness import becomes, gpio_config, wait_for

KEYS = "[keys]\nenter = 4\nplay = 19\nencoder = [20, 21]\n"


def bouncing(line, down):
    return [f"{sign}{line}" for sign in ("+-+" if down else "-+-")]


def detent(first, second):
    return [edge for down in (True, False) for line in (first, second) for edge in bouncing(line, down)]


def asks_for(daemon, request):
    client = daemon.connect()
    client.do(request)
    return client


def listen(daemon):
    return asks_for(daemon, "keys")


def heard(listener):
    """The next event that is no repeat."""
    while (event := listener.event())["action"] == "repeat":
        pass
    return f"{event['key']} {event['action']}"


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


class Controls:
    """The knob and the buttons of a daemon. `knob` and `button` are the lines that they are on."""

    def __init__(self, board, daemon, knob=(20, 21), button=4):
        self.board, self.daemon, self.knob, self.button = board, daemon, knob, button

    def turn(self, clicks):
        """Clockwise, if the number is positive."""
        for _ in range(abs(clicks)):
            self.work_contacts(*detent(*(self.knob if clicks > 0 else reversed(self.knob))))

    def press(self, until=None, line=None):
        """Holds the knob's button, or that on `line`, until the screen reads that. Returns who took it."""
        line = line or self.button
        if not until:
            return self.work_contacts(*bouncing(line, True), 60_000, *bouncing(line, False))
        self.daemon.do()
        self.board("contacts", *bouncing(line, True))
        reads(self.daemon, until)
        return self.work_contacts(*bouncing(line, False))

    def choose(self, item):
        """Turns to an item of the menu that shows, and presses."""
        for _ in range(10):
            self.daemon.do()
            if f">{item}" in text_of(self.daemon.lines()):
                return self.press()
            self.turn(1)
        raise AssertionError(f"no {item} in {self.daemon.lines()}")

    def work_contacts(self, *edges):
        self.daemon.do()  # A menu ignores keys until the module shows it.
        with listen(self.daemon) as listener:
            self.board("contacts", *edges)
            while (event := listener.event())["action"] != "release":
                pass
        return event["taken"]


class FrontPanel(Controls):
    def __init__(self, make_board, launch, size="20x4"):
        board = make_board(size=size)
        super().__init__(board, launch(config=gpio_config(size) + KEYS, env=board.env).ready())
