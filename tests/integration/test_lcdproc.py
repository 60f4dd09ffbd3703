"""The LCDproc front end, with Debian's own clients, and against Debian's LCDd."""
import os
import re
import signal
import socket
import subprocess
from pathlib import Path

import pytest

from harness import SOURCE, Client, free_port, listens, run, running, wait_for

# tools/test unpacks the packages here, since installing them would start LCDd.
DEBIAN = Path(os.environ.get("LCDPROC_ROOT", SOURCE / "build/debian-files"))
needs_debian = pytest.mark.skipif(not (DEBIAN / "usr/sbin/LCDd").exists(),
                                  reason="Debian's lcdproc is not unpacked")


@pytest.fixture
def server(serve):
    return serve()


def exchange(client, command):
    """The replies to one command, without the news of whose turn it is."""
    client.send(command.encode("latin-1") + b"\nnoop\n")
    replies = []
    while (line := client.line()) != "noop complete":
        assert line, command
        replies += [] if line.startswith(("listen ", "ignore ")) else [line]
    return replies


def greet(address):
    client = Client(address)
    assert client.ask("hello") == "connect LCDproc 0.5.9 protocol 0.3 lcd wid 20 hgt 4 cellwid 5 cellhgt 8"
    return client


def test_a_screen_shares_the_display_and_ends_with_its_connection(server):
    server.do("write 1 Native", "layer priority=1 over", "write layer=over 4 Over")
    with greet(server.address) as client:
        client.send(b"screen_add s\rwidget_add s w string\0widget_")
        assert [client.line() for _ in range(3)] == ["success", "success", "listen s"]
        assert client.ask("set s w 1 2 Legacy") == "success"
        wait_for(lambda: server.lines() == ["", "Legacy", "", "Over"])
        server.do("notify layer=n ttl=1h Alarm")
        assert server.lines() == ["Alarm", "", "", ""]
        server.do("clear all=on", "write 1 Native", "write layer=over 4 Over")
        assert server.lines() == ["", "Legacy", "", "Over"]
        client.send("bye\nnoop\n")
        assert client.line() == ""
    wait_for(lambda: server.lines() == ["Native", "", "", "Over"])


def test_two_clients_take_turns(server):
    with greet(server.address) as one, greet(server.address) as two:
        for client in (one, two):
            client.send("screen_add s\nscreen_set s duration 1\n")
        for client in (one, two):
            news = (line for line in iter(client.line, "") if line != "success")
            assert [next(news) for _ in range(4)] == ["listen s", "ignore s"] * 2


@pytest.mark.one_thread
def test_a_client_that_floods_and_never_reads_keeps_working_and_delays_no_other(server):
    with greet(server.address) as rude, greet(server.address) as polite:
        assert "limit of 16 KiB" in rude.ask("x" * 20000)
        wait_for(lambda: rude.send("hello\n" * 10000) or "does not read its replies" in server.log(),
                 "the warning", server.own_time)
        rude.send("hello\n" * 10000 + "screen_add s\nwidget_add s w string\nwidget_set s w 1 1 Alive\n")
        wait_for(lambda: server.lines()[0] == "Alive", "the end of the flood", server.own_time)
        assert polite.ask("noop") == "noop complete"
        server.do("write 1 Served")
    assert "authentication" not in server.log() and server.log().count("does not read") == 1


def test_a_lone_screen_hears_of_each_turn(server):
    with greet(server.address) as client:
        client.send("screen_add a\nscreen_set a duration 1\n")
        news = (line for line in iter(client.line, "") if line != "success")
        assert [next(news) for _ in range(5)] == ["listen a", "ignore a"] * 2 + ["listen a"]


@pytest.mark.parametrize("encoding, sent, shown", [("rom", b"21\xdfC", "21°C"),
                                                   ("cp1251", "Мир".encode("cp1251"), "Мир")])
def test_the_encoding_is_a_setting(launch, encoding, sent, shown):
    port = free_port()
    daemon = launch(config=f'[simulator]\n[lcdproc]\nlisten = {port}\nencoding = "{encoding}"').ready()
    with greet(("127.0.0.1", port)) as client:
        client.send(b"screen_add s\nwidget_add s w string\nwidget_set s w 1 1 " + sent + b"\n")
        wait_for(lambda: daemon.lines()[0] == shown)


def test_a_port_that_is_taken_is_named_or_waited_for(launch):
    with socket.create_server(("127.0.0.1", 0)) as holder:
        address = holder.getsockname()
        config = f"[simulator]\n[lcdproc]\nlisten = {address[1]}"
        status, message = launch(config=config).failure()
        assert status == 69 and "stop LCDd" in message
        patient = launch("--wait-for-hardware", config=config).ready()
    wait_for(lambda: "serving LCDproc clients" in patient.log())
    greet(address).close()


def test_a_reload_moves_the_port_or_keeps_its_clients(server):
    def reload(port, report):
        server.config.write_text(f"[simulator]\n[lcdproc]\nlisten = {port}")
        server.process.send_signal(signal.SIGHUP)
        wait_for(lambda: report in server.log())

    with greet(server.address) as client, socket.create_server(("127.0.0.1", 0)) as holder:
        reload(holder.getsockname()[1], "keeping the old")
        assert client.ask("noop") == "noop complete"
        reload(port := free_port(), "reloaded")
        assert client.line() == ""
    greet(("127.0.0.1", port)).close()


