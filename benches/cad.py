"""Reading and tessellating CAD files, and morphing a die of many faces."""

from functools import partial
from pathlib import Path

import numpy as np
from measure import Bench, timed
from OCP.Approx import Approx_IsoParametric
from OCP.BRep import BRep_Builder
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.BRepFilletAPI import BRepFilletAPI_MakeFillet
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
from OCP.collections import Array2_gp_Pnt
from OCP.GeomAPI import GeomAPI_PointsToBSplineSurface
from OCP.gp import gp_Pnt
from OCP.IGESControl import IGESControl_Reader, IGESControl_Writer
from OCP.Message import Message
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Reader, STEPControl_Writer
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Compound, TopoDS_Shape
from shapes import rail_grid

Message.DefaultMessenger_s().ChangePrinters().Clear()


def compound(shapes: list[TopoDS_Shape]) -> TopoDS_Shape:
    whole, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(whole)
    for shape in shapes:
        builder.Add(whole, shape)
    return whole


def rounded_box(corner: tuple[float, float, float], side: float, radius: float) -> TopoDS_Shape:
    box = BRepPrimAPI_MakeBox(gp_Pnt(*corner), side, side, side).Shape()
    fillets, edges = BRepFilletAPI_MakeFillet(box), TopExp_Explorer(box, TopAbs_EDGE)
    while edges.More():
        fillets.Add(radius, TopoDS.Edge(edges.Current()))
        edges.Next()
    return fillets.Shape()


def cavity_plate() -> TopoDS_Shape:
    """A solid with 36 rounded pockets, whose faces are all analytic."""
    pockets = [
        rounded_box((40.0 * i + 5, 40.0 * j + 5, 20), 30, 2 + i + j / 3) for i in range(6) for j in range(6)
    ]
    return BRepAlgoAPI_Cut(BRepPrimAPI_MakeBox(240, 240, 40).Shape(), compound(pockets)).Shape()


def rail_faces(rows: int, columns: int) -> TopoDS_Shape:
    """The S-rail as loose B-spline faces, cut from one smooth surface."""
    grid, points = rail_grid(41, 121).reshape(41, 121, 3), Array2_gp_Pnt(1, 41, 1, 121)
    for i, j in np.ndindex(41, 121):
        points.SetValue(i + 1, j + 1, gp_Pnt(*grid[i, j]))
    fit, faces = GeomAPI_PointsToBSplineSurface(), []
    fit.Interpolate(points, Approx_IsoParametric, False)
    for i, j in np.ndindex(rows, columns):
        patch = fit.Surface().Copy()
        patch.Segment(i / rows, (i + 1) / rows, j / columns, (j + 1) / columns)
        faces.append(BRepBuilderAPI_MakeFace(patch, 1e-7).Face())
    return compound(faces)


def write(path: Path, shape: TopoDS_Shape) -> Path:
    if path.suffix == ".igs":
        iges = IGESControl_Writer("MM", 0)
        iges.AddShape(shape)
        iges.Write(str(path))
    else:
        step = STEPControl_Writer()
        step.Transfer(shape, STEPControl_AsIs)
        step.Write(str(path))
    return path


def open_cascade_import(path: Path, chord: float) -> None:
    reader = IGESControl_Reader() if path.suffix == ".igs" else STEPControl_Reader()
    reader.ReadFile(str(path))
    reader.TransferRoots()
    BRepMesh_IncrementalMesh(reader.OneShape(), chord, False, 0.5, True)


def against_open_cascade(bench: Bench) -> None:
    for name, shape, chord in (("plate.step", cavity_plate(), 0.07), ("rail.igs", rail_faces(20, 20), 0.13)):
        path = write(bench.folder / name, shape)
        run = bench.ours(["read", "compute"], "convert", path, "--chord", chord, "-o", "out.stl")
        peer = timed(partial(open_cascade_import, path, chord))
        bench.compare(f"reading and tessellating {name}", run, "Open CASCADE", peer, 4)


def morph_faces(bench: Bench) -> None:
    """No open peer morphs CAD faces, so the yardstick is the time that one takes just to import them."""
    path, random = write(bench.folder / "die.igs", rail_faces(50, 40)), np.random.default_rng(1)
    np.savetxt(bench.folder / "handles.txt", np.hstack([rail_grid(4, 3), random.normal(0, 3, (12, 3))]))
    flags = ["--vectors", "handles.txt", "--tolerance", "0.01", "-o", "out.igs"]
    run = bench.ours(["read", "compute", "write"], "morph", path, *flags, runs=3)
    peer = timed(partial(open_cascade_import, path, 0.13), 1)
    bench.compare("morphing 2,000 faces to 0.01 mm, with files", run, "Open CASCADE's import", peer, 0.25)
