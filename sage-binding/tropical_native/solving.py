"""From valuations to p-adic numbers and series."""

from __future__ import annotations

from typing import Any

from ._dialects.arguments import Default
from ._problem import Problem, keywords
from ._solution_calls import lift_of, solutions_of
from .solution import Solution


def solve(
    ideal: Any, *, valuation: Any = Default.OWN, digits: int = 20, extensions: bool = False,
    point: Any = None, in_torus: bool = False, variables: Any = None, field: Any = None,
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

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: sorted((s[x] for s in tn.solve([x^2 - 2, y - 7*x], valuation=7, digits=2)), key=str)
        [3 + 7 + O(7^2), 4 + 5*7 + O(7^2)]
    """
    options = keywords(locals())
    problem = Problem.in_torus(ideal, {"tiebreak": "degrevlex", **options})
    return solutions_of(problem, digits, extensions, point, in_torus)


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
