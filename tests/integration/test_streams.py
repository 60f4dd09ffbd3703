"""lcdctl at the end of a pipe, and values as people spell them."""
import contextlib
import http.server
import re
import shutil
import subprocess
import threading
import time

import pytest

from harness import BIN, KEEP_NOTHING_FREED, process_status, run, times_asleep, wait_for

pytestmark = pytest.mark.one_thread


@contextlib.contextmanager
def following(daemon, *words):
    with subprocess.Popen([BIN / "lcdctl", "--socket", daemon.socket, *map(str, words)],
                          stdin=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0) as process:
        yield process
        assert process.communicate()[1] == b"" and process.returncode == 0


def shell(daemon, command):
    result = run("bash", "-c", f'lcdctl() {{ "{BIN}/lcdctl" --socket "{daemon.socket}" "$@"; }}; {command}',
                 env={"PATH": "/usr/sbin:/usr/bin:/sbin:/bin", "LC_ALL": "C"})
    assert result.returncode == 0, result.stderr
    return daemon.lines()


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


@pytest.mark.parametrize("command, shown", [
    (["tail"], ["10%", "20%"]), (["write", 1], ["10%", "20%"]), (["bar", 1], ["██", "████"])])
def test_a_progress_report_shows_as_it_comes(daemon, command, shown):
    with following(daemon, *command) as process:
        for piece, row in zip((b"\r10%", b"\r20%"), shown):
            process.stdin.write(piece)
            wait_for(lambda: daemon.lines() == [row, "", "", ""])


def wait_until_idle(process):
    """Until it has slept, without waking once, for longer than any pause that it could be timing."""
    def is_asleep():
        return process_status(process.pid, "State") == "S"

    def sleeps_through():
        before = (is_asleep(), times_asleep(process.pid))
        time.sleep(0.5)
        return before == (True, times_asleep(process.pid)) and is_asleep()
    wait_for(sleeps_through, "its pause to end")


def test_a_word_that_the_pipe_cuts_in_two_shows_after_a_pause(daemon):
    with following(daemon, "write", 1) as process:
        process.stdin.write(b"7\nab")
        wait_for(lambda: daemon.lines()[0])
        wait_until_idle(process)
        assert daemon.lines()[0] == "ab"


def test_a_number_that_the_pipe_cuts_in_two_never_shows_in_part(daemon, client):
    client.do("watch")
    with following(daemon, "write", 1) as process:
        process.stdin.write(b"7\n12")
        wait_for(lambda: daemon.lines()[0] == "7")
        wait_until_idle(process)
        process.stdin.write(b"34\n")
    assert [re.search(r'"lines":\["(\S*)', client.line())[1] for _ in range(2)] == ["7", "1234"]


def test_big_follows_the_newest_line_and_graph_keeps_a_history(daemon):
    with following(daemon, "graph", 1, "--width", 3, "--max", 8) as graph:
        for line, row in ((b"8\n", "█"), (b"4\n", "█▄"), (b"2 1\n", "▄▂▁")):
            graph.stdin.write(line)
            wait_for(lambda: daemon.lines()[0] == row)
    daemon.ok("big", 3, input="7\n8\n")
    assert daemon.lines()[2:] == ["█═█", "█▄█"]


def test_dd(daemon):
    rows = shell(daemon, "dd if=/dev/zero of=/dev/null count=2 status=progress 2>&1 | lcdctl tail --wrap")
    assert "1024 bytes" in " ".join(rows) and "copied" in " ".join(rows)


