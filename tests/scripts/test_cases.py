"""Every count and cost in tests/cases/, under every engine, from source and from an image."""

from tests.support.program import ENGINES, ScratchTestCase, precede
from tests.support.suites import FCFG_CASES, LP_CASES, check_parse, read_expected


class LpCases(ScratchTestCase):
    """One test for each folder is added below."""

    def check(self, case):
        source, image = case / "grammar.lpg", self.scratch / "grammar.lpc"
        for domain in ("head", "sibling"):
            precede("compile", source, "--domain", domain, "-o", image, status=0)
            grammars = [(source, "--domain", domain, "--engine", engine) for engine in ENGINES]
            files = {"--count": case / f"{domain}.txt"}
            if domain == "head" and (case / "cost.tsv").exists():
                files["--cost"] = case / "cost.tsv"
            for grammar in [*grammars, (image,)]:
                for flag, path in files.items():
                    with self.subTest(grammar=grammar[1:] or "image", file=path.name):
                        check_parse(self, read_expected(path), flag, *grammar)


class FcfgCases(ScratchTestCase):
    def check(self, case):
        source, image = case / "grammar.fcfg", self.scratch / "grammar.lpc"
        precede("compile", source, "-o", image, status=0)
        for grammar in (source, image):
            check_parse(self, read_expected(case / "sentences.txt"), "--count", grammar)


def add_tests(tests, cases):
    assert cases
    for case in cases:
        setattr(tests, f"test_{case.name}", lambda self, case=case: self.check(case))


add_tests(LpCases, LP_CASES)
add_tests(FcfgCases, FCFG_CASES)
