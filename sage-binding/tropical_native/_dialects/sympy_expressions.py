"""SymPy expressions in and out."""

from __future__ import annotations

from typing import Any, Callable, Iterable, Mapping, Sequence

import sympy

from .._native.encoding import Words
from .._native.packed import RawTerms
from .._native.values import decimal
from ..errors import InputError, PrecisionError
from .expressions import ExpressionDialect
from .kinds import refuses
from .rings import text_ring, with_parameter


def _text(expression: Any, name: Callable[[str], str]) -> str:
    """The expression, unexpanded, so that the engine's limits apply to it."""
    if expression.is_Rational:
        return f"({decimal(expression.p)}/{decimal(expression.q)})"
    if expression.is_Symbol:
        if not expression.is_commutative:
            raise InputError(f"{expression} does not commute, so it is no polynomial variable.")
        return name(expression.name)
    if expression.is_Add or expression.is_Mul:
        parts = (_text(part, name) for part in expression.args)
        return "(" + ("+" if expression.is_Add else "*").join(parts) + ")"
    if expression.is_Pow and (expression.exp.is_Integer or expression.exp.is_Rational
                              and expression.base.is_Symbol):
        return f"({_text(expression.base, name)}^{_text(expression.exp, name)})"
    if expression.is_Equality:
        return f"{_text(expression.lhs, name)} = {_text(expression.rhs, name)}"
    if expression.is_Boolean:
        raise InputError(f"An item is {expression}: SymPy has evaluated an equation. "
                         "Write Eq(f, g) as f - g.")
    if expression.is_Float:
        raise InputError(f"The floating-point number {expression} is not exact. "
                         "Write a fraction, such as Rational(1, 10) for 0.1.")
    raise InputError(f"{expression} is not a polynomial with rational coefficients.")


def _field_of(f: Any) -> str:
    return f"GF({f.get_modulus()})" if f.domain.is_FiniteField else "QQ"


class SymPyDialect(ExpressionDialect):
    def state(self) -> tuple[str, Any]:
        return "sympy", self._symbols

    def read(self, item: Any) -> str | RawTerms:
        if isinstance(item, sympy.Poly):
            self.require_embedding(_field_of(item))
            item = item.as_expr()
        return _text(item, self.declared) if isinstance(item, sympy.Basic) else super().read(item)

    def matrix(self, size: int, entries: Mapping[tuple[int, int], Words]) -> Any:
        return sympy.Matrix(size, size, lambda i, j: self._coefficient(entries[i, j])
                            if (i, j) in entries else 0)

    def _new_symbol(self, name: str) -> Any:
        return sympy.Symbol(name)

    def _number(self, numerator: int, denominator: int = 1) -> Any:
        return sympy.Rational(numerator, denominator)

    def _sum(self, terms: Iterable[Any]) -> Any:
        return sympy.Add(*terms)

    def _product(self, factors: Iterable[Any]) -> Any:
        return sympy.Mul(*factors)


def sympy_dialect(items: Sequence[Any], variables: Any, field: Any,
                  place: str | None = None) -> SymPyDialect:
    first = next((item for item in items if isinstance(item, sympy.Poly)), None)
    if first is not None and variables is None:
        variables = first.gens
    ring = text_ring(variables, _field_of(first) if first is not None and field is None else field)
    found = [symbol for item in items for symbol in getattr(item, "free_symbols", ())]
    named = [symbol for symbol in variables if isinstance(symbol, sympy.Symbol)]
    dialect = SymPyDialect(with_parameter(ring, place),
                           {symbol.name: symbol for symbol in found + named})
    dialect.converts = field is not None
    return dialect


def _vanishes(c: Any) -> bool:
    if (is_zero := c.equals(0)) is None:
        raise PrecisionError(f"The coefficient {c} may be zero, so the terms are not known. "
                             "Simplify it.")
    return bool(is_zero)


def sympy_supports(items: Sequence[Any],
                   variables: Any) -> tuple[tuple[str, ...], list[list[tuple[int, ...]]]] | None:
    """The variables and each polynomial's exponents, or None if the engine takes it whole."""
    dialect = sympy_dialect(items, variables, None)
    if not any(refuses(dialect.read, item) for item in items):
        return None
    symbols = dialect.symbols()

    def support(item: Any) -> list[tuple[int, ...]]:
        f = item.lhs - item.rhs if isinstance(item, sympy.Equality) else sympy.sympify(
            item, strict=True).as_expr()
        above, below = sympy.together(f).as_numer_denom()
        if not (above.is_polynomial(*symbols) and below.is_polynomial(*symbols)
                and sympy.Poly(below, *symbols).is_monomial):
            raise InputError(f"{f} is not a polynomial in {', '.join(dialect.ring.variables)}.")
        shift, = sympy.Poly(below, *symbols).monoms()
        return [tuple(a - b for a, b in zip(e, shift))
                for e, c in sympy.Poly(above, *symbols).as_dict().items() if not _vanishes(c)]

    return dialect.ring.variables, [*map(support, items)]
