"""Local solving, judged by the exact solutions of many lifts."""

import os
import random
from fractions import Fraction

import pytest
from sage.all import (GF, QQ, ZZ, EllipticCurve, LaurentSeriesRing, PolynomialRing,
                      PowerSeriesRing, Qp, Qq, TateAlgebra, dumps, infinity, loads, prod)

import ideals
import tropical_native as tn

SEEDS = range(int(os.environ.get("TROPICAL_SYSTEMS", 30)))
K = Qp(7, 20)


def values(solutions):
    return sorted(tuple(map(QQ, map(lambda c: c.rational_reconstruction(), s.values())))
                  for s in solutions)


def agrees(point, solution):
    return all((x - c.lift()).valuation() >= min(c.precision_absolute(), x.precision_absolute())
               for x, c in zip(point, solution.values()))


def test_triangular_systems_have_all_their_roots():
    def system(x, y, z):
        return [z ** 3 + 7 * z ** 2 - 7 * z + 6, y - z ** 2 - 2 * z - 3, x - 3 * z ** 2 - z - 5]

    exact = tn.solve(system(*ideals.variables(3)), valuation=7, digits=30)
    found = tn.solve(system(*ideals.variables(3, K)))
    assert len(found) == len(exact) == 3
    assert all(any(agrees(e.values(), s) for e in exact) for s in found)
    assert min(k for s in found for k in s.precision().values()) >= 20
    x, y = ideals.variables(2, K)
    shape = tn.groebner_basis([x ** 2 + y ** 2 - 3, x * y + x - 7]).shape_position()
    assert sum(s.degree for s in tn.solve(list(shape), extensions=True)) == 4


def test_a_coordinate_without_a_known_digit():
    x, y = ideals.variables(2, K)
    for extensions in (False, True):
        s, = tn.solve([x + y - 1, x - y + 1], extensions=extensions)
        assert (s[x], s[y], s[x].precision_absolute()) == (0, 1, 20)
    with pytest.raises(tn.PrecisionError, match="partial=True"):
        tn.solve([x + y - 1, x - y + 1], in_torus=True, region="integral")


def test_what_happens_outside_the_region_does_not_matter():
    x, y = ideals.variables(2, K)
    circles = [x ** 2 + y ** 2 - 25, x ** 2 + y ** 2 - 2 * x - 2 * y - 11]
    for extensions in (False, True):
        found = tn.solve(circles, region="integral", extensions=extensions)
        assert values(found) == [(3, 4), (4, 3)]
    assert values(tn.solve(circles, region=([3, 4], [1, 1]))) == [(3, 4)]
    with pytest.raises(tn.PrecisionError, match="region="):
        tn.solve(circles)
    found = tn.solve(circles, partial=True)
    assert values(found) == [(3, 4), (4, 3)] and found.undecided[0][1] == (-infinity,) * 2
    cubic = "O(7^6)*x^3 + x^2 - 3*x + 2"
    assert sorted(s.lift()["x"] for s in tn.solve(cubic, variables="x", field="Qp(7)",
                                                  point=[0])) == [1, 2]

    x, y = ideals.variables(2)
    far = [(7 * x - 1) * (x - 2), (7 * x - 1) * (y - 3)]
    assert values(tn.solve(far, valuation=7, region="integral")) == [(2, 3)]
    double = tn.solve([(x - 1) ** 2 * (7 * x - 1), y], valuation=7, region="integral")
    assert [s.multiplicity for s in double] == [2]


@pytest.mark.parametrize("seed, count", [(0, 0), (1, 1), (4, 2)])
def test_the_integral_bitangents_of_a_quartic(seed, count):
    rng = random.Random(seed)
    a, b, p, q = ideals.variables(4)
    x = PolynomialRing(a.parent(), "w").gen()
    f = sum(rng.randint(-9, 9) * x ** i * (a * x + b) ** j for i in range(5) for j in range(5 - i))
    system = (f - f[4] * (x * x + p * x + q) ** 2).list()
    exact = [s for s in tn.solve(system, valuation=7, digits=20) if min(s.valuations) >= 0]
    found = tn.solve([g.change_ring(K) for g in system], region="integral")
    assert len(found) == len(exact) == count
    assert all(any(agrees(s.values(), t) for t in found) for s in exact)


