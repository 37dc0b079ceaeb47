"""Sage's symbolic expressions and equations in and out."""

from __future__ import annotations

import math
import operator
from fractions import Fraction
from typing import Any, Callable, Iterable, Mapping, Sequence

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._native.encoding import Words, encoding_of
from .._native.packed import RawTerms
from ..errors import InputError
from .expressions import ExpressionDialect
from .kinds import is_sage
from .rings import field_name, in_natural_order, text_ring, with_parameter
from .sage_parts import needing, polytope

_JOINS = {"add_vararg": "+", "mul_vararg": "*"}


def symbolic_text(expression: Any, name: Callable[[str], str]) -> str:
    """The expression, unexpanded, so that the engine's limits apply to it."""
    if expression.is_symbol():
        return name(str(expression))
    if expression.is_numeric():
        number = expression.pyobject()
        if isinstance(number, int) or is_sage(number, "Integer", "Rational"):
            return f"({number})"
        raise InputError(f"{expression} is not an exact rational number. "
                         "For a floating-point number write a fraction, such as 1/10 for 0.1.")
    action, operands = expression.operator(), expression.operands()
    if action is operator.eq:
        return " = ".join(symbolic_text(side, name) for side in operands)
    if action is operator.pow and operands[1].is_numeric() and (
            operands[1].is_integer() or operands[0].is_symbol()):
        return "(" + "^".join(symbolic_text(part, name) for part in operands) + ")"
    if join := _JOINS.get(getattr(action, "__name__", "")):
        return "(" + join.join(symbolic_text(part, name) for part in operands) + ")"
    raise InputError(f"{expression} is not a polynomial, or an equation, with rational "
                     "coefficients.")


class SymbolicDialect(ExpressionDialect):
    @property
    def _symbolic_ring(self) -> Any:
        with needing("symbolic expressions", "passagemath-symbolics"):
            from sage.symbolic.ring import SR
        return SR

    def state(self) -> tuple[str, Any]:
        return "sage symbolic", {}

    def read(self, item: Any) -> str | RawTerms:
        if is_sage(item, "Expression"):
            return symbolic_text(item, self.declared)
        return super().read(item)

    def rational(self, value: Fraction) -> Any:
        return QQ(value)

    def polytope(self, vertices: Sequence[Sequence[Fraction]]) -> Any:
        return polytope(vertices)

    def matrix(self, size: int, entries: Mapping[tuple[int, int], Words]) -> Any:
        values = {place: self._coefficient(words) for place, words in entries.items()}
        with needing("matrices", "passagemath-modules"):
            from sage.matrix.constructor import matrix
            return matrix(self._symbolic_ring, size, size, values, sparse=False)

    def _new_symbol(self, name: str) -> Any:
        return self._symbolic_ring.symbol(name)

    def _number(self, numerator: int, denominator: int = 1) -> Any:
        return self._symbolic_ring(ZZ(numerator) / ZZ(denominator))

    def _sum(self, terms: Iterable[Any]) -> Any:
        return self._symbolic_ring.zero().add(*terms)

    def _product(self, factors: Iterable[Any]) -> Any:
        return math.prod(factors)


def symbolic_dialect(items: Sequence[Any], variables: Any, field: Any,
                     place: str | None = None) -> SymbolicDialect:
    """By default the variables are those that occur, in alphabetical order."""
    if variables is None:
        encoding = encoding_of(field_name(field))
        found = {str(x) for item in items if is_sage(item, "Expression") for x in item.variables()}
        variables = in_natural_order(found - {encoding.parameter, encoding.generator})
    return SymbolicDialect(with_parameter(text_ring(variables, field), place), {})
