"""Number fields as constants, the places of k(t), and a variable as the parameter."""

import os
import random

import pytest
import sympy
from sage.all import (GF, QQ, ZZ, FunctionField, GaussValuation, LaurentPolynomialRing,
                      LaurentSeriesRing, NumberField, PolynomialRing, QuadraticField, TermOrder,
                      dumps, loads, var)

import tropical_native as tn

SEEDS = range(int(os.environ.get("TROPICAL_SYSTEMS", 2)))
z = QQ["z"].gen()
GAUSS = QuadraticField(-1, "i")
FOUR = GF(4, "a")

# The last one has the Galois group S_7, so that few primes split.
NUMBER_FIELDS = [GAUSS, NumberField(2 * z ** 3 - 3, "b"), NumberField(z ** 7 - z - 1, "b")]
PLACES = [(QQ, "t - 1"), (QQ, "1/t"), (QQ, "t^2 + 1"), (QQ, "t^7 - t - 1"), (GAUSS, "t - i"),
          (GAUSS, "t^2 - 2"), (GF(2), "t + 1"), (GF(3), "1/t"), (GF(3), "t^2 + 1"),
          (FOUR, "t^3 + t + 1"), (GF(32003), "t - 5"), (GF(32003), "t^2 + 1")]
POINTS = [[(2, 0), (1, 1), (0, 1), (0, 0)], [(0, 2), (1, 0), (0, 1), (0, 0)]]
CURVE = [[(2, 0, 0), (0, 1, 1), (0, 0, 1), (0, 0, 0)], [(1, 1, 0), (0, 0, 1), (0, 1, 0), (0, 0, 0)]]


def system(functions, supports, prime, rng):
    """Its first digits often agree, so that they cancel."""
    ring = PolynomialRing(functions, ",".join("xyw"[:len(supports[0][0])]))
    units = [1, 1, -1, functions(functions.base_ring().gen())]
    return [ring({e: (rng.choice(units) + rng.choice(units) * prime) * prime ** rng.randint(0, 1)
                  for e in support}) for support in supports]


def moved(ideal, prime):
    """By the substitution t = 1/s or t = a + s, with the uniformizer's first digit in s."""
    constants = prime.parent().base_ring()
    if prime.denominator() != 1:
        residues, root = constants, None
    elif prime.numerator().degree() == 1:
        residues, root = constants, -prime.numerator()[0]
    else:
        residues = (GF(constants.order() ** prime.numerator().degree(), "r")
                    if constants.is_finite()
                    else constants.extension(prime.numerator(), "r").absolute_field("r"))
    embed = constants.hom(constants) if residues is constants else (
        residues.coerce_map_from(constants) if constants.degree() == 1 else
        constants.hom([constants.gen().minpoly().roots(residues)[0][0]]))
    local = residues["s"].fraction_field()
    if residues is not constants:
        root = residues["s"]([*map(embed, prime.numerator())]).roots()[0][0]
    t = 1 / local.gen() if root is None else local.gen() + root

    def image(c):
        above, below = (sum(embed(a) * t ** k for k, a in enumerate(part.list()))
                        for part in (c.numerator(), c.denominator()))
        return local(above) / below

    ring = ideal[0].parent().change_ring(local)
    return [ring({e: image(c) for e, c in f.dict().items()}) for f in ideal]


def supports_of(polynomials):
    return [set(f.dict()) for f in polynomials]


