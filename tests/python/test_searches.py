"""Searches on executors, and checkpoints.

The linear spaces are generic, so their cones are the small subsets of the coordinates.
"""

import math
import multiprocessing
import os
import random
import shutil
import signal
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import tropical_native as tn
from support import ROOT, dask, python
from tropical_native._distributed.executors import Workers

FORK = multiprocessing.get_context("fork")
SAMPLE = ROOT / "tests" / "stored" / "checkpoint-1.txt"
CURVE = {"ideal": "x^2 + 2y*z + 4z + 1, x*y + 8z^2 + y + 2", "variables": "x, y, z", "valuation": 2}
UNION = {"ideal": "(x + y + 1)*(x - 4), (x + y + 1)*(y - 8), (z - 1)*(z - 2)",
         "variables": "x, y, z", "valuation": 2}
CYCLIC = {"ideal": "a + b + c + d + e, a*b*c*d*e - 2, a*b + b*c + c*d + d*e + e*a",
          "variables": "a, b, c, d, e", "valuation": 2, "symmetry": [[1, 2, 3, 4, 0]]}


def space(dimension, n):
    names = [f"x{i}" for i in range(n)]
    forms = [" + ".join(f"{(i + 2) ** k}*{x}" for i, x in enumerate(names))
             for k in range(n - dimension)]
    return {"ideal": forms, "variables": names, "valuation": None}


def subsets(dimension, n):
    return tuple(math.comb(n, k) for k in range(dimension))


def cells_in(path):
    return int(path.read_text().splitlines()[1].split()[-1])


def after(count, action):
    """A progress callback that acts once, when so many cells are known."""
    pending = [action]

    def report(state):
        if state.phase == "cells" and state.done >= count and pending:
            pending.pop()()

    return report


@pytest.mark.parametrize("start", [lambda: ThreadPoolExecutor(3),
                                   lambda: ProcessPoolExecutor(2, FORK), dask],
                         ids=["threads", "processes", "dask"])
def test_an_executor_gives_the_same_complex(start):
    with start() as executor:
        assert tn.tropical_variety(**space(4, 9), executor=executor).f_vector() == subsets(4, 9)
        fan = tn.groebner_complex(**space(3, 7), executor=executor)
        assert len(fan.maximal_cells()) == math.comb(7, 3)
        for problem in (CURVE, UNION, CYCLIC, {**CURVE, "proof": True, "convention": "max"}):
            spread, alone = (tn.tropical_variety(**problem, executor=e) for e in (executor, None))
            assert spread == alone and spread.orbits() == alone.orbits()


def test_dask_workers_get_the_cells_whose_bases_they_have():
    with dask() as client:
        variety = tn.tropical_variety(**space(6, 14), executor=client)
        assert variety.f_vector() == subsets(6, 14)
        # Half of the cells would go to the other worker, if batches went anywhere.
        assert variety.stats["fresh_bases"] < variety.stats["orbits"] / 5
        own = client.get_executor(pure=False)
        assert tn.tropical_variety(**space(4, 9), executor=own).f_vector() == subsets(4, 9)


def test_a_killed_dask_worker_loses_nothing():
    with dask() as client:
        before = set(client.run(os.getpid).values())
        kill = after(200, lambda: os.kill(min(before), signal.SIGKILL))
        variety = tn.tropical_variety(**space(7, 15), executor=client, progress=kill)
        assert min(before) not in client.run(os.getpid, on_error="ignore").values()
        assert not any(client.run(lambda: "sage.all" in __import__("sys").modules,
                                  on_error="ignore").values())
    assert variety.f_vector() == subsets(7, 15) and variety == tn.tropical_variety(**space(7, 15))


def test_a_broken_pool_is_replaced(caplog):
    with ProcessPoolExecutor(2, FORK) as pool:
        kill = after(200, lambda: os.kill(min(pool._processes), signal.SIGKILL))
        variety = tn.tropical_variety(**space(7, 15), executor=pool, progress=kill)
    assert variety.f_vector() == subsets(7, 15) and "the pool is broken" in caplog.text


def linger():
    signal.signal(signal.SIGTERM, lambda *_: (time.sleep(0.5), os._exit(0)))


def test_a_broken_pool_has_closed_its_pipes_before_another_starts():
    # A late close would hit a descriptor of the new pool, and the search would wait for ever.
    with ProcessPoolExecutor(2, mp_context=FORK, initializer=linger) as pool:
        list(pool.map(time.sleep, [0.2, 0.2]))
        manager = pool._executor_manager_thread
        assert pool.submit(os._exit, 1).exception()
        with Workers(pool) as workers:
            assert workers.replace() and not manager.is_alive()
            assert workers.result(workers.submit(int)) == 0


