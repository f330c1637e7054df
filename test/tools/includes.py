# SPDX-License-Identifier: GPL-2.0-only
""".ci/check-includes.py, on a small tree that is given one fault at a time."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from harness import ROOT, main


def table(*folders):
    rows = "".join(f"``{folder}`` Its job.\n" for folder in folders)
    return {"doc/architecture.rst": f"== ==\n{rows}== ==\n\n``helper/new`` starts a sentence.\n"}


TREE = table("model/low", "model/high", "helper") | {
    "model/low/inner.h": "#include <vector>",
    "model/low/supply-low.h": '#include "ns3/ptr.h"',
    "model/high/inner.h": '#include "model/low/inner.h"',
    "model/high/supply-high.h": '#include "ns3/supply-low.h"',
    "helper/top.cc": '#include "model/high/inner.h"\n#include "ns3/supply-high.h"',
    "test/a/case.cc": '#include "model/high/inner.h"\n#include "ns3/supply-routing-module.h"',
}


class Includes(unittest.TestCase):
    def check(self, changes):
        with tempfile.TemporaryDirectory() as root:
            for name, text in (TREE | changes).items():
                Path(root, name).parent.mkdir(parents=True, exist_ok=True)
                Path(root, name).write_text(text, encoding="utf-8")
            command = [sys.executable, ROOT / ".ci/check-includes.py", root]
            done = subprocess.run(command, capture_output=True, text=True, check=False)
        return done.returncode, done.stderr

    def test_a_tree_in_order_passes(self):
        self.assertEqual(self.check({"model/low/a.cc": '#include "inner.h"'}), (0, ""))

    def test_each_wrong_include_is_named(self):
        for file, include, fault in [
            ("model/low/a.cc", '"model/high/inner.h"', "model/high does not come before model/low"),
            ("model/low/a.cc", '"ns3/supply-high.h"', "model/high does not come before model/low"),
            ("model/low/a.cc", "<ns3/supply-high.h>", "model/high does not come before model/low"),
            ("model/low/a.cc", '"test/a/case.cc"', "test/a does not come before model/low"),
            ("model/low/a.cc", '"ns3/supply-routing-module.h"', "for users' scripts"),
            ("model/low/a.cc", '"ns3/supply-none.h"', "no such public header"),
            ("model/high/a.cc", '"../low/inner.h"', 'without "../"'),
            ("test/a/a.cc", '"../b/b.h"', 'without "../"'),
            ("model/high/supply-a.h", '"inner.h"', "must not include an internal one"),
            ("model/high/supply-a.h", '"model/low/inner.h"', "must not include an internal one"),
            ("model/high/supply-a.h", '"model/low/supply-low.h"', 'is "ns3/supply-low.h"'),
        ]:
            with self.subTest(file=file, include=include):
                status, errors = self.check({file: f"\n#include {include}\n"})
                self.assertEqual(status, 1)
                self.assertRegex(errors, rf"\A{file}:2: {include[1:-1]}: .*{fault}.*\n\Z")

    def test_the_table_gives_the_order_and_names_each_folder(self):
        for changes, fault in [
            (table("model/high", "model/low", "helper"), "low does not come before model/high"),
            (table("model/low", "model/high", "helper", "model/old"), "a row for model/old"),
            ({"helper/new/a.cc": ""}, "no row for helper/new"),
        ]:
            with self.subTest(fault):
                status, errors = self.check(changes)
                self.assertEqual(status, 1)
                self.assertIn(fault, errors)


if __name__ == "__main__":
    main()
