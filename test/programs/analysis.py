# SPDX-License-Identifier: GPL-2.0-only
"""The limit, importance and advice in the programs' output, and planning in parallel."""

import csv
import io
import os
from pathlib import Path

from harness import ProgramTestCase, main, needs_ranks, write

ANALYSIS = ["--disconnection", "--importance", "--advise=2"]


def three_ways():
    """From s to t by a, b or c, whose supplies fail with 0.1, 0.2 and 0.3."""
    return [
        "--topology=" + write("net", "source,target\ns,a\na,t\ns,b\nb,t\ns,c\nc,t\n"),
        "--supplies=" + write("plants", "name,probability\nA,0.1\nB,0.2\nC,0.3\n"),
        "--dependencies=" + write("needs", "node,supply\na,A\nb,B\nc,C\n"),
        "--source=s",
        "--target=t",
        "--algorithm=optimal-pair",
    ]


def many_flows():
    rows = "".join(f"{a},{b}\n" for a in range(3) for b in range(10, 25))
    return ["--flows=" + write("flows", "source,target\n" + rows), "--algorithm=optimal,pair"]


class Analysis(ProgramTestCase):
    def test_a_case_worked_by_hand(self):
        for program, flags in [("plan", []), ("sim", ["--trials=10"])]:
            result = self.result(program, *three_ways(), *ANALYSIS, *flags)
            flow = result["flows"][0]
            self.assertTrue(flow["disconnection"]["exact"])
            self.assertAlmostEqual(flow["disconnection"]["high"], 0.1 * 0.2 * 0.3, 14)
            self.assertAlmostEqual(flow["times_limit"], 1 / 0.3, 12)
            self.assertEqual(
                flow["importance"],
                [{"kind": "supply", "name": n, "failure_probability_without": 0} for n in "AB"],
            )
            self.assertEqual(len(result["advice"]), 1)  # Then only all three cut the ends apart.
            self.assertAlmostEqual(result["advice"][0]["before"], 0.02, 14)
            self.assertAlmostEqual(result["advice"][0]["after"], 0.006, 14)
            self.assertIn("No further feed helps.", result["notes"])

    def test_every_format_has_the_limit(self):
        flags = [*three_ways(), *ANALYSIS]
        table = self.run_program("plan", *flags, "--report=page.html").stdout
        for text in [table, Path("page.html").read_text(encoding="utf-8")]:
            self.assertIn("6.000e-03", text)
            self.assertIn("A + B + C", text)
        text = self.run_program("plan", *flags, "--format=csv").stdout
        self.assertAlmostEqual(
            float(next(csv.DictReader(io.StringIO(text)))["disconnection_high"]), 0.006, 14
        )

    def test_rerouting_is_predicted_by_the_limit_alone(self):
        flags = [*three_ways(), *ANALYSIS, "--protection=reroute", "--trials=10"]
        result = self.result("sim", *flags)
        self.assertIsNone(result["flows"][0]["times_limit"])
        self.assertIn("They do not cover rerouting", " ".join(result["notes"]))
        text = self.run_program("sim", *flags, "--format=csv").stdout
        self.assertEqual(next(csv.DictReader(io.StringIO(text)))["predicted_by"], "disconnection")

    def test_bad_requests_for_advice(self):
        for flags, message in [
            (["--importance", "--method=sampled"], "conflicts with sampling"),
            (["--feedRange=10"], "--feedRange needs --advise"),
            (["--advise=1", "--feedRange=10"], "needs nodes and supplies with positions"),
        ]:
            self.assertIn(message, self.run_program("plan", *three_ways(), *flags, status=2).stderr)

    def test_any_number_of_threads_gives_one_result(self):
        for program, flags in [("plan", []), ("sim", ["--trials=2"])]:
            flags += [*many_flows(), *ANALYSIS, "--feedRange=300"]
            results = [self.result(program, *flags, f"--threads={n}") for n in [1, 2, 5]]
            self.assertEqual(results[1:], results[:1] * 2)

    @needs_ranks
    def test_any_number_of_ranks_gives_one_result(self):
        mpirun = ["mpirun", "--oversubscribe", "--mca", "btl", "self,vader"]
        mpirun += ["--allow-run-as-root"] * (os.geteuid() == 0)
        flags = [*many_flows(), *ANALYSIS, "--feedRange=300", "--format=json"]
        alone = self.run_program("plan", *flags).stdout
        for ranks in "23":
            shared = self.run_program("plan", *flags, launcher=[*mpirun, "-np", ranks])
            self.assertEqual(shared.stdout, alone)

    def test_many_flows_are_summed_up(self):
        short = self.run_program("plan", *many_flows()).stdout
        full = self.run_program("plan", *many_flows(), "--allRows").stdout
        rows = self.result("plan", *many_flows())["flows"]
        values = sorted(row["failure_probability"] for row in rows)
        self.assertEqual(len(rows), 90)
        self.assertIn("--allRows", short)
        self.assertIn(f"{values[-1]:.3e}", short)
        self.assertLess(2 * len(short), len(full))
        for value in values:
            self.assertTrue(value == 0 or f"{value:.3e}" in full, value)

    def test_nodes_with_one_label_are_told_apart(self):
        nodes = "".join(f'node [ id {i} label "{n}" ] ' for i, n in enumerate(["Ur", "Ys", "Ys"]))
        links = "edge [ source 0 target 1 ] edge [ source 1 target 2 ]"
        topology = write("net", f"graph [ {nodes} {links} ]")
        flags = [f"--topology={topology}", "--linkFailureProbability=0.1"]
        table = self.run_program("plan", *flags, "--source=0", "--target=2").stdout
        self.assertRegex(table, r"Ur\W+Ys \[1\]\W+Ys \[2\]")


if __name__ == "__main__":
    main()
