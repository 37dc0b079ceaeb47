"""The calls that return solutions."""

from __future__ import annotations

from ctypes import c_int32, c_size_t
from typing import Any

from ._dialects.arguments import rationals_text, truth
from ._native.calls import texts
from ._native.complexes import table_texts
from ._native.packed import Packed
from ._native.values import whole_number
from ._problem import Problem
from .solution import Solution


def solutions_of(problem: Problem, digits: Any, extensions: Any, point: Any,
                 in_torus: Any) -> list[Solution]:
    laurent = problem.marked_laurent().settings.pop("laurent", 0)
    flags = truth(extensions, "extensions") + 2 * (truth(in_torus, "in_torus") or laurent)
    return _listed(problem, "solve", digits, point, c_int32(flags))


def lift_of(problem: Problem, digits: Any, point: Any) -> Solution:
    return _listed(problem, "lift_point", digits, rationals_text(point, "The point"))[0]


def _listed(problem: Problem, name: str, digits: Any, point: Any, *more: Any) -> list[Solution]:
    place = (None, c_size_t(0)) if point is None else texts(rationals_text(point, "The point"))
    control, wanted = problem.control, c_int32(whole_number(digits, "digits", 1, 10 ** 6))
    handle = control.handle(name, *problem.arguments(*place, wanted, *more))

    def part(kind: str, index: int) -> Packed:
        return Packed.in_own_ring(control, "solution_" + kind, handle, c_size_t(index))

    return [Solution(problem.dialect, part("values", i), part("moduli", i), row)
            for i, row in enumerate(table_texts(control.block("solutions_table", handle)))]
