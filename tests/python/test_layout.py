import ast
import graphlib
import re
import subprocess
from pathlib import Path

import tropical_native as tn

PACKAGE = Path(tn.__file__).parent


def imports(path):
    """The package's own modules that a file imports, also inside its functions."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            found = [base.with_suffix(".py"), *(base / f"{alias.name}.py" for alias in node.names)]
            yield from filter(Path.exists, found)


def test_there_is_no_cycle_and_the_native_layer_knows_no_dialect():
    graph = {path: set(imports(path)) for path in PACKAGE.rglob("*.py")}
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) == len(graph) > 20
    assert {used.name for path, uses in graph.items() if path.parent.name == "_native"
            for used in uses if used.parent != path.parent} == {"errors.py", "_progress.py"}


def test_no_library_has_the_operand_that_the_compiler_encodes_wrongly():
    libraries = [path for folder in tn.__path__ for path in Path(folder).rglob("libtropical.so*")]
    assert libraries
    for library in libraries:
        code = subprocess.run(["objdump", "-d", "--no-show-raw-insn", library], check=True,
                              capture_output=True).stdout
        assert b"pmuludq" in code and not re.search(rb"pmulu?dq [^\n]*\{1to", code)