def test_a_timeout_reaches_a_search_on_an_executor():
    with ThreadPoolExecutor(1) as pool, pytest.raises(tn.TimeoutError):
        tn.tropical_variety(**space(10, 20), executor=pool, timeout=0.3)


@pytest.mark.parametrize("spread", [False, True])
def test_an_interrupted_search_goes_on(tmp_path, spread):
    path = tmp_path / "search"
    with ThreadPoolExecutor(2) as pool, pytest.raises(KeyboardInterrupt):
        tn.tropical_variety(**space(8, 16), checkpoint=path, executor=pool if spread else None,
                            progress=after(100, lambda: signal.raise_signal(signal.SIGINT)))
    assert 100 <= cells_in(path) < math.comb(16, 7)
    assert tn.tropical_variety(**space(8, 16), checkpoint=path).f_vector() == subsets(8, 16)
    assert os.listdir(tmp_path) == ["search"]


def test_timeouts_add_up_to_the_whole(tmp_path):
    path, counts, limit = tmp_path / "search", [], 0.05
    while True:
        try:
            fan = tn.groebner_complex(**space(5, 11), checkpoint=path, timeout=limit)
            break
        except tn.TimeoutError:
            counts.append(cells_in(path) if path.exists() else 0)
            limit *= 1.3
    assert counts == sorted(counts) and fan == tn.groebner_complex(**space(5, 11))
    assert cells_in(path) == len(fan.maximal_cells()) == math.comb(11, 5)


def test_a_search_outlives_being_killed_at_any_moment(tmp_path):
    def search():
        tn._distributed.checkpoints._SHORTEST_PAUSE = 0.01
        tn.tropical_variety(**space(8, 16), checkpoint=path, threads=1)

    path, rng, counts = tmp_path / "search", random.Random(0), [0]
    for _ in range(4):
        child = FORK.Process(target=search)
        child.start()
        while child.is_alive() and not (path.exists() and cells_in(path) > counts[-1]):
            time.sleep(0.005)
        time.sleep(rng.random() / 20)
        child.kill()
        child.join()
        counts.append(cells_in(path))
    assert counts == sorted(counts) and 0 < counts[1] < math.comb(16, 7)
    assert tn.tropical_variety(**space(8, 16), checkpoint=path).f_vector() == subsets(8, 16)


@pytest.mark.parametrize("problem", [CURVE, UNION, CYCLIC, {**CURVE, "ideal": "x + y + 2"},
                                     {**CURVE, "ideal": "x*y"}])
def test_a_finished_checkpoint_gives_the_result_again(tmp_path, problem):
    first, again = (tn.tropical_variety(**problem, checkpoint=tmp_path / "f") for _ in range(2))
    assert first == again == tn.tropical_variety(**problem)


def test_the_stored_checkpoint_goes_on(tmp_path):
    path = tmp_path / "search"
    shutil.copy(SAMPLE, path)
    assert 1 < cells_in(path) < math.comb(8, 3)
    assert tn.tropical_variety(**space(4, 8), checkpoint=path).f_vector() == subsets(4, 8)


@pytest.mark.parametrize("function, changes", [
    (tn.groebner_complex, {}), (tn.tropical_variety, space(3, 8)),
    (tn.tropical_variety, {"valuation": 2}), (tn.tropical_variety, {"assume_prime": True}),
    (tn.tropical_variety, {"field": "GF(101)"}), (tn.tropical_variety, {"proof": True})])
def test_the_checkpoint_of_another_problem_is_left_alone(tmp_path, function, changes):
    path = tmp_path / "search"
    shutil.copy(SAMPLE, path)
    with pytest.raises(tn.InputError, match="belongs to another problem"):
        function(**{**space(4, 8), **changes}, checkpoint=path)
    assert path.read_bytes() == SAMPLE.read_bytes()


def test_a_damaged_checkpoint_is_left_alone(tmp_path):
    path, whole, rng = tmp_path / "search", SAMPLE.read_bytes(), random.Random(0)
    places = [0, 16, 20, 40, len(whole) - 1, *rng.sample(range(len(whole)), 30)]
    flipped = [whole[:i] + bytes([whole[i] ^ 1 << rng.randrange(8)]) + whole[i + 1:]
               for i in places]
    for damaged in [*flipped, *(whole[:i] for i in places), whole * 2, b"my thesis\n"]:
        path.write_bytes(damaged)
        with pytest.raises(tn.InputError, match="damaged"):
            tn.tropical_variety(**space(4, 8), checkpoint=path)
        assert path.read_bytes() == damaged


