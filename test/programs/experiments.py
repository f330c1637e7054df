# SPDX-License-Identifier: GPL-2.0-only
"""Experiments: each is checked against single runs, and against statistics worked out here."""

import csv
import io
import json
import math
import os
import re
import signal
import statistics
import subprocess
import time
from pathlib import Path
from xml.etree import ElementTree

from harness import BIN, MPIRUN, ROOT, ProgramTestCase, main, needs_ranks, write

FILES = ROOT / "doc" / "files"
SIX_NODES = [f"--topology={FILES}/links.csv", "--source=Harbour", "--target=Summit"]
SIX_NODES += [f"--{role}={FILES}/{role}.csv" for role in ("supplies", "dependencies")]
PLACEMENTS = ["--randomSupplies=20", "--algorithm=shortest,reliable,pair"]
TIMELINE = [*SIX_NODES, "--nodeFailureProbability=0.2", "--repairTime=1", "--duration=6"]
STUDENT = {3: 4.302653, 5: 2.776445, 8: 2.364624}  # 97.5% quantiles, by the number of values.
SVG = "{http://www.w3.org/2000/svg}"


def half_width(values):
    return STUDENT[len(values)] * statistics.stdev(values) / math.sqrt(len(values))


def mean_over_flows(single, entry, read):
    flows = [
        flow
        for flow in single["flows"]
        if (flow["routing"], flow.get("algorithm")) == (entry["routing"], entry["algorithm"])
    ]
    return statistics.fmean(read(flow) for flow in flows)


