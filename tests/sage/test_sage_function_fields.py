import random

import pytest
from sage.all import GF, QQ, FunctionField, PolynomialRing

import tropical_native as tn
from judge import certify, random_ideal

CONSTANTS = [QQ, GF(2), GF(7), GF(4, "a"), GF(9, "b")]


@pytest.mark.parametrize("algorithm", ["auto", "f5", "f4", "matrix-f5", "matrix-f5-signature"])
@pytest.mark.parametrize("constants", CONSTANTS, ids=str)
def test_random_ideals_pass_the_certificate(constants, algorithm):
    rng = random.Random(f"{constants}{algorithm}")
    field = PolynomialRing(constants, "t").fraction_field()
    t, a = field.gen(), constants.gen()
    ring = PolynomialRing(field, "x,y,z")
    for homogeneous in (True, algorithm.startswith("matrix")):
        generators = random_ideal(
            rng, ring, lambda: (a ** rng.randint(0, 3) + t * rng.randint(1, 3))
            * t ** rng.randint(-1, 2) / (1 + t * rng.randint(0, 1)),
            homogeneous, count=2, degree=2, terms=3)
        weights = [rng.randint(-2, 2) for _ in range(3)]
        basis = tn.groebner_basis(generators, weights=weights, algorithm=algorithm,
                                  proof=homogeneous)
        certify(generators, basis, "t", weights)


@pytest.mark.parametrize("constants", CONSTANTS, ids=str)
def test_both_kinds_of_function_field(constants):
    for field in (FunctionField(constants, "s"), PolynomialRing(constants, "s").fraction_field()):
        s, (x, y) = field.gen(), PolynomialRing(field, "x,y").gens()
        for valuation in ({}, {"valuation": "t"}, {"valuation": s}):
            g, = tn.groebner_basis([s * x + (1 + s) * y], **valuation)
            assert g == y + s / (1 + s) * x and g.parent() is x.parent()
        assert tn.leading_monomials([s * x + y], valuation=None) == [x]


def test_a_function_fields_own_valuation():
    field = FunctionField(QQ, "t")
    t, (x, y) = field.gen(), PolynomialRing(field, "x,y").gens()
    assert tn.leading_monomials([t * x + y], valuation=field.valuation(t)) == [y]
    assert tn.leading_monomials([t * x + (t - 1) * y], valuation=field.valuation(t - 1)) == [x]


def test_a_larger_system_over_qt_specializes_to_its_basis_over_q():
    t = PolynomialRing(QQ, "t").fraction_field().gen()
    a, b, c, d = PolynomialRing(t.parent(), "a,b,c,d").gens()
    generators = [a + t * (b + c + d) - 1, a ** 2 + t * (b ** 2 + c ** 2 + d ** 2) - a,
                  t * (a * b + b * c + c * d) - b, b ** 2 + t * (a * c + b * d) - c]
    basis = tn.groebner_basis(generators, weights=[1, -2, 3, -4])
    p = 1000003

    def at_p(f):
        return f.map_coefficients(lambda c: c(p), QQ)

    certify([at_p(f) for f in generators], [at_p(g) for g in basis], p, [1, -2, 3, -4])


@pytest.mark.parametrize("constants", [QQ, GF(2), GF(32003), GF(4, "a")], ids=str)
def test_a_proof_with_long_denominators(constants):
    field = PolynomialRing(constants, "t").fraction_field()
    t = field.gen()
    x, y, z = PolynomialRing(field, "x,y,z").gens()
    generators = [t * x * x + (1 + 3 * t) * y * z + t ** 3 * x * z + z * z / (1 - t),
                  x * y * z + 5 * t * t * y ** 3 + (t + 7) * z ** 3 + t ** 4 * x ** 3]
    basis = tn.groebner_basis(generators, valuation=t, weights=[1, -2, 3], proof=True)
    assert basis.stats["check"] == "proof"
    certify(generators, basis, "t", [1, -2, 3])
