"""Gröbner bases in Tate algebras."""

from __future__ import annotations

import functools
from fractions import Fraction
from types import MappingProxyType
from typing import Any, Mapping

from ._dialects.arguments import Default, fractions_of, rationals_text, require_one
from ._dialects.choice import restore_dialect, series_dialect_for
from ._dialects.kinds import is_sage
from ._dialects.text import Dialect
from ._frozen import FrozenList
from ._native.calls import Control, texts
from ._native.encoding import encoding_of, substituted
from ._native.packed import Arrays, Exponent, Packed, Ring
from ._native.values import whole_number
from ._problem import Problem, keywords
from ._solution_calls import Wanted, solutions_of
from ._storage import FORMAT, check_format
from .basis import GroebnerBasis, basis_of
from .errors import InputError, PrecisionError
from .solution import Solution


class TateBasis(FrozenList):
    """This immutable, picklable sequence is a reduced monic basis in a Tate algebra.

    Outside Sage a series is a polynomial, whose omitted terms are no larger on the polydisc than
    the error of its constant term.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: A.<x,y> = TateAlgebra(Qp(2, 5))
        sage: G = tn.groebner_basis(A.ideal(2*x^2 + x - 1, y - x))
        sage: G.leading_monomials() == [y, x], G.degree()
        (True, 1)
        sage: G.solve()[0][x]
        1 + 2 + 2^2 + 2^3 + 2^4 + O(2^5)
    """

    def __init__(self, dialect: Any, log_radii: list[Fraction], settings: Mapping[str, Any],
                 generators: Packed, elements: Packed, stats: Mapping[str, Any]) -> None:
        self._dialect, self._log_radii, self._settings = dialect, log_radii, dict(settings)
        self._generators, self._elements, self._stats = generators, elements, dict(stats)
        super().__init__(self._series(elements))

    def __repr__(self) -> str:
        return list.__repr__(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (FORMAT, {
            "dialect": self._dialect.state(), "log_radii": self._log_radii,
            "settings": self._settings, "stats": self._stats,
            **{key: (tuple(packed.ring), tuple(packed.arrays())) for key, packed
               in (("generators", self._generators), ("elements", self._elements))}})

    @property
    def stats(self) -> Mapping[str, Any]:
        """This mapping says how the basis was computed, and how sure it is."""
        return MappingProxyType(self._stats)

    def leading_monomials(self) -> list[Any]:
        """Return the leading monomials, in the order of the basis."""
        return self._monomials(self._leads)

    def standard_monomials(self, degree_bound: Any = None) -> list[Any]:
        """Return the other monomials by degree. Without a bound they must be finitely many."""
        return self._monomials(self._standard(degree_bound))

    def dimension(self) -> int:
        """Return the dimension of the zeros in the polydisc, or -1 if there are none."""
        return self._staircase.dimension()

    def degree(self) -> int:
        """Return the leading ideal's degree. In dimension zero it counts the polydisc's zeros."""
        return self._staircase.degree()

    def normal_form(
        self, f: Any, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Any:
        """Return the one series in standard monomials that is congruent to ``f``."""
        control = Control(threads, timeout, memory_limit, progress)
        return self._series(self._remainder(f, control))[0]

    def contains(
        self, f: Any, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> bool:
        """Return whether ``f`` lies in the ideal. A remainder without digits needs assume_zero."""
        remainder = self._remainder(f, Control(threads, timeout, memory_limit, progress))
        terms, = remainder.raw
        if any(map(encoding_of(remainder.ring.field).has_digits, terms.values())):
            return False
        if terms and self.dimension() >= 0 and not self._settings.get("assume_zero"):
            raise PrecisionError("The remainder has no known digit, so no precision can show that "
                                 "it is zero. Look at normal_form, or compute the basis with "
                                 "assume_zero.")
        return True

    def multiplication_matrices(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> list[Any]:
        """Return each variable's matrix, whose column j is its product with standard monomial j."""
        if self.dimension() > 0:
            raise InputError("The zeros in the polydisc are infinitely many, so there are no "
                             "finite matrices. Call normal_form for single products.")
        control, ring = Control(threads, timeout, memory_limit, progress), self._elements.ring
        standard = self._standard()
        products = [{tuple(k + (j == i) for j, k in enumerate(e)): 1}
                    for i in range(len(ring.variables)) for e in standard]
        columns = self._remainders(Dialect(ring).pack(products, control), control).raw
        return [self._dialect.matrix(len(standard), {
            (row, j): columns[i * len(standard) + j][e]
            for j in range(len(standard)) for row, e in enumerate(standard)})
            for i in range(len(ring.variables))]

    def solve(
        self, *, digits: int = 20, extensions: bool = False, point: Any = None,
        in_torus: bool = False, partial: bool = False, over: Any = None, stats: Any = None,
        threads: int | None = None, timeout: float | None = None, memory_limit: int | None = None,
        progress: Any = None,
    ) -> list[Solution]:
        """Return the solutions in the polydisc, as :func:`solve` gives them."""
        wanted = Wanted.of(locals())._replace(region=(0, [-r for r in self._log_radii]))
        same = self._generators.ring == self._dialect.ring
        problem = Problem(self._dialect if same else Dialect(self._generators.ring), [],
                          keywords(locals()))
        problem.generators = self._generators
        problem.settings = {key: value for key, value in self._settings.items()
                            if key in ("valuation", "proof", "assume_zero")}
        return solutions_of(problem, wanted, series=True)

    @functools.cached_property
    def _staircase(self) -> GroebnerBasis:
        ring = {"variables": self._elements.ring.variables, "field": "GF(2)", "progress": False}
        return basis_of(Problem.of([{e: 1} for e in self._leads], ring))

    @property
    def _leads(self) -> list[Exponent]:
        return [next(iter(terms)) for terms in self._elements.raw]

    def _standard(self, degree_bound: Any = None) -> list[Exponent]:
        return [e for m in self._staircase.standard_monomials(degree_bound) for e in m.terms()]

    def _monomials(self, exponents: list[Exponent]) -> list[Any]:
        if hasattr(self._dialect, "algebra"):
            algebra = self._dialect.algebra
            return [algebra.prod(x ** k for x, k in zip(algebra.gens(), e)) for e in exponents]
        return self._series(self._dialect.pack([{e: 1} for e in exponents], Control()))

    def _series(self, packed: Packed) -> list[Any]:
        return list(getattr(self._dialect, "series", self._dialect.unpack)(packed))

    def _remainder(self, f: Any, control: Control) -> Packed:
        f = getattr(self._dialect, "terms_of", _readable)(f)
        if isinstance(f, str):
            place = self._generators.ring.valuation(self._settings.get("valuation"))
            f = substituted(f, place.get("expansions", {}))
        packed = self._dialect.pack([f], control)
        require_one(packed)
        return self._remainders(packed, control)

    def _remainders(self, series: Packed, control: Control) -> Packed:
        settings = {"tiebreak": self._settings["tiebreak"]}
        return Packed.result(
            series.ring, control, "tate_normal_forms", self._elements.handle(control),
            series.handle(control), *texts(rationals_text(self._log_radii, "log_radii")),
            control.options(settings))


def tate_groebner_basis(
    generators: Any, *, valuation: Any = Default.OWN, log_radii: Any = 0,
    precision: int | None = None, variables: Any = None, field: Any = None, tiebreak: Any = None,
    assume_zero: bool = False, proof: bool = False, threads: int | None = None,
    timeout: float | None = None, memory_limit: int | None = None, progress: Any = None,
) -> TateBasis:
    """Return the reduced monic basis among the series that converge for val(x_i) >= -log_radii_i.

    Of two terms, the one with the smaller ``val(a) - log_radii.alpha`` leads, and then the one
    with the larger monomial in the tie-break.

    - ``log_radii`` -- one rational, or one for each variable
    - ``precision`` -- for exact generators, the digits after each leading term (default: 20).
      Over an inexact field, that of coefficients written without ``O(...)``
    - ``assume_zero`` -- take a remainder without a known digit for zero, which is unproved

    EXAMPLES::

        sage: import tropical_native as tn
        sage: tn.tate_groebner_basis("2*x^2 + x - 1", variables="x", valuation=2, precision=4)
        [(1 + O(2^4))*x + (1 + O(2^4))]
    """
    options = keywords(locals())
    if series_dialect_for(generators, "TateAlgebraElement"):
        raise InputError("Elements of a Tate algebra bring their radii along. Call groebner_basis.")
    digits = options.pop("precision", None)
    problem = Problem.of(generators, options)
    if digits is not None and encoding_of(problem.dialect.ring.field).inexact:
        problem = Problem.of(generators, {**options, "precision": digits})
    problem.settings["precision"] = whole_number(20 if digits is None else digits, "precision",
                                                 1, 10 ** 6)
    count = len(problem.dialect.ring.variables)
    radii = fractions_of(log_radii if isinstance(log_radii, (list, tuple)) else [log_radii] * count,
                         "log_radii")
    return _basis_of(problem, radii)


def basis_in_algebra(dialect: Any, items: list[Any], options: dict[str, Any]) -> TateBasis:
    """For elements of Sage's ``TateAlgebra``."""
    if given := {"variables", "field", "precision", "tiebreak"} & {*options}:
        raise InputError(f"A Tate algebra brings its {given.pop()} along. Leave that keyword out.")
    if not dialect.algebra.base_ring().is_field():
        raise InputError("Ideals of the ring of integers of a Tate algebra are not supported. "
                         "Take the algebra over the field.")
    dialect.require_sound()
    return _basis_of(Problem(dialect, [*map(dialect.terms_of, items)], options), dialect.log_radii)


def _basis_of(problem: Problem, log_radii: list[Fraction]) -> TateBasis:
    stats: dict[str, Any] = {}
    problem.control.keep_stats(stats)
    problem.settings["tiebreak"] = problem.settings["tiebreak"].replace("plex", "lex")
    elements = Packed.in_own_ring(problem.control, "tate_basis", *problem.arguments(
        *texts(rationals_text(log_radii, "log_radii"))))
    problem.generators.arrays(problem.control)
    return TateBasis(_dialect_for(problem, elements, log_radii), log_radii,
                     problem.settings, problem.generators, elements, stats)


def _dialect_for(problem: Problem, elements: Packed, log_radii: list[Fraction]) -> Any:
    """Sage's polynomials get a Tate algebra, if Sage has one: over Qp, and with whole radii."""
    given: Any = problem.dialect
    if hasattr(given, "algebra"):
        return given
    (field, names, _), order = elements.ring, problem.settings["tiebreak"]
    if (given.state()[0] == "sage" and field.startswith("Qp") and not encoding_of(field).generator
            and all(r.denominator == 1 for r in log_radii)
            and order in (given.tiebreak, "degrevlex", "deglex", "lex")):
        from ._dialects.sage_tate import SeriesDialect, truncates_rightly
        if any(log_radii) and not truncates_rightly():
            return Dialect(elements.ring)
        order = given.parent.term_order() if len(names) > 1 and order == given.tiebreak else order
        return SeriesDialect.over_qp(field[3:-1], names, log_radii, order, elements)
    return Dialect(elements.ring)


def _readable(f: Any) -> Any:
    """Where Sage has no such Tate algebra, its polynomials are read as text."""
    return str(f) if is_sage(f, "MPolynomial", "Polynomial", "FractionFieldElement") else f


def _restore(version: int, state: dict[str, Any]) -> TateBasis:
    check_format(version)
    generators, elements = (Packed(Ring(*state[key][0]), Arrays(*state[key][1]))
                            for key in ("generators", "elements"))
    return TateBasis(restore_dialect(elements.ring, *state["dialect"]), state["log_radii"],
                     state["settings"], generators, elements, state["stats"])
