import multiprocessing
import random
import time

import pytest
from cysignals.alarm import AlarmInterrupt, alarm
from sage.all import (GF, QQ, RR, ZZ, PolynomialRing, QuadraticField, Zmod, latex, load, parallel,
                      save)

import tropical_native as tn
from judge import certify, random_ideal
from support import CASES, ROOT, solves
from systems import system
from tropical_native._dialects import sage_polynomials as _sage

R = PolynomialRing(QQ, "x,y,z")
x, y, z = R.gens()


@pytest.mark.parametrize("seed", range(60))
def test_random_ideals_pass_the_certificate(seed):
    rng = random.Random(seed)
    ring = PolynomialRing(QQ, rng.randint(2, 4), "x")
    p = rng.choice([2, 2, 3, 5, 2 ** 89 - 1])
    generators = random_ideal(
        rng, ring, lambda: QQ(rng.randint(-9, 9)) / rng.randint(1, 4) * p ** rng.randint(0, 2),
        homogeneous=seed % 2, terms=rng.randint(2, 7))
    weights = [QQ(rng.randint(-6, 6)) / rng.randint(1, 3) for _ in ring.gens()]
    tiebreak = rng.choice(["degrevlex", "deglex", "lex"])
    basis = tn.groebner_basis(ring.ideal(generators), valuation=p, weights=weights,
                              tiebreak=tiebreak)
    certify(generators, basis, p, weights, tiebreak)
    f = ring.random_element(4, 8)
    remainder = basis.normal_form(f)
    assert f - remainder in ring.ideal(generators)
    assert not any(m.divides(t) for m in basis.leading_monomials() for t in remainder.monomials())
    assert basis.dimension() == ring.ideal(generators).dimension()


def test_the_cython_module_is_built_and_agrees_with_plain_conversion(monkeypatch):
    assert _sage.bulk is not None
    case = CASES["katsura-6-h-p2-w1"]
    ring = PolynomialRing(QQ, case["variables"])
    for bulk in (_sage.bulk, None):
        monkeypatch.setattr(_sage, "bulk", bulk)
        basis = tn.groebner_basis([ring(f) for f in case["generators"]], valuation=2,
                                  weights=case["weights"])
        assert list(basis) == [ring(g) for g in case["basis"]]


def test_results_lie_in_the_callers_ring_whose_order_breaks_ties():
    lex = R.change_ring(order="lex")
    assert tn.leading_monomials([x * z + y ** 2], valuation=2) == [y ** 2]
    lead, = tn.leading_monomials([lex(x * z + y ** 2)], valuation=2)
    assert lead == lex(x * z) and lead.parent() is lex
    assert "y + 2 x" in latex(tn.groebner_basis([2 * x + y], valuation=2))


def test_sage_valuations():
    for valuation in (QQ.valuation(2), ZZ.valuation(2), ZZ(2)):
        assert tn.leading_monomials([2 * x + y], valuation=valuation) == [y]


def test_prime_fields_agree_with_singular():
    ring = R.change_ring(GF(32003))
    ideal = ring.ideal(x ** 2 + 3 * y * z - 1, y ** 3 - x * z, z ** 2 * x - 5 * y)
    assert set(tn.groebner_basis(ideal)) == set(ideal.groebner_basis())


@pytest.mark.parametrize("generator, message", [
    (R.change_ring(RR).gen(), "floating-point"),
    (R.change_ring(Zmod(6)).gen(), "not supported"),
    (R.change_ring(QuadraticField(2)["t"]).gen(), "is an irreducible polynomial.*not '2'"),
    (R.quotient(x ** 2).gen(), "not a supported ring"),
    (1 / x, "not a supported ring"),
])
def test_unsupported_rings(generator, message):
    with pytest.raises(tn.InputError, match=message):
        tn.groebner_basis([generator], valuation=2)


def test_alarm_stops_a_computation_and_the_next_call_works():
    generators, options = system("cyclic-8-a-p2-w0")
    started = time.monotonic()
    with pytest.raises(AlarmInterrupt):
        alarm(0.3)
        tn.groebner_basis(generators, **options)
    assert time.monotonic() - started < 1.3
    assert solves("katsura-6-h-p2-w0")


def test_forks_after_the_parent_has_computed():
    names = ["katsura-7-h-p2-w0", "cyclic-6-a-p2-w1"]
    assert solves(names[0], threads=2)
    assert [solved for _, solved in parallel(ncpus=2, timeout=60)(solves)(names)] == [True, True]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(solves, names).get(60) == [True, True]


def test_a_parents_basis_serves_in_a_child():
    basis = tn.groebner_basis([2 * x + y], valuation=2)
    (_, remainder), = parallel(ncpus=1, timeout=60)(lambda k: basis.normal_form(y ** k))([3])
    assert remainder == -8 * x ** 3


@pytest.mark.parametrize("version", range(1, tn._storage.FORMAT + 1))
def test_what_sage_saved_loads_and_saves_again(version, tmp_path):
    basis = load(str(ROOT / "tests" / "stored" / f"format-{version}.sobj"))
    save(basis, str(tmp_path / "again"))
    for stored in (basis, load(str(tmp_path / "again"))):
        assert stored == [y + 2 * x, z ** 2 - 3] and stored.normal_form(y * z ** 2) == -6 * x


def test_a_saved_basis_keeps_its_variable_as_the_parameter():
    basis = load(str(ROOT / "tests" / "stored" / "parameter-3.sobj"))
    t, a, b = QQ["t,x,y"].gens()
    assert basis.contains(a * b - t ** 2) and not basis.contains(a * b - t)


@pytest.mark.parametrize("name, left_out", [("katsura-9-h-p2-w0", 0), ("dense-6-h-p3-w1", 0),
                                            ("dense-6-h-p2-w1", 1), ("dense-6-a-p2-w1", 0)])
def test_long_coefficients_in_another_ranking_of_the_variables(name, left_out):
    texts, options = system(name)
    ring = PolynomialRing(QQ, options.pop("variables"))
    generators = [ring(f) for f in texts[left_out:]]
    basis = tn.groebner_basis(generators, **options)
    certify(generators, basis, options["valuation"], options["weights"], image=GF(536870909))
