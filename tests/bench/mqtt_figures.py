"""The figures of lcdpages with a broker, which is the real mosquitto, for figures.py."""
import contextlib
import random
import signal
import statistics
import threading
import time

import workbench
from mqtt_broker import Mosquitto, make_certificate
from workbench import private_kib, private_megabytes, processor_seconds, report, report_times, setup

PAGES = """
values.room = { topic = "home/room", format = "json" }
[[page]]
seconds = "1h"
rows = ["${room.temperature}", "first"]
[[page]]
seconds = "1h"
rows = ["${room.temperature}", "second"]
"""


@contextlib.contextmanager
def connected():
    """With all that costs: TLS, a password and Home Assistant's device."""
    with setup(backlight="gpio = 16\n[keys]\ndown = 19") as (daemon, board, _), workbench.scratch() as folder:
        broker = Mosquitto(folder)
        authority, tls = make_certificate(folder, "broker", "DNS:localhost")
        broker.start(tls + broker.login("lcd", "secret"))
        home = broker.observe("lcd/hall/status")
        home.publish("home/room", {"temperature": 0}, retain=True)
        program = workbench.Pages(folder, daemon, PAGES + broker.section(
            f'ca_file = "{authority}"\nuser = "lcd"\npassword = "secret"\ntopic = "lcd/hall"\n'
            "home_assistant = true", "mqtts", "localhost"))
        try:
            home.has("lcd/hall/status", "online")
            time.sleep(8)  # For the last picture.
            yield program, board, broker, home
        finally:
            program.stop()
            broker.stop()


def share_of_core(program, seconds):
    before = processor_seconds(program.process)
    time.sleep(seconds)
    return (processor_seconds(program.process) - before) / seconds * 100


def mqtt_idle():
    with connected() as (program, _, broker, _):
        report("lcdpages, connected with TLS and idle", share_of_core(program, 60), "%", 0.05)
        report("  Its private memory", private_megabytes(program), "MB", 2.5)
        broker.process.send_signal(signal.SIGSTOP)
        time.sleep(45)
        assert "does not answer" in program.log()
        report("  While the broker is silent", share_of_core(program, 30), "%")
        broker.stop()
        time.sleep(15)
        report("  While the broker's port refuses", share_of_core(program, 30), "%")


def mqtt_latency():
    """Each message comes just after another, when lcdpages is least ready for it."""
    with connected() as (_, board, _, home):
        for name, row, topic, payload in (("a value", 0, "home/room", '{"temperature": %d}'),
                                          ("a row", 2, "lcd/hall/row/3/set", "%d")):
            times = []
            for number in range(100, 182, 2):
                home.client.publish(topic, payload % (number + 1))
                time.sleep(0.002)
                sent = time.monotonic_ns()
                home.client.publish(topic, payload % number)
                time.sleep(0.15)
                module = board()
                assert module["text"][row].strip() == str(number)
                times.append((module["last_change"] - sent) / 1e6)
            report_times(f"From a publication to the module, {name}", times, 60)


@contextlib.contextmanager
def flooding(home, rate):
    """Half of the messages are for a value, and half for a row. Gives a list with their count."""
    sent, is_over = [0], threading.Event()

    def flood():
        start = time.monotonic()
        while not is_over.wait(0.01):
            while sent[0] < (time.monotonic() - start) * rate:
                home.client.publish("home/room", f'{{"temperature": {sent[0]}, "humidity": 40}}')
                home.client.publish("lcd/hall/row/4/set", str(sent[0]))
                sent[0] += 2
    sender = threading.Thread(target=flood)
    sender.start()
    try:
        yield sent
    finally:
        is_over.set()
        sender.join()


def time_to_turn(board):
    """In milliseconds, from a key's edge until the next page is seen. That is looked for every 5 ms."""
    before = board()["text"][1]
    edge = board("contacts", "+19")["last_edge"]
    while board()["text"][1] == before:
        time.sleep(0.005)
    took = (time.monotonic_ns() - edge) / 1e6
    board("contacts", "-19")
    time.sleep(random.uniform(0.2, 0.3))
    return took


def mqtt_flood():
    with connected() as (program, board, _, home):
        quiet = statistics.median(time_to_turn(board) for _ in range(11))
        with flooding(home, 5000) as sent:
            time.sleep(10)
            before = private_kib(program)
            report("lcdpages in a flood of 5,000 messages a second", share_of_core(program, 40), "%")
            times = [time_to_turn(board) for _ in range(41)]
            report("  Growth of its private memory in a minute", (private_kib(program) - before) * 1.024,
                   "kB", 100, note=f"it has {private_megabytes(program):.2f} MB")
        report_times("  From a key to the next page", times, None)
        report("  The median with no flood", quiet, "ms")
        time.sleep(0.5)
        assert board()["text"][0].strip() == str(sent[0] - 2), "lcdpages has fallen behind"


PARTS = [mqtt_idle, mqtt_latency, mqtt_flood]
