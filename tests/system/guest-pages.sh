# shellcheck shell=bash
# shellcheck disable=SC2016 # The variables are lcdpages', or those of its commands.
# The checks of lcdpages, for guest.sh.

pages_file=/etc/hd44780d/pages/main.toml

restart_pages() {
    systemctl reset-failed lcdpages # Or systemd would refuse so many starts.
    systemctl restart lcdpages
}

# use_pages LINE...
use_pages() {
    printf '%s\n' "$@" >"$pages_file"
    restart_pages
}

# use_command COMMAND: on a page that no earlier one can be taken for.
use_command() {
    page_number=$((${page_number:-0} + 1))
    use_pages '[[page]]' "rows = ['Page $page_number', '\${result}']" \
        '[values.result]' "command = '''$1'''" 'timeout = 60'
}

# service_prints TEXT COMMAND
service_prints() {
    use_command "$2"
    eventually glass "$(printf '|%-20s|\n|%-20s|' "Page $page_number" "$1")"
}

# Since the service last started.
pages_log() {
    journalctl "_SYSTEMD_INVOCATION_ID=$(systemctl show lcdpages -P InvocationID)"
}

# service_logs TEXT COMMAND
service_logs() {
    use_command "$2"
    eventually says "$1" pages_log
}

# use_drop_in: from standard input. An empty one is removed.
use_drop_in() {
    local folder=/run/systemd/system/lcdpages.service.d
    mkdir -p "$folder"
    cat >"$folder/test.conf"
    [[ -s $folder/test.conf ]] || rm -r "$folder"
    systemctl daemon-reload
}

status_pages() {
    lcdctl reset
    check "the built-in pages show" eventually glass "|RAM "
    printf '%s\n' '[[page]]' \
        'rows = ["${hostname} ${who}", "${unit:hd44780d} ${unit:rescue.target}", "${ip:lo} ${disk}", "${w}"]' \
        '[values.who]' 'command = "id -un"' \
        '[values.w]' 'command = "touch /tmp/x || { mktemp >/dev/null && echo confined; }"' \
        >"$pages_file"
    check "they reload" systemctl reload lcdpages
    echo renamed >/proc/sys/kernel/hostname
    check "commands run as their user, and the name is today's" eventually glass "|renamed lcdpages "
    check "units are read in the sandbox" eventually glass "|active inactive "
    check "as are network and disk" eventually glass "|127.0.0.1 $(df --output=pcent / | tr -dc 0-9)%"
    check "commands write only in their own folder" eventually glass "|confined "
    check "their exposure is at most 2.5" systemd-analyze security --threshold=25 lcdpages
    echo "note: $(grep -o 'Overall exposure.*[0-9]' /tmp/output)"
    systemctl stop hd44780d.service 2>/dev/null
    check "they stop with the daemon" exits 3 inactive systemctl is-active lcdpages
    systemctl start hd44780d
    check "and start with it" eventually glass "|renamed "
    check "a member gets a report" says "rs = 25" as member lcdctl doctor --report
}

shows_recovery() {
    /test/replay </proc/test_chip | grep -E '^\|md0 recovery [0-9]+% '
}

raid_value() {
    local first second
    raid_speed() { sysctl -q dev.raid.speed_limit_{min,max}="$1"; }
    modprobe -a loop raid1
    truncate -s 64M /var/tmp/disk{1,2}
    first=$(losetup --find --show /var/tmp/disk1)
    second=$(losetup --find --show /var/tmp/disk2)
    use_pages '[[page]]' 'rows = ["RAID", "${raid}", "${raid:md0}"]'
    check "with no array, raid has no reading" eventually says "there is no RAID array" pages_log

    raid_speed 50
    check "an array is made" \
        mdadm --create /dev/md0 --run --level=1 --raid-devices=2 --bitmap=internal "$first" "$second"
    check "it is ok" eventually glass $'|ok                  |\n|ok '
    check "even during its first resync" grep "resync =" /proc/mdstat
    raid_speed 200000
    mdadm --wait /dev/md0
    mdadm --quiet /dev/md0 --fail "$second"
    check "a failed member is named" eventually glass "|md0 ${second#/dev/} failed "
    eventually mdadm --quiet /dev/md0 --remove "$second"
    check "without it the array is degraded" eventually glass $'|md0 degraded        |\n|degraded '
    raid_speed 50
    eventually mdadm --zero-superblock "$second"
    mdadm --quiet /dev/md0 --add "$second"
    check "its recovery shows" eventually shows_recovery
    raid_speed 200000
    check "and then it is ok again" eventually glass $'|ok                  |\n|ok '

    eventually mdadm --quiet --stop /dev/md0
    losetup --detach "$first" "$second"
    rm /var/tmp/disk{1,2}
}