def assert_solves(ideal, solutions, count):
    assert sum(s.degree * s.multiplicity for s in solutions) == count
    for s in solutions:
        for value in (s.field.coerce(f.subs(s)) for f in ideal):
            assert not any(value.list())


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("constants, place", PLACES, ids=str)
def test_a_place_agrees_with_substitution(constants, place, seed):
    functions = constants["t"].fraction_field()
    prime, rng = functions(place), random.Random(f"{place} {seed}")
    points, curve = (system(functions, supports, prime, rng) for supports in (POINTS, CURVE))
    weights = [rng.randint(-2, 2) for _ in range(2)]
    basis = tn.groebner_basis(points, valuation=prime, weights=weights)
    assert moved(basis, prime) == tn.groebner_basis(moved(points, prime), weights=weights)
    assert points[0].parent().ideal(basis) == points[0].parent().ideal(points)
    assert tn.groebner_basis(points, valuation=place, weights=weights, proof=True) == basis
    assert tn.groebner_basis(points).change_order(valuation=prime, weights=weights) == basis
    assert tn.tropical_points(points, valuation=prime) == tn.tropical_points(moved(points, prime))
    variety = tn.tropical_variety(curve, valuation=prime)
    assert variety == tn.tropical_variety(moved(curve, prime))
    vertex = variety.vertices()[0]
    initial = tn.initial_ideal(curve, valuation=prime, weights=vertex)
    assert supports_of(initial.gens()) == supports_of(
        tn.initial_ideal(moved(curve, prime), weights=vertex).gens())
    assert all(tn.initial_form(f, valuation=prime, weights=vertex) in initial for f in curve)
    assert_solves(points, tn.solve(points, valuation=prime, digits=3, extensions=True),
                  basis.degree())


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("constants", NUMBER_FIELDS, ids=lambda field: str(field.polynomial()))
def test_an_algebraic_constant_agrees_with_a_variable(constants, seed):
    functions = constants["t"].fraction_field()
    ideal = system(functions, POINTS, functions.gen(), random.Random(seed))
    ring = PolynomialRing(QQ["t"].fraction_field(), "x,y,b")
    x, y, b = ring.gens()

    def rational(f):
        return sum(a.polynomial()(b) * ring.base_ring().gen() ** k * x ** e[0] * y ** e[1]
                   for e, c in f.dict().items() for k, a in enumerate(c.numerator()))

    larger = tn.tropical_points([*map(rational, ideal), constants.polynomial()(b)])
    assert {(*point, 0): count * constants.degree()
            for point, count in tn.tropical_points(ideal).items()} == larger
    basis = tn.groebner_basis(ideal, weights=[1, 0])
    assert ideal[0].parent().ideal(basis) == ideal[0].parent().ideal(ideal)
    assert tn.initial_ideal(ideal, weights=[1, 0]) == tn.initial_ideal(ideal, weights=[1, 0],
                                                                       proof=True)
    assert_solves(ideal, tn.solve(ideal, digits=3, extensions=True), basis.degree())


def test_a_node_with_irrational_tangents_has_two_branches():
    y = GAUSS["t"]["y"].gen()
    t, i = y.base_ring().gen(), GAUSS.gen()
    branches = tn.solve([y ** 2 + t ** 2 + t ** 3], digits=2)
    assert {(s[y][1], s[y][2], s.multiplicity) for s in branches} == {(i, i / 2, 1),
                                                                      (-i, -i / 2, 1)}


def test_a_tower_of_constants_names_its_places():
    tower = GAUSS.extension(GAUSS["r"]([-2, 0, 1]), "r")
    y = tower["t"]["y"].gen()
    place = y.base_ring().gen() - tower.gen() - tower(GAUSS.gen())
    assert tn.tropical_points([y ** 2 - place], valuation=place) == {(QQ(1) / 2,): 2}


def test_carlitz_torsion_is_totally_ramified_at_its_prime():
    x = GF(3)["t"]["x"].gen()
    t = x.base_ring().gen()
    torsion = ((x ** 3 + t * x) ** 3 + t * (x ** 3 + t * x) + x) // x
    assert tn.tropical_points([torsion], valuation=t ** 2 + 1) == {(QQ(1) / 8,): 8}
    s, = tn.solve([torsion], valuation=t ** 2 + 1, digits=2, extensions=True)
    assert s.degree == 8 and torsion.subs(s) == 0 and (s["t"] ** 2 + 1).valuation() == 1
    assert loads(dumps(s))["t"] == s["t"] and torsion.subs(loads(dumps(s))) == 0


