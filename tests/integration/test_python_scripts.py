"""Scripts for other libraries: how they share the display, with each other and with all else."""
import signal
import sys

import pytest

from harness import SOURCE, becomes, gpio_config, wait_for
from script_runner import RUNNER, Script, environment_for
from test_keys import PLATE

sys.path.insert(0, str(SOURCE / "client/python"))
from hd44780d.compat._buttons import _Button  # noqa: E402

pytestmark = pytest.mark.once
DRIVER = "import I2C_LCD_driver; lcd = I2C_LCD_driver.lcd()"
RPLCD = "from RPLCD.i2c import CharLCD; lcd = CharLCD('PCF8574', 0x27)"
PAGE = "page.rows = ['page one', 'page two', 'three']"


@pytest.fixture
def script(folder, launch):
    started = []

    def start(daemon, *lines, command=RUNNER):
        started.append(Script(folder / f"script{len(started)}.log", command, environment_for(daemon)))
        started[-1].do(*lines)
        return started[-1]
    yield start
    for each in started:
        each.kill()


def shows(daemon, *rows):
    """With their blanks on the left. The further rows are empty."""
    becomes(lambda: "\n".join(daemon.lines()).rstrip("\n"), "\n".join(rows))


def layers_of(daemon):
    return [layer["name"] for layer in daemon.query("layers")["layers"]]


def light_of(daemon):
    status = daemon.query("status")
    return status["backlight"], status["backlight_reason"]


def test_two_scripts_share_the_screen_over_the_pages(daemon, pages, script):
    pages(daemon, PAGE)
    shows(daemon, "page one", "page two", "three")
    clock = script(daemon, DRIVER, "lcd.lcd_display_string('12:00', 1)")
    shows(daemon, "12:00")
    door = script(daemon, RPLCD, "lcd.create_char(0, [1] * 8)", r"lcd.write_string('\n\0 Door')")
    shows(daemon, "12:00", "¤ Door")
    door.do(r"lcd.home(); lcd.write_string('Ring')")
    clock.do("lcd.lcd_display_string('12:01', 1)")
    shows(daemon, "Ring", "¤ Door")
    door.do("lcd.clear()")
    shows(daemon, "12:01")  # An empty screen gives way.
    door.do("lcd.write_string('Again')")
    shows(daemon, "Again")

    door.do("lcd.cursor_mode = 'blink'")
    wait_for(lambda: daemon.query("show")["cursor"] == {"style": "block", "row": 1, "column": 6})
    door.kill()
    shows(daemon, "12:01")
    assert daemon.query("show")["cursor"]["style"] == "off"
    clock.end()
    assert daemon.lines() == ["12:01", "", "", ""] and len(layers_of(daemon)) == 2
    script(daemon, DRIVER, "lcd.lcd_clear()").end()
    shows(daemon, "page one", "page two", "three")
    assert [glyph for glyph in daemon.query("glyphs")["glyphs"] if not glyph["builtin"]] == []


def test_it_outlasts_a_reset_a_restart_and_another_size(launch, script):
    daemon = launch(config="[simulator]\n").ready()
    program = script(daemon, RPLCD, "lcd.create_char(1, [3] * 8)", r"lcd.write_string('\1 a\r\n\n\nlast')")
    shows(daemon, "¤ a", "", "", "last")
    daemon.do("reset")
    shows(daemon, "¤ a", "", "", "last")
    program.do("lcd.write_string('!')")
    shows(daemon, "¤ a", "", "", "last!")
    daemon.kill()
    program.do("lcd.write_string('?'); lcd.backlight_enabled = False")
    wait_for(lambda: "the text does not show" in program.log())
    daemon.start()
    daemon.ready()
    shows(daemon, "¤ a", "", "", "last!?")
    assert light_of(daemon) == (0, "level")
    daemon.stop()
    daemon.start()
    daemon.ready()
    shows(daemon, "¤ a", "", "", "last!?")  # With no further call.

    daemon.config.write_text('[display]\nsize = "16x2"\n[simulator]\n')
    daemon.process.send_signal(signal.SIGHUP)
    wait_for(lambda: len(daemon.lines()) == 2)
    program.do("lcd.cursor_pos = 1, 0; lcd.write_string('small')")
    shows(daemon, "¤ a", "small")
    daemon.stop()
    program.do(RPLCD)  # Many scripts make their object anew for each text.
    program.end()
    assert "the last text may not show: no daemon is listening" in program.log()


