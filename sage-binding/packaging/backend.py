"""The PEP 517 build backend: CMake builds the library, and this wraps it in a wheel.

It needs no package from an index, so ``pip install`` works wherever the compilers are.
"""

from __future__ import annotations

import base64
import gzip
import hashlib
import io
import os
import platform
import re
import shlex
import shutil
import stat
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import time
import zipfile
from pathlib import Path
from typing import Any

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "sage-binding" / "tropical_native"
VERSION = re.findall(r"<Version>(.*)</Version>", (ROOT / "Directory.Build.props").read_text())[0]
STEM = f"tropical_native-{VERSION}"
INFO = f"{STEM}.dist-info"
SOURCES = ["src", "native-exports", "sage-binding", "tests", "docs", "notices", "build.sh",
           "CMakeLists.txt", "Directory.Build.props", "Tropical.Native.sln", ".editorconfig",
           ".flake8", "README.md", "pyproject.toml", "environment.yml"]

# Sage's own function for these folders has been renamed, and they are simply where it lies.
SAGE_FOLDERS = "import Cython, sage; print(*sage.__path__, sep=chr(10))"

# The sources stay where they are, and the built files lie beside this stand-in.
EDITABLE = """\
__path__.insert(0, {folder!r})
__file__ = __path__[0] + "/__init__.py"
with open(__file__, encoding="utf-8") as _source:
    exec(compile(_source.read(), __file__, "exec"))
"""


# Any other key would be dropped, and the specification forbids that.
KEYS = {"name", "description", "readme", "requires-python", "license", "license-files", "dynamic"}

# The earliest time that a zip file can hold.
YEAR_1980 = 315532800


def _project() -> dict[str, Any]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    if unknown := sorted(set(project) - KEYS):
        sys.exit(f"The build backend does not know the key {unknown[0]} of pyproject.toml.")
    if not isinstance(project.get("license", ""), str):
        sys.exit('In pyproject.toml, license must be an SPDX expression, such as "MIT".')
    return dict(project)


def _licence_files() -> list[str]:
    return sorted(path.relative_to(ROOT).as_posix() for pattern in _project()["license-files"]
                  for path in ROOT.glob(pattern))


def _metadata() -> str:
    project = _project()
    fields = [("Metadata-Version", "2.4"), ("Name", project["name"]), ("Version", VERSION),
              ("Summary", project["description"]), ("Requires-Python", project["requires-python"]),
              ("License-Expression", project.get("license")),
              *(("License-File", name) for name in _licence_files()),
              ("Description-Content-Type", "text/markdown")]
    readme = Path(ROOT, project["readme"]).read_text(encoding="utf-8")
    return "".join(f"{name}: {value}\n" for name, value in fields if value) + "\n" + readme


def _dist_info() -> dict[str, bytes]:
    files = {f"{INFO}/licenses/{name}": (ROOT / name).read_bytes() for name in _licence_files()}
    return files | {f"{INFO}/METADATA": _metadata().encode()}


def _time() -> int:
    """Of every file in an archive."""
    given = os.environ.get("SOURCE_DATE_EPOCH") or str(int(time.time()))
    if not given.isdecimal() or int(given) >= 2 ** 32:
        sys.exit(f"SOURCE_DATE_EPOCH must be seconds since 1970, below 2^32, not {given!r}.")
    return int(given)


def _words(variable: str, default: str = "") -> list[str]:
    try:
        return shlex.split(os.environ.get(variable) or default)
    except ValueError as error:
        sys.exit(f"{variable} cannot be read: {error}.")


def _cmake(*arguments: str) -> None:
    if subprocess.run(["cmake", *arguments], check=False).returncode != 0:
        sys.exit("CMake failed, for the reason above.")


def _libraries() -> dict[str, bytes]:
    if sys.platform != "linux":
        sys.exit((ROOT / "native-exports" / "linux-only.txt").read_text(encoding="utf-8"))
    tools = ("dotnet", "cmake", _words("CC", "cc")[0])
    if missing := [tool for tool in tools if not shutil.which(tool)]:
        sys.exit(f"Building tropical_native needs {', '.join(missing)}. Activate a conda "
                 "environment made from environment.yml, or run ./build.sh setup.")
    # Each environment has its own folder, so that it keeps what its compilers have made.
    conda = os.environ.get("CONDA_PREFIX")
    build = ROOT / "build" / (f"cmake-{Path(conda).name}" if conda else "cmake")
    # CMake remembers an earlier build's options in its cache.
    (build / "CMakeCache.txt").unlink(missing_ok=True)
    _cmake("-S", str(ROOT), "-B", str(build), f"-DCMAKE_C_FLAGS={os.environ.get('CFLAGS', '')}",
           *_words("CMAKE_ARGS"))
    cores = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
    _cmake("--build", str(build), "--parallel", cores)
    return {f"tropical_native/{path.relative_to(build)}": path.read_bytes()
            for path in sorted(build.glob("lib/**/libtropical*.so.0"))}


