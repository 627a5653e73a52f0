"""Between FreeCAD's objects and the library's. Everything is placed as it is shown."""

import dataclasses
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import FreeCAD
import Mesh
import numpy as np
import Part

import diesmith as dsm

Made = TypeVar("Made", dsm.Profile, dsm.Die)


def is_mesh(item: Any) -> bool:
    return bool(item.isDerivedFrom("Mesh::Feature"))


def shape_of(item: Any) -> Any:
    shape = Part.getShape(item).copy()
    if hasattr(item, "getGlobalPlacement"):
        shape.Placement = item.getGlobalPlacement()
    return shape


def to_body(item: Any, context: dsm.Context | None) -> dsm.Body:
    """A shape travels as STEP, which keeps its exact surfaces. FreeCAD writes that to files only."""
    if is_mesh(item):
        return dsm.Body.from_mesh(to_mesh(item, context), context=context)
    shape = shape_of(item)
    if not shape.Faces:
        raise dsm.ArgumentError(f"{item.Label} has no faces")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "shape.step")
        shape.exportStep(str(path))
        return dsm.Body.read_memory(path.read_bytes(), name=item.Label, format="step", context=context)


def from_body(body: dsm.Body, context: dsm.Context | None) -> Any:
    """A shape, or a mesh if the body has only triangles."""
    if body.face(0).surface is None:
        return from_mesh(body.tessellate(context=context))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "shape.step")
        body.write(path, context=context)
        return Part.read(str(path))


def to_mesh(item: Any, context: dsm.Context | None) -> dsm.Mesh:
    if not is_mesh(item):
        return to_body(item, context).tessellate(context=context)
    mesh = item.Mesh.copy()
    mesh.Placement = item.getGlobalPlacement()
    points, triangles = mesh.Topology
    if not triangles:
        raise dsm.ArgumentError(f"{item.Label} has no triangles")
    return dsm.Mesh.create(nodes=[tuple(point) for point in points], elements=triangles, context=context)


def from_mesh(mesh: dsm.Mesh) -> Any:
    arrays = mesh.arrays
    quads = arrays.elements[arrays.elements[:, 2] != arrays.elements[:, 3]]
    triangles = np.vstack([arrays.elements[:, :3], quads[:, [0, 2, 3]]])
    result = Mesh.Mesh()
    result.addFacets(
        ([FreeCAD.Vector(*node) for node in arrays.nodes], list(map(tuple, triangles.tolist()))), False
    )
    return result


def to_profile(item: Any, context: dsm.Context | None) -> tuple[dsm.Profile, Any]:
    """The edges of a sketch or of any flat shape, and the placement of the plane that they are taken in."""
    shape = shape_of(item)
    if not shape.Edges:
        raise dsm.ArgumentError(f"{item.Label} has no edges")
    plane = shape.findPlane()
    if plane is None:
        raise dsm.ArgumentError(f"{item.Label} is not flat")
    placement, normal = shape.Placement, FreeCAD.Vector(0, 0, 1)
    if placement.Rotation.multVec(normal).cross(plane.Axis).Length > 1e-9:
        placement = FreeCAD.Placement(plane.Position, FreeCAD.Rotation(normal, plane.Axis))
    height = placement.inverse().multVec(plane.Position).z
    placement = placement.multiply(FreeCAD.Placement(normal * height, FreeCAD.Rotation()))
    curves = [_to_curve(edge, placement.inverse(), context) for edge in shape.Edges]
    return located(lambda: dsm.Profile.create(curves=curves, context=context), lambda _: placement), placement


def located(job: Callable[[], Made], placement_of: Callable[[dsm.Report], Any]) -> Made:
    """Runs a job that has coordinates of its own, and moves the places in its report to the document's."""

    def move(report: dsm.Report) -> None:
        for places in [report.places, *(warning.places for warning in report.warnings)]:
            for index, place in enumerate(places):
                point = placement_of(report).multVec(FreeCAD.Vector(*place.point))
                places[index] = dataclasses.replace(place, point=tuple(point))

    try:
        made = job()
    except dsm.Error as error:
        if error.report:
            move(error.report)
        raise
    move(made.report)
    return made


def _to_curve(edge: Any, to_plane: Any, context: dsm.Context | None) -> dsm.Curve:
    spline = edge.toNurbs().Edges[0]
    curve = spline.Curve
    curve.segment(*spline.ParameterRange)
    curve.setNotPeriodic()
    return dsm.Curve.create(
        kind=dsm.CurveKind.NURBS,
        degree=curve.Degree,
        points=[(*tuple(to_plane.multVec(pole))[:2], 0) for pole in curve.getPoles()],
        weights=curve.getWeights(),
        knots=curve.KnotSequence,
        context=context,
    )
