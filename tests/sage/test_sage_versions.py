"""The tests run on Sage 9.5 and 10. These hold the package to what a modular Sage offers."""

import ast
from pathlib import Path

import tropical_native as tn
from support import python

PACKAGE = Path(tn.__file__).parent


def test_every_import_is_one_that_a_modular_sage_has():
    """modular-names.txt lists names that passagemath has. Look a new one up before adding it."""
    imported = set()
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, (ast.Import, ast.ImportFrom)) and not getattr(node, "level", 0):
                prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                names = {prefix + alias.name for alias in node.names}
                if found := {name for name in names if name.split(".")[0] == "sage"}:
                    assert path.relative_to(PACKAGE).parts[0] == "_dialects", path
                    imported |= found
    assert imported == set(Path(__file__).with_name("modular-names.txt").read_text().split())


def test_a_missing_part_is_named_and_stops_nothing_else():
    assert python("""
        import sys
        from sage.all import QQ, PolynomialRing
        x, y = PolynomialRing(QQ, "x,y").gens()
        parts = ("sage.all", "sage.rings.padics", "sage.matrix", "sage.geometry", "sage.plot",
                 "sage.symbolic", "sage.rings.function_field", "sage.algebras")
        sys.modules.update({name: None for name in sys.modules if name.startswith(parts)})

        import tropical_native as tn
        basis = tn.groebner_basis([2 * x + y, x ** 2], valuation=2)
        print(basis, basis[0].parent() is x.parent(),
              tn.tropical_points([x - 2, y - 1], valuation=2))
        for call in (basis.multiplication_matrices, lambda: tn.plot_staircase(basis),
                     lambda: tn.groebner_polyhedron([x], valuation=2)):
            try:
                call()
            except tn.MissingSageError as error:
                print(str(error).split(",")[0])
        """).splitlines() == [
            "[y + 2*x, x^2] True {(1, 0): 1}", "This needs Sage's matrices",
            "This needs Sage's plots", "This needs Sage's polyhedra"]
