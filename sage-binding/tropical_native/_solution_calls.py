"""The calls that return solutions."""

from __future__ import annotations

import re
from ctypes import c_int32, c_size_t
from typing import Any, NamedTuple

from ._dialects.arguments import fractions_of, rationals_text, truth
from ._dialects.kinds import entries_of, is_ring
from ._dialects.rings import field_name
from ._dialects.text import Dialect
from ._native.calls import texts
from ._native.complexes import table_texts
from ._native.encoding import constants_of, embeds, encoding_of, exact_field
from ._native.packed import Packed, Ring
from ._native.values import whole_number
from ._problem import Problem
from .errors import InputError
from .solution import PartialSolutions, Solution

_EXTENSIONS, _IN_TORUS, _PARTIAL, _SERIES = 1, 2, 4, 8


class Wanted(NamedTuple):
    """The keywords of ``solve`` that say which solutions are wanted."""

    digits: Any
    extensions: Any
    point: Any
    in_torus: Any
    region: Any
    partial: Any
    over: Any

    @classmethod
    def of(cls, arguments: dict[str, Any]) -> Wanted:
        return cls(*map(arguments.get, cls._fields))


def region_of(region: Any, count: int) -> tuple[list[Any], list[Any]]:
    """The centre and the radii. One number stands for each coordinate."""
    if isinstance(region, str) and region == "integral":
        return [0] * count, [0] * count
    if not isinstance(region, (list, tuple)) or len(region) != 2:
        raise InputError('region must be "integral", or a pair (centre, radii).')
    centre, radii = (entries_of(part, "A region's centre or radii")
                     if isinstance(part, (list, tuple)) or hasattr(part, "dot_product")
                     else [part] * count for part in region)
    return centre, fractions_of(radii, "The radii")


def solutions_of(problem: Problem, wanted: Wanted, series: bool = False) -> list[Solution]:
    """With ``series``, the setting ``precision`` bounds the omitted terms."""
    laurent = problem.marked_laurent().settings.pop("laurent", 0)
    flags = (_EXTENSIONS * truth(wanted.extensions, "extensions") + _SERIES * series
             + _IN_TORUS * (truth(wanted.in_torus, "in_torus") or laurent)
             + _PARTIAL * truth(wanted.partial, "partial"))
    over = None if wanted.over is None else _extend(problem, wanted.over)
    name, region = "solve", []
    if wanted.region is not None:
        dialect = over or problem.dialect
        centre, radii = region_of(wanted.region, len(dialect.ring.variables))
        packed = dialect.pack([*map(dialect.constant, centre)], problem.control)
        name, region = "solve_in", [packed.handle(problem.control),
                                    *texts(rationals_text(radii, "The radii"))]
    found = _listed(problem, name, region, wanted.digits, wanted.point, [c_int32(flags)], over)
    if not flags & _PARTIAL:
        return found
    return PartialSolutions([s for s in found if s.multiplicity],
                            [(tuple(s[x] for x in problem.dialect.symbols()), s.valuations)
                             for s in found if not s.multiplicity])


def lift_of(problem: Problem, digits: Any, point: Any) -> Solution:
    return _listed(problem, "lift_point", [], digits, rationals_text(point, "The point"), [])[0]


def _extend(problem: Problem, field: Any) -> Dialect:
    """Reads the generators again, over an extension of their completion."""
    own, name = problem.dialect.ring, field_name(field)
    prime = re.match(r"Qp\((\d+)", name)
    given = problem.settings.pop("valuation", None)
    if encoding_of(own.field).parameter and "expansions" in own.valuation(given):
        raise InputError(f"over is for the place t = 0, and not for {given}. For solutions in any "
                         "extension, pass extensions=True.")
    if prime:
        fits = (own.field in ("QQ", f"Qp({prime[1]})", name, exact_field(name))
                and given in (None, prime[1]))
    else:
        fits = (encoding_of(name).inexact and given in (None, "t", encoding_of(name).parameter)
                and encoding_of(own.field).parameter == encoding_of(name).parameter
                and encoding_of(name).puiseux <= encoding_of(own.field).puiseux
                and _holds_constants(own.field, name))
    if not fits:
        at = "" if given is None else f" at {given}"
        raise InputError(f"{name} is no finite extension of the completion of {own.field}{at}. "
                         "Give a p-adic field over Qp, or series with more constants. For "
                         "solutions in any extension, pass extensions=True.")
    ring, old = Ring(name, own.variables), problem.generators
    problem.generators = Packed.parse(ring, [*map(old.format, range(len(old)))], problem.control)
    if not is_ring(field):
        return Dialect(ring)
    from ._dialects.sage_polynomials import dialect_over
    return dialect_over(field, own.variables)


def _holds_constants(small: str, large: str) -> bool:
    small, large = constants_of(small), constants_of(large)
    return embeds(small, large) and (small != "QQ" or large.startswith("QQ"))


def _expansions(problem: Problem) -> dict[str, str]:
    """The images of a function field's symbols in the completion."""
    ring = problem.dialect.ring
    if not (t := encoding_of(ring.field).parameter):
        return {}
    return dict(ring.valuation(problem.settings.get("valuation")).get("expansions", {t: t}))


def _listed(problem: Problem, name: str, before: list[Any], digits: Any, point: Any,
            after: list[Any], over: Dialect | None = None) -> list[Solution]:
    if point is not None and any(str(w).lstrip("+-").lower() in ("inf", "infinity")
                                 for w in entries_of(point, "The point")):
        raise InputError("A point has finite valuations. For solutions with a coordinate that is "
                         "zero, add that variable to the equations, and leave point out.")
    place = (None, c_size_t(0)) if point is None else texts(rationals_text(point, "The point"))
    control, wanted = problem.control, c_int32(whole_number(digits, "digits", 1, 10 ** 6))
    handle = control.handle(name, *problem.arguments(*before, *place, wanted, *after))

    def part(kind: str, index: int) -> Packed:
        return Packed.in_own_ring(control, "solution_" + kind, handle, c_size_t(index))

    expansions = _expansions(problem)
    return [Solution(problem.dialect, part("values", i), part("moduli", i), row, over, expansions)
            for i, row in enumerate(table_texts(control.block("solutions_table", handle)))]
