"""Limits, and clients that misbehave."""
import contextlib
import json
import os
import resource
import select
import socket
import threading

import pytest

from harness import BUS_OBJECT, times_asleep, wait_for


@pytest.fixture
def crowd(daemon):
    """Opens many connections."""
    resource.setrlimit(resource.RLIMIT_NOFILE, (4096, resource.getrlimit(resource.RLIMIT_NOFILE)[1]))
    with contextlib.ExitStack() as stack:
        yield lambda count: [stack.enter_context(daemon.connect()) for _ in range(count)]


@pytest.mark.parametrize("request_line, room, call, limit", [
    ("layer l{}", 255, "SetLayer sa{sv} more 0", "256 layers"),
    ("glyph g{} 1 1 1 1 1 1 1", 1024, "DefineGlyph say more 7 1 1 1 1 1 1 1", "1024 glyphs"),
    ("notify ttl=1h {}", 64, "Notify sa{sv} more 0", "64 queued notifications"),
])
def test_counts_are_limited_on_every_front_end(on_bus, bus, request_line, room, call, limit):
    with on_bus.connect() as client:
        client.do(*map(request_line.format, range(room)))
        assert client.ask(request_line.format("more")).startswith(f"error limit the limit of {limit}")
    assert limit in bus.busctl("call", *BUS_OBJECT, *call.split()).stderr


def test_a_batch_is_limited_on_every_front_end(on_bus, bus):
    with on_bus.connect() as client:
        client.do("begin", *["write 1 x"] * 256)
        assert "256 requests" in client.ask("write 1 x") and "256 requests" in client.ask("commit")
    requests = ["write", 2, 1, "x", 0] * 257
    assert "256 requests" in bus.busctl("call", *BUS_OBJECT, "Apply", "a(sasa{sv})", 257, *requests).stderr
    assert on_bus.lines()[0] == ""


@pytest.mark.one_thread
def test_text_is_limited_in_the_scene_and_in_open_batches(daemon, crowd):
    hoarder, other = crowd(2)
    longest = "write 1 " + "x" * (16384 - 8)
    hoarder.do(longest, "begin", *[longest] * 256)
    other.do("begin")
    assert "4 MiB of text in open batches" in other.ask(longest)
    hoarder.close()
    wait_for(lambda: other.ask(longest) == "ok")
    with daemon.connect() as client:
        replies = [client.ask(f"write layer=l{n // 4} {n % 4 + 1} " + "x" * 16000) for n in range(263)]
    assert replies[:261] == ["ok"] * 261 and "4 MiB of text in all" in replies[261]


@pytest.mark.parametrize("number", ["-1", "1e300", "99999999999999999999", "nan", "inf", "1e-300"])
@pytest.mark.parametrize("request_line, name", [
    ("write {} x", "row"), ("write width={} 1 x", "width"), ("write speed={} 1 x", "speed"),
    ("notify ttl={} x", "ttl"), ("layer rotate={} a", "rotate"), ("big height={} 1 1", "height"),
])
@pytest.mark.one_thread
def test_absurd_numbers_are_refused_by_name(client, request_line, name, number):
    assert client.ask(request_line.format(number)).startswith(f"error invalid {name} must be")


def test_absurd_numbers_are_refused_on_dbus(on_bus, bus):
    for call, name in [("Bar uda{sv} 1 nan 0", "percent"), ("Graph uada{sv} 1 1 inf 0", "a value"),
                       ("Notify sa{sv} x 1 ttl d 1e-300", "ttl"), ("SetLayer sa{sv} a 1 ttl x -1", "ttl")]:
        assert f"{name} must be" in bus.busctl("call", *BUS_OBJECT, *call.split()).stderr


def waiting_lines(client):
    readable = select.poll()
    readable.register(client.socket, select.POLLIN)
    return client.socket.recv(4096, socket.MSG_PEEK).count(b"\n") if readable.poll(0) else 0


def test_1024_clients_are_served_and_the_next_is_told_why_not(daemon, crowd):
    clients = crowd(1024)
    for number, client in enumerate(clients):
        client.send(f"write 1 {number}\nsync\n")
    for client in clients:
        wait_for(lambda: waiting_lines(client) == 2, "its replies", daemon.own_time)
        assert [client.line(), client.line()] == ["ok", "ok"]
    result = daemon.lcdctl("show")
    assert result.returncode == 1 and "limit of 1024 connections" in result.stderr
    clients[0].close()
    wait_for(lambda: daemon.lcdctl("show").returncode == 0)


def fill(client, data):
    """Sends until the daemon has stopped taking more."""
    client.socket.settimeout(0.5)
    with pytest.raises(TimeoutError):
        for _ in range(100000):
            client.send(data)


def test_rude_clients_delay_no_other(daemon, crowd):
    deaf, endless, dying, flooding = crowd(4)
    fill(deaf, "show\n" * 100)
    endless.send("write 1 " + "x" * 3_000_000)
    dying.do("begin", "write 3 half")
    dying.close()

    def flood():
        with contextlib.suppress(OSError):
            for _ in range(20000):
                flooding.send("write 4 flood\n" * 1000)

    def drain():
        with contextlib.suppress(OSError):
            while flooding.socket.recv(65536):
                pass

    threads = [threading.Thread(target=flood), threading.Thread(target=drain)]
    for thread in threads:
        thread.start()
    try:
        wait_for(lambda: daemon.lines()[3] == "flood")
        daemon.ok("write", 1, "Polite")
        assert daemon.lines() == ["Polite", "", "", "flood"] and threads[0].is_alive()
    finally:
        flooding.socket.shutdown(socket.SHUT_RDWR)
        for thread in threads:
            thread.join()
    assert endless.line().startswith("error limit") and endless.ask("\nsync") == "ok"


def test_a_watcher_that_falls_behind_skips_to_the_newest(daemon, crowd):
    watcher, writer = crowd(2)
    watcher.do("watch")
    for number in range(700):
        writer.do(f"write 1 {number}", "sync")
    events = 1
    while json.loads(watcher.line().split(" ", 1)[1])["lines"][0].rstrip() != "699":
        events += 1
    assert events < 700


def test_out_of_descriptors_it_waits_without_spinning(daemon, crowd):
    (early,) = crowd(1)
    early.do("sync")
    pid = daemon.process.pid
    if daemon.has_loaded("libubsan"):
        pytest.skip("UBSan needs a free descriptor to check an object's type")
    room = resource.prlimit(pid, resource.RLIMIT_NOFILE)
    resource.prlimit(pid, resource.RLIMIT_NOFILE, (len(os.listdir(f"/proc/{pid}/fd")) + 2, room[1]))
    late = crowd(10)[-1]
    late.send("sync\n")
    wait_for(lambda: "cannot accept more clients" in daemon.log())
    before = times_asleep(pid)
    wait_for(lambda: times_asleep(pid) > before + 2, "the daemon to sleep")
    early.do("display on")
    resource.prlimit(pid, resource.RLIMIT_NOFILE, room)
    assert late.line() == "ok" and daemon.log().count("cannot accept") == 1
