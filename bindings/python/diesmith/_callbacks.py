"""Python functions that the library keeps and calls."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import c
from ._errors import ArgumentError

# Gives the values for a point and its parameters. Any of a job's threads may call it.
GradedCallback = Callable[[NDArray[np.float64], NDArray[np.float64]], ArrayLike]


class Callback:
    """A C function pointer. An exception cannot cross the library, so it waits here for the job to end."""

    def __init__(self, prototype: Any, work: Callable[..., None]) -> None:
        failures: list[BaseException] = []

        def guarded(*arguments: Any) -> int:
            try:
                work(*arguments)
            except BaseException as failure:  # noqa: BLE001 It is raised again after the job.
                failures.append(failure)
                return 1
            return 0

        self.pointer, self._failures = prototype(guarded), failures

    def raise_failure(self) -> None:
        for failure in self._failures[:1]:
            self._failures.clear()
            raise failure


def graded_callback(function: GradedCallback) -> Callback:
    def work(
        _: object, point: Any, parameters: Any, parameter_count: int, values: Any, value_count: int
    ) -> None:
        given = np.ravel(function(np.array(point[:3]), np.array(parameters[:parameter_count], np.float64)))
        if len(given) != value_count:
            raise ArgumentError(f"the callback must give {value_count} values, but gave {len(given)}")
        for index, value in enumerate(given.tolist()):
            values[index] = value

    return Callback(c.dsm_graded_callback, work)
