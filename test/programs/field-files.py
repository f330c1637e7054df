# SPDX-License-Identifier: GPL-2.0-only
"""Other tools' files, files with several tables, and outage records, as people have them."""

from harness import ProgramTestCase, main, write

FAILING = "--linkFailureProbability=0.001"
LINE = "source,target\nWest,Mid\nMid,East\n"
ENDS = "--source=West", "--target=East"


def files(**texts):
    return [f"--{role}={write(role + '.txt', text)}" for role, text in texts.items()]


def repetita(nodes, delay=2000):
    """The first two nodes are joined by 4 Gbit/s."""
    text = f"NODES {len(nodes)}\nlabel x y\n" + "".join(f"{node}\n" for node in nodes)
    text += "\nEDGES 2\nlabel src dest weight bw delay\n"
    return text + f"up 0 1 3 4000000 {delay}\ndown 1 0 8 4000000 {delay}\n"


def sndlib(meta="", hops="UNLIMITED", links=" L ( West East ) 100 0 0 0 ( )\n"):
    text = f"?SNDlib native format; type: network; version: 1.0\nMETA (\n{meta}\n)\n"
    text += f"NODES (\n West ( 2 48 )\n East ( 6 46 )\n)\nLINKS (\n{links})\n"
    return text + f"DEMANDS (\n D ( West East ) 1 25 {hops}\n)\n"


def sndlib_xml(meta="", rest=""):
    return (
        f'<network><meta>{meta}</meta><networkStructure><nodes><node id="East"/><node id="West"/>'
        '</nodes><links/></networkStructure><demands><demand id="D"><source>West</source><target>'
        f"East</target><demandValue> 25 </demandValue>{rest}</demand></demands></network>"
    )


PYNTM = """INTERFACES_TABLE
node_object_name remote_node_object_name name cost capacity
West Mid w1 4 100
Mid East m2 6 50
Mid West m1 5 100
East Mid e1 6 50

NODES_TABLE
name lon lat
West 10 0
Mid 20 5
Spare

DEMANDS_TABLE
source dest traffic name
West East 10 web
West East 15 mail

RSVP_LSP_TABLE
source dest name configured_setup_bw
East West tunnel
""".replace(
    " ", "\t"
)


