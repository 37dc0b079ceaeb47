"""tropicalize, against the walk through Gröbner cells and against known answers."""

import pytest
from sage.all import GF, QQ, ZZ, PolynomialRing, QuadraticField

import few_terms
import ideals
import tropical_native as tn
from support import ROOT

T = QQ["t"].gen()


def cancelling(u, a=1):
    """A space curve on which the first digits of two equations cancel over whole cells."""
    x, y, z = PolynomialRing(u.parent().fraction_field(), "x,y,z").gens()
    f = x * y + x + y * z + z ** 2 + a
    return [f, (x + y + 1) * (f + u * (x * z - y ** 2 + x)) + u ** 3 * z]


def repaired(found):
    return "projections" in found.stats["route"] or "initial forms" in found.stats["route"]


@pytest.mark.parametrize("u, valuation", [
    (ZZ(2), 2), (T, "t"), (GF(2)["t"].gen(), "t"), (1 + QuadraticField(-1).gen(), 2)], ids=str)
@pytest.mark.parametrize("convention", ["min", "max"])
def test_spare_generators_give_the_coarsest_cells_of_the_walk(u, valuation, convention):
    f, g = cancelling(u)
    ideal, options = [f, g, f ** 2 + g], {"valuation": valuation, "convention": convention}
    found = tn.tropicalize(ideal, **options)
    assert found.stats["route"] == "projections" and found.stats["projections"] > 0
    assert not found.stats["proved"] and "random" in found.stats["check"]
    assert found == tn.tropical_variety(ideal, **options).coarsened()


def test_a_proof_gives_the_same_curve():
    f, g = cancelling(ZZ(2))
    proved = tn.tropicalize([f, g, f * g], valuation=2, proof=True)
    assert proved.stats["proved"] and proved == tn.tropicalize([f, g, f * g], valuation=2)


def test_medium_ideals_balance_and_do_not_depend_on_the_threads():
    routes = []
    for seed in range(24):
        ideal, valuation = few_terms.medium(seed)
        found = tn.tropicalize(ideal, valuation=valuation, threads=1)
        assert found.is_balanced() and found == tn.tropicalize(ideal, valuation=valuation), seed
        routes.append(repaired(found))
        for cell in found.maximal_cells()[:1]:
            assert tn.in_tropical_variety(ideal, cell.interior_point(), valuation=valuation), seed
    assert sum(routes) >= 8


def test_two_quintics_meet_in_the_curve_of_their_resultants():
    found = tn.tropicalize(ideals.named("smooth-4-5.5"), valuation=2)
    assert (found.f_vector(), found.genus()) == ((187, 337), 60)


def test_a_part_of_a_union_may_need_projections():
    for seed in (107, 139, 302):
        ideal, valuation = few_terms.small(seed)
        found = tn.tropicalize(ideal, valuation=valuation)
        assert found.stats["route"].startswith("union")
        assert tn.polyhedral_complex(found.maximal_cells()) == found


def test_points_whose_series_grow_long_are_interpolated():
    ideal, valuation = few_terms.small(340)
    stats = {}
    found = tn.tropical_points(ideal, valuation=valuation, stats=stats)
    assert "eliminants" in stats["phases"] and not stats["proved"]
    # Singular counts 18 solutions in the torus.
    assert sum(found.values()) == 18
    assert all(w in tn.tropical_prevariety(ideal, valuation=valuation) for w in found)


def test_a_curve_keeps_its_symmetry():
    x, y, z = QQ["x,y,z"].gens()
    f, g = x ** 2 + y ** 2 + z ** 2 + x + y + z + 2, x * y * z + x ** 3 + y ** 3 + z ** 3 + 1
    found = tn.tropicalize([f, g, f * g], valuation=2, symmetry=[[y, z, x], [y, x, z]])
    assert repaired(found) and len(found.orbits()) < len(found.maximal_cells())
    assert found == tn.tropical_variety([f, g], valuation=2).coarsened()


def test_a_checkpoint_of_the_walk_still_resumes(tmp_path):
    f, g = cancelling(ZZ(2))
    options = {"valuation": 2, "structure": "coarse", "checkpoint": tmp_path / "curve"}
    options["checkpoint"].write_bytes((ROOT / "tests/stored/checkpoint-1-coarse.txt").read_bytes())
    resumed = tn.tropical_variety([f, g, f * g], **options)
    assert resumed.stats["route"] == "traversal"
    options["checkpoint"] = tmp_path / "new"
    for _ in range(2):
        found = tn.tropical_variety([f, g, f * g], **options)
        assert repaired(found) and found == resumed
    with pytest.raises(tn.InputError, match="another"):
        tn.tropical_variety([f, g + 2, f * g], **options)


def test_the_options_of_long_searches_name_the_other_function():
    with pytest.raises(tn.InputError, match="tropical_variety"):
        tn.tropicalize(cancelling(ZZ(2)), valuation=2, structure="groebner")
