"""Checks of timed results, by the order's definition and by Singular modulo a prime."""

import functools
import random

from sage.all import GF, QQ, ZZ, NumberField, PolynomialRing, primes

import tropical_native as tn
from judge import certify_weyl, hilbert_numerator, is_reduced, lead, tie

FIELD = GF(536870909)


@functools.cache
def classical(generators, variables):
    ring = PolynomialRing(FIELD, variables)
    return ring, ring.ideal([ring(f) for f in generators]).groebner_basis("giac:gbasis")


def image(ring, f):
    p = int(ring.characteristic())
    return ring({e: c.numerator % p * pow(c.denominator % p, -1, p) for e, c in f.terms().items()})


def hilbert_series(generators, options, leads):
    ring, known = classical(tuple(generators), tuple(options["variables"]))
    assert (hilbert_numerator(leads, ring.ngens())
            == hilbert_numerator([g.lm().exponents()[0] for g in known], ring.ngens()))


def membership(generators, options, polynomials):
    ring, known = classical(tuple(generators), tuple(options["variables"]))
    assert sum(random.randrange(1, 2 ** 28) * image(ring, g)
               for g in polynomials).reduce(list(known)) == 0


def modular(generators, options, result):
    """A classical basis over a prime field must be Giac's. A prime of over 31 bits is too large for
    that, so there the leading monomials must be Giac's at another, and divide the generators."""
    ring, known = classical(tuple(generators), tuple(options["variables"]))
    assert {next(iter(g.terms())) for g in result} == {tuple(g.lm().exponents()[0]) for g in known}
    prime = int(options["field"][3:-1])
    if prime < 2 ** 31:
        ring = ring.change_ring(GF(prime))
        theirs = ring.ideal(list(generators)).groebner_basis("giac:gbasis")
        assert {ring({e: int(c) for e, c in g.terms().items()}) for g in result} == set(theirs)
    else:
        assert all(result.contains(f) for f in generators)


def basis(generators, options, result):
    p, weights = options["valuation"], [QQ(w) for w in options["weights"]]

    def key(term):
        e, c = term
        value = ZZ(c.numerator).valuation(p) - ZZ(c.denominator).valuation(p)
        return (sum(e), -value - sum(w * i for w, i in zip(weights, e)),
                tie(e, options.get("tiebreak", "degrevlex")))

    leads = [max(g.terms().items(), key=key) for g in result]
    assert all(c == 1 for _, c in leads)
    tails = {e for g, (m, _) in zip(result, leads) for e in g.terms() if e != m}
    assert not any(all(a <= b for a, b in zip(m, e)) for m, _ in leads for e in tails)
    hilbert_series(generators, options, [m for m, _ in leads])
    membership(generators, options, result)


def specialization(generators, options, result):
    """With a large prime for t, the t-adic basis becomes the p-adic one."""
    p = 1000003
    texts, found = ([str(f).replace("t", f"({p})") for f in polynomials]
                    for polynomials in (generators, result))
    basis(texts, {**options, "valuation": p},
          [tn.Polynomial(f, variables=options["variables"]) for f in found])


def algebraic(generators, options, modulus, result):
    """Leading terms by PARI's valuation, and the rest modulo a prime ideal of degree one."""
    numbers = NumberField(QQ["a"](modulus), "a")
    prime = numbers.ideal([numbers(g) for g in options["valuation"].strip("()").split(",")])
    prime, = prime.prime_factors()
    ring = PolynomialRing(numbers, options["variables"])
    terms = [{e: numbers([QQ(c) for c in zip(words[::2], words[1::2])]) for e, words in raw.items()}
             for raw in result._elements.raw]
    leads = [lead(ring(g), prime, options["weights"]) for g in terms]
    root = next(root for q in primes(2 ** 28, 2 ** 29)
                for root, _ in numbers.polynomial().roots(GF(q)))
    images = ring.change_ring(root.parent())
    known = images.ideal([images(f.replace("a", str(root))) for f in generators]).groebner_basis()
    assert is_reduced(terms, leads) and hilbert_numerator(leads, ring.ngens()) == hilbert_numerator(
        [g.lm().exponents()[0] for g in known], ring.ngens())
    assert all(images({e: c.polynomial().change_ring(root.parent())(root)
                       for e, c in g.items()}).reduce(list(known)) == 0
               for g in terms)


def shape_position(generators, options, result):
    ring, known = classical(tuple(generators), tuple(options["variables"]))
    n, degree = ring.ngens(), ring.ideal([g.lm() for g in known]).vector_space_dimension()
    units = [tuple(int(i == j) for j in range(n)) for i in reversed(range(n - 1))]
    assert [max(g.terms()) for g in result] == [(0,) * (n - 1) + (degree,), *units]
    membership(generators, options, result)


def digits(inexact, exact, p):
    assert len(inexact) == len(exact)
    for raw, known, g in zip(inexact._elements.raw, inexact.precision(), exact):
        terms = g.terms()
        assert set(terms) <= set(raw)
        assert all((QQ(terms.get(e, 0)) - QQ(words[2:])).valuation(p) >= known[e]
                   for e, words in raw.items())


def operators(texts, options, result):
    symbols = [tn.Polynomial(f, variables=[*options["variables"], "h"]).terms() for f in texts]
    certify_weyl(symbols, [g.terms() for g in result], options, FIELD)
