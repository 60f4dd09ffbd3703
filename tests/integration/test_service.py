"""What the daemon does as a service. tests/system tries the same under a real systemd."""
import socket
import subprocess

import pytest

from harness import BIN, PATIENCE, Client, gpio_config, run, wait_for


@pytest.fixture
def manager(folder):
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as inbox:
        inbox.bind(str(folder / "notify"))
        inbox.settimeout(PATIENCE)
        yield inbox


def await_message(manager, start):
    return wait_for(lambda: (message := manager.recv(4096).decode()).startswith(start) and message)


def test_it_announces_itself_and_its_end(launch, manager):
    daemon = launch(config="[simulator]", env={"NOTIFY_SOCKET": manager.getsockname()})
    assert f"edit {daemon.config}" in await_message(manager, "STATUS=simulating")
    await_message(manager, "READY=1")
    assert f"edit {daemon.config}" in daemon.ok("status")
    assert f"edit {daemon.config}" in daemon.log()
    daemon.stop()
    await_message(manager, "STOPPING=1")


def test_a_stuck_module_thread_starves_the_watchdog(board, launch, manager):
    env = {**board.env, "NOTIFY_SOCKET": manager.getsockname(), "WATCHDOG_USEC": "1500000"}
    daemon = launch(config=gpio_config(), env=env).ready()
    await_message(manager, "WATCHDOG=1")
    board("stall", "on")
    with daemon.connect() as client:
        client.do("write 1 Stuck")
    wait_for(lambda: "module thread is stuck" in daemon.log())
    manager.setblocking(False)
    with pytest.raises(BlockingIOError):
        while manager.recv(4096):
            pass
    reports = daemon.log().count("stuck")
    wait_for(lambda: daemon.log().count("stuck") > reports)
    with pytest.raises(BlockingIOError):
        manager.recv(4096)
    assert daemon.lines()[0] == "Stuck"
    board("stall", "off")


@pytest.mark.parametrize("config, reply, status", [
    ("[simulator]", "ok", 0),
    ("[simulatro]", "error unavailable hd44780d cannot start", 78),
])
def test_socket_activation(folder, config, reply, status):
    (folder / "lcd.toml").write_text(config)
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(str(folder / "s"))
        listener.listen()
        with Client(str(folder / "s")) as client:
            client.send("write 1 Early\n")
            daemon = subprocess.Popen(
                ["sh", "-c", 'LISTEN_PID=$$ LISTEN_FDS=1 exec "$@" 3<&0', "-", BIN / "hd44780d",
                 "--config", folder / "lcd.toml", "--dbus", "none", "--socket", folder / "s"], stdin=listener)
            try:
                assert client.line().startswith(reply)
            finally:
                if status == 0:
                    daemon.terminate()
                assert daemon.wait(PATIENCE) == status
    assert (folder / "s").exists()


def test_a_late_chip_is_waited_for(board, launch):
    (board.folder / "dev/gpiochip4").unlink()
    daemon = launch("--wait-for-hardware", config=gpio_config(), env=board.env).ready()
    assert daemon.lcdctl("write", 1, "Early").returncode == 4
    board.add_chip(4, "pinctrl-rp1")
    wait_for(lambda: board.text()[0] == "Early")


def test_greeting_and_goodbye(board, launch):
    config = gpio_config(display='greeting = "Good\\nmorning"\ngoodbye = "Good night"')
    daemon = launch(config=config, env=board.env).ready()
    daemon.do("backlight 50")
    assert board.text() == ["Good", "morning", "", ""]
    daemon.do("write 3 First")
    assert board.text() == ["", "", "First", ""]
    daemon.stop()
    assert board.text() == ["Good night", "", "", ""] and board()["high"][16]


@pytest.mark.parametrize("level, afterwards", [("on", 0), ("off", 100)])
def test_a_backlight_times_out(daemon, level, afterwards):
    daemon.do(f"backlight ttl=50ms {level}")
    wait_for(lambda: daemon.query("show")["backlight"] == afterwards)


def test_a_missing_backlight_does_not_stop_the_text(board, launch):
    daemon = launch(config=gpio_config(backlight='led = "no-such-led"'), env=board.env).ready()
    result = daemon.lcdctl("write", 1, "Still here")
    assert result.returncode == 4 and 'no "no-such-led" in /sys/class/leds' in result.stderr
    assert board.text()[0] == "Still here"
    assert run(BIN / "hd44780d", "--config", daemon.config, "--check-config").returncode == 0
