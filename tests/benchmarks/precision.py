"""The papers' experiments on lost digits, beside the loss that is inherent in each problem."""

import itertools
import os
import random
import statistics

from sage.all import QQ, ZZ

import peers
import tropical_native as tn
from report import ours, row, table
from speed import KATSURA_10

DRAWS = int(os.environ.get("TROPICAL_DRAWS", 50))
XYZ = ["x", "y", "z"]
BOUNDS = range(4, 10)

# Mean and maximal loss for D = 4 to 9, from section 7 of Vaccon and Yokoyama's "A Tropical F5
# Algorithm" and section 5 of Ishihara, Vaccon and Yokoyama's "On FGLM Algorithms with Tropical
# Gröbner Bases". They report no loss for p = 65519.
PAPERS = {
    ("w = 0", 2): ".3/8 .4/11 .1/10 .1/11 .1/13 .1/9",
    ("w = 0", 3): ".1/4 .1/5 .2/7 .1/13 .1/16 .1/5",
    ("w = 0", 101): "0/1 0/0 0/0 0/1 0/1 0/0",
    ("w = (1, -3, 2)", 2): ".2/7 .5/12 3.3/45 3.5/29 3.7/24 4.8/85",
    ("w = (1, -3, 2)", 3): "1.5/13 1.2/9 4.2/20 3.6/19 4.3/22 6/33",
    ("w = (1, -3, 2)", 101): ".1/2 .1/3 .1/4 .1/4 0/3 .2/5",
    ("to lex", 2): "11/103 25/278 60/509 176/1253 300/1783 652/3929",
    ("to lex", 3): "3/21 12/97 36/396 125/634 141/1002 282/2876",
    ("to lex", 101): "0/1 0/1 1/79 0/2 15/408 0/2",
    ("to w = (-2, 4, -8)", 2): "2/18 2.5/14 2.6/14 2.9/16 3/17 3.5/19",
    ("to w = (-2, 4, -8)", 3): "1/9 1/7 1/9 1.4/14 1.4/11 2/13",
    ("to w = (-2, 4, -8)", 101): "0/1 0/1 0/1 0/2 0/2 0/2",
}
JOBS = {
    "w = 0": (True, lambda solve: solve()),
    "w = (1, -3, 2)": (True, lambda solve: solve(weights=[1, -3, 2])),
    "to lex": (False, lambda solve: solve().to_classical("lex")),
    "to w = (-2, 4, -8)": (False, lambda solve: solve().change_order(weights=[-2, 4, -8])),
}


def draw(rng, bound, homogeneous, coefficient):
    """Three dense polynomials of degrees 2 to 4 with the given Macaulay bound."""
    degrees = rng.choice([d for d in itertools.combinations_with_replacement((2, 3, 4), 3)
                          if sum(d) - 2 == bound])
    return [{e: coefficient() for e in itertools.product(range(d + 1), repeat=3)
             if sum(e) == d or (sum(e) < d and not homogeneous)} for d in degrees]


def losses(basis, digits):
    return [max(0, digits - known) for element in basis.precision()
            for known in list(element.values())[1:]]


def one_draw(rng, job, p, bound, inherent):
    """Each coefficient's reported loss, and how far three other lifts of the input move it."""
    homogeneous, run = JOBS[job]
    digits = {2: 400, 3: 250}.get(p, 30)
    system = draw(rng, bound, homogeneous, lambda: rng.randrange(p ** digits))
    basis = solved(run, system, p, digits)
    return losses(basis, digits), (inherent_losses(rng, run, system, basis, p, digits)
                                   if inherent else [0])


def solved(run, polynomials, p, digits):
    return run(lambda **order: tn.groebner_basis(
        polynomials, variables=XYZ, field=f"Qp({p})", precision=digits, **order))


def inherent_losses(rng, run, system, basis, p, digits):
    def centers(found):
        return [{e: QQ(words[2:]) for e, words in terms.items()}
                for terms in found._elements.raw]

    lifts = [centers(solved(run, [{e: c + p ** digits * rng.randrange(p ** 8) for e, c in f.items()}
                                  for f in system], p, 2 * digits)) for _ in range(4)]
    moved = []
    for i, (reported, known) in enumerate(zip(centers(basis), basis.precision())):
        for e in list(known)[1:]:
            assert all((lift[i][e] - reported[e]).valuation(p) >= known[e] for lift in lifts)
            nearest = min((lift[i][e] - lifts[0][i][e]).valuation(p) for lift in lifts[1:])
            moved.append(int(digits - min(nearest, ZZ(digits))))
    return moved


def summary(values):
    return f"{statistics.fmean(values):.2f} / {max(values)}"


def digits_lost():
    for job in JOBS:
        table(f"Digits lost, {job}: mean / maximum over {DRAWS} draws",
              "p", "", *[f"D = {bound}" for bound in BOUNDS])
        for p in (2, 3, 101, 65519):
            reported, inherent = [], []
            for bound in BOUNDS:
                rng = random.Random(f"{job} {p} {bound}")
                draws = [one_draw(rng, job, p, bound, p == 2) for _ in range(DRAWS)]
                reported.append([loss for own, _ in draws for loss in own])
                inherent.append([loss for _, least in draws for loss in least])
            papers = PAPERS.get((job, p), "0/0 " * len(BOUNDS)).split()
            row(p, "ours", *map(summary, reported))
            row("", "paper", *[cell.replace("/", " / ") for cell in papers])
            if p == 2:
                row("", "inherent", *map(summary, inherent))
            if p == 2 and job in ("w = 0", "to lex"):
                most = [0.5 if job == "w = 0" else float(cell.split("/")[0]) / 2 for cell in papers]
                row("", "target", *[statistics.fmean(r) <= m for r, m in zip(reported, most)])


def digits_lost_in_series():
    draws, digits = max(1, DRAWS // 10), 50
    table(f"Digits lost over QQ((t)) at precision {digits}, {draws} draws", "D", "Basis",
          "Paper", "Shape position", "Paper", "Seconds for both")
    for bound, papers in ((4, ("0 / 2", "0 / 0")), (5, ("0 / 2", "0.1 / 8")),
                          (6, ("0 / 3", "0.4 / 34"))):
        rng, results = random.Random(bound), []
        for _ in range(draws):
            system = draw(rng, bound, False, lambda: " + ".join(
                f"{rng.randint(-3, 3)}*t^{i}" for i in range(digits)))
            basis = tn.groebner_basis(system, variables=XYZ, field="QQ((t))", precision=digits)
            results.append((basis, basis.shape_position()))
        first, second = ([loss for pair in results for loss in losses(pair[k], digits)]
                         for k in (0, 1))
        row(bound, summary(first), papers[0], summary(second), papers[1],
            statistics.fmean(a.stats["seconds"] + b.stats["seconds"] for a, b in results))


def speed():
    table("Finite precision", "System", "Digits", "Ours, s", "Mean / maximal loss", "Rival",
          "Rival, s", "Rival / ours", "Target")
    for name, digits, rival, seconds, factor in (
            ("katsura-6-h-p2-w0", 50, "Tate", peers.tate("katsura-6-h-p2-w0", 600), 100),
            ("katsura-8-h-p2-w0", 200, "Giac on Katsura 10", peers.giac(KATSURA_10), 1)):
        figures = ours("inexact", name=name, digits=digits)
        row(name, digits, figures["seconds"], figures["loss"], rival, seconds,
            seconds / figures["seconds"], seconds >= factor * figures["seconds"])
