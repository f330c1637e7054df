# SPDX-License-Identifier: GPL-2.0-only
"""Batteries, times to repair, the figures of a year, and years that are lived through."""

import csv
import io
import json
import math
import subprocess
from pathlib import Path

from harness import BIN, MPIRUN, ProgramTestCase, main, needs_ranks, write

LINE = "source,target\nWest,Mid\nMid,East\n"
SQUARE = LINE + "West,Low\nLow,East\n"
FEED = "node,supply\nMid,Weir\n"
WEIR = "name,mttf_h,mttr_h\nWeir,198,2\n"
FIXED = "name,probability,mttr,mttr_sd\nWeir,0.01,4h,0\n"
TWO_FEEDS = FEED + "Low,Mill\nWest,Mill\n"
TWO_SUPPLIES = "name,probability,mttr\nWeir,0.01,2h\nMill,0.02,4h\n"
BRIDGED = 0.01 * math.exp(-4)  # Weir is down, and has been for four times its mean.
YEAR = 365 * 24 * 60


def files(topology=LINE, dependencies=FEED, supplies=WEIR, **others):
    tables = {"topology": topology, "dependencies": dependencies, "supplies": supplies, **others}
    flags = [f"--{role}={write(role + '.csv', text)}" for role, text in tables.items()]
    return flags if "flows" in tables else [*flags, "--source=West", "--target=East"]


