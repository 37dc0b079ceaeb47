"""Polynomials, tropical or over a valued field, read as a table of tropical terms."""

from __future__ import annotations

from typing import Any, Iterator, Sequence

from ._dialects.arguments import settings
from ._dialects.cells import dialect_of_points, holds_sage_objects
from ._dialects.kinds import generators_of, is_sage
from ._dialects.supports import with_same_terms
from ._dialects.tropical import Row, is_plain_mapping, is_tropical, terms_of
from ._native.calls import Control
from ._native.complexes import table_argument, table_texts
from ._native.values import encode
from ._problem import Problem
from .errors import InputError


def tropical_items(source: Any, options: dict[str, Any]) -> list[Any] | None:
    """The polynomials if they are tropical. A mapping is, unless a field or valuation is named."""
    items = [source] if isinstance(source, str) else generators_of(source, "The polynomials")
    has_field = "valuation" in options or "field" in options
    if not any(map(is_tropical, items)) and (has_field or not any(map(is_plain_mapping, items))):
        return None
    if has_field or not all(is_tropical(f) or is_plain_mapping(f) for f in items):
        raise InputError("Tropical polynomials take no field or valuation, and do not mix with "
                         "others.")
    return items


def terms_alone(source: Any, options: dict[str, Any]) -> tuple[Any, dict[str, Any]] | None:
    """Under the trivial valuation, a stand-in for polynomials over no field of ours."""
    return with_same_terms(source, options) if options.get("valuation", 0) is None else None


class TermTable:
    def __init__(self, source: Any, options: dict[str, Any], cleared: bool = True,
                 signs: str | None = None) -> None:
        """Unless ``cleared``, the exponents are those given, and text has no negative ones.

        With an orthant's ``signs``, each row ends with the sign of its term.
        """
        source = list(source) if isinstance(source, Iterator) and not hasattr(source, "read") \
            else source
        self.stats = {} if options.get("stats") is None else options["stats"]
        self.problem: Problem | None = None
        if (items := tropical_items(source, options)) is None:
            stand_in = terms_alone(source, options) if signs is None else None
            source, options = stand_in or (source, options)
            problem = Problem.of(source, {**options, "stats": self.stats}, laurent=True,
                                 clear_denominators=cleared)
            self._tropicalize(problem, cleared, signs)
            self.problem = None if stand_in else problem
            return
        if signs is not None:
            raise InputError("The terms of tropical polynomials have no signs. Give ordinary "
                             "polynomials, with powers of t for the values.")
        terms = terms_of(items, settings(convention=options.get("convention")).get("convention"),
                         options.get("variables"))
        self.rows, self.settings = terms.rows, {"convention": terms.convention}
        in_sage = holds_sage_objects([[*f.values()] if is_plain_mapping(f) else f for f in items])
        self.dialect = dialect_of_points(options.get("variables", terms.names),
                                         len(self.rows[0]) - 2, in_sage)
        self.control = Control(**{key: value for key, value in options.items()
                                  if key not in ("convention", "variables", "stats")})
        self.control.keep_stats(self.stats)

    def _tropicalize(self, problem: Problem, cleared: bool, signs: str | None) -> None:
        self.dialect, self.control = problem.dialect, problem.control
        self.settings = {"convention": problem.settings.get("convention", "min")}
        rows = table_texts(
            self.control.block("tropicalization", *problem.arguments()) if signs is None
            else self.control.block("signed_terms", *problem.arguments(encode(signs))))

        def given(row: list[str]) -> Row:
            shift = self.dialect.denominator(problem.items[int(row[0])])
            return *row[:2], *(str(int(e) - k) for e, k in zip(row[2:], shift))

        is_shifted = self.dialect.is_laurent and not cleared
        self.rows = tuple(given(row) if is_shifted else tuple(row) for row in rows)

    def argument(self) -> Any:
        return table_argument(self.rows, len(self.dialect.ring.variables) + 2)


def in_order(polynomials: list[Any], names: Sequence[str] | None) -> list[Any]:
    """Sage's polynomials in some of these variables, or those of the first, move into them all."""
    def moved(f: Any) -> Any:
        own = f.parent().variable_names()
        if own == names or not {*own} <= {*(names or ())}:
            return f
        return f.parent().base_ring()[tuple(names or ())](f)

    in_sage = [f for f in polynomials if is_sage(f, "MPolynomial", "Polynomial")]
    names = names or next((f.parent().variable_names() for f in in_sage), None)
    return [moved(f) if any(f is g for g in in_sage) else f for f in polynomials]
