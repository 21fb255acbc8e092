"""The scikit-learn estimator."""

import numbers
from collections.abc import Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.utils import check_array, check_random_state, validation

from ._child import call
from ._errors import InvalidInputError
from ._fitting import File, WeightKind, method
from ._wire import Floats


class RobustRegressor(RegressorMixin, BaseEstimator):  # type: ignore[misc]
    """Linear regression under heavy-tailed noise. Once fitted, it predicts without Java.

    Parameters
    ----------
    estimator : str, default="auto"
        A spec, such as "huber", "mm" or "ridge:lambda=0.1". The default aims at the conditional mean.
    fit_intercept : bool, default=True
    weight_kind : {"auto", "frequency", "precision", "sampling"}, default="auto"
        What `sample_weight` means. With "auto", whole numbers count repeated rows, as scikit-learn
        expects, and any others are sampling weights.
    random_state : int, RandomState or None, default=1
        The seed of random starts and of cross-validation. The default is the command's.
    plugins : sequence of paths, default=()
        Jars with estimators of your own.

    Attributes
    ----------
    coef_ : ndarray of shape (n_features,)
    intercept_ : float
    weights_ : ndarray of shape (n_samples,)
        The estimator's own weight of each row; 0 means trimmed, or without sample weight.
    n_iter_ : int
    n_features_in_ : int
    feature_names_in_ : ndarray of str, if X was a data frame
    """

    def __init__(
        self,
        estimator: str = "auto",
        *,
        fit_intercept: bool = True,
        weight_kind: WeightKind | Literal["auto"] = "auto",
        random_state: int | np.random.RandomState | None = 1,
        plugins: Sequence[File] = (),
    ) -> None:
        self.estimator = estimator
        self.fit_intercept = fit_intercept
        self.weight_kind = weight_kind
        self.random_state = random_state
        self.plugins = plugins

    def fit(self, X: ArrayLike, y: ArrayLike, sample_weight: ArrayLike | None = None) -> "RobustRegressor":
        features, response = self._validated(X, y, y_numeric=True)
        request = method(self.estimator, self._seed(), self.plugins)
        used: slice | NDArray[np.bool_] = slice(None)
        if sample_weight is not None:
            weights = _weights(sample_weight, len(response))
            used = used if weights.all() else weights > 0
            request += [("weights", weights[used]), ("weight_kind", [self._kind(weights)])]
        request += [
            ("intercept", np.array([float(self.fit_intercept)])),
            ("response", np.asarray(response[used], dtype=np.float64)),
            ("features", features[used].T),
        ]
        reply = call("estimate", request)
        estimates, own = reply.array("estimates"), reply.array("robustness_weights")
        self.intercept_ = float(estimates[0]) if self.fit_intercept else 0.0
        self.coef_ = estimates[-features.shape[1] :]
        self.weights_ = np.zeros(len(response))
        self.weights_[used] = own if len(own) else 1
        self.n_iter_ = int(reply.integers["iterations"][0])
        return self

    def predict(self, X: ArrayLike) -> Floats:
        validation.check_is_fitted(self, "coef_")
        features: Floats = self._validated(X, reset=False)  # type: ignore[assignment]
        # Column by column as in Java, since a matrix product would differ in the last digit.
        values = np.full(len(features), self.intercept_)
        for coefficient, column in zip(self.coef_, features.T, strict=True):
            values += coefficient * column
        return values

    def _validated(self, *data: ArrayLike, **checks: bool) -> tuple[Floats, Floats]:
        # scikit-learn 1.6 made the method a function.
        check = getattr(validation, "validate_data", None) or type(self)._validate_data
        checked: tuple[Floats, Floats] = check(self, *data, dtype=np.float64, order="F", **checks)
        return checked

    def _seed(self) -> int:
        if isinstance(self.random_state, numbers.Integral):
            return int(self.random_state)
        return int(check_random_state(self.random_state).randint(2**31 - 1))

    def _kind(self, weights: Floats) -> str:
        if self.weight_kind != "auto":
            return self.weight_kind
        return "frequency" if (weights == np.rint(weights)).all() and weights.max() <= 1e9 else "sampling"


def _weights(given: ArrayLike, rows: int) -> Floats:
    values = np.full(rows, given) if isinstance(given, numbers.Real) else given
    weights: Floats = check_array(values, ensure_2d=False, dtype=np.float64, input_name="sample_weight")
    if weights.shape != (rows,):
        raise InvalidInputError(f"sample_weight has the shape {weights.shape}, but there are {rows} rows")
    if weights.min() < 0 or weights.max() == 0:
        raise InvalidInputError("sample weights must not be negative, and must not all be zero")
    return weights
