"""Whole tropical varieties, Gröbner complexes, prevarieties and tropical bases."""

from __future__ import annotations

from typing import Any

from ._dialects.arguments import Default, signs_text, truth
from ._dialects.cells import cells_of
from ._dialects.symmetries import permutations_of
from ._distributed.searches import run_search
from ._native.complexes import Weighted, symmetry_arguments
from ._native.search import Goal, PrevarietyGoal
from ._problem import Problem, keywords
from ._terms import TermTable
from .complex import Complex
from .complex_cell import GROEBNER_COMPLEX, SMALL_FAN
from .errors import InputError
from .polyhedra import convention_of, owners_of, polyhedral_complex


def tropicalize(
    source: Any, *, symmetry: Any = None, variables: Any = None, field: Any = None,
    valuation: Any = Default.OWN, convention: Any = "min", proof: bool = False, stats: Any = None,
    threads: int | None = None, timeout: float | None = None, memory_limit: int | None = None,
    progress: Any = None, **options: Any,
) -> Complex:
    """Return the tropical variety of an ideal, as a weighted set in whatever cells come fastest.

    Points and curves get their coarsest cells. One input always gives the same cells. This is
    :func:`tropical_variety` with ``structure="coarse"``. Call that function for cells on which the
    initial ideal is constant, and for long searches with an executor or a checkpoint.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y,z> = QQ[]
        sage: T = tn.tropicalize([x + y + z + 1, x*y + 2*x + z^2 + 1], valuation=2); T
        Tropical variety of dimension 1 in R^3, with f-vector (2, 5)
        sage: T.is_balanced(), T.genus()
        (True, 0)
    """
    options = keywords(locals())
    for name in {"structure", "assume_prime", "executor", "checkpoint"} & set(options):
        raise InputError(f"tropicalize takes no {name}. Call tropical_variety, which does.")
    return _search("variety", "Tropical variety", source, symmetry, None, None, options, False,
                   structure="coarse")


def tropical_variety(
    ideal: Any, *, structure: str = "groebner",
    symmetry: Any = None, assume_prime: bool = False, executor: Any = None,
    checkpoint: Any = None, variables: Any = None, field: Any = None, valuation: Any = Default.OWN,
    convention: Any = "min", proof: bool = False, stats: Any = None, threads: int | None = None,
    timeout: float | None = None, memory_limit: int | None = None, progress: Any = None,
    **options: Any,
) -> Complex:
    """Return Trop(I) for any ideal, in the cells of the Gröbner complex of its homogenization.

    - ``structure`` -- ``"groebner"``; or ``"coarse"``, for the same weighted set in whatever cells
      come fastest. For points and curves those are the coarsest
    - ``symmetry`` -- a Sage permutation group, or a list of generators. Each lists the variables'
      images, as ``[y, -x]``, as numbers from 0, or as a pair ``(numbers, signs)``. Signs that are
      left out are found
    - ``assume_prime`` -- skip the search for further components
    - ``executor`` -- a Dask client or ``concurrent.futures`` executor, to expand the cells
    - ``checkpoint`` -- a file that saves the search, and from which the same call goes on

    It takes the options of ``groebner_basis`` that do not choose an order or an algorithm.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y,z> = QQ[]
        sage: T = tn.tropical_variety([x + y + z + 1, x + 2*y + 4*z + 16], valuation=2)
        sage: T.f_vector(), T.vertices()
        ((2, 5), ((1, 0, 0), (2, 1, 0)))
        sage: tn.tropical_variety([x^1000 + y + 2, y + z + 1], valuation=2, structure="coarse")
        Tropical variety of dimension 1 in R^3, with f-vector (2, 5)
    """
    options = keywords(locals())
    return _search("variety", "Tropical variety", ideal, symmetry, executor, checkpoint, options,
                   truth(assume_prime, "assume_prime"), structure=str(structure))


def groebner_complex(
    ideal: Any, *, algebra: str | None = None,
    symmetry: Any = None, executor: Any = None, checkpoint: Any = None,
    variables: Any = None, field: Any = None, valuation: Any = Default.OWN, convention: Any = None,
    proof: bool = False, stats: Any = None, threads: int | None = None,
    timeout: float | None = None, memory_limit: int | None = None, progress: Any = None,
    **options: Any,
) -> Complex:
    """Return the Gröbner complex of an ideal: under the trivial valuation, its Gröbner fan.

    Under a valuation the ideal must be homogeneous for some positive grading, which is found.
    The fan of any other ideal has one maximal cone for each reduced basis.
    For operators, or text with ``algebra="weyl"``, it is the small Gröbner fan: the classes of
    ``w`` with one initial ideal for ``(-w, w)``. The rest is as in :func:`tropical_variety`.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y,z> = QQ[]
        sage: tn.groebner_complex([x^2 + 2*y*z, x*y + z^2], valuation=None).dimension()
        3
    """
    options = keywords(locals())
    return _search("groebner_complex", GROEBNER_COMPLEX, ideal, symmetry, executor, checkpoint,
                   {**options, "algebra": algebra})


