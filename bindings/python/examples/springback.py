"""Compensates the die of a hat section for the springback of its sheet, in two try-outs."""

import numpy as np

import diesmith as dsm


def hat(rows: int, columns: int, half_width: float) -> dsm.Mesh:
    """Quads on a rail 400 long and 40 deep. With a solver's file, this is one `dsm.Mesh.read`."""
    x, y = np.meshgrid(
        np.linspace(0, 400, rows), np.linspace(-half_width, half_width, columns), indexing="ij"
    )
    z = 20 - 20 * np.tanh((np.abs(y) - 50) / 12)
    index = np.arange(rows * columns).reshape(rows, columns)
    quads = np.stack([index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]], axis=-1)
    return dsm.Mesh.create(nodes=np.stack([x, y, z], axis=-1).reshape(-1, 3), elements=quads.reshape(-1, 4))


def spring_back(formed: dsm.Mesh) -> dsm.Mesh:
    """Stands in for a forming simulation: the walls open, the flanges lift, and the rail twists."""
    x, y, z = formed.arrays.nodes.T
    opening, lift = np.tanh(y / 60) * (40 - z) / 20, 1e-4 * (x - 200) * y + 2.5e-4 * y * y
    return dsm.Mesh.create(nodes=np.column_stack([x, y + opening, z + lift]), elements=formed.arrays.elements)


def error(sprung: dsm.Mesh, nominal: dsm.Mesh) -> float:
    return float(np.linalg.norm(sprung.arrays.nodes - nominal.arrays.nodes, axis=1).max())


def main() -> None:
    nominal, die = hat(80, 121, 110), hat(60, 141, 130)
    formed, sprung = nominal, spring_back(nominal)
    print(f"with the nominal die, the part is off by {error(sprung, nominal):.3f} mm")
    for try_out in (1, 2):
        springback = dsm.Field.from_meshes(sprung, formed=formed, nominal=nominal)
        die = die.compensate(springback, press_direction=(0, 0, 1))
        formed = formed.compensate(springback)  # The sheet follows the die.
        sprung = spring_back(formed)
        moved = die.report["largest_move"]
        print(
            f"try-out {try_out}: the die moves {moved:.3f} mm, and the part is off by {error(sprung, nominal):.3f} mm"
        )

    die.write("die-compensated.k")
    die.draw("die-compensated.png", title="The die's second correction")
    print("wrote die-compensated.k and die-compensated.png")


if __name__ == "__main__":
    main()
