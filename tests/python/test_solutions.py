"""Solutions outside Sage."""

import math
import pickle
from fractions import Fraction

import pytest

import tropical_native as tn
from support import ROOT


@pytest.mark.parametrize("text, field, valuation", [
    ("x^4 + 2x^2 + 4", "QQ", 2), ("x^3 - x - 1/t", "GF(3)(t)", "t"), ("x^2 - 3t", "QQ(t)", "t"),
    ("x^2 - a", "QQ[a]/(a^2 + 1)", "(5, a + 2)"), ("x^2 - a", "QQ[a]/(a^2 - 2)", 2),
    ("x^2 - u", "QQ(u)", "t"), ("x^2 - (2 + O(7^9))", "Qp(7)", 7), ("x^2 - t", "GF(2)(t)", "t")])
def test_values_read_back_and_pickle(text, field, valuation):
    found = tn.solve(text, variables="x", field=field, valuation=valuation, extensions=True)
    assert sum(s.degree * s.multiplicity for s in found) == int(text[2])
    for s in found:
        for value in (s["x"], *s.moduli):
            assert tn.Polynomial(str(value), variables=value.variables, field=value.field) == value
        copy = pickle.loads(pickle.dumps(s))
        assert (copy, copy.valuations, copy.field) == (s, s.valuations, s.field)


def test_a_stored_solution_opens():
    s = pickle.loads((ROOT / "tests" / "stored" / "solution-2.pickle").read_bytes())
    assert (str(s["x"]), s.valuations, s.multiplicity) == ("25 + O(7^2)", (0, math.inf), 2)


def test_the_max_convention_negates_valuations_and_points():
    options = {"variables": "x, y", "valuation": 3, "convention": "max"}
    assert [s.valuations for s in tn.solve("x - 9, y^2 - y/3", **options)] == [
        (-2, -math.inf), (-2, 1)]
    s, = tn.solve("x^2 - 3, y - 9", point=[Fraction(-1, 2), -2], extensions=True, **options)
    assert s.field == "Qp(3)[pi]/(pi^2 - 3)"


def test_a_long_call_stops_at_its_timeout():
    with pytest.raises(tn.TimeoutError):
        tn.solve("x^30 - 3x - 3", variables="x", valuation=3, digits=10 ** 6, extensions=True,
                 timeout=0.2)


def test_every_moment_of_a_long_call_has_a_phase():
    names, phases = [f"x{i}" for i in range(10)], set()
    ideal = [f"{names[i]}^2 + 1 - {names[i - 1]} - {names[i - 9]}" for i in range(10)]
    with pytest.raises(tn.TimeoutError, match="in the phase"):
        tn.solve(ideal, variables=names, valuation=2, timeout=1,
                 progress=lambda state: phases.add(state.phase))
    assert phases and "other" not in phases
