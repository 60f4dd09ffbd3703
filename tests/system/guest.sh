#!/bin/bash
# Runs inside the guest, once for each of its boots.

# shellcheck source=tests/system/guest-helpers.sh
source /test/guest-helpers.sh
# shellcheck source=tests/system/guest-pages.sh
source /test/guest-pages.sh
# shellcheck source=tests/system/guest-actions.sh
source /test/guest-actions.sh
# shellcheck source=tests/system/guest-mqtt.sh
source /test/guest-mqtt.sh
export LANG=C.UTF-8 SYSTEMD_PAGER='' SYSTEMD_COLORS=0
object=(io.hd44780d1 /io/hd44780d1/display io.hd44780d1.Display)

installation() {
    useradd stranger
    groupadd lcd
    useradd -G lcd elder
    modprobe i2c-dev
    insmod /test/test_chip.ko
    udevadm settle
    # As a distribution's rule would.
    chgrp video /sys/class/backlight/test-backlight/brightness
    chmod g+w /sys/class/backlight/test-backlight/brightness
    useradd -G video viewer
    device_rights >/tmp/rights
    # The worst order: udev and the bus read their files while the user does not exist yet.
    dpkg --unpack /test/current.deb >/dev/null
    udevadm control --reload
    udevadm trigger --settle --subsystem-match=gpio
    check "the package installs" dpkg --configure hd44780d
    useradd -G lcd member
    check "as shipped it simulates" as member lcdctl write 1 Simulated
    check "status names the file to edit" says "edit /etc/hd44780d/main.toml" lcdctl status
    check "so does the log" eventually says "edit /etc/hd44780d/main.toml" journalctl -u hd44780d
    check "the pages are off" exits 1 disabled systemctl is-enabled lcdpages
    check "no pin has moved" holds /proc/test_chip ""
    udevadm trigger --settle --subsystem-match={gpio,i2c-dev,leds,backlight,pwm}
    check "no device's rights have changed" rights_are /tmp/rights
    check "root without capabilities keeps an LED" \
        powerless_root sh -c 'echo 0 >/sys/class/leds/test-led/brightness'
}

writing() {
    systemctl stop hd44780d.service hd44780d.socket
    rm /run/hd44780d/main/main.state # As at boot: a saved screen would beat the greeting.
    configure "" 'greeting = "Greetings"'
    check "the greeting shows" eventually glass "|Greetings "
    check "a member writes with lcdctl" as member lcdctl write 1 Hello
    check "a member writes with busctl" as member busctl call "${object[@]}" WriteLine us 2 "By bus"
    check "a member waits with busctl" as member busctl call "${object[@]}" Sync
    check "the pins spell it" glass $'|Hello               |\n|By bus              |'
    check "within the timing" glass "violations 0"
    check "the backlight is on" glass "backlight 1"
    check "the daemon has its chip, and no other device" granted /dev/gpiochip0
    check "which is still root's" says "root root" stat -c '%U %G' /dev/gpiochip0
}

access() {
    check "a stranger is told to join lcd" exits 3 "join the group lcd" as stranger lcdctl show
    check "a stranger cannot call" exits 1 "denied" as stranger busctl call "${object[@]}" Clear
    check "a stranger cannot read" exits 1 "denied" as stranger busctl get-property "${object[@]}" Lines

    # Each listener ends at a signal that everybody may receive, sent after the daemon's.
    local user
    for user in member stranger; do
        as "$user" dbus-monitor --system "type='signal'" >"/tmp/$user" 2>/dev/null &
        eventually grep -q NameAcquired "/tmp/$user"
    done
    heard_marker() {
        dbus-send --system /marker org.example.Test."$1"
        grep -q "$1" /tmp/member && grep -q "$1" /tmp/stranger
    }
    eventually heard_marker Before
    lcdctl write 3 Secret
    check "a member hears the change" eventually grep -q Secret /tmp/member
    check "a stranger hears other signals" eventually heard_marker After
    check "but not the change" exits 1 "" grep Secret /tmp/stranger
}

