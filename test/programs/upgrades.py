# SPDX-License-Identifier: GPL-2.0-only
"""What to buy: the table of upgrades, unit costs, and the answer in each format."""

import csv
import html
import io
import itertools
import json
import math
import os
import signal
import subprocess
from pathlib import Path

from harness import BIN, MPIRUN, ROOT, ProgramTestCase, main, needs_ranks, write

FILES = ROOT / "doc" / "files"
SIX = [f"--{role}={FILES}/{role}.csv" for role in ("supplies", "dependencies", "risks")]
SIX += [f"--topology={FILES}/links.csv", "--linkFailurePerKm=8e-6", "--mttr=4h"]
SIX += ["--algorithm=optimal-pair"]
ONE_FLOW = ["--source=Harbour", "--target=Summit"]
OFFERS = f"--upgrades={FILES}/upgrades.csv"
HEADER = "upgrade,cost,action,node,supply,battery,source,target,risk,failure_probability\n"
UNIT_COSTS = ["--feedCost=0.02", "--linkCost=0.01", "--batteryCost=0.25"]
BACKBONE = ["--algorithm=optimal", "--linkFailurePerKm=8e-6", "--mttr=4h", *UNIT_COSTS]


def table(rows):
    return f"--upgrades={write('upgrades.csv', HEADER + rows)}"


def some_flows():
    cities = ["Seattle", "Miami", "Chicago", "Houston", "Denver", "Boston"]
    rows = "".join(f"{a},{b}\n" for a, b in itertools.combinations(cities, 2))
    return "--flows=" + write("flows.csv", "source,target\n" + rows)


