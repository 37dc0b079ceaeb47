"""Sage polynomials in and out."""

from __future__ import annotations

import importlib
import math
from fractions import Fraction
from itertools import chain
from typing import Any, Mapping, Sequence

from sage.rings.infinity import infinity
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import Element

from .._native.calls import Control
from .._native.encoding import Words
from .._native.packed import Arrays, Exponent, Packed, RawTerms, Ring
from ..cell import Cell
from ..errors import InputError
from ..polynomial import Polynomial
from .arguments import number_text, order_text
from .kinds import is_sage, reading, refuse_geometry
from .sage_codecs import Codec
from .sage_fields import UNIVARIATE, codec_for, polynomial_in
from .sage_parts import needing, polytope
from .sage_series import SeriesCodec, blurred
from .sage_solutions import local_numbers
from .sage_symbolic import symbolic_text
from .text import Dialect
from .tower import LocalNumbers

try:
    bulk: Any = importlib.import_module("tropical_native._sage_bulk")
except (ImportError, ValueError):
    # It was built without Sage, or for another; the slower conversion gives the same results.
    bulk = None


def is_polynomial_ring(parent: Any) -> bool:
    return (is_sage(parent, "MPolynomialRing_base", *UNIVARIATE)
            and not is_sage(parent, "BooleanPolynomialRing"))


def over_parameter(f: Any, k: int, ring: Any) -> Any:
    """A polynomial or a fraction, with its variable number k as the parameter of another ring."""
    if is_sage(f, "FractionFieldElement"):
        return over_parameter(f.numerator(), k, ring) / over_parameter(f.denominator(), k, ring)
    functions = ring.base_ring()
    terms: dict[Exponent, Any] = {}
    for e, c in f.dict().items():
        key = (*tuple(e)[:k], *tuple(e)[k + 1:])
        terms[key] = terms.get(key, 0) + functions(c) * functions.gen() ** e[k]
    below = tuple(-min(0, *column) for column in zip(*terms))
    above = ring({tuple(a + b for a, b in zip(e, below)): c for e, c in terms.items()})
    return above / ring({below: 1}) if any(below) else above


def _name_of(symbol: Any) -> str:
    if is_sage(symbol, "TateAlgebraElement", "PowerSeries"):
        names = symbol.parent().variable_names()
        return next((name for name, x in zip(names, symbol.parent().gens()) if x == symbol), "")
    # Over Qp, the generator of a ring in one variable prints with its coefficient.
    is_generator = is_sage(symbol, "Polynomial") and symbol == symbol.parent().gen()
    return str(symbol.variable_name() if is_generator else symbol)


class _Name(str):
    """Stands for a variable over an extension of Qp, which Sage cannot hash."""

    __hash__ = str.__hash__

    def __eq__(self, other: object) -> bool:
        return str(self) == _name_of(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str(self),)


