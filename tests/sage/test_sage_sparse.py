"""Sparse ideals in many variables, judged by Singular."""

import itertools
import random

import pytest
from sage.all import GF, QQ, PolynomialRing, TermOrder, matrix, prod

import ideals
import tropical_native as tn
from judge import certify, random_ideal


def scaled_minors(rng, field, size, rows, columns, unit):
    """The variables are shuffled, and scaled so that valuations compete with the weights."""
    x = list(PolynomialRing(field, rows * columns, "x").gens())
    rng.shuffle(x)
    return matrix(rows, columns, [unit ** rng.randrange(3) * a for a in x]).minors(size)


@pytest.mark.parametrize("seed", range(12))
def test_minors_are_driven_by_their_hilbert_series(seed):
    rng = random.Random(seed)
    field, place = [(QQ, None), (QQ, 2), (GF(7), None)][seed % 3]
    ideal = scaled_minors(rng, field, *[(3, 5, 5), (2, 5, 6)][seed % 2], field(2))
    weights = [rng.randint(-3, 3) for _ in ideal[0].parent().gens()]
    tiebreak = ["degrevlex", "lex", "deglex", "degrevlex"][seed % 4]
    basis = tn.groebner_basis(ideal, valuation=place, weights=weights, tiebreak=tiebreak)
    assert basis.stats["route"] == "hilbert-driven f4"
    certify(ideal, basis, place, weights, tiebreak)


@pytest.mark.parametrize("seed", range(60))
def test_random_sparse_ideals(seed):
    rng = random.Random(seed)
    count = [7, 9, 12, 70][seed % 4]
    ring = PolynomialRing(QQ, count, "x")
    few = PolynomialRing(QQ, rng.sample(ring.variable_names(), min(count, 9)))
    ideal = [ring(f) for f in random_ideal(
        rng, few, lambda: rng.choice([1, -1, 2, 3, 4, -6]), seed % 3 > 0, count=4, terms=3)]
    place, spread = rng.choice([None, 2, 2, 3]), rng.choice([0, 1, 20, 10 ** 30])
    weights = [rng.randint(-spread, spread) for _ in range(count)]
    tiebreak = rng.choice(["degrevlex", "deglex"])
    basis = tn.groebner_basis(ideal, valuation=place, weights=weights, tiebreak=tiebreak,
                              timeout=60)
    certify(ideal, basis, place, weights, tiebreak)


def test_a_division_that_never_ends_is_finished_by_a_matrix():
    # Each term is replaced by twice the next, round and round.
    x = PolynomialRing(QQ, 30, "x").gens()
    ideal = [x[i] * x[i + 10] - 2 * x[(i + 1) % 10] * x[i + 10] for i in range(10)]
    ideal += [x[20] * x[21] * x[22] - 4 * prod(x[10:13]), prod(x[10:20]) * x[0] - x[29] ** 11]
    certify(ideal, tn.groebner_basis(ideal, valuation=2), 2, [0] * 30)


def test_the_basis_is_singulars_own_under_a_matrix_order():
    rng = random.Random(1)
    ideal = scaled_minors(rng, QQ, 3, 4, 4, QQ(3))
    order = TermOrder("degrevlex", 7) + TermOrder("lex", 9)
    ring = ideal[0].parent().change_ring(order=order)
    ideal = [ring(f) for f in ideal]
    assert set(tn.groebner_basis(ideal, valuation=None)) == set(ring.ideal(ideal).groebner_basis())


@pytest.mark.parametrize("tiebreak", ["degrevlex", "deglex"])
@pytest.mark.parametrize("names", ["a b c d e h u", "h a b c d e", "u a b h c v d e"])
def test_the_walk_chooses_its_own_variables(names, tiebreak):
    ring = PolynomialRing(QQ, names.split())
    x, h, rng = [ring(name) for name in "abcde"], ring("h"), random.Random(2)
    ideal = [sum(rng.randint(-9, 9) * a * b
                 for a, b in itertools.combinations_with_replacement(x, 2)) + h * c for c in x]
    ideal[0] += h ** 2
    weights = [rng.randint(0, 1) for _ in ring.gens()]
    options = {"valuation": 3, "weights": weights, "tiebreak": tiebreak}
    basis = tn.groebner_basis(ideal, **options)
    certify(ideal, basis, 3, weights, tiebreak, GF(536870909))
    assert tn.leading_monomials(ideal, **options) == basis.leading_monomials()
    assert set(tn.initial_ideal(ideal, **options).gens()) == {
        tn.initial_form(g, valuation=3, weights=weights) for g in basis}


@pytest.mark.parametrize("seed", range(40))
def test_membership_agrees_with_saturation(seed):
    rng = random.Random(seed)
    ring = PolynomialRing(QQ, 6, "x")
    ideal = random_ideal(rng, ring, lambda: rng.choice([1, -1]), True, rng.randint(3, 5), 2, 2)
    ideal += [sum(rng.randint(-1, 1) * a for a in ring.gens()) for _ in range(seed % 4)]
    saturated = ring.ideal(ideal).saturation(ring.ideal(prod(ring.gens())))[0]
    assert tn.in_tropical_variety(ideal, [0] * 6, valuation=None) == (1 not in saturated)


@pytest.mark.parametrize("seed", range(20))
def test_a_linear_space_meets_the_torus_unless_it_lies_in_a_coordinate_plane(seed):
    rng = random.Random(seed)
    x = PolynomialRing(QQ, 7, "x").gens()
    rows = matrix(QQ, 4, 7, lambda i, j: rng.choice([0, 0, 1, -1]))
    inside = all(any(column) for column in rows.right_kernel_matrix().columns())
    ideal = [sum(c * a for c, a in zip(row, x)) for row in rows]
    assert tn.in_tropical_variety(ideal, [0] * 7, valuation=None) == inside


@pytest.mark.parametrize("proof", [False, True])
def test_solutions_off_the_torus_are_never_separated(proof):
    x = PolynomialRing(QQ, 8, "x").gens()
    ideal = [x[0] ** 5 * (x[0] - 4), *(a ** 2 - 2 * a for a in x[1:])]
    assert tn.tropical_points(ideal, valuation=2, proof=proof, timeout=60) == {(2, *[1] * 7): 1}


@pytest.mark.parametrize("seed", range(6))
def test_a_degree_bound_cuts_the_driven_basis_short(seed):
    rng = random.Random(seed)
    ideal = scaled_minors(rng, QQ, 3, 5, 5, QQ(2)) if seed % 2 else ideals.grassmannian(3, 6)
    options = {"valuation": 2, "weights": ideals.weights(ideal[0].parent().ngens(), seed)}
    whole = tn.groebner_basis(ideal, **options)
    certify(ideal, whole, 2, options["weights"], image=GF(32003))
    for bound in range(2, 7):
        part = tn.groebner_basis(ideal, **options, degree_bound=bound)
        assert list(part) == [g for g in whole if g.degree() <= bound]
        assert part.stats["complete"] == (len(part) == len(whole))
