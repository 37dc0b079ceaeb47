"""The speed and memory targets for bases over Q."""

import statistics
from concurrent.futures import ThreadPoolExecutor

import peers
from report import ours, row, table

FLOOR = ["katsura-8-h-p2-w0", "katsura-9-h-p2-w0", "katsura-9-a-p3-w0", "katsura-9-a-p2-w1",
         "cyclic-7-h-p2-w0", "cyclic-7-a-p2-w1", "dense-6-h-p2-w0"]
KATSURA_10, KATSURA_11 = "katsura-10-h-p2-w0", "katsura-11-h-p2-w0"


def against_tropical_peers(title, families, side_by_side=1):
    table(title, "System", "Ours, s", "Singular, s", "gfan, s", "Tate, s", "Best peer / ours",
          "At least 100")
    names = [f"{family}-h-p2-w0" for family in families]
    own = [ours("basis", name=name, threads=2)["seconds"] for name in names]
    limits = [max(5.0, 105 * seconds) for seconds in own]
    with ThreadPoolExecutor(side_by_side) as pool:
        runs = [[pool.submit(peer, name, limit)
                 for peer in (peers.markwig_ren, peers.gfan, peers.tate)]
                for name, limit in zip(names, limits)]
    for name, seconds, limit, futures in zip(names, own, limits, runs):
        times = [future.result() for future in futures]
        best = min([t for t in times if t is not None] + [limit])
        row(name, seconds, *[f">{limit:.0f}" if t is None else t for t in times],
            f"{'>' * (best == limit)}{best / seconds:.0f}",
            best / seconds >= 100 if best > 0.5 else "peer under 0.5 s")


def tropical_peers():
    against_tropical_peers("Tropical peers", [
        "katsura-4", "katsura-5", "katsura-6", "katsura-7", "cyclic-5", "cyclic-6", "dense-4"])


def tropical_peers_large():
    # Each peer uses one core.
    against_tropical_peers("Tropical peers, large systems",
                           ["katsura-8", "dense-6", "katsura-9", "cyclic-7"], side_by_side=2)


def floor():
    table("The classical floor", "System", "Ours, s", "Giac, s", "Ratio", "At most 10",
          "Answer, MB", "Peak, MiB", "Memory target")
    ratios = []
    for name in FLOOR:
        figures, giac = ours("basis", name=name, threads=2), peers.giac(name)
        ratios.append(figures["seconds"] / giac)
        row(name, figures["seconds"], giac, ratios[-1], ratios[-1] <= 10, figures["megabytes"],
            figures["peak"], figures["peak"] <= 200 + 10 * figures["megabytes"] / 1.048576)
    mean = statistics.geometric_mean(ratios)
    row("geometric mean (at most 3)", "", "", mean, mean <= 3, "", "", "")


def within_giac(title, rival, factor, requests):
    """Rows whose target is a multiple of Giac's time on another system."""
    giac = peers.giac(rival)
    table(f"{title} (target: at most {factor} times Giac's {giac:.3g} s on {rival})",
          "System", "Ours, s", "Ratio", "Target", "Peak, MiB")
    for request in requests:
        figures = ours(**request)
        row(request["name"], figures["seconds"], figures["seconds"] / giac,
            figures["seconds"] <= factor * giac and figures["peak"] <= 4096, figures["peak"])


def bases(*names, **more):
    return [{"task": "basis", "name": name, "threads": 2, **more} for name in names]


def phases():
    names = ["classical basis", "normal forms", "leading monomials", "coefficients", "check"]
    table("Seconds by phase; phases that overlap are each counted in full", "System", *names)
    for name in FLOOR:
        spent = ours("basis", name=name, threads=2)["stats"]["phases"]
        row(name, *[float(spent.get(phase, 0)) for phase in names])


def skewed():
    within_giac("Skewed weights", KATSURA_10, 1, bases(
        "katsura-8-h-p2-w1", "cyclic-6-h-p2-w1", "dense-5-h-p2-w1", "katsura-7-h-p3-w2"))


def unlisted():
    table("Other primes, weights and orders", "System", "Change", "Ours, s", "Giac, s", "Ratio")
    for name, more in (("katsura-9-h-p5-w0", {}), ("katsura-9-a-p7-w2", {}),
                       ("cyclic-7-a-p3-w0", {}), ("dense-6-h-p65519-w1", {}),
                       ("katsura-8-a-p3-w0", {"tiebreak": "lex"}),
                       ("katsura-8-a-p2-w0", {"variables": [f"x{7 - i}" for i in range(8)]})):
        seconds, giac = ours("basis", name=name, threads=2, **more)["seconds"], peers.giac(name)
        change = "variables reversed" if "variables" in more else more.get("tiebreak", "")
        row(name, change, seconds, giac, seconds / giac)


def threads():
    table("Threads", "System", "One, s", "Two, s", "Gain", "At least 1.6", "Stolen time")
    for name in FLOOR:
        figures = ours("threads", name=name)
        one, two = figures["seconds"]
        row(name, one, two, one / two, one / two >= 1.6 if one > 1 else "under 1 s",
            f"{figures['stolen']:.0%}")


def small_calls():
    figures = ours("sweep", name="dense-3-a-p2-w0", count=1000)
    table("Small calls: 1,000 weights, in ms for each basis", "groebner_bases",
          "groebner_basis each time", "Sage's classical basis", "A sweep beats Sage",
          "One call does")
    row(figures["sweep"], figures["single"], figures["sage"], figures["sweep"] < figures["sage"],
        figures["single"] <= figures["sage"])


def no_coefficients():
    table("No coefficients", "System", "Function", "Ours, s", "Giac, s", "Ratio", "At most 3",
          "Peak, MiB")
    for name in (KATSURA_10, KATSURA_11):
        giac = peers.giac(name)
        for task in ("leading_monomials", "initial_ideal"):
            limit = max(60, 4 * giac)
            figures = ours(task, name=name, timeout=limit) or {}
            seconds = figures.get("seconds")
            row(name, task, seconds or f">{limit:.0f}", giac,
                seconds / giac if seconds else f">{limit / giac:.0f}",
                bool(seconds and seconds <= 3 * giac), figures.get("peak", ""))


def reach():
    within_giac("Reach", KATSURA_11, 10, bases(KATSURA_10, "cyclic-8-a-p2-w0"))
    table("Growth", "System", "Seconds", "Peak, MiB", "Answer, MB", "Seconds per MB")
    for name in (f"katsura-{n}-h-p2-w0" for n in range(7, 11)):
        figures = ours("basis", name=name, threads=2)
        row(name, figures["seconds"], figures["peak"], figures["megabytes"],
            figures["seconds"] / figures["megabytes"])


def proof():
    table("The cost of proof=True", "System", "Checked, s", "Proved, s")
    for name in ("katsura-7-h-p2-w0", "katsura-8-h-p2-w0", "cyclic-6-h-p2-w0", "dense-6-h-p2-w0"):
        row(name, ours("basis", name=name, threads=2)["seconds"],
            ours("basis", name=name, threads=2, proof=True)["seconds"])
