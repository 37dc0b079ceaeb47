"""What earlier releases offered and stored keeps working."""

import inspect
import pickle
from fractions import Fraction

import pytest

import tropical_native as tn
from support import ROOT

STORED = ROOT / "tests" / "stored"


def public_names():
    """Each public name, member and parameter, as name, name.member and name(parameter)."""
    found = {name: getattr(tn, name) for name in tn.__all__}
    found |= {f"{name}.{member}": value for name, owner in found.items() if inspect.isclass(owner)
              for base in owner.__mro__[::-1] if base.__module__.startswith(tn.__name__)
              for member, value in vars(base).items() if member[0] != "_"}
    return {*found, *(f"{name}({parameter})" for name, value in found.items()
                      if inspect.isfunction(value)
                      for parameter in inspect.signature(value).parameters if parameter != "self")}


def test_no_public_name_is_lost():
    released = (ROOT / "tests" / "python" / "released-names.txt").read_text().split()
    assert set(released) <= public_names()


@pytest.mark.parametrize("version", range(1, tn._storage.FORMAT + 1))
def test_every_stored_format_opens(version):
    stored = pickle.loads((STORED / f"format-{version}.pickle").read_bytes())
    basis = stored["basis"]
    assert str(basis) == "[y + 2/3*x, x^2 + 1/4]" and basis.stats["proved"]
    assert basis.normal_form("y^2") == Fraction(-1, 9)
    assert str(basis.change_order(weights=[0, 2])) == "[x + 3/2*y, y^2 + 1/9]"
    assert stored["polynomial"].terms() == {(0, 1): 1, (1, 0): Fraction(2, 3)}
    assert str(stored["lex"]) == "[y^2 + 1/9, x + 3/2*y]" and stored["lex"].degree() == 2
    assert stored["inexact"].precision()[0][0, 1] == 8
    assert stored["weyl"].contains("dx*x") and not stored["weyl"].contains("x*dx")
    assert str(stored["functions"]) == "[y + a*t*x]"
    assert str(stored["sympy"][0]) == "2*x + y"
    assert (0, 0) in stored["cell"] and stored["generic"].trials == 3
    assert stored["sweep"] == [basis]


def test_what_format_2_added_opens():
    stored = pickle.loads((STORED / "format-2.pickle").read_bytes())
    assert stored["laurent"].is_laurent and str(stored["laurent"]) == "[x*y + 1]"
    assert stored["cells"].f_vector() == (1, 3) and stored["cells"].contains([3, 9])


def test_what_format_3_added_opens():
    stored = pickle.loads((STORED / "format-3.pickle").read_bytes())
    assert [(str(s["t"]), s.valuations) for s in stored["place"]] == [("1/s", (-1,))] * 2
    assert [cell.rays() for cell in stored["part"].stats["undecided"]] == [((0, 1),)]


def test_the_common_keywords_are_in_every_signature():
    for name in tn.__all__:
        parameters = [*inspect.signature(getattr(tn, name)).parameters] if name.islower() else []
        if parameters[:1] in (["ideal"], ["polynomials"], ["operators"]):
            assert {"variables", "timeout", "threads", "progress"} <= set(parameters), name
    assert "valuation" in inspect.signature(tn.tropical_variety).parameters


def test_a_newer_format_is_refused():
    restore, (version, *state) = tn.Polynomial("x", variables="x").__reduce__()
    with pytest.raises(tn.InputError, match="Upgrade"):
        restore(version + 1, *state)
