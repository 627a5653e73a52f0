"""The jobs, measured by FreeCAD itself against closed forms."""

import math
import runpy
import unittest
from pathlib import Path

import FreeCAD
import Mesh
import Part
from FreeCAD import Vector

import diesmith as dsm
import models
from diesmith_freecad import jobs


class Jobs(unittest.TestCase):
    def setUp(self):
        self.document = FreeCAD.newDocument()
        self.addCleanup(FreeCAD.closeDocument, self.document.Name)

    def test_the_halves_are_the_block_without_the_part(self):
        cup, assembly = models.cup(self.document), self.document.addObject("App::Part")
        assembly.addObject(cup)
        cup.Placement.Base, assembly.Placement.Base = Vector(100, 0, 0), Vector(0, 200, 0)
        core, cavity = jobs.split_mold(cup, pull=(0, 0, 1), block=(120, 120, 60))
        for half in (core, cavity):
            self.assertTrue(half.Shape.isValid() and len(half.Shape.Solids) == 1)
            self.assertLess(math.dist(tuple(half.Shape.CenterOfGravity)[:2], (100, 200)), 0.01)
        self.assertAlmostEqual(
            core.Shape.Volume + cavity.Shape.Volume, 120 * 120 * 60 - models.CUP_VOLUME, delta=1
        )
        self.assertAlmostEqual(core.ProjectedArea, math.pi * 40**2, delta=10)

    def test_the_manual(self):
        models.cup(self.document)
        page, script = (Path(__file__).with_name(name) for name in ("freecad.md", "manual.py"))
        script.write_text(page.read_text("utf-8").split("```python")[1].split("```")[0], "utf-8")
        names = runpy.run_path(str(script), {"App": FreeCAD})
        self.assertTrue(names["core"].Shape.isValid() and names["cavity"].Shape.isValid())

    def test_a_mesh_gets_halves_that_are_meshes(self):
        part = self.document.addObject("Mesh::Feature")
        part.Mesh = Mesh.createBox(10, 20, 30)
        halves = jobs.split_mold(part, pull=(0, 0, 1), block=(50, 50, 50))
        self.assertTrue(all(half.Mesh.isSolid() for half in halves))
        self.assertAlmostEqual(sum(half.Mesh.Volume for half in halves), 125000 - 6000, delta=0.1)

    def test_a_surface_and_a_mesh_move_against_the_springback(self):
        formed, sprung = models.sheet(self.document, "Formed", 0), models.sheet(self.document, "Sprung", 3)
        plane = models.feature(self.document, "Plane", Part.makePlane(100, 100))
        for item in (formed, sprung, plane):
            item.Placement.Base = Vector(0, 0, 50)
        springback = jobs.springback_between(formed, sprung)
        (surface,), (mesh,) = jobs.compensate(plane, springback), jobs.compensate(formed, springback)
        self.assertEqual((len(surface.Shape.Faces), mesh.Mesh.CountFacets), (1, formed.Mesh.CountFacets))
        for point in surface.Shape.tessellate(0.01)[0] + mesh.Mesh.Topology[0]:
            self.assertAlmostEqual(point.z, 50 - 3e-4 * point.x**2, delta=0.005)

    def test_a_sprung_sheet_with_other_triangles_is_a_scan(self):
        formed, scan = (
            models.sheet(self.document, "Formed", 0),
            models.sheet(self.document, "Scan", 1, side=50),
        )
        springback = jobs.springback_between(formed, scan, align=dsm.Align.OFF)
        self.assertAlmostEqual(springback.evaluate((50, 50, 0))[0, 2], 0.25, delta=0.01)

    def test_the_outlet_of_a_die_is_the_sketch(self):
        sketch = models.slot(self.document)
        loose = models.feature(self.document, "Loose", Part.Compound([sketch.Shape]))
        for profile in (sketch, loose):
            (die,) = jobs.extrusion_die(profile, 90, billet_radius=30, length=50)
            self.assertTrue(die.Shape.isValid() and len(die.Shape.Solids) == 1)
            self.assertAlmostEqual(die.ExtrusionRatio, math.pi * 900 / models.SLOT_AREA, delta=1e-3)
            for point in sketch.Shape.Wires[0].discretize(12):
                self.assertLess(die.Shape.Shells[0].distToShape(Part.Vertex(point))[0], 1e-3)

    def test_a_profile_that_does_not_fit_is_marked_at_the_inlet(self):
        sketch = models.slot(self.document)
        with self.assertRaisesRegex(dsm.DataError, "billet's rim") as caught:
            jobs.extrusion_die(sketch, 0, billet_radius=10, length=50)
        x, y, z = sketch.Placement.inverse().multVec(Vector(*caught.exception.places[0].point))
        self.assertLess(math.dist((abs(x - 10), y, z), (15, 5, -50)), 0.5)

    def test_a_wrong_object_is_named_and_adds_nothing(self):
        cup, sketch = models.cup(self.document), models.slot(self.document)
        with self.assertRaisesRegex(dsm.ArgumentError, "Slot has no faces"):
            jobs.split_mold(sketch)
        with self.assertRaisesRegex(dsm.ArgumentError, "Cup is not flat"):
            jobs.extrusion_die(cup, 0, billet_radius=60, length=50)
        self.assertEqual(len(self.document.Objects), 2)
