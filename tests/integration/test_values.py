"""Values that clients set, and the events that tell of them."""
import json
import subprocess
import sys
from pathlib import Path

import pytest

from harness import BIN, SOURCE, wait_for

sys.path.insert(0, str(SOURCE / "client/python"))
import hd44780d  # noqa: E402


def values_of(daemon):
    return {value["name"]: value for value in daemon.query("values")["values"]}


def test_a_value_does_not_end_the_greeting(launch):
    daemon = launch(config='[display]\nsize = "20x4"\ngreeting = "Hello"\n[simulator]\n').ready()
    daemon.do("set a 1", "begin", "remove-value a", "commit")
    assert daemon.lines()[0] == "Hello"


def test_a_value_is_kept(daemon, client):
    client.do("set ttl=1h escapes=on b one\\ntwo", "set a", b"set c caf\xe9 ttl=1 {bell}")
    client.do("begin", "set d 4", "commit")
    values = values_of(daemon)
    assert [(name, value["text"]) for name, value in values.items()] == [
        ("a", ""), ("b", "one\ntwo"), ("c", "café ttl=1 {bell}"), ("d", "4")]
    assert values["b"]["age"] + values["b"]["expires_in"] == pytest.approx(3600)
    assert set(values["a"]) == {"name", "text", "age", "serial", "expired"}
    client.do("reset", "clear all=on", "remove-value d")
    assert list(values_of(daemon)) == ["a", "b", "c"]


@pytest.mark.parametrize("line, error", [
    ("set a/b x", "error invalid a value's name must be"),
    ("set", "error syntax too few arguments"),
    ("set ttl=soon a x", "error invalid ttl"),
    ("set a " + "x" * 8193, 'error limit the value "a" is longer than the limit of 8 KiB'),
    ("remove-value a", 'error not-found there is no value named "a"'),
], ids=["name", "no name", "ttl", "long", "unknown"])
def test_a_bad_request_is_refused_with_its_cause(daemon, client, line, error):
    assert client.ask(line).startswith(error)
    assert values_of(daemon) == {}


def test_an_expired_value_keeps_its_age_and_makes_room_at_the_limit(daemon, client):
    client.do("set ttl=10ms brief secret", *(f"set v{number} {'x' * 8192}" for number in range(127)))
    wait_for(lambda: values_of(daemon)["brief"]["expired"])
    brief = values_of(daemon)["brief"]
    assert brief["text"] == "" and brief["expires_in"] < 0 and brief["age"] >= 0.01
    with daemon.connect() as watcher:
        watcher.do("watch values=on")
        client.do("set new 1")
        assert watcher.event() == {"removed": "brief"}
    assert "the limit of 128 values" in client.ask("set another 1")
    client.do("set new 2")
    assert len(values_of(daemon)) == 128


def test_values_outlast_a_kill_with_their_age_and_serial(daemon):
    daemon.do("set ttl=1h a one", "set ttl=10ms b two")
    wait_for(lambda: values_of(daemon)["b"]["expired"])
    before = values_of(daemon)
    daemon.kill()
    daemon.start()
    after = values_of(daemon.ready())
    for name in "ab":
        assert after[name].pop("age") > before[name].pop("age")
        assert after[name].pop("expires_in") < before[name].pop("expires_in")
    assert after == before


def test_no_serial_comes_twice(daemon):
    serials = set()
    for _ in range(2):
        for requests in (["set a 1"], ["set a 1"], ["remove-value a", "set a 1"]):
            daemon.do(*requests)
            serials.add(values_of(daemon)["a"]["serial"])
        daemon.stop()
        Path(daemon.socket + ".state").unlink()
        daemon.start()
        daemon.ready()
    assert len(serials) == 6


def test_a_watcher_gets_every_set_of_a_batch_and_none_of_a_refused_one(daemon, client):
    client.do("set earlier 1")
    with daemon.connect() as watcher:
        watcher.do("watch values=on")
        client.do("begin", "set a never", "remove-value none")
        assert client.ask("commit").startswith("error not-found")
        texts = [str(number) * 1000 for number in range(255)]
        client.do("begin", *(f"set a {text}" for text in texts), "remove-value a", "commit")
        events = [watcher.event()["set"] for _ in texts]
        assert [event["text"] for event in events] == texts
        assert len({event["serial"] for event in events}) == len(texts)
        assert watcher.event() == {"removed": "a"}
        watcher.do("watch values=off")
        client.do("set a unheard", "write 1 unseen", "sync")
        watcher.do("sync")