def test_a_double_root_is_named_as_a_disc():
    x, y = ideals.variables(2, K)
    # For extensions, a polydisc is given only where the digits count the solutions in it.
    for extensions, radius in ((False, 10), (True, 9)):
        found = tn.solve([(x - 1) ** 2 * (x - 2), y - x - 1], partial=True, extensions=extensions)
        assert values(found) == [(2, 3)] and found.undecided == [((1, 2), (radius, radius))]
    assert loads(dumps(found)).undecided == found.undecided
    assert tn.solve([(x - 1) ** 2, y - 2], partial=True).undecided == [((1, 2), (10, 20))]
    with pytest.raises(tn.PrecisionError, match=r"near \(1 \+ O\(7\^10\).*partial=True"):
        tn.solve([(x - 1) ** 2 * (x - 2), y - x - 1])


def test_a_root_that_is_alone_on_its_side():
    s, = tn.solve("x^3 - 3*x^2 + 6*x - 4", variables="x", field="Qp(3)", precision=2)
    assert (s.lift(), s.precision()) == ({"x": 1}, {"x": 1})


def test_spare_equations_are_taken_on_trust():
    x, y = ideals.variables(2, K)
    system, stats = [x ** 2 + y ** 2 - 13, x * y - 6, x + y - 5], {}
    for extensions in (False, True):
        found = tn.solve(system, assume_zero=True, extensions=extensions, stats=stats)
        assert values(found) == [(2, 3), (3, 2)] and not stats["proved"]
    with pytest.raises(tn.PrecisionError, match="assume_zero=True"):
        tn.solve(system)
    assert tn.solve([*system[:2], x + y - 5 + 7 ** 12], region="integral") == []


def random_system(rng, p):
    """Its coefficients are integers, and some of its roots are close."""
    n = rng.choice([1, 2, 2, 3])
    x = PolynomialRing(QQ, n, "x").gens()

    def linear():
        return sum(rng.choice([0, 1, 1, -1, p, 2]) * v for v in x) + rng.randrange(p * p)

    def equation(v):
        first = v + linear() * rng.choice([0, p])
        return prod([first + p ** rng.randrange(5) * rng.randrange(3) for _ in range(2)]) * (
            linear() + p * v if n < 3 else 1) + p ** rng.randrange(1, 9) * linear()

    return [equation(v) for v in x]


@pytest.mark.parametrize("seed", SEEDS)
def test_no_lift_has_a_solution_outside_the_roots_and_discs(seed):
    rng = random.Random(seed)
    p, digits, is_series = rng.choice([2, 3, 5]), rng.randint(3, 12), seed % 3 == 0
    system = random_system(rng, p)
    ring = system[0].parent()
    if not all(system):
        return
    centre, radii = [rng.randrange(p) for _ in system], [rng.choice([0, 0, 0, 1]) for _ in system]
    options = {"variables": ring.variable_names(), "region": (centre, radii), "partial": True,
               **({"valuation": p, "tail": digits} if is_series
                  else {"field": f"Qp({p})", "precision": digits})}
    found = tn.solve([*map(str, system)], **options)
    classes = tn.solve([*map(str, system)], extensions=True, **options)
    field = Qp(p, 60)
    roots = [[(field(QQ(s.lift()[x])), s.precision()[x]) for x in s] for s in found]
    discs = [[(field(QQ(Fraction(str(c).partition("O(")[0].strip("( +") or 0))), r)
              for c, r in zip(*disc)] for disc in found.undecided]

    def holds(box, point):
        return all((x - c).valuation() >= int(min(k, 40)) for x, (c, k) in zip(point, box))

    for _ in range(4):
        omitted = is_series * [ring(1), ring.gen(0), ring.gen(0) ** 2]
        lift = [f + p ** digits * sum(rng.randrange(p ** 3) * m for m in f.monomials() + omitted)
                for f in system]
        exact = [s for s in tn.solve(lift, valuation=p, digits=50, extensions=True)
                 if all((x - c).valuation() >= r * x.parent().absolute_e()
                        for x, c, r in zip(s.values(), centre, radii))]
        points = [[field(x) for x in s.values()] for s in exact if s.degree == 1]
        assert all(sum(holds(box, point) for point in points) == 1 for box in roots)
        assert all(any(holds(box, point) for box in roots + discs) for point in points)
        if not classes.undecided:
            assert sorted(s.degree for s in classes) == sorted(s.degree for s in exact)