sandbox() {
    local process
    process=/proc/$(systemctl show hd44780d -P MainPID)
    check "it runs as its own user" says hd44780d stat -c %U "$process"
    check "with no capabilities" grep -P '^CapBnd:\t0+$' "$process/status"
    check "its exposure is at most 2.0" systemd-analyze security --threshold=20 hd44780d
    echo "note: $(grep -o 'Overall exposure.*[0-9]' /tmp/output)"
}

backlights() {
    local pwm
    pwm=$(echo /sys/devices/platform/test-chip/pwm/pwmchip*)/pwm0
    configure 'pwm = "test-chip"'
    check "PWM dims" lcdctl backlight 25
    check "to a quarter" says $'1000000\n250000\n1' cat "$pwm"/{period,duty_cycle,enable}
    configure $'pwm = "test-chip"\nfrequency_hz = 20000\nactive_low = true'
    check "PWM takes a shorter period" lcdctl backlight 25
    check "inverted" says $'50000\n37500' cat "$pwm"/{period,duty_cycle}
    configure 'led = "test-led"'
    check "an LED lights" lcdctl backlight 1
    check "at the lowest level" holds /sys/class/leds/test-led/brightness 1
    configure 'device = "test-backlight"'
    check "a backlight device dims" lcdctl backlight 50
    check "to a half" holds /sys/class/backlight/test-backlight/brightness 128
    check "its group can still write it" \
        as viewer sh -c 'echo 9 >/sys/class/backlight/test-backlight/brightness'
    check "the daemon's user can write nothing in sysfs" \
        test -z "$(as hd44780d find /sys/devices/platform/test-chip/ -type f -writable)"
    check "a member cannot reach the helper" as member test ! -w /run/hd44780d/light.helper
    systemctl kill --signal=KILL 'hd44780d-light@*'
    lcdctl backlight 100 2>/dev/null
    check "a helper that dies is replaced" eventually holds /sys/class/backlight/test-backlight/brightness 255
    configure 'led = "absent"'
    check "the helper's complaint reaches the user" exits 4 "there is no \"absent\"" lcdctl backlight 50
    configure
    check "a timeout is accepted" lcdctl backlight on --ttl 500ms
    check "and darkens it" eventually glass "backlight 0"
    lcdctl backlight on
}

activation() {
    configure "" 'goodbye = "Farewell"'
    lcdctl sync
    systemctl stop hd44780d.service 2>/dev/null
    check "the goodbye shows" glass "|Farewell "
    check "the socket starts the service" as member lcdctl write 1 Socket
    systemctl stop hd44780d.service hd44780d.socket
    check "the bus starts the service" as member busctl call "${object[@]}" WriteLine us 1 Bus
    check "and the call shows" eventually glass "|Bus "
}

bad_configuration() {
    configure "" 'siez = "20x4"' 2>/dev/null
    check "lcdctl repeats a configuration's error" exits 3 'did you mean "size"' lcdctl write 1 x
    check "the service has failed" eventually unit_has ActiveState=failed
    check "and does not restart" unit_has NRestarts=0
    check "once it is mended" configure
    check "it works again" lcdctl write 1 Mended
}

watchdog() {
    mkdir /run/systemd/system/hd44780d.service.d
    printf '[Service]\nWatchdogSec=6\n' >/run/systemd/system/hd44780d.service.d/short.conf
    systemctl daemon-reload
    systemctl restart hd44780d
    lcdctl sync
    echo 1 >/sys/module/test_chip/parameters/stall
    busctl call "${object[@]}" WriteLine us 1 Stuck
    check "the watchdog notices a stuck module thread" \
        eventually says "Watchdog timeout" journalctl -u hd44780d
    echo 0 >/sys/module/test_chip/parameters/stall
    check "and restarts the service" eventually unit_has NRestarts=1
    rm -r /run/systemd/system/hd44780d.service.d
    systemctl daemon-reload
    systemctl restart hd44780d
    check "which works" lcdctl write 1 Unstuck
    check "on the glass" glass "|Unstuck "
}

