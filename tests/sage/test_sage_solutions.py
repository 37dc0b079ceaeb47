"""Solutions, judged by known points, by PARI's p-adic factors, by Singular and by substitution."""

import os
import random
import subprocess
from collections import Counter

import pytest
from sage.all import (GF, QQ, LaurentPolynomialRing, LaurentSeriesRing, NumberField, Qp, Qq, dumps,
                      infinity, loads, matrix, pari, prod, vector)

import few_terms
import ideals
import tropical_native as tn

SEEDS = range(int(os.environ.get("TROPICAL_SYSTEMS", 24)))
PRIMES = [2, 3, 2 ** 61 - 1]


def degrees(solutions):
    return sorted(s.degree for s in solutions for _ in range(s.multiplicity))


def classes(polynomial, p):
    """The degrees of its factors over Qp, each as often as it divides."""
    return sorted(int(g.poldegree()) for f, power in polynomial.factor() for _ in range(power)
                  for g in pari(f * f.denominator()).factorpadic(p, 400)[0])


def assert_solves(ideal, solutions):
    for s in solutions:
        for f in ideal:
            value = f.subs(s)
            assert not value or not any(value.list())


def p_adic_digits(value):
    return value.precision_relative() / value.parent().absolute_e()


@pytest.mark.parametrize("seed", SEEDS)
def test_known_points_with_zeros_clusters_and_multiplicities(seed):
    rng, p, x = random.Random(seed), PRIMES[seed % 3], ideals.variables(3)
    ring = x[0].parent()
    entries = [0, 1, 1 + p ** 30, 1 + p ** 30 + p ** 45, QQ(5) / p, 7 * p ** 3, -1]
    points = {tuple(rng.choice(entries) for _ in x): rng.choice([1, 1, 2]) for _ in range(4)}
    parts = [ring.ideal([y - c for y, c in zip(x, point)]) ** k for point, k in points.items()]
    found = tn.solve(parts[0].intersection(*parts[1:]) if parts[1:] else parts[0], valuation=p,
                     digits=50)
    assert len(found) == len(points)
    for point, k in points.items():
        s, = [s for s in found if all(s[y] == c for y, c in zip(x, point))]
        assert s.multiplicity == {1: 1, 2: 4}[k] and s.degree == 1
        assert s.valuations == tuple(QQ(c).valuation(p) for c in point)
        assert all(p_adic_digits(s[y]) >= 50 if c else s[y].valuation() == infinity
                   for y, c in zip(x, point))


@pytest.mark.parametrize("seed", SEEDS)
def test_roots_in_wild_towers_agree_with_pari(seed):
    rng, p, z = random.Random(seed), [2, 3][seed % 2], QQ["z"].gen()
    key, polynomial = z + rng.randrange(3), 1
    for _ in range(rng.randint(1, 3)):
        depth = rng.randint(1, 3 * key.degree() + 1)
        key = key ** rng.choice([1, 2, p]) + rng.choice([1, -1]) * p ** depth * z ** rng.randrange(
            key.degree())
        polynomial *= key + rng.randrange(2) * p ** 25
    found = tn.solve([polynomial], valuation=p, digits=8, extensions=True)
    assert degrees(found) == classes(polynomial, p)
    assert all(s.field.absolute_degree() == s.degree for s in found)
    assert all(polynomial(s[z]) == 0 and (not s[z] or p_adic_digits(s[z]) >= 8) for s in found)


@pytest.mark.parametrize("seed", SEEDS)
def test_random_systems_agree_with_pari_on_an_eliminant(seed):
    rng, p = random.Random(seed), PRIMES[seed % 3]
    x, y = ideals.variables(2)
    ideal = [sum(rng.choice([1, -1, 5, 7]) * p ** rng.randrange(6) * x ** rng.randrange(3)
                 * y ** rng.randrange(3) for _ in range(3)) + v ** 5 + rng.randrange(2)
             for v in (x, y)]
    basis = tn.groebner_basis(ideal, valuation=None)
    a, b = basis.multiplication_matrices()
    expected = classes((a + 1009 * b).charpoly(), p)
    found = tn.solve(ideal, valuation=p, extensions=True, digits=6)
    assert degrees(found) == expected and sum(expected) == x.parent().ideal(
        ideal).vector_space_dimension()
    assert_solves(ideal, found)
    assert degrees(basis.solve(valuation=p)) == [d for d in expected if d == 1]
    points = Counter()
    for s in found:
        points[s.valuations] += s.degree * s.multiplicity
    for w, count in tn.tropical_points(ideal, valuation=p).items():
        there = tn.solve(ideal, valuation=p, point=w, extensions=True, digits=2)
        assert points[w] == count == sum(degrees(there)) and {s.valuations for s in there} == {w}


