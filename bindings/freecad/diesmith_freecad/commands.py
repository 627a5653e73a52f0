"""The commands. Each asks for its values, runs a job as one step to undo, and shows what went wrong where."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import FreeCAD
import FreeCADGui
import Part
from PySide import QtGui

import diesmith as dsm

from . import convert, dialog, jobs
from .dialog import Choice, Entry, File, Number
from .workbench import ICONS

MOST_MARKS = 1000
AXES = {
    "+Z": (0, 0, 1),
    "-Z": (0, 0, -1),
    "+X": (1, 0, 0),
    "-X": (-1, 0, 0),
    "+Y": (0, 1, 0),
    "-Y": (0, -1, 0),
}


@dataclass
class Command:
    title: str
    tip: str
    icon: str
    counts: tuple[int, ...]  # How many objects may be selected.
    entries: Callable[[list[Any]], dict[str, Entry]]
    job: Callable[..., list[Any]]

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": f"{self.title}...", "ToolTip": self.tip, "Pixmap": str(ICONS / self.icon)}

    def IsActive(self) -> bool:
        return len(FreeCADGui.Selection.getSelection()) in self.counts

    def Activated(self) -> None:
        selection = FreeCADGui.Selection.getSelection()
        values = dialog.ask(self.title, self.entries(selection))
        if values is None:
            return
        document = selection[0].Document
        document.openTransaction(self.title)
        try:
            with warnings.catch_warnings(record=True) as heard, dialog.progress(self.title) as context:
                warnings.simplefilter("always", dsm.JobWarning)
                self.job(*selection, context=context, **values)
            for entry in heard:
                FreeCAD.Console.PrintWarning(f"{self.title}: {entry.message}\n")
                if isinstance(entry.message, dsm.JobWarning):
                    mark(document, entry.message.code, entry.message.places)
            selection[0].ViewObject.hide()
            FreeCADGui.Selection.clearSelection()
        except dsm.CanceledError:
            pass
        except dsm.Error as error:
            mark(document, "error", error.places)
            QtGui.QMessageBox.critical(FreeCADGui.getMainWindow(), self.title, str(error))
        finally:
            document.commitTransaction()


def mark(document: Any, name: str, places: list[dsm.Place]) -> None:
    """Shows places as red points."""
    if places:
        marks = document.addObject("Part::Feature", name)
        marks.Shape = Part.Compound(
            [Part.Vertex(*place.point) for place in places[:: 1 + len(places) // MOST_MARKS]]
        )
        marks.ViewObject.PointColor, marks.ViewObject.PointSize = (1.0, 0.0, 0.0), 8
        marks.purgeTouched()


def mold_entries(_: list[Any]) -> dict[str, Entry]:
    return {
        "pull": Choice("The cavity leaves along", {"Least undercut": None, **AXES}),
        "shrink": Number("Shrinkage", 0, "%"),
        "margin": Number("Steel around the part", 0, "mm", zero="Automatic"),
    }


def split_mold(part: Any, *, shrink: float, margin: float, **rest: Any) -> list[Any]:
    core, cavity = jobs.split_mold(part, shrink=[shrink / 100] * 3, margins=[margin] * 3, **rest)
    core.ViewObject.ShapeColor, cavity.ViewObject.ShapeColor = (0.94, 0.7, 0.29), (0.56, 0.72, 0.91)
    cavity.ViewObject.Transparency = 70
    return [core, cavity]


def compensation_entries(selection: list[Any]) -> dict[str, Entry]:
    files = {
        "formed": File("Formed sheet"),
        "sprung": File("Sprung sheet"),
        "table": File("Or a table of vectors"),
    }
    return {
        **(files if len(selection) == 1 else {}),
        "scale": Number("Share of the springback", 1, least=-10),
        "press_direction": Choice("Find new undercuts along", {"Nothing": None, **AXES}),
    }


def compensate(
    tool: Any,
    *sheets: Any,
    formed: str = "",
    sprung: str = "",
    table: str = "",
    context: dsm.Context,
    **rest: Any,
) -> list[Any]:
    if sheets:
        springback = jobs.springback_between(*sheets, context=context)
    elif table and not formed and not sprung:
        springback = dsm.Field.from_table(dsm.Table.read(table, context=context), context=context)
    elif formed and sprung and not table:
        before, after = (dsm.Mesh.read(path, context=context) for path in (formed, sprung))
        springback = dsm.Field.from_meshes(after, formed=before, context=context)
    else:
        raise dsm.ArgumentError("name either both sheets, or a table")
    return jobs.compensate(tool, springback, context=context, **rest)


def die_entries(selection: list[Any]) -> dict[str, Entry]:
    bounds = convert.shape_of(selection[0]).BoundBox
    size = max(round(bounds.DiagonalLength), 1) if bounds.isValid() else 1
    return {
        "billet": Number("Billet diameter", 2 * size, "mm"),
        "length": Number("Length", 1.5 * size, "mm"),
        "land": Number("Land", 0, "mm"),
        "insert_diameter": Number("Outer diameter", 3 * size, "mm", zero="Surfaces only"),
    }


def extrusion_die(sketch: Any, *, billet: float, **rest: Any) -> list[Any]:
    return jobs.extrusion_die(sketch, billet_radius=billet / 2, **rest)


COMMANDS = {
    "Diesmith_SplitMold": Command(
        "Split a mold",
        "Makes the core and the cavity for the selected part",
        "mold.svg",
        (1,),
        mold_entries,
        split_mold,
    ),
    "Diesmith_Compensate": Command(
        "Compensate a surface",
        "Moves a tool against springback. Select it alone, or then also the formed and the sprung sheet",
        "compensate.svg",
        (1, 3),
        compensation_entries,
        compensate,
    ),
    "Diesmith_ExtrusionDie": Command(
        "Make an extrusion die",
        "Leads a billet to the selected sketch",
        "die.svg",
        (1,),
        die_entries,
        extrusion_die,
    ),
}
