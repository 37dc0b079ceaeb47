import itertools
import random
import re
import subprocess
from collections import Counter

import pytest
from sage.all import (GF, QQ, ZZ, LaurentPolynomialRing, PolynomialRing, Polyhedron, Qp, singular,
                      vector)

import tropical_native as tn
from judge import random_ideal, valuation

R = PolynomialRing(QQ, "x,y,z")
x, y, z = R.gens()


def markwig_ren(generators, p, weights):
    """in_w(I), from Singular's standard basis over Z with t standing for p."""
    row = ", ".join(str(max(weights) + 1 - w) for w in weights)
    singular.eval(f"ring r = integer, (t, x, y, z), (a(-1, {row}), dp);"
                  f"ideal g = std(ideal({p} - t, {', '.join(map(str, generators))}));")
    ring, forms = PolynomialRing(ZZ, "t,x,y,z"), []
    for g in map(ring, singular.eval("short = 0; string(g);").split(",")):
        cost = {e: e[0] + sum(w * i for w, i in zip(weights, tuple(e)[1:])) for e in g.exponents()}
        forms.append(sum(c * R.change_ring(GF(p)).monomial(*tuple(e)[1:])
                         for e, c in g.dict().items() if cost[e] == min(cost.values())))
    return R.change_ring(GF(p)).ideal([form for form in forms if form] or [0])


@pytest.mark.parametrize("seed", range(25))
def test_initial_ideals_agree_with_markwig_ren(seed):
    rng, p = random.Random(seed), 2 + seed % 2
    generators = random_ideal(rng, R, lambda: rng.randint(-4, 4), True, 2, degree=2, terms=3)
    weights = [rng.randint(-1, 1) for _ in range(3)]
    assert tn.initial_ideal(generators, valuation=p, weights=weights) == markwig_ren(
        generators, p, weights)


def test_an_inhomogeneous_ideal_is_homogenized_as_an_ideal():
    # The difference, 2y - 1, has the initial form 1, although the generators' forms agree.
    assert tn.initial_ideal([x ** 2 + y + 1, x ** 2 + 3 * y], valuation=2).gens() == [1]
    assert str(tn.initial_ideal([x ** 2 + x], valuation=2, weights=[1, 0, 0]).gens()) == "[x]"


def singular_variety(generators, p):
    """The cones of Singular's tropicalVariety, whose points are (-1, -w)."""
    names = ", ".join(generators[0].parent().variable_names())
    printed = subprocess.run(["Singular", "-q"], text=True, capture_output=True, check=True,
                             timeout=200, input=f"""
        LIB "tropical.lib"; ring r = 0, ({names}), dp; ideal i = {', '.join(map(str, generators))};
        fan f = tropicalVariety(i{f', number({p})' if p else ''}); int k; cone c;
        for (k = 1; k <= numberOfConesOfDimension(f, dimension(f), 0, 0); k++) {{
          c = getCone(f, dimension(f), k);
          print("rays"); print(rays(c)); print("lines"); print(generatorsOfLinealitySpace(c));
        }} quit;""").stdout

    def rows(text):
        numbers = (re.findall(r"-?\d+", line) for line in text.splitlines())
        return [list(map(int, row)) for row in numbers if row]

    return [Polyhedron(rays=rows(rays), lines=rows(lines))
            for rays, lines in (cone.split("lines") for cone in printed.split("rays")[1:])]


def agrees_with_singular(generators, p, points):
    cones, verdicts = singular_variety(generators, p), []
    for w in points:
        on, witness = tn.in_tropical_variety(generators, w, valuation=p, witness=True)
        assert on == any(vector([-1] * bool(p) + [-a for a in w]) in cone for cone in cones), w
        assert on or (witness in generators[0].parent().ideal(generators)
                      and len(tn.initial_form(witness, valuation=p, weights=w).monomials()) == 1)
        verdicts.append(on)
    return set(verdicts) == {True, False}


def test_a_two_adic_linear_ideal():
    a, b, c, d = PolynomialRing(QQ, "a,b,c,d").gens()
    points = [(0, *w) for w in itertools.product(range(-2, 3), repeat=3)]
    assert agrees_with_singular([a + 2 * b - 3 * c, 3 * b - 4 * c + 5 * d], 2, points)


def test_the_grassmannian():
    pairs = list(itertools.combinations(range(5), 2))
    p = dict(zip(pairs, PolynomialRing(QQ, [f"p{i}{j}" for i, j in pairs]).gens()))
    pluecker = [p[i, j] * p[k, m] - p[i, k] * p[j, m] + p[i, m] * p[j, k]
                for i, j, k, m in itertools.combinations(range(5), 4)]
    rng = random.Random(0)
    points = [[rng.choice([0, 0, 0, 0, 1, 2, -1]) for _ in pairs] for _ in range(60)]
    assert agrees_with_singular(pluecker, None, points)


@pytest.mark.parametrize("field", [QQ, PolynomialRing(GF(3), "t").fraction_field(),
                                   PolynomialRing(QQ, "t").fraction_field()], ids=str)
def test_hypersurfaces_are_where_the_minimum_is_attained_twice(field):
    rng, (pi, place) = random.Random(1), (QQ(2), 2) if field is QQ else (field.gen(), "t")
    f, = random_ideal(rng, PolynomialRing(field, "x,y"), lambda: pi ** rng.randint(-1, 2), False,
                      1, terms=9)
    verdicts = set()
    for w in itertools.product([QQ(k) / 2 for k in range(-4, 5)], repeat=2):
        costs = sorted(valuation(c, place) + vector(e) * vector(w) for e, c in f.dict().items())
        verdicts.add(on := tn.in_tropical_variety([f], w, valuation=place))
        assert on == (costs[0] == costs[1])
    assert verdicts == {True, False}


