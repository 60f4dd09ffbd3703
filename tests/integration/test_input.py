"""The kernel's input devices, through the real libevdev. tests/system tries them on a real kernel."""
import signal

import pytest

from front_panel import asks_for
from harness import BIN, run, wait_for
from input_devices import A, ABS, ENTER, ESC, KEY, OK, PLAYPAUSE, REL, UP, InputDevice
from test_key_routing import presses
from test_pages import shows

REMOTE = [(KEY, code) for code in (ESC, ENTER, A, UP, PLAYPAUSE)] + [(REL, 0), (REL, 1)]


@pytest.fixture
def start(board, launch):
    def with_input(devices, keys="", *flags):
        config = f"[simulator]\n[input]\ndevices = {devices}\nkeys = {{ {keys} }}"
        return launch(*flags, config=config, env=board.env).ready()
    return with_input


def fault_of(daemon):
    return daemon.query("status")["keys_error"]


def test_only_the_named_device_is_taken_and_only_mapped_keys_are_told(board, start):
    remote = InputDevice(board, 0, "gpio_ir_recv", REMOTE)
    keyboard = InputDevice(board, 1, "USB Keyboard", REMOTE)
    daemon = start(["gpio_ir_recv"], 'KEY_PLAYPAUSE = "play", key_ok = "enter", 1 = "back"',
                   "--log-level", "debug")
    assert remote.grab() is None and keyboard.grab().close() is None
    listed = run(BIN / "hd44780d", "--list-devices", "--config", daemon.config, env=board.env).stdout
    assert listed == "/dev/input/event0\n"
    assert daemon.query("status")["keys"] == ["back", "enter", "play", "up"]
    with asks_for(daemon, "keys") as listener:
        keyboard.tap(ENTER)
        remote.emit((REL, 0, 5))
        remote.tap(A, PLAYPAUSE, UP, ESC, OK)  # It did not have OK at first: a keymap came later.
        assert presses(listener, 4) == ["play press", "up press", "back press", "enter press"]
    assert daemon.log().count(": press, taken by") == 4


def test_a_device_comes_late_goes_while_a_key_is_down_and_returns(board, start):
    daemon = start(["Keypad"])
    assert 'the input device "Keypad" is not there' in daemon.lcdctl("doctor").stdout
    with asks_for(daemon, "keys grab=on") as grabber:
        for number in (3, 3, 7):
            keypad = InputDevice(board, number, "Keypad", REMOTE, mode=0)
            wait_for(lambda: "Permission denied" in fault_of(daemon))
            keypad.node.chmod(0o600)
            wait_for(lambda: not fault_of(daemon))
            keypad.emit((KEY, UP, 1))
            assert [grabber.event()["action"] for _ in range(2)] == ["press", "repeat"]
            keypad.unplug()
            while grabber.event()["action"] != "release":
                pass
            wait_for(lambda: "is not there" in fault_of(daemon))


def test_a_link_may_name_it_and_another_program_is_waited_for(board, start):
    keypad = InputDevice(board, 2, "Keypad", REMOTE)
    daemon = start(["/dev/input/by-id/usb-Keypad_SERIAL-event-kbd"])
    assert '(it could be "Keypad")' in fault_of(daemon)
    with keypad.grab():
        (board.folder / "dev/input/by-id").mkdir()
        (board.folder / "dev/input/by-id/usb-Keypad_SERIAL-event-kbd").symlink_to("../event2")
        wait_for(lambda: "another program has taken" in fault_of(daemon))
    wait_for(lambda: not fault_of(daemon))
    assert "SERIAL" not in daemon.lcdctl("doctor", "--report").stdout
    daemon.config.write_text("[simulator]")
    daemon.process.send_signal(signal.SIGHUP)
    wait_for(keypad.grab).close()


def test_the_overlays_knobs_and_button_work_a_menu(board, start):
    relative = InputDevice(board, 0, "rotary@5", [(REL, 0)])
    absolute = InputDevice(board, 1, "rotary@c", [(ABS, 1)])
    button = InputDevice(board, 2, "button@4", [(KEY, ENTER)])
    daemon = start(["rotary@5", "rotary@c", "button@4"], 'ABS_Y = "volume"')
    with asks_for(daemon, "keys grab=on volume") as grabber, daemon.connect() as asker:
        asker.send("menu a b c\n")
        shows(daemon, ">a", " b", " c", " ← Back")
        daemon.do()
        relative.emit((REL, 0, 1), (REL, 0, 2), (REL, 0, -1))
        shows(daemon, " a", " b", ">c")
        absolute.emit((ABS, 1, 23), (ABS, 1, 0), (ABS, 1, 1))  # It rolls over.
        assert [press.split()[0] for press in presses(grabber, 3)] == [
            "volume.anticlockwise", "volume.clockwise", "volume.clockwise"]
        button.tap(ENTER)
        assert asker.line() == 'ok {"index":3,"item":"c"}'
