"""The PEP 517 build backend: CMake builds the library, and this wraps it in a wheel.

It needs no package from an index, so ``pip install`` works wherever the compilers are.
"""

from __future__ import annotations

import base64
import hashlib
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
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
SOURCES = ["src", "native-exports", "sage-binding", "CMakeLists.txt", "Directory.Build.props",
           ".editorconfig", "README.md", "pyproject.toml"]


def _metadata() -> str:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return (f"Metadata-Version: 2.1\nName: {project['name']}\nVersion: {VERSION}\n"
            f"Summary: {project['description']}\nRequires-Python: {project['requires-python']}\n"
            "Description-Content-Type: text/markdown\n\n"
            + (ROOT / "README.md").read_text(encoding="utf-8"))


def _libraries() -> dict[str, bytes]:
    missing = [tool for tool in ("dotnet", "cmake", "clang") if not shutil.which(tool)]
    if missing:
        sys.exit(f"Building tropical_native needs {', '.join(missing)}. "
                 "Install the .NET 10 SDK, then run ./build.sh setup.")
    build = ROOT / "build" / "cmake"
    levels = os.environ.get("TROPICAL_ISAS")
    choice = [f"-DTROPICAL_ISAS={levels.replace(',', ';')}"] if levels else []
    subprocess.run(["cmake", "-S", str(ROOT), "-B", str(build), *choice], check=True)
    subprocess.run(["cmake", "--build", str(build), "--parallel", "2"], check=True)
    return {f"tropical_native/{path.relative_to(build)}": path.read_bytes()
            for path in build.glob("lib/**/libtropical.so.0")}


def _sage_module() -> dict[str, bytes]:
    """The Cython module, if this interpreter has Sage outside pip's isolated environment."""
    environment = {key: value for key, value in os.environ.items()
                   if key not in ("PYTHONPATH", "PYTHONNOUSERSITE")}
    probe = subprocess.run(
        [sys.executable, "-c", "import Cython, sage.env as e; "
         "print(*e.sage_include_directories(), e.SAGE_LIB + '/sage/cpython', sep=chr(10))"],
        env=environment, capture_output=True, text=True, check=False)
    if probe.returncode != 0:
        return {}
    includes = [f"-I{folder}" for folder in probe.stdout.splitlines()]
    with tempfile.TemporaryDirectory() as scratch:
        source, module = f"{scratch}/bulk.c", Path(scratch, "bulk.so")
        try:
            subprocess.run([sys.executable, "-m", "cython", *includes, "-o", source,
                            str(PACKAGE / "_sage_bulk.pyx")], env=environment, check=True)
            subprocess.run([*shlex.split(os.environ.get("CC", "cc")), "-shared", "-fPIC", "-O2",
                            *includes, f"-I{sysconfig.get_path('include')}", source,
                            "-lgmp", "-o", str(module)], check=True)
        except subprocess.CalledProcessError:
            print("warning: the Cython module did not build; Sage's integers will convert slowly.")
            return {}
        name = "tropical_native/_sage_bulk" + str(sysconfig.get_config_var("EXT_SUFFIX"))
        return {name: module.read_bytes()}


def build_wheel(wheel_directory: str, config_settings: Any = None,
                metadata_directory: Any = None) -> str:
    # The Cython module is optional and named for its interpreter, so any Python can use the wheel.
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    files = {f"tropical_native/{path.name}": path.read_bytes()
             for path in [*sorted(PACKAGE.glob("*.py")), PACKAGE / "py.typed"]}
    files |= _libraries() | _sage_module()
    info = f"{STEM}.dist-info"
    files[f"{info}/METADATA"] = _metadata().encode()
    files[f"{info}/WHEEL"] = ("Wheel-Version: 1.0\nGenerator: tropical_native\n"
                              f"Root-Is-Purelib: false\nTag: {tag}\n").encode()
    record = "".join(
        f"{name},sha256="
        f"{base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip('=')},"
        f"{len(data)}\n" for name, data in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    name = f"{STEM}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w", zipfile.ZIP_DEFLATED) as wheel:
        for path, data in files.items():
            wheel.writestr(path, data)
    return name


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:
    def keep(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
        return None if Path(entry.name).name in ("bin", "obj", "__pycache__") else entry

    name = f"{STEM}.tar.gz"
    with tarfile.open(Path(sdist_directory, name), "w:gz") as archive, \
            tempfile.NamedTemporaryFile() as info:
        for source in SOURCES:
            archive.add(ROOT / source, f"{STEM}/{source}", filter=keep)
        Path(info.name).write_text(_metadata(), encoding="utf-8")
        archive.add(info.name, f"{STEM}/PKG-INFO")
    return name
