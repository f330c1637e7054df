# SPDX-License-Identifier: GPL-2.0-only
"""No output replaces another file, and no failed write costs anything but itself."""

import json
import os
import pty
import resource
import signal
import struct
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from harness import BIN, ProgramTestCase, main, needs, write

SQUARE = "source,target\na,b\nb,c\nc,d\nd,a\n"
FLOW = ["--randomDependencies=1", "--source=a", "--target=c"]
TWO_RUNS = "--routing=supply,global"


def square(name="net.csv"):
    return [f"--topology={write(name, SQUARE)}", *FLOW]


def all_pairs(count):
    """A star has many flows, and short paths."""
    star = "source,target\n" + "".join(f"hub,n{i}\n" for i in range(count))
    flags = ["--linkFailureProbability=0.01", "--flows=all", "--algorithm=shortest"]
    return [f"--topology={write('star.csv', star)}", *flags]


def contents():
    return {path.name: path.read_bytes() for path in Path().iterdir() if path.is_file()}


def run(program, *flags, limit=None, stdout=subprocess.PIPE, **environment):
    """Runs a program under a limit, which is a resource and its value."""
    return subprocess.run(
        [BIN / f"supply-{program}", *flags],
        stdout=stdout,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        env={**os.environ, **environment},
        preexec_fn=limit and (lambda: resource.setrlimit(limit[0], (limit[1], limit[1]))),
        check=False,
    )


def failed_files(done):
    errors = [line.split(": ") for line in done.stderr.splitlines() if line.startswith("supply-")]
    return {parts[1] for parts in errors}


class FailedWrites(ProgramTestCase):
    def test_each_output_can_fail_alone(self):
        files = {
            "output": "out.json",
            "report": "page.html",
            "series": "series.csv",
            "flowMonitor": "flows.xml",
        }
        flags = [*square(), "--duration=1", "--format=json", "--pcap=wire"]
        flags += [f"--{flag}={file}" for flag, file in files.items()]
        self.run_program("sim", *flags)
        whole = contents()
        for failing in [*files.values(), "wire-0-1.pcap"]:
            for name in set(whole) - {"net.csv"}:
                os.remove(name)
            os.symlink("/dev/full", failing)
            done = self.run_program("sim", *flags, status=2)
            self.assertIn(f"supply-sim: {failing}: cannot write the file: No space", done.stderr)
            self.assertEqual(failed_files(done), {failing})
            left = contents()
            self.assertEqual(set(left), set(whole) - {failing})
            results = json.loads(left.pop("out.json", done.stdout))
            self.assertEqual(results["flows"], json.loads(whole["out.json"])["flows"])
            # The results warn of a capture that is missing, and so does their report.
            if failing.endswith(("xml", "pcap")):
                self.assertIn(failing, results["warnings"][-1])
                self.assertIn(failing.encode(), left.pop("page.html"))
            self.assertEqual(left, {name: whole[name] for name in left})

    def test_a_full_or_closed_standard_output_costs_no_file(self):
        reader, writer = os.pipe()
        os.close(reader)
        with open("/dev/full", "wb") as full, open(writer, "wb") as closed:
            for stdout in (full, closed):
                done = run("plan", "--report=page.html", stdout=stdout)
                self.assertEqual(done.stderr, "supply-plan: cannot write to standard output\n")
                self.assertEqual(done.returncode, 2)
                self.assertTrue(Path("page.html").read_text().endswith("</html>\n"))
                os.remove("page.html")

    def test_no_old_file_is_replaced_by_a_stump(self):
        flags = [*square(), "--duration=1", "--format=json", TWO_RUNS, "--pcap=wire"]
        flags += ["--flowMonitor=flows.xml", "--report=page.html", "--series=series.csv"]
        expected = json.loads(self.run_program("sim", *flags).stdout)
        flags += ["--output=out.json"]
        self.run_program("sim", *flags)
        whole = contents()
        too_large = {name for name in whole if len(whole[name]) > 1000}
        self.assertLess({"out.json", "flows-global.xml", "series.csv", "page.html"}, too_large)
        self.assertTrue(any(name.endswith("pcap") for name in too_large))
        for name in set(whole) - {"net.csv"}:
            write(name, "old")
        done = run("sim", *flags, limit=(resource.RLIMIT_FSIZE, 1000))
        self.assertEqual(done.returncode, 2)
        self.assertEqual(failed_files(done), too_large)
        self.assertEqual(done.stderr.count("File too large"), len(too_large) + 2)  # Two warnings.
        self.assertEqual(json.loads(done.stdout)["flows"], expected["flows"])
        self.assertEqual(contents(), {**whole, **dict.fromkeys(too_large, b"old")})

    @needs("cbc")
    def test_an_integer_program_that_cannot_be_kept_costs_no_plan(self):
        flags = [*square(), "--algorithm=ilp-pair", "--format=json", "--writeLp=p.lp"]
        expected = self.result("plan", *flags)["flows"]
        for failing, other in [("p.lp", "p.lp.stage1.lp"), ("p.lp.stage1.lp", "p.lp")]:
            os.remove(failing)
            os.remove(other)
            os.symlink("/dev/full", failing)
            done = self.run_program("plan", *flags, status=2)
            self.assertEqual(failed_files(done), {failing})
            self.assertEqual(json.loads(done.stdout)["flows"], expected)
            self.assertTrue(Path(other).read_text().endswith("End\n"))


