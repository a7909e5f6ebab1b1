"""What a user is told of an image that came to harm, or is none."""

import gzip

from tests.support.program import ScratchTestCase, precede
from tests.support.suites import LP_CASES


class BadImages(ScratchTestCase):
    def setUp(self):
        super().setUp()
        precede("compile", LP_CASES[0] / "grammar.lpg", "-o", self.scratch / "good.lpc", status=0)
        self.image = (self.scratch / "good.lpc").read_bytes()

    def check(self, content, cause):
        result = precede("parse", self.write("bad.lpc", content), "word", status=2)
        self.assertEqual(result.stdout, "")
        self.assertRegex(result.stderr, rf"bad\.lpc.*({cause})")

    def test_a_download_that_broke_off(self):
        for length in (12, len(self.image) // 2, len(self.image) - 1):
            self.check(self.image[:length], "truncated")

    def test_a_block_of_zeros(self):
        middle = len(self.image) // 2
        self.check(self.image[:middle] + bytes(512) + self.image[middle + 512 :], "damaged")

    def test_line_ends_converted_as_if_it_were_text(self):
        self.check(self.image.replace(b"\n", b"\r\n"), "damaged|not a.* image")

    def test_foreign_files(self):
        for content in (b"", gzip.compress(self.image), b"<html>404 Not Found</html>\n" * 20):
            self.check(content, "not a.* image")
