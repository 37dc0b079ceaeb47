"""Which frames a picture has, and who draws them."""

from __future__ import annotations

import itertools
from fractions import Fraction
from typing import Any, Sequence

from .._dialects.kinds import entries_of
from ..errors import InputError, MissingSageError
from .backends import in_matplotlib, in_sage
from .complexes import flattened, projected, scene_of, with_labels_apart
from .graphs import graph_scene
from .scene import Box, Scene, Shape

# Okabe and Ito's colours, which the colour-blind can tell apart.
_COLORS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")


def picture(shapes: Sequence[Shape], box: Any, color: Any, three_d: bool,
            options: dict[str, Any]) -> Any:
    backend = options.pop("backend", None)
    if backend not in (None, "sage", "matplotlib"):
        raise InputError(f'backend must be "sage" or "matplotlib", not {backend!r}.')
    colors = color if isinstance(color, list) else _COLORS if color is None else [color]
    colored = list(zip(shapes, itertools.cycle(colors or _COLORS)))
    panels = [[pair for pair in colored if not pair[0].is_dual],
              *([pair] for pair in colored if pair[0].is_dual)]
    panels = [panel for panel in panels if panel]
    if three_d and len(panels) > 1:
        raise InputError("A picture with three_d has one frame. Draw the subdivision alone.")
    scenes = [_scene(panel, None if i or box is None else _box(box), three_d)
              for i, panel in enumerate(panels)]
    try:
        return (in_matplotlib if backend == "matplotlib" else in_sage)(scenes, options)
    except MissingSageError:
        if backend:
            raise
        return in_matplotlib(scenes, options)


def _box(box: Any) -> Box:
    try:
        sides = [(Fraction(str(low)), Fraction(str(high))) for low, high in entries_of(box, "box")]
    except (TypeError, ValueError):
        sides = []
    if not sides or any(low >= high for low, high in sides):
        raise InputError("box needs a pair of numbers (low, high) for each axis, with low < high.")
    return sides


def _scene(panel: Sequence[tuple[Shape, Any]], box: Box | None, three_d: bool) -> Scene:
    shapes, colors = zip(*panel)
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
    scene = graph_scene(flat[0], colors[0]) if length > 3 else scene_of(flat, colors, box)
    return scene if three_d else with_labels_apart(projected(scene) if length == 3 else scene)
