"""Times one call in a process of its own, then checks its result. Reads and prints JSON."""

import json
import resource
import statistics
import sys
import time

import operators
import tropical_native as tn
from systems import system


def materialized(polynomials):
    """A result counts as delivered when its coefficients are Python numbers."""
    for f in polynomials:
        f.terms()
    return polynomials


def timed(call):
    """The result, and the median of up to five runs within two seconds."""
    tn.groebner_basis("x", variables="x", valuation=2)
    times, result = [], None
    while len(times) < 5 and sum(times) < 2:
        result = None
        started = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - started)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return result, {"seconds": statistics.median_low(times), "peak": peak}


def summary(result):
    bits = sum(c.numerator.bit_length() + c.denominator.bit_length()
               for g in result for c in g.terms().values())
    return {"megabytes": bits / 8e6, "elements": len(result), "stats": dict(result.stats)}


def basis(name, **more):
    generators, options = system(name)
    options.update(more)
    result, figures = timed(lambda: materialized(tn.groebner_basis(generators, **options)))
    import verify
    verify.basis(generators, options, result)
    return {**figures, **summary(result)}


def leading_monomials(name):
    generators, options = system(name)
    result, figures = timed(lambda: materialized(tn.leading_monomials(generators, **options)))
    import verify
    verify.hilbert_series(generators, options, [next(iter(m.terms())) for m in result])
    return figures


def inexact(name, digits):
    generators, options = system(name)
    field = {"field": f"Qp({options['valuation']})", "precision": digits}
    result, figures = timed(
        lambda: materialized(tn.groebner_basis(generators, **options, **field, threads=2)))
    import verify
    exact = tn.groebner_basis(generators, **options)
    verify.basis(generators, options, exact)
    verify.digits(result, exact, options["valuation"])
    return {**figures, "loss": "{mean_loss:.2f} / {max_loss}".format(**result.stats)}


def weyl(family, arguments, **more):
    texts, options = getattr(operators, family)(*arguments)
    try:
        result, figures = timed(
            lambda: materialized(tn.weyl_groebner_basis(texts, **options, **more, threads=2)))
    except tn.TimeoutError:
        return None
    if more["algorithm"] == "auto":
        import verify
        verify.operators(texts, options, result)
    else:
        assert result == tn.weyl_groebner_basis(texts, **options)
    return {**figures, "pairs": result.stats["pairs"], "zeros": result.stats["zero_reductions"]}


if __name__ == "__main__":
    request = json.load(sys.stdin)
    print(json.dumps(globals()[request.pop("task")](**request)))
