"""Which frames a picture has, and who draws them."""

from __future__ import annotations

import itertools
import math
from fractions import Fraction
from typing import Any, Mapping, Sequence

from .._dialects.kinds import entries_of
from ..errors import InputError, MissingSageError
from .backends import in_matplotlib, in_sage
from .complexes import flattened, projected, scene_of
from .graphs import Graph, graph_of, graph_scene
from .labels import with_labels_apart
from .scene import Box, Scene, Shape, Style
from .tikz import in_tikz

# Okabe and Ito's colours, which the colour-blind can tell apart.
_COLORS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_LINESTYLES = {"-": "solid", "--": "dashed", ":": "dotted", "-.": "dashdot"}
_BACKENDS = {None: in_sage, "sage": in_sage, "matplotlib": in_matplotlib, "tikz": in_tikz}


def picture(things: Sequence[Shape | Graph], box: Any, color: Any, three_d: bool,
            options: dict[str, Any], labels: Any = None, thickness: Any = 1,
            linestyle: Any = "solid") -> Any:
    backend = options.pop("backend", None)
    if backend not in [*_BACKENDS]:
        raise InputError(f'backend must be "sage", "matplotlib" or "tikz", not {backend!r}.')
    colors = [*_COLORS] if color is None or isinstance(color, list) and not color else color
    styles = [Style(c, _thickness(t), _linestyle(s), labels is not False)
              for _, c, t, s in zip(things, *(itertools.cycle(
                  given if isinstance(given, list) and given else [given])
                  for given in (colors, thickness, linestyle)))]
    shapes = [(thing, style) for thing, style in zip(things, styles) if isinstance(thing, Shape)]
    panels = [[pair for pair in shapes if not pair[0].is_dual],
              *([pair] for pair in shapes if pair[0].is_dual)]
    panels = [panel for panel in panels if panel]
    graphs = [(thing, style) for thing, style in zip(things, styles) if isinstance(thing, Graph)]
    if three_d and (len(panels) > 1 or graphs):
        raise InputError("A picture with three_d has one frame. Draw a subdivision alone, and a "
                         "graph without it.")
    scenes = [*(_scene(panel, None if i or box is None else _box(box), three_d, labels)
                for i, panel in enumerate(panels)),
              *(_graph_scene(graph, style, labels) for graph, style in graphs)]
    try:
        return _BACKENDS[backend](scenes, options)
    except MissingSageError:
        if backend:
            raise
        return in_matplotlib(scenes, options)


def _thickness(given: Any) -> float:
    try:
        if 0 < float(given) < math.inf:
            return float(given)
    except (TypeError, ValueError):
        pass
    raise InputError(f"thickness must be a positive number, not {given!r}.")


def _linestyle(given: Any) -> str:
    if (name := _LINESTYLES.get(str(given), str(given))) not in _LINESTYLES.values():
        raise InputError(f"linestyle must be one of {', '.join(_LINESTYLES.values())}, "
                         f"not {given!r}.")
    return name


def _names(labels: Any, own: Sequence[str]) -> Sequence[str]:
    """What is written at the vertices."""
    if labels is None or isinstance(labels, bool):
        return own if labels else ()
    if isinstance(labels, Mapping) and all(key in range(len(own)) for key in labels):
        return [str(labels.get(i, "")) for i in range(len(own))]
    if isinstance(labels, (list, tuple)) and len(labels) == len(own):
        return [*map(str, labels)]
    raise InputError(f"labels must be True, False, a list of {len(own)} texts for the vertices, or "
                     "a dict from some of their numbers to texts.")


def _graph_scene(graph: Graph, style: Style, labels: Any) -> Scene:
    names = _names(labels, [f"v{vertex}" for vertex in graph.vertices])
    return with_labels_apart(graph_scene(graph, style._replace(names=names)))


def _box(box: Any) -> Box:
    try:
        sides = [(Fraction(str(low)), Fraction(str(high))) for low, high in entries_of(box, "box")]
    except (TypeError, ValueError):
        sides = []
    if not sides or any(low >= high for low, high in sides):
        raise InputError("box needs a pair of numbers (low, high) for each axis, with low < high.")
    return sides


def _scene(panel: Sequence[tuple[Shape, Style]], box: Box | None, three_d: bool,
           labels: Any) -> Scene:
    shapes, styles = zip(*panel)
    if len({len(shape.names) for shape in shapes}) > 1:
        raise InputError("The things to draw lie in spaces of different dimensions.")
    flat = flattened(shapes)
    length = len(flat[0].names)
    if three_d and length < 3:
        raise InputError(f"Modulo the lineality space there are only {length} dimensions. Leave "
                         "three_d out.")
    if length > 3 and (three_d or len(flat) > 1 or box):
        raise InputError(f"Modulo the lineality space there are {length} dimensions, which "
                         "three_d, box or a common frame cannot show. Project to three with "
                         "T.image(matrix), or draw one complex without them, as a graph.")
    if length > 3:
        return _graph_scene(graph_of(flat[0]), styles[0], labels)
    # Given texts are for the first thing.
    places = [[f"({', '.join(map(str, v[:length]))})" for v in shape.vertices] for shape in flat]
    scene = scene_of(flat, [style._replace(names=_names(labels is True if i else labels, own))
                            for i, (style, own) in enumerate(zip(styles, places))], box)
    return scene if three_d else with_labels_apart(projected(scene) if length == 3 else scene)