@pytest.mark.parametrize("start", [RPLCD, "import hd44780d; lcd = hd44780d.CharLCD()"],
                         ids=["rplcd", "plain"])
def test_a_clear_and_a_redraw_do_not_flicker(daemon, client, script, start):
    """The script's clock stands still, so that the machine's load cannot make a pause."""
    program = script(daemon, start, r"lcd.write_string('Count\r\n0')")
    shows(daemon, "Count", "0")
    client.do("watch")
    program.do("import time; clock = time.monotonic; now = clock(); time.monotonic = lambda: now",
               "time.sleep = lambda _: None", "for number in range(1, 30):", "    lcd.clear()",
               r"    for character in f'Count\r\n{number}': lcd.write_string(character)",
               "time.monotonic = clock")
    seen = []
    while seen[-1:] != [["Count", "29"]]:
        seen.append([line.strip() for line in client.event()["lines"][:2]])
    assert all(first == "Count" and number for first, number in seen), seen


def test_the_light_heeds_a_level_a_night_and_the_copies_habit(daemon, script):
    daemon.do("backlight 40", "night 5")
    program = script(daemon, DRIVER, "lcd.backlight(1)", "lcd.lcd_display_string('one', 1)")
    shows(daemon, "one")
    assert light_of(daemon) == (5, "night")
    daemon.do("night end")
    program.do("lcd.lcd_device.write_cmd(0)")
    wait_for(lambda: light_of(daemon) == (0, "level"))
    program.do("lcd.lcd_clear()")  # As with the real one, any write lights it.
    wait_for(lambda: light_of(daemon) == (40, "level"))
    program.do("import drivers; lcd = drivers.Lcd(); lcd.lcd_backlight(0); lcd.lcd_display_string('two', 1)")
    shows(daemon, "two")
    assert light_of(daemon) == (0, "level")
    program.end()
    script(daemon, RPLCD).end()
    assert light_of(daemon) == (40, "level")


def test_the_plates_buttons_and_colours(board_for, launch, pages, script):
    board = board_for(PLATE)
    daemon = launch(config=PLATE, env=board.env).ready()
    program = script(daemon, "import Adafruit_CharLCD as LCD; lcd = LCD.Adafruit_CharLCDPlate()",
                     "from adafruit_character_lcd.character_lcd_rgb_i2c import Character_LCD_RGB_I2C",
                     "from Adafruit_CharLCDPlate import Adafruit_CharLCDPlate",
                     "newer, older = Character_LCD_RGB_I2C(None, 16, 2), Adafruit_CharLCDPlate()",
                     "older.backlight(older.VIOLET); assert older.buttons() == 0")
    wait_for(lambda: board()["colour"] == "#ff00ff")
    for bit, name in enumerate(["select", "right", "down", "up", "left"]):
        board("plate-keys", 1 << bit)
        wait_for(lambda: program.do("older.buttons()") == 1 << bit)
        assert program.do(f"lcd.is_pressed(LCD.{name.upper()}), newer.{name}_button") == [True, True]
    daemon.kill()
    wait_for(lambda: program.do("older.buttons()") == 0)
    board("plate-keys", 0)
    daemon.start()
    daemon.ready()
    wait_for(lambda: daemon.do("press up") or program.do("newer.up_button"))  # However short the press.
    wait_for(lambda: not program.do("newer.up_button"))
    daemon.do("notify ttl=1h Alarm", "press enter")
    assert not program.do("newer.select_button") and daemon.query("status")["notifications"] == 0


def test_quick_presses_are_seen_one_by_one_unless_they_are_old():
    button = _Button()
    for now in (0, 5, 5, 5):
        button.move(True, now)
        button.move(False, now)
    assert [button.seems_down(5 + step / 10) for step in range(8)] == [True, False] * 3 + [False] * 2
    button.move(True, 6)
    assert button.seems_down(20) and button.seems_down(30)


