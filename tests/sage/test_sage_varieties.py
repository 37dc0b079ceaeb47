"""Whole varieties and Gröbner complexes: known answers, a judge, gfan and Sage's polyhedra."""

import itertools
import random
import re
import subprocess

import pytest
from sage.all import (GF, QQ, LaurentPolynomialRing, PermutationGroup, Polyhedron,
                      PolynomialRing, Qp, SymmetricGroup, dumps, loads, prod)

import ideals
import tropical_native as tn
import variety_judge
from tropical_native._native.complexes import dual_cone


def moves(name):
    """Without their signs, which must be found."""
    return [images for images, _ in ideals.symmetries(name)]


# The f-vectors are gfan's or Singular's; that of Gr(3,7) is from Herrmann, Jensen, Joswig and
# Sturmfels.
@pytest.mark.parametrize("name, place, symmetry, f_vector, multiplicities", [
    ("commuting-2", None, None, (1, 4, 6), {1}),
    ("hankel-3-4-4", None, None, (1, 16, 28), {1, 2}),
    ("hankel-3-4-4", None, lambda _: [[6, 5, 4, 3, 2, 1, 0]], (1, 16, 28), {1, 2}),
    ("symmetric-3-4", None, None, (1, 20, 75, 75), {1}),
    ("minors-3-3-5", None, None, (1, 45, 315, 930, 1260, 630), {1}),
    ("minors-3-3-5", None, moves, (1, 45, 315, 930, 1260, 630), {1}),
    ("minors-3-4-5", None, moves, (1, 140, 1580, 7440, 17520, 20400, 9180), {1}),
    ("grassmannian-2-5", None, None, (1, 10, 15), {1}),
    ("grassmannian-2-5", 2, moves, (1, 10, 15), {1}),
    ("grassmannian-2-6", 2, None, (1, 25, 105, 105), {1}),
    ("grassmannian-2-6", None, moves, (1, 25, 105, 105), {1}),
    ("grassmannian-2-7", None, moves, (1, 56, 490, 1260, 945), {1}),
    ("grassmannian-2-8", None, moves, (1, 119, 1918, 9450, 17325, 10395), {1}),
    ("grassmannian-3-6", None, moves, (1, 65, 550, 1395, 1035), {1}),
    ("grassmannian-3-7", None, moves, (1, 721, 16800, 124180, 386155, 522585, 252000), {1}),
    ("forms-3-4", 2, None, (4, 9), {1, 2, 4}),
    ("forms-4-2.2", 2, None, (11, 19), {1, 2, 3}),
])
def test_known_varieties(name, place, symmetry, f_vector, multiplicities):
    ideal = ideals.named(name)
    variety = tn.tropical_variety(ideal, valuation=place, symmetry=symmetry and symmetry(name))
    assert variety.f_vector() == f_vector and variety.is_pure()
    assert {cell.multiplicity() for cell, _ in variety.orbits()} == multiplicities
    assert sum(size for _, size in variety.orbits()) == len(variety.maximal_cells())
    assert (len(variety.orbits()) < f_vector[-1]) == (symmetry is not None)


@pytest.mark.parametrize("name, place, symmetry, count", [
    ("grassmannian-2-5", None, None, 132), ("minors-3-3-5", None, moves, 3240),
    ("linear-2-5", 2, None, 10), ("linear-4-9", 2, None, 126)])
def test_known_complexes(name, place, symmetry, count):
    whole = tn.groebner_complex(ideals.named(name), valuation=place,
                                symmetry=symmetry and symmetry(name))
    assert len(whole.maximal_cells()) == count and whole.dimension() == whole.ambient_dimension()


def random_form(rng, x, unit, degree, terms, homogeneous):
    def monomial():
        return prod(rng.choice(x) for _ in range(degree if homogeneous else rng.randint(0, degree)))

    return x[0].parent()(sum(rng.choice([1, -1, 5, 7]) * unit ** rng.randrange(3) * monomial()
                             for _ in range(terms))) or x[0]