class Files(ProgramTestCase):
    def assert_refused(self, program, *flags):
        """It is refused at once, or else the timeline uses up its processor time."""
        before = contents()
        long = ["--duration=1y"] if program == "sim" else []
        done = run(program, *flags, *long, limit=(resource.RLIMIT_CPU, 20))
        self.assertIn("would be overwritten", done.stderr, flags)
        self.assertEqual((done.returncode, done.stdout, contents()), (2, "", before), flags)

    def test_no_output_replaces_an_input(self):
        for program, topology, flags in [
            ("sim", "fm-global.xml", [TWO_RUNS, "--flowMonitor=fm.xml"]),
            ("sim", "p-2-1.pcap", ["--pcap=p"]),
            ("sim", "p-global-3-2.pcap", [TWO_RUNS, "--pcap=./p"]),
            ("sim", "s.csv", ["--series=s.csv"]),
            ("plan", "p.stage1.lp", ["--algorithm=ilp-pair", "--writeLp=p"]),
        ]:
            self.assert_refused(program, *square(topology), *flags)

    def test_no_output_replaces_another(self):
        for program, flags in [
            ("sim", [TWO_RUNS, "--flowMonitor=fm.xml", "--report=fm-global.xml"]),
            ("sim", ["--pcap=p", "--output=p-3-1.pcap"]),
            ("sim", ["--pcap=p", "--flowMonitor=p-3-1.pcap"]),
            ("sim", ["--series=x", "--report=x"]),
            ("plan", ["--algorithm=ilp-pair", "--writeLp=p", "--output=p.stage1.lp"]),
        ]:
            self.assert_refused(program, *square(), *flags)
        with open("page.html", "wb") as page:
            done = run("plan", "--report=page.html", stdout=page)
        self.assertIn("standard output goes to this file too", done.stderr)
        self.run_program("plan", "--output=/dev/null", "--report=/dev/null")

    def test_links_and_other_spellings_are_seen_through(self):
        flags = square()
        os.mkdir("sub")
        os.symlink(".", "here")
        os.link("net.csv", "hard")
        for link, target in [
            ("soft", "net.csv"),
            ("input-1-2.pcap", "net.csv"),
            ("dangling", "new"),
            ("twice-1-1.pcap", "twice-2-1.pcap"),
            ("fm-global.xml", "fm-reliable.xml"),
        ]:
            os.symlink(target, link)
        for name in ["sub/../net.csv", "here/net.csv", os.path.abspath("net.csv"), "soft", "hard"]:
            self.assert_refused("plan", *flags, f"--output={name}")
        self.assert_refused("plan", *flags, "--output=new", "--report=dangling")
        self.assert_refused("sim", *flags, "--pcap=input")
        self.assert_refused("sim", *flags, "--pcap=twice")
        self.assert_refused("sim", *flags, TWO_RUNS, "--flowMonitor=fm.xml")

    def test_a_link_is_written_through_and_a_private_file_stays_private(self):
        os.symlink("new", "link")
        self.run_program("plan", "--output=link")
        os.chmod("new", 0o600)
        self.run_program("plan", "--output=link", "--format=json")
        self.assertTrue(Path("link").is_symlink())
        self.assertEqual(json.loads(Path("new").read_text())["schema"], 1)
        self.assertEqual(os.stat("new").st_mode & 0o777, 0o600)

    def test_captures_need_no_open_files_and_heed_their_attributes(self):
        flags = ["--duration=0.1", "--pcap=wire", "--flowMonitor=flows.xml"]
        flags += ["--ns3::PcapFileWrapper::CaptureSize=64", "--ns3::PcapFileWrapper::NanosecMode=1"]
        done = run("sim", *flags, limit=(resource.RLIMIT_NOFILE, 32))
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(ElementTree.parse("flows.xml").getroot().tag, "FlowMonitor")
        self.assertEqual(len(os.listdir()), 2 * 75 + 1)
        pcap = max((data for name, data in contents().items() if name != "flows.xml"), key=len)
        self.assertEqual(struct.unpack_from("<IHHIIII", pcap), (0xA1B23C4D, 2, 4, 0, 0, 64, 9))
        self.assertEqual(struct.unpack_from("<II", pcap, 24 + 8), (64, 512 + 8 + 20 + 2))
        self.assertEqual(len(pcap), 24 + 10 * (16 + 64))


