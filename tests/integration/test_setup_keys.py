"""lcdctl setup finds buttons and a knob."""
import os

import pytest

from front_panel import bouncing, detent, heard, listen
from harness import BIN, run
from test_setup import dialogue

ON_GPIO = [("Which?", "2"), ("Which?", "1"), ("backlight", "16"), ("What size", "20x4"), ("OLED", ""),
           ("What do you see?", ""), ("Which do you see?", "")]
ON_I2C = [("Which?", ""), ("write to it?", "yes"), *ON_GPIO[3:]]


def ask_for_keys(terminal, answers=ON_GPIO):
    for question, reply in [*answers, ("buttons or a knob", "yes")]:
        terminal.answer(question, reply)


def press(board, terminal, line, reaction):
    terminal.expect("When there are no more, press Enter here.")
    board("contacts", *bouncing(line, True))
    terminal.expect(reaction)
    board("contacts", *bouncing(line, False))


def keys_in(path):
    lines = path.read_text().partition("[keys]\n")[2].splitlines()
    return [line.split("#")[0].strip() for line in lines]


def test_what_is_found_works(board, launch, folder):
    board("hold", 4, "w1")
    with dialogue(board, folder / "lcd.toml") as terminal:
        ask_for_keys(terminal)
        terminal.expect("seem to be free: 5 6 12 13 26 27.")
        terminal.answer("Which lines?", "all")
        terminal.answer("Is there a knob", "yes")
        terminal.expect("by 5 clicks")
        for _ in range(5):
            board("contacts", *detent(13, 6))
        terminal.answer("press Enter here.")
        terminal.expect("The knob is on lines 13 and 6.")
        press(board, terminal, 26, "That is line 26.")
        terminal.answer("[enter]")
        press(board, terminal, 26, "That is enter again")
        press(board, terminal, 5, "That is line 5.")
        for name, refusal in [("Enter", "another button has"), ("plate", "is a setting"), ("a b", "Sorry")]:
            terminal.answer("[escape]", name)
            terminal.expect(refusal)
        terminal.answer("[escape]", "play")
        terminal.answer("press Enter here.")
        terminal.expect("Wrote")
    assert keys_in(folder / "lcd.toml") == ["enter = 26", "play = 5", "encoder = [13, 6]"]
    daemon = launch(config=(folder / "lcd.toml").read_text(), env=board.env).ready()
    with listen(daemon) as listener:
        board("contacts", *detent(13, 6), *bouncing(5, True))
        assert [heard(listener) for _ in range(3)] == ["down press", "down release", "play press"]
    assert board()["violations"] == {}


def test_a_knob_with_two_changes_a_click_after_two_bad_turns(board, folder):
    with dialogue(board, folder / "lcd.toml") as terminal:
        ask_for_keys(terminal, ON_I2C)
        terminal.answer("Which lines?", "5, GPIO6")
        terminal.answer("Is there a knob", "yes")
        terminal.answer("press Enter here.")
        terminal.expect("None of the lines changed.")
        terminal.answer("again?")
        terminal.expect("by 5 clicks")
        board("contacts", *detent(5, 6))
        terminal.answer("press Enter here.")
        terminal.expect("but not by 5 clicks")
        terminal.answer("again?")
        terminal.expect("by 5 clicks")
        for edges in (detent(5, 6), detent(5, 6), ["+5", "+6"]):
            board("contacts", *edges)
        terminal.answer("press Enter here.")
        terminal.answer("When there are no more")
        terminal.expect("No button is named enter")
    assert keys_in(folder / "lcd.toml") == ['encoder = [5, "GPIO6"]', "encoder_changes = 2"]


@pytest.mark.parametrize("answers, lines, refusal", [
    (ON_GPIO, "", "give the lines"), (ON_GPIO, "5 25", "used twice"), (ON_GPIO, "16", "used twice"),
    (ON_GPIO, "4", 'held by "w1"'), (ON_GPIO, "nowhere", "nowhere"), (ON_I2C, "3", "belongs to I2C"),
], ids=["empty", "module", "light", "held", "unknown", "bus"])
def test_no_line_is_watched_that_is_not_given_or_is_in_use(board, folder, answers, lines, refusal):
    board("hold", 4, "w1")
    with dialogue(board, folder / "lcd.toml") as terminal:
        ask_for_keys(terminal, answers)
        terminal.answer("Which lines?", lines)
        terminal.expect(refusal)
        terminal.answer("Which lines?", "20")
        terminal.answer("audio HATs (I2S), which would stop working")
        terminal.answer("Which lines?", "none")
        terminal.expect("No buttons or knob were set up")
    assert "[keys]" not in (folder / "lcd.toml").read_text()


def test_a_line_that_is_low_is_named_and_ctrl_c_changes_nothing(board, folder):
    board("contacts", "+5")
    with dialogue(board, folder / "lcd.toml", status=5) as terminal:
        ask_for_keys(terminal)
        terminal.answer("Which lines?", "5")
        terminal.expect("low while nothing is pressed: 5.")
        terminal.expect("press Enter here.")
        os.write(terminal.descriptor, b"\x03")
        terminal.expect("nothing was changed")
    assert not (folder / "lcd.toml").exists()


def test_answers_that_were_piped_to_release_1_1_0_still_do(board, folder):
    answers = "".join(f"{reply}\n" for _, reply in ON_GPIO)
    result = run(BIN / "lcdctl", "setup", "--config", folder / "lcd.toml", input=answers, env=board.env)
    assert result.returncode == 0 and "rs = 25" in (folder / "lcd.toml").read_text()
