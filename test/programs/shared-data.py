# SPDX-License-Identifier: GPL-2.0-only
"""The right answers and the published networks in ../shared."""

import json
import math
import re
import unittest

from harness import ROOT, ProgramTestCase, main, needs, write

SHARED = ROOT.parent / "shared"


def count(file):
    """Node ids and links, found without the module's parsers."""
    text = file.read_text(encoding="utf-8")
    if file.suffix == ".json":
        data = json.loads(text)
        return [str(n["id"]) for n in data["nodes"]], [
            (e["source"], e["target"]) for e in data["edges"]
        ]
    if file.suffix == ".gml":
        return re.findall(r"node \[\s+id (\d+)", text), re.findall(
            r"source (\d+)\s+target (\d+)", text
        )
    return re.findall(r'<node id="(\w+)"', text), re.findall(
        r'<edge source="(\w+)" target="(\w+)"', text
    )


@unittest.skipUnless(SHARED.is_dir(), "../shared is absent")
class SharedData(ProgramTestCase):
    def check_cases(self, algorithms):
        for case in sorted((SHARED / "cases").iterdir()):
            expected = json.loads((case / "expected.json").read_text())
            flows = write(
                "flows",
                "source,target\n" + "".join(f"{e['source']},{e['target']}\n" for e in expected),
            )
            flags = [
                f"--topology={SHARED}/data/zoo/Uunet.graphml",
                f"--supplies={case}/supplies.csv",
                f"--dependencies={case}/dependencies.csv",
            ]
            rows = self.result(
                "plan", *flags, f"--flows={flows}", "--algorithm=" + ",".join(algorithms)
            )["flows"]
            self.assertEqual(len(rows), len(algorithms) * len(expected))
            self.assertGreater(len(algorithms) * len(expected), 0)
            for i, row in enumerate(rows):
                answer = dict(expected[i // len(algorithms)].get(row["algorithm"], {}))
                self.assertEqual(row.get("disjoint", True), bool(answer))
                self.assertTrue(row.get("optimal", True))
                if "paths" in answer:  # Equal lengths leave a choice, so evaluate the listed paths.
                    self.assertTrue(math.isclose(row["length"], answer["length"], rel_tol=1e-9))
                    given = [
                        f"--{flag}={','.join(p)}"
                        for flag, p in zip(["path", "backup"], answer.pop("paths"))
                    ]
                    row = self.result("plan", *flags, *given)["flows"][0]
                for name, value in answer.items():
                    self.assertTrue(math.isclose(row[name], value, rel_tol=1e-9), (case, row, name))

    def test_heuristics_and_searches_match_the_cases(self):
        self.check_cases(["reliable", "pair", "optimal", "optimal-pair"])

    @needs("cbc")
    def test_integer_programs_match_the_cases(self):
        self.check_cases(["ilp", "ilp-pair"])

    def check_risk_case(self, name, flags, limits):
        """Each limit is a flag, with the key of its answers, or None for those at the top."""
        case = SHARED / "risk-cases" / name
        expected = json.loads((case / "expected.json").read_text())
        flows = write(
            "flows", "source,target\n" + "".join(f"{e['source']},{e['target']}\n" for e in expected)
        )
        flags += [f"--topology={case}/links.csv", f"--risks={case}/risks.csv", f"--flows={flows}"]
        matched = 0
        for limit, key in limits:
            rows = self.result("plan", *flags, limit, "--algorithm=optimal,optimal-pair")["flows"]
            for i, row in enumerate(rows):
                answers = expected[i // 2][key] if key else expected[i // 2]
                answer = answers.get(row["algorithm"])
                self.assertTrue(row["optimal"], row)
                self.assertTrue(key or row.get("disjoint", True) == (answer is not None), row)
                if answer is not None:
                    value = answer["failure_probability"] if isinstance(answer, dict) else answer
                    self.assertTrue(
                        math.isclose(row["failure_probability"], value, rel_tol=1e-9), row
                    )
                    matched += 1
        return matched

    def test_searches_match_the_risk_cases(self):
        self.assertEqual(
            self.check_risk_case("italy-earthquakes", [], [("--maxStretch=none", None)]), 300 + 276
        )
        case = SHARED / "risk-cases" / "bellcanada"
        flags = [f"--{table}={case}/{table}.csv" for table in ["supplies", "dependencies"]] + [
            "--nodeFailureProbability=1e-5"
        ]
        limits = [("--maxStretch=none", None), ("--maxStretch=1.5", "stretch_1.5")]
        self.assertGreater(self.check_risk_case("bellcanada", flags, limits), 60)

    def test_the_limit_matches_the_risk_case(self):
        case = SHARED / "risk-cases" / "bellcanada"
        expected = json.loads((case / "expected.json").read_text())
        rows = "".join(f"{e['source']},{e['target']}\n" for e in expected)
        flags = [f"--{table}={case}/{table}.csv" for table in ["supplies", "dependencies"]]
        flags += [f"--topology={case}/links.csv", "--disconnection"]
        flags += ["--flows=" + write("flows", "source,target\n" + rows)]
        for key, model in [
            ("disconnection", [f"--risks={case}/risks.csv", "--nodeFailureProbability=1e-5"]),
            ("disconnection_supplies_only", ["--columns=topology:failure_probability=ignore"]),
        ]:
            for row, answers in zip(self.result("plan", *flags, *model)["flows"], expected):
                found, answer = row["disconnection"], answers[key]
                self.assertTrue(found["exact"], row)
                self.assertGreaterEqual(found["low"], answer["low"] * (1 - 1e-9))
                self.assertLessEqual(found["low"], answer["high"] * (1 + 1e-9))

    def test_every_network_loads_and_both_formats_agree(self):
        routes = {}
        files = [
            f for f in sorted(SHARED.glob("data/*/*")) if f.suffix in (".gml", ".graphml", ".json")
        ]
        self.assertTrue(files)
        for file in files:
            nodes, links = count(file)
            flows = write(
                "flows",
                "source,target\n"
                + "".join(f"{nodes[0]},{n}\n" for n in nodes[1 :: 1 + len(nodes) // 8]),
            )
            rule = (
                ["--nearest=2"]
                if re.search('Latitude|"pos"| lat ', file.read_text())
                else ["--randomDependencies=2"]
            )
            plan = self.result(
                "plan",
                f"--topology={file}",
                f"--flows={flows}",
                "--algorithm=shortest,reliable,pair",
                *rule,
            )
            self.assertEqual(plan["network"]["nodes"], len(nodes), file)
            self.assertEqual(plan["network"]["links"], sum(a != b for a, b in links), file)
            for row in plan["flows"]:
                del row["links"]  # The two files list them in different orders.
            self.assertEqual(routes.setdefault(file.stem, plan["flows"]), plan["flows"], file)

    def test_a_real_backbone_on_real_substations(self):
        data = SHARED / "data"
        flags = [
            f"--topology={data}/topohub/germany50.json",
            f"--supplies={data}/scigrid-de/buses.csv",
        ]
        flags += [
            "--source=Aachen",
            "--target=Berlin",
            "--algorithm=optimal-pair",
            "--trials=2000",
            "--sampling=rare",
        ]
        result = self.result("sim", *flags)
        row = result["flows"][0]
        self.assertAlmostEqual(
            row["measured"]["failure_probability"] / row["failure_probability"], 1, delta=0.1
        )
        self.assertNotIn("far from", str(result["warnings"]))

    def test_a_real_backbone_on_real_power_plants(self):
        done = self.run_program(
            "sim",
            f"--topology={SHARED}/data/zoo/Uunet.graphml",
            f"--supplies={SHARED}/data/us-power-plants.csv",
            "--source=Seattle",
            "--target=Miami",
            "--algorithm=shortest,reliable,pair",
            "--failureProbability=0.1",
            "--trials=2000",
            "--format=json",
        )
        self.assertEqual(done.stderr.count("warning"), 1)
        self.assertIn("no coordinates", done.stderr)
        for row in json.loads(done.stdout)["flows"]:
            p = row["failure_probability"]
            self.assertLess(
                abs(row["measured"]["failure_probability"] - p), 4 * math.sqrt(p / 2000)
            )

    def test_time_cases(self):
        compared = 0
        for case in sorted((SHARED / "time-cases").iterdir()):
            expected = json.loads((case / "expected.json").read_text())
            ends = "".join(f"{e['source']},{e['target']}\n" for e in expected)
            flags = [
                f"--{'topology' if table.stem == 'links' else table.stem}={table}"
                for table in case.glob("*.csv")
            ]
            flags += ["--flows=" + write("flows", "source,target\n" + ends)]
            rows = self.result("plan", *flags, "--algorithm=optimal,optimal-pair")["flows"]
            for i, row in enumerate(rows):
                if answer := expected[i // 2].get(row["algorithm"]):
                    compared += 1
                    self.assertTrue(row["optimal"])
                    for key in ("failure_probability", "outages_a_year"):
                        self.assertTrue(math.isclose(row[key], answer[key], rel_tol=1e-9), row)
        self.assertGreater(compared, 40)

    def test_weights_and_room_on_germany50(self):
        flags = [f"--topology={SHARED}/data/topohub/germany50.json", "--flows=demands"]
        flags += [f"--{n}={SHARED}/traffic-case/{n}.csv" for n in ("supplies", "dependencies")]
        flags += ["--linkRate=200Mbps", "--routing=link-state"]

        def busiest(*more):
            result = self.result("plan", *flags, *more)
            return [max(link["planned"] for link in run["links"]) / 1e6 for run in result["loads"]]

        self.assertAlmostEqual(busiest()[0], 218.5)
        both = "--routing=supply,link-state", "--algorithm=optimal-pair", "--capacity=primary"
        self.assertLessEqual(max(busiest(*both, "--metric=tuned")), 132)


if __name__ == "__main__":
    main()
