"""What the package does to the process that it lives in."""

import subprocess
import sys
import textwrap
import threading

import pytest
import scipy.sparse

import zform

# Enumerating its bases would take hours.
ENDLESS = "zform.ptest(zform.generate('scaled', 44), method='enumerate'"


def run(script):
    done = subprocess.run([sys.executable, "-c", textwrap.dedent(script)], text=True, timeout=120,
                          capture_output=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_ctrl_c_ends_a_question_and_its_threads():
    assert run(f"""
        import os, signal, threading, zform
        signal.signal(signal.SIGINT, signal.default_int_handler)
        before = len(os.listdir("/proc/self/task"))
        timer = threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT))
        timer.start()
        try:
            {ENDLESS})
        except KeyboardInterrupt:
            print("interrupted")
        timer.join()
        print(zform.lp([[2]]).d, len(os.listdir("/proc/self/task")) - before < 2)
    """) == ["interrupted", "1/2", "True"]


def test_the_interpreter_may_exit_during_a_question():
    assert run(f"""
        import threading, zform
        busy = threading.Event()
        ask = lambda: {ENDLESS}, on_progress=lambda _: busy.set())
        threading.Thread(target=ask, daemon=True).start()
        print(busy.wait(60))
    """) == ["True"]


def test_other_threads_run_and_callbacks_stay_on_the_callers():
    started, worked, seen = threading.Event(), threading.Event(), []
    other = threading.Thread(target=lambda: started.wait() and worked.set())
    other.start()

    def follow(progress):
        seen.append((threading.get_ident(), progress))
        started.set()
        if worked.is_set():
            raise LookupError

    with pytest.raises(LookupError):
        zform.ptest(zform.generate("scaled", 40), method="enumerate", threads=3, on_progress=follow)
    other.join()
    assert {ident for ident, _ in seen} == {threading.get_ident()}
    assert all(step and done <= total for _, (step, done, total) in seen)


def test_a_job_too_large_for_memory_raises_memory_error():
    with pytest.raises(MemoryError, match="A: it needs about"):
        zform.lp(scipy.sparse.coo_matrix((10**12, 10**12)))
    with pytest.raises(MemoryError, match="order 1000000 takes about"):
        zform.generate("mdp", 10**6)
    with pytest.raises(MemoryError, match="a dense list"):
        zform.Matrix([zform.Vector([0] * 10**6)] * 10**6).tolist()
    assert run("""
        import resource, numpy, zform
        problem, dense = zform.generate("mdp", 600), numpy.ones((3000, 3000))
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 700 * 10**6,) * 2)
        for job in (lambda: zform.lp(problem, proof="explicit"), lambda: zform.ptest(dense)):
            try:
                job()
            except MemoryError:
                print("refused")
        print(zform.lp([[2]]).d)
    """) == ["refused", "refused", "1/2"]


def test_checks_of_sparse_claims_stay_sparse():
    assert run("""
        import resource, scipy.sparse, zform
        m = 20000
        identity = scipy.sparse.identity(m, format="csr")
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 10**9,) * 2)
        half_as_good = zform.check_x(2 * identity, identity / 4, threads=1)
        print(half_as_good.value, half_as_good.optimal)
        print(zform.is_n_step(2 * identity, [1] * m, threads=1).is_n_step)
        try:
            zform.n_step_vectors(2 * identity, threads=1)
        except MemoryError as error:
            print("the inverse" in str(error))
    """) == ["1/4", "False", "True", "True"]


@pytest.mark.parametrize("imports", ["numpy, zform", "zform, numpy"])
def test_numpy_keeps_its_results_and_its_threads(imports):
    assert run(f"""
        import {imports}
        from threadpoolctl import threadpool_info, threadpool_limits
        counts = lambda: [pool["num_threads"] for pool in threadpool_info()]
        a = numpy.random.default_rng(1).random((300, 300))
        with threadpool_limits(3):
            before, meanwhile = (counts(), (a @ a).tobytes(), numpy.linalg.inv(a).tobytes()), []
            now = lambda: (counts(), (a @ a).tobytes(), numpy.linalg.inv(a).tobytes())
            result = zform.lp(zform.generate("hidden", 60), proof="compact",
                              on_progress=lambda _: meanwhile.append(now()))
            print(result.hidden_k, set(before[0]), now() == before)
            print(len(meanwhile) > 0 and all(state == before for state in meanwhile))
    """) == ["True", "{3}", "True", "True"]
