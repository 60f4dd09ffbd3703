"""Fails on an include that points the wrong way. docs/architecture.md gives the reasons."""
import re
import sys
from pathlib import Path

# A folder may include itself and those of earlier ranks in its part. "" is the part's own top.
RANKS = {
    "lib": ["base", "screen", "protocol", "text", "settings scene", "menu", "bus", "gpio i2c",
            "backlight keys", "controller", "simulator"],
    "daemon": ["runtime", "config", "module", "display", "socket dbus lcdproc", ""],
    "client": ["common", "lcdctl lcdpages"],
}
# What drives the module knows nothing of what it shows.
CONTENT = {"protocol", "text", "settings", "scene", "menu"}
DAEMON_ONLY = re.compile(r"systemd/|spdlog/")


def rank_of(part: str, folder: str) -> int | None:
    return next((rank for rank, names in enumerate(RANKS[part]) if folder in names.split(" ")), None)


def folder_of(path: Path) -> str:
    return path.parts[0] if len(path.parts) > 1 else ""


def objection(root: Path, part: str, folder: str, header: str) -> str | None:
    """Why `folder` of `part` may not include "header"."""
    owner = next((name for name in (part, "lib") if (root / name / header).is_file()), None)
    if owner is None or ".." in header:
        return f"it is not a path from {part}/ or lib/"
    target = folder_of(Path(header))
    if owner != part or target == folder:
        return None
    own, other = rank_of(part, folder), rank_of(part, target)
    if own is None or other is None:
        return "tools/check_includes.py gives no rank to one of the two folders"
    hardware = part == "lib" and folder not in CONTENT
    if other >= own or (hardware and target in CONTENT):
        return f"{part}/{folder} must not know of {part}/{target}"
    return None


def check(root: Path) -> list[str]:
    found = []
    for part in RANKS:
        for path in sorted(p for p in (root / part).rglob("*") if p.suffix in (".h", ".cpp")):
            folder = folder_of(path.relative_to(root / part))
            for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
                reason = None
                if match := re.match(r'\s*#\s*include\s*"(.*?)"', line):
                    reason = objection(root, part, folder, match[1])
                elif part == "lib" and line.startswith("#include") and DAEMON_ONLY.search(line):
                    reason = "lib has no D-Bus, systemd or logging"
                if reason:
                    found.append(f"{path.relative_to(root)}:{number}: {line}: {reason}")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(check(Path(sys.argv[1] if sys.argv[1:] else "."))) or None)
