"""The playground in headless Chromium, served from this machine; for the benchmark and the tests."""

import base64
import contextlib
import functools
import http.server
import io
import os
import shutil
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from PIL import Image  # type: ignore[import]
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

PATIENCE = 120  # seconds; only a page that hangs takes so long

DROP = """
    const transfer = new DataTransfer();
    for (const [name, digits] of arguments[0])
        transfer.items.add(new File([Uint8Array.from(atob(digits), (c) => c.charCodeAt(0))], name));
    document.querySelector(".cm-content").dispatchEvent(
        new DragEvent("drop", {dataTransfer: transfer, bubbles: true, cancelable: true}));"""

# Resolves without polling, which would take processor time from the page.
SETTLE = """
    const done = arguments[0], {dataset} = document.body;
    const look = () => /^(done|failed)$/.test(dataset.state) && done(dataset.state);
    new MutationObserver(look).observe(document.body, {attributeFilter: ["data-state"]});
    look();"""


class Playground:
    """The site is served by a plain file server from a subfolder, as any web host might."""

    def __init__(self, site: Path, work: Path) -> None:
        self.requested: list[str] = []
        requested = self.requested

        class Handler(http.server.SimpleHTTPRequestHandler):
            def log_message(self, *_: Any) -> None:
                requested.append(self.path.split("?")[0])

        handler = functools.partial(Handler, directory=str(site.parent))
        self.server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)
        threading.Thread(target=self.server.serve_forever, daemon=True).start()
        self.address = f"http://127.0.0.1:{self.server.server_port}/{site.name}/"
        options = webdriver.ChromeOptions()
        for flag in ("--headless", "--disable-dev-shm-usage", "--disable-background-networking",
                     "--disable-component-update", "--window-size=1400,1000", f"--user-data-dir={work / 'profile'}",
                     *(["--no-sandbox"] if os.geteuid() == 0 else [])):  # its sandbox cannot start as root
            options.add_argument(flag)
        options.add_experimental_option("prefs", {"download.default_directory": str(work / "downloads")})
        self.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        self.browser.set_script_timeout(PATIENCE)

    def close(self) -> None:
        self.browser.quit()
        self.server.shutdown()
        self.server.server_close()

    def run(self, script: str, *arguments: Any) -> Any:
        return self.browser.execute_script(script, *arguments)

    def wait(self, expression: str) -> Any:
        deadline = time.monotonic() + PATIENCE
        while not (value := self.run("return " + expression)):
            if time.monotonic() > deadline:
                raise OSError(f"never: {expression}; the page says: {self.run('return document.body.innerText')}")
            time.sleep(0.02)
        return value

    def settle(self) -> str:
        """Waits for the picture or an error, and says which: "done" or "failed"."""
        return str(self.browser.execute_async_script(SETTLE))

    @contextlib.contextmanager
    def changing(self, outcome: str = "done") -> Iterator[None]:
        """Around what makes the page draw again."""
        self.run("document.body.dataset.state = ''")
        yield
        if self.settle() != outcome:
            raise OSError(f"not {outcome}; the page says: {self.run('return document.body.innerText')}")

    def drop(self, files: dict[str, bytes]) -> None:
        self.run(DROP, [(name, base64.b64encode(contents).decode()) for name, contents in files.items()])

    def picture(self) -> Image.Image:
        url = self.run("return document.getElementById('picture').toDataURL()")
        return Image.open(io.BytesIO(base64.b64decode(url.split(",")[1]))).convert("RGB")

    def seconds(self, measure: str) -> float:
        """From the last change to the "first picture" or the "whole picture"."""
        return float(self.run("return performance.getEntriesByName(arguments[0]).at(-1).duration", measure)) / 1000
