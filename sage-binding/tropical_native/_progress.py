"""Progress reports, and the bar that shows them."""

from __future__ import annotations

import sys
from typing import NamedTuple


class Progress(NamedTuple):
    """A report says how far a phase has come. ``total`` is 0 when it is not known.

    ``done`` is then a degree, or in the phase ``"cells"`` a number of orbits. In the phase
    ``"prevariety"`` both count nodes of the search, and ``total`` is an estimate.
    """

    phase: str
    done: int
    total: int
    seconds: float


def has_audience() -> bool:
    """Whether standard error is a terminal or a notebook."""
    try:
        return type(sys.stderr).__module__.startswith("ipykernel") or sys.stderr.isatty()
    except (AttributeError, ValueError):
        return False


class Bar:
    """One line on standard error, which appears after a delay and is wiped at the end."""

    WIDTH = 20

    def __init__(self, delay: float) -> None:
        self._due = delay
        self._length = 0

    def __call__(self, progress: Progress) -> None:
        if progress.seconds < self._due:
            return
        self._due = progress.seconds + 0.2
        if progress.total:
            filled = "#" * (self.WIDTH * progress.done // progress.total)
            detail = f"{progress.done}/{progress.total}"
            if progress.phase == "prevariety":
                detail = f"about {100 * progress.done / progress.total:.3g}%"
        else:
            filled = " " * (int(5 * progress.seconds) % (self.WIDTH - 2)) + "###"
            unit = "" if progress.phase in ("cells", "prevariety") else "degree "
            detail = f"{unit}{progress.done}" if progress.done else ""
        self._show(f"[{filled:{self.WIDTH}}] {progress.seconds:.0f} s  {progress.phase} {detail}")

    def close(self) -> None:
        if self._length:
            self._show("")
            sys.stderr.write("\r")

    def _show(self, line: str) -> None:
        sys.stderr.write("\r" + line.ljust(self._length))
        sys.stderr.flush()
        self._length = len(line)
