"""Extrusion dies, which must keep up with a slider. No open peer makes them; a loft comes nearest."""

import numpy as np
from measure import Bench, Run, timed
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakePolygon, BRepBuilderAPI_MakeWire
from OCP.BRepOffsetAPI import BRepOffsetAPI_ThruSections
from OCP.gp import gp_Ax2, gp_Circ, gp_Pnt


def t_slot() -> str:
    """A 20 by 20 profile with four slots, rounded corners and a bore, as a table of corners and bulges."""
    half = [10 - 8.5j, 10 - 3j, 8.2 - 3j, 8.2 - 5.5j, 6.6 - 5.5j, 3.9 - 2.8j]
    side = half + [corner.conjugate() for corner in reversed(half)]
    outline = [
        (corner * 1j**turn, np.tan(np.pi / 8) * (corner == side[-1])) for turn in range(4) for corner in side
    ]
    rows = [*outline, outline[0], (2.1 + 0j, 1), (-2.1 + 0j, 1)]
    return "x,y,bulge\n" + "".join(f"{corner.real},{corner.imag},{bulge}\n" for corner, bulge in rows)


def against_a_slider(bench: Bench) -> None:
    (bench.folder / "slot.csv").write_text(t_slot())
    for name, profile, goal in (
        ("a T", "--tee=30,20,8,8", 1),
        ("a rounded T", "--tee=30,20,8,8,2", 1),
        ("a T-slot", "slot.csv", 100),
    ):
        run = bench.ours(["compute"], "extrude", profile, "--billet-radius", 28, "--length", 60, runs=9)
        bench.judge(f"{name} die: {1e3 * run.seconds:.2f} ms, goal {goal} ms", 1e3 * run.seconds < goal)


def gear_die(bench: Bench, teeth: int) -> Run:
    turns = np.arange(4 * teeth)
    corners = (10 + 12 / teeth * (turns // 2 % 2)) * np.exp(2j * np.pi * turns / len(turns))
    np.savetxt(bench.folder / "gear.csv", np.column_stack([corners.real, corners.imag]), delimiter=",")

    def loft() -> object:
        outlet, wall = BRepBuilderAPI_MakePolygon(), BRepOffsetAPI_ThruSections()
        for corner in corners:
            outlet.Add(gp_Pnt(corner.real, corner.imag, 60))
        outlet.Close()
        wall.AddWire(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(gp_Circ(gp_Ax2(), 28)).Edge()).Wire())
        wall.AddWire(outlet.Wire())
        return wall.Shape()

    run = bench.ours(["compute"], "extrude", "gear.csv", "--billet-radius", 28, "--length", 60)
    bench.compare(f"a die for {teeth} teeth", run, "Open CASCADE's plain loft", timed(loft))
    return run


def against_a_loft(bench: Bench) -> None:
    bench.growth([gear_die(bench, 12), gear_die(bench, 120)])
