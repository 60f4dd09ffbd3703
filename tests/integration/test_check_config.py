"""What passes --check-config must not then fail for a reason that the file alone shows."""
import re

import pytest

from harness import check_config, free_port, gpio_config, wait_for

pytestmark = pytest.mark.one_thread
GPIO = gpio_config()


@pytest.mark.parametrize("config, complaint", [
    (GPIO + "[keys]\nenter = 4\nactive_low = false", 'keys.active_low: "false" is not a GPIO line'),
    (GPIO + '[keys]\npull = "down"', "write NAME = LINE for a button to ground"),
    (GPIO + "[keys]\nPull_Up = Yes", 'active = "high"'),
    (GPIO + '[keys]\nlong_press = "500 ms"', "is not a GPIO line"),
    (GPIO + '[keys]\nencoder = ["5, 6", true]', "is not a GPIO line"),
    (GPIO + '[keys]\nenter = "gpiochip4"', '"CHIP:17"'),
    (GPIO + '[keys]\nenter = "GPIO25"', "line 25 is used twice, here and in gpio.rs"),
    ('[i2c]\n[keys]\nup = "P8_7"\ndown = "p8_7"', "used twice"),
    ('[i2c]\n[keys]\nup = "1:4"\ndown = "/dev/gpiochip1:04"', "used twice"),
    (gpio_config(gpio='chip = "bank1"', backlight='gpio = "bank1:24"'), "used twice"),
    (gpio_config(backlight="gpio = 528"), "a Raspberry Pi has no line 528"),
    (gpio_config(backlight="gpio = false"), "is not a GPIO line"),
    (gpio_config(gpio='rw = "none"'), "is not a GPIO line"),
    (gpio_config(gpio="chip = true"), "is not a GPIO chip"),
    (gpio_config(backlight="pwm = true"), "ls /sys/class/pwm"),
    (gpio_config(backlight='pwm = "/sys/class/pwm/pwmchip0/pwm0"'), "is not a device"),
    (gpio_config(backlight='led = "/sys/class/leds/lcd/brightness"'), "ls /sys/class/leds"),
    ('[simulator]\n[lcdproc]\nlisten = "fe80::1"', "nothing can listen"),
    ('[simulator]\n[lcdproc]\nlisten = "ff02::1"', "nothing can listen"),
])
def test_what_works_on_no_computer_is_refused(folder, config, complaint):
    result = check_config(folder, config)
    assert result.returncode == 78 and complaint in result.stderr
    assert re.search(r"lcd\.toml:\d+: ", result.stderr)


@pytest.mark.parametrize("config", [
    '[i2c]\n[keys]\nenter = "ON"\ndown = "DOWN"\nleft = "3V3_EN"\npull = "GPIO5"\nactive_low = "bank1:6"',
    '[gpio]\nrs = "LCD_RS"\ne = 4\ndata = [0, 1, 2, 99]\n[keys]\nenter = "pinctrl-rp1:4"',
    gpio_config(gpio='chip = "bank1"', backlight='gpio = "GPIO25"'),
    gpio_config(backlight='led = "/sys/class/leds/lcd:white"'),
])
def test_what_works_on_some_computer_passes(folder, config):
    result = check_config(folder, config)
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize("config, warning", [
    (GPIO + "[keys]\nenter = 4\ndebounce = 20", "keys.debounce: this is a button on line 20"),
    (GPIO + '[keys]\nenter = "BCM4"', 'cannot work on this computer: keys.enter: this system has no line'),
    ("[simulator]\nread = true\noscillator_khz = 60", "for one that works, write 190 or more"),
    ('[simulator]\n[keys]\nenter = 4\npull = "down"', "is not a GPIO line"),
])
def test_what_is_unlikely_passes_with_a_warning(board, folder, config, warning):
    result = check_config(folder, config, env=board.env)
    assert result.returncode == 0 and warning in result.stderr


