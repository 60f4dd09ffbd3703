"""The project's own checks, which must be able to fail."""
import errno
import socket
import sys

import pytest

from harness import SOURCE, free_port, run

pytestmark = pytest.mark.once


@pytest.mark.parametrize("source, header, allowed", [
    ("lib/content/scene/a.cpp", "lib/screen/b.h", True),
    ("daemon/config/a.cpp", "lib/hardware/controller/b.h", True),
    ("daemon/a.cpp", "daemon/dbus/b.h", True),
    ("lib/content/text/a.h", "lib/hardware/controller/b.h", False),
    ("lib/hardware/controller/a.h", "lib/content/text/b.h", False),
    ("lib/hardware/gpio/a.h", "lib/hardware/i2c/b.h", False),
    ("lib/hardware/simulator/a.h", "lib/hardware/bus/b.h", True),
    ("lib/hardware/bus/a.h", "lib/protocol/b.h", False),
    ("lib/hardware/controller/a.h", "lib/runtime/b.h", False),
    ("lib/runtime/a.h", "lib/content/scene/b.h", False),
    ("lib/settings/a.h", "lib/content/text/b.h", False),
    ("lib/base/a.cpp", "daemon/config/b.h", False),
    ("daemon/input/a.h", "daemon/display/b.h", False),
    ("lib/novel/a.cpp", "lib/base/b.h", False),
    ("daemon/config/a.h", "daemon/socket/b.h", False),
    ("daemon/lcdproc/a.h", "daemon/socket/b.h", False),
    ("daemon/display/state/a.h", "daemon/b.h", False),
    ("client/common/a.h", "client/lcdctl/b.h", False),
    ("client/lcdpages/pages/a.h", "client/lcdpages/values/b.h", True),
    ("client/lcdpages/values/a.h", "client/lcdpages/pages/b.h", False),
    ("client/lcdpages/alerts/a.h", "client/lcdpages/b.h", False),
    ("client/lcdctl/a.h", "client/lcdpages/values/b.h", False),
    ("client/lcdctl/setup/a.h", "daemon/config/writer.h", True),
    ("client/lcdctl/setup/a.h", "daemon/config/reader.h", False),
    ("client/lcdctl/a.h", "daemon/config/writer.h", False),
])
def test_an_include_must_point_the_right_way(folder, source, header, allowed):
    for name, content in ((header, ""), (source, f'#include "{header.split("/", 1)[1]}"\n')):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(content)
    result = run(sys.executable, SOURCE / "tools/check_includes.py", folder)
    assert (result.returncode, result.stderr.split(":")[0]) == ((0, "") if allowed else (1, source))


def test_free_memory_keeps_within_a_limit():
    assert run("bash", "-c", 'ulimit -d 102400; "$0"', SOURCE / "tools/free-memory").stdout == "100\n"


@pytest.mark.parametrize("words", [["--arch", "sparc"], ["--arch=arm64", "--suite=sid"], ["--arch"],
                                   ["--suite", "trixie"], ["--bogus"]])
def test_package_refuses_bad_usage(words):
    result = run(SOURCE / "tools/package", *words)
    assert result.returncode == 2 and "usage:" in result.stderr


def test_a_free_port_is_reserved_for_a_server():
    address = ("127.0.0.1", free_port())
    with socket.socket() as other, pytest.raises(OSError) as refusal:
        other.bind(address)
    assert refusal.value.errno == errno.EADDRINUSE
    with socket.create_server(address):
        socket.create_connection(address).close()
