"""Splitting the mold for a part of 500 faces. No open peer finds a parting, so the peer only cuts the cavity."""

from cad import compound, rounded_box, write
from measure import Bench, Run, timed
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeCone, BRepPrimAPI_MakeCylinder
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.STEPControl import STEPControl_Reader
from OCP.TopoDS import TopoDS_Shape


def tray(rows: int) -> TopoDS_Shape:
    """It has rows of 7 rounded pockets with a hole in each, and an arch across its underside."""
    corners = [(10.0 + 20 * i, 10.0 + 20 * j) for i in range(7) for j in range(rows)]
    pockets = [rounded_box((x, y, 8), 16, 3) for x, y in corners]
    holes = [
        BRepPrimAPI_MakeCone(gp_Ax2(gp_Pnt(x + 8, y + 8, -1), gp_Dir(0, 0, 1)), 2, 3, 10) for x, y in corners
    ]
    arch = BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(75, -1, -55), gp_Dir(0, 1, 0)), 60, 20 * rows + 20).Shape()
    shape = BRepPrimAPI_MakeBox(156, 20 * rows + 16, 20).Shape()
    for tool in (compound(pockets), compound([hole.Shape() for hole in holes]), arch):
        shape = BRepAlgoAPI_Cut(shape, tool).Shape()
    return shape


def halves(bench: Bench, rows: int) -> Run:
    path = write(bench.folder / "tray.step", tray(rows))

    def peer() -> object:
        reader, block = (
            STEPControl_Reader(),
            BRepPrimAPI_MakeBox(gp_Pnt(-20, -20, -20), 200, 20 * rows + 60, 60),
        )
        reader.ReadFile(str(path))
        reader.TransferRoots()
        return BRepAlgoAPI_Cut(block.Shape(), reader.OneShape()).Shape()

    faces, theirs = bench.report("info", path)["faces"], timed(peer, 2)
    reading = bench.ours(["read", "compute"], "convert", path, "-o", "tray.stl", runs=2).seconds
    for kind in ("obj", "step"):
        flags = ("--pull", "z", "--core", f"core.{kind}", "--cavity", f"cavity.{kind}")
        run = bench.ours(["read", "compute"], "mold", path, *flags, runs=3)
        bench.compare(f"a mold for {faces} faces, as {kind.upper()}", run, "Open CASCADE's cut", theirs)
        if faces < 1000:
            goal = max(2, 3 * reading)
            bench.judge(
                f"  reading alone takes {reading:.2f} s, so the goal is {goal:.1f} s", run.seconds <= goal
            )
    return run


def against_open_cascade(bench: Bench) -> None:
    bench.growth([halves(bench, 4), halves(bench, 40)])
