"""Runs the benchmarks one after another, and rewrites their sections of docs/performance.md.

    python3 -m tests.bench.runner [NAME...]

A benchmark is a module `bench_NAME.py` with a `TITLE` and a function `run(report)`.
"""

import importlib
import os
import platform
import re
import sys
import tempfile
import traceback
from pathlib import Path

from tests.bench.report import Report, Skipped
from tests.support.program import ROOT

PAGE = ROOT / "docs" / "performance.md"


def benchmark_names() -> list[str]:
    return sorted(path.stem.removeprefix("bench_") for path in ROOT.glob("tests/bench/bench_*.py"))


def hardware() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    processor = model[1] if model else platform.machine()
    return f"{processor}, {os.cpu_count()} cores, {memory:.0f} GB, {platform.system()}"


def section_text(title: str, report: Report) -> str:
    command = f"make bench ONLY={report.name}" + (" DATA=FOLDER" if report.needs_data else "")
    return "\n\n".join([f"## {title}", *report.blocks, f"Measured by `{command}` on {hardware()}."])


def with_section(page: str, name: str, text: str) -> str:
    """The page with that section replaced, or added at its end."""
    opening, closing = f"<!-- bench {name} -->\n", "<!-- end -->\n"
    before, found, rest = page.partition(opening)
    after = rest.partition(closing)[2]
    gap = "" if found else "\n"
    return f"{before}{gap}{opening}{text}\n{closing}{after}"


def replace_file(path: Path, text: str) -> None:
    path.parent.mkdir(exist_ok=True)
    temporary = path.with_name(path.name + ".tmp")
    temporary.write_text(text, encoding="utf-8")
    temporary.replace(path)


def run_benchmark(name: str) -> None:
    module = importlib.import_module(f"tests.bench.bench_{name}")
    with tempfile.TemporaryDirectory(prefix="precede-") as folder:
        report = Report(name, Path(folder))
        module.run(report)
    text = section_text(module.TITLE, report)
    print(text, end="\n\n")
    for path, svg in report.plots.items():
        replace_file(PAGE.parent / path, svg)
    replace_file(PAGE, with_section(PAGE.read_text(encoding="utf-8"), name, text))


def main(*wanted: str) -> int:
    names = benchmark_names()
    if unknown := [name for name in wanted if name not in names]:
        print(f"no benchmark {unknown[0]}; there are: {' '.join(names)}", file=sys.stderr)
        return 2
    failures = 0
    for name in wanted or names:
        print(f"running {name}", file=sys.stderr, flush=True)
        try:
            run_benchmark(name)
        except Skipped as reason:
            print(f"skipped {name}: {reason}", file=sys.stderr)
        except Exception:  # the others have their own sections to fill
            traceback.print_exc()
            failures += 1
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
