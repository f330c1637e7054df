# SPDX-License-Identifier: GPL-2.0-only
"""test/programs/citations.py, on small pages that are given one fault at a time."""

import textwrap
from pathlib import Path

from citations import BadFigure, Citations, Run
from harness import ProgramTestCase, main, write

OUTPUT = """Today
  routing   minutes  predicted  gain  note
  pair        43.09  8.198e-05
  shortest     2050  3.900e-03  2.5%  lost 15 packets

Routes
  shortest  by Mill, with a delay of 0.47 ms

Tomorrow
  routing   minutes
  pair        18.76
"""
RUNS = [Run(["--sla=99.9%"], "lost 7 packets"), Run(["--sla=99.99%", "--mttr=4h"], OUTPUT)]
BLOCK = ".. code-block:: console\n\n   $ ./run plan\n   $ ./run sim\n"
BLOCK += textwrap.indent(OUTPUT, "   ")
BENCHMARKS = """Routes
------

   * - ``Quick``
     - 200 flows in 1.35 s.
   * -
     - Then 40 flows.
   * - ``Slow``
     - Those of ``Quick``, in 9 s.

Repair
------

``Storms`` gains 18%.
"""


class CitedFigures(ProgramTestCase):
    def setUp(self):
        super().setUp()
        Path("doc/files").mkdir(parents=True)
        write("doc/files/supplies.csv", "name,p\nDam,1%\nWind farm,2%\n")
        write("doc/benchmarks.rst", BENCHMARKS)

    def check(self, prose, *citations):
        comment = "".join(f"   {citation}\n" for citation in citations)
        Citations(Path(), RUNS).check(f"{BLOCK}\n{prose}\n\n.. figures\n{comment}")

    def refuse(self, reason, prose, *citations):
        with self.assertRaisesRegex(BadFigure, reason):
            self.check(prose, *citations)

    def accept_only(self, right, wrong, source):
        self.check(f"It is {right}.", f"{right} = {source}")
        self.refuse("is wrong", f"It is {wrong}.", f"{wrong} = {source}")

    def test_a_figure_from_elsewhere_on_the_page_is_refused(self):
        self.accept_only("2,050", "43.09", "{shortest | minutes}")
        self.accept_only("3.9e-3", "2050", "{shortest | predicted}")
        self.accept_only("18.76", "43.09", "{Tomorrow | pair | minutes}")
        self.accept_only("15", "7", "{lost # packets}")
        self.accept_only("7", "15", "{-1: lost # packets}")
        self.accept_only("99.99%", "99.9%", "{--sla=#}")
        self.accept_only("four", "seven", "{--mttr=#h}")
        self.accept_only("0.02", "0.01", "{supplies.csv: Wind farm | p}")

    def test_rounding_is_at_the_precision_of_the_text(self):
        for right, wrong in ("19", "18"), ("18.8", "18.7"), ("18.76", "18.80"), ("2e1", "20"):
            self.accept_only(right, wrong, "{Tomorrow | pair | minutes}")
        self.accept_only("2.5%", "2.5", "{shortest | gain}")
        self.accept_only("15", "-15", "{lost # packets}")

    def test_arithmetic_needs_a_source(self):
        self.accept_only("52.56", "52.6e1", "365 * 24 * 60 * (1 - {--sla=#})")
        dam = "dam = {supplies.csv: Dam | p}"
        self.check("Both: 1e-4.", dam, "1e-4 = dam * dam")
        self.refuse("is wrong", "Both: 1e-4.", dam, "1e-4 = dam + dam")
        self.refuse("not been given", "Both: 1e-4.", "1e-4 = dam * dam")
        self.refuse("not arithmetic on a source", "It is 42.", "42 = 6 * 7")

    def test_figures_and_citations_pair_off_in_order(self):
        cited = "15 = {lost # packets}", "7 = {-1: lost # packets}"
        self.check("Two runs lose 15 and 7, on Debian 12 with ``--ip=6`` and ns-3.37.", *cited)
        self.refuse("next figure", "They lose 7 and 15.", *cited)
        self.refuse("next figure", "It loses 15.", *cited)
        self.refuse("15 has no citation", "They lose 15, 7 and 15.", *cited)
        self.refuse("15 has no citation", ":term:`Cuts <cut>` lose 15; see :doc:`time`.")
        self.refuse("15 has no citation", ".. warning::\n\n   It loses 15.")
        self.refuse("15 has no citation", ".. image:: a.svg\n   :alt: It loses 15")
        self.refuse("15 has no citation", f"It loses 15.\n\n{BLOCK}\nSo it does.", cited[0])

    def test_a_source_must_give_one_number(self):
        for source in "pair | minutes", "pair | gain", "pair | hours", "sent # packets", "pair":
            self.refuse("must give one number", "It is 43.09.", f"43.09 = {{{source}}}")
        for offset in "-2", "+1":
            self.refuse("no command", "It is 15.", f"15 = {{{offset}: lost # packets}}")

    def test_a_headline_figure_is_in_the_row_of_its_benchmark(self):
        self.check("In 1.35 s, 40 gain 18%.", "1.35 s in Quick", "40 in Quick", "18% in Storms")
        for figure in "9", "18%", "200 s", "1.3", "35", "20":
            self.refuse("row of Quick lacks", f"It is {figure}.", f"{figure} in Quick")
        self.refuse("row of Gone lacks", "It is 9.", "9 in Gone")
        self.refuse("text lacks", "It takes 9 ms.", "9 s in Slow")

    def test_markdown_is_read_too(self):
        page = "```console\n$ ./run plan\n```\n[It](a/1.md) loses 7 with `--ip 6`.\n"
        Citations(Path(), RUNS).check(page + "<!-- figures\n7 = {lost # packets}\n-->\n")
        with self.assertRaisesRegex(BadFigure, "7 has no citation"):
            Citations(Path(), RUNS).check(page)


if __name__ == "__main__":
    main()
