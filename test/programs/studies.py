# SPDX-License-Identifier: GPL-2.0-only
"""Studies whose waiting times, addresses, clock, signals or ranks could spoil a number."""

import itertools
import json
import os
import re
import select
import signal
import subprocess
from pathlib import Path

from harness import BIN, MPIRUN, ProgramTestCase, main, needs_ranks, write


def network(links, columns="", values=""):
    """Flags for a flow from s to t, where nodes a and b have the supplies A and B."""
    rows = "".join(f"{link[0]},{link[1]}{values}\n" for link in links)
    return [
        "--topology=" + write("net", f"source,target{columns}\n{rows}"),
        "--dependencies=" + write("needs", "node,supply\na,A\nb,B\n"),
        "--source=s",
        "--target=t",
        "--failureProbability=0.3",
    ]


DIAMOND = ["sa", "at", "sb", "bt"]


class Studies(ProgramTestCase):
    def hits(self, *flags):
        rows = self.result("sim", *flags)["flows"]
        self.assertEqual([row["doubts"] for row in rows], [[]] * len(rows))
        return {row["measured"]["hits"] for row in rows}

    def test_timers_and_link_speeds_do_not_change_which_trials_fail(self):
        flags = ["--algorithm=pair", "--trials=60"]
        expected = self.hits(*network(DIAMOND), *flags)
        self.assertNotEqual(expected, {0})
        for values in (",0.005,100Gbps", ",100000,20kbps"):
            links = network(DIAMOND, ",length,speed", values)
            self.assertEqual(
                self.hits(*links, *flags, "--routing=supply,olsr,rip"), expected, values
            )
        for more in ("--probeInterval=5s", "--ns3::SupplyRouting::ProbeIdleTime=0s"):
            self.assertEqual(
                self.hits(*network(DIAMOND), *flags, "--detection=probes", more), expected
            )

    def test_the_clock_does_not_overflow(self):
        flags = [*network(DIAMOND), "--algorithm=pair", "--trials=300"]
        for more in ("--holdUpTime=10y", "--bootTime=30y", "--detectionDelay=30y"):
            self.assertEqual(self.hits(*flags, more), self.hits(*flags), more)
        done = self.run_program(
            "sim", *flags, "--detection=probes", "--probeInterval=30y", status=2
        )
        self.assertIn("too long for the simulator's clock", done.stderr)

    def test_the_order_of_links_does_not_matter(self):
        events = "--events=" + write("events", "time,action,supply\n1,fail,B\n")
        for last, version in itertools.product((["ct", "at"], ["at", "ct"]), "46"):
            flags = [*network([*last, "sa", "sb", "bc"]), events, f"--ip={version}"]
            routing = "rip,nix" + ",global,olsr" * (version == "4")
            for row in self.result("sim", *flags, f"--routing={routing}")["flows"]:
                self.assertEqual(row["measured"]["received"], 1000, (last, version, row["routing"]))

    def test_stale_fragments_do_not_join_later_packets(self):
        flags = [*network(["st", "ab"]), "--packetSize=2000", "--rate=10000", "--linkRate=150Mbps"]
        for version in "46":
            data = self.result("sim", *flags, "--duration=8", f"--ip={version}")
            self.assertAlmostEqual(data["flows"][0]["measured"]["mean_delay"], 0.007, delta=0.0005)
            self.assertIn("fragmented", data["notes"][0])

    def test_given_paths_are_simulated(self):
        flags = [*network(["sa", "at", "sb", "bc", "ct"]), "--path=s,b,c,t"]
        events = "--events=" + write("events", "time,action,supply\n1,fail,B\n")
        for more, received in (
            ([], 100),
            (["--backup=s,a,t"], 995),
            (["--protection=reroute"], 995),
        ):
            (row,) = self.result("sim", *flags, events, *more)["flows"]
            self.assertEqual((row["algorithm"], row["paths"][0]), ("path", list("sbct")))
            self.assertEqual(row["measured"]["received"], received, more)
        self.assertIn(
            "no link from 's' to 't'",
            self.run_program("sim", *flags, "--backup=s,t", status=2).stderr,
        )

    def interrupt(self, program, *flags, when):
        """Sends SIGTERM once the program has shown some progress on a terminal."""
        ours, theirs = os.openpty()
        self.addCleanup(os.close, ours)
        command = [BIN / f"supply-{program}", "--format=json", *flags]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=theirs) as process:
            os.close(theirs)
            shown = b""
            while not when(shown):
                if select.select([ours], [], [], 0.05)[0]:
                    shown += os.read(ours, 1000)
            process.send_signal(signal.SIGTERM)
            output = process.communicate(timeout=120)[0]
        self.assertEqual(process.returncode, 130)
        return output

    def test_a_signal_stops_a_run_between_any_two_events(self):
        # A thousandth of this timeline, or one of these trials, would take days.
        for more in (
            ["--duration=1e9", "--rate=1e5"],
            ["--trials=9", "--holdUpTime=1y", "--routing=olsr"],
        ):
            output = self.interrupt(
                "sim", *network(DIAMOND), *more, when=lambda shown: shown.count(b"%") > 3
            )
            self.assertTrue(json.loads(output)["partial"], more)

    def test_timelines_that_were_cut_short_are_not_ranked(self):
        flags = *network(DIAMOND), "--algorithm=shortest,pair", "--duration=1e9", "--format=brief"
        output = self.interrupt("sim", *flags, when=lambda shown: shown.count(b"%") > 3)
        self.assertIn("may have ended at different times, and cannot be compared", str(output))

    def test_a_signal_stops_the_solver(self):
        Path(write("solver", "#!/bin/sh\necho $$ > draft\nmv draft pid\nexec sleep 1000\n")).chmod(
            0o700
        )
        for program in ("plan", "sim"):
            self.interrupt(
                program, "--algorithm=ilp", "--solver=./solver", when=lambda _: Path("pid").exists()
            )
            with self.assertRaises(ProcessLookupError):
                os.kill(int(Path("pid").read_text()), 0)
            os.remove("pid")

    def launch(self, *commands):
        arguments = [word for command in commands for word in (":", "-np", "1", *command)]
        return subprocess.run(
            [*MPIRUN, *arguments[1:]], capture_output=True, text=True, timeout=300, check=False
        )

    @needs_ranks
    def test_ranks_that_fail_or_differ_end_the_job(self):
        command = [BIN / "supply-sim", *network(DIAMOND), "--trials=200"]
        for flag, cause in (
            ("--topology=absent", "absent: cannot read"),
            ("--rate=0", "--rate must be"),
            ("--failureProbability=0.5", "different studies"),
            ("--trials=300", "different studies"),
            ("--RngRun=2", "different studies"),
            ("--ns3::Ipv4L3Protocol::DefaultTtl=9", "different studies"),
        ):
            for commands in ([command, [*command, flag]], [[*command, flag], command]):
                done = self.launch(*commands)
                self.assertEqual((done.returncode, done.stdout), (2, ""), (flag, done.stderr))
                self.assertIn(cause, done.stderr)

    @needs_ranks
    def test_a_launcher_that_gives_no_size_is_recognised(self):
        flags = [*network(DIAMOND), "--trials=200"]
        command = ["env", "-u", "OMPI_COMM_WORLD_SIZE", BIN / "supply-sim", *flags]
        self.assertEqual(
            self.launch(command, command).stdout, self.run_program("sim", *flags).stdout
        )

    def test_the_examples_of_own_protocols_and_algorithms(self):
        rows = [
            line.split()
            for line in self.run_program("protocols", "--trials=100").stdout.splitlines()
        ]
        single, pair, aodv = (
            [row for row in rows if row[:1] == [name]] for name in ("reliable", "pair", "aodv")
        )
        self.assertEqual((single[0][3], pair[0][3]), ("1.450e-01", "3.300e-02"))
        self.assertEqual(aodv[0][6], aodv[1][2], "AODV fails just when the ends are disconnected")
        self.assertRegex(
            self.run_program("algorithm").stdout, r"complement .* 1\.667e-06 +1\.[5-8]"
        )

    def test_the_wifi_example(self):
        received = [int(n) for n in re.findall(r"(\d+) of 200", self.run_program("wifi").stdout)]
        self.assertEqual(received[1:8], [200, 190, 200, 200, 0, 0, 0], "failover, then darkness")
        self.assertEqual(received[-2:], [200, 200], "the stations have rejoined")

    def test_an_interval_needs_no_type_wider_than_double(self):
        flags = [
            "--algorithm=pair",
            "--failureProbability=7e-86",
            "--trials=500",
            "--sampling=rare",
        ]
        measured = self.result("sim", *network(DIAMOND), *flags)["flows"][0]["measured"]
        self.assertTrue(
            4e-171 < measured["ci_low"] < 4.9e-171 < measured["ci_high"] < 6e-171, measured
        )


