"""Runs the examples of the reference pages. test_guides.py and test_recipes.py have the others."""
import contextlib
import re

import pytest

from camera import picture
from front_panel import reads, shows
from harness import SOURCE, Daemon, run, wait_for
from manual import CODE_BLOCK, PAGES, Reader, blocks_of
from pretend_machine import CONFIG, PAGES_FILE
from test_key_routing import press_once_grabbed

pytestmark = pytest.mark.once
REFERENCE = [page for page in PAGES if page.parent.name != "guides"]
OF_THE_DAEMON = ("configuration", "keys", "light", "migrating", "wiring")  # Other TOML is for lcdpages.
# Their commands build or measure the project. .ci/run and tests/system run those.
FOR_BUILDERS = ("README", "CONTRIBUTING", "performance", "testing")


def each_block(language, pages):
    return pytest.mark.parametrize("text", [
        pytest.param(block.text, id=f"{page.stem}-{number}") for page in pages
        for number, block in enumerate(blocks_of(page), 1) if block.language == language])


@pytest.fixture
def machine(make_machine):
    return make_machine("20x4")


@pytest.fixture
def examples(machine, request):
    """The programs on the page that the test is named after."""
    name = request.node.name.removeprefix("test_").replace("_", "-")
    with Reader(name, machine, ["sh", "python"]) as reader:
        yield reader


def test_each_block_has_a_test():
    for page in REFERENCE:
        languages = {block.language for block in blocks_of(page)}
        assert languages <= {"toml", "ini", "sh", "python"}, page
        if languages & {"sh", "python"} and page.stem not in (*FOR_BUILDERS, "recipes"):
            assert f"test_{page.stem.replace('-', '_')}" in globals(), page


@each_block("toml", [page for page in REFERENCE if page.stem in OF_THE_DAEMON])
def test_a_configuration_starts_the_daemon(board_for, launch, text):
    config = text if re.search(r"^\[(gpio|i2c)\]", text, re.M) else text + "[i2c]\n"
    board = board_for(config)
    daemon = launch(config=config, env=board.env).ready()
    daemon.do("write 1 Hello")
    if "[23, 17, 27, 22]" not in config:  # The fake board has D6 on GPIO18.
        assert board.text()[0] == "Hello"
    assert daemon.query("status")["state"] == "ok"


@each_block("toml", [page for page in REFERENCE if page.stem not in OF_THE_DAEMON])
def test_a_pages_file_can_be_drawn(machine, text):
    machine.save("/etc/hd44780d/pages/mpd.password", "secret")
    machine.save(PAGES_FILE, text)
    machine.server.is_down = True
    assert "Page 1" in machine.run("lcdpages --preview --wait 10ms")


@each_block("ini", PAGES)
def test_systemd_can_read_a_unit(folder, text):
    unit = folder / "example.service"
    unit.write_text(text + ("" if "ExecStart=" in text else "ExecStart=true\n") + "[Service]\nMisspelt=1\n")
    complaints = re.findall(rf"^{unit}:\d+: (.*)", run("systemd-analyze", "verify", unit).stderr, re.M)
    assert len(complaints) == 1 and "Misspelt" in complaints[0]


def test_the_drawing_of_the_header_agrees_with_its_configuration():
    section = (SOURCE / "docs/wiring.md").read_text().split("## GPIO, with a knob")[1]
    drawing, config = (text for _, text in CODE_BLOCK.findall(section)[:2])
    wires = {name: line for name, line in re.findall(r"(\w+) ─+ GPIO(\d+)", drawing)}
    wires.update({name: line for line, name in re.findall(r"GPIO(\d+) ─+ .* (\w+)$", drawing, re.M)})
    for line in ("rs = {RS}", "e = {E}", "data = [{D4}, {D5}, {D6}, {D7}]", "gpio = {base}",
                 "encoder = [{CLK}, {DT}]", "enter = {SW}"):
        assert "\n" + line.format(**wires) in config


def test_configuration(examples):
    assert "valid" in examples.run()


def test_dbus(examples, machine, on_bus, bus):
    machine.env["DBUS_SYSTEM_BUS_ADDRESS"] = bus.address
    examples.run()
    shows(on_bus, "Hello", "21 C")


def answer(daemon, question, keys):
    reads(daemon, question)
    daemon.do(f"press {keys}")


def test_keys(examples, machine):
    daemon = machine.daemon
    machine.add(CONFIG, blocks_of(SOURCE / "docs/keys.md")[0].text)
    machine.control("reload", "hd44780d")
    examples.run()
    machine.install("mpc", 'echo "$@"')
    with examples.start():
        press_once_grabbed(daemon, "knob=on clockwise")
        daemon.do("press long=on enter", "press enter")
        wait_for(lambda: machine.output() == "volume +2\nstop\ntoggle\n")
    with machine.started(examples.take("sh") + 'echo "$drink $volume"') as shell:
        for question, keys in [("Drink", "down enter"), ("Volume", "up enter"), ("Heating", "up enter"),
                               ("Shut down?", "down enter")]:
            answer(daemon, question, keys)
        assert machine.finish(shell) == "21.5\n21.5\nyes\nCoffee 41\n"
    assert machine.calls == ["systemctl poweroff"]


def test_light(examples, machine):
    examples.run()
    assert machine.daemon.query("status")["backlight_reason"] == "alarm"


def test_migrating(examples, machine):
    machine.save("LCDd.conf", "[hd44780]\nConnectionType=i2c\nPort=0x27\nSize=20x4\n")
    machine.replacements["/etc/LCDd.conf"] = "LCDd.conf"
    machine.daemon.stop()
    examples.run()
    assert 'size = "20x4"' in machine.text_of("set-up.toml")


