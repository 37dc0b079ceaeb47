"""Whole varieties, Gröbner complexes and prevarieties, against gfan and Singular."""

import os
import re
import statistics
import time

import peers
from report import ours, row, table
from sparse import problem

LIMIT = 60


def for_gfan(name):
    """gfan misreads x10 once it knows x1."""
    generators, options = problem(name, None)
    text = f"Q[{','.join(options['variables'])}]\n{{{','.join(generators)}}}\n"
    return re.sub(r"x(\d+)", lambda found: f"x{int(found[1]):03}", text)


def gfan(text, *commands, program="gfan"):
    """The seconds, and what the last command printed; None at the limit."""
    started = time.perf_counter()
    for command in commands:
        text = text and peers.output([program, *command.split()], text, LIMIT, errors=False)
    return text and (time.perf_counter() - started, text)


def f_vector(printed):
    return [int(word) for word in re.search(r"^F_VECTOR\n(.*)", printed, re.M)[1].split()]


def own(function, name, valuation, **more):
    generators, options = problem(name, valuation)
    del options["weights"]
    return ours("whole", function=function, generators=generators, options={**options, **more})


def traversals():
    table("Whole varieties", "System", "Valuation", "Peer, s", "Ours, s", "Peer / ours",
          "At least 10", "Without assume_prime, s", "At most 3 times")
    ratios = []

    def compare(name, valuation, rival, figures, checked=None):
        ratio = (rival or LIMIT) / figures["seconds"]
        ratios.extend([ratio] if rival else [])
        row(name, valuation or "trivial", rival or f">{LIMIT}", figures["seconds"],
            f"{'' if rival else '>'}{ratio:.0f}", ratio >= 10,
            *([checked, checked <= 3 * figures["seconds"]] if checked else ["", ""]))

    for name in ("hankel-3-4-4", "symmetric-3-4", "grassmannian-2-6", "minors-3-3-5"):
        rival = gfan(for_gfan(name), "_tropicalstartingcone", "_tropicaltraverse")
        figures = own("tropical_variety", name, None, assume_prime=True)
        assert not rival or f_vector(rival[1]) == figures["f_vector"]
        compare(name, None, rival and rival[0], figures,
                own("tropical_variety", name, None)["seconds"])
    for name in ("forms-4-3", "forms-4-2.2", "forms-4-2.3", "grassmannian-2-6"):
        generators, options = problem(name, 2)
        rival = peers.singular(
            f'LIB "gfan.lib"; ring r = 0, ({", ".join(options["variables"])}), dp;'
            f'ideal i = {", ".join(generators)};', "def v = tropicalVariety(i, number(2));", LIMIT)
        compare(name, 2, rival, own("tropical_variety", name, 2, assume_prime=True),
                own("tropical_variety", name, 2)["seconds"])
    rival = gfan(for_gfan("minors-3-3-5"), "_bases")
    figures = own("groebner_complex", "minors-3-3-5", None)
    assert not rival or rival[1].count("{") - 1 == figures["f_vector"][-1]
    compare("Gröbner fan of minors-3-3-5", None, rival and rival[0], figures)
    mean = statistics.geometric_mean(ratios)
    row("geometric mean (at least 50)", "", "", "", mean, mean >= 50, "", "")


def prevarieties():
    """The variable GFAN may name a copy of gfan 0.7."""
    table("Prevarieties", "System", "Ours, s", "gfan, s", "At least 30 times", "gfan 0.7, s",
          "At least 3 times")
    for name in ("cyclic-8", "minors-3-4-4", "cyclic-9", "cyclic-10"):
        figures, cells = own("tropical_prevariety", name, None), []
        for wanted, factor, program, command in (
                (name in ("cyclic-8", "minors-3-4-4"), 30, "gfan", "_tropicalintersection"),
                ("GFAN" in os.environ, 3, os.environ.get("GFAN"), "_tropicalprevariety --bits 64")):
            rival = gfan(for_gfan(name), command, program=program) if wanted else None
            assert not rival or f_vector(rival[1]) == figures["f_vector"]
            seconds = rival[0] if rival else LIMIT
            cells += [rival[0] if rival else f">{LIMIT}",
                      seconds >= factor * figures["seconds"]] if wanted else ["", ""]
        row(name, figures["seconds"], *cells)
