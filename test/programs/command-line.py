# SPDX-License-Identifier: GPL-2.0-only
"""Flags, output, errors, interruption, MPI and the examples."""

import csv
import io
import json
import os
import pty
import signal
import subprocess
from pathlib import Path

from harness import BIN, Skip, main, need, result, run, write


def test_json_has_the_documented_shape():
    data = result("sim", "--algorithm=pair,optimal", "--routing=supply,nix", "--trials=50")
    assert data["schema"] == 1 and data["network"] == {"nodes": 60, "links": 75, "supplies": 36}
    pair, optimal, nix = data["flows"]
    assert (pair["source"], pair["target"], pair["status"], pair["disjoint"], pair["method"]) == ("0", "46", "ok", True, "exact")
    assert len(pair["paths"]) == 2 and pair["min_cut_count"] == len(pair["min_cuts"])
    assert optimal["optimal"] and abs(optimal["lower_bound"] / optimal["failure_probability"] - 1) < 1e-9
    assert "paths" not in nix and nix["measured"]["trials"] == 50 and nix["measured"]["ci_high"] > 0.05
    assert data["settings"]["RngRun"] == "1" and not data["partial"]


def test_no_route_and_neighbours():
    flags = ["--topology=" + write("net", "source,target\na,b\nc,d\n"), "--randomDependencies=1",
             "--flows=" + write("flows", "source,target\na,c\na,b\n")]
    none, neighbours = result("sim", *flags, "--trials=20")["flows"]
    assert (none["status"], none["paths"], none["failure_probability"], none["measured"]["failure_probability"]) == ("no_route", [], 1, 1)
    assert (neighbours["failure_probability"], neighbours["min_cut_size"], neighbours["measured"]["hits"]) == (0, None, 0)


def test_flags_and_attribute_overrides_reach_the_simulation():
    flags = ["--algorithm=pair", "--events=" + write("events", "time,action,supply\n1,fail,u15\n1,fail,u24\n")]
    lost = lambda *more: 1000 - result("sim", *flags, *more)["flows"][0]["measured"]["received"]
    assert lost() == 5
    assert lost("--detectionDelay=200ms") == lost("--ns3::SupplyRouting::DetectionDelay=0.2s") == 20
    assert lost("--protection=duplicate", "--ip=6") == 0
    assert lost("--ns3::SupplyRouting::Algorithm=Shortest") == 900
    assert lost("--holdUpTime=1min") == 0


def test_runs_repeat_with_their_run_number():
    flags = ["--randomSupplies=20", "--trials=200", "--sampling=rare"]
    assert result("sim", *flags, "--RngRun=7") == result("sim", *flags, "--RngRun=7")
    assert result("sim", *flags, "--RngRun=7")["flows"] != result("sim", *flags, "--RngRun=8")["flows"]


def test_own_paths_sampling_and_kept_programs():
    flags = ["--path=Seattle,Portland,Boise", "--backup=0,2,14,15,16,Salt Lake City,3"]
    exact, = result("plan", *flags)["flows"]
    sampled, = result("plan", *flags, "--method=sampled", "--epsilon=0.05")["flows"]
    assert sampled["method"] == "sampled" and abs(sampled["failure_probability"] / exact["failure_probability"] - 1) < 0.05
    need("cbc")
    run("plan", "--algorithm=ilp", "--writeLp=a b;c.lp")
    assert Path("a b;c.lp").read_text().startswith("Minimize")


def test_bad_input_gives_status_2_and_one_line_and_loses_nothing():
    write("kept", "precious")
    for program, flags, cause in [
            ("plan", "--algoritm=pair", "did you mean 'algorithm'"), ("plan", "--algorithm=best", "choose from"),
            ("plan", "stray", "not a flag"), ("plan", "--topology=", "a value is needed"),
            ("plan", "--topology=nowhere", "nowhere: cannot read"), ("plan", "--source=Seatle --target=3", "'Seattle'"),
            ("plan", "--source=3", "go together"), ("plan", "--nearest=37", "from 1 to 36"),
            ("plan", "--nearest=-1", "whole number"), ("plan", "--failureProbability=2", "between 0 and 1"),
            ("plan", "--failureProbability=0.1x", "not a number"), ("plan", "--path=0,46", "no link from 'Seattle'"),
            ("plan", "--path=0,1 --algorithm=pair", "conflicts"), ("plan", "--backup=0,1", "needs --path"),
            ("plan", "--epsilon=0", "epsilon"), ("plan", "--format=xml", "--format"), ("plan", "--writeLp=x", "needs one flow"),
            ("plan", "--algorithm=ilp --solver=absent", "coinor-cbc"), ("plan", "--report=no/where", "cannot write"),
            ("plan", "--supplies=kept", "would be overwritten"), ("plan", "--RngRun=x", "RngRun"), ("plan", "--RngSeed=0", "RngSeed"),
            ("sim", "--detectionDelay=soon", "not a time"), ("sim", "--detectionDelay=-1s", "not a time"),
            ("sim", "--protection=none", "Failover"), ("sim", "--ns3::SupplyRouting::MissCount=x", "MissCount"),
            ("sim", "--trials=5 --events=x", "conflicts"), ("sim", "--sampling=rare", "needs --trials"),
            ("sim", "--routing=ospf", "--routing"), ("sim", "--routing=olsr --ip=6", "IPv4 only"), ("sim", "--ip=5", "--ip"),
            ("sim", "--rate=0", "--rate"), ("sim", "--duration=0", "--duration"), ("sim", "--linkRate=fast", "--linkRate"),
            ("sim", "--region=1,2", "--region"), ("sim", "--region=100,2,5", "latitude"), ("sim", "--worstCase --failAt=5 --repairAt=1", "--failAt")]:
        done = run(program, *flags.split(), "--output=kept", status=2)
        assert cause in done.stderr and done.stderr.count("\n") == 1 and not done.stdout, (flags, done.stderr)
    assert os.listdir() == ["kept"] and Path("kept").read_text() == "precious"
    assert not run("plan", "--output=kept").stdout and "Seattle" in Path("kept").read_text()