def test_the_copied_drivers_take_raw_instructions_and_glyphs(daemon, script):
    program = script(daemon, "from RPi_I2C_driver import *; import drivers",
                     "one, other = lcd(), drivers.Lcd()",
                     "one.lcd_load_custom_chars([[4] * 8, [5] * 8]); sleep(0)",
                     "one.lcd_write(0x80 + 0x14 + 2); one.lcd_write_char(1); one.print(3.5)",
                     "one.lcd_write_four_bits(Rs | 0x40); one.lcd_write_four_bits(Rs | 0x10)",
                     "one.lcd_display_string_pos('wraps', 2, 17)",
                     "other.lcd_display_extended_string('{0x00}21{0xDF} {bell}', 1)")
    shows(daemon, "¤21° {bell}", " " * 17 + "wra", "  ¤3.5A", "ps")
    program.do("own = drivers.CustomCharacters(other); own.char_2_data = ['00111'] * 8",
               "own.load_custom_characters_data()")
    wait_for(lambda: [cell["dots"][1] for cell in daemon.query("show")["drawn"]] == [0b10001, 0b00111])
    program.do("from Adafruit_CharLCD import Adafruit_CharLCD; old = Adafruit_CharLCD(); old.begin(20, 4)",
               r"old.message('a\nb\nc'); old.setCursor(2, 3); old.write4bits(ord('d'), True)",
               "old.write4bits(old.LCD_CURSORSHIFT | old.LCD_DISPLAYMOVE | old.LCD_MOVERIGHT)")
    shows(daemon, " a", " c", "", "   d")


@pytest.mark.parametrize("flags, shown", [
    ([], ["21°C Temp°F 5µg 2kΩ", "Straße Fuß está é ÄÖ", "Vol███ →← 3·5 ¥9", "Привет"]),
    (["--rom-codes"], ["21°C Temp°F 5µg 2kΩ", "Stra°e Fu° estä ¤ ﾄﾖ", "Vol███ →← 3･5 ･9", "Привет"])])
def test_the_roms_signs_show_and_words_keep_their_letters(daemon, script, flags, shown):
    rows = ["21\xdfC Temp\xdfF 5\xe4g 2k\xf4", "Straße Fuß está é ÄÖ",
            "Vol\xff\xff\xff ~\x7f 3\xa55 ¥9", "Привет"]
    script(daemon, DRIVER, f"for line, text in enumerate({rows}, 1):",
           "    for at, character in enumerate(text): lcd.lcd_display_string(character, line, at)",
           command=RUNNER + flags)
    shows(daemon, *shown)


def test_a_16x1_shows_both_of_the_controllers_lines(launch, script):
    daemon = launch("--simulate=16x1").ready()
    program = script(daemon, DRIVER, "lcd.lcd_display_string('Sixteen in a row', 1)")
    shows(daemon, "Sixteen in a row")
    program.do("from RPLCD.i2c import CharLCD",
               "CharLCD('PCF8574', 0x27, cols=8, rows=2).write_string('Two of 8 each')")
    shows(daemon, "Two of 8 each")
    assert program.log() == ""


