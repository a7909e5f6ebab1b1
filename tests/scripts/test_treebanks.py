"""`audit` and `learn` on treebanks that are generated, faulty or saved in unusual ways."""

import csv
import io
import itertools
import json
import math
import random
import unicodedata

from tests.support.program import ROOT, ScratchTestCase, precede

SMALL = (ROOT / "tests/treebanks/small.conllu").read_text(encoding="utf-8")
ARGUMENTS = ROOT / "tests/treebanks/german-arguments.lpg"


def row(number, head, relation="dep", feats="_", lemma="w"):
    return f"{number}\tw\t{lemma}\tX\t_\t{feats}\t{head}\t{relation}\t_\t_\n"


def flat(relations, **columns):
    """A sentence of one domain, whose head has the relation `root`."""
    head = relations.index("root") + 1
    rows = (row(i, 0 if i == head else head, r, **columns) for i, r in enumerate(relations, 1))
    return "".join(rows) + "\n"


def quoted_throughout(text):
    out = io.StringIO()
    rows = ((line.split("\t") + [""] * 9)[:10] for line in text.splitlines())
    csv.writer(out, delimiter="\t", quoting=csv.QUOTE_ALL).writerows(rows)
    return out.getvalue()


class TreebankCase(ScratchTestCase):
    def audit(self, statements, treebank, status=0):
        paths = self.write("s.lpg", statements), self.write("t.conllu", treebank)
        return precede("audit", "--format", "json", *paths, status=status)

    def report(self, statements, treebank):
        return json.loads(self.audit(statements, treebank).stdout)

    def learn(self, *arguments):
        out = self.scratch / "learnt.lpg"
        return json.loads(precede("learn", *arguments, "-f", "json", "-o", out, status=0).stdout)


class Audit(TreebankCase):
    def test_files_as_people_save_them(self):
        statements = 'lp "Ärztin" < PRON; lp [Case=Acc|Dat] < ","|".";' + ARGUMENTS.read_text()
        expected = self.report(statements, SMALL)
        self.assertEqual(expected["statements"][0]["broken"], 1)
        for name, content in {
            "BOM and CRLF": SMALL.replace("\n", "\r\n").encode("utf-8-sig"),
            "UTF-16": SMALL.encode("utf-16"),
            "Windows-1252": SMALL.encode("cp1252"),
            "NFD": unicodedata.normalize("NFD", SMALL),
            "quoted throughout": quoted_throughout(SMALL),
            "quoted at commas": SMALL.replace("\t,\t,\t", '\t","\t","\t').replace(
                "Case=Acc,Dat|PronType=Prs", '"Case=Acc,Dat|PronType=Prs"'
            ),
            "no last line end": SMALL.rstrip(),
            "trailing tabs and spaces": SMALL.replace("\n", "\t \n"),
        }.items():
            with self.subTest(name):
                self.assertEqual(self.report(statements, content), expected)

    def test_a_malformed_sentence_is_named_and_left_out(self):
        good = flat(["a", "root"])
        for lines, line, cause in [
            (row(1, 0).replace("\t", " "), 4, "no tabs"),
            (row(1, 0).replace("\t_\n", "\n"), 4, "9 columns"),
            (row(1, 0, lemma=""), 4, "LEMMA is empty"),
            (row(1, 0) + row(3, 1), 5, "3 where 2 is due"),
            (row(2, 0), 4, "begins with word 2"),
            (row("x", 0), 4, "the ID is 'x'"),
            (row(1, "_"), 4, "HEAD is '_'"),
            (row(1, 0) + row(2, 7), 5, "HEAD is 7"),
            (row(1, 2) + row(2, 1), 4, "back to itself"),
            (row(1, 0, feats="Case"), 4, "FEATS is 'Case'"),
            (row("1-3", "_") + row(1, 0) + row(2, 1), 4, "multiword token"),
            (row(1, 0) + row("2.1", "_"), 5, "empty node"),
            (row(1, 0) + "# sent_id = next\n", 5, "blank line"),
        ]:
            with self.subTest(cause):
                result = self.audit("lp [DEPREL=a] < ^X;", good + lines + "\n" + good, status=2)
                self.assertRegex(result.stderr, rf"t\.conllu:{line}:\d+: error: .*{cause}")
                report = json.loads(result.stdout)
                self.assertEqual((report["skipped"], report["statements"][0]["kept"]), (1, 2))

    def test_a_word_keeps_its_own_quotes(self):
        lemmas = ['"', '""', '"a"']
        treebank = "".join(flat(["a", "root"], lemma=lemma) for lemma in lemmas)
        statements = "".join(f"lp [LEMMA={json.dumps(lemma)}] < ^X;" for lemma in lemmas)
        report = self.report(statements, treebank)
        self.assertEqual([it["kept"] for it in report["statements"]], [1, 1, 1])

    def test_the_first_misspelt_tag_gets_a_warning(self):
        result = self.audit("lp DET < ^[];", SMALL.replace("NOUN", "Noun"))
        self.assertIn("t.conllu:4:17: warning: 'Noun' is no universal", result.stderr)
        self.assertEqual(result.stderr.count("warning"), 1)

    def test_a_named_value_is_found_after_the_vocabulary_is_full(self):
        treebank = "".join(
            flat(["a", "root"], lemma=f"l{i}", feats=f"N=n{i}") for i in range(10000)
        )
        report = self.report("lp [LEMMA=l9999] < ^X; lp [N=~n9998] < ^X;", treebank)
        self.assertEqual([it["kept"] for it in report["statements"]], [1, 9999])

    def test_a_huge_domain_has_its_pairs_counted_and_its_order_missed(self):
        report = self.report("lp [DEPREL=a] < [DEPREL=b];", flat(["root"] + ["a", "b"] * 500))
        [statement] = report["statements"]
        self.assertEqual((statement["kept"], statement["broken"]), (125250, 124750))
        self.assertEqual((report["orders"]["domains"], report["orders"]["cheapest"]), (1, 0))

    def test_two_function_words_decide_only_where_they_agree(self):
        treebank = row(1, 3, "aux", "F=a|G=c") + row(2, 3, "aux", "F=b|G=c") + row(3, 0, "root")
        sides = ["aux.F=a", "aux.F=a|b", "aux.G=c", "det.G=_"]
        report = self.report("".join(f"lp [] < ^[{side}];" for side in sides), treebank)
        self.assertEqual([it["kept"] for it in report["statements"]], [0, 2, 2, 2])


