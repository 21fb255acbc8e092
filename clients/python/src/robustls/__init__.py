"""Least squares regression under heavy-tailed noise. A Java process does the computing."""

from typing import TYPE_CHECKING

from ._child import shutdown
from ._errors import InvalidInputError, JavaError, RobustlsError, RobustlsWarning
from ._fitting import Model, Results, fit, load
from ._report import Report, report
from ._studies import bound, compare, plan, run
from ._version import VERSION

__version__ = VERSION
__all__ = [
    "InvalidInputError",
    "JavaError",
    "Model",
    "Report",
    "Results",
    "RobustRegressor",
    "RobustlsError",
    "RobustlsWarning",
    "bound",
    "compare",
    "fit",
    "load",
    "plan",
    "report",
    "run",
    "shutdown",
]

if TYPE_CHECKING:
    from ._regressor import RobustRegressor
else:

    def __getattr__(name: str) -> type:
        # Importing scikit-learn takes a second, which a user of formulas need not wait.
        if name != "RobustRegressor":
            raise AttributeError(f"module 'robustls' has no attribute {name!r}")
        from ._regressor import RobustRegressor

        return RobustRegressor
