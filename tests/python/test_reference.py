"""docs/reference/functions.md lists every public name and argument, and all links resolve."""

import inspect
import os
import re
from pathlib import Path

import tropical_native as tn
from support import ROOT

ROWS = [[cell.strip() for cell in line.split("|")[1:-1]]
        for line in (ROOT / "docs" / "reference" / "functions.md").read_text().splitlines()
        if line.startswith("|")]
GROUPS = {row[0]: re.findall(r"`(\w+)`", row[1]) for row in ROWS if row[0].islower()
          and row[0].isalpha()}
LISTED = {row[0].strip("`"): row[1:] for row in ROWS if row[0].startswith("`")}


def public():
    for name in tn.__all__:
        value = getattr(tn, name)
        yield name, value
        if inspect.isclass(value):
            inherited = {*dir(list), *dir(tuple), *dir(dict), *dir(OSError), *dir(ImportError)}
            yield from ((f"{name}.{member}", getattr(value, member)) for member in dir(value)
                        if not member.startswith("_") and member not in inherited)


def test_every_name_is_listed_and_no_other():
    assert sorted(LISTED) == sorted(dict(public()))


def test_every_argument_is_listed_and_no_other():
    for name, value in public():
        if inspect.isfunction(value):
            words = LISTED[name][0].split(", ") if LISTED[name][0] else []
            listed = {key for word in words for key in GROUPS.get(word, [word.strip("`")])}
            assert listed == {key for key, p in inspect.signature(value).parameters.items()
                              if key != "self" and p.kind != p.VAR_KEYWORD}, name


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.S | re.M)


def anchors(page):
    """The names that GitHub gives to the headings."""
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
            for title in re.findall(r"^#+ (.*)", prose(page), re.M)}


def links():
    """Each relative link of the manual: its page, the folder that it starts from, its target."""
    for page in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]:
        for target in re.findall(r"\]\(([^):]+)\)", re.sub(r"`[^`]*`", "", prose(page))):
            yield page, page.parent, page.name + target if target.startswith("#") else target


def citations():
    """The same for each page that the source names."""
    for top in ("src", "native-exports", "sage-binding", "tests"):
        for folder, inner, names in os.walk(ROOT / top):
            inner[:] = {*inner} - {"bin", "obj", "build", "__pycache__"}
            for path in (Path(folder, name) for name in names):
                for target in re.findall(rb"(?<![\w/])docs/[\w/-]+\.md(?:#[\w-]+)?",
                                         path.read_bytes()):
                    yield path, ROOT, target.decode()


def resolves(folder, target):
    path, _, anchor = target.partition("#")
    return (folder / path).exists() and (not anchor or anchor in anchors(folder / path))


def test_every_link_and_citation_resolves():
    linked, cited = [*links()], [*citations()]
    assert linked and cited
    assert [f"{source.relative_to(ROOT)}: {target}" for source, folder, target in linked + cited
            if not resolves(folder, target)] == []
