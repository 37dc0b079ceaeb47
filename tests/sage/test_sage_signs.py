"""Signed prevarieties, real tropical points and positive parts.

TROPICAL_SYSTEMS sets the number of seeds.
"""

import itertools
import os
import random
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest
from sage.all import (AA, GF, QQ, RR, LaurentSeriesRing, PolynomialRing, PuiseuxSeriesRing,
                      QuadraticField, RealField, dumps, loads, matrix, prod, sign, vector)

import ideals
import tropical_native as tn

SEEDS = range(int(os.environ.get("TROPICAL_SYSTEMS", 12)))
FUNCTIONS = QQ["t"].fraction_field()
t = FUNCTIONS.gen()
DEPTH = 360


def orthants(n):
    return itertools.product([1, -1], repeat=n)


def sparse(ring, rng, terms, degree=2, depth=2):
    def monomial():
        return prod(rng.choice([*ring.gens(), 1]) for _ in range(degree))

    scale = t if ring.base_ring() is FUNCTIONS else 1
    return sum(rng.choice([1, 1, -1, -1, 2, -3]) * scale ** rng.randint(0, depth) * ring(monomial())
               for _ in range(terms))


def valuation_of(ring):
    return {"valuation": None} if ring.base_ring() is QQ else {}


def has_both_signs(f, point, signs):
    """By the definition."""
    def term(e, c):
        c = FUNCTIONS(c)
        first = (c / t ** c.valuation())(0)
        return c.valuation() + vector(e) * vector(point), sign(first * prod(map(pow, signs, e)))

    terms = [term(e, c) for e, c in f.dict().items()]
    return len({s for cost, s in terms if cost == min(terms)[0]}) == 2


def all_cells(complex_):
    return [cell for d in range(complex_.dimension() + 1) for cell in complex_.cells(d)]


def cells_of(complex_):
    return {(cell.vertices(), cell.rays()) for cell in all_cells(complex_)}


@pytest.mark.parametrize("seed", SEEDS)
def test_a_signed_prevariety_has_the_cells_with_both_signs(seed):
    rng = random.Random(seed)
    ring = PolynomialRing(rng.choice([QQ, FUNCTIONS]), "x", rng.randint(2, 4))
    polynomials = [f for _ in range(rng.randint(1, 3)) if (f := sparse(ring, rng, 6, 3))]
    signs, options = [rng.choice([1, -1]) for _ in ring.gens()], valuation_of(ring)
    whole = tn.tropical_prevariety(polynomials, **options)
    signed = tn.tropical_prevariety(polynomials, signs=signs, **options)
    assert cells_of(signed) == {
        (cell.vertices(), cell.rays()) for cell in all_cells(whole)
        if all(has_both_signs(f, cell.interior_point(), signs) for f in polynomials)}
    assert tn.tropical_prevariety(polynomials, signs=signs, convention="max", **options) == -signed
    first = tn.tropical_prevariety(polynomials[:1], signs=signs, **options)
    assert tn.tropical_prevariety(polynomials, signs=signs, within=first,
                                  **options).is_equivalent(signed)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_symmetry_changes_no_signed_cell(seed):
    rng = random.Random(seed)
    ring = PolynomialRing(rng.choice([QQ, FUNCTIONS]), "x", 4)
    group = rng.choice([[[1, 2, 3, 0]], [[1, 2, 3, 0], [1, 0, 2, 3]], [[1, 0, 3, 2], [2, 3, 0, 1]]])
    polynomials = {sparse(ring, rng, rng.randint(4, 7)) + ring.gen() ** 3 - 1}
    for _ in range(6):
        polynomials |= {f(*(ring.gen(i) for i in move)) for f in polynomials for move in group}
    options = {"signs": "positive", **valuation_of(ring)}
    for system in (sorted(polynomials), [sum(polynomials) - prod(ring.gens())]):
        assert cells_of(tn.tropical_prevariety(system, symmetry=group, **options)) == cells_of(
            tn.tropical_prevariety(system, **options))


