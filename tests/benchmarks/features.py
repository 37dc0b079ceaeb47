"""The named algorithms, function fields, changes of order and tropical points."""

import peers
from report import ours, row, table
from speed import KATSURA_10, bases, within_giac
from systems import system, with_parameter

ALGORITHMS = ["auto", "f5", "f4", "matrix-f5", "matrix-f5-signature"]


def algorithms():
    requests = bases("katsura-8-h-p2-w0", "katsura-8-a-p2-w1", "cyclic-6-h-p2-w0", algorithm="f5")
    within_giac("F5 itself", KATSURA_10, 1, requests)
    table("Who did the work of those calls", "System", "Classical staircases, s", "F5, s",
          "The walk, s", "Coefficients from")
    for request in requests:
        stats = ours(**request)["stats"]
        spent = stats["phases"]
        walk = sum(spent.get(name, 0.0) for name in ("classical basis", "normal forms",
                                                     "coefficients"))
        row(request["name"], spent["classical staircases"], spent["f5"], float(walk),
            "the walk" if "lifting" in stats["route"] else "F5's own trace")
    table("The algorithms side by side (seconds / zero reductions + those of helping runs)",
          "System", *ALGORITHMS)
    for name in ("katsura-7-h-p2-w0", "cyclic-5-h-p2-w0", "dense-5-h-p2-w0"):
        runs = [ours("basis", name=name, threads=2, algorithm=a) for a in ALGORITHMS]
        row(name, *[f"{r['seconds']:.2g} / {zero_reductions(r['stats'])}" for r in runs])


def zero_reductions(stats):
    others = sum(stats.get(f"{part}_zero_reductions", 0) for part in ("preparation", "lifting"))
    return f"{stats['zero_reductions']} + {others}" if others else stats["zero_reductions"]


def function_fields():
    table("Katsura over QQ(t), with t in place of 2", "System", "Ours, s",
          "Singular's classical `std`, s")
    for name in ("katsura-5-a-p2-w0", "katsura-6-a-p2-w0"):
        generators, options = with_parameter(name)
        rival = peers.singular(f"ring r = (0, t), ({', '.join(options['variables'])}), dp;"
                               f"ideal i = {', '.join(generators)}; option(redSB);",
                               "ideal g = std(i);", 20)
        row(name, ours("over_functions", name=name)["seconds"], ">20" if rival is None else rival)


def changes_of_order():
    name = "katsura-8-a-p2-w0"
    generators, options = system(name)
    names, seconds = ", ".join(options["variables"]), ours("lex", name=name)["seconds"]
    limit = max(30.0, 11 * seconds)
    rival = peers.singular(f"ring r = 0, ({names}), dp; option(redSB);"
                           f"ideal g = std(ideal({', '.join(generators)}));"
                           f"ring s = 0, ({names}), lp;", "ideal l = fglm(r, g);", limit)
    table("To lex", "System", "Ours, s", "Singular's `fglm`, s", "Ratio", "At least 10")
    row(name, seconds, rival or f">{limit:.0f}",
        f"{'' if rival else '>'}{(rival or limit) / seconds:.0f}", (rival or limit) >= 10 * seconds)
    table("To other weights", "From", "To", "change_order, s", "Starting again, s")
    for start, end in ((name, "katsura-8-a-p2-w1"), ("katsura-9-a-p3-w0", "katsura-9-a-p2-w1")):
        row(start, end, ours("change", start=start, end=end)["seconds"],
            ours("basis", name=end, threads=2)["seconds"])


def points():
    within_giac("Tropical points", KATSURA_10, 1, [{"task": "points", "name": "katsura-8-a-p2-w0"}])