def test_what_cannot_be_done_is_named(launch, board, script):
    daemon = launch(config=gpio_config(size="16x2", backlight=""), env=board.env).ready()
    program = script(daemon, "from RPLCD.i2c import CharLCD; lcd = CharLCD('PCF8574', 0x27, cols=20, rows=4)",
                     "import RPLCD.pigpio, I2C_LCD_driver, Adafruit_CharLCD")
    for call, words in [("lcd.message = 'Hello'", "setting message does nothing"),
                        ("CharLCD('PCF8574', 0x3f)", "a second display, at 0x3f"),
                        ("CharLCD('PCF8574', 0x27, colums=16)", "no argument 'colums'"),
                        ("I2C_LCD_driver.lcd().lcd_scroll('a')", "move it into your script"),
                        ("I2C_LCD_driver.lcd().lcd_device.read()", "has no 'read'"),
                        ("I2C_LCD_driver.lcd().backlight(2)", "takes 1, 0"),
                        ("Adafruit_CharLCD.lcd_init()", "has no 'lcd_init'"),
                        ("import RPLCD.codecs", "no replacement for RPLCD.codecs"),
                        ("RPLCD.pigpio.CharLCD(None).contrast = 1", "turn this module's knob")]:
        assert words in program.error_of(call)
    program.do("for _ in range(2): lcd.backlight = lcd.backlight_enabled = False; lcd.display.sync()",
               "I2C_LCD_driver.lcd().lcd_display_string('lost', 3)")
    remarks = ["is for a 20x4, but", "setting backlight does nothing", "cannot be switched off", "on row 3"]
    assert len(program.log().splitlines()) == 4 and all(remark in program.log() for remark in remarks)


def test_a_forked_child_draws_its_own_row(daemon, script):
    program = script(daemon, DRIVER, "import multiprocessing; forks = multiprocessing.get_context('fork')",
                     "lcd.lcd_display_string('old', 1); go = forks.Event()",
                     "def work():", "    lcd.lcd_display_string('child', 2)",
                     "    go.wait(); lcd.lcd_display_string('end', 3)",
                     "child = forks.Process(target=work, daemon=True); child.start()",
                     "lcd.lcd_display_string('parent', 1)")
    shows(daemon, "parent", "child")
    program.do("go.set(); child.join()")
    shows(daemon, "parent", "child", "end")


def test_a_child_that_makes_its_own_object_leaves_its_last_screen(daemon, script):
    script(daemon, "import multiprocessing", f"def work(): {DRIVER}; lcd.lcd_display_string('child', 2)",
           "child = multiprocessing.get_context('fork').Process(target=work); child.start(); child.join()")
    assert daemon.lines() == ["", "child", "", ""] and layers_of(daemon) == ["main"]


def test_with_a_named_layer_scripts_take_turns(daemon, script):
    for name in ("a", "b"):
        daemon.do(f"layer rotate=0.1 {name}")
        runner = [*RUNNER, "--layer", name]
        script(daemon, DRIVER, f"lcd.lcd_display_string('{name}', 2)", command=runner).end()
    for name in "aba":
        shows(daemon, "", name)
    script(daemon, DRIVER, "lcd.lcd_display_string('cron', 1)", command=[*RUNNER, "--layer", "c"]).end()
    shows(daemon, "cron", "b")


def test_the_classes_import_by_name(daemon, script):
    program = script(daemon, "import hd44780d; from hd44780d.compat import lcddriver, Adafruit_CharLCD",
                     "from hd44780d.compat.adafruit_character_lcd.character_lcd_i2c import Character_LCD_I2C",
                     "from hd44780d.compat.RPLCD import CharLCD, CursorMode", command=[sys.executable, "-B"])
    for number, call in enumerate([
            "lcddriver.lcd().lcd_display_string(text, 1)", "Character_LCD_I2C(None, 16, 2).message = text",
            "Adafruit_CharLCD.Adafruit_CharLCD(1, 2, 3, 4, 5, 6, 16, 2).message(text)",
            "lcd = CharLCD(pin_rs=37, pins_data=[]); lcd.cursor_mode = CursorMode.hide; "
            "lcd.write_string(text)",
            "hd44780d.CharLCD('PCF8574', 0x27, None, 1, 16, 2, charmap='A00').write_string(text)",
            "hd44780d.CharLCD(i2c_expander='PCF8574', address=0x27).write_string(text)",
            "hd44780d.CharLCD(object(), pin_rs=1, pin_e=2, pins_data=[3, 4, 5, 6]).write_string(text)",
            "lcd = hd44780d.CharLCD(numbering_mode=11, pin_rs=1); lcd._set_backlight_enabled(False); "
            "lcd.write_string(text)"]):
        program.do(f"text = 'Way {number}'", call)
        shows(daemon, f"Way {number}")
    assert light_of(daemon) == (0, "level")
