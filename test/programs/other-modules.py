# SPDX-License-Identifier: GPL-2.0-only
"""The examples that need ns-3's energy and netanim modules."""

import re
import unittest
from xml.etree import ElementTree

from harness import BIN, ProgramTestCase, main


def needs_example(name):
    return unittest.skipUnless((BIN / f"supply-{name}").exists(), f"ns-3 has no {name} module")


class OtherModules(ProgramTestCase):
    @needs_example("energy")
    def test_a_router_stops_when_its_energy_is_used_up(self):
        for joules, watts, reserve in [(100, 12, 0.1), (37, 5, 0.001), (20, 7, 0.5)]:
            flags = [f"--energy={joules}", f"--power={watts}", f"--reserve={reserve}"]
            output = self.run_program("energy", *flags).stdout
            end, last = map(float, re.findall(r"([\d.]+) s", output))
            expected = joules * (1 - reserve) / watts
            self.assertGreater(end, expected + 0.9)
            # Packets are 10 ms apart, and the source looks at its energy once in 1 ms.
            self.assertTrue(expected - 0.01 <= last <= expected + 0.0012, (last, expected))
        self.assertIn("reserve", self.run_program("energy", "--reserve=0", status=1).stderr)

    @needs_example("netanim")
    def test_netanim_draws_a_built_network(self):
        # NetAnim warns of each node that has no position.
        self.assertEqual(self.run_program("netanim").stderr, "")
        drawing = ElementTree.parse("supply-netanim.xml").getroot()
        names = {n.get("id"): n.get("descr") for n in drawing.findall("nu[@p='d']")}
        x, y = (
            {names[node.get("id")]: float(node.get(axis)) for node in drawing.findall("node")}
            for axis in ("locX", "locY")
        )
        self.assertEqual(len(x), 60)
        self.assertEqual((min(x.values()), max(x.values()), min(y.values())), (0, 100, 0))
        self.assertTrue(x["Seattle"] < x["Denver"] < x["Chicago"] < x["Miami"])
        self.assertTrue(y["Seattle"] < y["Chicago"] < y["Denver"] < y["Miami"])
        self.assertEqual([n.get("t") for n in drawing.findall("nu[@p='c'][@r='255']")][-1], "1")
        arrivals = [
            float(p.get("fbRx")) for p in drawing.findall("p") if names[p.get("tId")] == "Miami"
        ]
        self.assertTrue(any(1.2 < time < 2 for time in arrivals), "the backup carries packets")


if __name__ == "__main__":
    main()
