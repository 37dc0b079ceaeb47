"""Pictures."""

from __future__ import annotations

import itertools
import math
from typing import Any, Mapping, Sequence

from ._dialects.arguments import fractions_of, truth
from ._dialects.kinds import is_ring, is_sage
from ._dialects.rings import text_ring, unnamed
from ._dialects.sage_parts import graphics
from ._drawing.graphs import Graph
from ._drawing.panels import picture
from ._drawing.scene import Shape
from .basis import GroebnerBasis
from .complex import Complex
from .errors import InputError, LimitError

_LEAD, _STANDARD, _IDEAL = "#c0392b", "#1f5fa8", "#f6dcd9"
_FACES = ("#8fb4de", "#5c8fc9", "#dbe8f6")
_MOST_BOXES = 20_000


def plot(*things: Any, box: Any = None, color: Any = None, three_d: bool = False,
         labels: Any = None, edge_lengths: bool = False, thickness: Any = 1,
         linestyle: Any = "solid", **options: Any) -> Any:
    """Draw complexes and tropical points in one frame, each in its own colour.

    A dual subdivision or a skeleton gets a frame beside it. Multiplicities other than 1 are
    written on their cells.

    - ``box`` -- a ``(low, high)`` for each axis. The default leaves out vertices that are very far
    - ``color``, ``thickness``, ``linestyle`` -- one for all, or a list. The thickness is a factor,
      and lines are ``"solid"``, ``"dashed"``, ``"dotted"`` or ``"dashdot"``
    - ``labels`` -- ``True`` adds the coordinates of the vertices, and a list or dict gives texts
      for those of the first thing. ``False`` omits the multiplicities
    - ``edge_lengths`` -- write the lattice lengths beside the bounded edges of curves
    - ``three_d`` -- an object that can be turned, in place of a projection
    - ``backend`` -- ``"sage"``, ``"matplotlib"`` or ``"tikz"`` (default: Sage, if it is there)

    Other options are those of Sage's ``show``, or of matplotlib's ``Figure``.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: lines = [tn.tropical_variety([f], valuation=2) for f in (x + y + 1, x + 4*y + 8)]
        sage: tn.plot(*lines, tn.stable_intersection(*lines))
        Graphics object consisting of ... graphics primitives
    """
    if len(things) == 1 and isinstance(things[0], (list, tuple)) and not _is_graph(things[0]):
        things = tuple(things[0])
    if not things or not all(isinstance(t, (Complex, Mapping)) or _is_graph(t) for t in things):
        raise InputError("plot takes complexes, skeleta, and points as tropical_points gives them.")
    named = next((t._dialect.ring.variables for t in things if isinstance(t, Complex)), None)
    has_lengths = truth(edge_lengths, "edge_lengths")
    shown = [t for t in things if not _is_empty(t)] or things[:1]
    # Beside other things, one that is no curve has no lengths.
    shapes: list[Any] = [
        t._shape(has_lengths and (len(shown) == 1 or t.dimension() <= len(t.lineality()) + 1))
        if isinstance(t, Complex) else _graph(t, has_lengths) if _is_graph(t)
        else _points(t, named) for t in shown]
    color, thickness, linestyle = (
        [value for t, value in zip(things, itertools.cycle(given)) if any(t is s for s in shown)]
        if isinstance(given, list) else given for given in (color, thickness, linestyle))
    return picture(shapes, box, color, three_d, options, labels, thickness, linestyle)


def _is_empty(thing: Any) -> bool:
    return thing.dimension() < 0 if isinstance(thing, Complex) else _is_graph(thing) and not thing


def _is_graph(thing: Any) -> bool:
    """Sage's, or a list of labelled edges."""
    return is_sage(thing, "Graph") or isinstance(thing, list) and all(
        isinstance(edge, tuple) and len(edge) == 3 for edge in thing)


def _graph(graph: Any, has_lengths: bool) -> Graph:
    edges = graph if isinstance(graph, list) else list(graph.edges(sort=False))
    vertices = sorted({end for edge in edges for end in edge[:2]}) if isinstance(graph, list) \
        else list(graph.vertices(sort=True))
    if not vertices:
        raise InputError("The graph is empty, so there is nothing to draw.")
    return Graph(vertices, [(vertices.index(a), vertices.index(b), 1,
                             length if has_lengths else None) for a, b, length in edges])


def _points(points: Mapping[Any, int], names: Sequence[str] | None) -> Shape:
    vertices = [fractions_of(point, "A point") for point in points]
    length = len(vertices[0]) if vertices else len(names or "xy")
    if any(len(vertex) != length for vertex in vertices):
        raise InputError("All points need the same number of coordinates.")
    names = names if names and len(names) == length else unnamed(length)
    return Shape(names, (), vertices, (),
                 [(0, [i], int(weight)) for i, weight in enumerate(points.values())])


