"""What the keys and the alerts of a pages file do."""
import pytest

from front_panel import FrontPanel, reads
from harness import BIN, becomes, run, wait_for, zone_at
from mpd_server import Mpd, no_buses
from test_page_data import restart
from test_pages import has_ended, light_is, page, put, shows, value

HOME = page("'home'")


def lines_in(path):
    return path.read_text().splitlines() if path.exists() else []


def has_lines(path, *lines):
    becomes(lambda: lines_in(path), list(lines))


def start(daemon, pages, config, **env):
    program = pages(daemon, config + HOME, **env)
    shows(daemon, "home")
    return program


def test_keys_keep_their_actions_through_reloads_and_restarts(daemon, pages, folder):
    keys = ('[keys]\nf1 = "echo f1 >>log"\nenter = { run = "echo short >>log" }\n'
            '"enter long" = "echo long >>log"\nvolume.clockwise = "echo up >>log"\n')
    program, done = start(daemon, pages, keys), []

    def press(request, line):
        daemon.do(request)
        done.append(line)
        has_lines(folder / "log", *done)
    press("press f1", "f1")
    press("press enter", "short")
    press("press long=on enter", "long")
    press("press knob=on volume.clockwise", "up")
    restart(daemon)
    shows(daemon, "home")
    press("press long=on enter", "long")
    program.reload('[keys]\nf2 = "echo f2 >>log"\n' + page("'new'"))
    shows(daemon, "new")
    daemon.do("press f1 enter")
    press("press f2", "f2")


def test_a_bound_key_turns_no_page_and_the_others_still_do(daemon, pages, folder):
    pages(daemon, '[keys]\ndown = "echo down >>log"\nf1 = { page = "c" }\nf2 = { page = "help" }\n'
          + page("'a'") + page("'b'") + page("'c'") + 'name = "c"\n'
          + page("'help'") + 'name = "help"\nwhen = false\n')
    shows(daemon, "a")
    daemon.do("press down")
    has_lines(folder / "log", "down")
    for key, text in [("right", "b"), ("right", "c"), ("right", "a"), ("f1", "c"), ("f2", "help"),
                      ("left", "c")]:
        daemon.do(f"press {key}")
        shows(daemon, text)


def test_a_key_does_the_first_action_whose_condition_holds(daemon, pages, folder):
    pages(daemon, page("'fan ${fan}'") + value("fan", command="cat fan", every="1min") + """[keys]
        f1 = [{ when = { value = "fan", is = "on" }, run = "echo off >fan" }, "echo on >fan"]""")
    shows(daemon, "fan --")
    for state in ("on", "off", "on"):
        daemon.do("press f1")
        shows(daemon, f"fan {state}")


def test_a_fast_knob_runs_one_command_at_a_time_and_loses_no_click(daemon, pages, folder):
    step = "mkdir lock && echo {} >>log && rmdir lock"
    program = start(daemon, pages, f'[keys]\nclockwise = "{step.format("+")}"\n'
                                   f'anticlockwise = "{step.format("-")}"\n')
    clicks = "+" * 40 + "-" * 10 + "+-" * 5
    daemon.do(*(f"press knob=on {'anti' * (click == '-')}clockwise" for click in clicks))
    has_lines(folder / "log", *clicks)
    assert program.log() == ""


def test_a_command_that_fails_or_hangs_says_so_and_delays_nothing(daemon, pages, folder):
    program = start(daemon, pages, """[keys]
        f1 = { text = "Backup", run = "echo $$ >pid; exec sleep 999", timeout = "1h" }
        f2 = { text = "Mail", run = "echo secret >&2; exit 3" }
        f3 = { text = "Scan", run = "echo $$ >scan; exec sleep 999", timeout = "0.2s" }
        """)
    daemon.do("press f1")
    reads(daemon, "Backup: still running")
    daemon.do("press f2")
    reads(daemon, "⚠ Mail: failed")
    daemon.do("press f3 f3 f3")
    reads(daemon, "⚠ Scan: took too long")
    wait_for(lambda: has_ended(folder / "scan"))
    assert "Mail" in program.log() and "status 3" in program.log() and "secret" not in program.log()
    assert "--log-level debug" in program.log()
    daemon.do("reset", "press f1")
    reads(daemon, "Backup: queued")
    program.stop()
    wait_for(lambda: has_ended(folder / "pid"))


def test_a_command_can_replace_the_one_that_runs(daemon, pages, folder):
    start(daemon, pages, "[keys]\nf1 = { run = 'echo $$ >>log; exec sleep 999', replace = true }\n")
    for count in (1, 2):
        daemon.do("press f1")
        wait_for(lambda: len(lines_in(folder / "log")) == count)
    put(folder / "first", lines_in(folder / "log")[0])
    wait_for(lambda: has_ended(folder / "first"))


