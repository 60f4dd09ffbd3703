"""The line protocol."""
import socket
from concurrent.futures import ThreadPoolExecutor

import pytest

from harness import run, wait_for


def test_socat_gets_every_reply_after_half_closing(daemon):
    result = run("socat", "-t30", "-", f"UNIX:{daemon.socket}",
                 input="write 1 One\r\n\n  \nsync\nnonsense\nwrite align=right 2 Two")
    assert [line.split()[0] for line in result.stdout.splitlines()] == ["ok", "ok", "error", "ok"]
    assert daemon.lines()[:2] == ["One", "Two".rjust(20)]


def test_requests_count_when_the_client_leaves_without_reading(daemon):
    with daemon.connect() as client:
        client.send("write 1 A\nsync\nwrite 2 B\n")
    wait_for(lambda: daemon.lines()[:2] == ["A", "B"])


def test_fields(daemon, client):
    client.do("write 1 " + "x" * 28, "write column=5 width=6 align=center 1 Hi", "write 2 long text",
              "write 2 ab", "write 4 gone", "clear 4", "sync")
    assert daemon.lines() == ["xxxx  Hi  xxxxxxxxxx", "ab", "", ""]
    simulator = client.query("status")["simulator"]
    assert simulator == {"glass": client.query("show")["lines"], "violations": 0}


def test_glyphs_are_named_and_literal_turns_them_off(daemon, client):
    client.do("glyph g 1 2 3 4 5 6 7", "write 1 {g}{nope}", "write literal=on 2 {g}")
    assert daemon.lines()[:2] == ["¤{nope}", "{g}"]
    assert client.query("show")["drawn"] == [{"row": 1, "column": 1, "dots": [1, 2, 3, 4, 5, 6, 7, 0]}]
    client.do("remove-glyph g")
    assert daemon.lines()[0] == "{g}{nope}"


def test_toggle_returns_to_the_last_level(client):
    client.do("backlight 40", "backlight toggle")
    assert client.query("show")["backlight"] == 0
    client.do("backlight toggle")
    assert client.query("show")["backlight"] == 40


@pytest.mark.parametrize("request_line, reply", [
    ("write 0 x", "error invalid row must be"),
    ("write 5 x", "error invalid row must be"),
    ("write column=21 1 x", "error invalid column must be"),
    ("write column=15 width=7 1 x", "error invalid width must be a whole number from 1 to 6"),
    ("write align=up 1 x", "error invalid align must be"),
    ("glyph g 1 2 3", "error invalid a glyph must have"),
    ("remove-glyph nope", "error not-found"),
    ("backlight 101", "error invalid backlight must be"),
    ("cursor block 1", "error syntax"),
    ("cursor block 1 21", "error invalid column"),
    ("display maybe", "error invalid"),
    (b"\xff\x1b[2J\x00", r'error syntax unknown verb "\xff\x1b[2J\x00"'),
    pytest.param("write 1 " + "x" * 70000, "error limit the request is longer", id="overlong"),
])
def test_a_bad_request_gets_one_error_and_changes_nothing(client, request_line, reply):
    client.do("write 1 Before")
    before = client.query("show")
    assert client.ask(request_line).startswith(reply)
    assert client.query("show") == before


def test_a_line_may_arrive_in_pieces(daemon, client):
    for byte in b"write 1 Slow\r\n":
        client.send(bytes([byte]))
        daemon.query("status")
    client.socket.shutdown(socket.SHUT_WR)
    assert [client.line(), client.line()] == ["ok", ""]
    assert daemon.lines()[0] == "Slow"


def test_racing_writers_never_mix_their_texts(daemon):
    def race(letter):
        with daemon.connect() as client:
            seen = set()
            for _ in range(100):
                client.do(f"write 1 {letter * 20}")
                seen.add(client.query("status")["simulator"]["glass"][0])
            return seen

    daemon.do("write 1 " + "a" * 20)
    with ThreadPoolExecutor(8) as pool:
        seen = set().union(*pool.map(race, "abcdefgh"))
    assert seen <= {letter * 20 for letter in "abcdefgh"}


def test_a_watcher_that_hangs_up_is_let_go_while_the_screen_is_still(daemon):
    with daemon.connect() as watcher:
        watcher.do("layer held=on mine", "watch")
    wait_for(lambda: len(daemon.query("layers")["layers"]) == 1)
