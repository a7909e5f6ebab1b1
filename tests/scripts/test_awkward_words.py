"""Users' words stay text in every output. Each is read back as its consumer would read it.

The formats come from the program's own help, so a new one fails here until it has a reader.
test_pages.py gives the same words to a browser.
"""

import csv
import json
import re
import subprocess
from html.parser import HTMLParser
from xml.etree import ElementTree

from tests.support.awkward import BAD, GOOD, GRAMMAR, WORDS
from tests.support.program import TIMEOUT_SECONDS, ScratchTestCase, optional_program, precede


def strings_in(value):
    if isinstance(value, (dict, list)):
        parts = value.values() if isinstance(value, dict) else value
        return [string for part in parts for string in strings_in(part)]
    return [value] if isinstance(value, str) else []


class PageReader(HTMLParser):
    """Gathers the text that shows, and that of the data."""

    def __init__(self, page):
        super().__init__()
        self.texts, self.programs, self.inside = [], 0, None
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        assert tag != "img" and not any(name.startswith("on") for name, _ in attributes), tag
        self.inside = dict(attributes).get("type", tag)
        self.programs += tag == "script" and self.inside != "application/json"

    def handle_endtag(self, tag):
        self.inside = None

    def handle_data(self, data):
        if self.inside == "application/json":
            self.texts += strings_in(json.loads(data))
        elif self.inside not in ("module", "style"):
            self.texts.append(data)

    def handle_comment(self, data):
        raise AssertionError(f"a comment: {data}")


class AwkwardWords(ScratchTestCase):
    # Each reader gives the texts that an output holds.

    def read_text(self, output):
        return output.splitlines()

    read_tree = read_table = read_text

    def read_brackets(self, output):
        self.assertRegex(output, r"\A(\(S \(W [^()\s]+\) \(Go go\)\)\n)+\Z")
        return [word.replace("-LRB-", "(").replace("-RRB-", ")") for word in re.findall(r"W (\S+)\)", output)]

    def read_json(self, output):
        self.assertNotIn("<", output)
        return strings_in([json.loads(line) for line in output.splitlines()])

    def read_tsv(self, output):
        rows = list(csv.reader(filter(None, output.splitlines()), delimiter="\t", strict=True))
        self.assertEqual(len({len(row) for row in rows}), 1)
        for cell in strings_in(rows):
            self.assertNotRegex(cell, r"^[=@]|^[-+][^\d]", "a spreadsheet would compute this")
        return [re.sub(r"^'(?=[-+=@])", "", cell) for cell in strings_in(rows)]

    def read_conllu(self, output):
        rows = [line.split("\t") for line in output.splitlines() if line and not line.startswith("#")]
        self.assertEqual({len(row) for row in rows}, {10})
        return [row[1] for row in rows]

    def read_svg(self, output):
        elements = list(ElementTree.fromstring(output).iter())
        self.assertEqual({e.tag.split("}")[1] for e in elements}, {"svg", "style", "g", "rect", "path", "text"})
        return [e.text for e in elements if e.tag.endswith("text")]

    def read_html(self, output):
        page = PageReader(output)
        self.assertEqual(page.programs, 1)
        return page.texts

    def read_latex(self, output):
        """The runs of letters that pdflatex sets in the words' font."""
        document = self.write("trees.tex", "\\showoutput\n" + output)
        command = [optional_program("pdflatex"), "-halt-on-error", "-draftmode", "-interaction=batchmode", document]
        status = subprocess.run(command, cwd=self.scratch, capture_output=True, timeout=TIMEOUT_SECONDS).returncode
        log = document.with_suffix(".log").read_text(encoding="latin-1")
        self.assertEqual(status, 0, log[-2000:])
        self.assertEqual(log.count("Completed box being shipped out"), output.count("\\begin{forest}"))
        boxes = re.split(r"(?m)^\.+\\hbox.*", log)
        runs = ["".join(re.findall(r"(?m)^\.+\\\w+/\w+/m/it/10 (.)$", box)) for box in boxes]
        return [run for run in runs if run]

    def check(self, command, *arguments, stdin=(), whole=(), without=()):
        """Runs each format. In those of `whole`, a word must be a text of its own."""
        usage = " ".join(precede(command, "--help").stdout.split())
        formats = re.search(r"--format FORMAT [^:]*: (.*?) \(default", usage)[1].split(", ")
        self.assertGreater(len(formats), 1)
        for name in formats:
            with self.subTest(command=command, format=name):
                output = precede(command, *arguments, "--format", name, stdin=stdin).stdout
                texts = getattr(self, f"read_{name}")(output)
                if name in without:
                    continue
                for word in WORDS:
                    self.assertIn(word, texts if name in whole else "\n".join(texts))

    def setUp(self):
        super().setUp()
        self.grammar = self.write("<b>'&.lpg", GRAMMAR)

    def test_parse(self):
        whole = ("brackets", "json", "conllu", "latex", "svg", "html")
        self.check("parse", self.grammar, stdin=GOOD, whole=whole)

    def test_strings_in_matrices(self):
        for name in ("svg", "html", "json"):
            output = precede("parse", self.grammar, "--features", "-f", name, stdin=GOOD + BAD).stdout
            texts = getattr(self, f"read_{name}")(output)
            for word in WORDS:
                self.assertIn(json.dumps(word) if name == "svg" else word, texts)

    def test_test(self):
        self.check("test", self.grammar, "-", stdin=BAD + ["*" + sentence for sentence in GOOD])

    def test_explain(self):
        self.check("explain", self.grammar, stdin=BAD + [f"{word}x" for word in WORDS])

    def test_compare(self):
        suite = self.write("suite.txt", "\n".join(GOOD + BAD))
        self.check("compare", self.grammar, suite, "--all", "--show", "sentences")

    def test_audit(self):
        treebank = precede("parse", self.grammar, "-f", "conllu", stdin=GOOD).stdout
        for number, word in enumerate(WORDS, 1):
            treebank = treebank.replace(f"sent_id = {number}-1\n", f"sent_id = {word}\n")
        statements = "".join(f"lp ^[] < [FORM={json.dumps(word)}];\n" for word in WORDS)
        self.check("audit", self.write("order.lpg", statements), "-", stdin=treebank, whole=("json", "tsv"))

    def test_lists_of_sentences(self):
        self.assertEqual(precede("order", self.grammar, stdin=BAD).stdout.split("\n\n"), [*GOOD[:-1], GOOD[-1] + "\n"])

    def test_exported_grammars(self):
        usage = " ".join(precede("compile", "--help").stdout.split())
        for form in re.search(r"--emit FORM [^:]*: (.*?) \(default", usage)[1].split(", "):
            with self.subTest(form=form):
                path = self.scratch / f"exported.{'lpc' if form == 'image' else form}"
                precede("compile", self.grammar, "--emit", form, "-o", path, status=0)
                if form in ("image", "fcfg"):
                    counts = precede("parse", path, "--count", stdin=GOOD + BAD).stdout.split()
                    self.assertEqual(counts, ["1"] * len(GOOD) + ["0"] * len(BAD))
                else:
                    entries = re.findall(r'(?m)^[Ww]ord ("(?:[^"\\]|\\.)*"):', path.read_text(encoding="utf-8"))
                    self.assertCountEqual(map(json.loads, entries), ["go", *WORDS])
