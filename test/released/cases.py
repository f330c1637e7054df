# SPDX-License-Identifier: GPL-2.0-only
"""The command lines of release 1.0.0 (commit 4ad74d4) that are kept working, by kind.

expected.json holds what that release printed for each. To add a case, record them all again from
a build of that commit, never from a later one:

    git worktree add ../released 4ad74d4 && (cd ../released && ./run test)
    python3 test/released/cases.py ../released/build/bin
"""

import json
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
EXPECTED = HERE / "expected.json"

# Capitals in a command line stand for these flags. The files are in inputs/.
FILES = "--topology=links.csv --supplies=supplies.csv --dependencies=dependencies.csv"
ENDS = "--source=A --target=H"
SHORTHAND = {
    "FILES": FILES,
    "NET": f"{FILES} {ENDS}",
    "OUTAGE": f"{FILES} {ENDS} --events=events.csv --duration=3",
    # On a ring the pair's cuts are the network's, so the release's rare-event intervals are right.
    "RING": f"--topology=ring.csv --dependencies=ring-dependencies.csv {ENDS} --algorithm=pair",
    "JSON": "--format=json",
    "CSV": "--format=csv",
}

CASES = {
    "examples": ["first", "paper --ilp=false", "study"],
    "plans": [
        "plan NET --algorithm=shortest,reliable,pair,max-capacity,optimal,optimal-pair JSON",
        "plan NET --algorithm=optimal-pair --endpoints=fail --disjoint=false JSON",
        "plan NET --path=A,B,C,H --backup=A,D,E,H JSON",
        "plan NET --path=A,D,E,H --method=sampled --epsilon=0.1 --delta=0.05 --RngRun=3 CSV",
        "plan NET --algorithm=reliable,pair --format=table",
        "plan FILES --flows=flows.csv --algorithm=shortest,pair CSV",
        "plan JSON",
        "plan --nearest=3 --failureProbability=0.001 --algorithm=optimal-pair --workLimit=10 CSV",
        "plan --randomSupplies=12 --source=Denver --target=Miami --RngSeed=2 CSV",
        "plan --topology=ring.csv --randomDependencies=2 --flows=flows.csv CSV",
    ],
    "solver": ["plan NET --algorithm=ilp,ilp-pair --solver=cbc JSON", "paper"],
    "trials": [
        "sim NET --trials=200 --algorithm=pair --routing=supply,global,nix JSON",
        "sim NET --trials=200 --algorithm=shortest,optimal-pair --sampling=plain --RngRun=2 CSV",
        "sim NET --trials=100 --protection=reroute --endpoints=fail CSV",
        "sim NET --trials=100 --algorithm=pair --protection=duplicate --ip=6 CSV",
        "sim NET --trials=100 --algorithm=pair --detection=probes --transport=tcp CSV",
        "sim NET --trials=100 --algorithm=pair --interdependencies=interdependencies.csv JSON",
        "sim NET --trials=100 --algorithm=pair --format=table",
    ],
    "rare": [
        "sim RING --trials=2000 --sampling=rare --routing=supply,global JSON",
        "sim RING --trials=2000 --sampling=rare --failureProbability=1e-6 CSV",
    ],
    "timelines": [
        "sim OUTAGE --algorithm=shortest --routing=supply,global,nix JSON",
        "sim OUTAGE --algorithm=shortest,pair,optimal-pair --detectionDelay=200ms CSV",
        "sim OUTAGE --algorithm=shortest --protection=reroute --holdUpTime=0.3s --bootTime=1s CSV",
        "sim OUTAGE --algorithm=shortest --transport=tcp JSON",
        "sim OUTAGE --algorithm=shortest --ip=6 --routing=supply,nix CSV",
        "sim OUTAGE --algorithm=pair --interdependencies=interdependencies.csv CSV",
        "sim NET --algorithm=shortest --region=40,-100,100 --failAt=1 --repairAt=2.5 JSON",
        "sim NET --algorithm=pair --worstCase --duration=3 --rate=50 --packetSize=100 JSON",
        "sim NET --algorithm=pair --repairTime=0.5 --protection=failover --detection=delay CSV",
        "sim NET --algorithm=pair --repairTime=0.5 --protection=duplicate CSV",
        "sim NET --algorithm=pair --repairTime=0.5 --detection=probes --probeInterval=20ms"
        " --missCount=2 CSV",
        "sim NET --algorithm=pair --repairTime=0.5 --ns3::SupplyRouting::DetectionDelay=0.1s CSV",
        "sim FILES --flows=flows.csv --algorithm=shortest --linkRate=2Mbps --queueSize=5 CSV",
        "sim --algorithm=pair --worstCase --duration=3 CSV",
    ],
    "baselines": [
        "sim OUTAGE --routing=olsr,rip JSON",
        "sim OUTAGE --routing=rip --ip=6 CSV",
        "sim RING --trials=30 --failureProbability=0.6 --routing=olsr,rip JSON",
        "sim NET --trials=30 --endpoints=fail --routing=olsr,rip CSV",
    ],
}


def expand(case):
    """The program, without "supply-", and its flags."""
    return [flag for word in case.split() for flag in SHORTHAND.get(word, word).split()]


def record(folder):
    rows = []
    for case in (case for cases in CASES.values() for case in cases):
        program, *flags = expand(case)
        command = [folder / f"supply-{program}", *flags]
        text = subprocess.check_output(command, cwd=HERE / "inputs", encoding="utf-8")
        output = json.loads(text) if "--format=json" in flags else text
        rows.append(f"{json.dumps(case)}:\n  {json.dumps(output, separators=(',', ':'))}")
    EXPECTED.write_text("{\n" + ",\n".join(rows) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
