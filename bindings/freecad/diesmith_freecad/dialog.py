"""The form that asks for a command's values, and the window that shows its progress."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

import diesmith as dsm


@dataclass(frozen=True)
class Number:
    label: str
    value: float
    unit: str = ""
    zero: str = ""  # What 0 stands for, if not for itself.
    least: float = 0


@dataclass(frozen=True)
class Choice:
    label: str
    values: dict[str, Any]


@dataclass(frozen=True)
class File:
    label: str


Entry = Number | Choice | File


def _widget(entry: Entry) -> tuple[Any, Any]:
    """A widget, and the function that reads it."""
    if isinstance(entry, Number):
        box = QtGui.QDoubleSpinBox(
            decimals=3, minimum=entry.least, maximum=1e6, suffix=f" {entry.unit}".rstrip()
        )
        box.setSpecialValueText(entry.zero)
        box.setValue(entry.value)
        return box, box.value
    if isinstance(entry, Choice):
        menu = QtGui.QComboBox()
        menu.addItems(list(entry.values))
        return menu, lambda: entry.values[menu.currentText()]
    line = QtGui.QLineEdit()
    browse = line.addAction(
        line.style().standardIcon(QtGui.QStyle.SP_DirOpenIcon), QtGui.QLineEdit.TrailingPosition
    )
    browse.triggered.connect(lambda: line.setText(QtGui.QFileDialog.getOpenFileName(line, entry.label)[0]))
    return line, line.text


def ask(title: str, entries: dict[str, Entry]) -> dict[str, Any] | None:
    """The value of each entry, or None if the user cancels."""
    dialog = QtGui.QDialog(FreeCADGui.getMainWindow(), windowTitle=title, minimumWidth=340)
    form, readers = QtGui.QFormLayout(dialog), {}
    for name, entry in entries.items():
        widget, readers[name] = _widget(entry)
        widget.setObjectName(name)
        form.addRow(entry.label, widget)
    buttons = QtGui.QDialogButtonBox(QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    form.addRow(buttons)
    values = {name: read() for name, read in readers.items()} if dialog.exec_() else None
    dialog.deleteLater()
    return values


@contextlib.contextmanager
def progress(title: str) -> Iterator[dsm.Context]:
    """A context whose jobs show in a window that can cancel them."""
    window = QtGui.QProgressDialog("", "Cancel", 0, 101, FreeCADGui.getMainWindow(), windowTitle=title)
    window.setWindowModality(QtCore.Qt.ApplicationModal)
    window.setMinimumDuration(500)

    def show(step: str, fraction: float) -> None:
        window.setLabelText(step)
        window.setValue(round(100 * fraction))
        if window.isVisible():
            QtGui.QApplication.processEvents()
        if window.wasCanceled():
            raise dsm.CanceledError("the job was canceled")

    try:
        with dsm.Context(progress=show) as context:
            yield context
    finally:
        window.reset()
        window.deleteLater()
