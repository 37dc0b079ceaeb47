"""What people who live in Sage type, and expect to see."""

import re
import subprocess

import pytest
from sage.all import (GF, QQ, ZZ, AffineSpace, Curve, EllipticCurve, FunctionField, IntegerVectors,
                      LaurentPolynomialRing, MatrixSpace, Partitions, PolynomialRing, Primes,
                      ProjectiveSpace, latex, var)

import tropical_native as tn
from support import ROOT, python

R = PolynomialRing(QQ, "x, y")
x, y = R.gens()


def test_the_first_example_of_the_readme_prints_only_its_answers(tmp_path):
    example = re.search(r"^```sage\n(.*?)^```", (ROOT / "README.md").read_text(), re.S | re.M)[1]
    script, answers = [], ""
    for line in example.splitlines():
        if line.startswith("sage: "):
            script += line[6:].split("; ")
        else:
            script[-1] = f"print({script[-1]})"
            answers += line + "\n"
    (tmp_path / "first.sage").write_text("\n".join(script) + "\n")
    done = subprocess.run(["sage", "first.sage"], cwd=tmp_path, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == (answers, "")


@pytest.mark.parametrize("call, kind", [
    ("plot", "Graphics"), ("graph", "Graph"), ("to_sage", "PolyhedralComplex")])
def test_sage_need_not_be_imported_first(call, kind):
    assert python(f"""
        import tropical_native as tn
        line = tn.tropical_variety("x + y + 2", variables="x, y", valuation=2)
        print(type(line.{call}()).__name__)""") == kind


def test_a_scheme_stands_for_its_defining_ideal():
    plane = AffineSpace(R)
    for scheme in (Curve(x + y + 8), plane.subscheme([x + y + 8])):
        assert tn.tropical_variety(scheme, valuation=2).vertices() == ((3, 3),)
    assert tn.tropical_points(plane.subscheme([x - 2, y - 4]), valuation=2) == {(1, 2): 1}
    assert str(tn.initial_ideal(Curve(x + y + 8), valuation=2).gens()) == "[x + y]"
    cubic, = tn.groebner_basis(EllipticCurve([0, 2]), valuation=2)
    a, b, c = cubic.parent().gens()
    assert cubic == a ** 3 - b ** 2 * c + 2 * c ** 3
    assert tn.tropical_variety(ProjectiveSpace(QQ, 2), valuation=2).dimension() == 3
    with pytest.raises(tn.InputError, match="No ideal defines"):
        tn.tropical_variety(plane.subscheme([x]).complement(), valuation=2)


@pytest.mark.parametrize("parent", [QQ ** 2, GF(2) ** 200, MatrixSpace(ZZ, 2), Primes(),
                                    Partitions(), Partitions(200), ZZ], ids=str)
def test_an_endless_parent_is_refused_wherever_a_list_belongs(parent):
    for call in (lambda: tn.tropical_variety(parent, valuation=2),
                 lambda: tn.tropical_variety([x + y], valuation=2, symmetry=parent),
                 lambda: tn.groebner_basis([x], valuation=2, weights=parent),
                 lambda: tn.groebner_basis([x], valuation=2, tiebreak=parent),
                 lambda: tn.groebner_bases([x], parent, valuation=2),
                 lambda: tn.in_tropical_variety([x], parent, valuation=2)):
        with pytest.raises(tn.InputError, match="must be a list|is a ring"):
            call()


def test_a_short_enumerated_set_is_a_list():
    assert len(tn.groebner_bases([x + y], IntegerVectors(3, 2), valuation=2)) == 4


def test_the_places_of_a_function_field():
    functions = FunctionField(GF(5), "t")
    t, u = functions.gen(), functions["u"].gen()
    ideal = functions.maximal_order().ideal(t)
    for place in (ideal, ideal.place(), t.zeros()[0]):
        assert tn.tropical_points([u - t ** 3], valuation=place) == {(3,): 1}
    for place, order in ((t.poles()[0], -3), ((t + 1).zeros()[0], 0)):
        assert tn.tropical_points([u - t ** 3], valuation=place) == {(order,): 1}


def test_a_symmetry_as_images_or_as_a_map():
    for symmetry in ([[-y, -x]], [[y, x]], [R.hom([-y, -x])], R.hom([-y, -x]), [{x: -y, y: -x}]):
        line = tn.tropical_variety([x - y + 2], valuation=2, symmetry=symmetry)
        assert sorted(size for _, size in line.orbits()) == [1, 2]
    u, v = var("u, v")
    assert len(tn.tropical_variety([u - v + 2], valuation=2, symmetry=[[-v, -u]]).orbits()) == 2
    a, b = PolynomialRing(GF(7), "a, b").gens()
    assert len(tn.tropical_variety([a - b + 2], symmetry=[[-b, -a]]).orbits()) == 2


def test_equal_laurent_ideals_have_equal_complexes():
    a, b, c = LaurentPolynomialRing(QQ, "a, b, c").gens()
    for function, f in ((tn.tropical_variety, a + b + c + 1), (tn.groebner_complex, a + b + c),
                        (tn.groebner_polyhedron, a + 2 * b + 4 * c)):
        assert function([f * (a + b - c), f * (b - c)], valuation=2) == function([f], valuation=2)


def test_a_complex_has_latex_and_shows_itself(monkeypatch):
    line = tn.tropical_variety([x + y + 2], valuation=2, convention=max)
    assert line.vertices() == ((-1, -1),)
    assert r"\mathbb{R}^{2}" in latex(line) and "f = (1, 3)" in latex(line)
    shown = []
    monkeypatch.setattr(type(line.plot()), "show", lambda _, **options: shown.append(options))
    line.show(figsize=3)
    assert shown == [{"figsize": 3}]
