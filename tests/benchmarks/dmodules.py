"""Bernstein-Sato polynomials, beside Singular's bfct and bfctAnn. Each is compared with ours."""

from measure import timed
from peers import output
from report import row, table

POLYNOMIALS = ["x^4 + y^5 + x*y^4", "x^5 + y^6 + x*y^5", "x*y*z*(x + y + z)*(x - y)"]


def in_singular(function, f, names):
    """The seconds, and the polynomial."""
    from sage.all import QQ, prod
    printed = output(["Singular", "-q", "--ticks-per-sec=1000"], f"""LIB "bfun.lib";
        ring r = 0, ({names}), dp; int t = timer; list b = {function}({f});
        timer - t; string(b[1]); b[2]; quit;""", 3600)
    ticks, roots, counts = (line.split(",") for line in printed.splitlines()[-3:])
    return int(ticks[0]) / 1000, prod((QQ["s"].gen() - QQ(root)) ** int(count)
                                      for root, count in zip(roots, counts))


def bernstein_sato():
    import tropical_native as tn
    table("Bernstein-Sato polynomials", "Of", "Ours, s", "bfct, s", "bfctAnn, s", "10 times bfct")
    for f in POLYNOMIALS:
        names = ", ".join(x for x in "xyz" if x in f)
        found, figures = timed(lambda: tn.bernstein_sato(f, variables=names, threads=1))
        rivals = [in_singular(function, f, names) for function in ("bfct", "bfctAnn")]
        assert all(b == b.parent()(str(found)) for _, b in rivals)
        row(f, figures["seconds"], *(seconds for seconds, _ in rivals),
            10 * figures["seconds"] <= rivals[0][0])