class Learn(TreebankCase):
    def test_weights_are_recovered_from_orders_drawn_with_them(self):
        pairs = {("a", "b"): 2.0, ("b", "root"): 1.0, ("root", "c"): 0.5}
        orders = list(itertools.permutations(["a", "b", "c", "root"]))
        odds = [
            math.exp(-sum(w for (x, y), w in pairs.items() if order.index(x) > order.index(y)))
            for order in orders
        ]
        drawn = random.Random(1).choices(orders, odds, k=6000)
        statements = "".join(f"lp [ROLE={x}] < [ROLE={y}];" for x, y in pairs)
        treebank = self.write("t.conllu", "".join(map(flat, drawn)))
        report = self.learn(self.write("s.lpg", statements), treebank)
        for statement, weight in zip(report["statements"], pairs.values(), strict=True):
            self.assertAlmostEqual(statement["weight"], weight, delta=0.1)

    def test_proposals_find_what_the_baseline_cannot_and_audit_agrees(self):
        """The order turns on a lemma or a value that the notation must quote."""
        for column in {"lemma": 'a "b\\ #;'}, {"feats": "Number[psor]=any"}:
            with self.subTest(column):
                usual, special = flat(["a", "b", "root"]), flat(["root", "b", "a"], **column)
                treebank = self.write("t.conllu", (usual * 4 + special * 2) * 20)
                report = self.learn("--hold-out", 2, treebank)
                self.assertEqual(report["test"]["sentences"], 60)
                self.assertEqual(report["test"]["learnt"]["share"], 1)
                self.assertAlmostEqual(report["test"]["baseline"]["share"], 2 / 3, places=4)
                audit = precede("audit", "-f", "json", self.scratch / "learnt.lpg", treebank)
                self.assertEqual(audit.stderr, "")
                self.assertEqual(json.loads(audit.stdout)["orders"]["share"], 1)

    def test_nothing_is_learnt_from_the_test_sentences(self):
        training = self.write("a.conllu", flat(["a", "b", "root"]) * 10)
        test = self.write("b.conllu", flat(["root", "b", "a"]) * 99)
        alone, tested = self.learn(training), self.learn(training, "--test", test)
        self.assertEqual(tested["statements"], alone["statements"])
        self.assertEqual(tested["training"]["learnt"]["share"], 1)
        self.assertEqual(tested["test"]["learnt"]["share"], 0)

    def test_the_baseline_counts_ties_fractionally(self):
        report = self.learn(self.write("t.conllu", flat(["a", "a", "a", "root"]) * 6))
        self.assertAlmostEqual(report["training"]["baseline"]["cheapest"], 1)

    def test_no_more_statements_than_asked_for(self):
        treebank = self.write("t.conllu", SMALL * 3)
        self.assertGreater(len(self.learn(treebank)["statements"]), 3)
        self.assertEqual(len(self.learn("-n", 3, treebank)["statements"]), 3)
