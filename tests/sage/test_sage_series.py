"""Answers over k(t) that are found in short series, held to certified bases and known roots."""

import random
from collections import Counter

import pytest
from sage.all import GF, QQ, PolynomialRing, prod

import tropical_native as tn
from judge import certify, random_ideal, valuation

CONSTANTS = [QQ, GF(32003), GF(2), GF(4099), GF(536870909)]


def ring_over(constants, count):
    field = constants["t"].fraction_field()
    return PolynomialRing(field, count, "x"), field.gen()


def initial_form(f, weights, residues):
    costs = {e: valuation(c, "t") + sum(w * k for w, k in zip(weights, e))
             for e, c in f.dict().items()}
    t = f.base_ring().gen()
    return residues({tuple(e)[:residues.ngens()]: (c / t ** valuation(c, "t"))(0)
                     for e, c in f.dict().items() if costs[e] == min(costs.values())})


@pytest.mark.parametrize("seed", range(40))
def test_initial_ideals_are_those_of_a_certified_basis(seed):
    rng = random.Random(seed)
    constants, homogeneous = CONSTANTS[seed % 5], seed % 2 == 0
    ring, t = ring_over(constants, 3)
    sizes = [1, -1, 3, 5, 10 ** 30 + 1]
    ideal = random_ideal(rng, ring, lambda: rng.choice(sizes) * t ** rng.choice([0, 0, 0, 1, -1])
                         + t ** 2, homogeneous, count=2, degree=2, terms=5)
    weights = [rng.randint(0, seed % 3) for _ in range(3)]
    forms, extended = ideal, weights
    if not homogeneous:
        larger, extended = ring_over(constants, 4)[0], [*weights, 0]
        classical = tn.groebner_basis(ideal, valuation=None)
        certify(ideal, classical, None, [0] * 3)
        forms = [larger({(*e, g.degree() - sum(e)): c for e, c in g.dict().items()})
                 for g in classical]
    basis = tn.groebner_basis(forms, weights=extended)
    certify(forms, basis, "t", extended)
    residues, stats = PolynomialRing(constants, 3, "x"), {}
    expected = residues.ideal([initial_form(g, extended, residues) for g in basis])
    found = tn.initial_ideal(ideal, weights=weights, stats=stats)
    assert stats["route"] == "hilbert-driven f4 in series" and not stats["proved"]
    torus = residues.ideal(prod(residues.gens()))
    assert residues.ideal([residues(f) for f in found.gens()]) == expected
    assert tn.in_tropical_variety(ideal, weights) == (1 not in expected.saturation(torus)[0])


@pytest.mark.parametrize("seed", range(25))
def test_points_are_the_valuations_of_known_roots(seed):
    rng = random.Random(seed)
    ring, t = ring_over(CONSTANTS[seed % 5], 3)
    x, y, z = ring.gens()

    def root():
        return rng.choice([0, 1, 1, 1]) * t ** rng.randint(-2, 3) * (1 + t ** rng.choice([1, 50]))

    first, second = [root() for _ in range(3)], [root() for _ in range(3)]
    ideal = [prod(x - a for a in first), prod(x + y - b for b in second), z - x * y - t]
    solutions = [(a, b - a, a * (b - a) + t) for a in first for b in second]
    expected = Counter(tuple(valuation(c, "t") for c in s) for s in solutions if all(s))
    assert tn.tropical_points(ideal) == dict(expected)


@pytest.mark.parametrize("constants", CONSTANTS)
def test_a_curve_in_a_coordinate_plane_hides_no_point(constants):
    ring, t = ring_over(constants, 2)
    x, y = ring.gens()
    assert tn.tropical_points([x * (x ** 2 - t), x * (y - t * x)]) == {(QQ(1) / 2, QQ(3) / 2): 2}


@pytest.mark.parametrize("constants", CONSTANTS[:4])
def test_high_powers_of_the_parameter(constants):
    # GF(4099) runs out of points here.
    ring, t = ring_over(constants, 2)
    x, y = ring.gens()
    basis = tn.groebner_basis([x + t ** 5000 * y, y ** 2 + (t ** 3000 + 1) * x], timeout=60)
    assert list(basis) == [x + t ** 5000 * y, y ** 2 - (t ** 8000 + t ** 5000) * y]


def test_a_degree_bound_trusts_the_series_no_further():
    ring, t = ring_over(QQ, 4)
    x, y, z, w = ring.gens()
    ideal = [t * x * z + 2 * t * y * z, x * z * (t * y + z + x), t * x * z + x ** 2 + t * w ** 2]
    whole = tn.groebner_basis(ideal, weights=[3, 0, 2, 2])
    certify(ideal, whole, "t", [3, 0, 2, 2])
    part = tn.groebner_basis(ideal, weights=[3, 0, 2, 2], degree_bound=4)
    assert list(part) == [g for g in whole if g.degree() <= 4]
