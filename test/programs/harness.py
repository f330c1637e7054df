# SPDX-License-Identifier: GPL-2.0-only
"""Runs the programs as a user would. A test file ends with main(), and takes the programs' folder."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path

BIN = Path(sys.argv[1]).resolve()
SHARED = Path(__file__).resolve().parents[3] / "shared"


class Skip(Exception):
    pass


def need(program):
    if not shutil.which(program):
        raise Skip(f"{program} is not installed")


def shared(path):
    if not SHARED.is_dir():
        raise Skip("../shared is absent")
    return SHARED / path


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


def run(program, *flags, status=0, launcher=()):
    done = subprocess.run([*launcher, BIN / f"supply-{program}", *flags], capture_output=True,
                          encoding="utf-8", stdin=subprocess.DEVNULL, timeout=900, check=False)
    assert done.returncode == status, (flags, done.returncode, done.stderr)
    return done


def result(program, *flags):
    return json.loads(run(program, "--format=json", *flags).stdout)


def main():
    failed = False
    for name, test in list(vars(sys.modules["__main__"]).items()):
        if name.startswith("test_"):
            with tempfile.TemporaryDirectory() as folder:
                os.chdir(folder)
                try:
                    test()
                    print(f"  PASS {name}")
                except Skip as reason:
                    print(f"  SKIP {name}: {reason}")
                except Exception:
                    failed = True
                    print(f"  FAIL {name}\n{traceback.format_exc()}")
                os.chdir("/")
    sys.exit(failed)
