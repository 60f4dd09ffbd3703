"""Fails on an include that points the wrong way. docs/architecture.md gives the reasons."""
import re
import sys
from pathlib import Path

# A folder may include itself, and the folders of earlier ranks in its part. "" is the part's own top.
RANKS = {
    "lib": [
        ["base"], ["flags", "settings", "protocol"], ["screen"],
        ["content/text"], ["content/scene"], ["content/menu"],
        ["hardware/bus"], ["hardware/gpio", "hardware/i2c"], ["hardware/backlight", "hardware/keys"],
        ["hardware/controller"], ["hardware/simulator"],
        ["runtime"],
    ],
    "daemon": [
        ["config"], ["transports"], ["module"], ["doctor"], ["input"], ["display"],
        ["socket", "dbus", "lcdproc"], [""],
    ],
    "client": [
        ["common"],
        ["lcdpages/file"], ["lcdpages/values"], ["lcdpages/conditions", "lcdpages/players"],
        ["lcdpages/pages", "lcdpages/system"], ["lcdpages/mqtt"], ["lcdpages/actions", "lcdpages/starter"],
        ["lcdpages/alerts", "lcdpages/menus"],
        ["lcdctl", "lcdpages"],
    ],
}
# Whatever their ranks: what these folders of lib may use, beside their own.
SHARED_WITH = {
    "content": {"base", "screen"},
    "hardware": {"base", "screen"},
    "runtime": {"base", "protocol"},
}
# The one include between programs: lcdctl setup writes the configuration through the daemon's model of it.
# The reader is not among these, since lcdctl would start later with the libraries that it needs.
SETUP = Path("client/lcdctl/setup")
LENT_TO_SETUP = {Path("config/config.h"), Path("config/writer.h"), Path("transports/transports.h")}
SYSTEM_SERVICES = re.compile(r"systemd/|spdlog/")


def folder_of(part: str, path: Path) -> tuple[str, int] | None:
    """The ranked folder that holds `path`, and its rank."""
    for rank, folders in enumerate(RANKS[part]):
        for folder in folders:
            if Path(folder) == path.parent or (folder and path.is_relative_to(folder)):
                return folder, rank
    return None


def crosses_halves(source: Path, header: Path) -> bool:
    own, other = source.parts[0], header.parts[0]
    return own in SHARED_WITH and other != own and other not in SHARED_WITH[own]


def objection(root: Path, part: str, source: Path, header: Path) -> str | None:
    """Why `source` of `part` may not include `header`."""
    if header in LENT_TO_SETUP and (part / source).parent == SETUP:
        return None
    owner = next((name for name in (part, "lib") if (root / name / header).is_file()), None)
    if owner is None or ".." in header.parts:
        return f"it is not a path from {part}/ or lib/"
    if owner != part:
        return None
    own, other = folder_of(part, source), folder_of(part, header)
    if own is None or other is None:
        return "tools/check_includes.py gives no rank to one of the two folders"
    if own == other:
        return None
    is_other_program = part == "client" and header.parts[0] not in ("common", source.parts[0])
    crosses = part == "lib" and crosses_halves(source, header)
    if is_other_program or other[1] >= own[1] or crosses:
        return f"{part}/{own[0]} must not know of {part}/{other[0]}"
    return None


def check_file(root: Path, part: str, path: Path) -> list[str]:
    found = []
    source = path.relative_to(root / part)
    is_pure = part == "lib" and source.parts[0] != "runtime"
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        reason = None
        if match := re.match(r'\s*#\s*include\s*"(.*?)"', line):
            reason = objection(root, part, source, Path(match[1]))
        elif is_pure and line.startswith("#include") and SYSTEM_SERVICES.search(line):
            reason = "in lib, only runtime may use systemd or the log"
        if reason:
            found.append(f"{path.relative_to(root)}:{number}: {line}: {reason}")
    return found


def check(root: Path) -> list[str]:
    found = []
    for part in RANKS:
        for path in sorted((root / part).rglob("*")):
            if path.suffix in (".h", ".cpp"):
                found += check_file(root, part, path)
    return found


if __name__ == "__main__":
    sys.exit("\n".join(check(Path(sys.argv[1] if sys.argv[1:] else "."))) or None)
