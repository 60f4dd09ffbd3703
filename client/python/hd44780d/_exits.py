"""Lets objects send what they have held back when the program ends."""
import atexit
import functools
import os
import sys
import weakref
from typing import Protocol


class _Endable(Protocol):
    def end(self) -> None: ...


_objects: weakref.WeakSet[_Endable] = weakref.WeakSet()


def end_at_exit(thing: _Endable) -> None:
    _objects.add(thing)


def expect_exit_without_atexit() -> None:
    """A child of multiprocessing ends so. It drops its finalizers as it starts, so call this after that."""
    if "multiprocessing.util" in sys.modules and sys.modules["multiprocessing"].parent_process():
        _add_finalizer(os.getpid())


@functools.cache
def _add_finalizer(once_for_pid: int) -> None:
    sys.modules["multiprocessing.util"].Finalize(None, _end_all, exitpriority=0)


@atexit.register
def _end_all() -> None:
    for thing in list(_objects):
        thing.end()
