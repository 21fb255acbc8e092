import io
import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import robustls

pytestmark = pytest.mark.filterwarnings("ignore::robustls.RobustlsWarning")


def read(text):
    return pd.read_csv(io.StringIO(text), float_precision="round_trip")


def numbers(values):
    return np.array(list(values), dtype=float)


@pytest.mark.parametrize(
    ("formula", "estimator", "options"),
    [
        ("y ~ .", "auto", {}),
        ("log(y) ~ arm*x + factor(size) + `my age`", "ols", {"cluster": "firm", "errors": "cr2"}),
        ("y ~ spline(x, 4) + region", "huber", {"weights": "w", "weight_kind": "sampling"}),
        ("y ~ x + offset(z)", "auto", {"weights": "f", "weight_kind": "frequency"}),
        ("y ~ x + z | firm + year", "huber", {"cluster": "firm", "weights": "w", "weight_kind": "precision"}),
        ("y ~ X + Z", "mm", {"seed": 7}),
        ("y ~ x + z", "lts", {"errors": "bootstrap:resamples=20"}),
        ("y ~ x + z + region", "lasso", {}),
    ],
)
def test_a_fit_has_the_digits_of_the_command(formula, estimator, options, panel, panel_file, command, tmp_path):
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
    files = [f"--save={tmp_path}/m.json", f"--rows={tmp_path}/rows.csv"]
    expected = command("fit", panel_file, "--formula", formula, "--estimator", estimator, *flags, *files, "--json")
    result = robustls.fit(formula, panel, estimator, **options)
    assert result.params.to_dict() == expected["coefficients"]
    assert_array_equal(result.bse, numbers(expected["standard_errors"].values()))
    assert_array_equal(result.pvalues, numbers(expected["p_values"].values()))
    assert_array_equal(result.conf_int(), numbers(expected["intervals"].values()))
    assert_array_equal(np.sqrt(np.diag(result.cov_params())), result.bse)
    assert (result.rsquared, result.cov_type) == (expected["r_squared"], expected["inference"])
    assert result.nobs == expected.get("n", expected["rows_used"])
    rows = read((tmp_path / "rows.csv").read_text())
    assert_array_equal(result.resid.index + 2, rows["line"])
    assert_array_equal([result.fittedvalues, result.resid, result.weights], rows[["fitted", "residual", "weight"]].T)
    predicted = read(command("predict", tmp_path / "m.json", panel_file, "--interval=prediction", "--level=0.93"))
    for model in (result, robustls.load(tmp_path / "m.json")):
        assert_array_equal(model.predict(panel, "prediction", 0.07), predicted[["prediction", "lower", "upper"]])


def test_least_squares_is_that_of_statsmodels(panel):
    formulas = pytest.importorskip("statsmodels.formula.api")
    panel.loc[[3, 17], "x"] = np.nan
    theirs = formulas.wls("y ~ region + x", panel, weights=panel["w"]).fit()
    ours = robustls.fit("y ~ region + x", panel, "ols", weights=panel["w"], errors="classical")
    for name in (
        "params",
        "bse",
        "tvalues",
        "pvalues",
        "resid",
        "rsquared",
        "rsquared_adj",
        "fvalue",
        "nobs",
    ):
        assert_allclose(getattr(ours, name), getattr(theirs, name), rtol=1e-8, err_msg=name)
    assert_allclose(ours.conf_int(0.2), theirs.conf_int(0.2))
    assert_allclose(ours.cov_params(), theirs.cov_params())
    assert_allclose(ours.wald_test("x = 1")["pvalue"], theirs.t_test("x = 1").pvalue)
    assert ours.resid.index.equals(theirs.resid.index)


def test_every_kind_of_column_arrives(panel):
    expected = robustls.fit("y ~ arm + x + size", panel, "ols").params.to_numpy()
    treated = panel["arm"] == "treated"
    for changes in (
        {"arm": treated},
        {"arm": treated.astype("boolean"), "size": panel["size"].astype("Int8")},
        {"arm": panel["arm"].astype("string"), "x": panel["x"].astype(object)},
        {"arm": pd.Categorical(panel["arm"], ["unused", "control", "treated"])},
        {"arm": panel["arm"].map({"control": "NA", "treated": "né 😀"}), "unused": [[1]] * len(panel)},
    ):
        assert_array_equal(robustls.fit("y ~ arm + x + size", panel.assign(**changes), "ols").params, expected)
    reversed_levels = panel.assign(arm=pd.Categorical(panel["arm"], ["treated", "control"]))
    assert robustls.fit("y ~ arm", reversed_levels).params.index[1] == "arm=control"


