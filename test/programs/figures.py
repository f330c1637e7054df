# SPDX-License-Identifier: GPL-2.0-only
"""What the report's figures show in Chromium, and what becomes of them once they are saved."""

import json
import re
import subprocess
import unittest
import urllib.parse
from xml.etree import ElementTree

from browser import BrowserTestCase
from harness import ROOT, main, needs, write

DATA = ROOT.parent / "shared" / "data"
DEMO = "--source=Chicago", "--target=Houston", "--algorithm=optimal-pair"
CURVES = "--algorithm=shortest,pair", "--vary=failureProbability=0.001,0.01", "--mttr=1h"
SHOWN = "[data-zooms]:not([display=none])"

# The names on each map that touch another name, a mark, or a line that is not in the background.
FIND_CLASHES = """[...document.querySelectorAll("figure.map svg svg")].flatMap(map => {
  const boxOf = element => element.getBoundingClientRect();
  const names = [...map.querySelectorAll("[data-zooms]:not([display=none]) text")];
  const solid = [...map.querySelectorAll("g[transform]:not([data-zooms])"), ...names]
    .map(element => [element, boxOf(element)]);
  const faint = ["#a8a8a8", "#d5ece2", "#8f9ba4", "#56b4e9"];
  for (const line of map.querySelectorAll(":not(g[transform]) > path")) {
    if (faint.includes(line.getAttribute("stroke"))) continue;
    const matrix = line.getScreenCTM(), length = line.getTotalLength();
    for (let along = 0; along < length; along += 5) {
      const { x, y } = line.getPointAtLength(along).matrixTransform(matrix);
      solid.push([line, new DOMRect(x, y, 0, 0)]);
    }
  }
  return names.filter(name => {
    const a = boxOf(name);
    return solid.some(([other, b]) => other !== name &&
      Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top) > 1);
  }).map(name => name.textContent);
})"""


def two_ways(*flags):
    """From s to t by a or b. Each has two supplies, and links fail far less often than those."""
    return [
        "--topology=" + write("net.csv", "source,target\ns,a\na,t\ns,b\nb,t\n"),
        "--supplies="
        + write("plants", "name,probability\nA1,0.2\nA2,0.3\nB1,0.4\nB2,0.5\nC,0.9\n"),
        "--dependencies=" + write("needs", "node,supply\na,A1\na,A2\nb,B1\nb,B2\n"),
        "--linkFailureProbability=1e-6",
        *flags,
    ]