class Sweeps(ProgramTestCase):
    def test_a_sweep_is_in_every_format(self):
        flags = [*network(["sa", "at", "sb", "bc", "ct"]), "--duration=1", "--failAt=305ms"]
        flags += ["--routing=link-state,ti-lfa", "--sweep=links,supplies"]
        runs = self.result("sim", *flags)["runs"]
        for run, outage in zip(runs, [0.2, 0.05]):
            causes = {(c["kind"], c["name"]): c for c in run["sweep"]["causes"]}
            self.assertEqual((len(causes), run["sweep"]["hit"]), (7, 3))
            self.assertAlmostEqual(causes["supplies", "a"]["worst_outage"], outage)
            self.assertAlmostEqual(
                run["sweep"]["mean_outage"], sum(c["worst_outage"] for c in causes.values()) / 7
            )
        table = self.run_program("sim", *flags).stdout
        self.assertRegex(table, r"node's supplies +ti-lfa +2 +2 +1 +5 +0 +25.00 +50.00 +worst: a")
        self.assertIn("sweep_worst_outage", self.run_program("sim", *flags, "--format=csv").stdout)

    def test_a_handshake_is_no_outage(self):
        flags = [*network(["sa", "at", "sb", "bc", "ct"], ",delay", ",20ms"), "--duration=6"]
        flags += ["--routing=ti-lfa", "--sweep=links", "--transport=tcp"]
        causes = self.result("sim", *flags)["runs"][0]["sweep"]["causes"]
        self.assertEqual([c["hit"] for c in causes], [1, 1, 0, 0, 0])
        self.assertLess(max(c["worst_outage"] for c in causes[2:]), 1e-4)

    def test_a_worst_case_that_strikes_nothing_says_so(self):
        flags = [*network(["st", *DIAMOND]), "--routing=link-state", "--worstCase=own"]
        self.assertIn("nothing was struck", " ".join(self.result("sim", *flags)["notes"]))

    def test_bad_sweeps(self):
        for flags, message in [
            (["--sweep=ducts"], "none of links, nodes"),
            (["--sweep", "--trials=5"], "--trials conflicts with --sweep"),
            (["--sweep=supplies", "--holdUpTime=9s"], "before the batteries run out"),
            (["--sweep", "--failAt=20"], "within --duration"),
        ]:
            self.assertIn(message, self.run_program("sim", *flags, status=2).stderr)


if __name__ == "__main__":
    main()
