"""lcdpages --preview and --values."""
import contextlib
import json
import os
import signal
import struct
import subprocess

import pytest

from harness import BIN, PATIENCE, run, running, stopped, wait_for
from mpd_server import Mpd, no_buses
from test_page_data import PUSHED
from test_pages import has_ended, page, put, shows, value


def inspect(folder, config, *flags, socket="absent"):
    (folder / "p.toml").write_text(config)
    return run(BIN / "lcdpages", "--config", "p.toml", "--socket", socket, *flags, cwd=folder)


def entries(listing):
    return {line[:25].strip(): line[26:] for line in listing.splitlines()}


def test_the_preview_draws_every_page_and_alert_with_no_daemon(folder):
    result = inspect(folder, page("'${v}'", "{ bar = 'v', track = true }", "'${bad}'") + "name = 'tank'\n"
                     + page("'dim'") + "when = { value = 'v', above = 60 }\nbacklight = 10\n"
                     + value("v", command="echo 50%") + value("bad", command="echo oops >&2; false")
                     + "[[alert]]\nvalue = 'v'\nabove = 40", "--preview", "--size", "8x2")
    assert result.returncode == 0
    assert result.stdout.replace("┌────────┐\n", "").replace("└────────┘", "-").splitlines() == [
        'Page 1 "tank", part 1', "│50%     │", "│████····│", "-",
        'Page 1 "tank", part 2', "│--      │", "│        │", "-",
        'Page 2 (hidden now, since its "when" is not true)', "│dim     │", "│        │", "- backlight 10%",
        "Alert on v (active now)", "│⚠ v is  │", "│50%     │", "-"]
    assert result.stderr == "lcdpages: bad has no reading: it ended with status 1: oops\n"


def test_the_preview_is_what_the_daemon_shows_dot_for_dot(launch, pages, folder):
    daemon = launch(config='[display]\nsize = "16x4"\nrom = "A02"\n[simulator]').ready()
    daemon.do("set v 37", "glyph box 31 17 17 17 17 17 31")
    config = page("{ left = 'Größe {box}', right = '${v}' }", "{ bar = 'v', track = true }",
                  "{ big = 'v' }") + PUSHED
    inspect(folder, config, "--preview", "--png", "preview.png", socket=daemon.socket).check_returncode()
    pages(daemon, config)
    wait_for(lambda: daemon.lines()[0].endswith("37"))
    daemon.ok("show", "--png", folder / "shown.png")
    assert (folder / "preview.png").read_bytes() == (folder / "shown.png").read_bytes()


@pytest.mark.parametrize("size, keys", [("16x4", ""), ("16x4", "enter = 5\nencoder = [6, 7]"), ("16x1", "")])
def test_the_preview_draws_a_menu_as_the_daemon_does(launch, pages, folder, size, keys):
    daemon = launch(config=f'[display]\nsize = "{size}"\n[simulator]\n[keys]\n{keys}').ready()
    config = page("'home'") + value("v", command="echo 7") + """[keys]\nenter = { menu = "main" }
        [menus.main]
        title = "Top ${v}"
        items = [{ text = "Hidden", when = { value = "v", is = 8 } }, { text = "More", menu = "main" }, "End"]
        """
    drawn = inspect(folder, config, "--preview", socket=daemon.socket).stdout.split('Menu "main"\n')[1]
    assert "Top 7" in drawn and ("Back" in drawn) == bool(keys)
    pages(daemon, config)
    shows(daemon, "home")
    daemon.do("press enter")
    shows(daemon, *[line.strip("│").rstrip() for line in drawn.splitlines()[1:-1]])


def test_the_preview_names_a_page_that_only_an_action_shows(folder):
    result = inspect(folder, page("'a'") + "when = false", "--preview")
    assert "Page 1 (only an action shows it" in result.stdout


def test_the_preview_waits_for_a_slow_stream_and_names_a_row_that_is_cut(folder):
    config = page("'${s}'") + value("s", stream="sleep 2.2; echo Much too long; sleep 999")
    result = inspect(folder, config, "--preview", "--size", "8x1", "--wait", "30s")
    assert "│Much too│" in result.stdout and "page 1: a text is cut in row 1" in result.stderr


def test_a_picture_has_all_pages_one_beneath_the_other(folder):
    def size_of(config):
        assert inspect(folder, config, "--preview", "--png", "p.png").stdout == ""
        return struct.unpack(">II", (folder / "p.png").read_bytes()[16:24])
    width, height = size_of(page("'a'"))
    assert size_of(page("'a'") * 3) == (width, 3 * height)
    refused = inspect(folder, page("'a'"), "--preview", "--png", "absent/p.png")
    assert refused.returncode == 1 and "cannot write absent/p.png" in refused.stderr


def test_values_lists_fields_that_can_be_pasted(daemon, pages, folder):
    data = {"now": {"temp": 21.5, "a b": "\x1b[2J", "wind": None}, "hours": [*range(99)]}
    put(folder / "w", json.dumps(data))
    values = (value("w", file="w", format="json") + PUSHED + "format = 'key=value'\n"
              + value("s", stream="echo a=1; echo b=2; sleep 999", format="key=value"))
    daemon.do("set v x=7")
    listing = inspect(folder, page("'${w.absent}'") + values, "--values", socket=daemon.socket).stdout
    found = entries(listing)
    assert [found[name] for name in ("${w.now.temp}", "${w.hours.7}", "${s.a}", "${s.b}", "${v.x}")] == [
        "21.5", "7", "1", "2", "7"]
    assert found["${w.now.a b}"] == "\\x1b[2J" and found["${w.now.wind}"] == "-- (it is null)"
    assert found["${w.absent}"].startswith("-- (w has no such field")
    assert "${w.hours.8}" not in found and "More fields of w" in listing
    pages(daemon, page("'${w.now.temp} ${w.hours.98}'", "{ bar = '${s.b}', max = '${v.x}' }") + values)
    shows(daemon, "21.5 98", "█████▊")


