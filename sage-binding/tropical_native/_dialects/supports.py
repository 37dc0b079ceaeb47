"""Polynomials over no field of ours, for the calls that need only their terms."""

from __future__ import annotations

import numbers
import re
from typing import Any, Mapping

from ..polynomial import Polynomial
from .kinds import comes_from, generators_of, reading
from .rings import variable_names

Support = list[tuple[int, ...]]


def with_same_terms(source: Any, options: dict[str, Any]) -> tuple[Any, dict[str, Any]] | None:
    """Polynomials and options that the engine reads, or None if it takes the coefficients too."""
    items = [source] if isinstance(source, str) else generators_of(source, "The polynomials")
    fields = {str(options.get("field")), *(f.field for f in items if isinstance(f, Polynomial))}
    if fields & {"RR", "CC"}:
        return source, options
    if "field" in options:
        return None
    if any(isinstance(f, str) and re.search(r"\.[0-9]", f) for f in items):
        return source, {**options, "field": "RR"}
    if all(isinstance(f, Mapping) for f in items) and any(
            _is_rounded(c) for f in items for c in f.values()):
        return [{e: 1 for e, c in f.items() if c} for f in items], options
    with reading("A polynomial"):
        if any(comes_from("sympy", f) for f in items):
            from .sympy_expressions import sympy_supports
            return _as_text(sympy_supports(items, options.get("variables")), options)
        if any(comes_from("sage", f) for f in items):
            from .sage_supports import with_unit_coefficients
            polynomials = with_unit_coefficients(items, options.get("variables"))
            return None if polynomials is None else (polynomials, options)
    return None


def _is_rounded(c: Any) -> bool:
    return isinstance(c, numbers.Complex) and not isinstance(c, numbers.Rational)


def _as_text(found: tuple[Any, list[Support]] | None,
             options: dict[str, Any]) -> tuple[Any, dict[str, Any]] | None:
    if found is None:
        return None
    names = variable_names(found[0])
    texts = [" + ".join("*".join(f"{x}^({k})" for x, k in zip(names, e)) for e in support) or "0"
             for support in found[1]]
    return texts, {**options, "variables": names}