def test_clusters_of_any_type_are_told_apart(panel):
    expected = robustls.fit("y ~ x", panel, "ols", cluster="firm").bse
    for cluster in (
        panel["firm"] + 2**62,
        pd.Timestamp("2020-01-01") + pd.to_timedelta(panel["firm"], "D"),
        panel["firm"].astype(str).tolist(),
        panel["firm"].iloc[::-1],
        ["firm"],
    ):
        assert_array_equal(robustls.fit("y ~ x", panel, "ols", cluster=cluster).bse, expected)


def test_missing_values_are_left_out_with_a_warning_at_the_callers_line(panel):
    panel = panel.set_index(panel.index.map("r{}".format)).astype({"size": "Int64"})
    panel.loc["r1", "size"], panel.loc["r2", "arm"] = pd.NA, None
    with pytest.warns(robustls.RobustlsWarning, match="2 of 240 rows are left out") as caught:
        result = robustls.fit("y ~ size + arm", panel)
    assert caught[0].filename == __file__
    assert list(result.resid.index[:2]) == ["r0", "r3"]
    assert result.predict(panel).isna().tolist()[:4] == [False, True, True, False]
    assert result.predict(panel.head(0)).empty


def test_a_result_outlives_its_process_its_data_and_pickling(panel):
    expected = robustls.fit("y ~ arm*x", panel, "mm").summary()
    result = robustls.fit("y ~ arm*x", panel, "mm")
    panel.loc[:, "y"] = 0.0
    robustls.shutdown()
    assert pickle.loads(pickle.dumps(result)).summary() == expected == repr(result.summary())
    assert_array_equal(result.predict(panel), result.predict())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"formula": "y ~ regoin"}, "Did you mean 'region'"),
        ({"formula": "y ~ (x"}, "never closed"),
        ({"formula": "y ~ log(x)"}, "row 1"),
        ({"estimator": "hubr"}, "Did you mean 'huber'"),
        ({"estimator": "lts", "weights": "w"}, "weights"),
        ({"weights": [1, 2]}, "one value for each of 240 rows"),
        ({"weights": "w", "weight_kind": "heavy"}, "frequency, precision or sampling"),
        ({"data": {"x": [1, 2, np.inf], "y": [1, 2, 3]}}, "Infinity in row 3"),
        ({"data": {"x": [1j, 2], "y": [1, 2]}}, "complex"),
        ({"data": {"x": ["a\0", "b"], "y": [1, 2]}}, "NUL"),
        ({"data": {"x": [], "y": []}}, "no rows"),
        ({"plugins": ["absent.jar"]}, "absent.jar"),
    ],
)
def test_bad_input_is_a_value_error(arguments, message, panel):
    with pytest.raises(ValueError, match=message):
        robustls.fit(**{"formula": "y ~ x", "data": panel, **arguments})


def test_saving_spares_other_files(panel, panel_file, command, tmp_path):
    result = robustls.fit("y ~ arm*x", panel)
    result.save(tmp_path / "modèle.json")
    assert_array_equal(read(command("predict", tmp_path / "modèle.json", panel_file))["prediction"], result.predict())
    (tmp_path / "notes").write_text("mine")
    for write in (result.save, lambda file: robustls.report(result, file)):
        with pytest.raises(robustls.InvalidInputError):
            write(tmp_path / "notes")
    assert (tmp_path / "notes").read_text() == "mine"


def test_the_models_and_plugins_of_earlier_releases_work(checkout):
    releases = sorted((checkout / "cli/src/test/resources").glob("release-*"))
    assert len(releases) >= 2
    for release in releases:
        table = pd.read_csv(release / "table.csv", float_precision="round_trip", keep_default_na=False)
        expected = read((release / "predictions.csv").read_text())["prediction"]
        # Release 1.0.0 read the word None as a missing value.
        rows = expected.notna()
        assert_array_equal(robustls.load(release / "model.json").predict(table[rows]), expected[rows])
        assert robustls.fit("y ~ x", table, "old-estimator", plugins=[release / "plugins.jar"]).converged
