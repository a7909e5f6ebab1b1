"""The man page and the completion scripts, against --help and in the real shells."""

import functools
import os
import pty
import re
import select
import shlex
import subprocess

from tests.support.library import run
from tests.support.program import ENVIRONMENT, TIMEOUT_SECONDS, ScratchTestCase, precede


@functools.cache
def commands():
    """Each command with its long options, as --help lists them."""
    listed = re.search(r"(?s)Commands:\n(.*?)\n\n", precede("--help").stdout)[1]
    return {
        name: set(re.findall(r"(?m)^  (?:-\w,|   ) (--[\w-]+)", precede(name, "--help").stdout))
        for name in re.findall(r"(?m)^  (\S+)", listed)
    }


def written(kind):
    return precede("help", "--format", kind, status=0).stdout


class ManPage(ScratchTestCase):
    def test_it_has_every_command_and_option_and_no_warning(self):
        page = self.write("precede.1", written("man"))
        self.assertEqual(run("groff", "-man", "-Tutf8", "-ww", "-z", page), "")
        shown = run("groff", "-man", "-Tutf8", "-P-cbou", "-rLL=200n", page)
        self.assertIn('precede parse german "Der Mann schläft."', shown)
        sections = dict(re.findall(r"(?ms)^   precede (\w+) (.*?)(?=^ {0,3}\S)", shown))
        self.assertEqual(sections.keys(), commands().keys())
        self.assertIn("--max-edges", commands()["parse"])
        for name, options in commands().items():
            self.assertLessEqual(options, set(re.findall(r"--[\w-]+", sections[name])), name)


# What is typed before Tab, and what the line then is.
COMPLETIONS = [
    ("precede pa", "precede parse "),
    ("precede --v", "precede --version "),
    ("precede help she", "precede help shell "),
    ("precede parse germ", "precede parse german "),
    ("precede parse my", "precede parse my\\ own.lpg "),
    ("precede parse fol", "precede parse folder/"),
    ("precede parse --feat", "precede parse --features "),
    ("precede parse --domain s", "precede parse --domain sibling "),
    ("precede parse --domain=s", "precede parse --domain=sibling "),
    ("precede parse -f js", "precede parse -f json "),
    ("precede parse --domain=head -n 3 -c germ", "precede parse --domain=head -n 3 -c german "),
    ("precede parse --start N[A=b] germ", "precede parse --start N[A=b] german "),
    ("precede parse german not", "precede parse german not"),
    ("precede parse --start not", "precede parse --start not"),
    ("precede parse german -o not", "precede parse german -o notes.txt "),
    ("precede test german notes.txt not", "precede test german notes.txt notes.txt "),
]


class Completion:
    """Types into the shell on a terminal. Ctrl-T shows the line, and clears it."""

    def complete(self, lines):
        for name in ("my own.lpg", "my.txt", "notes.txt", "folder/a.lpg"):
            self.write(f"work/{name}", "")
        ours, theirs = pty.openpty()
        shell = subprocess.Popen(
            self.command(),
            stdin=theirs,
            stdout=theirs,
            stderr=theirs,
            cwd=self.scratch / "work",
            env={**ENVIRONMENT, "TERM": "dumb", "HOME": self.scratch, "ZDOTDIR": self.scratch},
            start_new_session=True,
        )
        os.close(theirs)
        self.addCleanup(os.close, ours)
        self.addCleanup(shell.wait)
        self.addCleanup(shell.kill)

        def expect(pattern):
            seen = b""
            while not (found := re.search(pattern, seen)):
                self.assertTrue(select.select([ours], [], [], TIMEOUT_SECONDS)[0], seen)
                seen += os.read(ours, 65536)
            return found

        expect(b"ready>")
        for line in lines:
            os.write(ours, f"{line}\t\x14".encode())
            yield expect(rb"<<(.*)>>(?s:.*)ready>")[1].decode()

    def test_it_completes_commands_options_values_grammars_and_files(self):
        script = written(self.command()[0])
        lines = []
        for name, options in commands().items():
            part = re.search(rf"(?s)\n    {name}\)\n(.*?)\n        ;;", script)[1]
            self.assertLessEqual(options, set(re.findall(r"--[\w-]+", part)), name)
            lines.append(f"precede {name} {max(options, key=len, default='--help')}")
        typed, expected = zip(*COMPLETIONS)
        found = tuple(self.complete([*typed, *lines]))
        self.assertEqual(found[: len(typed)], expected)
        self.assertEqual([line for line in found[len(typed) :] if line[-1] not in " ="], [])


class Bash(Completion, ScratchTestCase):
    maxDiff = None

    def command(self):
        settings = f"""
            source {shlex.quote(str(self.write("precede", written("bash"))))}
            PS1='ready>'
            bind -x '"\\C-t": echo "<<$READLINE_LINE>>"; READLINE_LINE='
        """
        return ["bash", "--rcfile", self.write("bashrc", settings), "-i"]


class Zsh(Completion, ScratchTestCase):
    maxDiff = None

    def command(self):
        self.write("functions/_precede", written("zsh"))
        settings = """
            fpath=(~/functions $fpath); autoload -U compinit; compinit -uD
            PS1='ready>'
            show() { zle -I; print -r -- "<<$BUFFER>>"; BUFFER= }
            zle -N show; bindkey -e '^T' show
        """
        self.write(".zshrc", settings)
        return ["zsh", "--no-globalrcs", "-i"]
