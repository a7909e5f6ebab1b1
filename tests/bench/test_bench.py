"""The frame of the benchmarks: what it measures, and what it writes."""

import importlib
import sys
import unittest
from pathlib import Path
from xml.etree import ElementTree

from tests.bench.measure import measure_command
from tests.bench.report import Report, Skipped, figure
from tests.bench.runner import benchmark_names, with_section


class Frame(unittest.TestCase):
    def test_only_the_named_section_is_rewritten(self):
        page = with_section(with_section("# Page\n", "a", "old a"), "ab", "old ab") + "\nThe end.\n"
        self.assertEqual(with_section(page, "a", r"new \1"), page.replace("old a\n", "new \\1\n"))
        self.assertEqual(with_section(page, "ab", "new"), page.replace("old ab", "new"))

    def test_figures_have_three_digits(self):
        figures = [figure(value) for value in (0, 0.012345, 1.0, 9.999, 57234.0)]
        self.assertEqual(figures, ["0", "0.0123", "1.00", "10.0", "57,200"])

    def test_the_peak_is_that_of_the_command_alone(self):
        small = measure_command(["cat"], ["one", "two"], runs=2)
        large = measure_command([sys.executable, "-c", "b'x' * 50_000_000"], runs=1)
        self.assertEqual(small.stdout, "one\ntwo\n")
        self.assertLess(small.peak, 5e6)
        self.assertGreater(large.peak, 50e6)

    def test_a_command_that_fails_gives_no_figure(self):
        self.assertRaises(AssertionError, measure_command, ["false"], status=0)

    def test_a_plot_keeps_its_points_in_view_and_its_labels_as_text(self):
        for is_log in (False, True):
            report = Report("demo", Path())
            report.plot("x", "y", {"a < b": [(1, 0.003), (12, 4e9)], "c": [(5, 7)]}, is_log, is_log)
            svg = ElementTree.fromstring(report.plots["plots/demo-1.svg"])
            self.assertIn("a < b", svg.itertext())
            points = [(float(c.get("cx")), float(c.get("cy"))) for c in svg.findall("{*}circle")]
            self.assertEqual([0 < x < 720 and 0 < y < 360 for x, y in points], [True] * 3)

    def test_missing_data_skips(self):
        self.assertRaises(Skipped, Report("demo", Path()).data, "no/such/file")

    def test_every_benchmark_loads(self):
        for name in benchmark_names():
            module = importlib.import_module(f"tests.bench.bench_{name}")
            self.assertTrue(module.TITLE and callable(module.run), name)
