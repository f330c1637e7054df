# SPDX-License-Identifier: GPL-2.0-only
"""Checks --help against ns-3's flat --PrintHelp and the manual, and runs its examples."""

import re
import shlex
from pathlib import Path

from harness import ROOT, ProgramTestCase, main

PROGRAMS = ("plan", "sim")
LEANING = re.compile(r"(?i)\b(likewise|the same for|that file|it too|those two|of both)\b|^its\b")


class Help(ProgramTestCase):
    def read_help(self, program):
        return self.run_program(program, "--help").stdout

    def read_texts(self, program):
        """Each flag's text in --PrintHelp, with its default or an empty string."""
        options = self.run_program(program, "--PrintHelp").stdout.split("General Arguments:")[0]
        found = re.findall(r"(?m)^ +--(\w+): +(.*?)(?: \[(.*)\])?$", options)
        self.assertGreater(len(found), 60)
        return {name: (text, default) for name, text, default in found}

    def test_each_flag_is_listed_once_with_its_text_and_default(self):
        for program in PROGRAMS:
            texts = self.read_texts(program)
            listed = re.findall(r"(?m)^  --(\w+)\S* +(.*(?:\n {30}.*)*)", self.read_help(program))
            self.assertCountEqual([name for name, _ in listed], texts)
            for name, wrapped in listed:
                text, default = texts[name]
                ending = "." if default in ("", "false") else f". Default: {default}."
                self.assertEqual(" ".join(wrapped.split()), text + ending)

    def test_the_layout(self):
        for program in PROGRAMS:
            text = self.read_help(program)
            self.assertTrue(text.startswith(f"Usage: supply-{program} "))
            self.assertIn("--PrintHelp", text.split("\n\n")[-1])
            self.assertLessEqual(max(map(len, text.splitlines())), 100)
            self.assertEqual("\nCompare protocols:\n" in text, program == "sim")
            self.assertEqual(self.run_program(program, "--nonsense", "-h").stdout, text)

    def test_each_group_has_an_example_that_runs(self):
        Path("doc").symlink_to(ROOT / "doc")
        for program in PROGRAMS:
            text = self.read_help(program).replace("\\\n", "")
            groups = re.findall(r"(?m)^\w.*:\n  \$ (.*)\n\n((?:  .*\n)+)", text)
            self.assertEqual(len(groups), len(re.findall(r"(?m)^\w.*:$", text)))
            self.assertGreater(len(groups), 8)
            for example, entries in groups:
                name, *flags = shlex.split(example)
                self.assertEqual(name, f"supply-{program}")
                own = set(re.findall(r"(?m)^  (--\w+)", entries))
                self.assertTrue(own & {flag.split("=")[0] for flag in flags}, example)
                self.assertEqual(self.run_program(program, *flags).stderr, "", example)

    def test_no_text_leans_on_its_neighbour(self):
        for program in PROGRAMS:
            texts = self.read_texts(program)
            for name, (text, _) in texts.items():
                self.assertNotRegex(text, LEANING, name)
                self.assertLessEqual(set(re.findall(r"--(\w+)", text)), {*texts, "RngRun"}, name)

    def test_the_manual_names_each_flag(self):
        page = (ROOT / "doc" / "programs.rst").read_text(encoding="utf-8")
        named = set(re.findall(r"``--(\w+)", page))
        for program in PROGRAMS:
            self.assertEqual(set(self.read_texts(program)) - named, set())


if __name__ == "__main__":
    main()
