"""The first build, of the last commit."""

import resource
import subprocess
import tempfile
import time
from pathlib import Path

from polyhedral import in_gfan
from report import row, table

ROOT = Path(__file__).parents[2]


def processor_seconds():
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def first_build():
    y = in_gfan("cyclic-12")[0]
    table(f"In a fresh clone; Y is {y:.3g} s", "Command", "Seconds", "Processor seconds", "In Y",
          "Target")
    for command, target in (("demo", 30), ("build", None)):
        with tempfile.TemporaryDirectory() as clone:
            subprocess.run(["git", "clone", "--quiet", ROOT, clone], check=True)
            start, before = time.perf_counter(), processor_seconds()
            subprocess.run([Path(clone, "build.sh"), command], check=True, capture_output=True)
            used = processor_seconds() - before
            row(command, time.perf_counter() - start, used, used / y,
                "" if target is None else used <= target * y)
