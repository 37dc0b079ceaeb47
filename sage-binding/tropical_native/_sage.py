"""Sage polynomials in and out."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, Mapping, Sequence

from sage.all import GF, QQ, ZZ, Polyhedron, PolynomialRing, matrix
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_ring import PolynomialRing_general
from sage.structure.element import Element, get_coercion_model

from ._calls import Control
from ._dialects import Dialect, text_ring
from ._encoding import Words
from ._packed import Arrays, Exponent, Packed, RawTerms, Ring
from ._sage_fields import codec_for
from .cell import Cell
from .errors import InputError

try:
    from . import _sage_bulk as bulk  # type: ignore[attr-defined]
except ImportError:
    # The package was built without Sage; the slower conversion gives the same results.
    bulk = None


class SageDialect(Dialect):
    def __init__(self, parent: Any) -> None:
        if not isinstance(parent, (MPolynomialRing_base, PolynomialRing_general)):
            raise InputError(f"{parent} is not a supported ring. Use a polynomial ring, "
                             "such as R.<x,y> = QQ[].")
        self.codec = codec_for(parent.base_ring())
        same = parent.base_ring() is self.codec.field
        self.parent = parent if same else parent.change_ring(self.codec.field)
        self._univariate = isinstance(parent, PolynomialRing_general)
        if not self._univariate and parent.term_order().name() in ("lex", "deglex"):
            self.tiebreak = parent.term_order().name()
        super().__init__(Ring(self.codec.name, parent.variable_names()))

    def state(self) -> tuple[str, Any]:
        return "sage", self.parent

    def pack(self, source: Any, control: Control, precision: int | None = None) -> Packed:
        if precision is not None and any(isinstance(f, Element) for f in source):
            raise InputError("precision is for text. Sage's coefficients carry their own.")
        if bulk and self.ring.field == "QQ" and all(isinstance(f, Element) for f in source):
            return Packed(self.ring, Arrays(*bulk.pack([self._terms(f) for f in source])))
        return super().pack(source, control, precision)

    def read(self, item: Any) -> str | RawTerms:
        if isinstance(item, Element):
            return self.read_terms(self._terms(item))
        return super().read(item)

    def read_terms(self, terms: Mapping[Exponent, Any]) -> str | RawTerms:
        return {e: self.codec.words(coerced(self.codec.field, c)) for e, c in terms.items()}

    def unpack(self, packed: Packed) -> list[Any]:
        if bulk and self.ring.field == "QQ":
            arrays = packed.arrays()
            polynomials = packed.group(iter(bulk.rationals(arrays.sizes, arrays.limbs)))
        else:
            polynomials = [{e: self.codec.element(words) for e, words in terms.items()}
                           for terms in packed.raw]
        return [self.parent({e[0]: c for e, c in terms.items()} if self._univariate else terms)
                for terms in polynomials]

    def over_residues(self, ring: Ring) -> Dialect:
        if ring.field == self.ring.field:
            return self
        constants = getattr(self.codec, "constants", None)
        field = constants.field if constants else GF(ZZ(ring.field[3:-1]))
        return type(self)(self._own.change_ring(field))

    def ideal(self, generators: list[Any]) -> Any:
        return self._own.ideal(generators)

    def rational(self, value: Fraction) -> Any:
        return QQ(value)

    def polyhedron(self, cell: Cell) -> Any:
        return Polyhedron(eqns=cell.equations, base_ring=QQ,
                          ieqs=[*cell.inequalities, [1] + [0] * len(self.ring.variables)])

    @property
    def _own(self) -> Any:
        return self.parent

    def matrix(self, size: int, entries: Mapping[tuple[int, int], Words]) -> Any:
        values = {place: self.codec.element(words) for place, words in entries.items()}
        return matrix(self.codec.field, size, size, values, sparse=False)

    def _terms(self, f: Any) -> dict[Exponent, Any]:
        f = coerced(self.parent, f)
        # Unlike dict(), a univariate polynomial's list keeps its inexact zeros.
        terms = dict(enumerate(f.list())) if self._univariate and not self.parent.is_exact() \
            else f.dict()
        return {self.exponent(e): c for e, c in terms.items()}


class LaurentDialect(SageDialect):
    """For geometry in the torus, where a generator may be multiplied by a monomial."""

    def __init__(self, parent: Any) -> None:
        super().__init__(parent.polynomial_ring())
        self._laurent = parent.change_ring(self.codec.field)

    @property
    def _own(self) -> Any:
        return self._laurent

    def restore_denominator(self, form: Any, f: Any) -> Any:
        return form * form.parent().prod(
            x ** -k for x, k in zip(form.parent().gens(), self._denominator(f)))

    def _denominator(self, f: Any) -> Exponent:
        exponents = self._exponents(f)
        return tuple(-min(0, *column) for column in zip(*exponents)) if exponents else ()

    def unpack(self, packed: Packed) -> list[Any]:
        return [self._laurent(f) for f in super().unpack(packed)]

    def _exponents(self, f: Any) -> dict[Exponent, Any]:
        return {(e,) if self._univariate else tuple(e): c
                for e, c in coerced(self._laurent, f).dict().items()}

    def _terms(self, f: Any) -> dict[Exponent, Any]:
        shift = self._denominator(f)
        return {self.exponent([i + k for i, k in zip(e, shift)]): self.codec.field(c)
                for e, c in self._exponents(f).items()}


def coerced(parent: Any, value: Any) -> Any:
    try:
        return parent(value) if isinstance(value, (int, Fraction)) else parent.coerce(value)
    except TypeError:
        raise InputError(f"{value} does not lie in {parent}.") from None


def sage_dialect(parent: Any, items: Sequence[Any], variables: Any, field: Any,
                 laurent: bool) -> Dialect | None:
    """None if Sage's part in the input is only that its preparser made the integers."""
    if parent is None:
        parents = {item.parent() for item in items if isinstance(item, Element)}
        bases = {c.parent() for item in items if isinstance(item, Mapping)
                 for c in item.values() if isinstance(c, Element)}
        if parents | bases <= {ZZ, QQ}:
            return None
        if bases - {ZZ, QQ} and parents <= {ZZ, QQ}:
            names = text_ring(variables, None).variables
            parents = {PolynomialRing(base, len(names), names) for base in bases}
        try:
            parent = get_coercion_model().common_parent(*parents)
        except TypeError as error:
            raise InputError(f"The polynomials lie in no common ring: {error}.") from None
    laurent = laurent and isinstance(parent, LaurentPolynomialRing_generic)
    dialect = LaurentDialect(parent) if laurent else SageDialect(parent)
    if variables is not None and text_ring(variables, None).variables != dialect.ring.variables:
        raise InputError("Sage polynomials take their variables from their ring. "
                         "Leave variables out, or change the ring.")
    if field is not None and text_ring([], field).field != dialect.ring.field:
        raise InputError("Sage polynomials take their field from their ring. "
                         "Leave field out, or use change_ring.")
    return dialect
