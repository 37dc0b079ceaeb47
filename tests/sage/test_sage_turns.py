"""Calls whose routes take turns, judged by named algorithms, by proofs and by substitution."""

import os
import random
from collections import Counter

import pytest
from sage.all import GF, QQ, ZZ, Qp, lcm, prod

import few_terms
import ideals
import tropical_native as tn

SEEDS = range(int(os.environ.get("TROPICAL_SYSTEMS", 18)))
PARAMETERS = [k["t"].fraction_field().gen() for k in (QQ, GF(2), GF(4, "a"), GF(5), GF(65537), QQ)]


def vanishes(value):
    return not value or not any(value.list())


@pytest.mark.parametrize("call, cheap, dear", [
    (tn.tropical_points, "bases", "polyhedra"), (tn.tropicalize, "bases", "polyhedra"),
    (tn.solve, "eliminant", "lifts of tropical points")])
def test_a_cheap_basis_ends_the_search_through_the_polyhedra(call, cheap, dear):
    system, stats = few_terms.moebius(14), {}
    more = {"extensions": True} if call is tn.solve else {}
    found = call(system, valuation=5, stats=stats, **more)
    points = tn.tropical_points(system, valuation=5, algorithm="f4")
    if call is tn.solve:
        found = sum((Counter({s.valuations: s.degree}) for s in found), Counter())
    elif call is tn.tropicalize:
        found = {cell.vertices()[0]: cell.multiplicity() for cell in found.maximal_cells()}
    assert found == points and sum(points.values()) == 2 < prod(f.degree() for f in system)
    assert 0 < stats["routes"][dear] < 3e7 + 3 * stats["routes"][cheap]


def test_cheap_polyhedra_end_the_search_for_a_basis():
    x, stats = ideals.variables(11), {}
    system = [a ** 9 * b + 2 ** (i * i) * c ** 7 + 2 ** (3 * i + 1) * a * d ** 5 + 1 + 2 ** 77 * b
              for i, (a, b, c, d) in enumerate(zip(*(x[k:] + x[:k] for k in (0, 1, 3, 7))))]
    found = tn.tropical_points(system, valuation=2, stats=stats)
    assert sum(found.values()) == tn.mixed_volume(system) and stats["proved"]
    assert stats["routes"].get("bases", 0) < 3 * stats["routes"]["polyhedra"]


def cancelling(seed):
    """Two equations over k(t) with the same first digits. Some have a zero or a double solution."""
    rng, t = random.Random(seed), PARAMETERS[seed % len(PARAMETERS)]
    x, y = ideals.variables(2, t.parent())

    def part():
        return sum(rng.choice([1, -1, 1 + t]) * t ** rng.randrange(4) * m
                   for m in rng.sample([x * x, x * y, y * y, x, y, x ** 0], 4))

    first = part() + x ** 2
    second = first + t ** rng.randint(3, 9) * (part() + t * y ** 2)
    return [first, second * rng.choice([1, 1, x, y - t, second])]


@pytest.mark.parametrize("seed", SEEDS)
def test_interpolated_solutions_are_those_that_a_proof_gives(seed):
    def kinds(**options):
        found = tn.solve(system, digits=3, extensions=True, **options)
        assert all(vanishes(f.subs(s)) for s in found if s.degree == 1 for f in system)
        return Counter((s.valuations, s.degree, s.multiplicity) for s in found)

    system = cancelling(seed)
    if tn.groebner_basis(system).dimension() == 0:
        proved = kinds(proof=True)
        assert kinds() == proved
        point = next((w for w, _, _ in proved if all(v in QQ for v in w)), (0, 0))
        assert kinds(point=point) == {kind: n for kind, n in proved.items() if kind[0] == point}


def test_the_27_lines_over_series_need_no_basis_over_the_function_field():
    system, whole, narrow = ideals.named("lines-2", PARAMETERS[3]), {}, {}
    lines = tn.solve(system, digits=2, extensions=True, stats=whole)
    counts = sum((Counter({s.valuations: s.degree}) for s in lines), Counter())
    assert sum(counts.values()) == 27 and "interpolation" in whole["check"] and not whole["proved"]
    assert counts == tn.tropical_points(system)
    point = lines[0].valuations
    found = tn.solve(system, digits=2, extensions=True, point=point, stats=narrow)
    assert sum(s.degree for s in found) == counts[point]
    assert sum(narrow["routes"].values()) < 1.5 * sum(whole["routes"].values())


@pytest.mark.parametrize("p, precision", [(2, None), (3, None), (2, 30)])
def test_lifts_at_wild_denominators(p, precision):
    x, y, z = ideals.variables(3)
    curve = [x ** 3 + p * y ** 3 + x * y * z + p ** 2 * z ** 3 + p ** 3 * x + y + p ** 4,
             x ** 2 + p * x * y + p ** 2 * y ** 2 + y * z + z ** 2 + x + p ** 5]
    system = curve if precision is None else [x ** 2 * y + p * z + y ** 3 + 1]
    given = system if precision is None else [f.change_ring(Qp(p, precision)) for f in system]
    cells = tn.tropicalize(system, valuation=p).maximal_cells()
    for cell in [cell for cell in cells if cell.multiplicity() == 1][:5]:
        start = cell.vertices()[0]
        point = tuple(a + (b - a) / ZZ(p ** 2 * 5) for a, b in zip(start, cell.interior_point()))
        s = tn.lift_point(given, point, valuation=p, digits=4, timeout=60)
        assert s.valuations == point and s.degree % lcm(w.denominator() for w in point) == 0
        assert s.field.absolute_degree() == s.degree
        assert all(vanishes(f.subs(s)) for f in given)


def test_a_denominator_past_the_limit_is_refused():
    x, y = ideals.variables(2)
    with pytest.raises(tn.LimitError, match="denominator"):
        tn.lift_point([x + y + 1], (QQ(1) / 10007, 0), valuation=2)


def test_a_variety_with_too_many_faces_is_refused_before_any_is_listed():
    x, phases = ideals.variables(26), set()
    second = sum(x) + 1 + 2 * x[0] * x[1] + 4 * x[2] ** 2
    with pytest.raises(tn.LimitError, match="at least"):
        tn.tropicalize([sum(x) + 1, second], valuation=2, timeout=100,
                       progress=lambda state: phases.add(state.phase))
    assert "faces" not in phases
