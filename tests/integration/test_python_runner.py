"""python3 -m hd44780d: which modules a script gets, and that it touches no pin of the display."""
import pytest

from harness import run
from script_runner import RUNNER, environment_for

pytestmark = pytest.mark.once
COPY = "raise SystemExit('the copy has run')\ndef lcd_display_string(): pass\n"
# Each prints what the real one would do to the hardware.
WIRING = {
    "board.py": "import busio\nD4, D5, D6, SCL, SDA = 4, 5, 6, 3, 2\ndef I2C(): return busio.I2C(SCL, SDA)",
    "busio.py": "class I2C:\n def __init__(self, *_): print('bus opened')\n def scan(self): return [0x76]",
    "digitalio.py": "class DigitalInOut:\n def __init__(self, pin):\n"
                    "  print('pin', pin, 'taken'); self.value = 1",
    "pwmio.py": "class PWMOut:\n def __init__(self, pin, duty_cycle=0): print('pwm', pin, 'started')",
    "RPi/__init__.py": "",
    "RPi/GPIO.py": "BOARD, BCM, mode = 10, 11, None\ndef getmode(): return mode\n"
                   "def setmode(new):\n global mode; mode = new",
}


@pytest.fixture
def run_script(daemon, folder):
    def go(text, *arguments, files={}):
        for name, content in {"script.py": text, **files}.items():
            (folder / "own" / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / "own" / name).write_text(content)
        # -S leaves out whatever this machine has installed.
        return run(RUNNER[0], "-S", *RUNNER[1:], "own/script.py", *arguments, cwd=folder,
                   env=environment_for(daemon))
    return go


@pytest.mark.parametrize("copy, start", [
    ("I2C_LCD_driver.py", "import I2C_LCD_driver; lcd = I2C_LCD_driver.lcd()"),
    ("lib/i2c_lcd_driver.py", "from lib.i2c_lcd_driver import lcd; lcd = lcd(0x3f)"),
    ("lcddriver/lcddriver.py", "from lcddriver import lcddriver; lcd = lcddriver.lcd()"),
    ("drivers/RPi_I2C_driver.py", "from drivers import RPi_I2C_driver; lcd = RPi_I2C_driver.lcd()"),
    ("lcd/drivers/i2c_dev.py", "from lcd.drivers import i2c_dev; lcd = i2c_dev.Lcd()"),
    ("drivers.py", "import drivers; lcd = drivers.lcd()"),
    ("RPLCD/i2c.py", "import RPLCD.i2c, drivers; RPLCD.i2c.CharLCD('PCF8574', 0x27); lcd = drivers.Lcd()")])
def test_a_copy_beside_the_script_is_passed_over(daemon, run_script, copy, start):
    result = run_script(f"{start}\nlcd.lcd_display_string('Hello', 2)", files={copy: COPY})
    assert (result.returncode, result.stderr, daemon.lines()) == (0, "", ["", "Hello", "", ""])


def test_all_else_is_as_under_plain_python(daemon, run_script, folder):
    result = run_script("""
import drivers, os, pickle, subprocess, sys
class Own: pass
print(__name__, sys.argv, os.path.basename(__file__), drivers.motor, type(pickle.loads(pickle.dumps(Own()))))
import lcddriver
other = subprocess.run([sys.executable, "-c", "import lcddriver"], capture_output=True, text=True)
print(other.stderr.splitlines()[-1])
sys.exit(7)
""", "--layer", "--", "-h", files={"drivers.py": "motor = 3"})
    assert result.stdout.splitlines() == [
        "__main__ ['own/script.py', '--layer', '--', '-h'] script.py 3 <class '__main__.Own'>",
        "ModuleNotFoundError: No module named 'lcddriver'"]
    assert result.returncode == 7
    assert "has imported no LCD library" in run_script("pass").stderr
    result = run(*RUNNER, "absent.py", cwd=folder, env=environment_for(daemon))
    assert result.returncode == 2 and "cannot read 'absent.py': No such file" in result.stderr


