"""What fuzzing has found stays mended, and seeded mutants of images do no harm."""

import subprocess

from tests.fuzz import seeds
from tests.support.program import BUILD, ENVIRONMENT, ROOT, TIMEOUT_SECONDS, ScratchTestCase


class Replays(ScratchTestCase):
    def replay(self, target, paths, mutants=0):
        result = subprocess.run(
            [BUILD / "fuzz-replay", target, str(mutants), *paths],
            capture_output=True,
            env=ENVIRONMENT,
            timeout=TIMEOUT_SECONDS,
        )
        self.assertEqual(result.returncode, 0, result.stderr[-3000:].decode(errors="replace"))

    def test_findings(self):
        folders = sorted((ROOT / "tests/fuzz/findings").iterdir())
        self.assertTrue(folders)
        for folder in folders:
            with self.subTest(folder.name):
                self.replay(folder.name, sorted(folder.iterdir()))

    def test_seeds_and_mutants_of_images(self):
        for target, inputs in seeds.seeds().items():
            paths = [self.write(f"{target}-{number}", seed) for number, seed in enumerate(inputs)]
            with self.subTest(target):
                self.replay(target, paths, mutants=100 if target == "image" else 0)
