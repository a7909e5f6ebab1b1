"""Each limit of docs/limits.md refuses within a second of processor time, under a cap of 1 GB."""

import os
import re
import resource
import subprocess

from tests.support.program import ENVIRONMENT, PRECEDE, ROOT, SANITIZED, ScratchTestCase

BASE = 'type sign = S; feature F: S on S; feature SET: set on S; start S; word "a": S;\n'
ONE_OF_EACH = "".join(f"feature B{n}: bool on S;" for n in range(40))


def each(count, pattern, joiner=""):
    """In the pattern, @ is the number and $ the next one."""
    return joiner.join(pattern.replace("@", str(n)).replace("$", str(n + 1)) for n in range(count))


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


class Limits(ScratchTestCase):
    def refuses(self, stated, grammar, files={}, stdin="a\n", name="g.lpg", options=()):
        """`stated` is a pattern of the message. Its numbers must stand in the manual too."""
        with self.subTest(stated):
            for path, content in {name: grammar, "in.txt": stdin, **files}.items():
                if content is not None:
                    self.write(path, content)
            with open(self.scratch / "in.txt") as source, open(self.scratch / "out", "w+") as out:
                child = subprocess.Popen(
                    [PRECEDE, "parse", "--count", *options, name],
                    stdin=source,
                    stdout=out,
                    stderr=out,
                    cwd=self.scratch,
                    env=ENVIRONMENT,
                    preexec_fn=None if SANITIZED else cap,
                )
                _, status, usage = os.wait4(child.pid, 0)
                child.returncode = os.waitstatus_to_exitcode(status)
                out.seek(0)
                said = out.read(100_000)
            self.assertEqual(child.returncode, 3, said[:300])
            self.assertTrue(re.search(stated, said), said[:300])
            if not SANITIZED:
                self.assertLess(usage.ru_utime + usage.ru_stime, 1)
            manual = (ROOT / "docs/limits.md").read_text(encoding="utf-8").replace(",", "")
            for number in re.findall(r"\d+", stated):
                self.assertRegex(manual, rf"\b{number}\b")


class Grammars(Limits):
    def test_files(self):
        chain = {f"{n}.lpg": f'include "{n + 1}.lpg";' for n in range(70)}
        self.refuses("64 files", BASE + 'include "0.lpg";', chain)
        many = {f"m/{n}": "" for n in range(10_000)}
        self.refuses("10000 files", BASE + each(10_000, 'include "m/@";'), many)
        os.truncate(self.write("huge.lpg", "#" * 100_000), 300 << 20)
        self.refuses("256 MiB", None, name="huge.lpg")
        self.refuses("256 MiB", BASE + 'table "huge.lpg";')

    def test_nesting(self):
        for opening in "[F=", "(", "{", "~", "t(":
            self.refuses("200 levels", BASE + 'word "b": ' + opening * 100_000)
        self.refuses("200 levels", BASE + 'word "b": [' + "F." * 100_000 + "F=S];")
        self.refuses("limit of 200", BASE + each(300, "template t@ = t$;") + "template t300 = S;")
        self.refuses("limit of 500", BASE + each(1000, "type t@ = t$;"))
        deep = each(10, "template t$(?x) = t@(t@(?x));") + "template t0(?x) = [F=?x];"
        self.refuses("depth of 1000", BASE + deep + 'word "b": t10(S);')

    def test_alternatives(self):
        choices = each(40, "([+B@] | [-B@])", " & ")
        self.refuses("4096 alternatives", BASE + ONE_OF_EACH + f'word "b": {choices};' * 300)
        doubling = each(60, "template t$ = t@ & t@;") + "template t0 = [F=S];"
        self.refuses("4000000 steps", BASE + doubling + 'word "b": t60;' * 300)
        rows = "form,type\n" + "b,t60\n" * 300
        self.refuses("4000000 steps", BASE + doubling + 'table "t.csv";', {"t.csv": rows})

    def test_splits(self):
        rule = "rule S -> S, ^S;" + each(300, 'feature W@: bool on S; word "w": [+W@];')
        statements = each(20, "lp [+B@] < [+B$];")
        self.refuses("4096 classes", BASE + ONE_OF_EACH + rule + statements)
        restrictions = each(20, "fcr [+B@] => [+C@]; feature C@: bool on S;")
        self.refuses("4096 classes", BASE + ONE_OF_EACH + rule + restrictions)

    def test_sets(self):
        self.refuses("64 members", BASE + "option set-limit = 65;")
        self.refuses("64 members", BASE + 'word "b": [SET={' + each(65, "S", ",") + "}];")
        self.refuses("4096", BASE + "rule S -> [SET={" + each(8, "?x@", ",") + ", ...?rest}];")

    def test_rules_and_statements(self):
        self.refuses("64 daughters", BASE + "rule S -> " + each(65, "S", " < ") + ";")
        self.refuses("100000 pairs", BASE + "lp " + each(500, "S", " < ") + ";")
        self.refuses("1000000", BASE + "lp S < S weight 1000001;")

    def test_signatures(self):
        self.refuses("1023 features", BASE + each(1100, "feature G@: bool on S;"))
        self.refuses("5000 in a grammar", BASE + each(5100, "feature G@: bool on T@;"))

    def test_nltk(self):
        self.refuses("200 deep", "S" + "[F=" * 100_000, name="g.fcfg")
        self.refuses("64 daughters", "S -> " + "S " * 65, name="g.fcfg")
        self.refuses("1023 different", "S[" + each(1100, "F@=a", ",") + "] -> 'a'", name="g.fcfg")


class Lexicons(Limits):
    def test_paradigms(self):
        first = BASE + 'paradigm p0 = "": S;'
        self.refuses("10000 cells", first + each(25, 'paradigm p$ = "a" | "b" | "c": p@;'))
        self.refuses("limit of 32", first + each(40, 'paradigm p$ = "": p@;'))
        self.refuses("999 bytes", first + each(20, 'paradigm p$ = "{1}{1}": p@;'))

    def test_tables(self):
        self.refuses("16384 columns", BASE + 'table "t.csv";', {"t.csv": "form" + ",x" * 20_000})


class Sentences(Limits):
    def test_length(self):
        self.refuses("2000 words", BASE, stdin="a " * 2001)
        self.refuses("1048576 bytes", BASE, stdin="a" * 5_000_000)

    def test_growth_without_end(self):
        self.refuses("feeds itself", BASE.replace(": S;", ": S[F=[-B]];") + GROWING)
        self.refuses("feeds itself", BASE + "empty S[F=[-B]];" + GROWING)

    def test_a_set_that_rules_build(self):
        grammar = """
            type sign = S | L | x | y; feature SET: set on L; start S;
            word "a": x; word "b": L[SET={y}];
            rule L[SET={x, ...?s}] -> x < L[SET=?s]; rule S -> L[SET={y, ...?s}];"""
        self.refuses("set-limit", grammar, stdin="a " * 20 + "b")


GROWING = "feature B: bool on S; rule S[+B, F=?x] -> ?x;"
