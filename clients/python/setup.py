"""In a checkout, builds the jars and puts them into the package. A source archive has them already."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
JAVA = HERE / "src" / "robustls" / "java"


def bundle() -> None:
    if (HERE.parent / "bundle").is_file() and (HERE.parents[1] / "pom.xml").is_file():
        if subprocess.run(["sh", str(HERE.parent / "bundle"), str(JAVA)], check=False).returncode:
            raise SystemExit("robustls: the jars could not be built")
    elif not JAVA.is_dir():
        raise SystemExit("robustls: the jars are missing; install from a whole checkout, or from a wheel")


class BuildWithJars(build_py):  # type: ignore[misc]
    def run(self) -> None:
        bundle()
        # A jar from an earlier build would ship with the others.
        shutil.rmtree(Path(self.build_lib, "robustls", "java"), ignore_errors=True)
        super().run()


class ArchiveWithJars(sdist):  # type: ignore[misc]
    def run(self) -> None:
        bundle()
        super().run()


setup(cmdclass={"build_py": BuildWithJars, "sdist": ArchiveWithJars})
