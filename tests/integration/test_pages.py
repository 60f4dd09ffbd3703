"""lcdpages: what it shows, and when."""
import signal
from pathlib import Path

import pytest

from harness import BIN, becomes, gpio_config, run, stopped, wait_for, zone_at


def page(*rows, seconds=3600):
    return f"[[page]]\nseconds = {seconds}\nrows = [{', '.join(rows)}]\n"


def value(name, **keys):
    keys = {"every": "50ms", **keys} if "file" in keys or "command" in keys else keys
    return f"[values.{name}]\n" + "".join(f"{key} = {text!r}\n" for key, text in keys.items())


def shows(daemon, *rows):
    becomes(lambda: daemon.lines()[:len(rows)], list(rows))


def put(path, text):
    path.with_suffix(".new").write_text(f"{text}\n")
    path.with_suffix(".new").rename(path)


def light_is(daemon, percent):
    wait_for(lambda: daemon.query("status")["backlight"] == percent, f"{percent}%")


def count(path):
    return len(path.read_text()) if path.exists() else 0


def has_ended(pid_file):
    try:
        return " Z " in Path(f"/proc/{int(pid_file.read_text())}/stat").read_text()
    except (FileNotFoundError, ProcessLookupError):
        return True


@pytest.mark.parametrize("size", ["8x1", "8x2", "16x1", "16x2", "16x4", "20x2", "20x4", "40x2", "40x4"])
def test_the_built_in_pages_suit_each_size(launch, pages, size):
    daemon = launch(f"--simulate={size}").ready()
    program = pages(daemon)
    name = run("uname", "-n").stdout.strip()[:5]
    wait_for(lambda: daemon.lines()[0].startswith(name))
    seen = []
    while len(seen) < 2 or not seen[-1].startswith(name):
        before = daemon.lines()[0][:3]
        daemon.do("press down")
        wait_for(lambda: daemon.lines()[0][:3] != before)
        assert daemon.query("explain")["remarks"] == []
        seen.append("\n".join(daemon.lines()))
    assert all(word in "".join(seen) for word in ("CPU", "RAM", "Up")) and "waiting" not in program.log()


def test_each_kind_of_row(daemon, pages, folder):
    put(folder / "n", "temp1: +50.0°C")
    put(folder / "milli", "-21460")
    pages(daemon, page("'{heart} ${n} $$5 $x'", "{ left = 'Out', right = '${milli}°C' }",
                       "{ text = 'Tank', bar = 'n', right = '½' }", "{ text = 'mid', align = 'center' }",
                       "{ big = 'milli' }", "{ text = 'G', graph = 'ramp', height = 2, max = 16 }")
          + value("n", file="n") + value("milli", file="milli", scale=0.001)
          + value("ramp", stream="for n in 4 8 16; do echo $n; done; exec sleep 99"))
    shows(daemon, "♥ temp1: +50.0°C $5", "Out          -21.5°C", "Tank █████▋        ½", "        mid")
    daemon.do("press down")
    wait_for(lambda: daemon.lines()[2:] == ["G   █", "  ▄██"])
    assert "█" in daemon.lines()[0]


def test_a_values_text_stays_text(daemon, pages, folder):
    put(folder / "a", "\n\x1b[31m{heart}$(id>x)${b}\x1b[0m\nwrite 4 no")
    put(folder / "b", "heart")
    pages(daemon, page("'${a}'", "'{${b}} {bell}'", "{ big = '${b}' }") + value("a", file="a")
          + value("b", command="cat b"))
    shows(daemon, "{heart}$(id>x)${b}", "{heart} ⍾", "heart", "")
    assert not (folder / "x").exists()


def test_pages_lie_beneath_everything_and_end_with_the_program(daemon, pages):
    daemon.do("write 1 Mine", "layer priority=-999 low", "write layer=low 2 Low")
    program = pages(daemon, page("'a'", "'b'", "'c'"))
    shows(daemon, "Mine", "Low", "c")
    for request in ("clear all=on", "reset"):
        daemon.do(request)
        shows(daemon, "a", "b", "c")
    program.process.kill()
    program.process.wait()
    shows(daemon, "", "", "")
    assert [layer["name"] for layer in daemon.query("layers")["layers"]] == ["main"]


def test_a_stalled_programs_page_goes(daemon, pages):
    program = pages(daemon, page("'${time:%S}'", "'a'"))
    wait_for(lambda: daemon.lines()[1] == "a")
    with stopped(program):
        shows(daemon, "", "")
    wait_for(lambda: daemon.lines()[1] == "a")