class PlansInParts(ProgramTestCase):
    def test_parts_give_what_the_whole_plan_gives(self):
        for form, leaves in [("table", 10), ("brief", 10), ("csv", 100)]:
            flags = [*all_pairs(leaves), "--workLimit=1e6", f"--format={form}"]
            whole = self.run_program("plan", *flags, "--report=/dev/null").stdout
            self.assertEqual(self.run_program("plan", *flags).stdout, whole)
            self.assertEqual(whole.endswith("--allRows lists every flow here.\n"), form == "table")
        self.assertGreater(len(whole), 2**20)
        self.assertEqual(whole.count("workLimit=1e6"), 101 * 100 // 2)

    def test_a_plan_needs_no_temporary_file(self):
        flags = [*all_pairs(150), "--format=csv"]
        whole = run("plan", *flags).stdout
        self.assertGreater(len(whole), 2 * 2**20)
        self.assertEqual(run("plan", *flags, TMPDIR="absent").stdout, whole)
        # The temporary file takes one megabyte, and fails in the second.
        limit = (resource.RLIMIT_FSIZE, 1_500_000)
        done = run("plan", *flags, f"--output={write('kept', 'old')}", limit=limit)
        self.assertEqual((done.returncode, done.stdout), (2, whole))
        self.assertEqual(Path("kept").read_text(), "old")

    def test_standard_output_by_name_is_appended_to(self):
        with open(write("log", "old\n"), "a", encoding="utf-8") as log:
            run("plan", "--output=/dev/stdout", stdout=log)
        self.assertEqual(Path("log").read_text(), "old\n" + run("plan").stdout)

    @needs("cbc")
    def test_no_name_is_derived_from_a_pipe(self):
        os.mkfifo("pipe")
        reader = os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.run_program("plan", *square(), "--algorithm=ilp-pair", "--writeLp=pipe")
        self.assertFalse(Path("pipe.stage1.lp").exists())
        self.assertEqual(os.read(reader, 2**16).count(b"Minimize"), 1)

    def test_an_interrupted_plan_writes_nothing(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        command = [BIN / "supply-plan", *all_pairs(300), "--format=csv", "--threads=1"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=theirs) as process:
            os.close(theirs)
            shown = b""
            # By then the first part is done.
            while not any(b" %d%%" % done in shown for done in range(10, 100)):
                shown += os.read(ours, 100)
            process.send_signal(signal.SIGINT)
            self.assertEqual((process.communicate()[0], process.returncode), (b"", 130))


class Settings(ProgramTestCase):
    def test_settings_repeat_the_run(self):
        net = write("net.csv", 'source,target,pp,"d,d"\na,b,0.1,x\nb,c,0.2,y\n')
        columns = ["--columns=pp=probability", '--columns="d,d=ignore"']
        flow = [f"--topology={net}", "--source=a", "--target=c", *columns]
        protection = ["--protection=reroute", "--ns3::SupplyRouting::Protection=Duplicate"]
        for program, flags in [
            ("plan", flow),
            ("plan", [*flow, columns[0], "--algorithm=pair", "--algorithm=shortest"]),
            ("plan", [*flow, "--endpoints=spare", "--ns3::SupplyRouting::EndsFail=true"]),
            ("sim", [*flow, "--duration=1", *protection]),
            ("sim", [*flow, "--duration=1", *reversed(protection), "--worstCase", "--queueDisc="]),
        ]:
            first = self.result(program, *flags)
            again = [f"--{name}={value}" for name, value in first["settings"].items()]
            for order in (again, reversed(again)):
                repeated = self.result(program, *order)
                for key in set(first) - {"settings"}:
                    self.assertEqual(repeated[key], first[key], (flags, key))


if __name__ == "__main__":
    main()
