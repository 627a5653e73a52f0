"""FreeCAD runs this file when its window opens."""

import FreeCADGui

from diesmith_freecad.workbench import DiesmithWorkbench

FreeCADGui.addWorkbench(DiesmithWorkbench())