def test_series_account_for_their_tails():
    x, y = PowerSeriesRing(QQ, "x,y", default_prec=12).gens()
    series = [(1 + 5 * x).log() + (1 + 5 * y).log() - 5 * x * y,
              (1 + 5 * x).log() - 2 * (1 + 5 * y).log() + 5 * y ** 2 - 5]
    with pytest.raises(tn.InputError, match="precision=N"):
        tn.solve(series, valuation=5, region="integral")
    with pytest.raises(tn.InputError, match="region"):
        tn.solve(series, valuation=5, precision=11)
    found = tn.solve(series, valuation=5, region="integral", precision=11)
    assert found and all(9 <= k <= 10 for s in found for k in s.precision().values())
    for s in found:
        a, b = (Qp(5, 30)(c) for c in s.lift().values())
        assert ((1 + 5 * a).log() + (1 + 5 * b).log() - 5 * a * b).valuation() >= 10
        assert s[x] == s["x"]


def test_elements_of_a_tate_algebra_are_solved_in_its_polydisc():
    x, = TateAlgebra(Qp(3, 10), names="x", log_radii=1).gens()
    f = (3 * x - 1) * (9 * x - 1) * (x - 2)
    if ideals.sage_drops_terms():
        with pytest.raises(tn.InputError, match="drops terms"):
            tn.solve([f.add_bigoh(6)])
    else:
        f = f.add_bigoh(6)
    assert values(tn.solve([f])) == [(QQ(1) / 3,), (2,)]
    assert values(tn.solve(f.parent().ideal(f), region="integral")) == [(2,)]
    with pytest.raises(tn.InputError, match="polydisc"):
        tn.solve([f], region=(0, -2))


@pytest.mark.parametrize("field", [
    Qq(ZZ(9), 12, names="a"), Qp(3, 12).extension(ZZ["a"]([-3, 0, 1]), names="a"),
    LaurentSeriesRing(GF(5), "t"), LaurentSeriesRing(QQ, "t")])
def test_other_complete_fields(field):
    x, y = ideals.variables(2, field)
    one = field(1).add_bigoh(12)
    found = tn.solve([one * (x - 1) ** 2 * (x - field.gen()), one * y - x], partial=True)
    (centre, _), = found.undecided
    assert [s[y] for s in found] == [field.gen()] and centre == (1, 1)


def test_torsion_points_over_one_field_can_be_added():
    curve, (x, y) = EllipticCurve([0, 0, 0, -1, 0]), ideals.variables(2)
    field = Qq(ZZ(25), 15, names="a")
    found = tn.solve([y ** 2 - x ** 3 + x, curve.division_polynomial(4)(x)], over=field, digits=15)
    assert len(found) == 15 and all(s.field is field and s[x].parent() is field for s in found)
    points = [curve.change_ring(field)(s[x], s[y]) for s in found if s[y]]
    assert all((2 * point)[1] == 0 for point in points) and len(points) == 12
    assert loads(dumps(found[-1])).field == field
    ramified = Qp(7, 10).extension(ZZ["a"]([-7, 0, 1]), names="a")
    x, = ideals.variables(1, Qp(7, 10))
    assert sorted(str(s[x] / ramified.gen())[0] for s in tn.solve([x ** 2 - 7], over=ramified)) == [
        "1", "6"]
    x, = ideals.variables(1, GF(3)["t"].fraction_field())
    assert len(tn.solve([x ** 2 + 1], over=LaurentSeriesRing(GF(9, "a"), "t"))) == 2


