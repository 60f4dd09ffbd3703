#!/bin/sh
# Runs in the guest as its last act, when every service has stopped: nothing may be left lit.

exec >/dev/console 2>&1
glass=$(/test/replay </proc/test_chip)
if [ "$(echo "$glass" | grep -c '^| *|$')" = 4 ] && echo "$glass" | grep -qx 'backlight 0' &&
    grep -qx 0 /sys/class/leds/test-led/brightness; then
    echo "ok: the halted board's screen is empty and dark; PASS halt"
else
    echo "FAIL: at halt the module shows $glass"
fi