def test_another_address_than_loopback_gets_a_warning(launch):
    # In a network of its own, so that the test opens no port to others.
    alone = ["unshare", "--map-root-user", "--net"]
    if run(*alone, "true").returncode != 0:
        pytest.skip("this system allows no network namespace")
    daemon = launch(config='[simulator]\n[lcdproc]\nlisten = "0.0.0.0"', wrapper=alone).ready()
    assert "warning: LCDproc has no authentication" in daemon.log()


# What shows that each mode's screen is there.
MODES = {"C": "Usr", "P": r"CPU|0\[", "G": "CPU", "L": r"LOAD|\d\.\d\d", "M": "MEM|SWAP", "S": "TOP MEM",
         "D": "DISKS", "I": "Net Load", "B": "AC|Batt", "T": r"Up .*\d\d", "O": r"\d\d.\d\d.\d\d",
         "U": "UPTIME", "K": "█.*█", "N": r"\d\d.\d\d", "A": "LCDPROC"}


@needs_debian
@pytest.mark.parametrize("mode", MODES)
def test_the_lcdproc_client(server, folder, mode):
    on_by_default = "CPU Memory Load TimeDate About SMP-CPU OldTime BigClock Uptime Battery Iface".split()
    (folder / "lcdproc.conf").write_text(
        "".join(f"[{section}]\nActive=false\n" for section in on_by_default) + "Interface0=lo\n")
    with running(DEBIAN / "usr/bin/lcdproc", "-f", "-c", folder / "lcdproc.conf", "-s", server.address[0],
                 "-p", server.address[1], mode) as client:
        wait_for(lambda: re.search(MODES[mode], "\n".join(server.lines())), f"mode {mode}")
        assert client.poll() is None


@needs_debian
def test_perls_io_lcdproc(server):
    script = """use IO::LCDproc;
        my $client = IO::LCDproc::Client->new(name => "perl", host => $ARGV[0], port => $ARGV[1]);
        my $screen = IO::LCDproc::Screen->new(name => "screen");
        my $title = IO::LCDproc::Widget->new(name => "title", type => "title");
        my $text = IO::LCDproc::Widget->new(name => "text", align => "center", type => "string",
                                            xPos => 1, yPos => 2);
        $client->add($screen); $screen->add($title, $text); $client->connect(); $client->initialize();
        $title->set(data => "Perl"); $text->set(data => "centred"); <STDIN>;"""
    with running("perl", "-I", DEBIAN / "usr/share/perl5", "-e", script, *server.address,
                 stdin=subprocess.PIPE):
        wait_for(lambda: server.lines()[:2] == ["██ Perl ████████████", "      centred"])


@pytest.fixture
def lcdd(folder):
    """Its address, and a function that gives the last frame that its text driver printed."""
    address = ("127.0.0.1", free_port())
    (drivers,) = DEBIAN.glob("usr/lib/*/lcdproc")
    (folder / "LCDd.conf").write_text(
        f"[server]\nDriverPath={drivers}/\nDriver=text\nBind={address[0]}\nPort={address[1]}\n"
        "Foreground=yes\nReportLevel=0\nServerScreen=no\nHeartbeat=off\nUser=nobody\n[text]\nSize=20x4\n")

    def frame():
        printed = (folder / "frames").read_text("latin-1").rsplit("+\n+", 1)[0]
        rows = re.findall(r"^\|(.{20})\|$", printed, re.M)
        return [row.rstrip() for row in rows[-4:]]

    command = ["stdbuf", "-oL", DEBIAN / "usr/sbin/LCDd", "-c", folder / "LCDd.conf"]
    with open(folder / "frames", "w") as frames, running(*command, stdout=frames, stderr=frames):
        wait_for(lambda: listens(address), "LCDd")
        yield address, frame


def script_of(name):
    return (Path(__file__).parent / "lcdproc" / name).read_text().splitlines()


@needs_debian
def test_replies_are_of_the_same_kind_as_lcdds(server, lcdd):
    with greet(server.address) as ours, greet(lcdd[0]) as theirs:
        for command in script_of("replies.txt"):
            kinds = [[reply.split()[0] for reply in exchange(client, command)] for client in (ours, theirs)]
            assert kinds[0] == kinds[1] != [], command


@needs_debian
@pytest.mark.parametrize("script", ["strings.txt", "bars.txt", "frames.txt", "priorities.txt", "edges.txt"])
def test_screens_are_the_same_as_lcdds(server, lcdd, script):
    def plain(rows):
        """The text driver draws a title with #, and bars in whole cells of - and |."""
        return [re.sub(r"[█▇#|-]", "#", row) for row in rows]

    address, frame = lcdd
    with greet(server.address) as ours, greet(address) as theirs:
        for command in script_of(script):
            assert exchange(ours, command) == exchange(theirs, command), command
        wait_for(lambda: any("END" in row for row in frame()) and any("END" in row for row in server.lines()))
        assert plain(server.lines()) == plain(frame())
