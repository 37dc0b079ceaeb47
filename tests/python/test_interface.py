import logging
import pickle
from fractions import Fraction

import pytest
import sympy

import tropical_native as tn
from support import CASES, options, python, read
from systems import system

XYZ = {"variables": ["x", "y", "z"]}


def poly(text):
    return tn.Polynomial(text, **XYZ)


def test_result_is_an_immutable_sequence_that_prints_leading_terms_first():
    basis = tn.groebner_basis(["2*x^2 + y^2", "x*y"], **XYZ, valuation=2)
    assert repr(basis) == "[y^2 + 2*x^2, x*y, x^3]"
    assert (len(basis), basis[-1], basis[:1]) == (3, poly("x^3"), (poly("2x^2 + y^2"),))
    assert basis.leading_monomials() == basis.leading_terms() == [
        poly("y^2"), poly("x*y"), poly("x^3")]
    assert r"y^{2} + 2 x^{2} \\ x y" in basis._repr_latex_()
    with pytest.raises(TypeError):
        basis[0] = 1
    with pytest.raises(TypeError):
        basis.stats["proved"] = True


def test_terms_are_fractions():
    f, = tn.groebner_basis(["2x - 3y"], **XYZ, valuation=2)
    assert f.terms() == {(0, 1, 0): 1, (1, 0, 0): Fraction(-2, 3)}
    assert {type(c) for c in f.terms().values()} == {Fraction}


@pytest.mark.parametrize("more, lead", [
    ({"weights": [0, 2, 9]}, "x"),
    ({"weights": [0, 2, -9], "convention": "max"}, "y"),
    ({"weights": ["-1/2", Fraction(1, 3), 9]}, "y"),
    ({"weights": [Fraction(-2, 3), "1/3", 9]}, "x"),
    ({"weights": [-10 ** 5000, 0, 0]}, "x"),
    ({"valuation": None}, "x"),
    ({"valuation": 3}, "x"),
])
def test_the_order_follows_its_definition(more, lead):
    assert tn.leading_monomials(["2x + y + z"], **XYZ, **{"valuation": 2, **more}) == [poly(lead)]


def test_tiebreaks():
    leads = {order: str(tn.leading_monomials(["x*z + y^2"], **XYZ, valuation=2, tiebreak=order))
             for order in ("degrevlex", "deglex", "lex")}
    assert leads == {"degrevlex": "[y^2]", "deglex": "[x*z]", "lex": "[x*z]"}