reloading() {
    lcdctl write 1 Survivor
    systemctl kill --signal=KILL hd44780d
    check "the screen survives kill -9" eventually says Survivor lcdctl show
    check "strangers cannot read the saved one" exits 1 denied as stranger cat /run/hd44780d/main/main.state
    sed -i 's/^\[display\]/&\nrom = "A02"/' /etc/hd44780d/main.toml
    check "a reload succeeds" systemctl reload hd44780d
    check "and applies the change" says "ROM A02" lcdctl status
    sed -i 's/A02/A03/' /etc/hd44780d/main.toml
    check "a bad reload fails" exits 1 failed systemctl reload hd44780d
    check "and keeps the old configuration" says "ROM A02" lcdctl status
    systemctl restart hd44780d 2>/dev/null
    check "doctor explains a failed start" exits 3 "display.rom" as member lcdctl doctor
    configure "" "" $'rw = 27\nread = true'
    check "with reads, doctor finds no module on the lines" exits 4 "does not answer" lcdctl doctor
    configure
}

backpack_and_lcdproc() {
    printf '[i2c]\nbus = 7\n[lcdproc]\n' >/etc/hd44780d/main.toml
    check "a reload brings the bus" systemctl reload hd44780d
    check "and no other" granted /dev/gpiochip0 /dev/i2c-7
    check "a backpack works in the sandbox" as member lcdctl write 1 Backpack
    check "and its pins spell it" glass "|Backpack "
    exec 3<>/dev/tcp/127.0.0.1/13666
    printf 'hello\nscreen_add s\nwidget_add s w string\nwidget_set s w 1 1 Legacy\n' >&3
    check "an LCDproc client works in the sandbox" eventually glass "|Legacy "
    exec 3>&-
    configure
}

second_module() {
    printf '[display]\nsize = "16x2"\n[simulator]\n' >/etc/hd44780d/front.toml
    check "a second instance starts" systemctl enable --now hd44780d@front
    check "with its own socket" as member lcdctl --instance front write 1 Front
    check "and its own bus name" \
        says Front as member busctl get-property io.hd44780d1.front "${object[@]:1}" Lines
    cp /etc/hd44780d/{front,rear}.toml
    systemctl start hd44780d@rear
    check "as has a third" \
        eventually as member busctl get-property io.hd44780d1.rear "${object[@]:1}" Lines
    check "closed to strangers" \
        exits 1 "denied" as stranger busctl get-property io.hd44780d1.front "${object[@]:1}" Lines
}