@needs("chromium")
class Figures(BrowserTestCase):
    def texts(self, file, selector="text"):
        """The texts in the figure whose file's name starts so."""
        return self.page.each(f"figure:has(a[download^={file}]) {selector}")

    def test_each_panel_of_a_timeline_names_its_own_failures(self):
        flags = *DEMO, "--routing=supply,ti-lfa", "--worstCase=own", "--duration=3", "--rate=20"
        for more in [], ["--sweep=supplies"]:
            runs = self.open_report("sim", *flags, *more)["runs"]
            failed = [{event["supply"] for event in run["events"]} for run in runs]
            self.assertNotEqual(*failed)
            panels = self.page.each(".wide .panel")
            self.assertEqual([set(re.findall(r"u\d+", panel)) for panel in panels], failed)
            self.assertEqual(
                self.page.each(".wide .panel > :first-child"), ["optimal-pair", "ti-lfa"]
            )
            self.assertIn("met different failures", self.page.each("#findings")[0])
            self.assertIn(
                "The runs met different failures, so this is no ranking.", self.texts("timeline")
            )

    def test_the_likeliest_cut_is_marked_though_smaller_ones_exist(self):
        self.open_report("plan", *two_ways("--source=s", "--target=t", "--algorithm=optimal-pair"))
        self.assertIn("1. A1 + A2 + B1 + B2: over 99.9%", self.texts("route"))
        named = self.texts("route", f"{SHOWN} text[fill='#d1002d']")
        self.assertCountEqual(named, [f"{name}: over 99.9%" for name in ("A1", "A2", "B1", "B2")])
        marked = self.texts("route", ".foreground [fill='#d1002d'] > title")
        self.assertCountEqual(marked, ["A1", "A2", "B1", "B2"])

    def test_only_the_links_that_matter_most_are_crossed_out(self):
        (row,) = self.open_report("plan", *DEMO, "--linkFailurePerKm=8e-6", "--importance")["flows"]
        self.assertEqual(sum(map(len, row["links"])), 18)
        crossed = self.texts("route", ".foreground circle[stroke='#d1002d']")
        named = self.texts("route", f"{SHOWN} text[fill='#d1002d']")
        gains = [
            1 - e["failure_probability_without"] / row["failure_probability"]
            for e in row["importance"]
        ]
        self.assertEqual(len(crossed), 4)
        self.assertEqual(named, [f"{link}: {gain:.1%}" for link, gain in zip(crossed, gains)])
        self.assertIn(f"any other: at most {gains[4]:.1%}.", " ".join(self.texts("route")))

    def test_what_to_harden_is_drawn_with_the_greatest_gain_first(self):
        flags = *DEMO, "--linkFailurePerKm=8e-6", "--importance", "--advise=2", "--feedRange=500"
        result = self.open_report("plan", *flags)
        (run,) = result["importance"]
        gains = [
            1 - e["failure_probability_without"] / run["failure_probability"]
            for e in run["ranking"]
        ]
        feeds = [1 - feed["after"] / feed["before"] for feed in result["advice"]]
        for file, expected in ("ranking", gains[:10]), ("advice", feeds):
            key = re.findall(r"(?m)^\d+\. .*: (.*)$", "\n".join(self.texts(file, "svg > text")))
            self.assertEqual(key, [f"{gain:.1%}" for gain in expected])
            numbers = [name.split(".")[0] for name in self.texts(file, f".evidence{SHOWN}")]
            self.assertEqual(numbers, [str(i + 1) for i in range(len(expected))])
        self.assertIn(result["advice"][0]["supply"], self.texts("advice", SHOWN))
        kinds = [name.split("-")[0] for name in self.page.each("a", "download")]
        self.assertGreater(gains[0], feeds[0])
        self.assertEqual(kinds[-2:], ["ranking", "advice"])

    def test_a_load_map_has_a_true_scale_and_says_what_it_shows(self):
        flows = write("flows", "source,target,bandwidth\ns,a,1Mbps\nb,t,1.81Mbps\n")
        flags = two_ways(f"--flows={flows}", "--linkRate=1Mbps", "--algorithm=pair")
        self.open_report("plan", *flags)
        lines = "figure:has(a[download^=load-1]) .foreground > path"
        strokes = zip(
            *(self.page.each(lines, f"getAttribute('{a}')") for a in ("stroke", "stroke-width"))
        )
        drawn = dict(zip(self.page.each(lines), strokes))
        full, over = drawn["s > a: 1 Mbps, 100.0%"], drawn["b > t: 1.81 Mbps, 181.0%"]
        self.assertNotEqual(full[0], over[0])
        self.assertAlmostEqual(float(over[1]) / float(full[1]), 1.81, delta=0.02)
        self.assertLess({"to 100%", "over 150%"}, set(self.texts("load-1")))
        self.assertEqual(self.texts("load-1", f".evidence{SHOWN}"), ["b > t: 181.0%"])
        self.assertRegex(self.texts("load-2", "svg > title")[0], "^Planned worst case under pair")

        events = write("events", "time,action,node\n1,fail,b\n")
        self.open_report("sim", *flags, f"--events={events}", "--duration=3", "--linkRate=4Mbps")
        self.assertRegex(
            self.texts("load-2", "svg > title")[0], "^Measured load under pair: with node b down"
        )

    def check_names_at_each_zoom(self):
        """Returns how many names the route's map shows at each."""
        counts = []
        for _ in range(5):
            self.assertEqual(self.page.evaluate(FIND_CLASHES), [])
            counts.append(len(self.texts("route", SHOWN)))
            for note in self.page.each("#map figure [data-names]", "outerHTML"):
                whole, left_out = re.search(r'names="(\d+)">Names left out.*: (\d+)', note).groups()
                self.assertEqual(int(whole) - int(left_out), counts[-1])
            self.page.each("[aria-label='Zoom in']", "click()")
        return counts

    def test_names_hide_nothing_and_zooming_reveals_the_rest(self):
        flags = *DEMO, "--linkFailurePerKm=8e-6", "--importance", "--advise=3", "--feedRange=500"
        self.open_report("plan", *flags)
        self.assertEqual(len(self.page.each("#map figure [data-names]")), 1)
        counts = self.check_names_at_each_zoom()
        self.assertLess(counts[0], 60)
        self.assertEqual(counts[-1], 60 + 4)  # Those are the nodes and the marked links.

    @unittest.skipUnless(DATA.exists(), "../shared is absent")
    def test_germany_fills_its_frame_and_names_hide_no_busy_link(self):
        flags = f"--topology={DATA}/topohub/germany50.json", "--flows=demands", "--algorithm=pair"
        self.open_report("plan", *flags, "--linkFailurePerKm=8e-6", "--linkRate=200Mbps")
        (frame,) = self.page.each("#map .frame", "clientWidth")
        (links,) = self.page.each(
            "#map svg svg > [stroke='#a8a8a8']", "getBoundingClientRect().width"
        )
        self.assertGreater(links, 0.8 * frame)
        self.assertEqual(len(self.texts("load", f".evidence{SHOWN}")), 2)
        self.check_names_at_each_zoom()

    def test_a_map_zooms_and_pans_and_the_page_still_scrolls(self):
        self.open_report("plan", *DEMO)
        page, frame = self.page, "#map .frame"
        page.resize(1200)  # The map then has its true size.

        def corner():
            page.settle()
            box = page.each("#map figure svg svg", "getAttribute('viewBox')")[0]
            return [round(float(value)) for value in box.split()[:2]]

        def measure_path():
            return page.each("#map .foreground > [stroke-width='4']", "getBBox().height")[0]

        whole = measure_path()
        page.each("#map [aria-label='Zoom in']", "focus()")
        for _ in range(2):
            page.press("Enter", 13, "\r")
        self.assertAlmostEqual(measure_path(), 4 * whole, 2)
        x, y = corner()
        page.drag(frame, 60, -40)
        self.assertEqual(corner(), [x - 60, y + 40])
        page.drag(frame, -60, 40, finger=True)
        self.assertEqual(corner(), [x, y])
        page.each(frame, "focus()")
        page.press("ArrowLeft", 37)
        self.assertEqual(corner(), [x - 80, y])
        saved = urllib.parse.unquote(page.each("#map a", "href")[0])
        self.assertIn(page.each("#map figure svg svg", "getAttribute('viewBox')")[0], saved)

        for _ in range(y // 200 + 1):  # At the map's edge, a finger moves the page.
            page.drag(frame, 0, 200, finger=True)
        page.each(frame, "scrollIntoView({block: 'center'})")
        before = page.evaluate("scrollY")
        page.drag(frame, 0, 100, finger=True)
        self.assertEqual(corner()[1], 0)
        self.assertAlmostEqual(page.evaluate("scrollY"), before - 100, delta=2)
        page.each("#map [aria-label='Whole map']", "click()")
        self.assertEqual((corner(), measure_path()), ([0, 0], whole))
        self.assertEqual(page.problems, [])

    def test_a_phone_opens_each_figure_on_its_data(self):
        east = "--source=Boston", "--target=Miami"
        for program, flags, data in (
            ("plan", east, "circle, #map .foreground > [stroke-width='4']"),
            ("sim", [*east, "--worstCase", "--duration=3"], ".panel > path"),
            ("plan", CURVES, "circle"),
        ):
            self.open_report(program, *flags)
            self.page.resize(390)
            self.page.open("report.html")
            self.page.settle()
            self.assertNotIn(True, self.page.each(".wide", "checkVisibility()"))
            boxes = self.page.each(
                f".narrow text, .narrow {data}", "getBoundingClientRect().toJSON()"
            )
            self.assertGreater(min(box["left"] for box in boxes), 0)
            self.assertLess(max(box["right"] for box in boxes), 390)
            self.assertGreater(
                min(self.page.each(".narrow text", "getBoundingClientRect().height")), 11
            )

    def test_a_figure_says_what_its_lines_do_not_show(self):
        ends = "--source=s", "--target=t"
        down = "--down=" + write("down.csv", "node\na\n")
        self.open_report("plan", *two_ways(*ends, down, "--algorithm=pair"))
        self.assertIn("Out for maintenance: node a, link s - a, link a - t.", self.texts("route"))
        self.assertIn("node a is out for maintenance", self.texts("route", "title"))
        tcp = two_ways(*ends, "--transport=tcp", "--worstCase", "--duration=3")
        stall = self.open_report("sim", *tcp)["flows"][0]["measured"]["longest_outage"]
        self.assertGreater(stall, 0.5)
        self.assertIn(f"stall is {1000 * stall:.2f} ms", self.page.each(".wide .panel")[0])

    def save_figures(self, selector="a"):
        """Returns each file's text by its name."""
        names, links = (self.page.each(selector, what) for what in ("download", "href"))
        self.assertEqual(len(set(names)), len(names))
        return {n: urllib.parse.unquote(link.split(",", 1)[1]) for n, link in zip(names, links)}

    @needs("rsvg-convert")
    @needs("pdftotext")
    def test_each_figure_stands_alone_as_pdf(self):
        names = ["../<b>Köln", "東京", "大阪"]
        nodes = [{"id": i, "name": name} for i, name in enumerate(names)]
        edges = [{"source": i, "target": (i + 1) % 3} for i in range(3)]
        ring = "--topology=" + write("a ring.json", json.dumps({"nodes": nodes, "edges": edges}))
        files, titles = {}, set()
        for program, *flags in (
            (
                "plan",
                *DEMO,
                "--importance",
                "--advise=1",
                "--mttr=4h",
                "--batteryCost=1",
                "--budget=2",
            ),
            (
                "sim",
                *two_ways(
                    "--source=s", "--target=t", "--worstCase", "--duration=3", "--traffic=poisson"
                ),
            ),
            ("plan", *CURVES),
            ("plan", ring, "--flows=all", "--linkFailureProbability=0.1"),
        ):
            self.open_report(program, *flags)
            titles.add(self.page.evaluate("document.title"))
            files.update(self.save_figures())
        for flow in "012":
            self.page.enter("#flow", flow)
            files.update(self.save_figures("#map a"))
        self.assertEqual(len(titles), 4)
        self.assertEqual(sum(name.startswith("route") and "a-ring" in name for name in files), 3)
        legends = {
            "upgrades": "larger battery",
            "spending": "the set that was chosen",
            "probability": "predicted",
            "route": "path",
            "ranking": "supply to harden",
            "advice": "new feed",
            "timeline": "share delivered",
            "load": "over 150%",
            "chart": "shortest",
        }
        self.assertEqual({name.split("-")[0] for name in files}, set(legends))
        for name, text in files.items():
            self.assertRegex(name, r"^[a-z0-9-]+\.svg$")
            root = ElementTree.fromstring(text)
            subprocess.run(
                ["rsvg-convert", "-f", "pdf", "-o", "a.pdf", write(name, text)], check=True
            )
            printed = subprocess.check_output(["pdftotext", "-raw", "a.pdf", "-"], encoding="utf-8")
            # The machine may have no font for other scripts, so only ASCII is compared.
            for word in re.findall("[!-~]+", root.find("{*}title").text):
                self.assertIn(word, printed)
            self.assertIn(legends[name.split("-")[0]], printed)
            info = subprocess.check_output(["pdfinfo", "a.pdf"], encoding="utf-8")
            points = re.search(r"Page size: +([\d.]+) x ([\d.]+)", info).groups()
            for side, length in zip(("width", "height"), points):
                self.assertAlmostEqual(float(length), 0.75 * float(root.get(side)), delta=1)
            self.assertEqual(root.get("height"), root.get("viewBox").split()[3])


if __name__ == "__main__":
    main()