@pytest.mark.parametrize("p", [7, 2 ** 61 - 1, 2 ** 63 + 29, 2 ** 127 - 1])
def test_prime_fields(p):
    basis = tn.groebner_basis(["2x - 1", "x*y - 3"], **XYZ, field=f"GF({p})")
    assert [g.terms() for g in basis] == [{(0, 1, 0): 1, (0, 0, 0): p - 6},
                                          {(1, 0, 0): 1, (0, 0, 0): (p - 1) // 2}]
    assert basis.stats["proved"]


@pytest.mark.parametrize("proof", [False, True])
def test_quotient(proof):
    basis = tn.groebner_basis("x^2 - 2, y - 2x, z", **XYZ, valuation=2, proof=proof)
    assert (basis.dimension(), basis.degree(), basis.stats["proved"]) == (0, 2, proof)
    assert basis.standard_monomials() == [1, poly("x")]
    assert basis.normal_form("y^3 + z") == poly("16x")
    assert basis.contains("y^2 - 8") and not basis.contains("y^2 - 4")


def test_dimensions_at_the_extremes():
    unit, zero = (tn.groebner_basis(ideal, **XYZ, valuation=2) for ideal in (["3"], []))
    assert (unit.dimension(), unit.degree(), unit.standard_monomials()) == (-1, 0, [])
    assert (zero.dimension(), zero.degree(), len(zero.standard_monomials(2))) == (3, 1, 10)
    assert zero.normal_form("x") == poly("x") and unit.normal_form("x") == 0
    with pytest.raises(tn.InputError, match="infinitely many"):
        zero.standard_monomials()


@pytest.mark.parametrize("proof", [False, True])
@pytest.mark.parametrize("name", ["katsura-6-h-p2-w0", "cyclic-5-a-p2-w0", "trap-1"])
def test_degree_bound(name, proof):
    case = CASES[name]
    degrees = [sum(next(iter(m.terms()))) for m in read(case, "leading_monomials")]
    for bound in range(max(degrees) + 2):
        basis = tn.groebner_basis(case["generators"], **options(case), degree_bound=bound,
                                  proof=proof)
        assert list(basis) == [g for g, d in zip(read(case, "basis"), degrees) if d <= bound]
        assert basis.stats["complete"] == (bound >= max(degrees))


def test_an_incomplete_basis_answers_only_what_it_knows():
    basis = tn.groebner_basis(["2*x^2 + y^2", "x*y"], **XYZ, valuation=2, degree_bound=2)
    assert basis.normal_form("y^2") == poly("-2x^2")
    for question in (basis.dimension, lambda: basis.contains("x^3")):
        with pytest.raises(tn.InputError, match="degree_bound"):
            question()


@pytest.mark.parametrize("name", ["katsura-5-h-p2-w1", "cyclic-5-a-p2-w0", "trap-3"])
def test_is_groebner_basis(name):
    case = CASES[name]
    assert tn.is_groebner_basis(case["basis"] + case["generators"], **options(case))
    assert not tn.is_groebner_basis(case["basis"][:-1] + case["generators"], **options(case))


@pytest.mark.parametrize("ideal, more, message", [
    (["x +* y"], {}, "position 4"),
    (["x", "x + w"], {}, "polynomial 2.*unknown variable 'w'"),
    (["x"], {"valuation": 6}, "6 is not prime"),
    (["x"], {"valuation": 2.0}, "must be a prime"),
    (["x"], {"weights": [1, 2]}, "3 variables but 2 weights"),
    (["x"], {"weights": [0.5, 0, 0]}, "not a rational"),
    (["x"], {"weights": 3}, "must be a list"),
    (["0.5*x"], {}, "floating-point"),
    ([{(1, 0, 0): 0.5}], {}, "floating-point"),
    (["x"], {"field": "RR"}, "floating-point"),
    (["x"], {"field": "HH"}, "Unknown field"),
    (["x"], {"field": "GF(7)"}, "only the trivial valuation"),
    (["x"], {"tiebreak": "revlex"}, "Unknown monomial order"),
    (["x"], {"convention": "maximum"}, "Unknown convention"),
    (["x"], {"algorithm": "magic"}, "Unknown algorithm"),
    (["x"], {"variables": ["x", "x"]}, "listed twice"),
    (["x"], {"variables": None}, "Name the variables"),
    (["x"], {"threads": 0}, "threads"),
    (["x"], {"timeout": -1}, "timeout"),
    (["x"], {"degree_bound": -1}, "degree_bound"),
    ([object()], {}, "not a polynomial"),
    (7, {}, "must be a list"),
])
def test_bad_input_names_its_cause(ideal, more, message):
    with pytest.raises(ValueError, match=message) as caught:
        tn.groebner_basis(ideal, **{**XYZ, "valuation": 2, **more})
    assert isinstance(caught.value, tn.InputError)


def test_rationals_need_a_valuation():
    with pytest.raises(tn.InputError, match="Give a prime.*or None"):
        tn.groebner_basis(["x"], **XYZ)


def test_sympy_in_and_out():
    x, y = sympy.symbols("x y", real=True)
    basis = tn.groebner_basis([sympy.Eq(2 * x, -3 * y), sympy.Poly(x ** 2 - 1, x)],
                              variables=[x, y], valuation=2)
    assert list(basis) == [y + 2 * x / 3, x ** 2 - 1]
    assert pickle.loads(pickle.dumps(basis)).normal_form(y ** 2) == sympy.Rational(4, 9)
    with pytest.raises(tn.InputError, match="floating-point"):
        tn.groebner_basis([0.5 * x], variables=[x], valuation=2)


def test_results_serve_as_input():
    basis = tn.groebner_basis(["2*x^2 + y^2", "x*y"], **XYZ, valuation=2)
    assert tn.groebner_basis(basis, valuation=2) == basis
    assert tn.groebner_basis(str(basis), **XYZ, valuation=2) == basis
    assert tn.groebner_basis((g.terms() for g in basis), **XYZ, valuation=2) == basis


def test_logs_reach_logging(caplog):
    with caplog.at_level(logging.DEBUG, "tropical_native"):
        tn.groebner_basis(["2*x^2 + y^2", "x*y"], **XYZ, valuation=2)
    assert {(r.name, r.levelname) for r in caplog.records} == {
        ("tropical_native", "INFO"), ("tropical_native", "DEBUG")}
    assert "2 generators in 3 variables over QQ" in caplog.text


def test_progress_and_timeout(capsys):
    generators, more = system("cyclic-8-a-p2-w0")
    reports = []
    for progress in (reports.append, None, True):
        with pytest.raises(TimeoutError, match="timeout of 0.3 s") as caught:
            tn.groebner_basis(generators, **more, timeout=0.3, progress=progress)
        assert isinstance(caught.value, tn.TimeoutError)
        assert ("###" in capsys.readouterr().err) == (progress is True)
    assert reports and all(isinstance(report, tn.Progress) for report in reports)


def test_the_package_needs_only_the_standard_library():
    assert python("""
        import sys
        import tropical_native as tn
        tn.groebner_basis("2x + y", variables="x y", valuation=2)[0].terms()
        print({"sage", "sympy", "numpy", "distributed"} & set(sys.modules))
        """) == "set()"


@pytest.mark.parametrize("field, text, expected", [
    ("GF(4)", "a*x + y", "x + (a + 1)*y"),
    ("GF(3^2, i^2 + 1)(s)", "s*x + i*y", "y + 2*i*s*x"),
    (f"GF({2 ** 89 - 1})(t)", "t*x + y/(1 + t)", "y + (t^2 + t)*x"),
    ("QQ(t)", "t*x + (2 + 2t)*y", "y + 1/2*t/(t + 1)*x"),
    ("QQ((t))", "(1 + O(t^2))*x + (t + t^5)*y", "x + (t + O(t^3))*y"),
])
def test_fields_as_text(field, text, expected):
    basis = tn.groebner_basis([text], **XYZ, field=field)
    assert str(pickle.loads(pickle.dumps(basis))[0]) == expected
    assert basis[0] == tn.Polynomial(expected, **XYZ, field=field)


def test_sympy_over_a_function_field():
    x, y, t = sympy.symbols("x y t")
    assert tn.groebner_basis([t * x + (1 + t) * y], variables=[x, y],
                             field="QQ(t)") == [y + x * t / (t + 1)]


def test_terms_of_each_polynomial_in_a_list():
    big = 3 ** 200
    expected = [{(1, 0, 0): 1, (0, 1, 0): Fraction(-big, 2 ** 64), (0, 0, 0): Fraction(7, big)},
                {}, {(0, 0, 5): -2 ** 64},
                {(0, 1, 0): Fraction(1, big), (0, 0, 1): Fraction(2, big)}]
    nothing = tn.groebner_basis("0", **XYZ, valuation=2)
    assert [nothing.normal_form(f).terms() for f in expected] == expected
    basis = tn.groebner_basis([f"x - {big}*z/7", f"y + z/{big}"], **XYZ, valuation=None)
    assert [g.terms() for g in basis] == [{(0, 1, 0): 1, (0, 0, 1): Fraction(1, big)},
                                          {(1, 0, 0): 1, (0, 0, 1): Fraction(-big, 7)}]
    assert basis[1].terms()[0, 0, 1] + 1 == Fraction(7 - big, 7)


@pytest.mark.parametrize("size", [1, 2 ** 63 - 1, 2 ** 63, 2 ** 64 - 1, 2 ** 64 + 1])
def test_coefficients_around_the_size_of_a_word(size):
    f, = tn.groebner_basis(f"x - {size}*y + z/{size} + {size}", variables="x, y, z", valuation=None)
    assert f.terms() == {(1, 0, 0): 1, (0, 1, 0): -size, (0, 0, 1): Fraction(1, size),
                         (0, 0, 0): size}
