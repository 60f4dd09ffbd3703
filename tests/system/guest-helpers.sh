# shellcheck shell=bash
# The vocabulary of guest.sh.

fail() {
    echo "FAIL: $1"
    /test/replay </proc/test_chip
    journalctl --no-pager -n 30 -u 'hd44780d*' -u 'lcdpages*'
    exit 1
}

# check WHAT COMMAND...
check() {
    "${@:2}" >/tmp/output 2>&1 || fail "$1: $(cat /tmp/output)"
    echo "ok: $1"
}

eventually() {
    local deadline=$((SECONDS + 90))
    until "$@"; do
        ((SECONDS < deadline)) || return 1
        sleep 0.2
    done
}

# says TEXT COMMAND...: whatever the command's status.
says() {
    local output
    output=$("${@:2}" 2>&1)
    [[ $output == *"$1"* ]] || { echo "$output" && false; }
}

# exits STATUS TEXT COMMAND...
exits() {
    local output status
    output=$("${@:3}" 2>&1)
    status=$?
    [[ $status == "$1" && $output == *"$2"* ]] || { echo "status $status: $output" && false; }
}

as() {
    setpriv --reuid "$1" --regid "$1" --init-groups "${@:2}"
}

# glass TEXT: the pin changes that the kernel recorded, replayed through the simulator, show it.
glass() {
    says "$1" /test/replay </proc/test_chip
}

# holds FILE VALUE
holds() {
    [[ $(<"$1") == "$2" ]]
}

# unit_has PROPERTY=VALUE
unit_has() {
    systemctl show hd44780d -p "${1%%=*}" | grep -x "$1"
}

# configure [BACKLIGHT [DISPLAY [GPIO]]]
configure() {
    printf '[display]\n%s\n[gpio]\nrs = 25\ne = 24\ndata = [23, 17, 18, 22]\n%s\n[backlight]\n%s\n' \
        "${2:-}" "${3:-}" "${1:-gpio = 16}" >/etc/hd44780d/main.toml
    systemctl restart hd44780d
}

# Owner, group, mode and ACL of everything that the daemon could be configured to use.
device_rights() {
    getfacl -p /dev/gpiochip* /dev/i2c-* /sys/class/leds/*/brightness \
        /sys/class/backlight/*/{brightness,bl_power} /sys/class/pwm/*/export
}

# rights_are FILE: as device_rights once wrote there.
rights_are() {
    udevadm settle
    device_rights | diff "$1" -
}

# As UPower runs.
powerless_root() {
    setpriv --bounding-set=-all --inh-caps=-all "$@"
}

# readable_inputs NAME...: the daemon's user can read those input devices alone, and write to none.
readable_inputs() {
    local device found=()
    for device in /dev/input/event*; do
        if as hd44780d test -w "$device"; then found+=("writable $device"); fi
        if as hd44780d test -r "$device"; then found+=("$(<"/sys/class/input/${device##*/}/device/name")"); fi
    done
    [[ ${found[*]} == "$*" ]] || { echo "${found[*]}" && false; }
}

# granted DEVICE...: those alone, of the chips and buses.
granted() {
    local device found=()
    for device in /dev/gpiochip* /dev/i2c-*; do
        if as hd44780d test -w "$device"; then found+=("$device"); fi
    done
    [[ ${found[*]} == "$*" ]] || { echo "${found[*]}" && false; }
}
