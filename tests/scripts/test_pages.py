"""The HTML pages, in one headless Chromium with real clicks and keys."""

from tests.support import awkward
from tests.support.browser import Browser
from tests.support.program import ScratchTestCase, precede

CLAUSE = "er einem Spion den Brief zusteckt"

# The least contrast between any visible text and what lies behind it, as WCAG measures it.
LEAST_CONTRAST = """(() => {
  const pen = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  const light = (colours) => {
    for (const colour of colours) { pen.fillStyle = colour; pen.fillRect(0, 0, 1, 1); }
    const [r, g, b] = [...pen.getImageData(0, 0, 1, 1).data].map((v) => ((v / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const behind = (e) => e ? [...behind(e.parentElement), getComputedStyle(e).backgroundColor] : [];
  const texts = [...document.querySelectorAll("body *")].filter((e) =>
    e.checkVisibility() && [...e.childNodes].some((n) => n.nodeType === 3 && n.data.trim()));
  return Math.min(...texts.map((e) => {
    const style = getComputedStyle(e);
    const ink = e instanceof SVGElement && style.fill !== "currentcolor" ? style.fill : style.color;
    const ratio = light([ink]) / light(behind(e));
    return Math.max(ratio, 1 / ratio);
  }));
})()"""


class Pages(ScratchTestCase):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def tearDown(self):
        faults, self.browser.faults = self.browser.faults, []
        self.assertEqual(faults, [])

    def open(self, *arguments, stdin=()):
        path = self.scratch / f"{arguments[0]}.html"
        precede(*arguments, "--format", "html", "-o", path, stdin=stdin)
        self.browser.open(path)

    def see(self, selector, *texts):
        self.assertEqual(self.browser.each(selector), list(texts))

    def see_selected(self, label):
        self.assertEqual(self.browser.each("[aria-selected=true]", "e.getAttribute('aria-label')"), [label])

    def check_looks(self):
        """Light in a wide window and dark in a narrow one: readable, and no wider than the window."""
        for width, scheme in ((1200, "light"), (320, "dark")):
            self.browser.resize(width, scheme)
            self.assertLessEqual(self.browser.value("document.documentElement.scrollWidth"), width)
            self.assertGreaterEqual(self.browser.value(LEAST_CONTRAST), 4.5)
            red = self.browser.value("+getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0]")
            self.assertEqual(red < 128, scheme == "dark")

    def test_a_click_shows_the_matrix_the_domain_and_the_store(self):
        self.open("parse", "engelkamp", CLAUSE)
        self.see(".member", "er", "einem Spion", "den Brief", "zusteckt")
        self.see(".member.head", "zusteckt")
        self.see(".step .words", "zusteckt", "+ den Brief", "+ einem Spion", "+ er")
        self.see(".step .booleans", "", "+ACC+NON-PRO", "+DAT", "+NOM+PRO")
        self.assertEqual(self.browser.each(".meter", "e.querySelectorAll('.set').length"), [0, 2, 3, 5])
        self.browser.click(".node[aria-label='NP einem Spion'] .label")
        self.see(".member", "einem", "Spion")
        self.assertIn("CASEdat", self.browser.each(".matrix")[0])
        self.browser.click(".inspector .tag")
        self.assertEqual(len(self.browser.each(".node.shares")), 3)
        self.browser.click(".domain[data-domain='0'] .head")
        self.browser.click(".step", 1)
        self.see_selected("V den Brief zusteckt")
        self.see(".matrix > .changed", "SUBCAT", "LEX")

    def test_the_keyboard_alone_is_enough(self):
        grammar = self.write(
            "g.lpg", 'type sign = N; start N; rule N -> ^N < N; word "a" | "b" | "c": N; lp ^N < N;'
        )
        self.open("parse", grammar, "a b c")
        self.see(".caption", "reading 1 of 2")
        first = self.browser.each(".member")
        self.browser.press("Tab", "Tab", "Enter")
        self.see(".caption", "reading 2 of 2")
        self.assertCountEqual([first, self.browser.each(".member")], [["a", "b", "c"], ["a", "b c"]])
        self.browser.press("n", "p", "p", "Tab", "ArrowDown", "ArrowRight")
        self.see(".caption", "reading 1 of 2")
        self.see_selected(f"N {first[-1]}")
        self.browser.press("ArrowUp")
        self.see_selected("N a b c")
        self.browser.press("n", "ArrowDown")
        self.assertEqual(self.browser.value("document.activeElement.getAttribute('aria-level')"), "2")

    def test_the_store_passes_from_filler_to_gap(self):
        self.open("parse", "engelkamp", "Den Brief zustecken sollte der Kurier einem Spion")
        self.see(".step .words", "zustecken", "+ Den Brief", "the gap", "+ einem Spion", "+ der Kurier")
        self.see(".step .booleans", "", "+ACC+NON-PRO", "", "+DAT", "+NOM")

    def test_a_sibling_domain_has_no_store_that_fills_up(self):
        self.open("parse", "engelkamp", "--domain", "sibling", "den Brief")
        self.see(".step .words", "+ den")
        self.see(".step .boolean")

    def test_german_stays_readable(self):
        self.open("parse", "german", "-n", 2, "Den Brief hat der Mann der Frau mit dem Kind gegeben.", "Der Xq.")
        self.see(".unknown", "Xq")
        self.browser.click(".step", 0)
        rows, folded = (len(self.browser.each(selector)) for selector in (".feature", ".folded"))
        self.assertGreater(folded, 0)
        self.browser.click(".folded")
        self.assertGreater(len(self.browser.each(".feature")), rows)
        self.check_looks()
        overflow = "e.scrollWidth > e.clientWidth"
        self.assertEqual(self.browser.each(".canvas", overflow), [True])
        self.browser.press("f")
        self.assertEqual(self.browser.each(".canvas", overflow), [False])

    def test_all_trees_show_without_scripts(self):
        self.browser.call("Emulation.setScriptExecutionDisabled", value=True)
        self.addCleanup(self.browser.call, "Emulation.setScriptExecutionDisabled", value=False)
        self.open("parse", self.write("g.cfg", "S -> S S | 'a'"), "a a a")
        self.see("figcaption", "reading 1 of 2", "reading 2 of 2")
        self.see(".word", *"aaaaaa")

    def test_the_page_of_test(self):
        suite = [CLAUSE, "*er ihm ihn zusteckt", "*er er", f"cheaper: {CLAUSE} = er ihm ihn zusteckt"]
        self.open("test", "engelkamp", "-", stdin=suite)
        self.see("main > :first-child b", "3", "1", "100.0%", "50.0%", "1.00")
        self.see(".row .sentence", suite[1])
        self.see(".reason", "expected no reading, found 1")
        self.browser.click("summary")
        self.see(".member.head", "zusteckt")
        self.check_looks()
        self.browser.click(".filter button")
        self.browser.press("/", *"cheap", "Tab", "Enter")
        self.see("summary .sentence", suite[3])
        self.assertEqual(len(self.browser.each(".side svg")), 2)

    def test_the_page_of_compare(self):
        self.open("compare", "engelkamp", self.write("s.txt", f"{CLAUSE}\n*er ihn ihm zusteckt\n"))
        self.see(".chip", "head no reading", "sibling 1 reading, against the suite")
        self.see(".side .caption", "a tree that is ruled out", "1 reading")
        self.assertIn("'ihn' before 'ihm'", self.browser.each(".side .reason")[0])
        self.assertEqual(self.browser.each(".side", "e.querySelectorAll('.domain').length"), [1, 3])
        left, right = self.browser.each(".canvas", "e.getBoundingClientRect().toJSON()")
        self.assertEqual(left["top"], right["top"])
        self.assertLessEqual(left["right"], right["left"])
        self.check_looks()

    def test_the_page_of_explain(self):
        self.open("explain", "engelkamp", "er ihn ihm zusteckt", "der Brief Spion")
        self.assertEqual(self.browser.each(".node.culprit", "e.getAttribute('aria-label')"), ["NP ihn", "NP ihm"])
        self.see("article:first-child .token.culprit", "ihn", "ihm")
        self.assertIn("er ihm ihn zusteckt", self.browser.each("dd"))
        self.assertTrue(self.browser.each("article:last-child dt"))
        self.check_looks()

    def test_the_page_of_audit(self):
        statements = self.write("order.lpg", "lp subject: [DEPREL=nsubj] < [DEPREL=obj];")
        arguments = ("audit", statements, "tests/treebanks/small.conllu")
        self.open(*arguments)
        kept, broken = precede(*arguments, "-f", "tsv").stdout.splitlines()[1].split("\t")[1:3]
        self.assertEqual(self.browser.each("td")[2:4], [kept, broken])
        self.see(".examples li:first-child mark", "ihn", "Ärztin")
        self.check_looks()

    def test_awkward_words_stay_text(self):
        self.open("parse", self.write("g.lpg", awkward.GRAMMAR), stdin=awkward.GOOD)
        self.see(".sentence", *awkward.GOOD)
        self.browser.value(
            "for (const node of document.querySelectorAll('.node[aria-label^=W]'))"
            " node.dispatchEvent(new MouseEvent('click', {bubbles: true}))"
        )
        self.see(".inspector h4 i", *awkward.WORDS)
        self.assertEqual(self.browser.each(".matrix .value", "JSON.parse(e.textContent)"), awkward.WORDS)