@pytest.mark.parametrize("seed", range(20))
def test_ideals_of_known_points(seed):
    rng, p = random.Random(seed), 2 + seed % 2
    points = {tuple(rng.choice([0, 1, 1, 1, -1, 5]) * QQ(p) ** rng.randint(-1, 1) for _ in range(3))
              for _ in range(9)}
    powers = {point: rng.choice([1, 1, 2]) for point in points}
    ideal, expected = R.ideal(1), Counter()
    for (a, b, c), k in powers.items():
        ideal = ideal.intersection(R.ideal((x - a) ** k, y - b, z - c))
        if a * b * c:
            expected[a.valuation(p), b.valuation(p), c.valuation(p)] += k
    assert tn.tropical_points(ideal, valuation=p, proof=seed < 2) == expected
    assert all(tn.in_tropical_variety(ideal, w, valuation=p) for w in expected)


def test_points_over_other_fields_and_rings():
    u = PolynomialRing(ZZ, "u").gen()
    assert tn.tropical_points([u ** 2 - 2], valuation=2) == {(QQ(1) / 2,): 2}
    assert tn.tropical_points(u ** 2 - 2, valuation=2, convention="max") == {(-QQ(1) / 2,): 2}
    for constants in (QQ, GF(2)):
        t = PolynomialRing(constants, "t").fraction_field().gen()
        a, b = PolynomialRing(t.parent(), "a,b").gens()
        assert tn.tropical_points([a ** 3 - t, (b - t * a) * (a * b - 1)]) == {
            (QQ(1) / 3, QQ(4) / 3): 3, (QQ(1) / 3, -QQ(1) / 3): 3}
    with pytest.raises(tn.InputError, match="dimension 2"):
        tn.tropical_points([x * y - 2], valuation=2)
    assert tn.tropical_points([x * (x - 2), x * (y - 4), x * (z - 1)], valuation=2) == {
        (1, 2, 0): 1}


def test_points_at_finite_precision():
    a, b = PolynomialRing(Qp(2, 30), "a,b").gens()
    assert tn.tropical_points([(a - 2) * (a - 4), (b - a ** 2) * (b - 1)]) == {
        (1, 2): 1, (2, 4): 1, (1, 0): 1, (2, 0): 1}
    with pytest.raises(tn.PrecisionError, match="coordinate zero"):
        tn.tropical_points([(a - 2) * (a - 4), b - a + 2])


def test_laurent_polynomials():
    a, b = LaurentPolynomialRing(QQ, "a,b").gens()
    generators = [a / b - 2, a + b ** -1 * 4]
    assert tn.tropical_points(generators, valuation=2) == {(QQ(3) / 2, QQ(1) / 2): 2}
    assert tn.in_tropical_variety(a.parent().ideal(generators), ["3/2", "1/2"], valuation=2)
    assert str(tn.initial_form(a / b - 2 + 3 / a, valuation=2)) == "a*b^-1 + a^-1"
    assert tn.initial_ideal(generators[:1], valuation=2, weights=[1, 0]).ring().base_ring() is GF(2)
    u = LaurentPolynomialRing(QQ, "u").gen()
    assert tn.tropical_points([u - 8 * u ** -1], valuation=2) == {(QQ(3) / 2,): 2}


@pytest.mark.parametrize("seed", range(6))
def test_a_polyhedrons_interior_is_where_the_initial_ideal_stays(seed):
    rng = random.Random(seed)
    generators = random_ideal(rng, R, lambda: rng.choice([1, 2, 3, 4]), True, 2, degree=2)
    grid = [(0, *w) for w in itertools.product(range(-2, 3), repeat=2)]
    order = {"valuation": 2, "convention": "max" if seed % 2 else "min"}
    ideals = {w: tn.initial_ideal(generators, weights=w, **order) for w in grid}
    for center in rng.sample(grid, 4):
        cell = tn.groebner_polyhedron(generators, weights=center, **order)
        assert all(cell.relative_interior_contains(w) == (ideals[w] == ideals[center])
                   for w in grid)
    with pytest.raises(tn.InputError, match="homogeneous"):
        tn.groebner_polyhedron([x + 1], valuation=2)


def test_pictures_show_the_staircase_and_the_points(tmp_path):
    a, b = PolynomialRing(QQ, "a,b").gens()
    flat = tn.plot_staircase(tn.groebner_basis([2 * a ** 2 + b ** 2, a * b], valuation=2))
    dots = [set(part) for part in flat if "Point" in type(part).__name__]
    assert dots == [{(0, 0), (1, 0), (2, 0), (0, 1)}, {(0, 2), (1, 1), (3, 0)}]
    solid = tn.plot_staircase(tn.groebner_basis([x ** 2, y, z], valuation=2))
    assert sum("Polygon" in type(part).__name__ for part in solid) == 5
    points = tn.plot_tropical_points({(1, 2, 0): 2, (1, 2, 7): 1})
    assert [part.string for part in points if hasattr(part, "string")] == ["3"]
    for picture in (flat, solid, points):
        picture.save(str(tmp_path / "picture.png"))
