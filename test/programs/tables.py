# SPDX-License-Identifier: GPL-2.0-only
"""The tables that people read: their width, their units, and what they say breaks a route."""

import re

from harness import ROOT, ProgramTestCase, main, write

FAILING_LINKS = "--linkFailurePerKm=8e-6"
ALGORITHMS = "--algorithm=optimal-pair,reliable,shortest"
TIMED = "--mttr=4h --holdUpTime=2h --bootTime=60s --sla=99.99%"
WIDE_STUDIES = [
    "plan",
    f"plan {ALGORITHMS} --disconnection --importance --advise=2 --feedRange=300",
    f"plan {ALGORITHMS} {TIMED} --disconnection --years=100 --batteryCost=1 --budget=2",
    "plan --algorithm=optimal-pair --paths=4",
    "plan --algorithm=reliable,pair --flows=all --importance",
    "plan --flows=gravity --totalDemand=1Gbps --routing=supply,link-state",
    f"plan {ALGORITHMS} --vary=failureProbability=0.001,0.01 --randomSupplies=9 --replications=2",
    f"sim {ALGORITHMS} --routing=supply,global --trials=50 --sampling=rare --disconnection",
    f"sim {ALGORITHMS} --routing=supply,ti-lfa --worstCase=own --sweep=risks --duration=1",
    f"sim --algorithm=pair {TIMED} --years=1 --rate=1",
]


def two_hops(*rows):
    """From s to t by a and b, or by c. The rows say which node draws on which supply."""
    return [
        "--topology=" + write("links.csv", "source,target\ns,a\na,b\nb,t\ns,c\nc,t\n"),
        "--supplies=" + write("supplies.csv", "name,probability\nA,0.001\nB,0.1\nC,0.2\nD,0.5\n"),
        "--dependencies=" + write("feeds.csv", "\n".join(["node,supply", *rows])),
        "--path=s,a,b,t",
    ]


