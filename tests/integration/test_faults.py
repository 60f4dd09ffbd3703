"""A module that fails, and what the daemon and lcdctl doctor make of it."""
import json
import re

import pytest

from harness import BIN, gpio_config, run, wait_for

OFTEN = "check_seconds = 0.1"


@pytest.mark.parametrize("read", [False, True])
@pytest.mark.parametrize("fault", [["glitch", 0], ["glitch", 5], ["scramble", 1], ["plug"]], ids=str)
def test_text_and_glyphs_come_back(board, launch, read, fault):
    daemon = launch(config=gpio_config(read=read, display=OFTEN), env=board.env).ready()
    daemon.do("glyph g 1 2 3 4 5 6 7 8", "write 1 Boiler {g}")
    board(*fault)
    daemon.lcdctl("write", 4, "Tank")

    def right():
        return board.text() == ["Boiler *", "", "", "Tank"] and board()["glyphs"].get("1,8") == [*range(1, 9)]
    wait_for(right)


@pytest.mark.parametrize("fault, cure, reason", [
    (["short", 0, 0x80], ["short", 0, 0], "D7 is stuck high"),
    (["unplug"], ["plug"], "the module does not answer"),
    (["fail-calls", 1000000], ["fail-calls", 0], "Input/output error"),
])
def test_a_fault_is_told_once_and_ends_by_itself(board, bus, launch, fault, cure, reason):
    daemon = launch("--dbus", "session", config=gpio_config(read=True, display=OFTEN),
                    env={**board.env, **bus.env}).ready()
    bus.wait_for_name()
    board(*fault)
    wait_for(lambda: reason in daemon.query("status")["reason"])
    assert bus.get("State") == "fault" and reason in bus.get("Reason")
    assert "Error.Module" in bus.send("Sync").stderr
    assert daemon.lcdctl("write", 1, "Kept").returncode == 4
    doctor = daemon.lcdctl("doctor")
    assert doctor.returncode == 4 and reason in " ".join(doctor.stdout.split())
    board(*cure)
    wait_for(lambda: bus.get("State") == "ok")
    assert board.text()[0] == "Kept"
    assert daemon.log().count("error:") == 1 and daemon.query("status")["repairs"] == 1


def test_a_daemon_that_starts_with_a_dead_module_serves_and_exits(board, launch):
    board("unplug")
    daemon = launch(config=gpio_config(read=True), env=board.env).ready()
    assert daemon.query("status")["state"] == "fault"
    daemon.stop()
    assert not any(board()["high"][line] for line in (24, 27, 16))


def findings(result):
    return {found["topic"]: (found["verdict"], found["text"])
            for found in json.loads(result.stdout)["findings"]}


def test_doctor_tests_a_readable_module_and_puts_its_screen_back(board, launch):
    daemon = launch(config=gpio_config(read=True), env=board.env).ready()
    daemon.do("write 1 Before")
    result = daemon.lcdctl("doctor", "--json")
    found = findings(result)
    assert result.returncode == 0 and found["RAM"] == ("ok", "all 144 bytes hold what is written")
    assert board.text()[0] == "Before" and board()["violations"] == {}


@pytest.fixture
def oscillator_finding(make_board, launch):
    """What doctor says of a module's oscillator, on a clock that the machine's speed does not move."""
    def examine(**model):
        board = make_board(**model)
        board.use_modelled_time()
        daemon = launch(config=gpio_config(read=True), env=board.env).ready()
        return findings(daemon.lcdctl("doctor", "--json"))["Oscillator"][1]
    return examine


@pytest.mark.parametrize("khz", [210, 270, 350])
def test_doctor_times_the_oscillator(oscillator_finding, khz):
    told = re.fullmatch(r"about (\d+) kHz", oscillator_finding(khz=khz))
    assert told and 0.9 * khz <= int(told[1]) <= khz  # Polling sees the end late, never early.


def test_doctor_cannot_time_a_controller_that_returns_home_at_once(oscillator_finding):
    assert "cannot be timed" in oscillator_finding(quick_home=True)


def test_doctor_says_what_it_cannot_know(board, launch):
    daemon = launch(config=gpio_config(), env=board.env).ready()
    daemon.do("display off")
    found = findings(daemon.lcdctl("doctor", "--json"))
    assert "no way to know" in found["Module"][1] and "switched off" in found["Screen"][1]
    assert "contrast" in found["Contrast and power"][1]


def test_doctor_explains_a_daemon_that_cannot_start(board, folder):
    def problems(config):
        (folder / "lcd.toml").write_text(config)
        result = run(BIN / "lcdctl", "--socket", folder / "none", "doctor", "--json", "--config",
                     folder / "lcd.toml", env=board.env)
        assert result.returncode == 3
        return {topic: text for topic, (verdict, text) in findings(result).items() if verdict == "problem"}

    assert list(problems(gpio_config(read=True))) == ["Daemon"]
    assert "lcd.toml:3: display.szie" in problems(gpio_config(display="szie = 1"))["Configuration"]
    board("short", 0x20, 0)
    assert "D5 is stuck low" in problems(gpio_config(read=True))["Module"]
    board("hold", 24, "spi0")
    assert 'held by "spi0"' in problems(gpio_config())["Hardware"]
    (board.folder / "dev/gpiochip4").chmod(0)
    assert "Permission denied" in problems(gpio_config())["Permission"]


def test_doctor_notices_an_edit_that_is_not_applied(launch):
    daemon = launch(config="[simulator]\n").ready()
    for content, verdict in [("[simulator]\nbits = 8", "note"), ("garbage", "problem")]:
        daemon.config.write_text(content)
        assert findings(daemon.lcdctl("doctor", "--json"))["Edits"][0] == verdict


def test_the_screen_is_darkened_at_exit_even_between_retries(board, launch):
    def stops_before_a_retry():
        daemon = launch(config=gpio_config(), env=board.env).ready()
        daemon.do("write 1 Stale")
        board("reset-counters")
        board("fail-calls", 1)
        with daemon.connect() as client:
            client.do("write 2 x")
            assert client.ask("sync").startswith("error module")
        daemon.stop()
        return board()["writes"] == 0  # A retry would have written the text again.

    wait_for(stops_before_a_retry)
    assert board.text() == [""] * 4 and not board()["high"][16]
