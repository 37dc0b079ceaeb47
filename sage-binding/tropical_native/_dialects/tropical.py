"""Tropical polynomials and Plücker vectors, as the rows of the engine's tables."""

from __future__ import annotations

import math
import numbers
import re
from typing import Any, Iterable, Mapping, NamedTuple, Sequence

from .._native.calls import Control, texts
from .._native.complexes import table_texts
from .._native.values import encode
from ..errors import InputError
from .arguments import matrix_rows, rational_argument, rationals_text
from .kinds import entries_of, is_sage
from .rings import in_natural_order, variable_names

Row = tuple[str, ...]


class Terms(NamedTuple):
    """A table of terms. Sage's polynomials also bring a convention and names."""

    rows: tuple[Row, ...]
    convention: str | None
    names: tuple[str, ...] | None


def is_tropical(f: Any) -> bool:
    return _is_sages(f) or _extremum(f) is not None


def _is_sages(f: Any) -> bool:
    return is_sage(f, "TropicalPolynomial", "TropicalMPolynomial")


def _extremum(f: Any) -> str | None:
    """The convention of text such as min(x, 0), or of a symbolic expression that prints so."""
    is_text = isinstance(f, str) or is_sage(f, "Expression")
    found = re.match(r"\s*(min|max)\s*\(", str(f)) if is_text else None
    return found[1] if found else None


def _conventions(values: Iterable[Any]) -> set[str]:
    """Those of the tropical numbers among some values."""
    rings = {value.parent() for value in values if is_sage(value, "TropicalSemiringElement")}
    return {"min" if (ring(1) + ring(2)).lift() == 1 else "max" for ring in rings}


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


def terms_of(polynomials: list[Any], convention: str | None, variables: Any) -> Terms:
    """Without ``variables``, text has those that occur in it, in alphabetical order."""
    parents = [f.parent() for f in polynomials if _is_sages(f)]
    conventions = _conventions([*(parent.base().one() for parent in parents),
                                *(value for f in polynomials if isinstance(f, Mapping)
                                  for value in f.values())])
    conventions |= {c for c in (convention, *map(_extremum, polynomials)) if c}
    rings = {parent.variable_names() for parent in parents}
    if len(conventions) > 1:
        raise InputError("The tropical polynomials must have one convention, which is also that of "
                         "the call and its complexes. Here some have min and others max.")
    if len(rings) > 1:
        raise InputError("The tropical polynomials must have one set of variables.")
    convention, names = next(iter(conventions), "min"), next(iter(rings), None)
    if written := [str(f).partition("(")[2] for f in polynomials if _extremum(f)]:
        found = re.findall(r"\d[\d.]*(?:[eE][-+]?\d+)?|([^\W\d]\w*)", " ".join(written))
        names = variable_names(variables or names or in_natural_order({*found} - {""}) or None)
    rows: list[Row] = []
    for i, f in enumerate(polynomials):
        own = [(str(i), *row) for row in _rows(f, convention, names or ())]
        if not own:
            raise InputError("A tropical polynomial needs a term with a finite value.")
        rows += own
    if len({len(row) for row in rows}) != 1:
        raise InputError("All terms need the same number of exponents.")
    return Terms(tuple(rows), convention, names)


def _rows(f: Any, convention: str, names: Sequence[str]) -> list[Sequence[str]]:
    """Each term's value, and then its exponents."""
    if _extremum(f):
        control = Control(progress=False)
        return [row[1:] for row in table_texts(control.block(
            "parse_terms", encode(str(f)), *texts(names),
            control.options({"convention": convention})))]
    return [(value, *rationals_text(key if isinstance(key, Iterable) else [key], "The exponents"))
            for key, value in finite_items(f.dict() if _is_sages(f) else f, convention)]


def is_tropical_matrix(matrix: Any) -> bool:
    return bool(_conventions(entry for row in matrix_rows(matrix) for entry in row))


def matrix_entries(rows: list[list[Any]], convention: str | None) -> tuple[str, list[str | None]]:
    """The convention of a tropical matrix, and its entries. An infinite one is None."""
    entries = [entry for row in rows for entry in row]
    conventions = _conventions(entries) | ({convention} if convention else set())
    if len(conventions) > 1:
        raise InputError("The entries of a tropical matrix have the convention of their semiring, "
                         "which must be that of the call.")
    convention = next(iter(conventions), "min")
    finite = dict(finite_items(dict(enumerate(entries)), convention))
    return convention, [*map(finite.get, range(len(entries)))]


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
