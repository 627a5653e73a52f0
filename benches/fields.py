"""Fitting a displacement field to a sheet's nodes, and moving a tool's nodes by it."""

from functools import partial

import numpy as np
from measure import Bench, Run, timed
from scipy.interpolate import RBFInterpolator
from shapes import Array, rail_grid, rail_scatter, springback


def morph(bench: Bench, nodes: Array, tool: Array) -> tuple[Run, float]:
    """The run, and its largest error against the true field."""
    np.savetxt(bench.folder / "vectors.csv", np.hstack([nodes, springback(nodes)]), "%.9f", ",")
    np.savetxt(bench.folder / "tool.xyz", tool)
    run = bench.ours(["compute"], "morph", "tool.xyz", "--vectors", "vectors.csv", "-o", "out.csv")
    moved = np.loadtxt(bench.folder / "out.csv", delimiter=",", skiprows=1)[:, :3]
    return run, float(np.linalg.norm(moved - tool - springback(tool), axis=1).max())


def scipy_field(nodes: Array, vectors: Array, tool: Array) -> None:
    RBFInterpolator(nodes, vectors, neighbors=50)(tool)


def against_scipy(bench: Bench) -> None:
    runs = []
    for grid, count, goal in (((647, 259), 200_000, 50), ((647, 259), 15_710, 8), ((2060, 825), 157_100, 0)):
        nodes, tool = rail_grid(*grid), rail_scatter(count)
        run, error = morph(bench, nodes, tool)
        peer = timed(partial(scipy_field, nodes, springback(nodes), tool), 3 if count < 100_000 else 1)
        bench.compare(f"{len(nodes):,} nodes onto {count:,}", run, "SciPy", peer, goal)
        bench.judge(f"  largest error {error:.1e} mm, goal 3e-03", error <= 3e-3)
        runs.append(run)
    bench.growth(runs[1:], 12)
    bench.judge("  it fits in 1000 MB", runs[2].megabytes < 1000)