class FieldFiles(ProgramTestCase):
    def plan(self, *flags, **texts):
        return self.result("plan", FAILING, *files(**texts), *flags)

    def refusal(self, *flags, **texts):
        return self.run_program("plan", FAILING, *files(**texts), *flags, status=2).stderr

    def assert_warns(self, result, pattern):
        self.assertRegex("\n".join(result["warnings"]), pattern)

    def column(self, result, key):
        return [link[key] for link in result["loads"][0]["links"]]

    def bandwidths(self, result):
        return [flow["bandwidth"] for flow in result["flows"]]

    def test_repetita_demands_are_kilobits_between_ids(self):
        # The labels are the other's id, and the edges lie below the lines that a title may have.
        graph = repetita(["1 0.0 0.0", "0 0.0 0.0"] + [f"n{i} 0 0" for i in range(120)])
        demands = "DEMANDS 3\nlabel src dest bw\na 0 0 9\nb 0 1 1000000\nc 1 0 0\n"
        flags = "--nodesBy=label", "--routing=link-state", "--metric=weight"
        result = self.plan(*flags, topology=graph, flows=demands)
        self.assertEqual(result["warnings"], [])
        self.assertEqual([(f["source"], f["target"]) for f in result["flows"]], [("0", "1")])
        self.assertEqual(self.bandwidths(result), [1e9])
        self.assertEqual(self.column(result, "capacity"), [4e9, 4e9])
        self.assertEqual(self.column(result, "weight"), [3, 8])
        for flows, cause in (
            (demands.replace("S 3", "S 4"), "flows.txt:1: REPETITA's header promises 4 demands"),
            (demands.replace("b 0 1", "b 0 500"), "flows.txt:4: unknown node '500'"),
            (demands.replace("1000000", "much"), "flows.txt:4: a demand is not a number"),
            (demands.replace("src dest", "dest src"), "flows.txt:2: expected REPETITA's"),
            (graph, "this is REPETITA's graph"),
        ):
            self.assertIn(cause, self.refusal(topology=graph, flows=flows))
        self.assertIn("these are REPETITA's demands", self.refusal(topology=demands))

    def test_repetita_coordinates_give_lengths_only_if_they_are_real(self):
        flags = "--source=a", "--target=b", "--linkFailurePerKm=1e-6", "--columns=weight=ignore"
        # One degree of a meridian is 111.2 km, for which light needs 371 microseconds.
        real = files(topology=repetita(["a 10 50", "b 10 51"], 376))
        result = self.result("plan", *real, *flags)
        self.assertAlmostEqual(result["flows"][0]["failure_probability"], 111.2e-6, delta=1e-7)
        self.assertEqual(result["warnings"], [])
        fast = files(topology=repetita(["a 10 50", "b 10 51"], 185))
        self.assert_warns(self.result("plan", *fast, *flags), "2 times as fast as light")
        result = self.result("plan", *fast, *flags, "--columns=delay=ignore")
        self.assertAlmostEqual(result["flows"][0]["least_delay"], 111.2 * 5e-6, delta=1e-6)
        self.assertEqual(result["warnings"], [])
        for drawn in repetita(["a 10 50", "b 10 51"], 3), repetita(["a 10 150", "b 10 151"]):
            error = self.run_program("plan", *files(topology=drawn), *flags, status=2).stderr
            self.assertIn("x and y are no longitudes and latitudes", error)
            self.assertIn("has no length", error)

    def test_repetita_delays_that_may_be_milliseconds(self):
        graph = repetita(["West 0 0", "East 0 0"], 7)
        self.assert_warns(self.plan(*ENDS, topology=graph), "if they are milliseconds")
        result = self.plan(*ENDS, "--columns=delay=delay_ms,weight=ignore", topology=graph)
        self.assertAlmostEqual(result["flows"][0]["least_delay"], 0.007)
        self.assertEqual(result["warnings"], [])

    def test_an_sndlib_matrix_gives_flows_in_its_unit(self):
        for matrix, bandwidth, warning in (
            (sndlib_xml("<unit>MBITPERSEC</unit>"), 25e6, None),
            (sndlib_xml("<unit>KBITPERSEC</unit>"), 25e3, None),
            (sndlib(" unit = KBITPERSEC\n origin = a (small) test", links=""), 25e3, None),
            (sndlib(" time = 5\n unit=GBITPERSEC"), 25e9, None),
            (sndlib_xml(), 25e6, "no unit, and are taken for Mbit/s"),
            (sndlib_xml("<unit>ERLANG</unit>"), 25e6, "'ERLANG' is unknown"),
            (sndlib_xml(rest="<maxPathLength>3</maxPathLength>"), 25e6, "limits are ignored"),
        ):
            result = self.plan(topology=LINE, flows=matrix)
            self.assertEqual(self.bandwidths(result), [bandwidth], matrix)
            self.assertEqual(result["flows"][0]["paths"], [["West", "Mid", "East"]])
            if warning:
                self.assert_warns(result, warning)
            else:
                self.assertEqual(result["warnings"], [], matrix)
        result = self.plan("--demandUnit=2kbps", topology=LINE, flows=sndlib_xml())
        self.assertEqual((self.bandwidths(result), result["warnings"]), ([50e3], []))

    def test_an_sndlib_network_says_what_is_left_out(self):
        result = self.plan("--flows=demands", topology=sndlib("unit = GBITPERSEC", hops="1"))
        self.assertEqual(self.bandwidths(result), [25e9])
        self.assertEqual(self.column(result, "capacity"), [100e9, 100e9])
        self.assert_warns(result, "topology.txt:13: a demand limits its path's number of hops")
        self.assert_warns(result, "undirected models share it")
        self.assertEqual(self.plan(*ENDS, topology=sndlib())["warnings"], [])

    def test_a_pyntm_model_is_a_topology_and_its_flows(self):
        baseline = "--routing=link-state", "--metric=weight"
        for model in PYNTM, PYNTM.replace("\t", ",").replace("\n", ",,\n"):
            for flows in "--flows=demands", "--flows=topology.txt":
                result = self.plan(flows, *baseline, topology=model)
                self.assertEqual((result["network"]["nodes"], result["network"]["links"]), (4, 2))
                self.assertEqual(self.bandwidths(result), [10e6, 15e6])
                self.assertEqual(self.column(result, "capacity"), [100e6, 100e6, 50e6, 50e6])
                self.assertEqual(self.column(result, "weight"), [4, 5, 6, 6])
                for warning in "taken for Mbit/s", "RSVP_LSP_TABLE is ignored", "whole numbers":
                    self.assert_warns(result, warning)
                result = self.plan(flows, "--columns=capacity=capacity_gbps", topology=model)
                self.assertEqual(self.bandwidths(result), [10e9, 15e9])
                self.assertEqual(self.column(result, "capacity")[0], 100e9)
                result = self.plan(flows, "--demandUnit=1kbps", topology=model)
                self.assert_warns(result, "leaves the links' capacities as they are")
        result = self.plan("--flows=demands", topology=PYNTM.replace("mail", "web"))
        self.assertEqual(self.bandwidths(result), [10e6])
        self.assert_warns(result, ":17: an earlier demand has the same ends and name")
        placed = PYNTM.replace("10\t0", "10.5\t0").replace("20\t5", "11.5\t0")
        flags = *files(topology=placed), "--source=West", "--target=Mid", "--linkFailurePerKm=1e-6"
        flow = self.result("plan", *flags)["flows"][0]
        self.assertAlmostEqual(flow["failure_probability"], 111.2e-6, delta=1e-7)
        error = self.refusal(topology=PYNTM.replace("\t6\t50\nMid", "\t50\nMid"))
        self.assertIn("topology.txt:4: the row of INTERFACES_TABLE has no capacity", error)
        error = self.refusal(topology=PYNTM.replace("\t100", "\tNaN"))
        self.assertIn("topology.txt:3: capacity 'NaN' is not a number", error)

    def test_pyntm_circuits_pair_up_by_their_ids(self):
        model = "INTERFACES_TABLE\n"
        model += "node_object_name\tremote_node_object_name\tname\tcost\tcapacity\tcircuit_id\n"
        model += "".join(f"West\tEast\tw{i}\t{i}\t10\tc{i}\n" for i in range(1, 21))
        model += "".join(f"East\tWest\te{i}\t{100 + i}\t10\tc{i}\n" for i in range(20, 0, -1))
        result = self.plan(*ENDS, "--routing=link-state", "--metric=weight", topology=model)
        weights = [weight for i in range(1, 21) for weight in (i, 100 + i)]
        self.assertEqual(self.column(result, "weight"), weights)
        error = self.refusal(topology=model.replace("\tc2\n", "\tc1\n", 1))
        self.assertIn("topology.txt:3: circuit_id 'c1' must be on just two interfaces", error)

    def test_no_table_is_taken_for_another(self):
        for topology, line in (
            (LINE + "\nfrom,to\nWest,East\n", 5),
            (LINE + "# Traffic\nsrc,dst\nWest,East\n", 5),
            (LINE + "\nsource,target,bandwidth\nWest,East,5Mbps\n", 5),
            (LINE + "source,target,bandwidth\nWest,East,5Mbps\n", 4),
            (LINE + "\nnode,supply\nMid,Weir\n", 5),
        ):
            error = self.refusal(*ENDS, topology=topology)
            self.assertIn(f":{line}: a second table begins here, after the one on line 1", error)
        supplies = "name,probability\nWeir,0.1\nFeeds,\nnode,supply\nMid,Weir\n"
        self.assertIn(":4: a second table", self.refusal(topology=LINE, supplies=supplies))
        unknown = "near,far,km\nWest,Mid,4\nMid,East,5\n\nsource,dest,traffic\nWest,East,5\n"
        self.assertIn("lists traffic", self.refusal(*ENDS, topology=unknown))
        result = self.plan(*ENDS, topology="name,lat,lon\nWest,48,2\n\n" + LINE)
        self.assertEqual(result["network"]["links"], 2)
        self.assert_warns(result, ":1: another table seems to begin here")
        titled = "Author,Kim\nYear,2020\nState,draft\n\n" + LINE + "\n" + "source,target\n"
        self.assertEqual(self.plan(*ENDS, topology=titled)["warnings"], [])

    def test_what_may_be_a_second_table_is_named(self):
        for topology, warning in (
            ("Near,Far\nWest,Mid\nMid,East\n\nsource,target\nWest,East\n", ":1: another table"),
            ("West,Mid\nMid,East\n\nsource,target\nWest,East\n", ":1: another table"),
            (LINE + "\nEntry,Exit\nWest,East\n", ":5: the row may be the header of a second"),
            (LINE + "\n# Traffic\nsource,target\nWest,East\n", ":6: the header is repeated"),
        ):
            self.assert_warns(self.plan(*ENDS, topology=topology), warning)
        for more in "source,target\nWest,East\n", "\nn1_10,n11_0\nWest,n11_0\n":
            self.assertEqual(self.plan(*ENDS, topology=LINE + more)["warnings"], [])

    def test_no_data_row_is_taken_for_a_header(self):
        rows = "1,North,41,-87,SUBSTATION\n2,South,30,-95,SUBSTATION\n3,East,40,-75,TAP\n"
        flags = *ENDS, "--randomDependencies=1"
        for header in "sub_id,sub_name,lat,lon,type\n", "id,called,north,east,kind\n":
            result = self.plan(*flags, topology=LINE, supplies=header + rows)
            self.assertEqual(result["network"]["supplies"], 3, header)
        words = "North,PLANT\nSouth,PLANT\n"
        for supplies in "no,called,lat,lon,type\n" + rows, rows, "called,kind\n" + words, words:
            error = self.refusal(*flags, topology=LINE, supplies=supplies)
            self.assertIn("no header row names the columns name", error, supplies)
        result = self.plan(*flags, topology=LINE, supplies="station,2019,2020\nWeir,4,5\n")
        self.assertEqual(result["network"]["supplies"], 1)
        result = self.plan(*ENDS, topology="West,u\nu,v\nv,East\n")
        self.assertEqual(result["flows"][0]["paths"], [["West", "u", "v", "East"]])
        result = self.plan(*ENDS, topology="u,v\nv,West\nWest,East\n")
        self.assert_warns(result, ":1: the row is taken for the header")

    def test_a_row_of_units_counts(self):
        header = "source,target,length,capacity,availability\n"
        for units in ",,mi,Gbps,%", "-,-,[mi],(Gbit/s),percent":
            topology = f"{header}{units}\nWest,East,100,4,99\n"
            result = self.plan(topology=topology, flows="from,to,demand\n,,kbps\nWest,East,30\n")
            self.assertAlmostEqual(result["flows"][0]["least_delay"], 160.9344 * 5e-6, 8)
            self.assertAlmostEqual(result["flows"][0]["failure_probability"], 0.01)
            self.assertEqual(self.column(result, "capacity"), [4e9, 4e9])
            self.assertEqual((self.bandwidths(result), result["warnings"]), ([30e3], []))
        result = self.plan(*ENDS, topology="source,target,length\n,,-\nWest,East,1\n")
        self.assertEqual(result["network"]["links"], 1)
        error = self.refusal(topology="source,target,length\n,,leagues\nWest,East,1\n")
        self.assertIn(":2: this seems to be a row of units, but 'leagues' is no known", error)
        error = self.refusal(topology="source,target,length_km\n,,mi\nWest,East,1\n")
        self.assertIn(":2: the row of units has 'mi' for 'length_km'", error)

    def test_only_what_is_close_is_suggested(self):
        topology = "source,target\nDam,Frankfurt am Main\nDam,Seattle\n"
        for name, meant in (
            ("Seatle", "Seattle"),
            ("Dma", "Dam"),
            ("frankfurt", "Frankfurt am Main"),
            ("北京", None),
            ("Paris", None),
            ("x", None),
        ):
            error = self.refusal(f"--source={name}", "--target=Dam", topology=topology)
            ending = f"; did you mean '{meant}'?" if meant else ""
            self.assertTrue(error.endswith(f"unknown node '{name}'{ending}\n"), error)
        self.assertNotIn("did you mean", self.refusal("--via=Dam"))


