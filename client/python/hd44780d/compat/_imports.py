"""Gives a script our modules when it imports its LCD library."""
import contextlib
import importlib
import importlib.util
import inspect
import sys
import traceback
from collections.abc import Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType

from ._wiring import WIRING_MODULES, defer_classes, fill_stand_in, set_pin_numbering

_ADVICE = "the manual's page on Python scripts lists what works"
_PACKAGES = ("RPLCD", "adafruit_character_lcd")
# People copy these into any folder, and change the letter case.
_FILES = {name.lower(): name for name in
          ("I2C_LCD_driver", "RPi_I2C_driver", "lcddriver", "Adafruit_CharLCD", "Adafruit_CharLCDPlate")}
# Anything may have one of these names, so the file's text decides.
_COMMON_NAMES = ("drivers", "i2c_dev")


class LibraryFinder(MetaPathFinder):
    def __init__(self, folder_of_script: Path) -> None:
        self.has_served = False
        self._folder = folder_of_script

    def find_spec(self, name: str, path: Sequence[str] | None,
                  target: ModuleType | None = None) -> ModuleSpec | None:
        if name.startswith("hd44780d."):
            return None
        if name in WIRING_MODULES:
            return self._spec_of_wiring(name, self._usual_spec(name, path))
        ours = self._our_name_for(name, path)
        if ours is None:
            return None
        self.has_served = True
        return ModuleSpec(name, _OurLoader(ours), is_package=True)

    def _usual_spec(self, name: str, path: Sequence[str] | None) -> ModuleSpec | None:
        specs = (finder.find_spec(name, path) for finder in sys.meta_path if finder is not self)
        return next(filter(None, specs), None)

    def _spec_of_wiring(self, name: str, usual: ModuleSpec | None) -> ModuleSpec | None:
        """Only the script gets a stand-in. A library may be trying which of several modules is there."""
        files = (Path(frame.f_code.co_filename) for frame, _ in traceback.walk_stack(inspect.currentframe()))
        importer = next((file for file in files if file.is_absolute() and file != Path(__file__)), Path("/"))
        is_installed = any(part.endswith("-packages") for part in importer.parts)
        may_stand_in = importer.resolve().is_relative_to(self._folder) and not is_installed
        if usual is None and not may_stand_in:
            return None
        if usual is not None and usual.loader is None:
            return usual  # It is only a folder.
        return ModuleSpec(name, _WiringLoader(usual, may_stand_in))

    def _our_name_for(self, name: str, path: Sequence[str] | None) -> str | None:
        parts = name.split(".")
        for package in _PACKAGES:
            if package in parts:
                return _our_name_in_package(package, name)
        last = parts[-1].lower()
        if last not in _FILES and last not in _COMMON_NAMES:
            return None
        usual = self._usual_spec(name, path)
        if last in _FILES:
            return None if _is_folder_of_the_script(usual, last) else _FILES[last]
        if usual is None:
            return "drivers" if parts[0] == "drivers" and parts[1:] in ([], ["i2c_dev"]) else None
        text = _text_of(usual)
        if "def lcd_display_string" not in text:
            return None
        return "drivers" if "SESSION_STATE_BACKLIGHT" in text else "lcddriver"  # Older copies are like that.


class _OurLoader(Loader):
    def __init__(self, name: str) -> None:
        self._name = name

    def exec_module(self, module: ModuleType) -> None:
        ours = importlib.import_module(f"{__package__}.{self._name}")
        vars(module).update({name: value for name, value in vars(ours).items()
                             if not name.startswith("_") or name in ("__all__", "__version__", "__doc__")})

        def absent(name: str) -> None:
            raise AttributeError(f"hd44780d's {self._name} has no {name!r}; {_ADVICE}")
        vars(module)["__getattr__"] = absent
        if self._name == "Adafruit_CharLCD":
            set_pin_numbering(imports=True)


class _WiringLoader(Loader):
    def __init__(self, usual: ModuleSpec | None, may_stand_in: bool) -> None:
        self._usual = usual
        self._may_stand_in = may_stand_in

    def exec_module(self, module: ModuleType) -> None:
        """Blinka and RPi.GPIO raise on a board that they do not know."""
        name = module.__name__
        try:
            if self._usual is None or self._usual.loader is None:
                raise ModuleNotFoundError(f"no module named {name}")
            real = sys.modules[name] = importlib.util.module_from_spec(self._usual)
            self._usual.loader.exec_module(real)
            defer_classes(real, WIRING_MODULES[name].classes)
        except (ImportError, RuntimeError) as absence:
            if not self._may_stand_in:
                raise
            sys.modules[name] = module
            fill_stand_in(module, absence)


def _our_name_in_package(package: str, name: str) -> str:
    """It may lie in a folder of the script's."""
    ours = package + name.rpartition(package)[2]
    with contextlib.suppress(ModuleNotFoundError):
        if importlib.util.find_spec(f"{__package__}.{ours}"):
            return ours
    raise ModuleNotFoundError(f"hd44780d has no replacement for {name}; {_ADVICE}", name=name)


def _is_folder_of_the_script(spec: ModuleSpec | None, name: str) -> bool:
    """As in `from lcddriver import lcddriver`. The file in it gets replaced when it is imported."""
    folders = (spec.submodule_search_locations or []) if spec else []
    return any(file.stem.lower() == name for folder in folders for file in Path(folder).glob("*.py"))


def _text_of(spec: ModuleSpec) -> str:
    try:
        return Path(spec.origin or "").read_text(errors="replace")
    except OSError:
        return ""