@pytest.mark.parametrize("k, n, f_vector", [(2, 6, (1, 9, 21, 14)), (3, 6, (1, 16, 66, 98, 48))])
def test_positive_grassmannians_are_those_of_speyer_and_williams(k, n, f_vector):
    options = {"valuation": None, "symmetry": ideals.dihedral(k, n)}
    signed = tn.tropical_prevariety(ideals.dressian(k, n), signs="positive", **options)
    assert signed.f_vector() == f_vector
    part = tn.tropical_variety(ideals.grassmannian(k, n), **options).positive_part()
    assert part.is_equivalent(signed) and not part.stats["undecided"]


def test_a_signed_search_runs_on_workers_and_resumes(tmp_path):
    relations, path = ideals.dressian(3, 7), tmp_path / "search"
    options = {"valuation": None, "symmetry": ideals.dihedral(3, 7), "checkpoint": path}
    with ThreadPoolExecutor(2) as workers:
        signed = tn.tropical_prevariety(relations, signs="positive", executor=workers, **options)
    assert signed.f_vector() == (1, 42, 392, 1463, 2583, 2163, 693)
    assert tn.tropical_prevariety(relations, signs="positive", **options) == signed
    with pytest.raises(tn.InputError, match="another"):
        tn.tropical_prevariety(relations, **options)


def real_solutions(system):
    """At a tiny t, from the roots of two resultants: the valuations and the signs."""
    tiny, ring = QQ(2) ** -DEPTH, system[0].parent().change_ring(QQ)
    x, y = ring.gens()
    f, g = (ring({e: c(tiny) for e, c in h.dict().items()}) for h in system)
    reals = RealField(40 * DEPTH)

    def roots(eliminant):
        h = eliminant.univariate_polynomial()
        h = h.radical() if h.degree() > 0 else h
        # PARI's polrootsreal misses some roots near its bound, so this takes the complex ones.
        found = h.__pari__().polroots(precision=reals.prec()).sage()
        return [reals(r.real()) for r in found if abs(r.imag()) < abs(r) * tiny ** 30]

    def vanishes(h, a, b):
        terms = [c * a ** e[0] * b ** e[1] for e, c in h.dict().items()]
        return abs(sum(terms)) < max(map(abs, terms)) * tiny ** 30

    def order(value):
        return (-reals(abs(value)).log2() / DEPTH).nearby_rational(max_denominator=9)

    return [((order(a), order(b)), (sign(a), sign(b)))
            for a in roots(f.resultant(g, y)) for b in roots(f.resultant(g, x))
            if vanishes(f, a, b) and vanishes(g, a, b)]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", ["sparse", "close", "double"])
def test_signed_points_agree_with_real_roots_at_a_tiny_parameter(kind, seed):
    rng, ring = random.Random(f"{kind} {seed}"), FUNCTIONS["x,y"]
    x, y = ring.gens()
    while True:
        f, g, h = (sparse(ring, rng, 4) for _ in range(3))
        line = x + rng.choice([1, -2, t]) * y + rng.choice([-1, 3, -t])
        system = {"sparse": [f, g], "close": [line ** 2 + t ** rng.randint(1, 3) * h, g],
                  "double": [line ** 2 * (x - t), g]}[kind]
        if ring.ideal(system).dimension() == 0 and all(f.nvariables() == 2 for f in system):
            break
    expected = real_solutions(system)
    assert tn.tropical_points(system, signs="real") == Counter(w for w, _ in expected)
    for signs in orthants(2):
        assert tn.tropical_points(system, signs=signs) == Counter(
            w for w, own in expected if own == signs)


@pytest.mark.parametrize("seed", SEEDS)
def test_real_roots_over_the_rationals_are_those_of_sage(seed):
    rng, x = random.Random(seed), QQ["x"].gen()
    f = prod(x - QQ(rng.randint(-9, 9)) / rng.choice([1, 2, 3, 1024]) for _ in range(8)) * (
        x ** 20 - 2 * (rng.randint(2, 10 ** 6) * x - 1) ** 2)
    roots = [r for r, _ in f.roots(AA)]
    for side in (1, -1):
        assert tn.tropical_points([f], valuation=None, signs=[side]) == {
            (0,): sum(sign(r) == side for r in roots)}


