"""Debian's real mpd with silent songs and no sound card, and a radio station for it to play."""
import contextlib
import os
import signal
import struct
import subprocess
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from harness import PATIENCE, Client, free_port, wait_for

RATE = 8000  # Of the songs, which have one channel of 16 bits.


def no_buses(folder):
    """An environment in which lcdpages cannot reach the machine's own buses."""
    return {f"DBUS_{kind}_BUS_ADDRESS": f"unix:path={folder}/no-bus" for kind in ("SYSTEM", "SESSION")}


def quoted(word):
    return '"' + str(word).replace("\\", "\\\\").replace('"', '\\"') + '"'


class Mpd:
    """Add songs and playlists, then start() it. As a context manager, it is stopped at the end.

    It listens on a socket in `folder`, or with `tcp` on a loopback port. `section` is the [player] for it.
    """

    def __init__(self, folder, tcp=False, mixer=True, password=None, sound_card=True):
        self.folder = folder / "mpd"
        for name in ("music", "playlists"):
            (self.folder / name).mkdir(parents=True)
        self.port = free_port() if tcp else None
        self.socket = str(self.folder / "socket")
        self.address = f"127.0.0.1:{self.port}" if tcp else self.socket
        self.section = f'[player]\nmpd = "{self.address}"\n'
        self.output = 'type "null"' if sound_card else f'type "recorder"\npath "{self.folder}/absent/sound"'
        self.mixer, self.password, self.process = mixer, password, None

    def add_song(self, name, seconds=187, title=None, artist=None, album=None):
        """`name` ends in .wav. The file is sparse, so a long song costs nothing."""
        def chunk(kind, data):
            return kind + struct.pack("<I", len(data)) + data + b"\0" * (len(data) % 2)
        tags = b"".join(chunk(kind, text.encode() + b"\0")
                        for kind, text in [(b"INAM", title), (b"IART", artist), (b"IPRD", album)] if text)
        size = int(seconds * RATE) * 2
        head = (b"WAVE" + chunk(b"fmt ", struct.pack("<HHIIHH", 1, 1, RATE, RATE * 2, 2, 16))
                + (chunk(b"LIST", b"INFO" + tags) if tags else b"") + b"data" + struct.pack("<I", size))
        path = self.folder / "music" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(b"RIFF" + struct.pack("<I", len(head) + size) + head)
        os.truncate(path, 8 + len(head) + size)

    def add_playlist(self, name, *songs):
        """Each is a song's name, or a station's URL."""
        (self.folder / "playlists" / f"{name}.m3u").write_text("".join(f"{song}\n" for song in songs))

    def start(self):
        """Returns when it knows its songs. Its queue is empty, and its volume is 100."""
        settings = {"music_directory": self.folder / "music", "playlist_directory": self.folder / "playlists",
                    "db_file": self.folder / "database", "zeroconf_enabled": "no",
                    "bind_to_address": "127.0.0.1" if self.port else self.socket}
        if self.port:
            settings["port"] = self.port
        if self.password:
            settings["password"] = f"{self.password}@read,add,control,admin"
        (self.folder / "mpd.conf").write_text(
            "".join(f"{key} {quoted(value)}\n" for key, value in settings.items())
            + 'decoder {\nplugin "wildmidi"\nenabled "no"\n}\n'
            + f'audio_output {{\n{self.output}\nname "none"\n'
              f'mixer_type "{"software" if self.mixer else "none"}"\n}}\n')
        with open(self.folder / "log", "a") as log:
            self.process = subprocess.Popen(
                ["mpd", "--no-daemon", "--stderr", self.folder / "mpd.conf"], stdout=log, stderr=log,
                env={**os.environ, **no_buses(self.folder), "no_proxy": "*"})

        def answers():
            assert self.process.poll() is None, (self.folder / "log").read_text()
            with contextlib.suppress(OSError):
                return self.do("update")
        wait_for(answers, "mpd")
        wait_for(lambda: "updating_db" not in self.status(), "mpd's database")
        return self

    def connect(self):
        """A Client that has been greeted, and has given the password."""
        client = Client(("127.0.0.1", self.port) if self.port else self.socket)
        assert client.line().startswith("OK MPD ")
        if self.password:
            assert client.ask(f"password {quoted(self.password)}") == "OK"
        return client

    def do(self, command, *arguments):
        """Returns the reply's keys."""
        reply = {}
        with self.connect() as client:
            line = client.ask(" ".join([command, *map(quoted, arguments)]))
            while line != "OK":
                assert line and not line.startswith("ACK "), f"{command}: {line}"
                key, _, text = line.partition(": ")
                reply[key] = text
                line = client.line()
        return reply

    def status(self):
        return self.do("status")

    def play(self, *songs):
        """In the place of its queue."""
        self.do("clear")
        for song in songs:
            self.do("add", song)
        self.do("play")

    def seek(self, seconds):
        """MPD refuses, and may stop, if its decoder is just starting or has just read the song's end."""
        before = self.status()

        def succeeds():
            with self.connect() as client:
                if client.ask(f"seekcur {seconds}") == "OK":
                    return True
            self.do("play", before["song"])
            self.do("pause", int(before["state"] == "pause"))
            return False
        wait_for(succeeds, "the seek")

    def hang(self):
        self.process.send_signal(signal.SIGSTOP)

    def go_on(self):
        self.process.send_signal(signal.SIGCONT)

    def stop(self):
        if self.process:
            self.process.kill()
            self.process.wait(PATIENCE)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()


class Broadcast(BaseHTTPRequestHandler):
    BLOCKS_A_SECOND = 10
    BLOCK = bytes(44100 * 4 // BLOCKS_A_SECOND)
    BLOCKS_AHEAD = 12  # MPD starts when it has a second of sound.

    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Type", "audio/L16;rate=44100;channels=2")
        self.send_header("icy-metaint", str(len(self.BLOCK)))
        if self.server.name:
            self.send_header("icy-name", self.server.name)
        self.end_headers()
        due, told = time.monotonic() - self.BLOCKS_AHEAD / self.BLOCKS_A_SECOND, None
        with contextlib.suppress(OSError):
            while not self.server.is_closed.wait(due - time.monotonic()):
                title = self.server.title
                text = b"" if title == told else f"StreamTitle='{title}';".encode()
                text += bytes(-len(text) % 16)
                self.wfile.write(self.BLOCK + bytes([len(text) // 16]) + text)
                due, told = due + 1 / self.BLOCKS_A_SECOND, title

    def log_message(self, *_):
        pass


class Station(ThreadingHTTPServer):
    """A stream of silence at `url`, while it is used as a context manager. Set `title` to announce a song."""

    def __init__(self, name=None):
        super().__init__(("127.0.0.1", 0), Broadcast)
        self.url = f"http://127.0.0.1:{self.server_port}/live"
        self.name, self.title, self.is_closed = name, None, threading.Event()

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=[0.05], daemon=True).start()
        return self

    def __exit__(self, *_):
        self.is_closed.set()
        self.shutdown()
        self.server_close()
