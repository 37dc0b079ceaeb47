"""What Sage users type."""

import pickle
import random
from concurrent.futures import ThreadPoolExecutor

import pytest
from sage.all import (GF, QQ, RR, SR, ZZ, BooleanPolynomialRing, DifferentialWeylAlgebra,
                      FreeAlgebra, FunctionField, InfinitePolynomialRing, LaurentPolynomialRing,
                      LaurentSeriesRing, Polyhedron, PolynomialRing, PowerSeriesRing, Qp, Qq,
                      QuadraticField, TermOrder, Zmod, dumps, latex, loads, matrix, sin, vector)

import tropical_native as tn
from judge import hilbert_numerator, random_ideal

R = PolynomialRing(QQ, "x,y,z")
x, y, z = R.gens()
ORDERS = [TermOrder("invlex"), TermOrder("degneglex"), TermOrder("wdegrevlex", (1, 3, 2)),
          TermOrder("wdeglex", (2, 1, 2)), TermOrder("degrevlex(1),lex(2)"),
          TermOrder("invlex", 2) + TermOrder("wdeglex", (2,)),
          TermOrder(matrix([[0, 1, 0], [1, 0, 2], [0, 0, -1]])),
          TermOrder("lex", 1) + TermOrder(matrix([[1, 2], [1, 0]]))]


def test_under_invlex_the_last_variable_leads():
    f = R.change_ring(order="invlex")(x + y + z)
    assert tn.leading_monomials([f], valuation=2) == [f.parent()(z)]
    assert tn.leading_monomials([f], valuation=2, tiebreak="lex") == [f.parent()(x)]


@pytest.mark.parametrize("seed", range(48))
def test_any_global_order_breaks_ties(seed):
    rng, order = random.Random(seed), ORDERS[seed % len(ORDERS)]
    ring = R.change_ring(order=order)
    generators = random_ideal(rng, R, lambda: rng.randint(-4, 4), homogeneous=seed % 3 == 0)
    weights = [rng.randint(0, 1) for _ in range(3)]
    basis = tn.groebner_basis([ring(f) for f in generators], valuation=2, weights=weights)

    def lead(g):
        def key(m):
            e = vector(ZZ, list(m.exponents()[0]))
            return sum(e), -g.monomial_coefficient(m).valuation(2) - vector(weights) * e, m

        return max(g.monomials(), key=key)

    ideal, leads = R.ideal(generators), [lead(g) for g in basis]
    assert leads == basis.leading_monomials() and all(R(g) in ideal for g in basis)
    assert (hilbert_numerator([m.exponents()[0] for m in leads], 3)
            == hilbert_numerator([g.lm().exponents()[0] for g in ideal.groebner_basis()], 3))
    assert tn.groebner_basis(generators, valuation=2, weights=weights, tiebreak=order) == [
        R(g) for g in basis]
    initial = tn.initial_ideal([ring(f) for f in generators], valuation=2, weights=weights)
    plain = tn.initial_ideal(generators, valuation=2, weights=weights)
    assert plain.ring().ideal(initial.gens()) == plain
    if basis.dimension() == 0:
        assert set(basis.to_classical(order)) == set(ring.ideal(generators).groebner_basis())


def test_a_local_order_is_refused_where_the_order_matters():
    local = R.change_ring(order="negdegrevlex")
    ideal = local.ideal(x - 2, y - 1, z - 4)
    with pytest.raises(tn.InputError, match="not global"):
        tn.groebner_basis(ideal, valuation=2)
    assert tn.tropical_points(ideal, valuation=2) == {(1, 0, 2): 1}


def test_points_of_any_kind():
    ideal, expected = [2 * x + y + z], [z]
    cone = Polyhedron(vertices=[(0, 2, -1)], rays=[(0, 2, -1)])
    for w in (vector(QQ, [0, 2, -1]), cone.vertices()[0], cone.rays()[0], matrix([[0, 2, -1]]),
              matrix([[0, 2, -1]])[0], cone.representative_point()):
        assert tn.leading_monomials(ideal, valuation=2, weights=w) == expected
        assert not tn.in_tropical_variety(ideal, w, valuation=2)
        assert w in tn.groebner_polyhedron("2x + y + z", variables="x, y, z", valuation=2,
                                           weights=w)
    own = tn.groebner_polyhedron(ideal, valuation=2, weights=[0, 1, 1])
    assert tn.in_tropical_variety(ideal, own.vertices()[0], valuation=2)
    assert [G.leading_monomials() for G in tn.groebner_bases(
        ideal, matrix([[0, 2, -1], [-5, 0, 0]]), valuation=2)] == [[z], [x]]


