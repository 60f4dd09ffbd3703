"""guest-uinput.py NAME FIFO: an input device of the real kernel, until the FIFO's writer goes.

Each line of the FIFO is a key's number, which is then pressed and released; or "turn N".
"""
import fcntl
import os
import struct
import sys

EV_SYN, EV_KEY, EV_REL = 0, 1, 2
UI_DEV_CREATE, UI_DEV_SETUP = 0x5501, 0x405C5503
UI_SET_EVBIT, UI_SET_KEYBIT, UI_SET_RELBIT = 0x40045564, 0x40045565, 0x40045566

device = os.open("/dev/uinput", os.O_WRONLY)
for request, numbers in ((UI_SET_EVBIT, [EV_KEY, EV_REL]), (UI_SET_KEYBIT, range(1, 200)),
                         (UI_SET_RELBIT, [0])):
    for number in numbers:
        fcntl.ioctl(device, request, number)
fcntl.ioctl(device, UI_DEV_SETUP, struct.pack("4H80sI", 6, 0, 0, 0, sys.argv[1].encode(), 0))
fcntl.ioctl(device, UI_DEV_CREATE)


def emit(*event):
    os.write(device, struct.pack("llHHi", 0, 0, *event) + struct.pack("llHHi", 0, 0, EV_SYN, 0, 0))


with open(sys.argv[2]) as lines:
    for line in lines:
        if line.startswith("turn"):
            emit(EV_REL, 0, int(line.split()[1]))
        else:
            emit(EV_KEY, int(line), 1)
            emit(EV_KEY, int(line), 0)
