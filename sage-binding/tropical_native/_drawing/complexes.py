"""Complexes and points in up to three dimensions, clipped to one common box."""

from __future__ import annotations

import itertools
import math
import operator
import statistics
from fractions import Fraction
from typing import Sequence

from .._native.complexes import dual_cone
from ..errors import InputError
from .scene import Box, Mark, Place, Row, Scene, Shape, Style

_FRAME, _UNUSED = "#b0b0b0", "#707070"
# The rows give a point's place to the right and upwards. No small lattice direction is lost.
_VIEW = ((-0.44, 0.9, 0.0), (-0.32, -0.16, 0.93))
_FAR = 15
"""A vertex is left outside if it lies so many times as far out as most others."""
_MOST_LATTICE_POINTS = 10_000


def flattened(shapes: Sequence[Shape]) -> list[Shape]:
    """Modulo the lineality space, if all have the same. Otherwise each line becomes two rays."""
    def modulo(shape: Shape) -> Shape:
        def project(row: Row) -> Row:
            image = [sum(map(operator.mul, form, row), Fraction(0))
                     for form in shape.slice_map] if shape.lines else row
            return [*image, *[Fraction(0)] * (2 - len(image))]

        kept = [form.index(1) for form in shape.slice_map] if shape.lines else range(
            len(shape.names))
        return shape._replace(names=[shape.names[i] for i in kept], lines=(),
                              vertices=[*map(project, shape.vertices)],
                              rays=[*map(project, shape.rays)])

    def widened(shape: Shape) -> Shape:
        ends = [[sign * entry for entry in line] for line in shape.lines for sign in (1, -1)]
        first = len(shape.vertices) + len(shape.rays)
        cells = [(d + len(shape.lines), [*members, *range(first, first + len(ends))], weight)
                 for d, members, weight in shape.cells if d + len(shape.lines) <= 2]
        return shape._replace(lines=(), rays=[*shape.rays, *ends], cells=cells)

    shared = all(shape.lines == shapes[0].lines for shape in shapes)
    return [modulo(shape if shared else widened(shape)) for shape in shapes]


def _near(vertices: list[Row]) -> list[Row]:
    """Without the few that are so far out that they would shrink the rest to a dot."""
    middle = [statistics.median_low(column) for column in zip(*vertices)]
    ranked = sorted((max(abs(a - b) for a, b in zip(v, middle)), list(v)) for v in vertices)
    for k in range(max(2, math.ceil(2 * len(ranked) / 3)), len(ranked)):
        if 0 < _FAR * ranked[k - 1][0] < ranked[k][0]:
            return [v for _, v in ranked[:k]]
    return vertices


def _box(shapes: Sequence[Shape]) -> Box:
    vertices = [v for shape in shapes for v in shape.vertices] or [[Fraction(0)] * 2]
    has_edges = any(d for shape in shapes for d, _, _ in shape.cells)
    ranges = [(min(c), max(c)) for c in zip(*(_near(vertices) if has_edges else vertices))]
    size = max(high - low for low, high in ranges) or Fraction(3)
    share = 3 if any(shape.rays for shape in shapes) else 8
    # Points alone have no slopes to keep, so each axis fits its own range.
    margins = [(size if has_edges else high - low or size) / share for low, high in ranges]
    return [_rounded(low - margin, high + margin, margin)
            for (low, high), margin in zip(ranges, margins)]


def _rounded(low: Fraction, high: Fraction, margin: Fraction) -> tuple[Fraction, Fraction]:
    """Outwards, to numbers with few digits."""
    digits = math.floor(math.log10(margin.numerator) - math.log10(margin.denominator) + 1e-9)
    step = Fraction(10) ** digits
    return math.floor(low / step) * step, math.ceil(high / step) * step


def _is_in(point: Row, box: Box) -> bool:
    return all(low <= entry <= high for entry, (low, high) in zip(point, box))


def _clipped(vertices: list[Row], rays: list[Row], box: Box) -> list[Row]:
    """The corners of the cell's part in the box."""
    if not rays and all(_is_in(vertex, box) for vertex in vertices):
        return vertices
    n = len(box)
    walls = dual_cone([*((0, 1, *v) for v in vertices), *((0, 0, *r) for r in rays)], n + 2)
    for i, (low, high) in enumerate(box):
        unit = [Fraction(i == j) for j in range(n)]
        walls += [[Fraction(0), -low, *unit], [Fraction(0), high, *(-entry for entry in unit)]]
    return [[entry / row[1] for entry in row[2:]] for row in dual_cone(walls, n + 2)]


def _centre(places: Sequence[Place]) -> Place:
    return tuple(sum(column) / len(places) for column in zip(*places))


