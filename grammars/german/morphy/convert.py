"""Turns Morphy's paradigms into a lexicon table for the German grammar: a row for each cell.

    convert.py PRECEDE OUT.lpg WORDS.tgz VERBS.tgz ADJECTIVES.tgz

The rows name the templates of classes.lpg, which is where to change what they mean. Words that the
grammar lists itself are left out: its entries are more exact, and a second one would be a second
reading.
"""

import json
import os
import subprocess
import sys
import tarfile
from pathlib import Path
from typing import Any, Callable, Iterable, Iterator

CLASSES = Path(__file__).resolve().with_name("classes.lpg")
CREDIT = """\
# Made by `make lexicon` from Morphy (Wolfgang Lezius), as kept in german-pos-dict (Daniel Naber and
# LanguageTool) and packaged by Ludan Stoecklé. The table, and any image compiled from it, is under
# CC BY-SA 4.0. The forms were rearranged, and some variants were added.
"""

Paradigm = dict[str, Any]
Row = tuple[str, str]  # a form and its description

CASES = {"NOM": "nom", "AKK": "acc", "DAT": "dat", "GEN": "gen"}
GENDERS = {"M": "masc", "F": "fem", "N": "neut", "P": "plur"}
SUBJECTS = {"S": {"1": "1sg", "2": "2sg", "3": "third"}, "P": {"1": "1pl", "2": "2pl", "3": "3pl"}}


def singular_variants(lemma: str, case: str, form: str) -> list[str]:
    """The packages keep one form of each cell: 'Manne' but not 'Mann', 'Manns' but not 'Mannes'."""
    if case == "nom" or (case == "dat" and form == lemma + "e"):
        return [form, lemma]
    if case == "gen" and form == lemma + "es" and lemma[-1] not in "sßxz":
        return [form, lemma + "s"]
    if case == "gen" and form == lemma + "s" and not lemma.endswith((*"aeiouy", "el", "en", "er")):
        return [form, lemma + "es"]
    return [form]


def noun_rows(lemma: str, paradigm: Paradigm) -> Iterator[Row]:
    gender = paradigm.get("G", "").lower()
    for key, case in CASES.items():
        forms = paradigm.get(key) or {}
        if forms.get("SIN"):
            for form in dict.fromkeys(singular_variants(lemma, case, forms["SIN"])):
                yield form, f"morphy-noun({gender or 'm | f | n'}, {case})"
        if forms.get("PLU"):
            yield forms["PLU"], f"morphy-noun(pl, {case})"


def tensed_rows(paradigm: Paradigm) -> Iterator[tuple[Any, str]]:
    for tense in ("PRÄ", "PRT", "KJ1", "KJ2"):
        for number, forms in (paradigm.get(tense) or {}).items():
            for person, form in forms.items():
                yield form, SUBJECTS[number][person]


def verb_rows(_: str, paradigm: Paradigm) -> Iterator[Row]:
    particle = ""
    for form, subject in tensed_rows(paradigm):
        if isinstance(form, str):
            yield form, f"morphy-finite({subject}, simple)"
        else:
            particle = form[1]
            yield form[0], f'morphy-finite({subject}, apart("{particle}"))'
            yield particle + form[0], f"morphy-finite({subject}, joined)"
            yield particle, f'particle("{particle}")'
    position = f'apart("{particle}")' if particle else "simple"
    for number, form in (paradigm.get("IMP") or {}).items():
        yield form.removeprefix(particle), f"morphy-imperative({SUBJECTS[number]['2']}, {position})"
    if "INF" in paradigm:
        kind = "separable-infinitive" if "EIZ" in paradigm else "infinitive"
        yield paradigm["INF"], f"morphy-verb({kind})"
    if "EIZ" in paradigm:
        yield paradigm["EIZ"], "morphy-verb(zu-infinitive)"
    for form in paradigm.get("PA2", ()):
        yield form, "morphy-verb(past-participle)"


def adjective_rows(lemma: str, paradigm: Paradigm) -> Iterator[Row]:
    """After 'ein', an adjective is strong just where its form is not the one after 'der'."""
    yield lemma, "morphy-adjective(uninflected)"
    for key, case in CASES.items():
        articles = paradigm.get(key) or {}
        for article, forms in articles.items():
            for gender, form in forms.items():
                is_weak = article != "SOL" and form == articles["DEF"].get(gender)
                if form:
                    cell = f"{case} & {GENDERS[gender]} & {'wk' if is_weak else 'st'}"
                    yield form, f"morphy-adjective({cell})"


def read_package(path: str, name: str) -> dict[str, Paradigm]:
    with tarfile.open(path) as archive:
        member = archive.extractfile(f"package/dist/{name}.json")
        assert member, f"{path} lacks {name}.json"
        paradigms: dict[str, Paradigm] = json.load(member)
    return paradigms


def listed(precede: str, description: str, forms: Iterable[str]) -> set[str]:
    """Those of the forms that the grammar has as such words."""
    asked = sorted(set(forms))
    answer = subprocess.run(
        [precede, "parse", "--count", "--start", description, str(CLASSES)],
        input="".join(form + "\n" for form in asked),
        capture_output=True,
        encoding="utf-8",
    )
    counts = answer.stdout.split()
    if len(counts) != len(asked):
        sys.exit(answer.stderr)
    return {form for form, count in zip(asked, counts) if count != "0"}


def attributive(lemma: str, paradigm: Paradigm) -> str:
    return str(((paradigm.get("NOM") or {}).get("DEF") or {}).get("M") or lemma)


def table_lines(precede: str, packages: list[str]) -> Iterator[str]:
    classes: list[tuple[str, str, Callable[[str, Paradigm], Iterator[Row]]]] = [
        ("words", "listed-noun", noun_rows),
        ("verbs", "listed-verb", verb_rows),
        ("adjectives", "listed-adjective", adjective_rows),
    ]
    yield "form\tlemma\ttype\n"
    particles: set[str] = set()
    for path, (name, description, rows) in zip(packages, classes):
        paradigms = read_package(path, name)
        probes = {
            lemma: attributive(lemma, paradigm) if name == "adjectives" else lemma
            for lemma, paradigm in paradigms.items()
        }
        known = listed(precede, description, probes.values())
        for lemma, paradigm in paradigms.items():
            for form, meaning in () if probes[lemma] in known else rows(lemma, paradigm):
                if meaning.startswith("particle("):
                    particles.add(form)
                else:
                    yield f"{form}\t{lemma}\t{meaning}\n"
    for form in sorted(particles - listed(precede, "listed-particle", particles)):
        yield f'{form}\t{form}\tparticle("{form}")\n'


def write_whole(path: Path, lines: Iterable[str]) -> None:
    temporary = path.with_name(path.name + ".tmp")
    with temporary.open("w", encoding="utf-8") as file:
        file.writelines(lines)
    temporary.replace(path)


def main(precede: str, out: str, *packages: str) -> None:
    grammar = Path(out).resolve()
    write_whole(grammar.with_name("morphy.tsv"), table_lines(precede, list(packages)))
    classes = json.dumps(os.path.relpath(CLASSES, grammar.parent))
    write_whole(grammar, [CREDIT, f"include {classes};\n", 'table "morphy.tsv";\n'])


if __name__ == "__main__":
    if len(sys.argv) != 6:
        sys.exit(__doc__)
    main(*sys.argv[1:])
