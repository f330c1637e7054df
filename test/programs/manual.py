# SPDX-License-Identifier: GPL-2.0-only
"""Runs the commands of the README and the guides, and checks what those pages say of them.

In a console block, a line that begins with "$ " is a command, and the other lines must be in its
output, in that order. Spacing does not count, and "..." stands for any text.

Each figure in the prose must cite its source. The docstring of citations.py says how.
"""

import re
import subprocess
import textwrap
from pathlib import Path

from citations import CONSOLE, Citations, Run
from harness import BIN, ROOT, ProgramTestCase, main, write

# In place of ./run, which would build. test/install/check tries the real "./run script".
RUN = """#!/usr/bin/env bash
case $1 in
  demo) {demo}; set -- sim "${{demo[@]}}" --format=brief "${{@:2}}" ;;
  script) set -- "$(basename "${{2#*/supply-}}" .cc)" "${{@:3}}" ;;
esac
printf '%s\\n' "${{@:2}}" '{end}' >> flags.txt
exec "{bin}/supply-$1" "${{@:2}}"
"""
END = "--- end of a command ---"


def read_session(page):
    """The page's commands, each with the lines that are shown for it."""
    session = []
    for rst, markdown in re.findall(CONSOLE, page):
        for line in textwrap.dedent(rst or markdown).replace("\\\n", " ").splitlines():
            if line.startswith("$ "):
                session.append((line[2:], []))
            elif line.strip():
                session[-1][1].append(line)
    return session


def run_commands(commands):
    """Each command's output, from one new shell in what looks like the project's folder."""
    demo = re.search(r'echo ".*"\n *demo=\([^)]*\)', (ROOT / "run").read_text())[0]
    Path(write("run", RUN.format(bin=BIN, demo=demo, end=END))).chmod(0o755)
    Path("doc").symlink_to(ROOT / "doc")
    Path("build").mkdir()
    script = "".join(f"{command}\necho '{END}'\n" for command in commands)
    done = subprocess.run(
        ["bash", "-e", "-u", "-o", "pipefail", "-c", script],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=900,
        check=False,
    )
    if done.returncode:
        raise AssertionError(done.stdout)
    return done.stdout.split(END)


class Manual(ProgramTestCase):
    def follow(self, page):
        """Checks the page's console blocks, and returns the result of each ./run in them."""
        session = read_session(page)
        self.assertTrue(any(shown for _, shown in session))
        outputs = run_commands(command for command, _ in session)
        flags = iter(Path("flags.txt").read_text(encoding="utf-8").split(END))
        runs = []
        for (command, shown), output in zip(session, outputs):
            lines = (" ".join(line.split()) for line in output.splitlines())
            for line in shown:
                parts = (re.escape(" ".join(part.split())) for part in line.split("..."))
                pattern = re.compile(r"(?:^| ).*".join(parts))
                self.assertTrue(
                    any(map(pattern.fullmatch, lines)), f"{command}\nlacks\n{line}\nin\n{output}"
                )
            if "./run " in command:
                runs.append(Run(next(flags).splitlines(), output))
        return runs

    def check_page(self, name):
        """Checks the page's console blocks and the figures in its prose."""
        page = (ROOT / name).read_text(encoding="utf-8")
        citations = Citations(ROOT, self.follow(page))
        citations.check(page)
        return citations

    def test_readme(self):
        demo = self.check_page("README.md")
        opening = {"sla": "is promised #", "mttr": "repairs take # h", "holdUpTime": "last # h"}
        for flag, words in opening.items():
            self.assertEqual(demo.look_up(words), demo.look_up(f"--{flag}=#"), flag)

    def test_the_idea(self):
        supplies = re.findall(r"(.*),(\d+)%", (ROOT / "doc/files/supplies.csv").read_text())
        self.assertEqual(len(supplies), 4)
        for name, percent in supplies:
            self.assertIn(f">{name}, {percent}%<", (ROOT / "doc" / "six-nodes.svg").read_text())
        self.check_page("doc/index.rst")

    def test_find_a_route(self):
        self.check_page("doc/guide-route.rst")

    def test_add_the_module_to_a_script(self):
        self.check_page("doc/guide-script.rst")

    def test_evaluate_a_protocol(self):
        self.check_page("doc/guide-protocol.rst")

    def test_run_a_traffic_experiment(self):
        self.check_page("doc/guide-traffic.rst")

    def test_will_this_service_keep_its_promise(self):
        self.check_page("doc/guide-years.rst")

    def test_audit_my_services(self):
        self.check_page("doc/guide-audit.rst")

    def test_decide_what_to_buy(self):
        self.check_page("doc/guide-harden.rst")

    def test_make_a_figure_for_a_paper(self):
        self.check_page("doc/guide-experiment.rst")
        self.assertIn("against failureProbability", Path("build/curves.html").read_text())

    def test_supplies_that_fail_together(self):
        self.follow((ROOT / "doc" / "together.rst").read_text(encoding="utf-8"))

    def test_references_are_cited_by_their_numbers(self):
        text = (ROOT / "doc" / "references.rst").read_text(encoding="utf-8")
        listed = re.findall(r"\.\. _(.*):\n\n\[(\d+)\] (?:.+\n)+?https://", text)
        self.assertEqual([int(n) for _, n in listed], list(range(1, text.count(".. _") + 1)))
        pages = " ".join(page.read_text(encoding="utf-8") for page in (ROOT / "doc").glob("*.rst"))
        cited = {(label, n) for n, label in re.findall(r":ref:`\[(\d+)\] <(.*?)>`", pages)}
        self.assertEqual(cited, set(listed))


if __name__ == "__main__":
    main()
