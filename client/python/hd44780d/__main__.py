"""Runs a script that was written for another LCD library, so that it draws through the daemon."""
import argparse
import atexit
import os
import sys
from pathlib import Path
from types import ModuleType

from . import __version__
from .compat import configure
from .compat._imports import LibraryFinder
from .compat._remarks import tell
from .errors import AccessError, ModuleError, UnavailableError


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python3 -m hd44780d", description=__doc__, allow_abbrev=False,
        usage="%(prog)s [OPTION...] SCRIPT [ARGUMENT...]",
        epilog="It knows RPLCD, I2C_LCD_driver, RPi_I2C_driver, lcddriver, drivers, Adafruit_CharLCD and "
               "adafruit_character_lcd.")
    parser.add_argument("--version", action="version", version=f"hd44780d {__version__}")
    parser.add_argument("--socket", metavar="PATH", help="the daemon's socket (default: as for lcdctl)")
    parser.add_argument("--instance", metavar="NAME",
                        help="which display, if you have several (default: main)")
    parser.add_argument("--layer", metavar="NAME",
                        help="write on this layer, which stays when the script ends (default: a layer of the "
                             "script's own)")
    parser.add_argument("--rom-codes", action="store_true",
                        help="send chr(128) to chr(255) as the display's own character codes, as the old "
                             "libraries do (default: accented letters in words show as they are)")
    parser.add_argument("script", metavar="SCRIPT", help="the Python file; it gets the arguments after it")
    return parser


def _split(words: list[str]) -> int:
    """Where the script's own arguments start. argparse would drop a -- among them."""
    at = 0
    while at < len(words) and words[at].startswith("-"):
        at += 2 if words[at] in ("--socket", "--instance", "--layer") else 1
    return at + 1


def main() -> None:
    parser, words = _parser(), sys.argv[1:]
    flags = parser.parse_args(words[:_split(words)])
    try:
        source = Path(flags.script).read_bytes()
    except OSError as error:
        parser.error(f"cannot read {flags.script!r}: {error.strerror}")
    configure(socket=flags.socket and os.path.abspath(flags.socket), instance=flags.instance,
              layer=flags.layer, rom_codes=flags.rom_codes)
    folder = Path(flags.script).resolve().parent
    finder = LibraryFinder(folder)
    sys.meta_path.insert(0, finder)
    sys.argv = [flags.script, *words[_split(words):]]
    if not sys.flags.safe_path:
        sys.path[0] = str(folder)

    script = ModuleType("__main__")
    script.__file__ = path = os.path.abspath(flags.script)
    sys.modules["hd44780d.__main__"], sys.modules["__main__"] = sys.modules["__main__"], script
    try:
        exec(compile(source, path, "exec", dont_inherit=True), vars(script))
    except (AccessError, ModuleError, UnavailableError) as error:  # No line of the script is at fault.
        sys.exit(f"hd44780d: {error}")
    atexit.register(_tell_if_unused, finder)


def _tell_if_unused(finder: LibraryFinder) -> None:
    if not finder.has_served:
        tell("the script has imported no LCD library that hd44780d knows; --help lists them")


if __name__ == "__main__":
    main()