def test_every_spelling_of_a_place_is_read():
    functions = FunctionField(GF(5), "t")
    t, x = functions.gen(), functions["x"].gen()
    f, polynomials = (t ** 2 + 2) * t ** 3 * x - 1, GF(5)["t"]
    for place in [t ** 2 + 2, 2 * t ** 2 + 4, "t^2 + 2", functions.valuation(t ** 2 + 2),
                  (t ** 2 + 2).zeros()[0], (t ** 2 + 2).zeros()[0].prime_ideal(),
                  polynomials.ideal(polynomials([2, 0, 1]))]:
        assert tn.tropical_points([f], valuation=place) == {(-1,): 1}
    for place in [1 / t, "1/t", "t^-1", functions.valuation(1 / t), t.poles()[0]]:
        assert tn.tropical_points([f], valuation=place) == {(5,): 1}
    assert tn.tropical_points([f], valuation=2 * t) == {(-3,): 1}


def test_first_digits_belong_to_the_place_s_own_polynomial():
    x, y = QQ["t"]["x,y"].gens()
    t = x.base_ring().gen()
    form = tn.initial_form(t * (t ** 2 + 1) * x + y, valuation=t ** 2 + 1, weights=[0, 1])
    assert form.coefficients() == [form.base_ring().gen(), 1] and form.coefficients()[0] ** 2 == -1
    assert tn.describe_valuation("QQ(t)", "t^2 + 1") == {
        "valuation": "t^2 + 1", "ramification": 1, "uniformizer": "t^2 + 1",
        "residue_field": "QQ[tbar]/(tbar^2+1)", "residue_generator": "t",
        "completion": "QQ[tbar]/(tbar^2+1)((s))", "expansions": {"t": "s + tbar"}}


def test_a_tate_basis_at_a_place_reduces_functions_of_t():
    basis = tn.tate_groebner_basis("(t - 1)*x^2 + x - t", variables="x", field="QQ(t)",
                                   valuation="t - 1", precision=4)
    assert basis.degree() == 1 and basis.normal_form("x + t - 1").terms().keys() == {(0,)}
    assert basis.normal_form("x + t - 1") == basis.normal_form("x + s")


@pytest.mark.parametrize("field, place, cause", [
    ("QQ(t)", "t^2 - 1", 'reducible over QQ. Choose a factor: "t [-+] 1"'),
    ("QQ[i]/(i^2 + 1)(t)", "t^2 + 1", "reducible"), ("GF(2)(t)", "t^2", "reducible"),
    ("QQ(t)", "2", "irreducible polynomial such as"), ("QQ(t)", "1/(t - 1)", "1/t for infinity"),
    ("QQ(t)", "1/t^2", "1/t for infinity"), ("QQ(t)", "u - 1", "unknown"), ("QQ(t)", "", "not ''"),
    ("QQ(t)", "t^33 - 2", "degree 32"), ("QQ{t}", "1/t", "trivial one"),
    ("QQ((t))", "t - 1", "trivial one")])
def test_what_is_no_place_is_refused(field, place, cause):
    with pytest.raises(tn.TropicalError, match=cause):
        tn.tropical_points("x - t", variables="x", field=field, valuation=place)


def test_sage_s_other_valuations_are_refused():
    functions = FunctionField(QQ, "t")
    gauss = functions.valuation(GaussValuation(QQ["t"], QQ.valuation(2)))
    with pytest.raises(tn.InputError, match="not trivial on the constants"):
        tn.tropical_points([functions["x"].gen() - 2], valuation=gauss)
    series = LaurentSeriesRing(QQ, "t")
    with pytest.raises(tn.InputError, match="trivial one"):
        tn.tropical_points([series["x"].gen() - series.gen()], valuation="1/t")


@pytest.mark.parametrize("constants", [QQ, ZZ, GF(7), GAUSS, FOUR], ids=str)
@pytest.mark.parametrize("place", ["t", "t - 1", "1/t"])
def test_a_variable_becomes_the_parameter(constants, place):
    flat = PolynomialRing(constants, "x,t,y")
    ring = constants.fraction_field()["t"].fraction_field()["x,y"]
    texts = ["t*x^2 + (t - 1)*y + 1", "x*y - t^2*(t - 1)"]
    ideal, expected = [*map(flat, texts)], [*map(ring, texts)]
    valuation = flat.fraction_field()(place)
    basis = tn.groebner_basis(flat.ideal(ideal), valuation=valuation)
    assert basis == tn.groebner_basis(expected, valuation=place) == loads(dumps(basis))
    assert basis[0].parent() is ring and basis.contains(ideal[0])
    assert tn.stable_intersection(*ideal, valuation=valuation) == tn.tropical_variety(
        expected, valuation=place)
    for solutions in (tn.solve(ideal, valuation=valuation, digits=3, extensions=True),
                      loads(dumps(basis)).solve(digits=3, extensions=True)):
        assert_solves(ideal, solutions, basis.degree())