def _sage_module() -> dict[str, bytes]:
    """The Cython module, if this interpreter has Sage outside pip's isolated environment."""
    environment = {key: value for key, value in os.environ.items()
                   if key not in ("PYTHONPATH", "PYTHONNOUSERSITE")}
    probe = subprocess.run([sys.executable, "-c", SAGE_FOLDERS], env=environment,
                           capture_output=True, text=True, check=False)
    if probe.returncode != 0:
        return {}
    includes = [f"-I{folder}" for sage in map(Path, probe.stdout.splitlines())
                for folder in (sage.parent, sage / "ext", sage / "cpython")]
    with tempfile.TemporaryDirectory() as scratch:
        source, module = f"{scratch}/bulk.c", Path(scratch, "bulk.so")
        try:
            subprocess.run([sys.executable, "-m", "cython", *includes, "-o", source,
                            str(PACKAGE / "_sage_bulk.pyx")], env=environment, check=True)
            # Without its symbols, the module holds no name of the scratch folder.
            subprocess.run([*_words("CC", "cc"), "-shared", "-fPIC", "-O2", *_words("CFLAGS"), "-s",
                            f"-ffile-prefix-map={scratch}=.", *includes,
                            f"-I{sysconfig.get_path('include')}", source, "-o", str(module)],
                           check=True)
        except subprocess.CalledProcessError:
            print("warning: the Cython module did not build; Sage's integers will convert slowly.")
            return {}
        name = "tropical_native/_sage_bulk" + str(sysconfig.get_config_var("EXT_SUFFIX"))
        return {name: module.read_bytes()}


def _platform(binaries: dict[str, bytes]) -> str:
    """The tag that names the oldest glibc on which the binaries load."""
    needed = [int(minor) for data in binaries.values()
              for minor in re.findall(rb"\0GLIBC_2\.([0-9]+)", data)]
    if not needed:
        return re.sub(r"[-.]", "_", sysconfig.get_platform())
    return f"manylinux_2_{max(needed)}_{platform.machine()}"


def _wheel(directory: str, sources: dict[str, bytes]) -> str:
    date = time.gmtime(max(_time(), YEAR_1980))[:6]
    binaries = _libraries() | _sage_module()
    # The Cython module is optional and named for its interpreter, so any Python can use the wheel.
    tag = f"py3-none-{_platform(binaries)}"
    files = sources | binaries | _dist_info()
    files[f"{INFO}/WHEEL"] = ("Wheel-Version: 1.0\nGenerator: tropical_native\n"
                              f"Root-Is-Purelib: false\nTag: {tag}\n").encode()
    record = "".join(
        f"{name},sha256="
        f"{base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip('=')},"
        f"{len(data)}\n" for name, data in files.items())
    files[f"{INFO}/RECORD"] = f"{record}{INFO}/RECORD,,\n".encode()
    name = f"{STEM}-{tag}.whl"
    with zipfile.ZipFile(Path(directory, name), "w") as wheel:
        for path, data in files.items():
            entry = zipfile.ZipInfo(path, date)
            entry.external_attr = (stat.S_IFREG | (0o755 if path in binaries else 0o644)) << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return name


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Any = None) -> str:
    for name, data in _dist_info().items():
        Path(metadata_directory, name).parent.mkdir(parents=True, exist_ok=True)
        Path(metadata_directory, name).write_bytes(data)
    return INFO


prepare_metadata_for_build_editable = prepare_metadata_for_build_wheel


def build_wheel(wheel_directory: str, config_settings: Any = None,
                metadata_directory: Any = None) -> str:
    return _wheel(wheel_directory, {
        str(path.relative_to(PACKAGE.parent)): path.read_bytes()
        for path in [*sorted(PACKAGE.rglob("*.py")), PACKAGE / "py.typed"]})


def build_editable(wheel_directory: str, config_settings: Any = None,
                   metadata_directory: Any = None) -> str:
    stand_in = EDITABLE.format(folder=str(PACKAGE)).encode()
    return _wheel(wheel_directory, {"tropical_native/__init__.py": stand_in})


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:
    name, metadata, date = f"{STEM}.tar.gz", _metadata().encode(), _time()

    def keep(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
        entry.uid, entry.gid, entry.uname, entry.gname, entry.mtime = 0, 0, "", "", date
        entry.mode = 0o755 if entry.mode & stat.S_IXUSR else 0o644
        built = Path(entry.name).name in ("bin", "obj", "__pycache__", "TestResults")
        return None if built else entry

    info = tarfile.TarInfo(f"{STEM}/PKG-INFO")
    info.size, info.mtime = len(metadata), date
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{STEM}/{source}", filter=keep)
        archive.addfile(info, io.BytesIO(metadata))
    Path(sdist_directory, name).write_bytes(gzip.compress(packed.getvalue(), mtime=date))
    return name
