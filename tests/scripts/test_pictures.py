"""SVG, LaTeX and CoNLL-U. test_pages.py has the HTML."""

import itertools
import re
import subprocess
from xml.etree import ElementTree

from tests.support.program import ENGINES, ROOT, TIMEOUT_SECONDS, ScratchTestCase, optional_program, precede

FRONTED = "Den Brief zustecken sollte der Kurier einem Spion"


def of_class(element, name):
    return [e for e in element.iter() if name in e.get("class", "").split()]


def extent(rectangle):
    x, y, width, height = (float(rectangle.get(key)) for key in ("x", "y", "width", "height"))
    return x, y, x + width, y + height


def draw(*arguments, stdin=()):
    """The trees of one SVG file."""
    return of_class(ElementTree.fromstring(precede("parse", "-f", "svg", *arguments, stdin=stdin).stdout), "tree")


def domains_of(tree):
    """Each line under the words, as its members; a head has a ^."""
    words = [(float(e.get("x")), e.text) for e in of_class(tree, "word")]
    return sorted(
        [
            "^" * (bar.get("class") == "head") + " ".join(w for x, w in words if extent(bar)[0] <= x < extent(bar)[2])
            for bar in line.findall("{*}rect")
        ]
        for line in of_class(tree, "domain")
    )


def suite_sentences(path):
    lines = (ROOT / path).read_text(encoding="utf-8").splitlines()
    good = (re.fullmatch(r"(?:[1-9]\d*: )?(\w[^:#]*)", line) for line in lines)
    sentences = [match[1] for match in good if match]
    assert len(sentences) > 100
    return sentences


class Svg(ScratchTestCase):
    def test_nothing_overlaps_or_leaves_the_picture(self):
        sentences = suite_sentences("grammars/german/german.suite.txt")[:160:8]
        for options in ([], ["--features"]):
            trees = draw("german", "-n", 1, *options, stdin=sentences)
            self.assertEqual(len(trees), len(sentences))
            for tree in trees:
                pads = [extent(pad) for pad in of_class(tree, "pad")]
                bars = [extent(bar) for line in of_class(tree, "domain") for bar in line.findall("{*}rect")]
                left, top = map(float, re.findall(r"\d+", tree.find("{*}g").get("transform")))
                for a in pads + bars:
                    self.assertTrue(0 <= a[0] + left and a[2] + left <= float(tree.get("width")))
                    self.assertLessEqual(a[3] + top, float(tree.get("height")))
                for a, b in itertools.combinations(pads + bars, 2):
                    self.assertFalse(a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3], (a, b))
                starts = [float(word.get("x")) for word in of_class(tree, "word")]
                self.assertEqual(starts, sorted(set(starts)))

    def test_a_head_domain_spans_filler_and_gap(self):
        for engine in ENGINES:
            [tree] = draw("engelkamp", FRONTED, "--engine", engine)
            self.assertIn(["Den Brief", "^zustecken", "der Kurier", "einem Spion", "^_"], domains_of(tree))
            self.assertEqual(len(domains_of(tree)), 4)

    def test_the_domains_follow_the_option(self):
        [tree] = draw("engelkamp", "er ihm ihn zusteckt", "--domain", "sibling")
        expected = [["er", "^ihm ihn zusteckt"], ["ihm", "^ihn zusteckt"], ["ihn", "^zusteckt"]]
        self.assertEqual(domains_of(tree), expected)
        [tree] = draw("engelkamp", "er ihm ihn zusteckt", "--domain", "none")
        self.assertEqual(domains_of(tree), [])

    def test_a_shared_value_stands_in_full_once(self):
        [tree] = draw("engelkamp", "er ihm ihn zusteckt", "--features")
        self.assertEqual([e.text for e in of_class(tree, "type")].count("dat"), 1)
        self.assertEqual([e.text for e in of_class(tree, "tag")].count("2"), 3)

    def test_one_file_holds_all_sentences_in_order(self):
        sentences = ["er ihm ihn zusteckt", "ihn ihm er zusteckt", "er xy"] * 20
        trees = draw("engelkamp", "-j", 3, stdin=sentences)
        captions = [[e.text for e in of_class(tree, "caption")] for tree in trees]
        self.assertEqual(captions, [[], ["ihn ihm er zusteckt: no reading"], ["er xy: an unknown word"]] * 20)
        self.assertEqual(draw("engelkamp"), [])

    def test_an_unreadable_line_is_named(self):
        picture = precede("parse", "engelkamp", "-f", "svg", stdin="er\na\0b\n", status=2).stdout
        self.assertEqual(of_class(ElementTree.fromstring(picture), "caption")[0].text, "line 2: the line cannot be read")

    def test_bare_words_empty_nodes_and_control_characters(self):
        grammar = self.write("g.cfg", "S -> 'a' E '語'\nE ->\n")
        tree, failure = draw(grammar, "a 語", "a\x01\uffff")
        self.assertEqual([e.text for e in of_class(tree, "word")], ["a", "ε", "語"])
        self.assertIn("\ufffd", of_class(failure, "caption")[0].text)