def test_signed_points_in_every_ordered_field():
    def count(field, text, **options):
        return tn.tropical_points(text, variables="x", field=field, signs="positive", **options)

    assert count("QQ(t)", "x^2 - x + 1") == count("QQ(t)", "(x - 1)^2 + t") == {}
    assert count("QQ(t)", "(x - 1)^2 - t") == count("QQ{t}", "(x - 1)^2 - t^(1/3)") == {(0,): 2}
    assert count("QQ(t)", "(x - t)^2") == {(1,): 1}
    assert count("QQ(t)", "(x - t)^2", convention="max") == {(-1,): 1}
    assert count("QQ(t)", "(x - t)^2 - 1", valuation="1/t") == {(-1,): 2}
    assert count("QQ(t)", "x^2 + t - 2", valuation="t - 2") == {}
    assert count("QQ(t)", "x + t - 2", valuation="2 - t") == {(1,): 1}
    assert count("QQ((t))", "(x - 1)^2 - t", precision=5) == {(0,): 2}
    assert count("QQ((t))", "(x - 1)^2 + t", precision=5) == {}
    with pytest.raises(tn.PrecisionError):
        count("QQ((t))", "(x - 1)^2", precision=5)
    for series in (LaurentSeriesRing(QQ, "t"), PuiseuxSeriesRing(QQ, "t")):
        x, s = series["x"].gen(), series.gen()
        assert tn.tropical_points([x ** 2 - s.add_bigoh(4)], signs=[-1]) == {(QQ(1) / 2,): 1}


@pytest.mark.parametrize("place, value", [(-t, -t), (2 - t, 2 - t), (1 - 2 * t, (1 - t) / 2),
                                          (-1 / t, -1 / t), (t + 3, t - 3)])
def test_a_place_keeps_its_side(place, value):
    x, y = FUNCTIONS["x,y"].gens()
    for system in ([(x - 1) ** 2 - place, y - place * x], [x ** 2 + place, y - 1],
                   [x - place ** 3, (y - t) * (y + 1 / place)], [x + place, y - place ** 2]):
        moved = [f.map_coefficients(lambda c: c(value)) for f in system]
        for signs in orthants(2):
            assert (tn.tropical_points(system, valuation=place, signs=signs)
                    == tn.tropical_points(moved, signs=signs))
            for call in (lambda f, **at: tn.tropical_prevariety(f, signs=signs, **at),
                         lambda f, **at: tn.tropical_variety(f, **at).positive_part(signs)):
                assert call(system, valuation=place) == call(moved)


def test_clusters_of_solutions_with_large_residue_fields():
    x, y = FUNCTIONS["x,y"].gens()
    # Near x = 2/3 the sign of t^2 y^2 keeps y from being real, and its opposite lets it be.
    for side, count in ((1, {}), (-1, {(0, 0): 4})):
        system = [(3 * x - 2) ** 2 - 3 * t ** 5 * y ** 2 - 3 * t ** 4 * y,
                  (y - 2) ** 2 + side * t ** 2 * y ** 2 - 3 * t ** 3 * x]
        assert tn.tropical_points(system, signs="positive") == count


