# SPDX-License-Identifier: GPL-2.0-only
"""Drives a headless Chromium through its debugging pipe, which needs no driver and no port."""

import json
import os
import select
import subprocess
from pathlib import Path

from harness import ProgramTestCase

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--user-data-dir=profile",
    "--remote-debugging-pipe",
    *["--no-sandbox"] * (os.geteuid() == 0),  # Chromium does not start as root otherwise.
]
PATIENCE = 120  # Seconds, for one answer.


class Browser:
    """One tab. `problems` gathers its errors, and `requests` all that it tried to load."""

    def __init__(self):
        # Chromium reads commands from descriptor 3 and answers on 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec chromium "$@" 3<&0 4>&1 > /dev/null 2>&1', "sh", *FLAGS],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
        )
        self.unread, self.calls, self.session = b"", 0, {}
        self.problems, self.requests, self.loaded = [], [], False
        tab = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", **tab, flatten=True)
        for domain in "Page", "Runtime", "Log", "Network":
            self.call(f"{domain}.enable")

    def close(self):
        self.process.communicate(b'{"id": 0, "method": "Browser.close"}\0', timeout=PATIENCE)

    def receive(self):
        while b"\0" not in self.unread:
            ready = select.select([self.process.stdout], [], [], PATIENCE)[0]
            more = self.process.stdout.read(1 << 20) if ready else b""
            if not more:
                raise RuntimeError("Chromium does not answer")
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        event = message.get("method")
        if event in ("Runtime.exceptionThrown", "Log.entryAdded"):
            self.problems.append(message["params"])
        if event == "Network.requestWillBeSent":
            self.requests.append(message["params"]["request"]["url"])
        self.loaded = self.loaded or event == "Page.loadEventFired"
        return message

    def call(self, method, **params):
        self.calls += 1
        command = {"id": self.calls, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(command).encode() + b"\0")
        while (answer := self.receive()).get("id") != self.calls:
            pass
        if "error" in answer:
            raise RuntimeError(answer["error"])
        return answer["result"]

    def open(self, file):
        self.loaded = False
        self.call("Page.navigate", url=Path(file).resolve().as_uri())
        while not self.loaded:
            self.receive()

    def resize(self, width, height=900):
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.call("Emulation.setDeviceMetricsOverride", **size)

    def evaluate(self, expression):
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True)
        if "exceptionDetails" in answer:
            raise RuntimeError(answer["exceptionDetails"])
        return answer["result"].get("value")

    def each(self, selector, what="textContent"):
        """A property of each element that matches."""
        found = f"document.querySelectorAll({json.dumps(selector)})"
        return self.evaluate(f"[...{found}].map(element => element.{what})")

    def enter(self, selector, value):
        """Gives a field a value, as a reader would."""
        self.each(selector, f"value = {json.dumps(value)}")
        for event in "input", "change":
            self.each(selector, f"dispatchEvent(new Event('{event}'))")

    def press(self, key, code, text=""):
        """Presses a key on whatever has the focus."""
        for kind in "keyDown", "keyUp":
            self.call(
                "Input.dispatchKeyEvent", type=kind, key=key, windowsVirtualKeyCode=code, text=text
            )

    def drag(self, selector, right, down, finger=False):
        """Drags from the middle of an element, by so many pixels."""
        self.each(selector, "scrollIntoView({block: 'center'})")
        box = self.each(selector, "getBoundingClientRect().toJSON()")[0]
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        for share, mouse, touch in (
            (0, "mousePressed", "touchStart"),
            (0.5, "mouseMoved", "touchMove"),
            (1, "mouseMoved", "touchMove"),
            (1, "mouseReleased", "touchEnd"),
        ):
            at = {"x": x + share * right, "y": y + share * down}
            if finger:
                points = [] if touch == "touchEnd" else [at]
                self.call("Input.dispatchTouchEvent", type=touch, touchPoints=points)
            else:
                self.call("Input.dispatchMouseEvent", type=mouse, button="left", **at)

    def settle(self):
        """Waits until the page has been drawn, and has reacted to that."""
        frames = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
        self.call("Runtime.evaluate", expression=frames, awaitPromise=True)


class BrowserTestCase(ProgramTestCase):
    def open_report(self, program, *flags, form="json"):
        """Opens a run's report as `self.page`, and returns the same run's output."""
        done = self.run_program(program, f"--format={form}", "--report=report.html", *flags)
        if not hasattr(self, "page"):
            self.page = Browser()
            self.addCleanup(self.page.close)
            self.page.resize(1000)
        self.page.open("report.html")
        return json.loads(done.stdout) if form == "json" else done.stdout
