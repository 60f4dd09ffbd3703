"""lcdpages beside a daemon that is stopped, slow or absent: its own loop goes on."""
import contextlib
import signal
import socket
import threading
from pathlib import Path
from types import SimpleNamespace

import pytest

from harness import PATIENCE, stopped, wait_for, zone_at
from test_pages import count, has_ended, light_is, page, put, shows, value

NIGHT = "[night]\nfrom = '22:30'\nto = '7:00'\nbacklight = 5\n"


def has_not_timed_out(program):
    """A link that blocked would have let it go on only by failing, which the log would tell."""
    return "waiting, since" not in program.log()


def counter():
    """A value that changes at each reading, so that there is always something to send."""
    return value("n", command="printf . >>runs; wc -c <runs")


def runs_on(folder, times=10):
    start = count(folder / "runs")
    wait_for(lambda: count(folder / "runs") >= start + times, "further readings")


class Relay:
    """Stands between lcdpages and the daemon, and can garble requests or hold replies back."""

    def __init__(self, path, daemon):
        self.socket, self.daemon = str(path), daemon
        self.replies_pass = threading.Event()
        self.replies_pass.set()
        self.requests = []
        self.garble = lambda data: data
        self.listener = socket.create_server(self.socket, family=socket.AF_UNIX)
        self.sockets = [self.listener]
        self.threads = []
        self.start(self.accept)

    def start(self, target, *arguments):
        self.threads.append(threading.Thread(target=target, args=arguments))
        self.threads[-1].start()

    def accept(self):
        with contextlib.suppress(OSError):
            while True:
                near, far = self.listener.accept()[0], socket.socket(socket.AF_UNIX)
                self.sockets += [near, far]
                far.connect(self.daemon.socket)
                self.start(self.carry, near, far, self.pass_request)
                self.start(self.carry, far, near, self.pass_reply)

    def pass_request(self, data):
        self.requests.append(data)
        return self.garble(data)

    def pass_reply(self, data):
        self.replies_pass.wait()
        return data

    @staticmethod
    def carry(source, sink, passed):
        with contextlib.suppress(OSError):
            while data := source.recv(65536):
                sink.sendall(passed(data))
            sink.shutdown(socket.SHUT_WR)

    def batches(self):
        return b"".join(self.requests).count(b"commit\n")

    def close(self):
        self.replies_pass.set()
        for each in self.sockets:
            with contextlib.suppress(OSError):
                each.shutdown(socket.SHUT_RDWR)
        for thread in self.threads:
            thread.join(PATIENCE)
        for each in self.sockets:
            each.close()


@pytest.fixture
def relay(folder, daemon):
    with contextlib.closing(Relay(folder / "relay.sock", daemon)) as running:
        yield running


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGINT], ids=lambda ending: ending.name)
def test_a_signal_ends_it_and_its_commands_while_the_daemon_is_stopped(daemon, pages, folder, ending):
    program = pages(daemon, page("'${s}'", "'${n}'") + counter()
                    + value("s", stream="echo $$ >pid; echo up; exec sleep 999"))
    shows(daemon, "up")
    with stopped(daemon):
        runs_on(folder)
        program.process.send_signal(ending)
        assert program.process.wait(PATIENCE) == 0
        wait_for(lambda: has_ended(folder / "pid"))
    assert program.log() == ""


def test_it_reloads_while_the_daemon_is_stopped(daemon, pages, folder):
    program = pages(daemon, page("'${s}'", "'${n}'") + counter()
                    + value("s", stream="echo $$ >pid; echo old; exec sleep 999"))
    shows(daemon, "old")
    with stopped(daemon):
        runs_on(folder)
        program.reload(page("'${nwe}'"))
        wait_for(lambda: "stay as they were" in program.log())
        assert not has_ended(folder / "pid")
        program.reload(page("'new'"))
        wait_for(lambda: has_ended(folder / "pid"))
    shows(daemon, "new", "")
    assert has_not_timed_out(program)


def test_a_command_is_timed_out_and_reaped_while_the_daemon_is_stopped(daemon, pages, folder):
    hangs = "[ -e hang ] || exec echo ok; echo $$ >new; mv -n new pid; exec sleep 999"
    program = pages(daemon, page("'${v}'", "'${n}'") + counter() + value("v", command=hangs, timeout=2))
    shows(daemon, "ok")
    with stopped(daemon):
        runs_on(folder)
        (folder / "hang").touch()
        wait_for(lambda: "v has no reading: it has not ended after 2 s" in program.log())
        assert not Path(f"/proc/{int((folder / 'pid').read_text())}").exists()
    shows(daemon, "--")
    assert has_not_timed_out(program)


def test_the_night_ends_with_it_even_while_the_daemon_is_stopped(daemon, pages):
    program = pages(daemon, page("'a'") + NIGHT, TZ=zone_at(1))
    light_is(daemon, 5)
    with stopped(daemon):
        program.stop()
    light_is(daemon, 100)


