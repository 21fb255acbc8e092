"""Reports, in a notebook or a browser."""

import html
import webbrowser
from pathlib import Path

import pandas as pd

from . import _scratch
from ._errors import InvalidInputError
from ._fitting import File, Results


class Report:
    """A page of HTML at `path`. As the last value of a notebook's cell, it shows there."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.html = path.read_text(encoding="utf-8")

    def open(self) -> None:
        """Shows it in the browser."""
        webbrowser.open(self.path.as_uri())

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and scripts apart from the notebook's.
        # Without a base of its own, a link within the page would open the notebook.
        page = self.html.replace("<head>", '<head><base href="about:srcdoc">', 1)
        return (
            '<iframe sandbox="allow-scripts allow-downloads" style="width:100%;height:720px;border:0" '
            f'srcdoc="{html.escape(page)}"></iframe>'
        )

    def __repr__(self) -> str:
        return f"<robustls.Report {self.path}>"


def report(of: Results | pd.DataFrame | File, file: File | None = None) -> Report:
    """The report of a fit, of what `run` or `compare` gave, or of a result folder.

    A fit's report is written to `file`, or else to a temporary one. A study's is in its result folder.
    """
    if isinstance(of, Results):
        path = Path(file or _scratch.new_folder() / "report.html").absolute()
        of._ask("report", [("file", [str(path)])])
        return Report(path)
    if file is not None:
        raise InvalidInputError("a study's report is in its result folder; choose that with out=")
    folder = of.attrs.get("folder") if isinstance(of, pd.DataFrame) else of
    if folder is None or not Path(folder, "report.html").is_file():
        raise InvalidInputError("this is no fit, no answer of run or compare, and no result folder with a report")
    return Report(Path(folder, "report.html").absolute())