class Figures(ProgramTestCase):
    def assert_close(self, a, b, relative=1e-12):
        self.assertTrue(math.isclose(a, b, rel_tol=relative), (a, b))

    def assert_equal_to_single_runs(self, program, flags, vary, readers, count=2):
        varied = [f"--vary={factor}" for factor in vary]
        result = self.result(program, *flags, *varied, "--RngRun=7", f"--replications={count}")
        self.assertEqual(result["run_numbers"], list(range(7, 7 + count)))
        compared = set()
        for entry in result["experiment"]:
            values = [f"--{name}={value}" for name, value in entry["values"].items()]
            for i, number in enumerate(result["run_numbers"]):
                single = self.result(program, *flags, *values, f"--RngRun={number}")
                for name in readers.keys() & entry.keys():
                    self.assert_close(entry[name]["replications"][i], readers[name](single, entry))
                    compared.add(name)
        self.assertEqual(compared, set(readers))
        return result

    def test_each_replication_of_a_plan_equals_the_single_run(self):
        def of_flows(read):
            return lambda single, entry: mean_over_flows(single, entry, read)

        flows = write("flows.csv", "source,target\nSeattle,Miami\nBoston,Denver\n")
        result = self.assert_equal_to_single_runs(
            "plan",
            ["--randomSupplies=20", f"--flows={flows}", "--mttr=4h", "--years=20"]
            + ["--algorithm=shortest,pair", "--disconnection", "--sla=99.9%"],
            ["nearest=1,2"],
            {
                "failure_probability": of_flows(lambda flow: flow["failure_probability"]),
                "minutes_a_year": of_flows(lambda flow: flow["minutes_a_year"]),
                "outages_a_year": of_flows(lambda flow: flow["outages_a_year"]),
                "slas_kept": of_flows(lambda flow: flow["meets_sla"]),
                "path_delay": of_flows(lambda flow: flow["delays"][0]),
                "disconnection_probability": of_flows(lambda flow: flow["disconnection"]["low"]),
                "simulated_minutes_a_year": of_flows(lambda flow: flow["years"]["minutes_a_year"]),
            },
        )
        self.assertEqual(
            [(entry["values"]["nearest"], entry["algorithm"]) for entry in result["experiment"]],
            [("1", "shortest"), ("1", "pair"), ("2", "shortest"), ("2", "pair")],
        )

    def test_each_replication_of_a_timeline_equals_the_single_run(self):
        def of_run(read):
            return lambda single, entry: read(
                next(run for run in single["runs"] if run["routing"] == entry["routing"])
            )

        self.assert_equal_to_single_runs(
            "sim",
            [*TIMELINE, "--routing=supply,olsr", "--traffic=poisson"],
            ["ns3::SupplyRouting::DetectionDelay=10ms,200ms"],
            {
                "delivered": of_run(lambda run: run["total"]["received"] / run["total"]["sent"]),
                "longest_outage": of_run(lambda run: run["total"]["longest_outage"]),
                "mean_delay": of_run(lambda run: run["total"]["mean_delay"]),
                "goodput": of_run(lambda run: run["total"]["goodput"]),
                "control_bytes": of_run(lambda run: run["control"]["bytes"]),
            },
        )

    def test_each_replication_of_trials_equals_the_single_run(self):
        def measured(single, entry):
            return mean_over_flows(single, entry, lambda f: f["measured"]["failure_probability"])

        self.assert_equal_to_single_runs(
            "sim",
            [*SIX_NODES, "--trials=200", "--routing=supply,global"],
            ["nodeFailureProbability=0.1,0.3"],
            {"measured_failure_probability": measured},
        )

    def test_purchases_and_sweeps_equal_the_single_run(self):
        self.assert_equal_to_single_runs(
            "plan",
            ["--randomSupplies=20", "--feedCost=1", "--advise=1"],
            ["budget=0,900"],
            {
                "upgrade_cost": lambda single, _: single["upgrades"]["cost"],
                "upgraded_failure_probability": lambda single, _: single["upgrades"]["after"],
                "advice_gain": lambda single, _: 1
                - single["advice"][0]["after"] / single["advice"][0]["before"],
            },
            count=1,
        )
        self.assert_equal_to_single_runs(
            "sim",
            [*SIX_NODES, "--sweep=links", "--algorithm=pair", "--duration=3"],
            ["detectionDelay=20ms,80ms"],
            {
                "sweep_mean_outage": lambda single, _: single["runs"][0]["sweep"]["mean_outage"],
                "sweep_worst_outage": lambda single, _: single["runs"][0]["sweep"]["worst_outage"],
            },
            count=1,
        )

    def test_intervals_and_differences_are_students(self):
        result = self.result("plan", *PLACEMENTS, "--replications=8")
        values = {}
        for entry in result["experiment"]:
            figure = entry["failure_probability"]
            own = values[entry["algorithm"]] = figure["replications"]
            self.assert_close(figure["mean"], statistics.fmean(own))
            self.assert_close(figure["ci_high"], figure["mean"] + half_width(own), 1e-6)
            self.assert_close(figure["ci_low"], figure["mean"] - half_width(own), 1e-5)
        pairs = [c for c in result["comparisons"] if c["figure"] == "failure_probability"]
        self.assertEqual(len(pairs), 3)
        for pair in pairs:
            first, second = (values[pair[side]["algorithm"]] for side in ("first", "second"))
            differences = [a - b for a, b in zip(first, second)]
            self.assert_close(pair["difference"], statistics.fmean(differences), 1e-9)
            self.assert_close(pair["ci_high"] - pair["difference"], half_width(differences), 1e-6)
            self.assertEqual(pair["second_better"], sum(d > 1e-15 for d in differences))
        self.assertEqual(pairs[1]["winner"], "second")

    def test_trials_without_a_failure_keep_their_interval(self):
        flags = [*SIX_NODES, "--algorithm=optimal-pair", "--trials=20", "--replications=3"]
        figure = self.result("sim", *flags)["experiment"][0]["measured_failure_probability"]
        self.assertEqual(figure["replications"], [0, 0, 0])
        self.assert_close(figure["ci_high"], 1 - 0.025 ** (1 / 20), 1e-9)

    def test_one_replication_has_no_interval_and_no_winner(self):
        result = self.result("plan", *PLACEMENTS, "--vary=nearest=1,2")
        self.assertIsNone(result["experiment"][0]["failure_probability"]["ci_low"])
        self.assertEqual({c["winner"] for c in result["comparisons"]}, {None})

    def test_a_placement_can_be_held_fixed(self):
        moving = self.result("plan", *PLACEMENTS, "--replications=3")
        fixed = self.result("plan", *PLACEMENTS, "--replications=3", "--placementRun=2")
        second = moving["experiment"][2]["failure_probability"]["replications"][1]
        self.assertEqual(
            fixed["experiment"][2]["failure_probability"]["replications"], [second] * 3
        )
        self.assertIn("placementRun", " ".join(moving["notes"]))
        self.assertNotIn("placementRun", " ".join(fixed["notes"]))

    def test_doubts_guesses_and_missing_routes_are_carried(self):
        write("apart.csv", "source,target\na,b\nb,c\nd,e\n")
        flags = ["--topology=apart.csv", "--linkFailureProbability=0.1", "--source=a"]
        result = self.result("plan", *flags, "--vary=target=c,e", "--replications=2")
        joined, apart = (entry["cautions"] for entry in result["experiment"])
        self.assertEqual(joined, [{"caution": "guessed delay", "run_numbers": [1, 2]}])
        self.assertIn("without a route", apart[0]["caution"])


