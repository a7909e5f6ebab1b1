"""Stems, tables and treebanks must give the words that the same `word` statements give."""

import csv
import io
import itertools
import random
import unicodedata

from tests.support.program import ScratchTestCase, precede

SYNTAX = """
type sign = S | N | V;
type agreement = agr;
feature CASE: nom | dat | acc on N | V;
feature PRO: bool on N;
feature AGR: agr on N;
feature PER: 1 | 2 | 3 on agr;
feature PRED: string on N;
template noun(?c) = N[CASE=?c];
start S;
rule S -> ?x < ^V[ARG=?x];
feature ARG: N on V;
word "nom": V[ARG=noun(nom)];  word "dat": V[ARG=noun(dat)];  word "acc": V[ARG=noun(acc)];
word "pro": V[ARG=[+PRO]];     word "first": V[ARG=[AGR.PER=1]];
word "named": V[ARG=[PRED="a, b"]];
"""
PROBES = ("nom", "dat", "acc", "pro", "first", "named")


class Lexicon(ScratchTestCase):
    def grammar(self, statements, files):
        for name, content in files.items():
            self.write(name, content)
        return self.write("g.lpg", SYNTAX + statements)

    def readings(self, statements, forms, files={}, options=()):
        """For each form, its number of readings before each of the probes."""
        sentences = [f"{form} {probe}" for form in forms for probe in PROBES]
        path = self.grammar(statements, files)
        counts = iter(precede("parse", "--count", *options, path, stdin=sentences).stdout.split())
        return {form: "".join(itertools.islice(counts, len(PROBES))) for form in forms}

    def check(self, statements, expected, files={}, options=()):
        self.assertEqual(self.readings(statements, expected, files, options), expected)

    def messages(self, statements, files={}, status=2):
        self.grammar(statements, files)
        text = precede("parse", "--count", "g.lpg", cwd=self.scratch, status=status).stderr
        return [line for line in text.splitlines() if ": error: " in line or ": warning: " in line]

    def check_messages(self, statements, patterns, files={}, status=2):
        messages = self.messages(statements, files, status)
        self.assertEqual(len(messages), len(patterns), messages)
        for message, pattern in zip(messages, patterns):
            self.assertRegex(message, pattern)


class Paradigms(Lexicon):
    def test_equal_forms_of_one_stem_are_one_entry(self):
        self.check(
            'paradigm p = "": noun(nom), "" | "e": noun(dat), "ge{2}t": noun(acc);'
            'stem "a", "b" | "c", "-" | "c", "d": p[-PRO];',
            {"a": "110011", "ae": "010011", "gebt": "001011", "c": "220022", "ge-t": "000000"},
        )

    def test_paradigms_nest_and_add_up(self):
        self.check(
            'paradigm cases = "": noun(nom), "{1}m{2}": noun(dat);'
            'paradigm outer(?p) = "er": cases[PRO=?p];  paradigm other = "n": noun(acc);'
            "template class(?paradigm) = ?paradigm & outer(-) & [AGR.PER=3];"
            'stem "x", "y": class(other);',
            {"xer": "100001", "xermy": "010001", "xn": "001101", "x": "000000"},
        )

    def test_a_parameter_is_one_node_and_other_variables_are_fresh(self):
        self.check(
            "feature OTHER: nom | dat | acc on N;"
            'paradigm same(?c) = "": N[CASE=?c, OTHER=?c];  paradigm own = "": N[CASE=?c];'
            'stem "a": same(nom | dat)[OTHER=dat];  stem "b": own[OTHER=?c & dat];',
            {"a": "010111", "b": "111111"},
        )

    def test_cells_that_contradict_the_stem_are_dropped(self):
        statements = 'paradigm p = "": noun(nom), "m": noun(dat); stem "a": p[CASE=dat];'
        self.check(statements, {"a": "000000", "am": "010111"})

    def test_a_stem_and_its_ending_are_normalised_together(self):
        self.check('paradigm p = "\\u0308 x": N; stem "a": p;', {"ä x": "111111"})

    def test_generic_entries_serve_only_on_request(self):
        statements = 'paradigm p = "m": noun(dat); unknown "*ung": noun(nom); unknown "x*": p;'
        self.check(statements, {"Haltung": "000000"})
        expected = {"Haltung": "100111", "xym": "010111", "ym": "000000"}
        self.check(statements, expected, options=["--guess"])

    def test_faults(self):
        for statements, pattern in {
            'paradigm p = "{2}": N; stem "a": p;': "needs 2 stems",
            'paradigm p = "{x}": N;': "braces",
            'paradigm p = "": N[CAES=nom]; stem "a": p;': "did you mean 'CASE'",
            'paradigm p = "": N & V;': "error",
            'paradigm p = "": N; stem "a": p & V;': "error",
            'paradigm p = "": N; stem "": p;': "empty",
            'paradigm p = "": N; stem "a": p(nom);': "takes 0 arguments",
            'paradigm p = "a": p;': "through itself",
            'paradigm N = "a": V;': "taken",
            'paradigm p = "": N; word "a": p;': "paradigm",
            'paradigm p = "": N; template t = p; word "a": t;': "paradigm",
            'stem "a": N;': "names a paradigm",
            'unknown "ung": N;': r"'\*'",
        }.items():
            with self.subTest(statements):
                self.check_messages(statements, [pattern])


