"""Reading a large solver deck."""

import subprocess
import sys

import numpy as np
from measure import Bench, Run
from shapes import rail_grid

SIDE = 1000
RUNS = 9
# Like the command, the peer reads the deck once in a new process. A small deck warms it up first.
PEER = """import sys, time, lsdyna_mesh_reader
lsdyna_mesh_reader.Deck(sys.argv[1])
start = time.perf_counter()
deck = lsdyna_mesh_reader.Deck(sys.argv[2])
print(time.perf_counter() - start)
print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])"""


def against_lsdyna_mesh_reader(bench: Bench) -> None:
    path, ids = bench.folder / "sheet.k", np.arange(1, SIDE * SIDE + 1)
    first = ids.reshape(SIDE, SIDE)[:-1, :-1].ravel()
    shells = [ids[: len(first)], np.ones_like(first), first, first + SIDE, first + SIDE + 1, first + 1]
    with path.open("w") as deck:
        deck.write("*KEYWORD\n*NODE\n")
        np.savetxt(
            deck, np.column_stack([ids, rail_grid(SIDE, SIDE)]), "%8d%16.9f%16.9f%16.9f       0       0"
        )
        deck.write("*ELEMENT_SHELL\n")
        np.savetxt(deck, np.column_stack(shells), "%8d" * 6)
        deck.write("*END\n")
    small = bench.folder / "small.k"
    small.write_text(f"*KEYWORD\n*NODE\n{1:8}{0.0:16}{0.0:16}{0.0:16}\n*END\n")
    run = bench.ours(["read"], "info", path, runs=RUNS)
    call = [sys.executable, "-c", PEER, str(small), str(path)]
    outputs = [subprocess.run(call, capture_output=True, check=True).stdout.split() for _ in range(RUNS)]
    seconds, kilobytes = min((float(seconds), int(kilobytes)) for seconds, kilobytes in outputs)
    bench.compare(
        "a deck of 1,000,000 nodes", run, "lsdyna-mesh-reader", Run(seconds, kilobytes * 1024 / 1e6), 1
    )
