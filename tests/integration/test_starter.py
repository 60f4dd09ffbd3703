"""The files that lcdpages --starter prints and lcdctl setup writes."""
import pytest

from front_panel import reads
from harness import BIN, run
from mpd_server import Mpd, no_buses
from test_setup import dialogue, set_up
from test_setup_keys import ON_I2C

KEY_SETS = ["", "enter", "up,down", "enter,down", "enter,clockwise", "enter,up,down,left,right",
            "play,next,volume.clockwise"]


def starter(kind, size, keys=""):
    return run(BIN / "lcdpages", "--starter", kind, "--size", size, "--keys", keys, check=True).stdout


@pytest.mark.once
@pytest.mark.parametrize("kind", ["status", "music", "clock"])
def test_each_is_valid_and_short_and_binds_only_keys_that_there_are(folder, kind):
    for size in ("8x1", "16x1", "8x2", "16x2", "20x4", "40x4"):
        for keys in KEY_SETS:
            text = starter(kind, size, keys)
            (folder / "p.toml").write_text(text)
            result = run(BIN / "lcdpages", "--check-config", "--config", folder / "p.toml")
            assert result.returncode == 0 and len(text.splitlines()) <= 60, result.stderr + text
            bound = text.partition("[keys]\n")[2].split("\n\n")[0].splitlines()
            names = {line.strip('# "').split('"')[0].split()[0].replace("anti", "") for line in bound}
            assert names <= set(keys.split(","))
            assert ("[menus" in text) == keys.startswith("enter,")


@pytest.mark.parametrize("size", ["16x1", "16x2", "20x4"])
def test_the_music_player_works(launch, pages, folder, size):
    daemon = launch(f"--simulate={size}").ready()
    with Mpd(folder) as mpd:
        mpd.add_song("a.wav", title="Blue")
        mpd.start().play("a.wav")
        pages(daemon, starter("music", size, "enter,up,down") + mpd.section, **no_buses(folder))
        reads(daemon, "♪ Blue")
        daemon.do("press down")
        reads(daemon, "95%")
        daemon.do("press enter")
        reads(daemon, "⏸ Blue")


def test_setup_writes_one_for_the_size_and_the_keys_and_keeps_the_old_file(make_board, folder):
    board = make_board(size="16x2")
    board.fit_backpack("adafruit-plate")
    file = folder / "pages.toml"
    file.write_text("# My secret\n")
    file.chmod(0o640)
    flags = ["--yes", "--board", "adafruit-plate", "--size", "16x2", "--pages-file", file]
    assert set_up(board, folder / "lcd.toml", *flags).returncode == 0 and file.read_text() == "# My secret\n"
    assert "status, music or clock" in set_up(board, folder / "lcd.toml", *flags, "--show", "tv").stderr
    assert set_up(board, folder / "lcd.toml", *flags, "--show", "music").returncode == 0
    assert file.read_text() == starter("music", "16x2", "enter,up,down,left,right")
    old = folder / "pages.toml.old"
    assert old.read_text() == "# My secret\n" and old.stat().st_mode & 0o077 == 0


@pytest.mark.parametrize("before, answer, kind", [(None, "", "status"), (None, "3", "clock"),
                                                  ("# Mine\n", "", None)])
def test_setup_asks_what_to_show(board, folder, before, answer, kind):
    board.fit_backpack()
    file = folder / "pages.toml"
    if before:
        file.write_text(before)
    with dialogue(board, folder / "lcd.toml", "--pages-file", file) as terminal:
        for question, reply in [*ON_I2C, ("buttons or a knob", "no"), ("A clock", answer)]:
            terminal.answer(question, reply)
        terminal.expect("No service was started")
    assert file.read_text() == before if before else file.read_text().startswith(starter(kind, "20x4")[:300])
