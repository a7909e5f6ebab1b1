"""`parse` on long input: threads, streaming, memory, and what a signal or a closed pipe leaves."""

import json
import random
import resource
import select
import signal
import subprocess
import time
import unittest

from tests.support.program import ENVIRONMENT, PRECEDE, SANITIZED, ScratchTestCase, precede

# n words have Catalan(n - 1) readings.
GRAMMAR = 'type sign = N; feature F: bool on N; start N; rule N -> N < N; word "a" | "\\"": N[+F];'
CATALAN = [1, 1, 2, 5, 14, 42, 132, 429, 1430]


class Batch(ScratchTestCase):
    def setUp(self):
        super().setUp()
        self.grammar = self.write("g.lpg", GRAMMAR)

    def start(self, *options, **more):
        pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        child = subprocess.Popen([PRECEDE, "parse", self.grammar, *options], env=ENVIRONMENT, **pipes, **more)
        self.addCleanup(child.__exit__, None, None, None)
        self.addCleanup(child.kill)
        return child

    def test_threads_keep_the_order_of_results_and_messages(self):
        lengths = random.Random(1).choices(range(10), k=3000)
        lines = ["a " * length or "b" for length in lengths]
        result = precede("parse", self.grammar, "--count", "-j", 4, stdin=lines, status=1)
        self.assertEqual(result.stdout.split(), [str(CATALAN[n - 1] if n else 0) for n in lengths])
        named = [int(line.split(":")[1]) for line in result.stderr.splitlines()]
        self.assertEqual(named, [at + 1 for at, length in enumerate(lengths) if not length])

    def test_large_results_are_whole_json_under_threads(self):
        lines = ["a " * 8, '"', "a " * 7, "b", "a " * 8]
        result = precede("parse", self.grammar, "-f", "json", "--features", "-j", 3, stdin=lines)
        found = [json.loads(line) for line in result.stdout.splitlines()]
        self.assertEqual([len(each["readings"]) for each in found], [429, 1, 132, 0, 429])
        self.assertEqual(found[3]["unknown"], ["b"])
        leaf = found[1]["readings"][0]["tree"]
        self.assertEqual(leaf["word"], '"')
        self.assertEqual(leaf["value"], {"type": "N", "features": {"F": {"type": "+"}}})

    def test_each_answer_comes_before_the_next_question(self):
        for threads in "1", "3":
            child = self.start("--count", "-j", threads, bufsize=0)
            for length in 3, 4, 5:
                child.stdin.write(b"a " * length + b"\n")
                self.assertTrue(select.select([child.stdout], [], [], 60)[0])
                self.assertEqual(int(child.stdout.readline()), CATALAN[length - 1])

    def test_each_limit_ends_one_sentence_alone(self):
        for limit in ("--max-edges", 2000), ("--max-memory", "4M"), ("--max-time", 0.001):
            lines = ["a a a", "a " * 400, "a a a"]
            result = precede("parse", self.grammar, "--count", *limit, stdin=lines, status=3)
            self.assertEqual(result.stdout.split(), ["2", "limit", "2"])
            self.assertIn(limit[0], result.stderr)

    @unittest.skipIf(SANITIZED, "the sanitizers reserve more than the cap")
    def test_a_failed_allocation_ends_one_sentence_alone(self):
        cap = lambda: resource.setrlimit(resource.RLIMIT_AS, (60 << 20, 60 << 20))
        child = self.start("--count", preexec_fn=cap)
        out, error = child.communicate(b"a a a\n" + b"a " * 600 + b"\na a a\n")
        self.assertEqual((out.split(), child.returncode), ([b"2", b"limit", b"2"], 3))
        self.assertIn(b"memory", error)

    @unittest.skipIf(SANITIZED, "the sanitizers keep freed memory")
    def test_memory_does_not_grow_with_the_batch(self):
        def peak(count):
            command = ["time", "-f", "%M", PRECEDE, "parse", self.grammar, "-j", "2", "-o", "/dev/null"]
            return int(subprocess.run(command, input=b"a a\n" * count, stderr=subprocess.PIPE).stderr)

        self.assertLess(peak(100_000), peak(5_000) + 2000)

    def test_a_closed_pipe_ends_the_run_quietly(self):
        child = self.start("a " * 30)
        child.stdout.read(1)
        child.stdout.close()
        self.assertEqual((child.wait(60), child.stderr.read()), (-signal.SIGPIPE, b""))

    def test_a_signal_leaves_the_old_output_and_nothing_else(self):
        old = self.write("out/trees.txt", "old")
        for number in signal.SIGINT, signal.SIGTERM:
            child = self.start("-o", old, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
            while len(list(old.parent.iterdir())) < 2 and child.poll() is None:
                time.sleep(0.005)
            child.send_signal(number)
            self.assertEqual(child.wait(60), -number)
            self.assertEqual([path.read_text() for path in old.parent.iterdir()], ["old"])

    def test_a_running_parser_keeps_the_image_that_is_replaced(self):
        source, self.grammar = self.grammar, self.scratch / "g.lpc"
        precede("compile", source, "-o", self.grammar, status=0)
        child = self.start("--count", bufsize=0)
        child.stdin.write(b"a\n")
        self.assertEqual(child.stdout.readline(), b"1\n")
        other = self.write("other.lpg", 'type sign = V; start V; word "b": V;')
        precede("compile", other, "-o", self.grammar, status=0)
        self.assertEqual(child.communicate(b"a a a\n")[0], b"2\n")
