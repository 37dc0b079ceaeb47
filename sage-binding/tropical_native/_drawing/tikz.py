"""Scenes as TikZ, in a document that needs no other package."""

from __future__ import annotations

import importlib
import math
import re
import unicodedata
from typing import Any, Sequence

from .._dialects.arguments import truth
from ..errors import InputError
from .backends import ALPHA, LAYERS, check_colors
from .scene import Mark, Place, Scene

_CENTIMETRES = 9
_DASHES = {"solid": "solid", "dashed": "dashed", "dotted": "dotted", "dashdot": "dash dot"}
_SIGNS = {**{sign: "\\" + sign for sign in "#$%&_{}"}, "\\": r"\textbackslash{}",
          "^": r"\^{}", "~": r"\~{}", "-": "$-$", **{sign: f"${sign}$" for sign in "<>|"}}
_CAPITALS = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".split()


def in_tikz(scenes: Sequence[Scene], options: dict[str, Any]) -> str:
    is_document, title = truth(options.pop("document", True), "document"), options.pop("title", "")
    if options or any(len(scene.extent) != 2 for scene in scenes):
        raise InputError(f"A TikZ picture has no option {next(iter(options), 'three_d')}. It takes "
                         "box, color, labels, edge_lengths, thickness, linestyle, title and "
                         "document.")
    check_colors(scenes, _rgb)
    pictures = "\\quad\n".join(_picture(scene, _CENTIMETRES / len(scenes) ** 1.2, title)
                               for scene in scenes)
    return pictures if not is_document else (
        "\\documentclass{article}\n\\usepackage{tikz}\n\\pagestyle{empty}\n\\begin{document}\n"
        f"\\noindent\n{pictures}\\end{{document}}\n")


def _rgb(color: Any) -> tuple[float, ...]:
    if not isinstance(color, str):
        red, green, blue = map(float, color)
        return red, green, blue
    if re.fullmatch("#[0-9a-fA-F]{6}|black", color):
        return tuple(byte / 255 for byte in bytes.fromhex(color.replace("black", "#000000")[1:]))
    try:
        return tuple(importlib.import_module("matplotlib.colors").to_rgb(color))
    except ImportError:
        raise InputError('Names of colours need matplotlib. Give a code such as "#0072b2".')


def _text(text: str) -> str:
    """What LaTeX prints as that text. A name such as x or x1 is set as mathematics."""
    def letter(sign: str) -> str:
        if ord(sign) < 0x180:
            return _SIGNS.get(sign, sign if sign.isprintable() else " ")
        words = unicodedata.name(sign, "").replace("LAMDA", "LAMBDA").split()
        name = words[-1].lower() if words[:2] == ["GREEK", "SMALL"] else words[-1].title()
        if len(words) == 4 and name != "omicron" and (name.islower() or name in _CAPITALS):
            return f"$\\{name}$"
        raise InputError(f"LaTeX cannot print the sign {sign!r} without further packages.")

    if name := re.fullmatch("([A-Za-z])_?([0-9]*)", text):
        return f"${name[1]}_{{{name[2]}}}$" if name[2] else f"${name[1]}$"
    return "".join(map(letter, text))


def _number(tick: float) -> str:
    text = re.sub(r"(?<=[1-9])0{7,}$", lambda zeros: f"e{len(zeros[0])}", f"{tick:.15g}")
    digits, _, power = text.partition("e")
    return rf"${digits}\cdot10^{{{int(power)}}}$" if power else f"${digits}$"


def _ticks(low: float, high: float) -> list[float]:
    unit = 10.0 ** math.floor(math.log10((high - low) / 8))
    step = next(k * unit for k in (1, 2, 5, 10, 20) if high - low <= 8 * k * unit)
    return [k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _picture(scene: Scene, size: float, title: str) -> str:
    """TeX has small numbers only, so places are given in centimetres."""
    (left, right), (bottom, top) = scene.extent
    sides = [right - left, top - bottom]
    across, up = (size / ((max(sides) if scene.is_to_scale else side) or 1) for side in sides)
    colors = {rgb: f"tropical{i}" for i, rgb in enumerate(dict.fromkeys(
        _rgb(mark.color) for mark in scene.marks))}

    def at(place: Place) -> str:
        return f"({(place[0] - left) * across:.3f},{(place[1] - bottom) * up:.3f})"

    def drawn(mark: Mark) -> str:
        color, path = colors[_rgb(mark.color)], " -- ".join(map(at, mark.places))
        if mark.kind == "point":
            radius = math.sqrt(mark.size) / 2.5
            return f"\\fill[{color}] " + " ".join(f"{at(place)} circle ({radius:.2f}pt)"
                                                  for place in mark.places) + ";"
        if mark.kind == "line":
            return (f"\\draw[{color}, {_DASHES[mark.linestyle]}, "
                    f"line width={0.7 * mark.size:.2f}pt] {path};")
        if mark.kind == "face":
            return f"\\fill[{color}, opacity={ALPHA}] {path} -- cycle;"
        look = {"label": f"draw={color}, fill=white, rounded corners=2pt, inner sep=1.5pt",
                "note": "inner sep=0pt", "text": f"rotate={mark.size}"}[mark.kind]
        return f"\\node[{look}] at {path} {{{_text(mark.text)}}};"

    lines = [f"\\definecolor{{{name}}}{{rgb}}{{{','.join(f'{c:.3f}' for c in rgb)}}}"
             for rgb, name in colors.items()]
    lines += map(drawn, sorted(scene.marks, key=lambda mark: LAYERS[mark.kind]))
    if scene.box:
        xs, ys = scene.ticks or [_ticks(*side) for side in scene.box]
        lines.append(f"\\draw[thin] (0,0) rectangle {at((right, top))};")
        lines += [f"\\draw[thin] {at((x, bottom))} -- ++(0,-2pt) node[below] {{{_number(x)}}};"
                  for x in xs]
        lines += [f"\\draw[thin] {at((left, y))} -- ++(-2pt,0) node[left] {{{_number(y)}}};"
                  for y in ys]
        lines += [f"\\node[below] at ({sides[0] * across / 2:.3f},0 |- current bounding box.south) "
                  f"{{{_text(scene.names[0])}}};",
                  f"\\node[left] at (0,{sides[1] * up / 2:.3f} -| current bounding box.west) "
                  f"{{{_text(scene.names[1])}}};"]
    if title or scene.note:
        lines.append(f"\\node[above] at (current bounding box.north) "
                     f"{{{_text(str(title or scene.note))}}};")
    body = "".join(f"  {line}\n" for line in lines)
    return f"\\begin{{tikzpicture}}[font=\\small, line join=round]\n{body}\\end{{tikzpicture}}%\n"
