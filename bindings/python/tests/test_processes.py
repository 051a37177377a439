"""Ctrl-C, threads, forks, pickles and the lifetimes of handles."""

import copy
import gc
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import holonomic as h
import pytest
from holonomic._arena import Arena
from sympy import Symbol, exp, sqrt, symbols

x, y, a = symbols("x y a")
t = Symbol("t", positive=True)
F = [x**3, y**2 + 2 * x**2 + 3 * x]


def endless(**options):
    """Takes far longer than any test may. The limit only keeps a broken test from hanging."""
    names = "pqrstuvwxy"
    sums = ["+".join("*".join((names * 2)[k : k + n]) for k in range(10)) for n in range(1, 10)]
    return h.solve([*sums, "*".join(names) + "-1"], **{"time_limit": 60} | options)


def wait_until_computing(thread=None):
    """Returns only if Python can run while the library does."""

    def is_computing(frame):
        return frame.f_code is Arena.call.__code__ and frame.f_locals["name"] == "run"

    while not any(map(is_computing, sys._current_frames().values())):
        assert thread is None or not thread.done()
        time.sleep(0.005)


def test_ctrl_c_stops_a_call_and_leaves_no_thread():
    def interrupt():
        wait_until_computing()
        os.kill(os.getpid(), signal.SIGINT)

    previous, before = signal.signal(signal.SIGINT, signal.default_int_handler), threading.active_count()
    helper = threading.Thread(target=interrupt, daemon=True)
    try:
        helper.start()
        with pytest.raises(KeyboardInterrupt):
            endless(threads=2)
    finally:
        signal.signal(signal.SIGINT, previous)
    helper.join()
    assert h.global_residue(x * y**3, F) == -3
    assert threading.active_count() == before


def test_other_threads_run_during_a_call_and_can_cancel_it():
    cancel = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(endless, cancel=cancel)
        wait_until_computing(future)
        assert h.global_residue(x * y**3, F) == -3
        cancel.set()
        assert future.exception().kind == "cancelled"
    with pytest.raises(h.HolonomicError, match="cancelled"):
        h.solve([x], cancel=cancel)


@pytest.mark.parametrize("limit", [{"time_limit": 0.01}, {"memory_limit": 100_000}])
def test_limits(limit):
    with pytest.raises(h.HolonomicError, match=next(iter(limit)).removesuffix("_limit")) as caught:
        endless(**limit)
    assert caught.value.kind == "limit"


def test_threads_share_one_prepared_ideal():
    ideal = h.Ideal(F)
    prepared = ideal._item.prepared
    with ThreadPoolExecutor(4) as pool:
        values = list(pool.map(lambda k: h.global_residue(k * x * y**3, ideal), range(40)))
    assert values == [-3 * k for k in range(40)]
    assert ideal._item.prepared is prepared
    assert h.global_residue(sqrt(2) * a * x * y**3, ideal, params=[a]) == -3 * sqrt(2) * a


def objects():
    result = h.integrate(exp(x**3 / 3 - t * x), over=x)
    ideal = h.Ideal(["x^2 - a", y], params=[a])
    return [result, result.operator, ideal, h.local_class(F), h.power_annihilator([x]), h.RationalFunction("1/x")]


def test_objects_pickle_and_copy():
    for original in objects():
        for made in (pickle.loads(pickle.dumps(original)), copy.deepcopy(original)):
            assert made == original and str(made) == str(original) and made._repr_latex_() == original._repr_latex_()
            assert isinstance(made, h.Record) or hash(made) == hash(original)


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_worker_processes(method):
    ideal = h.Ideal(F)
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert pool.apply(h.global_residue, (x * y**3, ideal)) == -3
        assert pool.apply(h.integrate, (exp(x**3 / 3 - t * x),), {"over": x}) == objects()[0]
        with pytest.raises(h.HolonomicError) as caught:
            pool.apply(h.residue, (1, [x * y, x]))
    assert caught.value.kind == "not_isolated"


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_fork_during_another_threads_call():
    ideal, record, cancel = h.Ideal(F), h.singularity(x**2 + y**3), threading.Event()

    def child():
        assert h.global_residue(x * y**3, ideal) == -3 and str(record)

    with ThreadPoolExecutor(1) as pool:
        wait_until_computing(pool.submit(endless, cancel=cancel))
        process = multiprocessing.get_context("fork").Process(target=child)
        process.start()
        process.join()
        cancel.set()
    assert process.exitcode == 0


def test_dask():
    dask = pytest.importorskip("dask")
    ideal = h.Ideal(F)
    jobs = [dask.delayed(h.global_residue)(k * x * y**3, ideal, record=True) for k in range(3)]
    assert [record.value for record in dask.compute(*jobs, scheduler="processes", num_workers=1)] == [0, -3, -6]


def test_arenas_go_with_their_objects():
    def count():
        gc.collect()
        return sum(type(thing) is Arena for thing in gc.get_objects())

    before, kept = count(), objects()
    with pytest.raises(h.HolonomicError):
        h.residue(1, [x * y, x])
    assert count() == before + 2
    del kept
    assert count() == before


def test_without_sympy_and_at_exit():
    program = """if True:
        import atexit, sys
        sys.modules["sympy"] = None
        import holonomic
        ideal = holonomic.Ideal(["x^2", "3y"])
        atexit.register(lambda: print(repr(holonomic.residue("x", ideal, at=(0, 0)))))
        print(holonomic.integrate("exp(x^3/3 - t*x)", over="x").operator.coefficient_list())
    """
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert (done.stdout, done.stderr) == ("[-t, 0, 1]\nFraction(1, 3)\n", "")
