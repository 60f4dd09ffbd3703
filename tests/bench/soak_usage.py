"""What a process holds, and whether that stays flat, for soak.py."""
import contextlib
import os
import statistics
import time
from pathlib import Path
from typing import NamedTuple

import workbench  # noqa: F401 It makes harness importable.
from harness import process_status

MEMORY = "private KiB"
MOST_MEMORY_GROWTH = 1.1  # The heap keeps its peak, which random clients raise now and then.


class Trend(NamedTuple):
    name: str
    early: int
    late: int
    is_flat: bool

    def __str__(self):
        return f"{self.name}: {self.early} early, {self.late} late: {'flat' if self.is_flat else 'GROWS'}"


def states_of_children(pid):
    states = []
    for path in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):  # It has ended meanwhile.
            state, parent = (path / "stat").read_bytes().rpartition(b")")[2].split()[:2]
            if int(parent) == pid:
                states.append(state)
    return states


def usage_now(pid):
    children = states_of_children(pid)
    return {MEMORY: int(process_status(pid, "RssAnon")), "descriptors": len(os.listdir(f"/proc/{pid}/fd")),
            "threads": int(process_status(pid, "Threads")), "children": len(children),
            "zombies": children.count(b"Z")}


def at_rest(pid):
    """The least of each figure over a second or so, since commands and clients come and go."""
    looks = []
    for _ in range(12):
        looks.append(usage_now(pid))
        time.sleep(0.1)
    return {name: min(look[name] for look in looks) for name in looks[0]}


def text_of(sample):
    return ", ".join(f"{figure} {name}" for name, figure in sample.items())


def trends(samples):
    """Compares the last quarter with the second. In the first, caches fill and libraries load."""
    quarter = len(samples) // 4
    for name in samples[0]:
        figures = [sample[name] for sample in samples]
        early, late = max(figures[quarter:2 * quarter]), figures[-quarter:]
        if name == MEMORY:
            yield Trend(name, early, max(late), max(late) <= early * MOST_MEMORY_GROWTH)
        else:
            usual = statistics.median_low(late)
            yield Trend(name, early, usual, usual <= early)
