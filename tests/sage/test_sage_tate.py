"""Bases in Tate algebras, judged by Sage's, by initial ideals and by the zeros in the polydisc."""

import os
import random

import pytest
from sage.all import QQ, ZZ, PolynomialRing, Qp, Qq, TateAlgebra, dumps, identity_matrix, loads

import few_terms
import ideals
import tropical_native as tn

SEEDS = range(int(os.environ.get("TROPICAL_SYSTEMS", 24)))


def in_algebra(system, p, digits, **options):
    algebra = TateAlgebra(Qp(p, digits), names=system[0].parent().variable_names(), **options)
    return [algebra(f.change_ring(algebra.base_ring())) for f in system]


def exponent(monomial):
    return tuple(*monomial.dict())


@pytest.mark.parametrize("system, p", [
    (lambda x, y, z: [2 * x ** 2 + 5 * x * y ** 2, 4 + 2 * x ** 2 * y], 2),
    (lambda x, y, z: [x ** 2 + 3 * y ** 3 - 1, x * y + 9 * z, z ** 2 - y + 3], 3),
    (lambda x, y, z: [x + y + z + 5 * x * y * z, x * y - 1], 5)])
def test_small_bases_are_sages(system, p):
    generators = in_algebra(system(*ideals.variables(3)), p, 8)
    ideal = generators[0].parent().ideal(generators)
    ours, theirs = tn.groebner_basis(ideal, assume_zero=True), ideal.groebner_basis()
    assert len(ours) == len(theirs) and all(g.parent() is ideal.ring() for g in ours)
    assert all(any(g == h for h in theirs) and g.precision_absolute() >= 4 for g in ours)


def random_case(seed):
    rng = random.Random(seed)
    p, n = rng.choice([2, 3, 5]), rng.choice([2, 2, 3])
    ring = PolynomialRing(QQ, n, "x", order=rng.choice(["degrevlex", "deglex", "lex"]))
    monomials = (sum(ring.gens()) + 1) ** (5 - n)

    def equation():
        return sum(rng.choice([1, -1, 7]) * p ** rng.choice([0, 0, 1, 2]) * m
                   for m in rng.sample(monomials.monomials(), 5))

    first = equation()
    system = [first] + [equation() * rng.choice([1, p]) + first * rng.choice([0, *ring.gens()])
                        for _ in range(n - 1)]
    return system, p, [rng.choice([0, 0, 1, -1]) for _ in system], rng


@pytest.mark.parametrize("seed", SEEDS)
def test_a_finite_basis_describes_the_zeros_in_the_polydisc_of_every_lift(seed):
    system, p, radii, rng = random_case(seed)
    ring = system[0].parent()
    if any(radii) and ideals.sage_drops_terms():
        with pytest.raises(tn.InputError, match="drops terms"):
            tn.groebner_basis(in_algebra(system, p, 60, log_radii=radii))
        plain = tn.tate_groebner_basis(system, valuation=p, log_radii=radii, precision=4)
        assert all(isinstance(g, tn.Polynomial) for g in plain)
        radii = [0] * len(radii)
    basis = tn.groebner_basis(in_algebra(system, p, 60, log_radii=radii, order=ring.term_order()),
                              assume_zero=True)
    lift = [f + sum(c * p ** 60 * rng.randrange(99) * m for c, m in f) for f in system]
    if ring.ideal(system).dimension() != 0:
        return
    zeros = [s for s in tn.solve(lift, valuation=p, digits=80, extensions=True)
             if all(w >= -r for w, r in zip(s.valuations, radii))]
    assert basis.degree() == sum(s.degree * s.multiplicity for s in zeros)
    for g in basis if zeros else []:
        polynomial = ring({e: c.lift() for e, c in g.dict().items()})
        assert g.precision_relative() >= 20 and g.leading_coefficient() == 1
        for s in zeros:
            value = s.field(polynomial(*s.values()))
            assert value.valuation() >= g.precision_absolute() * s.field.absolute_e()
    exact = tn.tate_groebner_basis(system, valuation=p, log_radii=radii, precision=30)
    assert [*map(exponent, exact.leading_monomials())] == [
        *map(exponent, basis.leading_monomials())]
    assert all(g.precision_relative() == 30 for g in exact)