def test_katsura_has_the_classes_that_pari_finds():
    found = tn.solve(few_terms.katsura(6), valuation=11, extensions=True)
    assert degrees(found) == [1, 1, 1, 2, 8, 19]
    assert_solves(few_terms.katsura(6), found)


def test_every_digit_of_a_root_is_right():
    z = QQ["z"].gen()
    for p in PRIMES:
        polynomial = (z ** 2 - 1 - 8 * p) * (p * z ** 3 - z + p ** 2)
        roots = [Qp(p, 300)(r) for r in pari(polynomial).polrootspadic(p, 200)]
        found = [s[z] for s in tn.solve([polynomial], valuation=p, digits=100)]
        assert len(found) == len(roots) >= 3
        assert all(sum(value == r for r in roots) == 1 and p_adic_digits(value) >= 100
                   for value in found)


def test_sparse_systems_need_no_basis():
    stats, ideal = {}, few_terms.network(few_terms.phosphorylation(3), few_terms.T)
    found = tn.solve(ideal, valuation="t", digits=5, extensions=True, stats=stats)
    assert sum(degrees(found)) == 7 and stats["route"] == "lifts of tropical points"
    assert_solves(ideal, found)
    x, y = ideals.variables(2)
    ideal = [x ** 100_000 * y + 5 * x + 25, y - 1 + 25 * x ** 3 * y ** 99_999 + 5 * x]
    s, = tn.solve(ideal, valuation=5, point=(1, 0))
    assert_solves(ideal, [s])


@pytest.mark.parametrize("constants", [QQ, GF(2), GF(3), GF(4), GF(101)])
@pytest.mark.parametrize("seed", range(5))
def test_series_over_every_kind_of_constants(constants, seed):
    rng, t = random.Random(seed), constants["t"].fraction_field().gen()
    x, y = ideals.variables(2, t.parent())
    ideal = [x ** rng.randint(2, 3) + t ** rng.randrange(3) * y + t ** rng.randrange(4) * x + t,
             y ** 2 + t ** rng.randrange(2) * x * rng.randrange(2) + t ** rng.randrange(3)]
    found = tn.solve(ideal, valuation="t", extensions=True, digits=4)
    assert sum(degrees(found)) == ideal[0].degree() * ideal[1].degree()
    assert_solves(ideal, found)


def test_what_no_puiseux_series_holds_in_characteristic_p():
    t = GF(3)["t"].fraction_field().gen()
    x, = ideals.variables(1, t.parent())
    wild, = tn.solve([x ** 3 - x - 1 / t], valuation="t", extensions=True)
    assert (wild.degree, wild.valuations) == (3, (-QQ(1) / 3,))
    assert_solves([x ** 3 - x - 1 / t], [wild])
    ideal = [(x ** 3 - t) * (x - t) ** 3]
    assert [(s.valuations, s.multiplicity) for s in tn.solve(ideal, valuation="t")] == [((1,), 3)]
    root, _ = tn.solve(ideal, valuation="t", extensions=True)
    assert (root.degree, root.multiplicity, root[x].exponents()) == (1, 3, [QQ(1) / 3])


