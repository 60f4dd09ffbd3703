# shellcheck shell=bash
# The checks of system actions, for guest.sh.

# Closes the button's contact, or opens it again.
move_button() {
    echo 4 >/sys/module/test_chip/parameters/toggle
}

# ask_helper USER ACTION
ask_helper() {
    as "$1" python3 -c 'import socket, sys
helper = socket.socket(socket.AF_UNIX)
helper.connect("/run/lcdpages/system.helper")
helper.send(f"main\n{sys.argv[1]}\n".encode())
print(helper.recv(999))' "$2"
}

system_actions() {
    local file=/etc/hd44780d/pages/main.toml
    configure $'gpio = 16\n[keys]\nenter = 4'
    printf '%s\n' '[Service]' 'ExecStart=sleep infinity' >/run/systemd/system/probe.service
    systemctl daemon-reload
    chown root:lcdpages "$file"
    chmod 640 "$file"
    use_pages '[keys]' 'enter = { system = "start probe" }' '[[page]]' 'rows = ["Actions"]'
    eventually glass "|Actions "
    as member lcdctl press enter
    check "a member's press sets off no system action" eventually says "lcdctl press" pages_log
    check "a member cannot reach their helper" exits 1 "Permission denied" ask_helper member "start probe"
    check "lcdpages cannot do one that the file does not name" \
        says "does not name the action" ask_helper lcdpages poweroff
    check "nor another to the same unit" says "does not name the action" ask_helper lcdpages "stop probe"
    check "nor ask systemd itself" exits 1 "" as lcdpages systemctl --no-ask-password poweroff
    check "so far nothing has happened" exits 3 inactive systemctl is-active probe
    move_button
    check "a button starts a unit" eventually systemctl is-active probe
    move_button
    chown lcdpages "$file"
    check "a file that lcdpages could change allows nothing" \
        says "users other than root can change" ask_helper lcdpages "start probe"
    chown root:root "$file"
    chmod 644 "$file"
}

# Run by a unit that stops after the pages, and before the daemon.
watch_shutdown() {
    check "a button powers the guest off" says poweroff.target systemctl list-jobs
    check "and the glass says so until the goodbye" glass "Shutting down..."
    echo "PASS first"
}

# The shutdown ends this script.
power_button() {
    use_pages '[keys]' 'enter = { system = "poweroff" }' '[[page]]' 'rows = ["Power"]'
    eventually glass "|Power "
    systemd-run --quiet --unit=watcher --remain-after-exit --setenv=PHASE=shutdown \
        -p After=hd44780d.service -p Before=lcdpages.service -p StandardOutput=tty \
        -p TTYPath=/dev/ttyS0 -p ExecStop=/test/guest.sh true
    as member lcdctl press enter
    check "a member's press does not power it off" eventually says "lcdctl press" pages_log
    move_button
    sleep 90 && fail "the button has not powered the guest off"
}