class SageDialect(Dialect):
    def __init__(self, parent: Any, exact: bool = False, codec: Codec | None = None) -> None:
        if is_sage(parent, "BooleanPolynomialRing"):
            raise InputError("A Boolean polynomial ring is a quotient, and not a supported ring. "
                             "Work over GF(2), and add x^2 + x for each variable.")
        if not is_polynomial_ring(parent):
            raise InputError(f"{parent} is not a supported ring. Use a polynomial ring, "
                             "such as R.<x,y> = QQ[].")
        self.codec = codec or codec_for(parent.base_ring(), exact)
        self._given, same = parent, parent.base_ring() is self.codec.field
        self.parent = parent if same else parent.change_ring(self.codec.field)
        self._univariate = is_sage(parent, *UNIVARIATE)
        if not self._univariate:
            self.tiebreak = order_text(parent.term_order())
        super().__init__(Ring(self.codec.name, parent.variable_names()))

    def state(self) -> tuple[str, Any]:
        if self.parameter is not None:
            return "sage parameter", (self.parent, self.parameter)
        return "sage", self._given if self._given.base_ring() is ZZ else self.parent

    def pack(self, source: Any, control: Control, precision: int | None = None,
             laurent: bool = False) -> Packed:
        if precision is not None and any(map(_is_ring_element, source)):
            if not isinstance(self.codec, SeriesCodec) or self.codec.exact:
                raise InputError("precision makes text and exact series inexact, and Sage's other "
                                 "coefficients keep the precision of their ring. Leave it out. "
                                 "For the length of a solution, give digits.")
            source = [self._blurred(f, precision) if _is_ring_element(f) else f
                      for f in source]
        if bulk and self.ring.field == "QQ" and all(map(_is_ring_element, source)):
            with reading("A polynomial"):
                polynomials = [self._terms(f) for f in source]
            return Packed(self.ring, Arrays(*bulk.pack(polynomials)))
        return super().pack(source, control, precision, laurent)

    def read(self, item: Any) -> str | RawTerms:
        if is_sage(item, "Expression"):
            return symbolic_text(item, self.declared)
        if isinstance(item, Element):
            refuse_geometry(item)
            return self.read_terms(self._terms(item))
        return super().read(item)

    def in_own_ring(self, item: Any) -> Any:
        return self._in(self._own, item) if _is_ring_element(item) else self.unpack(
            self.pack([item], Control(), laurent=True))[0]

    def read_terms(self, terms: Mapping[Exponent, Any]) -> str | RawTerms:
        def words(c: Any) -> Words:
            as_given = isinstance(c, Element) and self.codec.reads(c.parent())
            return self.codec.words(c if as_given else coerced(self.codec.field, c))

        return {e: words(c) for e, c in terms.items()}

    def unpack(self, packed: Packed) -> list[Any]:
        if bulk and self.ring.field == "QQ":
            arrays = packed.arrays()
            polynomials = packed.group(iter(bulk.rationals(arrays.sizes, arrays.limbs)))
        else:
            polynomials = [{e: self.codec.element(words) for e, words in terms.items()}
                           for terms in packed.raw]
        return [polynomial_in(self.parent, terms) for terms in polynomials]

    def place(self, valuation: str) -> str:
        return self.codec.place(valuation)

    def over_residues(self, ring: Ring, valuation: str | None) -> Dialect:
        if ring.field == self.ring.field:
            return self
        codec = self.codec.residues(self.ring.valuation(valuation))
        return type(self)(self._own.change_ring(codec.field), codec=codec)

    def in_variables(self, ring: Ring) -> Dialect:
        return SageDialect(PolynomialRing(self.codec.field, ring.variables), codec=self.codec)

    def ideal(self, generators: list[Any]) -> Any:
        return self._own.ideal(generators)

    def rational(self, value: Fraction) -> Any:
        return QQ(value)

    def of_points(self, names: tuple[str, ...]) -> Dialect:
        return rational_dialect(names)

    def extended_rational(self, value: Fraction | float) -> Any:
        return infinity * int(math.copysign(1, value)) if isinstance(value, float) else QQ(value)

    def symbols(self) -> Sequence[Any]:
        if is_sage(self.codec.field, "pAdicExtensionGeneric"):
            return tuple(map(_Name, self.ring.variables))
        if self.parameter is not None:
            return tuple(x for x in self.parameter.parent().gens() if x != self.parameter)
        # Sage's polynomials over ZZ take only their own variables for keys.
        return tuple((self._given if self._given.base_ring() is ZZ else self._own).gens())

    def name_of(self, symbol: Any) -> str:
        return _name_of(symbol)

    def local_numbers(self, values: Packed, moduli: Packed,
                      expansions: Mapping[str, str]) -> LocalNumbers:
        return local_numbers(self.codec, values, moduli, expansions)

    def exact_number(self, value: Polynomial) -> Any:
        codec = self.codec.exact_codec()
        if codec.name != value.field:
            return value
        terms = {e: codec.element(words) for e, words in value._raw.items()}
        is_constant = set(terms) <= {(0, 0)}
        return terms.get((0, 0), codec.field.zero()) if is_constant else polynomial_in(
            PolynomialRing(codec.field, 2, value.variables), terms)

    def constant(self, value: Any) -> Any:
        # As text, a rational stays exact in a field of finite precision.
        if is_sage(value, "pAdicGenericElement") and self.ring.field == "QQ":
            return QQ(value.lift())
        is_rational = isinstance(value, (int, Fraction)) or is_sage(value, "Integer", "Rational")
        return number_text(value) if is_rational else value

    def polyhedron(self, cell: Cell) -> Any:
        with needing("polyhedra", "passagemath-polyhedra"):
            from sage.geometry.polyhedron.constructor import Polyhedron
            return Polyhedron(eqns=cell.equations, base_ring=QQ,
                              ieqs=[*cell.inequalities, [1] + [0] * len(self.ring.variables)])

    def polytope(self, vertices: Sequence[Sequence[Fraction]]) -> Any:
        return polytope(vertices)

    @property
    def _own(self) -> Any:
        return self.parent

    def matrix(self, size: int, entries: Mapping[tuple[int, int], Words]) -> Any:
        values = {place: self.codec.element(words) for place, words in entries.items()}
        with needing("matrices", "passagemath-modules"):
            from sage.matrix.constructor import matrix
            return matrix(self.codec.field, size, size, values, sparse=False)

    def _blurred(self, f: Any, precision: int) -> dict[Exponent, Any]:
        """Gives the precision to the series that have none, as text does."""
        return {e: c if c.prec() in QQ or not c else blurred(c, precision)
                for e, c in self._terms(f).items()}

    def _in(self, parent: Any, f: Any) -> Any:
        if isinstance(f, Element) and f.parent() is parent:
            return f
        if self.parameter is not None and is_sage(f, "RingElement"):
            given = self.parameter.parent()
            if f.parent() in (given, given.fraction_field()):
                return parent(over_parameter(f, given.gens().index(self.parameter), self.parent))
        base = f.base_ring() if isinstance(f, Element) else None
        return coerced(parent.change_ring(base) if self.codec.reads(base) else parent, f)

    def _terms(self, f: Any) -> dict[Exponent, Any]:
        f = self._in(self.parent, f)
        if self.ring.field == "QQ" and not self._univariate:
            # Listing plain exponents is several times as fast as dict().
            exponents = f.exponents(as_ETuples=False)
            if max(chain.from_iterable(exponents), default=0) <= 10 ** 9:
                return dict(zip(exponents, f.coefficients()))
        # Unlike dict(), a univariate polynomial's list keeps its inexact zeros.
        terms = dict(enumerate(f.list())) if self._univariate and not self.parent.is_exact() \
            else f.dict()
        if self._univariate or any(max(e) > 10 ** 9 for e in terms):
            return {self.exponent(e): c for e, c in terms.items()}
        # The ring has checked these exponents already.
        return {tuple(e): c for e, c in terms.items()}


