"""The figures of lcdpages, for figures.py."""
import contextlib
import os
import subprocess
import time

import workbench
from workbench import private_megabytes, processor_seconds, report, report_times, setup, usage


@contextlib.contextmanager
def showing(config):
    with setup() as (daemon, board, client), workbench.scratch() as folder:
        os.mkfifo(folder / "pipe")
        (folder / "data").write_text('{"now": {"temp": 21.5, "wind": 3}, "days": [1, 2, 3]}')
        program = workbench.Pages(folder, daemon, config)
        try:
            yield program, daemon, board, client
        finally:
            program.stop()
        assert program.log() == "", program.log()


def lcdproc_beside(folder):
    """Debian's LCDd with a text driver, which drives no pin, and its client on its usual screens."""
    debian, port = workbench.SOURCE / "build/debian-files", workbench.free_port()
    (folder / "LCDd.conf").write_text(
        f"[server]\nDriverPath={next(debian.glob('usr/lib/*/lcdproc'))}/\nDriver=text\nPort={port}\n"
        "ServerScreen=no\nUser=nobody\n[text]\nSize=20x4\n")
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    server = subprocess.Popen([debian / "usr/sbin/LCDd", "-f", "-c", folder / "LCDd.conf"], **quiet)
    time.sleep(1)
    return server, subprocess.Popen(
        [debian / "usr/bin/lcdproc", "-f", "-c", "/dev/null", "-p", str(port), "C", "M", "T"], **quiet)


def pages():
    rows = ('{ left = "${hostname}", right = "${time:%T}" }, { left = "${ip}", right = "${load}" },'
            '{ text = "CPU", bar = "cpu", right = "${cpu}" },'
            '{ text = "RAM", bar = "memory", right = "${memory}" }')
    for name, config, most in (("four live rows", f"[[page]]\nrows = [{rows}]", 0.25),
                               ("built-in", "", None)):
        with setup() as (daemon, _, _), workbench.scratch() as folder, contextlib.ExitStack() as running:
            program = workbench.Pages(folder, daemon, config)
            running.callback(program.stop)
            others = lcdproc_beside(folder)
            for other in others:
                running.callback(other.terminate)
            time.sleep(3)
            processes, seconds = (program.process, daemon.process, *others), 40
            before = [processor_seconds(process) for process in processes]
            time.sleep(seconds)
            assert all(process.poll() is None for process in processes) and "waiting" not in program.log()
            shares = [(processor_seconds(p) - was) / seconds * 100 for p, was in zip(processes, before)]
            report(f"lcdpages and the daemon, {name}", sum(shares[:2]), "%", most,
                   note=f"{shares[0]:.3f} + {shares[1]:.3f}")
            report("  LCDd and lcdproc, meanwhile", sum(shares[2:]), "%")
            report("  Private memory of lcdpages", private_megabytes(program), "MB", 1)


def page_latency():
    """Each change comes just after another, when lcdpages is least ready for it, or alone."""
    config = ("[[page]]\nrows = ['${s.n}', '${p}']\n[values.p]\npushed = true\n"
              "[values.s]\nstream = 'cat pipe'\nformat = 'json'")
    with showing(config) as (program, _, board, client), \
            open(program.config.with_name("pipe"), "wb", buffering=0) as pipe:
        ways = {"a stream's line": lambda number: pipe.write(b'{"n": %d}\n' % number),
                "lcdctl set": lambda number: client.do(f"set p {number}")}
        for change in ways.values():
            change(0)
        time.sleep(1)
        for row, (name, change) in enumerate(ways.items()):
            for lead, timing in ((None, "alone"), (0.002, "2 ms after another")):
                times = []
                for number in range(100, 182, 2):
                    if lead:
                        change(number + 1)
                        time.sleep(lead)
                    sent = time.monotonic_ns()
                    change(number)
                    time.sleep(0.15)
                    module = board()
                    assert module["text"][row].strip() == str(number)
                    times.append((module["last_change"] - sent) / 1e6)
                report_times(f"From {name} to the module, {timing}", times, 60)


def still_page():
    config = ("[[page]]\nrows = [{ left = '${hostname}', right = '${date}' }, '${ip}', '${s}', '${p}']\n"
              "[values.p]\npushed = true\n[values.s]\nstream = 'echo still; exec sleep 999'")
    with showing(config) as (program, daemon, _, client):
        client.do("set p still")
        time.sleep(6)
        seconds = 60
        before = [usage(process) for process in (program, daemon)]
        time.sleep(seconds)
        after = [usage(process) for process in (program, daemon)]
        assert [list(tasks) for tasks in before] == [list(tasks) for tasks in after]
        rates = [sum(now[task][0] - then[task][0] for task in then) / seconds
                 for then, now in zip(before, after)]
        report("Wake-ups of lcdpages and the daemon, a still page", sum(rates), "/s", 1,
               note=f"{rates[0]:.2f} + {rates[1]:.2f}")


def many_pages():
    """Each set has two pages, an alert, and a command, a file and a stream that are read all the time."""
    one_set = """
        [values.cN]
        command = "cat data"
        format = "json"
        every = 2
        [values.fN]
        file = "data"
        match = 'temp": ([0-9.]+)'
        every = 2
        [values.sN]
        stream = "while :; do date +%N; sleep 1; done"
        [values.dN]
        from = "cN.now.temp"
        as = "fahrenheit"
        [[page]]
        when = { value = "fN", above = 0 }
        rows = ["${dN} ${cN.now.wind}", { graph = "sN" }, "${time:%T}"]
        [[page]]
        rows = ["${fN}", { bar = "cN.days.1", track = true }]
        [[alert]]
        value = "dN"
        above = 100
    """
    costs = []
    for sets in (2, 20):
        config = "".join(one_set.replace("%N", "%%").replace("N", str(number)).replace("%%", "%N")
                         for number in range(sets))
        with showing(config) as (program, daemon, _, _):
            time.sleep(3)
            processes, seconds = (program.process, daemon.process), 30
            before = sum(map(processor_seconds, processes))
            time.sleep(seconds)
            share = (sum(map(processor_seconds, processes)) - before) / seconds * 100
            costs.append((share, private_megabytes(program)))
    for name, unit, usual, tenfold in zip(("processor time", "private memory"), ("%", " MB"), *costs):
        report(f"Ten times the values and pages, {name}", tenfold / usual, "x", 10,
               note=f"{usual:.2f}{unit}; {tenfold:.2f}{unit}")


PARTS = [pages, page_latency, still_page, many_pages]
