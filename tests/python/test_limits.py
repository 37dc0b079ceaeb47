import pickle
from fractions import Fraction

import pytest
import sympy

import tropical_native as tn
from support import python, solves
from systems import system

XY = {"variables": "x, y", "valuation": 2}


@pytest.mark.parametrize("ideal", [
    "x^(10^12)", "(x + y + 1)^100000", "(" * 100_000 + "x" + ")" * 100_000,
    [{(10 ** 12, 0): 1}], [(sympy.Symbol("x") + sympy.Symbol("y") + 1) ** 100_000],
], ids=["degree", "expansion", "nesting", "mapping", "sympy"])
def test_limits_are_refused(ideal):
    with pytest.raises(tn.LimitError, match="limit"):
        tn.groebner_basis(ideal, **XY)


def test_too_many_variables():
    with pytest.raises(tn.LimitError, match="1001 variables"):
        tn.groebner_basis("x0", variables=[f"x{i}" for i in range(1001)], valuation=2)


def test_memory_limit_leaves_the_library_usable():
    generators, options = system("katsura-9-h-p2-w0")
    with pytest.raises(tn.LimitError, match="memory_limit"):
        tn.groebner_basis(generators, **options, memory_limit=10 ** 7)
    assert solves("katsura-6-h-p2-w0", memory_limit=10 ** 8)


@pytest.mark.parametrize("megabytes", [330, 450, 600])
def test_running_out_of_address_space_leaves_the_library_usable(megabytes):
    assert python(f"""
        import resource
        import tropical_native as tn
        from support import solves
        from systems import system
        resource.setrlimit(resource.RLIMIT_AS, ({megabytes} << 20, resource.RLIM_INFINITY))
        generators, options = system("katsura-12-h-p2-w0")
        for more in ({{}}, {{"field": "Qp(2)", "precision": 900, "algorithm": "macaulay"}}):
            try:
                tn.groebner_basis(generators, **options, **more)
            except tn.LimitError as error:
                print("memory" in str(error))
        print(solves("katsura-6-h-p2-w0"))
        """).split() == ["True"] * 3


def test_too_little_address_space_to_start_is_an_error():
    assert "address space" in python("""
        import resource
        import tropical_native as tn
        resource.setrlimit(resource.RLIMIT_AS, (100 << 20, resource.RLIM_INFINITY))
        try:
            tn.groebner_basis("x", variables="x", valuation=2)
        except tn.LimitError as error:
            print(error)
        """)


def test_coefficients_of_100000_digits():
    a, b = 7 ** 118_400, 2 * 10 ** 100_000 + 2
    basis = pickle.loads(pickle.dumps(tn.groebner_basis([{(1, 0): b, (0, 1): a}], **XY)))
    assert basis[0].terms() == {(0, 1): 1, (1, 0): Fraction(b, a)}
    assert tn.groebner_basis(str(basis), **XY) == basis and len(str(basis)) > 200_000


def test_long_input_is_read_whole():
    terms = {(i, j): i - j for i in range(450) for j in range(450) if i != j}
    text = " + ".join(f"({c})*x^{i}*y^{j}" for (i, j), c in terms.items())
    assert tn.Polynomial(text, variables="x, y").terms() == terms


def test_small_calls_keep_memory_flat_and_leak_no_handle():
    assert python("""
        import ctypes, resource
        import tropical_native as tn
        def state():
            count = ctypes.c_size_t()
            tn._library.library().dll.tropical_live_handles(ctypes.byref(count))
            return count.value, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        for i in range(100_000):
            if i == 20_000:
                handles, peak = state()
            try:
                str(tn.groebner_basis("2x + y" if i % 10 else "x +", variables="x, y", valuation=2))
            except tn.InputError:
                pass
        print(state()[0] - handles, state()[1] - peak < 8000)
        """) == "0 True"
