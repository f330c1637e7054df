# SPDX-License-Identifier: GPL-2.0-only
"""States, fragile members and cascades, from files to packets."""

import csv
import io

from harness import MPIRUN, ProgramTestCase, main, needs_ranks, write

# From S to T by A or by B. The control centre K hangs on A and on B.
LINKS = "source,target,delay_ms\nS,A,1\nA,T,1\nS,B,2\nB,T,2\nA,K,1\nB,K,1\n"
FEEDS = "node,supply,failure_probability\nA,a,0\nB,b,0\n"
STATES = "state,probability,supply\nwest,0.2,a\neast,0.3,b\nboth,0.01,a\nboth,,b\n"
NODES = "node,latitude,longitude\nS,0,0\nA,1,1\nB,-1,1\nT,0,2\nK,0,1\n"


class Joint(ProgramTestCase):
    def files(self, links=LINKS, dependencies=FEEDS, **tables):
        tables |= {"topology": links, "dependencies": dependencies}
        flags = [f"--{role}={write(role + '.csv', text)}" for role, text in tables.items()]
        return flags + ["--source=S", "--target=T"]

    def flow(self, program, *flags):
        return self.result(program, *flags)["flows"][0]

    def refusal(self, program, *flags):
        return self.run_program(program, *flags, status=2).stderr

    def assert_confirmed(self, flags, failure):
        for more in (["--trials=10000"], ["--trials=3000", "--sampling=rare"]):
            measured = self.flow("sim", *flags, *more)["measured"]
            width = measured["ci_high"] - measured["ci_low"]
            self.assertLess(width, 0.5 * failure, more)
            self.assertAlmostEqual(measured["failure_probability"], failure, delta=width, msg=more)

    def test_states_exclude_each_other(self):
        flags = self.files(states=STATES) + ["--algorithm=optimal-pair"]
        result = self.result("plan", *flags, "--disconnection", "--importance")
        flow = result["flows"][0]
        self.assertEqual(result["network"]["states"], 3)
        self.assertAlmostEqual(flow["failure_probability"], 0.01, places=14)
        self.assertEqual((flow["method"], flow["optimal"]), ("exact", True))
        self.assertEqual(flow["min_cuts_by_kind"], [[{"kind": "state", "name": "both"}]])
        self.assertAlmostEqual(flow["disconnection"]["high"], 0.01, places=14)
        without = {"kind": "state", "name": "both", "failure_probability_without": 0}
        self.assertEqual(flow["importance"], [without])
        self.assertNotIn("failure_probability_low", flow)
        self.assert_confirmed(flags, 0.01)

    def test_states_without_probabilities_are_a_sample(self):
        rows = "".join(f"hour {i},{'a' if i < 30 else ''}\n" for i in range(1000))
        flags = self.files(states="state,supply\n" + rows) + ["--path=S,A,T"]
        result = self.result("plan", *flags)
        flow = result["flows"][0]
        self.assertEqual(result["network"]["states"], 1)
        self.assertEqual(result["network"]["state_samples"], 1000)
        self.assertAlmostEqual(flow["failure_probability"], 0.03, places=14)
        # Clopper and Pearson's interval for 30 of 1,000.
        self.assertAlmostEqual(flow["failure_probability_low"], 0.0203, delta=0.0005)
        self.assertAlmostEqual(flow["failure_probability_high"], 0.0426, delta=0.0005)
        self.assertIn("a sample of 1000", str(result["notes"]))
        row = next(
            csv.DictReader(io.StringIO(self.run_program("plan", *flags, "--format=csv").stdout))
        )
        self.assertEqual(float(row["failure_probability_high"]), flow["failure_probability_high"])
        simulated = self.flow("sim", *flags, "--trials=10")
        self.assertEqual(simulated["failure_probability_low"], flow["failure_probability_low"])

        spared = self.flow("plan", *flags[:-1], "--path=S,B,T")
        self.assertEqual(spared["failure_probability"], 0)
        self.assertAlmostEqual(spared["failure_probability_high"], 0.0037, delta=0.0001)
        for sla, verdict in (("99.9%", None), ("99%", True)):
            promised = self.flow("plan", *flags[:-1], "--path=S,B,T", f"--sla={sla}")
            self.assertIs(promised["meets_sla"], verdict)
        always = self.run_program("plan", *self.files(states="state,supply\n1,a\n2,b\n"))
        self.assertIn("each has something down", always.stderr)

    def test_what_needs_durations_is_said_or_refused(self):
        flags = self.files(states=STATES) + ["--mttr=2h"]
        result = self.result("plan", *flags, "--holdUpTime=8h")
        self.assertAlmostEqual(result["flows"][0]["failure_probability"], 0.21, places=14)
        self.assertIsNone(result["flows"][0].get("outages_a_year"))
        self.assertIn("taken to outlast every battery", str(result["notes"]))
        for program, flag in (
            ("plan", "--years=5"),
            ("sim", "--years=5"),
            ("sim", "--repairTime=1"),
        ):
            self.assertIn("states have no durations", self.refusal(program, *flags, flag))

    def test_a_state_can_hold_in_a_timeline(self):
        flags = self.files(states=STATES, events="time,action,risk\n2,fail,both\n5,repair,both\n")
        result = self.result("sim", *flags, "--algorithm=pair")
        self.assertAlmostEqual(result["flows"][0]["measured"]["received"], 700, delta=10)
        self.assertIn({"time": 2, "action": "fail", "state": "both"}, result["runs"][0]["events"])

    def test_fragile_members_fail_independently(self):
        risks = "risk,probability,supply,source,target,fragility\n"
        risks += "storm,0.2,a,,,0.5\nstorm,,,B,T,30%\nstorm,,b,,,0\n"
        flags = self.files(risks=risks) + ["--algorithm=optimal-pair"]
        flow = self.flow("plan", *flags, "--mttr=1h")
        self.assertAlmostEqual(flow["failure_probability"], 0.03, places=14)
        self.assertAlmostEqual(flow["outages_a_year"], 0.03 * 8760, places=8)
        self.assertEqual((flow["optimal"], flow["min_cuts"]), (True, [["risk storm"]]))
        self.assert_confirmed(flags, 0.03)
        self.assertIn("fragile members", self.refusal("plan", *flags, "--mttr=1h", "--years=1"))

    def test_a_disc_has_a_fragility_for_each_kind(self):
        supplies = "name,latitude,longitude,failure_probability\na,1,1,0\nb,-1,1,0\n"
        header = "risk,probability,latitude,longitude,radius,fragility,supply_fragility,"
        header += "link_fragility,supply\n"
        for rows, failure in (
            ("storm,0.1,1,1,10,0,0.4,,\n", 0.04),
            ("storm,0.1,1,1,10,,0,0,\n", 0.1),
            ("storm,0.1,1,1,10,0,,0.5,\n", 0.075),
            ("storm,0.1,1,1,10,0,0.8,,\nstorm,,1,1,50,0,0.4,,\n", 0.08),
            ("storm,0.1,1,1,10,0,0.8,,\nstorm,,,,,0.1,,,a\n", 0.01),
        ):
            flags = self.files(risks=header + rows, nodes=NODES, supplies=supplies)
            found = self.flow("plan", *flags, "--path=S,A,T")["failure_probability"]
            self.assertAlmostEqual(found, failure, places=14, msg=rows)

    def test_a_chain_of_dependencies_is_predicted(self):
        feeds = FEEDS + "K,k,0.1\nS,s,0.5\n"
        chain = "supply,node\na,K\nb,A\n"
        flags = self.files(dependencies=feeds, interdependencies=chain) + [
            "--algorithm=optimal-pair"
        ]
        result = self.result("plan", *flags)
        flow = result["flows"][0]
        self.assertAlmostEqual(flow["failure_probability"], 0.1, places=14)
        self.assertEqual((flow["method"], flow["optimal"]), ("exact", True))
        self.assertAlmostEqual(result["cascades"]["probability"], 0.1, delta=0.01)
        for key in ("mean_supplies", "mean_nodes", "mean_rounds"):
            self.assertAlmostEqual(result["cascades"][key], 2, places=9)
        self.assert_confirmed(flags, 0.1)
        self.assertIn("simulate the years", self.refusal("plan", *flags, "--mttr=1h", "--years=1"))

        on_end = self.files(dependencies=feeds, interdependencies="supply,node\na,S\nb,S\n")
        self.assertEqual(self.flow("plan", *on_end)["failure_probability"], 0)
        self.assertEqual(self.flow("sim", *on_end, "--trials=100")["measured"]["hits"], 0)

    def test_a_guess_anywhere_marks_a_flow_under_cascades(self):
        # K has no position, and is no part of the path.
        nodes = NODES.replace("K,0,1\n", "")
        flags = ["--path=S,A,T", "--linkFailurePerKm=1e-5"]
        self.assertEqual(self.flow("plan", *self.files(nodes=nodes), *flags)["guesses"], [])
        table = "supply,node,relation,target\na,A,reaches,K\n"
        flags += self.files(nodes=nodes, interdependencies=table)
        self.assertEqual(self.flow("plan", *flags)["guesses"], ["length"])

    def reaching(self, **tables):
        """Both supplies are run from K, whose two links fail."""
        links = LINKS.replace("delay_ms\n", "delay_ms,failure_probability\n")
        links = links.replace("K,1\n", "K,1,0.2\n").replace("1\n", "1,\n").replace(",2\n", ",2,\n")
        table = "supply,node,relation,target\na,A,reaches,K\nb,B,reaches,K\n"
        return self.files(links, interdependencies=table, **tables)

    def test_a_supply_must_reach_its_control_centre(self):
        flags = self.reaching() + ["--algorithm=optimal-pair"]
        flow = self.flow("plan", *flags, "--disconnection")
        self.assertEqual((flow["method"], flow["optimal"]), ("sampled", False))
        self.assertEqual(flow["min_cuts"], [["link A - K", "link B - K"]])
        for low, high in (
            (flow["failure_probability_low"], flow["failure_probability_high"]),
            (flow["disconnection"]["low"], flow["disconnection"]["high"]),
        ):
            self.assertLess(high - low, 0.004)
            self.assertAlmostEqual((low + high) / 2, 0.04, delta=high - low)
        self.assert_confirmed(flags, 0.04)

    def test_packets_can_judge_whether_it_does(self):
        flags = self.reaching(events="time,action,source,target\n1,fail,A,K\n3,repair,A,K\n")
        flags += ["--routing=supply,ti-lfa", "--algorithm=shortest", "--duration=5"]
        none = {"supplies": 0, "nodes": 0, "rounds": 0}
        by_graph = self.result("sim", *flags)["runs"]
        self.assertEqual([run["cascade"] for run in by_graph], [none, none])
        for more in ([], ["--ip=6"], ["--transport=tcp"]):
            runs = self.result("sim", *flags, "--reachTimeout=400ms", *more)["runs"]
            one = {"supplies": 1, "nodes": 1, "rounds": 1}
            self.assertEqual([run["cascade"] for run in runs], [one, none], more)
            tripped = next(event for event in runs[0]["events"] if event.get("supply") == "a")
            self.assertTrue(1.3 <= tripped["time"] <= 1.41, tripped)
        self.assertIn(
            "needs one timeline",
            self.refusal("sim", *self.reaching(), "--reachTimeout=1", "--trials=5"),
        )
        self.assertIn("must reach a target", self.refusal("sim", *self.files(), "--reachTimeout=1"))

    def test_the_protocol_changes_the_size_of_a_blackout(self):
        lines = self.run_program("blackout").stdout.splitlines()[1:]
        dark = {line.split()[0]: int(line.split()[1]) for line in lines}
        self.assertGreater(dark["shortest"], dark["link-state"])
        self.assertGreater(dark["link-state"], dark["ti-lfa"])

    def test_bad_tables_name_their_line_and_cause(self):
        states = "state,probability,supply\n"
        risks = "risk,probability,supply,fragility\n"
        reaches = "supply,node,relation,target\n"
        for role, text, line, cause in (
            ("states", states + "x,0.6,a\ny,0.3,b\nz,0.2,a\n", 4, "add up to 1.1, which is over 1"),
            ("states", states + "x,0.6,a\nx,,c\n", 3, "supply 'c'"),
            ("states", states + "x,0.6,a\ny,,b\n", 3, "'y' has no probability"),
            ("states", states + "x,0.6,a\nx,0.5,b\n", 3, "two probabilities"),
            ("states", states + "x,0.6,\n", 1, "no state has a member"),
            ("risks", risks + "r,0.1,a,1.5\n", 2, "fragility"),
            ("risks", risks + "r,0.1,,0.5\nr,,a,\n", 2, "names no member"),
            ("risks", risks + "r,0.1,a,0.5\nr,,a,0.6\n", 3, "two fragilities"),
            (
                "interdependencies",
                reaches + "a,A,reaches,K\nb,B,reaches,\n",
                3,
                "reaches no target",
            ),
            ("interdependencies", "supply,node,relation\na,A,reaches\n", 2, "reaches no target"),
            ("interdependencies", reaches + "a,A,reaches,Q\n", 2, "node 'Q'"),
        ):
            with self.subTest(text):
                error = self.refusal("plan", *self.files(**{role: text}))
                self.assertIn(f"{role}.csv:{line}: ", error)
                self.assertIn(cause, error)

    def test_what_may_be_meant_otherwise_is_warned_of(self):
        for role, text, warning in (
            ("interdependencies", "supply,node,type,control centre\na,A,reaches,K\n", "'type'"),
            (
                "risks",
                "risk,probability,supply,conditional probability\nr,0.1,a,0.5\n",
                "'conditional",
            ),
            ("risks", "risk,probability,node,supply fragility\nr,0.1,A,0.5\n", "has no effect"),
            ("states", "state,supply,in_service\n1,,\n2,a,True\n", "'in_service'"),
        ):
            with self.subTest(text):
                self.assertIn(warning, self.run_program("plan", *self.files(**{role: text})).stderr)
        flags = self.files(states=STATES, events="time,action,risk\n2,fail,west\n3,fail,east\n")
        self.assertIn("two states hold at once", str(self.result("sim", *flags)["notes"]))
        unit = self.run_program("sim", *self.reaching(), "--reachTimeout=300").stderr
        self.assertIn("a bare number is in seconds", unit)

    @needs_ranks
    def test_ranks_and_threads_give_the_same_figures(self):
        rows = "".join(f"{i},{'ab'[i % 2] if i < 9 else ''}\n" for i in range(99))
        flags = self.reaching(states="state,supply\n" + rows)[:-2]
        flags += ["--flows=all", "--disconnection", "--cascadeSamples=500", "--format=csv"]
        alone = self.run_program("plan", *flags, "--threads=1").stdout
        self.assertEqual(self.run_program("plan", *flags, "--threads=3").stdout, alone)
        self.assertEqual(
            self.run_program("plan", *flags, launcher=[*MPIRUN, "-n", "2"]).stdout, alone
        )


if __name__ == "__main__":
    main()
