"""From valuations to p-adic numbers and series."""

from __future__ import annotations

from typing import Any

from ._dialects.arguments import Default
from ._dialects.choice import series_dialect_for
from ._native.values import whole_number
from ._problem import Problem, keywords
from ._solution_calls import Wanted, lift_of, region_of, solutions_of
from .errors import InputError
from .solution import Solution


def solve(
    ideal: Any, *, valuation: Any = Default.OWN, digits: int = 20, extensions: bool = False,
    point: Any = None, in_torus: bool = False, region: Any = None, partial: bool = False,
    over: Any = None, tail: int | None = None, variables: Any = None, field: Any = None,
    convention: Any = "min", proof: bool = False, stats: Any = None, threads: int | None = None,
    timeout: float | None = None, memory_limit: int | None = None, progress: Any = None,
    **options: Any,
) -> list[Solution]:
    """Return the solutions of a zero-dimensional ideal in the completion, such as Q_p or k((t)).

    - ``digits`` -- the least number of correct digits after each valuation. At finite precision
      the values have the digits that the input determines
    - ``extensions`` -- give one from each class of conjugates, over a field that holds it
    - ``point`` -- keep those with these valuations
    - ``in_torus`` -- keep those without a zero coordinate. Only they need be finitely many
    - ``region`` -- keep those in a polydisc, whatever happens outside it: ``"integral"``, or
      ``(centre, radii)`` for val(x_i - centre_i) >= radii_i
    - ``partial`` -- at finite precision, give those that the digits certify. The list's
      ``undecided`` holds polydiscs outside which there is no other
    - ``over`` -- solve in this finite extension of the completion
    - ``tail`` -- the equations begin series, whose other terms have at least this valuation in
      the region. For Sage's power series it is also called ``precision``
    - ``assume_zero`` -- at finite precision, let spare equations hold where they have no digit

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: sorted((s[x] for s in tn.solve([x^2 - 2, y - 7*x], valuation=7, digits=2)), key=str)
        [3 + 7 + O(7^2), 4 + 5*7 + O(7^2)]
    """
    wanted, options = Wanted.of(locals()), {"tiebreak": "degrevlex", **keywords(locals())}
    series = series_dialect_for(ideal, "TateAlgebraElement", "PowerSeries")
    if series is None:
        problem = Problem.in_torus(ideal, options)
    else:
        tail = options.pop("precision", tail)
        problem, wanted = _of_series(*series, options, wanted, tail)
    if tail is not None:
        if wanted.region is None:
            raise InputError('A bound on omitted terms holds in a region. Give one, such as '
                             'region="integral" or region=(centre, radii).')
        problem.settings["precision"] = whole_number(tail, "The bound on omitted terms",
                                                     -10 ** 6, 10 ** 6)
    return solutions_of(problem, wanted, tail is not None or bool(series and series[0].is_tate))


def _of_series(dialect: Any, items: list[Any], options: dict[str, Any], wanted: Wanted,
               tail: int | None) -> tuple[Problem, Wanted]:
    if {"variables", "field"} & {*options}:
        raise InputError("Sage's series bring their ring along. Leave out variables and field.")
    if dialect.is_tate and wanted.region is None:
        wanted = wanted._replace(region=(0, [-r for r in dialect.log_radii]))
    elif dialect.is_tate:
        dialect.require_within(*region_of(wanted.region, len(dialect.ring.variables)))
    elif tail is None and any(map(dialect.is_cut_off, items)):
        raise InputError("A power series does not bound its omitted terms. Give a region, and "
                         "precision=N if they have valuation at least N there.")
    return Problem(dialect, [*map(dialect.terms_of, items)], options), wanted


def lift_point(
    ideal: Any, point: Any, *, valuation: Any = Default.OWN, digits: int = 20,
    variables: Any = None, field: Any = None, convention: Any = "min", proof: bool = False,
    stats: Any = None, threads: int | None = None, timeout: float | None = None,
    memory_limit: int | None = None, progress: Any = None, **options: Any,
) -> Solution:
    """Return one solution whose valuations are a point of the tropical variety, in any dimension.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: s = tn.lift_point([x + y + 1], [0, 3/2], valuation=5)
        sage: s.valuations, s.degree, (x + y + 1).subs(s) == 0
        ((0, 3/2), 2, True)
    """
    options = keywords(locals())
    return lift_of(Problem.in_torus(ideal, {"tiebreak": "degrevlex", **options}), digits, point)
