"""The commands, through their dialogs. DIESMITH_PICTURES may name a folder for a screenshot of each step."""

import math
import os
import tempfile
import unittest
from pathlib import Path

import FreeCAD
import FreeCADGui
import Part
from PySide import QtCore, QtGui

import diesmith as dsm
import models
from diesmith_freecad import dialog, jobs


def photograph(name):
    if folder := os.environ.get("DIESMITH_PICTURES"):
        redrawing = QtCore.QEventLoop()
        QtCore.QTimer.singleShot(700, redrawing.quit)
        redrawing.exec_()
        QtGui.QApplication.primaryScreen().grabWindow(0).save(f"{folder}/{name}.png")


class Commands(unittest.TestCase):
    def setUp(self):
        FreeCADGui.getMainWindow().setGeometry(0, 0, 1400, 800)
        FreeCADGui.activateWorkbench("DiesmithWorkbench")
        for dock in FreeCADGui.getMainWindow().findChildren(QtGui.QDockWidget):
            dock.setVisible(dock.objectName() == "Combo View")
        self.document = FreeCAD.newDocument()
        self.addCleanup(FreeCAD.closeDocument, self.document.Name)
        FreeCADGui.ActiveDocument.ActiveView.setAnimationEnabled(False)

    def look(self, name):
        self.document.recompute()
        FreeCADGui.ActiveDocument.ActiveView.viewIsometric()
        FreeCADGui.ActiveDocument.ActiveView.fitAll()
        photograph(name)

    def use(self, command, selection, **values):
        """Fills in the command's form. Returns the new objects, and the text of each message that it showed."""
        before, messages, name = len(self.document.Objects), [], self.id().rpartition(".")[2]

        def answer():
            window = QtGui.QApplication.activeModalWidget()
            if isinstance(window, QtGui.QMessageBox):
                messages.append(window.text())
                self.look(f"{name}-message")
                window.accept()
            elif window and not isinstance(window, QtGui.QProgressDialog):
                for entry, value in values.items():
                    widget = window.findChild(QtGui.QWidget, entry)
                    next(
                        getattr(widget, s)
                        for s in ("setValue", "setCurrentText", "setText")
                        if hasattr(widget, s)
                    )(value)
                self.look(f"{name}-form")
                window.accept()

        FreeCADGui.Selection.clearSelection()
        for item in selection:
            FreeCADGui.Selection.addSelection(item)
        user = QtCore.QTimer(interval=50, timeout=answer)
        user.start()
        FreeCADGui.runCommand(command)
        user.stop()
        FreeCADGui.Selection.clearSelection()
        self.look(name)
        return self.document.Objects[before:], messages

    def test_mold(self):
        halves, messages = self.use(
            "Diesmith_SplitMold", [models.cup(self.document)], pull="+Z", shrink=1, margin=10
        )
        self.assertEqual(([half.Label for half in halves], messages), (["Cup core", "Cup cavity"], []))
        block = Part.Compound([half.Shape for half in halves]).optimalBoundingBox(False)
        part = block.XLength * block.YLength * block.ZLength - sum(half.Shape.Volume for half in halves)
        self.assertAlmostEqual(part, models.CUP_VOLUME * 1.01**3, delta=1)
        self.assertAlmostEqual(block.ZLength, 30.3 + 20, delta=1e-3)
        self.document.undo()
        self.assertEqual([item.Label for item in self.document.Objects], ["Cup"])

    def test_compensation(self):
        plane = models.feature(self.document, "Plane", Part.makePlane(100, 100))
        sheets = [models.sheet(self.document, "Formed", 0), models.sheet(self.document, "Sprung", 20)]
        (moved,), _ = self.use("Diesmith_Compensate", [plane, *sheets], scale=0.5)
        self.assertAlmostEqual(min(corner.Z for corner in moved.Shape.Vertexes), -10, delta=0.01)

    def test_compensation_from_files(self):
        plane = models.feature(self.document, "Plane", Part.makePlane(100, 100))
        with tempfile.TemporaryDirectory() as folder:
            files = {name: f"{folder}/{name} 금형.obj" for name in ("formed", "sprung")}
            for path, z in zip(files.values(), (0, 3), strict=True):
                Path(path).write_text(f"v 0 0 {z}\nv 100 0 {z}\nv 0 100 {z}\nf 1 2 3\n")
            Path(folder, "table.csv").write_text("0 0 0 0 0 2\n")
            for values, z in [(files, -3), ({"table": f"{folder}/table.csv"}, -2)]:
                (moved,), _ = self.use("Diesmith_Compensate", [plane], **values)
                self.assertAlmostEqual(moved.Shape.CenterOfGravity.z, z, delta=1e-6)
        self.assertEqual(
            self.use("Diesmith_Compensate", [plane]), ([], ["name either both sheets, or a table"])
        )

    def test_die(self):
        (die,), _ = self.use("Diesmith_ExtrusionDie", [models.slot(self.document)], billet=60, land=4)
        self.assertAlmostEqual(die.ExtrusionRatio, math.pi * 900 / models.SLOT_AREA, delta=1e-3)

    def test_the_progress_window_cancels(self):
        with self.assertRaises(dsm.CanceledError), dialog.progress("Test") as context:
            FreeCADGui.getMainWindow().findChildren(QtGui.QProgressDialog)[-1].cancel()
            jobs.split_mold(models.cup(self.document), context=context)
        self.assertEqual(len(self.document.Objects), 1)

    def test_an_error_is_shown_where_it_is(self):
        sketch = models.slot(self.document)
        sketch.delGeometry(2)
        self.document.recompute()
        (marks,), (message,) = self.use("Diesmith_ExtrusionDie", [sketch])
        self.assertIn("open", message)
        for mark in marks.Shape.Vertexes:
            self.assertLess(min(end.Point.distanceToPoint(mark.Point) for end in sketch.Shape.Vertexes), 1e-6)
