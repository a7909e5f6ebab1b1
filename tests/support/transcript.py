"""Transcripts: shell commands with the output that they must give.

They are the files in tests/cli/ and the console blocks of the manual. tests/README.md has the format.
"""

import difflib
import os
import re
import signal
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Optional, Union

from tests.support.program import ENVIRONMENT, PRECEDE, ROOT, TIMEOUT_SECONDS


@dataclass
class Command:
    line: int
    text: str
    output: list[str]
    status: int


@dataclass
class InlineFile:
    name: str
    lines: list[str]


Step = Union[Command, InlineFile]


def trim(lines: list[str]) -> list[str]:
    """Without the white space at the ends of lines, and the empty lines at the end."""
    return "\n".join(line.rstrip() for line in lines).rstrip().splitlines()


def end_of_command(lines: list[str], start: int) -> int:
    """The line after a command, which goes on past backslashes and through a here-document."""
    end = start + 1
    while lines[end - 1].endswith("\\"):
        end += 1
    here = re.search(r"(?<!<)<<\s*['\"]?([A-Za-z]\w*)", "\n".join(lines[start:end]))
    return lines.index(here[1], end) + 1 if here else end


def read_command(lines: list[str], start: int, offset: int) -> tuple[Command, int]:
    middle = end = end_of_command(lines, start)
    while end < len(lines) and not lines[end].startswith(("$ ", "@file ")):
        end += 1
    # A comment is set off from the output above it by an empty line.
    text = "".join(line + "\n" for line in trim(lines[middle:end]))
    output = trim(re.sub(r"(?m)(^\n+(#.*\n)+)+\Z", "", text).splitlines())
    status = re.fullmatch(r"\[exit (\d+)\]", output[-1]) if output else None
    command = Command(
        line=offset + start + 1,
        text="\n".join(lines[start:middle])[2:],
        output=trim(output[:-1]) if status else output,
        status=int(status[1]) if status else 0,
    )
    return command, end


def read_transcript(lines: list[str], offset: int = 0) -> Iterator[Step]:
    at = 0
    while at < len(lines):
        if lines[at].startswith("$ "):
            command, at = read_command(lines, at, offset)
            yield command
        elif lines[at].startswith("@file "):
            end = lines.index("@end", at)
            yield InlineFile(lines[at].removeprefix("@file ").strip(), lines[at + 1 : end])
            at = end + 1
        elif not lines[at].strip() or lines[at].startswith("#"):
            at += 1
        else:
            raise ValueError(f"line {offset + at + 1}: expected '$ command', '@file' or a comment")


def read_markdown(text: str) -> Iterator[Step]:
    for block in re.finditer(r"(?ms)^( *)(`{3,})([^\n`]*)\n(.*?)^\1\2 *$", text):
        indent, _, info, body = block.groups()
        lines = [line.removeprefix(indent) for line in body.splitlines()]
        if name := re.search(r"\bfile=(\S+)", info):
            yield InlineFile(name[1], lines)
        elif info.split()[:1] == ["console"]:
            yield from read_transcript(lines, text.count("\n", 0, block.start(4)))


def read_steps(path: Path) -> list[Step]:
    text = path.read_text(encoding="utf-8")
    return list(read_markdown(text) if path.suffix == ".md" else read_transcript(text.splitlines()))


def matches(expected: list[str], actual: list[str]) -> bool:
    """`...` alone on a line stands for any lines, and inside a line for any text in that line."""
    reached = {0}  # the numbers of actual lines that the expected lines so far can account for
    for line in expected:
        if line.strip() == "...":
            reached = set(range(min(reached), len(actual) + 1))
            continue
        pattern = re.compile(".*".join(map(re.escape, line.split("..."))))
        reached = {at + 1 for at in reached if at < len(actual) and pattern.fullmatch(actual[at])}
        if not reached:
            return False
    return len(actual) in reached


def run_command(command: Command, folder: Path) -> Optional[str]:
    """What went wrong, if anything."""
    with subprocess.Popen(
        ["bash", "-c", command.text],
        cwd=folder,
        env=ENVIRONMENT,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        start_new_session=True,
    ) as shell:
        try:
            output = shell.communicate(timeout=TIMEOUT_SECONDS)[0].decode(errors="replace")
        except subprocess.TimeoutExpired:
            os.killpg(shell.pid, signal.SIGKILL)
            return f"$ {command.text}\nstill running after {TIMEOUT_SECONDS} s"
    actual = trim(output.splitlines())
    problems = []
    if re.search(r"ERROR: \w+Sanitizer|: runtime error: ", output):  # no wildcard excuses these
        problems.append(output)
    elif not matches(command.output, actual):
        problems += difflib.unified_diff(command.output, actual, "expected", "actual", lineterm="")
    if shell.returncode != command.status:
        problems.append(f"[exit {shell.returncode}], but expected [exit {command.status}]")
    return "\n".join([f"$ {command.text}", *problems]) if problems else None


def run_steps(steps: list[Step]) -> Iterator[tuple[Command, Optional[str]]]:
    """Runs the steps in one scratch folder, and yields each command with its problem."""
    with tempfile.TemporaryDirectory(prefix="precede-") as name:
        folder = Path(name)
        for shared in ("grammars", "tests", "docs", "include"):
            (folder / shared).symlink_to(ROOT / shared)
        (folder / "build").mkdir()
        (folder / "build/precede").symlink_to(PRECEDE)
        for step in steps:
            if isinstance(step, Command):
                yield step, run_command(step, folder)
                continue
            path = (folder / step.name).resolve()
            if not path.is_relative_to(folder.resolve()):
                raise ValueError(f"{step.name} would be written outside the scratch folder")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text("".join(line + "\n" for line in step.lines), encoding="utf-8")
