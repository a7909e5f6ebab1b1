"""Syntax highlighting: Vim's in Vim, and the TextMate grammar by the rules of that format."""

import json
import re
from itertools import groupby

from tests.support.library import run
from tests.support.program import ROOT, ScratchTestCase, precede

EDITORS = ROOT / "cli/editors"
READERS = (ROOT / "lpcompile/read/statements.c").read_text(encoding="utf-8")
KEYWORDS = ["include", *re.findall(r'(?m)^    \{"([\w-]+)", \w+, STATEMENT_', READERS)]

# `text`:kind marks what is highlighted. All else must be plain.
MARKED = r"""
`# a "comment"; type`:comment
`type`:keyword word `=`:operator type-b `|`:operator in `|`:operator Käse; `# more`:comment
`feature`:keyword PRO: `bool`:type `on`:keyword word;
`word`:keyword `"a;#`:string`\"`:escape`"`:string `|`:operator `„b“`:string:
    word[`+PRO`:feature, `AGR.NUM`:feature`=`:operator`?x-1`:variable, `-NEU`:feature];
`rule`:keyword rule: S`->`:operator `filler`:keyword A `<`:operator `^`:head{B, `...`:operator`?r`:variable};
`lp`:keyword A `<`:operator `~`:operator settle `in`:keyword D `weight`:keyword `1.5`:number;
`fcr`:keyword A`=>`:operator B; `gap`:keyword A `for`:keyword 3sg;
""" + "".join(f"`{keyword}`:keyword {keyword};\n" for keyword in KEYWORDS)
PIECES = re.findall(r"(?s)`(.*?)`:([a-z]+)|(.)", MARKED)
SAMPLE = "".join(text + other for text, _, other in PIECES)


def runs(characters):
    """From each character with its kind to a line for each run of one kind, without spaces."""
    groups = groupby((pair for pair in characters if not pair[0].isspace()), lambda pair: pair[1])
    return [f"{''.join(c for c, _ in group)} {kind}" for kind, group in groups]


EXPECTED = runs((c, kind) for text, kind, other in PIECES for c in text + other)


class Vim(ScratchTestCase):
    def test_it_knows_the_file_and_highlights_it(self):
        script = f"""
            set encoding=utf-8 runtimepath^={EDITORS / "vim"}
            filetype plugin on
            syntax on
            edit sample.lpg
            let found = [&commentstring]
            for row in range(1, line('$'))
              for column in range(1, len(getline(row)))
                call add(found, synIDattr(synID(row, column, 1), 'name'))
              endfor
            endfor
            call writefile(found, 'found.txt')
            quit
        """
        self.write("sample.lpg", SAMPLE)
        script_file = self.write("script.vim", script)
        run("vim", "-Nnes", "-u", "NONE", "-i", "NONE", "-S", script_file, cwd=self.scratch)
        comment, *groups = (self.scratch / "found.txt").read_text().split("\n")
        self.assertEqual(comment, "# %s")
        same = {"clause": "keyword", "name": "", "statement": ""}
        found, offset = [], 0
        for character in SAMPLE.replace("\n", ""):
            kind = groups[offset][3:].lower()
            found.append((character, same.get(kind, kind)))
            offset += len(character.encode())
        self.assertEqual(runs(found), EXPECTED)


KINDS = {
    "comment": "comment",
    "constant.character": "escape",
    "constant.numeric": "number",
    "entity.other.attribute-name": "feature",
    "keyword.operator": "operator",
    "keyword": "keyword",
    "meta": "",
    "storage.modifier": "head",
    "string": "string",
    "support.type": "type",
    "variable": "variable",
}


def scopes(grammar, text):
    """Each character's innermost scope. The earliest match wins, and of those the first."""

    def expand(rule):
        for inner in rule.get("patterns", []):
            inner = grammar["repository"][inner["include"][1:]] if "include" in inner else inner
            yield from [inner] if "name" in inner or "match" in inner else expand(inner)

    stack = [{**grammar, "name": "meta", "end": "(?!)"}]
    for line in text.split("\n"):
        found, at = [], 0
        while True:
            rules = [(stack[-1]["end"], None)]
            rules += [(rule.get("match") or rule["begin"], rule) for rule in expand(stack[-1])]
            matches = [(m, rule) for p, rule in rules if (m := re.compile(p).search(line, at))]
            if not matches:
                break
            match, rule = min(matches, key=lambda pair: pair[0].start())
            found += [stack[-1]["name"]] * (match.start() - at)
            applied = rule or stack.pop()
            found += [applied.get("name", "meta")] * len(match[0])
            captures = rule and rule.get("captures", rule.get("beginCaptures")) or {}
            for group, capture in captures.items():
                start, end = match.span(int(group))
                found[start:end] = [capture["name"]] * (end - start)
            stack += [rule] if rule and "begin" in rule else []
            at = match.end()
        yield from zip(line, found + [stack[-1]["name"]] * (len(line) - at))


class TextMate(ScratchTestCase):
    def test_the_extension_names_a_grammar_that_highlights(self):
        def read(name):
            return json.loads((EDITORS / "textmate" / name).read_text(encoding="utf-8"))

        package = read("package.json")
        self.assertEqual(f"precede {package['version']}\n", precede("--version").stdout)
        (language,), (named,) = (package["contributes"][key] for key in ("languages", "grammars"))
        self.assertEqual(read(language["configuration"])["comments"]["lineComment"], "#")
        grammar = read(named["path"])
        self.assertEqual(grammar["scopeName"], named["scopeName"])
        self.assertIn("paradigm", KEYWORDS)
        found = [
            (character, next(kind for start, kind in KINDS.items() if scope.startswith(start)))
            for character, scope in scopes(grammar, SAMPLE)
        ]
        self.assertEqual(runs(found), EXPECTED)
