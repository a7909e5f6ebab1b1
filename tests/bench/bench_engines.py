"""The compiled engine against the two that check LP statements while they parse."""

import json
import math
from pathlib import Path
from typing import Any, Optional

from tests.bench.measure import measure
from tests.bench.report import Report, figure, megabytes, ratio, seconds
from tests.support.program import ENGINES, precede

TITLE = "Compiled order against direct ID/LP parsing"

DEPENDENTS = (2, 4, 6, 8, 10, 12)
LIMIT_SECONDS = 1
RUNS, RUN_AGAIN_BELOW = 3, 0.1
SHAPES = ("binary", "flat")
ARRIVALS = {
    "early": "**Early values.** Each slot says whether its noun is high or low.",
    "one late": """**One late value.** Each slot says so too, but the last word decides which of the
        two comes first, as the main verb does in Morawietz's examples.""",
    "all late": "**All values late.** The last word gives each slot its rank.",
}


def compare(*arguments: object, stdin: str = "", status: tuple[int, ...] = (0,)) -> dict[str, Any]:
    options = "--domain", "head", "--format", "json"
    return json.loads(precede("compare", *arguments, *options, stdin=stdin, status=status).stdout)


def kilobytes(size: int) -> str:
    return f"{figure(size / 1e3)} kB"


def german(report: Report) -> None:
    suite = "grammars/german/german.suite.txt"
    runs = [compare("german", suite, "--show=coverage", "--show=engines") for _ in range(RUNS)]
    best = [min((run["engines"][i] for run in runs), key=lambda e: e["seconds"]) for i in range(3)]
    report.text(
        f"""`precede compare german {suite} --domain head`: {runs[0]["coverage"][0]["sentences"]}
        sentences, on which the engines agree in every count and cost. Times are the least of
        {RUNS} runs from a cold start, without loading the grammar."""
    )
    report.table(
        ["Engine", "Edges", "Unifications", "LP checks", "Time", "Against compiled", "Memory"],
        [
            [
                *(row[key] for key in ("engine", "edges", "unifications", "lp_checks")),
                seconds(row["seconds"]),
                ratio(row["seconds"], best[0]["seconds"]),
                megabytes(row["bytes"]),
            ]
            for row in best
        ],
    )
    images = [report.image("german", "--domain", domain) for domain in ("head", "none")]
    starts = [
        measure("parse", "--count", images[0], "--engine", engine, "Er schläft.", runs=RUNS, status=0)
        for engine in ENGINES[:2]
    ]
    report.text(
        f"""The image takes {megabytes(images[0].stat().st_size)} with the order compiled in, and
        {megabytes(images[1].stat().st_size)} without. From it the compiled engine has parsed one
        short sentence after {seconds(starts[0].cpu)}. The direct engine reads the grammar as
        written first, and takes {seconds(starts[1].cpu)}."""
    )


def clause_grammar(count: int, shape: str, arrival: str) -> str:
    """Any noun fits any of the verb's slots. The word 'key' hands down the late values."""
    ranks = {f"R{number}": ("high", "low")[number % 2] for number in range(count)}
    statements = "lp [RANK=high] < [RANK=low];"
    shared, key = "", ""
    values = {role: f"RANK={rank}" for role, rank in ranks.items()}
    if arrival == "one late":
        statements = """lp [RANK=high, FIRST=high] < [RANK=low];
            lp [RANK=low, FIRST=low] < [RANK=high];"""
        shared, key = "FIRST=?first", "FIRST=high"
        values = {role: f"{value}, FIRST=?first" for role, value in values.items()}
    elif arrival == "all late":
        shared = ", ".join(f"{role}=?{role}" for role in ranks)
        key = ", ".join(f"{role}={rank}" for role, rank in ranks.items())
        values = {role: f"RANK=?{role}" for role in ranks}
    slots = ", ".join(f"N[ROLE={role}, {value}]" for role, value in values.items())
    flat = f'rule V[SUBCAT={{}}, KEY=[{shared}]] -> {slots}, ^Verb;  word "verb": Verb;'
    binary = f"""rule V[SUBCAT=?rest, KEY=?k] -> ?x, ^V[SUBCAT={{?x, ...?rest}}, KEY=?k];
        word "verb": V[SUBCAT={{{slots}}}, KEY=[{shared}]];  option set-limit = {max(DEPENDENTS)};"""
    return f"""
        type sign = S | V | Verb | N | Key;  type rank = high | low;
        feature ROLE: {" | ".join(ranks)} on N;  feature RANK: rank on N;
        feature FIRST: rank on N | Key;  feature KEY: Key on V;  feature SUBCAT: set on V;
        {"  ".join(f"feature {role}: rank on Key;" for role in ranks)}
        start S;  rule S -> V[SUBCAT={{}}, KEY=?k] < ?k;
        lp N < ^[];  {statements}
        word "noun": N;  word "key": Key[{key}];
        {flat if shape == "flat" else binary}
    """


def clause_time(image: Path, count: int, engine: str) -> Optional[float]:
    """None if the engine reaches its limit."""
    options = "--all", "--engine", engine, "--max-time", LIMIT_SECONDS
    times: list[float] = []
    while len(times) < RUNS and min(times, default=0) < RUN_AGAIN_BELOW:
        result = compare(image, "-", *options, stdin="noun " * count + "verb key\n", status=(0, 3))
        readings = result["sentences"][0]["results"][0]["count"]
        if readings == "limit":
            return None
        if int(readings) != math.factorial(count // 2) ** 2:
            raise AssertionError(f"{engine} finds {readings} readings with {count} dependents")
        times.append(result["engines"][0]["seconds"])
    return min(times)


def clauses(report: Report, arrival: str) -> None:
    rows, stopped = [], set()
    series: dict[str, list[tuple[float, float]]] = {}
    for shape in SHAPES:
        for count in DEPENDENTS:
            image = report.image(report.write("clause.lpg", clause_grammar(count, shape, arrival)))
            row: list[object] = [f"{count}, {shape}", kilobytes(image.stat().st_size)]
            for engine in ENGINES:
                name = f"{engine}, {shape}"
                if name in stopped:
                    row.append("-")
                elif (time := clause_time(image, count, engine)) is None:
                    stopped.add(name)
                    row.append("limit")
                else:
                    series.setdefault(name, []).append((count, time))
                    row.append(seconds(time))
            rows.append(row)
    report.text(ARRIVALS[arrival])
    report.table(["Dependents", "Image", *ENGINES], rows)
    report.plot("Dependents", "Seconds", series, log_y=True)


def run(report: Report) -> None:
    german(report)
    report.text(
        f"""The other tables time one verb-final clause of k nouns, each of which fits any of the
        verb's k slots. Half of the slots are high and must precede the low ones, which leaves
        (k/2)!² of the k! readings. The binary grammar takes one noun at a time from a set, and the
        flat one has one rule. Times are for parsing and counting, in the head domain. `limit` means
        that the engine stopped itself after {LIMIT_SECONDS} s; it is then given no longer clause."""
    )
    for arrival in ARRIVALS:
        clauses(report, arrival)
