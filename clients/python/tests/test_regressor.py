import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from sklearn.linear_model import LinearRegression
from sklearn.model_selection import GridSearchCV
from sklearn.utils.estimator_checks import check_estimator

import robustls
from robustls import RobustRegressor

pytestmark = pytest.mark.filterwarnings("ignore::robustls.RobustlsWarning")
FEATURES = ["x", "z", "size"]


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("estimator", ["auto", "ols", "huber"])
def test_scikit_learns_checks(estimator):
    check_estimator(RobustRegressor(estimator))


@pytest.mark.parametrize(
    ("estimator", "weights", "kind"),
    [("auto", None, None), ("auto", "f", "frequency"), ("huber", "w", "sampling"), ("mm", None, None)],
)
def test_it_has_the_digits_of_the_command(estimator, weights, kind, panel, panel_file, command):
    flags = ["--weights", weights, "--weight-kind", kind] if weights else []
    expected = command("fit", panel_file, "--formula=y~x+z+size", "--estimator", estimator, *flags, "--json")
    model = RobustRegressor(estimator).fit(panel[FEATURES], panel["y"], panel.get(weights))
    assert [model.intercept_, *model.coef_] == list(expected["coefficients"].values())
    same = robustls.fit("y ~ x + z + size", panel, estimator, weights=weights, weight_kind=kind or "precision")
    assert_array_equal(model.predict(panel[FEATURES]), same.predict(panel))
    assert_array_equal(model.weights_, same.weights.reindex(panel.index, fill_value=0))


@pytest.mark.parametrize("intercept", [True, False])
def test_weighted_least_squares_is_scikit_learns(intercept, panel):
    data = panel[FEATURES], panel["y"], np.where(panel["year"] > 2005, panel["w"], 0)
    ours = RobustRegressor("ols", fit_intercept=intercept).fit(*data)
    theirs = LinearRegression(fit_intercept=intercept).fit(*data)
    assert_allclose([ours.intercept_, *ours.coef_], [theirs.intercept_, *theirs.coef_])
    assert_array_equal(ours.weights_, data[2] > 0)


def test_a_pickled_model_predicts_without_java(panel, monkeypatch, fresh):
    model = RobustRegressor().fit(panel[FEATURES], panel["y"])
    robustls.shutdown()
    monkeypatch.setenv("JAVA_HOME", "/nonexistent")
    assert_array_equal(pickle.loads(pickle.dumps(model)).predict(panel[FEATURES]), model.predict(panel[FEATURES]))
    assert list(model.feature_names_in_) == FEATURES


def test_a_grid_search_is_the_same_in_parallel(panel):
    grid = {"estimator": ["ols", "huber", "ridge:lambda=0.1"], "fit_intercept": [True, False]}
    scores = [
        GridSearchCV(RobustRegressor(), grid, n_jobs=jobs, error_score="raise")
        .fit(panel[FEATURES], panel["y"])
        .cv_results_["mean_test_score"]
        for jobs in (1, 2)
    ]
    assert_array_equal(*scores)
    assert len(set(scores[0])) == 6
