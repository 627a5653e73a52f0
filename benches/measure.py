"""Timing the command and its peers. Every time is the best of several runs."""

import ctypes
import json
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# A child's peak memory starts at its parent's, so a small process stands between the two.
WATCHER = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"""


@dataclass
class Run:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:.0f} MB"


@dataclass
class Bench:
    command: Path
    folder: Path
    missed: bool = False
    latest: tuple[object, ...] = ()

    def ours(self, stages: list[str], *arguments: object, runs: int = 5) -> Run:
        """The time that the command reports for `stages`, and the peak memory of its whole process."""
        call = [sys.executable, "-c", WATCHER, str(self.command), *map(str, arguments), "--json"]
        results, self.latest = [], arguments
        for _ in range(runs):
            done = subprocess.run(call, cwd=self.folder, capture_output=True, text=True, check=True)
            report, kilobytes = done.stdout.splitlines()
            seconds = sum(json.loads(report)["seconds"][stage] for stage in stages)
            results.append(Run(seconds, int(kilobytes) * 1024 / 1e6))
        return min(results, key=lambda run: run.seconds)

    def report(self, *arguments: object) -> dict[str, Any]:
        call = [str(self.command), *map(str, arguments), "--json"]
        return dict(json.loads(subprocess.run(call, cwd=self.folder, capture_output=True, check=True).stdout))

    def judge(self, line: str, holds: bool) -> None:
        self.missed |= not holds
        print("ok    " if holds else "MISSED", line, flush=True)

    def compare(self, job: str, ours: Run, peer: str, theirs: Run, goal: float = 0) -> None:
        ratio = theirs.seconds / ours.seconds
        aim = f", goal {goal}x" if goal else ""
        self.judge(f"{job}: {ours}; {peer} {theirs}: {ratio:.3g}x{aim}", ratio >= goal)

    def growth(self, runs: list[Run], goal: float = 0) -> None:
        """From the usual size to ten times that, which must be the latest run. It is also canceled."""
        time, memory = runs[1].seconds / runs[0].seconds, runs[1].megabytes / runs[0].megabytes
        line = f"  ten times the size takes {time:.1f} times the time and {memory:.1f} times the memory"
        self.judge(f"{line}, goal {goal}" if goal else line, not goal or max(time, memory) <= goal)
        whole = sum(self.report(*self.latest)["seconds"].values())
        waits = {share: self.wait_after_cancel(share * whole) for share in (n / 12 for n in range(1, 12))}
        worst = max(waits, key=waits.__getitem__)
        line = (
            f"  a cancel takes at most {1e3 * waits[worst]:.0f} ms, at {worst:.0%} of the job, goal about 100"
        )
        self.judge(line, waits[worst] < 0.15)

    def wait_after_cancel(self, delay: float) -> float:
        call = [str(self.command), *map(str, self.latest)]
        quiet = subprocess.DEVNULL
        with subprocess.Popen(call, cwd=self.folder, stdout=quiet, stderr=quiet) as process:
            time.sleep(delay)
            process.send_signal(signal.SIGINT)
            start = time.perf_counter()
        return time.perf_counter() - start


def resident(field: str) -> float:
    return int(Path("/proc/self/status").read_text().split(field)[1].split()[1]) * 1024 / 1e6


def timed(work: Callable[[], object], runs: int = 3) -> Run:
    """A peer's memory is the most that it adds to this process, which holds its input already."""
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    times, before = [], resident("VmRSS")
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return Run(min(times), resident("VmHWM") - before)