def test_no_daemon_is_one_line(daemon, run_script):
    daemon.stop()
    result = run_script("import lcddriver; lcddriver.lcd()")
    assert result.returncode == 1 and result.stderr.startswith("hd44780d: no daemon is listening on ")
    assert len(result.stderr.splitlines()) == 1


def test_last_words_show(daemon, run_script):
    result = run_script("import atexit\natexit.register(lambda: lcd.message(' now'))\n"
                        "from Adafruit_CharLCD import *\nlcd = Adafruit_CharLCD()\nlcd.message('Bye')\n1 / 0")
    assert "ZeroDivisionError" in result.stderr and daemon.lines()[0] == "Bye now"


def test_the_displays_pins_are_never_taken_and_the_others_are(daemon, run_script):
    result = run_script("""
import board, digitalio, pwmio, RPi.GPIO as GPIO
from adafruit_character_lcd import character_lcd, character_lcd_i2c
from RPLCD.gpio import CharLCD
pin, button, bus = digitalio.DigitalInOut(board.D4), digitalio.DigitalInOut(board.D5), board.I2C()
buzzer = pwmio.PWMOut(board.D6, duty_cycle=100)
CharLCD(numbering_mode=GPIO.BOARD, pin_rs=1, pin_e=2, pins_data=[3, 4, 5, 6])
character_lcd_i2c.Character_LCD_I2C(bus, 16, 2)
character_lcd.Character_LCD_RGB(*[pin] * 6, 16, 2, *[pwmio.PWMOut(board.D4)] * 3).message = "Hello"
print(GPIO.getmode(), isinstance(button, digitalio.DigitalInOut))
print(button.value, type(button) is digitalio.DigitalInOut, bus.scan())
pin.deinit()
pin.value = 0
""", files=WIRING)
    assert result.stdout.splitlines() == ["pwm 6 started", "10 True", "pin 5 taken",
                                          "bus opened", "1 True [118]"]
    assert "this pin or chip belongs to the display" in result.stderr and daemon.lines()[0] == "Hello"


@pytest.mark.parametrize("files", [{}, {"board.py": "raise NotImplementedError('unknown board')"}],
                         ids=["absent", "on another board"])
def test_a_module_that_only_names_the_wiring_need_not_be_installed(daemon, run_script, files):
    result = run_script("""
import board, busio, digitalio, pigpio, Adafruit_GPIO.MCP230xx as MCP
from RPi import GPIO
import Adafruit_CharLCD, adafruit_character_lcd.character_lcd_rgb_i2c as plate
GPIO.setwarnings(False); GPIO.setmode(GPIO.BCM); digitalio.DigitalInOut(board.D4); pigpio.pi().stop()
Adafruit_CharLCD.Adafruit_CharLCD(0, 1, 2, 3, 4, 5, 16, 2, gpio=MCP.MCP23017())
plate.Character_LCD_RGB_I2C(busio.I2C(board.SCL, board.SDA), 16, 2).message = "Hello"
for use in (lambda: GPIO.setup(4, GPIO.IN), lambda: digitalio.DigitalInOut(board.D5).value,
            lambda: board.I2C().scan()):
    try:
        use()
    except ImportError as error:
        print(str(error).split("install ")[1].split()[0])
GPIO.cleanup()
""", files=files)
    assert result.stdout.split() == ["RPi.GPIO", "Adafruit-Blinka", "Adafruit-Blinka"], result.stderr
    assert (result.returncode, daemon.lines()[0]) == (0, "Hello")


def test_an_installed_library_gets_no_stand_in(run_script):
    library = "try:\n import RPi.GPIO\nexcept ImportError:\n print('another way')"
    result = run_script("import sys; sys.path.append(sys.path[0] + '/venv/site-packages')\n"
                        "import pins, lcddriver",
                        files={"venv/site-packages/pins.py": library})
    assert (result.stdout, result.stderr) == ("another way\n", "")
