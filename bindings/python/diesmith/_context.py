"""Contexts: the threads, the limits and the progress of jobs."""

from __future__ import annotations

import contextlib
import ctypes
import os
import signal
import threading
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, NoReturn

from . import c
from ._errors import ArgumentError, error_for
from ._report import Report

if TYPE_CHECKING:
    from typing_extensions import Self

Progress = Callable[[str, float], object]


class _Running(threading.local):
    """The innermost job of this thread, which is the one that reports progress on it."""

    progress: Progress | None = None
    failure: BaseException | None = None


_running = _Running()


def _observe(_: int | None, step: bytes, fraction: float) -> bool:
    try:
        if _running.progress and not _running.failure:
            _running.progress(step.decode(), fraction)
    except BaseException as failure:  # noqa: BLE001 It is raised again after the job.
        _running.failure = failure
    return _running.failure is not None


_OBSERVER = c.dsm_progress_callback(_observe)


def _interrupt(*_: object) -> None:
    """Stands in for Python's handler, whose exception ctypes would swallow on the way into a callback."""
    _running.failure = KeyboardInterrupt()


class Context:
    """Owns the threads that jobs run on. Jobs that are given none share one with the defaults.

    Args:
        threads: How many work on a job, the calling one included. Default 0: one for each core.
        memory_limit: The most bytes that one step may plan to allocate. Default 0: the machine's memory.
        progress: Hears a step's name and how far it is, from 0 to 1, on the thread that started the job.
            An exception from it stops the job, and comes out of that call.
    """

    _release = c.dsm_context_release
    _as_parameter_: int | None = None

    def __init__(self, threads: int = 0, memory_limit: int = 0, progress: Progress | None = None) -> None:
        if not (0 <= threads < 2**32 and 0 <= memory_limit < 2**64):
            raise ArgumentError(f"threads ({threads}) or memory_limit ({memory_limit}) is out of range")
        options, made, report = c.dsm_context_options(), ctypes.c_void_p(), ctypes.c_void_p()
        c.dsm_context_options_init(options, ctypes.sizeof(options))
        options.threads, options.memory_limit, options.progress = threads, memory_limit, _OBSERVER
        status = c.dsm_context_create(options, made, report)
        outcome = Report(report.value)
        if status != c.DSM_OK:
            raise error_for(status, outcome.message, outcome)
        self._as_parameter_, self._process, self.progress = made.value, os.getpid(), progress

    def cancel(self) -> None:
        """Makes the jobs that are running on the context raise `CanceledError` soon. Any thread may call it."""
        c.dsm_context_cancel(self)

    def close(self) -> None:
        """Joins the threads. The results of its jobs stay usable."""
        value, self._as_parameter_ = self._as_parameter_, None
        # A forked child has none of the threads to join.
        if value and self._process == self._current_process():
            self._release(value)

    _current_process = staticmethod(os.getpid)
    __del__ = close

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Context cannot be copied or pickled; make another")

    @contextlib.contextmanager
    def _job(self) -> Iterator[None]:
        """Surrounds one call, and then raises what stopped it: Ctrl-C, or an exception from `progress`."""
        if not self._as_parameter_:
            raise error_for(c.DSM_ERROR_HANDLE, "the context is closed")
        if self._process != os.getpid():
            raise error_for(
                c.DSM_ERROR_HANDLE, "the context's threads are in the parent process; make another"
            )
        outer = _running.progress, _running.failure
        _running.progress, _running.failure = self.progress, None
        is_main = threading.current_thread() is threading.main_thread()
        replaces = is_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler
        if replaces:
            signal.signal(signal.SIGINT, _interrupt)
        try:
            yield
        finally:
            if replaces:
                signal.signal(signal.SIGINT, signal.default_int_handler)
            failure = _running.failure
            _running.progress, _running.failure = outer
        if failure:
            raise failure


_shared: dict[int, Context] = {}


def shared_context() -> Context:
    """One for each process, made at its first job."""
    return _shared.get(os.getpid()) or _shared.setdefault(os.getpid(), Context())
