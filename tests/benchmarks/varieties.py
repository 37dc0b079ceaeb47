"""Whole varieties and Gröbner complexes, against gfan and Singular."""

import re
import statistics
import time

import peers
from report import ours, row, table
from sparse import problem

LIMIT = 60
UNLISTED = ["minors-3-3-4", "grassmannian-2-7", "forms-3-7"]
"""Beside the systems of the targets, so that no tuning can fit those alone."""
PLAIN = ["hankel-3-4-4", "symmetric-3-4", "grassmannian-2-6", "minors-3-3-5", "grassmannian-3-6",
         "minors-3-3-4"]
MOVED = ["grassmannian-3-6", "minors-3-4-5", "grassmannian-2-8", "grassmannian-2-7"]
TWO_ADIC = ["forms-4-3", "forms-4-2.2", "forms-4-2.3", "grassmannian-2-6", "forms-5-2.2",
            "linear-3-6", "forms-3-7"]
LONG = [("grassmannian-3-7", [[1, 0, *range(2, 7)], [1, 2, 3, 4, 0, 6, 5]]),
        ("grassmannian-2-8", [range(8)])]
"""Few heavy cells, and many light ones. The groups are given by what they do to the indices."""
SUBGROUPS = [None, [[1, 2, 3, 4, 0, 6, 5, 7]], [range(8)]]
KNOWN = {
    "grassmannian-3-6": [1, 65, 550, 1395, 1035],
    "grassmannian-3-7": [1, 721, 16800, 124180, 386155, 522585, 252000],
    "grassmannian-2-8": [1, 119, 1918, 9450, 17325, 10395],
}
"""From Speyer and Sturmfels; Herrmann, Jensen, Joswig and Sturmfels; and the count of trees."""


def for_gfan(name):
    """gfan misreads x10 once it knows x1."""
    generators, options = problem(name, None)
    text = f"Q[{','.join(options['variables'])}]\n{{{','.join(generators)}}}\n"
    return re.sub(r"x(\d+)", lambda found: f"x{int(found[1]):03}", text)


def gfan(text, *commands, program="gfan", limit=LIMIT):
    """The seconds, and what the last command printed; None at the limit."""
    started = time.perf_counter()
    for command in commands:
        text = text and peers.output([program, *command.split()], text, limit, errors=False)
    return text and (time.perf_counter() - started, text)


def f_vector(printed):
    return [int(word) for word in re.search(r"^F_VECTOR\n(.*)", printed, re.M)[1].split()]


def request(name, valuation, **more):
    generators, options = problem(name, valuation, "QQ(t)" if valuation == "t" else None)
    del options["weights"]
    return {"generators": generators, "options": {**options, **more}}


def own(function, name, valuation, **more):
    return ours("whole", function=function, **request(name, valuation, **more))


def symmetries(name, moves=None):
    problem(name, None)
    import ideals
    return ideals.symmetries(name, moves)


def traversal(name, group):
    """gfan's seconds and f-vector."""
    start = gfan(for_gfan(name), "_tropicalstartingcone")
    lists = "".join("{" + ",".join(str(tuple(vector)) for vector in vectors) + "}\n"
                    for vectors in zip(*group))
    rest = start and gfan(start[1] + lists,
                          "_tropicaltraverse" + " --symmetry --symsigns" * bool(group))
    return rest and (start[0] + rest[0], f_vector(rest[1]))


def in_singular(name):
    generators, options = problem(name, 2)
    return peers.singular(
        f'LIB "gfan.lib"; ring r = 0, ({", ".join(options["variables"])}), dp;'
        f'ideal i = {", ".join(generators)};', "def v = tropicalVariety(i, number(2));", LIMIT)