def test_mqtt(examples, machine):
    home = machine.broker.start().observe("lcd/hall/status")
    home.publish("zigbee2mqtt/porch", {"temperature": 4.5}, retain=True)
    files = [block.text for block in blocks_of(SOURCE / "docs/mqtt.md") if block.language == "toml"]
    machine.save(PAGES_FILE, files[0])
    find_topics, list_fields = examples.take("sh").splitlines()
    assert machine.run(find_topics.split("# l")[0] + "-C 1") == "zigbee2mqtt/porch\n"
    assert re.search(r"porch\.temperature} +4\.5", machine.run(list_fields))
    machine.save(PAGES_FILE, files[-1])
    machine.restart_pages()
    home.has("lcd/hall/status", "online")
    examples.run()
    reads(machine.daemon, "Dinner is ready")
    machine.daemon.do("press enter")
    wait_for(lambda: machine.daemon.lines()[:2] == ["Washer", "Bins go out today"]
             or machine.daemon.do("press down"))


def test_pages(examples):
    assert "CPU" in examples.run()


@contextlib.contextmanager
def python_running(machine, source):
    machine.save("example.py", f"import hd44780d\nlcd = hd44780d.Display()\n{source}")
    with machine.started("python3 example.py"):
        yield
    assert "Traceback" not in machine.output()


def test_python(examples, machine):
    daemon = machine.daemon
    with python_running(machine, examples.take("python")):
        shows(daemon, "21°C", "████████████▎")
    with python_running(machine, examples.take("python")):
        wait_for(lambda: daemon.do("press f1") or "Radio" in daemon.lines()[0])
        answer(daemon, "Radio", "enter")
        answer(daemon, "Volume", "up enter")
        wait_for(lambda: daemon.lines()[0] == "Jazz at 41%" or daemon.do("press escape"))
    with python_running(machine, examples.take("python")):
        press_once_grabbed(daemon, "long=on enter")
        answer(daemon, "Heating", "up")
        wait_for(lambda: machine.output() == "5.5\n")
    with python_running(machine, examples.take("python")):
        wait_for(lambda: daemon.do("set tank 61") or "tank 61" in machine.output())
        assert daemon.query("values")["values"][0]["text"] == "21.5"
    examples.leave_out("python", "asyncio")  # test_python_async.py runs it.


def test_python_scripts(examples, machine):
    for name, row in [("temperature", 1), ("bins", 2), ("clock", 1), ("weather", 1)]:
        machine.save(f"{name}.py", f"import lcddriver\nlcddriver.lcd().lcd_display_string('{name}', {row})")
    examples.run()
    shows(machine.daemon, "temperature", "bins")
    machine.run(examples.take("sh") + "wait")
    shows(machine.daemon, "clock")
    machine.daemon.do("press down")
    shows(machine.daemon, "weather")
    machine.daemon.do("reset")
    with python_running(machine, examples.take("python")):
        shows(machine.daemon, "Hello", "world")


def test_sandbox(examples, machine):
    machine.save(PAGES_FILE, "")
    assert "hostname" in examples.run()
    examples.run()
    assert machine.path(PAGES_FILE).stat().st_mode & 0o777 == 0o640


def test_screen(examples, machine):
    daemon = machine.daemon
    examples.run()
    assert daemon.lines()[3] == "Größe, café, 5 µs ♥" and daemon.query("explain")["remarks"] == []
    picture(daemon, "screen.png")
    before = daemon.lines()
    assert "alarm" in examples.run()
    examples.run()
    assert daemon.lines() == before
    examples.run()
    reads(daemon, "Volume 40%")
    for name, output in {"journalctl": "Started", "curl": r"####   45.0%%", "sensors": "temp1: +48.0°C",
                         "ip": "eth0      UP      192.0.2.7/24",
                         "ping": "64 bytes from nas: icmp_seq=1 ttl=64 time=0.4 ms",
                         "vmstat": " 1 0 0 9 9 9 0 0 1 2 3 4 5 2 93 0 0"}.items():
        machine.install(name, rf"printf '{output}\n'")
    for pipe in examples.take("sh").splitlines():
        daemon.do("reset")
        assert machine.run(pipe) == "" and any(daemon.lines()), pipe
    daemon.do("reset")
    examples.run()
    shows(daemon, "¤ Pump")
    examples.run()
    shows(daemon, "ヨルノウタ")


def test_service(examples, machine, folder):
    examples.run()
    examples.leave_out("sh", "tools/package")  # As in tests/system/cross.
    examples.leave_out("sh", "cmake --install")  # As in tests/system/run.
    examples.run()
    set_up, write = examples.take("sh").splitlines()
    machine.daemon.stop()
    machine.board("backpack", 0, 0x3f, 100, 8192, 1, 0, *range(8))
    machine.run(set_up)
    (folder / "hd44780d").mkdir()
    front = Daemon(folder / "hd44780d", config=machine.text_of("set-up.toml"), env=machine.board.env)
    try:
        (folder / "hd44780d/front.sock").symlink_to(front.ready().socket)
        machine.run(write)
        assert machine.board.text()[0] == "Hello"
    finally:
        front.stop()


def test_socket(examples, machine):
    assert examples.run() == "ok\n"
    assert machine.daemon.lines()[0] == "Hello".rjust(20)


def test_troubleshooting(examples):
    assert "0x27" in examples.run()


def test_values(examples, machine):
    assert re.search(r"backup.*\d\d:\d\d", examples.run())
    machine.save(PAGES_FILE, blocks_of(SOURCE / "docs/values.md")[0].text)
    machine.server.service = type("Weather", (), {
        "answer": lambda *_: (200, {"now": {"temp": 20.6}, "days": [{"max": 24}, {"max": 25}]})})()
    assert re.search(r"outside +21°C", examples.run())