def _in_turn(corners: list[Place]) -> list[Place]:
    """Those of a polygon, around its centre in the coordinate plane where it is largest."""
    centre = _centre(corners)
    spokes = [[a - b for a, b in zip(corner, centre)] for corner in corners]
    i, j = max(itertools.combinations(range(len(centre)), 2), key=lambda plane: max(
        abs(spokes[0][plane[0]] * s[plane[1]] - spokes[0][plane[1]] * s[plane[0]]) for s in spokes))
    return sorted(corners, key=lambda c: math.atan2(c[j] - centre[j], c[i] - centre[i]))


def _marks(shape: Shape, style: Style, box: Box) -> list[Mark]:
    marks, count = [], len(shape.vertices)
    for dimension, members, weight in shape.cells:
        corners = [tuple(map(float, corner)) for corner in _clipped(
            [shape.vertices[i] for i in members if i < count],
            [shape.rays[i - count] for i in members if i >= count], box)]
        if len(corners) <= dimension:
            continue
        marks.append(Mark("face", _in_turn(corners), style.color) if dimension == 2
                     else style.edge(corners, weight) if dimension == 1
                     else Mark("point", corners, style.color,
                               46 if weight or shape.is_dual else 12))
        marks += style.multiplicity(_centre(corners), weight)
        marks += style.note(_centre(corners), shape.lengths.get(tuple(members)))
    for vertex, name in zip(shape.vertices, style.names):
        marks += style.note(tuple(map(float, vertex)), name) * _is_in(vertex, box)
    unused = _lattice_points(shape, box) if shape.is_dual else []
    return marks + [Mark("point", unused, _UNUSED, 22)] * bool(unused)


def _lattice_points(shape: Shape, box: Box) -> list[Place]:
    """Those of a subdivided polytope that are no vertices, unless they are too many to see."""
    sides = [range(math.ceil(max(low, min(c))), math.floor(min(high, max(c))) + 1)
             for c, (low, high) in zip(zip(*shape.vertices), box)]
    if math.prod(side.stop - side.start for side in sides) > _MOST_LATTICE_POINTS:
        return []
    walls = dual_cone([(0, 1, *v) for v in shape.vertices], len(box) + 2)
    used = {tuple(vertex) for vertex in shape.vertices}

    def is_inside(point: Sequence[int]) -> bool:
        values = ((wall[0], wall[1] + sum(map(operator.mul, wall[2:], point))) for wall in walls)
        return all(value == 0 if is_equation else value >= 0 for is_equation, value in values)

    return [tuple(map(float, point)) for point in itertools.product(*sides)
            if tuple(map(Fraction, point)) not in used and is_inside(point)]


def _whole_ticks(low: Fraction, high: Fraction) -> range:
    step = next(k * 10 ** e for e in itertools.count() for k in (1, 2, 5)
                if high - low <= 12 * k * 10 ** e)
    return range(math.ceil(low / step) * step, math.floor(high) + 1, step)


def scene_of(shapes: Sequence[Shape], styles: Sequence[Style], box: Box | None) -> Scene:
    """For shapes that are flattened."""
    names, length = shapes[0].names, max(2, len(shapes[0].names))
    if box is not None and len(box) not in (len(names), length):
        raise InputError(f"box needs a (low, high) for each of the axes {', '.join(names)}.")
    frame = [*box, (Fraction(-1), Fraction(1))][:length] if box else _box(shapes)
    hidden = sum(not _is_in(v, frame) for shape in shapes for v in shape.vertices) * (box is None)
    return Scene([mark for shape, style in zip(shapes, styles)
                  for mark in _marks(shape, style, frame)],
                 [(float(low), float(high)) for low, high in frame], [*names, "", ""][:length],
                 f"Vertices outside the frame: {hidden}" if hidden else "",
                 [_whole_ticks(*side) for side in frame] if shapes[0].is_dual else ())


def projected(scene: Scene) -> Scene:
    """Space on paper, within the edges of its box."""
    def place(point: Sequence[float]) -> Place:
        return tuple(sum(a * b for a, b in zip(row, point)) for row in _VIEW)

    box = scene.box or []
    marks = [mark._replace(places=[*map(place, mark.places)]) for mark in scene.marks]
    for corner, axis in itertools.product(itertools.product(*box), range(3)):
        if corner[axis] == box[axis][0]:
            end = [box[i][1] if i == axis else c for i, c in enumerate(corner)]
            marks.insert(0, Mark("line", [place(corner), place(end)], _FRAME, 0.6))
    # Each axis is named, with its range, beside an edge of the outline.
    size = max(high - low for low, high in box) / 14
    for axis, sides, (dx, dy), angle in ((0, (0, 1, 0), (1.6, -0.8), 36),
                                         (1, (1, 0, 0), (0, -1), -10),
                                         (2, (1, 0, 0), (-0.7, 0), 90)):
        x, y = place([sum(box[i]) / 2 if i == axis else box[i][sides[i]] for i in range(3)])
        marks.append(Mark("text", [(x + dx * size, y + dy * size)], "black", angle,
                          f"{scene.names[axis]} from {box[axis][0]:.3g} to {box[axis][1]:.3g}"))
    return Scene(marks, note=scene.note)
