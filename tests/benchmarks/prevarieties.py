"""Prevarieties. The variable GFAN may name a copy of gfan 0.7."""

import os
import statistics

from polyhedral import in_gfan
from report import ours, row, table
from varieties import LIMIT, f_vector, for_gfan, gfan, own, request, symmetries

KNOWN = {
    "cyclic-10": [1, 712, 1930, 1480, 400], "cyclic-11": [1, 2244, 4862],
    "dressian-3-6": [1, 65, 535, 1350, 1005],
    "dressian-3-7": [1, 616, 13860, 101185, 315070, 431025, 211365, 30],
    "bodies-1.4.9.16.25": [3586, 12012, 18531, 15625, 7072, 1357],
    "bodies-1.3.9.27.81": [1506, 4744, 8586, 8787, 4652, 993],
}
"""From gfan 0.7; Herrmann, Jensen, Joswig and Sturmfels; and Jensen and Leykin."""


def problem(name, symmetric=False):
    if not name.startswith("bodies"):
        return request(name, None, symmetry=symmetries(name) if symmetric else None)
    import few_terms
    import ideals
    masses = [int(word) for word in name.split("-")[1].split(".")]
    generators, options = few_terms.as_text(ideals.bodies(masses, few_terms.T), "t")
    return {"generators": generators, "options": options}


def measured(name, symmetric=False, threads=1):
    figures = ours("whole", function="tropical_prevariety", threads=threads,
                   **problem(name, symmetric))
    assert figures["f_vector"] == KNOWN.get(name, figures["f_vector"])
    return figures


def prevarieties():
    table("Prevarieties beside Debian's gfan", "System", "Ours, s", "gfan, s", "At least 30 times")
    for name in ("cyclic-8", "minors-3-4-4"):
        figures = own("tropical_prevariety", name, None)
        rival = gfan(for_gfan(name), "_tropicalintersection")
        assert not rival or f_vector(rival[1]) == figures["f_vector"]
        row(name, figures["seconds"], rival[0] if rival else f">{LIMIT}",
            (rival[0] if rival else LIMIT) >= 30 * figures["seconds"])
    beside_the_newer_gfan()
    y = in_gfan("cyclic-12")[0]
    table(f"Prevarieties on one thread; Y is {y:.3g} s", "System", "Ours, s", "Peak, MiB",
          "Target, s", "Target")
    assert measured("cyclic-12")["f_vector"] == measured("cyclic-12", True)["f_vector"]
    for name, symmetric, share in (("cyclic-12", False, 3), ("bodies-1.4.9.16.25", False, 2),
                                   ("bodies-1.3.9.27.81", False, 2), ("dressian-3-7", True, 2)):
        figures = measured(name, symmetric)
        row(name + ", with symmetry" * symmetric, figures["seconds"], figures["peak"], y / share,
            figures["seconds"] <= y / share and (not symmetric or figures["peak"] <= 200))


def beside_the_newer_gfan():
    table("Prevarieties on one thread", "System", "Ours, s", "gfan 0.7, s", "gfan / ours")
    ratios = []
    for name in ("cyclic-10", "cyclic-11", "dressian-3-6"):
        seconds = measured(name)["seconds"]
        rival = "GFAN" in os.environ and gfan(for_gfan(name), "_tropicalprevariety --bits64 -j1",
                                              program=os.environ["GFAN"], limit=600)
        assert not rival or f_vector(rival[1]) == KNOWN[name]
        ratios += [rival[0] / seconds] if rival else []
        row(name, seconds, *([rival[0], ratios[-1]] if rival else ["", ""]))
    if ratios:
        mean = statistics.geometric_mean(ratios)
        row("geometric mean (at least 100)", "", mean, mean >= 100)


def open_problems():
    y = in_gfan("cyclic-12")[0]
    table(f"With symmetry, on two threads; Y is {y:.3g} s", "System", "f-vector", "Orbits",
          "Ours, s", "Peak, MiB", "300 Y and 8 GiB")
    for name in ("cyclic-14", "dressian-3-8"):
        figures = measured(name, True, threads=2)
        row(name, figures["f_vector"], figures["orbits"], figures["seconds"], figures["peak"],
            figures["seconds"] <= 300 * y and figures["peak"] <= 8192)


def six_bodies():
    table("An estimate, from random subtrees", "System", "Nodes a second", "Nodes",
          "Processor days")
    name = "bodies-1.4.9.16.25.36"
    figures = ours("estimated", seconds=180, **problem(name))
    rate = figures["done"] / figures["seconds"]
    row(name, rate, figures["total"], figures["total"] / rate / 86400)


def signs():
    """Each result must have the published numbers of rays and of maximal cones."""
    from ideals import dihedral
    y = in_gfan("cyclic-12")[0]
    table(f"Positive prevarieties on one thread; Y is {y:.3g} s", "System", "f-vector", "Ours, s",
          "Peak, MiB", "Target, s", "Target")
    for k, n, symmetric, share, counts in ((3, 7, False, 1 / 20, (42, 693)),
                                           (3, 8, False, 1, (120, 13612)),
                                           (4, 8, True, 20, (360, 90608))):
        asked = request(f"dressian-{k}-{n}", None, signs="positive",
                        symmetry=dihedral(k, n) if symmetric else None)
        figures = ours("whole", function="tropical_prevariety", threads=1, **asked)
        assert (figures["f_vector"][1], figures["f_vector"][-1]) == counts
        row(f"dressian-{k}-{n}" + ", with symmetry" * symmetric, figures["f_vector"],
            figures["seconds"], figures["peak"], y * share, figures["seconds"] <= y * share)
