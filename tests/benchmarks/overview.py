"""The tables and the chart of docs/reference/benchmarks.md: default options, beside the peers."""

import peers
import polyhedral
import sparse
import varieties
from report import HERE, ours, row, table
from varieties import own as whole

CHART = HERE.parents[1] / "docs" / "reference" / "benchmarks.png"


def comparisons():
    """The task, the system, our seconds, the peer and its seconds."""
    for name, symmetric in (("hankel-3-4-4", False), ("grassmannian-2-6", False),
                            ("grassmannian-3-6", True)):
        group = varieties.symmetries(name) if symmetric else []
        rival, f_vector = varieties.traversal(name, group)
        figures = whole("tropical_variety", name, None, symmetry=group)
        assert figures["f_vector"] == f_vector
        yield "Variety" + ", with symmetry" * symmetric, name, figures["seconds"], "gfan", rival
    name = "forms-4-2.2"
    yield ("Variety, 2-adic", name, whole("tropical_variety", name, 2)["seconds"], "Singular",
           varieties.in_singular(name))
    for task, function, name, valuation, command in (
            ("Gröbner complex, 2-adic", "groebner_complex", "linear-4-9", 2,
             "_padic --groebnerComplex -p 2"),
            ("Prevariety", "tropical_prevariety", "cyclic-8", None, "_tropicalintersection")):
        yield (task, name, whole(function, name, valuation)["seconds"], "gfan",
               varieties.gfan(varieties.for_gfan(name), command)[0])
    for name in polyhedral.VOLUMES:
        figures, rival = polyhedral.mixed_volume(name)
        yield "Mixed volume, one thread", name, figures["seconds"], "gfan", rival
    name = "katsura-5-h-p2-w0"
    yield ("Basis", name, ours("basis", name=name, threads=2)["seconds"], "Tate algebras",
           peers.tate(name, 60))
    for name in ("katsura-8-h-p2-w0", "katsura-9-h-p2-w0", "katsura-9-a-p3-w0",
                 "cyclic-7-a-p2-w1"):
        yield ("Basis", name, ours("basis", name=name, threads=2)["seconds"], "Giac, classical",
               peers.giac(name))
    for name in ("grassmannian-3-7", "minors-4-6-6"):
        ideal = sparse.problem(name, None)
        yield ("Basis, trivial valuation", name, sparse.seconds("groebner_basis", *ideal),
               "Singular", peers.weighted_basis(*ideal))


def draw(rows):
    from matplotlib.figure import Figure
    figure = Figure(figsize=(9, 0.3 * len(rows) + 1), layout="constrained")
    axes, places = figure.subplots(), range(len(rows))
    tasks, names, own, programs, theirs = zip(*rows)
    axes.hlines(places, own, theirs, color="0.8", zorder=1)
    axes.scatter(own, places, color="tab:blue", label="Tropical.Native")
    axes.scatter(theirs, places, color="tab:orange", marker="s", label="The peer")
    for place, program, *times in zip(places, programs, own, theirs):
        axes.text(1.25 * max(times), place, program, va="center", fontsize=8, color="0.4")
    axes.set_yticks(places, [f"{task}: {name}" for task, name in zip(tasks, names)], fontsize=9)
    axes.set(xscale="log", xlabel="Seconds", xlim=(min(own) / 2, 5 * max(theirs)),
             ylim=(len(rows) - 0.4, -0.6))
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(loc="lower left", frameon=False)
    figure.savefig(CHART, dpi=100)


def overview():
    table("Beside the peers", "Task", "System", "Ours, s", "Peer", "Its time, s", "Peer / ours")
    rows = []
    for task, name, own, program, theirs in comparisons():
        rows.append((task, name, own, program, theirs))
        row(*rows[-1], theirs / own)
    draw(rows)
    table("Beyond the peers", "System", "Valuation", "Maximal cells", "Ours, s", "Peak, MiB")
    group = {"symmetry": varieties.symmetries("grassmannian-3-7")}
    for name, valuation, more in (("grassmannian-3-7", None, group),
                                  ("grassmannian-3-7", None, {**group, "assume_prime": True}),
                                  ("forms-4-4.4", 2, {}), ("forms-6-2.2.2", 2, {}),
                                  ("forms-4-3.3", "t", {})):
        figures = whole("tropical_variety", name, valuation, **more)
        assert figures["f_vector"] == varieties.KNOWN.get(name, figures["f_vector"])
        row(", ".join([name, *more]), valuation or "trivial", figures["f_vector"][-1],
            figures["seconds"], figures["peak"])
