"""A script for another LCD library, which a test feeds one line at a time."""
import json
import os
import subprocess
import sys
from pathlib import Path

from harness import PATIENCE, SOURCE

SCRIPTS = Path(__file__).with_name("lcd_scripts")
RUNNER = [sys.executable, "-B", "-m", "hd44780d"]


def environment_for(daemon, *folders):
    return {**os.environ, "LCDCTL_SOCKET": daemon.socket,
            "PYTHONPATH": os.pathsep.join(map(str, [SOURCE / "client/python", *folders]))}


class Script:
    def __init__(self, log, command, env, script=SCRIPTS / "obey.py"):
        self.errors = log
        with open(log, "w") as errors:
            self.process = subprocess.Popen([*command, script], env=env, stdin=subprocess.PIPE,
                                            stdout=subprocess.PIPE, stderr=errors, text=True)

    def reply_to(self, source):
        print(json.dumps(source), file=self.process.stdin, flush=True)
        reply = self.process.stdout.readline()
        assert reply, self.log()
        return json.loads(reply)

    def do(self, *lines):
        """Runs them with no pause between."""
        reply = self.reply_to("\n".join(lines))
        assert "error" not in reply, f"{lines}: {reply['error']}"
        return reply["result"]

    def error_of(self, source):
        return self.reply_to(source)["error"]

    def log(self):
        return self.errors.read_text()

    def end(self):
        """As a script that comes to its last line."""
        self.process.communicate(timeout=PATIENCE)
        assert self.process.returncode == 0, self.log()

    def kill(self):
        with self.process:
            self.process.kill()
