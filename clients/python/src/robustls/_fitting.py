"""Fits by formula, with the names of statsmodels."""

import os
from collections.abc import Sequence
from functools import cached_property
from typing import Literal, TypeAlias, overload

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from . import _tables
from ._child import call
from ._errors import InvalidInputError
from ._tables import Data
from ._wire import Fields, Reply, Value

File: TypeAlias = str | os.PathLike[str]
WeightKind: TypeAlias = Literal["precision", "frequency", "sampling"]
_USUAL_ALPHA = 0.05


def fit(
    formula: str,
    data: Data,
    estimator: str = "auto",
    *,
    weights: str | ArrayLike | None = None,
    weight_kind: WeightKind = "precision",
    cluster: str | Sequence[str] | ArrayLike | None = None,
    errors: str | None = None,
    independent_noise: bool = False,
    seed: int = 1,
    plugins: Sequence[File] = (),
) -> "Results":
    """Fits a formula in R's notation, such as ``"log(y) ~ arm*x | firm"``, as ``robustls fit`` does.

    `estimator` and `errors` are specs, such as ``"huber"`` and ``"hc1"``; ``errors="none"`` gives no errors.
    `weights` is a column's name or an array. `cluster` is one name, a list of two, or an array.
    Rows with a missing value are left out, with a warning.
    """
    table = _tables.frame(data)
    request = method(estimator, seed, plugins)
    named: list[str] = []
    if weights is not None:
        table, name = _with_column(table, weights, "(weights)")
        request += [("weights", [name]), ("weight_kind", [weight_kind])]
        named.append(name)
    weight_columns = list(named)
    if cluster is not None:
        if isinstance(cluster, list | tuple) and len(cluster) <= 2:
            clusters = [str(name) for name in cluster]
        else:
            table, name = _with_column(table, cluster, "(cluster)")
            clusters = [name]
        request.append(("cluster", clusters))
        named += clusters
    request += [
        ("formula", [formula]),
        ("errors", [] if errors is None else [errors]),
        ("independent_noise", np.array([float(independent_noise)])),
        *_tables.fields(table, _tables.needed_by(formula, named)),
    ]
    return Results(request, call("fit", request), table.index, weight_columns)


def method(estimator: str, seed: int, plugins: Sequence[File]) -> list[tuple[str, Value]]:
    """The fields that say how to fit."""
    if not isinstance(estimator, str):
        raise TypeError(f"estimator must be a spec such as 'huber', not {estimator!r}")
    jars = [plugins] if isinstance(plugins, str | os.PathLike) else plugins
    return [
        ("estimator", [estimator]),
        ("seed", [str(seed)]),
        ("plugins", [os.path.abspath(jar) for jar in jars]),
    ]


def _with_column(table: pd.DataFrame, values: str | ArrayLike, name: str) -> tuple[pd.DataFrame, str]:
    if isinstance(values, str):
        return table, values
    if np.shape(values) != (len(table),):
        raise InvalidInputError(f"{name[1:-1]} must be a column's name, or one value for each of {len(table)} rows")
    # As in pandas, a Series is matched by its index.
    column = values if isinstance(values, pd.Series) else pd.Series(np.asarray(values), index=table.index)
    return table.assign(**{name: column}), name


def load(file: File) -> "Model":
    """Opens a model that `Model.save`, ``robustls fit --save`` or the Java library wrote."""
    reply = call("load", [("file", [os.path.abspath(file)])])
    return Model("load", [("model", reply.lines("model"))], reply, [])


class Model:
    """Coefficients that predict. Java holds the rest, and is sent it again whenever it has lost it."""

    def __init__(self, operation: str, request: Fields, reply: Reply, weight_columns: list[str]) -> None:
        self._operation = operation
        self._request = request
        self._reply = reply
        self._key = reply.text("key")
        self._weight_columns = weight_columns

    def _ask(self, operation: str, fields: Fields = ()) -> Reply:
        reply = call(operation, [("key", [self._key]), *fields])
        while reply.text("status") == "forgotten":
            again = [*self._request, ("expected", self._reply.array("estimates"))]
            self._key = call(self._operation, again, warns=False).text("key")
            reply = call(operation, [("key", [self._key]), *fields])
        return reply

    def _by_term(self, reply: Reply, name: str) -> pd.Series:
        return pd.Series(reply.array(name), index=self._reply.lines("terms"), copy=True)

    @property
    def params(self) -> pd.Series:
        """The estimates; NaN for an aliased category."""
        return self._by_term(self._reply, "estimates")

    @overload
    def predict(self, exog: Data) -> pd.Series: ...

    @overload
    def predict(
        self, exog: Data, interval: Literal["confidence", "prediction"], alpha: float = ...
    ) -> pd.DataFrame: ...

    def predict(self, exog: Data, interval: str | None = None, alpha: float = _USUAL_ALPHA) -> pd.Series | pd.DataFrame:
        """Predicts each row; NaN where a value is missing.

        With an `interval`, gives the columns prediction, lower and upper. A confidence interval is for what
        the fit estimates. A prediction interval is for a new response, and holds on average over rows like
        the fitted ones.
        """
        table = _tables.frame(exog)
        # A loaded model does not say which column holds its precision weights.
        needed = (
            (lambda name: True)
            if interval == "prediction" and self._operation == "load"
            else _tables.mentioned_in([*self._reply.lines("columns"), *self._weight_columns])
        )
        reply = self._ask(
            "predict",
            [
                ("interval", [] if interval is None else [interval]),
                _level(alpha),
                *_tables.fields(table, needed),
            ],
        )
        if interval is None:
            return pd.Series(reply.array("predictions"), index=table.index)
        ends = {"prediction": "predictions", "lower": "lower", "upper": "upper"}
        return pd.DataFrame({name: reply.array(field) for name, field in ends.items()}, index=table.index)

    def save(self, file: File) -> None:
        """Writes the model without its data, for `load`, the command, or Java. Later releases open it."""
        self._ask("save", [("file", [os.path.abspath(file)])])

    def __repr__(self) -> str:
        return f"<robustls.{type(self).__name__}>\n{self.params.to_string()}"


