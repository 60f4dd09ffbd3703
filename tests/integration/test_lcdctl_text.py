"""lcdctl's standard input, and its pictures."""
import struct
import subprocess
import zlib

import pytest

from harness import BIN, gpio_config, wait_for

pytestmark = pytest.mark.one_thread


@pytest.mark.parametrize("command", ["print", "tail"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_standard_input_in_any_encoding(daemon, command, encoding):
    daemon.ok(command, input="café €5\r\nC:\\new\r\n".encode(encoding))
    assert daemon.lines() == ["café €5", "C:\\new", "", ""]


def test_text_after_two_dashes_is_no_option(daemon, client):
    assert "put -- before it" in client.ask("print temp=21")
    client.do("print -- align=right")
    assert daemon.lines()[0] == "align=right"
    daemon.ok("print", "layer=x", "-y")
    assert daemon.lines()[0] == "layer=x -y"


def test_tail_shows_the_newest_lines_literally(daemon):
    daemon.ok("write", 1, "Title")
    daemon.ok("tail", "--row", 2, input="x" * 100000 + "\nold\n" * 5000 + "\x1b[31mred\x1b[0m\n{heart}\nlast")
    assert daemon.lines() == ["Title", "red", "{heart}", "last"]


def test_tail_holds_a_layer_and_outlives_a_restart(daemon):
    with subprocess.Popen([BIN / "lcdctl", "--socket", daemon.socket, "tail", "--held"],
                          stdin=subprocess.PIPE, bufsize=0) as tail:
        tail.stdin.write(b"1\n")
        wait_for(lambda: daemon.lines()[0] == "1")
        daemon.stop()
        daemon.start()
        daemon.ready()
        tail.stdin.write(b"2\n")
        wait_for(lambda: daemon.lines()[:2] == ["1", "2"])
    assert tail.returncode == 0
    wait_for(lambda: daemon.lines()[0] == "")


def read_png(data):
    """The green of each pixel, by rows."""
    width, height = struct.unpack(">II", data[16:24])
    packed, at = b"", 8
    while at < len(data):
        size, kind = struct.unpack(">I4s", data[at:at + 8])
        packed += data[at + 8:at + 8 + size] if kind == b"IDAT" else b""
        at += size + 12
    raw, rows, above = zlib.decompress(packed), [], [0] * width
    for y in range(height):
        line = raw[y * (3 * width + 1):(y + 1) * (3 * width + 1)]
        row = []
        for x in range(width):
            a, b, c = row[-1] if x else 0, above[x], above[x - 1] if x else 0
            paeth = min(a, b, c, key=lambda guess: abs(a + b - c - guess))
            row.append((line[3 * x + 2] + [0, a, b, (a + b) // 2, paeth][line[0]]) % 256)
        rows.append(above := row)
    return rows


def test_png_is_dot_for_dot(launch, folder):
    daemon = launch("--simulate=8x1").ready()
    daemon.do("glyph g 1 2 4 8 16 21 10 31", "write 1 {g}T")
    daemon.ok("show", "--png", folder / "screen.png")
    pixels = read_png((folder / "screen.png").read_bytes())

    def dots(cell):
        return [sum(16 >> x for x in range(5) if pixels[27 + 5 * y][27 + 30 * cell + 5 * x] < 80)
                for y in range(8)]
    assert [dots(0), dots(1), dots(2)] == [[1, 2, 4, 8, 16, 21, 10, 31], [31, 4, 4, 4, 4, 4, 4, 0], [0] * 8]
    assert daemon.lcdctl("show", "--png", folder / "no/such.png").returncode == 1


@pytest.mark.parametrize("rom", ["A00", "A02", "ST7066-0B", "cyrillic", "ST7032"])
def test_the_test_pattern_sends_the_same_codes_whatever_rom_is_assumed(board, launch, rom):
    daemon = launch(config=gpio_config(display=f'rom = "{rom}"'), env=board.env).ready()
    assert daemon.ok("test-pattern").count('rom = "') == 5
    assert board()["codes"][0][3:6] == [0xb6, 0xe0, 0xf3]
    assert board.text()[3] == "4>34567890123456789<"


def test_glyphs_draws_the_dots(daemon):
    daemon.ok("glyph", "box", 31, 17, 17, 17, 17, 17, 17, 31)
    assert daemon.ok("glyphs").endswith("Defined:\n\nbox\n█▀▀▀█\n█   █\n█   █\n█▄▄▄█\n\n")
