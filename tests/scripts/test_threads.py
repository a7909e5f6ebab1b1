"""Several threads give what one gives. `make sanitize-batch` runs this under ThreadSanitizer."""

from tests.support.program import ENGINES, ROOT, ScratchTestCase, precede

GRAMMAR = ROOT / "grammars/engelkamp.lpg"
SUITE = GRAMMAR.with_suffix(".suite.txt")


class Threads(ScratchTestCase):
    def test_each_command_that_takes_threads(self):
        # From an image, whose entries the threads check as they first meet them.
        image = self.scratch / "g.lpc"
        precede("compile", GRAMMAR, "-o", image, status=0)
        lines = SUITE.read_text(encoding="utf-8").splitlines()
        sentences = [line.lstrip("*1: ") for line in lines if line.startswith(("*", "1:"))][:24]
        self.assertGreater(len(sentences), 5)
        sentences = (sentences + ["Mannn"]) * 2
        for command in (
            *(["parse", image, "-f", "json", "--features", "--engine", engine] for engine in ENGINES),
            *(["parse", image, "-f", format] for format in ("tree", "html", "latex", "conllu")),
            ["test", image, SUITE, SUITE],
        ):
            with self.subTest(command):
                one, four = (precede(*command, "-j", count, stdin=sentences) for count in (1, 4))
                self.assertTrue(one.stdout)
                self.assertEqual((one.stdout, one.stderr), (four.stdout, four.stderr))
