# SPDX-License-Identifier: GPL-2.0-only
"""The sentences that open the report, on networks whose figures can be worked out by hand."""

from harness import ProgramTestCase, main, write

# The run in twenty whose interval misses the probability of the path by a.
UNLUCKY = "--trials=500", "--RngRun=50"


def two_ways():
    """From s to t by a, which fails with 0.1, or by b, with 0.2. Nothing reaches x and y."""
    return [
        "--topology=" + write("links.csv", "source,target\ns,a\na,t\ns,b\nb,t\nx,y\n"),
        "--supplies=" + write("supplies.csv", "name,probability\nA,0.1\nB,0.2\nC,0.5\n"),
        "--dependencies=" + write("feeds.csv", "node,supply\na,A\nb,B\n"),
    ]


def flows(*rows, header="source,target"):
    return "--flows=" + write("flows.csv", "\n".join([header, *rows]))


class Findings(ProgramTestCase):
    def findings(self, program, *flags):
        ends = [] if any("--flows" in flag for flag in flags) else ["--source=s", "--target=t"]
        brief = self.run_program(program, *two_ways(), *ends, *flags, "--format=brief").stdout
        section = brief.split("\nFindings\n")[1].split("\n\n")[0]
        sentences = [" ".join(text.split()) for text in section.split("  - ")[1:]]
        self.assertLessEqual(len(sentences), 3)
        return sentences

    def test_a_plan_compares_and_advises(self):
        flags = "--algorithm=reliable,pair,optimal-pair", "--disconnection", "--advise=1"
        self.assertEqual(
            self.findings("plan", *flags),
            [
                "From s to t, the predicted downtime is lowest under pair and optimal-pair, at "
                "175.2 hours a year (probability 2.000e-02), and highest under reliable, at 876 "
                "hours a year (probability 1.000e-01). So pair is 5 times better than reliable.",
                "No routing can bring the downtime below 175.2 hours a year (probability "
                "2.000e-02).",
                "The new feed that helps most is from supply B to a: it lowers the failure "
                "probability of the planned route under reliable by 80.0%.",
            ],
        )
        self.assertEqual(
            self.findings("plan", "--algorithm=pair")[1],
            "It takes 2 failures to break the planned route of pair. Its likeliest cut is A and B, "
            "with 100% of its downtime.",
        )

    def test_a_mean_says_that_it_holds_flows_without_a_route(self):
        self.assertEqual(
            self.findings("plan", flows("s,t", "s,x", "s,a", "x,y")),
            [
                "Over 4 flows, the mean predicted downtime is 2409 hours a year (probability "
                "2.750e-01) under reliable; a flow without a route is down all year, and that "
                "holds for 1 flow.",
                "Under reliable, no flow is weaker than s to x, at 8760 hours a year "
                "(probability 1).",
            ],
        )

    def test_packets_are_set_beside_the_prediction(self):
        flags = "--algorithm=pair", "--trials=500"
        ends = "--source=s", "--target=t"
        measured = self.result("sim", *two_ways(), *ends, *flags)["flows"][0]["measured"]
        self.assertEqual(
            self.findings("sim", *flags)[1],
            f"Under pair packets measured {measured['failure_probability']:.3e}, and the "
            "prediction is within the 95% interval of "
            f"{measured['ci_low']:.3e} to {measured['ci_high']:.3e}.",
        )
        self.assertIn("the prediction is outside", self.findings("sim", *UNLUCKY)[1])
        crowded = self.findings("sim", *UNLUCKY, "--capacity=primary", "--load=0.1")
        self.assertIn("the prediction is outside", crowded[1])

    def test_what_has_no_prediction_is_compared_by_measurement(self):
        for flags in ["--routing=supply,global"], ["--protection=reroute"]:
            self.assertIn("the measured downtime", self.findings("sim", "--trials=200", *flags)[0])
            first = self.findings("sim", "--trials=200", "--disconnection", *flags)[0]
            self.assertRegex(first, "the predicted downtime is .*2.000e-02")

    def test_a_figure_says_what_it_is_of(self):
        flags = "--trials=200", "--protection=reroute"
        self.assertIn("the measured downtime", self.findings("sim", *flags, "--maxDelay=1s")[0])
        rates = flows("s,t,1000", "a,b,1", header="source,target,rate")
        self.assertIn(
            "the packet-weighted mean failure probability of the planned routes would fall",
            self.findings("plan", rates, "--importance")[1],
        )
        demands = flows("s,t,1Mbps", "s,x,5Gbps", header="source,target,bandwidth")
        fit = self.findings("plan", demands, "--capacity=primary")[1]
        self.assertRegex(fit, "the routes fit .*, leaving out 1 flow without a route")

    def test_noise_is_not_ranked_without_a_caution(self):
        flags = "--routing=supply,global", "--algorithm=reliable"
        for trials, is_cautious in (40, True), (1000, False):
            first = self.findings("sim", *flags, f"--trials={trials}")[0]
            self.assertIn("lowest under global", first)
            self.assertEqual("that order is not certain" in first, is_cautious)
            self.assertEqual("So global is about" in first, not is_cautious)

    def test_the_greater_gain_is_first(self):
        # A second feed leaves a share of what hardening takes away, unless it serves two causes.
        both = self.findings("plan", "--importance", "--advise=1")[1]
        self.assertRegex(both, "^What matters most .* supply A: .* by 100%. The new feed .* 80.0%")
        risk = "--risks=" + write("risks.csv", "risk,probability,supply\nstorm,0.1,A\n")
        both = self.findings("plan", risk, "--importance", "--advise=1")[1]
        self.assertRegex(both, "^The new feed .* by 80.0%. What matters most .* by 47.4%")

    def test_what_would_mislead_is_said(self):
        own = self.findings("sim", "--algorithm=reliable,pair", "--worstCase=own")
        self.assertIn("they met different failures", own[0])
        stalls = self.findings("sim", "--algorithm=reliable,pair", "--worstCase", "--transport=tcp")
        self.assertIn("The longest stall is least under pair", stalls[1])
        heavy = flows("s,t,8Mbps", header="source,target,bandwidth"), "--linkRate=4Mbps"
        self.assertIn("the routes load s > a at 200.0%", self.findings("plan", *heavy)[1])
        misses = self.findings("sim", "--algorithm=reliable,pair", *UNLUCKY)[1]
        self.assertRegex(misses, "1 of 2 cases; for s to t, reliable, .* against 1.000e-01")
        rerouted = self.findings("sim", "--protection=reroute", "--trials=200")
        self.assertNotIn("to break", str(rerouted))

    def test_congestion_is_counted(self):
        heavy = flows("s,t,8Mbps", header="source,target,bandwidth"), "--linkRate=4Mbps"
        flags = *heavy, "--routing=global", "--duration=1"
        lost = self.result("sim", *two_ways(), *flags)["runs"][0]["total"]["lost"]["congestion"]
        self.assertIn(
            f"Under global, full queues dropped {lost} of the {lost} lost packets.",
            self.findings("sim", *flags),
        )

    def test_a_zero_from_few_trials_is_no_proof(self):
        sentences = self.findings("sim", "--trials=10", "--routing=global", flows("x,y"))
        self.assertIn("is 0 (no trial failed) under global", sentences[0])

    def test_a_timeline_and_a_sweep(self):
        events = "--events=" + write("events.csv", "time,action,supply\n1,fail,A\n3,repair,A\n")
        self.assertEqual(
            self.findings("sim", "--algorithm=reliable,pair", events),
            [
                "From s to t, the measured share of the traffic that arrived is highest under "
                "pair, at 99.50%, and lowest under reliable, at 80.00%.",
                "The longest outage is least under pair, at 50.00 ms, and greatest under reliable, "
                "at 2000.00 ms.",
                "Under reliable, the largest share of the loss is due to supply A.",
            ],
        )
        sweep = self.findings("sim", "--algorithm=reliable,pair", "--sweep=supplies")[0]
        self.assertRegex(sweep, r"under pair, at 25.00 ms, and highest under reliable, .* or more")

    def test_overload_and_doubts_come_before_advice(self):
        heavy = flows("s,t,8Mbps", header="source,target,bandwidth")
        flags = heavy, "--linkRate=4Mbps", "--capacity=primary", "--importance"
        self.assertEqual(
            self.findings("sim", *flags, "--duration=1")[1:],
            [
                "There is a doubt about 1 of 1 measurement, under reliable; the notes below say "
                "why.",
                "Under reliable, it is proved that no routes fit the links while nothing is down; "
                "0.5 times the demands would fit.",
            ],
        )


if __name__ == "__main__":
    main()
