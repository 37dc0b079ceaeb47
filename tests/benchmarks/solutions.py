"""Solutions, beside our own lex basis."""

from polyhedral import in_gfan, problem
from report import ours, row, table

CLASSES = {"katsura-7": [1, 1, 1, 2, 2, 2, 3, 3, 3, 7, 7, 32],
           "katsura-8": [1, 1, 1, 2, 2, 2, 3, 3, 5, 6, 6, 8, 9, 13, 22, 44]}
"""The degrees of PARI's 11-adic factors of the last variable's eliminant."""


def solved(name, valuation, **more):
    generators, options = problem(name, valuation)
    return ours("solved", generators=generators, options={**options, **more})


def solutions():
    table("Solutions, 11-adic, with extensions", "System", "Our lex basis, s", "100 digits, s",
          "At most the basis", "1,000 digits, s", "At most 30 times")
    for name, classes in CLASSES.items():
        floor = ours("lex_from_generators", problem=problem(name, 11))["seconds"]
        short, long = (solved(name, 11, digits=digits, extensions=True) for digits in (100, 1000))
        assert short["degrees"] == long["degrees"] == classes
        row(name, floor, short["seconds"], short["seconds"] <= floor, long["seconds"],
            long["seconds"] <= 30 * short["seconds"])
    y = in_gfan("cyclic-12")[0]
    table(f"Sparse solutions; Y is {y:.3g} s", "System", "Solutions", "Ours, s", "At most Y / 5")
    for name, valuation, digits in (("wnt", "t", 10), ("sparse-3-3-4-5", 7, 20)):
        figures = solved(name, valuation, digits=digits)
        assert figures["degrees"]
        row(name, len(figures["degrees"]), figures["seconds"], figures["seconds"] <= y / 5)
