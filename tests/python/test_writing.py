"""Files that we write: nothing of the user's is lost, and a part never passes for the whole."""

import os
import signal
import subprocess
import sys
import time

import pytest

import tropical_native as tn
from support import python

LINE = "tn.tropical_variety('x + y + 2', variables='x, y', valuation=2)"


@pytest.mark.parametrize("mode", ["a", "w"])
@pytest.mark.parametrize("path", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link"])
def test_standard_output_is_written_into_where_it_stands(tmp_path, mode, path):
    (tmp_path / "link").symlink_to("/dev/stdout")
    eval(LINE).write(tmp_path / "whole", "gfan")
    with open(tmp_path / "log", mode) as log:
        print("earlier", file=log, flush=True)
        subprocess.run([sys.executable, "-c", f"import tropical_native as tn; {LINE}"
                        f".write({path!r}, 'gfan'); print('later')"], stdout=log, cwd=tmp_path,
                       check=True)
    assert (tmp_path / "log").read_text() == f"earlier\n{(tmp_path / 'whole').read_text()}later\n"


def stop_with_a_draft(writer, folder):
    for _ in range(20000):
        writer.send_signal(signal.SIGSTOP)
        os.waitpid(writer.pid, os.WUNTRACED)
        if drafts := [*folder.glob(".*.partial")]:
            return drafts
        writer.send_signal(signal.SIGCONT)
        time.sleep(0.003)
    raise AssertionError("The writer made no draft.")


def test_writers_that_share_no_lock_never_share_a_draft(tmp_path):
    """A writer is held up in the middle of its file, while others write similar names."""
    names = [tmp_path / ("é" * 100 + end) for end in "12"]
    with subprocess.Popen([sys.executable, "-c", f"""if True:
        import select, sys, tropical_native as tn
        large = tn.tropical_variety("+".join("abcdefghij"), variables=[*"abcdefghij"], valuation=2)
        while not select.select([sys.stdin], [], [], 0)[0]:
            large.write({str(names[0])!r}, "polymake")"""], stdin=subprocess.PIPE) as writer:
        try:
            drafts = stop_with_a_draft(writer, tmp_path)
            for name in names:
                eval(LINE).write(name, "polymake")
            assert all(draft.exists() for draft in drafts)
        finally:
            writer.stdin.close()
            writer.send_signal(signal.SIGCONT)
    assert writer.returncode == 0
    assert [tn.read_complex(name, check=False).ambient_dimension() for name in names] == [10, 2]
    assert sorted(tmp_path.iterdir()) == names


def test_the_draft_of_a_killed_writer_is_cleared(tmp_path):
    killed = subprocess.run([sys.executable, "-c", f"""if True:
        import resource, signal, tropical_native as tn
        line = {LINE}
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50))
        line.write({str(tmp_path / "line")!r}, "gfan")"""])
    assert killed.returncode == -signal.SIGXFSZ and len(os.listdir(tmp_path)) == 1
    python(f"import tropical_native as tn; {LINE}.write({str(tmp_path / 'line')!r}, 'gfan')")
    assert os.listdir(tmp_path) == ["line"]


@pytest.mark.parametrize("function, symmetry", [
    (tn.tropical_variety, None), (tn.tropical_prevariety, None), (tn.tropical_variety, [[1, 0]])])
def test_no_part_of_a_gfan_file_reads_as_another_complex(tmp_path, function, symmetry):
    whole = function("2x^12 + x*y + 2y^12 + 2", variables="x, y", valuation=2, symmetry=symmetry)
    whole.write(tmp_path / "whole", "gfan")
    text, refused = (tmp_path / "whole").read_text(), 0
    for length in range(len(text)):
        (tmp_path / "part").write_text(text[:length])
        try:
            assert tn.read_complex(tmp_path / "part", cone=True, convention="min") == whole
        except tn.InputError:
            refused += 1
    assert refused > len(text) / 2
