import math

import pytest
from sage.all import (GF, QQ, ZZ, LaurentSeriesRing, O, PolynomialRing, PowerSeriesRing, Qp, Zp,
                      dumps, loads)

import tropical_native as tn
from support import CASES


@pytest.mark.parametrize("base", [Qp(2, 20), Zp(2, 20), Zp(2, 20, "capped-abs"), Qp(65519, 4)],
                         ids=str)
def test_p_adic_results_carry_their_true_precision(base):
    p, (x, y) = base.prime(), PolynomialRing(base, "x,y").gens()
    basis = tn.groebner_basis([base(p, absprec=4) * x + base(p ** 2, absprec=4) * y])
    g, = loads(dumps(basis))
    assert g.base_ring() is base.fraction_field() and g == x + p * y
    assert g[0, 1].precision_absolute() == 3
    assert basis.precision() == [{(1, 0): math.inf, (0, 1): 3}]
    assert basis.stats["max_loss"] == basis.stats["mean_loss"] == 1


@pytest.mark.parametrize("kind", [LaurentSeriesRing, PowerSeriesRing])
@pytest.mark.parametrize("constants", [QQ, GF(3), GF(4, "a")], ids=str)
def test_series(kind, constants):
    base = kind(constants, "s")
    s, (x, y) = base.gen(), PolynomialRing(base, "x,y").gens()
    g, = tn.groebner_basis([(s - s ** 2 + O(s ** 5)) * x ** 2 + (1 + O(s ** 9)) * y])
    assert g[2, 0] == 1 and g[0, 1].prec() == 3
    assert g[0, 1] == sum(g.base_ring().gen() ** i for i in range(-1, 3))


def test_mappings_keep_the_inexact_zeros_that_polynomials_drop():
    field = Qp(2)
    basis = tn.groebner_basis([{(1, 0): field(2), (0, 1): O(ZZ(2) ** 9)}], variables="x, y")
    assert basis.precision() == [{(1, 0): math.inf, (0, 1): 8}]
    with pytest.raises(tn.PrecisionError, match="2 more digits"):
        tn.groebner_basis([{(1, 0): field(4), (0, 1): O(ZZ(2) ** 1)}], variables="x, y")


@pytest.mark.parametrize("digits", [50, 200, 1500])
@pytest.mark.parametrize("name", ["katsura-5-h-p2-w0", "katsura-5-a-p2-w0", "dense-4-a-p3-w1"])
def test_certified_cases_at_finite_precision(name, digits):
    case = CASES[name]
    exact = PolynomialRing(QQ, case["variables"])
    ring = exact.change_ring(Qp(case["valuation"], digits))
    basis = tn.groebner_basis([ring(exact(f)) for f in case["generators"]], weights=case["weights"])
    assert len(basis) == len(case["basis"]) and basis.stats["max_loss"] < 40
    assert all(g - ring(exact(known)) == 0 for g, known in zip(basis, case["basis"]))


def test_models_without_precision_are_refused():
    x = PolynomialRing(Zp(2, 20, "fixed-mod"), "x,y").gen()
    with pytest.raises(tn.InputError, match="capped-rel"):
        tn.groebner_basis([x])
