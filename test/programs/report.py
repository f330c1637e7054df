# SPDX-License-Identifier: GPL-2.0-only
"""Uses the report in Chromium, and compares what it shows with the JSON of the same run."""

import base64
import csv
import hashlib
import io
import json
import random
import re
import unittest
import urllib.parse
import xml.etree.ElementTree as ElementTree
from pathlib import Path

from browser import BrowserTestCase
from harness import ROOT, ProgramTestCase, main, needs, write

NAMES = ["<script>", "</title><img src=x onerror=alert(1)>", "a'b\"c&amp;", "Köln #1 100%"]
UUNET = ROOT.parent / "shared" / "data" / "zoo" / "Uunet.graphml"


def ring_with_awkward_names():
    nodes = [
        {"id": i, "name": name, "supplies": [name + " supply"]} for i, name in enumerate(NAMES)
    ]
    edges = [{"source": i, "target": (i + 1) % 4} for i in range(4)]
    return "--topology=" + write("net", json.dumps({"nodes": nodes, "edges": edges}))


class Script(ProgramTestCase):
    def test_the_policy_names_the_script(self):
        self.run_program("plan", "--report=report.html")
        page = Path("report.html").read_text(encoding="utf-8")
        (script,) = re.findall(r"<script>(.*?)</script>", page, re.S)
        digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
        self.assertEqual(re.search(r"script-src '(.*?)'", page)[1], f"sha256-{digest}")