def test_it_waits_for_the_daemon_and_follows_a_restart_and_a_new_size(launch, pages):
    daemon = launch(config='[display]\nsize = "16x2"\n[simulator]').ready()
    daemon.stop()
    program = pages(daemon, page("{ left = 'a', right = 'z' }"))
    wait_for(lambda: "no daemon is listening" in program.log())
    for _ in range(2):
        daemon.kill()
        daemon.start()
        shows(daemon.ready(), "a" + "z".rjust(15))
    daemon.config.write_text('[display]\nsize = "8x2"\n[simulator]')
    daemon.process.send_signal(signal.SIGHUP)
    shows(daemon, "a      z")


def test_a_reload_takes_a_good_file_and_keeps_the_pages_for_a_bad_one(daemon, pages):
    program = pages(daemon, page("'old'"))
    shows(daemon, "old")
    program.reload(page("'${nwe}'"))
    wait_for(lambda: "stay as they were" in program.log())
    shows(daemon, "old")
    program.reload(page("'new'"))
    shows(daemon, "new")


def test_pages_turn_by_themselves_and_by_keys(daemon, pages):
    program = pages(daemon, page("'one'", "'1'", seconds=0.3) + page("'two'", seconds=0.3))
    for rows in (["one", "1"], ["two", ""]) * 2:
        shows(daemon, *rows)
    program.reload(page("'a'") + page("'b'") + page("'c'"))
    for key, text in (("enter", "a"), ("up", "c"), ("right", "a"), ("down", "b")):
        daemon.do("press " + key)
        shows(daemon, text)


def test_a_page_stays_until_its_scroller_is_through(daemon, pages):
    pages(daemon, page("{ text = '" + "-" * 40 + "END', scroll = 'loop', speed = 20 }", seconds=0.1)
          + page("'other'", seconds=0.1))
    wait_for(lambda: "END" in daemon.lines()[0])


@pytest.mark.parametrize("keys, cause", [
    ({"command": "echo 5; echo oops >&2; exit 3"}, "status 3; lcdpages --values shows more"),
    ({"command": "no-such-program"}, "status 127"),
    ({"command": "yes"}, "more than 64 KiB"),
    ({"command": "yes >&2"}, "floods its error output"),
    ({"command": "echo 5; sleep 99", "timeout": 0.2}, "has not ended"),
    ({"command": "echo none", "scale": 2}, "has no number"),
    ({"file": "absent"}, "No such file"),
    ({"file": "/dev/zero"}, "no ordinary file"),
    ({"file": "/etc/passwd", "expires": 0.01}, "nothing new"),
    ({"stream": "echo 5"}, "status 0"),
    ({"stream": "cat /dev/zero"}, "KiB a second"),
    ({"stream": "echo 5; exec sleep 99", "expires": 0.1}, "nothing new"),
], ids=lambda item: item if isinstance(item, str) else "")
def test_a_failing_value_shows_a_placeholder_and_says_why(daemon, pages, keys, cause):
    program = pages(daemon, page("'<${v}>'", "{ bar = 'v' }") + value("v", **keys))
    wait_for(lambda: cause in program.log(), cause)
    shows(daemon, "<-->", " " * 9 + "--")
    assert program.log().count("\n") == 1


def test_a_command_that_starts_to_hang_delays_nothing_and_goes_stale(daemon, pages, folder):
    program = pages(daemon, page("'${slow}'", "'${quick}'") + value("quick", file="n")
                    + value("slow", command="[ ! -e hang ] || { sleep 999 & echo $! >pid; wait; }; echo ok",
                            timeout="1h"))
    shows(daemon, "ok", "--")
    (folder / "hang").touch()
    for number in "123":
        put(folder / "n", number)
        shows(daemon, "--", number)
    program.stop()
    wait_for(lambda: has_ended(folder / "pid"))


def test_what_a_command_leaves_running_does_not_hold_its_value_back(daemon, pages, folder):
    pages(daemon, page("'${v}'") + value("v", command="sleep 999 & echo $! >pid; echo done", every="1h",
                                         timeout="1h"))
    shows(daemon, "done")
    wait_for(lambda: has_ended(folder / "pid"))


