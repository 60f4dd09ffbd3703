"""lcdpages' readings, against the system's own tools."""
import itertools
import json
import os
import re
import subprocess
import sys

import pytest

from harness import BIN, run, wait_for
from test_pages import page, put


def readings(*flags, wrapper=()):
    listing = run(*wrapper, BIN / "lcdpages", "--values", *flags, check=True).stdout
    return {line[:25].strip(): line[26:] for line in listing.splitlines()}


def output(*command):
    return run(*command, env={"PATH": "/usr/sbin:/usr/bin:/sbin:/bin", "LC_ALL": "C"}, check=True).stdout


def agrees(name, tool):
    """The machine changes between two readings, so they get many tries."""
    wait_for(lambda: readings()[name] == tool(), name)


def test_memory_is_as_free_has_it():
    def used():
        total, *_, available = map(int, output("free").splitlines()[1].split()[1:])
        return f"{100 - 100 * available / total:.0f}%"
    agrees("memory", used)


def test_a_disk_is_as_df_has_it():
    agrees("disk", lambda: output("df", "--output=pcent", "/").split()[1])


def test_load_and_uptime_are_as_uptime_has_them():
    def two_units():
        words = output("uptime", "-p").replace(",", "").split()[1:]
        minutes = sum(int(number) * {"y": 525600, "w": 10080, "d": 1440, "h": 60, "m": 1}[unit[0]]
                      for number, unit in zip(words[::2], words[1::2]))
        days, hours, minutes = minutes // 1440, minutes // 60 % 24, minutes % 60
        return f"{days}d {hours}h" if days else f"{hours}h {minutes}m" if hours else f"{minutes}m"
    agrees("load", lambda: output("uptime").split()[-3].rstrip(","))
    agrees("uptime", two_units)


def test_name_and_clock():
    agrees("hostname", lambda: output("uname", "-n").strip())
    agrees("date", lambda: run("date", "+%F").stdout.strip())
    agrees("time", lambda: run("date", "+%R").stdout.strip())


def test_a_busy_core_shows():
    with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as busy:
        try:
            wait_for(lambda: 90 / os.cpu_count() <= int(readings()["cpu"].rstrip("%")) <= 100)
        finally:
            busy.kill()


@pytest.mark.parametrize("ticks, shown", [
    # user, nice, system, idle, iowait, irq, softirq, steal, guest, guest_nice
    ([0, 0, 0, 100, 0, 0, 0, 0, 0, 0], "0%"),
    ([100, 0, 0, 0, 0, 0, 0, 0, 0, 0], "100%"),
    ([32, 1, 2, 25, 12, 4, 8, 16, 20, 1], "63%"),
], ids=["idle", "busy", "mixed"])
def test_cpu_is_the_busy_share_of_the_newest_ticks(board, daemon, pages, ticks, shown):
    stat = board.folder / "proc/stat"
    stat.parent.mkdir()
    steps = itertools.count()

    def count_ticks():
        step = next(steps)
        counters = [1_000_000 + step * growth for growth in ticks]
        put(stat, "cpu  " + " ".join(map(str, counters)))

    def reading():
        count_ticks()
        return re.fullmatch(r"\d+%", daemon.lines()[0])

    count_ticks()
    pages(daemon, page("'${cpu}'"), **board.env)
    assert wait_for(reading, "a reading")[0] == shown


def test_addresses_are_as_ip_has_them(folder):
    (folder / "p.toml").write_text(page("'${ip:lo}'"))  # It is listed only if a page has it.
    found = readings("--config", folder / "p.toml")
    links = json.loads(output("ip", "-json", "address"))
    expected = {}
    for link in links:
        ipv4 = [entry["local"] for entry in link["addr_info"] if entry["family"] == "inet"]
        if ipv4 and link["operstate"] in ("UP", "UNKNOWN"):
            expected["ip:" + link["ifname"]] = ipv4[0]
    assert "ip:lo" in expected
    assert {name: found[name] for name in expected} == expected
    assert {"rx:" + link["ifname"] for link in links} - {"rx:lo"} <= set(found)


def own_network(commands):
    """A wrapper that runs a program in a new network, which these shell commands set up."""
    shell = ["unshare", "--map-root-user", "--net", "sh", "-ec"]
    if run(*shell, commands).returncode != 0:
        pytest.skip("this system gives no network namespace with veth")
    return [*shell, commands + 'exec "$@"', "-"]


def test_each_interface_shows_its_first_ipv4_address():
    network = own_network("ip link add eth0 type veth peer name eth1;"
                          "ip address add 192.0.2.7/24 dev eth0; ip address add 203.0.113.9/24 dev eth0;"
                          "ip address add 198.51.100.1/24 dev eth1;"
                          "ip link set eth0 up; ip link set eth1 up;")

    def addresses():
        found = readings(wrapper=network)
        return found["ip:eth0"], found["ip:eth1"]
    wait_for(lambda: addresses() == ("192.0.2.7", "198.51.100.1"), "the addresses")


def test_an_unplugged_network_has_no_address_and_no_traffic():
    links = ("ip link add eth0 type veth peer name vethfar; ip address add 192.0.2.7/24 dev eth0;"
             "ip link add docker0 type veth peer name vethin; ip address add 198.51.100.1/24 dev docker0;"
             "for name in eth0 docker0 vethin; do ip link set $name up; done;")
    plugged = own_network(links + "ip link set vethfar up;")
    wait_for(lambda: (now := readings(wrapper=plugged))["ip"] == "192.0.2.7" and now["rx"].endswith("B/s"))
    found = readings(wrapper=own_network(links))
    assert found["ip"] == found["rx"] == "-- (no network is connected)"
    assert found["ip:eth0"] == found["tx:eth0"] == "-- (eth0 is down or unplugged)"


def test_the_files_own_values_and_units_are_listed(folder, monkeypatch):
    (folder / "systemctl").write_text('#!/bin/sh\n[ "$3" = "a;b" ] && echo failed && exit 3\necho x; exit 4')
    (folder / "systemctl").chmod(0o755)
    monkeypatch.setenv("PATH", f"{folder}:{os.environ['PATH']}")
    (folder / "p.toml").write_text(
        "[[page]]\nrows = ['${unit:a;b} ${unit:x} ${temperature:none} ${disk:/absent} ${ip:none}']\n"
        "[values.own]\ncommand = 'echo Größe'")
    found = readings("--config", folder / "p.toml")
    assert (found["own"], found["unit:a;b"]) == ("Größe", "failed")
    for name in ("unit:x", "temperature:none", "disk:/absent", "ip:none"):
        assert found[name].startswith("-- (")
