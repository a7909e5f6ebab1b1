"""`make lexicon`'s converter, on a few paradigms that are laid out as Morphy's packages are."""

import io
import json
import subprocess
import sys
import tarfile

from tests.support.program import ENVIRONMENT, PRECEDE, ROOT, ScratchTestCase, precede


def noun(gender, singular, genitive, plural):
    cells = {case: {"SIN": singular, "PLU": plural} for case in ("NOM", "AKK", "DAT")}
    return {"G": gender, **cells, "GEN": {"SIN": genitive, "PLU": plural}}


PACKAGES = {
    "words": {"Yak": noun("M", "Yak", "Yaks", "Yaks"), "Mann": noun("M", "Mann", "Manns", "Männer")},
    "verbs": {
        "anknabbern": {
            "INF": "anknabbern",
            "EIZ": "anzuknabbern",
            "PA2": ["angeknabbert"],
            "PRÄ": {"S": {"3": ["knabbert", "an"]}},
        }
    },
    "adjectives": {"zottig": {"NOM": {"DEF": {"M": "zottige"}, "IND": {"M": "zottiger"}}}},
}


class Morphy(ScratchTestCase):
    def package(self, name):
        content = json.dumps(PACKAGES[name]).encode()
        member = tarfile.TarInfo(f"package/dist/{name}.json")
        member.size = len(content)
        with tarfile.open(self.scratch / f"{name}.tgz", "w:gz") as archive:
            archive.addfile(member, io.BytesIO(content))
        return self.scratch / f"{name}.tgz"

    def test_the_table_fits_the_german_grammar(self):
        grammar = self.scratch / "large.lpg"
        converter = ROOT / "grammars/german/morphy/convert.py"
        command = [sys.executable, converter, PRECEDE, grammar, *map(self.package, PACKAGES)]
        subprocess.run(command, check=True, env=ENVIRONMENT)
        self.assertNotIn("Mann", (self.scratch / "morphy.tsv").read_text(encoding="utf-8"))
        sentences = {
            "Der zottige Yak knabbert den Brief an.": True,
            "Ein zottiger Yak hat den Brief angeknabbert.": True,
            "weil der Yak den Brief anknabbert": True,
            "Jolanda kauft 12 Hundekuchenformen.": True,
            "Ein zottige Yak schläft.": False,
            "Der Yak anknabbert den Brief.": False,
        }
        counts = precede("parse", "--count", "--guess", grammar, stdin=sentences).stdout.split()
        self.assertEqual({s: count != "0" for s, count in zip(sentences, counts)}, sentences)
