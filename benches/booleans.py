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


def difference(bench: Bench, segments: int) -> Run:
    both = spheres(bench, segments)

    def manifold() -> object:
        a, b = (Manifold(Mesh64(points, triangles)) for points, triangles in both)
        return (a - b).to_mesh64()

    def meshlib() -> object:
        a, b = (mrmeshnumpy.meshFromFacesVerts(t.astype(np.int32), p.astype(np.float32)) for p, t in both)
        return mrmeshpy.boolean(a, b, mrmeshpy.BooleanOperation.DifferenceAB)

    ours = bench.ours(["compute"], "boolean", "difference", "a.obj", "b.obj", "-o", "rest.ply")
    for name, peer in (("Manifold", manifold), ("MeshLib", meshlib)):
        bench.compare(
            f"a difference of two meshes of {len(both[0][1]):,} triangles", ours, name, timed(peer), 1.2
        )
    return ours


def against_manifold_and_meshlib(bench: Bench) -> None:
    bench.growth([difference(bench, 632), difference(bench, 2000)], 13)
