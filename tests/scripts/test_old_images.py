"""Images of each released format give what they gave. They are never compiled anew."""

import hashlib
import shutil

from tests.support.program import ENGINES, ROOT, ScratchTestCase, precede

# Readings and least cost, worked out from format-1.lpg.
EXPECTED = {
    "Kindern Märchen erzählen": "1\t0",
    "Märchen Kindern erzählen": "0\t-",
    "Kindern sie erzählen": "1\t1.5",
    "sie Märchen erzählen": "0\t-",  # the FCR keeps 'sie' from the dative
    "oft Kindern sie erzählen": "1\t1.75",
    "Märchen Märchen erzählen": "1\t0",
    "Maerchen erzaehlen will er Kindern": "1\t0",
    "Kindern erzählen will er Märchen": "0\t-",
    "Kindern sie erzählen will er": "1\t1.5",
    "Regnet": "1\t0",
    "Kindern Werbung Erzählen": "1\t0",
}


class Format1(ScratchTestCase):
    def setUp(self):
        super().setUp()
        shutil.copy(ROOT / "tests/images/format-1.lpc", self.scratch)  # away from its sources

    def parse(self, *arguments, stdin=""):
        return precede("parse", "format-1.lpc", *arguments, stdin=stdin, cwd=self.scratch).stdout

    def test_it_is_the_file_that_was_released(self):
        content = (self.scratch / "format-1.lpc").read_bytes()
        self.assertEqual(hashlib.sha256(content).hexdigest()[:16], "c6bacc17cca5cf7e")

    def test_readings_and_costs_under_every_engine(self):
        for engine in ENGINES:
            with self.subTest(engine):
                found = self.parse("--guess", "--count", "--cost", "--engine", engine, stdin=EXPECTED)
                self.assertEqual(dict(zip(EXPECTED, found.splitlines())), EXPECTED)

    def test_trees_with_their_values(self):
        for engine in ENGINES:
            with self.subTest(engine):
                options = ["-f", "brackets", "--engine", engine]
                self.assertEqual(
                    self.parse(*options, "Märchen erzählen will er Kindern"),
                    "(S (V (NP Märchen) (V erzählen)) (Aux (Aux will er) (V (NP Kindern) (V))))\n",
                )
                tree = self.parse(*options, "--features", "Kindern sie erzählen")
                self.assertIn('NP[CASE=dat, -PRO, PRED="child"] Kindern', tree)
                self.assertIn("NP[CASE=acc, +PRO] sie", tree)

    def test_another_domain_and_start_come_from_the_files_that_it_carries(self):
        self.assertEqual(self.parse("-c", "--domain", "sibling", "Märchen Kindern erzählen"), "1\n")
        self.assertEqual(self.parse("-c", "--start", "NP[CASE=dat]", "Kindern", "Kinder"), "1\n0\n")
