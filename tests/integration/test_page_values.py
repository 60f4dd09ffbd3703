"""lcdpages' readings, against the system's own tools."""
import errno
import itertools
import json
import os
import re
import subprocess
import sys

import pytest

from harness import BIN, add_program, run, wait_for
from test_pages import page, put, shows, value


def readings(*flags, wrapper=()):
    listing = run(*wrapper, BIN / "lcdpages", "--values", *flags, check=True).stdout
    return {line[:25].strip(): line[26:] for line in listing.splitlines()}


def readings_on(board):
    return readings(wrapper=["env", *(f"{name}={text}" for name, text in board.env.items())])


def add_files(board, folder, **files):
    (board.folder / folder).mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        put(board.folder / folder / name, text)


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


def test_a_self_assigned_address_shows_only_if_there_is_no_other():
    links = ("ip link add eth0 type veth peer name eth1; ip address add 169.254.7.7/16 dev eth0;"
             "ip link set eth0 up; ip link set eth1 up; ip route add default dev eth0 metric 202;")
    alone = own_network(links)
    wait_for(lambda: readings(wrapper=alone)["ip"] == "169.254.7.7")
    beside = own_network(links + "ip address add 192.0.2.7/24 dev eth0;")
    wait_for(lambda: (now := readings(wrapper=beside))["ip"] == now["ip:eth0"] == "192.0.2.7")
    elsewhere = own_network(links + "ip address add 192.0.2.7/24 dev eth1;"
                                    "ip route add default dev eth1 metric 303;")
    wait_for(lambda: ((now := readings(wrapper=elsewhere))["ip"], now["ip:eth0"])
             == ("192.0.2.7", "169.254.7.7"))


# Runs a command with the interface "office" open, as a VPN's program holds it.
VPN = """
import fcntl, os, struct, sys
TUNSETIFF = 0x400454ca
device = os.open("/dev/net/tun", os.O_RDWR)
fcntl.ioctl(device, TUNSETIFF, struct.pack("16sH22x", b"office", {"tun": 1, "tap": 2}[sys.argv[1]]))
os.set_inheritable(device, True)
os.execvp(sys.argv[2], sys.argv[2:])
"""


@pytest.mark.parametrize("mode, route", [("tun", ""), ("tun", "ip route add default dev office;"),
                                         ("tap", "ip route add default dev office;")])
def test_a_vpn_is_never_taken_for_the_network(mode, route):
    def network(cable):
        links = own_network("ip link add eth0 type veth peer name vethfar; ip link set eth0 up;"
                            "ip address add 192.0.2.7/24 dev eth0;" + cable)
        vpn = [*links, sys.executable, "-c", VPN, mode]
        if run(*vpn, "true").returncode != 0:
            pytest.skip("this system gives no /dev/net/tun")
        setup = "ip address add 198.51.100.2/24 dev office; ip link set office up;" + route
        return [*vpn, "sh", "-ec", setup + 'exec "$@"', "-"]

    def shown(wrapper):
        found = readings(wrapper=wrapper)
        return found["ip"], found["ip:office"]
    unplugged, plugged = network(""), network("ip link set vethfar up;")
    wait_for(lambda: shown(unplugged) == ("-- (no network is connected)", "198.51.100.2"))
    wait_for(lambda: shown(plugged) == ("192.0.2.7", "198.51.100.2"))


def test_a_machine_without_raid_wifi_or_sensors_says_so(board):
    found = readings_on(board)
    assert found["raid"] == "-- (there is no RAID array in /proc/mdstat)"
    assert found["wifi"] == "-- (there is no Wi-Fi interface)"
    assert found["humidity"] == "-- (there is no humidity sensor)"
    assert found["pressure"] == "-- (there is no pressure sensor)"


def test_each_raid_array_is_listed(board):
    add_files(board, "proc", mdstat="Personalities : [raid1] \n"
              "md1 : active raid1 sdd1[1] sdc1[0]\n      1046528 blocks super 1.2 [2/2] [UU]\n      \n"
              "md0 : active raid1 sda1[0]\n      1046528 blocks super 1.2 [2/1] [U_]\n      \n"
              "unused devices: <none>")
    found = readings_on(board)
    assert (found["raid"], found["raid:md0"], found["raid:md1"]) == ("md0 degraded", "degraded", "ok")


