"""Colour, contrast and the other boards, through the built programs."""
import pytest

from harness import check_config, gpio_config, wait_for
from test_lcdctl_text import read_png

PLATE = '[display]\nsize = "16x2"\ncheck_seconds = 0.2\n[i2c]\nboard = "adafruit-plate"\n'
ST7032 = '[display]\nsize = "16x2"\ncontrast = 40\n[i2c]\nboard = "st7032"\n'


def grove(chip):
    return f'[display]\ncheck_seconds = 0.2\n[i2c]\nboard = "aip31068"\n[backlight]\nchip = "{chip}"\n'


@pytest.mark.parametrize("config, dimmed", [
    (PLATE, "#ffff00"), (grove("pca9633"), "#808000"), (grove("sgm31323"), "#808000"),
    (grove("dfrobot-2d"), "#808000")], ids=["plate", "pca9633", "sgm31323", "dfrobot-2d"])
def test_colour_is_set_notified_saved_and_repaired(board_for, launch, config, dimmed):
    board = board_for(config)
    daemon = launch(config=config + ("" if "[backlight]" in config else "[backlight]\n") + 'color = "blue"',
                    env=board.env).ready()
    assert board()["colour"] == "#0000ff"
    daemon.do("backlight colour=yellow 50", "write 1 Warm", "notify layer=n ttl=1h color=red Fire")
    assert board()["colour"] == dimmed[:3] + "0000"
    daemon.do("remove-layer n")
    daemon.stop()
    assert board()["colour"] == "#000000" and board()["violations"] == {}
    daemon.start()
    daemon.ready()
    assert board()["colour"] == dimmed and "colour #ffff00" in daemon.ok("show")
    board("plug")
    wait_for(lambda: board()["colour"] == dimmed and board.text()[0] == "Warm")
    daemon.do("backlight color=green ttl=50ms then=previous on")
    wait_for(lambda: board()["colour"] == dimmed)
    daemon.do("reset")
    assert board()["colour"] == "#0000ff"


def test_colour_shows_on_the_bus_and_in_a_screenshot(on_bus, bus, folder):
    bus.call("ChangeBacklight", "sa{sv}", "", 1, "color", "s", "#f00")
    assert on_bus.query("show")["color"] == "#ff0000"
    on_bus.ok("show", "--png", folder / "red.png")
    on_bus.ok("backlight", "--color", "green")
    on_bus.ok("show", "--png", folder / "green.png")
    red, green = (read_png((folder / f"{name}.png").read_bytes())[15][15] for name in ("red", "green"))
    assert red < 100 and green == 255


@pytest.mark.parametrize("config, words, status, answer", [
    ("[i2c]", ["backlight", "--color", "red"], 1, "has no colours"),
    (grove("sn3193"), ["backlight", "--color", "red"], 1, "has no colours"),
    ("[i2c]", ["notify", "Fire", "--color", "red"], 0, "has no colours"),
    ("[i2c]", ["backlight", 40], 0, "cannot dim"),
    (PLATE, ["backlight", "--color", "#ff4000"], 0, "cannot show the colour #ff4000, so it shows #ff0000"),
    (ST7032, ["backlight", "off"], 0, "no backlight is configured"),
    (PLATE, ["backlight", "--color", "mauve"], 1, "must be like #ff8000"),
    (PLATE, ["contrast", 50], 1, "knob"),
])
def test_what_the_hardware_cannot_do_gets_an_answer(board_for, launch, config, words, status, answer):
    result = launch(config=config, env=board_for(config).env).ready().lcdctl(*words)
    assert result.returncode == status and answer in result.stderr


