import platform

import pytest

import tropical_native as tn
from support import CASES, python
from systems import system


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("isa", tn.available_isas())
def test_every_case_at_every_level(isa, threads):
    printed = python(f"""
        import tropical_native as tn
        from support import COMMUTATIVE, solves
        stats = tn.groebner_basis("x", variables="x", valuation=2, threads={threads}).stats
        print(tn.isa(), stats["isa"], stats["threads"],
              [name for name in COMMUTATIVE if not solves(name, threads={threads})])
        """, TROPICAL_ISA=isa)
    assert printed == f"{isa} {isa} {threads} []"


@pytest.mark.parametrize("name", ["katsura-8-h-p2-w0", "katsura-7-h-p3-w1"])
def test_fixed_point_leading_monomials_at_every_level(name):
    # These are large enough for auto's limb matrices, which F5 does not use.
    generators, options = system(name)
    expected = tn.leading_monomials(generators, **options, algorithm="f5")
    for isa in tn.available_isas():
        assert python(f"""
            import tropical_native as tn
            print(tn.leading_monomials({generators}, **{options}))
            """, TROPICAL_ISA=isa) == str(expected)


def test_all_levels_are_installed():
    built = list((tn._native.library._FOLDER).glob("**/libtropical.so.0"))
    assert len(built) == (3 if platform.machine() == "x86_64" else 1)


def test_an_unknown_level_is_refused():
    assert "this machine offers baseline" in python("""
        import tropical_native as tn
        try:
            tn.isa()
        except tn.InputError as error:
            print(error)
        """, TROPICAL_ISA="sse9")


@pytest.mark.parametrize("name", [n for n in CASES if n.startswith(("katsura", "cyclic", "dense"))])
def test_the_benchmark_generates_the_systems_of_the_cases(name):
    generators, options = system(name)
    assert options == {key: CASES[name][key] for key in options}
    ours, theirs = ([tn.Polynomial(f, variables=options["variables"]) for f in texts]
                    for texts in (generators, CASES[name]["generators"]))
    assert ours == theirs
