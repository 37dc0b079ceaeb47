"""The ways of installing. The checkout's own is how build.sh made the package under test."""

import email
import os
import re
import shutil
import stat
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
    run(sys.executable, "-m", "pip", "wheel", "--no-index", ROOT, cwd=tmp_path,
        SOURCE_DATE_EPOCH="1000000000")
    wheel = next(tmp_path.glob("*.whl"))
    assert works_in_a_fresh_environment(wheel, tmp_path)
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "unpacked")
        assert {(entry.date_time, stat.filemode(entry.external_attr >> 16), ".so" in entry.filename)
                for entry in archive.infolist()} == {((2001, 9, 9, 1, 46, 40), "-rw-r--r--", False),
                                                     ((2001, 9, 9, 1, 46, 40), "-rwxr-xr-x", True)}
    binaries = [*tmp_path.glob("unpacked/**/*.so*")]
    versions = run("objdump", "-Tp", *binaries, cwd=tmp_path)
    needed = set(re.findall(r"NEEDED +(\S+)", versions)) - {path.name for path in binaries}
    assert all(re.match(r"lib(c|m|dl|rt|pthread)\.so|ld-linux", name) for name in needed), needed
    floor = max(map(int, re.findall(r"GLIBC_2\.(\d+)", versions)))
    assert f"-py3-none-manylinux_2_{floor}_" in wheel.name
    assert floor <= 28 or "CONDA_PREFIX" not in os.environ
    info, = tmp_path.glob("unpacked/*-info")
    notices = "".join((info / "licenses" / name).read_text() for name in email.message_from_bytes(
        (info / "METADATA").read_bytes()).get_all("License-File"))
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
    assert (source / "PKG-INFO").read_text().startswith("Metadata-Version: 2.4\n")
    stale = source / "build/cmake/lib/glibc-hwcaps/x86-64-v3/libtropical.so.0"
    stale.parent.mkdir(parents=True)
    stale.write_text("from an earlier build")
    for step in ("init", "add --force .", "-c user.name=test -c user.email= commit -m sdist"):
        run("git", *step.split(), cwd=source)
    assert works_in_a_fresh_environment(f"git+file://{source}", tmp_path, TROPICAL_ISAS="baseline")
    package, = tmp_path.glob("venv/lib/*/site-packages/tropical_native")
    assert list(package.rglob("libtropical*")) == [package / "lib" / "libtropical.so.0"]


def backend(code, folder, **environment):
    """Runs code in the folder of a backend, and returns all that it prints."""
    done = subprocess.run([sys.executable, "-B", "-c", f"import backend, sys; {code}"],
                          cwd=folder / "sage-binding" / "packaging", env={**CLEAN, **environment},
                          capture_output=True, text=True)
    return done.stdout + done.stderr


def test_an_sdist_depends_on_its_sources_and_its_date_alone(tmp_path):
    def built(date):
        backend(f"backend.build_sdist({str(tmp_path)!r})", ROOT, SOURCE_DATE_EPOCH=date)
        return next(tmp_path.glob("*.tar.gz")).read_bytes()

    assert built("1000000000") == built("1000000000") != built("1000000001")
    with tarfile.open(next(tmp_path.glob("*.tar.gz"))) as archive:
        assert {(entry.mtime, entry.uid, entry.uname) for entry in archive} == {(1000000001, 0, "")}


def test_no_key_of_the_project_is_dropped(tmp_path):
    shutil.copytree(ROOT / "sage-binding" / "packaging", tmp_path / "sage-binding" / "packaging")
    for name in ("README.md", "Directory.Build.props"):
        shutil.copy(ROOT / name, tmp_path)

    def metadata_with(line):
        (tmp_path / "pyproject.toml").write_bytes((ROOT / "pyproject.toml").read_bytes().replace(
            b"[project]\n", b"[project]\n" + line + b"\n"))
        return backend("print(backend._metadata()[:400])", tmp_path)

    assert "\nLicense-Expression: MIT\n" in metadata_with(b'license = "MIT"')
    assert "SPDX" in metadata_with(b'license = {text = "MIT"}')
    assert "does not know the key keywords" in metadata_with(b'keywords = ["tropical"]')


def test_cmake_gets_the_callers_options(tmp_path):
    (tmp_path / "cmake").write_text('#!/bin/sh\nprintf "<%s>" "$@"; exit 1\n')
    (tmp_path / "cmake").chmod(0o755)
    environment = {"PATH": f"{tmp_path}:{os.environ['PATH']}", "CFLAGS": "-O1 -g",
                   "CMAKE_ARGS": "-DA=1 '-DB=x y'"}
    script = subprocess.run([ROOT / "build.sh", "build"], env={**CLEAN, **environment},
                            capture_output=True, text=True)
    for printed in (script.stdout, backend("backend.build_wheel('.')", ROOT, **environment)):
        assert "<-DCMAKE_C_FLAGS=-O1 -g><-DA=1><-DB=x y>" in printed


@pytest.mark.parametrize("variable, value, cause", [
    ("SOURCE_DATE_EPOCH", "yesterday", "SOURCE_DATE_EPOCH must be"),
    ("SOURCE_DATE_EPOCH", "99999999999999", "SOURCE_DATE_EPOCH must be"),
    ("CMAKE_ARGS", '-DX="a', "CMAKE_ARGS cannot be read"),
    ("CMAKE_ARGS", "-DGMP_ARCHIVE=/nowhere.a", "does not exist"),
    ("TROPICAL_ISAS", "avx2", "must have baseline"),
    ("TROPICAL_ISAS", "baseline,avx3", "must have baseline")])
def test_a_bad_setting_is_named_before_anything_is_compiled(tmp_path, variable, value, cause):
    for name in ("sage-binding", "native-exports/cmake", "native-exports/host"):
        shutil.copytree(ROOT / name, tmp_path / name)
    for name in ("CMakeLists.txt", "Directory.Build.props"):
        shutil.copy(ROOT / name, tmp_path)
    printed = backend("backend.build_wheel('.')", tmp_path, **{variable: value})
    assert cause in " ".join(printed.split()) and "Traceback" not in printed
    # The next build has forgotten it, and gets as far as the sources that are not here.
    assert "tropical.h" in backend("backend.build_wheel('.')", tmp_path)


def test_other_systems_are_sent_to_linux_at_once(tmp_path):
    script = subprocess.run([ROOT / "build.sh", "demo"], env={**CLEAN, "OSTYPE": "darwin24"},
                            capture_output=True, text=True)
    cmake = subprocess.run(["cmake", "-S", ROOT, "-B", tmp_path, "-DCMAKE_SYSTEM_NAME=Windows"],
                           capture_output=True, text=True)
    wheel = backend("sys.platform = 'darwin'; backend.build_wheel('.')", ROOT)
    assert script.returncode == cmake.returncode == 1
    assert all("Linux container" in text and "wsl" in text
               for text in (script.stderr, cmake.stderr, wheel))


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
