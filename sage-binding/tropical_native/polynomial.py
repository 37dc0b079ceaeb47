"""The polynomials that text input comes back as."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from ._dialects.arguments import require_one, settings
from ._dialects.rings import text_ring, weyl_ring, with_roots_of
from ._native.calls import Control
from ._native.encoding import Words
from ._native.packed import Arrays, Exponent, Packed, RawTerms, Ring
from ._native.values import coprime_fraction
from ._storage import FORMAT, check_format
from .errors import InputError


class Polynomial:
    """A polynomial is immutable, and prints as text that the package reads back.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: f, = tn.groebner_basis(["2*x + 3*y"], variables=["x", "y"], valuation=2)
        sage: f
        y + 2/3*x
        sage: f.terms()
        {(0, 1): Fraction(1, 1), (1, 0): Fraction(2, 3)}
        sage: f == tn.Polynomial("2x/3 + y", variables=["x", "y"])
        True
    """

    __slots__ = ("_list", "_index")

    def __init__(self, text: str, *, variables: Any, field: Any = "QQ",
                 precision: int | None = None, algebra: str = "commutative") -> None:
        if not isinstance(text, str):
            raise InputError(f"A Polynomial is made from text, not from a {type(text).__name__}.")
        if algebra not in ("commutative", "weyl", "homogenized weyl"):
            raise InputError('algebra must be "commutative", "weyl" or "homogenized weyl".')
        ring = with_roots_of(text_ring(variables, field), text)
        ring = ring if algebra == "commutative" else weyl_ring(ring, algebra != "weyl")
        digits = settings(precision=precision).get("precision")
        packed = Packed.parse(ring, [text], Control(), digits)
        require_one(packed)
        self._list, self._index = packed, 0

    @classmethod
    def _view(cls, packed: Packed, index: int) -> Polynomial:
        view = object.__new__(cls)
        view._list, view._index = packed, index
        return view

    @property
    def _raw(self) -> RawTerms:
        return self._list.raw[self._index]

    @property
    def variables(self) -> tuple[str, ...]:
        """These are the names of the variables, the largest first."""
        return self._list.ring.variables

    @property
    def field(self) -> str:
        """This is the name of the coefficient field."""
        return self._list.ring.field

    def terms(self) -> dict[Exponent, Any]:
        """Return the terms as ``{exponents: coefficient}``.

        Coefficients are ``Fraction`` over ``QQ``, ``int`` over a prime field, and otherwise
        constant polynomials.
        """
        if self.field == "QQ":
            return dict(zip(*self._list.fractions(self._index)))
        return {exponent: coefficient(self._list.ring, words)
                for exponent, words in self._raw.items()}

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            return self._list.ring == other._list.ring and self._raw == other._raw
        if isinstance(other, (int, Fraction)):
            return not other if not self else self._constant() == other
        return NotImplemented

    def __hash__(self) -> int:
        constant = self._constant() if self else 0
        return hash(frozenset(self._raw.items()) if constant is None else constant)

    def __bool__(self) -> bool:
        return bool(self._raw)

    def __repr__(self) -> str:
        return self._list.format(self._index)

    def _latex_(self) -> str:
        return self._list.format(self._index, latex=True)

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"

    def _polynomial_(self, parent: Any) -> Any:
        """Sage's polynomial rings call this to convert it."""
        from ._dialects.sage_fields import to_sage
        if self._list.ring.algebra != "commutative":
            raise InputError("An operator is not a commutative polynomial.")
        return to_sage(str(self), self.field, parent)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (FORMAT, tuple(self._list.ring), tuple(Arrays.of([self._raw])))

    def _constant(self) -> int | Fraction | None:
        """The value, if this is a non-zero constant that Python has a number for."""
        (exponent, words), *rest = self._raw.items()
        value = None if rest or any(exponent) else coefficient(self._list.ring, words)
        return value if isinstance(value, (int, Fraction)) else None


def coefficient(ring: Ring, words: Words) -> Any:
    if ring.field == "QQ":
        return coprime_fraction(*words)
    if len(words) == 1:
        return words[0]
    return Polynomial._view(Packed(ring, Arrays.of([{(0,) * len(ring.variables): words}])), 0)


def _restore(version: int, ring: tuple[Any, ...], arrays: tuple[bytes, ...]) -> Polynomial:
    check_format(version)
    return Polynomial._view(Packed(Ring(*ring), Arrays(*arrays)), 0)
