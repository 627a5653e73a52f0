"""The difference of two spheres, from arrays to arrays, against Manifold and MeshLib."""

import numpy as np
from manifold3d import Manifold, Mesh64
from measure import Bench, Run, timed
from meshlib import mrmeshnumpy, mrmeshpy
from numpy.typing import NDArray

Arrays = tuple[NDArray[np.float64], NDArray[np.uint64]]


def spheres(bench: Bench, segments: int) -> list[Arrays]:
    """Also saves them as a.obj and b.obj. Each has half the square of `segments` triangles."""
    sphere, both = Manifold.sphere(10, segments), []
    for name, solid in (("a.obj", sphere), ("b.obj", sphere.rotate((17, 31, 5)).translate((4, 4, 3)))):
        mesh = solid.to_mesh64()
        points, triangles = np.array(mesh.vert_properties), np.array(mesh.tri_verts, np.uint64)
        with (bench.folder / name).open("w") as file:
            np.savetxt(file, points, "v %.17g %.17g %.17g")
            np.savetxt(file, triangles + 1, "f %d %d %d")
        both.append((points, triangles))
    return both


def ours(bench: Bench) -> Run:
    return bench.ours(["compute"], "boolean", "difference", "a.obj", "b.obj", "-o", "rest.ply")


def against_manifold_and_meshlib(bench: Bench) -> None:
    both = spheres(bench, 632)

    def manifold() -> object:
        a, b = (Manifold(Mesh64(points, triangles)) for points, triangles in both)
        return (a - b).to_mesh64()

    def meshlib() -> object:
        a, b = (mrmeshnumpy.meshFromFacesVerts(t.astype(np.int32), p.astype(np.float32)) for p, t in both)
        return mrmeshpy.boolean(a, b, mrmeshpy.BooleanOperation.DifferenceAB)

    small, job = ours(bench), f"a difference of two meshes of {len(both[0][1]):,} triangles"
    for name, peer in (("Manifold", manifold), ("MeshLib", meshlib)):
        bench.compare(job, small.seconds, name, timed(peer), 1.2)

    spheres(bench, 2000)
    large = ours(bench)
    time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    figures = f"{large.seconds:.2f} s and {large.megabytes:.0f} MB: {time:.1f} and {memory:.1f} times as much"
    bench.judge(f"ten times the triangles take {figures}, goal 13", max(time, memory) <= 13)