failed_units_value() {
    systemctl reset-failed
    use_pages '[[page]]' 'rows = ["Failed: ${failed_units}", "(${failed_units:names})"]'
    check "no unit has failed" eventually glass $'|Failed: 0           |\n|() '
    systemd-run --quiet --unit=backup false
    check "one that fails is counted and named" eventually glass $'|Failed: 1           |\n|(backup) '
    systemctl reset-failed
}

signal_level() {
    iw dev wlan1 link | awk '/signal:/ { print $2 }'
}

join_access_point() {
    iw dev wlan1 connect -w test
    [[ $(signal_level) ]]
}

has_weak_signal() {
    [[ $(signal_level) == -68 ]]
}

# With simulated radios: wlan0 is the access point, and wlan1 joins it.
wifi_value() {
    without_wireless_table() {
        unshare --mount sh -c 'mount --bind /dev/null /proc/$$/net/wireless && exec "$@"' - "$@"
    }
    modprobe mac80211_hwsim
    udevadm settle
    use_pages '[[page]]' 'rows = ["Wi-Fi ${wifi}"]'
    check "Wi-Fi that is not connected has no reading" eventually says "Wi-Fi is not connected" pages_log

    printf '%s\n' interface=wlan0 ssid=test channel=1 >/tmp/hostapd.conf
    systemd-run --quiet --unit=access-point hostapd /tmp/hostapd.conf
    ip link set wlan1 up
    check "a radio joins another" eventually join_access_point
    # -88 dBm, as an unsigned number. The radios add their power of 20 dBm.
    echo $((2 ** 32 - 88)) | tee /sys/kernel/debug/ieee80211/*/hwsim/rx_rssi >/dev/null
    check "and its signal falls" eventually has_weak_signal
    check "its strength shows" eventually glass "|Wi-Fi 64% "
    without_wireless_table lcdpages --config "$pages_file" --values >/tmp/values
    check "nl80211 gives the same" grep -E 'wifi:wlan1\b.* 64%$' /tmp/values
    check "and nothing for the access point" grep "wlan0 is not connected" /tmp/values
    systemctl stop access-point
    modprobe -r mac80211_hwsim
}

allowed_commands() {
    echo shared >/tmp/shared
    check "pgrep finds another user's process" \
        service_prints "$(pgrep -ox hd44780d)" 'pgrep -ox hd44780d'
    check "ps lists all" service_prints systemd 'ps -e | awk "\$1 == 1 { print \$4 }"'
    check "a command can lower its priority" \
        service_prints 7 'ulimit -n 99 && nice -n 7 ionice -c 3 taskset 1 nice'
    check "a JIT compiler works" service_prints 5000050000 \
        'luajit -e "local sum = 0; for i = 1, 1e5 do sum = sum + i end; print(sum)"'
    check "another program's file in /tmp is read" service_prints shared 'cat /tmp/shared'
    check "devices are seen" service_prints there 'test -b /dev/vda && echo there'
    check "the true mounts can be seen" service_prints rw 'findmnt --task 1 -no OPTIONS / | cut -d, -f1'
}

ping_command() {
    local ping='ping -qc1 127.0.0.1 | grep -o "1 received"'
    local capabilities='echo $(awk "/^Cap(Inh|Prm|Eff|Amb)/ { print \$2 }" /proc/self/status | sort -u)'
    sysctl -q net.ipv4.ping_group_range="1 0"
    check "ping works where it needs a capability" service_prints "1 received" "$ping"
    check "which is the only one" service_prints 0000000000002000 "$capabilities"
    sysctl -q net.ipv4.ping_group_range="0 2147483647"
    check "and where it needs none" service_prints "1 received" "$ping"
    check "there commands have none" service_prints 0000000000000000 "$capabilities"
    check "nor has the service" \
        grep -P '^CapPrm:\t0+$' "/proc/$(systemctl show lcdpages -P MainPID)/status"
}

forbidden_commands() {
    local open_device='cat /dev/null </dev/vcio_gencmd && echo opened'
    check "the log names the sandbox for a write" service_logs "sandbox forbids writing" 'touch /tmp/x'
    check "even if the command goes on" service_logs "sandbox forbids writing" 'touch /tmp/x; echo on'
    check "and for sudo" service_logs "sandbox forbids sudo" 'sudo -n true'
    check "and names the user for a private file" service_logs "the user lcdpages" 'cat /etc/shadow'

    # /dev/loop-control stands in for a Raspberry Pi's device.
    mknod -m 666 /dev/vcio_gencmd c 10 237
    check "and the sandbox for a device" service_logs "sandbox forbids devices" "$open_device"
    chgrp video /dev/vcio_gencmd
    chmod 660 /dev/vcio_gencmd
    sed -n '/^\[Service\]/,/^```/p' /src/hd44780d/docs/sandbox.md | grep -v '^```' | use_drop_in
    check "the manual's drop-in allows it" service_prints opened "$open_device"
    printf '%s\n' '[Service]' SupplementaryGroups=video PrivateDevices=no \
        'DeviceAllow=/dev/vcio_gencmd rw' | use_drop_in
    check "as does one in the form of 1.1.0" service_prints opened "$open_device"
    use_drop_in </dev/null
    rm /dev/vcio_gencmd
}

logs_file_twice() {
    (($(pages_log | grep -c "$pages_file") >= 2))
}

private_pages() {
    local secret=k3y-0f-th3-h0us3
    chown root:lcdpages "$pages_file"
    chmod 640 "$pages_file"
    use_pages '[[page]]' 'rows = ["Private ${who}", "${refused}"]' '[values.who]' 'command = "id -un"' \
        '[values.refused]' "command = 'echo $secret; ls /$secret'"
    check "a private file works" eventually glass "|Private lcdpages "
    check "a member cannot read it" exits 1 denied as member cat "$pages_file"
    check "its failing command is logged" eventually says refused pages_log
    check "the service answers questions" test -S /run/lcdpages/main/values.sock
    lcdpages --values >/tmp/values
    check "so root sees what the service gets" grep -E '\bwho\b.* lcdpages$' /tmp/values

    echo "token $secret" >>"$pages_file"
    check "a reload of a line that is not TOML fails" exits 1 failed systemctl reload lcdpages
    check "and the log names the file" eventually says "$pages_file" pages_log
    systemctl kill --kill-whom=main --signal=HUP lcdpages
    check "as it does after SIGHUP" eventually logs_file_twice
    journalctl --sync
    journalctl --all -u lcdpages >/tmp/journal
    check "the secret is nowhere in the journal" exits 1 "" grep "$secret" /tmp/journal
    restart_pages
    check "doctor tells that such a file has stopped the pages" eventually says "service lcdpages has failed" lcdctl doctor
    chown root:root "$pages_file"
    chmod 644 "$pages_file"
}

# The number of the process tells a new page from one that the last has left.
shows_backup() {
    glass "|Backup ok $(systemctl show lcdpages -P MainPID) "
}

pushed_value() {
    use_pages '[[page]]' 'rows = ["Backup ${backup} ${process}"]' '[values.backup]' 'pushed = true' \
        '[values.process]' 'command = "systemctl show lcdpages -P MainPID"'
    check "a member pushes a value" as member lcdctl set backup ok
    check "and it shows" eventually shows_backup
    systemctl restart hd44780d
    check "also after the daemon's restart" eventually shows_backup
    restart_pages
    check "and after that of the pages" eventually shows_backup
}