def implicit(functions):
    """The ideal of the graph of some polynomials, which is its own parametrization."""
    names = functions[0].parent().variable_names()
    ring = PolynomialRing(functions[0].base_ring(),
                          [*names, *(f"y{i}" for i in range(len(functions)))])
    return [y - f(*ring.gens()[:len(names)]) for y, f in zip(ring.gens()[len(names):], functions)]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_positive_parametrization_fills_the_part(seed):
    rng = random.Random(seed)
    ring = PolynomialRing(rng.choice([QQ, FUNCTIONS]), rng.choice([1, 2, 2]), "x")
    n, scale = ring.ngens(), t if ring.base_ring() is FUNCTIONS else 1
    functions = [ring.sum(rng.randint(1, 3) * scale ** rng.randint(0, 2) * m
                          for m in sparse(ring, rng, 4).monomials()) + 1 for _ in range(2)]
    variety = tn.tropical_variety(implicit(functions), **valuation_of(ring))
    part = variety.positive_part()

    def image(w):
        values = (min(FUNCTIONS(c).valuation() + vector(e) * vector(w) for e, c in f.dict().items())
                  for f in functions)
        return (*w, *values)

    assert all(image([QQ(rng.randint(-9, 9)) / 2 for _ in range(n)]) in part for _ in range(40))
    for cell in all_cells(variety):
        point = cell.interior_point()
        assert (point in part) == (image(point[:n]) == point)
    assert tn.tropicalize(implicit(functions), **valuation_of(ring)).positive_part() == part


def test_minors_of_positive_matrices_reach_each_cell_of_the_part():
    variety = tn.tropical_variety(ideals.grassmannian(2, 5), valuation=None)
    part, rng, reached = variety.positive_part(), random.Random(0), set()
    for _ in range(150):
        slopes = itertools.accumulate(t ** rng.randint(-9, 9) for _ in range(5))
        minors = matrix([[1] * 5, [*slopes]]).minors(2)
        reached.add(part.cell_containing([m.valuation() for m in minors]))
    assert reached >= {*part.maximal_cells()} and len(part.maximal_cells()) == 5


def part_of(text, variables="x, y", field="QQ", **options):
    valuation = None if field == "QQ" else "t"
    return tn.tropical_variety(text, variables=variables, field=field,
                               valuation=valuation).positive_part(**options)


@pytest.mark.parametrize("text, variables, f_vector", [
    ("x^2 - x + 1", "x", ()), ("x^2 - 3x + 1", "x", (1,)), ("(x - 1)^2", "x", (1,)),
    ("x^2 - x*y + y^2 - x - y + 2", "x, y", ()),
    ("(x - 2)^2 + (y - 2)^2 - 1", "x, y", (1,)), ("(x - 2)^2 + (y - 2)^2", "x, y", (1,)),
    ("(x - 2)^2 + (y - 2)^2 + 1", "x, y", ()), ("(x - 1)^2 + (y - 1)^2 - 1", "x, y", (1, 2)),
    ("(x - 1)^2 - y", "x, y", (1, 3)), ("(x - 1)^2 + y", "x, y", ()),
    ("(x + y - 1)^2", "x, y", (1, 2)), ("(x^2 + y^2 + z^2 - 1)^2", "x, y, z", (1, 3, 3)),
    ("(x - 1)^2 * (x + y + 1)^3", "x, y", (1, 2)),
    ("(x - 1)^2 + (y - 1)^2 + (z - 1)^2 - 1", "x, y, z", (1, 3)),
    ("(x - 2)^2 + (y - 2)^2 + (z - 2)^2 - 1", "x, y, z", (1,)),
    ("(x - 2)^2 + (y - 2)^2 + (z - 2)^2 + 1", "x, y, z", ()),
    ("(x - 2)^2 + (y - 2)^2 - 1, z - x*y + 20", "x, y, z", ()),
    ("(x - 2)^2 + (y - 2)^2 - 1, z - x*y + 1", "x, y, z", (1,)),
    ("(x^2 - x + 1)*(x - 2), (x^2 - x + 1)*(y - 3)", "x, y", (1,)),
    ("(x^2 - x + 1)*(x - 2), (x^2 - x + 1)*(y + 3)", "x, y", ()),
    ("x + y - z - 1, x + 2y - z - 1", "x, y, z", ()), ("x - y - 1, y - x - z + 1/2", "x, y, z", ()),
    ("x^2 - 2y^2", "x, y", (1,)), ("0", "x, y", (1,))])
def test_ovals_double_roots_and_varieties_without_real_points(text, variables, f_vector):
    assert part_of(text, variables).f_vector() == f_vector


