"""Kanji as katakana, with Debian's MeCab and IPA dictionary; and without them."""
import shutil
import signal
import unicodedata
from pathlib import Path

import pytest

from harness import Client, wait_for

DICTIONARY = Path("/var/lib/mecab/dic/ipadic-utf8")
needs_dictionary = pytest.mark.skipif(not DICTIONARY.is_dir(), reason="mecab-ipadic-utf8 is not installed")
JAPANESE = '[display]\nlanguage = "ja"\n[simulator]\n'


def shown(daemon, text):
    """The top row, with each voicing mark joined to its kana."""
    daemon.do(f"write 1 {text}")
    return unicodedata.normalize("NFKC", daemon.lines()[0])


@needs_dictionary
@pytest.mark.parametrize("text, reading", [
    ("夜の歌", "ヨルノウタ"),
    ("花火", "ハナビ"),
    ("気温 21.5°C", "キオン 21.5°C"),
    ("千葉 100円", "チバ 100円"),  # The ROM has 千 and 円.
    ("12月24日(木)", "12ガツ24ニチ(モク)"),
    ("{heart} 恋 {0x41}", "♥ コイ A"),
    ("晴れのち雨", "ハレノチアメ"),
    ("晴時々曇", "ハレトキドキクモリ"),
    ("曇一時雪後雨", "クモリイチジユキノチアメ"),
    ("彁の歌", "?ノウタ"),
])
def test_kanji_are_read(launch, text, reading):
    assert shown(launch(config=JAPANESE).ready(), text) == reading


@needs_dictionary
def test_kanji_alone_are_chinese_until_a_reload_says_otherwise(launch):
    daemon = launch(config="[simulator]").ready()
    assert shown(daemon, "花火") == "hua huo" and not daemon.has_loaded("libmecab")
    daemon.do("write 2 夜の歌")
    assert daemon.lines()[1] == "ヨルノウタ" and daemon.has_loaded("libmecab")
    daemon.config.write_text(JAPANESE)
    daemon.process.send_signal(signal.SIGHUP)
    wait_for(lambda: daemon.lines()[0] == "ハナヒﾞ")
    daemon.stop()
    daemon.start()
    assert daemon.ready().lines()[:2] == ["ハナヒﾞ", "ヨルノウタ"]


@needs_dictionary
def test_a_rom_without_katakana_shows_the_reading_in_latin_letters(launch):
    daemon = launch(config='[display]\nrom = "A02"\n[simulator]').ready()
    assert shown(daemon, "夜の歌と花火と海") == "yorunoutatohanabitou"


@needs_dictionary
def test_the_longest_text_is_read(launch):
    daemon = launch(config=JAPANESE).ready()
    daemon.do("print " + "夜の歌、" * 1300)
    assert daemon.lines()[0].startswith("ヨルノウタ、ヨルノウタ") and daemon.query("explain")["remarks"] == []


def test_a_voicing_mark_stays_on_the_row_of_its_kana(daemon):
    daemon.do("print " + "あ" * 19 + "が")
    assert daemon.lines()[:2] == ["ア" * 19, "カﾞ"]


def test_without_the_dictionary_the_user_is_told_its_package(launch, folder):
    daemon = launch(config=JAPANESE, env={"HD44780D_DICTIONARY": str(folder / "none")}).ready()
    assert "install the package mecab-ipadic-utf8" in daemon.lcdctl("write", 1, "夜の歌").stderr
    assert daemon.lines()[0] == "?ノ?" and "mecab-ipadic-utf8" in daemon.ok("explain")
    assert shown(daemon, "花火") == "??" and shown(daemon, "こんにちは") == "コンニチハ"
    assert daemon.query("explain")["remarks"] == []


@needs_dictionary
def test_the_dictionary_may_come_be_rewritten_and_go(launch, folder):
    own = folder / "dictionary"
    daemon = launch(config=JAPANESE, env={"HD44780D_DICTIONARY": str(own)}).ready()
    assert shown(daemon, "夜の歌") == "?ノ?"
    shutil.copytree(DICTIONARY, own)
    daemon.process.send_signal(signal.SIGHUP)
    wait_for(lambda: daemon.lines()[0] == "ヨルノウタ")
    for name in ("sys.dic", "matrix.bin", "char.bin", "unk.dic"):
        whole = (own / name).read_bytes()
        for part in (b"", whole[:len(whole) // 2]):  # As an upgrade leaves it for a moment.
            (own / name).write_bytes(part)
            assert shown(daemon, f"花火 {len(part) > 0:d}").startswith("?? ")
        (own / name).write_bytes(whole)
        assert shown(daemon, "花火") == "ハナビ"
    shutil.rmtree(own)
    assert shown(daemon, "夜の歌") == "?ノ?"


def test_an_unknown_language_is_refused(launch):
    status, message = launch(config='[display]\nlanguage = "jp"\n[simulator]').failure()
    assert status == 78 and "language" in message and "ja" in message


@needs_dictionary
def test_text_that_is_cut_into_rows_is_read_first(serve):
    daemon = serve('[display]\nsize = "8x2"\n')
    text, rows = "あしたはきっと晴天", ["アシタハキットセ", "イテン"]
    daemon.ok("tail", "--wrap", input=text + "\n")
    assert daemon.lines() == rows
    daemon.do("clear")
    with Client(daemon.address) as client:
        client.send(f"hello\nscreen_add s\nwidget_add s w scroller\nwidget_set s w 1 1 8 2 v 8 {text}\n")
        wait_for(lambda: daemon.lines() == rows)


@needs_dictionary
def test_pages_leave_room_for_the_reading(launch, pages):
    daemon = launch(config=JAPANESE).ready()
    pages(daemon, '[[page]]\nrows = [{ left = "天気", right = "晴天" }]')
    wait_for(lambda: daemon.lines()[0] == "テンキ" + " " * 13 + "セイテン")


def terminal_width(line):
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in line)


@pytest.mark.parametrize("text, drawn", [
    ("こんにちは、ガイド。", "ｺﾝﾆﾁﾊ､ｶﾞｲﾄﾞ｡"), ("100円 5万円", "100円 5万円"), ("円" * 20, "円" * 20), ("{bell} a", " a")])
def test_the_frame_of_show_is_in_line(daemon, text, drawn):
    daemon.do(f"write 1 {text}")
    lines = daemon.ok("show").splitlines()
    assert drawn in lines[1] and len({terminal_width(line) for line in lines}) == 1
    assert terminal_width(lines[0]) == 22 or text == "円" * 20