def test_the_failure_of_an_alerts_action_shows_after_the_alert(daemon, pages):
    start(daemon, pages, 'values.x.pushed = true\n'
          'alert = [{ value = "x", above = 9, text = "Fan on", seconds = "1h", run = "exit 1" }]\n')
    daemon.do("set x 10")
    wait_for(lambda: daemon.query("status")["notifications"] == 2)
    daemon.do("press enter")
    reads(daemon, "Alert on x: failed")


def test_the_log_tells_of_a_key_that_the_daemon_lacks(make_board, launch, pages):
    daemon = FrontPanel(make_board, launch).daemon
    program = start(daemon, pages, '[keys]\nentr = "true"\nclockwise = "true"\nplay = "true"\n')
    (line,) = program.log().splitlines()
    assert '"entr"' in line and 'did you mean "enter"' in line


def test_the_first_key_at_night_only_wakes_the_light(daemon, pages, folder):
    start(daemon, pages, 'night = { from = "22:00", to = "06:00", backlight = 0 }\n'
          '[keys]\nf1 = "echo one >>log"\nf2 = "echo two >>log"\n', TZ=zone_at(2))
    light_is(daemon, 0)
    daemon.do("press f1", "press f2")
    has_lines(folder / "log", "two")


def test_a_key_sets_the_light(daemon, pages):
    start(daemon, pages, '[keys]\nf1 = { backlight = "toggle" }\nf2 = { backlight = "40 --ttl 1h" }\n')
    for key, percent in [("f2", 40), ("f1", 0)]:
        daemon.do(f"press {key}")
        wait_for(lambda: daemon.query("status")["backlight"] == percent, f"{percent}%")


def test_an_alert_acts_once_for_each_sounding_even_with_no_daemon(daemon, pages, folder):
    put(folder / "heat", 20)
    config = value("heat", file="heat") + """[[alert]]
        value = "heat"\nabove = 70\ntext = ""\nrun = 'echo "$VALUE" >>log'\n"""
    program = pages(daemon, config + page("'${heat}'"))
    shows(daemon, "20")
    put(folder / "heat", 80)
    has_lines(folder / "log", "80")
    program.reload(config + page("'now ${heat}'"))
    shows(daemon, "now 80")
    put(folder / "heat", 20)
    shows(daemon, "now 20")
    daemon.stop()
    put(folder / "heat", 90)
    has_lines(folder / "log", "80", "90")


def test_every_click_reaches_the_real_mpd(daemon, pages, folder):
    with Mpd(folder) as mpd:
        keys = ('[keys]\nclockwise = { player = "volume +2" }\nanticlockwise = { player = "volume -2" }\n'
                'enter = { player = "toggle" }\n')
        pages(daemon, mpd.section + keys + page("'${player.state} ${player.volume}'"), **no_buses(folder))
        shows(daemon, "stopped --")
        daemon.do("press enter")
        reads(daemon, "⚠ Player: no player")
        mpd.add_song("a.wav")
        mpd.start().play("a.wav")
        shows(daemon, "playing 100%")
        daemon.do(*["press knob=on anticlockwise"] * 30, *["press knob=on clockwise"] * 5, "press enter")
        shows(daemon, "paused 50%")
        assert mpd.status()["volume"] == "50"


@pytest.mark.once
@pytest.mark.parametrize("config, message", [
    ("[keys]\nenter = 13", "GPIO line goes in the daemon's file"),
    ("[keys]\nenter = { command = 'x' }", 'did you mean "run"'),
    ("[keys]\nenter = { text = 'x' }", "needs an action"),
    ("[keys]\n'enter twice' = 'x'", '"enter long"'),
    ("[keys]\n'clockwise long' = 'x'", "cannot be long"),
    ("[keys]\nenter = { menu = 'mian' }\n[menus.main]\nitems = ['a']", 'did you mean "main"'),
    ("[keys]\nenter = { page = 'x' }", "no page has the name"),
    ("[keys]\nenter = { player = 'louder' }", "toggle"),
    ("[keys]\nenter = { player = 'volume $VALUE' }", "needs a slider or choices"),
    ("[keys]\nenter = { backlight = 'bright' }", "must be a percentage"),
    ("[keys]\nenter = { system = 'halt' }", "poweroff"),
    ("[keys]\nenter = { system = 'stop *' }", "the name of one unit"),
    ("[menus.m]\nitems = [{ text = 'a', slider = 'hostname', run = 'x' }]", "hostname"),
    ("[menus.m]\nitems = [{ text = 'a', choices = 'ls' }]", "needs an action"),
    ("[keys]\nf1 = { run = 'x', when = { value = 'player.state', is = 'play' } }", "playing"),
    ("[menus.m]\nitems = []", "from 1 to"),
    ("values.v.pushed = true\nvalues.w.from = 'v'\n[[alert]]\nvalue = 'w'\nis = 'x'\nsystem = 'reboot'",
     "allow_lcdctl = true"),
])
def test_a_mistake_is_named(folder, config, message):
    put(folder / "pages.toml", config)
    result = run(BIN / "lcdpages", "--check-config", "--config", folder / "pages.toml")
    assert result.returncode == 78 and message in result.stderr and "pages.toml:" in result.stderr
