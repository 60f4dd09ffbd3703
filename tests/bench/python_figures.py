"""A script that writes one character at a time, with the real RPLCD and with ours, for figures.py."""
import statistics
import sys

import workbench
from script_runner import RUNNER, SCRIPTS, Script, environment_for
from workbench import report

LIBRARIES = workbench.SOURCE / "build/real-libraries"  # tools/test installs them.
START = "import time; from RPLCD.i2c import CharLCD; lcd = CharLCD('PCF8574', 0x27)"
LOOP = """started = time.monotonic_ns()
for number in range({count}):
    lcd.write_string(chr(ord('a') + ({turn} + number // 80) % 26))
"""


def times_of(script, board, count, turns):
    """In milliseconds, from the first call until the module has the last character."""
    script.do(START)
    for turn in range(turns):
        script.do("lcd.home(); time.sleep(0.3)", LOOP.format(count=count, turn=turn), "time.sleep(0.3)")
        started = script.do("started")
        module = board()
        assert module["text"] == [chr(ord("a") + (turn + count // 80 - 1) % 26) * 20] * 4, module
        yield (module["last_change"] - started) / 1e6


def python_scripts():
    if not (LIBRARIES / "RPLCD").exists():
        print("The comparison with RPLCD is skipped: tools/test has not installed it")
        return
    with workbench.daemon_on_board(config="[i2c]") as (daemon, board), workbench.scratch() as folder:
        own_board = workbench.Board(folder / "board")
        own_board.fit_backpack()
        env = environment_for(daemon, LIBRARIES)
        real = Script(folder / "real", [sys.executable, "-B", SCRIPTS / "with_real_library.py"],
                      {**env, **own_board.env})
        ours = Script(folder / "ours", RUNNER, env)
        for count, turns in ((80, 11), (2000, 3)):
            theirs = statistics.median(times_of(real, own_board, count, turns))
            report(f"{count} characters, one at a time, to the module",
                   statistics.median(times_of(ours, board, count, turns)), "ms", round(theirs),
                   note="which is what RPLCD takes")
        real.end()
        ours.end()


PARTS = [python_scripts]
