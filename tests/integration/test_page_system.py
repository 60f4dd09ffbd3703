"""System actions. tests/system has them with the real systemd."""
import pytest

from front_panel import FrontPanel, reads
from harness import Client, wait_for
from system_helper import SystemHelper
from test_page_actions import start
from test_page_menus import OPEN, menu, step
from test_pages import put, shows, value

POWER = OPEN + menu('{ text = "Shut down", confirm = true, system = "poweroff" }')


@pytest.fixture
def helper(folder):
    with SystemHelper(folder) as running:
        yield running


def test_only_real_keys_shut_down_and_the_glass_says_so_to_the_end(make_board, launch, pages, helper):
    panel = FrontPanel(make_board, launch)
    daemon = panel.daemon
    program = start(daemon, pages, POWER, **helper.env)
    for simulated in range(3):
        for place, text in enumerate([">Shut down", "Shut down?", "real keys only"]):
            if place == 2:
                panel.turn(1)
            daemon.do("press enter") if place == simulated else panel.press()
            reads(daemon, text)
        daemon.do("reset")
        shows(daemon, "home")
    assert helper.done() == [] and "allow_lcdctl" in program.log()
    for text in (">Shut down", "Shut down?"):
        panel.press()
        reads(daemon, text)
    panel.turn(1)
    panel.press()
    wait_for(lambda: helper.done() == ["poweroff"])
    reads(daemon, "Shutting down...")
    program.stop()
    daemon.do()
    assert "Shutting down..." in "".join(panel.board.text())


def test_the_file_may_allow_lcdctl_and_a_failure_is_told(daemon, pages, helper):
    program = start(daemon, pages, """[keys]
        f1 = { system = "restart smbd", allow_lcdctl = true }
        f2 = { system = "poweroff", allow_lcdctl = true }
        """, **helper.env)
    step(daemon, "f1", "smbd has restarted")
    helper.refuse()
    step(daemon, "f2", "Shut down: failed")
    step(daemon, "f1", "restart smbd: failed")
    assert helper.done() == ["restart smbd"] and "Unit smbd not found" in program.log()


def test_an_alert_shuts_down_and_no_longer_covers_the_screen(daemon, pages, helper, folder):
    put(folder / "battery", 50)
    start(daemon, pages, """alert = [{ value = "battery", below = 30, text = "Low", until = "clear" },
                                     { value = "battery", below = 10, system = "poweroff" }]
        """ + value("battery", file="battery"), **helper.env)
    put(folder / "battery", 20)
    reads(daemon, "Low")
    put(folder / "battery", 5)
    reads(daemon, "Shutting down...")
    wait_for(lambda: helper.done() == ["poweroff"])


def test_outside_the_service_the_log_says_why_not(daemon, pages):
    program = start(daemon, pages, '[keys]\nf1 = { system = "stop x", allow_lcdctl = true }\n')
    step(daemon, "f1", "stop x: failed")
    assert "only in the service" in program.log()


def test_the_helper_does_only_what_a_safe_file_names(helper):
    def reply(request):
        with Client(helper.socket) as client:
            return client.ask(request)
    put(helper.config, '[keys]\nf1 = { system = "restart  smbd" }\n# f2 = { system = "reboot" }')
    for action in ("reboot", "poweroff", "stop smbd", "restart smbd.service"):
        assert "does not name the action" in reply(f"main\n{action}")
    for request in ("main\nrestart smbd ssh", "main\nrestart *", "main\nkill smbd", "../x\nrestart smbd"):
        assert reply(request) not in ("ok", "")
    helper.config.chmod(0o664)
    assert "users other than root can change" in reply("main\nrestart smbd")
    assert helper.done() == []
    helper.config.chmod(0o644)
    assert reply("main\nrestart smbd") == "ok" and helper.done() == ["restart smbd"]
