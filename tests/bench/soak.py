"""soak.py [SECONDS]: the daemon and lcdpages with mpd, mosquitto, keys, faults, reloads and restarts.

A restart would hide a leak. So two sets of the programs run side by side, and in each the one that is judged
never restarts. Each set does rounds of all events, for 30 minutes by default, and at least four rounds.
"""
import collections
import concurrent.futures
import random
import sys
import threading
import time

import soak_events
import soak_usage
from soak_crowd import quiet_traffic
from soak_rig import running_rig

USUAL_SECONDS = 1800
FEWEST_ROUNDS = 4  # One for each quarter that soak_usage compares.


class Soak:
    """One set of the programs, and what has happened to it."""

    def __init__(self, judged):
        self.judged = judged
        self.events = soak_events.events_that_keep(judged)
        self.tries, self.effects = collections.Counter(), collections.Counter()
        self.samples = []
        self.failures = []
        self.start = time.monotonic()

    def run(self, seconds, give_up):
        rng = random.Random(self.judged)
        try:
            with running_rig() as rig, quiet_traffic(rig):
                while len(self.samples) < FEWEST_ROUNDS or time.monotonic() < self.start + seconds:
                    for name in rng.sample(list(self.events), len(self.events)):
                        assert not give_up.is_set(), "it was stopped early"
                        self.attempt(rig, name)
                    self.samples.append(soak_usage.at_rest(rig.processes()[self.judged].pid))
                    self.say(f"round {len(self.samples)}: {soak_usage.text_of(self.samples[-1])}")
                for name in soak_events.LAST_CHECKS:
                    if not self.attempt(rig, name):
                        self.failures.append(f"at the end, this does not reach the screen: {name}")
        except Exception as error:
            self.failures.append(f"{type(error).__name__}: {error}")
            self.say(self.failures[-1])
            give_up.set()

    def attempt(self, rig, name):
        """Whether the event took effect. It raises if a program has ended."""
        self.tries[name] += 1
        try:
            self.events[name](rig)
            self.effects[name] += 1
            return True
        except (AssertionError, LookupError, OSError, ValueError) as error:
            rig.check_processes()
            self.say(f"{name} had no effect: {error}; the module shows {rig.board.text()}")
            rig.tidy()
            return False
        finally:
            rig.check_processes()
            if violations := rig.take_violations():
                self.failures.append(f"timing violations that no fault explains, in {name}: {violations}")
                self.say(self.failures[-1])

    def say(self, text):
        sys.stdout.write(f"{time.monotonic() - self.start:5.0f} s  {self.judged:<9} {text}\n")
        sys.stdout.flush()

    def report(self):
        """Returns all that has failed."""
        print(f"\nThe set in which {self.judged} never restarts:")
        failures = list(self.failures)
        for name in self.events:
            effects, tries = self.effects[name], self.tries[name]
            print(f"  {name:<36}{effects:>5} of {tries} took effect")
            # A loaded machine can spoil one now and then, such as by making a short press long.
            if tries and effects < tries / 2:
                failures.append(f"{name} took effect only {effects} of {tries} times")
        if len(self.samples) >= FEWEST_ROUNDS:
            for trend in soak_usage.trends(self.samples):
                print(f"  {trend}")
                if not trend.is_flat:
                    failures.append(str(trend))
        return [f"{self.judged}: {failure}" for failure in failures]


def main(seconds):
    soaks, give_up = [Soak("daemon"), Soak("lcdpages")], threading.Event()
    with concurrent.futures.ThreadPoolExecutor(len(soaks)) as pool:
        try:
            list(pool.map(lambda soak: soak.run(seconds, give_up), soaks))
        finally:
            give_up.set()  # For Ctrl-C.
    failures = [failure for soak in soaks for failure in soak.report()]
    print()
    for failure in failures:
        print("FAIL", failure)
    print("The soak has failed" if failures else "The soak has passed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(float(sys.argv[1]) if len(sys.argv) > 1 else USUAL_SECONDS))
