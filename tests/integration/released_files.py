"""The screens that a release's configuration files and pages files give."""
import contextlib
import tempfile
import time
from pathlib import Path

from harness import Board, Daemon, Pages, model_of, wait_for, zone_at

SETTLED = 3  # Seconds for which a page must stand still before it is recorded.


def screens_of(daemon, board, config):
    """What a daemon shows at its start and after a write, and what the module's side sees of it."""
    start = daemon.query("show")
    daemon.lcdctl("write", start["rows"], "Hello")
    status, module = daemon.query("status"), board()
    promised = ["rows", "columns", "keys", "light", "contrast", "color", "simulated"]
    if "\nrom = " in config:
        promised.append("rom")
    return {"start": {key: start[key] for key in ("lines", "backlight", "display")},
            "status": {key: status[key] for key in promised if key in status},
            "glass": status["simulator"]["glass"] if status["simulated"] else module["text"],
            "module": {"light_line": module["high"][16], "light_pin": module["backpack_light_high"],
                       "colour": module["colour"], "contrast": module["contrast"]}}


def start_pages(start, daemon, folder, path):
    """With a file for its values to read, and in a time zone where it is about noon."""
    (folder / "level.txt").write_text("50\n")
    return start(daemon, path.read_text(), TZ=zone_at(12))


def page_of(daemon):
    screen = daemon.query("show")
    # An alert flashes the light.
    return {"lines": screen["lines"],
            "backlight": None if daemon.query("status")["notifications"] else screen["backlight"]}


def settled_page(daemon):
    page, since = None, time.monotonic()

    def stands_still():
        nonlocal page, since
        if (now := page_of(daemon)) != page:
            page, since = now, time.monotonic()
        return time.monotonic() - since > SETTLED
    wait_for(stands_still, "the page to stand still")
    return page


@contextlib.contextmanager
def running_daemon(folder, **options):
    daemon = Daemon(folder, **options)
    try:
        yield daemon.ready()
        daemon.stop()
    finally:
        daemon.kill()


def record_configurations(release):
    for path in sorted(release.glob("config/*")):
        config = path.read_text()
        module, backpack = model_of(config)
        with tempfile.TemporaryDirectory() as name:
            board = Board(Path(name) / "board", khz=190, **module)
            board.fit_backpack(**backpack)
            with running_daemon(Path(name), config=config, env=board.env) as daemon:
                yield path.name, screens_of(daemon, board, config)


def record_pages(release):
    """Each line of page-steps.txt names a file, and how many screens the key down leads through."""
    for line in (release / "page-steps.txt").read_text().splitlines():
        file, count = line.split()
        with tempfile.TemporaryDirectory() as name, running_daemon(Path(name)) as daemon:
            folder, screens = Path(name), []
            program = start_pages(lambda *given, **env: Pages(folder, *given, **env), daemon, folder,
                                  release / "pages" / file)
            for _ in range(int(count)):
                screens.append(settled_page(daemon))
                daemon.do("press down")
            program.stop()
        yield file, screens
