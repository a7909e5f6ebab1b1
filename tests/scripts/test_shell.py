"""The shell, colour and progress, through a pseudo-terminal."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import termios
import time

from tests.support.program import ENVIRONMENT, PRECEDE, ScratchTestCase, precede

GRAMMAR = 'type sign = S | N | V; start S; rule S -> N, ^V; rule N -> N < N; lp N < V; include "words.lpg";'
WORDS = 'word "Anna" | "Anton": N; word "schläft": V;'
PROMPT = "g> "


class AtTerminal(ScratchTestCase):
    def setUp(self):
        super().setUp()
        self.write("g.lpg", GRAMMAR)
        self.write("words.lpg", WORDS)

    def start(self, *arguments, stdin=None, **variables):
        self.terminal, other_end = pty.openpty()
        fcntl.ioctl(other_end, termios.TIOCSWINSZ, struct.pack("4H", 24, 500, 0, 0))
        usual = dict(TERM="xterm", NO_COLOR="1", HOME=str(self.scratch), XDG_STATE_HOME="")
        # libedit never frees its copy of a key function's name.
        usual["LSAN_OPTIONS"] = f"suppressions={self.write('leaks.txt', 'leak:wcsdup')}"
        self.child = subprocess.Popen(
            ["env", "--default-signal=INT", PRECEDE, *arguments],
            stdin=stdin or other_end,
            stdout=other_end,
            stderr=other_end,
            cwd=self.scratch,
            env={**ENVIRONMENT, **usual, **variables},
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(1, termios.TIOCSCTTY, 0),
        )
        os.close(other_end)
        self.addCleanup(os.close, self.terminal)
        self.addCleanup(self.child.wait)
        self.addCleanup(self.child.kill)
        self.unread = b""

    def expect(self, text):
        """Returns all that comes up to and with the text."""
        while text.encode() not in self.unread:
            try:
                self.assertTrue(select.select([self.terminal], [], [], 30)[0])
                self.unread += os.read(self.terminal, 1 << 16)
            except (AssertionError, OSError):
                self.fail(f"{text!r} never came, only {self.unread[-2000:]!r}")
        before, found, self.unread = self.unread.partition(text.encode())
        return (before + found).decode(errors="replace")

    def await_prompt(self):
        """libedit may print its prompt before it takes over the keys."""
        seen = self.expect(PROMPT)
        while termios.tcgetattr(self.terminal)[3] & termios.ICANON and self.child.poll() is None:
            time.sleep(0.002)
        return seen

    def open_shell(self, **variables):
        self.start("shell", "g.lpg", **variables)
        self.await_prompt()

    def press(self, keys):
        os.write(self.terminal, keys.encode())

    def enter(self, keys):
        self.press(keys + "\n")
        self.expect("\n")
        return self.await_prompt()


class Shell(AtTerminal):
    def test_trees_and_umlauts_in_any_locale(self):
        self.open_shell(LC_ALL="C")
        self.assertIn("└─ ^V  schläft", self.enter("Anna schläft."))
        self.press("\x04")
        self.assertEqual(self.child.wait(30), 0)

    def test_a_sentence_without_a_tree_is_explained(self):
        arguments = ("g.lpg", "schläft Anna")
        has_explain = "  explain " in precede("--help").stdout
        result = precede("explain" if has_explain else "parse", *arguments, status=1, cwd=self.scratch)
        self.open_shell()
        self.assertIn((result.stdout or result.stderr).replace("\n", "\r\n"), self.enter(arguments[1]))

    def test_completion(self):
        self.write("my.suite.txt", "Anna schläft")
        self.open_shell()
        self.assertIn("Anton schläft  (1", self.enter("Ant\tsc\t"))
        self.assertIn("(S (N Anna)", self.enter(":par\t--form\tbr\tAnn\tschlä\t"))
        self.assertIn("1 passed", self.enter(":te\tmy\t"))
        self.enter(":set dom\tsi\t")
        self.assertIn("domain sibling", self.enter(":set"))
        self.press("An\t")
        self.expect("Anna  Anton")

    def test_completion_knows_a_word_that_was_just_added(self):
        self.open_shell()
        self.write("words.lpg", WORDS + 'word "lacht": V;')
        self.press("Anna lac\t\n")
        self.expect("V  lacht")

    def test_history_outlives_the_shell(self):
        self.open_shell()
        self.enter("Anton schläft")
        self.press("\x04")
        self.child.wait(30)
        self.open_shell()
        self.assertIn("N  Anton", self.enter("\x1b[A"))

    def test_reloading_keeps_the_last_good_grammar(self):
        self.open_shell()
        self.write("words.lpg", WORDS + 'word "lacht": V;')
        self.assertRegex(self.enter("Anna lacht"), r"(?s)reloaded.*V  lacht")
        self.write("words.lpg", WORDS + 'word "weint": Verb;')
        self.assertRegex(self.enter("Anna lacht"), r"(?s)words.lpg:1.*last good.*V  lacht")
        self.assertRegex(self.enter(":parse -c --domain none lacht Anna"), r"^1\r\n")
        self.write("words.lpg", 'include "new.lpg";')
        self.assertIn("last good", self.enter("Anna lacht"))
        self.write("new.lpg", WORDS + 'word "weint": V;')
        self.assertIn("V  weint", self.enter("Anna weint"))

    def test_ctrl_c_ends_a_line_or_a_command_but_not_the_shell(self):
        self.open_shell()
        self.press("Anna An")
        self.expect("Anna An")
        self.press("\x03")
        self.await_prompt()
        self.press(":parse -n 999999999 " + "Anna " * 25 + "schläft\n")
        self.expect("reading 1 of")
        self.press("\x03")
        self.expect("interrupted")
        self.await_prompt()
        self.assertIn("(1 reading)", self.enter("Anna schläft"))


class Looks(AtTerminal):
    def test_colour_unless_it_is_refused(self):
        for refusal, painted in ("", True), ("1", False):
            self.start("parse", "g.lpg", "Anna schläft", "Otto", NO_COLOR=refusal)
            self.assertEqual("\x1b[" in self.expect("└─"), painted)
            self.assertEqual("\x1b[1;33mwarning" in self.expect("unknown word"), painted)

    def test_progress_shows_and_is_wiped(self):
        self.start("parse", "g.lpg", "--count", "-o", "counts.txt", stdin=subprocess.PIPE)
        while not select.select([self.terminal], [], [], 0.1)[0]:
            self.child.stdin.write("Anna schläft\n".encode())
            self.child.stdin.flush()
        self.expect(" a second")
        self.child.stdin.close()
        self.expect("\r\x1b[K")
        self.assertEqual(self.child.wait(30), 0)
