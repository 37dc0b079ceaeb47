"""Systems whose terms are few, whatever their degrees. docs/reference/benchmarks.md names them."""

import random
import re

from sage.all import GF, QQ, ZZ, IntegerVectors, matrix, prod

from ideals import variables

T = QQ["t"].gen()
UNITS = [1, -1, 5, 7]
WNT = ("1=2 2+4=14 14>2+5 5+8=16 16>4+8 4+10=18 18>4 >10 10> 3+6=15 15>3+7 7+9=17 17>6+9 "
       "6+11=19 19>6 11> 11+12=13 2=3 5=7 10=11")
"""The shuttle model of Gross, Harrington, Rosen and Sturmfels, with nine steady states."""


def ring_of(u, n):
    return variables(n, u.parent().fraction_field())[0].parent()


def sparse(n, count, terms, degree, u, seed=1):
    draw, ring = random.Random(seed), ring_of(u, n)

    def term():
        exponents = tuple(draw.randint(0, degree) for _ in range(n))
        return exponents, draw.choice(UNITS) * u ** draw.randrange(200)

    return [ring(dict(term() for _ in range(terms))) for _ in range(count)]


def scrambled(polynomials, u, seed=1):
    """The same terms, with valuations below 10,000."""
    draw, ring = random.Random(seed), ring_of(u, polynomials[0].parent().ngens())
    return [ring({e: u ** draw.randrange(10_000) for e in f.exponents()}) for f in polynomials]


def eco(n):
    *x, last = variables(n)
    shifted = [x[k] + sum(a * b for a, b in zip(x, x[k + 1:])) for k in range(n - 1)]
    return [*(f * last - k for k, f in enumerate(shifted, 1)), sum(x) + 1]


def moebius(n):
    """Two solutions, though the Bézout number is 2^n and the prevariety is large."""
    x = ring_of(ZZ(1), n).gens()
    return [a * b + (i + 2) * a + b + 1 for i, (a, b) in enumerate(zip(x, x[1:] + x[:1]))]


def katsura(n):
    x = variables(n)
    both = range(1 - n, n)
    return [sum(x[abs(i)] for i in both) - 1,
            *(sum(x[abs(i)] * x[abs(m - i)] for i in both if m - i in both) - x[m]
              for m in range(n - 1))]


def phosphorylation(sites):
    """With 2 * sites + 1 steady states."""
    return " ".join(f"s{i}+e=a{i} a{i}>s{i + 1}+e s{i + 1}+f=b{i} b{i}>s{i}+f"
                    for i in range(sites))


def reactions(text):
    """The species, and the steps as pairs of their lists, of a text such as "a+b=c c>d"."""
    steps = []
    for word in text.split():
        left, right = (re.findall(r"\w+", side) for side in re.split("[=>]", word))
        steps += [(left, right), (right, left)][:1 + ("=" in word)]
    return list(dict.fromkeys(name for left, right in steps for name in left + right)), steps


def steady_states(text, unknowns, constant):
    """Mass action. Each rate, and then each conserved total, is a new constant()."""
    species, steps = reactions(text)
    x = dict(zip(species, unknowns))
    net = matrix(ZZ, [[right.count(s) - left.count(s) for left, right in steps] for s in species])
    fluxes = [constant() * prod(x[s] for s in left) for left, _ in steps]
    laws = [sum(c * x[s] for c, s in zip(law, species)) for law in net.left_kernel().basis()]
    return [*(sum(c * flux for c, flux in zip(net[i], fluxes)) for i in net.pivot_rows()),
            *(law - constant() for law in laws)]


def network(text, u, seed=1):
    draw, unknowns = random.Random(seed), ring_of(u, len(reactions(text)[0])).gens()
    return steady_states(text, unknowns, lambda: draw.randint(1, 99) * u ** draw.randrange(100))


def parametrised(text):
    """The equations, and the variables that are their rates and totals."""
    species, steps = reactions(text)
    x = variables(2 * len(species) + len(steps))
    spare = list(x[len(species):])
    equations = steady_states(text, x, lambda: spare.pop(0))
    used = x[:len(x) - len(spare)]
    ring = variables(len(used))[0].parent()
    return [ring(f) for f in equations], ring.gens()[len(species):]


def small(seed):
    """An ideal that fits on two lines, and its valuation."""
    draw = random.Random(seed)
    u, valuation = draw.choice([(ZZ(2), 2), (ZZ(3), 3), (T, "t"),
                                (GF(3)["t"].fraction_field().gen(), "t"), (ZZ(1), None)])
    n = draw.randint(2, 4)
    ring, kind = ring_of(u, n), draw.choice(["low", "low", "high", "deep", "union"])

    def polynomial(degree):
        size = draw.randint(2, 5)
        chosen = draw.sample(list(IntegerVectors(degree, n + 1)), size)
        depth = 60 if kind == "deep" else 5
        return ring({tuple(e)[:n]: draw.choice(UNITS) * u ** draw.randrange(depth) for e in chosen})

    def some(least, most, degree):
        return [polynomial(degree) for _ in range(draw.randint(least, most))]

    if kind != "union":
        return some(2, n, 12 if kind == "high" else 3), valuation
    first, second = some(1, n - 1, 2), some(1, n, 2)
    return [f * g for f in first for g in second], valuation


def medium(seed):
    """A curve or surface that fits on half a page, and its valuation. First digits often cancel."""
    draw = random.Random(f"medium {seed}")
    u, valuation = draw.choice([(ZZ(2), 2), (ZZ(2), 2), (ZZ(3), 3), (T, "t"),
                                (GF(5)["t"].fraction_field().gen(), "t"), (ZZ(1), None)])
    kind = draw.choice(["space curve", "curve", "surface", "minors", "graph"])
    few, many = draw.randint(3, 4), draw.randint(4, 5)
    x = ring_of(u, 3 if kind == "space curve" else few if kind == "minors" else many).gens()

    def polynomial(degree, size, count=len(x)):
        box = list(IntegerVectors(degree, count + 1))
        return sum(prod(map(pow, x[:count], e)) * draw.choice([1, 1, -1, 2, 3, -7])
                   * u ** draw.choice([0, 0, 0, 1, 2, 4])
                   for e in draw.sample(box, min(size, len(box))))

    def some(count, degrees, sizes):
        return [polynomial(draw.randint(*degrees), draw.randint(*sizes)) for _ in range(count)]

    if kind == "minors":
        entries = [polynomial(2, draw.randint(3, 5)) for _ in range(6)]
        return matrix(2, 3, entries).minors(2), valuation
    if kind == "graph":
        return [z * polynomial(1, 3, 2) - polynomial(3, draw.randint(4, 7), 2)
                for z in x[2:]], valuation
    if kind == "space curve":
        return some(2, (3, 5), (12, 30)), valuation
    return some(len(x) - (2 if kind == "surface" else 1), (2, 3), (6, 10)), valuation


def as_text(polynomials, valuation):
    """The generators and keywords of a call that needs no Sage."""
    ring = polynomials[0].parent()
    constants = f"GF({ring.characteristic()})" if ring.characteristic() else "QQ"
    return [str(f) for f in polynomials], {
        "variables": list(ring.variable_names()), "valuation": valuation,
        "field": constants + "(t)" * (valuation == "t")}
