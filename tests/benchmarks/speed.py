"""The speed and memory targets for bases over Q."""

import statistics

import peers
from report import ours, row, table

FLOOR = ["katsura-8-h-p2-w0", "katsura-9-h-p2-w0", "katsura-9-a-p3-w0", "katsura-9-a-p2-w1",
         "cyclic-7-h-p2-w0", "cyclic-7-a-p2-w1", "dense-6-h-p2-w0"]
KATSURA_10, KATSURA_11 = "katsura-10-h-p2-w0", "katsura-11-h-p2-w0"


def against_tropical_peers(title, families):
    table(title, "System", "Ours, s", "Singular, s", "gfan, s", "Tate, s", "Best peer / ours",
          "At least 100")
    for name in (f"{family}-h-p2-w0" for family in families):
        seconds = ours("basis", name=name, threads=2)["seconds"]
        limit = max(5.0, 105 * seconds)
        times = [peer(name, limit) for peer in (peers.markwig_ren, peers.gfan, peers.tate)]
        best = min([t for t in times if t is not None] + [limit])
        row(name, seconds, *[f">{limit:.0f}" if t is None else t for t in times],
            f"{'>' * (best == limit)}{best / seconds:.0f}",
            best / seconds >= 100 if best > 0.5 else "peer under 0.5 s")


def tropical_peers():
    against_tropical_peers("Tropical peers", [
        "katsura-4", "katsura-5", "katsura-6", "katsura-7", "cyclic-5", "cyclic-6", "dense-4"])


def tropical_peers_large():
    against_tropical_peers("Tropical peers, large systems",
                           ["katsura-8", "dense-6", "katsura-9", "cyclic-7"])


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
