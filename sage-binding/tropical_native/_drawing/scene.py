"""What is to be drawn, and the marks that it becomes."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, Mapping, NamedTuple, Sequence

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
    lengths: Mapping[tuple[int, ...], Fraction] = {}
    """To be written on some edges, by their members."""


class Style(NamedTuple):
    color: Any
    thickness: float = 1
    """A factor for the widths of lines."""
    linestyle: str = "solid"
    multiplicities: bool = True
    """Whether those other than 1 are written."""
    names: Sequence[str] = ()
    """To be written at the vertices."""

    def edge(self, places: Sequence[Place], weight: int) -> Mark:
        width = (0.6 + min(abs(weight), 6) ** 0.7) * self.thickness
        return Mark("line", places, self.color, width, linestyle=self.linestyle)

    def multiplicity(self, place: Place, weight: int) -> list[Mark]:
        is_written = self.multiplicities and weight not in (0, 1)
        return [Mark("label", [place], self.color, text=str(weight))] * is_written

    def note(self, place: Place, text: object) -> list[Mark]:
        return [] if text in (None, "") else [Mark("note", [place], self.color, text=str(text))]


class Mark(NamedTuple):
    kind: str
    """One of point, line, face, label for a multiplicity, note beside a place, and text."""
    places: Sequence[Place]
    color: Any
    size: float = 1
    """For text, its angle."""
    text: str = ""
    linestyle: str = "solid"


class Scene(NamedTuple):
    marks: list[Mark]
    box: list[tuple[float, float]] | None = None
    """Without one there is no frame."""
    names: Sequence[str] = ()
    note: str = ""
    ticks: Sequence[Sequence[float]] = ()
    """For each axis, where they must be whole numbers."""

    @property
    def is_to_scale(self) -> bool:
        """Whether both axes have one unit, so that slopes are true."""
        sides = [high - low for low, high in self.box or [(0, 1)]]
        return max(sides) <= 4 * min(sides)

    @property
    def extent(self) -> list[tuple[float, float]]:
        places = [place for mark in self.marks for place in mark.places]
        return self.box or [(min(column), max(column)) for column in zip(*places)]