def tropical_prevariety(
    polynomials: Any, *, signs: Any = None,
    symmetry: Any = None, within: Any = None, executor: Any = None,
    checkpoint: Any = None, variables: Any = None, field: Any = None, valuation: Any = Default.OWN,
    convention: Any = None, stats: Any = None, threads: int | None = None,
    timeout: float | None = None, memory_limit: int | None = None, progress: Any = None,
    **options: Any,
) -> Complex:
    """Return the common refinement of the hypersurfaces of ordinary or tropical polynomials.

    - ``signs`` -- ``"positive"``, or 1 or -1 for each variable. Then only the points count at which
      each polynomial's least terms have both signs in that orthant
    - ``symmetry`` -- as for :func:`tropical_variety`. It must permute the hypersurfaces
    - ``within`` -- a complex, a cell, a polyhedron or a tuple ``(vertices, rays)``, to which the
      search is confined
    - ``executor``, ``checkpoint`` -- as for :func:`tropical_variety`

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: tn.tropical_prevariety([x + y + 2, x + y + 8], valuation=2)
        Tropical prevariety of dimension 1 in R^2, with f-vector (1, 1)
    """
    options = keywords(locals())
    table = TermTable(polynomials, options, signs=None if signs is None else signs_text(signs))
    convention = str(table.settings["convention"])
    region = None if within is None else _region(within, convention)
    goal = PrevarietyGoal(
        table.rows, len(table.dialect.ring.variables), convention,
        permutations_of(symmetry, table.dialect),
        None if region is None else region._native.orbits(table.control), signs is not None)
    handle = run_search(lambda: goal.start(table.control), goal, table.control, executor,
                        checkpoint)
    table.stats["seconds"] = table.control.elapsed()
    return Complex._adopt("Tropical prevariety" if signs is None else "Signed prevariety",
                          Weighted.made(handle, table.control), table.dialect, table.stats,
                          table.problem)


def tropical_basis(
    ideal: Any, *, symmetry: Any = None,
    variables: Any = None, field: Any = None, valuation: Any = Default.OWN,
    convention: Any = "min", proof: bool = False, stats: Any = None, threads: int | None = None,
    timeout: float | None = None, memory_limit: int | None = None, progress: Any = None,
    **options: Any,
) -> list[Any]:
    """Return the generators, and elements of the ideal that cut their prevariety down to Trop(I).

    None of the added elements can be left out. With a ``symmetry`` of the ideal, only one cell of
    each orbit is tested.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: tn.tropical_basis([x + y + 1, x + y + 1], valuation=2)
        [x + y + 1, x + y + 1]
        sage: len(tn.tropical_basis([x + y + 1, x - y + 3], valuation=None)) > 2
        True
    """
    options = keywords(locals())
    problem = Problem.in_torus(ideal, options)
    return problem.polynomials("basis_by_orbits", *_group(symmetry, problem))


def is_tropical_basis(
    polynomials: Any, *, witness: bool = False, symmetry: Any = None,
    variables: Any = None, field: Any = None,
    valuation: Any = Default.OWN, convention: Any = "min", proof: bool = False, stats: Any = None,
    threads: int | None = None, timeout: float | None = None, memory_limit: int | None = None,
    progress: Any = None, **options: Any,
) -> Any:
    """Return whether the polynomials' prevariety is the tropical variety of their ideal.

    With ``witness=True`` the result is ``(True, None)``, or ``(False, w)`` for a point ``w`` of the
    prevariety that is off the variety. ``symmetry`` is as for :func:`tropical_basis`.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: tn.is_tropical_basis([x + y + 1, x + y + 2], valuation=2, witness=True)
        (False, (-1, -1))
    """
    options = keywords(locals())
    problem = Problem.in_torus(polynomials, options)
    rows = problem.table("point_off_by_orbits", *_group(symmetry, problem))
    if not truth(witness, "witness"):
        return not rows
    return (False, tuple(map(problem.dialect.rational, rows[0]))) if rows else (True, None)


def _group(symmetry: Any, problem: Problem) -> tuple[Any, Any]:
    return symmetry_arguments(permutations_of(symmetry, problem.dialect))


def _region(within: Any, convention: str) -> Complex:
    """Our own cells keep their convention. Any others are taken to have that of the call."""
    if isinstance(within, Complex):
        return within
    if type(within) is tuple and not owners_of(within):
        within = [within]
    cells = cells_of(within)
    # A complex or a polyhedron shows its space even if it is empty.
    whole = hasattr(within, "maximal_cells") or hasattr(within, "ambient_dim")
    return polyhedral_complex(within if whole else cells,
                              convention=convention_of(owners_of(cells), convention))


def _problem(ideal: Any, options: dict[str, Any]) -> tuple[Problem, dict[str, Any]]:
    """With the statistics that its call will fill."""
    stats = {} if options.get("stats") is None else options["stats"]
    options = {**options, "stats": stats}
    return Problem.in_algebra(ideal, options.pop("algebra", "commutative"), options), stats


def _search(name: str, kind: str, ideal: Any, symmetry: Any, executor: Any, checkpoint: Any,
            options: dict[str, Any], *flags: bool, **more: str) -> Complex:
    problem, stats = _problem(ideal, options)
    group = permutations_of(symmetry, problem.dialect)
    problem.marked_laurent()
    problem.settings.update(more)
    control, generators = problem.control, problem.generators
    arrays = None if executor is None else generators.arrays(control)
    goal = Goal(name, problem.dialect.ring, arrays, tuple(problem.settings.items()), group, flags)
    handle = run_search(lambda: goal.start(control, generators), goal, control, executor,
                        checkpoint)
    # The engine counts only its own steps, and not the wait for workers.
    stats["seconds"] = problem.control.elapsed()
    if max(stats.get("grading", [1])) > 1:
        problem.settings["grading"] = tuple(map(str, stats["grading"]))
    native = Weighted.made(handle, control, lambda c: goal.start(c, generators).finish(c))
    if problem.dialect.ring.algebra != "commutative":
        names = problem.dialect.ring.variables
        own = tuple(x for x in names if {"d" + x, "D" + x} & {*names})
        return Complex._adopt(SMALL_FAN, native, problem.dialect.of_points(own), stats)
    return Complex._adopt(kind, native, problem.dialect, stats, problem)
