import html
import io
import re
from pathlib import Path

import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import robustls
from robustls import _homes

pytestmark = pytest.mark.filterwarnings("ignore::robustls.RobustlsWarning")


def assert_same_numbers(ours, file):
    theirs = pd.read_csv(file, float_precision="round_trip")
    assert list(ours) == list(theirs)
    assert_array_equal(ours.select_dtypes("number"), theirs.select_dtypes("number"))


def test_a_run_is_the_commands_and_its_report_shows(distribution, command, tmp_path, monkeypatch, capsys):
    command("run", "quickstart", "--replications=5", "--seed=3", f"--out={tmp_path}/theirs")
    monkeypatch.chdir(tmp_path)
    summary = robustls.run("quickstart", replications=5, seed=3, out="ours")
    assert_same_numbers(summary, tmp_path / "theirs/summary.csv")
    assert summary.attrs["text"] in capsys.readouterr().err
    frame = re.fullmatch(r'<iframe [^<>]* srcdoc="([^"<>]*)"></iframe>', robustls.report(summary)._repr_html_())
    assert html.unescape(frame[1]).replace('<base href="about:srcdoc">', "") == Path("ours/report.html").read_text()


def test_compare_and_plan_take_a_data_frame(distribution, command, panel, panel_file, tmp_path, capsys):
    model = ["--formula=y ~ arm*x + `my age`", "--replications=50", "--estimator=ols"]
    command("compare", panel_file, *model, "--estimator=huber", "--n=60", f"--out={tmp_path}")
    arguments = {"formula": "y ~ arm*x + `my age`", "replications": 50, "quiet": True}
    of_file, of_frame, again = (
        robustls.compare(**arguments, data=data, estimator=["ols", "huber"], n=60)
        for data in (panel_file, panel, panel.copy())
    )
    assert_same_numbers(of_file, tmp_path / "summary.csv")
    assert_array_equal(of_frame["mean"], again["mean"])
    assert (abs(of_frame["mean"] - of_file["mean"]) < 2 * (of_frame["ci95"] + of_file["ci95"])).all()
    expected = command("plan", panel_file, *model, "--risk=0.5", "--json")
    found = robustls.plan(**arguments, data=panel, estimator="ols", risk=0.5).iloc[0]
    assert (found["n"], found["reached"]) == (expected["n"], expected["reached"])
    assert not capsys.readouterr().err


def test_bounds_need_no_distribution_and_the_others_say_how_to_get_it(command, monkeypatch, fresh):
    monkeypatch.delenv("ROBUSTLS_HOME", raising=False)
    monkeypatch.setattr(_homes, "_likely_places", list)
    expected = command("bound", "--design=inc:d=3", "--noise=gaussian", "--n=100,1000", "--lambda=0.1")
    found = robustls.bound(design="inc:d=3", noise="gaussian", n=[100, 1000], lambda_=0.1)
    assert_same_numbers(found, io.StringIO(expected))
    assert found["applies"].dtype == bool
    with pytest.raises(robustls.JavaError, match=r"full distribution.*set ROBUSTLS_HOME"):
        robustls.run("quickstart")
    with pytest.raises(robustls.InvalidInputError, match="--epsilon"):
        robustls.bound("markov", design="inc", noise="gaussian", epsilno=0.1)


def test_the_distribution_is_found_by_its_command(checkout, monkeypatch):
    monkeypatch.delenv("ROBUSTLS_HOME", raising=False)
    monkeypatch.setenv("PATH", str(checkout))
    assert _homes.find(full=True).is_relative_to(checkout.resolve())
    monkeypatch.setenv("ROBUSTLS_HOME", "/nonexistent")
    with pytest.raises(robustls.JavaError, match="holds no built"):
        _homes.find(full=False)


def test_the_manuals_examples_run(distribution, checkout, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(checkout / "examples")
    monkeypatch.chdir(tmp_path)
    for page in ("README.md", "docs/clients.md"):
        blocks = re.findall(r"(?s)```python\n(.*?)```", (checkout / page).read_text())
        assert blocks
        exec("\n".join(blocks), {})