def test_a_stream_shows_its_newest_line_and_is_started_again(daemon, pages, folder):
    run("mkfifo", folder / "pipe", check=True)
    pages(daemon, page("'<${v}>'") + value("v", stream="cat pipe"))
    for _ in range(2):
        with open(folder / "pipe", "wb", buffering=0) as pipe:
            for data, text in ((b"a\nb\n", "<b>"), (b"10%\r20%\r", "<20%>"), (b"\n\n", "<>")):
                pipe.write(data)
                shows(daemon, text)
        shows(daemon, "<-->")


def test_it_reads_only_what_shows_or_is_alerted_on(daemon, pages, folder):
    def passes_time():
        start = count(folder / "alerted")
        wait_for(lambda: count(folder / "alerted") > start + 10)

    def rests():
        before = count(folder / "first")
        passes_time()
        return count(folder / "first") == before

    pages(daemon, page("'${first}'") + page("'${second}'") + "[[alert]]\nvalue = 'alerted'\nabove = 9\n"
          + "".join(value(name, command=f"printf . >>{name}; echo 1")
                    for name in ("first", "second", "alerted", "unused")))
    shows(daemon, "1")
    assert not rests()
    daemon.do("layer opaque=on cover")
    wait_for(rests)
    daemon.do("remove-layer cover")
    wait_for(lambda: not rests())
    assert (count(folder / "second"), count(folder / "unused")) == (0, 0)


def test_an_alert_does_not_repeat_while_its_value_hovers(daemon, pages, folder):
    put(folder / "t", 70)
    pages(daemon, page("'now ${t}'") + value("t", file="t")
          + "[[alert]]\nvalue = 't'\nabove = 75\ntext = '{warning} at ${t}'\nseconds = 3600")
    for _ in range(2):
        put(folder / "t", 76)
        shows(daemon, "⚠ at 76")
        daemon.do("press enter")
        for degrees in (74, 77, 73, 76, 60):
            put(folder / "t", degrees)
            shows(daemon, f"now {degrees}")


@pytest.mark.parametrize("light", ["", "gpio = 16"], ids=["none", "plain"])
def test_a_light_that_cannot_do_what_the_file_asks_stops_no_page(board, launch, pages, light):
    daemon = launch(config=gpio_config(backlight=light), env=board.env).ready()
    pages(daemon, page("'page'") + "[[alert]]\nvalue = 'uptime'\nabove = 0\ntext = 'Up'\ncolor = 'red'\n"
          "seconds = 3600\n[night]\nfrom = '22:30'\nto = '7:00'\nbacklight = 5", TZ=zone_at(1))
    shows(daemon, "Up")
    daemon.do("remove-layer lcdpages.alert1")
    shows(daemon, "page")


def test_the_night_survives_restarts_and_gives_the_days_level_back(daemon, pages):
    config = page("'${time:%H}'") + "[night]\nfrom = '22:30'\nto = 07:00:00\nbacklight = 5"
    daemon.do("backlight 60")
    program = pages(daemon, config, TZ=zone_at(23))
    light_is(daemon, 5)
    program.process.kill()
    program.process.wait()
    daemon.stop()
    daemon.start()
    program = pages(daemon.ready(), config, TZ=zone_at(2))
    wait_for(lambda: daemon.lines()[0] in ("02", "03"))
    light_is(daemon, 5)
    program.stop()
    light_is(daemon, 60)
    pages(daemon, config, TZ=zone_at(12))
    wait_for(lambda: daemon.lines()[0] in ("12", "13"))
    light_is(daemon, 60)


def test_a_key_lights_the_night_and_turns_no_page(daemon, pages):
    pages(daemon, page("'a'") + page("'b'") + "[night]\nfrom = '22:30'\nto = '7:00'", TZ=zone_at(1))
    light_is(daemon, 0)
    shows(daemon, "a")
    daemon.do("press down")
    light_is(daemon, 100)
    assert daemon.lines()[0] == "a"


def test_exit_statuses(folder):
    (folder / "p.toml").write_text("\n[[page]]\nrows = ['${hostnme}']")
    result = run(BIN / "lcdpages", "--config", folder / "p.toml")
    assert result.returncode == 78 and ':3: page.rows: unknown value "hostnme"; did you mean' in result.stderr
    assert run(BIN / "lcdpages", "--config", folder / "absent").returncode == 78
    for flags in (["--instance", "../x"], ["--size", "16x2"], ["--preview", "--size", "7"], ["--here"]):
        assert run(BIN / "lcdpages", *flags).returncode == 2
    assert "built-in" in run(BIN / "lcdpages", "--instance", "absent", "--check-config", check=True).stdout
