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
    nodes = rail_grid(647, 259)
    for count, goal, runs in ((15_710, 8, 3), (200_000, 50, 1)):
        tool = rail_scatter(count)
        run, error = morph(bench, nodes, tool)
        peer = timed(partial(scipy_field, nodes, springback(nodes), tool), runs)
        bench.compare(f"{len(nodes):,} nodes onto {count:,}", run.seconds, "SciPy", peer, goal)
        bench.judge(f"  largest error {error:.1e} mm, goal 3e-03", error <= 3e-3)


def growth(bench: Bench) -> None:
    small, _ = morph(bench, rail_grid(647, 259), rail_scatter(15_710))
    large, _ = morph(bench, rail_grid(2060, 825), rail_scatter(157_100))
    time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    bench.judge(
        f"1,699,500 nodes onto 157,100: {large.seconds:.2f} s, {time:.1f} times as long, goal 12", time <= 12
    )
    bench.judge(
        f"  {large.megabytes:.0f} MB, {memory:.1f} times as much, goal 12 and 1000 MB",
        memory <= 12 and large.megabytes < 1000,
    )
