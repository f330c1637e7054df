# SPDX-License-Identifier: GPL-2.0-only
"""A unittest base class that runs the programs as a user would.

The programs are taken from the folder $SUPPLY_BIN, or else from build/bin.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("SUPPLY_BIN", ROOT / "build" / "bin")).resolve()
SKIPPED = 77  # The status that CMakeLists.txt tells ctest to count as a skip.
MPIRUN = ["mpirun", "--oversubscribe", "--mca", "btl", "self,vader"]
MPIRUN += ["--allow-run-as-root"] * (os.geteuid() == 0)


def needs(program):
    """A decorator that skips a test unless the program is installed."""
    return unittest.skipUnless(shutil.which(program), f"{program} is not installed")


def needs_ranks(test):
    """A decorator that skips a test unless the programs can run under mpirun."""
    has_mpi = b"libmpi" in subprocess.check_output(["ldd", BIN / "supply-sim"])
    return needs("mpirun")(unittest.skipUnless(has_mpi, "built without MPI")(test))


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


class ProgramTestCase(unittest.TestCase):
    """Each test runs in an empty folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def run_program(self, program, *flags, status=0, launcher=()):
        """Runs supply-PROGRAM, and requires this exit status."""
        done = subprocess.run(
            [*launcher, BIN / f"supply-{program}", *flags],
            capture_output=True,
            encoding="utf-8",
            stdin=subprocess.DEVNULL,
            timeout=900,
            check=False,
        )
        self.assertEqual(done.returncode, status, (flags, done.stderr))
        # How many lines of progress there are depends on the machine's speed.
        done.stderr = re.sub(r"(?m)^progress: .*\n", "", done.stderr)
        return done

    def result(self, program, *flags):
        return json.loads(self.run_program(program, "--format=json", *flags).stdout)


class Result(unittest.TextTestResult):
    """Also prints the lines that ./run test counts, in the form of ns-3's runner."""

    def addSuccess(self, test):
        super().addSuccess(test)
        print(f"  PASS {test.id()}")

    def addSkip(self, test, reason):
        super().addSkip(test, reason)
        print(f"  SKIP {test.id()}: {reason}")


def main():
    """As unittest.main(), whose exit status would call a skip, or no test at all, a success."""
    runner = unittest.TextTestRunner(resultclass=Result, verbosity=0)
    result = unittest.main(testRunner=runner, exit=False).result
    if not result.wasSuccessful() or not (result.testsRun or result.skipped):
        sys.exit(1)
    sys.exit(SKIPPED if result.skipped else 0)
