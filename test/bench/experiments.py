#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Times 100 small runs as an experiment and in a shell loop, and measures memory.

Its argument is the folder of the programs.
Start-up is included. Two shell loops with half the runs each show what the machine itself allows.
"""

import os
import shlex
import shutil
import statistics
import subprocess
import sys
import time

RUNS = 100
STUDIES = {
    "plans": ["supply-plan", "--randomSupplies=36", "--algorithm=reliable,pair,optimal-pair"],
    "timelines": ["supply-sim", "--algorithm=pair", "--repairTime=2", "--duration=30"],
}
MPIRUN = ["mpirun", *["--allow-run-as-root"] * (os.geteuid() == 0), "--oversubscribe", "-np", "2"]


def seconds(*commands: list[str]) -> float:
    """The time until all the commands have ended, which run side by side."""
    start = time.monotonic()
    running = [
        subprocess.Popen(c, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) for c in commands
    ]
    if any([process.wait() for process in running]):
        sys.exit(f"{shlex.join(commands[0])} failed")
    return time.monotonic() - start


def loop(study: list[str], first: int, last: int) -> list[str]:
    command = shlex.join([*study, "--threads=1"])
    return ["sh", "-ec", f"for run in $(seq {first} {last}); do {command} --RngRun=$run; done"]


def compare_speeds(name: str, study: list[str]) -> None:
    experiment = [*study, f"--replications={RUNS}"]
    ratios: dict[str, list[float]] = {}
    for _ in range(3):
        one_core = seconds([*experiment, "--threads=1"])
        one_loop = seconds(loop(study, 1, RUNS))
        halves = loop(study, 1, RUNS // 2), loop(study, RUNS // 2 + 1, RUNS)
        found = {
            "seconds": one_core,
            "against_loop": one_loop / one_core,
            "two_cores": one_core / seconds([*experiment, "--threads=2"]),
            "two_loops": one_loop / seconds(*halves),
        }
        if shutil.which("mpirun"):
            two_ranks = seconds([*MPIRUN, *experiment])
            found["two_ranks"] = one_core / two_ranks
            found["two_ranks_against_loop"] = one_loop / two_ranks
        for key, ratio in found.items():
            ratios.setdefault(key, []).append(ratio)
    print(f"Experiment/{name}", *(f"{key}={statistics.median(r):.2f}" for key, r in ratios.items()))


def peak_kilobytes(study: list[str], runs: int) -> int:
    """That of the largest process."""
    command = [*study, f"--replications={runs}"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        return os.wait4(process.pid, 0)[2].ru_maxrss


def main() -> None:
    studies = {name: [os.path.join(sys.argv[1], s[0]), *s[1:]] for name, s in STUDIES.items()}
    for name, study in studies.items():
        compare_speeds(name, study)
    few, many = (peak_kilobytes(studies["plans"], runs) for runs in (RUNS, 100 * RUNS))
    print(f"Experiment/memory kB_at_{RUNS}={few} kB_at_{100 * RUNS}={many}")


main()
