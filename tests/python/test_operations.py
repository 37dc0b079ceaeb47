"""Operations answer the question that was asked, or say what they assumed."""

import os
import pickle
import time
from fractions import Fraction

import pytest

import tropical_native as tn

NODAL = {"variables": "x, y", "valuation": 3}
pytestmark = pytest.mark.filterwarnings("error")


def line(text="x + y + 1", **more):
    return tn.tropical_variety(text, variables="x, y", valuation=2, **more)


def test_an_image_of_lower_dimension_is_empty_with_a_warning():
    curve = tn.tropical_variety("x + y + z", variables="x, y, z", valuation=2)
    with pytest.warns(RuntimeWarning, match="lowers the dimension") as caught:
        assert curve.image([[1, 0, -1], [0, 1, -1]]).dimension() == -1
    assert caught[0].filename == __file__
    assert line().image([[1, 0]]).dimension() == 1


def test_a_missing_multiplicity_is_not_assumed_in_silence():
    variety, prevariety = (call("y^2 - x^3 - x^2 - 486", **NODAL)
                           for call in (tn.tropical_variety, tn.tropical_prevariety))
    assert variety.is_equivalent(prevariety) and prevariety.is_equivalent(variety)
    assert not prevariety.is_equivalent(tn.tropical_variety("y^2 - x^3 - x^2 - 9", **NODAL))
    ones = tn.polyhedral_complex(prevariety)
    assert not ones.is_equivalent(variety) and tn.polyhedral_complex(variety) == variety
    with pytest.warns(RuntimeWarning, match="has none, so each cell is taken to have 1"):
        assert not prevariety.is_balanced()
    with pytest.raises(tn.InputError, match="has no multiplicities"):
        tn.stable_intersection(prevariety, variety)
    bare = tn.tropical_prevariety("x + y + 1", **NODAL)
    for call in (lambda: tn.stable_intersection(bare, variety), lambda: bare.image([[1, 2]])):
        with pytest.warns(RuntimeWarning, match="needs multiplicities"):
            call()


@pytest.mark.parametrize("text, cone", [("x + y + 1", False), ("x + y + 4", True)])
def test_a_gfan_file_is_not_taken_for_its_reflection(tmp_path, text, cone):
    line(text).write(tmp_path / "line", "gfan")
    other, read = line("x + 2y + 8"), tn.read_complex(tmp_path / "line", cone=cone)
    for call in (tn.stable_intersection, tn.Complex.intersection):
        with pytest.raises(tn.InputError, match='convention="min"'):
            call(read, other)
    with pytest.warns(RuntimeWarning, match="convention"):
        assert not read.is_equivalent(line(text))
    for convention in ("min", "max"):
        read = tn.read_complex(tmp_path / "line", cone=cone, convention=convention)
        points = tn.stable_intersection(read, line("x + 2y + 8", convention=convention))
        assert [cell.multiplicity() for cell in points.maximal_cells()] == [1]


def test_cells_keep_their_convention():
    cells, options = line(convention="max").maximal_cells(), {"variables": "x, y", "valuation": 2}
    for within in (cells[0], list(cells), tuple(cells[:2]), cells, tn.polyhedral_complex(cells)):
        with pytest.raises(tn.InputError, match="other convention"):
            tn.tropical_prevariety("x + y + 1", within=within, **options)
        assert tn.tropical_prevariety("x + y + 1", within=within, convention="max",
                                      **options).dimension() == 1
    with pytest.raises(tn.InputError, match="min convention and others have max"):
        tn.polyhedral_complex([cells[0], line().maximal_cells()[0]])


def test_a_result_is_as_sure_as_its_operands():
    options = {"variables": "x, y, z", "valuation": 2}
    unproved, proved = (tn.tropical_variety("x*z - y^2, y - x^2 - x, z - x*y - y", proof=proof,
                                            **options) for proof in (False, True))
    plane, point = tn.tropical_variety("x + y + z + 1", **options), proved.vertices()[0]
    assert plane.stats["proved"] and not unproved.stats["proved"]
    for derive in (lambda T: T.star(point), plane.intersection, lambda T: T.intersection(plane),
                   lambda T: tn.stable_intersection(plane, T).intersection(plane),
                   lambda T: pickle.loads(pickle.dumps(T)).image([[1, 0, 0], [0, 1, 0]]),
                   lambda T: tn.tropical_prevariety("x + y", within=T.orbits()[0][0], **options),
                   tn.polyhedral_complex):
        assert derive(proved).stats["proved"] is True
        assert derive(unproved).stats["proved"] is False
        assert derive(unproved).stats["check"].count(unproved.stats["check"]) == 1


def test_huge_numbers_pass_in_and_out():
    huge = 2 ** (3 * 10 ** 7)
    assert line().contains([huge, 0]) and not line().contains([-huge, 0])
    with pytest.raises(tn.LimitError, match="32000000 bits"):
        line().contains([huge * huge, 0])
    far = Fraction(-10 ** 5000 - 1, 3)
    moved = tn.tropical_hypersurface({(0, 0): far, (1, 0): 0, (0, 1): 0})
    assert moved.vertices() == ((far, far),) and moved.maximal_cells()[0].polyhedron().contains(
        [far, far])
    f, = tn.groebner_basis([{(1,): 1, (0,): -7 ** 9999}], variables="x", field="GF(5)")
    assert f.terms()[0, ] == -7 ** 9999 % 5


def test_errors_name_a_call_that_works(tmp_path):
    for text in ("x + t*y", "x + 2t2y"):
        with pytest.raises(tn.InputError, match=r'field="QQ\(t\)"'):
            tn.tropical_variety(text, variables="x, y")
        assert tn.tropical_variety(text, variables="x, y", field="QQ(t)").dimension() == 1
    for call in (lambda: tn.tropical_prevariety([line(), line()], valuation=2),
                 lambda: tn.tropical_variety(line(), valuation=2), lambda: tn.mixed_volume(line()),
                 lambda: tn.groebner_basis("x", variables="x", valuation=2).contains(line())):
        with pytest.raises(tn.InputError, match=r"A complex stands.*T.intersection\(S\)"):
            call()


def test_a_timeout_in_the_check_of_a_file_names_the_way_around_it(tmp_path):
    path = [([(i, i * i), (i + 1, (i + 1) ** 2)], []) for i in range(6000)]
    tn.polyhedral_complex(path, check=False).write(tmp_path / "path", "polymake")

    def wait(state):
        if state.phase == "common faces":
            time.sleep(max(0, 2 - state.seconds))

    with pytest.raises(tn.TimeoutError, match="'common faces'.*check=False"):
        tn.read_complex(tmp_path / "path", timeout=2, progress=wait)
    assert tn.read_complex(tmp_path / "path", check=False).f_vector() == (6001, 6000)


@pytest.mark.filterwarnings("ignore:.*multi-threaded")
def test_an_intermediate_result_stays_in_the_engine_until_it_is_looked_at():
    star = line().star([0, 0])
    image, forked = star.image([[1, 2]]), star.intersection(star)
    assert [cell.multiplicity() for cell in image.maximal_cells()] == [3]
    assert star.stats["proved"] and star._native._orbits is None
    if (child := os.fork()) == 0:
        os._exit(0 if forked.f_vector() == (1, 3) and forked.is_equivalent(star) else 1)
    assert os.waitpid(child, 0)[1] == 0