def test_puiseux_series_have_the_binomial_coefficients():
    t = QQ["t"].fraction_field().gen()
    x, y = ideals.variables(2, t.parent())
    s, = tn.solve([x ** 2 - t - t ** 2, (y ** 2 - 2) ** 2], valuation="t", extensions=True,
                  digits=4)
    sign = s[x].coefficients()[0]
    assert [c / sign for c in s[x].coefficients()[:4]] == [
        1, QQ(1) / 2, -QQ(1) / 8, QQ(1) / 16]
    assert (s.degree, s.multiplicity, s[y] ** 2) == (4, 2, 2)
    s, = tn.solve("x^2 - t^(1/3)", variables="x", field="QQ(t)", extensions=True)
    assert (s.degree, str(s.valuations[0])) == (2, "1/6")


@pytest.mark.parametrize("modulus, p", [([1, 0, 1], 5), ([1, 0, 1], 2), ([1, 0, 1], 3),
                                        ([-2, 0, 0, 1], 5)])
def test_number_fields_at_every_kind_of_prime(modulus, p):
    field = NumberField(QQ["a"](modulus), "a")
    a, (x,) = field.gen(), ideals.variables(1, field)
    for prime in field.primes_above(p):
        pi = field.uniformizer(prime)
        found = tn.solve([(x - a - 2) * (x ** 2 - pi)], valuation=prime, extensions=True)
        e = prime.absolute_ramification_index()
        assert [(s.degree, s.valuations) for s in found] == [
            (1, (QQ((a + 2).valuation(prime)) / e,)), (2, (QQ(1) / 2 / e,))]
        assert all(QQ["a"](modulus)(s["a"]) == 0 for s in found)
        assert found[0][x] == found[0]["a"] + 2 and found[1][x] ** 2 == pi.lift()(found[1]["a"])
        assert (found[1][x] ** 2).precision_relative() >= 20 * 2 * e


@pytest.mark.parametrize("seed", SEEDS)
def test_finite_precision_is_sound_and_sharp(seed):
    rng, p = random.Random(seed), PRIMES[seed % 3]
    x = ideals.variables(2, Qp(p, 30))
    monomials = [x[0] ** i * x[1] ** j for i in range(3) for j in range(3 - i)]
    centres = [[rng.randrange(1, 10 ** 6) for _ in monomials] for _ in x]
    for row in centres:
        row[0] -= sum(row)
    ideal = [sum(Qp(p, 30)(c, absprec=25) * m for c, m in zip(row, monomials)) for row in centres]
    found = tn.solve(ideal)
    exact = ideals.variables(2)
    lifts = [[sum((c + p ** 25 * rng.randrange(p * p) * k) * exact[0].parent()(m)
                  for c, m in zip(row, monomials)) for row in centres] for k in (0, 1, 1)]
    for lift in lifts:
        true = tn.solve(lift, valuation=p, digits=60)
        assert len(true) == len(found)
        assert all(any(all(s[v] == r[str(v)] for v in x) for r in true) for s in found)
    # At (1, 1) each equation moves by p^25, and the solution by the inverse Jacobian times that.
    inverse = ~matrix([f.gradient() for f in lifts[0]])(1, 1)
    s, = [s for s in found if vector(s.values()) == vector([1, 1])]
    assert [s[v].precision_absolute() for v in x] == [
        25 + min(c.valuation(p) for c in row) for row in inverse]


def test_other_inexact_fields_and_what_digits_do_not_decide():
    field = Qq(ideals.ZZ(9), 12, names="a")
    x, y = ideals.variables(2, field)
    found = tn.solve([x ** 2 - field.gen() ** 2 - 3, x * y - y * 3])
    assert len(found) == 2 and all(s.field is field and s.valuations[1] == infinity for s in found)
    series = LaurentSeriesRing(QQ, "t")
    (x,), t = ideals.variables(1, series), series.gen()
    assert sorted(s[x].prec() for s in tn.solve([x ** 2 - (1 + t).add_bigoh(7)])) == [7, 7]
    x, y = ideals.variables(2, Qp(5, 10))
    for ideal in ([(x - 1) ** 2, y - 1], [x - 1, y - 1, x * y - 1]):
        with pytest.raises(tn.PrecisionError):
            tn.solve(ideal)
    s, = tn.solve([x - 1, x + y - 1])
    assert (s[x], s[y]) == (1, 0) and s[y].precision_absolute() == 10


