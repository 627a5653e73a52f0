"""Extrusion dies, which must keep up with a slider. No open peer makes them, so the goals are times."""

import numpy as np
from measure import Bench


def t_slot() -> str:
    """A 20 by 20 profile with four slots, rounded corners and a bore, as a table of corners and bulges."""
    half = [10 - 8.5j, 10 - 3j, 8.2 - 3j, 8.2 - 5.5j, 6.6 - 5.5j, 3.9 - 2.8j]
    side = half + [corner.conjugate() for corner in reversed(half)]
    outline = [
        (corner * 1j**turn, np.tan(np.pi / 8) * (corner == side[-1])) for turn in range(4) for corner in side
    ]
    rows = [*outline, outline[0], (2.1 + 0j, 1), (-2.1 + 0j, 1)]
    return "x,y,bulge\n" + "".join(f"{corner.real},{corner.imag},{bulge}\n" for corner, bulge in rows)


def against_a_slider(bench: Bench) -> None:
    (bench.folder / "slot.csv").write_text(t_slot())
    for name, profile, goal in (
        ("a T", "--tee=30,20,8,8", 1),
        ("a rounded T", "--tee=30,20,8,8,2", 1),
        ("a T-slot", "slot.csv", 100),
    ):
        run = bench.ours(["compute"], "extrude", profile, "--billet-radius", 28, "--length", 60, runs=9)
        bench.judge(f"{name} die: {1e3 * run.seconds:.2f} ms, goal {goal} ms", 1e3 * run.seconds < goal)
