"""The program under test, and what else Python tests share."""

import functools
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Iterable, Optional, Union

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("PRECEDE_BUILD") or ROOT / "build")
PRECEDE = BUILD / "precede"
DATA: Optional[Path] = Path(os.environ["PRECEDE_DATA"]) if os.environ.get("PRECEDE_DATA") else None
SANITIZED = bool(os.environ.get("PRECEDE_SANITIZED"))

# Every value of --engine. The cases, the property test and the benchmarks run all of them.
ENGINES = ("compiled", "direct", "two-pass")

TIMEOUT_SECONDS = 180

# A sanitizer's own exit status is 1, which would pass for "a sentence had no reading".
ENVIRONMENT = {
    **{key: value for key, value in os.environ.items() if not key.startswith(("MAKE", "MFLAGS"))},
    "PATH": f"{BUILD}{os.pathsep}{os.environ.get('PATH', os.defpath)}",
    "LC_ALL": "C.UTF-8",
    "ASAN_OPTIONS": "exitcode=99",
    "UBSAN_OPTIONS": "exitcode=99:print_stacktrace=1",
}


def thinned(cases: list) -> list:
    """Under the sanitizers every third of many alike cases, to keep CI short; else all of them."""
    return cases[::3] if SANITIZED else cases


def precede(
    *arguments: object,
    stdin: Union[str, Iterable[str]] = "",
    status: Union[int, tuple[int, ...]] = (0, 1),
    cwd: Path = ROOT,
) -> "subprocess.CompletedProcess[str]":
    """Runs the program on a text or on lines, and fails unless it exits with `status`."""
    words = [str(argument) for argument in arguments]
    result = subprocess.run(
        [str(PRECEDE), *words],
        input=stdin if isinstance(stdin, str) else "".join(line + "\n" for line in stdin),
        capture_output=True,
        encoding="utf-8",
        cwd=cwd,
        env=ENVIRONMENT,
        timeout=TIMEOUT_SECONDS,
    )
    if result.returncode not in (status if isinstance(status, tuple) else (status,)):
        raise AssertionError(
            f"precede {' '.join(words)}: exit status {result.returncode}\n{result.stderr[-4000:]}"
        )
    return result


@functools.cache
def nltk_python() -> str:
    """A Python that has NLTK. Debian's package serves only the system's own interpreter."""
    probe = "import importlib.util, sys; sys.exit(not importlib.util.find_spec('nltk'))"
    for python in ("/usr/bin/python3", sys.executable):
        if Path(python).exists() and subprocess.run([python, "-c", probe]).returncode == 0:
            return python
    raise AssertionError("NLTK is missing; `make deps` installs it")


def optional_program(*names: str) -> str:
    """The first of these that is installed. Without one the test is skipped, or fails if CI=true."""
    for name in names:
        if path := shutil.which(name):
            return path
    lack = f"{names[0]} is missing; tests/support/packages/ci.txt names its packages"
    raise AssertionError(lack) if os.environ.get("CI") == "true" else unittest.SkipTest(lack)


class ScratchTestCase(unittest.TestCase):
    """Each test has a folder of its own, `self.scratch`."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="precede-")
        self.addCleanup(folder.cleanup)
        self.scratch = Path(folder.name)

    def write(self, name: str, content: Union[str, bytes]) -> Path:
        """Writes a file in the scratch folder."""
        path = self.scratch / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path
