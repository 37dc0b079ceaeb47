"""Calls that need only the terms, and calls on polynomials that come in no common ring."""

import pytest
from sage.all import (CC, GF, I, QQ, RIF, RR, SR, ZZ, LaurentPolynomialRing, Polyhedron, QQbar,
                      Qp, QuadraticField, Zmod, identity_matrix, matrix, pi, sqrt, var)

import tropical_native as tn

A, B = QQ["a,b"].gens()


def system(ring, c, d):
    """By Bernstein's theorem it has five solutions."""
    x, y = ring.gens()
    return [c * x * y + d * x + y + 1, x ** 2 + c * y ** 3 + d]


@pytest.mark.parametrize("base, c, d", [
    (RR, 0.5, 1e-30), (CC, I, 2.5), (QQbar, sqrt(2), I), (A.parent(), A, A + B), (Zmod(6), 2, 3),
    (A.parent().fraction_field(), 1 / A, B), (SR, pi, SR("a")), (RIF, 0.1, 3)])
def test_any_coefficients_serve_where_only_the_terms_count(base, c, d):
    given, plain = system(base["x,y"], base(c), base(d)), system(QQ["x,y"], 1, 1)
    assert tn.mixed_volume(given) == 5 and tn.mixed_volume(given).parent() is ZZ
    for call in (tn.tropical_hypersurface, tn.dual_subdivision):
        assert call(given[0], valuation=None) == call(plain[0], valuation=None)
    for call in (tn.stable_intersection, tn.tropical_prevariety):
        assert call(given, valuation=None) == call(plain, valuation=None)
    with pytest.raises(tn.InputError, match="no ideal"):
        tn.tropical_prevariety(given, valuation=None).maximal_cells()[0].initial_ideal()
    for call in (tn.tropical_variety, tn.groebner_basis, tn.tropical_points):
        with pytest.raises(tn.InputError, match="not supported|floating-point"):
            call(given, valuation=None)
    with pytest.raises(tn.InputError, match="not supported|floating-point"):
        tn.tropical_prevariety(given, valuation=2)


def test_expressions_and_parameters():
    x, y, a = var("x y a")
    assert tn.mixed_volume([0.5 * x * y + sqrt(2) * x + y + I, x ** 2 + pi * y ** 3 == 1]) == 5
    assert tn.mixed_volume([a * x * y + x + y + 1, x ** 2 + y ** 3 / a + 1], variables=[x, y]) == 5
    assert tn.mixed_volume([a * x * y + x + y + 1, x ** 2 + a * y ** 3 + 1], parameters=a) == 5
    assert tn.mixed_volume([(x + sqrt(2)) ** 2 - 2]) == 1 and tn.mixed_volume([1.5 / x + x]) == 2
    assert tn.mixed_volume([a.cos() * x + a.sin() * y - 1, x ** 2 + y ** 2 - 1], parameters=a) == 2
    zero = SR(6).log() - SR(2).log() - SR(3).log()
    assert tn.mixed_volume([zero * x ** 5 + x - 1]) == tn.mixed_volume([SR["z"]([1, 1, zero])]) == 1
    assert tn.mixed_volume([(zero * x ** 5 + x - 1)._sympy_()], variables="x") == 1
    with pytest.raises(tn.InputError, match="not a polynomial"):
        tn.mixed_volume([x.sin() + 0.5])
    x, y, a = QQ["x,y,a"].gens()
    assert tn.mixed_volume([a * x * y + x + y + 1, x ** 2 + a * y ** 3 + 1], parameters=[a]) == 5
    x, y = LaurentPolynomialRing(RR, "x,y").gens()
    assert tn.mixed_volume([x + 0.5 * ~x, y - 2.5]) == 2
    with pytest.raises(tn.PrecisionError, match="may be zero"):
        tn.mixed_volume([RIF["x"]([1, 1, RIF(-1, 1)])])


