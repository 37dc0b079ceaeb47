"""Runs measurements and prints them as Markdown tables."""

import functools
import json
import os
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent


def ours(task, **request):
    """The figures of one task of measure.py. A wrong result ends the benchmark."""
    return _measured(json.dumps({"task": task, **request}))


@functools.cache
def _measured(request):
    path = os.pathsep.join([os.environ.get("PYTHONPATH", ""), str(HERE.parent / "sage")])
    done = subprocess.run([sys.executable, HERE / "measure.py"], input=request, text=True,
                          capture_output=True, env={**os.environ, "PYTHONPATH": path})
    if done.returncode:
        sys.exit(f"{request} failed:\n{done.stderr[-2000:]}")
    return json.loads(done.stdout.splitlines()[-1])


def cell(value):
    if isinstance(value, bool):
        return "met" if value else "**missed**"
    if isinstance(value, float):
        return f"{value:.3g}" if value < 100 else f"{value:.0f}"
    return str(value)


def row(*values):
    print("| " + " | ".join(map(cell, values)) + " |", flush=True)


def table(title, *columns):
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))
