"""The workbench. It loads the library only when it is first opened."""

from pathlib import Path

import FreeCADGui

ICONS = Path(__file__).with_name("icons")


class DiesmithWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "Diesmith"
    ToolTip = "Molds, springback compensation and extrusion dies"
    Icon = str(ICONS / "mold.svg")

    def Initialize(self) -> None:
        try:
            from .commands import COMMANDS
        except ModuleNotFoundError as error:
            if error.name != "diesmith":
                raise
            folder = ICONS.parents[1]
            raise ImportError(
                f"the diesmith package is missing: pip install it with --target {folder}"
            ) from error
        for name, command in COMMANDS.items():
            FreeCADGui.addCommand(name, command)
        self.appendToolbar(self.MenuText, list(COMMANDS))
        self.appendMenu(self.MenuText, list(COMMANDS))

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"