def test_a_stable_intersection_reads_its_polynomials_in_one_ring():
    line = tn.tropical_variety("x + 1", variables="x, y", valuation=2)
    x, y = QQ["x,y"].gens()
    for items in [(SR("x + 1"), SR("y + 2")), (line, SR("y + 2")), (line, "y + 2"),
                  (QQ["x"]("x + 1"), y + 2), (x + 1, QQ["y,x"]("y + 2")), (x + 1, "y + 2"),
                  (line, QQ["y,x"]("y + 2")), (line, QQ["y"]("y + 2"))]:
        assert tn.stable_intersection(*items, valuation=2).vertices() == ((0, 1),)
    reflected = tn.tropical_variety([x + 4], valuation=2, convention="max")
    assert tn.stable_intersection(reflected, y + 2, valuation=2).vertices() == ((-2, -1),)
    with pytest.raises(tn.InputError, match="have the max convention"):
        tn.stable_intersection(reflected, reflected, convention="min")
    with pytest.warns(RuntimeWarning, match="x of one complex are taken for y"):
        tn.stable_intersection(*(tn.tropical_variety(SR(f), valuation=2) for f in ("x+1", "y+2")))


@pytest.mark.parametrize("base, valuation", [
    (QQ["t"], "t"), (QuadraticField(-1), 2), (Qp(3), 3), (GF(4), None), (QQ, 2)])
def test_a_matrix_of_full_rank_keeps_its_field(base, valuation):
    space = tn.tropical_linear_space(identity_matrix(base, 2), valuation=valuation)
    assert space.dimension() == 2 and space.vertices()[0][0].parent() is QQ
    assert tn.tropical_linear_space(matrix(base, 1, 2), valuation=valuation).dimension() == -1


def test_an_ideal_or_a_complex_is_no_polynomial():
    x, y = QQ["x,y"].gens()
    ideal, basis = x.parent().ideal(x + y + 1), tn.groebner_basis([x], valuation=2)
    for call in (lambda f: tn.stable_intersection(f, f, valuation=2), basis.normal_form,
                 lambda f: tn.tropical_prevariety([f, f], valuation=2), basis.contains,
                 lambda f: tn.mixed_volume([f, f]), lambda f: tn.initial_form(f, valuation=2),
                 lambda f: tn.tropical_hypersurface(f, valuation=2)):
        with pytest.raises(tn.InputError, match=r"An ideal stands.*tropical_variety\(I\)"):
            call(ideal)


def test_a_symbol_that_is_the_valuation_becomes_the_parameter():
    assert tn.tropical_variety(SR("x + t*y + 1"), valuation="t").vertices() == ((0, -1),)


@pytest.mark.parametrize("more", [{}, {"backend": "matplotlib"}, {"three_d": True}])
def test_a_picture_refuses_at_once_what_it_could_not_save(more):
    plane = tn.tropical_variety("x + y + z + 1", variables="x, y, z", valuation=2)
    with pytest.raises(tn.InputError, match="no option size. It takes box, color"):
        plane.plot(size=3, **more)
    with pytest.raises(tn.InputError, match="'blu' is not a colour"):
        tn.plot([plane, plane], color=["red", "blu"], **more)


def test_nothing_lies_within_an_empty_polyhedron():
    assert tn.tropical_prevariety(QQ["x,y"]("x + y + 2"), valuation=2,
                                  within=Polyhedron(ambient_dim=2)).dimension() == -1


def test_no_name_carries_markup_into_a_page():
    names = ["</script><b>x", "y", "z"]
    for call in (lambda: tn.polyhedral_complex([([(0, 0, 0)], [])], variables=names),
                 lambda: tn.tropical_hypersurface({(0, 0, 0): ZZ(0)}, variables=names),
                 lambda: tn.tropical_linear_space({(0,): 0, (1,): 0, (2,): 0}, variables=names)):
        with pytest.raises(tn.InputError, match="not a variable name"):
            call()
    # An earlier release may have stored such a name.
    restore, (version, state) = tn.polyhedral_complex([([(0, 0, 0)], [])]).__reduce__()
    stored = restore(version, {**state, "ring": ("QQ", tuple(names), "commutative")})
    with pytest.raises(tn.InputError, match="not a variable name"):
        stored.plot(three_d=True)
    assert tn.polyhedral_complex([([(0, 0)], [])], variables=["val x", "val y"]).plot()
