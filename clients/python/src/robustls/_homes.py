"""Finds the jars: a full distribution of this version if there is one, or else the package's own."""

import json
import os
import shutil
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

from ._errors import JavaError
from ._version import VERSION

BUNDLE = Path(__file__).resolve().parent / "java"
_NAME = f"robustls-{VERSION}"
_HOW = (
    f"Run './robustls --version' in a checkout of robustls {VERSION}, or unpack {_NAME}.zip, "
    "and set ROBUSTLS_HOME to that folder."
)


def find(*, full: bool) -> Path:
    named = os.environ.get("ROBUSTLS_HOME")
    for place in [Path(named)] if named else _likely_places():
        for home in (place, place / "cli" / "target" / _NAME / _NAME):
            if (home / "lib" / f"robustls-cli-{VERSION}.jar").is_file():
                return home.resolve()
    if named:
        raise JavaError(f"ROBUSTLS_HOME is {named}, which holds no built {_NAME}. {_HOW}")
    if full:
        raise JavaError(f"This needs the full distribution, which the package does not carry. {_HOW}")
    return BUNDLE


def _likely_places() -> Iterator[Path]:
    command = shutil.which("robustls")
    if command:
        yield from Path(command).resolve().parents[:2]
    try:
        source = json.loads(metadata.distribution("robustls").read_text("direct_url.json") or "{}")
    except metadata.PackageNotFoundError:
        return
    # pip records the folder that it installed from, which may be clients/python of a checkout.
    if "dir_info" in source:
        yield Path(url2pathname(urlparse(source["url"]).path)).parent.parent
