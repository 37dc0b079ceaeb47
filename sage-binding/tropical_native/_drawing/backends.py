"""Scenes as Sage's graphics, or as a figure of matplotlib."""

from __future__ import annotations

import importlib
import inspect
from typing import Any, Callable, Sequence

from .._dialects.rings import require_plain_names
from .._dialects.sage_parts import graphics, side_by_side, solid_graphics
from ..errors import InputError, MissingSageError
from .scene import Mark, Scene

ALPHA = 0.22
LAYERS = {"face": 2, "line": 3, "point": 4, "label": 5, "note": 5, "text": 5}
# Sage's viewers of solids ignore what they do not know.
_STYLES = ("size", "alpha", "opacity")


def _bubble(mark: Mark) -> dict[str, Any]:
    return {"boxstyle": "round,pad=0.2", "fc": "white", "ec": mark.color, "lw": 0.7}


def _plain(mark: Mark) -> str:
    """Matplotlib would set what stands between dollar signs as a formula."""
    return mark.text.replace("$", r"\$")


def _refuse(unknown: Sequence[str], owner: str, example: str) -> None:
    if unknown:
        raise InputError(f"A picture has no option {unknown[0]}. It takes box, color, three_d, "
                         "labels, edge_lengths, thickness, linestyle and backend, and the options "
                         f"of {owner}, such as {example}.")


def check_colors(scenes: Sequence[Scene], convert: Callable[[Any], Any]) -> None:
    for color in {id(mark.color): mark.color for scene in scenes for mark in scene.marks}.values():
        try:
            convert(color)
        except (TypeError, ValueError):
            raise InputError(f'{color!r} is not a colour. Give a name such as "blue", a code such '
                             'as "#0072b2", or a triple such as (0, 0, 1).') from None


def in_sage(scenes: Sequence[Scene], options: dict[str, Any]) -> Any:
    check_colors(scenes, graphics().rgbcolor)
    pictures = [_solid(scene, options) if len(scene.box or ()) == 3 else _flat(scene, options)
                for scene in scenes]
    return pictures[0] if len(pictures) == 1 else side_by_side(pictures)


def _flat(scene: Scene, options: dict[str, Any]) -> Any:
    sage = graphics()
    settings: dict[str, Any] = {"axes": False, "title": scene.note or None,
                                "aspect_ratio": 1 if scene.is_to_scale else "automatic"}
    if scene.box:
        settings.update(zip(("xmin", "xmax", "ymin", "ymax"), sum(scene.box, ())), frame=True,
                        axes_labels=list(scene.names), axes_labels_size=1.2, axes_pad=0)
    if scene.ticks:
        settings["ticks"] = [list(ticks) for ticks in scene.ticks]
    parts = []
    for mark in scene.marks:
        style = {"color": mark.color, "zorder": LAYERS[mark.kind]}
        if mark.kind == "point":
            parts.append(sage.point2d(mark.places, size=mark.size, **style))
        elif mark.kind == "line":
            parts.append(sage.line2d(mark.places, thickness=mark.size, linestyle=mark.linestyle,
                                     **style))
        elif mark.kind == "face":
            parts.append(sage.polygon2d(mark.places, alpha=ALPHA, thickness=0, **style))
        else:
            more = {"bounding_box": _bubble(mark), "clip": True} if mark.kind == "label" else {
                "rotation": mark.size} if mark.kind == "text" else {}
            style["color"] = "black"
            parts.append(sage.text(_plain(mark), mark.places[0], **style, **more))
    picture = sage.point2d([])
    _refuse([key for key in options if key not in picture.SHOW_OPTIONS and key != "dpi"
             and key.removeprefix("legend_") not in picture.LEGEND_OPTIONS], "Sage's show", "title")
    for part in parts:
        picture.add_primitive(part[0])
    picture._set_extra_kwds({**settings, **options})
    picture.set_aspect_ratio(options.get("aspect_ratio", settings["aspect_ratio"]))
    picture.axes(options.get("axes", False))
    return picture


def _solid(scene: Scene, options: dict[str, Any]) -> Any:
    require_plain_names([*scene.names, *(mark.text for mark in scene.marks)])
    if any(mark.linestyle != "solid" for mark in scene.marks):
        raise InputError("Sage draws only solid lines in space. Leave out linestyle or three_d.")
    _refuse([key for key in options if key in _STYLES], "Sage's show", "viewer")
    sage = solid_graphics()
    parts = [sage.point(mark.places, size=mark.size / 2, color=mark.color) if mark.kind == "point"
             else sage.line(mark.places, thickness=mark.size, color=mark.color)
             if mark.kind == "line"
             else sage.polygon(mark.places, opacity=2 * ALPHA, color=mark.color)
             if mark.kind == "face" else sage.text(mark.text, mark.places[0])
             for mark in scene.marks]
    corners = list(zip(*scene.box or ()))
    picture = sum(parts, sage.point(corners, opacity=0))
    picture._set_extra_kwds({"axes_labels": list(scene.names), **options})
    return picture


def in_matplotlib(scenes: Sequence[Scene], options: dict[str, Any]) -> Any:
    """The options go to the figure."""
    try:
        figures = importlib.import_module("matplotlib.figure")
    except ImportError as error:
        raise MissingSageError("A picture needs Sage's plots or matplotlib, and neither can be "
                               "imported. Install passagemath-plot or matplotlib.") from error
    check_colors(scenes, importlib.import_module("matplotlib.colors").to_rgba)
    named = inspect.signature(figures.Figure).parameters
    _refuse([key for key in options if key not in named
             and not hasattr(figures.Figure, "set_" + key)], "matplotlib's Figure", "figsize")
    figure = figures.Figure(**{"figsize": (5 * len(scenes), 4.8), "constrained_layout": True,
                               **options})
    for i, scene in enumerate(scenes):
        solid = len(scene.box or ()) == 3
        axes = figure.add_subplot(1, len(scenes), i + 1, projection="3d" if solid else None)
        for mark in scene.marks:
            _on_axes(axes, mark, solid)
        for axis, name, limits in zip("xyz", scene.names, scene.box or ()):
            axes.set(**{axis + "label": name, axis + "lim": limits})
        for axis, ticks in zip("xyz", scene.ticks):
            axes.set(**{axis + "ticks": list(ticks)})
        axes.set_title(scene.note, fontsize=9)
        if not solid:
            axes.set_aspect("equal" if scene.is_to_scale else "auto")
            axes.axis("on" if scene.box else "off")
    return figure


def _on_axes(axes: Any, mark: Mark, solid: bool) -> None:
    columns, style = list(zip(*mark.places)), {"color": mark.color, "zorder": LAYERS[mark.kind]}
    if mark.kind == "point":
        axes.scatter(*columns, s=mark.size, **style)
    elif mark.kind == "line":
        axes.plot(*columns, linewidth=mark.size, linestyle=mark.linestyle, **style)
    elif mark.kind == "face" and solid:
        shapes = importlib.import_module("mpl_toolkits.mplot3d.art3d")
        axes.add_collection3d(shapes.Poly3DCollection([mark.places], alpha=ALPHA, **style))
    elif mark.kind == "face":
        axes.fill(*columns, alpha=ALPHA, linewidth=0, **style)
    else:
        more = {"bbox": _bubble(mark), "clip_on": True} if mark.kind == "label" else {
            "rotation": mark.size} if mark.kind == "text" else {}
        axes.text(*mark.places[0], _plain(mark), ha="center", va="center", zorder=5, **more)