# A new owner's whole path, on a terminal: interrupted once, then to its end, then from a script.
guided_setup() {
    local before dialogue
    before=$(md5sum /etc/hd44780d/*.toml*)
    lcdctl write 1 Before
    mkfifo /tmp/keys
    exec 4<>/tmp/keys
    script -qefc "lcdctl setup --bus 7" /tmp/said </tmp/keys >/dev/null &
    dialogue=$!
    printf '%s\n' yes 20x4 no >&4
    check "setup finds the backpack" eventually grep "What do you see" /tmp/said
    check "and shows its pattern" glass "|4>34567890123456789<|"
    printf '\003' >&4
    wait "$dialogue"
    check "Ctrl-C cancels it" test $? = 5
    check "and leaves the files" test "$before" = "$(md5sum /etc/hd44780d/*.toml*)"
    check "and the service" eventually glass "|Before "

    printf '%s\n' yes 20x4 no 1 1 yes no 3 >&4
    check "setup runs to its end" says "The service runs" \
        script -qec "lcdctl setup --bus 7" /dev/null </tmp/keys
    exec 4>&-
    check "and keeps the old file" grep "rs = 25" /etc/hd44780d/main.toml.old
    check "and turns the pages on" systemctl is-active lcdpages
    check "with the clock that was chosen" grep 'big = "time"' "$pages_file"
    check "the service has the backpack" says /dev/i2c-7 lcdctl status
    check "a member writes to it" as member lcdctl write 1 "Set up"
    check "and its pins spell that" glass "|Set up "
    check "and light it" glass "backlight 1"
    check "setup works in a script" lcdctl setup --yes --bus 7 --size 20x4 </dev/null
    check "and a member is told to use sudo" exits 3 sudo as member lcdctl setup --yes
    check "the pages are back after it" systemctl is-active lcdpages
    rm /etc/hd44780d/main.toml.old* "$pages_file"
    restart_pages
    configure
}

python_package() {
    check "the Python package installs" dpkg -i /test/python.deb
    check "a member writes with it" \
        as member python3 -c 'import hd44780d; d = hd44780d.Display(); d.write(1, "Python"); d.sync()'
    check "and the pins spell it" glass "|Python "
    echo 'from RPLCD.i2c import CharLCD; CharLCD("PCF8574", 0x27).write_string("Unchanged")' >/tmp/old.py
    check "a script for RPLCD runs" as member python3 -m hd44780d /tmp/old.py
    check "and its text stays" glass "|Unchanged "
    check "a stranger is told to join lcd" \
        exits 1 "AccessError: no permission" as stranger python3 -c 'import hd44780d; hd44780d.Display()'
    check "it purges" dpkg --purge python3-hd44780d
}

keys() {
    local toggle=/sys/module/test_chip/parameters/toggle
    configure $'gpio = 16\n[keys]\nenter = 4\nencoder = [20, 21]'
    as member lcdctl menu Radio Clock Off >/tmp/chosen &
    check "a menu shows" eventually glass "|>Radio "
    for line in 20 21 20 21; do
        echo "$line" >"$toggle"
        sleep 1 # The kernel's thread reads the level some time after the interrupt.
    done
    check "the knob moves it in the sandbox" eventually glass "|>Clock "
    echo 4 >"$toggle"
    check "and a button chooses" eventually holds /tmp/chosen Clock
    echo 4 >"$toggle"
    configure
}

input_devices() {
    local listener grab='import fcntl, sys; fcntl.ioctl(open(sys.argv[1]), 0x40044590, 1)'
    has_all_devices() { lcdctl status --json | grep -q '"keys_error":""'; }
    modprobe -a uinput evdev
    mkfifo /tmp/remote /tmp/keyboard
    configure $'gpio = 16\n[input]\ndevices = ["remote"]\nkeys = { KEY_PLAYPAUSE = "play" }'
    check "a missing input device is named" says '"remote" is not there' lcdctl status
    as member sh -c 'echo $$ >/tmp/listener; exec lcdctl keys --follow' >/tmp/heard 2>/dev/null &
    python3 /test/guest-uinput.py keyboard /tmp/keyboard &
    exec 5>/tmp/keyboard
    python3 /test/guest-uinput.py remote /tmp/remote 5>&- &
    exec 6>/tmp/remote
    check "it is opened when it comes late" eventually has_all_devices
    udevadm settle
    check "the daemon can read it, and no other" readable_inputs remote
    check "and has taken it for itself" exits 1 "busy" python3 -c "$grab" \
        "$(hd44780d --list-devices | grep /dev/input/)"
    echo 28 >&5
    printf '%s\n' 30 164 'turn 2' 1 >&6
    check "only its mapped keys and its knob are heard" eventually holds /tmp/heard $'play\ndown\ndown\nescape'
    exec 6>&-
    check "it is missed when it goes" eventually says '"remote" is not there' lcdctl status
    python3 /test/guest-uinput.py remote /tmp/remote 5>&- &
    exec 6>/tmp/remote
    check "and opened when it returns" eventually has_all_devices
    systemctl restart hd44780d
    as member lcdctl menu Radio Clock >/tmp/chosen 5>&- 6>&- &
    check "a menu shows after a restart" eventually glass "|>Radio "
    printf '%s\n' 108 28 >&6
    check "and the device answers it" eventually holds /tmp/chosen Clock
    hears_play() { echo 164 >&6 && (($(grep -c play /tmp/heard) > 1)); }
    check "a listener has followed the restart" eventually hears_play
    sed -i '/^\[input\]/,$d' /etc/hd44780d/main.toml
    systemctl reload hd44780d
    check "the right to read ends when no file names it" readable_inputs
    listener=$(</tmp/listener)
    kill "$listener"
    exec 5>&- 6>&-
}

late_chip() {
    check "the service starts at boot" unit_has ActiveState=active
    check "as do the pages" systemctl is-active lcdpages
    lcdctl layer blank --opaque --priority -1 2>/dev/null
    check "without its chip it reports a fault" exits 4 "GPIO chip" lcdctl write 1 Early
    check "systemctl shows the fault" says "fault: " systemctl status hd44780d
    # As on Raspberry Pi OS.
    groupadd --system gpio
    echo 'SUBSYSTEM=="gpio", GROUP="gpio", MODE="0660"' >/etc/udev/rules.d/99-com.rules
    udevadm control --reload
    insmod /test/test_chip.ko
    check "the text shows when the chip comes" eventually glass "|Early "
    check "the gpio group keeps its access" says "gpio 660" stat -c '%G %a' /dev/gpiochip0
}

upgrade() {
    local before front
    before=$(md5sum /etc/hd44780d/*.toml*)
    front=$(systemctl show hd44780d@front -P MainPID)
    check "the package upgrades" dpkg -i --force-confold /test/next.deb
    rm -f /etc/hd44780d/*.dpkg-dist
    check "the configuration is kept" says "$before" md5sum /etc/hd44780d/main.toml /etc/hd44780d/*.toml*
    check "the pages stay on" eventually systemctl is-active lcdpages
    check "further instances restart" test "$(systemctl show hd44780d@front -P MainPID)" != "$front"
    check "and run" eventually systemctl is-active hd44780d@front
    check "the new daemon writes" as member lcdctl write 2 Upgraded
    check "and has kept the screen" glass $'|Early               |\n|Upgraded '
}

purge() {
    check "the package purges" dpkg --purge hd44780d
    check "no process is left" exits 1 "" grep -xE 'hd44780d|lcdpages' /proc/[0-9]*/comm
    check "no file is left" \
        test -z "$(find /etc /run /usr /var /dev -name '*hd44780d*' -o -name '*lcdctl*' -o -name '*lcdpages*' |
            tee /dev/stderr)"
    check "no device is still its user's" test -z "$(find /dev /sys/devices -user hd44780d)"
    check "nor open to it" granted
    check "the gpio group still has its access" says "gpio 660" stat -c '%G %a' /dev/gpiochip0
    check "the accounts stay" says "(lcd)" id elder
    rm /etc/udev/rules.d/99-com.rules
}

