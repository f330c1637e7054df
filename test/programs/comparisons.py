# SPDX-License-Identifier: GPL-2.0-only
"""Baselines that are as strong as real routers: weights, repairs, queues, addresses and room."""

import csv
import io

from harness import ProgramTestCase, main, write

FAILING = "--linkFailureProbability=0.001"
ENDS = "--source=West", "--target=East"
VERSIONS = "--ip=4", "--ip=6"
# The direct link is slow and dear, but for the way back it is cheap.
TRIANGLE = """source,target,delay_ms,capacity,weight,reverse_weight
West,East,1,20Mbps,50,0.5
West,Mid,2,1Gbps,2.5,
Mid,East,2,1Gbps,2.5,
"""


def ways(*paths):
    """A topology of links of 1 ms along some paths."""
    hops = [hop for path in paths for hop in zip(path.split(), path.split()[1:])]
    return "source,target,delay_ms\n" + "".join(f"{a},{b},1\n" for a, b in hops)


def files(**tables):
    return [f"--{role}={write(role + '.txt', text)}" for role, text in tables.items()]


def cut(source, target):
    return f"time,action,source,target\n1,fail,{source},{target}\n"


class Comparisons(ProgramTestCase):
    def measure(self, *flags):
        return [row["measured"] for row in self.result("sim", FAILING, *flags)["flows"]]

    def weights(self, topology, *flags, ends=ENDS):
        flags = FAILING, *ends, "--routing=link-state", "--metric=weight", *flags
        result = self.result("plan", *files(topology=topology), *flags)
        return {(a["source"], a["target"]): a["weight"] for a in result["loads"][0]["links"]}

    def test_ti_lfa_repairs_a_repaired_packet(self):
        for version in VERSIONS:
            flags = "--routing=ti-lfa,supply-lfa", "--sweep=supplies", version
            plain, knowing = (run["sweep"] for run in self.result("sim", *flags)["runs"])
            self.assertLessEqual(plain["lost"], knowing["lost"] + 2)
            # The packets that it saves arrive late, and the outage must show that.
            self.assertGreater(plain["late_from_loops"], 10)
            self.assertAlmostEqual(plain["worst_outage"], 0.2, delta=0.011)
            self.assertLess(knowing["worst_outage"], 0.071)

    def test_a_repair_can_avoid_all_that_shares_a_risk(self):
        flags = files(
            topology=ways("West a East", "West b c East", "West d e f East"),
            risks="risk,probability,source,target\nbridge,0.02,West,a\nbridge,,b,c\n",
            events="time,action,risk\n1,fail,bridge\n",
        )
        flags += [*ENDS, "--rate=1000", "--duration=2", "--routing=ti-lfa,ti-lfa-link,ti-lfa-srlg"]
        for version in VERSIONS:
            outages = [row["longest_outage"] for row in self.measure(*flags, version)]
            for outage, expected in zip(outages, (0.2, 0.2, 0.052)):
                self.assertAlmostEqual(outage, expected, delta=0.003)

    def test_a_next_hop_of_equal_cost_takes_over_at_detection(self):
        for version in VERSIONS:
            outages = []
            for side in "ab":
                flags = files(topology=ways("West a East", "West b East"), events=cut("West", side))
                flags += [*ENDS, "--rate=1000", "--duration=2", "--routing=link-state", version]
                outages.append(self.measure(*flags)[0]["longest_outage"])
            self.assertEqual(min(outages), 0)
            self.assertAlmostEqual(max(outages), 0.052, delta=0.002)

    def test_a_parallel_link_comes_before_a_thin_detour(self):
        topology = "id,source,target,delay_ms,capacity\nleft,West,Mid,1,1Gbps\n"
        topology += "right,West,Mid,2,1Gbps\non,Mid,East,1,1Gbps\n"
        topology += "thin1,West,Far,20,1Mbps\nthin2,Far,East,20,1Mbps\n"
        flags = files(
            topology=topology,
            flows="source,target,bandwidth\nWest,East,30Mbps\n",
            events="time,action,link\n1,fail,left\n",
        )
        flags += ["--routing=ti-lfa,ti-lfa-srlg,supply-lfa", "--metric=delay", "--duration=1.5"]
        for version in VERSIONS:
            for row in self.measure(*flags, version):
                self.assertEqual(row["lost"]["congestion"], 0)
                self.assertAlmostEqual(row["longest_outage"], 0.051, delta=0.002)

    def test_an_advertisement_passes_a_full_queue(self):
        # The news of the cut reaches West only over links that are overloaded.
        flags = files(
            topology=ways("West a b East", "West c d e East"),
            flows="source,target,bandwidth\nWest,East,1Mbps\nb,West,8Mbps\nd,West,8Mbps\n",
            events=cut("b", "East"),
        )
        flags += ["--routing=link-state", "--linkRate=5Mbps", "--duration=2.5", "--traffic=poisson"]
        for version in VERSIONS:
            for disc in "none", "pfifo-fast", "red", "tbf":
                rows = self.measure(*flags, version, f"--queueDisc={disc}")
                self.assertGreater(rows[1]["lost"]["congestion"], 500)
                self.assertAlmostEqual(rows[0]["longest_outage"], 0.215, delta=0.03, msg=disc)

    def test_a_connection_outlives_its_sources_first_link(self):
        flags = files(topology=ways("West a East", "West b c East"), events=cut("West", "a"))
        flags += [*ENDS, "--transport=tcp", "--duration=20", "--rate=10"]
        for version, routing in zip(VERSIONS, ("global,nix,rip,link-state", "nix,rip,link-state")):
            for row in self.measure(*flags, version, f"--routing={routing}"):
                self.assertEqual(row["received"], 200)

    def test_each_metric_chooses_the_path_of_link_state_and_global_routing(self):
        flags = files(topology=TRIANGLE, flows="source,target\nWest,East\nEast,West\n")
        delays = {"hops": [1, 1], "delay": [1, 1], "weight": [4, 1], "bandwidth": [4, 4]}
        delays["tuned"] = [4, 4]
        for version, routing in zip(VERSIONS, ("link-state,global", "ti-lfa")):
            for metric, expected in delays.items():
                chosen = version, f"--routing={routing}", f"--metric={metric}", "--duration=0.1"
                result = self.result("sim", FAILING, *flags, *chosen)
                found = [int(1000 * row["measured"]["mean_delay"]) for row in result["flows"]]
                self.assertEqual(found, [d for d in expected for _ in routing.split(",")], chosen)
                is_warned = any("weights are not used" in text for text in result["warnings"])
                self.assertEqual(is_warned, metric != "weight", chosen)

    def test_losses_are_blamed_along_the_path_that_the_weights_choose(self):
        # The bystander is on the path of fewest hops, which no packet takes.
        topology = "source,target,delay_ms,weight\nWest,bystander,1,9\nbystander,East,1,9\n"
        topology += "West,a,1,1\na,b,1,1\nb,East,1,1\nWest,c,1,2\nc,d,1,2\nd,East,1,2\n"
        events = "time,action,node\n1,fail,bystander\n1,fail,b\n"
        flags = *files(topology=topology, events=events), FAILING, *ENDS, "--metric=weight"
        for version, routing in zip(VERSIONS, ("link-state,global", "link-state,ti-lfa")):
            chosen = *flags, version, f"--routing={routing}", "--duration=2"
            for run in self.result("sim", *chosen)["runs"]:
                self.assertEqual([cause["name"] for cause in run["loss_by_cause"]], ["b"])
                self.assertEqual(run["other_loss"], 0)
        table = " ".join(self.run_program("sim", *chosen).stdout.split())
        self.assertIn("a path of least weight under link-state and ti-lfa", table)

    def test_global_routing_says_when_weights_exceed_its_16_bits(self):
        flags = FAILING, *ENDS, "--routing=global", "--metric=weight", "--duration=0.1"
        for dear, is_rounded in ("50", False), ("9999991", True):
            topology = files(topology=TRIANGLE.replace("50", dear))
            result = self.result("sim", *topology, *flags)
            self.assertEqual(" ".join(result["warnings"]).count("16 bits"), is_rounded)
            metrics = [link["weight"] for link in result["loads"][0]["links"]]
            self.assertEqual(metrics[:3], [65535, 1, 1] if is_rounded else [500, 5, 25])

    def test_a_result_says_what_keeps_a_baseline_off_the_failure(self):
        flags = *files(topology=TRIANGLE), FAILING, *ENDS, "--metric=weight", "--duration=1"
        for flag, is_noted in ("--worstCase", True), ("--worstCase=own", False):
            notes = " ".join(self.result("sim", *flags, "--routing=ti-lfa,nix", flag)["notes"])
            self.assertEqual("may miss a baseline's path" in notes, is_noted, notes)
            self.assertIn("nix takes no weights", notes)
            self.assertNotIn("ti-lfa takes no", notes)
        warning = self.result("sim", *flags, "--routing=nix")["warnings"][-1]
        self.assertIn("choose one of those", warning)

    def test_the_caution_of_news_names_the_protocols_that_are_ranked(self):
        flags = files(topology=ways("West a East", "West b c East"), events=cut("West", "a"))
        flags += [FAILING, *ENDS, "--routing=nix,ti-lfa,link-state", "--format=brief"]
        brief = " ".join(self.run_program("sim", *flags).stdout.split())
        self.assertRegex(
            brief, r"lowest under link-state[^(]*\([^)]*nix is told[^)]*but link-state"
        )

    def test_two_columns_of_weights_that_disagree_get_a_warning(self):
        flags = FAILING, *ENDS, "--routing=link-state", "--metric=weight"
        for cost, is_warned in ("9.0", False), ("1", True):
            topology = files(topology=f"source,target,cost,weight\nWest,East,{cost},9\n")
            warnings = " ".join(self.result("plan", *topology, *flags)["warnings"])
            self.assertEqual("'cost' disagrees with 'weight'" in warnings, is_warned, warnings)

    def test_weights_are_read_from_each_format_and_for_each_direction(self):
        expected = {("0", "1"): 3, ("1", "0"): 7.5}
        graph = '{"directed": true, "nodes": [{"id": 0}, {"id": 1}], "links": ['
        graph += '{"source": 0, "target": 1, "cost": 3}, {"source": 1, "target": 0, "cost": 7.5}]}'
        repetita = "NODES 2\nlabel x y\nup 0.0 0.0\ndown 0 0\n\nEDGES 2\n"
        repetita += "label src dest weight bw delay\ne0 0 1 3 5000 20\ne1 1 0 7.5 5000 20\n"
        ends = "--source=0", "--target=1"
        for topology in (
            "source,target,weight,reverse_weight\n0,1,3,7.5\n",
            "source;target;type;IGP metric\n1;0;Directed;7,5\n0;1;Directed;3\n",
            "0 1 3\n1 0 7.5\n",
            graph,
            repetita,
        ):
            self.assertEqual(self.weights(topology, ends=ends), expected, topology)
        twins = "id,source,target,weight\nnear,0,1,1\nfar,0,1,10\n"
        flags = FAILING, *ends, "--routing=link-state", "--metric=weight", "--directed"
        for back in "far,1,0,20\nnear,1,0,2\n", "x,1,0,2\ny,1,0,20\n":
            links = self.result("plan", *files(topology=twins + back), *flags)["loads"][0]["links"]
            self.assertEqual([link["weight"] for link in links], [1, 2, 10, 20])
        inet = "2 1\n0 10 10\n1 20 20\n0 1 3\n"
        self.assertEqual(self.weights(inet, ends=ends), {("0", "1"): 3, ("1", "0"): 3})

        flags = *files(topology=repetita), FAILING, "--source=up", "--target=down"
        result = self.result("plan", *flags, "--routing=supply,link-state")
        self.assertEqual(result["loads"][0]["links"][0]["capacity"], 5e6)
        self.assertAlmostEqual(result["flows"][0]["least_delay"], 20e-6)
        short = files(topology=repetita.replace("EDGES 2", "EDGES 3"))
        error = self.run_program("plan", *short, status=2).stderr
        self.assertIn(":6: REPETITA's header promises 3 edges, but 2 follow", error)

    def test_bad_weights_are_refused_where_they_would_be_used(self):
        flags = FAILING, *ENDS, "--routing=link-state"
        for cell, reason in (
            ("0", "the weight 0"),
            ("-2", "the weight -2"),
            ("", "no weight"),
            ("high", "no plain number"),
        ):
            topology = files(topology=f"source,target,weight\nWest,Mid,4\nMid,East,{cell}\n")
            for program in "plan", "sim":
                error = self.run_program(program, *topology, *flags, "--metric=weight", status=2)
                self.assertIn(f"from 'Mid' to 'East', on line 3, has {reason}", error.stderr)
            self.run_program("plan", *topology, *flags)
        flags += ("--metric=weight",)
        apart = files(topology="source,target,weight\nWest,Mid,1\nMid,East,4294967295\n")
        self.assertIn("can tell apart", self.run_program("plan", *apart, *flags, status=2).stderr)
        thirds = files(topology=f"source,target,weight\nWest,Mid,{1 / 3}\nMid,East,1\n")
        self.assertIn("are rounded", " ".join(self.result("plan", *thirds, *flags)["notes"]))
        one_way = files(topology="source,target,weight\nWest,East,4\nEast,West,\n")
        error = self.run_program(
            "plan", *one_way, "--directed", *flags, "--metric=weight", status=2
        )
        self.assertIn("the way back of the link from 'West' to 'East', on line 2,", error.stderr)
        error = self.run_program("sim", "--routing=global", "--metric=weight", status=2)
        self.assertIn("--metric is weight, but no link has one", error.stderr)
        flags = "--routing=link-state", "--metric=bandwidth"
        flags += ("--ns3::LinkStateRouting::ReferenceBandwidth=0bps",)
        for program in "plan", "sim":
            self.assertIn("must be above 0", self.run_program(program, *flags, status=2).stderr)

    def test_a_plan_compares_link_state_loads_in_every_format(self):
        flows = "source,target,bandwidth\nWest,East,8Mbps\n"
        flags = files(topology=ways("West a East", "West b c East"), flows=flows)
        flags += [FAILING, "--linkRate=10Mbps", "--routing=supply,link-state", "--metric=tuned"]
        brief = self.run_program("plan", *flags, "--format=brief", "--report=plan.html").stdout
        self.assertIn("lowest under link-state, at 40.0%", " ".join(brief.split()))
        text = self.run_program("plan", *flags, "--format=csv", "--disconnection").stdout
        rows = list(csv.DictReader(io.StringIO(text)))
        busiest = [(row["routing"], float(row["planned_utilization"])) for row in rows]
        self.assertEqual(busiest, [("supply", 0.8), ("link-state", 0.4)])
        # A single path only drops what a failure hits, which is no gain.
        self.assertIn("that go round it, it is 80.0% under link-state.", " ".join(brief.split()))
        for form in "table", "brief":
            alone = self.run_program("plan", *flags, "--routing=link-state", f"--format={form}")
            self.assertNotIn("Failure probability", alone.stdout)
        for flag, reason in ("--routing=rip", "need packets"), ("--years=2", "planned routes"):
            self.assertIn(reason, self.run_program("plan", *flags, flag, status=2).stderr)

    def test_routes_leave_the_room_that_is_asked_for(self):
        flags = files(
            topology=ways("West a East", "West b East"),
            flows="source,target,bandwidth\n" + "West,East,2Mbps\n" * 4,
        )
        flags += [FAILING, "--linkRate=10Mbps", "--capacity=primary"]
        for share, fits in ("1", True), ("40%", True), ("0.39", False):
            fit = self.result("plan", *flags, f"--maxUtilization={share}")["capacity"][0]
            self.assertEqual((fit["fits"], len(fit["overloaded"])), (fits, 0 if fits else 4))
            self.assertAlmostEqual(fit["max_utilization"], 0.4)
        for share in "0", "80", "nan":
            self.run_program("plan", *flags, f"--maxUtilization={share}", status=2)
        error = self.run_program("plan", "--maxUtilization=0.5", status=2).stderr
        self.assertIn("--maxUtilization needs --capacity", error)

    def test_demands_that_list_each_pair_once_get_a_note_and_can_run_both_ways(self):
        pairs = [(a, b) for a in "abcd" for b in "abcd" if a < b]
        flows = "source,target,bandwidth\n" + "".join(f"{a},{b},1Mbps\n" for a, b in pairs)
        flags = *files(topology=ways("a b c d"), flows=flows), FAILING
        once, twice = self.result("plan", *flags), self.result("plan", *flags, "--bothWays")
        self.assertIn("bothWays", " ".join(once["notes"]))
        self.assertNotIn("bothWays", " ".join(twice["notes"]))
        ends = [(row["source"], row["target"]) for row in twice["flows"]]
        self.assertEqual(ends, pairs + [(b, a) for a, b in pairs])
        loads = [link["planned"] / 1e6 for link in twice["loads"][0]["links"]]
        self.assertEqual(loads, [3, 3, 4, 4, 3, 3])

        write("flows.txt", "source,target,bandwidth\n" + "a,d,1Mbps\n" * 8)
        self.assertNotIn("bothWays", " ".join(self.result("plan", *flags)["notes"]))
        write("flows.txt", flows + "b,a,1Mbps\n")
        self.assertIn("2 of 7 flows", self.run_program("plan", *flags, "--bothWays").stderr)

    def test_rip_can_have_the_same_news(self):
        events = "time,action,node\n1,fail,a\n"
        flags = files(topology=ways("West a East", "West b c East"), events=events)
        flags += [FAILING, *ENDS, "--routing=rip", "--duration=250", "--rate=1"]
        for version in VERSIONS:
            deaf, told = (
                self.result("sim", *flags, version, *more) for more in ([], ["--sameNews"])
            )
            self.assertEqual(deaf["runs"][0]["news"]["dead_neighbour"], None)
            self.assertEqual(told["runs"][0]["news"]["dead_neighbour"], 0.05)
            self.assertGreater(deaf["flows"][0]["measured"]["longest_outage"], 120)
            self.assertLess(told["flows"][0]["measured"]["longest_outage"], 50)


if __name__ == "__main__":
    main()
