# SPDX-License-Identifier: GPL-2.0-only
"""What the input does not say is marked on each row that rests on it."""

import csv
import io
import json
import math

from harness import ProgramTestCase, main, write

PER_KM = "--linkFailurePerKm=1e-5"
DEGREE = 2 * math.pi * 6371.0088 / 360  # In kilometres.


def graph(nodes, links):
    """Writes node-link JSON. A node is a position or its properties, and a link two letters."""
    properties = {k: v if isinstance(v, dict) else {"pos": v} for k, v in nodes.items()}
    document = {
        "nodes": [{"id": name} | rest for name, rest in properties.items()],
        "edges": [{"source": k[0], "target": k[1]} | (k[2] if k[2:] else {}) for k in links],
    }
    return "--topology=" + write("graph.json", json.dumps(document))


class Guesses(ProgramTestCase):
    def rows(self, program, *flags):
        """By source and target, of all flows."""
        flows = self.result(program, "--flows=all", *flags)["flows"]
        return {row["source"] + row["target"]: row for row in flows}

    def spur(self):
        """A, B and C lie on the equator. X hangs on C, and has no position."""
        return graph({"A": [0, 0], "B": [1, 0], "C": [4, 0], "X": {}}, ["AB", "BC", "CX"])

    def test_no_length_comes_from_an_invented_position(self):
        flags = [self.spur(), PER_KM, "--algorithm=optimal"]
        rows = self.rows("plan", *flags)
        mean = 2 * DEGREE
        self.assertAlmostEqual(rows["CX"]["failure_probability"], 1 - (1 - 1e-5) ** mean)
        self.assertAlmostEqual(rows["CX"]["delays"][0], mean * 5e-6)
        for ends, row in rows.items():
            self.assertEqual(row["guesses"], ["length"] if "X" in ends else [], ends)

        flags += ["--source=C", "--target=X"]
        self.assertIn("proved best, guessed length", self.run_program("plan", *flags).stdout)
        brief = self.run_program("plan", *flags, "--format=brief").stdout
        self.assertIn("rests on a guess;", " ".join(brief.split()))
        table = self.run_program("plan", *flags, "--format=csv").stdout
        self.assertEqual(next(csv.DictReader(io.StringIO(table)))["guesses"], "length")
        self.run_program("plan", *flags, "--report=report.html")
        with open("report.html", encoding="utf-8") as report:
            self.assertIn("guessed length", report.read())

    def test_a_proof_is_marked_just_if_the_truth_could_undo_it(self):
        nodes = {"A": [0, 0], "B": [1, 0], "F": [40, 0], "X": {}}
        for detour, guesses in (["AX", "XB"], ["length"]), (["AF", "FX", "XB"], []):
            flags = [graph(nodes, ["AB", "BF", *detour]), PER_KM, "--algorithm=optimal"]
            row = self.rows("plan", *flags)["AB"]
            self.assertEqual((row["paths"], row["optimal"]), ([["A", "B"]], True))
            self.assertEqual(row["guesses"], guesses)
            # The limit and a baseline count every path.
            self.assertEqual(
                self.rows("plan", *flags, "--disconnection")["AB"]["guesses"], ["length"]
            )
            baseline = self.rows("sim", *flags, "--routing=global", "--trials=1")["AB"]
            self.assertEqual(baseline["guesses"], ["length"])

    def test_a_limit_on_the_stretch_rests_on_every_delay(self):
        links = "A,B,,0.1\nB,D,0.1,0.1\nA,C,0.5,0.01\nC,D,0.5,0.01\n"
        write("links.csv", "source,target,delay_ms,probability\n" + links)
        for limit, guesses in ("--maxStretch=1.5", ["delay"]), ("--maxDelay=1.5ms", []):
            row = self.rows("plan", "--topology=links.csv", "--algorithm=optimal", limit)["AD"]
            self.assertEqual((row["paths"], row["guesses"]), ([["A", "C", "D"]], guesses))

    def test_each_table_has_the_mark(self):
        flags = [self.spur(), PER_KM, "--source=A", "--disconnection", "--importance"]
        flags += ["--mttr=1h", "--years=2", "--sla=99%"]
        for target, is_marked in ("X", True), ("C", False):
            tables = self.run_program("plan", *flags, "--target=" + target).stdout.split("\n\n")
            for title in "A year of", "A year at", "Minutes down", "The limit:", "What matters":
                (table,) = [text for text in tables if text.startswith(title)]
                self.assertEqual("guess" in table, is_marked, table)

    def test_a_position_is_marked_where_it_decides_something(self):
        write("supplies.csv", "name,lat,lon\nP,0,1\nQ,1,3\n")
        write("feeds.csv", "node,supply\nA,P\nB,P\nC,Q\nX,Q\n")
        write("risks.csv", "risk,probability,lat,lon,radius\nstorm,0.01,0,1,50\n")
        listed = "--dependencies=feeds.csv"
        for program, flags, is_marked in [
            ("plan", [], True),
            ("plan", [listed], False),
            ("plan", [listed, "--risks=risks.csv"], True),
            ("sim", [listed, "--duration=0.1"], False),
            ("sim", [listed, "--duration=0.1", "--region=0,1,50"], True),
        ]:
            rows = self.rows(program, self.spur(), "--supplies=supplies.csv", *flags)
            self.assertEqual("position" in rows["AX"]["guesses"], is_marked, flags)
            self.assertEqual(rows["AC"]["guesses"], [], flags)
        self.assertEqual(self.rows("plan", self.spur())["AB"]["guesses"], ["position"])
        self.assertEqual(self.rows("plan", self.spur(), "--randomSupplies=9")["AB"]["guesses"], [])

    def test_a_delay_and_a_unit_are_marked(self):
        write("links.csv", "source,target,delay_ms,probability\nA,B,2,0.1\nB,C,,0.1\n")
        rows = self.rows("plan", "--topology=links.csv")
        self.assertEqual([rows[k]["guesses"] for k in ("AB", "AC")], [[], ["delay"]])
        for mttr, guesses in ("4", ["unit"]), ("4h", []):
            write("timed.csv", f"source,target,delay_ms,probability,mttr\nA,B,2,0.1,{mttr}\n")
            self.assertEqual(self.rows("plan", "--topology=timed.csv")["AB"]["guesses"], guesses)

    def test_demands_without_a_unit_are_marked(self):
        topology = graph({"A": [0, 0], "B": [1, 0]}, ["AB"])
        with open("graph.json", encoding="utf-8") as file:
            write(
                "graph.json", json.dumps(json.load(file) | {"graph": {"demands": {"A": {"B": 5}}}})
            )
        for program, *more in ["plan"], ["sim", "--duration=0.01"]:
            for flags, guesses in ([], ["unit"]), (["--demandUnit=1kbps"], []):
                result = self.result(program, topology, PER_KM, "--flows=demands", *flags, *more)
                self.assertEqual(result["flows"][0]["guesses"], guesses)

    def test_lengths_from_a_drawing_are_not_trusted(self):
        # As degrees, these two points of a drawing would be 20 apart on the equator.
        nodes = {"A": [400, 0], "B": [420, 0]}
        for stated, is_guess in ({"dist": 20 * DEGREE}, True), ({}, True), ({"dist": 35}, False):
            result = self.result("plan", graph(nodes, [("A", "B", stated)]), PER_KM, "--flows=all")
            self.assertEqual(result["flows"][0]["guesses"], ["length"] * is_guess)
            self.assertEqual("great circles" in str(result["warnings"]), bool(is_guess and stated))

    def test_a_drawing_that_fits_on_the_globe_is_noticed_by_its_whole_numbers(self):
        for offset, is_drawing in (0, True), (0.5, False):
            nodes = {f"n{i}": [i + offset, 0] for i in range(20)}
            links = [(f"n{i}", f"n{i + 1}", {"dist": DEGREE}) for i in range(19)]
            result = self.result("plan", graph(nodes, links), PER_KM, "--source=n0", "--target=n1")
            self.assertEqual(len(result["warnings"]), is_drawing)

    def test_passive_points_need_no_power(self):
        write("supplies.csv", "name,lat,lon,probability\nP,0,1,0.1\n")
        write("nodes.csv", "node,passive\nM,no\n")
        flags = ["--supplies=supplies.csv", "--nodeFailureProbability=0.5"]
        for middle, more, expected in [
            ({"type": "Seacable Waypoint"}, [], 0),
            ({"hyperedge": 1}, [], 0),
            ({"passive": True}, ["--randomDependencies=1"], 0),
            ({"hyperedge": 1, "failure_probability": 0.2}, [], 0.2),
            ({"type": "Seacable Landing Point"}, [], 0.55),
            ({"hyperedge": 0}, [], 0.55),
            ({"hyperedge": 1}, ["--nodes=nodes.csv"], 0.55),
        ]:
            topology = graph(
                {"A": [0, 0], "M": {"pos": [1, 0]} | middle, "B": [2, 0]}, ["AM", "MB"]
            )
            row = self.rows("plan", topology, *flags, *more)["AB"]
            self.assertAlmostEqual(row["failure_probability"], expected, msg=middle)

    def test_passive_points_have_no_mass(self):
        nodes = {"A": [0, 0], "M": {"pos": [1, 0], "passive": True}, "B": [2, 0]}
        flags = [graph(nodes, ["AM", "MB"]), PER_KM]
        flows = self.result("plan", *flags, "--flows=gravity", "--totalDemand=2Mbps")["flows"]
        demands = {row["source"] + row["target"]: row["bandwidth"] for row in flows}
        self.assertEqual(demands, {"AB": 1e6, "BA": 1e6})
        warnings = self.result("plan", *flags, "--flows=all")["warnings"]
        self.assertIn("1 of 3 nodes are passive points", str(warnings))


if __name__ == "__main__":
    main()
