"""Sparse ideals in many variables, and systems over k(t)."""

import statistics
import sys
from pathlib import Path

import peers
import tropical_native as tn
from report import HERE, ours, row, table
from systems import system

LARGE = ["grassmannian-3-7", "grassmannian-2-10", "minors-3-6-6", "minors-4-6-6",
         "symmetric-4-6", "noon-7"]
SMALL = ["adjacent-24", "grassmannian-2-8", "commuting-3"]
FILES = []
"""msolve files from the command line."""


def problem(name, valuation, field=None):
    sys.path.append(str(HERE.parent / "sage"))
    import ideals
    polynomials = ideals.named(name, ideals.QQ["t"].gen()) if field else ideals.named(name)
    names = list(polynomials[0].parent().variable_names())
    options = {"variables": names, "valuation": valuation, "weights": ideals.weights(len(names))}
    return [str(f) for f in polynomials], {**options, "field": field} if field else options


def measured(function, generators, options, **changes):
    options = {**options, **changes}
    if function in ("in_tropical_variety", "tropical_points"):
        weights = options.pop("weights")
        options.update({"point": weights} if function == "in_tropical_variety" else {})
    return ours("given", function=function, generators=generators, options=options)


def seconds(*request, **changes):
    return measured(*request, **changes)["seconds"]


def sparse_ideals():
    table("Sparse ideals", "System", "Singular, s", "Ours, s", "2-adic, s", "Ratios", "At most 3")
    ratios = []
    for name in LARGE:
        ideal = problem(name, None)
        rival = peers.weighted_basis(*ideal)
        own = [seconds("groebner_basis", *ideal, valuation=p) for p in (None, 2)]
        ratios.append([time / rival for time in own])
        row(name, rival, *own, "{:.2f}, {:.2f}".format(*ratios[-1]), max(ratios[-1]) <= 3)
    means = [statistics.geometric_mean(column) for column in zip(*ratios)]
    row("geometric means (at most 1)", "", "", "", "{:.2f}, {:.2f}".format(*means), max(means) <= 1)
    table("Trivial valuation", "System", "Singular, s", "Ours, s", "At most 3 times, plus 10 ms")
    for name, ideal in [*((name, problem(name, None)) for name in SMALL), *map(from_file, FILES)]:
        rival, own = peers.weighted_basis(*ideal), seconds("groebner_basis", *ideal)
        row(name, rival, own, own <= 3 * rival + 0.01)


def from_file(path):
    read = tn.read(path)
    names = list(read.variables)
    return Path(path).name, ([str(f) for f in read],
                             {"variables": names, "valuation": None, "weights": [0] * len(names)})


def shapes():
    grassmannian, linear = problem(LARGE[0], None), problem("linear-100-200", 2)
    rival = peers.weighted_basis(*grassmannian)
    table(f"Other shapes (target: Singular's {rival:.3g} s on {LARGE[0]})", "System", "Call",
          "Ours, s", "Target")
    for name, function, ideal in ((LARGE[0], "in_tropical_variety", grassmannian),
                                  ("linear-100-200", "groebner_basis", linear),
                                  ("linear-100-200", "in_tropical_variety", linear)):
        origin = {"weights": [0] * len(ideal[1]["weights"])} if "variety" in function else {}
        own = seconds(function, *ideal, **origin)
        row(name, function, own, own <= rival)
    generators, options = system("katsura-9-h-p2-w0")
    names = options["variables"]
    table("leading_monomials of katsura-9-h-p2-w0", "Variables", "Ours, s", "At most twice")
    times = []
    for label, variables in (("as given", names), ("an unused one last", [*names, "u"]),
                             ("the homogenizing one first", [names[-1], *names[:-1]])):
        times.append(ours("leading_monomials", name="katsura-9-h-p2-w0", timeout=600,
                          variables=variables, weights=[0] * len(variables))["seconds"])
        row(label, times[-1], times[-1] <= 2 * times[0])


def parameter():
    names = ["forms-6-2.2.3", "affine-4-2.2.2.2", "affine-3-3.3.3", "lines-1"]
    fields = ["QQ(t)", "GF(32003)(t)"]
    table("Over k(t), without coefficients", "System", "Call", "2-adic twin, s",
          *(f"{field}, s" for field in fields), "At most 20 times, plus 0.1 s")
    for name in names:
        calls = ["leading_monomials", "initial_ideal", "in_tropical_variety", "tropical_points"]
        for call in calls[:3] if name.startswith("forms") else calls:
            twin = seconds(call, *problem(name, 2))
            own = [seconds(call, *problem(name, "t", field)) for field in fields]
            row(name, call, twin, *own, max(own) <= 20 * twin + 0.1)
    table("Bases over k(t)", "System", "Field", "Ours, s", "Answer, MB", "1 s, plus 1 s a MB")
    for name in names:
        for field in fields:
            figures = measured("groebner_basis", *problem(name, "t", field))
            row(name, field, figures["seconds"], figures["megabytes"],
                figures["seconds"] <= 1 + figures["megabytes"])
