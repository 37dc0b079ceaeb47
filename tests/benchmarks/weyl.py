"""Left ideals of operators: Buchberger beside F5, and auto beside Plural's classical basis."""

import operators
import peers
from report import ours, row, table

LIMIT = 30
IDEALS = {
    "2, 2, 2 / 3 terms": ("sparse", 3, (2, 2, 2), 3),
    "2, 2, 3 / 3 terms": ("sparse", 9, (2, 2, 3), 3),
    "2, 3 / 4 terms": ("sparse", 7, (2, 3), 4),
    "3, 3 / 3 terms": ("sparse", 5, (3, 3), 3),
    "2, 2 / 5 terms": ("sparse", 10, (2, 2), 5),
    "GKZ, quartic curve": ("gkz", (0, 1, 2, 3, 4), (2, 3)),
    "GKZ, quintic curve": ("gkz", (0, 1, 2, 3, 4, 5), (2, 3)),
}


def weyl_algebras():
    table("Weyl algebras (pairs / zero reductions / seconds)", "Degrees or system", "Buchberger",
          "F5", "auto, s", "Plural, s", "auto / Plural", "At most 10")
    for title, (family, *arguments) in IDEALS.items():
        runs = {algorithm: ours("weyl", family=family, arguments=arguments, algorithm=algorithm,
                                timeout=LIMIT) for algorithm in ("buchberger", "f5", "auto")}
        counts = [f"{run['pairs']} / {run['zeros']} / {run['seconds']:.2g}" if run
                  else f">{LIMIT} s" for run in (runs["buchberger"], runs["f5"])]
        plural = peers.plural(*getattr(operators, family)(*arguments), LIMIT)
        ratio = runs["auto"]["seconds"] / (plural or LIMIT)
        row(title, *counts, runs["auto"]["seconds"], plural or f">{LIMIT}",
            f"{'' if plural else '<'}{ratio:.2g}",
            ratio <= 10 if (plural or LIMIT) > 0.5 else "Plural under 0.5 s")
