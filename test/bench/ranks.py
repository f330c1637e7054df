#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Times the same trials on one MPI rank and on two, start-up included: ranks.py SUPPLY_SIM."""

import os
import shutil
import subprocess
import sys
import time


def seconds(ranks: int) -> float:
    root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    start = time.monotonic()
    subprocess.run(["mpirun", *root, "--oversubscribe", "-np", str(ranks), sys.argv[1],
                    "--algorithm=pair", "--sampling=rare", "--trials=200000"],
                   check=True, stdout=subprocess.DEVNULL)
    return time.monotonic() - start


if shutil.which("mpirun"):
    one, two = map(min, zip(*[(seconds(1), seconds(2)) for _ in range(2)]))
    print(f"TwoRanks one_s={one:.2f} two_s={two:.2f} speedup={one / two:.2f}")
else:
    print("TwoRanks skipped: mpirun is not installed")
