"""Times whole calls of the Python package, transfer included, on normal features with t(3) noise."""

import time

import numpy as np
import pandas as pd
import statsmodels.api as sm
from sklearn.linear_model import HuberRegressor

import robustls

random = np.random.default_rng(1)


def sample(rows, width):
    x = random.normal(size=(rows, width))
    y = x.sum(axis=1) + random.standard_t(3, rows)
    return x, y, pd.DataFrame(x).add_prefix("x").assign(y=y)


def millis(job, calls):
    times = []
    for _ in range(calls):
        start = time.perf_counter()
        job()
        times.append(1000 * (time.perf_counter() - start))
    return times


def estimator():
    return robustls.RobustRegressor("huber").fit(x, y)


def formula():
    return robustls.fit("y ~ .", frame, "huber")


x, y, frame = sample(1000, 10)
for job in (estimator, formula):
    robustls.shutdown()
    times = millis(job, 2001)
    print(
        f"Python {job.__name__}, 1000 x 10: {times[0]:.0f} ms at first, {np.median(times[1:20]):.2f} "
        f"in calls 2 to 20, and {np.median(times[1000:]):.2f} in the last half of 2000"
    )

jobs = {
    "estimator": (estimator, 40),
    "formula": (formula, 40),
    "HuberRegressor": (lambda: HuberRegressor().fit(x, y), 10),
    "RLM": (lambda: sm.RLM(y, sm.add_constant(x)).fit(), 3),
}
rounds = {name: [] for name in jobs}
for _ in range(15):
    x, y, frame = sample(10_000, 20)
    for name, (job, calls) in jobs.items():
        rounds[name].append(np.median(millis(job, calls)))
    assert np.allclose(formula().params, jobs["RLM"][0]().params, atol=1e-3)
    assert np.allclose(estimator().coef_, jobs["HuberRegressor"][0]().coef_, atol=0.02)
for ours, peer in (("estimator", "HuberRegressor"), ("estimator", "RLM"), ("formula", "RLM")):
    print(
        f"Python {ours}, 10000 x 20: {np.median(rounds[ours]):.2f} ms against {np.median(rounds[peer]):.1f} "
        f"of {peer}, {np.median(np.divide(rounds[peer], rounds[ours])):.1f} times as fast"
    )
