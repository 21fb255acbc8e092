"""Folders for results that were given no place of their own."""

import tempfile
from functools import cache
from pathlib import Path


@cache
def _root() -> "tempfile.TemporaryDirectory[str]":
    return tempfile.TemporaryDirectory(prefix="robustls-", ignore_cleanup_errors=True)


def new_folder() -> Path:
    """An empty one, which is deleted when Python exits."""
    return Path(tempfile.mkdtemp(dir=_root().name))