def test_contrast_is_a_setting_and_a_verb_and_an_edit_beats_the_verb(board_for, bus, launch):
    board = board_for(ST7032, khz=400)
    daemon = launch("--dbus", "session", config=ST7032, env={**board.env, **bus.env}).ready()
    bus.wait_for_name()
    assert board()["contrast"] == 25
    bus.call("SetContrast", "ua{sv}", 10, 0)
    assert daemon.query("status")["contrast"] == 10
    daemon.ok("contrast", "100%")
    for config, level in ((ST7032, 63), (ST7032.replace("40", "50"), 32)):
        daemon.stop()
        daemon.config.write_text(config)
        daemon.start()
        daemon.ready().do("write 1 {heart}")
        assert board()["contrast"] == level and board.text()[0] == "*" and board()["violations"] == {}


@pytest.mark.parametrize("config, absent, complaint", [
    (PLATE, "adafruit-plate", "nothing answers at 0x20 on /dev/i2c-1; check its power"),
    (ST7032, "st7032", "nothing answers at 0x3e"), (ST7032, "st7032", "use a PCA9515 repeater"),
    (grove("sn3193"), "aip31068", "the backlight's sn3193")])
def test_what_does_not_answer_is_named(make_board, launch, config, absent, complaint):
    board = make_board(bits=8, family="aip31068")
    board.fit_backpack("aip31068" if absent == "aip31068" else "pcf8574")
    result = launch(config=config, env=board.env).ready().lcdctl("doctor")
    assert result.returncode == 4 and complaint in " ".join(result.stdout.split())


def test_an_st7032_gets_the_codes_of_its_own_rom(board_for, launch):
    board = board_for(ST7032)
    daemon = launch(config=ST7032, env=board.env).ready()
    daemon.do("write 1 Grüße 21°C ½ カナ", "bar 2 75")
    glass = board()
    assert glass["characters"] == ["Grü*e 21ﾟC ½ ｶﾅ ", "*" * 12 + " " * 4]
    assert glass["glyphs"]["2,1"] == [31] * 8 and "warning" not in daemon.log()
    daemon.do("clear", "big 1 12:08")
    assert set("".join(board()["characters"])) <= set("* ･") and [31] * 8 in board()["glyphs"].values()
    assert daemon.query("status")["substituted_cells"] == 0
    assert 'The configuration says "ST7032"' in daemon.ok("test-pattern")
    assert board()["characters"][0].startswith("1> ｶá` ")


def test_an_st7032_that_an_earlier_setup_took_for_an_a00_is_told_its_rom(board_for, launch):
    config = ST7032.replace("[i2c]", 'rom = "A00"\n[i2c]')
    daemon = launch(config=config, env=board_for(config).env).ready()
    assert daemon.query("status")["rom"] == "A00"
    for told in (daemon.log(), " ".join(daemon.ok("doctor").split())):
        assert 'display.rom: the board st7032 has a ROM of its own' in told and 'write rom = "ST7032"' in told


def test_doctor_tests_the_plates_ram(board_for, launch):
    board = board_for(PLATE, khz=400)
    assert "all 144 bytes hold" in launch(config=PLATE, env=board.env).ready().ok("doctor")


@pytest.mark.parametrize("config, complaint", [
    ('[i2c]\nboard = "grove"', "must be pcf8574, pcf8574-lcdproc"),
    ('[i2c]\nboard = "mcp23008"\nread = true', "needs a pin for R/W"),
    ('[i2c]\nboard = "st7032"\nread = true', "cannot be read"),
    ('[i2c]\nboard = "aip31068"\nrs = 1', "applies only to a backpack"),
    ('[display]\ncontroller = "st7032"\n[i2c]', 'write board = "st7032"'),
    ('[display]\ncontroller = "ws0010"\nrom = "A02"\n[i2c]', "must be A00 or cyrillic"),
    ("[display]\ncontrast = 50\n[i2c]", "only an ST7032"),
    ('[i2c]\n[backlight]\ncolor = "red"', "has no colours"),
    (gpio_config(backlight='chip = "pca9633"'), "needs [i2c]"),
])
def test_a_configuration_that_cannot_work_is_refused(folder, config, complaint):
    result = check_config(folder, config)
    assert result.returncode == 78 and complaint in result.stderr
