"""Lets objects drop what a forked child must not share with its parent: sockets, locks and threads."""
import os
import weakref
from typing import Protocol


class _Forkable(Protocol):
    def start_anew_in_child(self) -> None: ...


_objects: weakref.WeakSet[_Forkable] = weakref.WeakSet()


def tell_of_forks(thing: _Forkable) -> None:
    """In no certain order."""
    _objects.add(thing)


def _tell_all() -> None:
    for thing in list(_objects):
        thing.start_anew_in_child()


os.register_at_fork(after_in_child=_tell_all)
