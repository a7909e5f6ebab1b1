"""The transcript runner must fail what is wrong, or all transcripts pass for nothing."""

import unittest

from tests.support.transcript import matches, read_markdown, read_transcript, run_steps


def verdicts(steps):
    return [problem is None for _, problem in run_steps(list(steps))]


def run(text):
    return verdicts(read_transcript(text.splitlines()))


class Transcripts(unittest.TestCase):
    def test_output_and_status_are_both_checked(self):
        self.assertEqual(run("$ echo a\na\n$ echo a\nb\n$ echo a\n"), [True, False, False])
        self.assertEqual(run("$ false\n[exit 1]\n$ false\n$ true\n[exit 1]"), [True, False, False])

    def test_wildcards(self):
        self.assertTrue(matches(["a...d", "...", "z"], ["abcd", "x", "y", "z"]))
        self.assertTrue(matches(["a", "..."], ["a"]))
        self.assertFalse(matches(["a...z"], ["a", "z"]))
        self.assertFalse(matches(["...", "y"], ["y", "z"]))

    def test_a_wildcard_does_not_hide_a_sanitizer(self):
        self.assertEqual(run("$ echo ERROR: LeakSanitizer\n..."), [False])

    def test_files_comments_and_long_commands(self):
        text = "# one\n@file a/b\n# c\n@end\n$ cat \\\n a/b\n# c\n\n# two\n\n# three\n"
        self.assertEqual(run(text + "$ cat <<'END'\nx\nEND\nx\n$ true\n\n# four"), [True] * 3)

    def test_files_stay_in_the_scratch_folder(self):
        self.assertRaises(ValueError, run, "@file tests/stray\n@end")

    def test_markdown(self):
        page = "```text file=a\nx\n```\n```sh\nfalse\n```\n```console\n$ cat a\nx\n$ cat a\n```\n"
        self.assertEqual(verdicts(read_markdown(page)), [True, False])