@pytest.mark.parametrize("options, cause", [
    ({"over": Qp(5)}, "no finite extension"), ({"over": QQ}, "no finite extension"),
    ({"over": LaurentSeriesRing(GF(7), "t")}, "no finite extension"),
    ({"region": "small"}, "integral"), ({"region": ([0], [0, 0])}, "2 entries"),
    ({"region": (["x0", 0], 0)}, "constants"), ({"tail": 5}, "region")])
def test_refusals_name_their_cause(options, cause):
    with pytest.raises(tn.InputError, match=cause):
        tn.solve("x0 - 1, x1", variables="x0, x1", valuation=7, **options)


def test_a_region_with_infinitely_many_solutions_is_refused():
    x, y = ideals.variables(2)
    for system in ([x + y], [(x + y) * (x - 1), (x + y) * (y - 2)]):
        with pytest.raises(tn.InputError, match="not finite"):
            tn.solve(system, valuation=7, region="integral")
    assert tn.solve([7 * x * y + 1], valuation=7, region="integral") == []


def test_a_power_series_keeps_coefficients_without_digits():
    field = Qp(5, 6)
    series = PowerSeriesRing(field, "t")
    found = tn.solve(series([-1, field(0, 2), 1], 3), region="integral", precision=6)
    assert [[*s.precision().values()] for s in found] == [[2], [2]]
    vague = tn.solve(series([-1, 1, field(0, 0), 5], 4), region="integral", precision=6,
                     partial=True)
    assert vague == [] and vague.undecided == [((0,), (0,))]
    t = PowerSeriesRing(QQ, "t").gen()
    with pytest.raises(tn.PrecisionError, match="assume_zero"):
        tn.solve([t - 1, t.add_bigoh(1)], valuation=5, region="integral", precision=3)


def test_a_tail_and_a_centre_keep_their_meaning_in_any_field():
    ramified = Qp(5, 10).extension(ZZ["a"]([-5, 0, 1]), names="a")
    x, = ideals.variables(1)
    for tail in (-2, 3):
        s, = tn.solve([(x - 1) / 625], valuation=5, region="integral", tail=tail, over=ramified)
        assert s.precision() == {x: tail + 4}
    y, = ideals.variables(1, Qp(5, 6))
    assert tn.solve([y - 1], region=(1, 7), partial=True).undecided == [((1,), (7,))]
    assert len(tn.solve("x - t", variables="x", field="QQ{t}", region=("t^(1/2)", "1/2"))) == 1


@pytest.mark.parametrize("seed", range(2))
def test_a_large_lex_basis_loses_only_its_inherent_digits(seed):
    rng, x = random.Random(seed), ideals.variables(3)

    def lex(system, digits):
        return tn.groebner_basis([*map(str, system)], variables=[*map(str, x)], field="Qp(2)",
                                 precision=digits).to_classical("lex")

    def centres(basis):
        return [QQ(str(c).partition("O(")[0].strip("( +") or 0)
                for g in basis for _, c in sorted(g.terms().items())[:-1]]

    # The top forms meet modulo 2, so some solutions are not integral.
    system = [sum(rng.randrange(1, 2 ** 9) * (2 if m == x[2] ** 5 else 1) * m
                  for m in ((sum(x) + 1) ** 5).monomials()) for _ in x]
    basis = lex(system, 120)
    known = [k for g in basis.precision() for _, k in sorted(g.items())[:-1]]
    lifts = [centres(lex([f + 2 ** 120 * sum(rng.randrange(4) * m for m in f.monomials())
                          for f in system], 240)) for _ in range(2)]
    spare = [min((v - c).valuation(2) for v in values) - k
             for c, k, *values in zip(centres(basis), known, *lifts, strict=True)]
    assert basis.stats["refinement"] == "jacobian" and min(spare) >= 0 and sum(spare) < len(spare)
