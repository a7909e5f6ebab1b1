"""The speed and memory of `audit`, and how well `learn` predicts orders that it has not seen."""

import json
from pathlib import Path

from tests.bench.measure import measure
from tests.bench.report import Report, figure, megabytes, seconds
from tests.support.program import ROOT

TITLE = "Treebanks"

SIZES = {"2": (2, 2), "3": (3, 3), "4": (4, 4), "5": (5, 5), "6 or more": (6, 99), "All": (2, 99)}


def learn(report: Report, halves: list[list[str]], *options: object) -> tuple[dict, float]:
    """The test half's score, and the seconds that it took."""
    training, test = (
        report.write(f"{i}.conllu", "\n\n".join(half) + "\n\n") for i, half in enumerate(halves)
    )
    out = report.scratch / "learnt.lpg"
    run = measure(
        "learn", training, "--test", test, "-o", out, "-f", "json", *options, runs=1, status=0
    )
    return json.loads(run.stdout)["test"], run.cpu


def size_row(score: dict, label: str) -> list[object]:
    least, most = SIZES[label]
    row: list[object] = [label]
    for model in ("learnt", "baseline"):
        sizes = [it for it in score[model]["by_size"] if least <= it["dependents"] <= most]
        domains = sum(it["domains"] for it in sizes)
        row += [domains] if model == "learnt" else []
        row.append(f"{sum(it['cheapest'] for it in sizes) / domains:.1%}")
    return row


def report_learning(report: Report, sentences: list[str]) -> None:
    odd, even = sentences[::2], sentences[1::2]
    first, second = sentences[: len(odd)], sentences[len(odd) :]
    trials = [
        ("Even sentences to odd", [even, odd], 400),
        ("First half to second", [first, second], 400),
        ("Second half to first", [second, first], 400),
        ("Odd to even, `-n 30`", [odd, even], 30),
        ("Odd to even, `-n 100`", [odd, even], 100),
        ("Odd to even", [odd, even], 400),
    ]
    results = [(name, *learn(report, halves, "-n", most)) for name, halves, most in trials]
    report.text(
        f"""`learn` proposes statements from half of the {len(sentences)} sentences of the UD German
        GSD development file and is tested on the other half. The figure is the share of domains
        with two or more dependents, punctuation aside, whose attested order is the cheapest. The
        baseline sorts by each relation's mean position. The learner's constants were chosen by
        cross-validation within the odd sentences, so the even ones are the cleanest test."""
    )
    report.table(
        ["Learnt from, and tested on", "Domains", "Learnt", "Baseline", "Time"],
        [[name, *size_row(score, "All")[1:], seconds(cpu)] for name, score, cpu in results],
    )
    report.text("Odd to even, by the number of dependents:")
    report.table(
        ["Dependents", "Domains", "Learnt", "Baseline"],
        [size_row(results[-1][1], label) for label in SIZES],
    )


def audit_row(statements: Path, treebank: Path) -> list[object]:
    run = measure("audit", "-f", "json", statements, treebank, runs=3, status=0)
    result = json.loads(run.stdout)
    speed = f"{figure(result['words'] / run.cpu / 1e6)} million"
    return [len(result["statements"]), result["words"], speed, megabytes(run.peak)]


def run(report: Report) -> None:
    text = report.data("ud/de_gsd-ud-dev.conllu").read_text(encoding="utf-8")
    report_learning(report, text.strip().split("\n\n"))
    treebanks = [report.write(f"times-{n}.conllu", text * n) for n in (16, 160)]
    files = [ROOT / "tests/treebanks/german-arguments.lpg", report.scratch / "learnt.lpg"]
    report.text(
        """`audit` on that file, repeated, with `tests/treebanks/german-arguments.lpg` and with the
        learnt statements. It runs on one core."""
    )
    report.table(
        ["Statements", "Words", "Words a CPU second", "Peak memory"],
        [audit_row(statements, treebank) for statements in files for treebank in treebanks],
    )
