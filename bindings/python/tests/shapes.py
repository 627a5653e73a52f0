import numpy as np

import diesmith as dsm


def sheet(side, sag=0.0):
    """Quads on `side` by `side` nodes over 100 by 100, at z = sag (x / 100)^2, facing up."""
    u, v = np.meshgrid(np.linspace(0, 1, side), np.linspace(0, 1, side), indexing="ij")
    index = np.arange(side * side).reshape(side, side)
    quads = np.stack([index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]], axis=-1)
    nodes = np.stack([100 * u, 100 * v, sag * u * u], axis=-1)
    return dsm.Mesh.create(nodes=nodes.reshape(-1, 3), elements=quads.reshape(-1, 4))


def box():
    return dsm.Body.box((0, 0, 0), (40, 30, 20))


def bar():
    return dsm.Profile.create(loop_sizes=[4], corners=[(0, 0), (20, 0), (20, 10), (0, 10)])
