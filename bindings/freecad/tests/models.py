"""Objects for the tests to work on."""

import math

import FreeCAD
import Mesh
import Part
from FreeCAD import Vector

CUP_VOLUME = math.pi * (30 * (40**2 + 40 * 30 + 30**2) - 28 * (38**2 + 38 * 28 + 28**2)) / 3
SLOT_AREA = 20 * 10 + math.pi * 25


def feature(document, name, shape):
    item = document.addObject("Part::Feature", name)
    item.Shape = shape
    return item


def cup(document):
    return feature(document, "Cup", Part.makeCone(40, 30, 30).cut(Part.makeCone(38, 28, 28)))


def sheet(document, name, sag, side=21):
    """Triangles over 100 by 100, at z = sag (x / 100)^2."""
    steps = [i / (side - 1) for i in range(side)]
    points = [Vector(100 * u, 100 * v, sag * u * u) for u in steps for v in steps]
    corners = [i * side + j for i in range(side - 1) for j in range(side - 1)]
    mesh = Mesh.Mesh()
    mesh.addFacets(
        (points, [t for a in corners for t in [(a, a + side, a + side + 1), (a, a + side + 1, a + 1)]])
    )
    item = document.addObject("Mesh::Feature", name)
    item.Mesh = mesh
    return item


def slot(document):
    """A sketch of 20 by 10 with round ends, off its origin, on a tilted plane."""
    sketch = document.addObject("Sketcher::SketchObject", "Slot")
    sketch.Placement = FreeCAD.Placement(Vector(5, 6, 7), FreeCAD.Rotation(Vector(1, 0, 0), 90))
    sketch.addGeometry(Part.LineSegment(Vector(0, 0), Vector(20, 0)))
    sketch.addGeometry(Part.Arc(Vector(20, 0), Vector(25, 5), Vector(20, 10)))
    sketch.addGeometry(Part.LineSegment(Vector(20, 10), Vector(0, 10)))
    sketch.addGeometry(Part.Arc(Vector(0, 10), Vector(-5, 5), Vector(0, 0)))
    document.recompute()
    return sketch
