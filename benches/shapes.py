"""The S-rail that the benchmarks work on, in millimeters."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def rail(u: Array, v: Array) -> Array:
    """A hat section, 600 long, 240 wide and 40 deep, over the unit square."""
    across = 240 * v - 120
    # The slight crown keeps SciPy from refusing the flat regions as singular.
    height = 40 / (1 + (across / 45) ** 16) - across**2 / 1e4
    return np.column_stack([600 * u, across - 40 * np.cos(np.pi * u), height])


def rail_grid(rows: int, columns: int) -> Array:
    u, v = np.meshgrid(np.linspace(0, 1, rows), np.linspace(0, 1, columns), indexing="ij")
    return rail(u.ravel(), v.ravel())


def rail_scatter(count: int) -> Array:
    random = np.random.default_rng(1)
    return rail(random.random(count), random.random(count))


def springback(points: Array) -> Array:
    x, y, z = points.T
    twist = 6e-5 * (x - 300)
    opening = np.tanh(y / 60) * (2 - z / 20)
    return np.column_stack(
        [0.3 * np.sin(y / 70), opening - twist * z, twist * y + y * y / 5e3 + np.cos(x / 65)]
    )
