"""Classical bases and exact solutions, beside msolve. MSOLVE names its program, if there is one.

Everything runs on one thread. Y is gfan's time for the mixed volume of cyclic 12."""

import os
import statistics
import tempfile
import time
from pathlib import Path

from peers import output
from polyhedral import in_gfan, problem
from report import ours, row, table
from systems import system

PRIME = 1073741827
MODULAR = ["katsura-11", "cyclic-8", "dense-10", "eco-12", "noon-8"]
TEXTBOOK = [("cyclic-6", 13, 156, 20), ("fat", 11, 108, 20), ("henon-6", 2, 64, 20),
            ("henon-7", 2, 128, 20), ("torsion-9", 3, 80, 10)]
"""Each with its prime, its number of solutions, and the share of Y that it may take."""


def named(name):
    """The generators as text, and the variables."""
    if name.split("-")[0] in ("katsura", "cyclic", "dense"):
        generators, options = system(f"{name}{'' if name.endswith('-h') else '-a'}-p2-w0")
    else:
        generators, options = problem(name)
    return generators, options["variables"]


def msolve(name, characteristic, *flags):
    """The median of up to three runs, or None without the program. It misreads x*x."""
    if "MSOLVE" not in os.environ:
        return None
    from sage.all import QQ, PolynomialRing
    generators, variables = named(name)
    polynomials = ",\n".join(map(str, map(PolynomialRing(QQ, variables), generators)))
    times = []
    with tempfile.TemporaryDirectory() as folder:
        given, answer = Path(folder, "given.ms"), Path(folder, "answer")
        given.write_text(f"{','.join(variables)}\n{characteristic}\n{polynomials}\n")
        while len(times) < 3 and sum(times) < 5:
            started = time.perf_counter()
            output([os.environ["MSOLVE"], "-t", "1", *flags, "-f", given, "-o", answer], "", 3600)
            times.append(time.perf_counter() - started)
            assert answer.stat().st_size > 100
    return statistics.median(times)


def beside(name, seconds, rival, share=1):
    row(*name, seconds, *((rival, seconds / rival, seconds <= share * rival) if rival else "---"))


def measured(task, name, **options):
    generators, variables = named(name)
    return ours(task, generators=generators,
                options={"variables": variables, "threads": 1, **options})


def bases():
    columns = "Ours, s", "msolve, s", "Ratio"
    table(f"Bases modulo {PRIME}; msolve with -g 1", "System", *columns, "At most 1")
    for name in MODULAR:
        beside([name], measured("modular", name, field=f"GF({PRIME})"),
               msolve(name, PRIME, "-g", "1"))
    table("Ours at other primes, in seconds", "System", "16 bits", "31 bits", "62 bits")
    for name in MODULAR[:3]:
        row(name, *(measured("modular", name, field=f"GF({p})")
                    for p in (65521, 2 ** 31 - 1, 2 ** 62 - 57)))
    table("One run with random tests: ours at 62 bits, msolve with -l 44", "System", *columns,
          "At most 1")
    for name in MODULAR:
        beside([name], measured("probing", name), msolve(name, PRIME, "-g", "1", "-l", "44"))
    table("Bases over Q; msolve with -g 2", "System", *columns, "At most 0.4")
    for name in ("katsura-9-h", "katsura-10"):
        beside([name], measured("classical", name), msolve(name, 0, "-g", "2"), 0.4)


def solutions():
    table("solve with 20 digits; msolve with -P 2", "System", "Prime", "Extensions", "Route",
          "Ours, s", "msolve, s", "Ratio", "At most 1, or 0.25 without extensions")
    for name, p, count in (("katsura-9", 11, 256), ("katsura-10", 11, 512),
                           ("katsura-11", 11, 1024),
                           ("katsura-9", 17, 256), ("dense-8", 101, 256)):
        rival = msolve(name, 0, "-P", "2")
        every, rational = (measured("solved", name, valuation=p, extensions=flag)
                           for flag in (True, False))
        assert sum(every["degrees"]) == count
        assert rational["degrees"] == [d for d in every["degrees"] if d == 1]
        beside([name, p, "yes", every["route"]], every["seconds"], rival)
        beside([name, p, "no", rational["route"]], rational["seconds"], rival, 0.25)


def textbook():
    y = in_gfan("cyclic-12")[0]
    table(f"Multiple solutions, clusters and wild ramification; Y is {y:.3g} s", "System", "Prime",
          "Ours, s", "Target, s", "Target")
    roots = "*".join(f"(x - {k})" for k in range(1, 101))
    for name, p, count, share in [*TEXTBOOK, (roots, 2, 100, 100), ("x^128 - 3", 2, 128, 10)]:
        generators, variables = ([name], ["x"]) if "x" in name else named(name)
        figures = ours("solved", generators=generators, options={
            "variables": variables, "valuation": p, "extensions": True, "threads": 1})
        assert figures["count"] == count
        row("The roots 1 to 100" if name == roots else name, p, figures["seconds"], y / share,
            figures["seconds"] <= y / share)
    seconds = ours("answered", function="lift_point", generators=["x + y + z + 1"], options={
        "variables": ["x", "y", "z"], "field": "QQ", "valuation": 2, "point": ["1/8", "1/8", 0],
        "threads": 1})
    row("lift_point on a plane", 2, seconds, y / 100, seconds <= y / 100)


def against_msolve():
    for part in (bases, solutions, textbook):
        part()
