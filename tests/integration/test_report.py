"""lcdctl doctor --report."""
import os
import re

import pytest

from harness import BIN, SOURCE, gpio_config, run

FORM = (SOURCE / ".github/ISSUE_TEMPLATE/hardware-report.yml").read_text()
FORM_NAME = re.search(r"^name: (.*)", FORM, re.M)[1]
CONFIG = "# secret\n" + gpio_config(read=True, display='Greeting = "secret"\ngoodbye = "secret"') + (
    "[glyphs]\nsecret = [1, 2, 3, 4, 5, 6, 7]\n")


def check(report, folder):
    assert report.startswith("```\nhd44780d 1.") and os.uname().release in report
    assert report.count("```") == 2 and report.endswith(f'choose "{FORM_NAME}".\n')
    assert [word for word in ("secret", folder.name) if word in report] == []


def test_it_has_board_settings_and_findings_and_nothing_private(board, launch, folder):
    daemon = launch(config=CONFIG, env=board.env).ready()
    daemon.do("write layer=secret 1 secret ☃\u0e81", "layer opaque=on secret2")
    assert "secret" in daemon.ok("doctor")
    report = daemon.ok("doctor", "--report")
    check(report, folder)
    for text in ("Board:", "data = [23, 17, 18, 22]", 'size = "20x4"', "read = true", "all 144 bytes"):
        assert text in report


def test_an_address_is_spelled_as_people_know_it(board, launch):
    board.fit_backpack()
    daemon = launch(config="[i2c]\naddress = 0x27\n[keys]\naddress = 4", env=board.env).ready()
    assert "address = 0x27\n[keys]\naddress = 4\n" in daemon.ok("doctor", "--report")


@pytest.mark.parametrize("mistake", ["", 'x = "secret', "secret = 1", '[lcdproc]\nlisten = "secret:1"'])
def test_with_no_daemon_it_hides_paths_and_what_a_bad_file_holds(board, folder, mistake):
    path = folder / "my secret/lcd.toml"
    path.parent.mkdir()
    path.write_text(CONFIG + mistake)
    result = run(BIN / "lcdctl", "doctor", "--report", "--socket", folder / "a secret.sock", "--config", path,
                 env=board.env)
    check(result.stdout, folder)
    assert result.returncode == 3 and ("has a mistake" if mistake else "rs = 25") in result.stdout
