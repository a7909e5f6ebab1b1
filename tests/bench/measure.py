"""Running a command for its CPU time, its time on the clock and its peak memory."""

import os
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Iterable, NamedTuple, Sequence, Union

from tests.support.program import ENVIRONMENT, PRECEDE, ROOT
from tests.support.suites import Expected

Statuses = Union[int, tuple[int, ...]]


class Run(NamedTuple):
    cpu: float  # seconds, user and system, of all threads
    wall: float
    peak: int  # bytes resident
    stdout: str
    stderr: str


def run_once(command: list[str], stdin: Path, status: Statuses) -> Run:
    """Leaves `peak` at 0: a child of Python starts out with Python's own peak."""
    out_path, error_path = stdin.with_name("stdout"), stdin.with_name("stderr")
    with stdin.open("rb") as source, out_path.open("wb") as out, error_path.open("wb") as error:
        start = time.perf_counter()
        child = subprocess.Popen(
            command, stdin=source, stdout=out, stderr=error, cwd=ROOT, env=ENVIRONMENT
        )
        _, ending, usage = os.wait4(child.pid, 0)
        wall = time.perf_counter() - start
    child.returncode = os.waitstatus_to_exitcode(ending)
    texts = [path.read_text(encoding="utf-8", errors="replace") for path in (out_path, error_path)]
    if child.returncode not in (status if isinstance(status, tuple) else (status,)):
        problem = f"exit status {child.returncode}\n{texts[1][-2000:]}"
        raise AssertionError(f"{' '.join(command)}: {problem}")
    return Run(usage.ru_utime + usage.ru_stime, wall, 0, *texts)


def measure_command(
    command: Sequence[object],
    stdin: Union[str, Iterable[str]] = "",
    runs: int = 5,
    status: Statuses = (0, 1),
) -> Run:
    """The least times of `runs` fresh processes. The first runs under GNU time, for its peak."""
    words = [str(word) for word in command]
    with tempfile.TemporaryDirectory(prefix="precede-") as folder:
        source, report = Path(folder, "stdin"), Path(folder, "peak")
        text = stdin if isinstance(stdin, str) else "".join(line + "\n" for line in stdin)
        source.write_text(text, encoding="utf-8")
        results = [run_once(["time", "-f", "%M", "-o", str(report), *words], source, status)]
        results += [run_once(words, source, status) for _ in range(runs - 1)]
        return results[0]._replace(
            cpu=min(result.cpu for result in results),
            wall=min(result.wall for result in results),
            peak=1024 * int(report.read_text().split()[-1]),
        )


def measure(
    *arguments: object,
    stdin: Union[str, Iterable[str]] = "",
    runs: int = 5,
    status: Statuses = (0, 1),
) -> Run:
    """`precede ARGUMENTS`, on a text or on lines."""
    return measure_command([PRECEDE, *arguments], stdin, runs, status)


def measure_counts(expected: Expected, *arguments: object, runs: int = 5) -> Run:
    """`precede parse --count ARGUMENTS`, which must give each sentence its count."""
    run = measure("parse", "--count", *arguments, stdin=[pair[0] for pair in expected], runs=runs)
    for (sentence, count), line in zip(expected, run.stdout.splitlines(), strict=True):
        if line != count:
            raise AssertionError(f"{sentence}: {line} readings, but expected {count}")
    return run