class Tables(ProgramTestCase):
    def text(self, program, *flags):
        return " ".join(self.run_program(program, *flags).stdout.split())

    def test_no_line_is_wider_than_120(self):
        for study in WIDE_STUDIES:
            with self.subTest(study):
                table = self.run_program(*study.split(), FAILING_LINKS).stdout
                self.assertLessEqual(len(max(table.splitlines(), key=len)), 120, table)

    def test_the_demo_fits_a_screen_and_has_a_fair_baseline(self):
        listed = re.search(r"demo=\((.*?)\)", (ROOT / "run").read_text(), re.S)[1]
        flags = listed.replace('"', "").split()
        brief = self.run_program("sim", *flags, "--format=brief").stdout
        self.assertLessEqual(len(brief.splitlines()), 40)
        flags = [flag for flag in flags if not re.match("--(trials|sampling|budget|.*Cost)", flag)]
        shortest, best = self.result("plan", *flags, "--algorithm=shortest,optimal")["flows"]
        self.assertEqual(shortest["paths"], best["paths"])

    def test_a_folded_table_keeps_each_figure_in_its_row(self):
        flags = "--algorithm=reliable,pair", "--source=Salt Lake City", "--target=Philadelphia"
        table = self.run_program("plan", *flags).stdout.split("indicators and bounds\n")[1]
        self.assertEqual(len(re.findall(r"(?m)^  routing ", table)), 2)
        for row in self.result("plan", *flags)["flows"]:
            cells = " ".join(re.findall(rf"(?m)^  {row['algorithm']} (.*)", table)).split()
            expected = [str(row["min_cut_size"]), str(row["min_cut_count"])]
            for bound in filter(lambda bound: bound["holds"], row["bounds"]):
                expected += [f"{bound['low']:.3e}", "to", f"{bound['high']:.3e}"]
            if "guarantee" in row:
                expected += [f"{row['lower_bound']:.3e}", f"{row['guarantee']:g}"]
            self.assertEqual([cell for cell in cells if cell != "-"], expected)

    def test_the_answer_is_first_and_the_symbols_are_last(self):
        table = self.run_program("plan", *two_hops("a,A")).stdout
        self.assertRegex(table, r"(?s)\nFindings\n.*\nFailure probability.*\nThe paper's.*m-bar")
        self.assertRegex(table, r"path +99\.900% +525\.6 +1\.000e-03")
        self.assertNotIn("does not apply", table)

    def test_availability_never_seems_to_keep_a_promise_that_it_misses(self):
        flags = two_hops("a,A")
        write("supplies.csv", "name,probability\nA,0.00010001\n")
        self.assertRegex(self.text("plan", *flags, "--sla=99.99%"), "path 99.9899% .* MISSES")

    def test_the_likeliest_cut_is_first_though_it_is_not_the_smallest(self):
        # The path fails with 1 - 0.999 × 0.98 = 0.02098. Without B or C it fails with 0.001.
        text = self.text("plan", *two_hops("a,A", "b,B", "b,C"))
        self.assertIn("broken by B + C (95.3%); A (4.8%)", text)
        self.assertIn("to harden B (95.2%); C (95.2%); A (4.7%)", text)
        self.assertIn("Yet its likeliest cut is a larger one: B and C, with 95.3%", text)

    def test_shares_count_batteries_and_the_ends(self):
        # Only b has a battery, which B outlasts with e^-2: 0.1 × 0.1353 = 0.01353.
        nodes = "--nodes=" + write("nodes.csv", "node,battery\nb,8h\n")
        flags = *two_hops("b,B", "t,C"), nodes, "--mttr=4h"
        self.assertIn("broken by B (100%) ", self.text("plan", *flags))
        # With the ends the path fails with 1 - 0.8 × 0.98647 = 0.2108.
        self.assertIn("by C (94.9%); B (6.4%) ", self.text("plan", *flags, "--endpoints=fail"))

    def test_maintenance_is_nothing_to_harden(self):
        down = "--down=" + write("down.csv", "supply\nD\n")
        text = self.text("plan", *two_hops("a,B", "a,C", "a,D"), down)
        self.assertIn('broken by B + C (100%) to harden B (100%); C (100%) "', text)

    def test_a_sampled_route_says_that_it_has_no_shares(self):
        flags = *two_hops("a,A", "b,B", "b,C"), "--method=sampled", "--epsilon=0.1"
        self.assertIn("broken by A (by size, without shares)", self.text("plan", *flags))

    def test_a_numbered_link_is_named_by_its_ends_for_people_only(self):
        flags = "--topology=" + write("net.csv", "id,source,target\ne7,s,t\n"), "--path=s,t"
        flags += ("--linkFailureProbability=0.1",)
        self.assertIn("broken by link s - t [e7] (100%)", self.text("plan", *flags))
        self.assertEqual(self.result("plan", *flags)["flows"][0]["min_cuts"], [["link e7"]])

    def test_a_timeline_names_what_failed_and_whose_worst_case_it_was(self):
        flags = *two_hops("a,A", "c,B")[:3], "--source=s", "--target=t", "--duration=1"
        flags += ("--algorithm=shortest,optimal",)
        text = self.text("sim", *flags, "--worstCase")
        self.assertRegex(text, "What failed: supply B. .* strikes the route of the first algorithm")
        self.assertIn(
            "What failed under shortest: supply B. What failed under optimal: supply A.",
            self.text("sim", *flags, "--worstCase=own"),
        )

    def test_a_promise_that_is_not_judged_says_why(self):
        flags = *two_hops("a,A")[:3], "--source=s", "--target=t", "--trials=10", "--sla=99%"
        self.assertIn("promises are not judged", self.text("sim", *flags, "--protection=reroute"))
        self.assertNotIn("not judged", self.text("sim", *flags))

    def test_of_equally_likely_cuts_the_smaller_is_first(self):
        flags = two_hops("a,B", "a,C", "b,D")
        write("supplies.csv", "name,probability\nB,0.1\nC,0.2\nD,0.02\n")
        self.assertIn("broken by D (50.5%); B + C (50.5%)", self.text("plan", *flags))

    def test_a_note_for_several_runs_stands_once(self):
        flags = "--routing=ti-lfa,supply-lfa,link-state", "--duration=1"
        text = self.text("sim", *two_hops("a,A")[:3], "--source=s", "--target=t", *flags)
        self.assertEqual(text.count("A router notices"), 1)
        self.assertIn("ti-lfa, supply-lfa and link-state: A router notices", text)
        self.assertRegex(text, "- ti-lfa: Until then .* shortest .* - supply-lfa: Until then")


if __name__ == "__main__":
    main()
