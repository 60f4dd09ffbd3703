"""Every release's interface and files, as tests/released has them. These tests are never removed."""
import json
import re
import time
from pathlib import Path

import pytest

import released
import released_files
import released_python
from harness import BIN, BUS_OBJECT, SOURCE, bus_members, run, wait_for

RELEASES = sorted(path for path in (SOURCE / "tests/released").iterdir() if path.is_dir())
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def each_record(name):
    """One case for each line of that file, in the releases that have it."""
    return pytest.mark.parametrize("release, subject, then", [
        pytest.param(release, subject, then, id=f"{release.name}-{subject}")
        for release in RELEASES if (release / name).exists()
        for subject, then in released.load(release / name)])


def replay(steps, recorded, daemon, bus):
    for now in released.play(steps, daemon, bus):
        then = next(recorded)
        assert released.broken_promises(then, now) == [], then["step"]


@each_release
@pytest.mark.one_thread
def test_requests_commands_and_calls_mean_what_they_did(release, bus, launch):
    recorded = iter(released.load(release / "steps.jsonl"))
    for steps in released.scripts_in(release / "steps.txt"):
        daemon = launch("--dbus", "session", env=bus.env).ready()
        bus.wait_for_name()
        replay(steps, recorded, daemon, bus)
        daemon.stop()
    assert list(recorded) == []


@each_release
def test_every_command_and_flag_is_still_there(release):
    today = released.all_flags()
    for command, flags in released.load(release / "flags.jsonl"):
        assert set(flags) <= set(today[command]), command


@each_release
def test_every_bus_member_is_still_there(release, on_bus, bus):
    live = run("busctl", f"--address={bus.address}", "--xml-interface", "introspect", *BUS_OBJECT[:2]).stdout
    then = bus_members((release / "io.hd44780d1.Display.xml").read_text())
    assert then and [member for member in then if member not in bus_members(live)] == []


@each_release
def test_its_state_file_opens_whole(release, launch):
    state = json.loads((release / "main.state").read_text())
    state["saved"].update(boot="another", calendar=time.time())  # Or its ttls would have run out.
    daemon = launch().ready()
    daemon.stop()
    Path(daemon.socket + ".state").write_text(json.dumps(state))
    daemon.start()
    steps = released.scripts_in(release / "state-steps.txt")[1]
    replay(steps, iter(released.load(release / "state-steps.jsonl")), daemon.ready(), None)


@pytest.mark.parametrize("path", [path for release in RELEASES for path in sorted(release.glob("config/*"))],
                         ids=lambda path: f"{path.parents[1].name}-{path.stem}")
def test_its_configurations_drive_their_modules(board_for, launch, path):
    config = path.read_text()
    size = re.search(r'^size = "(.*)"', config, re.M)[1]
    board = board_for(config)
    daemon = launch(config=config, env=board.env).ready()
    daemon.lcdctl("write", size[-1], "Hello")
    status = daemon.query("status")
    glass = status["simulator"]["glass"] if status["simulated"] else board.text()
    assert glass[-1].rstrip() == "Hello" and board()["violations"] == {}


@each_record("screens.jsonl")
@pytest.mark.one_thread
def test_its_configurations_give_the_screens_that_they_did(board_for, launch, release, subject, then):
    config = (release / "config" / subject).read_text()
    board = board_for(config)
    now = released_files.screens_of(launch(config=config, env=board.env).ready(), board, config)
    assert released.broken_promises(then, now) == []


@pytest.mark.parametrize("path", [path for release in RELEASES for path in sorted(release.glob("pages/*"))],
                         ids=lambda path: f"{path.parents[1].name}-{path.stem}")
def test_its_pages_files_are_valid(path):
    result = run(BIN / "lcdpages", "--check-config", "--config", path)
    assert result.returncode == 0, result.stderr


@each_record("page-steps.jsonl")
def test_its_pages_give_the_screens_that_they_did(daemon, pages, folder, release, subject, then):
    released_files.start_pages(pages, daemon, folder, release / "pages" / subject)
    for screen in then:
        wait_for(lambda: released_files.page_of(daemon) == screen, screen)
        daemon.do("press down")


@pytest.mark.parametrize("release", [release for release in RELEASES if (release / "python.jsonl").exists()],
                         ids=lambda path: path.name)
def test_every_python_name_can_be_used_as_before(release):
    then = dict(released.load(release / "python.jsonl"))
    assert "Display.write" in then
    assert released_python.broken_promises(then, released_python.interface()) == []


@pytest.mark.parametrize("now, is_broken", [
    (lambda row, text=1, *, layer=None, more=None: None, False),
    (lambda row, text=1, more=None, *, layer=None: None, False),
    (lambda row=1, text=1, layer=None: None, False),
    (lambda line, text=1, *, layer=None: None, True),
    (lambda row, more=None, text=1, *, layer=None: None, True),
    (lambda row, *, text=1, layer=None: None, True),
    (lambda row, text=2, *, layer=None: None, True),
    (lambda row, text=1, *, layer=None, more: None, True),
    (lambda row, text=1: None, True),
    (property(lambda self: None), True)])
def test_the_comparison_of_signatures_allows_only_what_breaks_no_call(now, is_broken):
    then = released_python.description(lambda row, text=1, *, layer=None: None)
    broken = released_python.broken_promises({"f": then}, {"f": released_python.description(now)})
    assert bool(broken) == is_broken


@pytest.mark.parametrize("fault, status", [("fail-calls", 4), ("locked", 77)])
def test_the_exit_statuses_that_need_a_board(board, launch, fault, status):
    config = (RELEASES[0] / "config/generic-2004-blue.toml").read_text()
    if fault == "locked":
        (board.folder / "dev/gpiochip4").chmod(0)
        assert launch(config=config, env=board.env).failure()[0] == status
    else:
        daemon = launch(config=config, env=board.env).ready()
        board("fail-calls", 1000000)
        assert daemon.lcdctl("write", 1, "x").returncode == status


@pytest.mark.parametrize("now", [{"a": 2, "text": "", "b": [{"c": 1}]}, {"a": 1, "b": [{"c": 1}]},
                                 {"a": 1, "text": 0, "b": [{"c": 1}]}, {"a": 1, "text": "", "b": [{"c": 2}]}])
def test_the_comparison_notices_a_loss_and_allows_a_gain(now):
    then = {"a": 1, "text": "words", "b": [{"c": 1}]}
    assert released.broken_promises(then, now)
    assert not released.broken_promises(then, {"a": 1, "text": "", "b": [{"c": 0}, {"c": 1, "d": 2}], "e": 3})
