"""Inexact systems and Tate algebras. Y is gfan's time for the mixed volume of cyclic 12."""

import itertools
import random
import statistics
import sys
import time

import precision
import tropical_native as tn
from peers import output, reported
from polyhedral import in_gfan
from report import row, table

TATE = [("affine-3-2.2.3", 2, None), ("cyclic-5", 3, None), ("katsura-4", 2, 500),
        ("katsura-6", 3, 20)]
"""Each with its prime, and the share of Y that it may take. The others must beat Sage 20 times."""


def best(call):
    def once():
        started = time.perf_counter()
        return call(), time.perf_counter() - started

    result, seconds = once()
    return result, seconds if seconds > 1 else statistics.median_low(once()[1] for _ in range(5))


def in_tate_algebra(name, p):
    import few_terms
    import ideals
    from sage.all import Qp, TateAlgebra
    system = few_terms.katsura(int(name[-1])) if "katsura" in name else ideals.named(name)
    algebra = TateAlgebra(Qp(p, 50), names=system[0].parent().variable_names())
    return system, algebra.ideal([algebra(f) for f in system])


def sages_seconds(name, p):
    """The faster of Sage's two algorithms. Its start takes less than 3 of the 20 seconds."""
    times = [reported(output([sys.executable, "-"], f"""if True:
        import sys, time
        sys.path[:0] = {sys.path}
        from local import in_tate_algebra
        ideal = in_tate_algebra({name!r}, {p})[1]
        started = time.perf_counter()
        ideal.groebner_basis(algorithm={algorithm!r})
        print("seconds=%f" % (time.perf_counter() - started))
        """, 20)) for algorithm in ("VaPoTe", "buchberger")]
    return min(filter(None, times), default=None)


def tate_bases(y):
    table("Tate bases at 50 digits", "System", "Prime", "Degree", "Ours, s", "Sage, s", "Target")
    for name, p, share in TATE:
        system, ideal = in_tate_algebra(name, p)
        basis, seconds = best(lambda: tn.groebner_basis(ideal))
        zeros = tn.solve(system, valuation=p, extensions=True, digits=1)
        assert basis.degree() == sum(s.degree * s.multiplicity for s in zeros
                                     if min(s.valuations) >= 0)
        rival = sages_seconds(name, p)
        row(name, p, basis.degree(), seconds, rival or ">17",
            seconds <= (y / share if share else (rival or 17) / 20))


def series(y):
    from sage.all import QQ, PowerSeriesRing
    a, b = PowerSeriesRing(QQ, "a,b", default_prec=12).gens()
    first, second = (1 + 5 * a).log(), (1 + 5 * b).log()
    system = [first + second - 5 * a * b - 5 * a ** 2, first - 2 * second + 5 * b ** 2]
    found, seconds = best(lambda: tn.solve(system, valuation=5, region="integral", precision=12))
    table("Two series in logarithms on Z_5², cut off at degree 11", "Zeros", "Ours, s", "Y / 100")
    row(len(found), seconds, seconds <= y / 100)


def quintics(y):
    table("Three dense quintics over Z_2 with 200 digits, to lex", "Draw", "Ours, s", "Refinement",
          "Mean loss", "Inherent", "Within a digit, in Y")
    for seed in range(4):
        rng = random.Random(seed)
        system = [{e: rng.randrange(2 ** 200) for e in itertools.product(range(6), repeat=3)
                   if sum(e) <= 5} for _ in range(3)]
        basis, seconds = best(lambda: precision.solved(precision.JOBS["to lex"][1], system, 2, 200))
        lost, least = (statistics.fmean(losses) for losses in (
            precision.losses(basis, 200),
            precision.inherent_losses(rng, precision.JOBS["to lex"][1], system, basis, 2, 200)))
        row(seed, seconds, basis.stats["refinement"], lost, least,
            lost <= least + 1 and seconds <= y)


def local():
    y = in_gfan("cyclic-12")[0]
    for part in (tate_bases, series, quintics):
        part(y)
