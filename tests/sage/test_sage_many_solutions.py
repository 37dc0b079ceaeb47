"""Large exact systems: bases modulo primes by Singular, and solutions by PARI's p-adic factors."""

import itertools
import random

import pytest
from sage.all import GF, QQ, FunctionField, NumberField, infinity, matrix, prod

import few_terms
import ideals
import tropical_native as tn
from test_sage_solutions import SEEDS, assert_solves, classes, degrees, p_adic_digits


def expected_classes(ideal, p):
    """From Singular's basis, and the characteristic polynomial of a form with long coefficients."""
    ring = ideal[0].parent()
    whole = ring.ideal(ideal)
    standard, form = whole.normal_basis(), sum(1009 ** i * x for i, x in enumerate(ring.gens()))
    rows = (whole.reduce(form * m) for m in standard)
    return classes(matrix([[f.monomial_coefficient(m) for m in standard] for f in rows]).charpoly(),
                   p)


def solved(ideal, p, **options):
    stats = {}
    found = tn.solve(ideal, valuation=p, stats=stats, **options)
    assert_solves(ideal, found)
    return found, stats["route"]


@pytest.mark.parametrize("p", [2, 32003, 2 ** 29 - 3])
@pytest.mark.parametrize("system", [few_terms.katsura(7), ideals.cyclic(6), ideals.noon(4)])
def test_bases_modulo_a_prime_are_singulars(system, p):
    ring = system[0].parent().change_ring(GF(p))
    ideal = ring.ideal(system)
    basis = tn.groebner_basis(ideal, valuation=None)
    assert set(basis) == set(ideal.groebner_basis()) and basis.stats["proved"]


@pytest.mark.parametrize("seed", SEEDS)
def test_dense_systems_at_small_primes(seed):
    rng, p, (x, y) = random.Random(seed), [2, 3, 5, 13][seed % 4], ideals.variables(2)
    ideal = [v ** 6 + sum(rng.randint(-9, 9) * x ** a * y ** b for a in range(6)
                          for b in range(6 - a)) for v in (x, y)]
    expected = expected_classes(ideal, p)
    found, _ = solved(ideal, p, extensions=True, digits=7)
    assert degrees(found) == expected
    assert all(p_adic_digits(value) >= 7 for s in found for value in s.values() if value)
    assert degrees(solved(ideal, p)[0]) == [d for d in expected if d == 1]


