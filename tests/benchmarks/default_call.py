"""Calls with default options, beside the same with assume_prime, and at sizes that once stalled."""

import itertools
import random
import statistics

import peers
import sparse
from polyhedral import in_gfan
from report import ours, row, table
from systems import system
from varieties import KNOWN, own, symmetries

SPARSE = ["grassmannian-3-7", "grassmannian-2-9", "minors-3-5-6", "minors-4-5-7"]
LONGEST = 1800


def default_call():
    table("The proof that nothing is missing", "System", "Default, s", "assume_prime, s",
          "At most 1.5 times")
    for name in ("grassmannian-3-7", "minors-4-5-5", "grassmannian-2-9"):
        checked, assumed = (own("tropical_variety", name, None, symmetry=symmetries(name),
                                assume_prime=flag) for flag in (False, True))
        assert checked["f_vector"] == assumed["f_vector"] == KNOWN.get(name, assumed["f_vector"])
        row(name, checked["seconds"], assumed["seconds"],
            checked["seconds"] <= 1.5 * assumed["seconds"])
    y = in_gfan("cyclic-12")[0]
    table(f"Linear spaces and hypersurfaces; Y is {y:.3g} s", "System", "Maximal cells", "Ours, s",
          "Target, s", "Target")
    for name, target in (("linear-8-16", y / 20), ("linear-10-20", y)):
        figures = own("tropical_variety", name, None)
        row(name, figures["f_vector"][-1], figures["seconds"], target, figures["seconds"] <= target)
    small, large = map(hypersurface, (1000, 10_000))
    row("1,000 terms", small["f_vector"][-1], small["seconds"], "", "")
    row("10,000 terms", large["f_vector"][-1], large["seconds"], 20 * small["seconds"],
        large["seconds"] <= 20 * small["seconds"])


def hypersurface(count):
    draw = random.Random(1)
    exponents = (divmod(k // 60, 60) + (k % 60,) for k in draw.sample(range(60 ** 3), count))
    text = " + ".join(f"2^{draw.randrange(200)}*x^{a}*y^{b}*z^{c}" for a, b, c in exponents)
    return ours("whole", function="tropical_variety", generators=[text],
                options={"variables": ["x", "y", "z"], "valuation": 2})


def other_weights():
    table("Sparse bases ÷ Singular, over five weight vectors", "System", "Mean", "Worst",
          "At most 0.5 and 1.5")
    for name in SPARSE:
        generators, options = sparse.problem(name, None)
        ratios = []
        for seed in range(10, 15):
            draw = random.Random(seed)
            options["weights"] = [draw.randint(-20, 20) for _ in options["variables"]]
            ratios.append(sparse.seconds("groebner_basis", generators, options)
                          / peers.weighted_basis(generators, options))
        mean = statistics.geometric_mean(ratios)
        row(name, mean, max(ratios), mean <= 0.5 and max(ratios) <= 1.5)


def dense_bases():
    table("Homogeneous Katsura ÷ Giac", "System", "Ours, s", "Giac, s", "Ratio", "At most",
          "Target")
    for name, most in (("katsura-9-h-p2-w0", 2), ("katsura-10-h-p2-w0", 6)):
        seconds, giac = ours("basis", name=name, threads=2)["seconds"], peers.giac(name)
        row(name, seconds, giac, seconds / giac, most, seconds <= most * giac)
    table("Curves and surfaces: a system without its last equations", "System", "Left out",
          "Ours, s", "Answer, MB", "Seconds per MB")
    for name, count in itertools.product(("dense-6-h-p2-w1", "katsura-8-h-p2-w1"), (1, 2)):
        generators, options = system(name)
        figures = sparse.measured("groebner_basis", generators[:-count], options)
        seconds, size = figures["seconds"], figures["megabytes"]
        row(name, count, seconds, size, seconds / size)


def with_parameter():
    table("Points over Q(t)", "System", "2-adic twin, s", "Ours, s", "At most 20 times, plus 0.1 s")
    for name in ("lines-5", "affine-3-3.3.3"):
        twin = sparse.seconds("tropical_points", *sparse.problem(name, 2))
        seconds = sparse.seconds("tropical_points", *sparse.problem(name, "t", "QQ(t)"))
        row(name, twin, seconds, seconds <= 20 * twin + 0.1)
    table("The cost of proof=True over k(t)", "System", "Field", "Checked, s", "Proved, s", "Ratio")
    for name, field in itertools.product(("forms-6-2.2.3", "affine-3-3.3.3", "affine-4-2.2.2.2"),
                                         ("QQ(t)", "GF(32003)(t)")):
        checked, proved = (sparse.seconds("groebner_basis", *sparse.problem(name, "t", field),
                                          proof=flag) for flag in (False, True))
        row(name, field, checked, proved, proved / checked)


def high_degrees():
    y = in_gfan("cyclic-12")[0]
    table(f"Curves of high degree, 2-adic; Y is {y:.3g} s", "System", "Edges", "Ours, s",
          "Peak, MiB", "Within Y")
    for name in ("smooth-4-3.3", "smooth-4-4.4", "mukai", "smooth-4-5.5"):
        figures = own("tropical_variety", name, 2, timeout=LONGEST)
        row(name, *([figures["f_vector"][-1], figures["seconds"], figures["peak"],
                     figures["seconds"] <= y] if figures else ["", f">{LONGEST}", "", False]))