class Years(ProgramTestCase):
    def flow(self, program, *flags, **tables):
        return self.result(program, *files(**tables), *flags)["flows"][0]

    def assert_close(self, actual, expected, share=1e-9):
        self.assertTrue(math.isclose(actual, expected, rel_tol=share), (actual, expected))

    def assert_within(self, value, figure, key):
        """Within twice the 95% interval, which a sound figure leaves once in ten thousand times."""
        low, high = (2 * figure[end] - figure[key] for end in ("ci_low", "ci_high"))
        self.assertTrue(low <= value <= high, (value, figure))

    def test_a_battery_counts_wherever_it_is_stated(self):
        graph = {
            "nodes": [{"id": "West"}, {"id": "Mid", "battery": "8 h"}, {"id": "East"}],
            "edges": [{"source": "West", "target": "Mid"}, {"source": "Mid", "target": "East"}],
        }
        for flags, tables in (
            (["--holdUpTime=8h"], {}),
            (["--ns3::SupplyDependency::HoldUpTime=8h"], {}),
            (["--holdUpTime=1h"], {"nodes": "node,battery\nMid,480min\n"}),
            ([], {"nodes": "node,Battery (h)\nMid,8\n"}),
            ([], {"nodes": "node,battery,generator_time,generator_failure\nMid,0,8h,0\n"}),
            ([], {"topology": json.dumps(graph)}),
            (["--holdUpTime=8h", "--mttr=2h"], {"supplies": "name\nWeir\n"}),
            (["--holdUpTime=8h", "--mttr=9h"], {"supplies": "name,mttr\nWeir,2h\n"}),
        ):
            for program, more in (("plan", []), ("sim", ["--trials=1"])):
                with self.subTest((program, flags, tables)):
                    flow = self.flow(program, *flags, *more, **tables)
                    self.assert_close(flow["failure_probability"], BRIDGED)
                    self.assert_close(flow["length"], -math.log1p(-BRIDGED))
                    self.assertEqual(flow["min_cuts"], [["Weir"]])

    def test_trials_confirm_the_figure_with_the_battery(self):
        measured = self.flow("sim", "--holdUpTime=8h", "--trials=20000")["measured"]
        self.assertLess(measured["ci_high"], 0.001)
        rare = self.flow("sim", "--holdUpTime=8h", "--trials=2000", "--sampling=rare")["measured"]
        self.assert_within(BRIDGED, rare, "failure_probability")
        self.assertLess(rare["ci_high"], 1.1 * BRIDGED)

    def test_trials_under_load_heed_batteries(self):
        flags = "--holdUpTime=8h", "--trials=300", "--sampling=rare", "--load=50ms"
        lost = self.result("sim", *files(), *flags)["runs"][0]["under_load"]["lost"]
        self.assert_within(BRIDGED, lost, "share")

    def test_what_is_assumed_is_said(self):
        def notes(*flags, **tables):
            return " ".join(self.result("plan", *files(**tables), *flags)["notes"])

        untimed = {"supplies": "name\nWeir\n"}
        flow = self.flow("plan", "--holdUpTime=8h", **untimed)
        self.assertEqual(flow["failure_probability"], 0.01)
        self.assertNotIn("outages_a_year", flow)
        self.assertIn("taken to outlast", notes("--holdUpTime=8h", **untimed))
        self.assertIn("flatter a battery", notes("--holdUpTime=8h"))
        self.assertEqual(notes("--holdUpTime=8h", "--mttrSd=4h"), "")
        self.assertEqual(notes(), "")
        storm = "risk,probability,mttr,supply\nstorm,0.001,1d,Weir\n"
        self.assertIn("can take over", notes("--holdUpTime=8h", risks=storm))
        self.assertIn("always to start", notes(nodes="node,generator_time\nMid,1d\n"))
        widest = self.flow("plan", "--holdUpTime=8h", "--algorithm=max-capacity")
        self.assertEqual(widest["notes"], ["Its algorithm ignores batteries and generators."])

    def test_takeovers_are_estimated_and_put_a_promise_in_doubt(self):
        # Each outage lasts for just 4 h, so only two in a row outlast 5 h. The later one has an age
        # a from 1 to 4 h, and the earlier was at least 5 h - a old by then.
        tables = {"risks": "risk,probability,mttr,mttr_sd,supply\nworks,0.01,4h,0,Weir\n"}
        flags = "--holdUpTime=5h", "--sla=99.999%"
        flow = self.flow("plan", *flags, "--years=20000", supplies=FIXED, **tables)
        self.assertEqual(flow["minutes_a_year"], 0)
        self.assert_close(flow["takeover_minutes"], 2 * 1e-4 * 4.5 / 16 * YEAR, 0.01)
        self.assert_within(flow["takeover_minutes"], flow["years"], "minutes_a_year")
        self.assertIsNone(flow["meets_sla"])
        self.assertIsNone(flow.get("meets_sla_with_recovery"))
        text = self.run_program("plan", *files(supplies=FIXED, **tables), *flags).stdout
        self.assertIn("takeovers may break the promise", text)
        self.assertNotIn("keeps", text)
        findings = " ".join(text.split("\n\n")[1].split())
        self.assertIn(
            f"Takeovers add about {flow['takeover_minutes']:.4g} minutes a year", findings
        )
        self.assertNotIn("It takes", findings)
        few = self.flow("plan", "--holdUpTime=7.9h", "--years=3", supplies=FIXED, **tables)
        self.assertGreater(few["years"]["ci_high"], few["takeover_minutes"])
        self.assertNotIn("takeover_minutes", self.flow("plan", *flags))

    def test_a_battery_bridges_a_fixed_repair_of_its_own_length(self):
        flags = "--holdUpTime=4h", "--bootTime=10min", "--years=5", "--disconnection"
        for more, supplies in (([], FIXED), (["--mttr=4h", "--mttrSd=0"], "name\nWeir\n")):
            planned = self.flow("plan", *flags, *more, supplies=supplies)
            measured = self.flow("sim", *flags, *more, supplies=supplies)["measured"]
            for figures in (planned, planned["disconnection"], planned["years"], measured["years"]):
                self.assertEqual((figures["minutes_a_year"], figures["outages_a_year"]), (0, 0))
        shorter = self.flow("plan", "--holdUpTime=239min", supplies=FIXED)
        self.assert_close(shorter["outages_a_year"], 21.9, 1e-6)
        self.assert_close(shorter["mean_outage"], 60, 1e-6)

    def test_none_is_no_battery_whatever_the_default(self):
        for word in ("none", "No"):
            flow = self.flow("plan", "--holdUpTime=8h", nodes=f"node,battery\nMid,{word}\n")
            self.assertEqual(flow["failure_probability"], 0.01)
        blank = self.result("plan", *files(nodes="node,battery\nMid,-\n"), "--holdUpTime=8h")
        self.assert_close(blank["flows"][0]["failure_probability"], BRIDGED)
        self.assertIn("taken for an empty cell", str(blank["warnings"]))

    def test_years_with_packets_wait_for_queues_to_fill(self):
        def overload(bandwidth):
            flags = "--linkRate=1Mbps", "--holdUpTime=100h", "--years=2"
            flows = f"source,target,bandwidth\nWest,East,{bandwidth}\n"
            return self.flow("sim", *flags, flows=flows)

        heavy, slight, none = (overload(rate) for rate in ("1.2Mbps", "1.03Mbps", "0.9Mbps"))
        self.assert_close(heavy["measured"]["years"]["minutes_a_year"], YEAR / 6, 0.05)
        self.assertTrue(heavy["doubts"] and slight["doubts"])
        self.assertEqual((none["measured"]["years"]["minutes_a_year"], none["doubts"]), (0, []))

    def test_what_a_simulation_leaves_out_is_said(self):
        def show(*flags, **tables):
            text = self.run_program("sim", *files(**tables), "--holdUpTime=8h", *flags).stdout
            return " ".join(text.split())

        years = "--years=1", "--sla=99%", "--rate=0.5"
        events = "time,action,supply\n100d,fail,Weir\n101d,repair,Weir\n"
        self.assertIn("the predictions leave them out", show(*years, events=events))
        self.assertIn("interval, here up to 2 s", show(*years))
        rerouted = show(*years, "--protection=reroute", "--disconnection")
        self.assertIn("without convergence and boot times", rerouted)
        self.assertIn("1 time a node went on battery", show("--worstCase"))
        self.assertNotIn("went on battery", show("--worstCase", "--holdUpTime=1s"))

    def test_advice_counts_batteries(self):
        tables = {"topology": LINE + "East,Far\n", "supplies": TWO_SUPPLIES + "Spare,0.5,1h\n"}
        tables["dependencies"] = "node,supply\nMid,Weir\nEast,Mill\n"
        flags = "--target=Far", "--algorithm=optimal", "--advise=1"
        self.assertEqual(self.result("plan", *files(**tables), *flags)["advice"][0]["node"], "East")
        tables["nodes"] = "node,battery\nEast,2d\n"
        self.assertEqual(self.result("plan", *files(**tables), *flags)["advice"][0]["node"], "Mid")

    def test_the_figures_of_a_year(self):
        tables = {"topology": SQUARE, "dependencies": TWO_FEEDS, "supplies": TWO_SUPPLIES}
        flags = "--algorithm=pair", "--disconnection", "--bootTime=3min", "--detectionDelay=2s"
        flow = self.flow("plan", *flags, "--sla=99.98%", **tables)
        outages = 2e-4 * (1 / 2 + 1 / 4) * 8760
        for figures in (flow, flow["disconnection"]):
            self.assert_close(figures["minutes_a_year"], 2e-4 * YEAR)
            self.assert_close(figures["nines"], -math.log10(2e-4))
            self.assert_close(figures["outages_a_year"], outages)
            self.assert_close(figures["mean_outage"], 80 * 60)
            self.assertIs(figures["meets_sla"], True)
        self.assert_close(flow["failover_minutes"], 0.01 / 2 * 8760 * 2 / 60)
        self.assert_close(flow["boot_minutes"], outages * 3)
        self.assertIs(flow["meets_sla_with_recovery"], False)
        self.assertIs(flow["ends_spared"], True)
        self.assert_close(flow["ends_minutes_a_year"], 0.02 * YEAR)
        table = self.run_program("plan", *files(**tables), *flags, "--sla=0.9998").stdout
        self.assertRegex(
            table, r"ends spared\n.*\n.* 3.69 +105.1 .* keeps 99.98% +10512\s+note: not with"
        )

        counted = self.flow("plan", *flags, "--sla=99.98%", "--endpoints=fail", **tables)
        self.assertEqual((counted["ends_spared"], counted["meets_sla"]), (False, False))
        self.assertNotIn("ends_minutes_a_year", counted)

    def test_a_flows_own_promise_comes_first_in_each_format(self):
        flags = files(flows="source,target,sla\nEast,West,\nWest,East,90%\n")
        rows = self.result("plan", *flags, "--sla=99.9%")["flows"]
        self.assertEqual([(r["sla"], r["meets_sla"]) for r in rows], [(0.999, False), (0.9, True)])
        text = self.run_program("plan", *flags, "--years=50", "--format=csv").stdout
        rows = list(csv.DictReader(io.StringIO(text)))
        self.assertEqual([row["meets_sla"] for row in rows], ["", "true"])
        self.assertEqual([row["years_sla_missed_probability"] for row in rows], ["", "0"])
        self.assert_close(float(rows[0]["minutes_a_year"]), 0.01 * YEAR)

    def test_years_give_the_share_that_miss_the_promise(self):
        # Outages are Poisson with a mean of 0.8022, and each lasts for 2 h on average.
        mean, allowed = 43.8 * math.exp(-4), 52.56 / 120
        kept = sum(
            math.exp(-mean - allowed)
            * mean**n
            / math.factorial(n)
            * allowed**k
            / math.factorial(k)
            for n in range(20)
            for k in range(n, 40)
        )
        flags = "--holdUpTime=8h", "--sla=99.99%"
        planned = self.flow("plan", *flags, "--years=20000")["years"]
        measured = self.flow("sim", *flags, "--years=200", "--rate=10")["measured"]["years"]
        for years in (planned, measured):
            self.assert_within(BRIDGED * YEAR, years, "minutes_a_year")
            self.assert_within(1 - kept, years["sla_missed"], "probability")
            self.assert_close(years["outages_a_year"], mean, 0.25)
            self.assertLess(years["minutes_p50"], years["minutes_p95"])
            self.assertLess(years["minutes_p95"], years["minutes_p99"])
        self.assertEqual((planned["count"], measured["count"]), (20000, 200))

    def test_a_flow_that_fails_once_in_a_thousand_years(self):
        flow = self.flow("plan", "--holdUpTime=21.4h", "--years=1000")
        self.assert_close(flow["outages_a_year"], 0.001, 0.05)
        self.assert_within(flow["minutes_a_year"], flow["years"], "minutes_a_year")
        self.assertLess(flow["years"]["ci_high"], 1.2 * flow["minutes_a_year"])
        unseen = self.flow("sim", "--holdUpTime=21.4h", "--years=3")["measured"]["years"]
        self.assertEqual(unseen["minutes_a_year"], 0)
        self.assertGreater(unseen["ci_high"], flow["minutes_a_year"])

    def test_years_are_the_same_on_any_number_of_threads(self):
        flags = "--mttr=1d", "--years=4000", "--algorithm=reliable,pair", "--format=json"
        one, two = (self.run_program("plan", *flags, f"--threads={n}").stdout for n in (1, 2))
        self.assertEqual(one, two)
        self.assertNotEqual(
            json.loads(one)["flows"], self.result("plan", *flags[:-1], "--RngRun=2")["flows"]
        )

    @needs_ranks
    def test_ranks_share_the_years(self):
        flags = files(SQUARE, TWO_FEEDS, TWO_SUPPLIES, flows="source,target\nWest,East\nMid,Low\n")
        flags += ["--holdUpTime=10h", "--sla=99.99%", "--format=json"]
        for program, more in (
            ("plan", ["--years=3000"]),
            ("sim", ["--years=5", "--rate=1", "--routing=supply,ti-lfa,rip"]),
        ):
            alone = self.run_program(program, *flags, *more).stdout
            shared = self.run_program(program, *flags, *more, launcher=[*MPIRUN, "-np", "2"]).stdout
            self.assertEqual(shared, alone)

    def test_years_have_a_table_findings_and_a_report(self):
        flags = "--years=2", "--routing=supply,global", "--sla=99%", "--report=years.html"
        text = self.run_program("sim", *files(), *flags, "--rate=1").stdout
        self.assertRegex(text, r"Minutes down in years with packets.*\n.*\n.* reliable +2 ")
        page = Path("years.html").read_text(encoding="utf-8")
        self.assertIn("the measured mean downtime is", page)
        self.assertIn("years that miss the sla", page)

    def test_bad_times_name_their_line_and_cause(self):
        for tables, message in (
            (
                {"nodes": "node,battery\nWest,0\nMid,8\n"},
                "nodes.csv:3: battery '8' is no time with",
            ),
            ({"nodes": "node,battery\nMid,-8h\n"}, "nodes.csv:2: battery '-8h' is negative"),
            ({"nodes": "node,generator_time\nMid,3 tanks\n"}, "nodes.csv:2: generator_time '3 ta"),
            ({"nodes": "node,generator_time,generator_failure\nMid,1d,2\n"}, "not between 0 and 1"),
            ({"supplies": "name,mttr,mttr_sd\nWeir,2h,4\n"}, "supplies.csv:2: mttr_sd '4' is no"),
            ({"supplies": "name,mttr,mttr_sd\nWeir,,4h\n"}, ":2: mttr_sd '4h' is a deviation with"),
            ({"topology": "source,target,mttr_sd\nWest,East,1h\n"}, "topology.csv:2: mttr_sd"),
            ({"flows": "source,target,sla\nWest,East,101%\n"}, "flows.csv:2: sla '101%' is not"),
        ):
            self.assertIn(message, self.run_program("plan", *files(**tables), status=2).stderr)

    def test_files_that_opened_before_still_do_with_a_warning(self):
        for tables, message in (
            ({"nodes": "node,battery\nMid,lead-acid\n"}, "nodes.csv:2: battery 'lead-acid' is not"),
            ({"supplies": "name,probability,mttr\nWeir,0.01,-2h\n"}, ":2: mttr '-2h' is negative"),
            ({"supplies": "name,probability,mttr\nWeir,0.01,2\n"}, ":2: mttr has no unit"),
            ({"dependencies": "node,supply,battery\nMid,Weir,8h\n"}, "'battery' is ignored"),
        ):
            self.assertIn(message, str(self.result("plan", *files(**tables))["warnings"]))

    def test_flags_that_cannot_serve_are_refused(self):
        for program, flags, message in (
            ("plan", ["--mttr=4"], "--mttr: '4' has no unit"),
            ("plan", ["--mttr=-4h"], "--mttr: '-4h' is not a time"),
            ("plan", ["--sla=101%"], "--sla must be from 0 to 100%"),
            ("plan", ["--years=9"], "supply 'u0' has none; give it one, or give --mttr"),
            ("sim", ["--years=9"], "supply 'u0' has none"),
            ("plan", ["--years=9", "--mttr=1ms"], "are their units right?"),
            ("sim", ["--years=9", "--trials=9"], "--years conflicts with --trials"),
            ("sim", ["--years=9", "--repairTime=1h"], "give --mttr instead"),
            ("sim", ["--years=9", "--sweep"], "--years conflicts with --sweep"),
            ("sim", ["--years=9", "--transport=tcp"], "--years needs constant --traffic over UDP"),
        ):
            self.assertIn(message, self.run_program(program, *flags, status=2).stderr)

    def test_a_timeline_in_which_nothing_fails_says_so(self):
        flags = "--duration=1y", "--rate=0.001"
        self.assertIn("nothing fails", str(self.result("sim", *files(), *flags)["warnings"]))
        failing = self.result("sim", *files(), *flags, "--repairTime=2h")
        self.assertNotIn("nothing fails", str(failing["warnings"]))

    def test_a_run_of_hours_says_so_at_its_start(self):
        for program, flags in (
            ("sim", ["--duration=1y", "--repairTime=2h"]),
            ("sim", ["--trials=1e9"]),
            ("sim", ["--years=1e6", "--mttr=2h"]),
            ("plan", ["--years=1e9", "--mttr=2h"]),
        ):
            command = [BIN / f"supply-{program}", *flags]
            with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as running:
                first = running.stderr.readline()
                running.kill()
            self.assertRegex(first, "this study .* will take hours", flags)

    def test_small_losses_and_long_outages_can_be_told_apart(self):
        events = "time,action,node\n100.001,fail,Mid\n200,repair,Mid\n300.001,fail,Low\n"
        events += "400,repair,Low\n"
        flags = (
            "--algorithm=pair",
            "--routing=supply,link-state",
            "--ns3::LinkStateRouting::DetectionDelay=200ms",
            "--duration=500",
            "--format=brief",
        )
        tables = {"topology": SQUARE, "dependencies": TWO_FEEDS, "supplies": TWO_SUPPLIES}
        text = self.run_program("sim", *files(**tables, events=events), *flags).stdout
        self.assertRegex(text, r"pair +50000 +49994 +99.988%")
        self.assertIn("highest under pair, at 99.988%, and lowest under", " ".join(text.split()))

        events = "time,action,supply\n1h,fail,Weir\n7h,repair,Weir\n"
        flags = "--duration=8h", "--rate=0.1", "--format=brief"
        text = self.run_program("sim", *files(events=events), *flags).stdout
        self.assertIn("The longest outage is 6 h under", text)
        self.assertNotIn("21600000", text)


if __name__ == "__main__":
    main()
