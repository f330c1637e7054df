# SPDX-License-Identifier: GPL-2.0-only
"""Runs the Python examples and test/python in the environment that "./run python" has set up."""

import os
import subprocess
import unittest

from harness import BIN, ROOT, ProgramTestCase, main
from manual import read_session

ENVIRONMENT = BIN.parent / "python"
GRID = ROOT.parent / "shared" / "data" / "rts-gmlc"

needs_grid = unittest.skipUnless(GRID.is_dir(), "../shared is absent")


def is_set_up():
    copy = ENVIRONMENT / "environment.yml"
    return copy.is_file() and copy.read_bytes() == (ROOT / "python" / copy.name).read_bytes()


@unittest.skipUnless(is_set_up(), '"./run python" has not set up an environment for this build')
class Python(ProgramTestCase):
    def run_python(self, file, *flags):
        variables = {
            "PYTHONPATH": f"{ROOT}/python:{ROOT}/examples/python",
            "SUPPLY_BUILD": str(BIN.parent),
            "SUPPLY_GRID": str(GRID),
            # Freed memory is overwritten at once, so that whatever dangles reads nonsense.
            "GLIBC_TUNABLES": "glibc.malloc.perturb=165:glibc.malloc.tcache_count=0",
        }
        done = subprocess.run(
            [ENVIRONMENT / "bin" / "python", "-B", ROOT / file, *flags],
            env={**os.environ, **variables},
            capture_output=True,
            encoding="utf-8",
            timeout=900,
            check=False,
        )
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done

    def check_example(self, name, *flags):
        """It must print just what the manual shows."""
        file = f"examples/python/{name}.py"
        session = read_session((ROOT / "doc" / "python.rst").read_text(encoding="utf-8"))
        (shown,) = (lines for command, lines in session if file in command)
        done = self.run_python(file, *flags)
        self.assertEqual(done.stdout.split(), " ".join(shown).split(), done.stdout)
        self.assertEqual(done.stderr, "")

    def test_the_module(self):
        self.assertRegex(
            self.run_python("test/python/loading.py").stderr, r"Ran \d+ tests.*\s+OK\n"
        )

    def test_the_first_example(self):
        self.check_example("first")

    @needs_grid
    def test_the_grid_as_states(self):
        self.check_example("grid_states", GRID)

    @needs_grid
    def test_the_live_grid(self):
        self.check_example("grid_live", GRID)

    @needs_grid
    def test_the_grid_against_other_answers(self):
        self.assertRegex(self.run_python("test/python/grid.py").stderr, r"Ran \d+ tests.*\s+OK\n")


if __name__ == "__main__":
    main()
