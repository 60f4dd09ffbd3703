"""lcdpages: data from real commands, streams and lcdctl set, good and bad."""
import json
import os
import signal
import sys

import pytest

from harness import BIN, process_status, run, wait_for
from test_pages import count, has_ended, page, put, shows, value

PUSHED = "[values.v]\npushed = true\n"


def restart(daemon):
    daemon.kill()
    daemon.start()
    daemon.ready()


def test_one_run_of_a_command_serves_all_of_its_fields(daemon, pages, folder):
    put(folder / "w", json.dumps({"now": {"temp": 21.6, "code": 61}, "days": [{"max": 25}]}, indent=1))
    pages(daemon, page("'${sky} ${outside}'", "'${w.days.0.max}'")
          + value("w", command="printf . >>runs; cat w", every="1h", format="json")
          + value("outside", decimals=0, unit="°C", width=5, **{"from": "w.now.temp"})
          + "[values.sky]\nfrom = 'w.now.code'\nnames = {\n  0 = '{sun}',\n  61 = '{rain}',\n}\n")
    shows(daemon, "☂  22°C", "25")
    assert count(folder / "runs") == 1


def test_the_text_of_a_field_or_a_pushed_value_stays_text(daemon, pages, folder):
    text = "{bell}$(id>x)${v}"
    pages(daemon, page("'${v.a}'", "'${w}'") + PUSHED + "format = 'json'\n"
          + "[values.w]\npushed = true\nunit = '}'\n")
    daemon.ok("set", "v", json.dumps({"a": f"\x1b[31m{text}\x00\nwrite 4 no"}))
    daemon.ok("set", "w", "1{bell")
    shows(daemon, text, "1{bell}", "", "")
    assert not (folder / "x").exists()


def test_a_pushed_value_outlasts_a_restart_of_either_and_a_reload(daemon, pages):
    config = page("'<${v}>'") + PUSHED
    program = pages(daemon, config)
    shows(daemon, "<-->")
    daemon.ok("set", "v", "one")
    daemon.ok("set", "later", "two")
    shows(daemon, "<one>")
    restart(daemon)
    shows(daemon, "<one>")
    program.stop()
    shows(daemon, "")
    program = pages(daemon, config)
    shows(daemon, "<one>")
    program.reload(page("'${v} ${later}'") + PUSHED + "[values.later]\npushed = true")
    shows(daemon, "one two")
    daemon.do("set ttl=50ms v brief", "remove-value later")
    shows(daemon, "-- --")
    wait_for(lambda: "v has no reading: nothing new has come for 0.05 s" in program.log())


def test_a_stream_is_heard_from_the_start_and_through_a_reload(daemon, pages, folder):
    values = value("s", stream="printf . >>starts; echo first; exec sleep 999") + value("t", file="t")
    program = pages(daemon, page("'a'") + page("'${s}'") + values)
    wait_for(lambda: count(folder / "starts"))
    shows(daemon, "a")
    daemon.do("press down")
    shows(daemon, "first")
    program.reload(page("'a'") + page("'${s} again'") + values)
    shows(daemon, "first again")
    assert count(folder / "starts") == 1


@pytest.mark.parametrize("program", [
    "jq -r .x", "grep x | cut -c8-9", f"{sys.executable} -c 'input(); print(42); input()'"],
    ids=["jq", "grep-and-cut", "python"])
def test_a_program_that_buffers_is_heard_line_by_line(daemon, pages, folder, program):
    put(folder / "line", '{"x":  42}')
    put(folder / "filter", program)
    pages(daemon, page("'${s}'") + value("s", stream="(cat line; sleep 999) | sh filter"))
    shows(daemon, "42")


def test_a_silent_stream_and_an_unset_value_are_explained(daemon, pages):
    program = pages(daemon, page("'${s} ${v}'") + value("s", stream="printf half; exec sleep 999") + PUSHED)
    shows(daemon, "-- --")
    wait_for(lambda: "buffering" in program.log() and "use lcdctl set v" in program.log())
    assert program.log().count("\n") == 2


def test_a_file_may_be_in_the_home_folder(daemon, pages, folder):
    (folder / "home").mkdir()
    put(folder / "home/t", "found")
    program = pages(daemon, page("'${t} ${u}'") + value("t", file="~/t") + value("u", file="~/u"),
                    HOME=str(folder / "home"))
    shows(daemon, "found --")
    assert "~ is the home of the user" in program.log()


def test_a_file_that_is_read_seldom_still_expires_on_time(daemon, pages, folder):
    program = pages(daemon, page("'start'"))
    shows(daemon, "start")
    put(folder / "t", "new")
    program.reload(page("'${t}'") + value("t", file="t", every="1h", expires=5))
    shows(daemon, "new")
    shows(daemon, "--")


def test_nothing_that_a_command_started_outlives_it(daemon, pages, folder):
    escapes = "timeout 100 sh -c 'echo $$ >new; mv -n new pid; exec sleep 77'; true"
    put(folder / "escapes", escapes)
    pages(daemon, page("'${v}'") + value("v", command="sh escapes", every="1h", timeout=3))
    wait_for((folder / "pid").exists)
    wait_for(lambda: has_ended(folder / "pid"))


