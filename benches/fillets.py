"""Changing a die's shoulder on its mesh, against rounding the CAD model and meshing it again."""

from pathlib import Path

import gmsh
import numpy as np
from measure import Bench, Run, timed
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakePolygon, BRepBuilderAPI_MakeWire
from OCP.BRepFilletAPI import BRepFilletAPI_MakeFillet
from OCP.BRepOffsetAPI import BRepOffsetAPI_MakePipe
from OCP.BRepTools import BRepTools
from OCP.GC import GC_MakeArcOfCircle
from OCP.gp import gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopExp import TopExp, TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Shape

SIZE = 1.16  # gives 300,000 triangles


def sharp_die() -> TopoDS_Shape:
    """A hat section along two arcs. One shoulder starts at (0, -40, 40)."""
    path, section = BRepBuilderAPI_MakeWire(), BRepBuilderAPI_MakePolygon()
    for start, end in ((gp_Pnt(0, 0, 0), gp_Pnt(270, 60, 0)), (gp_Pnt(540, 120, 0), gp_Pnt(270, 60, 0))):
        arc = GC_MakeArcOfCircle(start, gp_Vec(end.X() - start.X(), 0, 0), end).Value()
        path.Add(BRepBuilderAPI_MakeEdge(arc).Edge())
    for y, z in ((-120, 0), (-45, 0), (-40, 40), (40, 40), (45, 0), (120, 0)):
        section.Add(gp_Pnt(0, y, z))
    return BRepOffsetAPI_MakePipe(path.Wire(), section.Wire()).Shape()


def remesh(die: TopoDS_Shape, radius: float, folder: Path) -> None:
    """Rounds the shoulder, and leaves the mesh in Gmsh."""
    fillet, edges = BRepFilletAPI_MakeFillet(die), TopExp_Explorer(die, TopAbs_EDGE)
    while edges.More():
        edge = TopoDS.Edge(edges.Current())
        ends = [BRep_Tool.Pnt_s(end(edge)) for end in (TopExp.FirstVertex_s, TopExp.LastVertex_s)]
        if ends[0].IsEqual(gp_Pnt(0, -40, 40), 1e-3) and ends[1].X() > 1:
            fillet.Add(radius, edge)
        edges.Next()
    BRepTools.Write_s(fillet.Shape(), str(folder / "die.brep"))
    gmsh.clear()
    gmsh.model.occ.importShapes(str(folder / "die.brep"))
    gmsh.model.occ.synchronize()
    gmsh.model.mesh.generate(2)


def save(path: Path) -> int:
    tags, points, _ = gmsh.model.mesh.getNodes()
    numbers = np.zeros(tags.max() + 1, int)
    numbers[tags] = np.arange(1, len(tags) + 1)
    triangles = numbers[gmsh.model.mesh.getElementsByType(2)[1]].reshape(-1, 3)
    with path.open("w") as file:
        np.savetxt(file, points.reshape(-1, 3), "v %.12g %.12g %.12g")
        np.savetxt(file, triangles, "f %d %d %d")
    return len(triangles)


def shoulder(bench: Bench, size: float, goal: float) -> Run:
    gmsh.initialize()
    for name, value in (("General.Terminal", 0), ("General.NumThreads", 0), ("Mesh.MeshSizeMax", size)):
        gmsh.option.setNumber(name, value)
    die = sharp_die()
    remesh(die, 7.5, bench.folder)
    count = save(bench.folder / "die.obj")
    theirs = timed(lambda: remesh(die, 15, bench.folder), runs=2 if goal else 1)
    save(bench.folder / "remeshed.obj")
    gmsh.finalize()

    change = ("refillet", "die.obj", "--at", "20,-39,38", "--radius", 15, "--chord", 0.02, "-o", "opened.obj")
    job = f"a shoulder from 7.5 to 15 on {count:,} elements"
    ours = bench.ours(["compute"], *change)
    bench.compare(job, ours, "Open CASCADE and Gmsh", theirs, goal)
    deviation = bench.report("deviation", "opened.obj", "--nominal", "remeshed.obj")["deviation"]
    apart = max(deviation["max"], -deviation["min"])
    bench.judge(f"the two meshes are within {apart:.3f} mm of each other, goal 0.05 mm", apart < 0.05)
    return ours


def against_open_cascade_and_gmsh(bench: Bench) -> None:
    bench.growth([shoulder(bench, SIZE, 20), shoulder(bench, SIZE / 10**0.5, 0)])
