# SPDX-License-Identifier: GPL-2.0-only
"""--writeScenario and --placementRun, and the columns that saved tables have."""

import csv
import json
import os
import shlex
import unittest
from pathlib import Path

from harness import MPIRUN, ROOT, ProgramTestCase, main, needs_ranks, write

FILES = ROOT / "doc" / "files"
SHARED = ROOT.parent / "shared"
SIX = [f"--{role}={FILES}/{role}.csv" for role in ("supplies", "dependencies")]
SIX += [f"--topology={FILES}/links.csv"]
ENDS = ["--source=Harbour", "--target=Summit"]
ANALYSIS = ["--algorithm=optimal-pair,reliable,shortest", "--disconnection", "--importance"]
TRIALS = ["--trials=60", "--sampling=rare"]
# These say how the files were read, and are the only parts of the results that may differ.
PROVENANCE = ("settings", "inputs", "warnings", "default_probabilities")


def table(role, text):
    return f"--{role}={write(role + '.csv', text)}"


def given(role, name=None):
    return f"--{role}={FILES}/{name or role}.csv"


def graph(nodes, edges):
    return "--topology=" + write("net.json", json.dumps({"nodes": nodes, "edges": edges}))


def figures(result):
    return {key: value for key, value in result.items() if key not in PROVENANCE}


def tables(folder):
    return {file.name: file.read_bytes() for file in Path(folder).iterdir()}


class SavingTestCase(ProgramTestCase):
    maxDiff = None

    def save(self, program, *flags, folder="saved"):
        """The study's results, and the flags that it says will load its scenario."""
        done = self.run_program(program, *flags, f"--writeScenario={folder}", "--format=json")
        return json.loads(done.stdout), shlex.split(done.stderr.split("These flags load it:")[1])

    def round_trip(self, program, scenario, study=()):
        """Requires the same results of the saved tables, and that saving those changes nothing."""
        with self.subTest(scenario=scenario, study=study):
            self.trips = getattr(self, "trips", 0) + 1
            first, flags = self.save(program, *scenario, *study, folder=f"a{self.trips}")
            again, _ = self.save(program, *flags, *study, folder=f"b{self.trips}")
            self.assertEqual(figures(again), figures(first))
            self.assertEqual(tables(f"b{self.trips}"), tables(f"a{self.trips}"))
            # A capacity of 0 is listed as ignored, though it is remembered.
            ignored = {column for file in again["inputs"] for column in file["ignored"]}
            self.assertLessEqual(ignored, {"capacity_bps"})
            return again

    def refusal(self, *flags):
        return self.run_program("plan", *flags, status=2).stderr


