"""Errors and warnings."""

import inspect
import warnings
from collections.abc import Iterable


class RobustlsError(Exception):
    """A fit or a study failed."""


class InvalidInputError(RobustlsError, ValueError):
    """The data or an argument cannot be used."""


class JavaError(RobustlsError):
    """Java, or the full distribution, is missing; or the Java process ended."""


class RobustlsWarning(UserWarning):
    """Something that you should know of your data or of a result."""


def warn(messages: Iterable[str]) -> None:
    """Warns at the line that called into this package."""
    for message in messages:
        frame, level = inspect.currentframe(), 1
        while frame and frame.f_globals.get("__name__", "").split(".")[0] in ("robustls", "functools"):
            frame, level = frame.f_back, level + 1
        warnings.warn(message, RobustlsWarning, stacklevel=level)
