# SPDX-License-Identifier: GPL-2.0-only
"""The command lines of each release that are kept working, by kind.

expected-RELEASE.json holds what that release printed for each. To add a case, record all of its
release again from a build of that commit, never from a later one. Release 1.0 is commit 4ad74d4,
and 1.1 is f7590cb:

    git worktree add ../released f7590cb && (cd ../released && ./run test)
    python3 test/released/cases.py 1.1 ../released/build/bin
"""

import json
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent

# Capitals in a command line stand for these flags. The files are in inputs/.
FILES = "--topology=links.csv --supplies=supplies.csv --dependencies=dependencies.csv"
ENDS = "--source=A --target=H"
# Its supplies, links and nodes can all fail, and so can a duct and three other shared risks.
MESH = (
    "--topology=mesh.csv --nodes=mesh-nodes.csv --supplies=mesh-supplies.csv --risks=mesh-risks.csv"
)
SHORTHAND = {
    "FILES": FILES,
    "NET": f"{FILES} {ENDS}",
    "OUTAGE": f"{FILES} {ENDS} --events=events.csv --duration=3",
    # On a ring the pair's cuts are the network's, so the release's rare-event intervals are right.
    "RING": f"--topology=ring.csv --dependencies=ring-dependencies.csv {ENDS} --algorithm=pair",
    "MESH": f"{MESH} {ENDS}",
    "LOADED": f"{MESH} --flows=mesh-flows.csv",
    "ALL_PAIRS": f"{MESH} --flows=all",
    "GRAVITY": f"{MESH} --flows=gravity --totalDemand=2Mbps",
    "EVENTS": "--events=mesh-events.csv --duration=2",
    "CASCADE": "--interdependencies=mesh-cascade.csv",
    "JSON": "--format=json",
    "CSV": "--format=csv",
    "BRIEF": "--format=brief",
}

