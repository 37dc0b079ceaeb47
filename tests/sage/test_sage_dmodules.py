"""D-modules, judged by Singular's libraries and by theorems. TROPICAL_SYSTEMS sets the seeds."""

import os
import random
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from sage.all import (GF, QQ, DifferentialWeylAlgebra, PolynomialRing, QuadraticField, ToricIdeal,
                      dumps, infinity, loads, matrix, prod)

import tropical_native as tn

SEEDS = range(int(os.environ.get("TROPICAL_SYSTEMS", 6)))
PLANE = {"variables": "x, y, dx, dy"}
WEYL = "ring r = 0, (x, y, dx, dy), dp; def D = Weyl(); setring D;"
S = QQ["s"].gen()


def singular(script):
    libraries = "".join(f'LIB "{name}.lib";' for name in ("bfun", "dmodapp", "dmodloc"))
    printed = subprocess.run(["Singular", "-q", "--no-rc"], text=True, check=True, timeout=120,
                             input=f"{libraries} short = 0; {script}; quit;", capture_output=True)
    lines = [line for line in printed.stdout.splitlines() if not line.startswith("//")]
    assert "?" not in "".join(lines), lines
    return lines


def from_roots(lines):
    """Singular gives the roots, and then their multiplicities."""
    roots, counts = (line.split(",") for line in lines)
    return prod((S - QQ(root)) ** int(count) for root, count in zip(roots, counts))


def horn(rng):
    """Two hypergeometric operators, or two others that are sparse."""
    def form():
        return (f"({rng.randint(0, 1)}*x*dx + {rng.randint(0, 1)}*y*dy"
                f" + {rng.randint(1, 9)}/{rng.randint(1, 4)})")

    if rng.random() < 0.3:
        return [f"dx^{rng.randint(1, 2)} - {rng.choice(['x', 'y', 'dy', 'x*y'])}",
                f"{rng.choice(['x', 'y', 'x*y'])}*dy + {rng.choice(['2*x*dx', 'dx'])} + 1/3"]
    both = "(x*dx + y*dy + 1/7)"
    return [f"{v}*d{v}*({v}*d{v} + {rng.randint(1, 3)}/5) - {v}*{both}*{form()}" for v in "xy"]


def gkz(rows, beta):
    A = matrix(rows)
    W = DifferentialWeylAlgebra(PolynomialRing(QQ, A.ncols(), "x"))
    xs, ds = [*W.variables()], [*W.differentials()]
    toric = [sum(c * prod(map(pow, ds, e), W.one()) for e, c in f.dict().items())
             for f in ToricIdeal(A).gens()]
    return [*toric, *(sum(a * x * d for a, x, d in zip(row, xs, ds)) - QQ(b)
                      for row, b in zip(A, beta))]


CURVE, CUBIC = [[1, 1, 1, 1], [0, 1, 3, 4]], [[1, 1, 1, 1], [0, 1, 2, 3]]