def traversals():
    table("Whole varieties", "System", "Valuation", "Peer, s", "Ours, s", "Peer / ours",
          "At least 10", "Without assume_prime, s", "At most 3 times")
    ratios = []

    def compare(name, valuation, rival, figures, checked=None):
        ratio = (rival or LIMIT) / figures["seconds"]
        ratios.extend([ratio] if rival and name.split()[0] not in UNLISTED else [])
        assert not checked or checked["f_vector"] == figures["f_vector"]
        row(name, valuation or "trivial", rival or f">{LIMIT}", figures["seconds"],
            f"{'' if rival else '>'}{ratio:.0f}", ratio >= 10,
            *([checked["seconds"], checked["seconds"] <= 3 * figures["seconds"]] if checked
              else ["", ""]))

    for name, symmetric in [*((name, False) for name in PLAIN), *((name, True) for name in MOVED)]:
        group = symmetries(name) if symmetric else []
        rival = traversal(name, group)
        figures = own("tropical_variety", name, None, symmetry=group, assume_prime=True)
        assert figures["f_vector"] == (rival[1] if rival else KNOWN[name])
        compare(name + " with symmetry" * symmetric, None, rival and rival[0], figures,
                own("tropical_variety", name, None, symmetry=group))
    for name in TWO_ADIC:
        compare(name, 2, in_singular(name), own("tropical_variety", name, 2, assume_prime=True),
                own("tropical_variety", name, 2))
    rival = gfan(for_gfan("minors-3-3-5"), "_bases")
    figures = own("groebner_complex", "minors-3-3-5", None)
    assert not rival or rival[1].count("{") - 1 == figures["f_vector"][-1]
    compare("Gröbner fan of minors-3-3-5", None, rival and rival[0], figures)
    for name in ("linear-4-9", "forms-4-2.2"):
        rival = gfan(for_gfan(name), "_padic --groebnerComplex -p 2")
        compare(f"Gröbner complex of {name}", 2, rival and rival[0],
                own("groebner_complex", name, 2))
    mean = statistics.geometric_mean(ratios)
    row("geometric mean, without the unlisted (at least 50)", "", "", "", mean, mean >= 50, "", "")


def reach():
    floor = peers.giac("katsura-11-h-p2-w0")
    table(f"Varieties within reach; Giac takes {floor:.1f} s for Katsura 11", "System", "Valuation",
          "Maximal cells", "Ours, s", "Peak, MiB", "Within Giac's time and 4 GiB")
    for name, valuation in [("forms-4-4.4", 2), ("forms-5-2.3", 2), ("forms-6-2.2.2", 2),
                            ("forms-4-3.3", "t"), ("forms-5-2.2", "t"), ("grassmannian-3-7", None)]:
        figures = own("tropical_variety", name, valuation, assume_prime=True,
                      symmetry=symmetries(name) if name in KNOWN else None)
        assert figures["f_vector"] == KNOWN.get(name, figures["f_vector"])
        row(name, valuation or "trivial", figures["f_vector"][-1], figures["seconds"],
            figures["peak"], figures["seconds"] <= floor and figures["peak"] <= 4096)


def members():
    table("Working with a variety", "System", "Search, s", "is_balanced and 20 of contains, s",
          "At most the search")
    name = "grassmannian-3-7"
    figures = ours("members", **request(name, None, assume_prime=True, symmetry=symmetries(name)))
    row(name, figures["seconds"], figures["members"], figures["members"] <= figures["seconds"])


def record():
    """The rays and the orbits are counted in the data of Bendle, Böhm, Ren and Schröter.

    The total of cones has not been checked against those data or their paper.
    """
    table("The largest variety on record", "System", "Orbits", "Maximal cells", "Ours, s",
          "Peak, MiB")
    name = "grassmannian-3-8"
    figures = own("tropical_variety", name, None, symmetry=symmetries(name))
    _, rays, *_, cones = figures["f_vector"]
    assert (rays, cones, figures["orbits"]) == (732_725, 278_576_760, 14_763)
    row(name, figures["orbits"], cones, figures["seconds"], figures["peak"])


def scaling():
    table("Long searches on more workers", "System", "Orbits", "One thread, s", "Two, s",
          "At least 1.8 times", "One Dask worker, s", "Two, s", "At least 1.5 times")
    for name, moves in LONG:
        figures = ours("spread", **request(name, None, assume_prime=True,
                                           symmetry=symmetries(name, moves)))
        assert figures["f_vector"] == KNOWN[name]
        one, two, worker, workers = figures["seconds"]
        row(name, figures["orbits"], one, two, one >= 1.8 * two, worker, workers,
            worker >= 1.5 * workers)


def memory():
    table("Memory for Gr(2,8), under ever smaller groups", "Orbits", "Seconds", "Peak, MiB",
          "KiB more for each orbit", "At most linear")
    name, runs = "grassmannian-2-8", []
    for moves in SUBGROUPS:
        runs.append(own("tropical_variety", name, None, assume_prime=True,
                        symmetry=symmetries(name, moves)))
        least, now = runs[0], runs[-1]
        assert now["f_vector"] == KNOWN[name]
        now["each"] = 1024 * (now["peak"] - least["peak"]) / max(1, now["orbits"] - least["orbits"])
        row(now["orbits"], now["seconds"], now["peak"], now["each"],
            now["each"] <= 1.25 * runs[1]["each"] if len(runs) > 2 else "")