def test_a_basis_serves_sage():
    generators = [2 * x + y, x ** 2 - z]
    for basis in (tn.groebner_basis(generators, valuation=2),
                  tn.groebner_basis("2x + y, x^2 - z", variables="x, y, z", valuation=2)):
        assert R.ideal(basis) == R.ideal(generators)
        assert R.quotient(basis)(y ** 2 - 4 * z) == 0
    u = PolynomialRing(QQ, "u").gen()
    assert u.parent().ideal(tn.groebner_basis([2 * u - 2], valuation=2)).gen() == u - 1
    assert tn.groebner_basis([u ** 2 - 1], valuation=2).add_generators(u - 1) == [u - 1]


def test_latex_knows_greek():
    alpha, beta = PolynomialRing(QQ, "alpha,beta1").gens()
    assert r"\beta_{1} + 2 \alpha" in latex(tn.groebner_basis([2 * alpha + beta], valuation=2))


def test_valuations_and_fields_as_sage_objects():
    assert tn.leading_monomials([2 * x + y], valuation=ZZ.ideal(2)) == [y]
    t = PolynomialRing(QQ, "t").gen()
    text = {"variables": R.gens()}
    for field, valuation in ((QQ, 2), (t.parent().fraction_field(), t.parent().ideal(2 * t)),
                             (FunctionField(QQ, "t"), t)):
        pi = "2" if field is QQ else "t"
        assert str(tn.groebner_basis(f"{pi}*x + y", **text, field=field,
                                     valuation=valuation)) == f"[y + {pi}*x]"
    assert str(tn.groebner_basis("2x + y", **text, field=GF(5))) == "[x + 3*y]"
    assert tn.groebner_basis([2 * x + y], field=QQ, valuation=2) == [y + 2 * x]
    residues = R.change_ring(Zmod(5))
    g, = tn.groebner_basis([residues(2 * x + y)])
    assert g == residues(x + 3 * y) and g.parent() is residues


def test_symbolic_expressions_and_equations():
    a, b, t = SR.var("a b t")
    basis = loads(dumps(tn.groebner_basis([b == 2 * a, (a + 1) ** 2 == 3], valuation=2)))
    assert [str(g) for g in basis] == [str(b - 2 * a), str(a ** 2 + 2 * a - 2)]
    assert basis[0].parent() is SR and basis.contains(b ** 2 + 4 * b == 8)
    assert tn.tropical_points([a * t == 1, b - t / a], field="QQ(t)") == {(-1, 2): 1}
    assert tn.groebner_basis([x + y, SR(x) == 2], valuation=2) == [y + 2, x - 2]


def test_fractions_with_a_monomial_denominator():
    assert tn.tropical_points([x - 2 / y, 1 / y - 4, z / x - 1], valuation=2) == {(3, -2, 3): 1}
    form = tn.initial_form(x / (3 * y) + 2 + 1 / z, valuation=2, weights=[0, 0, 0])
    u, v, w = LaurentPolynomialRing(GF(2), "x,y,z").gens()
    assert form == u / v + 1 / w
    assert tn.groebner_basis([x ** 2 / x], valuation=2) == [x]
    s = PolynomialRing(ZZ, "s").gen()
    assert tn.tropical_points([s - 1 / (2 * s)], valuation=2) == {(-QQ(1) / 2,): 2}


@pytest.mark.parametrize("series", [LaurentSeriesRing(QQ, "t"), PowerSeriesRing(GF(5), "t")],
                         ids=str)
def test_exact_coefficients_in_a_series_ring(series):
    t = series.gen()
    u, v = PolynomialRing(series, "u,v").gens()
    generators = [t * u + (1 - t) * v, u * (t * u + (1 - t) * v)]
    basis = loads(dumps(tn.groebner_basis(generators)))
    g, = basis
    assert g[0, 1] == 1 and g[1, 0] == t / (1 - t) and basis.contains(v * generators[0])
    assert tn.tropical_points([u - t, v - t ** 3]) == {(1, 3): 1}
    assert tn.groebner_basis(generators[:1], precision=5).precision()[0][1, 0] == 5