ROWS = [
    ["form", "type", "CASE", "PRO", "AGR.PER", "PRED"],
    ["Bär", "N", "nom|acc", "-", "3", "a, b"],
    ["mir", "noun(dat)", "", "+", "1", "c"],
    ["à la; \"carte\" x", "N", "", "", "", ""],
]
WORDS = {"Bär": "101001", "mir": "010110", 'à la; "carte" x': "111111"}


def sheet(rows=ROWS, **dialect):
    out = io.StringIO()
    csv.writer(out, **{"lineterminator": "\n", **dialect}).writerows(rows)
    return out.getvalue()


def respelt(spellings):
    return sheet([[spellings.get(cell, cell) for cell in row] for row in ROWS])


class Tables(Lexicon):
    def test_a_table_is_read_however_it_was_saved(self):
        for name, content in {
            "plain": sheet(),
            "mark": sheet().encode("utf-8-sig"),
            "Excel's Unicode text": sheet(delimiter="\t", lineterminator="\r\n").encode("utf-16"),
            "German Excel": sheet(delimiter=";", lineterminator="\r\n").encode("cp1252"),
            "old Macintosh": sheet(lineterminator="\r").rstrip(),
            "decomposed": unicodedata.normalize("NFD", sheet()),
            "quoted": sheet(quoting=csv.QUOTE_ALL),
            "sep": "sep=;\n" + sheet(delimiter=";"),
            "title": sheet([["Word", "", ""], ['My "list', "2"], [], *ROWS]),
            "empty rows": sheet([row for full in ROWS for row in (full, [], [""] * 9)]),
            "empty columns": sheet([["", *row, ""] for row in ROWS]),
            "padded": sheet([[f"\u00a0{cell} " for cell in row] for row in ROWS]),
            "reversed": sheet([row[::-1] for row in ROWS]),
            "upper case": sheet([[title.upper() for title in ROWS[0]], *ROWS[1:]]),
            "lower case": sheet([[title.lower() for title in ROWS[0]], *ROWS[1:]]),
            "joined": sheet() + "# the same, again\n" + sheet(),
            "notes": sheet([ROWS[0] + ["# mine"]] + [row + ["two\nlines"] for row in ROWS[1:]]),
            "other case": respelt({"N": "n"}),
            "coloured": respelt({"Bär": "B\x1b[01;31m\x1b[Kä\x1b[m\x1b[Kr"}),
            "converted": respelt({"+": "WAHR", "-": "False", "1": "1.0", "mir": '="mir"'}),
        }.items():
            with self.subTest(name):
                self.check('table "t.csv";', WORDS, {"t.csv": content})

    def test_one_column_is_a_list_of_words(self):
        self.check('table "t.csv": noun(dat);', {"1,5": "010111"}, {"t.csv": "Word\n1,5\n"})

    def test_a_quotation_mark_is_a_form_in_unquoted_tsv(self):
        files = {"t.tsv": 'form\ttype\n"\tnoun(nom)\nb\tN[PRED="c"]\n'}
        self.check('table "t.tsv";', {'"': "100111", "b": "111110"}, files)

    def test_rows_of_one_lemma_are_one_entry(self):
        files = {"t.csv": "form,lemma,CASE\na,x,nom\nb,,nom\na,y,nom\nb,,dat\na,x,dat\n"}
        self.check('table "t.csv": N;', {"a": "210222", "b": "110222"}, files)

    def test_rows_may_be_stems(self):
        self.check(
            'paradigm p = "": noun(nom), "{2}n": noun(dat); table "t.csv";',
            {"Mann": "100111", "Männern": "010111", "Milch": "100111", "n": "000000"},
            {"t.csv": "stem,stem 2,paradigm\nMann,Männer,p\nMilch,,p\n"},
        )

    def test_a_feature_may_be_called_form(self):
        for header in ("FORM,word", "word,FORM"):
            row = "a,a"
            statements = 'feature FORM: a | b on N; table "t.csv": noun(nom);'
            self.check(statements, {"a": "100111"}, {"t.csv": f"{header}\n{row}\n"})

    def test_a_random_table_equals_its_word_statements(self):
        choose = random.Random(1).choice
        cases, signs = ("nom", "dat", "acc", "nom|dat", "~dat", ""), ("+", "-", "")
        rows = sorted({(f"w{choose(range(60))}", choose(cases), choose(signs)) for _ in range(200)})
        words = "".join(
            f'word "{form}": N[CASE={case or "[]"}, PRO={sign or "[]"}];' for form, case, sign in rows
        )
        expected = self.readings(words, {row[0] for row in rows})
        self.check('table "t.csv": N;', expected, {"t.csv": sheet([("form", "CASE", "PRO"), *rows])})

    def test_each_bad_cell_is_named_by_row_and_column(self):
        table = (
            'My words\nform,PRO,CASE,type,note\na,,akk,N,"two\nlines"\n\nb,+,,V\nc,,akk,N\n'
            'd,,"nom,dat",N\n,,nom,N\ne,,nom,N,x,y\n#NAME?,,,N\nf,,nom,noun(dat)\n"g,,,N\n'
        )
        self.check_messages(
            'table "t.csv";',
            [
                r"t.csv:3:3: error: row 3, column C \(CASE\): .*'akk'.*'acc'",
                r"t.csv:6:2: error: row 5, column B \(PRO\)",
                r"row 6, column C .*'akk'",
                r"row 7, column C .*joined by '\|'",
                r"row 8, column A \(form\): the form is missing",
                r"row 9, column F: the header has no such column",
                r"row 10, column A .*formula",
                r"row 11, column C ",
                r"row 12: a cell opens with a quote",
            ],
            {"t.csv": table},
        )

    def test_faulty_files(self):
        for content, pattern in {
            "": "no header",
            "a,N\nb,N\n": "no header",
            "form,CAES\na,nom\n": "t.csv:1:2: .*did you mean 'CASE'",
            "form,word\na,b\n": "both hold the form",
            b"PK\3\4\0\0\0\0": "not a text file",
        }.items():
            with self.subTest(content):
                self.check_messages('table "t.csv";', [pattern], {"t.csv": content})
        self.check_messages('table "none.csv";', ["g.lpg:.*cannot read 'none.csv'"])

    def test_a_table_without_rows_is_named(self):
        files = {"t.csv": "form,type\n"}
        self.check_messages('table "t.csv";', ["warning: the table gives no word"], files, status=0)

    def test_a_table_that_the_image_cannot_carry_must_be_as_it_was(self):
        padding = ("# " + "x" * 1000 + "\n") * 5000
        grammar = self.grammar('table "t.csv": N;', {"t.csv": "form,CASE\na,nom\n" + padding})
        image = self.scratch / "g.lpc"
        precede("compile", grammar, "-o", image, status=0)
        self.assertLess(image.stat().st_size, len(padding))
        precede("parse", "--engine", "direct", image, "a nom", status=0)
        self.write("t.csv", "form,CASE\na,dat\n" + padding)
        precede("parse", image, "a nom", status=0)
        self.assertIn("changed", precede("parse", "--engine", "direct", image, "a nom", status=2).stderr)

    def test_a_column_that_is_left_out_is_named(self):
        files = {"t.csv": "form,type,translation\na,N,b\n"}
        self.check_messages('table "t.csv";', ["warning: .*'translation'"], files, status=0)


