"""Times whole processes."""

import os
import shutil
import signal
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

SHORT_SECONDS = 0.1
SHORT_REPEATS = 3

Command = Sequence[str | Path]


class BenchError(Exception):
    """The benchmark cannot go on; the message says what to mend."""


@dataclass(frozen=True)
class Run:
    code: int
    output: str
    errors: str
    seconds: float
    peak_mib: float = 0

    def failure(self) -> str:
        return f"exit code {self.code} after {self.seconds:.1f} s: {self.errors.strip()[-300:]}"


def run(command: Command, patience: float = 120, environment: Mapping[str, str] | None = None) -> Run:
    """Runs to the end, or kills the process and its children after `patience` seconds."""
    # Files and a timer, because pipes and `wait(timeout)` would put Python's own delays into the time.
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        variables = {**os.environ, **(environment or {})}
        watchdog = threading.Timer(patience, lambda: os.killpg(child.pid, signal.SIGKILL))
        watchdog.daemon = True
        watchdog.start()
        began = time.perf_counter()
        child = subprocess.Popen(command, stdout=output, stderr=errors, env=variables, start_new_session=True)
        try:
            code = child.wait()
            seconds = time.perf_counter() - began
        finally:
            watchdog.cancel()
            if child.poll() is None:
                os.killpg(child.pid, signal.SIGKILL)
        output.seek(0)
        errors.seek(0)
        return Run(code, output.read(), errors.read(), seconds)


def run_with_memory(command: Command, patience: float, environment: Mapping[str, str] | None = None) -> Run:
    """Goes through GNU time: Linux would charge a direct child with this interpreter's memory."""
    gnu_time = shutil.which("time")
    if gnu_time is None:
        raise BenchError("peak memory is measured by GNU time; install the package 'time'")
    with tempfile.NamedTemporaryFile("r") as log:
        result = run([gnu_time, "-q", "-f", "%M", "-o", log.name, *command], patience, environment)
        return replace(result, peak_mib=int(log.read() or 0) / 1024)


def measure(command: Command, patience: float, environment: Mapping[str, str] | None = None) -> Run:
    """Time and memory. One short run is mostly noise, so its time is the median of a few more."""
    first = run_with_memory(command, patience, environment)
    if first.seconds >= SHORT_SECONDS:
        return first
    times = [run(command, patience, environment).seconds for _ in range(SHORT_REPEATS)]
    return replace(first, seconds=statistics.median(times))