class OutageRecords(ProgramTestCase):
    PLACES = "node,lat,lon\nWest,48,2\nMid,47,4\nEast,46,6\n"
    HEADER = "time,action,supply,node,source,target,risk,lat,lon,radius\n"
    THINGS = {
        "supply": "Weir,,,,,,,",
        "node": ",Mid,,,,,,",
        "link": ",,West,Mid,,,,",
        "risk": ",,,,flood,,,",
        "disc": ",,,,,47,4,30",
        "other disc": ",,,,,47.1,4.1,40",
    }

    def simulate(self, rows, *flags):
        events = "".join(f"{time},{action},{self.THINGS[thing]}\n" for time, action, thing in rows)
        texts = files(
            topology=LINE,
            nodes=self.PLACES,
            supplies="name,lat,lon\nWeir,40,0\nMill,40,1\n",
            dependencies="node,supply\nWest,Mill\nMid,Weir\nEast,Mill\n",
            risks="risk,probability,node\nflood,1e-12,Mid\n",
            events=self.HEADER + events,
        )
        return self.result("sim", *texts, *ENDS, "--failureProbability=1e-12", *flags)

    def check(self, seconds, rows):
        """Requires so many seconds of lost packets, and returns the warnings."""
        result = self.simulate(rows, "--duration=10", "--rate=10")
        measured = result["flows"][0]["measured"]
        self.assertAlmostEqual((measured["sent"] - measured["received"]) / 10, seconds, delta=0.25)
        return result["warnings"]

    def test_overlapping_outages_last_until_the_last_one_ends(self):
        pairs = [(thing, thing) for thing in self.THINGS] + [("disc", "other disc")]
        for first, second in pairs + [("disc", "node"), ("link", "disc")]:
            rows = [(1, "fail", first), (3, "repair", first)]
            rows += [(2, "fail", second), (6, "repair", second)]
            self.assertEqual(self.check(5, rows), [], rows)
            self.assertEqual(self.check(7, rows[::-1] + [(8, "fail", first)]), [], rows)

    def test_overlapping_outages_in_years(self):
        rows = [("10d", "fail", "supply"), ("12d", "repair", "supply")]
        rows += [("11d", "fail", "supply"), ("15d", "repair", "supply")]
        result = self.simulate(rows, "--years=2", "--mttr=1h", "--rate=1")
        minutes = result["flows"][0]["measured"]["years"]["minutes_a_year"]
        self.assertAlmostEqual(minutes, 5 * 24 * 60, delta=0.1)

    def test_events_that_do_not_pair_up_end_at_each_repair(self):
        failures = [(1, "fail", "supply"), (2, "fail", "supply")]
        (warning,) = self.check(2, failures + [(3, "repair", "supply")])
        self.assertRegex(warning, "supply Weir do not pair up, as its repair at 3 s follows")
        (warning,) = self.check(2, failures + [(time, "repair", "supply") for time in (3, 6, 7)])
        self.assertRegex(warning, "its repair at 7 s has no failure")
        self.assertEqual(self.check(9, failures), [])


if __name__ == "__main__":
    main()
