"""What the tests of the library and of installing share."""

import os
import subprocess

from tests.support.program import BUILD, ENVIRONMENT, ROOT, SANITIZED, TIMEOUT_SECONDS

# A program that links a sanitized library needs the sanitizers too.
COMPILE = ["cc", "-Wall", "-Wextra", "-Werror"] + ["-fsanitize=address,undefined"] * SANITIZED
WITHOUT_LEAK_CHECK = {"ASAN_OPTIONS": ENVIRONMENT["ASAN_OPTIONS"] + ":detect_leaks=0"}


def run(*command, cwd=ROOT, status=0, stdin="", **variables):
    """Returns what the command prints, and fails unless it exits with `status`."""
    result = subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        env={**ENVIRONMENT, **{name: str(value) for name, value in variables.items()}},
        input=stdin,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=TIMEOUT_SECONDS,
    )
    if result.returncode != status:
        raise AssertionError(f"{command}: exit status {result.returncode}\n{result.stdout[-4000:]}")
    return result.stdout


def make(*arguments):
    """Runs make on the build under test, which it leaves as it is."""
    build = os.path.relpath(BUILD, ROOT)
    return run("make", "-s", "--old-file=all", f"BUILD={build}", *arguments)
