"""Runs the code of docs/recipes.md as it is printed, through a restart of the daemon.

The programs that it calls are stand-ins.
"""
import contextlib
import os
import re
import signal
import subprocess
import sys

import pytest

from harness import BIN, PATIENCE, SOURCE, add_program, run, wait_for
from test_key_routing import press_once_grabbed
from test_pages import page, shows

pytestmark = pytest.mark.one_thread
MPC = """
[ "$1" != -q ] || shift
echo "$@" >>"$0.log"
volume=$(cat "$0.volume" 2>/dev/null || echo 50)
case $* in
"current --wait") cat "$HOME/songs" ;;
current) echo Dvořák - Largo ;;
playlist) printf 'Jazz\\n\\nNews\\n' ;;
volume) echo "volume: $volume%" ;;
volume*) echo $((volume $2)) >"$0.volume" ;;
esac
"""
STAND_INS = {"hostname": "echo 192.0.2.7 2001:db8::7", "date": 'cat "$HOME/time"', "mpc": MPC,
             "systemctl": 'echo "$@" >>"$0.log"', "cp": '[ "$2" != 2.jpg ] || cat "$HOME/stall"'}


def recipe(title):
    section = (SOURCE / "docs/recipes.md").read_text().split(f"## {title}\n")[1]
    return re.search(r"```\w+\n(.*?)```", section, re.S)[1]


@pytest.fixture
def env(daemon, folder):
    for name, body in STAND_INS.items():
        add_program(folder, name, body)
        (folder / f"{name}.log").touch()
    return {**os.environ, "PATH": f"{folder}:{BIN}:{os.environ['PATH']}", "LCDCTL_SOCKET": daemon.socket,
            "HOME": str(folder)}


@contextlib.contextmanager
def running(title, env):
    with subprocess.Popen(["sh", "-c", recipe(title)], env=env, cwd=env["HOME"],
                          start_new_session=True) as process:
        try:
            yield process
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGTERM)


def start_unit(title, env, instance=""):
    command = re.search(r"^ExecStart=(.*)", recipe(title), re.M)[1]
    run("sh", "-c", command.replace("$$", "$").replace("%i", instance), env=env, check=True)


def restart(daemon):
    daemon.stop()
    daemon.start()
    daemon.ready()


def test_every_recipe_has_a_test():
    titles = re.findall(r"^## (.*)", (SOURCE / "docs/recipes.md").read_text(), re.M)
    tests = (SOURCE / "tests/integration/test_recipes.py").read_text()
    assert len(titles) > 5 and [title for title in titles if f'("{title}"' not in tests] == []


def test_ip_address(daemon, env):
    start_unit("The IP address at boot", env)
    restart(daemon)
    assert daemon.lines()[0] == "192.0.2.7"


def test_clock(daemon, env, folder):
    (folder / "time").write_text("12:34")
    with running("A clock", env):
        shows(daemon, "▀█  ══█•══█ █▄█")
        restart(daemon)
        (folder / "time").write_text("12:33")
        shows(daemon, "▀█  ══█•══█ ══█")


def test_now_playing(daemon, env, folder):
    os.mkfifo(folder / "songs")
    with running("Now playing", env):
        shows(daemon, "", "▶ Dvořák - Largo")
        wait_for(lambda: "--wait" in (folder / "mpc.log").read_text())
        daemon.stop()
        (folder / "songs").write_text("{heart} Song\n")
        daemon.start()
        shows(daemon.ready(), "", "▶ {heart} Song")


def test_progress_bar(daemon, env, folder):
    for name in ("1.jpg", "2.jpg"):
        (folder / name).touch()
    os.mkfifo(folder / "stall")
    daemon.do("write 1 Beneath")
    with running("A progress bar", env) as script:
        shows(daemon, "Copied 1 of 2", "█" * 10)
        shows(daemon, "Beneath", "")
        restart(daemon)
        (folder / "stall").write_text("")
        shows(daemon, "Copied 2 of 2", "█" * 20)
        assert script.wait(PATIENCE) == 0
    shows(daemon, "Beneath", "")


def test_alert(daemon, env):
    start_unit("An alert when a service fails", env, "backup.service")
    restart(daemon)
    assert daemon.lines()[:2] == ["⚠ backup.service", "failed"]
    wait_for(lambda: daemon.query("show")["backlight"] == 0)


def test_python(on_bus, bus):
    run(sys.executable, "-c", recipe("Python, over D-Bus"), env={"DBUS_SYSTEM_BUS_ADDRESS": bus.address},
        check=True)
    restart(on_bus)
    assert on_bus.lines()[:2] == ["Tank          61.5°C", "████████████▎"]


def test_radio_beside_status_pages(daemon, env, folder, pages):
    with running("A radio with a knob", env):
        press_once_grabbed(daemon, "knob=on clockwise")
        shows(daemon, "Volume 52%")
        pages(daemon, page("'a'") + page("'b'"))
        restart(daemon)
        press_once_grabbed(daemon, "long=on enter")
        shows(daemon, "Station", ">Jazz", " News")
        daemon.do("press knob=on clockwise", "press enter", "sync")
        shows(daemon, "a")
        daemon.do("press knob=on anticlockwise anticlockwise", "press enter")
        wait_for(lambda: "toggle" in (folder / "mpc.log").read_text())
    changes = [line for line in (folder / "mpc.log").read_text().splitlines() if line != "volume"]
    assert changes == ["volume +2", "playlist", "play 3", "volume -2", "volume -2", "toggle"]
    shows(daemon, "a")


def test_thermostat(daemon, env, folder):
    with running("A thermostat's slider", env):
        for start, end in (("20.0", "21.0"), ("21.0", "22.0")):
            press_once_grabbed(daemon, "enter")
            wait_for(lambda: daemon.lines()[3].endswith(f"{start}°C"))
            daemon.do("press knob=on clockwise clockwise")
            wait_for(lambda: (folder / "target").exists() and (folder / "target").read_text() == end + "\n")
            restart(daemon)


def test_confirmed_shutdown(daemon, env, folder):
    with running("A confirmed shutdown", env):
        for keys in ("enter", "left enter", "down enter"):
            restart(daemon)
            press_once_grabbed(daemon, "power")
            shows(daemon, "Shut down?")
            assert (folder / "systemctl.log").read_text() == ""
            daemon.do("press " + keys)
        wait_for(lambda: (folder / "systemctl.log").read_text() == "poweroff\n")