class Only(ScratchTestCase):
    def test_a_shared_value_outlives_the_feature_under_which_it_stood(self):
        grammar = self.write(
            "g.lpg",
            """type sign = W;  start W;  feature A: box on W;  feature B: box on W;  feature C: box on W;
            feature IN: x | y on box;  word "w": W[A=?b & [IN=x], B=?b, C=?b];""",
        )
        output = precede("parse", grammar, "--only", "C,B", "w").stdout
        self.assertRegex(output, r"\nW\[B=\?1 & \w*\[IN=x\], C=\?1\]  w\n$")


class Latex(ScratchTestCase):
    def test_trees_with_matrices_compile(self):
        pdflatex = optional_program("pdflatex")
        odd = self.write("odd.fcfg", "S[SEM=<\\x.(f(x) & -g(x))>, A='%_}]'] -> '語' E 'ſ„é'\nE ->\n")
        document = precede("parse", "german", "-f", "latex", "--features", "Er schläft.", "Er er.").stdout
        for arguments in (("engelkamp", FRONTED), (odd, "語 ſ„é")):
            more = precede("parse", "-f", "latex", "--features", *arguments, status=0).stdout
            document = document.removesuffix("\\end{document}\n") + more.split("\\begin{document}")[1]
        command = [pdflatex, "-halt-on-error", "-interaction=nonstopmode", self.write("trees.tex", document)]
        result = subprocess.run(command, cwd=self.scratch, capture_output=True, timeout=TIMEOUT_SECONDS)
        self.assertEqual(result.returncode, 0, result.stdout[-2000:])
        self.assertIn(b"trees.pdf (3 pages", result.stdout)

    def test_a_tree_too_large_for_tex_loses_its_matrices(self):
        grammar = self.write("long.fcfg", f"S -> W S | W\nW[F={'m' * 100}] -> 'w'\n")
        small, large = (precede("parse", grammar, "-f", "latex", "--features", "w " * n).stdout for n in (2, 40))
        self.assertIn("mmm", small)
        self.assertNotIn("mmm", large)
        self.assertIn("too large for TeX", large)


class Conllu(ScratchTestCase):
    def heads(self, grammar, sentence):
        output = precede("parse", grammar, "-f", "conllu", sentence, status=0).stdout
        rows = [line.split("\t") for line in output.splitlines() if line[:1].isdigit()]
        return {row[1]: rows[int(row[6]) - 1][1] if row[6] != "0" else None for row in rows}

    def test_dependents_at_a_gap_go_to_the_filler(self):
        heads = self.heads("engelkamp", FRONTED)
        self.assertEqual([heads[word] for word in ("Brief", "Kurier", "Spion")], ["zustecken"] * 3)
        self.assertEqual((heads["zustecken"], heads["sollte"]), ("sollte", None))

    def test_fillers_and_empty_heads(self):
        grammar = self.write(
            "g.lpg",
            """type sign = S | A | B | C | F | G | E;  start S;
            rule S -> filler F < ^A;  rule A -> ^B < G;  gap G for F;
            rule S -> ^E < B < C;  empty E;
            word "b": B;  word "c": C;  word "New York": F;""",
        )
        self.assertEqual(self.heads(grammar, "New York b"), {"New York": "b", "b": None})
        self.assertEqual(self.heads(grammar, "b c"), {"b": None, "c": "b"})

    def test_features_may_fill_columns(self):
        grammar = self.write(
            "g.lpg",
            """type sign = PRON | V;  start V;  rule V -> PRON[DEPREL=nsubj] < ^V;
            feature DEPREL: nsubj | obj on PRON;  feature Case: Nom | Acc | Dat on PRON;
            feature UPOS: VERB on V;  feature LEMMA: string on V;
            word "sie": PRON[Case=Nom | Acc];  word "geht": V[UPOS=VERB, LEMMA="gehen"];""",
        )
        rows = precede("parse", grammar, "-f", "conllu", "sie geht").stdout.splitlines()[4:6]
        self.assertEqual(rows[0].split("\t")[:8], ["1", "sie", "_", "PRON", "PRON", "Case=Acc,Nom", "2", "nsubj"])
        self.assertEqual(rows[1].split("\t")[:8], ["2", "geht", "gehen", "VERB", "V", "_", "0", "root"])

    def test_audit_reads_a_whole_suite_back(self):
        sentences = suite_sentences("grammars/german/german.suite.txt")[:200]
        treebank = precede("parse", "german", "-f", "conllu", "-n", 1, stdin=sentences, status=0).stdout
        self.assertEqual(treebank.count("\t0\troot\t"), len(sentences))
        statements = self.write("order.lpg", "lp [XPOS=Det, DEPREL=determiner] < ^[XPOS=N];")
        result = precede("audit", statements, "-", stdin=treebank, status=0)
        self.assertEqual(result.stderr, "")
        self.assertRegex(result.stdout, rf"(?s)absolute +[1-9]\d+ +0 .*\n{len(sentences)} sentences")
