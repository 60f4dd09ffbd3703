"""Players on a bus of the test's own: the real mpDris2, and stand-ins made with python3-dbusmock."""
import os
import subprocess
import sys

import dbus

from harness import PATIENCE, wait_for

MOCK = "org.freedesktop.DBus.Mock"
MPRIS_PATH = "/org/mpris/MediaPlayer2"
MPRIS_PLAYER = "org.mpris.MediaPlayer2.Player"
CONTROLS = ["Play", "Pause", "Stop", "Next", "Previous"]


class BusProgram:
    """Runs until stop(), or as a context manager. It is ready when it owns `name`."""

    def __init__(self, bus, name, command):
        env = {**os.environ, "DBUS_SESSION_BUS_ADDRESS": bus.address, "DBUS_SYSTEM_BUS_ADDRESS": bus.address}
        self.name, self.connection = name, dbus.bus.BusConnection(bus.address)
        self.connection.set_exit_on_disconnect(False)
        self.process = subprocess.Popen(command, env=env, stdout=subprocess.DEVNULL)

        def has_name():
            assert self.process.poll() is None, f"{command} has ended"
            return self.connection.name_has_owner(name)
        try:
            wait_for(has_name, name)
        except BaseException:
            self.stop()
            raise

    def stop(self):
        self.process.kill()
        self.process.wait(PATIENCE)
        self.connection.close()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()


def mpdris2(bus, mpd, program="mpd"):
    """Puts an Mpd with a TCP port on the bus, as org.mpris.MediaPlayer2.PROGRAM."""
    name = f"org.mpris.MediaPlayer2.{program}"
    config = mpd.folder / f"{program}.conf"
    config.write_text("[Bling]\nmmkeys = False\nnotify = False\n")
    return BusProgram(bus, name, ["mpDris2", "--config", config, "--host", "127.0.0.1", f"--port={mpd.port}",
                                  f"--bus-name={name}", f"--music-dir={mpd.folder}/music"])


class Mock(BusProgram):
    def __init__(self, bus, name, path, interface, *flags):
        super().__init__(bus, name, [sys.executable, "-m", "dbusmock", *flags, name, path, interface])
        self.root = path

    def at(self, path):
        return dbus.Interface(self.connection.get_object(self.name, path), MOCK)

    def add(self, path, interface, properties, methods=()):
        """A method is a name, or a name and its signature."""
        pairs = [(method, "") if isinstance(method, str) else method for method in methods]
        self.at(self.root).AddObject(path, interface, dbus.Dictionary(properties, "sv"),
                                     dbus.Array([(*pair, "", "") for pair in pairs], "(ssss)"))

    def change(self, path, interface, **properties):
        for name, value in properties.items():
            self.at(path).Set(interface, name, value, dbus_interface=dbus.PROPERTIES_IFACE)

    def calls(self, path):
        """Each as its method's name and its arguments."""
        return [(method, *arguments) for _, method, arguments in self.at(path).GetCalls()]


class Shairport(Mock):
    """As in mpris-service.c and dbus-service.c of shairport-sync, which never sets Position."""

    PATH, REMOTE = "/org/gnome/ShairportSync", "org.gnome.ShairportSync.RemoteControl"

    def __init__(self, bus):
        super().__init__(bus, "org.mpris.MediaPlayer2.ShairportSync", "/", "org.example.Root")
        self.add(self.PATH, self.REMOTE, {"ProgressString": ""}, [("SetAirplayVolume", "d")])
        self.add(MPRIS_PATH, MPRIS_PLAYER,
                 {"PlaybackStatus": "Stopped", "Metadata": dbus.Dictionary({}, "sv"), "Volume": 0.8,
                  "Position": dbus.Int64(0)}, [*CONTROLS, "PlayPause"])

    def tell(self, **properties):
        self.change(MPRIS_PATH, MPRIS_PLAYER, **properties)

    def tell_progress(self, start, seconds, length):
        frames = [(start + 44100 * time) % 2**32 for time in (0, seconds, length)]
        self.change(self.PATH, self.REMOTE, ProgressString="/".join(map(str, frames)))


class Bluez(Mock):
    """With the objects of BlueZ's doc/media-api.txt."""

    DEVICE = "/org/bluez/hci0/dev_00_00_5E_00_53_01"
    PLAYER = (f"{DEVICE}/player0", "org.bluez.MediaPlayer1")
    TRANSPORT = (f"{DEVICE}/sep1/fd0", "org.bluez.MediaTransport1")
    MANAGER = "org.freedesktop.DBus.ObjectManager"

    def __init__(self, bus):
        super().__init__(bus, "org.bluez", "/", "org.example.Root", "--is-object-manager")

    def appear(self, place, **properties):
        path, interface = place
        properties["Device"] = dbus.ObjectPath(self.DEVICE)
        self.add(path, interface, properties, CONTROLS if place == self.PLAYER else ())
        self.at("/").EmitSignal(self.MANAGER, "InterfacesAdded", "oa{sa{sv}}",
                                [dbus.ObjectPath(path), {interface: dbus.Dictionary(properties, "sv")}])

    def vanish(self, place):
        path, interface = place
        self.at("/").RemoveObject(path)
        self.at("/").EmitSignal(self.MANAGER, "InterfacesRemoved", "oas",
                                [dbus.ObjectPath(path), [interface]])
