"""The commands run, compare, plan and bound, with data frames for answers.

A keyword is the command's flag: ``time_limit=60`` is ``--time-limit 60``, ``quick=True`` is ``--quick``,
``lambda_=0.1`` is ``--lambda 0.1``, and a list repeats its flag.
"""

import os
import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

import pandas as pd

from . import _scratch, _tables
from ._child import call
from ._fitting import File
from ._tables import Data
from ._wire import Fields

Scalar: TypeAlias = str | float | os.PathLike[str]
Option: TypeAlias = Scalar | Iterable[Scalar] | None
_COLUMN = "column:"


def run(suite: File, *, out: File | None = None, quiet: bool = False, **options: Option) -> pd.DataFrame:
    """Runs a YAML suite or a bundled one, and gives its summary: a row for each cell and estimator.

    Without `out`, the result folder is temporary. It is in ``attrs["folder"]``, for `report`. Unless `quiet`,
    the progress and the verdicts are printed; those are in ``attrs["text"]``.
    """
    flags = _flags({**options, "out": out or _scratch.new_folder()})
    return _command(["run", *flags, "--", os.fspath(suite)], full=True, quiet=quiet)


def compare(
    formula: str, data: Data | File, *, out: File | None = None, quiet: bool = False, **options: Option
) -> pd.DataFrame:
    """Ranks estimators by their risk on samples from your table, as with ``n=500, estimator=["ols", "mm"]``.

    `data` is a data frame, or a file for the command to read.
    """
    flags = _flags({**options, "formula": formula, "out": out or _scratch.new_folder()})
    return _on_table(["compare", *flags], data, [formula, options.get("weights")], quiet=quiet)


def plan(
    formula: str | None = None, data: Data | File | None = None, *, quiet: bool = False, **options: Option
) -> pd.DataFrame:
    """Finds the n that reaches a `risk` or a `width`, on your table or for a `design` and a `noise`."""
    flags = _flags({**options, "formula": formula, "json": True})
    if data is None:
        return _command(["plan", *flags], full=True, quiet=quiet)
    return _on_table(["plan", *flags], data, [formula or ".", options.get("weights")], quiet=quiet)


def bound(name: str | None = None, *, design: str, **options: Option) -> pd.DataFrame:
    """Evaluates one result on the excess risk, or all, as with ``noise="gaussian", n=[100, 1000]``."""
    flags = _flags({**options, "design": design, "csv": True})
    return _command(["bound", *flags, *(["--", name] if name else [])], full=False, quiet=True)


def _on_table(arguments: list[str], data: Data | File, model: list[Option], *, quiet: bool) -> pd.DataFrame:
    if isinstance(data, str | os.PathLike):
        return _command([*arguments, "--", os.fspath(data)], full=True, quiet=quiet)
    needed = _tables.needed_by(" ".join(str(part) for part in model if part), [])
    return _command(arguments, _tables.fields(_tables.frame(data), needed), full=True, quiet=quiet)


def _flags(options: Mapping[str, Option]) -> Iterator[str]:
    for name, given in options.items():
        flag = "--" + name.rstrip("_").replace("_", "-")
        for value in given if isinstance(given, Iterable) and not isinstance(given, str) else [given]:
            if value is True:
                yield flag
            elif value is not None and value is not False:
                yield f"{flag}={os.fspath(value) if isinstance(value, os.PathLike) else value}"


def _command(arguments: list[str], table: Fields = (), *, full: bool, quiet: bool) -> pd.DataFrame:
    reply = call("command", [("arguments", arguments), *table], full=full, quiet=quiet)
    answer = pd.DataFrame(
        {field.removeprefix(_COLUMN): reply.column(field) for field in reply.order if field.startswith(_COLUMN)}
    )
    if "folder" in reply.texts:
        answer.attrs.update(folder=reply.text("folder"), text=reply.text("text"))
        if not quiet:
            print(reply.text("text"), file=sys.stderr)
    return answer
