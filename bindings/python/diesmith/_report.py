"""What a job has to say besides its result."""

from __future__ import annotations

import ctypes
import functools
import json
from dataclasses import dataclass
from typing import Any

from . import c


@dataclass(frozen=True)
class Place:
    """A spot in the model to highlight, with the ids of what is there."""

    point: tuple[float, ...]
    node_id: int | None
    element_id: int | None
    face_id: int | None


class JobWarning(UserWarning):
    """A result is doubtful. `code` is a stable name, such as "flipped_elements"."""

    def __init__(self, message: str, code: str = "", places: list[Place] | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.places = places or []


class Report:
    """A job's figures and warnings. `report["bounds.min"]` is a figure by its dotted name."""

    _release = c.dsm_report_release

    def __init__(self, value: int | None) -> None:
        self._value = value

    def __del__(self) -> None:
        self._release(self._value)

    def __reduce__(self) -> tuple[Any, ...]:
        """The library's handle means nothing elsewhere, so a copy carries the contents."""
        contents = {name: getattr(self, name) for name in ("message", "figures", "places", "warnings")}
        return Report, (None,), contents

    def __repr__(self) -> str:
        return f"Report({self.figures})"

    def __getitem__(self, name: str) -> Any:
        value: Any = self.figures
        try:
            for key in name.split("."):
                value = value[int(key) if isinstance(value, list) else key]
        except (LookupError, TypeError, ValueError):
            raise KeyError(f"the report has no figure {name!r}; it has {', '.join(self.figures)}") from None
        return value

    def __contains__(self, name: str) -> bool:
        try:
            self[name]
        except KeyError:
            return False
        return True

    @functools.cached_property
    def message(self) -> str:
        """The error; empty after a success."""
        return str(c.dsm_report_message(self._value).decode())

    @functools.cached_property
    def figures(self) -> dict[str, Any]:
        """All of them, in groups."""
        whole = json.loads(c.dsm_report_json(self._value))
        return {name: value for name, value in whole.items() if name not in ("error", "warnings")}

    @functools.cached_property
    def places(self) -> list[Place]:
        """The error's places. Each warning has its own."""
        return self._places.get(-1, [])

    @functools.cached_property
    def warnings(self) -> list[JobWarning]:
        return [
            JobWarning(
                c.dsm_report_warning(self._value, index).decode(),
                c.dsm_report_warning_code(self._value, index).decode(),
                self._places.get(index, []),
            )
            for index in range(c.dsm_report_warning_count(self._value))
        ]

    @functools.cached_property
    def _places(self) -> dict[int, list[Place]]:
        places: dict[int, list[Place]] = {}
        place = c.dsm_place()
        c.dsm_place_init(place, ctypes.sizeof(place))
        for index in range(c.dsm_report_place_count(self._value)):
            c.dsm_report_get_place(self._value, index, place)
            ids = (place.node_id or None, place.element_id or None, place.face_id or None)
            places.setdefault(place.warning, []).append(Place(tuple(place.point), *ids))
        return places
