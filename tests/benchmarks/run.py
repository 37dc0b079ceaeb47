"""Runs the named sets of the benchmark, or the quick ones. docs/benchmarks.md explains them."""

import sys

import speed

QUICK = {"peers": speed.tropical_peers, "floor": speed.floor}
LONG = {"peers-large": speed.tropical_peers_large}

if __name__ == "__main__":
    sets = {**QUICK, **LONG}
    chosen = list(sets) if sys.argv[1:] == ["all"] else sys.argv[1:] or list(QUICK)
    if unknown := [name for name in chosen if name not in sets]:
        sys.exit(f"Unknown set {unknown[0]}. Choose from: all, {', '.join(sets)}.")
    for name in chosen:
        sets[name]()
