#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Times the same trials on one MPI rank and on two, start-up included: ranks.py SUPPLY_SIM.

Two unrelated processes with half the trials each show what the machine itself allows.
"""

import os
import shutil
import statistics
import subprocess
import sys
import time

TRIALS = 200000


def seconds(ranks: int, processes: int = 1) -> float:
    command = [
        "mpirun",
        *["--allow-run-as-root"] * (os.geteuid() == 0),
        "--oversubscribe",
        "--bind-to",
        "none",
        "-np",
        str(ranks),
        sys.argv[1],
        "--algorithm=pair",
        "--sampling=rare",
        f"--trials={TRIALS // processes}",
    ]
    start = time.monotonic()
    running = [subprocess.Popen(command, stdout=subprocess.DEVNULL) for _ in range(processes)]
    if any([process.wait() for process in running]):
        sys.exit("supply-sim failed")
    return time.monotonic() - start


if shutil.which("mpirun"):
    rounds = [(seconds(2), seconds(1), seconds(1, 2)) for _ in range(3)]
    print(
        f"TwoRanks speedup={statistics.median(one / two for two, one, _ in rounds):.2f}",
        f"unrelated_processes={statistics.median(one / apart for _, one, apart in rounds):.2f}",
    )
else:
    print("TwoRanks skipped: mpirun is not installed")