@pytest.mark.parametrize("name, place", [("forms-4-2.2", 2), ("linear-2-5", 3), ("forms-3-4", 2),
                                         ("grassmannian-2-4", 2), ("linear-2-4", "t")])
def test_every_cell_of_a_variety_lifts(name, place):
    ideal = ideals.named(name, few_terms.T if place == "t" else ideals.ZZ(place))
    variety = tn.tropical_variety(ideal, valuation=place)
    for cell in [*variety.cells(len(variety.lineality()))[:3], *variety.maximal_cells()[:3]]:
        point = tuple(QQ(round(2 * w)) / 2 for w in cell.interior_point())
        point = point if point in variety else tuple(w - cell.vertices()[0][0]
                                                     for w in cell.vertices()[0])
        s = tn.lift_point(ideal, point, valuation=place, digits=5)
        assert s.valuations == point
        assert_solves(ideal, [s])


def test_lifts_that_need_a_larger_residue_field_or_lie_on_a_small_component():
    x, y, z = ideals.variables(3)
    s = tn.lift_point([x + y + 1], (0, 0, 0), valuation=2)
    assert s.valuations == (0, 0, 0) and s.field.absolute_f() > 1
    ideal = [(x * y + 2 ** 9 * z + 1) * g for g in (x - 2, y - 4, z - 8)]
    assert list(tn.lift_point(ideal, (1, 2, 3), valuation=2).values()) == [2, 4, 8]
    assert tn.lift_point([x + y + 1], (1, 1, 0), valuation=2, convention="max").valuations == (
        1, 1, 0)
    x, y = ideals.variables(2, Qp(5, 10))
    s = tn.lift_point([x + y + 1], (0, 2))
    assert s.valuations == (0, 2) and s[x] + s[y] + 1 == 0


def test_a_lift_agrees_with_singular():
    t = QQ["t"].fraction_field().gen()
    x, y = ideals.variables(2, t.parent())
    script = """LIB "tropical.lib"; ring r = 0, (t,x,y), dp;
        list found = tropicalLifting(ideal(x2 - 1 - t, x*y - t), intvec(1, 0, -1), 3);
        def s = found[1]; setring s; short = 0; print("=" + string(LIFT[1])); quit;"""
    printed = subprocess.run(["Singular", "-q"], input=script, text=True, capture_output=True,
                             check=True, timeout=60).stdout
    theirs = QQ["t"](printed.rpartition("=")[2].strip())
    assert theirs.degree() >= 2
    assert [s[x].add_bigoh(theirs.degree() + 1) == theirs
            for s in tn.solve([x ** 2 - 1 - t, x * y - t], point=(0, 1))].count(True) == 1


def test_errors_say_what_to_call_instead():
    x, y = ideals.variables(2)
    for call, advice in [(lambda: tn.solve([x + y + 1], valuation=2), "lift_point"),
                         (lambda: tn.solve([x * (x - 2), x * (y - 4)], valuation=2), "in_torus"),
                         (lambda: tn.solve([x, y], valuation=None), "to_classical"),
                         (lambda: tn.solve([x, y], valuation=2, point=[1]), "2 entries"),
                         (lambda: tn.solve([x, y], valuation=2, digits=0), "digits"),
                         (lambda: tn.lift_point([x + y + 1], (1, 2), valuation=2),
                          "tropical_variety")]:
        with pytest.raises(tn.InputError, match=advice):
            call()
    assert len(tn.solve([x * (x - 2), x * (y - 4)], valuation=2, in_torus=True)) == 1
    assert tn.solve([x, x + 1], valuation=2) == []
    a, b = LaurentPolynomialRing(QQ, "a, b").gens()
    assert len(tn.solve([a * (a - 2), a * (b - 4) / b], valuation=2)) == 1


def test_a_solution_is_an_immutable_mapping_that_pickles():
    x, y = ideals.variables(2)
    s, = tn.solve([x ** 2 - 3, y ** 2 + 1], valuation=3, extensions=True, proof=True)
    assert s["x0"] is s[x] and "x1" in s and "z" not in s and list(s) == [x, y]
    assert loads(dumps(s)) == s and prod(s.values()) ** 2 == -3
    with pytest.raises(TypeError, match="immutable"):
        s[x] = 0


