"""The input devices of tests/fake_kernel."""
import fcntl
import os
import shutil
import struct

KEY, REL, ABS = 1, 2, 3
ESC, ENTER, A, UP, PLAYPAUSE, OK = 1, 28, 30, 103, 164, 352


class InputDevice:
    """With `mode` 0, it is as one that udev has not yet opened to the daemon."""

    def __init__(self, board, number, name, codes, mode=0o600):
        self.sysfs = board.folder / f"sys/class/input/event{number}"
        self.node = board.folder / f"dev/input/event{number}"
        (self.sysfs / "device").mkdir(parents=True)
        (self.sysfs / "device/name").write_text(name + "\n")
        (self.sysfs / "codes").write_text("".join(f"{kind} {code}\n" for kind, code in codes))
        os.mkfifo(self.sysfs / "fifo")
        self.writer = os.open(self.sysfs / "fifo", os.O_RDWR)
        (self.sysfs / "fifo").chmod(mode)
        self.node.parent.mkdir(exist_ok=True)
        (self.sysfs / "fifo").rename(self.node)

    def emit(self, *events):
        """Each is a type, a code and a value."""
        os.write(self.writer, b"".join(struct.pack("llHHi", 0, 0, *part)
                                       for event in events for part in (event, (0, 0, 0))))

    def tap(self, *codes):
        self.emit(*[(KEY, code, value) for code in codes for value in (1, 0)])

    def grab(self):
        """As another program would. The file is to be closed; None if the device is taken."""
        file = open(self.sysfs / "codes")
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            return file
        except BlockingIOError:
            file.close()
            return None

    def unplug(self):
        self.node.unlink()
        shutil.rmtree(self.sysfs)
        os.close(self.writer)
