"""Moves generators between Sage's ring of polynomials and its base ring."""

from __future__ import annotations

import functools
import operator
from typing import Any, Sequence

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.polynomial.term_order import TermOrder
from sage.structure.element import Element

from ..errors import InputError
from .kinds import is_sage
from .rings import parameter_among
from .sage_fields import codec_for
from .sage_polynomials import is_polynomial_ring, over_parameter


def with_parameters_as_variables(parent: Any, items: Sequence[Any],
                                 names: Sequence[str]) -> list[Any] | None:
    """In one ring for both, without denominators. None unless the base ring has a parameter."""
    base = parent.base_ring()
    if is_sage(base, "RationalFunctionField"):
        inner = base.gen().numerator().parent()
    else:
        inner = base.ring() if is_sage(base, "FractionField_generic") else base
    if not is_polynomial_ring(inner) or not set(names) & set(inner.variable_names()):
        return None
    all_names = parent.variable_names() + inner.variable_names()
    flat = PolynomialRing(inner.base_ring(), len(all_names), all_names)

    def exponents(key: Any) -> tuple[int, ...]:
        return tuple(key) if hasattr(key, "__len__") else (key,)

    def flattened(f: Any) -> Any:
        terms = {exponents(e): c for e, c in parent(f).dict().items()}
        least = [min(0, *column) for column in zip(*terms)]
        scale = 1 if inner is base else inner.prod({inner(c.denominator()) for c in terms.values()})
        return flat({(*(a - b for a, b in zip(e, least)), *exponents(power)): constant
                     for e, c in terms.items()
                     for power, constant in inner(c * base(scale)).dict().items()})

    return [flattened(f) for f in items]


def with_variable_as_parameter(parent: Any, items: Sequence[Any],
                               place: str | None) -> tuple[Any, Sequence[Any], Any]:
    """The ring over k(t), the items in it, and t, if the valuation is written in a variable t."""
    given = parent.ring() if is_sage(parent, "FractionField_generic") else parent
    is_laurent = is_sage(given, "LaurentPolynomialRing_generic")
    if place is None or place.isdigit() or not (is_laurent or is_polynomial_ring(given)):
        return parent, items, None
    names, constants = given.variable_names(), codec_for(given.base_ring())
    if (t := parameter_among(names, constants.name, place)) is None:
        return parent, items, None
    k, functions = names.index(t), constants.field[t].fraction_field()
    ring = PolynomialRing(functions, len(names) - 1, names[:k] + names[k + 1:],
                          order=_without_variable(given.term_order(), k))

    target = ring if parent is given and not is_laurent else ring.fraction_field()
    return (target, [target(over_parameter(parent(f), k, ring)) if isinstance(f, Element)
                     and parent.has_coerce_map_from(f.parent()) else f for f in items],
            given.gen(k))


def _without_variable(order: Any, k: int) -> Any:
    """The order that is left on the other variables."""
    if order.is_block_order():
        blocks = []
        for block in order.blocks():
            if not 0 <= k < len(block):
                blocks.append(block)
            elif len(block) > 1:
                blocks.append(_without_variable(block, k))
            k -= len(block)
        return functools.reduce(operator.add, blocks)
    if order.name() == "matrix":
        raise InputError("A variable cannot leave a matrix order to become the parameter. Work "
                         "over k(t), or choose another order.")
    weights = order.weights()
    return TermOrder(order.name(), weights[:k] + weights[k + 1:] if weights else len(order) - 1)
