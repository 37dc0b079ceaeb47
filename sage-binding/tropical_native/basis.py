"""The result of a computation."""

from __future__ import annotations

import json
from fractions import Fraction
from types import MappingProxyType
from typing import Any, Mapping, NamedTuple

from ._dialects.arguments import Default, order_text, require_one
from ._dialects.choice import restore_dialect
from ._dialects.kinds import generators_of
from ._dialects.text import Dialect
from ._frozen import FrozenList
from ._native.calls import Control
from ._native.encoding import Words, encoding_of
from ._native.library import Owned
from ._native.packed import Arrays, Packed, Ring, flag
from ._native.values import encode, from_decimal
from ._problem import Problem, keywords, split_options
from ._solution_calls import Wanted, solutions_of
from ._storage import FORMAT, check_format
from .errors import InputError
from .solution import Solution

_CLASSICAL = "classical "


class Signature(NamedTuple):
    """This element's signature is ``multiplier`` times non-zero generator number ``index``."""

    index: int  # type: ignore[assignment]
    multiplier: tuple[int, ...]
    leading_monomial: tuple[int, ...]
    sugar: int


class GroebnerBasis(FrozenList):
    """This immutable, picklable sequence is a reduced monic basis, by increasing leading term.

    Methods that compute take ``threads``, ``timeout``, ``memory_limit`` and ``progress``.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: G = tn.groebner_basis([2*x^2 + y^2, x*y], valuation=2); G
        [y^2 + 2*x^2, x*y, x^3]
        sage: G[0].parent() is R
        True
        sage: loads(dumps(G)) == G
        True
        sage: R.ideal(G) == R.ideal(2*x^2 + y^2, x*y)
        True
    """

    def __init__(self, dialect: Dialect, settings: Mapping[str, Any], generators: Packed,
                 elements: Packed, stats: str, handle: Owned | None = None) -> None:
        super().__init__(dialect.unpack(elements))
        self._dialect, self._settings, self._stats = dialect, dict(settings), stats
        self._generators, self._elements, self._native = generators, elements, handle

    @classmethod
    def _adopt(cls, handle: Owned, dialect: Dialect, settings: Mapping[str, Any],
               generators: Packed, control: Control) -> GroebnerBasis:
        generators.arrays(control)
        elements = Packed.result(dialect.ring, control, "basis_elements", handle)
        stats = control.text("basis_stats", handle)
        return cls(dialect, settings, generators, elements, stats, handle)

    def _in(self, dialect: Dialect, generators: Packed) -> GroebnerBasis:
        """The same basis in other types."""
        return GroebnerBasis(dialect, self._settings, generators, self._elements, self._stats)

    def _require_complete(self, what: str) -> None:
        if not self.stats["complete"]:
            raise InputError(f"This basis stops at its degree_bound, too early for {what}.")

    def __repr__(self) -> str:
        return "[" + ", ".join(self._elements.format(i) for i in range(len(self))) + "]"

    def _latex_(self) -> str:
        rows = r" \\ ".join(self._elements.format(i, latex=True) for i in range(len(self)))
        return r"\left[\begin{array}{l}" + rows + r"\end{array}\right]"

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (FORMAT, {
            "ring": tuple(self._dialect.ring), "dialect": self._dialect.state(),
            "settings": self._settings, "stats": self._stats,
            "generators": tuple(self._generators.arrays()),
            "elements": tuple(self._elements.arrays())})

    @property
    def stats(self) -> Mapping[str, Any]:
        """This mapping says how the basis was computed, and how sure it is.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y> = QQ[]
            sage: stats = tn.groebner_basis([x + 2*y], valuation=2).stats
            sage: stats["proved"], stats["check"]
            (False, 'fresh random primes')
        """
        return MappingProxyType(json.loads(self._stats))

    def leading_monomials(self) -> list[Any]:
        """Return the leading monomials, in the order of the basis.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y> = QQ[]
            sage: tn.groebner_basis([2*x + y], valuation=2).leading_monomials()
            [y]
        """
        control = Control()
        return self._list(control, "basis_leading_monomials", self._handle(control))

    def leading_terms(self) -> list[Any]:
        """Return the leading terms, which in a monic basis are the leading monomials.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y> = QQ[]
            sage: tn.groebner_basis([6*x + 3*y], valuation=2).leading_terms()
            [y]
        """
        return self.leading_monomials()

    def normal_form(
        self, f: Any, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
        **controls: Any,
    ) -> Any:
        """Return the one polynomial in standard monomials that is congruent to ``f``.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y> = QQ[]
            sage: tn.groebner_basis([2*x + y], valuation=2).normal_form(y^2)
            4*x^2
        """
        control = Control(threads, timeout, memory_limit, progress, **controls)
        return self._list(control, "basis_normal_forms", *self._with(f, control))[0]

    def contains(
        self, f: Any, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
        **controls: Any,
    ) -> bool:
        """Return whether ``f`` lies in the ideal. The answer is proved if the basis is.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y,z> = QQ[]
            sage: tn.groebner_basis([x - 2*y, y - 2*z, z - 2*x], valuation=2).contains(x)
            True
        """
        control = Control(threads, timeout, memory_limit, progress, **controls)
        return bool(control.integer("basis_contains", *self._with(f, control)))

    def dimension(self) -> int:
        """Return the Krull dimension of the quotient, or -1 for the unit ideal.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y,z> = QQ[]
            sage: tn.groebner_basis([x*y - 2*z^2], valuation=2).dimension()
            2
        """
        control = Control()
        return control.integer("basis_dimension", self._handle(control), control.options())

    def degree(self) -> int:
        """Return the quotient's degree. In dimension zero it counts solutions with multiplicity.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y> = QQ[]
            sage: tn.groebner_basis([x^2 - 2, y^3 - x], valuation=2).degree()
            6
        """
        control = Control()
        return from_decimal(control.text("basis_degree", self._handle(control), control.options()))

    def standard_monomials(
        self, degree_bound: Any = None, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
        **controls: Any,
    ) -> list[Any]:
        """Return the monomials outside the leading ideal, in increasing order.

        Without ``degree_bound`` they must be finitely many.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y> = QQ[]
            sage: tn.groebner_basis([2*x^2 + y^2, x*y], valuation=2).standard_monomials()
            [1, y, x, x^2]
        """
        settings, control = split_options({**keywords(locals()), **controls})
        return self._list(control, "basis_standard_monomials", self._handle(control),
                          control.options(settings))

    def add_generators(
        self, generators: Any, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
        **controls: Any,
    ) -> GroebnerBasis:
        """Return the basis of the ideal with more generators, by incremental F5 from this one.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y> = QQ[]
            sage: tn.groebner_basis([2*x^2 + y^2], valuation=2).add_generators([x*y])
            [y^2 + 2*x^2, x*y, x^3]
        """
        control = Control(threads, timeout, memory_limit, progress, **controls)
        is_text = isinstance(generators, str)
        source = generators if is_text else generators_of(generators, "generators")
        more = self._dialect.pack(source, control, self._settings.get("precision"))
        handle = control.handle("basis_add_generators", self._handle(control),
                                more.handle(control), control.options())
        everything = Packed.result(self._dialect.ring, control, "basis_generators", handle)
        settings = {key: value for key, value in self._settings.items()
                    if key not in ("degree_bound", "hilbert_numerator")}
        return self._adopt(handle, self._dialect, settings, everything, control)

    def signatures(self) -> list[Signature]:
        """Return the signature basis of an F5 run, in the order found. Other runs have none.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y> = QQ[]
            sage: G = tn.groebner_basis([2*x^2 + y^2, x*y], valuation=2, algorithm="f5")
            sage: G.signatures()[-1]
            Signature(index=1, multiplier=(0, 1), leading_monomial=(3, 0), sugar=3)
        """
        return [Signature(s["index"], tuple(s["multiplier"]), tuple(s["leading_monomial"]),
                          s["sugar"]) for s in self.stats["signatures"]]

    def multiplication_matrices(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
        **controls: Any,
    ) -> list[Any]:
        """Return each variable's matrix, whose column j is its product with standard monomial j.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y> = QQ[]
            sage: tn.groebner_basis([y + 2*x, x^2 + 4], valuation=2).multiplication_matrices()
            [
            [ 0 -4]  [ 0  8]
            [ 1  0], [-2  0]
            ]
        """
        control = Control(threads, timeout, memory_limit, progress, **controls)
        return self._matrices(-1, len(self._dialect.ring.variables), control)

    def multiplication_matrix(
        self, variable: Any, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
        **controls: Any,
    ) -> Any:
        """Return one variable's matrix. That of a semi-stable ideal's last one is just read off.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y> = QQ[]
            sage: tn.groebner_basis([x - 2*y, y^2 - 3], valuation=2).multiplication_matrix(y)
            [0 3]
            [1 0]
        """
        names = self._dialect.ring.variables
        if str(variable) not in names:
            raise InputError(f"{variable} is not one of the variables {', '.join(names)}.")
        control = Control(threads, timeout, memory_limit, progress, **controls)
        return self._matrices(names.index(str(variable)), 1, control)[0]

    def change_order(
        self, *, valuation: Any = Default.OWN, weights: Any = None, grading: Any = None,
        tiebreak: Any = None, convention: Any = None, threads: int | None = None,
        timeout: float | None = None, memory_limit: int | None = None, progress: Any = None,
        **options: Any,
    ) -> GroebnerBasis:
        """Return the basis for another tropical order, in any dimension, starting from this one.

        Of ``weights``, ``grading``, ``tiebreak``, ``valuation`` and ``convention``, what is left
        out stays. ``algorithm="fglm"`` goes through the multiplication matrices.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y> = QQ[]
            sage: G = tn.groebner_basis([x + y/2, y^2 + 1], valuation=2, weights=[0, 1])
            sage: G.change_order(weights=[0, 0])
            [y + 2*x, x^2 + 1/4]
        """
        options = keywords(locals())
        given, control = split_options(options)
        kept = {key: value for key, value in self._settings.items()
                if key in ("valuation", "weights", "grading", "tiebreak", "convention", "proof")}
        kept["tiebreak"] = kept["tiebreak"].removeprefix(_CLASSICAL).replace("plex", "lex")
        return self._derive("basis_change_order", {**kept, **given}, control)

    def to_classical(
        self, order: Any = "lex", *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
        **controls: Any,
    ) -> GroebnerBasis:
        """Return the classical reduced basis for a global order, written as a ``tiebreak`` is.

        At finite precision, an order that does not compare degrees first, such as lex, needs an
        ideal that is zero-dimensional or homogeneous.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y> = QQ[]
            sage: tn.groebner_basis([x^2 - 2*y, y^2 - 2*x], valuation=2).to_classical("lex")
            [y^4 - 8*y, x - 1/2*y^2]
        """
        name = order_text(order)
        control = Control(threads, timeout, memory_limit, progress, **controls)
        return self._derive("basis_to_classical", self._classical(name), control,
                            encode(name))

    def shape_position(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
        **controls: Any,
    ) -> GroebnerBasis:
        """Return the lex basis in the shape ``f(z), ..., x - g(z)``. Another shape is an error.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y> = QQ[]
            sage: tn.groebner_basis([y + 2*x, x^2 + 4], valuation=2).shape_position()
            [y^2 + 16, x + 1/2*y]
        """
        control = Control(threads, timeout, memory_limit, progress, **controls)
        return self._derive("basis_shape_position", self._classical("lex"), control)

    def solve(
        self, *, valuation: Any = Default.OWN, digits: int = 20, extensions: bool = False,
        point: Any = None, in_torus: bool = False, region: Any = None, partial: bool = False,
        over: Any = None, stats: Any = None, threads: int | None = None,
        timeout: float | None = None, memory_limit: int | None = None, progress: Any = None,
    ) -> list[Solution]:
        """Return the ideal's solutions for the basis's valuation, as :func:`solve` gives them.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y> = QQ[]
            sage: tn.groebner_basis([x - 2*y, 3*y - 1], valuation=2).solve(digits=3)
            [{x: 2 + 2^2 + O(2^4), y: 1 + 2 + O(2^3)}]
        """
        problem = Problem(self._dialect, [], keywords(locals()))
        problem.generators = self._generators
        problem.settings = {**{key: value for key, value in self._settings.items()
                               if key in ("valuation", "convention", "proof", "assume_zero")},
                            **problem.settings}
        return solutions_of(problem, Wanted.of(locals()))

    def precision(self) -> list[dict[tuple[int, ...], Any]]:
        """Return ``{exponents: absolute precision}`` for each element; ``math.inf`` is exact.

        It includes coefficients without a known digit, which Sage's polynomials drop.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: G = tn.groebner_basis("2*x + O(2^9)*y", variables="x, y", field="Qp(2)")
            sage: G, G.precision()
            ([x + O(2^8)*y], [{(0, 1): 8, (1, 0): inf}])
        """
        encoding = encoding_of(self._dialect.ring.field)
        if not encoding.inexact:
            raise InputError(f"{self._dialect.ring.field} is exact, so there is no precision.")

        def known(words: Words) -> Any:
            precision = encoding.precision(words)
            return self._dialect.rational(precision) if isinstance(precision, Fraction) \
                else precision

        return [{exponent: known(words) for exponent, words in terms.items()}
                for terms in self._elements.raw]

    def _classical(self, order: str) -> dict[str, Any]:
        released = {"lex": "plex", "deglex": "deglex", "degrevlex": "degrevlex"}
        return {"valuation": "trivial", "tiebreak": released.get(order, _CLASSICAL + order),
                "proof": self._settings.get("proof", False)}

    def _derive(self, name: str, settings: dict[str, Any], control: Control,
                *more: Any) -> GroebnerBasis:
        handle = control.handle(name, self._handle(control), *more, control.options(settings))
        return self._adopt(handle, self._dialect, settings, self._generators, control)

    def _matrices(self, variable: int, count: int, control: Control) -> list[Any]:
        ring, handle = self._dialect.ring, self._handle(control)
        columns = Packed.result(ring, control, "basis_multiplications", handle, variable,
                                control.options()).raw
        standard = Packed.result(ring, control, "basis_standard_monomials", handle,
                                 control.options()).raw
        row = {exponent: i for i, (exponent,) in enumerate(standard)}
        return [self._dialect.matrix(len(row), {
            (row[exponent], j): words for j in range(len(row))
            for exponent, words in columns[k * len(row) + j].items()}) for k in range(count)]

    def _handle(self, control: Control) -> Owned:
        if self._native is None or not self._native.is_current:
            self._native = control.handle(
                "basis_restore", self._elements.handle(control), self._generators.handle(control),
                flag(self.stats["complete"]), control.options(self._settings))
        return self._native

    def _with(self, f: Any, control: Control) -> tuple[Any, ...]:
        packed = self._dialect.pack([f], control)
        if isinstance(f, str):
            require_one(packed)
        return self._handle(control), packed.handle(control), control.options()

    def _list(self, control: Control, name: str, *arguments: Any) -> list[Any]:
        return self._dialect.unpack(Packed.result(self._dialect.ring, control, name, *arguments))


def basis_of(problem: Problem) -> GroebnerBasis:
    handle = problem.control.handle("groebner_basis", *problem.arguments())
    return GroebnerBasis._adopt(handle, problem.dialect, problem.settings, problem.generators,
                                problem.control)


def _restore(version: int, state: dict[str, Any]) -> GroebnerBasis:
    check_format(version)
    ring = Ring(*state["ring"])
    return GroebnerBasis(
        restore_dialect(ring, *state["dialect"]), state["settings"],
        Packed(ring, Arrays(*state["generators"])), Packed(ring, Arrays(*state["elements"])),
        state["stats"])
