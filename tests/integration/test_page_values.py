"""lcdpages' readings, against the system's own tools."""
import json
import os
import subprocess
import sys

import pytest

from harness import BIN, run, wait_for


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


def test_addresses_are_as_ip_has_them():
    found = readings()
    for link in json.loads(output("ip", "-json", "address")):
        ipv4 = [entry["local"] for entry in link["addr_info"] if entry["family"] == "inet"]
        if ipv4 and link["operstate"] in ("UP", "UNKNOWN") and link["ifname"] != "lo":
            assert found["ip:" + link["ifname"]] == ipv4[0]
    assert {name[3:] for name in found if name.startswith("rx:")} >= {
        link["ifname"] for link in json.loads(output("ip", "-json", "link"))} - {"lo"}


def test_an_unplugged_network_has_no_address_and_no_traffic():
    wrapper = ["unshare", "--map-root-user", "--net", "sh", "-ec"]
    links = ("ip link add eth0 type veth peer name vethfar; ip address add 192.0.2.7/24 dev eth0;"
             "ip link add docker0 type veth peer name vethin; ip address add 198.51.100.1/24 dev docker0;"
             "for name in eth0 docker0 vethin; do ip link set $name up; done;")
    if run(*wrapper, links).returncode != 0:
        pytest.skip("this system gives no network namespace with veth")
    plugged = [*wrapper, links + 'ip link set vethfar up; exec "$@"', "-"]
    wait_for(lambda: (now := readings(wrapper=plugged))["ip"] == "192.0.2.7" and now["rx"].endswith("B/s"))
    found = readings(wrapper=[*wrapper, links + 'exec "$@"', "-"])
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
