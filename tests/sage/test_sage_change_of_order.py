import itertools
import random

import pytest
from sage.all import GF, QQ, PolynomialRing, dumps, loads

import tropical_native as tn
from judge import certify, random_ideal

FIELDS = [QQ, PolynomialRing(QQ, "t").fraction_field(), PolynomialRing(GF(3), "t").fraction_field()]


def zero_dimensional(rng, field):
    """Pure powers with random lower terms, hidden by a triangular change of variables."""
    ring = PolynomialRing(field, "x,y,z" if field is QQ else "x,y")
    pi = QQ(2) if field is QQ else field.gen()
    x = ring.gens()
    images = [x[i] + pi ** rng.randint(-1, 1) * sum(x[i + 1:], ring.zero()) for i in range(len(x))]
    tails = random_ideal(rng, ring, lambda: rng.randint(1, 2) * field(pi) ** rng.randint(0, 2),
                         False, len(x), degree=2, terms=3)
    return [v ** (max(1, tail.degree()) + 1) + tail for v, tail in zip(images, tails)]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_zero_dimensional_ideals(field, seed):
    rng = random.Random(seed)
    generators = zero_dimensional(rng, field)
    ring, place = generators[0].parent(), 2 if field is QQ else "t"
    first, second = ([rng.randint(-3, 3) for _ in ring.gens()] for _ in range(2))
    basis = loads(dumps(tn.groebner_basis(generators, valuation=place, weights=first)))

    matrices = basis.multiplication_matrices()
    assert all(a * b == b * a for a, b in itertools.combinations(matrices, 2))
    for f in generators:
        assert sum(c * matrices[0].parent().prod(m ** int(k) for m, k in zip(matrices, e))
                   for e, c in f.dict().items()) == 0
    assert basis.multiplication_matrix(ring.gens()[-1]) == matrices[-1]

    for algorithm in ("auto", "fglm"):
        certify(generators, basis.change_order(weights=second, algorithm=algorithm), place, second)
    for order in ("lex", "deglex", "degrevlex"):
        ordered = ring.change_ring(order=order)
        graded = ring.ideal(ring.ideal(generators).groebner_basis())
        expected = (graded.transformed_basis("fglm") if order == "lex" and field is QQ
                    else ordered.ideal(generators).groebner_basis())
        classical = loads(dumps(basis.to_classical(order)))
        assert {ordered(g) for g in classical} == {ordered(g) / ordered(g).lc() for g in expected}
        assert classical.change_order(valuation=place, weights=first, tiebreak="degrevlex") == basis