def test_a_variable_becomes_the_parameter_in_every_kind_of_input():
    expected = {(-2, 3): 1}
    t, x, y = LaurentPolynomialRing(QQ, "t,x,y").gens()
    assert tn.tropical_points([x - t ** -2, t / x - y], valuation=t) == expected
    t, x, y = QQ["t,x,y"].gens()
    assert tn.tropical_points([x - 1 / (t ** 2 + t ** 3), t / x - y], valuation=t) == expected
    assert tn.tropical_image([t * x, 1 / x], [x - t ** -3], valuation=t).vertices()[0][1] == 3
    text = {"variables": "t, x, y", "valuation": "t"}
    assert tn.tropical_points("t^2*x - 1, x*y - t", **text) == expected
    assert tn.intersection_number("t^2*x - 1", "x*y - t", **text) == 1
    for t, x, y in (var("t x y"), sympy.symbols("t x y")):
        assert tn.tropical_points([t ** 2 * x - 1, x * y - t], variables=[t, x, y],
                                  valuation=t) == expected


def test_the_other_variables_keep_their_order():
    for order, left in [("lex", TermOrder("lex", 2)),
                        (TermOrder("wdegrevlex", (5, 1, 2)), TermOrder("wdegrevlex", (1, 2))),
                        ("lex(1),deglex(2)", TermOrder("deglex", 2)),
                        ("degrevlex(2),lex(1)", TermOrder("degrevlex(1),lex(1)"))]:
        t, x, y = PolynomialRing(QQ, "t,x,y", order=order).gens()
        assert tn.groebner_basis([t * x - y], valuation=t)[0].parent().term_order() == left
    with pytest.raises(tn.InputError, match="Only one can become the parameter"):
        tn.groebner_basis([t * x - y], valuation=t - x)
    with pytest.raises(tn.InputError, match="no variable is left"):
        tn.groebner_basis([z - 1], valuation=z)


@pytest.mark.parametrize("place", ["t", "1/t", "t - 1", "t^2 + 1"])
def test_inseparable_solutions_lie_in_a_root_of_the_local_parameter(place):
    t, x = GF(3)["t,x"].gens()
    s, = tn.solve([x ** 3 - t], valuation=place, extensions=True, digits=3)
    assert s.multiplicity == 3 and s[x] ** 3 - s["t"] == 0


def test_a_basis_keeps_its_place():
    t, x, y = QQ["t,x,y"].gens()
    basis = tn.groebner_basis([x ** 2 - t + 1, y - x], valuation=x.parent().ideal(t - 1))
    assert tn.tropical_points(basis) == {(QQ(1) / 2, QQ(1) / 2): 2}
    assert tn.tropical_points(basis, valuation="t") == {(0, 0): 2}


def test_a_valuation_is_not_read_in_another_field():
    t = QQ["q"]["t"].gen()
    with pytest.raises(tn.InputError, match="the coefficients have one, q"):
        tn.tropical_points([t - t.base_ring().gen() ** 2], valuation=t)
    x = QQ["t"]["x"].gen()
    f = x ** 2 - x.base_ring().gen()
    with pytest.raises(tn.InputError, match=r"no place of QQ\(t\)"):
        tn.tropical_points([f], valuation=GF(5)["t"].gen() + 3)
    with pytest.raises(tn.InputError, match="no finite extension"):
        tn.solve([f], over="QQ{{t}}")
    with pytest.raises(tn.InputError, match="over is for the place t = 0"):
        tn.solve([f], valuation="t + 1", over="QQ[i]/(i^2 + 1)((s))")
    assert len(tn.solve([x ** 2 + 1], over="QQ[i]/(i^2 + 1)((t))")) == 2
