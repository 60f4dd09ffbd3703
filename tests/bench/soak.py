"""soak.py [SECONDS]: mixed clients and module faults for a bounded time. Fails if memory grows."""
import contextlib
import os
import random
import sys
import threading
import time

from workbench import Bus, daemon_on_board, private_kib, run, scratch, BIN

FAULTS = [["glitch", 9], ["scramble", 3], ["plug"], ["fail-calls", 1]]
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


def socket_client(rng, daemon):
    with daemon.connect() as client:
        client.send("".join(random_request(rng) + "\n" for _ in range(rng.randrange(1, 40))))
        if rng.random() < 0.7:
            client.line()


def main(seconds):
    with scratch() as folder, contextlib.ExitStack() as stack:
        bus = Bus(folder)
        bus.start()
        stack.callback(bus.stop)
        daemon, board = stack.enter_context(
            daemon_on_board("--dbus", "session", read=True, display="check_seconds = 1", env=bus.env))
        bus.wait_for_name()
        actions = [
            (0.02, lambda rng: socket_client(rng, daemon)),
            (0.2, lambda rng: bus.call("SetLayer", "sa{sv}", "peer", 1, "held", "b", "true")),
            (0.2, lambda rng: run(BIN / "lcdctl", "--socket", daemon.socket, "tail", "--held", input="a\nb")),
            (2, lambda rng: board(*rng.choice(FAULTS))),
        ]
        end, done = time.monotonic() + seconds, []

        def repeat(pause, action):
            rng, count = random.Random(pause), 0
            while time.monotonic() < end:
                action(rng)
                count += 1
                time.sleep(pause)
            done.append(count)

        threads = [threading.Thread(target=repeat, args=action) for action in actions]
        for thread in threads:
            thread.start()
        samples = []
        for _ in range(20):
            time.sleep(seconds / 20)
            samples.append(private_kib(daemon))
        for thread in threads:
            thread.join()
        print(f"{sum(done)} clients and faults; {daemon.query('status')['repairs']} repairs; "
              f"{len(os.listdir(f'/proc/{daemon.process.pid}/fd'))} descriptors")
        print("RssAnon, KiB:", *samples)
        flat = len(done) == len(actions) and max(samples[15:]) <= max(samples[5:10]) * 1.1
        print("flat" if flat else "FAIL")
        return 0 if flat else 1


if __name__ == "__main__":
    sys.exit(main(float(sys.argv[1]) if len(sys.argv) > 1 else 600))
