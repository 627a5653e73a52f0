"""Reading a large solver deck."""

import lsdyna_mesh_reader
import numpy as np
from measure import Bench, timed
from shapes import rail_grid

SIDE = 1000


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
    run = bench.ours(["read"], "info", path)
    peer = timed(lambda: lsdyna_mesh_reader.Deck(str(path)), 5)
    bench.compare("a deck of 1,000,000 nodes and 998,001 quads", run.seconds, "lsdyna-mesh-reader", peer, 1)
