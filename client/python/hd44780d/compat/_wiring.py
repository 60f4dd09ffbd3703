"""Keeps a script from touching the display's pins and bus, while its other hardware goes on working.

A script makes objects for its pins before it gives them to the LCD's class, and making one takes the pin.
So here such an object is really made only when the script first uses it. The display's never are.
"""
import contextlib
import importlib
import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any, NamedTuple

from ..errors import InvalidError


class WiringModule(NamedTuple):
    package: str  # To install, if the script needs the real one.
    classes: tuple[str, ...] = ()  # That take a pin or a bus when they are made.
    harmless: tuple[str, ...] = ()  # Functions that have nothing to do if the module is absent.


_BLINKA = "Adafruit-Blinka"
WIRING_MODULES = {
    "RPi": WiringModule("RPi.GPIO"),
    "RPi.GPIO": WiringModule("RPi.GPIO", harmless=("setmode", "getmode", "setwarnings", "cleanup")),
    "pigpio": WiringModule("pigpio", classes=("pi",)),
    "board": WiringModule(_BLINKA, harmless=("I2C", "STEMMA_I2C", "SPI")),
    "busio": WiringModule(_BLINKA, classes=("I2C", "SPI")),
    "digitalio": WiringModule(_BLINKA, classes=("DigitalInOut",)),
    "pwmio": WiringModule(_BLINKA, classes=("PWMOut",)),
    "adafruit_mcp230xx": WiringModule("adafruit-circuitpython-mcp230xx"),
    "adafruit_mcp230xx.mcp23008": WiringModule("adafruit-circuitpython-mcp230xx", classes=("MCP23008",)),
    "adafruit_mcp230xx.mcp23017": WiringModule("adafruit-circuitpython-mcp230xx", classes=("MCP23017",)),
    "Adafruit_GPIO": WiringModule("Adafruit-GPIO"),
    "Adafruit_GPIO.MCP230xx": WiringModule("Adafruit-GPIO", classes=("MCP23008", "MCP23017")),
    "Adafruit_GPIO.PCF8574": WiringModule("Adafruit-GPIO", classes=("PCF8574",)),
}
_ENDINGS = ("deinit", "stop", "close", "__del__")


class _Waiting:
    """The first base of an object that is not yet made. Any use makes it, and gives it its own class."""

    def __getattribute__(self, name: str) -> Any:
        if name in _ENDINGS:
            return lambda: None
        # An expander's get_pin() only wraps the expander.
        if not name.startswith("__") and name != "get_pin":
            _make(self)
        return object.__getattribute__(self, name)

    def __setattr__(self, name: str, value: object) -> None:
        _make(self)
        setattr(self, name, value)

    def __del__(self) -> None:
        pass


def take_for_display(*things: object) -> None:
    """From now on, a use of these raises."""
    for thing in things:
        if isinstance(thing, _Waiting):
            vars(thing)["_making"] = _refuse


def defer_classes(module: ModuleType, names: tuple[str, ...]) -> None:
    for name in names:
        if isinstance(kind := getattr(module, name, None), type):
            _defer(kind)


def fill_stand_in(module: ModuleType, absence: BaseException) -> None:
    """For a module that is not installed. It serves to name wiring, and raises for anything else."""
    wiring = WIRING_MODULES[module.__name__]

    def refuse(*_: object, **__: object) -> None:
        raise ImportError(f"the script uses {module.__name__} for more than the display; install "
                          f"{wiring.package} for that ({absence})")

    def attribute(name: str) -> object:
        if name.startswith("__") or f"{module.__name__}.{name}" in WIRING_MODULES:
            raise AttributeError(name)
        return _Name(refuse)
    vars(module).update({name: type(name, (), {"__init__": refuse, "get_pin": lambda *_: _Name(refuse)})
                         for name in wiring.classes})
    vars(module).update({name: lambda *_, **__: _Name(refuse) for name in wiring.harmless})
    vars(module).update(__getattr__=attribute, __path__=[])
    defer_classes(module, wiring.classes)


def set_pin_numbering(mode: object = "BCM", imports: bool = False) -> None:
    """The real libraries do this, and scripts rely on it for their own pins. It touches none."""
    with contextlib.suppress(ImportError, RuntimeError):
        gpio = importlib.import_module("RPi.GPIO") if imports else sys.modules.get("RPi.GPIO")
        if gpio is not None and gpio.getmode() is None:
            gpio.setmode(getattr(gpio, mode) if isinstance(mode, str) else mode)


class _Name:
    """Such as board.D22 or GPIO.BCM, of a module that is not installed."""

    def __init__(self, refuse: Callable[..., None]) -> None:
        self._refuse = refuse

    def __getattr__(self, name: str) -> "_Name":
        if name.startswith("_"):
            raise AttributeError(name)
        return self

    def __call__(self, *_: object, **__: object) -> None:
        self._refuse()


def _defer(kind: Any) -> None:
    make = kind.__init__
    waiting = type(kind.__name__, (_Waiting, kind), {})

    def wait(self: Any, *arguments: object, **keywords: object) -> None:
        def make_now() -> None:
            object.__setattr__(self, "__class__", kind)
            make(self, *arguments, **keywords)
        # A script's subclass is not for the display, and neither is a PWM output that starts at once.
        if type(self) is not kind or keywords.get("duty_cycle"):
            make(self, *arguments, **keywords)
            return
        vars(self)["_making"] = make_now
        self.__class__ = waiting
    kind.__init__ = wait


def _make(thing: _Waiting) -> None:
    vars(thing)["_making"]()


def _refuse() -> None:
    raise InvalidError("this pin or chip belongs to the display, so only the daemon may use it; use the "
                       "LCD's methods for the backlight, and name buttons under [keys] in the daemon's "
                       "configuration")
