# SPDX-License-Identifier: GPL-2.0-only
"""What ./run installs and how it configures, on systems that are played by mock tools."""

import os
import shutil
import subprocess
from pathlib import Path

from harness import ROOT, ProgramTestCase, main, needs, write

# Only libns3-dev can be installed, and apt knows what is on offer only after an update.
MOCKS = {
    "dpkg-query": """[ "$4" = libns3-dev ] && [ "$INSTALLED" ] || exit 1
        case $3 in *Version*) echo "$INSTALLED" ;; *) echo installed ;; esac""",
    "apt-cache": """grep -q update calls && [ "$OFFERED" ] || exit 0
        printf 'libns3-dev:\\n  Installed: (none)\\n  Candidate: %s\\n' "$OFFERED" """,
    "apt-get": 'echo apt-get "$@" >> calls',
    "sudo": '"$@"',
    "cmake": 'echo cmake "$@" >> calls; touch "$4/build.ninja"',
    "ninja": 'echo ninja "$@" >> calls',
    "ctest": "",
    "micromamba": """echo micromamba "$@" >> calls; [ -z "$BROKEN" ] && mkdir -p "$5/bin" &&
        echo 'echo python "$@" >> calls' > "$5/bin/python" && chmod +x "$5/bin/python" """,
}


@needs("dpkg")
class RunScript(ProgramTestCase):
    def run_job(self, *words, status=0, **variables):
        """Returns the calls of the mock tools, and the messages."""
        Path("mocks").mkdir(exist_ok=True)
        for name, body in MOCKS.items():
            Path(write(f"mocks/{name}", f"#!/bin/sh\n{body}\n")).chmod(0o755)
        calls = Path(write("calls", ""))
        done = subprocess.run(
            [shutil.copy(ROOT / "run", "./run"), *words],
            env={"PATH": f"{Path.cwd()}/mocks:{os.environ['PATH']}", **variables},
            capture_output=True,
            text=True,
            check=False,
        )
        self.assertEqual(done.returncode, status, done.stderr)
        return calls.read_text(), done.stderr

    def test_an_ns3_that_cannot_serve_stops_it_before_installing(self):
        for system, problem in [
            ({"OFFERED": "3.35+dfsg-1ubuntu1"}, "is ns-3.35, which has no CMake package"),
            ({"INSTALLED": "3.35+dfsg-1ubuntu1"}, "is ns-3.35, which has no CMake package"),
            ({"OFFERED": "1:3.31-2"}, "is ns-3.31, which has no CMake package"),
            ({"OFFERED": "(none)"}, "has no package libns3-dev"),
            ({}, "has no package libns3-dev"),
        ]:
            for job in ["demo", "test", "lint", "deb", "sanitize", "portable", "check-install"]:
                with self.subTest(job, **system):
                    calls, messages = self.run_job(job, status=1, **system)
                    self.assertIn(problem, messages)
                    self.assertIn("contrib/supply-routing", messages)
                    self.assertIn(calls, ["", "apt-get update -qq\n"])

    def test_an_ns3_that_serves_is_installed_and_used(self):
        for version in ["3.37-2", "3.41-1.1build1"]:
            calls, _ = self.run_job("build", OFFERED=version)
            self.assertRegex(calls, r"(?s)apt-get install [^\n]*libns3-dev.*\nninja .*supply-sim")

    def test_warnings_are_errors_only_when_asked(self):
        system = {"INSTALLED": "3.37-2"}
        calls, _ = self.run_job("build", SUPPLY_ROUTING_WERROR="ON", **system)
        self.assertIn("WERROR=ON", calls)
        self.assertIn("WERROR=OFF", self.run_job("build", **system)[0])
        self.assertNotRegex(self.run_job("build", **system)[0], "(?m)^cmake")

    def test_a_name_that_matches_no_test_is_refused(self):
        _, messages = self.run_job("test", "nothing", status=2, INSTALLED="3.37-2")
        self.assertIn("No test's name matches 'nothing'", messages)

    def test_python_is_set_up_once_for_each_environment_file(self):
        Path("python").mkdir()
        write("python/environment.yml", "first")
        job, system = ["python", write("a.py", ""), "--flag"], {"INSTALLED": "3.37-2"}
        self.assertNotIn("a.py", self.run_job(*job, status=1, BROKEN="1", **system)[0])
        for text, is_made in [("first", True), ("first", False), ("second", True)]:
            write("python/environment.yml", text)
            calls, _ = self.run_job(*job, **system)
            self.assertEqual("micromamba env create" in calls, is_made)
            self.assertRegex(calls, r"(?s)ninja [^\n]*supply-routing.*\npython a.py --flag\n$")
        self.assertIn("needs a Python file", self.run_job("python", "b.py", status=2)[1])

    def test_python_without_conda_says_what_it_needs(self):
        Path("tools").mkdir()
        for name in ["bash", "cmp", "dirname", "flock", "mkdir", "realpath"]:
            Path("tools", name).symlink_to(shutil.which(name))
        _, messages = self.run_job("python", status=1, PATH=str(Path.cwd() / "tools"))
        self.assertIn("needs micromamba, mamba or conda", messages)


if __name__ == "__main__":
    main()
