"""What OSCAR, PHCpack, polymake and gfan store.

OSCAR's files are built here in the structure of those that its versions 1.3 and 1.8 wrote.
"""

import json
import pickle
import subprocess

import pytest
import sympy

import tropical_native as tn
from support import ROOT

RATIONALS = {"_type": "QQField"}
LINE = {"_type": "fan::PolyhedralComplex<Rational>", "LINEALITY_SPACE": [{"cols": 3}],
        "VERTICES": [["1", "3", "3"], ["0", "1", "0"], ["0", "0", "1"], ["0", "-1", "-2"]],
        "MAXIMAL_POLYTOPES": [[0, 1], [0, 2], [0, 3], {"cols": 4}]}
COMPLEX = {"name": "PolyhedralComplex", "params": RATIONALS}
INTEGERS = {"name": "Vector", "params": {"name": "ZZRingElem", "params": {"_type": "ZZRing"}}}


@pytest.fixture
def mrdi(tmp_path):
    def save(kind, data, **references):
        (tmp_path / "file.mrdi").write_text(json.dumps({
            "_ns": {"Oscar": ["https://github.com/oscar-system/Oscar.jl", "1.8.2"]}, "_type": kind,
            "data": data, "_refs": references}))
        return tmp_path / "file.mrdi"

    return save


def ring(kind, base, symbols, is_old):
    if is_old:
        return {"_type": kind, "data": {"base_ring": base, "symbols": symbols}}
    return {"_type": {"name": kind, "params": base}, "data": {"symbols": symbols}}


def named_tuple(**entries):
    return ({"name": "NamedTuple", "params": {
        "names": list(entries), "tuple_params": [kind for kind, _ in entries.values()]}},
        [data for _, data in entries.values()])


def test_an_embedded_curve(mrdi):
    old = {"polyhedral_complex": {"_type": COMPLEX, "data": LINE}, "is_embedded": "true"}
    for kind, data in [("TropicalCurve", old), ({"name": "TropicalCurve", "params": RATIONALS},
                                                {"polyhedral_complex": LINE})]:
        read = tn.read_complex(mrdi(kind, data))
        assert (read.vertices(), read.rays()) == (((3, 3),), ((-1, -2), (0, 1), (1, 0)))
    with pytest.raises(tn.InputError, match="abstract tropical curve"):
        tn.read_complex(mrdi("TropicalCurve", {"graph": {}, "is_embedded": "false"}))


@pytest.mark.parametrize("convention", ["min", "max"])
@pytest.mark.parametrize("is_old", [True, False])
def test_a_hypersurface(mrdi, convention, is_old):
    terms = [[["2", "0"], "0"], [["0", "1"], "-3//2"], [["0", "0"], "6"], [["5", "5"], "∞"]]
    semiring = {"_type": f"TropicalSemiring{{typeof({convention})}}"}
    polynomial = {"_type": {"name": "MPolyRingElem", "params": "R"}, "data": terms}
    stored = (("TropicalHypersurface", {"tropical_polynomial": polynomial}) if is_old
              else ({"name": "TropicalHypersurface", "params": "R"}, terms))
    path = mrdi(*stored, R=ring("MPolyRing", semiring, ["x", "y"], is_old))
    expected = tn.tropical_hypersurface({(2, 0): 0, (0, 1): "-3/2", (0, 0): 6},
                                        convention=convention)
    assert tn.read_complex(path) == expected and expected.vertices() == ((3, 7.5),)
    with pytest.raises(tn.InputError, match="other convention"):
        tn.read_complex(path, convention={"min": "max", "max": "min"}[convention])