class Verdicts(ProgramTestCase):
    def test_a_varied_algorithm_is_compared_as_a_list_is(self):
        flags = ["--randomSupplies=20", "--replications=5"]
        listed = self.result("plan", *flags, "--algorithm=shortest,pair")
        varied = self.result("plan", *flags, "--vary=algorithm=shortest,pair")
        self.assertTrue(listed["comparisons"])
        self.assertEqual(listed["comparisons"], varied["comparisons"])

    def test_no_winner_is_named_within_the_noise(self):
        flags = [*TIMELINE, "--routing=supply,link-state", "--algorithm=pair", "--replications=3"]
        pair = next(c for c in self.result("sim", *flags)["comparisons"])
        self.assertEqual(pair["figure"], "delivered")
        self.assertTrue(pair["ci_low"] < 0 < pair["ci_high"], pair)
        self.assertIsNone(pair["winner"])
        self.assertIn("told of failures differently", pair["caution"])
        text = " ".join(self.run_program("sim", *flags).stdout.split())
        self.assertIn("share delivered shows no clear winner among pair and link-state", text)

    def test_protocols_that_met_different_failures_are_not_ranked(self):
        flags = [*SIX_NODES, "--algorithm=optimal,optimal-pair", "--worstCase=own", "--duration=3"]
        pair = self.result("sim", *flags, "--replications=8")["comparisons"][0]
        self.assertIsNone(pair["winner"])
        self.assertIn("different failures", pair["caution"])

    def test_an_outage_that_has_not_ended_cannot_win(self):
        flags = ["--sweep=links", "--duration=1", "--rate=10", "--detectionDelay=3s"]
        flags += ["--algorithm=reliable,optimal-pair", "--replications=7"]
        pair = self.result("sim", *flags)["comparisons"][0]
        self.assertEqual((pair["figure"], pair["first_better"]), ("sweep_mean_outage", 7))
        self.assertIsNone(pair["winner"])
        self.assertIn("outlasted the sweep", pair["caution"])

    def test_two_placements_that_agree_by_chance_name_no_winner(self):
        flags = ["--randomSupplies=36", "--algorithm=shortest,reliable", "--RngRun=57"]
        pair = self.result("plan", *flags, "--replications=2")["comparisons"][0]
        self.assertLess(pair["ci_high"], 0)
        self.assertIsNone(pair["winner"])

    def test_a_promise_that_cannot_be_bought_is_not_free(self):
        flags = ["--feedCost=1", "--linkFailureProbability=0.01", "--sla=99.999%"]
        flags += ["--randomSupplies=20", "--upgradeLimit=20", "--replications=3"]
        entry = self.result("plan", *flags)["experiment"][0]
        self.assertIn("do not keep every promise", str(entry["cautions"]))
        kept = entry["upgraded_slas_kept"]
        self.assertEqual(kept["replications"], [0, 0, 0])
        self.assertAlmostEqual(kept["ci_high"], 1 - 0.025 ** (1 / 3))
        self.assertRegex(self.run_program("plan", *flags).stdout, r"reliable +3 +over ")

    def test_a_factor_that_changes_nothing_is_named(self):
        flags = ["--vary=ns3::TcpSocket::SegmentSize=500,1000", "--vary=nearest=1,2"]
        notes = [note for note in self.result("plan", *flags)["notes"] if "Varying" in note]
        self.assertEqual(notes, ["Varying ns3::TcpSocket::SegmentSize changed no figure."])

    def test_one_random_timeline_says_that_it_is_no_ranking(self):
        flags = ["--algorithm=shortest,optimal-pair", "--format=brief"]
        random = self.run_program("sim", *flags, *TIMELINE).stdout
        scripted = self.run_program("sim", *flags, *SIX_NODES, "--worstCase").stdout
        self.assertIn("one random timeline", " ".join(random.split()))
        self.assertNotIn("random timeline", " ".join(scripted.split()))