def test_names_stay_text_in_csv_and_json():
    name = '=1+1,"x"\\'
    net = write("net", json.dumps({"nodes": [{"id": "@a", "name": name}, {"id": -1}], "edges": [{"source": "@a", "target": -1}]}))
    flags = [f"--topology={net}", "--randomDependencies=1", "--flows=all"]
    row, = csv.DictReader(io.StringIO(run("sim", *flags, "--format=csv").stdout))
    assert (row["source"], row["source_label"], row["target"], row["received"]) == ("'@a", "'" + name, "-1", "1000")
    assert result("plan", *flags, f"--topology={write(name, Path(net).read_text())}")["settings"]["topology"] == name


def test_a_terminal_shows_progress_and_an_interrupt_keeps_the_trials():
    ours, theirs = pty.openpty()
    with subprocess.Popen([BIN / "supply-sim", "--trials=1e9", "--format=json"], stdout=subprocess.PIPE, stderr=theirs) as process:
        os.close(theirs)
        shown = b""
        while b"reliable 0%" not in shown:
            shown += os.read(ours, 100)
        process.send_signal(signal.SIGINT)
        data = json.loads(process.communicate()[0])
    assert process.returncode == 130 and data["partial"] and data["flows"][0]["measured"]["trials"] < 1e9


def test_one_two_and_three_ranks_give_identical_results():
    need("mpirun")
    if b"libmpi" not in subprocess.run(["ldd", BIN / "supply-sim"], capture_output=True, check=True).stdout:
        raise Skip("built without MPI")
    net = write("net", "source,target\na,b\nb,c\nc,d\nd,e\ne,a\nb,e\n")
    mpirun = ["mpirun", "--oversubscribe", "--mca", "btl", "self,vader"] + ["--allow-run-as-root"] * (os.geteuid() == 0)
    for flags in (["--algorithm=shortest,pair", "--sampling=rare", "--trials=777"],
                  [f"--topology={net}", "--randomDependencies=2", "--failureProbability=0.3", "--flows=all", "--trials=120",
                   "--routing=supply,global,nix,olsr,rip", "--detection=probes", "--protection=reroute"]):
        outputs = {run("sim", *flags, "--format=json", launcher=[*mpirun, "-np", ranks]).stdout for ranks in "123"}
        assert outputs == {run("sim", *flags, "--format=json").stdout}


def test_ascii_traces_show_both_copies_and_the_probes():
    done = run("first", "--tracing", "--ns3::SupplyRouting::Protection=Duplicate", "--ns3::SupplyRouting::Detection=Probes")
    assert "sent 1000, received 1000" in done.stdout
    arrivals = [line for line in Path("supply-first.tr").read_text().splitlines() if line.startswith("r ") and "/NodeList/3/" in line]
    assert sum("UdpHeader" in line for line in arrivals) == 1800
    assert sum("SupplyProbeHeader (probe target=3" in line for line in arrivals) > 1800


def test_the_manual_says_what_happens():
    files = Path(__file__).resolve().parents[2] / "doc" / "files"
    flags = [f"--topology={files}/links.csv", f"--supplies={files}/supplies.csv", f"--dependencies={files}/dependencies.csv",
             "--source=Harbour", "--target=Summit", "--algorithm=pair,optimal-pair"]
    pair, best = result("sim", *flags, f"--events={files}/events.csv")["flows"]
    assert [path[-2] for path in pair["paths"] + best["paths"]] == ["Mill", "Quarry", "Mill", "Lake"]
    assert [f"{row['failure_probability']:.3g}" for row in (pair, best)] == ["0.0002", "1e-07"]
    assert [row["measured"]["received"] for row in (pair, best)] == [700, 995]
    need("cbc")
    assert run("paper").stdout == (files / "paper-output.txt").read_text()


def test_the_examples():
    assert "sent 1000, received 995" in run("first").stdout
    assert "optimal-pair" in run("study").stdout and "did you mean" in run("study", "--source=Denvr", status=2).stderr
    assert "Three nearest" in run("paper", "--ilp=false").stdout
    assert "--topology" in run("plan", "--help").stdout


main()
