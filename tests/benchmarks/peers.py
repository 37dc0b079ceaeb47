"""The other systems, each timed in a process of its own, without its start-up."""

import functools
import os
import re
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from systems import system


def output(command, text, limit, errors=True):
    """What a program prints, or None if the limit stops it."""
    with tempfile.TemporaryDirectory() as folder, subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, cwd=folder,
            stderr=subprocess.STDOUT if errors else subprocess.DEVNULL,
            start_new_session=True) as process:
        try:
            printed = process.communicate(text, timeout=limit)[0]
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            return None
    if process.returncode:
        raise RuntimeError(f"{command[0]} failed: {printed[-500:]}")
    return printed


def reported(printed):
    if printed is None:
        return None
    found = re.search(r"seconds=([0-9.e-]+)", printed)
    if not found or re.search(r"^\s+\? ", printed, re.M):
        raise RuntimeError(printed[-500:])
    return float(found[1])


def singular(setup, timed, limit):
    return reported(output(["Singular", "-q", "--ticks-per-sec=1000"], f"""{setup}
        int started = rtimer; {timed}
        print("seconds=" + string(rtimer - started) + "e-3"); quit;""", limit + 1))


def weighted_ring(options):
    """Singular's ring for our order under the trivial valuation."""
    names, weights = options["variables"], options["weights"]
    rows = [[1] * len(names), [max(weights) + 1 - w for w in weights]]
    order = "".join(f"a({', '.join(map(str, row))}), " for row in rows)
    return f"ring r = 0, ({', '.join(names)}), ({order}dp); option(redSB);"


def weighted_basis(generators, options):
    setup = f"{weighted_ring(options)} ideal i = {', '.join(generators)};"
    return statistics.median(singular(setup, "ideal g = std(i);", 120) for _ in range(3))


def markwig_ren(name, limit):
    generators, o = system(name)
    top = max(o["weights"]) + 1
    row = ", ".join(str(top - w) for w in o["weights"])
    return singular(f"ring r = integer, (t, {', '.join(o['variables'])}), (a(-1, {row}), dp);"
                    f"ideal i = {o['valuation']} - t, {', '.join(generators)};",
                    "ideal g = std(i);", limit)


def gfan(name, limit):
    generators, o = system(name)
    text = (f"Q[{','.join(o['variables'])}]\n{{{','.join(generators)}}}\n"
            f"({','.join(map(str, [1, *o['weights']]))})\n")
    started = time.perf_counter()
    printed = output(["gfan", "_padic", "--groebnerBasis", "-p", str(o["valuation"])], text, limit)
    return None if printed is None else time.perf_counter() - started


def tate(name, limit):
    generators, o = system(name)
    return reported(output([sys.executable, "-"], f"""if True:
        import time
        from sage.all import QQ, PolynomialRing, Qp, TateAlgebra
        A = TateAlgebra(Qp({o['valuation']}, 50), log_radii={[-w for w in o['weights']]},
                        names={o['variables']})
        R = PolynomialRing(QQ, {o['variables']})
        ideal = A.ideal([A(R(f)) for f in {generators}])
        started = time.perf_counter()
        ideal.groebner_basis(algorithm="VaPoTe")
        print("seconds=%f" % (time.perf_counter() - started))
        """, limit + 3))


@functools.cache
def giac(name):
    """The classical basis over Q, the floor. The best of three runs where they are short."""
    generators, o = system(name)
    ideal = f"threads:=2:; proba_epsilon:=1e-15:; F:=[{','.join(generators)}]:;\n"

    def wall(program):
        with tempfile.NamedTemporaryFile("w", suffix=".giac") as script:
            Path(script.name).write_text(program)
            started = time.perf_counter()
            # Its threads have been seen to spin for ever, and that is no time to compare with.
            if output(["giac", script.name], "", 3600) is None:
                raise RuntimeError(f"Giac did not finish {name}. Run the set again.")
            return time.perf_counter() - started

    program = ideal + f"G:=gbasis(F,[{','.join(o['variables'])}],revlex):;\n"
    best = wall(program)
    if best < 5:
        best = min(best, wall(program), wall(program))
    return best - min(wall(ideal) for _ in range(3))


def plural(operators, options, limit):
    """Plural's classical std of the homogenized left ideal, for degrevlex."""
    names = options["variables"]
    n = len(names) // 2
    relations = "".join(f"D[{i + 1}, {n + i + 1}] = h^2;" for i in range(n))
    return singular(f"ring r = 0, ({', '.join(names)}, h), dp; matrix D[{2 * n + 1}][{2 * n + 1}];"
                    f"{relations} def W = nc_algebra(1, D); setring W;"
                    f"ideal i = {', '.join(operators)};", "ideal g = std(i);", limit)
