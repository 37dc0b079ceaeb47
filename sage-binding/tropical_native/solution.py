"""One solution of a system over a complete field."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Any, Iterable, NoReturn, Sequence

from ._dialects.choice import restore_dialect
from ._dialects.text import Dialect
from ._dialects.tower import Tower
from ._native.calls import Control
from ._native.encoding import encoding_of, exact_field
from ._native.packed import Arrays, Packed, RawTerms, Ring
from ._storage import FORMAT, check_format
from .polynomial import Polynomial


class Solution(dict[Any, Any]):
    """A solution maps each variable, or its name, to a p-adic number or a series. It is immutable.

    It is a dict because Sage's ``subs`` takes no other mapping. In Sage, the name of a number
    field's generator gives its image. Over k(t), ``t`` gives its expansion at the place.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: s, = tn.solve([x^2 - 2, y^2], valuation=2, digits=3, extensions=True)
        sage: s.valuations, s.multiplicity, s.degree
        ((1/2, +Infinity), 2, 2)
        sage: s["y"], (x^2 - 2).subs(s) == 0
        (0, True)
    """

    def __init__(self, dialect: Dialect, values: Packed, moduli: Packed,
                 row: Sequence[str], over: Dialect | None = None,
                 expansions: dict[str, str] | None = None) -> None:
        """The row is that of ``tropical_solutions_table``. ``over`` holds the values, if given.

        The expansions say what the field's symbols are in the completion.
        """
        self._dialect, self._values, self._moduli, self._row = dialect, values, moduli, tuple(row)
        self._over, self._expansions = over, expansions or {}
        self._field, numbers, self._generators = (over or dialect).local_numbers(
            values, moduli, self._expansions)
        symbols = self._expansions or [encoding_of(dialect.ring.field).generator]
        self._by_name = dict(zip([*dialect.ring.variables, *symbols], numbers))
        super().__init__(zip(dialect.symbols(), numbers))
        if dialect.parameter is not None:
            super().__setitem__(dialect.parameter, self[dialect.parameter])

    def __getitem__(self, key: Any) -> Any:
        # By name, since Sage cannot hash a polynomial over an extension of Qp.
        return self._by_name[self._dialect.name_of(key)]

    def __contains__(self, key: object) -> bool:
        return self._dialect.name_of(key) in self._by_name

    def get(self, key: Any, default: Any = None) -> Any:
        """Return the value of a variable, or ``default`` if there is no such variable."""
        return self._by_name.get(self._dialect.name_of(key), default)

    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        raise TypeError("A Solution is immutable. Use dict() to get a copy.")

    pop = popitem = clear = update = setdefault = _refuse  # type: ignore[assignment]
    __setitem__ = __delitem__ = __ior__ = _refuse  # type: ignore[assignment]

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (FORMAT, {
            "ring": tuple(self._dialect.ring), "dialect": self._dialect.state(), "row": self._row,
            "local": tuple(self._values.ring), "values": tuple(self._values.arrays()),
            "moduli": tuple(self._moduli.arrays()), "expansions": self._expansions,
            "over": self._over and (tuple(self._over.ring), self._over.state())})

    def lift(self) -> dict[Any, Any]:
        """Return exact values with the known digits: numbers, or polynomials in u and pi.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: s, = tn.solve("2*x - 1", variables="x", valuation=7, digits=2)
            sage: s.lift()
            {'x': Fraction(25, 1)}
        """
        field, names, _ = self._values.ring
        header = encoding_of(field).header
        ring, control = Ring(exact_field(field), names), Control()
        centres = Arrays.of({e: words[header:] for e, words in terms.items()}
                            for terms in self._values.raw)
        # The engine drops the terms without a known digit.
        known = Packed(ring, handle=Packed(ring, centres).handle(control))
        known.arrays(control)
        return {key: (self._over or self._dialect).exact_number(Polynomial._view(known, i))
                for i, key in enumerate(self._dialect.symbols())}

    def precision(self) -> dict[Any, Any]:
        """Return the valuation of each value's error. That of an exact zero is infinite.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y> = QQ[]
            sage: s, = tn.solve([x^2 - 7, y], valuation=7, digits=2, extensions=True)
            sage: s.precision()[x], s.precision()[y]
            (5/2, +Infinity)
        """
        ring, tower = self._values.ring, Tower(self._moduli)
        encoding = encoding_of(ring.field)
        unit = 1 if encoding.puiseux else ring.valuation(None)["ramification"]
        # A Puiseux coefficient begins with its root, and that of pi's modulus is the uniformizer's.
        step = Fraction(1, tower.eisenstein[0, 0][encoding.header] if encoding.puiseux else 1)

        def known(terms: RawTerms) -> Fraction | float:
            return min(((encoding.precision(words) + step * j / tower.ramification) / unit
                        for (_, j), words in terms.items()), default=math.inf)

        return {key: self._dialect.extended_rational(known(terms))
                for key, terms in zip(self._dialect.symbols(), self._values.raw)}

    @property
    def multiplicity(self) -> int:
        """This is the multiplicity over the algebraic closure; for a lift, its component's."""
        return int(self._row[0])

    @property
    def degree(self) -> int:
        """This is the number of the solution's conjugates, itself included."""
        return int(self._row[1])

    @property
    def valuations(self) -> tuple[Any, ...]:
        """These are the values' valuations, in the call's convention. A zero's is infinite."""
        return tuple(self._dialect.extended_rational(
            float(text) if text.endswith("inf") else Fraction(text)) for text in self._row[2:])

    @property
    def field(self) -> Any:
        """This is the values' parent in Sage, and otherwise the field's description."""
        return self._field

    @property
    def moduli(self) -> tuple[Polynomial, ...]:
        """These are the polynomials of ``u`` and ``pi``: one unramified, and one Eisenstein."""
        return tuple(Polynomial._view(self._moduli, i) for i in range(2))

    @property
    def generators(self) -> tuple[Any, ...]:
        """These are the roots ``u`` and ``pi`` of the moduli, in the field of the values."""
        return self._generators


def _restore(version: int, state: dict[str, Any]) -> Solution:
    check_format(version)
    values, moduli = (Packed(Ring(*state["local"]), Arrays(*state[key]))
                      for key in ("values", "moduli"))
    over = state.get("over")
    return Solution(restore_dialect(Ring(*state["ring"]), *state["dialect"]), values, moduli,
                    state["row"], over and restore_dialect(Ring(*over[0]), *over[1]),
                    state.get("expansions"))


class PartialSolutions(list[Solution]):
    """These are the solutions that the digits certify. Any other lies in ``undecided``.

    That is a list of polydiscs ``(centre, radii)``, for val(x_i - centre_i) >= radii_i.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x> = Qp(7, 4)[]
        sage: found = tn.solve([(x - 1)^2*(x - 2)], partial=True); found
        [{(1 + O(7^4))*x: 2 + O(7^4)}]
        sage: found.undecided
        [((1 + O(7^2),), (2,))]
    """

    def __init__(self, solutions: Iterable[Solution] = (),
                 undecided: Iterable[tuple[tuple[Any, ...], tuple[Any, ...]]] = ()) -> None:
        super().__init__(solutions)
        self.undecided = list(undecided)