def test_values_tells_plain_json_from_fields_and_cuts_no_character(folder):
    for name, data in (("number", 21.5), ("text", "on"), ("object", {"a": "x" + "é" * 200})):
        put(folder / name, json.dumps(data))
    values = "".join(value(name, file=name, format="json") for name in ("number", "text", "object"))
    found = entries(inspect(folder, values, "--values").stdout)
    assert found["number"].startswith("21.5 (it has no fields")
    assert found["text"].startswith('"on" (it has no fields')
    assert (found["object"], found["${object.a}"]) == ("(it has fields)", "x" + "é" * 99)


@pytest.mark.parametrize("flag, ending", [("--values", signal.SIGINT), ("--preview", signal.SIGTERM)])
def test_a_signal_leaves_no_command_running(folder, flag, ending):
    (folder / "p.toml").write_text(
        page("'${v}'") + value("v", command="echo $$ >new; mv new pid; exec sleep 999", timeout="1h"))
    with subprocess.Popen([BIN / "lcdpages", "--config", "p.toml", "--socket", "absent", flag], cwd=folder,
                          stderr=subprocess.DEVNULL) as program:
        wait_for((folder / "pid").exists)
        program.send_signal(ending)
        assert program.wait(PATIENCE) == 130
    wait_for(lambda: has_ended(folder / "pid"))


def test_values_asks_the_service_which_reads_the_file_as_it_is_now(daemon, pages, folder):
    ask = [BIN / "lcdpages", "--values"]
    client = {**os.environ, "RUNTIME_DIRECTORY": str(folder), "WHO": "client"}
    program = pages(daemon, page("'a'"), RUNTIME_DIRECTORY=str(folder), WHO="service")
    shows(daemon, "a")
    assert run(*ask, env=client).stderr == ""
    program.config.write_text(value("who", command="echo $WHO") + page("'a'"))
    result = run(*ask, env=client, check=True)
    assert entries(result.stdout)["who"] == "service" and "systemctl reload" in result.stderr
    program.reload(program.config.read_text())
    wait_for(lambda: run(*ask, env=client).stderr == "")
    assert entries(run(*ask, "--config", program.config, env=client).stdout)["who"] == "client"

    program.config.write_text(value("v", command="echo $$ >new; mv new pid; exec sleep 999", timeout="1h"))
    with subprocess.Popen(ask, env=client) as leaving:
        wait_for((folder / "pid").exists)
        leaving.kill()
    wait_for(lambda: has_ended(folder / "pid"))

    program.config.write_text("\nwrong")
    result = run(*ask, env=client)
    assert result.returncode == 78 and "pages.toml:2:" in result.stderr
    shows(daemon, "a")


def listed_after_a_slow_start(folder, server, config):
    """The server answers later than a stream may, but before it counts as hanging."""
    (folder / "p.toml").write_text(config)
    command = [BIN / "lcdpages", "--config", "p.toml", "--socket", "absent", "--values"]
    options = {"cwd": folder, "env": {**os.environ, **no_buses(folder)}, "stdout": subprocess.PIPE}
    with contextlib.ExitStack() as until_the_end:
        with stopped(server):
            program = until_the_end.enter_context(running(*command, **options, text=True))
            with pytest.raises(subprocess.TimeoutExpired):
                program.wait(2.5)
        return entries(program.communicate(timeout=PATIENCE)[0])


def test_values_waits_for_a_slow_mpd(folder):
    with Mpd(folder) as mpd:
        mpd.add_song("one.wav", title="One")
        mpd.start().play("one.wav")
        listed = listed_after_a_slow_start(folder, mpd, mpd.section + page("'${player.title}'"))
    assert (listed["player.state"], listed["player.title"]) == ("playing", "One")


def test_values_waits_for_a_slow_broker_and_then_for_its_message(folder, broker):
    broker.observe().publish("door", "shut", retain=True)
    assert broker.retained() == {"door": b"shut"}
    config = broker.section() + value("door", topic="door") + page("'${door}'")
    assert listed_after_a_slow_start(folder, broker, config)["door"] == "shut"


@pytest.mark.parametrize("section", ["[player]", "[mqtt]\nbroker = 'mqtt://127.0.0.1'\nuser = 'lcd'"])
def test_the_check_warns_of_a_password_that_all_can_read(folder, section):
    file, own_file = folder / "pages.toml", folder / "password"
    own_file.write_text("secret\n")
    for setting, holder in [(f"password_file = '{own_file}'", own_file), ("password = 'secret'", file)]:
        file.write_text(f"{section}\n{setting}\n")
        file.chmod(0o644)
        for mode, warns in [(0o644, True), (0o640, False)]:
            holder.chmod(mode)
            result = run(BIN / "lcdpages", "--check-config", "--config", file, check=True)
            assert (f"every user can read the password in {holder};" in result.stderr) == warns
            assert len(result.stderr.splitlines()) == int(warns)
