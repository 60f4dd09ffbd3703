"""Boards that are not the usual one: several chips, slow edges, queued writes."""
import re
import signal

import pytest

from harness import BIN, check_config, gpio_config, run, wait_for

BANKS = [(0, "bank0"), (1, "bank1"), (2, "bank2")]
PI4 = [(0, "pinctrl-bcm2711")]
FORMS = {
    "name": lambda line: f'"GPIO{line}"',
    "label": lambda line: f'"bank{line // 12}:{line % 12}"',
    "device": lambda line: f'"gpiochip{line // 12}:{line % 12}"',
    "path": lambda line: f'"/dev/gpiochip{line // 12}:{line % 12}"',
    "mixed": lambda line: str(line - 12) if line // 12 == 1 else f'"GPIO{line}"',
}


def respelled(config, form):
    display, lines = config.split("[gpio]")
    chip = 'chip = "bank1"' if form == "mixed" else ""
    return f"{display}[gpio]\n{chip}" + re.sub(r"\b\d+\b", lambda number: FORMS[form](int(number[0])), lines)


@pytest.mark.parametrize("form, size, bits, read, timing", [
    ("name", "20x4", 4, False, "safe"), ("label", "20x4", 8, True, "datasheet"),
    ("device", "40x4", 4, True, "safe"), ("path", "16x2", 8, False, "datasheet"),
    ("mixed", "20x4", 8, True, "slow")])
def test_lines_may_be_on_any_chips(make_board, launch, form, size, bits, read, timing):
    board = make_board(size=size, bits=bits, khz=190, chips=BANKS)
    config = respelled(gpio_config(size, bits, read, gpio=f'timing = "{timing}"'), form)
    daemon = launch(config=config, env=board.env).ready()
    daemon.do(f"write {size[-1]} Spread out")
    assert board.text()[-1] == "Spread out" and board()["high"][16] and board()["violations"] == {}
    assert daemon.query("status")["repairs"] == 0
    assert "(bank1) and /dev/gpiochip2 (bank2)" in daemon.query("status")["hardware"]


def calls_a_strobe(board, launch, config):
    daemon = launch(config=config, env=board.env).ready()
    board("reset-counters")
    daemon.do("print " + "W" * 80)
    return board()["calls"] / board()["strobes"]


@pytest.mark.parametrize("chips, least, most", [(PI4, 2, 2.1), (BANKS, 3, 4.1), ([(0, "pinctrl-rp1")], 3, 6)])
def test_an_edge_is_one_call_a_chip_and_only_a_pi_5_is_drained(make_board, launch, chips, least, most):
    board = make_board(chips=chips)
    config = respelled(gpio_config(gpio='timing = "datasheet"', display="check_seconds = 0"), "name")
    assert least - 0.1 <= calls_a_strobe(board, launch, config) <= most and board()["violations"] == {}


def test_a_backlight_beside_a_backpack_is_told_to_name_its_chip(make_board, launch):
    board = make_board(chips=BANKS)
    status, message = launch(config="[i2c]\n[backlight]\ngpio = 16", env=board.env).failure()
    assert status == 69 and '"CHIP:16"' in message and "bank1" in message and "gpio.chip" not in message
    launch(config='[i2c]\n[backlight]\ngpio = "bank1:4"', env=board.env).ready().do("write 1 Lit")
    assert board.text()[0] == "Lit" and board()["high"][16]


def test_a_name_that_no_chip_has_is_refused_or_waited_for(make_board, launch):
    board = make_board(chips=BANKS[1:2])
    config = respelled(gpio_config(), "name")
    status, message = launch(config=config, env=board.env).failure()
    assert status == 78 and 'no line named "GPIO24"' in message
    launch("--wait-for-hardware", config=config, env=board.env).ready().lcdctl("write", 1, "Late")
    board.add_chip(*BANKS[2])
    wait_for(lambda: board.text()[0] == "Late")


@pytest.mark.parametrize("edge, timing, works", [
    (400, "", True), (20000, "", False), (20000, "slow", True)])
def test_slow_edges_need_their_timing(make_board, launch, edge, timing, works):
    board = make_board(slow_edge_ns=edge, chips=PI4)
    config = gpio_config(read=True, gpio=timing and f'timing = "{timing}"')
    daemon = launch(config=config, env=board.env).ready()
    daemon.lcdctl("write", 1, "Edges")
    assert (board.text()[0] == "Edges" and board()["violations"] == {}) == works
    if edge > 1000:
        assert ('try timing = "slow"' in " ".join(daemon.lcdctl("doctor").stdout.split())) != works


