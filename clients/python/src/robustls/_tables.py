"""Data frames as the fields of a request."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from pandas.api import types

from ._errors import InvalidInputError
from ._wire import Value

Data: TypeAlias = pd.DataFrame | Mapping[str, ArrayLike]

_DOT = re.compile(r"(?<![\w.])\.(?![\w.])")
_NUMBERS_AS_OBJECTS = {"floating", "integer", "mixed-integer-float", "decimal", "empty"}
_EXACT_IN_A_DOUBLE = 2**53


def frame(data: Data) -> pd.DataFrame:
    if isinstance(data, pd.DataFrame):
        return data
    if isinstance(data, Mapping):
        return pd.DataFrame(dict(data))
    raise TypeError(f"data must be a pandas DataFrame or a mapping of columns, not {type(data).__name__}")


def mentioned_in(texts: Iterable[str]) -> Callable[[str], bool]:
    """Tells the columns that a formula may need. Java matches names in any letter case."""
    text = _folded(" ".join(texts))
    return lambda name: _folded(name) in text or _folded(name) in text.replace("\\", "")


def needed_by(formula: str, others: Iterable[str]) -> Callable[[str], bool]:
    return (lambda name: True) if _DOT.search(formula) else mentioned_in([formula, *others])


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).lower().strip(" '")


def fields(data: pd.DataFrame, needed: Callable[[str], bool]) -> list[tuple[str, Value]]:
    """Copies of the needed columns, and the names of the others."""
    names: list[str] = []
    unsent: list[str] = []
    columns: list[tuple[str, Value]] = []
    for label, column in data.items():
        name = str(label)
        if needed(name):
            names.append(name)
            columns += _column(name, column)
        else:
            unsent.append(name)
    lines = np.arange(1, len(data) + 1, dtype=np.int32)
    return [("names", names), ("unsent", unsent), ("lines", lines), *columns]


def _column(name: str, column: pd.Series) -> list[tuple[str, Value]]:
    if isinstance(column.dtype, pd.CategoricalDtype):
        codes = np.array(column.cat.codes, dtype=np.int32)
        return [("categories", codes), ("levels", [str(level) for level in column.cat.categories])]
    if column.dtype.kind == "c":
        raise InvalidInputError(f"column {name!r} holds complex numbers")
    kind = column.dtype.kind
    if kind in "fiu" or (column.dtype == object and types.infer_dtype(column) in _NUMBERS_AS_OBJECTS):
        values = column.to_numpy(dtype=np.float64, na_value=np.nan, copy=True)
        # Long identifiers that differ must not become one number.
        if kind == "f" or not (np.abs(values) >= _EXACT_IN_A_DOUBLE).any():
            return [("numbers", values)]
        if column.nunique() == pd.Series(values).nunique():
            return [("numbers", values)]
    try:
        found, levels = pd.factorize(column)
    except TypeError as error:
        raise InvalidInputError(f"column {name!r} holds neither numbers nor categories: {error}") from None
    return [("words", found.astype(np.int32)), ("levels", [str(level) for level in levels])]