def test_a_named_tuple_of_cells_and_multiplicities(mrdi):
    polyhedra = [{"_type": "polytope::Polytope<Rational>", "LINEALITY_SPACE": [{"cols": 3}],
                  "VERTICES": [LINE["VERTICES"][i] for i in cell]}
                 for cell in LINE["MAXIMAL_POLYTOPES"][:3]]
    vector = {"name": "Vector", "params": {"name": "Polyhedron", "params": RATIONALS}}
    expected = tn.tropical_hypersurface({(2, 0): 0, (0, 1): 3, (0, 0): 6})
    for cells in [(COMPLEX, LINE), (vector, polyhedra)]:
        assert tn.read_complex(mrdi(*named_tuple(
            genus=("Base.Int", "0"), multiplicities=(INTEGERS, ["1", "2", "1"]),
            cells=cells))) == expected
        with pytest.raises(tn.InputError, match="3 (rows|cells)"):
            tn.read_complex(mrdi(*named_tuple(cells=cells, weights=(INTEGERS, ["1", "2"]))))
    with pytest.raises(tn.InputError, match="the entries a, b. Save one complex"):
        tn.read_complex(mrdi(*named_tuple(a=(COMPLEX, LINE), b=(COMPLEX, LINE))))


@pytest.mark.parametrize("is_old", [True, False])
@pytest.mark.parametrize("field, coefficient, text", [
    ("QQ", "-3//4", "-3/4"), ("GF(7)", "6", "6"), ("GF(4,a^2+a+1)", [["1", "1"]], "a"),
    ("QQ[b]/(b^2+3/4)", [["0", "2"], ["1", "1//2"]], "2 + b/2"),
    ("QQ(t)", [[["1", "-1"]], [["0", "1"], ["2", "1"]]], "-t/(1 + t^2)")])
def test_an_ideal(mrdi, is_old, field, coefficient, text):
    def extension(kind, modulus, **more):
        if is_old:
            polynomial = {"_type": {"name": "PolyRingElem", "params": "P"}, "data": modulus}
            return {"_type": kind, "data": {"def_pol": polynomial, **more}}
        return {"_type": {"name": kind, "params": "P"},
                "data": {"def_pol": modulus, **more} if more else modulus}

    prime = "FqField" if is_old else {"name": "FiniteField", "_instance": "FqField"}
    base = {"QQ": RATIONALS, "GF(7)": {"_type": prime, "data": "7"},
            "GF(4,a^2+a+1)": extension("FqField", [["0", "1"], ["1", "1"], ["2", "1"]]),
            "QQ[b]/(b^2+3/4)": extension("AbsSimpleNumField", [["0", "3//4"], ["2", "1"]], var="b"),
            "QQ(t)": ring("RationalFunctionField", RATIONALS, "t", is_old)}[field]
    ground = {"_type": prime, "data": "2"} if field.startswith("GF") else RATIONALS
    path = mrdi({"name": "MPolyIdeal", "params": "R"},
                [[[["2", "0"], coefficient], [["0", "1"], coefficient]], []],
                R=ring("MPolyRing", "K", ["y", "x[1, 2]"], is_old), K=base,
                P=ring("PolyRing", ground, ["x"], is_old))
    read = tn.read(path)
    assert (read.field, read.variables) == (field, ("y", "x[1, 2]"))
    assert read == [tn.Polynomial(f, variables=read.variables, field=field)
                    for f in (f"({text})*(y^2 + x[1, 2])", "0")]
    with pytest.raises(tn.InputError, match="Call read "):
        tn.read_complex(path)


@pytest.mark.parametrize("base, term, message", [
    ({"_type": "Nemo.zzModRing", "data": "6"}, [["1"], "1"], "neither 0 nor a prime"),
    ({"_type": "QQBarField"}, [["1"], {}], "QQBarField that is not supported"),
    ("R", [["1"], "1"], "not supported"), ("S", [["1"], "1"], "does not hold"),
    (RATIONALS, [["1", "2"], "1"], "2 exponents for 1"), (RATIONALS, [["1"]], "two parts"),
    (RATIONALS, [["1"], "1) + (x"], "where a rational number should stand")])
