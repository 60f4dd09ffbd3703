"""The daemon through libgpiod, on the fake kernel."""
import pytest

from harness import gpio_config

BOX = [31, 17, 17, 17, 17, 17, 31, 0]


@pytest.mark.parametrize("read", [False, True])
@pytest.mark.parametrize("bits", [4, 8])
@pytest.mark.parametrize("size", ["8x1", "16x1", "16x4", "20x4", "40x4"])
def test_text_glyph_and_backlight_reach_the_module(make_board, launch, size, bits, read):
    board = make_board(size=size, bits=bits, khz=190)
    daemon = launch(config=gpio_config(size, bits, read), env=board.env).ready()
    columns, rows = map(int, size.split("x"))
    texts = [(f"{row}abcdefghijklmnopqrstuvwxyz" * 2)[:columns - 1] for row in range(rows)]
    daemon.do("glyph box " + " ".join(map(str, BOX)),
              *(f"write {row + 1} {text}{{box}}" for row, text in enumerate(texts)))
    state = board()
    assert state["text"] == [text + "*" for text in texts]
    assert state["glyphs"][f"{rows},{columns}"] == BOX
    assert state["high"][16]
    daemon.do("backlight off")
    assert not board()["high"][16]
    assert board()["violations"] == {}


def test_cursor_and_display(board, launch):
    daemon = launch(config=gpio_config(), env=board.env).ready()
    daemon.do("cursor block 3 5", "write 1 Hi")
    assert board()["cursor"] == [2, 3, 5]
    daemon.do("display off")
    assert board.text()[0] == ""
    daemon.do("display on", "cursor off")
    assert board.text()[0] == "Hi" and board()["cursor"][0] == 0


def test_only_changes_are_sent_and_nothing_clears(board, launch):
    daemon = launch(config=gpio_config(), env=board.env).ready()
    daemon.do("write 1 12:00:00")
    board("reset-counters")
    daemon.do("write 1 12:00:01")
    assert board()["writes"] == 1
    daemon.do("clear")
    assert board.text() == [""] * 4 and board()["clears"] == 0


def test_an_active_low_backlight_stays_off_through_a_write(board, launch):
    daemon = launch(config=gpio_config(backlight="gpio = 16\nactive_low = true"), env=board.env).ready()
    assert not board()["high"][16]
    daemon.do("backlight off", "write 1 Hi")
    assert board()["high"][16]


@pytest.mark.parametrize("read", [False, True])
def test_exit_darkens_the_screen_and_parks_the_lines(board, launch, read):
    daemon = launch(config=gpio_config(read=read), env=board.env).ready()
    daemon.do("write 1 Stale")
    daemon.stop()
    state = board()
    assert board.text() == [""] * 4
    assert not any(state["high"][line] for line in (24, 27, 16))
    assert not any(state["held"]) and state["violations"] == {}


@pytest.mark.parametrize("chip", ["", "pinctrl-rp1", "/dev/gpiochip4", "gpiochip4", "/dev/gpiochip1"])
def test_the_chip_is_found_beside_a_symlink_and_a_locked_chip(board, launch, chip):
    (board.folder / "dev/gpiochip1").symlink_to("gpiochip4")
    (board.folder / "dev/gpiochip0").chmod(0)
    config = gpio_config(gpio=f'chip = "{chip}"' if chip else "").replace("rs = 25", 'rs = "GPIO25"')
    daemon = launch(config=config, env=board.env).ready()
    daemon.do("write 1 Found")
    assert board.text()[0] == "Found"
    assert daemon.query("status")["hardware"].startswith("/dev/gpiochip4 (pinctrl-rp1)")


def test_a_missing_chip_is_named_with_those_there_are(board, launch):
    status, message = launch(config=gpio_config(gpio='chip = "nope"'), env=board.env).failure()
    assert status == 69
    assert 'no GPIO chip "nope"' in message and "/dev/gpiochip4 (pinctrl-rp1)" in message


def test_a_held_line_is_named_with_its_holder(board, launch):
    board("hold", 17, "spi0 CS1")
    status, message = launch(config=gpio_config(), env=board.env).failure()
    assert status == 69 and "line 17 (D5)" in message and '"spi0 CS1"' in message
    assert board()["strobes"] == 0


def test_a_pin_used_twice_under_two_names(board, launch):
    status, message = launch(config=gpio_config(backlight='gpio = "GPIO25"'), env=board.env).failure()
    assert status == 78 and "backlight.gpio: line 25 is used twice, here and in gpio.rs" in message


def test_a_pin_used_twice_as_only_this_computer_shows(board, launch):
    status, message = launch(config=gpio_config(backlight='gpio = "gpiochip4:25"'), env=board.env).failure()
    assert status == 78 and "line 25 is used twice, for rs and for backlight" in message


def test_no_permission(board, launch):
    (board.folder / "dev/gpiochip4").chmod(0)
    status, message = launch(config=gpio_config(), env=board.env).failure()
    assert status == 77 and "/dev/gpiochip4: Permission denied" in message


def test_a_failing_module_makes_lcdctl_exit_4(board, launch):
    daemon = launch(config=gpio_config(), env=board.env).ready()
    board("fail-calls", 1000000)
    result = daemon.lcdctl("write", 1, "Kept")
    assert result.returncode == 4 and "Input/output error" in result.stderr
    assert daemon.lines()[0] == "Kept" and daemon.query("status")["state"] == "fault"