@pytest.mark.parametrize("p", [2, 3])
def test_good_reduction_needs_no_separating_form(p):
    """Modulo p, the points are all those of the plane over a field of 8 or 9 elements."""
    x, y = ideals.variables(2)
    order, degree = {2: (8, 3), 3: (9, 2)}[p]
    ideal = [x ** order - x + p * x * y, y ** order - y + p ** 30 * x]
    found, route = solved(ideal, p, extensions=True)
    assert route == "good reduction"
    assert degrees(found) == [1] * p ** 2 + [degree] * ((order ** 2 - p ** 2) // degree)
    # y is zero at the origin alone. At other points it has thirty zero digits.
    assert [s.valuations[0] for s in found if s[y].is_zero() and s[y].precision_absolute() > 1000
            ] == [QQ(0).valuation(p)]
    assert sum(s.degree for s in found if s.valuations[1] == 30) == order - 1
    assert len(solved(ideal, p, in_torus=True)[0]) == p ** 2 - p
    assert len(solved(ideal, p, point=(0, 30))[0]) == p - 1


def test_good_reduction_over_other_fields():
    t = GF(5)["t"].fraction_field().gen()
    i = NumberField(QQ["i"]([1, 0, 1]), "i").gen()
    for u, valuation in ((t, "t"), (2 + i, i.parent().ideal(2 + i))):
        x, y = ideals.variables(2, u.parent())
        ideal = [x ** 6 - 1 - u, y ** 6 - (1 - u) * x ** 3]
        stats = {}
        found = tn.solve(ideal, valuation=valuation, digits=4, extensions=True, stats=stats)
        # Over GF(5), x^6 = 1 and y^6 = ±1 have 2 · 6 + 4 · 6 solutions, all in GF(25).
        assert degrees(found) == [1] * 4 + [2] * 16 and stats["route"] == "good reduction"
        assert all((s[y] ** 12 - (s[x] ** 6) * (2 - s[x] ** 6) ** 2) == 0 for s in found)


@pytest.mark.parametrize("name, p, rational", [("cyclic-6", 13, [1] * 84), ("fat", 11, [1, 1, 16]),
                                               ("henon-6", 2, [2]), ("torsion-9", 3, [1, 1])])
def test_textbook_systems(name, p, rational):
    ideal = ideals.named(name)
    assert sorted(s.multiplicity for s in solved(ideal, p)[0]) == rational
    found = tn.solve(ideal, valuation=p, extensions=True, digits=3)
    assert degrees(found) == expected_classes(ideal, p)


@pytest.mark.parametrize("seed", range(9))
def test_fat_points_of_every_embedding_dimension(seed):
    """A grid of points, whose multiplicities are products, in other coordinates."""
    rng, x = random.Random(seed), ideals.variables(3)
    powers = [{root: rng.randint(1, 3) for root in rng.sample(range(-3, 4), 2)} for _ in x]
    forms = [x[0] + rng.randrange(3) * x[1] - x[2], x[1] + rng.randrange(2) * x[2], x[2]]
    ideal = [prod((y - root) ** k for root, k in own.items()) for y, own in zip(forms, powers)]
    found = tn.solve(ideal, valuation=[2, 7][seed % 2], proof=seed < 3)
    assert len(found) == 8
    for point in itertools.product(*(own.items() for own in powers)):
        s, = [s for s in found if all(y.subs(s) == root for y, (root, _) in zip(forms, point))]
        assert s.multiplicity == prod(k for _, k in point)


def test_clusters_and_deep_wild_ramification():
    z = QQ["z"].gen()
    found = tn.solve([prod(z - k for k in range(1, 101))], valuation=2)
    assert sorted(s[z].lift() for s in found) == list(range(1, 101))
    assert all(s[z].precision_relative() >= 20 for s in found)
    s, = tn.solve([z ** 128 - 3], valuation=2, extensions=True)
    assert s.field.absolute_e() == 128 and s[z] ** 128 == 3 and p_adic_digits(s[z]) >= 20


@pytest.mark.parametrize("order, degree", [(2, 17), (4, 9)])
def test_solutions_with_large_binary_residue_fields_can_be_substituted(order, degree):
    functions = FunctionField(GF(order, "a"), "t")
    t, (x, y) = functions.gen(), functions["x, y"].gens()
    modulus = GF(2)["z"].irreducible_element(degree)
    equations = [modulus(x) + t, y - x - t ** 3]
    solution, = tn.solve(equations, valuation="t", extensions=True)
    assert solution.degree == degree and not any(f.subs(solution) for f in equations)


def test_a_proved_parametrization_has_the_solutions_of_the_default_one():
    x, y, z = QQ["x, y, z"].gens()
    equations = [x ** 4 + 5 * y * z ** 2 + 4,
                 y ** 4 + x * y ** 2 + y ** 2 / 101 + 5 * y * z + 5 * y,
                 x * y - 3 * z ** 4 + y ** 2 / 101 - y * z + 101 * z]
    stats = {}
    found = tn.solve(equations, valuation=101, extensions=True, proof=True, stats=stats)
    assert stats["proved"] and sum(s.degree * s.multiplicity for s in found) == 64
    assert not any(f.subs(s) for f in equations for s in found)
    with pytest.raises(tn.InputError, match="finite valuations"):
        tn.solve(equations, valuation=101, point=[0, infinity, infinity])