def test_wifi_is_that_of_the_connected_interface(board):
    heading = ("Inter-| sta-|   Quality        |   Discarded packets               | Missed | WE\n"
               " face | tus | link level noise |  nwid  crypt   frag  retry   misc | beacon | 22\n")
    idle = " wlxa0: 0000    0     0     0        0      0      0      0      0        0\n"
    linked = " wlxb1: 0000   42.  -68.  -256        0      0      0     31      0        0"
    for name in ("wlxa0", "wlxb1"):
        add_files(board, f"sys/class/net/{name}/wireless")
    add_files(board, "proc/net", wireless=heading + idle + linked)
    found = readings_on(board)
    assert found["wifi"] == found["wifi:wlxb1"] == "64%"
    assert found["wifi:wlxa0"] == "-- (wlxa0 is not connected)"
    add_files(board, "proc/net", wireless=heading + idle)
    assert readings_on(board)["wifi"] == "-- (Wi-Fi is not connected)"


def test_a_dht22_is_read_again_after_a_failure(board):
    device = "sys/bus/iio/devices/iio:device0"
    add_files(board, device, name="dht11@4", in_temp_input=21400, in_humidityrelative_input=48700)
    failures = board.folder / device / "in_temp_input.errors"
    failures.write_bytes(bytes([errno.EIO, errno.ETIMEDOUT]))
    (board.folder / device / "in_humidityrelative_input.errors").write_bytes(bytes([errno.ETIMEDOUT] * 99))
    found = readings_on(board)
    assert found["temperature:dht11@4"] == "21°C" and failures.read_bytes() == b""
    assert found["humidity"].startswith("-- (") and "timed out" in found["humidity"]


def test_a_bme280_shows_on_a_page(board, daemon, pages):
    add_files(board, "sys/bus/iio/devices/iio:device0", name="bme280", in_temp_input=22610,
              in_humidityrelative_input=41873, in_pressure_input="100.862691406")
    pages(daemon, page("'${temperature:bme280} ${humidity} ${pressure}'"), **board.env)
    shows(daemon, "23°C 42% 1009hPa")


@pytest.mark.parametrize("script, count, names", [
    ("true", "0", "(empty)"),
    ("echo 'backup.service loaded failed failed Nightly backup'; echo 'srv.mount loaded failed failed /srv'",
     "2", "backup, srv.mount"),
    ("exit 1", "-- (it ended with status 1)", "-- (it ended with status 1)"),
], ids=["none", "two", "no systemd"])
def test_failed_units_are_counted_and_named(folder, monkeypatch, script, count, names):
    monkeypatch.setenv("PATH", add_program(folder, "systemctl", script))
    found = readings()
    assert (found["failed_units"], found["failed_units:names"]) == (count, names)


def test_a_file_may_use_a_newer_built_in_name_for_its_own_value(daemon, pages):
    names = ["raid", "wifi", "humidity", "pressure", "failed_units"]
    own = "".join(value(name, command=f"echo {name[0]}") for name in names)
    pages(daemon, page("'" + "".join(f"${{{name}}}" for name in names) + "'") + own)
    shows(daemon, "rwhpf")


def test_the_files_own_values_and_units_are_listed(folder, monkeypatch):
    script = '[ "$3" = "a;b" ] && echo failed && exit 3\necho x; exit 4'
    monkeypatch.setenv("PATH", add_program(folder, "systemctl", script))
    (folder / "p.toml").write_text(
        "[[page]]\nrows = ['${unit:a;b} ${unit:x} ${temperature:none} ${disk:/absent} ${ip:none}']\n"
        "[values.own]\ncommand = 'echo Größe'")
    found = readings("--config", folder / "p.toml")
    assert (found["own"], found["unit:a;b"]) == ("Größe", "failed")
    for name in ("unit:x", "temperature:none", "disk:/absent", "ip:none"):
        assert found[name].startswith("-- (")


def test_the_services_listing_tells_of_an_edit_until_the_reload(daemon, pages, folder):
    def listing():
        return run(BIN / "lcdpages", "--values", env={**os.environ, "RUNTIME_DIRECTORY": str(folder)})
    program = pages(daemon, page("'Old'"), RUNTIME_DIRECTORY=str(folder))
    shows(daemon, "Old")
    assert "hostname" in (first := listing()).stdout and "the file has changed" not in first.stderr
    program.config.write_text(page("'New'"))
    assert "the file has changed" in listing().stderr
    program.reload("wrong")
    wait_for(lambda: "the pages stay as they were" in program.log())
    assert "the file has changed" in listing().stderr
    program.reload(page("'New'"))
    shows(daemon, "New")
    assert "the file has changed" not in listing().stderr