@pytest.mark.parametrize("seed", SEEDS)
def test_ranks_and_initial_ideals_agree_with_singular(seed):
    rng = random.Random(seed)
    F, u = horn(rng), [rng.randint(-2, 2) for _ in "xy"]
    v = [-a + (rng.random() < 0.5) * (seed % 2) for a in u]
    if not any(u + v):
        u, v = [-1, 0], [1, 0]
    found = tn.initial_ideal(F, algebra="weyl", weights=u + v, **PLANE)
    relations = "".join(f"M[{i + 1}, {i + 3}] = {int(u[i] + v[i] == 0)};" for i in range(2))
    rank, same = singular(f"""{WEYL} ideal I = {", ".join(F)}; holonomicRank(I);
        ideal J = inForm(GBWeight(I, intvec{(*u,)}, intvec{(*v,)}), intvec{(*u, *v)});
        setring r; matrix M[4][4]; {relations} def G = nc_algebra(1, M); setring G;
        ideal J = std(imap(D, J)); ideal K = {", ".join(map(str, found))};
        size(reduce(J, std(K))) + size(reduce(K, J))""")
    assert same == "0"
    assert tn.holonomic_rank(F, **PLANE) == (float("inf") if rank == "-1" else int(rank))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_b_function_is_the_least_polynomial_in_singulars_initial_ideal(seed):
    rng = random.Random(seed)
    F, w = horn(rng), (rng.randint(1, 3), rng.randint(0, 3))
    b = QQ["s"](str(tn.b_function(F, w, **PLANE)))
    euler = f"({w[0]}*x*dx + {w[1]}*y*dy)"
    tests = "".join(f"size(reduce({str(g).replace('s', euler)}, J)) == 0;"
                    for g in [b, *(b // factor for factor, _ in b.factor())])
    found = singular(f"""{WEYL} ideal I = {", ".join(F)};
        ideal J = std(initialIdealW(I, -intvec{w}, intvec{w})); {tests}""")
    assert found == ["1"] + ["0"] * len(b.factor()) and b.is_monic()
    halved = QQ["s"](str(tn.b_function(F, [QQ(e) / 2 for e in w], proof=True, **PLANE)))
    assert halved == b(2 * S).monic()


@pytest.mark.parametrize("seed", SEEDS)
def test_bernstein_sato_polynomials_agree_with_singular(seed):
    rng, (x, y, z) = random.Random(seed), QQ["x, y, z"].gens()
    f = sum(rng.randint(1, 3) * x ** rng.randint(0, 2) * y ** rng.randint(0, 2)
            * z ** rng.randint(0, seed % 2) for _ in range(2)) + x ** rng.randint(2, 3)
    expected = singular(f"ring r = 0, (x, y, z), dp; list b = bfct({f}); string(b[1]); b[2]")
    assert tn.bernstein_sato(f) == from_roots(expected)


def test_published_bernstein_sato_polynomials():
    x, y = QQ["x, y"].gens()
    for f, below, roots in [(x ** 2 + y ** 3, 6, [5, 6, 7]), (x + 5, 1, [1]),
                            (x * y * (x + y) * (x + 2 * y), 4, [2, 3, 4, 4, 5, 6]),
                            (x ** 4 + y ** 5 + x * y ** 4, 20,
                             [9, 11, 13, 14, 17, 18, 19, 20, 21, 22, 23, 26, 27])]:
        assert tn.bernstein_sato(f) == prod(S + QQ(k) / below for k in roots)
    i = QuadraticField(-1, "i").gen()
    assert tn.bernstein_sato(x ** 2 + i * y ** 2, proof=True) == (S + 1) ** 2


def test_the_rank_of_a_gkz_system_jumps_and_its_exponents_count_it():
    for beta, rank in (((1, 2), 5), (("1/3", "1/5"), 4)):
        system = gkz(CURVE, beta)
        assert tn.holonomic_rank(system) == tn.holonomic_rank(system, proof=True) == rank
        for cone in tn.groebner_complex(system).maximal_cells():
            exponents = tn.indicial_ideal(system, cone.interior_point())
            assert exponents.vector_space_dimension() == rank
            assert all(g in exponents for g in matrix(CURVE) * matrix(
                exponents.ring().gens()).row(0) - matrix([[*map(QQ, beta)]]).row(0))


@pytest.mark.parametrize("rows", [CURVE, CUBIC, [[1, 1, 1, 1], [0, 1, 0, 1], [0, 0, 1, 1]]])
def test_the_fan_of_a_generic_gkz_system_is_that_of_its_toric_ideal(rows, tmp_path):
    system = gkz(rows, ["1/7", "2/11", "3/13"])
    fan = tn.groebner_complex(system, valuation=None)
    assert fan == tn.groebner_complex(ToricIdeal(matrix(rows)), valuation=None, convention="max")
    with ThreadPoolExecutor(2) as executor:
        assert fan == loads(dumps(tn.groebner_complex(system, executor=executor,
                                                      checkpoint=tmp_path / "saved")))


@pytest.mark.parametrize("seed", SEEDS)
def test_two_weights_share_a_maximal_cone_if_they_share_an_initial_ideal(seed):
    rng = random.Random(seed)
    F = horn(rng)
    fan, cones = tn.groebner_complex(F, algebra="weyl", **PLANE), {}
    for w in ([rng.randint(-99, 99) for _ in "xy"] for _ in range(12)):
        if (cone := fan.cell_containing(w)).dimension() == 2:
            initial = str(tn.initial_ideal(F, algebra="weyl", weights=[-w[0], -w[1], *w], **PLANE))
            assert cones.setdefault(cone, initial) == initial
    assert len({*cones.values()}) == len(cones) > 0


def test_systems_that_are_not_holonomic():
    x, y, dx, dy = DifferentialWeylAlgebra(QQ["x, y"]).gens()
    assert tn.holonomic_rank([dx]) is infinity and tn.holonomic_rank([x, y]) == 0
    assert tn.holonomic_rank([x, dx]) == 0 and tn.b_function([x, dx], [1, 1]) == 1
    assert tn.b_function([x * dx - 2], [3, 0]) == S - 6 and tn.b_function([x * dx], [1, 1]) == 0
    assert tn.initial_ideal([dx - x * dx - 1], weights=[1, 0, -1, 0]) == [x * dx + 1]
    assert str(tn.b_function("x*dx - t", [1], variables="x, dx", field="QQ(t)")) == "s - t"


@pytest.mark.parametrize("call, cause", [
    (lambda: tn.initial_ideal("dx", algebra="weyl", weights=[-2, 0, 1, 0], **PLANE), "add up"),
    (lambda: tn.initial_ideal("dx", algebra="weyl", weights=[-1, 0, 1, 0], valuation=2, **PLANE),
     "trivial valuation"),
    (lambda: tn.initial_ideal("dx", algebra="weyl", weights=[-1, 0, 1, 0], field="QQ(t)", **PLANE),
     "valuation=None"),
    (lambda: tn.groebner_complex("dx", algebra="weyl", convention="min", **PLANE), "max"),
    (lambda: tn.groebner_complex("dx", algebra="weyl", **PLANE).maximal_cells()[0].initial_ideal(),
     "Call initial_ideal"),
    (lambda: tn.holonomic_rank([QQ["x, dx"].gen(1)]), "commute"),
    (lambda: tn.holonomic_rank("dx"), "derivations"),
    (lambda: tn.bernstein_sato(QQ["x, y"].gens()), "one polynomial"),
    (lambda: tn.b_function("dx, dy", [0, 0], **PLANE), "not zero"),
    (lambda: tn.b_function("dx, dy", [1], **PLANE), "one for each x"),
    (lambda: tn.indicial_ideal("dx - dy", [1, 1], **PLANE), "not generic"),
    (lambda: tn.groebner_complex("dx", algebra="weyl", valuation=3, **PLANE), "trivial valuation"),
    (lambda: tn.bernstein_sato("3", variables="x"), "not constant"),
    (lambda: tn.bernstein_sato(GF(5)["x"].gen()), "characteristic 0")])
def test_errors_name_their_cause(call, cause):
    with pytest.raises(tn.InputError, match=cause):
        call()
