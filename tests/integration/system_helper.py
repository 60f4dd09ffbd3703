"""lcdpages --serve-system as systemd starts it, with a systemctl that only takes notes."""
import os
import socket
import subprocess
import threading

from harness import BIN, PATIENCE, write_program

SYSTEMCTL = """#!/bin/sh
shift 2
[ -e "$0.refuses" ] && { echo "Unit $2 not found." >&2; exit 5; }
echo "$*" >>"$0.log"
"""


class SystemHelper:
    """It reads the file of harness.Pages in `folder`. Give `env` to lcdpages."""

    def __init__(self, folder):
        self.config, self.programs = folder / "pages.toml", folder / "helper"
        self.programs.mkdir()
        write_program(self.programs / "systemctl", SYSTEMCTL)
        self.socket = str(folder / "system.helper")
        self.env = {"LCDPAGES_SYSTEM_SOCKET": self.socket}
        self.listener = socket.create_server(self.socket, family=socket.AF_UNIX)
        self.thread = threading.Thread(target=self.serve)

    def serve(self):
        while True:
            try:
                connection, _ = self.listener.accept()
            except OSError:
                return
            with connection:
                subprocess.run([BIN / "lcdpages", "--serve-system", "--config", self.config],
                               stdin=connection, stderr=subprocess.DEVNULL, timeout=PATIENCE,
                               env={**os.environ, "PATH": str(self.programs)})

    def done(self):
        log = self.programs / "systemctl.log"
        return log.read_text().splitlines() if log.exists() else []

    def refuse(self):
        (self.programs / "systemctl.refuses").touch()

    def __enter__(self):
        self.thread.start()
        return self

    def __exit__(self, *_):
        self.listener.shutdown(socket.SHUT_RDWR)
        self.thread.join()
        self.listener.close()