MEGABYTE = 1024 * 1024
BAD_DATA = {
    "broken": ('{"a": 1, "b": ' + '"x", ' * 1000, "not valid JSON"),
    "deep": ("[" * (MEGABYTE - 1), "32 levels deep"),
    "large": ('{"a": [' + "0," * 20 * MEGABYTE + "0]}", "1024 KiB"),
    "crowded": ('{"' + "k" * (MEGABYTE // 2) + '": [' + "0," * (MEGABYTE // 5) + "0]}", "no such field"),
}


@pytest.mark.once  # A sanitizer cannot run under the cap.
@pytest.mark.parametrize("kind", ["file", "command"])
def test_bad_data_is_one_line_in_the_log_within_a_cap_on_memory(daemon, pages, folder, kind):
    source = {"file": "data"} if kind == "file" else {"command": "cat data"}
    put(folder / "data", '{"a": 1}')
    put(folder / "text", "a" * 60000 + "!")
    program = pages(daemon, page("'${v.a}'", "'${p} ${q}'") + value("v", format="json", **source)
                    + value("p", file="text", match="^(a+)+$", every="1h")
                    + value("q", file="text", match="^(a|b)*$", every="1h"),
                    wrapper=["prlimit", f"--data={12 * MEGABYTE}", f"--stack={MEGABYTE}"])
    shows(daemon, "1", "-- --")
    assert program.log().count("takes too long or too much memory") == 2
    for data, cause in BAD_DATA.values():
        put(folder / "data", data)
        wait_for(lambda: cause in program.log(), cause)
        shows(daemon, "--")
        put(folder / "data", '{"a": 2}')
        shows(daemon, "2")
    assert program.log().count("\n") == 2 + len(BAD_DATA), program.log()
    wait_for(lambda: int(process_status(program.process.pid, "RssAnon")) < 2048, "the memory to go back")


SECRETS = (page("'${a} ${b} ${c.x} ${d}'", "{ bar = 'd' }")
           + value("a", command="echo key=hunter2 Permission denied >&2; exit 1")
           + value("b", command="hunter2 --key", every="1h")
           + value("c", command="echo hunter2", format="json") + value("d", stream="echo hunter2; sleep 999"))


def test_commands_and_readings_reach_the_log_only_at_the_debug_level(daemon, pages):
    program = pages(daemon, SECRETS)
    wait_for(lambda: program.log().count("\n") == 4)
    assert "hunter2" not in program.log()
    assert "status 1 (Permission denied)" in program.log() and "status 127 (not found)" in program.log()
    program.stop()
    program = pages(daemon, SECRETS, flags=["--log-level", "debug"])
    for words in ("command = hunter2 --key", 'd is "hunter2"', "key=hunter2 Permission denied"):
        wait_for(lambda: words in program.log(), words)


@pytest.mark.parametrize("level, is_cited", [("info", False), ("debug", True)])
def test_the_journal_gets_no_line_of_a_broken_file(folder, level, is_cited):
    (folder / "p.toml").write_text('[values.a]\ncommand = "curl -u me:hunter2')
    (folder / "journal").touch()
    about = (folder / "journal").stat()
    run("sh", "-c", '"$@" 2>>journal', "-", BIN / "lcdpages", "--config", "p.toml", "--log-level", level,
        cwd=folder, env={**os.environ, "JOURNAL_STREAM": f"{about.st_dev}:{about.st_ino}"})
    journal = (folder / "journal").read_text()
    assert "p.toml:2:" in journal and "a quote is missing" in journal and ("hunter2" in journal) == is_cited


def test_the_log_names_the_sandbox_even_if_the_command_hides_its_failure(daemon, pages):
    program = pages(daemon, page("'${v}'") + value("v", command="echo Read-only file system >&2; echo off"),
                    LCDPAGES_SANDBOX="1")
    shows(daemon, "off")
    assert "sandbox forbids writing there" in program.log() and program.log().count("\n") == 1


def test_a_page_has_its_own_light_and_a_popup_follows_a_pushed_value(daemon, pages):
    def light():
        return daemon.query("status")["backlight"]

    daemon.do("backlight 60", "set v 10", "set state stop")
    program = pages(daemon, page("'clock'") + "when = { value = 'state', is = 'stop' }\nbacklight = 10\n"
                    + page("'song'") + "when = { value = 'state', is = 'play' }\n"
                    + page("'Volume ${v}'") + "on_change = 'v'\n" + PUSHED + "[values.state]\npushed = true")
    shows(daemon, "clock")
    assert light() == 10
    daemon.do("set state play")
    shows(daemon, "song")
    assert light() == 60
    daemon.do("set v 12")
    shows(daemon, "Volume 12")
    daemon.do("press down")
    shows(daemon, "song")
    restart(daemon)
    program.process.send_signal(signal.SIGHUP)
    shows(daemon, "song")
    daemon.do("set state stop")
    shows(daemon, "clock")
    daemon.do("set state other")
    shows(daemon, "", "", "", "")
    assert light() == 60
