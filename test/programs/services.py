# SPDX-License-Identifier: GPL-2.0-only
"""More paths, given routes, constraints, several targets and maintenance, from files to packets."""

import csv
import io
import math
from pathlib import Path

from harness import MPIRUN, ProgramTestCase, main, needs_ranks, write

# From S to T by A, B or C, and from B on to U. Each of those has one supply of its own.
LINKS = "source,target,delay_ms\nS,A,1\nA,T,1\nS,B,2\nB,T,2\nS,C,3\nC,T,3\nB,U,1\n"
DOWN = {"A": 0.1, "B": 0.2, "C": 0.3, "T": 0.05, "U": 0.4, "S": 0.15}
A, B, C, T, U, S = DOWN.values()
BACKBONE = ["--source=Chicago", "--target=Houston", "--linkFailurePerKm=8e-6"]
BEST = "--algorithm=optimal-pair"


class Services(ProgramTestCase):
    def files(self, flows, down=None, links=LINKS):
        rows = "".join(f"{node},of {node},{p}\n" for node, p in DOWN.items())
        flags = [
            "--topology=" + write("links.csv", links),
            "--dependencies=" + write("feeds.csv", "node,supply,failure_probability\n" + rows),
            "--flows=" + write("flows.csv", flows),
        ]
        return flags + (["--down=" + write("down.csv", down)] if down else [])

    def assert_figures(self, flows, *expected):
        self.assertEqual(len(flows), len(expected))
        for flow, failure in zip(flows, expected):
            self.assertAlmostEqual(flow["failure_probability"], failure, places=12, msg=flow)

    def assert_measured(self, flows, *expected):
        """Packets give these figures, within twice the width of their intervals."""
        self.assertEqual(len(flows), len(expected))
        for flow, failure in zip(flows, expected):
            measured = flow["measured"]
            width = measured["ci_high"] - measured["ci_low"]
            self.assertLess(width, failure * 0.7, flow)
            self.assertAlmostEqual(measured["failure_probability"], failure, delta=width, msg=flow)
            self.assertEqual(flow["doubts"], [], flow)

    def refusal(self, program, *flags):
        return self.run_program(program, *flags, status=2).stderr

    def test_packets_confirm_three_paths_however_they_are_protected(self):
        flags = self.files("source,target\nS,T\n") + [BEST, "--paths=3"]
        for more in (
            ["--trials=20000"],
            ["--trials=20000", "--protection=duplicate"],
            ["--trials=1500", "--sampling=rare", "--protection=duplicate", "--ip=6"],
            ["--trials=1000", "--sampling=rare", "--detection=probes"],
            ["--trials=1000", "--sampling=rare", "--transport=tcp"],
        ):
            with self.subTest(more):
                flows = self.result("sim", *flags, *more)["flows"]
                self.assertEqual([path[1] for path in flows[0]["paths"]], ["A", "B", "C"])
                self.assert_figures(flows, A * B * C)
                self.assert_measured(flows, A * B * C)

    def test_the_demos_flow_comes_near_its_limit_and_packets_agree(self):
        rare = ["--trials=2000", "--sampling=rare", "--advise=1", "--feedRange=300"]
        result = self.result("sim", *BACKBONE, BEST, "--paths=4", *rare)
        flow = result["flows"][0]
        self.assertEqual((len(flow["paths"]), flow["further_paths_proved"]), (4, True))
        self.assertTrue(1 < flow["times_limit"] < 1.5)
        self.assertEqual(
            (flow["optimal"], flow["lower_bound"]), (False, flow["disconnection"]["low"])
        )
        self.assert_measured([flow], flow["failure_probability"])
        self.assertAlmostEqual(result["advice"][0]["before"] / flow["failure_probability"], 1)

    def test_an_sla_gets_the_fewest_paths_in_a_plan_and_in_packets(self):
        table = "source,target,sla\nS,T,0.85\nS,T,0.97\nS,T,0.99\nS,T,0.999\nS,T,\n"
        flags = self.files(table) + [BEST, "--paths=sla"]
        expected = (A, A * B, A * B * C, A * B, A * B)
        flows = self.result("plan", *flags)["flows"]
        self.assert_figures(flows, *expected)
        self.assertEqual([f.get("sla_impossible") for f in flows], [False] * 3 + [True, None])
        self.assertIn("No routing can keep its sla", flows[3]["notes"][0])
        for transport in ("udp", "tcp"):
            rare = ["--trials=3000", "--sampling=rare", f"--transport={transport}"]
            self.assert_measured(self.result("sim", *flags, *rare)["flows"], *expected)

    def test_any_of_two_targets_will_do_and_each_can_fail(self):
        flags = self.files("source,targets\nS,T;U\nS,U\n") + [BEST]
        by_u = 1 - (1 - B) * (1 - U)
        pair = (1 - (1 - A) * (1 - T)) * by_u
        # With B up, both targets must be down. Without it, T must be, or both A and C.
        limit = (1 - B) * T * U + B * (T + (1 - T) * A * C)
        plan = self.result("plan", *flags, "--disconnection")["flows"]
        self.assert_figures(plan, pair, by_u)
        self.assertEqual(plan[0]["paths"], [["S", "A", "T"], ["S", "B", "U"]])
        self.assertEqual((plan[0]["target"], plan[0]["targets"]), ("T", ["T", "U"]))
        self.assertAlmostEqual(plan[0]["disconnection"]["low"], limit, places=12)
        for more in ([], ["--protection=duplicate"], ["--ip=6"], ["--sampling=rare"]):
            with self.subTest(more):
                flows = self.result("sim", *flags, "--trials=4000", *more)["flows"]
                self.assert_measured(flows, pair, by_u)
        for more in (
            ["--protection=reroute"],
            ["--routing=link-state"],
            ["--routing=ti-lfa", "--ip=6"],
            ["--routing=rip", "--sameNews"],
        ):
            with self.subTest(more):
                rare = ["--trials=300", "--sampling=rare"]
                self.assert_measured(self.result("sim", *flags, *rare, *more)["flows"], limit, by_u)

    def test_a_timeline_moves_to_the_other_target(self):
        flags = self.files("name,source,targets\nweb,S,T;U\n") + [BEST, "--duration=3s"]
        events = "--events=" + write("events.csv", "time,action,node\n1,fail,T\n")
        more = ["--routing=supply,ti-lfa", "--series=series.csv"]
        for flow in self.result("sim", *flags, events, *more)["flows"]:
            measured = flow["measured"]
            self.assertEqual(measured["sent_while_connected"], measured["sent"])
            self.assertTrue(0 < measured["longest_outage"] < 0.5, flow)
        self.assertIn(",web\n", Path("series.csv").read_text())
        struck = self.result("sim", *flags, "--worstCase")["flows"][0]["measured"]
        self.assertAlmostEqual(struck["longest_outage"], 1, delta=0.1)

    def test_years_count_three_paths_and_the_targets(self):
        flags = self.files("source,target,targets\nS,T,\nS,,T;U\n")
        flags += [BEST, "--paths=3", "--mttr=500h"]
        for program, years in (("plan", 3000), ("sim", 40)):
            for flow in self.result(program, *flags, f"--years={years}")["flows"]:
                lived = flow.get("years") or flow["measured"]["years"]
                width = lived["ci_high"] - lived["ci_low"]
                self.assertAlmostEqual(lived["minutes_a_year"], flow["minutes_a_year"], delta=width)
                self.assertLess(width, flow["minutes_a_year"] * (0.2 if years > 40 else 4))

    def test_flows_with_the_same_ends_keep_their_own_constraints_and_paths(self):
        table = "source,target,avoid,via,path,backup\nS,T,,,,\nS,T,A,,,\nS,T,,C,,\n"
        flags = self.files(table + "S,T,,,S > C > T,S > A > T\nT,S,,B,,\n") + [BEST]
        expected = (A * B, B * C, C, A * C, B)
        self.assert_figures(self.result("plan", *flags)["flows"], *expected)
        for transport in ("udp", "tcp"):
            rare = ["--trials=3000", "--sampling=rare", f"--transport={transport}"]
            flows = self.result("sim", *flags, *rare)["flows"]
            self.assert_figures(flows, *expected)
            self.assert_measured(flows, *expected)
        # Rerouting keeps the constraints, and leaves given paths only when all are broken.
        flows = self.result("sim", *flags, "--protection=reroute", "--trials=20000")["flows"]
        self.assert_measured(flows, A * B * C, B * C, C, A * B * C, B)

    def test_the_audit_has_the_worst_gap_first(self):
        table = "name,path,backup\nbest,S > A > T,S > B > T\none,S > B > T,\n"
        table += "poor,S > B > T,S > C > T\nall,S > C > T,S > B > T | S > A > T\n"
        result = self.result("plan", *self.files(table), "--algorithm=pair,shortest")
        self.assertEqual({flow["algorithm"] for flow in result["flows"]}, {"path"})
        self.assert_figures(result["flows"], A * B, B, B * C, A * B * C)
        self.assertEqual(
            [entry["name"] for entry in result["audit"]], ["poor", "one", "best", "all"]
        )
        for entry, gap in zip(result["audit"], (C / A, B / A, 1, 1)):
            self.assertAlmostEqual(entry["gap"], gap)
        self.assertEqual(result["audit"][0]["best_paths"], result["flows"][0]["paths"])
        for output in ("--format=table", "--format=brief"):
            text = self.run_program("plan", *self.files(table), output, "--report=r.html").stdout
            self.assertRegex(
                text, r"worst gap first.*\n.*\n +poor +S +T +2 +6.000e-02 +2.000e-02 +3"
            )
        self.assertIn("poor (S to T)", Path("r.html").read_text())

    def test_the_audit_of_many_flows_finds_its_worst_in_any_part(self):
        table = "name,path\n" + ",S > A > T\n" * 4200 + "late,S > C > T\n,S > B > U\n"
        flags = self.files(table)
        text = self.run_program("plan", *flags).stdout
        self.assertRegex(text, r"worst gap first: 10 of 4202\n.*\n +late +S +T")
        rows = list(
            csv.DictReader(io.StringIO(self.run_program("plan", *flags, "--format=csv").stdout))
        )
        self.assertEqual((rows[4200]["name"], round(float(rows[4200]["gap"]), 9)), ("late", 3))

    def test_our_own_csv_reads_back(self):
        links = (
            'source,target,failure_probability\n=S,"a > b",0.1\n=S,"a > b",0.2\n"a > b",T,0.01\n'
        )
        links += '=S,c|d,0.3\nc|d,T,0.3\n=S,e;f,0.4\ne;f,T,0.4\ne;f,"U, 2",0.1\n'
        table = 'name,source,target,targets,avoid,via,sla\n"=x, y",=S,T,,,,0.9\n'
        table += ',=S,,"T;U, 2",,,\n,=S,T,,e;f;c|d,,\n,T,=S,,,e;f,\n'
        topology = "--topology=" + write("links.csv", links)
        flags = [topology, "--flows=" + write("flows.csv", table), BEST, "--paths=4"]
        first = self.result("plan", *flags)["flows"]
        self.assertEqual([len(flow["paths"]) for flow in first], [4, 4, 2, 2])
        for program, more in (("plan", []), ("sim", ["--trials=10"])):
            self.run_program(program, *flags, *more, "--format=csv", "--output=out.csv")
            again = self.result("plan", topology, "--flows=out.csv")
            self.assertEqual(again["warnings"], [])
            keys = "name source targets avoid via sla paths links failure_probability".split()
            for before, after in zip(first, again["flows"], strict=True):
                self.assertEqual([before.get(k) for k in keys], [after.get(k) for k in keys])
                self.assertEqual((after["given"], after["audit"]["gap"]), (True, 1))

    def test_a_flow_that_cannot_be_served_is_named_and_costs_no_other(self):
        table = "name,source,target,path,avoid,via\nfine,S,T,,,\njump,S,T,S > T,,\n"
        table += "short,S,T,S > A,,\nloop,S,T,S > A > S > B > T,,\nwalled,S,U,,B,\nspur,S,T,,,U\n"
        causes = {
            "jump": "no link from 'S' to 'T'",
            "short": "from the flow's source to its target",
            "loop": "visits 'S' twice",
            "walled": "passes a node that it must avoid",
            "spur": "visiting some node twice",
        }
        for program, more in (("plan", []), ("sim", ["--trials=2000"])):
            result = self.result(program, *self.files(table), BEST, *more)
            self.assert_figures(result["flows"], A * B, 1, 1, 1, 1, 1)
            self.assertEqual(len(result["warnings"]), len(causes))
            for warning, (name, cause) in zip(result["warnings"], causes.items()):
                self.assertIn(f"flow '{name}' from 'S'", warning)
                self.assertIn(cause, warning)
        for flow in result["flows"][1:]:
            self.assertEqual(flow["measured"]["failure_probability"], 1)
        self.assertIn("because it has no route. What was given", " ".join(result["notes"]))

    def test_unsound_tables_name_their_line(self):
        for table, cause in (
            ("source,target,path\nS,T,\nS,T,S > Q > T\n", "flows.csv:3: path: unknown node 'Q'"),
            ("source,target,path\nS,T,S > > T\n", "flows.csv:2: path 'S > > T' has a '>'"),
            ('source,target,avoid\nS,T,"A, B"\n', "unknown node 'A, B'; that names several"),
            ("source,target\nS,T;U\n", "unknown node 'T;U'; that names several"),
            ("source,target,via\nS,T,A;B\n", "flows.csv:2: via 'A;B' has several"),
            ("source,target,targets\nS,A,T;U\n", "flows.csv:2: the target 'A' is none"),
            ("source,targets\nS,T;S\n", "flows.csv:2: the source is one of"),
            ("source,target,targets\nS,,\n", "flows.csv:2: the target is empty"),
        ):
            self.assertIn(cause, self.refusal("plan", *self.files(table)))
        for down, cause in (
            ("node\nQ\n", "down.csv:2: unknown node 'Q'"),
            ("source,target\nS,T\n", "down.csv:2: no link joins"),
            ("link\nS - A\n", "source and target name a link by its ends"),
            ("what\nA\n", "down.csv:1: the table needs a header"),
            ("node\n", "lists nothing"),
        ):
            self.assertIn(cause, self.refusal("plan", *self.files("source,target\nS,T\n", down)))

    def test_what_cannot_be_combined_is_refused(self):
        for program, row, flags, cause in (
            ("plan", "T,,,", ["--paths=3"], "--paths is for optimal-pair"),
            ("plan", "T,,,", [BEST, "--paths=7"], "--paths"),
            ("plan", "T,,,", [BEST, "--paths=sla"], "no flow has one"),
            ("plan", "T,,,", [BEST, "--paths=3", "--capacity=primary"], "conflicts with --paths"),
            ("plan", "T,,A,", ["--capacity=primary"], "nodes to avoid or to pass"),
            ("plan", "T,,,S > A > T", ["--capacity=primary"], "a given path"),
            ("plan", "T,,A,", ["--algorithm=max-capacity"], "cannot route through a via node"),
            ("plan", ",T;U,,", ["--bothWays"], "cannot reverse the flow from 'S' to 'T' or 'U'"),
            ("sim", ",T;U,,", ["--transport=tcp"], "TCP connection cannot move"),
            ("sim", ",T;U,,", ["--routing=global"], "nearest of several nodes"),
        ):
            files = self.files(f"source,target,targets,via,path\nS,{row}\n")
            self.assertIn(cause, self.refusal(program, *files, *flags))

    def test_maintenance_leaves_the_routes_and_says_who_suffers(self):
        table = (
            "name,source,target,path\npair,S,T,\none,S,T,S > A > T\nsafe,S,T,S > B > T\nend,S,A,\n"
        )
        for down in ("node\nA\n", "supply\nof A\n", "source,target\nS,A\nT,A\n"):
            flags = self.files(table, down) + [BEST, "--mttr=4h", "--holdUpTime=1s"]
            planned = self.result("plan", *flags[:3], *flags[4:])["flows"]
            result = self.result("plan", *flags)
            for before, during in zip(planned, result["flows"], strict=True):
                self.assertEqual(during["paths"], before["paths"])
                self.assertEqual(
                    during["maintenance"]["failure_probability_before"],
                    before["failure_probability"],
                )
            effects = [(e["name"], e["effect"], e["paths_left"]) for e in result["maintenance"]]
            lost = [("end", "loses_service", 0), ("one", "loses_service", 0)]
            self.assertEqual(effects, lost + [("pair", "loses_protection", 1)])
            self.assertEqual(result["flows"][2]["maintenance"]["effect"], "none")
        flags = self.files(table, "node\nA\n") + [BEST]
        flows = self.result("sim", *flags, "--trials=3000")["flows"]
        self.assert_figures(flows, B, 1, B, 1)
        self.assert_measured(flows, B, 1, B, 1)
        both = ["--routing=link-state,supply", "--disconnection"]
        brief = self.run_program("plan", *flags, *both, "--format=brief").stdout
        self.assertIn("cuts off 2 of 4 flows, leaves 1 without protection", " ".join(brief.split()))

    def test_maintenance_is_judged_by_the_limit_where_any_path_will_do(self):
        flags = self.files("source,target,avoid\nS,T,\nS,U,\nS,A,\nS,T,C\n", "node\nB\n") + [BEST]
        flags += ["--protection=reroute", "--routing=supply,link-state", "--trials=4000"]
        result = self.result("sim", *flags, "--disconnection")
        own, baseline = result["flows"][0::2], result["flows"][1::2]
        expected = [("weakened", A * B * C, A * C), ("loses_service", B, 1), ("none", 0, 0)]
        for flows in (own[:3], baseline[:3]):
            for flow, (effect, before, during) in zip(flows, expected):
                out = flow["maintenance"]
                self.assertEqual((out["effect"], out["exact"]), (effect, True))
                self.assertAlmostEqual(out["failure_probability_before"], before, places=12)
                self.assertAlmostEqual(out["failure_probability"], during, places=12)
            self.assert_measured(flows[:2], A * C, 1)
        # Neither its first route nor the limit says what becomes of a flow that avoids a node.
        self.assertEqual((own[3].get("maintenance"), own[3]["predicted_by"]), (None, None))
        self.assertIn("constraints is not predicted", " ".join(result["notes"]))
        brief = self.run_program("sim", *flags, "--disconnection", "--format=brief").stdout
        self.assertRegex(" ".join(brief.split()), "cuts off 1 of (3 flows.*leaves out 1|4 flows)")
        result = self.result("sim", *flags)
        self.assertEqual([flow.get("maintenance") for flow in result["flows"]], [None] * 8)
        self.assertIn("only with the option 'disconnection'", " ".join(result["notes"]))

    def test_a_sweep_blames_no_cause_for_what_the_maintenance_broke(self):
        flags = self.files("source,target,path\nS,T,S > A > T\nS,T,S > B > T\n", "node\nA\n")
        swept = self.result("sim", *flags, "--sweep=supplies", "--duration=2s")["runs"][0]["sweep"]
        hit = {entry["name"] for entry in swept["causes"] if entry["hit"]}
        self.assertEqual(hit, {"B"})

    def test_a_promise_that_only_a_constraint_breaks_says_so(self):
        flags = self.files("source,target,avoid,sla\nS,T,C,0.99\n") + [BEST, "--paths=sla"]
        flow = self.result("plan", *flags)["flows"][0]
        self.assertTrue(flow["sla_impossible"])
        self.assertIn("No routing within its constraints", flow["notes"][0])

    def test_columns_that_would_be_expected_to_count_get_a_warning(self):
        flags = self.files("source,target,route\nS,T,S > C > T\n", "node,status\nA,up\n")
        warnings = " ".join(self.result("plan", *flags)["warnings"])
        self.assertIn("belongs in the column 'path'", warnings)
        self.assertIn("'status'", warnings)

    def test_maintenance_is_under_way_in_a_timeline_and_in_the_loads(self):
        flags = self.files("source,target,bandwidth\nS,T,1Mbps\n", "node\nA\nB\n")
        flags += [BEST, "--paths=3", "--routing=supply,link-state"]
        result = self.result("sim", *flags, "--duration=1s")
        for flow in result["flows"]:
            self.assertEqual(flow["measured"]["received"], flow["measured"]["sent"])
        for loads in result["loads"] + self.result("plan", *flags)["loads"]:
            used = {(link["source"], link["target"]) for link in loads["links"] if link["planned"]}
            self.assertEqual(used, {("S", "C"), ("C", "T")})
        for link in result["loads"][0]["links"]:
            self.assertTrue(math.isclose(link["measured"], link["planned"], rel_tol=0.05), link)

    def test_advice_heeds_each_flows_own_route_and_targets(self):
        flags = self.files("source,target,targets,path\nS,T,,S > C > T\nS,,U,\n")
        feed = self.result("plan", *flags, "--algorithm=optimal", "--advise=1")["advice"][0]
        self.assertEqual((feed["node"], feed["supply"]), ("U", "of B"))
        self.assertAlmostEqual(feed["before"], (C + 1 - (1 - B) * (1 - U)) / 2)
        self.assertAlmostEqual(feed["after"], (C + B) / 2)

    @needs_ranks
    def test_ranks_give_the_same_audit(self):
        table = "source,target,targets,path\nS,T,,S > C > T\nS,,T;U,\nS,T,,S > B > T\n"
        flags = self.files(table, "node\nB\n") + [BEST, "--paths=3", "--format=json"]
        shared = self.run_program("plan", *flags, launcher=[*MPIRUN, "-np", "2"]).stdout
        self.assertEqual(shared, self.run_program("plan", *flags).stdout)


if __name__ == "__main__":
    main()
