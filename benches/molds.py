"""Splitting the mold for a part of 500 faces."""

from cad import compound, rounded_box
from measure import Bench
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeCone, BRepPrimAPI_MakeCylinder
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
from OCP.TopoDS import TopoDS_Shape


def tray() -> TopoDS_Shape:
    """It has 28 rounded pockets with a hole in each, and an arch across its underside."""
    corners = [(10.0 + 20 * i, 10.0 + 20 * j) for i in range(7) for j in range(4)]
    pockets = [rounded_box((x, y, 8), 16, 3) for x, y in corners]
    holes = [
        BRepPrimAPI_MakeCone(gp_Ax2(gp_Pnt(x + 8, y + 8, -1), gp_Dir(0, 0, 1)), 2, 3, 10) for x, y in corners
    ]
    arch = BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(75, -1, -55), gp_Dir(0, 1, 0)), 60, 100).Shape()
    shape = BRepPrimAPI_MakeBox(156, 96, 20).Shape()
    for tool in (compound(pockets), compound([hole.Shape() for hole in holes]), arch):
        shape = BRepAlgoAPI_Cut(shape, tool).Shape()
    return shape


def against_reading(bench: Bench) -> None:
    writer = STEPControl_Writer()
    writer.Transfer(tray(), STEPControl_AsIs)
    writer.Write(str(bench.folder / "tray.step"))
    faces = bench.report("info", "tray.step")["faces"]
    reading = bench.ours(["read", "compute"], "convert", "tray.step", "-o", "tray.stl").seconds
    goal = max(2, 3 * reading)
    for kind in ("obj", "step"):
        halves = ("--core", f"core.{kind}", "--cavity", f"cavity.{kind}")
        seconds = bench.ours(["read", "compute"], "mold", "tray.step", "--pull", "z", *halves).seconds
        job = f"a mold for {faces} faces, as {kind.upper()}"
        bench.judge(f"{job}: {seconds:.2f} s, reading {reading:.2f} s, goal {goal:.1f} s", seconds <= goal)
