"""Runs the benchmarks. Exits with 1 if one misses its goal."""

import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import booleans
import cad
import decks
import dies
import fields
import fillets
import gradings
import molds
from measure import Bench

BENCHMARKS: dict[str, Callable[[Bench], None]] = {
    "field": fields.against_scipy,
    "deck": decks.against_lsdyna_mesh_reader,
    "cad": cad.against_open_cascade,
    "faces": cad.morph_faces,
    "fillet": fillets.against_open_cascade_and_gmsh,
    "boolean": booleans.against_manifold_and_meshlib,
    "mold": molds.against_open_cascade,
    "dies": dies.against_a_slider,
    "loft": dies.against_a_loft,
    "graded": gradings.against_libigl,
    "billion": gradings.a_billion_voxels,
}


def main(command: str, *names: str) -> int:
    if unknown := set(names) - set(BENCHMARKS):
        sys.exit(f"no benchmark {', '.join(unknown)}; there are {', '.join(BENCHMARKS)}")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(command).resolve(), Path(folder))
        for name in names or BENCHMARKS:
            BENCHMARKS[name](bench)
    return int(bench.missed)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