def test_the_service_still_shows_text_beside_keys_that_cannot_work(board, launch):
    config = GPIO + '[keys]\nenter = 4\npull = "down"'
    status, message = launch(config=config, env=board.env).failure()
    assert status == 78 and "write NAME = LINE" in message
    daemon = launch("--wait-for-hardware", config=config, env=board.env).ready()
    daemon.do("write 1 Text")
    assert board.text()[0] == "Text" and "write NAME = LINE" in daemon.log()
    assert "write NAME = LINE" in daemon.lcdctl("doctor", "--json").stdout


# Each line with a * is mutated in turn.
SAMPLES = {
    "gpio": """[display]\nsize = "20x4"\n*greeting = "Hi"\n*check_seconds = 10\n*oscillator_khz = 190
[gpio]\n*chip = "pinctrl-rp1"\nrs = 25\ne = 24\ndata = [23, 17, 18, 22]\n*rw = 27
[keys]\nenter = 4\n*pull = 5\n*encoder = [6, 13]\n*debounce_ms = 15""",
    "i2c": """[display]\n*size = "20x4"\n*goodbye = "Bye"
[i2c]\n*bus = 1\n*address = 0x27\n*speed_khz = 100\n*backlight = 3
[backlight]\n*led = "no-such-led\"""",
    "simulator": """[display]\n*rom = "A00"\n[simulator]\nread = true\n*oscillator_khz = 270
[lcdproc]\nlisten = PORT\n*encoding = "auto"\n[glyphs]\n*box = [1, 2, 3, 4, 5, 6, 7]""",
}
VALUES = ["false", '"down"', '""', "0", "60", "1000", "-1", '"gpio25"', '"pinctrl-rp1:24"', '"gpiochip4:"',
          '"20ms"', '"0x19"', '"a\\u0000b"', '".."', f'"{"x" * 300}"', '"40x4"', '[5, "GPIO5"]']
# What another computer might have. Only these may stop a configuration that passed.
ABSENT_HERE = "|".join([
    r'there is no GPIO chip "(down|0|60|1000|-1|gpio25|pinctrl-rp1:24|gpiochip4:|20ms|0x19|\.\.|40x4)"',
    r'no line named "(down|\.\.|40x4)"',
    r"cannot watch the keys' lines",  # The fake board's chip 0 gives no line.
    r"nothing answers at 0x(19|3c|27)",
    r"/dev/i2c-(0|25|60|1000)\b",
    r'there is no "[\w:-]{1,20}" in /sys/class/leds',
])


@pytest.mark.once
@pytest.mark.parametrize("sample, line", [
    pytest.param(sample, line, id=f"{name}-{line[1:].split()[0]}")
    for name, sample in SAMPLES.items() for line in sample.splitlines() if line.startswith("*")])
def test_a_mutation_that_passes_the_check_runs(board, launch, folder, sample, line):
    board.fit_backpack()
    sample = sample.replace("PORT", str(free_port()))
    for value in VALUES:
        config = sample.replace(line, f"{line.split()[0]} = {value}").replace("*", "")
        result = check_config(folder, config)
        assert result.returncode in (0, 78), result.stderr
        if result.returncode == 78 or "a module this slow" in result.stderr:
            continue
        daemon = launch(config=config, env=board.env)
        wait_for(lambda: daemon.process.poll() is not None or "listening on /" in daemon.log())
        if daemon.process.returncode is None:
            fault = daemon.lcdctl("sync").stderr
            daemon.stop()
        else:
            fault = daemon.log()
        assert not fault or re.search(ABSENT_HERE, fault), config


@pytest.mark.parametrize("keys, doubt", [("enter = 2", "belongs to I2C"), ("encoder_a = 5", "not a setting")])
def test_a_key_that_is_unlikely_to_be_meant_gets_a_warning(folder, keys, doubt):
    result = check_config(folder, f"[i2c]\n[keys]\n{keys}")
    assert result.returncode == 0 and doubt in result.stderr
