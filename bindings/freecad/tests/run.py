"""Runs the tests that suit the FreeCAD it is given to. That would exit with 0 whatever they find."""

import os
import sys
import unittest

import FreeCAD

sys.path.insert(0, os.path.dirname(__file__))
suite = unittest.defaultTestLoader.loadTestsFromName("window" if FreeCAD.GuiUp else "headless")
with open(1, "w", encoding="utf-8", closefd=False) as terminal:
    result = unittest.TextTestRunner(terminal, verbosity=2).run(suite)
    print("FreeCAD passed" if result.wasSuccessful() and result.testsRun else "FreeCAD failed", file=terminal)
os._exit(0 if result.wasSuccessful() else 1)
