"""What the commands do. Each takes objects of a document, adds its results there, and returns them.

Further keyword arguments are the options of the library's function.
"""

from typing import Any

import FreeCAD
import Mesh
import numpy as np

import diesmith as dsm

from . import convert


def _add(beside: Any, label: str, geometry: Any, report: dsm.Report, figures: list[str]) -> Any:
    kind = "Mesh" if isinstance(geometry, Mesh.Mesh) else "Part"
    item = beside.Document.addObject(f"{kind}::Feature", label)
    setattr(item, "Mesh" if kind == "Mesh" else "Shape", geometry)
    item.Label = f"{beside.Label} {label.lower()}"
    for figure in figures:
        name = figure.replace(".", "_").title().replace("_", "")
        item.addProperty("App::PropertyFloat", name, "Diesmith", f"The report's figure {figure}")
        setattr(item, name, float(report[figure]))
        item.setEditorMode(name, ["ReadOnly"])
    item.purgeTouched()
    return item


def split_mold(part: Any, *, context: dsm.Context | None = None, **options: Any) -> list[Any]:
    """The core and the cavity for a shape or a mesh, as `Mold.create` makes them."""
    mold = dsm.Mold.create(convert.to_body(part, context), context=context, **options)
    halves = {"Core": dsm.MoldPart.CORE, "Cavity": dsm.MoldPart.CAVITY}
    shapes = {
        label: convert.from_body(mold.body(half, context=context), context) for label, half in halves.items()
    }
    figures = ["projected_area", "undercut_fraction", "parting_line.length"]
    return [_add(part, label, shape, mold.report, figures) for label, shape in shapes.items()]


def springback_between(
    formed: Any, sprung: Any, *, context: dsm.Context | None = None, **options: Any
) -> dsm.Field:
    """Meshes with the same triangles pair node by node. Any other sprung part is taken as a scan."""
    before, after = convert.to_mesh(formed, context), convert.to_mesh(sprung, context)
    pair = convert.is_mesh(sprung) and np.array_equal(before.arrays.elements, after.arrays.elements)
    return (dsm.Field.from_meshes if pair else dsm.Field.from_scan)(
        after, formed=before, context=context, **options
    )


def compensate(
    tool: Any, springback: dsm.Field, *, context: dsm.Context | None = None, **options: Any
) -> list[Any]:
    """A shape or a mesh, moved against the springback as by `Body.compensate` or `Mesh.compensate`."""
    if convert.is_mesh(tool):
        mesh = convert.to_mesh(tool, context).compensate(springback, context=context, **options)
        geometry, report = convert.from_mesh(mesh), mesh.report
    else:
        body = convert.to_body(tool, context).compensate(springback, context=context, **options)
        geometry, report = convert.from_body(body, context), body.report
    return [_add(tool, "Compensated", geometry, report, ["largest_move"])]


def extrusion_die(
    sketch: Any, insert_diameter: float, *, length: float, context: dsm.Context | None = None, **options: Any
) -> list[Any]:
    """The die of `Profile.extrude`, with its outlet on the sketch. A diameter of 0 gives only its surfaces."""
    profile, plane = convert.to_profile(sketch, context)

    def placement_of(report: dsm.Report) -> Any:
        x, y = report.figures.get("profile_shift", (0, 0))
        return plane.multiply(FreeCAD.Placement(FreeCAD.Vector(-x, -y, -length), FreeCAD.Rotation()))

    die = convert.located(lambda: profile.extrude(length=length, context=context, **options), placement_of)
    shape = convert.from_body(die.body(insert_diameter=insert_diameter, context=context), context)
    shape.Placement = placement_of(die.report)
    return [_add(sketch, "Die", shape, die.report, ["extrusion_ratio", "steepest_wall_angle"])]