def test_a_newer_checkpoint_asks_for_an_upgrade(tmp_path):
    (tmp_path / "search").write_text(SAMPLE.read_text().replace("search 1", "search 2"))
    with pytest.raises(tn.InputError, match="has format 2.*Upgrade"):
        tn.tropical_variety(**space(4, 8), checkpoint=tmp_path / "search")


def test_a_full_disk_loses_no_checkpoint(tmp_path):
    path = tmp_path / "search"
    shutil.copy(SAMPLE, path)
    printed = python(f"""
        import resource, warnings
        import tropical_native as tn
        tn.isa()
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))
        with warnings.catch_warnings(record=True) as heard:
            print(tn.tropical_variety(**{space(4, 8)}, checkpoint={str(path)!r}).f_vector())
        print(heard[0].message)""")
    assert printed.startswith(f"{subsets(4, 8)}\nThe checkpoint was not renewed.")
    assert path.read_bytes() == SAMPLE.read_bytes() and os.listdir(tmp_path) == ["search"]


@pytest.mark.parametrize("options, message", [
    ({"checkpoint": 3}, "path of a file"), ({"checkpoint": ""}, "path of a file"),
    ({"checkpoint": ROOT}, "cannot be read"), ({"executor": 2}, "executor must be"),
    ({"checkpoint": ROOT / "no such folder" / "search"}, "cannot be written")])
def test_bad_input_names_its_cause(options, message):
    with pytest.raises(tn.TropicalError, match=message):
        tn.tropical_variety(**CURVE, **options)


def test_a_checkpoint_is_the_file_that_open_would_use_and_keeps_its_mode(tmp_path):
    (tmp_path / "far" / "inner").mkdir(parents=True)
    (tmp_path / "link").symlink_to("far/inner")
    (tmp_path / "far" / "state").symlink_to("real")
    real = shutil.copy(SAMPLE, tmp_path / "far" / "real")
    real.chmod(0o640)
    tn.tropical_variety(**space(4, 8), checkpoint=tmp_path / "link" / ".." / "state")
    assert cells_in(real) == math.comb(8, 3) and real.stat().st_mode & 0o777 == 0o640
    assert sorted(os.listdir(tmp_path)) == ["far", "link"]
    assert (tmp_path / "far" / "state").is_symlink()


def test_searches_that_share_a_checkpoint_never_lock_each_other_out(tmp_path, recwarn):
    def search(_):
        return tn.tropical_variety(**space(2, 4), checkpoint=tmp_path / "state").f_vector()

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(search, range(200))) == {subsets(2, 4)}
    assert not recwarn and os.listdir(tmp_path) == ["state"]


def test_a_replaced_pool_keeps_its_initializer(tmp_path):
    def sign_in(folder):
        (folder / str(os.getpid())).touch()

    with ProcessPoolExecutor(2, FORK, sign_in, [tmp_path]) as pool:
        kill = after(200, lambda: os.kill(min(pool._processes), signal.SIGKILL))
        tn.tropical_variety(**space(7, 15), executor=pool, progress=kill)
    assert len(os.listdir(tmp_path)) == 4


def test_an_executor_that_is_closed_says_so():
    with dask(1) as client, ThreadPoolExecutor(1) as pool:
        with pytest.raises(tn.InputError, match="client is closed"):
            tn.tropical_variety(**space(8, 16), executor=client, progress=after(50, client.close))
    for executor, message in ((client, "client is closed"), (pool, "shut down")):
        with pytest.raises(tn.InputError, match=message):
            tn.tropical_variety(**CURVE, executor=executor)
        with pytest.raises(tn.InputError, match=message):
            tn.groebner_bases(**CURVE, weights=[[0, 0, 0]], executor=executor)


def test_an_adaptive_cluster_grows():
    def stop_once_grown(_):
        if len(client.cluster.worker_spec) > 1:
            raise KeyboardInterrupt

    with dask(1) as client, pytest.raises(KeyboardInterrupt):
        client.cluster.adapt(minimum=1, maximum=2, interval="200ms", target_duration="1s")
        tn.groebner_complex(**space(10, 20), executor=client, progress=stop_once_grown, timeout=60)
