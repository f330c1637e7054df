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

from harness import BIN, ROOT, ProgramTestCase, main, needs, needs_ranks, write

FILES = ROOT / "doc" / "files"


class CommandLine(ProgramTestCase):
    def test_json_has_the_documented_shape(self):
        data = self.result("sim", "--algorithm=pair,optimal", "--routing=supply,nix", "--trials=50")
        self.assertEqual(data["schema"], 1)
        self.assertEqual(data["network"], {"nodes": 60, "links": 75, "supplies": 36})
        pair, optimal, nix = data["flows"]
        self.assertEqual(
            (pair["source"], pair["target"], pair["status"], pair["disjoint"], pair["method"]),
            ("0", "46", "ok", True, "exact"),
        )
        self.assertEqual(len(pair["paths"]), 2)
        self.assertEqual(pair["min_cut_count"], len(pair["min_cuts"]))
        self.assertTrue(optimal["optimal"])
        self.assertLess(abs(optimal["lower_bound"] / optimal["failure_probability"] - 1), 1e-9)
        self.assertNotIn("paths", nix)
        self.assertEqual(nix["measured"]["trials"], 50)
        self.assertGreater(nix["measured"]["ci_high"], 0.05)
        self.assertEqual(data["settings"]["RngRun"], "1")
        self.assertFalse(data["partial"])

    def test_no_route_and_neighbours(self):
        flags = [
            "--topology=" + write("net", "source,target\na,b\nc,d\n"),
            "--randomDependencies=1",
            "--flows=" + write("flows", "source,target\na,c\na,b\n"),
        ]
        none, neighbours = self.result("sim", *flags, "--trials=20")["flows"]
        self.assertEqual(
            (
                none["status"],
                none["paths"],
                none["failure_probability"],
                none["measured"]["failure_probability"],
            ),
            ("no_route", [], 1, 1),
        )
        self.assertEqual(
            (
                neighbours["failure_probability"],
                neighbours["min_cut_size"],
                neighbours["measured"]["hits"],
            ),
            (0, None, 0),
        )

    def test_flags_and_attribute_overrides_reach_the_simulation(self):
        flags = [
            "--algorithm=pair",
            "--events=" + write("events", "time,action,supply\n1,fail,u15\n1,fail,u24\n"),
        ]

        def lost(*more):
            return 1000 - self.result("sim", *flags, *more)["flows"][0]["measured"]["received"]

        self.assertEqual(lost(), 5)
        self.assertEqual(lost("--detectionDelay=200ms"), 20)
        self.assertEqual(lost("--ns3::SupplyRouting::DetectionDelay=0.2s"), 20)
        self.assertEqual(lost("--protection=duplicate", "--ip=6"), 0)
        self.assertEqual(lost("--ns3::SupplyRouting::Algorithm=Shortest"), 900)
        self.assertEqual(lost("--holdUpTime=1min"), 0)

    def test_runs_repeat_with_their_run_number(self):
        flags = ["--randomSupplies=20", "--trials=200", "--sampling=rare"]
        self.assertEqual(
            self.result("sim", *flags, "--RngRun=7"), self.result("sim", *flags, "--RngRun=7")
        )
        self.assertNotEqual(
            self.result("sim", *flags, "--RngRun=7")["flows"],
            self.result("sim", *flags, "--RngRun=8")["flows"],
        )

    def test_own_paths_and_sampling(self):
        flags = ["--path=Seattle,Portland,Boise", "--backup=0,2,14,15,16,Salt Lake City,3"]
        (exact,) = self.result("plan", *flags)["flows"]
        (sampled,) = self.result("plan", *flags, "--method=sampled", "--epsilon=0.05")["flows"]
        self.assertEqual(sampled["method"], "sampled")
        self.assertLess(
            abs(sampled["failure_probability"] / exact["failure_probability"] - 1), 0.05
        )

    @needs("cbc")
    def test_an_integer_program_can_be_kept(self):
        self.run_program("plan", "--algorithm=ilp", "--writeLp=a b;c.lp")
        self.assertTrue(Path("a b;c.lp").read_text().startswith("Minimize"))

    def test_bad_input_gives_status_2_and_one_line_and_loses_nothing(self):
        write("kept", "precious")
        for program, flags, cause in [
            ("plan", "--algoritm=pair", "did you mean 'algorithm'"),
            ("plan", "--algorithm=best", "choose from"),
            ("plan", "stray", "not a flag"),
            ("plan", "--topology=", "a value is needed"),
            ("plan", "--topology=nowhere", "nowhere: cannot read"),
            ("plan", "--source=Seatle --target=3", "'Seattle'"),
            ("plan", "--source=3", "go together"),
            ("plan", "--nearest=37", "from 1 to 36"),
            ("plan", "--nearest=-1", "whole number"),
            ("plan", "--failureProbability=2", "between 0 and 1"),
            ("plan", "--failureProbability=0.1x", "not a number"),
            ("plan", "--path=0,46", "no link from 'Seattle'"),
            ("plan", "--path=0,1 --algorithm=pair", "conflicts"),
            ("plan", "--backup=0,1", "needs --path"),
            ("plan", "--epsilon=0", "epsilon"),
            ("plan", "--format=xml", "--format"),
            ("plan", "--writeLp=x", "needs one flow"),
            ("plan", "--algorithm=ilp --solver=absent", "coinor-cbc"),
            ("plan", "--report=no/where", "cannot write"),
            ("plan", "--supplies=kept", "would be overwritten"),
            ("plan", "--RngRun=x", "RngRun"),
            ("plan", "--RngSeed=0", "RngSeed"),
            ("sim", "--detectionDelay=soon", "not a time"),
            ("sim", "--detectionDelay=-1s", "not a time"),
            ("sim", "--protection=none", "Failover"),
            ("sim", "--ns3::SupplyRouting::MissCount=x", "MissCount"),
            ("sim", "--trials=5 --events=x", "conflicts"),
            ("sim", "--sampling=rare", "needs --trials"),
            ("sim", "--routing=ospf", "--routing"),
            ("sim", "--routing=olsr --ip=6", "IPv4 only"),
            ("sim", "--ip=5", "--ip"),
            ("sim", "--rate=0", "--rate"),
            ("sim", "--duration=0", "--duration"),
            ("sim", "--linkRate=fast", "--linkRate"),
            ("sim", "--region=1,2", "--region"),
            ("sim", "--region=100,2,5", "latitude"),
            ("sim", "--worstCase --failAt=5 --repairAt=1", "--failAt"),
        ]:
            done = self.run_program(program, *flags.split(), "--output=kept", status=2)
            self.assertIn(cause, done.stderr, (flags, done.stderr))
            self.assertEqual(done.stderr.count("\n"), 1, (flags, done.stderr))
            self.assertFalse(done.stdout, (flags, done.stderr))
        self.assertEqual(os.listdir(), ["kept"])
        self.assertEqual(Path("kept").read_text(), "precious")
        self.assertFalse(self.run_program("plan", "--output=kept").stdout)
        self.assertIn("Seattle", Path("kept").read_text())

    def test_names_stay_text_in_csv_and_json(self):
        name = '=1+1,"x"\\'
        net = write(
            "net",
            json.dumps(
                {
                    "nodes": [{"id": "@a", "name": name}, {"id": -1}],
                    "edges": [{"source": "@a", "target": -1}],
                }
            ),
        )
        flags = [f"--topology={net}", "--randomDependencies=1", "--flows=all"]
        (row,) = csv.DictReader(io.StringIO(self.run_program("sim", *flags, "--format=csv").stdout))
        self.assertEqual(
            (row["source"], row["source_label"], row["target"], row["received"]),
            ("'@a", "'" + name, "-1", "1000"),
        )
        self.assertEqual(
            self.result("plan", *flags, f"--topology={write(name, Path(net).read_text())}")[
                "settings"
            ]["topology"],
            name,
        )

    def test_a_control_character_is_escaped_in_json(self):
        write("links.csv", "source,target,odd\x1bheading\nA,B,1\n")
        result = self.result(
            "plan", "--topology=links.csv", "--randomDependencies=1", "--flows=all"
        )
        self.assertEqual(result["inputs"][0]["ignored"], ["odd\x1bheading"])

    def test_a_terminal_shows_progress_and_an_interrupt_keeps_the_trials(self):
        ours, theirs = pty.openpty()
        with subprocess.Popen(
            [BIN / "supply-sim", "--trials=1e9", "--format=json"],
            stdout=subprocess.PIPE,
            stderr=theirs,
        ) as process:
            os.close(theirs)
            shown = b""
            while b"reliable 0%" not in shown:
                shown += os.read(ours, 100)
            process.send_signal(signal.SIGINT)
            data = json.loads(process.communicate()[0])
        self.assertEqual(process.returncode, 130)
        self.assertTrue(data["partial"])
        self.assertLess(data["flows"][0]["measured"]["trials"], 1e9)

    @needs_ranks
    def test_one_two_and_three_ranks_give_identical_results(self):
        net = write("net", "source,target\na,b\nb,c\nc,d\nd,e\ne,a\nb,e\n")
        mpirun = ["mpirun", "--oversubscribe", "--mca", "btl", "self,vader"] + [
            "--allow-run-as-root"
        ] * (os.geteuid() == 0)
        for flags in (
            ["--algorithm=shortest,pair", "--sampling=rare", "--trials=777"],
            [
                f"--topology={net}",
                "--randomDependencies=2",
                "--failureProbability=0.3",
                "--flows=all",
                "--trials=120",
                "--routing=supply,global,nix,olsr,rip",
                "--detection=probes",
                "--protection=reroute",
            ],
        ):
            outputs = {
                self.run_program(
                    "sim", *flags, "--format=json", launcher=[*mpirun, "-np", ranks]
                ).stdout
                for ranks in "123"
            }
            self.assertEqual(outputs, {self.run_program("sim", *flags, "--format=json").stdout})

    def test_ascii_traces_show_both_copies_and_the_probes(self):
        done = self.run_program(
            "first",
            "--tracing",
            "--ns3::SupplyRouting::Protection=Duplicate",
            "--ns3::SupplyRouting::Detection=Probes",
        )
        self.assertIn("sent 1000, received 1000", done.stdout)
        arrivals = [
            line
            for line in Path("supply-first.tr").read_text().splitlines()
            if line.startswith("r ") and "/NodeList/3/" in line
        ]
        self.assertEqual(sum("UdpHeader" in line for line in arrivals), 1800)
        self.assertGreater(
            sum("SupplyProbeHeader (probe target=3" in line for line in arrivals), 1800
        )

    def test_the_manual_says_what_happens(self):
        flags = [
            f"--topology={FILES}/links.csv",
            f"--supplies={FILES}/supplies.csv",
            f"--dependencies={FILES}/dependencies.csv",
            "--source=Harbour",
            "--target=Summit",
            "--algorithm=pair,optimal-pair",
        ]
        pair, best = self.result("sim", *flags, f"--events={FILES}/events.csv")["flows"]
        self.assertEqual(
            [path[-2] for path in pair["paths"] + best["paths"]], ["Mill", "Quarry", "Mill", "Lake"]
        )
        self.assertEqual(
            [f"{row['failure_probability']:.3g}" for row in (pair, best)], ["0.0002", "1e-07"]
        )
        self.assertEqual([row["measured"]["received"] for row in (pair, best)], [700, 995])

    @needs("cbc")
    def test_the_manual_has_the_papers_figures(self):
        self.assertEqual(self.run_program("paper").stdout, (FILES / "paper-output.txt").read_text())

    def test_the_examples(self):
        self.assertIn("sent 1000, received 995", self.run_program("first").stdout)
        self.assertIn("optimal-pair", self.run_program("study").stdout)
        self.assertIn("did you mean", self.run_program("study", "--source=Denvr", status=2).stderr)
        self.assertIn("Three nearest", self.run_program("paper", "--ilp=false").stdout)
        self.assertIn("--topology", self.run_program("plan", "--help").stdout)


if __name__ == "__main__":
    main()