def test_a_lift_has_the_multiplicity_of_its_component():
    x, y, z = ideals.variables(3)
    cubic = [x * z - y ** 2, y - x ** 2, z - x * y]
    for ideal, point, multiplicity in [
            ([(x + y + z + 1) ** 2], (0, 0, 1), 2), ([(x - 1) ** 3], (0, 1, 2), 3),
            ([(x - 1) ** 2, (y - 3) ** 2, z - 1], (0, 1, 0), 4), (cubic, (1, 2, 3), 1),
            ([(y - 1) ** 2 - x + 1], (0, 0, 0), 1), ([(y - x ** 2) ** 3, z - x * y], (1, 2, 3), 3),
            ([(x * y + 3 ** 9 * z + 1) * g for g in ((x - 3) ** 2, y - 9, z - 27)], (1, 2, 3), 2)]:
        s = tn.lift_point(ideal, point, valuation=3)
        assert (s.valuations, s.multiplicity) == (point, multiplicity), ideal
        assert_solves(ideal, [s])
    # Over x this smooth curve is inseparable.
    assert tn.lift_point("x - y^3", (0, 0), variables="x, y", field="GF(3)(t)").multiplicity == 1
    # So is each equation in a power of x alone, at these points.
    for text, point, times in [("x^2 + y", ("1/2", 1), 1), ("x^2 + y + t", ("1/2", 1), 1),
                               ("(x + y)^2", ("-3/4", "-3/4"), 2)]:
        assert tn.lift_point(text, point, variables="x, y", field="GF(2)(t)").multiplicity == times


def test_a_lift_of_more_equations_than_the_codimension():
    s = tn.lift_point("x-1, y-1, x-y", [0, 0], variables="x,y", field="Qp(3)")
    assert [str(value) for value in s.values()] == ["1 + O(3^20)"] * 2
    cubic = "x*z - y^2, y - x^2, z - x*y"
    assert tn.lift_point(cubic, [1, 2, 3], variables="x,y,z", field="Qp(3)").valuations == (1, 2, 3)
    x, y, z = ideals.variables(3, Qp(3))
    for ideal, point in [([x - 1, y - 1, z - 1, x - y], [0, 0, 0]),
                         ([x * z - y ** 2, y - x ** 2, z - x * y], [1, 2, 3])]:
        with pytest.raises(tn.PrecisionError, match="redundant") as caught:
            tn.lift_point(ideal, point)
        assert "assume_zero" not in str(caught.value)
    assert tn.lift_point([y - x ** 2, z - x * y], [1, 2, 3]).valuations == (1, 2, 3)
    with pytest.raises(tn.InputError, match="not on the tropical variety"):
        tn.lift_point([x - 1, y - 1, z - 1, x - y], [0, 1, 0])


def test_the_statistics_name_only_the_checks_that_ran():
    def check(ideal, **options):
        stats = {}
        tn.solve(ideal, valuation=7, stats=stats, **options)
        return stats["route"], stats["check"].partition(";")[0].removeprefix("Hensel's lemma and ")

    x, y = ideals.variables(2)
    circles = [x ** 2 + y ** 2 - 5, x * y - 2]
    assert check(circles) == check(circles, extensions=True, in_torus=True) == (
        "eliminant", "substitution")
    assert check(circles, extensions=True) == ("eliminant", "the count of solutions")
    assert check([x ** 2 - 49, y - 1]) == ("lifts of tropical points",
                                           "the count at each tropical point")
    assert "Hensel" not in check([x, x + 1])[1]


def test_multiple_solutions_of_high_degree():
    """The points of period 6 of a Hénon map are 64, of which 57 are distinct."""
    x = ideals.variables(6)
    ideal = [x[i] ** 2 + 1 - x[i - 1] - x[(i + 1) % 6] for i in range(6)]
    found = tn.solve(ideal, valuation=5, extensions=True, digits=2)
    assert (sum(s.degree for s in found), sum(degrees(found))) == (57, 64)