def test_an_ideal_that_is_not_understood(mrdi, base, term, message):
    with pytest.raises(tn.InputError, match=message):
        tn.read(mrdi({"name": "MPolyIdeal", "params": "R"}, [[term]],
                     R=ring("MPolyRing", base, ["x"], is_old=False)))


def test_a_local_cycle_is_refused(tmp_path):
    cycle = json.loads((ROOT / "tests" / "complexes" / "polymake-cycle.json").read_text())
    (tmp_path / "whole").write_text(json.dumps({**cycle, "LOCAL_RESTRICTION": [{"cols": 0}]}))
    (tmp_path / "local").write_text(json.dumps({**cycle, "LOCAL_RESTRICTION": [[3], {"cols": 4}]}))
    assert tn.read_complex(tmp_path / "whole").f_vector() == (1, 3)
    with pytest.raises(tn.InputError, match="LOCAL_RESTRICTION"):
        tn.read_complex(tmp_path / "local")


def test_gfans_other_files_name_the_option_that_gives_a_fan(tmp_path):
    def read(*command):
        (tmp_path / "file").write_bytes(subprocess.run(
            ["gfan", *command], input=b"Q[x,y,z]{x+y+z}", capture_output=True, check=True).stdout)
        return tn.read_complex(tmp_path / "file")

    with pytest.raises(tn.InputError, match="without --xml"):
        read("_tropicalhypersurface", "--xml")
    with pytest.raises(tn.InputError, match="with --asfan"):
        read("_groebnercone")
    assert read("_groebnercone", "--asfan").f_vector() == (1, 2, 1)


@pytest.mark.parametrize("text, field", [
    ("2\n 1.5E-01*x*y + x - .5*y + 1;\n x**2 + 2.5*y**3 + 1.0;\nTITLE : one", "RR"),
    ("2\n (0.3 + 1.2*i)*x*y + x + I*y + 1;\n (x + i)*(x - i) + y^3;", "CC"),
    ("0.1*x*y + x + y + 1\nx^2 + y^3 + 1e-3 + 0.25*x^9 - x^9/4", "RR")])
def test_floating_point_systems_serve_for_their_terms(tmp_path, text, field):
    (tmp_path / "system").write_text(text)
    system = pickle.loads(pickle.dumps(tn.read(tmp_path / "system")))
    assert (system.field, system.variables, tn.mixed_volume(system)) == (field, ("x", "y"), 5)
    assert tn.tropical_prevariety(system, valuation=None) == tn.tropical_prevariety(
        "x*y + x + y + 1, x^2 + y^3 + 1", variables="x, y", valuation=None)
    for call in (tn.groebner_basis, tn.tropical_variety, tn.tropical_prevariety, tn.solve):
        for ideal in (system, list(system)):
            with pytest.raises(tn.InputError, match="floating-point.*mixed_volume takes them"):
                call(ideal, valuation=2)
    with pytest.raises(tn.InputError, match="floating-point"):
        tn.generic_root_count(system, parameters=[])
    with pytest.raises(tn.InputError, match="floating-point|imaginary unit"):
        tn.read(tmp_path / "system", field="QQ")


def test_a_mixed_volume_of_text_mappings_and_sympy():
    x, y, a = sympy.symbols("x y a")
    for polynomials, more in [
            ("0.5*x*y + x + y + 1, x^2 + y^3 + 1", {}),
            ("a*x*y + x + y + a, x^2 + a*y^3 + 1", {"parameters": "a"}),
            ([{(1, 1): 0.5, (1, 0): 1j, (0, 1): 1, (0, 0): 1, (9, 9): 0.0},
              {(2, 0): 1, (0, 3): 1, (0, 0): 1}], {}),
            ([0.5 * x * y + sympy.sqrt(2) * x + y / a + sympy.I,
              sympy.Eq(x, (a + y ** 3) / x)], {})]:
        assert tn.mixed_volume(polynomials, variables="x, y", **more) == 5
    with pytest.raises(tn.InputError, match="not a polynomial"):
        tn.mixed_volume([sympy.sin(x) + 0.5], variables="x")