def conllu(*words):
    rows = [(1, form, lemma, tag, "_", feats, 0, "root", "_", "_") for form, lemma, tag, feats in words]
    return "".join("\t".join(map(str, row)) + "\n\n" for row in rows)


class Treebanks(Lexicon):
    STATEMENTS = 'template pron = N; template Person-1 = [AGR.PER=1]; table "t.conllu";'
    FILES = {
        "t.conllu": conllu(
            ("uns", "wir", "PRON", "Case=Acc|Number=Plur|Person=1|Pro=Yes"),
            ("uns", "wir", "PRON", "Case=Dat|Person=1"),
            ("uns", "wir", "PRON", "Case=Acc|Number=Plur|Person=1|Pro=Yes"),
            ("sie", "sie", "PRON", "Case=Acc,Nom|Pro=No"),
            ("sie", "Sie", "PRON", "Case=Nom"),
            ("seiner", "er", "PRON", "Case=Gen"),
            ("und", "und", "CCONJ", "_"),
        )
    }

    def test_a_form_is_one_entry_for_each_lemma_and_tag(self):
        expected = {"uns": "011111", "sie": "201122", "seiner": "000000"}
        self.check(self.STATEMENTS, expected, self.FILES)

    def test_what_is_left_out_is_counted_and_named(self):
        self.check_messages(self.STATEMENTS, ["2 of 7 words .* Case=Gen, CCONJ"], self.FILES, status=0)