@needs("curl")
def test_curl(daemon):
    class Page(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            self.wfile.write(b"HTTP/1.0 200 OK\r\nContent-Length: 99999\r\n\r\n" + b"x" * 99999)

    with http.server.HTTPServer(("127.0.0.1", 0), Page) as server:
        threading.Thread(target=server.handle_request).start()
        command = f"curl -# -o /dev/null http://127.0.0.1:{server.server_port} 2>&1 | lcdctl bar 1"
        assert shell(daemon, command)[0] == "█" * 20


@needs("ping")
def test_ping(daemon):
    rows = shell(daemon, "ping -c 3 -i 0.2 127.0.0.1 | lcdctl graph 1 --after time= --min -1 --max 0")
    assert rows[0] == "███"


@needs("vmstat")
def test_vmstat(daemon):
    assert re.fullmatch(r"\d+", shell(daemon, "vmstat | lcdctl write 1 --field 4")[0])
    assert shell(daemon, "vmstat | lcdctl graph 1 --field 4")[0] == "█"


# As those two print it: neither has anything to say on a build machine.
SENSORS = "cpu_thermal-virtual-0\nAdapter: Virtual device\ntemp1:        +48.7°C  (crit = +110.0°C)\n\n"
JOURNAL = "Dec 23 10:15:01 nas systemd[1]: Started backup of the photos.\n"


def test_sensors_and_a_journal(daemon):
    daemon.ok("big", 1, "--after", "temp1:", input=SENSORS)
    assert daemon.lines()[0] == "+█▄█ █═█ ▀▀█°C"
    daemon.ok("tail", "--after", ": ", "--wrap", input=JOURNAL + "-- Boot --\n" * 9)
    assert daemon.lines() == ["Started backup of", "the photos.", "", ""]
    daemon.ok("tail", "--scroll", input=JOURNAL)
    wait_for(lambda: daemon.lines()[0].startswith("c 23"))
    daemon.ok("tail", "--squeeze", input="eth0             UP             10.0.0.2/8 \n")
    assert daemon.lines()[0] == "eth0 UP 10.0.0.2/8"


def test_wrapping_allows_for_romanisation(daemon):
    daemon.ok("tail", "--wrap", input="明天多云有雨气温下降\n")
    assert " ".join(daemon.lines()).split() == "ming tian duo yun you yu qi wen xia jiang".split()


def test_lines_with_no_value_are_told_of(daemon):
    result = daemon.lcdctl("bar", 1, input="full\n")
    assert result.returncode == 1 and '"full"' in result.stderr and "--field" in result.stderr
    result = daemon.lcdctl("bar", 1, input="50\n" + "n/a\n" * 9)
    assert result.returncode == 0 and result.stderr.count("skipping") == 1
    assert daemon.lcdctl("write", 1, "--after", "x", input="y\n").returncode == 1
    assert daemon.lcdctl("write", 1, "text", "--field", 1).returncode == 2
    assert daemon.lcdctl("bar", 1).returncode == 2


@pytest.mark.parametrize("command", [["tail", "--wrap"], ["write", 1], ["graph", 1]],
                         ids=lambda words: words[0])
def test_memory_does_not_grow_with_the_stream(daemon, command, monkeypatch):
    monkeypatch.setenv("ASAN_OPTIONS", KEEP_NOTHING_FREED)
    with following(daemon, *command) as process:
        peaks = []
        for _ in range(2):
            process.stdin.write(b"5\n" * 50_000 + b"5" + b" " * 2_000_000 + b"\n")
            peaks.append(int(process_status(process.pid, "VmHWM")))
    assert peaks[1] < peaks[0] + 1000


@pytest.mark.parametrize("words, stdin, shown", [
    (["bar", 1, " 50%"], None, "█" * 10),
    (["bar", 1, "12,5 %"], None, "██▋"),
    (["graph", 1, "2 4\n8"], None, "▂▄█"),
    (["graph", 1, "2,4,8"], None, "▂▄█"),
    (["notify", "x", "--ttl", "5min", "--align", "centre"], None, " " * 9 + "x"),
    (["notify", "x", "--ttl", "1 h 30 min"], None, "x"),
    (["batch"], "# A glyph\nglyph g B01010, 0x0a, 1, 2, 3, 4, 5\n  # Its use\nwrite 1 {g}#", "¤#"),
    (["batch"], "write 2 a\rwrite 1 b\r", "b"),
    (["print"], "one\rtwo\r", "one"),
])
def test_values_as_people_spell_them(daemon, words, stdin, shown):
    daemon.ok(*words, **({} if stdin is None else {"input": stdin}))
    assert daemon.lines()[0] == shown


@pytest.mark.parametrize("words, complaint", [
    (["write", "", "Hi"], "ROW is empty"), (["bar", 1, ""], "PERCENT is empty"),
    (["cursor", "line", 1, ""], "COLUMN is empty"), (["graph", 1, "1,000"], "ambiguous")])
def test_a_value_that_cannot_be_taken_is_named(daemon, words, complaint):
    result = daemon.lcdctl(*words)
    assert result.returncode == 1 and complaint in result.stderr