def plot_staircase(basis: GroebnerBasis) -> Any:
    """Draw the staircase of a basis in two or three variables.

    Standard monomials are blue, and the leading monomials of the basis are red.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: tn.plot_staircase(tn.groebner_basis([2*x^2 + y^2, x*y], valuation=2))
        Graphics object consisting of ... graphics primitives
    """
    if not isinstance(basis, GroebnerBasis) or len(basis._dialect.ring.variables) not in (2, 3):
        raise InputError("A staircase can be drawn for a basis in two or three variables.")
    basis._require_complete("its staircase")
    names = basis._dialect.ring.variables
    leads = [next(iter(terms)) for terms in basis._elements.raw]
    sides = [max((m[i] for m in leads), default=1) + 2 for i in range(len(names))]
    if math.prod(sides) > _MOST_BOXES:
        raise LimitError(f"The staircase spans more than {_MOST_BOXES} monomials.")
    standard = [e for e in itertools.product(*map(range, sides))
                if not any(all(a <= b for a, b in zip(m, e)) for m in leads)]
    return (_flat if len(names) == 2 else _solid)(names, leads, standard, sides)


def _flat(names: Sequence[str], leads: list[Any], standard: list[Any], sides: list[int]) -> Any:
    sage, (right, top) = graphics(), (side - 0.5 for side in sides)
    drawn = sage.point2d(standard, size=45, color=_STANDARD, zorder=3)
    for a, b in leads:
        drawn += sage.polygon2d([(a, b), (right, b), (right, top), (a, top)], color=_IDEAL)
    drawn += sage.point2d(leads, size=70, color=_LEAD, zorder=3,
                          ticks=[1 + side // 12 for side in sides])
    drawn.axes_labels(list(names))
    drawn.set_aspect_ratio(1)
    return drawn


def _solid(names: Sequence[str], leads: list[Any], standard: list[Any], sides: list[int]) -> Any:
    """One cube for each standard monomial, in isometric projection, so any viewer can show it."""
    def place(point: Sequence[float]) -> tuple[float, float]:
        return 0.866 * (point[1] - point[0]), point[2] - (point[0] + point[1]) / 2

    sage, cubes = graphics(), set(standard)
    drawn = sage.point2d([place(m) for m in leads], size=60, color=_LEAD, zorder=3)
    for axis, name in enumerate(names):
        def along(length: float, start: Sequence[float] = (0, 0, 0)) -> tuple[float, ...]:
            return tuple(c + length * (i == axis) for i, c in enumerate(start))

        drawn += sage.line2d([(0, 0), place(along(sides[axis] + 0.4))], color="gray", zorder=0)
        drawn += sage.text(name, place(along(sides[axis] + 0.8)), color="black", fontsize=13)
        for face in (along(1, cube) for cube in standard if along(1, cube) not in cubes):
            corners = [[c + (*step[:axis], 0, *step[axis:])[i] for i, c in enumerate(face)]
                       for step in ((0, 0), (0, 1), (1, 1), (1, 0))]
            drawn += sage.polygon2d([place(c) for c in corners], color=_FACES[axis],
                                    edgecolor=_STANDARD, thickness=0.6)
    drawn.axes(False)
    drawn.set_aspect_ratio(1)
    return drawn


def plot_tropical_points(points: Mapping[Any, int], coordinates: Sequence[int] = (0, 1),
                         variables: Any = None) -> Any:
    """Draw the result of :func:`tropical_points` in two coordinates, with multiplicities.

    The axes are named after ``variables``: names, or a Sage ring.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: tn.plot_tropical_points({(1/2, 5/2): 2, (0, 1): 1})
        Graphics object consisting of ... graphics primitives
    """
    if not isinstance(points, Mapping):
        raise InputError("points must map valuations to multiplicities, as tropical_points does.")
    shown: dict[tuple[Any, ...], int] = {}
    for point, multiplicity in points.items():
        if len(coordinates) != 2 or not all(0 <= i < len(point) for i in coordinates):
            raise InputError(f"coordinates must name two of the points' {len(point)} coordinates.")
        place = tuple(point[i] for i in coordinates)
        shown[place] = shown.get(place, 0) + multiplicity
    names = [f"coordinate {i}" for i in coordinates]
    if variables is not None:
        given = text_ring(variables.gens() if is_ring(variables) else variables, None).variables
        if any(len(point) != len(given) for point in points) or max(coordinates) >= len(given):
            raise InputError(f"The points do not have the {len(given)} coordinates of variables.")
        names = [given[i] for i in coordinates]
    return picture([_points(shown, [f"valuation of {name}" for name in names])], None, None, False,
                   {})
