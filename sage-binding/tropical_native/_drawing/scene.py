"""What is to be drawn, and the marks that it becomes."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, NamedTuple, Sequence

Row = Sequence[Fraction]
Box = list[tuple[Fraction, Fraction]]
Place = tuple[float, ...]


class Shape(NamedTuple):
    """A complex up to dimension 2 modulo its lines, or some points."""

    names: Sequence[str]
    lines: Sequence[Row]
    vertices: Sequence[Row]
    rays: Sequence[Row]
    cells: Sequence[tuple[int, Sequence[int], int]]
    """Each with that dimension, its members, and its multiplicity or 0."""
    slice_map: Sequence[Row] = ()
    """The rows of the projection along the lines. Each starts at the coordinate that it keeps."""
    is_dual: bool = False
    """Whether it lives among the exponents, and so needs a frame of its own."""


class Mark(NamedTuple):
    kind: str
    """One of point, line, face, label for a multiplicity, and text."""
    places: Sequence[Place]
    color: Any
    size: float = 1
    """For text, its angle."""
    text: str = ""


class Scene(NamedTuple):
    marks: list[Mark]
    box: list[tuple[float, float]] | None = None
    """Without one there is no frame."""
    names: Sequence[str] = ()
    note: str = ""

    @property
    def is_to_scale(self) -> bool:
        """Whether both axes have one unit, so that slopes are true."""
        sides = [high - low for low, high in self.box or [(0, 1)]]
        return max(sides) <= 4 * min(sides)
