"""The base of every class that stands for a handle."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar, NoReturn

if TYPE_CHECKING:
    from typing_extensions import Self

    from ._callbacks import Callback
    from ._report import Report


class Handle:
    """It never changes, so threads may share it. It is released with its last reference or array view.

    Attributes:
        report: That of the job that made it.
    """

    report: Report
    _release: ClassVar[Any]
    _as_parameter_: int | None = None  # Lets ctypes take the object for its handle.
    _owner: Handle | None = None  # Of a handle that is only borrowed.
    _callbacks: frozenset[Callback] = frozenset()  # Those that the library may call when it uses the handle.

    def __init__(self, *arguments: NoReturn, **keywords: NoReturn) -> None:
        name = type(self).__name__
        raise TypeError(f"{name} has no constructor; a method makes it, as help(diesmith.{name}) shows")

    @classmethod
    def _adopt(cls, value: int, report: Report, callbacks: frozenset[Callback]) -> Self:
        handle = object.__new__(cls)
        handle._as_parameter_, handle.report, handle._callbacks = value, report, callbacks
        return handle

    @classmethod
    def _borrow(cls, value: int, owner: Handle) -> Self:
        handle = cls._adopt(value, owner.report, owner._callbacks)
        handle._owner = owner
        return handle

    def __del__(self) -> None:
        if self._owner is None:
            self._release(self._as_parameter_)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a {type(self).__name__} lives in this process only; pass on its arrays or its file")