class LaurentDialect(SageDialect):
    """For geometry in the torus, where a generator may be multiplied by a monomial."""

    is_laurent = True

    def __init__(self, parent: Any, exact: bool = False, codec: Codec | None = None) -> None:
        super().__init__(parent.polynomial_ring(), exact, codec)
        self._laurent = parent.change_ring(self.codec.field)
        self._given = self.parent

    @property
    def _own(self) -> Any:
        return self._laurent

    def restore_denominator(self, form: Any, f: Any) -> Any:
        return form * form.parent().prod(
            x ** -k for x, k in zip(form.parent().gens(), self.denominator(f)))

    def denominator(self, f: Any) -> Exponent:
        exponents = self._exponents(f)
        return tuple(-min(0, *column) for column in zip(*exponents)) if exponents else ()

    def unpack(self, packed: Packed) -> list[Any]:
        return [self._laurent(f) for f in super().unpack(packed)]

    def _exponents(self, f: Any) -> dict[Exponent, Any]:
        return {(e,) if self._univariate else tuple(e): c
                for e, c in self._in(self._laurent, f).dict().items()}

    def _terms(self, f: Any) -> dict[Exponent, Any]:
        shift = self.denominator(f)
        return {self.exponent([i + k for i, k in zip(e, shift)]): c
                for e, c in self._exponents(f).items()}


def rational_dialect(names: tuple[str, ...]) -> SageDialect:
    """For results in Sage's numbers that come from no ring."""
    return dialect_over(QQ, names)


def dialect_over(field: Any, names: tuple[str, ...]) -> SageDialect:
    return SageDialect(PolynomialRing(field, len(names), names))


def coerced(parent: Any, value: Any) -> Any:
    if isinstance(value, bool):
        raise InputError(f"{value} is not a coefficient. Did Python evaluate a comparison?")
    try:
        return parent(value) if isinstance(value, (int, Fraction)) else parent.coerce(value)
    except TypeError:
        raise InputError(f"{value} does not lie in {parent}.") from None


def _is_ring_element(item: Any) -> bool:
    return isinstance(item, Element) and not is_sage(item, "Expression", "Ideal_generic")