@pytest.mark.parametrize("ideal, more, message", [
    ([x + y, x == 2], {}, "evaluated a comparison"),
    (R, {}, "is a ring"),
    (ZZ, {}, "is a ring"),
    (BooleanPolynomialRing(2, "b").gens(), {}, "Boolean"),
    (BooleanPolynomialRing(2, "b").ideal(1), {}, "Boolean"),
    (InfinitePolynomialRing(QQ, "w").gen()[0], {}, "not a supported ring"),
    (FreeAlgebra(QQ, 2, "f").gens(), {}, "not a supported ring"),
    (PowerSeriesRing(QQ, "s,t").gens(), {}, "not a supported ring"),
    (DifferentialWeylAlgebra(R).gens(), {}, "weyl_groebner_basis"),
    (ZZ.ideal(2), {}, "not a supported ring"),
    (matrix([[x, y]]), {}, "not a supported ring"),
    (R.change_ring(Qq(ZZ(4), names="a")["t"]).gens(), {}, "not supported"),
    (R.change_ring(PolynomialRing(QQ, "s,t")).gens(), {}, "not supported"),
    (R.change_ring(PowerSeriesRing(QQ, "s,t")).gens(), {}, "not supported"),
    (R.change_ring(SR).gens(), {}, "Symbolic coefficients"),
    ([1 / (x + y)], {}, "monomial denominator"),
    ([sin(SR(x))], {}, "not a polynomial"),
    ([SR(x) < 2], {}, "not a polynomial"),
    ([SR(x) / RR(2)], {}, "floating-point"),
    ([x, SR.var("xy")], {}, "unknown variable 'xy'"),
    ([x], {"weights": vector(GF(3), [1, 2, 0])}, "not residues"),
    ([x], {"weights": vector(RR, [1, 2, 0])}, "not a rational"),
    ([x], {"weights": QQ}, "must be a list"),
    ([x], {"valuation": ZZ.ideal(6)}, "not prime"),
    ([x], {"valuation": R.ideal(x, y)}, "prime ideal of ZZ"),
    ([x], {"valuation": QuadraticField(-1).ideal(3)}, "prime ideal of ZZ"),
    ([x], {"valuation": Qp(2)}, "must be a prime"),
    (["x"], {"variables": R}, "must be a list"),
    (["x"], {"variables": "x", "field": RR}, "floating-point"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_what_is_not_supported_says_so(ideal, more, message):
    with pytest.raises(tn.InputError, match=message):
        tn.groebner_basis(ideal, **{"valuation": 2, **more})


def test_weyl_ideals_must_be_left_ones():
    algebra = DifferentialWeylAlgebra(PolynomialRing(QQ, 1, "x"))
    u, du = algebra.gens()
    for same in (du * u, [du * u], algebra.ideal([du * u], side="left")):
        assert tn.weyl_groebner_basis(same, valuation=2) == [du * u]
    for other in (algebra.ideal([du * u]), algebra.ideal([du * u], side="right")):
        with pytest.raises(tn.InputError, match='side="left"'):
            tn.weyl_groebner_basis(other, valuation=2)
    with pytest.raises(tn.InputError, match="is a ring"):
        tn.weyl_groebner_basis(algebra, valuation=2)


def test_workers_are_sent_nothing_of_sage():
    class Inspecting(ThreadPoolExecutor):
        def submit(self, task):
            assert b"sage" not in pickle.dumps(task)
            return super().submit(task)

    with Inspecting(1) as executor:
        sweep = tn.groebner_bases(
            [2 * x + y], [vector([0, 0, 0]), [ZZ(0), QQ(5) / 2, ZZ(0)]], executor=executor,
            valuation=ZZ(2), threads=ZZ(1), timeout=RR(60), memory_limit=ZZ(10) ** 9,
            degree_bound=ZZ(3), tiebreak=ORDERS[2])
    assert sweep == [[y + 2 * x], [x + y / 2]] and sweep[0][0].parent() is R
