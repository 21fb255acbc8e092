"""The life of the Java process. These signal only processes that they started."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import robustls
from robustls import _child

LINE = {"x": [1, 2, 3, 4], "y": [3, 5, 7, 9]}
ENDLESS = """
import os, sys, time, numpy, robustls
from robustls import _child
rows = dict(zip("xy", numpy.random.default_rng(1).standard_t(3, (2, 5000))))
result = robustls.fit("y ~ x", rows, "lts", errors="bootstrap:resamples=1000000")
"""


def slope(factor=1):
    return robustls.fit("y ~ x", {**LINE, "y": [factor * y for y in LINE["y"]]}, "ols").params["x"]


def java_pid():
    slope()
    return _child._child._process.pid


def ends(pid):
    for _ in range(600):
        state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout
        if not state.strip() or state.strip().startswith("Z"):
            return True
        time.sleep(0.1)
    return False


def endless():
    names = {}
    exec(ENDLESS, names)
    return names["result"]


def test_one_process_serves_every_call_and_every_thread():
    first = java_pid()
    with pytest.raises(robustls.InvalidInputError):
        robustls.fit("y ~ nothing", LINE)
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(slope, range(1, 41))) == pytest.approx(list(range(2, 82, 2)))
    assert java_pid() == first


def test_one_that_died_is_restarted():
    first = java_pid()
    os.kill(first, signal.SIGKILL)
    assert slope() == pytest.approx(2)
    assert java_pid() != first


def test_one_that_dies_at_work_is_an_error():
    result = endless()
    threading.Timer(2, os.kill, [java_pid(), signal.SIGKILL]).start()
    with pytest.raises(robustls.JavaError, match="ended while it worked"):
        result.summary()
    assert slope() == pytest.approx(2)


def test_an_interrupt_stops_the_work():
    result, working = endless(), java_pid()
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(1, signal.pthread_kill, [threading.get_ident(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        result.summary()
    signal.signal(signal.SIGINT, usual)
    assert ends(working)
    assert slope() == pytest.approx(2)


@pytest.mark.parametrize("then", ["sys.exit()", "time.sleep(600)", "result.summary()"])
def test_it_does_not_outlive_python(then):
    script = f"{ENDLESS}\nprint(_child._child._process.pid, flush=True)\n{then}"
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as python:
        java = int(python.stdout.readline())
        time.sleep(1)
        python.kill()
    assert ends(java)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_fork_gets_a_process_of_its_own():
    first = java_pid()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        forked = pool.apply(java_pid)
    assert forked != first == java_pid()
    assert ends(forked)


@pytest.mark.parametrize("java", [None, "echo 'Unrecognized option' >&2; exit 1", "echo 'Welcome to Java'"])
def test_a_missing_or_unfit_java_gets_one_message(java, monkeypatch, tmp_path, fresh):
    if java:
        (tmp_path / "bin").mkdir()
        (tmp_path / "bin/java").write_text(f"#!/bin/sh\n{java}\n")
        (tmp_path / "bin/java").chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    with pytest.raises(robustls.JavaError, match="needs Java 17 or later") as error:
        slope()
    assert error.value.__suppress_context__


def test_too_little_memory_says_how_to_get_more(monkeypatch, fresh):
    monkeypatch.setenv("JAVA_OPTS", "-Xmx64m")
    with pytest.raises(robustls.RobustlsError, match="JAVA_OPTS=-Xmx"):
        robustls.fit("y ~ x", {"x": range(6_000_000), "y": range(6_000_000)})
    assert slope() == pytest.approx(2)
