import pytest
from sage.all import GF, QQ, DifferentialWeylAlgebra, PolynomialRing, dumps, loads

import tropical_native as tn
from judge import certify_weyl
from operators import gkz, sparse

IDEALS = [sparse(seed, (2, 2), 3) for seed in range(18, 30)] + [gkz((0, 1, 2, 3), (1, 2))]


# The écart division takes minutes on the few ideals with long bases.
RUNS = [(*ideal, algorithm) for ideal in IDEALS for algorithm in ("auto", "f5", "buchberger")
        if algorithm != "buchberger" or len(tn.weyl_groebner_basis(ideal[0], **ideal[1])) < 30]


@pytest.mark.parametrize("operators, options, algorithm", RUNS, ids=range(len(RUNS)))
def test_ideals_pass_the_certificate_against_plural(operators, options, algorithm):
    basis = tn.weyl_groebner_basis(operators, **options, algorithm=algorithm)
    symbols = [tn.Polynomial(f, variables=[*options["variables"], "h"]).terms() for f in operators]
    certify_weyl([f for f in symbols if f], [g.terms() for g in basis], options)


@pytest.mark.parametrize("field", [QQ, PolynomialRing(QQ, "t").fraction_field()], ids=str)
def test_sage_operators_in_and_out(field):
    algebra = DifferentialWeylAlgebra(PolynomialRing(field, "x,y"))
    x, y, dx, dy = algebra.gens()
    pi = 3 if field is QQ else field.gen()
    generators = [dx * x + 2 * y * dy + (pi - 1) * algebra.one(), dx * dx - dy]
    basis = loads(dumps(tn.weyl_groebner_basis(
        generators, variables=[dy, dx, y, x], valuation=pi, weights=[2, 2, 1, 1])))
    assert 2 * basis[0] == 2 * y * dy + x * dx + pi * algebra.one()
    assert basis[0].parent() is algebra
    member = dy * x * generators[0] + y * dx * generators[1]
    assert basis.contains(member) and basis.normal_form(member + x) == x
    assert not basis.contains(generators[1] * x)
    assert basis.dimension() == 2


def test_h_comes_back_in_text():
    x, dx = DifferentialWeylAlgebra(PolynomialRing(QQ, 1, "x")).gens()
    basis = tn.weyl_groebner_basis([dx * x], valuation=3, homogenized=True)
    assert str(loads(dumps(basis))) == "[x*dx + h^2]"


def test_positive_characteristic_is_refused():
    with pytest.raises(tn.InputError, match="characteristic 0"):
        tn.weyl_groebner_basis(DifferentialWeylAlgebra(PolynomialRing(GF(5), "x,y")).gens())
