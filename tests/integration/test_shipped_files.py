"""The files that the package ships, against the programs that they describe."""
import os
import re

import pytest

from harness import BIN, BUS_OBJECT, SOURCE, bus_members, flags_of, lcdctl_commands, run

pytestmark = pytest.mark.one_thread
EXAMPLES = sorted((SOURCE / "config/examples").glob("*.toml"))
REFERENCE = BIN.parent / "tools/reference"  # What the build generates.


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_each_example_puts_text_on_its_module(board_for, launch, example):
    config = example.read_text()
    board = board_for(config)
    daemon = launch(config=config, env=board.env).ready()
    daemon.lcdctl("write", len(board.text()), "Hello")
    assert board.text()[-1] == "Hello" and board()["violations"] == {}


def test_the_shipped_configuration_touches_no_pin_until_it_is_edited(board, launch):
    shipped = (SOURCE / "config/main.toml").read_text()
    launch(config=shipped, env=board.env).ready().do("write 1 Hello")
    assert board()["calls"] == 0
    edited = re.sub(r"^#(?=[a-z\[])", "", shipped.replace("\n[simulator]", ""), flags=re.M)
    launch(config=edited, env=board.env).ready().do("write 1 Hello")
    assert board.text()[0] == "Hello"


def test_the_introspection_file_matches_the_live_object(on_bus, bus):
    shipped = (REFERENCE / "io.hd44780d1.Display.xml").read_text()
    live = run("busctl", f"--address={bus.address}", "--xml-interface", "introspect", *BUS_OBJECT[:2]).stdout
    assert bus_members(shipped) == bus_members(live)
    assert len(re.findall(r"-->\s*<(?:method|property|signal)", shipped)) == len(bus_members(live))


def install(folder, prefix):
    run("cmake", "--install", BIN.parent, "--prefix", prefix, env={**os.environ, "DESTDIR": str(folder)},
        check=True)


@pytest.mark.once
@pytest.mark.parametrize("prefix, policy", [("usr", "usr/share"), ("usr/local", "etc")])
def test_cmake_installs_the_whole_service_and_keeps_a_configuration(folder, prefix, policy):
    install(folder, f"/{prefix}")
    for name in ("lib/udev/rules.d/60-hd44780d.rules", "lib/systemd/system/hd44780d.service",
                 "lib/systemd/system/hd44780d-light@.service", "lib/systemd/system/lcdpages.service",
                 "libexec/hd44780d/grant-access"):
        programs = re.findall(r"/usr/[\w/-]+", (folder / prefix / name).read_text())
        assert programs and all(os.access(f"{folder}{program}", os.X_OK) for program in programs)
    for name in ("lib/sysusers.d/hd44780d.conf", "share/man/man1/lcdctl.1", "share/doc/hd44780d/wiring.md",
                 "share/man/man8/hd44780d.8", "share/bash-completion/completions/lcdctl",
                 "share/dbus-1/interfaces/io.hd44780d1.Display.xml"):
        assert (folder / prefix / name).is_file()
    assert (folder / policy / "dbus-1/system.d/io.hd44780d1.conf").is_file()
    config = folder / "etc/hd44780d/main.toml"
    assert config.read_text() == (SOURCE / "config/main.toml").read_text()
    config.write_text("mine")
    install(folder, f"/{prefix}")
    assert config.read_text() == "mine"


@pytest.mark.parametrize("unit", ["hd44780d.service", "hd44780d.socket", "lcdpages.service"])
def test_the_template_unit_differs_only_in_its_instance(folder, unit):
    install(folder, "/usr")
    plain, template = ((folder / f"usr/lib/systemd/system/{name}").read_text()
                       for name in (unit, unit.replace(".", "@.")))
    assert "@" not in plain.replace("modprobe@", "").split("SystemCallFilter")[0]
    assert re.sub(r"( --instance |[ .@])%i", "", template).replace("%i", "main") == plain != template


def manual_page(name):
    """Without its changes of font."""
    path = REFERENCE / name if (SOURCE / f"docs/man/{name}.in").exists() else SOURCE / "docs/man" / name
    return re.sub(r"\\f[BIR]", "", path.read_text()).replace("\\-", "-")


def test_the_man_pages_have_every_command_and_flag():
    assert {flag for flag in flags_of(BIN / "hd44780d") if flag not in manual_page("hd44780d.8")} == set()
    assert {flag for flag in flags_of(BIN / "lcdpages") if flag not in manual_page("lcdpages.1")} == set()
    page = manual_page("lcdctl.1")
    common = flags_of(BIN / "lcdctl")
    assert {flag for flag in common if flag not in page.split(".SH OPTIONS")[1]} == set()
    for command in lcdctl_commands():
        entry = re.search(rf"^\.TP\n{command}( .*)?\n([^.].*\n)+(\.RS\n(?s:.*?)\.RE\n)?", page, re.M)
        assert entry, command
        assert set(re.findall("^--[a-z-]+", entry[0], re.M)) == flags_of(BIN / "lcdctl", command) - common


def test_the_manuals_have_every_configuration_key(folder):
    def known_keys(content):
        (folder / "lcd.toml").write_text(content + "\nzzzzzzzzzzzzzzzzzzzz = 1")
        message = run(BIN / "hd44780d", "--check-config", "--config", folder / "lcd.toml").stderr
        return re.split(", | or ", message.strip().split("; use ")[1]) if "; use " in message else []

    keys = [key for section in known_keys("") for key in [section, *known_keys(f"[{section}]")]]
    assert len(keys) > 20
    for manual in (manual_page("hd44780d.toml.5"), (SOURCE / "docs/configuration.md").read_text()):
        assert [key for key in keys if not re.search(rf"\b{key}\b", manual)] == []


@pytest.mark.parametrize("typed, offered", [
    (["back"], ["backlight"]),
    (["--socket", "x", "sy"], ["sync"]),
    (["write", "--al"], ["--align"]),
    (["write", "--align", ""], ["left", "center", "right"]),
    (["write", "--column", ""], []),
    (["backlight", "o"], ["on", "off"]),
    (["help", "back"], ["backlight"]),
    (["--s"], ["--socket"]),
    (["--instance", ""], []),
    (["tail", "--scroll", "--w"], ["--wrap"]),
    (["show", "--png", ""], []),
    (["$(echo >&2 run)", "--al"], []),
])
def test_bash_completion(typed, offered):
    script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _lcdctl; echo "${COMPREPLY[@]}"'
    result = run("bash", "-c", script, REFERENCE / "lcdctl.bash", BIN / "lcdctl", *typed)
    assert (result.stdout.split(), result.stderr) == (offered, "")
