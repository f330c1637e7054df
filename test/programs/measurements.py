# SPDX-License-Identifier: GPL-2.0-only
"""A study must not cause what it measures, and a long or failing step must not hide the rest."""

import os
import random
import re
import subprocess

from harness import BIN, ProgramTestCase, main, write

LINKS_FAIL = "--linkFailureProbability=0.001"


class Traffic(ProgramTestCase):
    def send(self, count, bandwidth, *flags):
        """Sends flows over one link of 100 Mbps, and gives the run's total and its drops."""
        write("link.csv", "source,target,delay,capacity\nA,B,30ms,100Mbps\n")
        write("flows.csv", "source,target,bandwidth\n" + f"A,B,{bandwidth}\n" * count)
        result = self.result("sim", "--topology=link.csv", "--flows=flows.csv", LINKS_FAIL, *flags)
        return result["runs"][0]["total"], sum(k["drops"] for k in result["loads"][0]["links"])

    def test_hundreds_of_flows_start_without_overflowing_a_queue(self):
        for transport, traffic in ("tcp", "constant"), ("tcp", "poisson"), ("udp", "constant"):
            with self.subTest(transport=transport, traffic=traffic):
                # The duration holds just over a whole number of each flow's messages.
                duration = "--duration=0.46" if transport == "tcp" else "--duration=0.435"
                total, drops = self.send(
                    400, "100kbps", f"--transport={transport}", f"--traffic={traffic}", duration
                )
                self.assertEqual(drops, 0)
                self.assertEqual(total["received"], total["sent"])
                self.assertAlmostEqual(total["sent"], 4020, delta=200)
                self.assertLess(total["longest_outage"], 0.005)

    def test_fast_connections_start_with_the_window_that_they_need(self):
        total, drops = self.send(17, "4Mbps", "--transport=tcp", "--duration=0.4")
        self.assertEqual(drops, 0)
        self.assertLess(total["longest_outage"], 0.005)

    def test_many_bulk_flows_all_send(self):
        total, _ = self.send(20, "1Mbps", "--transport=tcp", "--traffic=bulk", "--duration=0.3")
        self.assertGreater(total["goodput"], 20 * 10 * 1400 * 8 / 0.3)

    def test_a_stall_behind_an_overload_is_not_left_to_pass_for_an_outage(self):
        write("link.csv", "source,target,delay,capacity\nA,B,1ms,1Mbps\n")
        flags = ["--topology=link.csv", "--flows=flows.csv", "--transport=tcp", "--duration=1"]
        for bandwidth, is_full in ("2Mbps", True), ("100kbps", False):
            write("flows.csv", f"source,target,bandwidth\nA,B,{bandwidth}\n")
            notes = self.result("sim", *flags, LINKS_FAIL).get("notes", [])
            self.assertEqual("a link was full" in str(notes), is_full)

    def test_the_worst_flow_is_the_one_that_was_harmed(self):
        write("links.csv", "source,target\nA,B\nC,D\n")
        write("flows.csv", "source,target\n" + "A,B\n" * 45 + "C,D\n")
        write("events.csv", "time,action,source,target\n0.2,fail,C,D\n0.4,repair,C,D\n")
        files = ["--topology=links.csv", "--flows=flows.csv", "--events=events.csv", LINKS_FAIL]
        for transport in "tcp", "udp":
            for style in "table", "brief":
                flags = [f"--transport={transport}", f"--format={style}", "--duration=1"]
                text = self.run_program("sim", *files, *flags, "--rate=20").stdout
                self.assertRegex(text, r"the worst \d+ of 46 flows\n.*\n +C +D ")


class CertainFailures(ProgramTestCase):
    def plan(self, members):
        write("links.csv", "source,target\nA,M\nM,B\nA,N\nN,B\n")
        write("work.csv", "risk,probability,source,target\n" + members)
        flags = ["--topology=links.csv", "--risks=work.csv", "--path=A,M,B", "--backup=A,N,B"]
        brief = self.run_program("plan", *flags, LINKS_FAIL, "--format=brief").stdout
        return self.result("plan", *flags, LINKS_FAIL)["flows"][0], brief

    def test_what_is_certainly_down_is_no_failure_to_come(self):
        row, brief = self.plan("work,1,A,M\n")
        self.assertEqual(row["min_cuts"], [["link A - N"], ["link N - B"]])
        self.assertIn("It takes 1 failure", brief)

    def test_a_route_that_is_certainly_down_says_so(self):
        row, brief = self.plan("work,1,A,M\nwork,,N,B\n")
        self.assertEqual(row["failure_probability"], 1)
        self.assertIn("is certainly down", brief)


class LongSteps(ProgramTestCase):
    def test_advice_beyond_the_work_limit_leaves_the_plan(self):
        # The routers share their supplies in no order, which the exact method cannot untangle.
        draw = random.Random(1)
        write("links.csv", "source,target\n" + "".join(f"n{i},n{i + 1}\n" for i in range(61)))
        feeds = [f"n{i},s{s}\n" for i in range(1, 61) for s in draw.sample(range(60), 5)]
        write("feeds.csv", "node,supply\n" + "".join(feeds))
        flags = ["--topology=links.csv", "--dependencies=feeds.csv", "--source=n0", "--target=n61"]
        flags += ["--algorithm=shortest", "--workLimit=1000", "--epsilon=0.1"]
        plain = self.result("plan", *flags)["flows"][0]
        result = self.result("plan", *flags, "--advise=1", "--disconnection")
        self.assertEqual(plain["method"], "sampled")
        self.assertEqual(result["flows"][0]["failure_probability"], plain["failure_probability"])
        self.assertNotIn("advice", result)
        self.assertIn("There is no advice", " ".join(result["notes"]))

    def test_advice_says_if_its_routes_are_not_proved_best(self):
        flags = ["--algorithm=optimal-pair", "--advise=1", "--feedRange=500"]
        flags.append("--linkFailurePerKm=8e-6")
        for limit, is_proved in (["--workLimit=5000"], False), ([], True):
            result = self.result("plan", *flags, *limit)
            self.assertEqual(result["flows"][0]["optimal"], is_proved)
            self.assertEqual("not proved best" in str(result.get("notes")), not is_proved)

    def test_progress_reaches_a_log_even_from_a_step_that_reports_none(self):
        # The program waits for its topology until the test has seen two lines.
        os.mkfifo("links.csv")
        command = [BIN / "supply-plan", "--topology=links.csv", LINKS_FAIL, "--flows=all"]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        with subprocess.Popen(command, text=True, **pipes) as process:
            lines = process.stderr.readline() + process.stderr.readline()
            write("links.csv", "source,target\nA,B\n")
            self.assertIn("1.000e-03", process.communicate()[0])
        seconds = re.findall(r"^progress: loading 0% after (\d+) s$", lines, re.MULTILINE)
        self.assertEqual(len(set(seconds)), 2, lines)


if __name__ == "__main__":
    main()
