"""Tropical polynomials and Plücker vectors, as the rows of the engine's tables."""

from __future__ import annotations

import math
import numbers
from typing import Any, Iterable, Mapping, NamedTuple

from ..errors import InputError
from .arguments import rational_argument, rationals_text
from .kinds import entries_of, is_sage

Row = tuple[str, ...]


class Terms(NamedTuple):
    """A table of terms. Sage's polynomials also bring a convention and names."""

    rows: tuple[Row, ...]
    convention: str | None
    names: tuple[str, ...] | None


def is_tropical(f: Any) -> bool:
    return is_sage(f, "TropicalPolynomial", "TropicalMPolynomial")


def is_plain_mapping(f: Any) -> bool:
    """Whether its values can be tropical numbers. One with a valuation of its own cannot."""
    return isinstance(f, Mapping) and all(
        isinstance(value, (numbers.Rational, float, str))
        or is_sage(value, "Rational", "Integer", "TropicalSemiringElement", "InfinityElement")
        for value in f.values())


def finite_items(mapping: Mapping[Any, Any], convention: str) -> Iterable[tuple[Any, str]]:
    """Without the keys whose value is the tropical zero."""
    for key, value in mapping.items():
        if is_sage(value, "TropicalSemiringElement"):
            if value == value.parent().zero():
                continue
            value = value.lift()
        if not (math.isinf(value) if isinstance(value, float)
                else is_sage(value, "InfinityElement")):
            yield key, rational_argument(value)
        elif (value > 0) != (convention == "min"):
            raise InputError(f"In the {convention} convention a value cannot be {value}.")


def terms_of(polynomials: list[Any], convention: str | None) -> Terms:
    parents = [f.parent() for f in polynomials if is_tropical(f)]
    semirings = [*(parent.base() for parent in parents),
                 *(value.parent() for f in polynomials if isinstance(f, Mapping)
                   for value in f.values() if is_sage(value, "TropicalSemiringElement"))]
    conventions = {"min" if (ring(1) + ring(2)).lift() == 1 else "max" for ring in semirings}
    conventions |= {convention} if convention else set()
    names = {parent.variable_names() for parent in parents}
    if len(conventions) > 1 or len(names) > 1:
        raise InputError("The tropical polynomials must have one convention and one set of "
                         "variables. Sage's have those of their semiring.")
    convention = next(iter(conventions), "min")
    rows: list[Row] = []
    for i, f in enumerate(polynomials):
        own = [(str(i), value, *rationals_text(key if isinstance(key, Iterable) else [key],
                                               "The exponents"))
               for key, value in finite_items(f.dict() if is_tropical(f) else f, convention)]
        if not own:
            raise InputError("A tropical polynomial needs a term with a finite value.")
        rows += own
    if len({len(row) for row in rows}) != 1:
        raise InputError("All terms need the same number of exponents.")
    return Terms(tuple(rows), convention, next(iter(names), None))


def pluecker_rows(vector: Mapping[Any, Any], convention: str) -> tuple[int, list[Row]]:
    """The number of elements, and the rows. The elements are those of the keys, sorted."""
    def members(key: Any) -> list[Any]:
        unordered = isinstance(key, frozenset) or is_sage(key, "Set_object")
        return list(key) if unordered else entries_of(key, "A subset")

    elements = sorted({element for key in vector for element in members(key)})
    rows = [(value, *(str(elements.index(element)) for element in members(key)))
            for key, value in finite_items(vector, convention)]
    if len({len(row) for row in rows}) != 1:
        raise InputError("A Plücker vector needs a finite value, and subsets of one size.")
    return len(elements), rows
