"""Calls whose routes take turns. Y is gfan's time for the mixed volume of cyclic 12."""

import json
from pathlib import Path

from polyhedral import in_gfan
from report import HERE, ours, row, table

DEMOS = Path("/usr/share/doc/phcpack/examples")
"""From Debian's package phcpack-doc. The table of demos is left out without it."""


def turns():
    import few_terms as families
    table("tropical_points, beside the route by bases alone", "System", "Ours, s", "Bases, s",
          "At most 3 times and 20 ms")
    for name, system, p in (("moebius-12", families.moebius(12), 5), ("eco-8", families.eco(8), 3),
                            ("katsura-7", families.katsura(7), 2)):
        generators, options = families.as_text(system, p)
        default, alone = (ours("counted", function="tropical_points", generators=generators,
                               options={**options, "algorithm": a}) for a in ("auto", "f4"))
        assert default["count"] == alone["count"]
        row(name, default["seconds"], alone["seconds"],
            default["seconds"] <= 3 * alone["seconds"] + 0.02)
    y = in_gfan("cyclic-12")[0]
    table(f"Calls whose first digits cancel; Y is {y:.3g} s", "Input", "Ours, s",
          "Without point=, s", "Y / 5")
    for name, options in json.loads((HERE / "slow-calls.json").read_text()).items():
        function, generators = options.pop("call"), options.pop("ideal")
        seconds = ours("answered", function=function, generators=generators, options=options)
        is_narrow = function == "solve" and options.pop("point", None) is not None
        whole = is_narrow and ours("answered", function=function, generators=generators,
                                   options=options)
        row(name, seconds, whole or "", seconds <= y / 5)
    demos()


def demos():
    import tropical_native as tn
    files = [path for path in sorted(DEMOS.glob("*")) if path.name != "READ_ME"]
    rational = {path.name: system for path in files if (system := tn.read(path)).field == "QQ"}
    if rational:
        table("tropicalize of PHCpack's demos over QQ at 2, on one thread", "Systems", "Over 1 s",
              "Over 10 s")
        problems = [([*map(str, system)], {"variables": [*system.variables], "valuation": 2})
                    for system in rational.values()]
        times = ours("stalls", problems=problems, structure="coarse", limit=10)
        row(len(times), sum(seconds > 1 for seconds in times),
            ", ".join(name for name, seconds in zip(rational, times) if seconds >= 10))
