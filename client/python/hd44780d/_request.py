"""Spells requests so that no text can become another request, an option or an argument."""
import re
from collections.abc import Iterable
from datetime import timedelta

from .errors import InvalidError

_TEXT_OPTIONS = {"title", "value", "characters", "yes", "no", "unit"}
_UNSAFE_IN_TEXT = rb"[\x00-\x1f\x7f\\]"
_UNSAFE_IN_ITEM = rb"[\x00-\x20\x7f\\=]"


def _spelled(value: object) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, timedelta):
        return str(value.total_seconds())
    return str(value)


def _word(value: object, what: str) -> bytes:
    word = _spelled(value)
    if not word or not word.isprintable() or " " in word or "=" in word:
        raise InvalidError(f"{what} must be one word, not {word!r}")
    return word.encode()


def _escaped(value: object, unsafe: bytes) -> bytes:
    if isinstance(value, (bytes, bytearray)):
        data = bytes(value)
    else:
        # A file name's stray bytes go as they were. Any other half of a pair is no character.
        data = re.sub("[\ud800-\udc7f\udd00-\udfff]", "\ufffd", str(value)).encode(errors="surrogateescape")
    return re.sub(unsafe, lambda byte: b"\\x%02x" % byte[0][0], data)


def _item(value: object) -> bytes:
    item = _escaped(value, _UNSAFE_IN_ITEM)
    if not item:
        raise InvalidError("an item of the menu is empty; give each item a text")
    return item


def request(verb: str, *arguments: object, text: object = None, items: Iterable[object] = (),
            options: dict[str, object] | None = None) -> bytes:
    """One line, with its end. An option that is None is left out."""
    words = [verb.encode()]
    for name, value in (options or {}).items():
        if value is None:
            continue
        if name not in _TEXT_OPTIONS:
            words.append(name.encode() + b"=" + _word(value, name))
        elif value != "":
            words.append(name.encode() + b"=" + _item(_spelled(value)))
    tail = [_word(argument, f"an argument of {verb}") for argument in arguments]
    if text is None:
        texts = [_item(item) for item in items]
    else:
        texts = [_escaped(text, _UNSAFE_IN_TEXT)]
    if texts:
        words.append(b"escapes=on")
    if tail or texts:
        words += [b"--", *tail, *texts]
    return b" ".join(words) + b"\n"