@pytest.mark.parametrize("seed", SEEDS)
def test_leading_monomials_are_those_of_the_initial_ideal(seed):
    system, p, radii, rng = random_case(seed)
    radii = [r + QQ(rng.randrange(2)) / 2 for r in radii]
    text = {"variables": system[0].parent().variable_names(), "valuation": p}
    given = [*map(str, system[:-1] if len(system) > 2 else system)]
    basis = tn.tate_groebner_basis(given, log_radii=radii, precision=4, **text)
    initial = tn.initial_ideal(given, weights=[-r for r in radii], **text)
    assert [[*m.terms()] for m in basis.leading_monomials()] == [[*g.terms()][:1] for g in initial]
    assert all(str(c).lstrip("(").startswith("O(") for f in given
               for c in basis.normal_form(f).terms().values())


def test_a_remainder_that_depends_on_the_division_is_kept():
    system, p, radii, _ = random_case(209)
    zeros = tn.solve(system, valuation=p, extensions=True)
    assert not any(all(w >= -r for w, r in zip(s.valuations, radii)) for s in zeros)
    basis = tn.tate_groebner_basis(system, valuation=p, log_radii=radii, timeout=60)
    assert basis.dimension() == -1


def test_bad_reduction_is_certified_without_an_assumption():
    system = few_terms.katsura(4)
    basis = tn.groebner_basis(in_algebra(system, 2, 50))
    integral = [s for s in tn.solve(system, valuation=2, extensions=True) if min(s.valuations) >= 0]
    assert basis.stats["proved"] and basis.degree() == sum(s.degree for s in integral) > 0
    assert sum(s.degree for s in basis.solve(extensions=True)) == basis.degree()
    matrices = basis.multiplication_matrices()
    assert all(f(*matrices) == 0 * identity_matrix(basis.degree()) for f in system)


def test_spare_generators_need_an_assumption():
    x, y, z = ideals.variables(3)
    cubic = in_algebra([x * z - y ** 2, x - y * z, y - z ** 2], 3, 10)
    with pytest.raises(tn.PrecisionError, match="assume_zero=True"):
        tn.groebner_basis(cubic)
    basis = loads(dumps(tn.groebner_basis(cubic, assume_zero=True)))
    x, y, z = cubic[0].parent().gens()
    assert basis.dimension() == 1 and not basis.stats["proved"]
    assert basis.contains(x - z ** 3) and not basis.contains(x - z ** 3 + 81)


def test_a_normal_form_is_a_series():
    field = Qq(ZZ(4), 6, names="a")
    x, y = TateAlgebra(field, names="x,y").gens()
    basis = tn.groebner_basis([y - 2 * field.gen() * x * y - 1])
    assert basis.normal_form(y) == sum((2 * field.gen() * x) ** k for k in range(6))
    assert basis.normal_form(y).precision_absolute() == 6
    text = tn.tate_groebner_basis("y - t*x*y - 1", variables="x, y", field="GF(3)(t)", precision=3)
    assert [*text.normal_form("y").terms()] == [(0, 0), (1, 0), (2, 0)]


def test_refusals_name_their_cause():
    x, = TateAlgebra(Qp(2), names="x").integer_ring().gens()
    for call, cause in [
            (lambda: tn.groebner_basis([x]), "ring of integers"),
            (lambda: tn.tate_groebner_basis("x", variables="x", valuation=None), "trivial"),
            (lambda: tn.tate_groebner_basis("x", variables="x", valuation=2, log_radii=[0, 1]),
             "log radii")]:
        with pytest.raises(tn.InputError, match=cause):
            call()


@pytest.mark.parametrize("log_radii", [0, QQ(1) / 2])
def test_polynomials_keep_their_order_and_can_be_divided(log_radii):
    x, y = ideals.variables(2)
    basis = tn.tate_groebner_basis([x - y ** 2, 5 * y ** 3 - 2 * y], valuation=5, precision=4,
                                   log_radii=[2 * log_radii, log_radii], tiebreak="lex")
    assert basis.degree() == (3 if log_radii else 1) and not basis.contains(x + 1)
    if not log_radii:
        assert str(basis[0].parent().term_order()).startswith("Lex")
        assert len(tn.groebner_basis([basis[0].parent().zero()])) == 0