class Outputs(ProgramTestCase):
    def test_csv_has_a_row_for_each_run(self):
        flags = [*PLACEMENTS, "--vary=nearest=1,2", "--vary=failureProbability=0.1,1e-3"]
        flags += ["--replications=3"]
        text = self.run_program("plan", *flags, "--format=csv").stdout
        rows = list(csv.DictReader(io.StringIO(text)))
        keys = ("nearest", "failureProbability", "algorithm", "run_number", "failure_probability")
        expected = [
            (*(entry["values"][key] for key in keys[:2]), entry["algorithm"], i + 1, value)
            for entry in self.result("plan", *flags)["experiment"]
            for i, value in enumerate(entry["failure_probability"]["replications"])
        ]
        found = [[row[key] for key in keys] for row in rows]
        self.assertEqual(len(expected), 36)
        self.assertCountEqual([(*row[:3], int(row[3]), float(row[4])) for row in found], expected)

    def test_values_stay_text(self):
        write("net.csv", 'source,target\na,"=<b>,x"\na,c\n')
        flags = ["--topology=net.csv", "--linkFailureProbability=0.1", "--source=a"]
        flags += ['--vary=target="=<b>,x",c', "--format=csv", "--report=r.html"]
        rows = list(csv.DictReader(io.StringIO(self.run_program("plan", *flags).stdout)))
        self.assertEqual([row["target"] for row in rows], ["'=<b>,x", "c"])
        self.assertNotIn("<b>", Path("r.html").read_text())

    def test_the_report_draws_each_mean_where_its_axes_say(self):
        flags = [*PLACEMENTS, "--vary=failureProbability=0.1,0.001,0.01", "--replications=3"]
        result = self.result("plan", *flags, "--report=r.html")
        svg = ElementTree.fromstring(re.search(r"(?s)<svg.*?</svg>", Path("r.html").read_text())[0])
        labels = list(svg.iter(SVG + "text"))
        ticks = [t for t in labels if t.get("text-anchor") == "end"]
        (y0, v0), (y1, v1) = ((float(t.get("y")) - 4, float(t.text)) for t in (ticks[0], ticks[-1]))
        columns = {t.text: float(t.get("x")) for t in labels if t.get("text-anchor") == "middle"}
        self.assertAlmostEqual(columns["0.01"], (columns["0.1"] + columns["0.001"]) / 2, delta=0.2)
        dots = {dot[0].text.split(":")[0]: dot for dot in svg.iter(SVG + "circle") if len(dot)}
        self.assertEqual(len(dots), 9)
        for entry in result["experiment"]:
            p = entry["values"]["failureProbability"]
            dot = dots[f"{entry['algorithm']} {p}"]
            share = math.log(entry["failure_probability"]["mean"] / v0) / math.log(v1 / v0)
            self.assertAlmostEqual(float(dot.get("cy")), y0 + share * (y1 - y0), delta=0.2)
            self.assertEqual(float(dot.get("cx")), columns[p])

    def test_a_warning_of_every_run_is_said_once(self):
        done = self.run_program("plan", "--holdUpTime=4", "--mttr=1h", "--replications=4")
        self.assertEqual(done.stderr.count("is in seconds"), 1)


