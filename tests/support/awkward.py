"""Words that mean something in one output format or another, and a grammar that has them."""

import json

WORDS = [
    "</script>", "<script>alert(1)</script>", "<img/src=x/onerror=alert(1)>", "<!--", "]]>", "&amp;",
    '<svg/width="9', "\\input", "\\end{forest}", "^^5cinput", "%s%n", "$#_~{", "}]", "[", "a,,b--c",
    '"', '"a', "'", "=1+1", "+A1", "-A1", "@SUM(A1)", "(", "a|b=c",
]  # fmt: skip

# Each word is a string value too. 'WORD go' is good, and 'go WORD' breaks the statement.
GRAMMAR = """
type sign = S | W | Go;
feature TEXT: string on W;
start S;
rule clause: S -> W, ^Go;
lp last: W < ^Go;
word "go": Go;
""" + "".join(f"word {json.dumps(word)}: W[TEXT={json.dumps(word)}];\n" for word in WORDS)

GOOD = [f"{word} go" for word in WORDS]
BAD = [f"go {word}" for word in WORDS]
