"""The tests run on an installed package. ROBUSTLS_CHECKOUT names a built checkout, for the command."""

import json
import os
import subprocess
from pathlib import Path

import pandas as pd
import pytest

import robustls


@pytest.fixture(scope="session")
def checkout():
    return Path(os.environ.get("ROBUSTLS_CHECKOUT", Path(__file__).parents[3]))


@pytest.fixture(scope="session")
def command(checkout):
    """Runs the built command, and gives what it prints."""
    name = f"robustls-{robustls.__version__}"

    def printed(*arguments):
        launcher = checkout / "cli" / "target" / name / name / "bin" / "robustls"
        text = subprocess.run([launcher, *arguments], capture_output=True, text=True, check=True).stdout
        return json.loads(text) if "--json" in arguments else text

    return printed


@pytest.fixture(scope="session")
def panel_file(checkout):
    return checkout / "examples" / "panel.csv"


@pytest.fixture
def panel(panel_file):
    return pd.read_csv(panel_file, float_precision="round_trip")


@pytest.fixture
def distribution(checkout, monkeypatch):
    monkeypatch.setenv("ROBUSTLS_HOME", str(checkout))


@pytest.fixture
def fresh():
    """For a test that needs a Java process of its own."""
    robustls.shutdown()
    yield
    robustls.shutdown()
