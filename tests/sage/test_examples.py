"""Every example in the docstrings, the README and docs/ runs."""

import doctest
import re
import textwrap
from pathlib import Path

import pytest

import tropical_native as tn
from support import ROOT, python

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.S | re.M)


def sage_doctest(files, scratch):
    printed = python(f"""
        import sage.all
        from sage.doctest.control import DocTestController, DocTestDefaults
        options = DocTestDefaults(force_lib=True, optional={{"sage"}},
                                  stats_path="{scratch}/timings.json")
        DocTestController(options, {list(map(str, files))}).run()
        """)
    assert "All tests passed" in printed and "[0 tests" not in printed, printed


def test_docstrings(tmp_path):
    sage_doctest([path for path in sorted(Path(tn.__file__).parent.rglob("*.py"))
                  if "sage: " in path.read_text()], tmp_path)


def test_every_public_function_has_an_example():
    functions = [getattr(tn, name) for name in tn.__all__ if name.islower()]
    functions += [f for name, f in vars(tn.GroebnerBasis).items() if not name.startswith("_")]
    assert [f for f in functions if "EXAMPLES::" not in f.__doc__] == []


def test_sage_examples_of_the_manual(tmp_path):
    for page in PAGES:
        if examples := blocks(page, "sage"):
            name = "-".join(page.relative_to(ROOT).with_suffix(".rst").parts)
            (tmp_path / name).write_text(
                "".join("::\n\n" + textwrap.indent(block, "    ") + "\n.. link\n\n"
                        for block in examples))
    sage_doctest(tmp_path.glob("*.rst"), tmp_path)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "pycon")], ids=str)
def test_python_examples_of_the_manual(page):
    test = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name,
                                               str(page), 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert outcome.attempted and not outcome.failed
