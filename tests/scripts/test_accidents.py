"""A full disk, a failed allocation or Ctrl-C leaves the old output, or a whole new one."""

import os
import random
import resource
import signal
import subprocess

from tests.support.program import BUILD, ENVIRONMENT, PRECEDE, ROOT, ScratchTestCase, precede

GRAMMAR = ROOT / "tests/cases/lp/graded/grammar.lpg"
SUITE = GRAMMAR.with_name("head.txt")
TREEBANK = ROOT / "tests/treebanks/small.conllu"
STARVED_RUNS = int(os.environ.get("STARVED_RUNS", 20))  # for each command


class Accidents(ScratchTestCase):
    def setUp(self):
        super().setUp()
        lines = SUITE.read_text(encoding="utf-8").splitlines()
        self.good = next(line for line in lines if line.startswith("1")).partition(":")[2]
        suite = self.write("suite.txt", f"{self.good}\n" * 3)
        self.commands = [
            ["compile", GRAMMAR],
            ["compile", GRAMMAR, "--emit", "fcfg"],
            ["parse", GRAMMAR, "-f", "html", self.good],
            ["parse", GRAMMAR, "--engine", "direct", self.good],
            ["test", GRAMMAR, suite],
            ["order", GRAMMAR, self.good],
            ["explain", GRAMMAR, self.good],
            ["audit", TREEBANK.with_name("german-arguments.lpg"), TREEBANK],
        ]

    def run_over_old(self, command, program=PRECEDE, variables={}, **more):
        """The result, and the contents of all files in the output's folder."""
        old = self.write("out/old", "old")
        result = subprocess.run(
            [program, *command, "-o", old], capture_output=True, env=ENVIRONMENT | variables, **more
        )
        return result, [path.read_bytes() for path in old.parent.iterdir()]

    def test_a_full_disk(self):
        for command in self.commands:
            with self.subTest(command[0]):
                no_room = lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10))
                result, files = self.run_over_old(command, preexec_fn=no_room)
                self.assertEqual((result.returncode, files), (2, [b"old"]))
                self.assertIn(b"cannot write", result.stderr)
                self.assertIn("No space", precede(*command, "-o", "/dev/full", status=2).stderr)

    def test_a_full_or_closed_standard_output(self):
        for command in self.commands:
            with self.subTest(command[0]), open("/dev/full", "w") as full:
                run = lambda out: subprocess.run(
                    [PRECEDE, *command], stdout=out, stderr=subprocess.PIPE, env=ENVIRONMENT
                )
                self.assertEqual(run(full).returncode, 2)
                reading, writing = os.pipe()
                os.close(reading)
                result = run(writing)
                os.close(writing)
                self.assertEqual(result.returncode, -signal.SIGPIPE)
                self.assertNotIn(b"error", result.stderr)

    def test_any_allocation_may_fail(self):
        def starve(command, number):
            variables = {"PRECEDE_STARVE": str(number), "ASAN_OPTIONS": "exitcode=99:detect_leaks=0"}
            return self.run_over_old(command, BUILD / "precede-starved", variables)

        for command in self.commands:
            result, whole = starve(command, 0)
            self.assertEqual(result.returncode, 0)
            count = int(result.stderr.split()[-1])
            for number in random.Random(1).sample(range(1, count + 1), min(count, STARVED_RUNS)):
                result, files = starve(command, number)
                with self.subTest(f"{command}, allocation {number}"):
                    self.assertEqual(result.returncode, 3, result.stderr[-2000:])
                    self.assertIn(b"memory", result.stderr + files[0])
                    # One sentence may be given up, and the output then says so.
                    ended_one = command[0] in ("parse", "test") and b"error:" not in result.stderr
                    self.assertEqual(len(files), 1)
                    self.assertTrue(ended_one or files in ([b"old"], whole))

    def test_ctrl_c_while_compiling(self):
        old, fifo = self.write("out/old.lpc", "old"), self.scratch / "t.csv"
        os.mkfifo(fifo)
        grammar = self.write("g.lpg", 'type sign = S; table "t.csv": S;')
        child = subprocess.Popen(
            [PRECEDE, "compile", grammar, "-o", old],
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        with open(fifo, "w"):
            child.send_signal(signal.SIGINT)
            self.assertEqual(child.wait(60), -signal.SIGINT)
        self.assertEqual([path.read_text() for path in old.parent.iterdir()], ["old"])

    def test_an_image_is_replaced_under_a_running_parser(self):
        """A large one is mapped, and is replaced by renaming. A small one may be written over."""
        image, other = self.scratch / "g.lpc", self.write("other.lpg", "type sign = V;")
        for count, replace in (
            (60_000, lambda: precede("compile", other, "-o", image, status=0)),
            (10, lambda: image.write_bytes(b"")),
        ):
            self.write("t.csv", "form\n" + "".join(f"w{n}\n" for n in range(count)))
            precede("compile", self.write("g.lpg", 'type sign = S; table "t.csv": S;'), "-o", image)
            self.assertEqual(image.stat().st_size > 1 << 20, count > 10)
            pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
            with subprocess.Popen([PRECEDE, "parse", "-c", image], env=ENVIRONMENT, **pipes) as child:
                child.stdin.write(b"w0\n")
                self.assertEqual(child.stdout.readline(), b"1\n")
                replace()
                self.assertEqual(child.communicate(b"w%d\n" % (count - 1))[0], b"1\n")
