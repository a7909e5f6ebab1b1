"""Finds the tests, runs them on all cores, and closes with `N passed, N failed`.

    python3 -m tests.support.runner [--conformance] [WORD...]

With words, only the files with one of them in their path are run.
"""

import argparse
import importlib
import re
import subprocess
import sys
import textwrap
import time
import traceback
import unittest
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable, Iterator, Optional

from tests.support import transcript
from tests.support.program import BUILD, ENVIRONMENT, ROOT, precede


@dataclass
class Outcome:
    passed: int = 0
    failures: list[str] = field(default_factory=list)
    skips: list[str] = field(default_factory=list)
    seconds: float = 0


@dataclass
class Job:
    """What one process runs at a time: a file, or one class of a Python file."""

    run: Callable[["Job"], Outcome]
    path: Path  # relative to the root
    part: Optional[str] = None

    def __str__(self) -> str:
        return f"{self.path} {self.part}" if self.part else str(self.path)


def run_unit(job: Job) -> Outcome:
    result = subprocess.run(
        [BUILD / "unit-tests", job.path],
        cwd=ROOT,
        env=ENVIRONMENT,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    passed = len(re.findall(r"(?m)^ok \d+", result.stdout))
    failures = re.findall(r"(?ms)^not ok \d+ - (.*?)\n(?=ok \d|not ok \d|1\.\.\d|\Z)", result.stdout)
    if not failures and (result.returncode or not passed):
        failures = [f"{job}: exit status {result.returncode} after {passed} tests"]
    if failures:
        failures[-1] += "\n" + result.stderr
    return Outcome(passed, failures)


def run_transcript(job: Job) -> Outcome:
    results = list(transcript.run_steps(transcript.read_steps(ROOT / job.path)))
    failures = [f"{job}:{command.line}\n{problem}" for command, problem in results if problem]
    return Outcome(len(results) - len(failures), failures)


def run_grammar(job: Job) -> Outcome:
    result = precede("test", job.path, job.path.with_suffix(".suite.txt"))
    if result.returncode == 0 and re.search(r"(?m)^[1-9]\d* passed, 0 failed$", result.stdout):
        return Outcome(passed=1)
    return Outcome(failures=[f"{job}\n{result.stdout}{result.stderr}"])


def load_classes(path: Path) -> dict[str, unittest.TestSuite]:
    module = importlib.import_module(".".join(path.with_suffix("").parts))
    suites = unittest.defaultTestLoader.loadTestsFromModule(module)
    return {type(next(iter(suite))).__name__: suite for suite in suites if suite.countTestCases()}


def run_python(job: Job) -> Outcome:
    classes = load_classes(job.path)
    if job.part is None:
        return Outcome(failures=[f"{job}: no tests"])
    result = unittest.TestResult()
    classes[job.part].run(result)
    faults = result.failures + result.errors
    faults += [(test, "unexpected success") for test in result.unexpectedSuccesses]
    # A test with several failed subtests is still only one test that did not pass.
    not_passed = {getattr(test, "test_case", test).id() for test, _ in faults + result.skipped}
    return Outcome(
        passed=max(0, result.testsRun - len(not_passed)),
        failures=[f"{test}\n{trace}" for test, trace in faults],
        skips=[f"{test}: {reason}" for test, reason in result.skipped],
    )


def python_jobs(path: Path) -> list[Job]:
    try:
        parts = list(load_classes(path))
    except Exception:  # its job meets the same error, and reports it
        parts = []
    return [Job(run_python, path, part) for part in parts or [None]]


def shipped_grammars() -> list[Path]:
    """Those with a suite, and those that need one: complete grammars right under grammars/."""
    found = {
        suite.with_name(suite.name.removesuffix(".suite.txt") + ".lpg")
        for suite in ROOT.glob("grammars/**/*.suite.txt")
    }
    for grammar in ROOT.glob("grammars/*.lpg"):
        if re.search(r"(?m)^start\b", grammar.read_text(encoding="utf-8")):
            found.add(grammar)
    return sorted(found)


def find_jobs(conformance: bool, words: list[str]) -> Iterator[Job]:
    def wanted(paths: list[Path]) -> list[Path]:
        relative = [path.relative_to(ROOT) for path in paths]
        return [path for path in relative if any(word in str(path) for word in words or [""])]

    def files(*patterns: str) -> list[Path]:
        return wanted([path for pattern in patterns for path in sorted(ROOT.glob(pattern))])

    for path in files("tests/conformance/*.py" if conformance else "tests/*/test_*.py"):
        yield from python_jobs(path)
    if not conformance:
        yield from (Job(run_unit, path) for path in files("tests/unit/*_test.c"))
        yield from (Job(run_grammar, path) for path in wanted(shipped_grammars()))
        for path in files("tests/cli/*.txt", "README.md", "docs/**/*.md"):
            yield Job(run_transcript, path)


def run_job(job: Job) -> Outcome:
    start = time.monotonic()
    try:
        outcome = job.run(job)
    except Exception:
        outcome = Outcome(failures=[f"{job}\n{traceback.format_exc()}"])
    outcome.seconds = time.monotonic() - start
    sys.stdout.flush()
    return outcome


def report(job: Job, outcome: Outcome) -> None:
    if outcome.passed or outcome.failures:
        verdict = "FAIL" if outcome.failures else "ok"
        print(f"{verdict:4} {job} ({outcome.passed} in {outcome.seconds:.1f} s)")
    for failure in outcome.failures:
        print(textwrap.indent(failure.rstrip(), "     "), end="\n\n")
    for skip in outcome.skips:
        print(f"skip {skip}")
    sys.stdout.flush()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--conformance", action="store_true")
    parser.add_argument("words", nargs="*")
    options = parser.parse_args()
    passed = failed = 0
    with ProcessPoolExecutor() as pool:
        jobs = list(find_jobs(options.conformance, options.words))
        futures = {pool.submit(run_job, job): job for job in jobs}
        for future in as_completed(futures):
            outcome = future.result()
            report(futures[future], outcome)
            passed += outcome.passed
            failed += len(outcome.failures)
    print(f"{passed} passed, {failed} failed")
    return 0 if passed and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
