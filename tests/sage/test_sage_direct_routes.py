"""Rational charts, linear spaces and large hypersurfaces, each against a route without them."""

import random
from math import comb

import pytest
from sage.all import QQ, Polyhedron

import ideals
import tropical_native as tn
import variety_judge


@pytest.mark.parametrize("name", ["grassmannian-2-6", "minors-3-4-4"])
def test_a_chart_spares_the_projections(name):
    stats = tn.tropical_variety(ideals.named(name), valuation=None,
                                symmetry=ideals.symmetries(name)).stats
    assert "a rational chart" in stats["check"] and stats["projections"] == 0


@pytest.mark.parametrize("equations", [2, 3])
def test_a_component_off_the_chart_is_found(equations):
    # The other component has the same dimension or a smaller one. It lies over a + 1 = 0, so the
    # chart of the first survives in the intersection, with a denominator that divides zero.
    a, b, c = ideals.variables(3)
    graph = [c * (a + 1) - 3 - a, b - a - 2]
    other = [a + 1, b - 8, c - 32][:equations]
    ring = a.parent()
    union = tn.tropical_variety(ring.ideal(graph).intersection(ring.ideal(other)), valuation=2)
    assert "projection degrees" in union.stats["check"]
    point = (0, 3, 5)
    assert point in union and not tn.in_tropical_variety(graph, point, valuation=2)


@pytest.mark.parametrize("seed", range(12))
def test_linear_spaces_with_parallel_and_special_columns(seed):
    rng, x, place = random.Random(seed), ideals.variables(5), [None, 2][seed % 2]
    ideal = [sum(rng.choice([0, 1, 1, -1, 2, 4]) * y for y in [*x, seed % 3 // 2]) + x[i]
             for i in range(rng.randint(2, 3))]
    variety_judge.check(ideal, place, tn.tropical_variety(ideal, valuation=place), rng)


def test_a_uniform_matroid_has_a_cone_for_each_small_subset():
    x = ideals.variables(11)
    space = tn.tropical_variety([sum((i + 1) ** k * y for i, y in enumerate(x)) for k in range(5)],
                                valuation=None)
    assert space.f_vector() == tuple(comb(11, k) for k in range(6))
    assert space.stats["route"] == "linear space" and space.stats["flips"] == 0


def test_a_large_hypersurface_is_dual_to_its_lower_hull():
    rng = random.Random(0)
    heights = {tuple(rng.randrange(9) for _ in range(3)): rng.randrange(40) for _ in range(200)}
    hull = Polyhedron([(*e, h) for e, h in heights.items()], rays=[(0, 0, 0, 1)])
    normals = [row.A() for row in hull.inequalities() if row.A()[3]]
    ring = ideals.variables(3)[0].parent()
    surface = tn.tropical_variety([ring({e: 2 ** h for e, h in heights.items()})], valuation=2)
    assert set(surface.vertices()) == {tuple(QQ(c) / n[3] for c in n[:3]) for n in normals}
    assert surface.f_vector()[2] == len(list(hull.bounded_edges())) and surface.is_balanced()


def test_the_faces_of_a_hyperplane_in_24_variables_are_refused_without_a_symmetry():
    hyperplane = [sum(ideals.variables(24))]
    with pytest.raises(tn.LimitError, match="Give a symmetry"):
        tn.tropical_variety(hyperplane, valuation=None, timeout=20).f_vector()
    group = [[1, 0, *range(2, 24)], [*range(1, 24), 0]]
    assert tn.tropical_variety(hyperplane, valuation=None, symmetry=group).f_vector() == tuple(
        comb(24, k) for k in range(23))