@needs("chromium")
class Report(BrowserTestCase):
    def open_rows(self, program, *flags):
        return list(csv.DictReader(io.StringIO(self.open_report(program, *flags, form="csv"))))

    def check_page(self, *texts):
        page = self.page
        self.assertEqual(len(page.each("script, img")), 1)
        shown = set(page.each("h2, td, text, title"))
        self.assertLessEqual(set(texts), shown, set(texts) - shown)
        links = page.each("[href], [src]", "href")
        self.assertEqual(len(links), len(page.each("figure")))
        self.assertGreaterEqual(len(links), 2)
        for link in links:  # Each saves a whole drawing, and none leads anywhere else.
            kind, drawing = link.split(",", 1)
            self.assertTrue(kind.startswith("data:image/svg+xml"))
            root = ElementTree.fromstring(urllib.parse.unquote(drawing))
            self.assertEqual(root.tag, "{http://www.w3.org/2000/svg}svg")
        for width in 360, 1400:  # Drawings and tables scroll in their frames, and the page not.
            page.resize(width)
            self.assertLessEqual(page.each("html", "scrollWidth")[0], width)
        self.assertIn(len(page.each("#findings p")), (2, 3))
        self.assertEqual(page.problems, [])
        self.assertEqual(page.requests, [Path("report.html").resolve().as_uri()])

    def check_picked(self, row):
        page = self.page
        ends = f"{row['source_label']} to {row['target_label']}"
        # Nodes that share a label are shown with their ids.
        shown = re.sub(r" \[\w+\]", "", page.each("#map dd")[0])
        self.assertEqual(shown, f"{ends}, {row['algorithm']}")
        strokes = page.each("#map .foreground > [stroke-width='4']", "getAttribute('d')")
        self.assertEqual(strokes[0].count("L"), row["path"].count(">"))
        # The path must leave the source's own dot.
        dot = page.each("#map svg > g > circle", "parentNode.outerHTML")[int(row["source"])]
        self.assertTrue(strokes[0].startswith("M" + re.search(r"translate\((.*?)\)", dot)[1] + "L"))
        self.assertIn(f"{float(row['failure_probability']):.3e}", page.each("#picked td"))
        saved = urllib.parse.unquote(page.each("#map a", "href")[0])
        self.assertIn(strokes[0], saved)

    def check_many_flows(self, *flags):
        rows = self.open_rows("plan", "--flows=all", "--algorithm=shortest,optimal-pair", *flags)
        page = self.page
        self.assertEqual(len(page.each("#flow option")), len(rows) // 2)
        for place in random.Random(1).sample(range(len(rows)), 8):
            page.enter("#flow", str(place // 2))
            page.enter("#run", str(place % 2))
            self.check_picked(rows[place])

        last = rows[-1]
        page.enter("#run", "1")
        page.enter("#find", f"{last['target_label'].upper()} {last['source_label']}")
        self.check_picked(last)
        page.enter("#find", "no such place")
        self.assertEqual(page.each("#found"), [f"0 of {len(rows) // 2} match"])
        page.enter("#run", "0")
        page.each(".grid tr[data-flow='3']", "click()")  # The last of its rows decides the route.
        self.check_picked(rows[7])

        table = ".grid:has(tr[data-flow]):not(.grid:has(tr[data-flow]) ~ *)"
        column = page.each(f"{table} th").index("predicted") + 1
        expected = sorted(float(f"{float(row['failure_probability']):.3e}") for row in rows)
        for order in expected, expected[::-1]:
            page.each(f"{table} th:nth-child({column}) button", "click()")
            self.assertEqual(list(map(float, page.each(f"{table} td:nth-child({column})"))), order)
        page.each(f"{table} th:nth-child(3) button", "click()")
        self.assertEqual(
            page.each(f"{table} td:nth-child(3)"), sorted(row["algorithm"] for row in rows)
        )
        self.check_page("Prediction", "Routes, and what breaks them")

    def test_report_of_trials(self):
        flags = "--source=0", "--target=2", "--algorithm=pair", "--trials=500", "--sampling=rare"
        self.open_report("sim", ring_with_awkward_names(), *flags)
        self.check_page(
            *NAMES, "Predicted against measured", "1.000e-04", "supply that helps break it"
        )

    def test_report_of_a_timeline(self):
        flags = "--source=0", "--target=2", "--algorithm=pair", "--worstCase", "--duration=3"
        self.open_report("sim", ring_with_awkward_names(), *flags)
        self.check_page(*NAMES, "Delivery over time", "failure", "66.67%")

    def test_names_stay_text_when_a_flow_is_picked(self):
        rows = self.open_rows("plan", ring_with_awkward_names(), "--flows=all", "--algorithm=pair")
        self.page.enter("#flow", "1")
        self.check_picked(rows[1])
        self.page.enter("#find", "koln <script>")
        self.assertEqual(self.page.each("#flow option"), [f"{NAMES[0]} to {NAMES[3]}"])
        self.check_page(*NAMES)

    def test_a_baselines_row_draws_no_other_routings_path(self):
        self.open_report("sim", "--routing=supply,ti-lfa", "--trials=20")
        page, path = self.page, "#map .foreground > [stroke-width='4']"
        for place, paths, title in (
            (2, 0, "under ti-lfa: its path is not known, so none is drawn"),
            (1, 1, "under reliable: the route fails with probability 9.917e-04"),
        ):
            page.evaluate(f"document.querySelector('.grid [data-flow]:nth-child({place})').click()")
            self.assertEqual(len(page.each(path)), paths)
            self.assertEqual(page.each("#map figure svg > title"), ["Seattle to Miami " + title])
            self.assertEqual("broken by" in page.each("#map dt"), paths > 0)

    def test_a_table_can_be_filtered(self):
        rows = self.open_rows("plan", ring_with_awkward_names(), "--flows=all", "--algorithm=pair")
        page, table = self.page, "#hint + .grid"
        page.enter(f"{table} input", "KOLN pair")
        shown = page.each(f"{table} tbody tr", "checkVisibility()")
        self.assertEqual(shown, [NAMES[3] in row.values() for row in rows])
        self.assertEqual(page.each(f"{table} output"), ["3 of 6 rows"])
        page.enter("#flow", "0")  # A row that the filter hides still shows below the map.
        self.assertEqual(set(page.each("#picked tr", "checkVisibility()")), {True})
        page.enter(f"{table} input", "")
        self.assertEqual(page.each(f"{table} output"), ["6 of 6 rows"])

    def test_an_experiments_verdicts_are_in_view_and_can_be_filtered(self):
        flags = "--algorithm=shortest,optimal-pair", "--randomSupplies=36", "--replications=3"
        flags += "--vary=failureProbability=0.001,0.01", "--vary=linkFailureProbability=0,1e-9"
        self.open_report("plan", *flags)
        page, table = self.page, ".grid:last-of-type"
        self.assertEqual(page.each(f"{table} th")[-1], "verdict")
        self.assertGreater(page.each(f"{table} table", "offsetWidth")[0], 1000)
        self.assertLess(max(page.each(f"{table} .note", "getBoundingClientRect().right")), 1000)
        page.enter(f"{table} input", "0.001")
        self.assertEqual(page.each(f"{table} tr:not([hidden]) td:first-child"), ["0.001"] * 2)
        self.assertEqual(page.each(f"{table} output"), ["2 of 4 rows"])
        self.assertEqual(page.problems, [])

    def test_without_the_script_a_route_is_shown_and_can_be_saved(self):
        self.open_report("plan")
        page = self.page
        with_script = page.each("#map figure text"), page.each("#map a", "download")
        page.call("Emulation.setScriptExecutionDisabled", value=True)
        page.open("report.html")
        self.assertEqual(
            (page.each("#map figure text"), page.each("#map a", "download")), with_script
        )
        self.assertNotIn(True, page.each("button, input, select", "checkVisibility()"))

    def test_any_flow_of_the_backbone(self):
        self.check_many_flows("--linkFailurePerKm=8e-6")

    @unittest.skipUnless(UUNET.exists(), "../shared is absent")
    def test_any_flow_of_uunet(self):
        self.check_many_flows(f"--topology={UUNET}", "--linkFailureProbability=1e-3")
        self.assertLess(Path("report.html").stat().st_size, 2 * 1176 * 4000)


if __name__ == "__main__":
    main()
