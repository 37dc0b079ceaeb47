"""Which dialect an input speaks."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Sequence

from .._native.encoding import encoding_of
from .._native.packed import Ring
from ..errors import InputError
from ..polynomial import Polynomial
from .kinds import comes_from, generators_of, ideal_of, is_sage, reading
from .rings import field_name, text_ring, weyl_ring, with_parameter, with_roots_of
from .text import Dialect


def dialect_for(source: Any, variables: Any, field: Any, *, laurent: bool = False,
                precision: Any = None,
                place: str | None = None) -> tuple[Dialect, str | Sequence[Any]]:
    """The dialect of an ideal or an iterable of polynomials, and its generators.

    ``place`` is the text of the valuation. A variable in it becomes the parameter.
    """
    if isinstance(source, str):
        return _text_dialect(None, source, variables, field, place), source
    source = ideal_of(source)
    items = generators_of(source, "The ideal")
    values = (value for item in items
              for value in (item.values() if isinstance(item, Mapping) else [item]))
    with reading("The ideal"):
        parent = source.ring() if is_sage(source, "Ideal_generic") else None
        if parent is not None or any(comes_from("sage", value) for value in values):
            from .sage_choice import sage_dialect
            if chosen := sage_dialect(parent, items, variables, field, laurent, precision, place):
                return chosen
        if any(comes_from("sympy", item) for item in items):
            from .sympy_expressions import sympy_dialect
            return sympy_dialect(items, variables, field, place), items
    return _text_dialect(_ring_of(source, items), items, variables, field, place), items


def weyl_dialect_for(source: Any, variables: Any, field: Any,
                     homogenized: bool) -> tuple[Dialect, str | Sequence[Any]]:
    """The same for a left ideal of operators."""
    operators = source if isinstance(source, str) else generators_of(source, "The left ideal")
    items = [] if isinstance(operators, str) else operators
    algebras = [item.parent() for item in items if is_sage(item, "DifferentialWeylAlgebraElement")]
    if algebras:
        from .sage_weyl import SageWeylDialect
        with reading("The algebra"):
            sage = SageWeylDialect(algebras[0], variables, homogenized, items)
        if field is not None and field_name(field) != sage.ring.field:
            raise InputError("Sage's operators take their field from their algebra. "
                             "Leave field out.")
        return sage, operators
    if any(is_sage(item, "MPolynomial", "Polynomial") for item in items):
        raise InputError("These polynomials commute. Give operators as text, or as elements of "
                         "DifferentialWeylAlgebra.")
    known = _ring_of(source, items)
    if known is None and variables is None:
        raise InputError('Name the variables and their derivations: variables="x, dx".')
    if known is not None:
        known = Ring(known.field, tuple(name for name in known.variables if name != "h"))
    dialect = _text_dialect(known, operators, variables, field)
    dialect.ring = weyl_ring(dialect.ring, homogenized)
    return dialect, operators


def are_operators(source: Any) -> bool:
    """For a list, a left ideal or one element."""
    return not isinstance(source, str) and any(
        is_sage(item, "DifferentialWeylAlgebraElement")
        or isinstance(item, Polynomial) and item._list.ring.algebra != "commutative"
        for item in generators_of(source, "The ideal"))


def series_dialect_for(source: Any, *kinds: str) -> tuple[Any, list[Any]] | None:
    """The same for an input that holds elements of some of Sage's classes of series."""
    if isinstance(source, str) or not (is_sage(source, "Ideal_generic", *kinds)
                                       or isinstance(source, (list, tuple))):
        return None
    items = generators_of(source, "The ideal")
    if not any(is_sage(item, *kinds) for item in items):
        return None
    from .sage_tate import SeriesDialect
    return SeriesDialect.of(items), items


def restore_dialect(ring: Ring, kind: str, state: Any) -> Dialect:
    if kind == "sage":
        from .sage_polynomials import SageDialect
        return SageDialect(state, exact=not encoding_of(ring.field).inexact)
    if kind == "sage parameter":
        dialect = restore_dialect(ring, "sage", state[0])
        dialect.parameter = state[1]
        return dialect
    if kind == "sage series":
        from .sage_tate import SeriesDialect
        return SeriesDialect(state)
    if kind == "sage weyl":
        from .sage_weyl import SageWeylDialect
        return SageWeylDialect(state, ring.variables[:len(state.gens())], ring.algebra != "weyl")
    if kind == "sage symbolic":
        from .sage_symbolic import SymbolicDialect
        return SymbolicDialect(ring, state)
    if kind == "sympy":
        from .sympy_expressions import SymPyDialect
        return SymPyDialect(ring, state)
    return Dialect(ring)


def _ring_of(source: Any, items: Sequence[Any]) -> Ring | None:
    """The ring that the package's own results carry. A file's system has one even if empty."""
    first = next((item._list.ring for item in items if isinstance(item, Polynomial)), None)
    carried: Ring | None = getattr(source, "_ring", None)
    return carried if isinstance(carried, Ring) else first


def _text_dialect(known: Ring | None, source: Any, variables: Any, field: Any,
                  place: str | None = None) -> Dialect:
    if known is None:
        ring = text_ring(variables, field)
    elif variables is None and field is None:
        ring = known
    else:
        ring = text_ring(known.variables if variables is None else variables,
                         known.field if field is None else field)
    dialect = Dialect(with_roots_of(with_parameter(ring, place), source))
    dialect.converts = known is not None and field is not None
    return dialect