def test_a_watcher_that_falls_behind_ends_with_the_newest_state(daemon, client):
    client.do("set gone 1")
    known = {"gone": "1"}
    with daemon.connect() as watcher:
        watcher.do("watch values=on")
        for number in range(1000):
            client.do(f"set v{number % 3} {number:04000}", f"set t{number} x", f"remove-value t{number}")
            if number == 500:
                client.do("remove-value gone", "set once 1")
        client.do("set last 1")
        count = 0
        while "last" not in known:
            event = watcher.event()
            count += 1
            if "set" in event:
                known[event["set"]["name"]] = event["set"]["text"]
            else:
                del known[event["removed"]]
    assert known == {name: value["text"] for name, value in values_of(daemon).items()}
    assert count < 2000


def test_lcdctl_sets_and_lists_values(daemon):
    assert "No value is set" in daemon.ok("values")
    daemon.ok("set", "lines", input="one\n\x1b[2Jtwo\n\n")
    daemon.ok("set", "empty", "", "--ttl", "50h", input="not read")
    daemon.ok("set", "long", input="x" * 8192 + "\r\n")
    assert [value["text"] for value in json.loads(daemon.ok("values", "--json"))["values"]] == [
        "", "one\n\x1b[2Jtwo\n", "x" * 8192]
    header, *rows = [row.split() for row in daemon.ok("values").splitlines()]
    assert header == ["NAME", "AGE", "EXPIRES", "TEXT"]
    assert [row[3:] for row in rows] == [
        ["in", "2", "d"], ["never", r"one\n\x1b[2Jtwo\n"], ["never", "x" * 40 + "..."]]
    for size in (8193, 20000, 100000):
        assert "limit of 8 KiB" in daemon.lcdctl("set", "long", input="x" * size).stderr
    assert "xxxx" not in daemon.ok("doctor", "--report")


def test_lcdctl_prints_events(daemon):
    daemon.do("notify layer=n ttl=1h Hi")
    command = [BIN / "lcdctl", "--socket", daemon.socket, "watch", "--values", "--notices", "--layer", "x"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as watch:
        try:
            assert watch.stdout.readline() == "uncovered\n"
            daemon.do("set a 1\x1b", "remove-value a", "reset")
            assert [watch.stdout.readline() for _ in range(4)] == [
                "set a 1\\x1b\n", "removed a\n", "cleared\n", "dismissed n\n"]
        finally:
            watch.terminate()


def test_values_and_notices_on_the_bus(on_bus, bus):
    with subprocess.Popen(["timeout", "30", "dbus-monitor", "--address", bus.address, "type=signal"],
                          stdout=subprocess.PIPE, text=True) as monitor:
        try:
            assert any("NameLost" in line for line in monitor.stdout)
            bus.call("SetValue", "ssa{sv}", "a", "0", 1, "ttl", "u", 60)
            assert values_of(on_bus)["a"]["text"] == "0"
            on_bus.do(b"set a x\x00\xef\xbf\xbf\xff")
            (value,) = bus.call("ListValues", "a{sv}", 0)[0]["values"]["data"]
            assert value["data"]["text"]["data"] == "x\ufffd\ufffdÿ"
            bus.call("RemoveValue", "sa{sv}", "a", 0)
            on_bus.do("reset")
            for wanted in ("member=Value", "x\ufffd\ufffdÿ", '"removed"', "member=Notice", '"cleared"'):
                assert any(wanted in line for line in monitor.stdout), wanted
        finally:
            monitor.terminate()


def test_values_in_python(daemon):
    with hd44780d.Display(daemon.socket) as lcd, lcd.watch(values=True, notices=True) as events:
        lcd.set("a", "one\nreset", ttl=60)
        (value,) = lcd.values()["values"]
        assert value["text"] == "one\nreset" and next(events)["set"]["serial"] == value["serial"]
        lcd.remove_value("a")
        lcd.clear(all=True)
        assert [next(events), next(events)] == [{"removed": "a"}, {"notice": "cleared"}]