class Processes(ProgramTestCase):
    FLAGS = [*TIMELINE, "--routing=supply,global", "--vary=rate=20,50", "--replications=3"]

    def test_any_number_of_cores_gives_the_same_bytes(self):
        for form in ("json", "table"):
            flags = [*self.FLAGS, f"--format={form}"]
            outputs = {self.run_program("sim", *flags, f"--threads={n}").stdout for n in (1, 2, 5)}
            self.assertEqual(len(outputs), 1)

    @needs_ranks
    def test_any_number_of_ranks_gives_the_same_bytes(self):
        trials = [*SIX_NODES, "--trials=50", "--vary=nodeFailureProbability=0.1,0.2"]
        for flags, ranks in ((self.FLAGS, "2"), (trials, "3")):
            alone = self.run_program("sim", *flags, "--format=json").stdout
            for _ in ("fresh", "resumed"):
                more = ["--format=json", f"--resume=runs{ranks}"]
                shared = self.run_program("sim", *flags, *more, launcher=[*MPIRUN, "-np", ranks])
                self.assertEqual(shared.stdout, alone)

    @needs_ranks
    def test_ranks_end_together_on_an_error(self):
        for flag, message in (
            ("--vary=nearest=1,x", "not a number"),
            ("--resume=other", "as it is"),
        ):
            write("other", "precious\n")
            flags = [flag, "--replications=2"]
            done = self.run_program("plan", *flags, launcher=[*MPIRUN, "-np", "2"], status=2)
            self.assertIn(message, done.stderr)

    def test_progress_is_shown_without_a_thread_whose_locks_a_run_would_inherit(self):
        command = [BIN / "supply-sim", *SIX_NODES, "--vary=trials=10,1000000000"]
        pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
        with subprocess.Popen(command, encoding="utf-8", **pipes) as process:
            try:
                line = process.stderr.readline()
                threads = os.listdir(f"/proc/{process.pid}/task")
            finally:
                process.terminate()
                process.communicate(timeout=60)
        self.assertRegex(line, r"^progress: [a-z ]+ \d+% after \d+ s$")
        self.assertEqual(len(threads), 1)

    def test_a_failed_run_is_named_and_the_rest_are_kept(self):
        # The solver kills the run's process, as a crash would.
        Path(write("crash", "#!/bin/sh\nkill -9 $PPID\n")).chmod(0o755)
        flags = [*SIX_NODES, "--solver=./crash", "--vary=algorithm=ilp,optimal", "--replications=2"]
        os.environ["TMPDIR"] = os.getcwd()
        self.addCleanup(os.environ.pop, "TMPDIR")
        result = json.loads(self.run_program("plan", *flags, "--format=json", status=2).stdout)
        self.assertEqual([entry["algorithm"] for entry in result["experiment"]], ["optimal"])
        self.assertAlmostEqual(result["experiment"][0]["failure_probability"]["mean"], 2e-4)
        failed = [(run["values"], run["run_number"]) for run in result["failed_runs"]]
        self.assertEqual(failed, [({"algorithm": "ilp"}, 1), ({"algorithm": "ilp"}, 2)])
        self.assertIn("signal 9", result["failed_runs"][0]["error"])
        self.assertFalse(result["partial"])
        table = self.run_program("plan", *flags, status=2).stdout
        self.assertIn("FAILED: the run with algorithm=ilp RngRun=2", table)
        rows = self.run_program("plan", *flags, "--format=csv", status=2).stdout
        statuses = [row["status"] for row in csv.DictReader(io.StringIO(rows))]
        self.assertEqual(statuses, ["failed", "failed", "ok", "ok"])