def test_ovals_over_functions_are_vertices():
    def vertices(text):
        part = part_of(text, field="QQ(t)")
        assert part.dimension() <= 0
        return part.vertices()

    assert vertices("(x - 2t)^2 + (y - 2t)^2 - t^2") == ((1, 1),)
    assert vertices("(x - 2t)^2 + (y - 2t)^2 + t^2") == ()
    assert vertices("(x - 1)^2 + (y - 1)^2 - t") == ((0, 0),)
    assert vertices("(x - 1)^2 + (y - 1)^2 + t") == ()
    assert vertices("((x - 1)^2 + (y - 1)^2 - t^3)^2") == ((0, 0),)
    assert vertices("(x - 1)^2 - t, y - t*x") == ((0, 1),)
    assert vertices("(x - 1)^2 + t, y - t*x") == ()


def test_a_part_need_not_be_pure_and_lies_in_any_orthant():
    part = part_of("((x - 2t)^2 + (y - 2t)^2 - t^2)*(x*y - 1)", field="QQ(t)")
    assert not part.is_pure() and (1, 1) in part and (5, -5) in part and (1, 2) not in part
    line = tn.tropical_variety("x + y + 1", variables="x, y", valuation=None, convention="max")
    assert [line.positive_part(signs).rays() for signs in orthants(2)] == [
        (), ((-1, 0), (1, 1)), ((0, -1), (1, 1)), ((-1, 0), (0, -1))]


def test_an_undecided_cell_is_an_error_or_is_listed():
    # The real points with x near 1 fill only the half of a cell on which val y is at least 1.
    text = "(x - 1)^2 + y - t"
    with pytest.raises(tn.PrecisionError, match="undecided.*partial=True"):
        part_of(text, field="QQ(t)")
    part = loads(dumps(part_of(text, field="QQ(t)", partial=True)))
    assert [cell.rays() for cell in part.stats["undecided"]] == [((0, 1),)]
    assert part.dimension() < 0 and not part.stats["complete"]


@pytest.mark.parametrize("field, valuation, signs, cause", [
    (QQ, 2, "positive", "p-adic"), (GF(7), None, "positive", "positive characteristic"),
    (GF(7)["t"], "t", "positive", "positive characteristic"),
    (QuadraticField(2, "r"), None, "positive", "ordered field"),
    (FUNCTIONS, "t^2 - 2", "positive", "first digits lie in"),
    (FUNCTIONS, None, "positive", "leave the valuation out"),
    (QQ, None, [1], "needs 2 entries.*and has 1"), (QQ, None, [1, 0], "a 1 or -1"),
    (QQ, None, "negative", "a 1 or -1"), (QQ, None, True, "must be a list")])
def test_signs_need_an_order_and_an_orthant(field, valuation, signs, cause):
    x, y = field["x,y"].gens()
    system = [x - 1, y - x]
    for call in (lambda: tn.tropical_points(system, signs=signs, valuation=valuation),
                 lambda: tn.tropical_prevariety(system, signs=signs, valuation=valuation),
                 lambda: tn.tropical_variety(system, valuation=valuation).positive_part(signs)):
        with pytest.raises(tn.InputError, match=cause):
            call()


def test_what_has_no_signs_or_breaks_them_is_refused():
    x, y = QQ["x,y"].gens()
    with pytest.raises(tn.InputError, match="breaks the signs"):
        tn.tropical_prevariety([x - y + 1], signs="positive", valuation=None, symmetry=[[1, 0]])
    with pytest.raises(tn.InputError, match="have no signs"):
        tn.tropical_prevariety(["min(x, y, 0)"], variables="x, y", signs="positive")
    with pytest.raises(tn.InputError, match="floating-point"):
        tn.tropical_prevariety([RR["x"].gen() - 0.5], signs="positive", valuation=None)
    with pytest.raises(tn.InputError, match="needs a tropical variety"):
        tn.tropical_prevariety([x - y + 1], valuation=None).positive_part()
    with pytest.raises(tn.InputError, match="one orthant at a time"):
        tn.tropical_prevariety([x - y + 1], signs="real", valuation=None)