def test_doctor_gives_no_figure_for_a_clone_that_homes_at_once(make_board, launch):
    board = make_board(quick_home=True, chips=PI4)
    daemon = launch(config=gpio_config(read=True), env=board.env).ready()
    daemon.do("write 1 Clone")
    assert "kHz" not in daemon.ok("doctor")
    assert board.text()[0] == "Clone" and board()["violations"] == {}


def test_doctor_mentions_slow_timing_and_negative_contrast(board, launch):
    told = " ".join(launch(config=gpio_config(size="20x2"), env=board.env).ready().ok("doctor").split())
    assert 'garbage, try timing = "slow"' in told and "Powertip" in told and "negative voltage" in told


POSITIONS = "[gpio]\nrs = 37\ne = 35\ndata = [33, 31, 29, 23]\n"


@pytest.mark.parametrize("chips, chip, warns", [
    (PI4, "", True), (PI4, "gpiochip0", True), ([], "", True), (BANKS, "bank0", False)])
def test_header_positions_get_a_warning_on_a_pi(make_board, folder, chips, chip, warns):
    config = POSITIONS + (chip and f'chip = "{chip}"')
    result = check_config(folder, config, env=make_board(chips=chips).env)
    assert result.returncode == 0 and ("header positions" in result.stderr) == warns
    assert not warns or "rs = 26 (not 37), D4 = 13 (not 33), D5 = 6 (not 31)" in result.stderr


def test_the_warning_is_in_doctor_and_at_a_reload(board, launch):
    daemon = launch(config=gpio_config(), env=board.env).ready()
    assert "header positions" not in daemon.log() + daemon.ok("doctor", "--json")
    daemon.config.write_text(POSITIONS)
    daemon.process.send_signal(signal.SIGHUP)
    wait_for(lambda: "header positions" in daemon.log())
    assert "header positions" in run(BIN / "hd44780d", "--diagnose", "--config", daemon.config,
                                     env=board.env).stdout


@pytest.mark.parametrize("chips, more, hints", [
    (PI4, "", True), (PI4, "rw = 7\nread = true", True), (PI4, "rw = 17", False),
    ([(0, "pinctrl-other")], 'chip = "pinctrl-other"', False)])
def test_doctor_names_header_positions_that_are_bcm_numbers_too(make_board, launch, chips, more, hints):
    config = f"[gpio]\nrs = 26\ne = 24\ndata = [22, 18, 16, 12]\n{more}"
    daemon = launch(config=config, env=make_board(chips=chips).env).ready()
    told = daemon.lcdctl("doctor", "--json").stdout
    assert ("header positions" in told) == hints and "header positions" not in daemon.log()
    assert not hints or "rs = 7 (not 26), D4 = 25 (not 22), D5 = 24 (not 18)" in told


@pytest.mark.parametrize("chips, promised", [(PI4, True), (BANKS, False)])
def test_doctor_counts_on_pull_ups_only_on_a_pi(make_board, launch, chips, promised):
    daemon = launch(config='[i2c]\n[keys]\nenter = "0:4"', env=make_board(chips=chips).env).ready()
    assert ("may have no pull-ups" in daemon.lcdctl("doctor", "--json").stdout) != promised


@pytest.mark.parametrize("config, devices", [
    ("[simulator]\n[backlight]\ngpio = 16", []),
    ("[i2c]\nbus = 3", ["i2c-3"]),
    ('[i2c]\n[backlight]\ngpio = "GPIO16"', ["gpiochip1", "i2c-1"]),
    (respelled(gpio_config(), "name"), ["gpiochip1", "gpiochip2"]),
    (gpio_config(), ["gpiochip0", "gpiochip1", "gpiochip2"]),
])
def test_only_the_devices_that_a_configuration_needs_are_listed(make_board, folder, config, devices):
    (folder / "lcd.toml").write_text(config)
    result = run(BIN / "hd44780d", "--list-devices", "--config", folder / "lcd.toml",
                 env=make_board(chips=BANKS).env, check=True)
    assert result.stdout.split() == [f"/dev/{name}" for name in devices]
