# SPDX-License-Identifier: GPL-2.0-only
"""Opens the report in Chromium and checks the page that the browser builds."""

import json
import os
import subprocess
import urllib.parse
import xml.etree.ElementTree as ElementTree
from html.parser import HTMLParser
from pathlib import Path

from harness import ProgramTestCase, main, needs, write

NAMES = ["<script>", "</title><img src=x onerror=alert(1)>", "a'b\"c&amp;", "Köln #1 100%"]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.texts, self.links = [], [], []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.links += [value for name, value in attrs if name in ("href", "src")]

    def handle_data(self, data):
        self.texts.append(data)


@needs("chromium")
class Report(ProgramTestCase):
    def open_report(self, *flags):
        nodes = [
            {"id": i, "name": name, "supplies": [name + " supply"]} for i, name in enumerate(NAMES)
        ]
        edges = [{"source": i, "target": (i + 1) % 4} for i in range(4)]
        self.run_program(
            "sim",
            "--topology=" + write("net", json.dumps({"nodes": nodes, "edges": edges})),
            "--source=0",
            "--target=2",
            "--algorithm=pair",
            "--report=report.html",
            *flags
        )
        return Page(
            subprocess.run(
                [
                    "chromium",
                    "--headless",
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    "--user-data-dir=profile",
                    *["--no-sandbox"] * (os.geteuid() == 0),
                    "--dump-dom",
                    Path("report.html").resolve().as_uri(),
                ],
                capture_output=True,
                encoding="utf-8",
                check=True,
                timeout=120,
            ).stdout
        )

    def check(self, page, *texts):
        self.assertFalse({"script", "img"} & set(page.tags))
        self.assertLessEqual(set(NAMES) | set(texts), set(page.texts), set(texts) - set(page.texts))
        self.assertEqual(len(page.links), page.tags.count("svg"))
        self.assertGreaterEqual(page.tags.count("svg"), 2)
        for link in page.links:  # Each saves a whole drawing, and none leads anywhere else.
            kind, drawing = link.split(",", 1)
            self.assertTrue(kind.startswith("data:image/svg+xml"))
            self.assertEqual(
                ElementTree.fromstring(urllib.parse.unquote(drawing)).tag,
                "{http://www.w3.org/2000/svg}svg",
            )

    def test_report_of_trials(self):
        page = self.open_report("--trials=500", "--sampling=rare")
        self.check(page, "Predicted against measured", "1.000e-04", "supply in a smallest cut")

    def test_report_of_a_timeline(self):
        page = self.open_report("--worstCase", "--duration=3")
        self.check(page, "Delivery over time", "supply fails", "66.67%")


if __name__ == "__main__":
    main()
