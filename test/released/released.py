# SPDX-License-Identifier: GPL-2.0-only
"""Scripts and command lines written for a release still give its answers; see cases.py.

Output may gain keys, trailing columns and settings, and all else must be equal. Release 1.0 is
held less strictly, because 1.1 improved on it: its notes may grow too,
and the values that is_free() and with_primary_of() name may differ. Tables are for people, so their
wording and layout may change, but each of their figures must still be there.
"""

import csv
import hashlib
import io
import json
import math
import re
import shutil
from itertools import takewhile

from cases import CASES, CORRECTED, HERE, REWORDED, expand, expected_file
from harness import ProgramTestCase, main, needs

# By release and name. A release has only the examples that are new in it, or that it changed.
EXAMPLES = {
    "1.0/first": "f9ca5454004b977b905889033fd4011c95d05699d0b07f7f2a6d6277b1cdd489",
    "1.0/paper": "4a2e055564e2be93d6448b8707853e97c27d67e9e54f6348da596089d8995397",
    "1.0/study": "f7030766af2ac162cea5fece123ce8bd41c08b6be178f8e119138918545f1fbd",
    "1.1/algorithm": "5dc41b73f5136a8b0f05512171e39bddffacdeadcc0e347208599f4aa3238afa",
    "1.1/capacity": "3a688579e8a8a1cda6db628b5cd604f4495215233ea9bb1ff8532ad54929389d",
    "1.1/duct": "77db176f3146a49f0aa6d6f6467249025c18370d483c4154b22409c14a64428f",
    "1.1/reroute": "2e4e94ffc92a2fbead303d6747c32cf2f6278dc875c2641e98b6653c5280b239",
}

FIGURE = re.compile(r"(?<![\w.])\d+(?:\.\d+)?(?:e[-+]\d+)?(?![\w])")

# JSON keys, with all that is below them, and CSV columns.
OVERHEAD_AND_BLAME = {"control", "control_bits_per_second", "loss_by_supply", "other_loss"}
DRAWN = {"hits", "probability", "measured_failure_probability", "disconnected_probability"}
INTERVAL = {"ci_low", "ci_high"}
LOSSES = {"received", "duplicates", "in_flight", "longest_outage", "lost"} | {
    f"lost_{cause}" for cause in ("no_route", "node_down", "congestion", "other")
}
# The releases left cascades out of these.
PREDICTED = {"failure_probability", "length", "lower_bound", "guarantee", "bounds", "notes"}
PREDICTED |= {"min_cut_size", "min_cut_count", "min_cuts", "min_cuts_by_kind"}
PREDICTED |= {"expected_loss", "expected_loss_lower_bound"}


def is_free(path, routing, rare):
    """Whether a value depends on how rare events are drawn, or on the packets of OLSR or RIP."""
    names = set()
    if rare:
        names |= DRAWN | INTERVAL | OVERHEAD_AND_BLAME | {"mean_delay"}
    if routing in ("olsr", "rip"):
        names |= LOSSES | OVERHEAD_AND_BLAME | {"mean_delay"}
    return bool(names & set(path)) or (rare and path[-2:] == ("measured", "failure_probability"))


def with_primary_of(old, new):
    """optimal-pair now makes its faster path the primary. Where that swaps the two, this swaps the
    released row, and drops what depends on which path the packets take first."""
    if old.get("algorithm") != "optimal-pair":
        return old
    if "paths" in old and old["paths"] != new["paths"]:
        return old | {"paths": old["paths"][::-1]}
    if "path" in old and old["path"] != new["path"]:
        kept = {key: old[key] for key in old.keys() - LOSSES - {"mean_delay"}}
        return kept | {"path": old["backup"], "backup": old["path"]}
    return old


def reduce_note(note):
    """The same text for a released note and for its rewording."""
    return next((old for old, new in REWORDED.items() if old in note or new in note), note)


def is_number(value):
    return isinstance(value, (int, float)) and not isinstance(value, bool)


def parse_cell(column, text):
    if column == "settings":
        return dict(re.findall(r"(\S+?)=(.*?)(?= \S+=|$)", text))
    try:
        return float(text)
    except ValueError:
        return text


def parse_csv(text):
    reader = csv.DictReader(io.StringIO(text))
    rows = [{column: parse_cell(column, cell) for column, cell in row.items()} for row in reader]
    return reader.fieldnames, rows


def split_settings(table):
    """A table without its settings, and those."""
    text, _, settings = table.partition("\nSettings: ")
    settings = re.split(r"\n(?! )", settings)[0]
    return text, parse_cell("settings", " ".join(settings.split()))


def list_figures(table):
    """For each row of a table, the names that begin it and its figures. Each other line, as of a
    sentence or a path, has no names."""
    rows = []
    for line in table.splitlines():
        cells = re.split(r" {2,}", line.strip())
        # JSON and CSV keep these, which the tables now give as shares or not at all.
        if cells[0] in ("broken by", "without", "theorem", "corollary") and "given" not in line:
            continue
        names = list(takewhile(lambda cell: not re.match(r"[\d-]", cell), cells))
        is_row = len(names) < len(cells) and len(cells) > 2
        # A note may have moved to lines of its own.
        note = cells.pop() if is_row and " " in cells[-1] and " to " not in cells[-1] else ""
        rows.append((names if is_row else [], FIGURE.findall(" ".join(cells))))
        rows.append(([], FIGURE.findall(note)))
    return rows


