# SPDX-License-Identifier: GPL-2.0-only
"""The right answers and the published networks in ../shared."""

import json
import math
import re

from harness import main, need, result, run, shared, write


def check_cases(algorithms):
    for case in sorted(shared("cases").iterdir()):
        expected = json.loads((case / "expected.json").read_text())
        flows = write("flows", "source,target\n" + "".join(f"{e['source']},{e['target']}\n" for e in expected))
        flags = [f"--topology={shared('data/zoo/Uunet.graphml')}", f"--supplies={case}/supplies.csv",
                 f"--dependencies={case}/dependencies.csv"]
        rows = result("plan", *flags, f"--flows={flows}", "--algorithm=" + ",".join(algorithms))["flows"]
        assert len(rows) == len(algorithms) * len(expected) > 0
        for i, row in enumerate(rows):
            answer = dict(expected[i // len(algorithms)].get(row["algorithm"], {}))
            assert row.get("disjoint", True) == bool(answer) and row.get("optimal", True)
            if "paths" in answer:  # Equal lengths leave a choice, so evaluate the listed paths.
                assert math.isclose(row["length"], answer["length"], rel_tol=1e-9)
                given = [f"--{flag}={','.join(p)}" for flag, p in zip(["path", "backup"], answer.pop("paths"))]
                row = result("plan", *flags, *given)["flows"][0]
            for name, value in answer.items():
                assert math.isclose(row[name], value, rel_tol=1e-9), (case, row, name)


def test_heuristics_and_searches_match_the_cases():
    check_cases(["reliable", "pair", "optimal", "optimal-pair"])


def test_integer_programs_match_the_cases():
    need("cbc")
    check_cases(["ilp", "ilp-pair"])


def count(file):
    """Node ids and links, found without the module's parsers."""
    text = file.read_text(encoding="utf-8")
    if file.suffix == ".json":
        data = json.loads(text)
        return [str(n["id"]) for n in data["nodes"]], [(e["source"], e["target"]) for e in data["edges"]]
    if file.suffix == ".gml":
        return re.findall(r"node \[\s+id (\d+)", text), re.findall(r"source (\d+)\s+target (\d+)", text)
    return re.findall(r'<node id="(\w+)"', text), re.findall(r'<edge source="(\w+)" target="(\w+)"', text)


def test_every_network_loads_and_both_formats_agree():
    routes = {}
    files = [f for f in sorted(shared("data").glob("*/*")) if f.suffix in (".gml", ".graphml", ".json")]
    assert files
    for file in files:
        nodes, links = count(file)
        flows = write("flows", "source,target\n" + "".join(f"{nodes[0]},{n}\n" for n in nodes[1::1 + len(nodes) // 8]))
        rule = ["--nearest=2"] if re.search('Latitude|"pos"| lat ', file.read_text()) else ["--randomDependencies=2"]
        plan = result("plan", f"--topology={file}", f"--flows={flows}", "--algorithm=shortest,reliable,pair", *rule)
        assert plan["network"]["nodes"] == len(nodes), file
        assert plan["network"]["links"] == sum(a != b for a, b in links), file
        assert routes.setdefault(file.stem, plan["flows"]) == plan["flows"], file


def test_a_real_backbone_on_real_power_plants():
    done = run("sim", f"--topology={shared('data/zoo/Uunet.graphml')}", f"--supplies={shared('data/us-power-plants.csv')}",
               "--source=Seattle", "--target=Miami", "--algorithm=shortest,reliable,pair", "--failureProbability=0.1",
               "--trials=2000", "--format=json")
    assert done.stderr.count("warning") == 1 and "no coordinates" in done.stderr
    for row in json.loads(done.stdout)["flows"]:
        p = row["failure_probability"]
        assert abs(row["measured"]["failure_probability"] - p) < 4 * math.sqrt(p / 2000)


main()