class Resuming(ProgramTestCase):
    FLAGS = [*PLACEMENTS, "--vary=nearest=1,2", "--format=json"]

    def stop_after_some_runs(self, number, *flags):
        """The second combination would never end, so the signal always comes in time."""
        command = [BIN / "supply-sim", *SIX_NODES, "--vary=trials=10,1000000000", "--threads=1"]
        Path("tmp").mkdir()
        with subprocess.Popen(
            [*command, "--format=json", *flags],
            env={**os.environ, "TMPDIR": str(Path("tmp").resolve())},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            start_new_session=True,
        ) as process:
            try:
                deadline = time.monotonic() + 300
                while not any("parts" in path.read_text() for path in Path().rglob("runs")):
                    self.assertLess(time.monotonic(), deadline)
                    time.sleep(0.02)
            finally:
                os.killpg(process.pid, number)
            return (*process.communicate(timeout=60), process.returncode)

    def test_an_interrupted_experiment_keeps_its_runs(self):
        output, errors, status = self.stop_after_some_runs(signal.SIGINT)
        self.assertEqual(status, 130, errors)
        result = json.loads(output)
        self.assertEqual((result["partial"], result["failed_runs"]), (True, []))
        self.assertEqual([entry["values"] for entry in result["experiment"]], [{"trials": "10"}])
        self.assertEqual(list(Path("tmp").iterdir()), [])
        resume = re.search(r"--resume=(\S+)", errors)
        self.result("sim", *SIX_NODES, "--vary=trials=10,20", resume[0])
        self.assertEqual(Path(resume[1]).read_text().count('"trials": "10"'), 1)

    def test_a_killed_experiment_keeps_its_runs_in_its_file(self):
        self.stop_after_some_runs(signal.SIGKILL, "--resume=runs")
        self.result("sim", *SIX_NODES, "--vary=trials=10,20", "--resume=runs")
        self.assertEqual(len(Path("runs").read_text().splitlines()), 3)

    def test_going_on_gives_what_one_go_does(self):
        whole = self.run_program("plan", *self.FLAGS, "--replications=5").stdout
        self.run_program("plan", *self.FLAGS, "--replications=2", "--RngRun=3", "--resume=runs")
        kept = Path("runs").read_text()
        write("runs", kept[:-40])
        for _ in range(2):
            done = self.run_program("plan", *self.FLAGS, "--replications=5", "--resume=runs")
            self.assertEqual(done.stdout, whole)
            self.assertIn("1 damaged line", done.stderr)
            self.assertEqual(len(Path("runs").read_text().splitlines()), 1 + 10 + 1)

    def test_a_changed_line_is_run_again_and_line_ends_do_not_count(self):
        flags = ["--replications=2", "--resume=runs", "--format=json"]
        whole = self.run_program("plan", *flags).stdout
        figure = r'("failure_probability": \[)[^]]*'
        changed = re.sub(figure, r"\g<1>0.25", Path("runs").read_text(), count=1)
        Path("runs").write_bytes(changed.replace("\n", "\r\n").encode())
        done = self.run_program("plan", *flags)
        self.assertEqual(done.stdout, whole)
        self.assertIn("1 damaged line", done.stderr)
        self.assertEqual(len(Path("runs").read_text().splitlines()), 1 + 2 + 1)

    def test_runs_of_other_settings_or_files_are_not_used(self):
        flags = ["--topology=net.csv", "--source=a", "--target=b", "--replications=1"]
        flags += ["--resume=runs", "--format=json"]
        cases = [("0.1", []), ("0.2", []), ("0.2", ["--RngSeed=2"]), ("0.2", ["--disjoint=false"])]
        for earlier, (probability, more) in enumerate(cases):
            write("net.csv", f"source,target,failure_probability\na,b,{probability}\n")
            done = self.run_program("plan", *flags, *more)
            mean = json.loads(done.stdout)["experiment"][0]["failure_probability"]["mean"]
            self.assertAlmostEqual(mean, float(probability))
            self.assertEqual(f"passed over {earlier} run" in done.stderr, earlier > 0)


