# SPDX-License-Identifier: GPL-2.0-only
"""Runs the commands of the README and the guides, and checks what those pages say of them.

In a console block, a line that begins with "$ " is a command, and the other lines must be in its
output, in that order. Spacing does not count, and "..." stands for any text.
"""

import re
import subprocess
import textwrap
from decimal import Decimal
from pathlib import Path

from harness import BIN, ROOT, ProgramTestCase, main, write

# In place of ./run, which would build. test/install/check tries the real "./run script".
RUN = """#!/usr/bin/env bash
case $1 in
  demo) {demo}; exec "{bin}/supply-sim" "${{demo[@]}}" --format=brief ;;
  script) exec "{bin}/$(basename "$2" .cc)" "${{@:3}}" ;;
  *) exec "{bin}/supply-$1" "${{@:2}}" ;;
esac
"""
BLOCK = re.compile(r"\.\. code-block:: console\n\n((?: {3}.*\n|\n)+)|```console\n((?s:.*?))```")
NUMBER = re.compile(r"(?<![\w.-])(\d+(?:\.\d+)?(?:e[-+]?\d+)?)(%?)")
END = "--- end of a command ---"


def read_session(page):
    """The page's commands, each with the lines that are shown for it."""
    session = []
    for rst, markdown in BLOCK.findall(page):
        for line in textwrap.dedent(rst or markdown).replace("\\\n", " ").splitlines():
            if line.startswith("$ "):
                session.append((line[2:], []))
            elif line.strip():
                session[-1][1].append(line)
    return session


def read_prose(page):
    """The text without directives, literals and references."""
    text = re.sub(r"(?m)^\.\. .*\n(?: {3}.*\n|\n)*", "", page)
    return re.sub(r"(?s)``.*?``|:\w+:`.*?`", "", text)


def rounds_to(shown, said):
    """Whether a number that is shown gives one in the text, at the latter's precision."""
    said = Decimal(said)
    return Decimal(shown).quantize(said) == said


class Manual(ProgramTestCase):
    def follow(self, name):
        page = (ROOT / name).read_text(encoding="utf-8")
        demo = re.search(r"demo=\(.*?\)", (ROOT / "run").read_text(), re.S)[0]
        Path(write("run", RUN.format(bin=BIN, demo=demo))).chmod(0o755)
        Path("doc").symlink_to(ROOT / "doc")
        Path("build").mkdir()
        session = read_session(page)
        self.assertTrue(any(shown for _, shown in session))
        script = "".join(f"{command}\necho '{END}'\n" for command, _ in session)
        done = subprocess.run(
            ["bash", "-e", "-o", "pipefail", "-c", script],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=900,
            check=False,
        )
        self.assertEqual(done.returncode, 0, done.stdout)
        for (command, shown), output in zip(session, done.stdout.split(END)):
            lines = (" ".join(line.split()) for line in output.splitlines())
            for line in shown:
                parts = (re.escape(" ".join(part.split())) for part in line.split("..."))
                pattern = re.compile(r"(?:^| ).*".join(parts))
                self.assertTrue(
                    any(map(pattern.fullmatch, lines)), f"{command}\nlacks\n{line}\nin\n{output}"
                )
        return page

    def follow_guide(self, name, *worked_out):
        """Each figure in the text must be in a console block, or among those worked out."""
        page = self.follow(f"doc/{name}.rst")
        blocks = " ".join(rst for rst, _ in BLOCK.findall(page))
        shown = [number for number, _ in NUMBER.findall(blocks)] + [f"{x:.9e}" for x in worked_out]
        for said, _ in NUMBER.findall(read_prose(page)):
            close = [number for number in shown if float(number) <= 2 * float(said)]
            self.assertTrue(any(rounds_to(number, said) for number in close), f"{said} in {name}")

    def test_readme(self):
        self.follow("README.md")

    def test_the_idea(self):
        files = ROOT / "doc" / "files"
        flags = [f"--{role}={files}/{role}.csv" for role in ("supplies", "dependencies")]
        flags += [f"--topology={files}/links.csv", "--path=Harbour,Orchard,Lake,Summit"]
        by_orchard = self.result("plan", *flags)["flows"][0]["failure_probability"]
        supplies = re.findall(r"(.*),(\d+)%", (files / "supplies.csv").read_text())
        self.assertEqual(len(supplies), 4)
        for name, percent in supplies:
            self.assertIn(f">{name}, {percent}%<", (ROOT / "doc" / "six-nodes.svg").read_text())
        self.follow_guide("index", by_orchard, *(int(percent) / 100 for _, percent in supplies))

    def test_find_a_route(self):
        self.follow_guide("guide-route")

    def test_add_the_module_to_a_script(self):
        self.follow_guide("guide-script")

    def test_evaluate_a_protocol(self):
        self.follow_guide("guide-protocol")

    def test_run_a_traffic_experiment(self):
        self.follow_guide("guide-traffic")

    def test_will_this_service_keep_its_promise(self):
        self.follow_guide("guide-years", 525600 * (1 - 0.9999))

    def test_audit_my_services(self):
        self.follow_guide("guide-audit")

    def test_decide_what_to_buy(self):
        self.follow_guide("guide-harden")

    def test_make_a_figure_for_a_paper(self):
        self.follow_guide("guide-experiment")
        self.assertIn("against failureProbability", Path("build/curves.html").read_text())

    def test_supplies_that_fail_together(self):
        self.follow("doc/together.rst")

    def test_references_are_cited_by_their_numbers(self):
        text = (ROOT / "doc" / "references.rst").read_text(encoding="utf-8")
        listed = re.findall(r"\.\. _(.*):\n\n\[(\d+)\] (?:.+\n)+?https://", text)
        self.assertEqual([int(n) for _, n in listed], list(range(1, text.count(".. _") + 1)))
        pages = " ".join(page.read_text(encoding="utf-8") for page in (ROOT / "doc").glob("*.rst"))
        cited = {(label, n) for n, label in re.findall(r":ref:`\[(\d+)\] <(.*?)>`", pages)}
        self.assertEqual(cited, set(listed))


if __name__ == "__main__":
    main()
