"""The manual hangs together: its links lead somewhere, and the README lists every page."""
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MANUAL = sorted((ROOT / "docs").glob("*.md"))
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", ROOT / "tests/README.md", *MANUAL]
SOURCE_FOLDERS = "cli|direct|grammars|include|lpcompile|parser|tests|unify"


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.S | re.M)


def links(page):
    return re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", re.sub(r"`[^`\n]*`", "", prose(page)))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.M)
    if page.name == "performance.md":  # a benchmark's section is there once it has been run
        for bench in (ROOT / "tests/bench").glob("bench_*.py"):
            headings += re.findall(r'^TITLE = "(.*)"', bench.read_text(), flags=re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Manual(unittest.TestCase):
    def test_links_lead_somewhere(self):
        broken = []
        for page in PAGES:
            for path, anchor in links(page):
                target = page.parent / path if path else page
                if not target.exists() or (anchor and anchor not in anchors(target)):
                    broken.append(f"{page.name}: {path}#{anchor}")
        self.assertEqual(broken, [])

    def test_the_readme_links_every_page(self):
        linked = {ROOT / path for path, _ in links(ROOT / "README.md")}
        self.assertEqual([page.name for page in MANUAL if page not in linked], [])

    def test_named_source_files_exist(self):
        missing = [
            f"{page.name}: {path}"
            for page in MANUAL
            for path in re.findall(rf"`((?:{SOURCE_FOLDERS})/[\w./-]*)`", prose(page))
            if not (ROOT / path).exists()
        ]
        self.assertEqual(missing, [])
