"""Sage's Tate algebras and power series, as polynomials that the engine reads as series."""

from __future__ import annotations

import functools
from fractions import Fraction
from typing import Any, Sequence

from sage.rings.infinity import infinity
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import Element, get_coercion_model

from .._native.packed import Exponent, Packed
from ..errors import InputError
from .kinds import is_sage, reading
from .sage_parts import needing
from .sage_polynomials import SageDialect, coerced


@functools.cache
def truncates_rightly() -> bool:
    """Before its issue 40046 was fixed, Sage cut series off with the wrong sign of the radii."""
    with needing("Tate algebras", "passagemath-pari"):
        from sage.rings.padics.factory import Qp
        from sage.rings.tate_algebra import TateAlgebra
        x = TateAlgebra(Qp(2, 5), names="x", log_radii=1).gen()
        return bool(x.add_bigoh(1).dict())


class SeriesDialect(SageDialect):
    """For a Tate algebra or a ring of power series."""

    def __init__(self, algebra: Any) -> None:
        names = algebra.variable_names()
        self.algebra, self.is_tate = algebra, is_sage(algebra, "TateAlgebra_generic")
        order = {"order": algebra.term_order()} if self.is_tate else {}
        super().__init__(PolynomialRing(algebra.base_ring(), len(names), names, **order))

    @classmethod
    def of(cls, items: Sequence[Any]) -> SeriesDialect:
        with reading("The ring of the series"):
            return cls(get_coercion_model().common_parent(
                *(item.parent() for item in items if isinstance(item, Element))))

    @classmethod
    def over_qp(cls, prime: str, names: Sequence[str], log_radii: Sequence[Fraction], order: Any,
                elements: Packed) -> SeriesDialect:
        """A Tate algebra that holds all digits of some elements."""
        cap = max([1, *(words[1] + words[3].bit_length()
                        for terms in elements.raw for words in terms.values())])
        with needing("Tate algebras", "passagemath-pari"):
            from sage.rings.padics.factory import Qp
            from sage.rings.tate_algebra import TateAlgebra
            return cls(TateAlgebra(Qp(ZZ(prime), cap), names=list(names), order=order,
                                   log_radii=[int(r) for r in log_radii]))

    @property
    def log_radii(self) -> list[Fraction]:
        """Sage counts them in uniformizers."""
        unit = self.ring.valuation(None)["ramification"]
        return [Fraction(int(r), unit) for r in self.algebra.log_radii()]

    def state(self) -> tuple[str, Any]:
        return "sage series", self.algebra

    def is_cut_off(self, f: Any) -> bool:
        return bool(coerced(self.algebra, f).precision_absolute() != infinity)

    def require_sound(self) -> None:
        if any(self.log_radii) and not truncates_rightly():
            raise InputError("Unless the log radii are 0, this version of Sage drops terms of a "
                             "series that its precision claims. Upgrade Sage, or give polynomials "
                             "to tate_groebner_basis with log_radii, or to solve with a region.")

    def terms_of(self, f: Any) -> Any:
        """In a Tate algebra, the precision of a series goes to its constant term."""
        if isinstance(f, str):
            return f
        if is_sage(f, "MPolynomial", "Polynomial"):
            if f.parent().variable_names() != self.ring.variables:
                raise InputError(f"{f} has other variables than {self.algebra}.")
            return {self.exponent(e): c for e, c in
                    (enumerate(f.list()) if is_sage(f, "Polynomial") else f.dict().items())}
        f = coerced(self.algebra, f)
        # Unlike dict(), the list of a power series in one variable keeps its inexact zeros.
        listed = is_sage(f, "PowerSeries") and not is_sage(f, "MPowerSeries")
        terms = {self.exponent(e): c for e, c in
                 (enumerate(f.polynomial().list()) if listed else f.dict().items())}
        if self.is_tate and self.is_cut_off(f):
            self.require_sound()
            origin = (0,) * len(self.ring.variables)
            constant = terms.get(origin, self.codec.field.zero())
            terms[origin] = constant.add_bigoh(f.precision_absolute())
        return terms

    def series(self, packed: Packed) -> list[Any]:
        def element(terms: dict[Exponent, Any]) -> Any:
            known = {e: self.codec.element(words) for e, words in terms.items()}
            constant = known.get((0,) * len(self.ring.variables), self.codec.field.zero())
            return self.algebra(self.algebra._polynomial_ring(known), constant.precision_absolute())

        self.require_sound()
        return [element(terms) for terms in packed.raw]

    def require_within(self, centre: Sequence[Any], radii: Sequence[Fraction]) -> None:
        """The series converge only on the algebra's polydisc."""
        if any(radius < -r or coerced(self.codec.field, c).valuation() < -own
               for c, radius, r, own in zip(centre, radii, self.log_radii,
                                            self.algebra.log_radii())):
            raise InputError(f"The region must lie in the polydisc of {self.algebra}.")
