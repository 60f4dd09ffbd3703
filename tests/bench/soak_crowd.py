"""The clients that go on beside the events of soak.py."""
import concurrent.futures
import contextlib
import random
import threading
import time

from soak_rig import TOPIC

WORDS = "Größe Привет {heart} {g1} café 21°C 漢字 \x1b[1mbold ok a-long-word-that-wraps".split()


def random_request(rng):
    text = " ".join(rng.choices(WORDS, k=rng.choice([1, 3, 30])))
    layer, row = f"l{rng.randrange(20)}", rng.randint(1, 4)
    return rng.choice([
        f"write layer={layer} scroll=loop {row} {text}", f"print layer={layer} -- {text}",
        f"bar layer={layer} {row} {rng.randrange(101)}", f"big layer={layer} 1 {rng.randrange(9999)}",
        f"layer ttl=2 rotate={rng.choice([0, 0.5])} held={rng.choice(['on', 'off'])} {layer}",
        f"glyph g{rng.randrange(50)} " + " ".join(str(rng.randrange(32)) for _ in range(8)),
        f"notify ttl=10ms -- {text}", f"remove-layer {layer}", "begin", "commit", "sync", "show", "layers",
        "watch", "nonsense", f"backlight ttl=1 {rng.randrange(101)}"])


def socket_client(rig, rng):
    with rig.daemon.connect() as client:
        client.send("".join(random_request(rng) + "\n" for _ in range(rng.randrange(1, 40))))
        if rng.random() < 0.7:
            assert client.line(), "a socket's client got no reply"


def bus_client(rig, _):
    rig.bus.call("SetLayer", "sa{sv}", "peer", 1, "held", "b", "true")


def lcdctl_client(rig, _):
    result = rig.daemon.lcdctl("tail", "--held", input="a\nb")
    assert result.returncode == 0 or result.returncode == 4, result.stderr  # 4 tells of the module's fault.


def onlooker(rig, rng):
    with contextlib.suppress(OSError), rig.daemon.connect() as client:  # The daemon may be restarting.
        client.ask(rng.choice(["status", "show", "values", "explain", "watch", "keys",
                               f"set ttl=1 other{rng.randrange(20)} {rng.random()}"]))


def sensor(rig, rng):
    rig.home.client.publish("home/meter", f'{{"power": {rng.randrange(1000)}}}')
    if rng.random() < 0.05:
        topic = rng.choice(["home/meter", f"{TOPIC}/light/set", f"{TOPIC}/page/set"])
        rig.home.client.publish(topic, f"{{broken {rng.random()}")


@contextlib.contextmanager
def repeating(rig, pauses):
    """Each action has a thread, and that pause between its runs. An error of one is raised at the end."""
    is_over = threading.Event()

    def repeat(action, pause):
        rng = random.Random()
        action(rig, rng)
        while not is_over.wait(pause):
            action(rig, rng)
    with concurrent.futures.ThreadPoolExecutor(len(pauses)) as pool:
        runs = [pool.submit(repeat, action, pause) for action, pause in pauses.items()]
        try:
            yield
        finally:
            is_over.set()
    for run in runs:
        run.result()


def quiet_traffic(rig):
    """It leaves the pages in sight, so it can go on all the time."""
    return repeating(rig, {onlooker: 0.1, sensor: 0.05})


@contextlib.contextmanager
def crowd(rig):
    """Clients that cover the pages and change the light, from a second before the block to its end."""
    with repeating(rig, {socket_client: 0.02, bus_client: 0.2, lcdctl_client: 0.2}):
        time.sleep(1)
        yield
    rig.uncover()
