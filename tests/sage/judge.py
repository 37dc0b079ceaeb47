"""A judge of tropical bases that uses only the order's definition and Singular's classical bases."""

from sage.all import QQ, PolynomialRing


def valuation(c, place):
    if place is None:
        return 0
    if place == "t":
        return c.numerator().valuation() - c.denominator().valuation()
    return c.valuation(place)


def tie(exponent, tiebreak):
    if tiebreak == "degrevlex":
        return sum(exponent), [-e for e in reversed(exponent)]
    return (sum(exponent) if tiebreak == "deglex" else 0), list(exponent)


def lead(f, place, weights, tiebreak="degrevlex"):
    def key(term):
        exponent, c = term
        cost = valuation(c, place) + sum(w * e for w, e in zip(weights, exponent))
        return sum(exponent), -cost, tie(exponent, tiebreak)

    return tuple(max(f.dict().items(), key=key)[0])


def hilbert_numerator(exponents, n):
    ring = PolynomialRing(QQ, n, "u")
    monomials = [ring.monomial(*e) for e in exponents]
    if 1 in monomials or not monomials:
        return 0 if monomials else 1
    return ring.ideal(monomials).hilbert_numerator()


def is_reduced(terms, leads):
    """For polynomials as {exponent: coefficient}."""
    return all(g[m] == 1 and sum(all(a <= b for a, b in zip(k, e)) for k in leads for e in g) == 1
               for g, m in zip(terms, leads))


def certify(generators, basis, place, weights, tiebreak="degrevlex"):
    """Members of the ideal whose leading monomials have its Hilbert series are a basis."""
    ring = generators[0].parent().change_ring(order="degrevlex")
    # Singular has no GF(p^k)(t), so Sage's own Buchberger algorithm serves there.
    constants = ring.base_ring().base_ring()
    algorithm = "toy:buchberger2" if constants is not constants.prime_subfield() else ""
    ideal = ring.ideal([ring(f) for f in generators])
    classical = [g for g in ideal.groebner_basis(algorithm) if g]
    leads = [lead(g, place, weights, tiebreak) for g in basis]
    assert all(ring(g).reduce(classical) == 0 for g in basis)
    assert is_reduced([{tuple(e): c for e, c in g.dict().items()} for g in basis], leads)
    assert (hilbert_numerator(leads, ring.ngens())
            == hilbert_numerator([g.lm().exponents()[0] for g in classical], ring.ngens()))


def random_ideal(rng, ring, coefficient, homogeneous, count=None, degree=3, terms=4):
    def monomial(d):
        result = ring.one()
        for _ in range(d if homogeneous else rng.randint(0, d)):
            result *= rng.choice(ring.gens())
        return result

    degrees = [rng.randint(2, degree) for _ in range(count or rng.randint(2, ring.ngens()))]
    return [sum(coefficient() * monomial(d) for _ in range(terms)) or ring.gen() for d in degrees]