CASES_1_0 = {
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

CASES_1_1 = {
    "examples": [
        "algorithm",
        "capacity",
        "capacity --fit=false",
        "duct",
        "duct --maxDelay=10ms",
        "reroute",
        "reroute --repair=None",
        "reroute --repair=SupplyLfa",
    ],
    "risks": [
        "plan MESH --algorithm=shortest,reliable,pair,max-capacity,optimal,optimal-pair JSON",
        "plan MESH --algorithm=optimal-pair --endpoints=fail --disjoint=false JSON",
        "plan MESH --algorithm=pair --method=sampled --epsilon=0.1 --RngRun=3 JSON",
        "plan MESH --algorithm=reliable,optimal-pair",
        "plan NET --linkFailurePerKm=1e-4 --nodeFailureProbability=0.01 --algorithm=optimal CSV",
        "sim MESH --algorithm=pair --routing=supply,global,nix --trials=1000 JSON",
        "sim MESH --algorithm=optimal-pair --sampling=rare --trials=200 JSON",
        "sim MESH EVENTS --algorithm=optimal-pair JSON",
        "sim MESH --algorithm=pair --repairTime=0.2 --duration=3 --ip=6 CSV",
        "sim MESH --algorithm=shortest --region=40.2,-99.7,20 --duration=1 CSV",
    ],
    "delay limits and given paths": [
        "plan MESH --algorithm=reliable,optimal,optimal-pair --maxStretch=1.5 JSON",
        "plan LOADED --algorithm=optimal --maxDelay=0.6ms CSV",
        "plan MESH --path=Harbour,Mill,Orchard,Summit --backup=A,F,H --importance JSON",
        "sim MESH --algorithm=optimal-pair --maxStretch=1.5 --trials=200 CSV",
        "sim MESH EVENTS --path=A,B,C,H --backup=A,D,E,H --disconnection JSON",
    ],
    "analysis": [
        "plan MESH --algorithm=reliable,optimal-pair --disconnection --importance JSON",
        "plan MESH --disconnection --endpoints=fail --workLimit=20 JSON",
        "plan LOADED --algorithm=pair --disconnection CSV",
        "plan ALL_PAIRS --algorithm=pair --disconnection --importance BRIEF",
        "plan MESH --algorithm=optimal-pair --advise=2 JSON",
        "plan MESH --algorithm=reliable --advise=3 --feedRange=60 JSON",
        "plan LOADED --algorithm=optimal --disconnection --importance --advise=1",
        "plan MESH --algorithm=shortest,optimal-pair --disconnection --advise=1 BRIEF",
        "sim MESH --algorithm=optimal --trials=50 --disconnection --importance --advise=1 JSON",
        "sim MESH --protection=reroute --routing=supply,global --disconnection --sampling=rare"
        " --trials=100 JSON",
    ],
    "capacity": [
        "plan LOADED --algorithm=optimal --capacity=primary JSON",
        "plan LOADED --algorithm=optimal-pair --capacity=protected --demandScale=0.8 JSON",
        "plan LOADED --algorithm=optimal --capacity=primary --demandScale=3 JSON",
        "plan LOADED --algorithm=shortest,pair --capacity=primary",
        "plan GRAVITY --algorithm=reliable --capacity=primary BRIEF",
        "sim LOADED EVENTS --algorithm=pair --capacity=protected JSON",
        "sim LOADED --algorithm=optimal --capacity=primary --worstCase --duration=1",
        "sim LOADED EVENTS --traffic=poisson --queueSize=5 --algorithm=shortest CSV",
        "sim LOADED --algorithm=optimal --capacity=primary --trials=40 --load=200ms JSON",
        "sim LOADED --algorithm=pair --sampling=rare --trials=20 --load=200ms --queueSize=5 CSV",
    ],
    "sweeps": [
        "sim MESH --algorithm=pair --sweep --duration=1 --rate=50 JSON",
        "sim MESH --routing=ti-lfa,supply-lfa --sweep=supplies,risks --duration=1 BRIEF",
        "sim LOADED --algorithm=shortest --routing=supply,global --sweep=nodes --duration=1 CSV",
    ],
    "link state": [
        "sim MESH EVENTS --routing=link-state,ti-lfa,supply-lfa JSON",
        "sim MESH EVENTS --routing=link-state,ti-lfa --metric=delay --ip=6 CSV",
        "sim MESH EVENTS --algorithm=shortest --protection=reroute --flooding JSON",
        "sim MESH --routing=link-state,supply-lfa --trials=20 --sampling=rare JSON",
        "sim MESH --algorithm=pair --routing=supply,global,ti-lfa --worstCase=own --duration=2",
    ],
    "cascades": [
        "sim MESH CASCADE --algorithm=pair --routing=supply,global --trials=1000 JSON",
        "sim MESH CASCADE EVENTS --algorithm=shortest --holdUpTime=0.1s --bootTime=0.2s JSON",
        "sim MESH CASCADE --algorithm=shortest --sweep=nodes,supplies --duration=1 JSON",
        "sim LOADED CASCADE --algorithm=pair --capacity=protected --duration=0.5 CSV",
    ],
    "tcp": [
        "sim MESH EVENTS --algorithm=pair --routing=supply,ti-lfa --transport=tcp JSON",
        "sim MESH --algorithm=optimal --transport=tcp --trials=50 JSON",
    ],
}

# Where a release's result was wrong. Only the protocols that are named may differ from it, and
# their output must keep its shape. The new figures have tests of their own.
SECOND_REPAIRS = {"link-state", "ti-lfa", "supply-lfa"}  # Its routers were weaker than real ones.
CORRECTED = {
    "reroute": {"ti-lfa"},
    "sim MESH EVENTS --routing=link-state,ti-lfa,supply-lfa JSON": SECOND_REPAIRS,
    "sim MESH EVENTS --routing=link-state,ti-lfa --metric=delay --ip=6 CSV": SECOND_REPAIRS,
    "sim MESH EVENTS --algorithm=pair --routing=supply,ti-lfa --transport=tcp JSON": {"ti-lfa"},
    # Advertisements waited in the queues.
    "sim MESH EVENTS --algorithm=shortest --protection=reroute --flooding JSON": {"supply"},
    # Other routes have the same loss, and leave more room.
    "plan LOADED --algorithm=shortest,pair --capacity=primary": {"supply"},
    # The pair was chosen without cascades.
    "sim OUTAGE --algorithm=pair --interdependencies=interdependencies.csv CSV": {"supply"},
    "sim NET --trials=100 --algorithm=pair --interdependencies=interdependencies.csv JSON": {
        "supply"
    },
    # Rare draws did not aim at overloads.
    "sim LOADED --algorithm=pair --sampling=rare --trials=20 --load=200ms --queueSize=5 CSV": {
        "supply"
    },
}

# Released notes that now say more. Each is given by a part of its old text and of its new one.
REWORDED = {
    "the loss rests on too few trials": "which is too few; run more trials",
    "The prediction is for one direction": "the prediction is for both directions",
}

CASES = {"1.0": CASES_1_0, "1.1": CASES_1_1}


def expand(case):
    """The program, without "supply-", and its flags."""
    return [flag for word in case.split() for flag in SHORTHAND.get(word, word).split()]


def expected_file(release):
    return HERE / f"expected-{release}.json"


def record(release, folder):
    rows, accounts = [], []
    for case in (case for cases in CASES[release].values() for case in cases):
        program, *flags = expand(case)
        command = [folder / f"supply-{program}", *flags]
        text = subprocess.check_output(command, cwd=HERE / "inputs", encoding="utf-8")
        output = json.loads(text) if "--format=json" in flags else text
        if isinstance(output, dict) and "inputs" in output:
            # The account of how some files were read is long, so only its first case keeps it.
            if output["inputs"] in accounts:
                del output["inputs"]
            else:
                accounts.append(output["inputs"])
        rows.append(f"{json.dumps(case)}:\n  {json.dumps(output, separators=(',', ':'))}")
    expected_file(release).write_text("{\n" + ",\n".join(rows) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    record(sys.argv[1], Path(sys.argv[2]).resolve())