class Upgrades(ProgramTestCase):
    def failure(self, *flags):
        return self.result("plan", *flags)["flows"][0]["failure_probability"]

    def prose(self, *flags):
        return " ".join(self.run_program("plan", *flags, "--format=brief").stdout.split())

    def refusal(self, *flags, program="plan"):
        return self.run_program(program, *flags, status=2).stderr

    def test_no_point_of_the_curve_pays_for_two_batteries_at_one_node(self):
        flags = "--source=Chicago", "--target=Houston", "--algorithm=pair", "--endpoints=fail"
        flags += "--mttr=4h", "--holdUpTime=2h", "--batteryCost=1", "--budget=12"
        curve = self.result("plan", *flags)["upgrades"]["curve"]
        self.assertGreater(len(curve), 3)
        for point in curve:
            nodes = [name.rpartition(" +")[0] for name in point["upgrades"]]
            self.assertEqual(len(set(nodes)), len(nodes), point)
            hours = [int(name.rpartition(" +")[2].rstrip("h")) for name in point["upgrades"]]
            self.assertEqual(point["cost"], sum(hours))

    def test_a_purchase_is_the_same_as_editing_the_files(self):
        rows = "all,1,feed,Mill,Gas plant,,,,,\nall,2,battery,Orchard,,8h,,,,\n"
        rows += "all,,link,,,,Lake,Quarry,Storm,0.001\nall,,harden,,Dam,,,,,0.2%\n"
        bought = self.result("plan", *SIX, *ONE_FLOW, table(rows), "--budget=3")["upgrades"]
        self.assertEqual((bought["chosen"], bought["cost"], bought["optimal"]), (["all"], 3, True))

        def edited(role, change):
            return f"--{role}=" + write(role, change((FILES / f"{role}.csv").read_text()))

        links = (FILES / "links.csv").read_text().replace("\n", ",\n")
        links = links.replace("length,", "length,failure_probability") + "Lake,Quarry,,0.001\n"
        by_hand = [
            f"--topology={write('links.csv', links)}",
            edited("dependencies", lambda text: text + "Mill,Gas plant\n"),
            edited("supplies", lambda text: text.replace("Dam,1%", "Dam,0.2%")),
            edited("risks", lambda text: text + "Storm,,Lake,Quarry,\n"),
            "--nodes=" + write("nodes.csv", "node,battery\nOrchard,8h\n"),
        ]
        expected = self.failure(*SIX, *ONE_FLOW, *by_hand)
        self.assertAlmostEqual(bought["after"] / expected, 1, 12)
        self.assertAlmostEqual(
            self.failure(*SIX, *ONE_FLOW, table(rows), "--buy=all") / expected, 1, 12
        )
        self.assertLess(expected, 0.9 * bought["before"])

    def test_a_disc_strikes_a_new_link(self):
        nodes = "node,latitude,longitude\nA,0,0\nB,0,2\nC,3,1\n"
        flags = [
            "--topology=" + write("links.csv", "source,target,probability\nA,C,0.3\nC,B,0.3\n"),
            "--nodes=" + write("nodes.csv", nodes),
            "--risks="
            + write(
                "risks.csv",
                "risk,probability,latitude,longitude,radius,fragility\nflood,0.1,0,1,20,0.5\n",
            ),
            "--source=A",
            "--target=B",
            "--algorithm=optimal",
            "--budget=1000",
        ]
        found = self.result("plan", *flags, table("direct,1,link,,,,A,B,,0\n"))["upgrades"]
        self.assertAlmostEqual(found["after"], 0.05, 12)

        # The two links have 0.6 between them, over twice 351.6 km.
        result = self.result("plan", *flags, "--linkCost=1")
        own = 1 - math.exp(-0.6 / 703.2 * 222.4)
        self.assertEqual(result["upgrades"]["chosen"], ["link A - B"])
        self.assertAlmostEqual(result["upgrades"]["cost"], 222.4, delta=0.1)
        self.assertAlmostEqual(result["upgrades"]["after"], 1 - 0.95 * (1 - own), 3)
        self.assertIn("guessed failure probability", str(result["notes"]))
        self.assertEqual((found["guesses"], result["upgrades"]["guesses"]), ([], ["probability"]))
        bought = self.result("plan", *flags[:-1], "--linkCost=1", "--buy=link A - B")
        self.assertEqual(bought["flows"][0]["guesses"], ["probability"])

    def test_bad_rows_name_their_line_and_cause(self):
        good = "good,1,feed,Mill,Gas plant,,,,,\n"
        for row, cause in [
            ("u,-5,feed,Mill,Gas plant,,,,,", "its cost must be from 0"),
            ("good,-0.5,battery,Mill,,9h,,,,", "its cost must be from 0"),
            ("u,,feed,Mill,Gas plant,,,,,", "has no cost"),
            ("u,dear,feed,Mill,Gas plant,,,,,", "is not a number"),
            ("good,NaN,battery,Mill,,9h,,,,", "is not a number"),
            (",1,feed,Mill,Gas plant,,,,,", "has no name"),
            ("u,1,feed,Mil,Gas plant,,,,,", "unknown node 'Mil'"),
            ("u,1,feed,Mill,Coal,,,,,", "unknown supply 'Coal'"),
            ("u,1,feed,Mill,,,,,,", "needs a supply"),
            ("u,1,feed,Mill,Gas plant,8h,,,,", "no use for the battery"),
            ("u,1,paint,Mill,,,,,,", "none of feed, battery, link and harden"),
            ("u,1,battery,Mill,,1h,,,,", "1 h is worse than the 2 h that 'Mill' has"),
            ("u,1,battery,Mill,,8,,,,", "no time with a unit"),
            ("u,1,battery,Mill,,large,,,,", "is no time"),
            ("u,1,link,,,,Mill,Mill,,0.1", "two different ends"),
            ("u,1,link,,,,Mill,Lake,,", "has no length"),
            ("u,1,link,,,,Mill,Lake,Fire,0.1", "unknown risk 'Fire'"),
            ("u,1,harden,,Dam,,,,,0.5", "0.5 is worse than the 0.01 that supply Dam has"),
            ("u,1,harden,Mill,,,,,,0.1", "worse than the 0 that node Mill has"),
            ("u,1,harden,,,,,,Storm,0.1", "worse than the 5e-04 that risk Storm has"),
            ("u,1,harden,,,,Mill,Lake,,0", "no link joins"),
            ("u,1,harden,Mill,Dam,,,,,0", "just one of these"),
            ("u,1,harden,,Dam,,,,,", "needs the new failure_probability"),
        ]:
            flags = *SIX, *ONE_FLOW, "--holdUpTime=2h", "--budget=1", table(good + row + "\n")
            self.assertRegex(self.refusal(*flags), r"upgrades\.csv:3: .*" + cause)

    def test_doubtful_rows_get_a_warning(self):
        rows = "both,5,battery,Mill,,8h,,,,\nboth,5,feed,Mill,Dam,,,,,\n"
        warnings = str(self.result("plan", *SIX, *ONE_FLOW, table(rows), "--budget=9")["warnings"])
        self.assertIn("add up to 10; if 5 is the whole cost", warnings)
        self.assertIn(":3: upgrade 'both': the network has this already", warnings)

    def test_flags_that_do_not_go_together_are_refused(self):
        down = "--down=" + write("down.csv", "node\nLake\n")
        for flags, cause in [
            ([OFFERS], "needs --budget, or promises to keep"),
            (["--budget=5"], "--budget needs something to buy"),
            ([OFFERS, "--budget=-1"], "--budget must be from 0"),
            ([OFFERS, "--budget=1", "--capacity=primary"], "without --capacity"),
            ([OFFERS, "--budget=1", down], "without --down"),
            ([OFFERS, "--budget=1", "--sla=0.99", "--paths=sla"], "needs a number of --paths"),
            ([OFFERS, "--budget=1", "--buy=New bridge"], "conflicts with --buy"),
            ([OFFERS, "--buy=New brige"], "unknown upgrade 'New brige'"),
            (["--buy=New bridge"], "--buy needs the upgrades"),
            (["--feedCost=1", "--budget=1"], "--feedCost offers nothing here"),
            (["--batteryCost=-1", "--budget=1"], "--batteryCost must be from 0"),
        ]:
            for program in "plan", "sim":
                self.assertIn(cause, self.refusal(*SIX, *ONE_FLOW, *flags, program=program))

    def test_a_flow_that_no_purchase_can_save_is_named(self):
        flows = "name,source,target,sla\neasy,Harbour,Summit,0.999999\n"
        flows += "hard,Summit,Harbour,0.9999999999\n"
        flags = *SIX, OFFERS, f"--flows={write('flows.csv', flows)}"
        result = self.result("plan", *flags)
        found = result["upgrades"]
        self.assertEqual((found["cost"], found["lower_bound"], found["optimal"]), (42, 42, True))
        self.assertEqual(
            [(f["meets_sla"], f["unsavable"]) for f in found["flows"]],
            [(True, False), (False, True)],
        )
        self.assertIn("No purchase can keep the promise of flow 'hard'", str(result["notes"]))
        self.assertIn("missed; no purchase can save it", self.run_program("plan", *flags).stdout)
        rows = list(
            csv.DictReader(io.StringIO(self.run_program("plan", *flags, "--format=csv").stdout))
        )
        self.assertEqual([row["unsavable"] for row in rows], ["false", "true"])
        self.assertEqual(
            float(rows[0]["minutes_a_year_after_upgrades"]), found["flows"][0]["minutes_after"]
        )
        self.assertIn("Mill battery | South batteries for 42", rows[0]["upgrades"])

    def test_unproved_routes_prove_no_purchase(self):
        for question, least in ("--sla=99.9999%", 42), ("--budget=100", 6.797e-07):
            for limit in 300, 1000:
                result = self.result(
                    "plan", *SIX, *ONE_FLOW, OFFERS, question, f"--workLimit={limit}"
                )
                self.assertFalse(result["upgrades"]["optimal"])
                self.assertLessEqual(result["upgrades"]["lower_bound"], least)
                self.assertIn("routes that were not proved best", str(result["notes"]))

    def test_a_sampled_cascade_breaks_a_promise(self):
        control = f"--interdependencies={FILES}/control.csv"
        flags = *SIX, *ONE_FLOW, OFFERS, "--sla=99.9997%", control
        found = self.result("plan", *flags)["upgrades"]
        self.assertEqual((found["optimal"], found["omits_cascades"]), (False, True))
        self.assertIs(found["flows"][0]["meets_sla"], False)
        self.assertNotIn("kept already", self.prose(*flags))
        self.assertIn("missed through cascades", self.prose(*flags))

    def test_takeovers_leave_a_promise_in_doubt(self):
        # No single outage outlasts the battery, but the storm can take over from a supply's own.
        storm = "risk,probability,supply\nStorm,2%,Dam\nStorm,,Wind farm\n"
        flags = *SIX, *ONE_FLOW, f"--risks={write('storm.csv', storm)}", "--linkFailurePerKm=0"
        flags += "--algorithm=optimal", "--mttrSd=0h", "--sla=99.9999%"
        result = self.result("plan", *flags, table("b,1,battery,Mill,,4.01h,,,,\n"))
        found = result["upgrades"]
        self.assertEqual((found["chosen"], found["optimal"]), (["b"], False))
        self.assertIsNone(found["flows"][0]["meets_sla"])
        self.assertIn("as kept that takeovers", str(result["notes"]))

    def test_a_budget_shows_the_takeovers_that_years_count(self):
        flags = [
            "--topology=" + write("links.csv", "source,target\nA,B\nB,C\n"),
            "--supplies=" + write("supplies.csv", "name,failure_probability\nDam,0.04\n"),
            "--dependencies=" + write("feeds.csv", "node,supply\nB,Dam\n"),
            "--risks=" + write("risks.csv", "risk,probability,supply\nStorm,0.03,Dam\n"),
            *"--mttr=4h --mttrSd=0 --source=A --target=C --algorithm=optimal".split(),
            table("b,1,battery,B,,5h,,,,\n"),
        ]
        result = self.result("plan", *flags, "--budget=1")
        flow = result["upgrades"]["flows"][0]
        years = self.result("plan", *flags, "--buy=b", "--years=2000")["flows"][0]["years"]
        self.assertEqual(flow["minutes_after"], 0)
        self.assertAlmostEqual(
            flow["takeover_minutes_after"] / years["minutes_a_year"], 1, delta=0.1
        )
        self.assertIn("can take over", str(result["notes"]))
        self.assertRegex(
            self.prose(*flags, "--budget=1"),
            r"proved best, leaving out takeovers.* to 0 minutes a year, to which takeovers add",
        )

    def test_a_promise_that_boot_times_break_says_so(self):
        flags = *SIX, *ONE_FLOW, OFFERS, "--sla=99.999902%"
        self.assertNotIn("boot times break", self.prose(*flags))
        flags += ("--bootTime=1h",)
        self.assertIn("now kept, but not with failovers and boot times", self.prose(*flags))
        self.assertIn("keeps the promise; failovers and boot times break it", self.prose(*flags))
        self.assertIn("flatter a battery", self.prose(*flags))

    def test_a_purchase_that_leads_past_a_guess_is_marked(self):
        # The spur's end has no position, and only the new link puts the spur on a path.
        nodes = "node,latitude,longitude\nA,0,0\nB,1,1\nC,0,2\n"
        flags = [
            "--topology=" + write("links.csv", "source,target\nA,B\nB,C\nC,Spur\n"),
            *"--linkFailurePerKm=1e-4 --source=A --target=C --algorithm=optimal --budget=1".split(),
            "--upgrades="
            + write("new.csv", "upgrade,cost,action,source,target,length\nu,1,link,A,Spur,1\n"),
        ]
        unplaced = *flags, "--nodes=" + write("unplaced.csv", nodes)
        result = self.result("plan", *unplaced)
        self.assertEqual(result["flows"][0]["guesses"], [])
        self.assertEqual(result["upgrades"]["guesses"], ["length"])
        self.assertIn("buy u (proved best, guessed length)", self.prose(*unplaced))
        self.assertIn("choice of upgrades may rest on a guessed length", str(result["notes"]))
        placed = self.result("plan", *flags, "--nodes=" + write("all.csv", nodes + "Spur,0,9\n"))
        self.assertEqual((placed["upgrades"]["chosen"], placed["upgrades"]["guesses"]), ([], []))

    def test_three_paths_are_proved_only_at_the_limit(self):
        def buy(ways):
            links = "".join(f"A,{way},0.1\n{way},B,0\n" for way in ways)
            return self.result(
                "plan",
                "--topology=" + write("links.csv", "source,target,probability\n" + links),
                *"--source=A --target=B --algorithm=optimal-pair --paths=3 --budget=1".split(),
                table("u,1,harden,,,,A,K,,0.01\n"),
            )["upgrades"]

        three, four = buy("KLM"), buy("KLMN")
        self.assertEqual((three["optimal"], four["optimal"]), (True, False))
        self.assertAlmostEqual(four["after"], 1e-4, 15)
        self.assertAlmostEqual(four["lower_bound"], 1e-5, 15)

    def test_more_paths_can_make_a_purchase_needless(self):
        flags = *SIX, *ONE_FLOW, OFFERS, "--sla=99.9999%", "--paths=sla"
        self.assertEqual(self.result("plan", *flags)["upgrades"]["chosen"], [])

    def test_packets_confirm_what_unit_costs_buy(self):
        flags = *BACKBONE, "--source=Chicago", "--target=Houston", "--endpoints=fail"
        found = self.result("plan", *flags, "--budget=12", "--upgradeLimit=500")["upgrades"]
        self.assertLess(found["after"], 0.95 * found["before"])
        self.assertLessEqual(found["lower_bound"], found["after"])
        buy = "--buy=" + ",".join(found["chosen"])
        measured = self.result("sim", *flags, buy, "--trials=20000", "--sampling=rare")["flows"][0][
            "measured"
        ]
        width = measured["ci_high"] - measured["ci_low"]
        self.assertLess(2 * width, found["before"] - found["after"])
        self.assertAlmostEqual(measured["failure_probability"], found["after"], delta=width)

    def test_the_report_names_the_purchases_as_text(self):
        name = "<b>=Mill</b> & co"
        flags = *SIX, *ONE_FLOW, table(f"{name},1,battery,Mill,,8h,,,,\n"), "--budget=1"
        self.run_program("plan", *flags, "--report=report.html")
        page = Path("report.html").read_text(encoding="utf-8")
        self.assertNotIn(name, page)
        self.assertIn(f">1. {name}: 19.3%</text>", html.unescape(page))
        self.assertIn(f"0.7618 minutes for 1: {name}", html.unescape(page))

    def large_search(self):
        return *BACKBONE, some_flows(), "--budget=6", "--upgradeLimit=2000", "--format=json"

    def test_any_number_of_threads_gives_one_answer(self):
        flags = self.large_search()
        outputs = [self.run_program("plan", *flags, f"--threads={n}").stdout for n in (1, 3)]
        self.assertEqual(outputs[0], outputs[1])
        result = json.loads(outputs[0])
        self.assertFalse(result["upgrades"]["optimal"])
        self.assertIn("upgradeLimit", str(result["notes"]))

    @needs_ranks
    def test_any_number_of_ranks_gives_one_answer(self):
        flags = self.large_search()
        shared = self.run_program("plan", *flags, launcher=[*MPIRUN, "-np", "2"])
        self.assertEqual(shared.stdout, self.run_program("plan", *flags).stdout)

    def test_a_signal_leaves_the_best_set_so_far(self):
        flags = *self.large_search(), "--budget=20", "--upgradeLimit=1e12"
        ours, theirs = os.openpty()
        self.addCleanup(os.close, ours)
        with subprocess.Popen(
            [BIN / "supply-plan", *flags], stdout=subprocess.PIPE, stderr=theirs
        ) as process:
            os.close(theirs)
            shown = b""
            while shown.count(b"upgrades") < 3:
                shown += os.read(ours, 1000)
            process.send_signal(signal.SIGINT)
            result = json.loads(process.communicate(timeout=120)[0])
        self.assertEqual((process.returncode, result["partial"]), (130, True))
        self.assertFalse(result["upgrades"]["optimal"])
        self.assertLessEqual(result["upgrades"]["after"], result["upgrades"]["before"])
        self.assertEqual(len(result["flows"]), 15)


if __name__ == "__main__":
    main()
