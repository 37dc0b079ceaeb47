"""The library inside a long-lived Sage process."""

import logging
import os
import random
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import QQ, ZZ, PolynomialRing, fork

import tropical_native as tn
from operators import sparse
from support import solves
from systems import system, with_parameter


def call(function, name, then=None, **more):
    generators, options = system(name)
    if then is None:
        return lambda **limits: function(generators, **{**options, **more}, **limits)
    return lambda **limits: then(function(generators, **options), **limits)


def over_functions(field):
    generators, options = with_parameter("katsura-8-a-p2-w0")
    return lambda **limits: tn.groebner_basis(generators, **{**options, "field": field}, **limits)


def weyl(algorithm):
    operators, options = sparse(1, (3, 3, 3), 6)
    return lambda **limits: tn.weyl_groebner_basis(operators, **options, algorithm=algorithm,
                                                   **limits)


# Each runs for several seconds at least.
SLOW = {
    **{algorithm: call(tn.groebner_basis, "katsura-10-h-p2-w0", algorithm=algorithm)
       for algorithm in ("auto", "f5", "f4", "matrix-f5", "matrix-f5-signature", "macaulay",
                         "border")},
    "proof": call(tn.groebner_basis, "katsura-9-a-p3-w0", proof=True),
    "inexact": call(tn.groebner_basis, "katsura-10-h-p2-w0", field="Qp(2)", precision=2000),
    "lex": call(tn.groebner_basis, "katsura-9-a-p3-w0",
                lambda basis, **limits: basis.to_classical("lex", **limits)),
    "points": call(tn.tropical_points, "katsura-10-a-p2-w0"),
    "initial": call(tn.initial_ideal, "katsura-11-h-p2-w0"),
    "QQ(t)": over_functions("QQ(t)"),
    "GF(7)(t)": over_functions("GF(7)(t)"),
    "parser": lambda **limits: tn.groebner_basis("(x + y + z + 1)^70*(x - y)^30", valuation=2,
                                                 variables="x, y, z", **limits),
    **{f"weyl {algorithm}": weyl(algorithm) for algorithm in ("auto", "f5", "buchberger")},
}


@pytest.mark.parametrize("name", SLOW)
def test_interrupts_and_timeouts_are_answered_within_a_second(name):
    rng = random.Random(name)
    for kind in (AlarmInterrupt, KeyboardInterrupt, tn.TimeoutError):
        delay = rng.uniform(0.01, 1.2)
        ctrl_c = threading.Timer(delay, os.kill, (os.getpid(), signal.SIGINT))
        spare = 1 if (name, kind) == ("lex", tn.TimeoutError) else 0
        started = time.monotonic()
        try:
            with pytest.raises(kind):
                if kind is AlarmInterrupt:
                    alarm(delay)
                elif kind is KeyboardInterrupt:
                    ctrl_c.start()
                SLOW[name](timeout=delay if kind is tn.TimeoutError else None)
        finally:
            cancel_alarm()
            ctrl_c.cancel()
        assert time.monotonic() - started < delay + spare + 1
        assert solves("katsura-5-h-p2-w1")


def test_no_interrupt_is_lost_among_small_calls():
    rng = random.Random(0)
    for _ in range(300):
        with pytest.raises(AlarmInterrupt):
            alarm(rng.uniform(0.0002, 0.004))
            for _ in range(2000):
                solves("trap-0")


def test_forks_while_another_thread_computes():
    stop = threading.Event()

    def progress(_):
        if stop.is_set():
            raise StopIteration

    with ThreadPoolExecutor(1) as executor:
        busy = executor.submit(SLOW["auto"], progress=progress)
        try:
            assert all(fork(solves, timeout=30)("katsura-6-h-p2-w0") is True for _ in range(15))
        finally:
            stop.set()
        assert isinstance(busy.exception(), StopIteration)


def test_eight_threads_at_once():
    names = ["katsura-6-h-p2-w1", "cyclic-6-a-p2-w1", "t-adic-00", "dense-4-a-p3-w1"] * 8
    with ThreadPoolExecutor(8) as executor:
        assert all(executor.map(solves, names))


def test_the_gil_is_released():
    ticks = 0
    with ThreadPoolExecutor(1) as executor:
        busy = executor.submit(SLOW["auto"], timeout=1, threads=1)
        while not busy.done():
            ticks += 1
            time.sleep(0.001)
    # The engine calls back only 50 times a second, so the rest ran while it worked.
    assert ticks > 150


def test_a_callback_may_raise_or_call_back_in(caplog):
    answers = []

    def progress(_):
        answers.append(solves("trap-1"))
        if len(answers) == 3:
            raise ZeroDivisionError("mine")

    with pytest.raises(ZeroDivisionError, match="mine"):
        SLOW["auto"](progress=progress)
    assert answers == [True] * 3

    def broken(_):
        raise OSError("the disk is full")

    logger = logging.getLogger("tropical_native")
    logger.addFilter(broken)
    try:
        with caplog.at_level(logging.INFO, "tropical_native"), pytest.raises(OSError):
            solves("trap-1")
    finally:
        logger.removeFilter(broken)
    assert solves("trap-1")


def test_huge_coefficients_and_plain_inputs():
    x, y = PolynomialRing(ZZ, "x,y").gens()
    a = ZZ(3) ** 210_000
    g, = tn.groebner_basis((0 * x, a * x + 2 * y, a * x + 2 * y), valuation=3)
    assert g == y + a / 2 * x and g.base_ring() is QQ
    u = PolynomialRing(QQ, "u").gen()
    assert tn.groebner_basis(u.parent().ideal(2 * u ** 2 - 2), valuation=2) == [u ** 2 - 1]
    assert tn.groebner_basis([2 * x + y, "x^2", 0], valuation=2) == [y + 2 * x, x ** 2]
