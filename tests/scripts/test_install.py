"""make install, uninstall, deb and dist."""

import re
import tarfile
import unittest

from tests.support.library import COMPILE, make, run
from tests.support.program import BUILD, ROOT, SANITIZED, ScratchTestCase, precede

VERSION = precede("--version").stdout.split()[1]
SENTENCE = "Der Mann schläft."
TINY = """type sign = S | N | V;  feature CASE: nom | dat on N;  start S;
rule S -> N, ^V;  lp N < V weight 2;  word "ihm": N[CASE=dat];  word "graut": V;"""


def files_under(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}


class Install(ScratchTestCase):
    def test_the_installed_files_work_and_can_be_removed(self):
        prefix = self.scratch / "my programs"
        mine = self.write("my programs/share/precede/grammars/mine.lpg", "")
        make("install", f"PREFIX={prefix}")
        expected = precede("parse", "german", SENTENCE).stdout
        program = prefix / "bin/precede"
        self.assertEqual(run(program, "parse", "german", SENTENCE, cwd=self.scratch), expected)
        source = prefix / "share/precede/grammars/german/german.lpg"
        self.assertEqual(run(program, "parse", "--count", source, SENTENCE), "1\n")
        self.check_examples(prefix)
        make("uninstall", f"PREFIX={prefix}")
        self.assertEqual(files_under(prefix), {str(mine.relative_to(prefix))})
        self.assertFalse((prefix / "share/doc/precede").exists())

    def check_examples(self, prefix):
        variables = {"PKG_CONFIG_PATH": prefix / "lib/pkgconfig", "LD_LIBRARY_PATH": prefix / "lib"}

        def shell(line):
            return run("sh", "-c", line, cwd=self.scratch, **variables)

        self.assertEqual(shell("pkg-config --modversion precede").strip(), VERSION)
        page = (ROOT / "docs/library.md").read_text(encoding="utf-8")
        self.write("count.c", re.search(r"(?s)```c file=count.c\n(.*?)```", page)[1])
        self.write("parse.c", (prefix / "share/doc/precede/docs/examples/parse.c").read_bytes())
        compiler = " ".join(COMPILE)
        shared = shell("pkg-config --cflags --libs precede")
        shell(f"{compiler} -std=c99 -pedantic -o parse parse.c {shared}")
        self.assertIn("libprecede.so.0", shell("readelf -d parse"))
        self.write("tiny.lpg", TINY)
        self.assertEqual(
            shell("./parse tiny.lpg 'ihm graut' 'graut ihm' ihm zzz").splitlines(),
            ["ihm graut: 1", "  0 (S (N:dat ihm) (V graut))"]
            + ["graut ihm: 1", "  2 (S (V graut) (N:dat ihm))"]
            + ["ihm: 0", "  no reading", "zzz: 0", "  unknown word 'zzz'"],
        )

        static = shell("pkg-config --static --cflags --libs precede")
        static = static.replace("-lprecede", "-l:libprecede.a")
        shell(f"{compiler} -Wl,--gc-sections -o count count.c {static}")
        self.assertEqual(run(self.scratch / "count"), "readings: 1\n")


@unittest.skipIf(SANITIZED, "packing runs none of our code")
class Release(ScratchTestCase):
    def test_the_debian_package_holds_a_working_program(self):
        """It is staged with DESTDIR, which must not show in it."""
        package = make("deb").splitlines()[-1]
        self.assertIn("libutf8proc", run("dpkg-deb", "--field", package, "Depends"))
        run("dpkg-deb", "--extract", package, self.scratch)
        program = self.scratch / "usr/bin/precede"
        self.assertEqual(run(program, "parse", "-c", "german", SENTENCE, cwd=self.scratch), "1\n")
        (described,) = self.scratch.glob("usr/lib/*/pkgconfig/precede.pc")
        self.assertRegex(described.read_text(), r"^prefix=/usr\nlibdir=\$\{prefix\}/lib/\S+\n")
        self.assertLessEqual(
            {
                "usr/include/precede.h",
                "usr/share/bash-completion/completions/precede",
                "usr/share/doc/precede/copyright",
                "usr/share/man/man1/precede.1.gz",
                "usr/share/vim/vimfiles/syntax/lpg.vim",
                "usr/share/zsh/vendor-completions/_precede",
            },
            files_under(self.scratch),
        )

    def test_the_tarball_holds_all_that_the_build_needs_and_packs_itself_again(self):
        make("dist")
        name = f"precede-{VERSION}"
        run("tar", "-xf", BUILD / f"{name}.tar.gz", cwd=self.scratch)
        copy = self.scratch / name
        files = files_under(copy)
        self.assertLessEqual({"Makefile", "LICENSE", "include/precede.h", "cli/main.c"}, files)
        self.assertFalse([path for path in files if path.startswith(("build/", ".git/"))])
        run("make", "--dry-run", "install", cwd=copy)
        run("make", "dist", cwd=copy)
        with tarfile.open(copy / f"build/{name}.tar.gz") as again:
            self.assertEqual(set(again.getnames()), {f"{name}/{path}" for path in files})
