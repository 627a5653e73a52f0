"""Threads, progress and the ways to stop a job."""

import multiprocessing
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from shapes import sheet

import diesmith as dsm

FORMED, SPRUNG = sheet(60), sheet(60, sag=3)


def job(context=None):
    springback = dsm.Field.from_meshes(SPRUNG, formed=FORMED, context=context)
    return FORMED.compensate(springback, context=context).arrays.nodes.tobytes()


def test_threads_share_a_context_and_get_the_same_bits():
    heard = set()
    context = dsm.Context(threads=3, progress=lambda *_: heard.add(threading.get_ident()))
    with context, ThreadPoolExecutor(3) as pool:
        results = list(pool.map(lambda _: (threading.get_ident(), job(context)), range(3)))
    assert {nodes for _, nodes in results} == {job(dsm.Context(threads=1))}
    assert heard == {thread for thread, _ in results}
    with pytest.raises(dsm.HandleError, match="closed"):
        job(context)


def test_an_exception_from_progress_comes_out_of_the_call():
    context = dsm.Context(progress=lambda step, fraction: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        job(context)
    context.progress = None
    assert job(context) == job()


def test_another_thread_cancels():
    def press_cancel(step, fraction):
        user = threading.Thread(target=context.cancel)
        user.start()
        user.join()

    context = dsm.Context(progress=press_cancel)
    with pytest.raises(dsm.CanceledError):
        job(context)


def test_ctrl_c_stops_a_job():
    # A run in the background starts with the signal ignored.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    calls = []

    def interrupt(step, fraction):
        signal.raise_signal(signal.SIGINT)
        calls.append(step)

    try:
        with pytest.raises(KeyboardInterrupt):
            job(dsm.Context(progress=interrupt))
        assert len(calls) == 1 and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, before)


def test_limits_refuse():
    with pytest.raises(dsm.LimitError, match="memory limit is 1 MB"):
        job(dsm.Context(memory_limit=1_000_000))
    for threads in (-1, 100_000):
        with pytest.raises(dsm.ArgumentError, match="threads"):
            dsm.Context(threads=threads)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_gets_threads_of_its_own():
    expected = job()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(job) == expected
