"""The three ways of installing. The checkout's own is how build.sh made the package under test."""

import os
import subprocess
import sys

from support import ROOT

CLEAN = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}


def run(*command, cwd, **environment):
    done = subprocess.run([str(word) for word in command], cwd=cwd, env={**CLEAN, **environment},
                          capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def works_in_a_fresh_environment(requirement, folder, **environment):
    run(sys.executable, "-m", "venv", "venv", cwd=folder)
    python = folder / "venv" / "bin" / "python"
    run(python, "-m", "pip", "install", "--no-index", requirement, cwd=folder, **environment)
    code = ("import tropical_native as tn; "
            "print(tn.groebner_basis('2x + y', variables='x y', valuation=2), tn.__file__)")
    return run(python, "-c", code, cwd="/", PATH="").startswith(f"[y + 2*x] {folder}")


def test_from_a_wheel(tmp_path):
    run(sys.executable, "-m", "pip", "wheel", "--no-index", ROOT, cwd=tmp_path)
    assert works_in_a_fresh_environment(next(tmp_path.glob("*.whl")), tmp_path)


def test_from_a_git_url(tmp_path):
    assert works_in_a_fresh_environment(f"git+file://{ROOT}", tmp_path, TROPICAL_ISAS="baseline")
