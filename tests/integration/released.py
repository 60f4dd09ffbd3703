"""Records what a release does, for test_released.py to hold every later build to.

    HD44780D_BIN=FOLDER python3 tests/integration/released.py tests/released/VERSION

Run it once, on the release's own build and with its own Python package. In that folder it reads
steps.txt, state-steps.txt, page-steps.txt, and the files under config and pages.
"""
import contextlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import released_files
import released_python
from harness import BIN, BUS_OBJECT, PATIENCE, Bus, Daemon, flags_of, lcdctl_commands, run, wait_for

# Of these members only the type is promised: they are counts, prose, paths or drawings.
FREE = {"paints", "version", "config", "hardware", "expires_in", "text", "dots"}


def decoded(text):
    with contextlib.suppress(ValueError):
        return json.loads(text)
    return None


def answer_with_enter(call, daemon, bus):
    """The result of a call that puts a question on the screen."""
    before = daemon.lines()
    with subprocess.Popen(["busctl", f"--address={bus.address}", "--json=short", "call", *BUS_OBJECT, *call],
                          stdout=subprocess.PIPE) as caller:
        wait_for(lambda: daemon.lines() != before, "the question")
        daemon.do("press enter")
        return json.loads(caller.communicate(timeout=PATIENCE)[0])["data"]


def outcome_of(step, daemon, client, bus):
    kind, _, rest = step.partition(" ")
    if kind == "socket":
        word, _, more = client.ask(rest).partition(" ")
        return [word, more.split()[0] if word == "error" else decoded(more)]
    if kind == "dbus":
        return bus.call(*shlex.split(rest))
    if kind == "dbus-answer":
        return answer_with_enter(shlex.split(rest), daemon, bus)
    if kind == "dbus-refusal":
        return bus.busctl("call", *BUS_OBJECT, *shlex.split(rest)).returncode
    if kind == "property":
        return decoded(bus.busctl("get-property", *BUS_OBJECT, rest).stdout)
    if kind == "dbus-error":
        return re.search(r"io\.hd44780d1\.Error\.\w+", bus.send(*rest.split()).stderr)[0]
    result = run("bash", "-c", step, cwd=daemon.folder,
                 env={"PATH": f"{BIN}:{os.environ['PATH']}", "LCDCTL_SOCKET": daemon.socket})
    return [result.returncode, decoded(result.stdout)]


def glass_of(daemon):
    screen = daemon.query("show")
    return {key: screen[key] for key in ("lines", "display", "backlight", "cursor")}


def play(steps, daemon, bus):
    """Each step, its reply or exit status, and the screen that it leaves."""
    with daemon.connect() as client:
        for step in steps:
            yield {"step": step, "outcome": outcome_of(step, daemon, client, bus), "glass": glass_of(daemon)}


def broken_promises(then, now, where=""):
    """Where `now` lacks something of `then`. Objects may gain members, and lists may gain objects."""
    if isinstance(then, dict) and isinstance(now, dict):
        broken = []
        for key, value in then.items():
            if key not in now or key in FREE and not isinstance(now[key], type(value)):
                broken.append(f"{where}/{key} is gone, or of another type")
            elif key not in FREE:
                broken += broken_promises(value, now[key], f"{where}/{key}")
        return broken
    if isinstance(then, list) and isinstance(now, list):
        if then and all(isinstance(item, dict) for item in then):
            rest = iter(now)
            return [f"{where} lacks {item}" for item in then
                    if all(broken_promises(item, other) for other in rest)][:1]
        if len(then) == len(now):
            return [found for pair in zip(then, now) for found in broken_promises(*pair, where)]
    return [] if then == now else [f"{where} was {then!r}, and is {now!r}"]


def all_flags():
    return {**{program: sorted(flags_of(BIN / program)) for program in ("hd44780d", "lcdctl", "lcdpages")},
            **{name: sorted(flags_of(BIN / "lcdctl", name)) for name in lcdctl_commands()}}


def scripts_in(path):
    """A blank line starts a new daemon."""
    return [block.splitlines() for block in path.read_text().split("\n\n")]


def save(path, items):
    path.write_text("".join(json.dumps(item, ensure_ascii=False) + "\n" for item in items))


def load(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


@contextlib.contextmanager
def daemon_on_bus(folder):
    bus = Bus(folder)
    bus.start()
    daemon = Daemon(folder, "--dbus", "session", env=bus.env)
    try:
        daemon.ready()
        bus.wait_for_name()
        yield daemon, bus
        daemon.stop()
    finally:
        daemon.kill()
        bus.stop()


def record(release):
    save(release / "flags.jsonl", all_flags().items())
    save(release / "python.jsonl", released_python.interface().items())
    save(release / "screens.jsonl", released_files.record_configurations(release))
    save(release / "page-steps.jsonl", released_files.record_pages(release))
    results = []
    for steps in scripts_in(release / "steps.txt"):
        with tempfile.TemporaryDirectory() as name, daemon_on_bus(Path(name)) as (daemon, bus):
            results += play(steps, daemon, bus)
    save(release / "steps.jsonl", results)

    writing, reading = scripts_in(release / "state-steps.txt")
    with tempfile.TemporaryDirectory() as name:
        with daemon_on_bus(Path(name)) as (daemon, bus):
            list(play(writing, daemon, bus))
        shutil.copy(daemon.socket + ".state", release / "main.state")
        with daemon_on_bus(Path(name)) as (daemon, bus):
            save(release / "state-steps.jsonl", play(reading, daemon, bus))


if __name__ == "__main__":
    record(Path(sys.argv[1]))
