"""The answers that need no Gröbner basis. Y is gfan's time for the mixed volume of cyclic 12."""

import functools
import json
import statistics
import sys

from report import HERE, ours, row, table
from varieties import gfan

sys.path.append(str(HERE.parent / "sage"))

VOLUMES = ["cyclic-12", "noon-16", "katsura-16", "eco-16"]
POINTS = [("sparse-2-2-4-8", 100), ("sparse-3-3-4-5", 100), ("sites-4", 100), ("wnt", 100),
          ("cyclic-5 scrambled", 100), ("sparse-5-5-6-10", 5), ("sites-12", 5),
          ("cyclic-9 scrambled", 5), ("katsura-10 scrambled", 5)]
"""Each with the share of Y that it may take."""
STEADY_STATES = {"sites-4": 9, "sites-12": 25, "wnt": 9}


def problem(name, valuation=2):
    import few_terms as families
    import ideals
    u = families.T if valuation == "t" else ideals.ZZ(valuation)
    family, *sizes = name.split()[0].split("-")
    sizes = [int(size) for size in sizes]
    if family == "sparse":
        polynomials = families.sparse(*sizes, u)
    elif family in ("sites", "wnt"):
        polynomials = families.network(families.phosphorylation(*sizes) if sizes else families.WNT,
                                       u)
    else:
        polynomials = getattr(families if hasattr(families, family) else ideals, family)(*sizes)
    if name.endswith("scrambled"):
        polynomials = families.scrambled(polynomials, u)
    return families.as_text(polynomials, valuation)


@functools.cache
def in_gfan(name):
    """The seconds on one thread, and the mixed volume. Its variables need names of one length."""
    import ideals
    generators, options = problem(name)
    ring = ideals.PolynomialRing(ideals.QQ, options["variables"])
    padded = ideals.PolynomialRing(ideals.QQ, [f"x{i:03}" for i in range(ring.ngens())])
    supports = [str(padded(dict.fromkeys(ring(f).dict(), 1))) for f in generators]
    seconds, printed = gfan(f"Q[{','.join(padded.variable_names())}]{{{','.join(supports)}}}",
                            "_mixedvolume -j1")
    return seconds, int(printed.split()[-1])


def mixed_volume(name):
    """Our figures on one thread, and gfan's seconds."""
    generators, options = problem(name)
    figures = ours("counted", function="mixed_volume", generators=generators,
                   options={"variables": options["variables"], "threads": 1})
    rival, expected = in_gfan(name)
    assert figures["count"] == expected
    return figures, rival


def mixed_volumes():
    table("Mixed volumes, on one thread", "System", "Ours, s", "gfan, s", "Ratio", "At least 4",
          "Peak, MiB")
    for name in VOLUMES:
        figures, rival = mixed_volume(name)
        row(name, figures["seconds"], rival, rival / figures["seconds"],
            rival >= 4 * figures["seconds"], figures["peak"])


def few_terms():
    import few_terms as families
    y = in_gfan("cyclic-12")[0]
    table(f"Few terms; Y is {y:.3g} s", "System", "Call", "Count", "Ours, s", "Target, s", "Target")
    for name, share in POINTS:
        generators, options = problem(name, 2 if name.endswith("scrambled") else "t")
        figures = ours("counted", function="tropical_points", generators=generators,
                       options=options)
        assert figures["count"] == (STEADY_STATES.get(name) or in_gfan(name)[1])
        row(name, "tropical_points", figures["count"], figures["seconds"], y / share,
            figures["seconds"] <= y / share)
    equations, parameters = families.parametrised(families.WNT)
    generators, options = families.as_text(equations, None)
    figures = ours("counted", function="generic_root_count", generators=generators,
                   options={"variables": options["variables"],
                            "parameters": [str(a) for a in parameters]})
    assert figures["count"] == STEADY_STATES["wnt"]
    row("wnt", "generic_root_count", figures["count"], figures["seconds"], y / 50,
        figures["seconds"] <= y / 50)
    for name in ("sparse-3-2-4-4", "sparse-4-3-6-9"):
        generators, options = problem(name)
        floor = ours("whole", function="tropical_prevariety", generators=generators,
                     options=options)
        figures = ours("whole", function="tropical_variety", generators=generators,
                       options={**options, "structure": "coarse"})
        allowed = 3 * floor["seconds"] + 0.01
        row(name, "tropical_variety, coarse", figures["f_vector"][-1], figures["seconds"], allowed,
            figures["seconds"] <= allowed)
    table("Inputs that are hard for bases", "Input", "Ours, s", "Peak, MiB", "Y / 4 and 500 MiB")
    for name, options in json.loads((HERE / "stalls.json").read_text()).items():
        function, generators = options.pop("call"), options.pop("ideal")
        figures = ours("counted" if function == "tropical_points" else "whole", function=function,
                       generators=generators, options=options)
        row(name, figures["seconds"], figures["peak"],
            figures["seconds"] <= y / 4 and figures["peak"] <= 500)


def tropicalizations():
    import few_terms as families
    import ideals
    table("tropicalize of many ideals, on one thread", "Ideals", "Over 1 s", "Median, s",
          "Slowest, s", "Target")
    for family, seeds, most in (("medium", range(200), 10), ("medium", range(200, 400), 10),
                                ("small", range(500), 0)):
        problems = [families.as_text(*getattr(families, family)(seed)) for seed in seeds]
        times = ours("stalls", problems=problems, structure="coarse", limit=30)
        slow = sum(seconds > 1 for seconds in times)
        row(f"{family} {seeds[0]} to {seeds[-1]}", slow, statistics.median(times), max(times),
            slow <= most and max(times) < 30)
    y = in_gfan("cyclic-12")[0]
    table(f"tropicalize at 2; Y is {y:.3g} s", "System", "f-vector", "Ours, s", "Target, s",
          "Target")
    for name, share in (("smooth-4-5.5", 10), ("smooth-4-6.6", 1), ("mukai", 1)):
        generators, options = families.as_text(ideals.named(name), 2)
        figures = ours("whole", function="tropicalize", generators=generators, options=options)
        row(name, figures["f_vector"], figures["seconds"], y / share,
            figures["seconds"] <= y / share)


def stalls():
    import few_terms as families
    table("Varieties of 500 small ideals, on one thread", "Seeds from", "Structure", "Over 1 s",
          "Slowest, s", "Target")
    for first, structure, limit, most in ((0, "coarse", 10, 5), (5000, "coarse", 10, 5),
                                          (0, "groebner", 1, 25)):
        problems = [families.as_text(*families.small(first + seed)) for seed in range(500)]
        times = ours("stalls", problems=problems, structure=structure, limit=limit)
        slow = sum(seconds > 1 for seconds in times)
        row(first, structure, slow, max(times) if max(times) < limit else f">{limit}",
            slow <= most and (structure != "coarse" or max(times) < limit))
