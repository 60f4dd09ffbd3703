"""What a script has no way to say: which daemon, and which layer."""
import os


class Options:
    socket: str | os.PathLike[str] | None = None
    instance: str | None = None
    layer: str | None = None
    rom_codes: bool = False


options = Options()


def configure(*, socket: str | os.PathLike[str] | None = None, instance: str | None = None,
              layer: str | None = None, rom_codes: bool = False) -> None:
    """Does what the flags of `python3 -m hd44780d` do. Call it before you make the LCD's object."""
    options.socket, options.instance, options.layer, options.rom_codes = socket, instance, layer, rom_codes
