"""A coating on a mesh, voxelized, against libigl's signed distance on the same grid."""

import json

import igl
import numpy as np
from manifold3d import Manifold
from measure import Bench, Run, timed
from numpy.typing import NDArray

DEPTH = 5


def coated_bead(bench: Bench) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
    """Saves model.json, for a ball of diameter 100 with a bore."""
    mesh = (Manifold.sphere(50, 200) - Manifold.cylinder(120, 15, 15, 100, True)).to_mesh64()
    points, triangles = np.array(mesh.vert_properties), np.array(mesh.tri_verts, np.int64)
    shape = {"mesh": {"nodes": points.ravel().tolist(), "triangles": triangles.ravel().tolist()}}
    coating = {"along": {"distance": "surface"}, "stops": [[0, "zirconia"], [DEPTH, "steel"]]}
    model = {
        "diesmith_graded": 1,
        "materials": ["steel", "zirconia"],
        "object": {"shape": shape, "composition": coating},
    }
    (bench.folder / "model.json").write_text(json.dumps(model))
    return points, triangles


def against_libigl(bench: Bench) -> None:
    points, triangles = coated_bead(bench)
    runs: list[Run] = []
    for size in (1.0, 10 ** (-1 / 3)):
        axes = [
            np.arange(low + size / 2, high, size)
            for low, high in zip(points.min(0), points.max(0), strict=True)
        ]
        grid = np.stack(np.meshgrid(*axes), -1).reshape(-1, 3)

        def peer(grid: NDArray[np.float64] = grid) -> object:
            sign = igl.SIGNED_DISTANCE_TYPE_PSEUDONORMAL
            return igl.signed_distance(grid, points, triangles, sign, -DEPTH, DEPTH)

        ours = bench.ours(["compute"], "graded", "model.json", "--voxel", size, "-o", "out.vti")
        job = f"a coating in {len(grid):,} voxels"
        bench.compare(job, ours, "libigl", timed(peer, 1 if runs else 3), 5)
        runs.append(ours)
    bench.growth(runs)


def a_billion_voxels(bench: Bench) -> None:
    coated_bead(bench)
    flags = ["--voxel", 0.098, "--dither", "-o", "slice.png"]
    run = bench.ours(["compute", "write"], "graded", "model.json", *flags, runs=1)
    figures = f"{run.seconds:.0f} s and {run.megabytes:.0f} MB"
    bench.judge(f"a billion voxels are sliced in {figures}, goal 1000 MB", run.megabytes < 1000)
