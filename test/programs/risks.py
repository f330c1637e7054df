# SPDX-License-Identifier: GPL-2.0-only
"""Links, nodes, risks and delays, from files and flags to results."""

import csv
import io
import json
import math

from harness import ProgramTestCase, main, write

#   A --- B --- D     Two links join A and B. The loop is not counted.
#   '---- C ----'
LINKS = """id,source,target,length,delay,failure_probability
loop,A,A,1,,
ab1,A,B,100,,0.1
ab2,B,A,300,,0.01
bd,B,D,200,4ms,2%
ac,A,C,400,,
cd,C,D,400,,
"""
FLOW = ["--source=A", "--target=D"]

# B is at 60 N, and the link from A to C passes 6 degrees north of it, along a great circle.
PLACES = {"A": (-45, 58), "B": (0, 60), "C": (45, 58)}


class Risks(ProgramTestCase):
    def plan(self, *flags, links=LINKS):
        return self.result("plan", f"--topology={write('links.csv', links)}", *FLOW, *flags)

    def probability(self, *flags):
        return self.plan(*flags)["flows"][0]["failure_probability"]

    def refusal(self, *flags, links=LINKS, program="plan"):
        topology = f"--topology={write('links.csv', links)}"
        return self.run_program(program, topology, *FLOW, *flags, status=2).stderr

    def test_a_route_names_its_links_and_delays(self):
        plan = self.plan("--algorithm=optimal-pair", "--linkFailureProbability=0.2")
        row = plan["flows"][0]
        self.assertEqual(plan["network"]["supplies"], 0)
        self.assertEqual(row["links"], [[3, 4], [1, 2]])
        self.assertEqual([round(delay, 12) for delay in row["delays"]], [0.004, 0.0055])
        self.assertAlmostEqual(row["failure_probability"], (1 - 0.99 * 0.98) * (1 - 0.8**2), 14)
        self.assertIn(["link ab2", "link ac"], row["min_cuts"])
        self.assertIn({"kind": "link", "name": "cd"}, row["min_cuts_by_kind"][-1])

    def test_flags_serve_those_that_state_none(self):
        self.assertAlmostEqual(
            self.probability("--path=A,C,D", "--linkFailurePerKm=1e-4"), 1 - 0.9999**800, 12
        )
        self.assertAlmostEqual(
            self.probability(
                "--path=A,B,D", "--linkFailurePerKm=1e-4", "--nodeFailureProbability=0.5"
            ),
            1 - 0.99 * 0.98 * 0.5,
            14,
        )

    def test_attribute_overrides_stand_for_the_flags(self):
        flags = [
            "--ns3::FallibleLink::FailureProbability=0.5",
            "--ns3::SupplyDependency::FailureProbability=0.5",
        ]
        self.assertEqual(self.probability("--path=A,C,D", *flags), 1 - 0.5**3)

    def test_every_graph_format_states_them(self):
        keys = "".join(
            f'<key id="{k}" attr.name="{n}"/>'
            for k, n in [("p", "failure_probability"), ("d", "delay")]
        )
        for text in [
            f'<graphml>{keys}<graph><node id="A"/><node id="D"><data key="p">0.5</data></node>'
            '<edge id="x" source="A" target="D"><data key="p">0.1</data>'
            '<data key="d">2 ms</data></edge>'
            "</graph></graphml>",
            'graph [ node [ id "A" ] node [ id "D" failure_probability 0.5 ]'
            ' edge [ source "A" target "D" id "x" failure_probability 0.1 delay "2ms" ] ]',
            '{"nodes": [{"id": "A"}, {"id": "D", "failure_probability": 0.5}], "edges": [{"source":'
            ' "A", "target": "D", "id": "x", "failure_probability": 0.1, "delay": "2000us"}]}',
        ]:
            row = self.plan("--endpoints=fail", links=text)["flows"][0]
            self.assertAlmostEqual(row["failure_probability"], 0.55, 14)
            self.assertAlmostEqual(row["delays"][0], 0.002, 14)
            self.assertEqual(row["min_cuts"], [["link x"], ["node D"]])

    def test_each_kind_of_member(self):
        supplies = [
            "--dependencies=" + write("deps.csv", "node,supply\nC,dam\n"),
            "--failureProbability=0",
        ]
        for header, rows, struck in [
            ("supply", ["dam"], True),
            ("node", ["C"], True),
            ("node", ["A", "D", "B"], False),
            ("link", ["ab1", "cd"], True),
            ("source,target", ["D,C"], True),
            ("source,target", ["A,B"], False),
        ]:
            with self.subTest(rows):
                table = f"risk,probability,{header}\nr,0.25,{rows[0]}\n"
                risks = write("risks.csv", table + "".join(f"r,,{row}\n" for row in rows[1:]))
                found = self.probability("--path=A,C,D", f"--risks={risks}", *supplies)
                self.assertEqual(found, 0.25 if struck else 0)

    def test_two_ends_mean_every_link_between_them(self):
        risks = write("risks.csv", "risk,probability,source,target\nduct,0.25,A,B\n")
        flags = [
            f"--topology={write('links.csv', LINKS)}",
            f"--risks={risks}",
            "--path=A,B",
            "--backup=A,B",
        ]
        row = self.result("plan", *flags)["flows"][0]
        self.assertAlmostEqual(row["failure_probability"], 0.25 + 0.75 * 0.1 * 0.01, 14)
        self.assertEqual(row["min_cuts"], [["risk duct"]])

    def test_a_disc_touches_a_link_along_its_great_circle(self):
        nodes = [{"id": name, "pos": place} for name, place in PLACES.items()]
        edges = [{"source": a, "target": b} for a, b in ["AC", "AB", "BC"]]
        topology = write("t.json", json.dumps({"nodes": nodes, "edges": edges}))
        top = math.degrees(math.atan(math.tan(math.radians(58)) / math.cos(math.radians(45))))
        for latitude, radius, path, struck in [
            (top + 1, 112, "A,C", True),
            (top + 1, 110, "A,C", False),
            (58, 100, "A,C", False),
            (60, 1, "A,B,C", True),
        ]:
            risks = write(
                "r.csv",
                f"risk,probability,latitude,longitude,radius\nr,0.5,{latitude},0,{radius}\n",
            )
            done = self.run_program(
                "plan",
                f"--topology={topology}",
                f"--risks={risks}",
                f"--path={path}",
                "--format=json",
            )
            self.assertEqual(
                json.loads(done.stdout)["flows"][0]["failure_probability"], 0.5 * struck
            )
            self.assertEqual("r.csv:2: the disc touches no" in done.stderr, not struck)

    def test_supplies_are_invented_only_if_nothing_else_can_fail(self):
        plain = "source,target\nA,D\n"
        for flags, supplies in [
            (["--nodeFailureProbability=0.1"], 0),
            (["--linkFailureProbability=0.1", "--randomDependencies=1"], 36),
        ]:
            self.assertEqual(self.plan(*flags, links=plain)["network"]["supplies"], supplies)
        self.assertIn(
            "no node has coordinates", self.refusal("--linkFailureProbability=0", links=plain)
        )

    def test_delay_limits(self):
        flags = ["--algorithm=optimal,optimal-pair,reliable", "--linkFailureProbability=0.2"]
        path, pair, other = self.plan(*flags, "--maxDelay=4.5ms")["flows"]
        self.assertEqual(path["links"], [[0, 2]])
        self.assertEqual(pair["links"], [[3, 4], [0, 2]])
        self.assertIn("exceeds the delay limit", other["notes"][0])
        path, pair, _ = self.plan(*flags, "--maxStretch=1.1")["flows"]
        self.assertEqual((pair["links"], pair["disjoint"]), ([[3, 4], [3, 4]], False))
        path, pair, _ = self.plan(*flags, "--maxDelay=3ms")["flows"]
        self.assertEqual((path["status"], pair["status"]), ("no_route", "no_route"))

    def test_one_link_taken_twice_is_no_disjoint_pair_if_it_can_fail(self):
        row = self.plan(
            "--algorithm=pair", "--linkFailureProbability=0.1", links="source,target\nA,D\n"
        )["flows"][0]
        self.assertEqual((row["disjoint"], row["failure_probability"]), (False, 0.1))

    def test_table_csv_and_map_show_delays_and_causes(self):
        links = write("links.csv", LINKS.replace("300,", "3000,"))
        flags = [
            f"--topology={links}",
            *FLOW,
            "--linkFailureProbability=0.2",
            "--algorithm=optimal,max-capacity",
        ]
        table = self.run_program("plan", *flags, "--report=report.html").stdout
        self.assertRegex(
            table, r"optimal .* 19.00\s+note: primary over twice the least delay \(4.00 ms\)"
        )
        self.assertRegex(table, r"over +link ab2")
        self.assertIn("max-capacity: Its algorithm ignores the failures of links", table)
        with open("report.html", encoding="utf-8") as report:
            self.assertIn("<title>link ab2</title>", report.read())
        row = next(
            csv.DictReader(io.StringIO(self.run_program("plan", *flags, "--format=csv").stdout))
        )
        self.assertEqual((row["path_links"], row["min_cuts"]), ("1 2", "link ab2 | link bd"))
        self.assertAlmostEqual(float(row["path_delay"]), 0.019, 14)

    def test_events_name_a_risk_or_any_member(self):
        risks = write("risks.csv", "risk,probability,link\nduct,0.1,ac\n")
        for header, cells, key, name in [
            ("risk", "duct", "risk", "duct"),
            ("link", "cd", "link", "cd"),
            ("node", "C", "node", "C"),
            ("source,target", "C,A", "link", "ac"),
        ]:
            events = write(
                "events.csv", f"time,action,{header}\n1,fail,{cells}\n2,repair,{cells}\n"
            )
            flags = [
                f"--topology={write('links.csv', LINKS)}",
                f"--risks={risks}",
                f"--events={events}",
            ]
            run = self.result("sim", *flags, "--path=A,C,D", "--duration=3")["runs"][0]
            self.assertEqual(run["events"][0], {"time": 1, "action": "fail", key: name})
            self.assertEqual(run["loss_by_cause"], [{"kind": key, "name": name, "loss": 100}])

    def test_bad_input_names_its_line_and_cause(self):
        for table, message in [
            ("link\nr,0.1,ab3", "risks.csv:2: unknown link 'ab3'; did you mean"),
            ("node\nr,0.1,A\nr,,E", "risks.csv:3: unknown node 'E'"),
            ("supply\nr,0.1,dam", "risks.csv:2: unknown supply 'dam'; the scenario has no supply"),
            (
                "link\nr,0.1,ac\nr,0.2,cd",
                "risks.csv:3: risk 'r' has two probabilities: 0.2 here, and 0.1 on line 2",
            ),
            ("link\nr,,ac", "risks.csv:2: risk 'r' has no probability"),
            ("link\nr,2,ac", "risks.csv:2: probability '2' is not between 0 and 1"),
            ("cable\nr,0.1,ac", "risks.csv:2: risk 'r' has no member"),
            ("source,target\nr,0.1,A,D", "risks.csv:2: no link joins 'A' and 'D'"),
            ("source,target\nr,0.1,A,", "risks.csv:2: a link needs both"),
            ("link,source,target\nr,0.1,cd,A,B", "risks.csv:2: link 'cd' does not join"),
            (
                "latitude,longitude\nr,0.1,1,2",
                "risks.csv:2: a disc needs a latitude, a longitude and a radius",
            ),
            ("latitude,longitude,radius\nr,0.1,1,2,3", "risks.csv:2: a disc needs positions"),
        ]:
            self.assertIn(
                message,
                self.refusal("--risks=" + write("risks.csv", f"risk,probability,{table}\n")),
            )
        risks = write("risks.csv", "risk,probability,link\nr,0.1,ab1\n")
        self.assertIn(
            "risks.csv:2: 2 links have the id 'ab1'",
            self.refusal(f"--risks={risks}", links=LINKS.replace("ab2", "ab1")),
        )
        self.assertRegex(
            self.refusal("--linkFailurePerKm=1e-5", links=LINKS.replace("C,D,400", "C,D,")),
            "links.csv:7: the link from 'C' to 'D' has no length.*--linkFailurePerKm",
        )
        self.assertIn(
            "links.csv:3: failure_probability '1.1'",
            self.refusal(links=LINKS.replace("0.1", "1.1")),
        )
        for flags in [
            ["--maxStretch=0.9"],
            ["--nodeFailureProbability=2"],
            ["--linkFailureProbability=0.1", "--linkFailurePerKm=0.1"],
        ]:
            for program in ["plan", "sim"]:
                self.assertIn(flags[0].split("=")[0], self.refusal(*flags, program=program))


if __name__ == "__main__":
    main()