class Refusals(ProgramTestCase):
    def test_bad_flags_and_values_are_refused_before_any_run(self):
        for program, flags, message in [
            ("plan", ["--vary=nearest"], "is not FLAG=A,B,C"),
            ("plan", ["--vary=nearest="], "the list is empty"),
            ("plan", ["--vary=nearest=1,1"], "in the list twice"),
            ("plan", ["--vary=nerest=1"], "did you mean 'nearest'"),
            ("plan", ["--vary=help=1"], "unknown flag"),
            ("plan", ["--vary=nearest=2,two"], "with nearest=two: --nearest"),
            ("plan", ["--vary=failureProbability=0.1,7"], "not between 0 and 1"),
            ("plan", ["--vary=topology=missing.csv"], "missing.csv"),
            ("plan", ["--vary=format=json,csv"], "cannot be varied"),
            ("plan", ["--vary=replications=1,2"], "cannot be varied"),
            ("plan", ["--vary=RngRun=1,2"], "--replications"),
            ("plan", ["--vary=paths=2", "--vary=ns3::SupplyRouting::Paths=3"], "varied twice"),
            ("plan", ["--vary=paths=2,3"], "--algorithm must include"),
            ("plan", ["--vary=years=5"], "time to repair"),
            ("plan", ["--replications=0"], "whole number"),
            ("plan", ["--replications=1000000", "--vary=nearest=1,2"], "more than 1000000"),
            ("plan", ["--replications=2", "--writeScenario=net"], "is for one run"),
            ("plan", ["--replications=2", "--topology=/dev/stdin"], "must be files"),
            ("plan", [], "needs --vary"),
            ("sim", ["--replications=2", "--pcap=p"], "is for one run"),
            ("sim", ["--vary=rate=10,-1"], "with rate=-1: --rate"),
            ("sim", ["--vary=routing=supply,ospf"], "'ospf' is none of"),
            ("sim", ["--vary=years=5"], "time to repair"),
            ("sim", ["--vary=ns3::SupplyRouting::MissCount=1,0"], "MissCount"),
        ]:
            done = self.run_program(program, *flags, "--resume=runs", status=2)
            self.assertIn(message, done.stderr)
            self.assertEqual((done.stdout, os.listdir()), ("", []), flags)

    def test_no_input_or_other_file_is_overwritten(self):
        text = "source,target,failure_probability\na,b,0.1\n"
        flags = [f"--vary=topology={write('net.csv', text)}", "--source=a", "--target=b"]
        for output in ("--output", "--resume"):
            self.run_program("plan", *flags, f"{output}=net.csv", status=2)
        self.run_program("plan", "--replications=2", "--resume=net.csv", status=2)
        self.assertEqual(Path("net.csv").read_text(), text)


class Campaigns(ProgramTestCase):
    def list_defaults(self, program):
        """Reads the help as SEM does: the last flag on a line, and what ends it in brackets."""
        text = self.run_program(program, "--PrintHelp").stdout
        defaults = {}
        for line in text.split("Program Options:")[1].split("General Arguments")[0].splitlines():
            if name := re.match(r".*--([^?:|=]*)[?:|=]", line):
                self.assertTrue(line.lstrip().startswith(f"--{name[1]}:"), line)
                shown = re.match(r".*\[(.*)\]$", line)
                value = shown and {"true": True, "false": False}.get(shown[1], shown[1])
                is_number = isinstance(value, str) and re.fullmatch(r"[\d.]+(e[-+]?\d+)?", value)
                defaults[name[1]] = float(value) if is_number else value
        return defaults

    def test_sem_can_call_both_programs(self):
        for program, chosen in [
            ("plan", {}),
            ("plan", {"nearest": 3, "disconnection": True, "disjoint": False, "mttr": "2h"}),
            ("sim", {}),
            ("sim", {"trials": 20.0, "routing": "global", "failureProbability": 0.2}),
        ]:
            chosen = {**chosen, "RngRun": 4, "format": "json"}
            every = {**self.list_defaults(program), **chosen}
            self.assertGreater(len(every), 60)
            outputs = [
                self.run_program(program, *(f"--{name}={value}" for name, value in flags.items()))
                for flags in (every, chosen)
            ]
            self.assertEqual(outputs[0].stdout, outputs[1].stdout)
            self.assertEqual(outputs[0].stderr, outputs[1].stderr)

    def test_a_node_may_be_called_none(self):
        write("net.csv", "source,target,failure_probability\nNone,b,0.25\n")
        flow = self.result("plan", "--topology=net.csv", "--source=None", "--target=b")["flows"][0]
        self.assertEqual((flow["source"], flow["failure_probability"]), ("None", 0.25))


if __name__ == "__main__":
    main()
