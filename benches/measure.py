"""Timing the command and its peers. Every time is the best of several runs."""

import json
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


@dataclass
class Bench:
    command: Path
    folder: Path
    missed: bool = False

    def ours(self, stages: list[str], *arguments: object, runs: int = 5) -> Run:
        """The time that the command reports for `stages`, and the peak memory of its whole process."""
        call = [sys.executable, "-c", WATCHER, str(self.command), *map(str, arguments), "--json"]
        results = []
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

    def compare(self, job: str, seconds: float, peer: str, peer_seconds: float, goal: float) -> None:
        ratio = peer_seconds / seconds
        self.judge(
            f"{job}: {seconds:.3f} s, {peer} {peer_seconds:.3f} s: {ratio:.1f}x, goal {goal}x", ratio >= goal
        )


def timed(work: Callable[[], object], runs: int = 3) -> float:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)
