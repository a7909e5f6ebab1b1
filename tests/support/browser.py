"""Drives a headless Chromium on local files, through the DevTools protocol on a pair of pipes."""

import json
import os
import select
import signal
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from tests.support.program import TIMEOUT_SECONDS, optional_program

FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --disable-dev-shm-usage --remote-debugging-pipe"
).split()
KEY_CODES = {"Tab": 9, "Enter": 13, "Home": 36, "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40}


class Browser:
    """One tab. `faults` gathers exceptions, logged errors, dialogs, and requests for other files."""

    def __init__(self) -> None:
        program = optional_program("chromium-headless-shell", "chromium", "chromium-browser")
        self.profile = tempfile.TemporaryDirectory(prefix="precede-", ignore_cleanup_errors=True)
        flags = [*FLAGS, f"--user-data-dir={self.profile.name}"]
        if os.geteuid() == 0:  # Chromium's sandbox does not start as root
            flags.append("--no-sandbox")
        # Chromium reads from descriptor 3 and writes to 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", program, *flags],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
            start_new_session=True,
        )
        self.unread = b""
        self.calls = 0
        self.session: dict[str, str] = {}
        self.faults: list[Any] = []
        self.url = ""
        self.is_loaded = False
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")

    def close(self) -> None:
        with self.process:
            os.killpg(self.process.pid, signal.SIGKILL)
        self.profile.cleanup()

    def receive(self) -> dict[str, Any]:
        while b"\0" not in self.unread:
            is_ready = select.select([self.process.stdout], [], [], TIMEOUT_SECONDS)[0]
            if not (more := is_ready and self.process.stdout.read(1 << 16)):
                raise AssertionError("Chromium does not answer")
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        event, details = message.get("method"), message.get("params")
        self.is_loaded |= event == "Page.loadEventFired"
        if event == "Page.javascriptDialogOpening":
            raise AssertionError(f"the page opened a dialog: {details}")
        if (
            event == "Runtime.exceptionThrown"
            or (event == "Log.entryAdded" and details["entry"]["level"] == "error")
            or (event == "Network.requestWillBeSent" and details["request"]["url"] != self.url)
        ):
            self.faults.append(details)
        return message

    def call(self, method: str, **parameters: Any) -> dict[str, Any]:
        self.calls += 1
        request = {"id": self.calls, "method": method, "params": parameters, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        while (answer := self.receive()).get("id") != self.calls:
            pass
        if "error" in answer:
            raise AssertionError(f"{method}: {answer['error']}")
        return answer["result"]

    def resize(self, width: int, scheme: str = "light") -> None:
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=900, deviceScaleFactor=1, mobile=False)
        self.call("Emulation.setEmulatedMedia", features=[{"name": "prefers-color-scheme", "value": scheme}])

    def open(self, path: Path) -> None:
        self.resize(1200)
        self.url, self.is_loaded = path.as_uri(), False
        self.call("Page.navigate", url=self.url)
        while not self.is_loaded:
            self.receive()

    def value(self, expression: str) -> Any:
        result = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        if "exceptionDetails" in result:
            raise AssertionError(f"{expression}: {result['result'].get('description')}")
        return result["result"].get("value")

    def each(self, selector: str, expression: str = "e.textContent.trim()") -> list[Any]:
        """The expression's value for each visible element `e` that matches."""
        return self.value(
            f"[...document.querySelectorAll({json.dumps(selector)})]"
            f".filter((e) => e.checkVisibility() && !e.closest('[hidden]')).map((e) => {expression})"
        )

    def press(self, *keys: str) -> None:
        for key in keys:
            text = {"text": "\r" if key == "Enter" else key} if len(key) == 1 or key == "Enter" else {}
            code = KEY_CODES.get(key, 0)
            self.call("Input.dispatchKeyEvent", type="keyDown", key=key, windowsVirtualKeyCode=code, **text)
            self.call("Input.dispatchKeyEvent", type="keyUp", key=key, windowsVirtualKeyCode=code)
        self.settle()

    def click(self, selector: str, index: int = 0) -> None:
        """Clicks with the mouse, in the middle of that visible element."""
        box = self.value(
            f"((e) => (e.scrollIntoView({{block: 'center', inline: 'center'}}), e.getBoundingClientRect().toJSON()))("
            f"[...document.querySelectorAll({json.dumps(selector)})]"
            f".filter((e) => e.checkVisibility() && !e.closest('[hidden]'))[{index}])"
        )
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        for kind in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)
        self.settle()

    def settle(self) -> None:
        """Waits for the events that are queued, such as a row's `toggle`."""
        self.value("new Promise((done) => setTimeout(done))")
