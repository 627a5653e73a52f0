"""An exception for each status."""

from __future__ import annotations

from ._enums import ErrorCode
from ._report import Place, Report


class Error(Exception):
    """A call into the library failed.

    Attributes:
        code: Its status.
        report: Its report, which may have figures. Calls that only look something up have none.
        places: The spots in the model that the message is about.
    """

    code: int = ErrorCode.INTERNAL

    def __init__(self, message: str, report: Report | None = None) -> None:
        super().__init__(message)
        self.report = report

    @property
    def places(self) -> list[Place]:
        return self.report.places if self.report else []


class ArgumentError(Error, ValueError):
    """An argument or option is missing, out of range, or of the wrong shape."""

    code = ErrorCode.ARGUMENT


class HandleError(Error):
    """A handle is missing, or the context is closed."""

    code = ErrorCode.HANDLE


class DataError(Error, ValueError):
    """The geometry or the measurements cannot be used."""

    code = ErrorCode.DATA


class FormatError(Error, ValueError):
    """A file's contents are malformed."""

    code = ErrorCode.FORMAT


class FileError(Error, OSError):
    """A file cannot be read or written."""

    code = ErrorCode.IO


class LimitError(Error):
    """The job is larger than the context's limits allow."""

    code = ErrorCode.LIMIT


class CanceledError(Error):
    """The job was canceled."""

    code = ErrorCode.CANCELED


class InternalError(Error):
    """A fault in the library. All objects are still usable."""

    code = ErrorCode.INTERNAL


_BY_CODE = {kind.code: kind for kind in Error.__subclasses__()}


def error_for(status: int, message: str, report: Report | None = None) -> Error:
    error = _BY_CODE.get(status, Error)(message, report)
    error.code = ErrorCode(status) if status in _BY_CODE else status
    return error
