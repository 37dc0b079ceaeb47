"""The balancing condition at one ridge."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Iterable, Sequence


def _dot(a: Sequence[int], b: Sequence[int]) -> int:
    return sum(x * y for x, y in zip(a, b))


def cleared(vector: Sequence[Fraction]) -> list[int]:
    scale = math.lcm(*(entry.denominator for entry in vector))
    return [int(entry * scale) for entry in vector]


def _kernel(rows: Iterable[list[int]], length: int) -> list[list[int]]:
    """A basis of all integer vectors orthogonal to the rows, by Euclid's steps."""
    basis = [[int(i == j) for j in range(length)] for i in range(length)]
    for row in rows:
        kept, last = [], [0] * length
        for vector in basis:
            while height := _dot(row, vector):
                quotient = _dot(row, last) // height
                last, vector = vector, [a - quotient * b for a, b in zip(last, vector)]
            if any(vector):
                kept.append(vector)
        basis = kept
    return basis


def is_balanced(length: int, along: Iterable[Sequence[Fraction]],
                cells: Iterable[tuple[Sequence[Fraction], int]]) -> bool:
    """For the directions along the ridge, and a direction into each cell with its weight."""
    across = _kernel(map(cleared, along), length)
    total = [0] * len(across)
    for direction, weight in cells:
        image = [_dot(row, cleared(direction)) for row in across]
        total = [a + weight * b // math.gcd(*image) for a, b in zip(total, image)]
    return not any(total)
