"""Makes each target's first inputs from the project's own files.

    python3 -m tests.fuzz.seeds FOLDER
"""

import re
import sys
import tempfile
from pathlib import Path
from typing import Iterator

from tests.support.program import ROOT, precede

LARGEST = 8000  # bytes of a text; larger ones only slow the search
SUITES = ("head.txt", "sentences.txt")


def embedded(*suffixes: str) -> Iterator[bytes]:
    """The files that stand inside the transcripts and the manual."""
    for path in sorted([*ROOT.glob("docs/*.md"), *ROOT.glob("tests/cli/*.txt")]):
        pattern = r"^(?:@file |```\w* file=)(\S+)\n(.*?)^(?:@end|```)$"
        for name, content in re.findall(pattern, path.read_text(encoding="utf-8"), re.M | re.S):
            if name.endswith(suffixes):
                yield content.encode()


def files(*patterns: str) -> list[Path]:
    return sorted(
        path for pattern in patterns for top in ("grammars", "tests") for path in (ROOT / top).rglob(pattern)
        if "findings" not in path.parts
    )


def sentences_to_try(grammar: Path) -> bytes:
    """Good sentences of the suite beside it, as comments that the targets look for."""
    suites = [grammar.with_suffix(".suite.txt"), *map(grammar.with_name, SUITES)]
    text = "".join(suite.read_text(encoding="utf-8") for suite in suites if suite.exists())
    good = re.findall(r"^(?:[1-9]\d* *: *|(?=[^\W\d]))(.+)", text, re.M)
    return "".join(f"\n# try: {sentence}\n" for sentence in good[:2] + good[2:][-1:]).encode()


def grammars(suffix: str) -> list[bytes]:
    return [path.read_bytes() + sentences_to_try(path) for path in files("*" + suffix)]


def images(paths: list[Path]) -> Iterator[bytes]:
    with tempfile.TemporaryDirectory() as folder:
        for path in paths:
            precede("compile", path, "-o", Path(folder, "g.lpc"), status=0)
            yield Path(folder, "g.lpc").read_bytes() + sentences_to_try(path)


def in_other_encodings(texts: list[bytes]) -> list[bytes]:
    first = texts[0].decode().replace("\n", "\r\n")
    return texts + [first.encode(name, "replace") for name in ("utf-16", "utf-32-be", "cp1252")]


def seeds() -> dict[str, list[bytes]]:
    texts = {
        "lpg": [*grammars(".lpg"), *embedded(".lpg")],
        "fcfg": [*grammars(".fcfg"), *embedded(".fcfg", ".cfg")],
        "table": [*map(Path.read_bytes, files("*.csv", "*.tsv")), *embedded(".csv", ".tsv")],
        "conllu": [*map(Path.read_bytes, files("*.conllu")), *embedded(".conllu")],
        "suite": [*map(Path.read_bytes, files("*.suite.txt", "sentences.txt")), *embedded(".txt")],
    }
    small = {name: [text for text in found if len(text) <= LARGEST] for name, found in texts.items()}
    sources = [path for path in files("grammar.lpg", "grammar.fcfg") if "random" not in str(path)]
    return {name: in_other_encodings(found) for name, found in small.items()} | {
        "image": list(images(sources + files("format-*.lpg")))
    }


if __name__ == "__main__":
    for target, inputs in seeds().items():
        corpus = Path(sys.argv[1], target)
        corpus.mkdir(parents=True, exist_ok=True)
        for number, content in enumerate(inputs):
            (corpus / f"seed-{number}").write_bytes(content)