upgrade_from_1_0_0() {
    local before
    modprobe i2c-dev
    insmod /test/test_chip.ko
    udevadm settle
    device_rights >/tmp/rights
    check "1.0.0 installs" dpkg -i /test/hd44780d_1.0.0_amd64.deb
    configure 'pwm = "test-chip"'
    check "and shows text" eventually lcdctl write 1 "From 1.0.0"
    lcdctl backlight 25
    check "its rule has taken an LED" says hd44780d stat -c %U /sys/class/leds/test-led/brightness
    before=$(md5sum /etc/hd44780d/*.toml*)
    check "it upgrades" dpkg -i /test/current.deb </dev/null
    check "the configuration is kept" says "$before" md5sum /etc/hd44780d/*.toml*
    check "the new daemon writes" as member lcdctl write 2 Upgraded
    check "and has kept the screen" glass $'|From 1.0.0          |\n|Upgraded '
    check "the pages are not turned on" exits 3 inactive systemctl is-active lcdpages
    check "nor will be at boot" exits 1 disabled systemctl is-enabled lcdpages
    check "the dimmed light is kept" holds /sys/class/pwm/*/pwm0/duty_cycle 250000
    udevadm settle
    check "every device is given back" test -z "$(find /dev /sys/devices -user hd44780d)"
    check "the daemon has only its chip" granted /dev/gpiochip0
    check "the package purges" dpkg --purge hd44780d
    check "and every right is as it was at first" rights_are /tmp/rights
}

upgrade_from_1_1_0() {
    local before daemon pages
    check "1.1.0 installs" dpkg -i /test/hd44780d_1.1.0_amd64.deb /test/python3-hd44780d_1.1.0_all.deb
    configure 'pwm = "test-chip"'
    # shellcheck disable=SC2016 # The value is lcdpages'.
    printf '%s\n' '[[page]]' 'rows = ["", "", "Page ${word}"]' '[values.word]' 'command = "echo kept"' \
        >/etc/hd44780d/pages/main.toml
    systemctl enable --now lcdpages 2>/dev/null
    check "and shows text" eventually as member lcdctl write 1 "From 1.1.0"
    check "over its pages" eventually glass "|Page kept "
    lcdctl backlight 35
    before=$(md5sum /etc/hd44780d/*.toml* /etc/hd44780d/pages/*)
    daemon=$(systemctl show hd44780d -P MainPID)
    pages=$(systemctl show lcdpages -P MainPID)
    check "it upgrades" dpkg -i /test/current.deb /test/python.deb </dev/null
    check "both files are kept" says "$before" md5sum /etc/hd44780d/*.toml* /etc/hd44780d/pages/*
    check "the daemon has restarted" test "$(systemctl show hd44780d -P MainPID)" != "$daemon"
    check "the pages stay on" eventually systemctl is-active lcdpages
    check "and have restarted" test "$(systemctl show lcdpages -P MainPID)" != "$pages"
    check "Python writes" as member python3 -c 'import hd44780d; hd44780d.Display().write(2, "Upgraded")'
    check "the screen and the pages are kept" \
        eventually glass $'|From 1.1.0          |\n|Upgraded            |\n|Page kept '
    check "the dimmed light is kept" holds /sys/class/pwm/*/pwm0/duty_cycle 350000
    check "the packages purge" dpkg --purge python3-hd44780d hd44780d
    check "and every right is as it was at first" rights_are /tmp/rights
}

without_a_package() {
    userdel member
    userdel hd44780d
    groupdel lcd
    insmod /test/test_chip.ko
    check "cmake --install succeeds" cmake --install /src/hd44780d/obj-*
    useradd -G lcd member
    check "the service runs" unit_has ActiveState=active
    check "and will at boot" systemctl is-enabled hd44780d
    configure 'led = "test-led"'
    check "a member writes with lcdctl" as member lcdctl write 1 Installed
    check "and with busctl" eventually as member busctl call "${object[@]}" WriteLine us 2 "By bus"
    check "the pins spell it" eventually glass $'|Installed           |\n|By bus '
    check "the light is on" holds /sys/class/leds/test-led/brightness 1
    check "installing again succeeds" cmake --install /src/hd44780d/obj-*
    check "and keeps the configuration" grep test-led /etc/hd44780d/main.toml
    check "and the screen" lcdctl sync
    check "on the glass" glass "|Installed "
    check "the pages start" systemctl start lcdpages
    check "and show beneath" eventually glass "|RAM "
}

case $PHASE in
first)
    installation
    writing
    access
    sandbox
    backlights
    activation
    bad_configuration
    watchdog
    reloading
    backpack_and_lcdproc
    second_module
    keys
    input_devices
    guided_setup
    status_pages
    raid_value
    failed_units_value
    wifi_value
    allowed_commands
    ping_command
    forbidden_commands
    private_pages
    mqtt_in_sandbox
    pushed_value
    python_package
    system_actions
    power_button
    ;;
second)
    late_chip
    upgrade
    purge
    ;;
third)
    upgrade_from_1_0_0
    upgrade_from_1_1_0
    ;;
fourth) without_a_package ;;
shutdown) watch_shutdown ;;
esac
echo "PASS $PHASE"
