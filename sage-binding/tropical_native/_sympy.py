"""SymPy expressions in and out."""

from __future__ import annotations

from typing import Any, Iterable, Mapping, Sequence

import sympy

from ._arguments import decimal
from ._dialects import Dialect, text_ring
from ._encoding import Words, encoding_of
from ._packed import Packed, RawTerms, Ring
from .errors import InputError


def _text(expression: Any) -> str:
    """The expression, unexpanded, so that the engine's limits apply to it."""
    if expression.is_Rational:
        return f"({decimal(expression.p)}/{decimal(expression.q)})"
    if expression.is_Symbol:
        return str(expression.name)
    if expression.is_Add or expression.is_Mul:
        return "(" + ("+" if expression.is_Add else "*").join(map(_text, expression.args)) + ")"
    if expression.is_Pow and expression.exp.is_Integer:
        return f"({_text(expression.base)}^{decimal(expression.exp.p)})"
    if expression.is_Equality:
        return f"{_text(expression.lhs)} = {_text(expression.rhs)}"
    if expression.is_Float:
        raise InputError(f"The floating-point number {expression} is not exact. "
                         "Write a fraction, such as Rational(1, 10) for 0.1.")
    raise InputError(f"{expression} is not a polynomial with rational coefficients.")


class SymPyDialect(Dialect):
    def __init__(self, ring: Ring, symbols: dict[str, Any]) -> None:
        super().__init__(ring)
        self._symbols = symbols

    def state(self) -> tuple[str, Any]:
        return "sympy", self._symbols

    def read(self, item: Any) -> str | RawTerms:
        if isinstance(item, sympy.Poly):
            item = item.as_expr()
        return _text(item) if isinstance(item, sympy.Basic) else super().read(item)

    def unpack(self, packed: Packed) -> list[Any]:
        variables = [self._symbol(name) for name in self.ring.variables]
        return [sympy.Add(*(sympy.Mul(self._coefficient(words), *map(pow, variables, exponent))
                            for exponent, words in terms.items())) for terms in packed.raw]

    def over_residues(self, ring: Ring) -> Dialect:
        return SymPyDialect(ring, self._symbols)

    def matrix(self, size: int, entries: Mapping[tuple[int, int], Words]) -> Any:
        return sympy.Matrix(size, size, lambda i, j: self._coefficient(entries[i, j])
                            if (i, j) in entries else 0)

    def _symbol(self, name: str) -> Any:
        return self._symbols.get(name, sympy.Symbol(name))

    def _coefficient(self, words: Words) -> Any:
        encoding = encoding_of(self.ring.field)

        def polynomial(coefficients: Iterable[Any], name: str) -> Any:
            return sympy.Add(*(c * self._symbol(name) ** i for i, c in enumerate(coefficients)))

        def constant(part: Words) -> Any:
            generator = encoding.generator
            return polynomial(part, generator) if generator else sympy.Rational(*part)

        if not encoding.parameter:
            return constant(words)
        numerator, denominator = (polynomial(map(constant, part), encoding.parameter)
                                  for part in encoding.fraction(words))
        return numerator / denominator


def sympy_dialect(items: Sequence[Any], variables: Any, field: Any) -> SymPyDialect:
    first = next((item for item in items if isinstance(item, sympy.Poly)), None)
    if first is not None:
        variables = first.gens if variables is None else variables
        if field is None and first.domain.is_FiniteField:
            field = f"GF({first.get_modulus()})"
    ring = text_ring(variables, field)
    if encoding_of(ring.field).inexact:
        raise InputError(f"SymPy has no numbers for {ring.field}. Give the polynomials as text.")
    found = [symbol for item in items for symbol in getattr(item, "free_symbols", ())]
    named = [symbol for symbol in variables if isinstance(symbol, sympy.Symbol)]
    return SymPyDialect(ring, {symbol.name: symbol for symbol in found + named})