class RoundTrips(SavingTestCase):
    def test_the_backbone_and_random_supplies(self):
        self.assertEqual(self.round_trip("plan", [], ANALYSIS)["warnings"], [])
        drawn = ["--randomSupplies=25", "--placementRun=4", "--linkFailurePerKm=8e-6"]
        self.round_trip("sim", drawn, [*TRIALS, "--RngRun=9"])
        self.round_trip("plan", ["--randomDependencies=3", "--flows=all"])

    def test_defaults_are_in_the_tables(self):
        scenario = [*SIX, *ENDS, given("risks"), given("nodes"), "--linkFailurePerKm=8e-5"]
        scenario += ["--nodeFailureProbability=1e-4", "--mttr=4h", "--holdUpTime=1h"]
        scenario += ["--bootTime=3min", "--sla=99.9%", "--ns3::SupplyDependency::GeneratorTime=2h"]
        for deviation in ([], ["--mttrSd=2h"], ["--mttrSd=0"]):
            self.round_trip("plan", scenario + deviation, [*ANALYSIS, "--years=50"])
            self.round_trip("sim", scenario + deviation, TRIALS)
        self.round_trip("sim", scenario, ["--years=2"])

    def test_discs_fragility_and_a_risk_without_members(self):
        risks = "risk,probability,mttr,lat,lon,radius,node,node_fragility,link_fragility\n"
        risks += "storm,0.2,2s,39,-100,700,,0.3,0.6\nat sea,0.1,1s,0,-30,10,,,\n"
        risks += "storm,,,,,,Atlanta,0.5,\nquake,0.1,1s,37,-120,300,,,\n"
        self.round_trip("plan", [table("risks", risks)], ["--algorithm=reliable", "--importance"])
        self.round_trip("sim", [table("risks", risks)], ["--trials=60"])
        self.round_trip("sim", [table("risks", risks)], ["--repairTime=1s", "--duration=20"])

    def test_states_with_probabilities_and_as_a_sample(self):
        sample = table("states", "state,supply\na,Dam\nb,\nc,Dam\nd,Wind farm\nd,Dam\ne,\nf,\ng,\n")
        for states in (given("states"), sample):
            scenario = [*SIX, *ENDS, states, "--failureProbability=0", "--mttr=4h"]
            self.round_trip("plan", [*scenario, "--holdUpTime=2h"], ANALYSIS)
            again = self.round_trip("sim", scenario, TRIALS)
        self.assertEqual(again["network"]["state_samples"], 7)

    def test_interdependencies_events_and_maintenance(self):
        needs = table("interdependencies", "supply,node,relation\nDam,Lake,\nWind farm,Mill,is\n")
        for coupling in (needs, given("interdependencies", "control")):
            self.round_trip("plan", [*SIX, *ENDS, coupling], ["--cascadeSamples=500"])
        events = "time,action,supply,node,source,target,risk\n1,fail,Dam,,,,\n2.5,fail,,Mill,,,\n"
        events += "3,fail,,,Harbour,Quarry,\n4,fail,,,,,Storm\n5,repair,,Mill,,,\n"
        self.round_trip("sim", [*SIX, *ENDS, given("risks"), table("events", events)])
        for down in (given("down"), table("down", "supply\nDam\nWind farm\n")):
            for times in ([], ["--mttr=4h", "--holdUpTime=8h"]):
                self.round_trip("plan", [*SIX, *ENDS, down, *times], ANALYSIS)
                self.round_trip("sim", [*SIX, *ENDS, down, *times], TRIALS)
            self.round_trip("plan", [*SIX, *ENDS, down, *times], ["--years=50"])

    def test_services_and_demands(self):
        self.round_trip("plan", [*SIX, given("flows", "services")], ["--algorithm=optimal-pair"])
        rates = "source,target,rate,packet_size,via\nHarbour,Summit,1.234,99,Lake\nMill,Lake,,,\n"
        self.round_trip("sim", [*SIX, table("flows", rates), "--rate=7"], ["--algorithm=optimal"])
        gravity = ["--flows=gravity", "--totalDemand=7Mbps", "--linkRate=2Mbps"]
        self.round_trip("plan", [*SIX, *gravity], ["--capacity=primary"])

    def test_a_path_from_flags_is_saved_with_its_flow(self):
        route = ["--path=Harbour,Orchard,Lake,Summit", "--backup=Harbour,Mill,Summit"]
        first, flags = self.save("plan", *SIX, *route)
        (again,) = self.result("plan", *flags)["flows"]
        for key in ("paths", "links", "failure_probability"):
            self.assertEqual(again[key], first["flows"][0][key])

    def test_node_order_parallel_links_and_odd_values(self):
        nodes = [{"id": name} for name in ("z", "alone", "y", "x", "w")]
        edges = [{"source": a, "target": b} for a, b in ("wx", "wy", "xz", "zx", "yz")]
        edges[0] |= {"weight": "heavy", "capacity": 0, "id": "twice"}
        edges[2] |= {"id": "twice", "delay": "3ms", "weight": 2, "reverse_weight": 5}
        edges[3] |= {"id": "second"}
        flows = "source,target,path,path_links\nw,z,,\nw,alone,,\nw,z,w > x > z,0 3\n"
        risks = table("risks", "risk,probability,link\nduct,0.1,second\n")
        scenario = [graph(nodes, edges), table("flows", flows), risks]
        self.round_trip("plan", scenario, ANALYSIS)
        self.assertNotIn("supplies.csv", tables("a1"))
        self.round_trip("sim", [*scenario, "--randomDependencies=2"], ["--trials=40"])
        self.round_trip("plan", [graph(nodes, []), "--flows=all", "--randomDependencies=1"])

    def test_guesses_stay_marked(self):
        edges = [{"source": a, "target": b} for a, b in ("ab", "bc", "cd", "da")]
        for scale in (1, 100):  # The larger coordinates are taken for a plane's.
            nodes = [{"id": n, "pos": [scale * x, scale * x * x]} for x, n in enumerate("abc")]
            nodes += [{"id": "d", "mttr": 4, "probability": 0.001}]
            scenario = [graph(nodes, edges), "--flows=all", "--linkFailurePerKm=1e-5"]
            again = self.round_trip("plan", [*scenario, "--randomSupplies=5"], ANALYSIS)
            marks = {mark for row in again["flows"] for mark in row["guesses"]}
            self.assertEqual(marks, {"position", "length", "unit"})

    def test_hostile_names(self):
        names = ["=1+1", "+x", "-x", "@x", "'=x", "'", "a,b", 'say "so"', "two\nlines", "a;=b", "7"]
        names += ["007", "1e3", "# c", "// c", "Total", "node", "n/a", "-", "a > b", "Zürich", "<g"]
        nodes = [{"id": name, "label": names[i - 1]} for i, name in enumerate(names)]
        edges = [{"source": n, "target": names[i - 1], "id": n} for i, n in enumerate(names)]
        supplies = ["supply" if name == "node" else name for name in names]
        rows = {
            "supplies": [["probability", "name"]] + [[0.01, name] for name in supplies],
            "dependencies": [["n", "supply", "node"]] + [[1, *r] for r in zip(supplies, names)],
            "risks": [["probability", "risk", "node"]] + [[0.001, n, n] for n in names],
            "flows": [["rate", "name", "path"]]
            + [[1, n, f"{n} > {names[i - 1]}"] for i, n in enumerate(names)],
        }
        for role, cells in rows.items():
            with open(f"{role}.csv", "w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows(cells)
        scenario = [graph(nodes, edges), "--nodesBy=id", *(f"--{r}={r}.csv" for r in rows)]
        again = self.round_trip("plan", scenario, ["--importance"])
        self.assertEqual([row["name"] for row in again["flows"]], names)
        for path in Path("a1").iterdir():
            with open(path, encoding="utf-8", newline="") as file:
                cells = [cell for row in csv.reader(file) for cell in row]
            self.assertEqual([cell for cell in cells if cell.startswith(tuple("=+-@"))], [])

    def test_upgrades_are_made(self):
        scenario = [*SIX, *ENDS, given("risks"), "--linkFailurePerKm=8e-6", "--mttr=4h"]
        scenario += [given("upgrades")]
        self.round_trip("plan", [*scenario, "--buy=Mill on gas,South batteries"], ANALYSIS)
        study = ["--algorithm=optimal-pair"]
        for goal in ("--budget=100", "--budget=1e6", "--budget=0", "--sla=0.99999"):
            first, flags = self.save("plan", *scenario, *study, goal)
            again = self.result("plan", *flags, *study)
            self.assertNotIn("upgrades", again)
            after = first["upgrades"]["after"]
            self.assertAlmostEqual(again["flows"][0]["failure_probability"] / after, 1, places=12)

    def test_events_strike_a_link_that_was_chosen(self):
        scenario = [table("topology", "source,target,probability\na,b,0.1\n"), "--flows=all"]
        scenario += [table("upgrades", "upgrade,cost,action,source,target\nnew,1,link,a,b\n")]
        scenario += [table("events", "time,action,source,target\n1,fail,a,b\n")]
        self.save("sim", *scenario, "--budget=1", "--algorithm=optimal", folder="chosen")
        self.save("sim", *scenario, "--buy=new", folder="bought")
        self.assertEqual(tables("chosen"), tables("bought"))
        self.assertEqual(tables("chosen")["events.csv"].count(b"fail"), 2)

    def test_sndlib_with_its_demands(self):
        text = "NODES (\n c ( 9 50 )\n a ( 10 51 )\n b ( 11 50 )\n)\nLINKS (\n"
        text += "".join(f" {a}{b} ( {a} {b} ) 40 0 0 0 ( )\n" for a, b in ("ab", "bc", "ca"))
        text += ")\nDEMANDS (\n d ( a b ) 1 30.5 UNLIMITED\n e ( b a ) 1 7 UNLIMITED\n)\n"
        scenario = [f"--topology={write('net.txt', text)}", "--flows=demands"]
        again = self.round_trip("plan", scenario, ["--capacity=primary"])
        self.assertIn("unit", again["flows"][0]["guesses"])

    @unittest.skipUnless(SHARED.is_dir(), "../shared is absent")
    def test_published_networks(self):
        for name in ("Uunet.graphml", "Uunet.gml"):
            scenario = [f"--topology={SHARED}/data/zoo/{name}", "--flows=all"]
            self.round_trip("plan", [*scenario, "--linkFailurePerKm=1e-6", "--randomSupplies=30"])


class Folder(SavingTestCase):
    def test_the_flags_are_quoted_and_the_results_unchanged(self):
        first, flags = self.save("plan", folder="it's $HOME/a b")
        self.assertEqual(flags[0], "--topology=it's $HOME/a b/links.csv")
        self.assertEqual(first, self.result("plan"))
        self.assertEqual(figures(self.result("plan", *flags)), figures(first))

    def test_no_other_file_is_replaced(self):
        _, flags = self.save("plan")
        before = tables("saved")
        os.symlink("saved", "alias")
        for folder in ("saved", "alias"):
            self.assertIn("of --topology too", self.refusal(*flags, f"--writeScenario={folder}"))
        clash = ["--writeScenario=saved", "--output=saved/flows.csv"]
        self.assertIn("of --output too", self.refusal(*clash))
        self.assertIn("cannot make the folder", self.refusal("--writeScenario=saved/links.csv"))
        self.assertEqual(tables("saved"), before)

    def test_other_outputs_may_go_there_and_a_failure_leaves_nothing(self):
        self.run_program("plan", "--writeScenario=new", "--output=new/results.txt")
        self.assertIn("results.txt", tables("new"))
        self.refusal("--writeScenario=unused", "--source=Atlantis", "--target=Miami")
        self.assertFalse(Path("unused").exists())

    def test_a_stale_table_gets_a_warning(self):
        self.save("plan", *SIX, *ENDS, given("risks"))
        result, flags = self.save("plan", *SIX, *ENDS)
        self.assertRegex(result["warnings"][0], "do not load .*: risks.csv$")
        self.assertNotIn("--risks=saved/risks.csv", flags)

    def test_a_deviation_without_a_mean_gets_a_warning(self):
        result, _ = self.save("sim", *SIX, *ENDS, "--mttrSd=1s", "--repairTime=1s")
        self.assertIn("default deviation", result["warnings"][-1])

    def test_what_would_load_back_otherwise_costs_no_results(self):
        edges = [{"source": "a", "target": name} for name in ("b", "a > b")]
        flags = [graph([{"id": name} for name in ("a", "b", "a > b")], edges)]
        flags += ["--randomDependencies=1", "--path=a,a > b", "--writeScenario=saved"]
        done = self.run_program("plan", *flags, status=2)
        self.assertIn("cannot be saved", done.stderr)
        self.assertTrue(done.stdout)
        self.assertFalse(Path("saved").exists())

    @needs_ranks
    def test_one_rank_writes(self):
        flags = ["--trials=20", "--writeScenario=both"]
        done = self.run_program("sim", *flags, launcher=[*MPIRUN, "-np", "2"])
        self.assertEqual(done.stderr.count("is saved"), 1)
        self.save("sim", "--trials=20")
        self.assertEqual(tables("both"), tables("saved"))


class Columns(SavingTestCase):
    NET = "source,target,probability\na,b,0.1\nb,a,0.2\nb,'=c,0.1\n"

    def test_an_apostrophe_is_kept_unless_the_row_says_otherwise(self):
        flows = "source,target,name,escaped_names\na,'=c,'=x,\na,''=c,'=x,TRUE\n"
        rows = self.result("plan", table("topology", self.NET), table("flows", flows))["flows"]
        self.assertEqual([(r["target"], r["name"]) for r in rows], [("'=c", "'=x"), ("'=c", "=x")])

    def test_a_node_that_is_added_to_saved_links_comes_last(self):
        nodes = table("nodes", "node,saved_index\nb,0\nlone,1\na,2\n")
        rows = self.result("plan", table("topology", self.NET), nodes, "--flows=all")["flows"]
        self.assertEqual([row["target"] for row in rows[:3]], ["lone", "a", "'=c"])

    def test_bad_values_are_refused(self):
        members = "risk,probability,source,target,parallel_number\n"
        for role, text, cause in [
            ("nodes", "node,saved_index\na,0.5\n", "not a whole number"),
            ("nodes", "node,saved_index\nq,0\nq,1\n", "is repeated"),
            ("nodes", "label,saved_index\na,0\n", "needs the node's id"),
            ("nodes", "node,plane_x,plane_y\na,1,\n", "both plane_x and plane_y"),
            ("nodes", "node,plane_x,plane_y,lat,lon\na,1,2,,\nb,,,3,4\n", "has a latitude"),
            ("supplies", "name,plane_x,plane_y\ns,,2\n", "both plane_x and plane_y"),
            ("risks", members + "r,0.1,a,b,3\n", "not between 1 and 2"),
            ("risks", members + "r,0.1,,,1\n", "both a source and a target"),
            ("states", "state,node,state_samples\ns,a,5\n", "needs the states' probabilities"),
            ("states", "state,probability,node,state_samples\ns,.1,a,5\ns,,b,6\n", "6 here"),
        ]:
            flags = [table("topology", self.NET), table(role, text), "--flows=all"]
            self.assertIn(cause, self.refusal(*flags))
        on_plane = table("supplies", "name,plane_x,plane_y\ns,1,2\n")
        self.assertIn("the nodes have latitudes", self.refusal(on_plane))


class PlacementRun(SavingTestCase):
    def test_it_draws_what_that_run_number_does(self):
        for drawn in ("--randomSupplies=20", "--randomDependencies=3"):
            self.save("plan", drawn, "--RngRun=7", folder="run")
            result, _ = self.save("plan", drawn, "--RngRun=2", "--placementRun=7", folder="placed")
            self.save("plan", drawn, "--RngRun=7", "--placementRun=2", folder="other")
            self.assertEqual(tables("placed"), tables("run"))
            self.assertNotEqual(tables("other"), tables("run"))
            self.assertEqual(result["warnings"], [])
            self.assertEqual(result["settings"]["placementRun"], "7")

    def test_the_trials_still_follow_the_run_number(self):
        flags = ["--randomSupplies=20", "--placementRun=7", *TRIALS]
        a, b = (self.result("sim", *flags, f"--RngRun={run}")["flows"][0] for run in (1, 2))
        self.assertEqual(a["failure_probability"], b["failure_probability"])
        self.assertNotEqual(a["measured"], b["measured"])

    def test_it_warns_if_nothing_is_drawn(self):
        for flags in ([], [*SIX, *ENDS]):
            (warning,) = self.result("plan", *flags, "--placementRun=3")["warnings"]
            self.assertIn("has no effect", warning)


if __name__ == "__main__":
    main()