@pytest.mark.parametrize("seed", range(48))
def test_random_ideals_of_every_kind(seed):
    rng, place = random.Random(seed), [None, 2, 3, "t"][seed % 4]
    field = QQ["t"].fraction_field() if place == "t" else QQ
    x, homogeneous = ideals.variables(3, field), rng.random() < 0.25
    unit = field.gen() if place == "t" else field(place or 2)

    def some(count, degree, terms=5):
        return [random_form(rng, x, unit, degree, terms, homogeneous) for _ in range(count)]

    ideal = [
        lambda: some(2, 2),
        lambda: some(rng.choice([1, 3]), 2),
        lambda: [a * b for a, b in itertools.product(some(2, 1), some(2, 1))],
        lambda: [a * b for a, b in itertools.product(some(1, 1, 3), some(2, 1))],
        lambda: [some(1, 1)[0] ** 2, *some(1, 2, 3)],
        lambda: [f * rng.choice(x) for f in some(2, 1)],
    ][seed // 4 % 6]()
    variety_judge.check(ideal, place, tn.tropical_variety(ideal, valuation=place), rng)


def test_a_quadric_and_a_cubic_in_space():
    # Singular counts 12 vertices and 20 edges: it cuts a ray that is one Gröbner polyhedron.
    ideal = ideals.named("forms-4-2.3")
    variety_judge.check(ideal, 2, tn.tropical_variety(ideal, valuation=2), random.Random(0))


@pytest.mark.parametrize("field, place", [
    (QQ, 2), (QQ, None), (QQ, 2 ** 89 - 1), (GF(2), None), (GF(9), None),
    (QQ["t"].fraction_field(), None), (GF(2)["t"].fraction_field(), "t"),
    (GF(4)["t"].fraction_field(), None), (GF(32003)["t"].fraction_field(), "t")])
@pytest.mark.parametrize("proof", [False, True])
def test_a_union_is_the_union_of_its_parts(field, place, proof):
    x, y, z = ideals.variables(3, field)
    u = field(place) if isinstance(place, int) else field.gen()
    parts = [[x * y + z + u], [x + y + u ** 2, x * z + y + 1],
             [x - u ** 5, y - u ** 2, u ** 3 * z - 1]]
    options = {"valuation": place, "proof": proof}
    ideal = [prod(factors) for factors in itertools.product(*parts)]
    union = tn.tropical_variety(ideal, **options)
    assert union.dimension() == 2 and not union.is_pure() and union.is_balanced()
    assert union.stats["proved"] == (proof or field.is_finite())
    for cell in union.maximal_cells():
        assert any(tn.in_tropical_variety(part, cell.interior_point(), valuation=place)
                   for part in parts)
    for part in parts:
        for cell in tn.tropical_variety(part, **options).maximal_cells():
            assert cell.interior_point() in union and cell.vertices()[0] in union


def test_lines_that_do_not_meet_are_all_found_unless_the_ideal_is_called_prime():
    x, y, z = ideals.variables(3)
    ideal = [x + y + 1, (z - 1) * (z - 2) ** 2 * (z - 8)]
    variety = tn.tropical_variety(ideal, valuation=2)
    assert variety.vertices() == ((0, 0, 0), (0, 0, 1), (0, 0, 3))
    assert sorted(c.multiplicity() for c in variety.maximal_cells()) == [1] * 6 + [2] * 3
    # Parallel lines could be conjugate, and are all found. One of another direction could not.
    assert tn.tropical_variety(ideal, valuation=2, assume_prime=True) == variety
    skew = [f * g for f in (x - 1, y - 2) for g in (y - 4, z - 1)]
    assert len(tn.tropical_variety(skew, valuation=2, assume_prime=True).rays()) == 4
    # Sums hide the factors that gave both lines away.
    skew = [sum(k ** i * f for i, f in enumerate(skew)) for k in (3, 5, 7, 11)]
    part = tn.tropical_variety(skew, valuation=2, assume_prime=True, proof=True)
    assert len(tn.tropical_variety(skew, valuation=2).rays()) == 4
    assert len(part.rays()) == 2 and "assumed prime" in part.stats["check"]
    assert not part.stats["proved"]


def gfan(command, text):
    return subprocess.run(["gfan", command], input=text, text=True, capture_output=True,
                          check=True, timeout=60).stdout


@pytest.mark.parametrize("seed", range(6))
def test_fans_agree_with_gfan(seed):
    # The graph of a rational function on a hyperplane is prime.
    rng, ring = random.Random(seed), PolynomialRing(QQ, list("abcde"))
    a, b, c, d, e = ring.gens()
    ideal = [a + rng.randint(1, 2) * b + c - d,
             e * a - random_form(rng, [b, c, d], 1, 2, 3, True) - b * c * 11]
    text = f"Q[a,b,c,d,e]\n{{{ideal[0]},{ideal[1]}}}\n"
    printed = gfan("_tropicaltraverse", gfan("_tropicalstartingcone", text))
    variety = tn.tropical_variety(ideal, valuation=None, convention="max")

    def section(name):
        lines = re.search(rf"^{name}\n(.*?)(\n\n|\Z)", printed, re.M | re.S)[1].splitlines()
        return [tuple(map(int, line.split("#")[0].split())) for line in lines]

    assert [variety.f_vector()] == section("F_VECTOR")
    assert set(variety.rays()) == set(section("RAYS"))
    assert sorted((c.multiplicity(),) for c in variety.maximal_cells()) == sorted(
        section("MULTIPLICITIES"))
    assert len(tn.groebner_complex(ideal, valuation=None).maximal_cells()) == gfan(
        "_bases", text).count("{") - 1


@pytest.mark.parametrize("seed", range(60))
def test_dual_cones_agree_with_sage(seed):
    rng = random.Random(seed)
    n, size = rng.randint(1, 5), rng.choice([1, 3, 10 ** 20])
    lines, rays = ([[rng.randint(-size * (i > 0 or seed % 2), size) for i in range(n)]
                    for _ in range(count)] for count in (rng.choice([0, 0, 1]), rng.randint(1, 9)))
    found = dual_cone([*([1, *v] for v in lines), *([0, *v] for v in rays)], n + 1)
    own_lines, own_rays = ([list(map(QQ, row[1:])) for row in found if row[0] == kind]
                           for kind in (1, 0))
    expected = Polyhedron(eqns=[[0, *v] for v in lines], ieqs=[[1] + [0] * n,
                                                               *([0, *v] for v in rays)])
    assert Polyhedron([[0] * n], own_rays, own_lines) == expected
    assert (len(own_rays), len(own_lines)) == (expected.n_rays(), expected.n_lines())


def test_faces_agree_with_sage():
    whole = tn.groebner_complex(ideals.named("linear-2-4"), valuation=2)
    faces = {face.as_polyhedron() for cell in whole.maximal_cells() for d in range(1, 5)
             for face in cell.polyhedron().faces(d)}
    assert faces == {cell.polyhedron() for d in range(5) for cell in whole.cells(d)}
    with pytest.warns(RuntimeWarning, match="each cell is taken to have 1"):
        assert whole.is_balanced() and whole.contains([5, -7, 1, 0])


def test_a_cell_knows_its_ideal_in_every_kind_of_ring():
    x, y = LaurentPolynomialRing(QQ, "x, y").gens()
    curve = loads(dumps(tn.tropical_variety([x + y + 4 / (x * y)], valuation=2, convention="max")))
    assert curve.vertices() == ((-QQ(2) / 3, -QQ(2) / 3),)
    assert set(curve.rays()) == {(1, 1), (1, -2), (-2, 1)}
    cell = curve.maximal_cells()[-1]
    assert cell.rays() == ((1, 1),) and str(cell.initial_ideal().gens()) == "[x^2*y + x*y^2]"
    assert str(cell.groebner_basis()) == "[x^2*y + x*y^2 + 4]"


def test_groups():
    x = ideals.variables(4)
    ideal = [sum(x), prod(x) - 2]
    plain = tn.tropical_variety(ideal, valuation=2)
    for group in (SymmetricGroup(4), SymmetricGroup(range(4)), PermutationGroup([(1, 2, 3)])):
        variety = tn.tropical_variety(ideal, valuation=2, symmetry=group)
        assert variety == plain and len(variety.orbits()) < len(plain.orbits())
    with pytest.raises(tn.InputError, match="must act on 1 to 4"):
        tn.tropical_variety(ideal, valuation=2, symmetry=SymmetricGroup(5))


def test_an_inexact_field_has_varieties_but_no_tropical_bases():
    x, y = ideals.variables(2, Qp(2))
    assert tn.tropical_variety([x + y + 4]).vertices() == ((2, 2),)
    with pytest.raises(tn.InputError, match="needs an exact field"):
        tn.tropical_basis([x + y + 1])


@pytest.mark.parametrize("name", ["smooth-4-3.3", "smooth-4-3.4"])
def test_curves_whose_flips_remember_their_normal_forms(name):
    generators = ideals.named(name)
    curve = tn.tropical_variety(generators, valuation=2)
    coarse = tn.tropical_variety(generators, valuation=2, structure="coarse")
    assert (curve.stats["route"], coarse.stats["route"]) == ("traversal", "circuits")
    assert curve.is_equivalent(coarse)
    for cell in random.Random(0).sample(list(curve.maximal_cells()), 6):
        variety_judge.check_cell(variety_judge.homogenization(generators), 2, cell)