class Released(ProgramTestCase):
    is_strict = True
    corrected = frozenset()
    has_cascades = False

    def compare(self, old, new, rare, path=(), routing=None):
        where = "/".join(map(str, path))
        free = not self.is_strict and is_free(path, routing, rare)
        free = free or (routing in self.corrected and path[-1] not in ("routing", "knowledge"))
        if self.has_cascades and path and path[-1] in PREDICTED and "measured" not in path:
            self.assertTrue(type(new) is type(old) or (is_number(old) and is_number(new)), where)
        elif isinstance(old, dict):
            self.assertIsInstance(new, dict, where)
            if not self.is_strict:
                old = with_primary_of(old, new)
            for key in old:
                self.assertIn(key, new, where)
                self.compare(old[key], new[key], rare, (*path, key), old.get("routing", routing))
            if rare and INTERVAL <= old.keys():
                low, high = max(old["ci_low"], new["ci_low"]), min(old["ci_high"], new["ci_high"])
                self.assertLessEqual(low, high, f"{where}: the intervals do not overlap")
        elif path == ("notes",) and not self.is_strict:
            self.assertLessEqual(set(old), set(new), where)
        elif path == ("notes",) and self.corrected:
            self.assertIsInstance(new, list, where)
        elif path == ("notes",):
            kept = [reduce_note(note) for note in new if "taken to outlast" not in note]
            self.assertEqual(kept, list(map(reduce_note, old)), where)
        elif routing in self.corrected and (None in (old, new) or isinstance(old, list)):
            self.assertTrue(None in (old, new) or isinstance(new, list), where)
        elif isinstance(old, list):
            self.assertIsInstance(new, list, where)
            if free:  # Any number of items, each shaped like the released ones.
                self.assertTrue(new or not old, f"{where} is empty")
                old = old[:1] * len(new)
            else:
                self.assertEqual(len(new), len(old), f"{where}: {new}, released {old}")
            for index, (old_item, new_item) in enumerate(zip(old, new)):
                self.compare(old_item, new_item, rare, (*path, index), routing)
        elif is_number(old):
            self.assertTrue(is_number(new) and math.isfinite(new), f"{where}: {new!r}")
            self.assertTrue(
                free or math.isclose(new, old, rel_tol=1e-9), f"{where}: {new}, released {old}"
            )
        else:
            self.assertIs(type(new), type(old), where)
            self.assertTrue(free or new == old, f"{where}: {new!r}, released {old!r}")

    def compare_tables(self, old, new):
        (old, old_settings), (new, settings) = split_settings(old), split_settings(new)
        self.compare(old_settings, settings, False, ("settings",))
        if self.corrected:
            return
        # A table may have been folded or split, so a row's figures can be on several lines. Each of
        # those names the row's last name, which is its routing, its link or its cause.
        lines = [re.split(r" {2,}", line.strip()) for line in new.splitlines()]
        for names, figures in list_figures(old):
            text = " ".join(" ".join(cells) for cells in lines if not names or names[-1] in cells)
            self.assertLessEqual(set(figures), set(FIGURE.findall(text)), f"{names} in\n{new}")
        for path in re.findall(r"(?m) (?:path|backup) {2,}(.*)", old):
            self.assertIn(path, " ".join(new.split()))

    def check(self, release, kind):
        self.is_strict = release != "1.0"
        released = json.loads(expected_file(release).read_text(encoding="utf-8"))
        shutil.copytree(HERE / "inputs", ".", dirs_exist_ok=True)
        for case in CASES[release][kind]:
            with self.subTest(case):
                program, *flags = expand(case)
                is_example = f"{release}/{program}" in EXAMPLES
                name = f"released-{release}-{program}" if is_example else program
                old, new = released[case], self.run_program(name, *flags).stdout
                rare = "--sampling=rare" in flags
                self.corrected = CORRECTED.get(case, set())
                self.has_cascades = any("--interdependencies" in flag for flag in flags)
                if "--format=json" in flags:
                    self.compare(old, json.loads(new), rare)
                elif "--format=csv" in flags:
                    (old_columns, old_rows), (columns, rows) = parse_csv(old), parse_csv(new)
                    self.assertEqual(columns[: len(old_columns)], old_columns)
                    self.compare(old_rows, rows, rare)
                elif "\nSettings: " not in old and "BRIEF" not in case and not self.corrected:
                    self.assertEqual(new, old)
                else:
                    self.compare_tables(old, new)

    def test_the_examples_are_the_released_files(self):
        digests = {}
        for file in (HERE / "examples").glob("*/supply-*.cc"):
            name = f"{file.parent.name}/{file.stem.removeprefix('supply-')}"
            digests[name] = hashlib.sha256(file.read_bytes()).hexdigest()
        self.assertEqual(digests, EXAMPLES)

    def test_examples(self):
        self.check("1.0", "examples")
        self.check("1.1", "examples")

    def test_plans(self):
        self.check("1.0", "plans")

    @needs("cbc")
    def test_integer_programs(self):
        self.check("1.0", "solver")

    def test_trials(self):
        self.check("1.0", "trials")

    def test_rare_event_trials(self):
        self.check("1.0", "rare")

    def test_timelines(self):
        self.check("1.0", "timelines")

    def test_olsr_and_rip(self):
        self.check("1.0", "baselines")

    def test_risks(self):
        self.check("1.1", "risks")

    def test_delay_limits_and_given_paths(self):
        self.check("1.1", "delay limits and given paths")

    def test_the_limit_importance_and_advice(self):
        self.check("1.1", "analysis")

    def test_capacity(self):
        self.check("1.1", "capacity")

    def test_sweeps(self):
        self.check("1.1", "sweeps")

    def test_link_state_routing(self):
        self.check("1.1", "link state")

    def test_cascades(self):
        self.check("1.1", "cascades")

    def test_tcp(self):
        self.check("1.1", "tcp")


if __name__ == "__main__":
    main()
