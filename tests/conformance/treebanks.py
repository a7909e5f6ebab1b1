"""`audit` and `learn` on the development file of UD German GSD, under DATA/ud."""

import itertools
import json

from tests.support.program import DATA, ScratchTestCase, precede

LEAST_EXACT_SHARE = 0.65

PRONOUN_FIRST = """
template argument = [DEPREL=nsubj | obj, SUBREL=_ | pass] | [DEPREL=obl, SUBREL=arg];
lp argument & PRON < argument & (NOUN | PROPN);
"""


class GermanTreebank(ScratchTestCase):
    def setUp(self):
        super().setUp()
        self.path = DATA / "ud" / "de_gsd-ud-dev.conllu"
        self.sentences = self.path.read_text(encoding="utf-8").strip().split("\n\n")

    def count_pairs(self):
        """Pronoun before noun, counted without the program."""
        kept = broken = 0
        for sentence in self.sentences:
            rows = [line.split("\t") for line in sentence.split("\n") if line[0] != "#"]
            arguments = [r for r in rows if r[7] in ("nsubj", "nsubj:pass", "obj", "obl:arg")]
            for left, right in itertools.combinations(arguments, 2):
                if left[6] == right[6]:
                    kept += left[3] == "PRON" and right[3] in ("NOUN", "PROPN")
                    broken += right[3] == "PRON" and left[3] in ("NOUN", "PROPN")
        return kept, broken

    def test_pronoun_before_noun_is_broken_in_48_of_229_pairs(self):
        result = precede("audit", "-f", "json", self.write("s.lpg", PRONOUN_FIRST), self.path)
        [statement] = json.loads(result.stdout)["statements"]
        self.assertEqual((statement["kept"], statement["broken"]), self.count_pairs())
        self.assertEqual((statement["kept"], statement["broken"]), (229 - 48, 48))

    def check_halves(self, name, *halves):
        training, test = (
            self.write(f"{i}.conllu", "\n\n".join(half) + "\n\n") for i, half in enumerate(halves)
        )
        out = self.scratch / "learnt.lpg"
        result = precede("learn", training, "--test", test, "-o", out, "-f", "json", status=0)
        score = json.loads(result.stdout)["test"]
        print(f"{name}: {score['learnt']['share']:.1%}, baseline {score['baseline']['share']:.1%}")
        audit = json.loads(precede("audit", "-f", "json", out, test, status=0).stdout)
        self.assertEqual(audit["orders"], score["learnt"])
        self.assertGreaterEqual(score["learnt"]["share"], LEAST_EXACT_SHARE)

    def test_odd_sentences_predict_even_ones(self):
        self.check_halves("odd to even", self.sentences[::2], self.sentences[1::2])

    def test_the_first_half_predicts_the_second(self):
        middle = (len(self.sentences) + 1) // 2
        self.check_halves("first to second", self.sentences[:middle], self.sentences[middle:])
