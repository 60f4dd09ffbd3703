"""The public names of the Python package with their signatures, and what may not change in them."""
import inspect
import re
import sys

from harness import SOURCE

sys.path.insert(0, str(SOURCE / "client/python"))
import hd44780d  # noqa: E402

SPECIAL_METHODS = {"__init__", "__enter__", "__exit__", "__iter__", "__next__"}
BY_POSITION = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
VARIADIC = ("VAR_POSITIONAL", "VAR_KEYWORD")


def default_of(parameter):
    """Without a function's address, which differs in each run."""
    if parameter.default is parameter.empty:
        return None
    return re.sub(r" at 0x\w+", "", repr(parameter.default))


def description(thing):
    if isinstance(thing, property):
        return {"kind": "property", "writable": thing.fset is not None}
    if inspect.isclass(thing):
        bases = [base.__name__ for base in thing.__mro__[1:] if not base.__name__.startswith("_")]
        return {"kind": "class", "bases": bases}
    if inspect.isfunction(thing):
        return {"kind": "function", "parameters": [
            {"name": parameter.name, "kind": parameter.kind.name,
             "default": default_of(parameter)}
            for parameter in inspect.signature(thing).parameters.values()]}
    return {"kind": "value"}


def interface():
    """Each public name, and each public member that the package gives a class."""
    found = {"__version__": description(hd44780d.__version__)}
    for name in hd44780d.__all__:
        thing = getattr(hd44780d, name)
        found[name] = description(thing)
        for owner in reversed(getattr(thing, "__mro__", [])):
            if not owner.__module__.startswith("hd44780d"):
                continue
            for member, value in {**inspect.get_annotations(owner), **vars(owner)}.items():
                if member in SPECIAL_METHODS or not member.startswith("_"):
                    found[f"{name}.{member}"] = description(value)
    return found


def takes_every_old_call(then, now):
    by_name = {parameter["name"]: parameter for parameter in now}
    for place, old in enumerate(then):
        if old["kind"] in VARIADIC:
            if old["kind"] not in [new["kind"] for new in now]:
                return False
            continue
        new = by_name.get(old["name"])
        if new is None or new["kind"] not in (old["kind"], "POSITIONAL_OR_KEYWORD"):
            return False
        if old["kind"] in BY_POSITION and now.index(new) != place:
            return False
        if old["default"] not in (None, new["default"]):
            return False
    old_names = [old["name"] for old in then]
    return all(new["name"] in old_names or new["default"] or new["kind"] in VARIADIC for new in now)


def is_kept(then, now):
    if now is None or now["kind"] != then["kind"]:
        return False
    if then["kind"] == "property":
        return now["writable"] or not then["writable"]
    if then["kind"] == "class":
        return set(then["bases"]) <= set(now["bases"])
    if then["kind"] == "function":
        return takes_every_old_call(then["parameters"], now["parameters"])
    return True


def broken_promises(then, now):
    return [f"{name} was {old}, and is {now.get(name)}" for name, old in then.items()
            if not is_kept(old, now.get(name))]
