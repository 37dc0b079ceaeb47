"""Where labels stand, so that they hide no point, no other label, and if possible no line."""

from __future__ import annotations

import cmath
import math

from .layout import distance_to_segment
from .scene import Mark, Place, Scene

_LINE = 0.045
"""The height of a label, as a share of the frame."""
_LETTER = 0.42
"""The width of a letter, in such heights."""
_MOST_LINES = 400


def with_labels_apart(scene: Scene) -> Scene:
    """A multiplicity stands on its cell if there is room. Far from it, a thin line leads back."""
    sides = [high - low for low, high in scene.extent]
    width, height = ((max(sides) if scene.is_to_scale else side) * _LINE or 1 for side in sides)

    def scaled(place: Place) -> complex:
        return complex(place[0] / width, place[1] / height)

    # Each box is a centre and half a diagonal.
    taken = [(scaled(place), 0.3 + 0.3j) for mark in scene.marks if mark.kind == "point"
             for place in mark.places]
    lines = [(scaled(a), scaled(b)) for mark in scene.marks if mark.kind == "line"
             for a, b in zip(mark.places, mark.places[1:])][:_MOST_LINES]
    marks = [mark for mark in scene.marks if mark.kind not in ("label", "note")]
    for mark in sorted((m for m in scene.marks if m.kind in ("label", "note")),
                       key=lambda m: m.kind):
        home, half = scaled(mark.places[0]), complex(0.25 + _LETTER * len(mark.text) / 2, 0.5)

        def cost(choice: tuple[float, complex]) -> float:
            ring, spot = choice
            hidden = sum(abs((spot - centre).real) < (half + other).real
                         and abs((spot - centre).imag) < (half + other).imag
                         for centre, other in taken)
            crossed = sum(_touches(spot, half, line) for line in lines) if ring or (
                mark.kind == "note") else 0
            is_outside = any(not low <= (c + sign * h) * unit <= high for sign in (1, -1)
                             for c, h, unit, (low, high) in zip(
                                 (spot.real, spot.imag), (half.real, half.imag), (width, height),
                                 scene.box or ()))
            return 100 * hidden + 10 * is_outside + 2.5 * min(crossed, 2) + ring

        turns = [cmath.rect(1, k * math.pi / 4) for k in (1, 3, 5, 7, 2, 0, 4, 6)]
        ring, spot = min([(0.0, home), *(
            (ring, home + complex(turn.real * (half.real + ring), turn.imag * (half.imag + ring)))
            for ring in (0.35, 0.7, 1.5, 2.5) for turn in turns)], key=cost)
        taken.append((spot, half))
        moved = spot.real * width, spot.imag * height
        if ring > 1:
            away = spot - home
            rim = spot - away / max(abs(away.real) / half.real, abs(away.imag) / half.imag)
            marks.append(Mark("line", [mark.places[0], (rim.real * width, rim.imag * height)],
                              mark.color, 0.4))
        marks.append(mark._replace(places=[moved]))
    return scene._replace(marks=marks)


def _touches(centre: complex, half: complex, line: tuple[complex, complex]) -> bool:
    """Whether a line enters the ellipse in a box."""
    a, b = (complex((end - centre).real / half.real, (end - centre).imag / half.imag)
            for end in line)
    return distance_to_segment(0, a, b) < 1
