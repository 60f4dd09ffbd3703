"""The command-line client."""
import json
import os
import re
import pytest

from harness import BIN, lcdctl_commands, run

LCDCTL = BIN / "lcdctl"


def test_exit_0_means_that_the_module_shows_it(daemon):
    daemon.ok("write", 2, "two", "words", "--align", "right")
    assert daemon.query("status")["simulator"]["glass"][1] == "two words".rjust(20)


def test_show_draws_the_screen(launch):
    daemon = launch("--simulate=8x2").ready()
    daemon.ok("write", 1, "Hello")
    daemon.ok("backlight", "off")
    assert daemon.ok("show") == "┌────────┐\n│Hello   │\n│        │\n└────────┘ backlight off\n"
    assert json.loads(daemon.ok("show", "--json"))["lines"][0] == "Hello   "


def test_status(daemon):
    assert "State: ok" in daemon.ok("status")
    assert json.loads(daemon.ok("status", "--json"))["rows"] == 4


def test_a_switch_may_be_given_a_value(daemon):
    daemon.ok("glyph", "g", *"1234567")
    daemon.ok("write", "--literal", 1, "{g}")
    daemon.ok("write", "--literal=off", 2, "{g}")
    assert daemon.lines()[:2] == ["{g}", "¤"]


@pytest.mark.parametrize("text", ["-5 C", "-x", "--> a", "'q' \"q\"", "a=b", "%s%n", '{"a": 1}', "[a,b]",
                                  "-h", "--help me", "status", " padded", ""])
def test_text_stays_text(daemon, text):
    daemon.ok("write", 1, text)
    assert daemon.lines()[0] == text


def test_two_dashes_end_the_flags(daemon):
    daemon.ok("write", "--", 1, "--help")
    assert daemon.lines()[0] == "--help"


def test_a_newline_cannot_start_a_request(daemon):
    daemon.ok("write", 2, "Kept")
    daemon.ok("write", 1, "x\nclear")
    assert daemon.lines()[0].endswith("clear") and daemon.lines()[1] == "Kept"


@pytest.mark.parametrize("words, status, message", [
    (["write", 9, "x"], 1, "row must be a whole number from 1 to 4"),
    (["write", 1, "x" * 20000], 1, "limit of 16 KiB"),
    (["remove-glyph", "nope"], 1, "no glyph named"),
    ([], 2, "no command"),
    (["wirte", 1, "x"], 2, 'did you mean "write"'),
    (["write", 1], 2, "write takes ROW TEXT"),
    (["write", 1, "x", "--aling", "left"], 2, 'did you mean "align"'),
    (["write", 1, "x", "--align"], 2, "--align"),
    (["layer", "x", "--held"], 2, "use lcdctl tail --held"),
    (["big", 1, "abc"], 1, "only digits"),
    (["big", 4, "1"], 1, "big needs 2 rows"),
    (["sync", "now"], 2, "too many arguments"),
])
def test_exit_status(daemon, words, status, message):
    result = daemon.lcdctl(*words)
    assert result.returncode == status and message in result.stderr


def test_no_daemon(folder):
    result = run(LCDCTL, "--socket", folder / "none", "show")
    assert result.returncode == 3 and "no daemon is listening" in result.stderr


def test_finds_the_daemon_through_the_environment(daemon):
    assert run(LCDCTL, "sync", env={**os.environ, "LCDCTL_SOCKET": daemon.socket}).returncode == 0


def test_finds_a_users_own_daemon(daemon, folder):
    (folder / "hd44780d").mkdir()
    (folder / "hd44780d/own-test.sock").symlink_to(daemon.socket)
    env = {**os.environ, "XDG_RUNTIME_DIR": str(folder)}
    assert run(LCDCTL, "--instance", "own-test", "sync", env=env).returncode == 0


def test_every_example_in_the_help_works(daemon, folder):
    for command in lcdctl_commands():
        examples = re.findall(r"^  lcdctl (.*)", run(LCDCTL, command, "--help").stdout, re.M)
        assert examples, command
        for example in examples:
            daemon.do("clear all=on", "display on")  # Or an earlier one would cover it.
            # These wait for keys, or need hardware, and have tests of their own.
            if command not in ("watch", "keys", "menu", "ask", "contrast", "setup"):
                result = run("bash", "-c", f'"$0" --socket "$1" {example}', LCDCTL, daemon.socket, cwd=folder)
                assert (result.returncode, result.stderr) == (0, ""), example


def test_a_batch_full_of_long_errors_does_not_hang(daemon):
    result = daemon.lcdctl("batch", input=("write align=" + "\x01" * 80 + " 1 " + "x" * 15000 + "\n") * 256)
    assert result.returncode == 1 and "request 1 of the batch" in result.stderr


def test_the_refusal_of_a_line_from_a_pipe_speaks_of_no_batch(daemon):
    assert daemon.lcdctl("write", "hello", input="a\n").stderr.startswith("lcdctl: row must be")


def test_a_row_that_a_program_covers_is_told_of_once(daemon, client):
    daemon.do("write width=2 1 a", "write column=5 1 b")
    client.do("layer held=on opaque=on script", "write layer=script 1 c")
    for command in ("explain", "doctor"):
        assert " ".join(daemon.lcdctl(command).stdout.split()).count("stop the program that writes") == 1