def _level(alpha: float) -> tuple[str, Value]:
    if not 0 < alpha < 1:
        raise InvalidInputError(f"alpha must be between 0 and 1, such as 0.05, not {alpha}")
    # 1 - 0.07 is not the double 0.93, which the command would read.
    return "level", np.array([round(1 - alpha, 15)])


class Summary(str):
    """Text that shows as it is, at a prompt and in a notebook."""

    def as_text(self) -> str:
        return str.__str__(self)

    def __repr__(self) -> str:
        return self.as_text()


class Results(Model):
    """A fit. Its standard errors are computed when first asked for. A pickle holds its data too."""

    def __init__(self, request: Fields, reply: Reply, index: pd.Index, weight_columns: list[str]) -> None:
        super().__init__("fit", request, reply, weight_columns)
        self._index = index

    @cached_property
    def _inference(self) -> Reply:
        return self._ask("infer")

    def _by_row(self, name: str) -> pd.Series:
        used = self._index[self._reply.integers["lines"] - 1]
        return pd.Series(self._reply.array(name), index=used, copy=True)

    @property
    def bse(self) -> pd.Series:
        """The standard errors, by the method that `cov_type` names."""
        return self._by_term(self._inference, "standard_errors")

    @property
    def tvalues(self) -> pd.Series:
        """For an estimator that aims at the mean, such as auto, these are those of least squares."""
        return self._by_term(self._inference, "statistics")

    @property
    def pvalues(self) -> pd.Series:
        return self._by_term(self._inference, "p_values")

    @property
    def df_inference(self) -> pd.Series:
        """The degrees of freedom of each coefficient's test."""
        return self._by_term(self._inference, "degrees_of_freedom")

    def conf_int(self, alpha: float = _USUAL_ALPHA) -> pd.DataFrame:
        """The lower and upper ends, in the columns 0 and 1."""
        reply = self._inference if alpha == _USUAL_ALPHA else self._ask("infer", [_level(alpha)])
        return pd.DataFrame({0: self._by_term(reply, "lower"), 1: self._by_term(reply, "upper")})

    def cov_params(self) -> pd.DataFrame:
        terms = self._reply.lines("terms")
        return pd.DataFrame(self._ask("covariance").numbers["covariance"], index=terms, columns=terms)

    @property
    def cov_type(self) -> str:
        """How the standard errors were computed, or why there are none."""
        return self._inference.text("inference")

    def wald_test(self, hypothesis: str) -> pd.Series:
        """Tests that a whole term is zero, such as ``"region"``, or a contrast, such as ``"x - 2*z = 1"``."""
        reply = self._ask("test", [("hypothesis", [hypothesis])])
        names = ["fvalue", "df_num", "df_denom", "pvalue", "effect", "sd", "lower", "upper"]
        return pd.Series([*reply.array("test"), *reply.array("contrast")], index=names, name=hypothesis)

    @property
    def fittedvalues(self) -> pd.Series:
        """On the rows that were used."""
        return self._by_row("fitted")

    @property
    def resid(self) -> pd.Series:
        return self._by_row("residuals")

    @property
    def weights(self) -> pd.Series:
        """The estimator's own weights; 0 means trimmed."""
        return self._by_row("robustness_weights")

    @property
    def nobs(self) -> int:
        """The rows used, or the sum of their frequency weights."""
        return round(self._reply.number("n"))

    @property
    def converged(self) -> bool:
        return self._reply.text("convergence") != "not-converged"

    @property
    def rsquared(self) -> float:
        """As R's lm has it, or for a robust estimator as lmrob has it."""
        return self._inference.number("r_squared")

    @property
    def rsquared_adj(self) -> float:
        return self._inference.number("adjusted_r_squared")

    @property
    def scale(self) -> float:
        """The residual scale, in units of the response, as in statsmodels' RLM."""
        return self._inference.number("scale")

    @property
    def fvalue(self) -> float:
        """Wald's test that all slopes are zero."""
        return float(self._inference.array("joint_test")[0])

    @property
    def f_pvalue(self) -> float:
        return float(self._inference.array("joint_test")[3])

    def summary(self) -> Summary:
        """What ``robustls fit`` prints. A line is a row's position, counted from 1."""
        return Summary(self._inference.text("summary"))

    @overload
    def predict(self, exog: Data | None = None) -> pd.Series: ...

    @overload
    def predict(
        self, exog: Data, interval: Literal["confidence", "prediction"], alpha: float = ...
    ) -> pd.DataFrame: ...

    def predict(
        self,
        exog: Data | None = None,
        interval: Literal["confidence", "prediction"] | None = None,
        alpha: float = _USUAL_ALPHA,
    ) -> pd.Series | pd.DataFrame:
        """As `Model.predict`; without data, the fitted values."""
        if exog is None:
            if interval is not None:
                raise InvalidInputError("an interval needs the rows to predict")
            return self.fittedvalues
        return super().predict(exog) if interval is None else super().predict(exog, interval, alpha)
