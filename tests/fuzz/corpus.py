"""corpus.py pack|unpack FILE FOLDER: between libFuzzer's file for each input, and a line for each."""
import re
import sys
from pathlib import Path

action, file, folder = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
if action == "pack":
    inputs = sorted(path.read_bytes() for path in folder.iterdir())
    lines = [re.sub(rb"[^ -\[\]-~]", lambda byte: b"\\x%02x" % byte[0][0], data) for data in inputs]
    file.write_bytes(b"".join(line.replace(b"\\x0a", b"\\n") + b"\n" for line in lines))
else:
    for number, line in enumerate(file.read_bytes().splitlines()):
        (folder / str(number)).write_bytes(line.decode("unicode_escape").encode("latin-1"))
