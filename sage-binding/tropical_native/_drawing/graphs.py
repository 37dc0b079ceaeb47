"""A complex in more than three dimensions as its graph, and metric graphs."""

from __future__ import annotations

import collections
import itertools
from typing import Any, NamedTuple, Sequence

from ..errors import LimitError
from .layout import layout
from .scene import Mark, Scene, Shape, Style

_MOST_NODES = 1000


class Graph(NamedTuple):
    """It may have loops and multiple edges."""

    vertices: Sequence[Any]
    """The names of the first nodes. Any others are the ends of legs."""
    edges: Sequence[tuple[int, int, int, Any]]
    """Each with its multiplicity, and the length that is to be written on it or None."""


def graph_of(shape: Shape) -> Graph:
    """A fan of surfaces shows its link."""
    count = len(shape.vertices)
    if count == 1 and any(d == 2 for d, _, _ in shape.cells):
        return Graph(range(len(shape.rays)), [(members[1] - 1, members[2] - 1, weight, None)
                                              for d, members, weight in shape.cells if d == 2])
    # Parallel legs share a ray, but each needs an end of its own.
    ends = itertools.count(count)
    return Graph(range(count), [(a, b if b < count else next(ends), weight,
                                 shape.lengths.get((a, b)))
                                for d, (a, *others), weight in shape.cells if d == 1
                                for b in others])


def graph_scene(graph: Graph, style: Style) -> Scene:
    # A loop or a multiple edge bends around further nodes.
    fresh = itertools.count(max([len(graph.vertices), *(b + 1 for _, b, _, _ in graph.edges)]))
    repeats = collections.Counter(frozenset(edge[:2]) for edge in graph.edges)
    paths = [[a, *itertools.islice(fresh, 3 if a == b else repeats[frozenset((a, b))] > 1), b]
             for a, b, _, _ in graph.edges]
    if (nodes := next(fresh)) > _MOST_NODES:
        raise LimitError(f"The graph has more than {_MOST_NODES} nodes. Draw a star or an image.")
    spots = layout(nodes, [pair for path in paths for pair in zip(path, path[1:])])
    places = [(spot.real, spot.imag) for spot in spots]
    marks = [Mark("point", places[:len(graph.vertices)], style.color, 30)]
    for path, (_, _, weight, length) in zip(paths, graph.edges):
        curve = _rounded([spots[i] for i in path])
        middle = (curve[len(curve) // 2] + curve[(len(curve) - 1) // 2]) / 2
        marks += [style.edge([(spot.real, spot.imag) for spot in curve], weight),
                  *style.multiplicity((middle.real, middle.imag), weight),
                  *style.note((middle.real, middle.imag), length)]
    for place, name in zip(places[:len(graph.vertices)], style.names):
        marks += style.note(place, name)
    return Scene(marks)


def _rounded(path: list[complex]) -> list[complex]:
    """Chaikin's cutting of corners, which keeps the ends."""
    for _ in range(4 * (len(path) > 2)):
        cuts = [a + (b - a) * share for a, b in zip(path, path[1:]) for share in (0.25, 0.75)]
        path = [path[0], *cuts[1:-1], path[-1]]
    return path
