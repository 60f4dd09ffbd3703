"""with_real_library.py SCRIPT: runs it with the modules beneath the real LCD libraries.

They all lead to the I2C bus of tests/fake_kernel, which must be preloaded. The GPIO lines are the pins of its
PCF8574.
"""
import enum
import fcntl
import importlib
import os
import runpy
import sys
import time
from types import ModuleType, SimpleNamespace

assert "FAKE_BOARD" in os.environ and "libfake_kernel" in os.environ["LD_PRELOAD"]
I2C_SLAVE = 0x0703
PORT_BITS = {25: 0, 24: 2, 16: 3, 23: 4, 17: 5, 18: 6, 22: 7}  # By BCM number.
ENABLE = 24
bus = os.open("/dev/i2c-1", os.O_RDWR)
port = 0


def transfer(address, data, wanted=0):
    fcntl.ioctl(bus, I2C_SLAVE, address)
    os.write(bus, bytes(data))
    return os.read(bus, wanted) if wanted else b""


def output(pin, level):
    global port
    bit = 1 << PORT_BITS[pin]
    port = port | bit if level else port & ~bit
    if pin == ENABLE:
        transfer(0x27, [port])


def nothing(*_, **__):
    pass


class SMBus:
    __init__ = nothing

    def write_byte(self, address, byte):
        transfer(address, [byte & 0xFF])

    def write_byte_data(self, address, register, byte):
        transfer(address, [register, byte])

    def write_i2c_block_data(self, address, register, data):
        transfer(address, [register, *data])

    def read_i2c_block_data(self, address, register, count):
        return bytearray(transfer(address, [register], count))


class I2C:
    __init__ = unlock = nothing

    def try_lock(self):
        return True

    def writeto(self, address, data, start=0, end=None):
        transfer(address, data[start:end])

    def writeto_then_readfrom(self, address, data, into, out_start=0, out_end=None, in_start=0, in_end=None):
        into[in_start:in_end] = transfer(address, data[out_start:out_end], len(into[in_start:in_end]))


class DigitalInOut:
    def __init__(self, pin):
        self.pin = pin

    value = property(None, lambda self, level: output(self.pin, level))


class Pigpio:
    """It runs no script of pigpio's, but does what RPLCD's one does."""
    __init__ = set_mode = store_script = nothing

    def write(self, pin, level):
        output(pin, level)

    def run_script(self, _, parameters):
        output(25, parameters[0])
        for half in (parameters[5:9], parameters[1:5]):
            for pin, level in (*zip((23, 17, 18, 22), half), (ENABLE, 0), (ENABLE, 1), (ENABLE, 0)):
                output(pin, level)
        time.sleep(0.0001)
        return 0


def provide(name, **members):
    sys.modules[name] = ModuleType(name)
    vars(sys.modules[name]).update(members)
    parent, _, own = name.rpartition(".")
    if parent in sys.modules:
        setattr(sys.modules[parent], own, sys.modules[name])


provide("smbus", SMBus=SMBus)
provide("Adafruit_PureIO")
provide("Adafruit_PureIO.smbus", SMBus=SMBus)
provide("RPi")
provide("RPi.GPIO", BOARD=10, BCM=11, OUT=0, IN=1, PUD_OFF=0, PUD_DOWN=1, PUD_UP=2, RISING=1, FALLING=2,
        BOTH=3, RPI_REVISION=3, setmode=nothing, setwarnings=nothing, setup=nothing, cleanup=nothing,
        output=output)
provide("pigpio", pi=Pigpio, OUTPUT=1)
provide("micropython", const=lambda number: number)
provide("board", SCL=3, SDA=2, I2C=I2C, **{f"D{pin}": pin for pin in PORT_BITS})
provide("busio", I2C=I2C, SPI=None)
provide("digitalio", DigitalInOut=DigitalInOut, Direction=enum.Enum("Direction", "INPUT OUTPUT"),
        Pull=enum.Enum("Pull", "UP DOWN"))
provide("circuitpython_typing", ReadableBuffer=bytes, WriteableBuffer=bytearray,
        pwmio=SimpleNamespace(PWMOut=object))
platform = importlib.import_module("Adafruit_GPIO.Platform")
vars(platform).update(platform_detect=lambda: platform.RASPBERRY_PI, pi_revision=lambda: 2)

sys.argv.pop(0)
runpy.run_path(sys.argv[0], run_name="__main__")
