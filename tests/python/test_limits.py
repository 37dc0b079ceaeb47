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


def test_children_compute_under_the_limit_that_the_parent_does():
    assert python("""
        import multiprocessing, os, resource, threading
        from support import solves
        resource.setrlimit(resource.RLIMIT_AS, (800 << 20, resource.RLIM_INFINITY))
        vars(os).pop("memfd_create", None)

        def generations(left):
            assert solves("katsura-6-h-p2-w0")
            if left:
                child = multiprocessing.get_context("fork").Process(target=generations,
                                                                    args=[left - 1])
                child.start()
                child.join()
                assert child.exitcode == 0

        generations(2)

        # In this child the forking thread ends, after the heap that it knew is gone.
        def fork_from_a_thread():
            assert solves("trap-0")
            if pid := os.fork():
                print(os.waitpid(pid, 0)[1])
            elif not solves("trap-0"):
                os._exit(1)
            else:
                own = threading.current_thread()
                threading.Timer(0.3, lambda: os._exit(own.is_alive())).start()

        thread = threading.Thread(target=fork_from_a_thread)
        thread.start()
        thread.join()
        """) == "0"


def test_a_child_loads_its_copy_where_the_system_has_no_memory_files():
    assert python("""
        import ctypes, os
        from support import solves
        assert solves("trap-0")
        load = ctypes.CDLL
        ctypes.CDLL = lambda name: name and load(name)
        pid = os.fork()
        print(os.waitpid(pid, 0)[1]) if pid else os._exit(not solves("trap-0"))
        """) == "0"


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
            tn._native.library.library().dll.tropical_live_handles(ctypes.byref(count))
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
