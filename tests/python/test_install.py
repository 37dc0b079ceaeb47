"""The ways of installing. The checkout's own is how build.sh made the package under test."""

import os
import re
import shutil
import subprocess
import sys
import tarfile
import zipfile

import pytest

import tropical_native as tn
from support import ROOT

CLEAN = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}


def run(*command, cwd, **environment):
    done = subprocess.run([str(word) for word in command], cwd=cwd, env={**CLEAN, **environment},
                          capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def works_in_a_fresh_environment(requirement, folder, *flags, home=None, **environment):
    run(sys.executable, "-m", "venv", "venv", cwd=folder)
    python = folder / "venv" / "bin" / "python"
    run(python, "-m", "pip", "install", "--no-index", *flags, requirement, cwd=folder,
        **environment)
    code = ("import tropical_native as tn; "
            "print(tn.groebner_basis('2x + y', variables='x y', valuation=2), tn.__file__)")
    return run(python, "-c", code, cwd="/", PATH="").startswith(f"[y + 2*x] {home or folder}")


def test_from_a_wheel(tmp_path):
    run(sys.executable, "-m", "pip", "wheel", "--no-index", ROOT, cwd=tmp_path)
    wheel = next(tmp_path.glob("*.whl"))
    assert works_in_a_fresh_environment(wheel, tmp_path)
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "unpacked")
    versions = run("objdump", "-T", *tmp_path.glob("unpacked/**/*.so*"), cwd=tmp_path)
    floor = max(map(int, re.findall(r"GLIBC_2\.(\d+)", versions)))
    assert f"-py3-none-manylinux_2_{floor}_" in wheel.name
    assert floor <= 28 or "CONDA_PREFIX" not in os.environ
    notices = "".join(path.read_text() for path in tmp_path.glob("unpacked/*-info/licenses/*"))
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in notices and ".NET Foundation" in notices


def test_editable(tmp_path):
    assert works_in_a_fresh_environment(ROOT, tmp_path, "-e", home=ROOT / "sage-binding")


def test_from_a_git_url_of_the_sdist_without_levels_of_earlier_builds(tmp_path):
    """One chain, since each way of installing from source compiles the whole library."""
    run("git", "clone", ROOT, "committed", cwd=tmp_path)
    run(sys.executable, "-B", "-c", f"import backend; backend.build_sdist({str(tmp_path)!r})",
        cwd=tmp_path / "committed" / "sage-binding" / "packaging")
    with tarfile.open(next(tmp_path.glob("*.tar.gz"))) as archive:
        archive.extractall(tmp_path / "unpacked")
    source, = (tmp_path / "unpacked").iterdir()
    assert os.access(source / "build.sh", os.X_OK)
    assert (source / "PKG-INFO").read_text().startswith("Metadata-Version: 2.2\n")
    stale = source / "build/cmake/lib/glibc-hwcaps/x86-64-v3/libtropical.so.0"
    stale.parent.mkdir(parents=True)
    stale.write_text("from an earlier build")
    for step in ("init", "add --force .", "-c user.name=test -c user.email= commit -m sdist"):
        run("git", *step.split(), cwd=source)
    assert works_in_a_fresh_environment(f"git+file://{source}", tmp_path, TROPICAL_ISAS="baseline")
    package, = tmp_path.glob("venv/lib/*/site-packages/tropical_native")
    assert list(package.rglob("libtropical*")) == [package / "lib" / "libtropical.so.0"]


def test_the_version_is_the_projects():
    assert f"<Version>{tn.__version__}</Version>" in (ROOT / "Directory.Build.props").read_text()


@pytest.mark.parametrize("conda", [{}, {"CONDA_PREFIX": "/nowhere"}], ids=["system", "conda"])
def test_without_apt_the_missing_packages_are_named(tmp_path, conda):
    for tool in ("bash", "dirname", "basename", "make"):
        (tmp_path / tool).symlink_to(shutil.which(tool))
    done = subprocess.run([ROOT / "build.sh", "demo"], env={"PATH": tmp_path, **conda},
                          capture_output=True, text=True)
    assert done.returncode == 1 and "These are missing: dotnet cc cmake gmp.h" in done.stderr
    assert "dotnet-sdk c-compiler cmake gmp" in done.stderr and "libgmp-dev" in done.stderr