def test_a_reload_changes_the_nights_level(daemon, pages):
    daemon.do("backlight 60")
    program = pages(daemon, page("'old'") + NIGHT, TZ=zone_at(1))
    light_is(daemon, 5)
    program.reload(page("'new'") + NIGHT.replace("= 5", "= 9"))
    shows(daemon, "new")
    light_is(daemon, 9)
    program.stop()
    light_is(daemon, 60)


def test_nothing_piles_up_for_a_slow_daemon(daemon, relay, pages, folder):
    put(folder / "text", "first")
    program = pages(relay, page("'${text}'", "'${n}'") + counter() + value("text", file="text"))
    shows(daemon, "first")
    relay.replies_pass.clear()
    runs_on(folder)
    batches = relay.batches()
    put(folder / "text", "newest")
    runs_on(folder, times=20)
    assert relay.batches() == batches
    relay.replies_pass.set()
    shows(daemon, "newest")
    assert has_not_timed_out(program)


def test_a_row_that_the_daemon_refuses_takes_no_other_away(daemon, relay, pages, folder):
    relay.garble = lambda data: data.replace(b"-- 2 bad", b"-- 9 bad")
    put(folder / "text", "bad")
    program = pages(relay, page("'one'", "'${text}'", "'three'") + value("text", file="text"))
    shows(daemon, "one", "--", "three")
    put(folder / "text", "good")
    shows(daemon, "one", "good", "three")
    assert program.log().startswith("lcdpages: row 2 of page 1 does not show: the daemon refuses it")
    assert program.log().endswith("lcdpages --log-level debug shows more\n")
    assert program.log().count("\n") == 1


def test_a_result_from_before_an_outage_of_the_daemon_is_not_shown(daemon, pages, folder):
    slow = "touch began; until [ -e go ]; do sleep 0.05; done; [ -e done ] && exec sleep 999; touch done"
    program = pages(daemon, page("'<${v}>'") + value("v", command=slow + "; echo old", expires=0.2, every=1,
                                                     timeout="1h")
                    + counter() + "[[alert]]\nvalue = 'n'\nbelow = 0")
    wait_for((folder / "began").exists)
    daemon.stop()
    wait_for(lambda: "waiting, since" in program.log())
    (folder / "go").touch()
    wait_for((folder / "done").exists)
    runs_on(folder, times=20)
    daemon.start()
    assert wait_for(lambda: daemon.ready().lines()[0].partition("<")[2]) == "-->"


def test_keys_that_are_pressed_while_the_daemon_is_slow_all_count(daemon, relay, pages):
    pages(relay, "".join(page(f"'page {number}'") for number in range(9)))
    shows(daemon, "page 0")
    relay.replies_pass.clear()
    daemon.do(*["press down"] * 6, "press up")
    relay.replies_pass.set()
    shows(daemon, "page 5")
    daemon.do("press left", "press left", "press left", "press left", "press left", "press left")
    shows(daemon, "page 8")


def test_it_reloads_and_ends_while_the_daemon_is_absent(daemon, pages):
    daemon.stop()
    program = pages(daemon, page("'old'") + NIGHT, TZ=zone_at(1))
    wait_for(lambda: program.log().count("no daemon is listening") == 1)
    program.reload(page("'new'") + NIGHT)
    wait_for(lambda: program.log().count("no daemon is listening") == 2)
    daemon.start()
    shows(daemon.ready(), "new")
    wait_for(lambda: program.log().endswith("lcdpages: connected to the daemon\n"))
    daemon.stop()
    wait_for(lambda: program.log().count("waiting, since") > 2)
    program.stop()


def test_a_daemon_that_accepts_no_connection_is_not_waited_for(pages, folder):
    path = str(folder / "full.sock")
    with socket.create_server(path, family=socket.AF_UNIX, backlog=0), contextlib.ExitStack() as crowd:
        with pytest.raises(BlockingIOError):
            for _ in range(10):
                waiting = crowd.enter_context(socket.socket(socket.AF_UNIX))
                waiting.setblocking(False)
                waiting.connect(path)
        program = pages(SimpleNamespace(socket=path), page("'a'"))
        wait_for(lambda: "takes no connection" in program.log())
        program.stop()


def test_commands_run_on_a_kernel_with_no_pidfd(daemon, pages, folder):
    """sd-event then watches SIGCHLD, as it does before Linux 5.3."""
    program = pages(daemon, page("'${good}'", "'${n}'", "'${bad}'") + counter()
                    + value("good", command="echo ok") + value("bad", command="exit 7"), SYSTEMD_PIDFD="0")
    shows(daemon, "ok")
    runs_on(folder)
    wait_for(lambda: "bad has no reading: it ended with status 7" in program.log())
