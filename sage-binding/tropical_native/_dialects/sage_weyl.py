"""Elements of Sage's DifferentialWeylAlgebra in and out."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, Sequence

from sage.algebras.weyl_algebra import DifferentialWeylAlgebra
from sage.rings.infinity import infinity
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import Element

from .._native.packed import Packed, RawTerms, Ring
from ..errors import InputError
from .rings import variable_names, weyl_ring
from .sage_fields import codec_for, is_series_ring
from .sage_polynomials import SageDialect, coerced, rational_dialect
from .text import Dialect


class SageWeylDialect(Dialect):
    """Sage has no homogenized Weyl algebra, so operators with h come back as ``Polynomial``."""

    def __init__(self, algebra: Any, variables: Any, homogenized: bool,
                 operators: Sequence[Any] = ()) -> None:
        base = algebra.base_ring()
        exact = is_series_ring(base) and not any(
            base(c).prec() in QQ for f in operators if isinstance(f, Element)
            for c in coerced(algebra, f).monomial_coefficients().values())
        self.codec, own = codec_for(base, exact), algebra.variable_names()
        self.algebra = algebra if algebra.base_ring() is self.codec.field else \
            DifferentialWeylAlgebra(algebra.polynomial_ring().change_ring(self.codec.field))
        names = variable_names(own if variables is None else variables)
        if sorted(names) != sorted(own):
            raise InputError(f"variables must list {', '.join(own)}, in any order.")
        self._from_sage = [own.index(name) for name in names]
        self._to_sage = [names.index(name) for name in own]
        super().__init__(weyl_ring(Ring(self.codec.name, names), homogenized))

    def state(self) -> tuple[str, Any]:
        return "sage weyl", self.algebra

    def place(self, valuation: str) -> str:
        return self.codec.place(valuation)

    def over_residues(self, ring: Ring, valuation: str | None) -> Dialect:
        same = ring.field == self.ring.field
        codec = self.codec if same else self.codec.residues(self.ring.valuation(valuation))
        return SageDialect(PolynomialRing(codec.field, ring.variables), codec=codec)

    def rational(self, value: Fraction) -> Any:
        return QQ(value)

    def extended_rational(self, value: Fraction | float) -> Any:
        return infinity if isinstance(value, float) else QQ(value)

    def of_points(self, names: tuple[str, ...]) -> Dialect:
        return rational_dialect(names)

    def read(self, item: Any) -> str | RawTerms:
        if not isinstance(item, Element):
            return super().read(item)
        h = () if self.ring.algebra == "weyl" else (0,)
        terms = coerced(self.algebra, item).monomial_coefficients().items()
        # Sage leaves an integer that was added to an operator as it is.
        return {(*((*x, *d)[i] for i in self._from_sage), *h): self.codec.words(self.codec.field(c))
                for (x, d), c in terms}

    def unpack(self, packed: Packed) -> list[Any]:
        if self.ring.algebra != "weyl":
            return super().unpack(packed)
        n = len(self._to_sage) // 2
        return [self.algebra.element_class(self.algebra, {
            (tuple(e[i] for i in self._to_sage[:n]), tuple(e[i] for i in self._to_sage[n:])):
            self.codec.element(words) for e, words in terms.items()}) for terms in packed.raw]
