"""A FreeCAD workbench on the diesmith package. `jobs` also works without a window."""
