"""The playground's download, and its speed beside the native program's."""

import gzip
import json
import shutil
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from selenium.webdriver import Keys
from selenium.webdriver.support.select import Select

from browser import Playground

EXAMPLES = ("tutorial/shine.scn", "tutorial/glass.scn", "tutorial/room.scn", "gallery/still_life.scn",
            "gallery/shafts.scn", "demo.scn")
EDITS = 3


@dataclass(frozen=True)
class Timing:
    """Medians, in seconds of elapsed time."""
    name: str
    first: float
    whole: float
    native: float


def native_seconds(scnray: str, scene: Path, size: str) -> float:
    began = time.perf_counter()
    subprocess.run([scnray, scene, "--size", size, "-o", scene.with_suffix(".ppm")], check=True)
    return time.perf_counter() - began


def measure(scnray: str, site: Path, work: Path) -> tuple[list[Timing], int]:
    """Also gives the bytes that a first visit fetches, compressed."""
    shutil.rmtree(work / "profile", ignore_errors=True)
    examples = {example["id"]: example for example in json.loads((site / "examples.json").read_text())}
    page = Playground(site, work)
    timings = []
    try:
        page.browser.get(page.address)
        page.settle()
        fetched = {site / (Path(path).name if "." in path else "index.html") for path in page.requested}
        download = sum(len(gzip.compress(path.read_bytes(), 6)) for path in fetched)
        for name in EXAMPLES:
            example = examples["example:" + name]
            with page.changing():
                Select(page.browser.find_element("id", "scenes")).select_by_value(example["id"])
            (work / example["main"]).write_text(example["text"])
            rounds = []
            for _ in range(EDITS):
                with page.changing():
                    page.browser.find_element("class name", "cm-content").send_keys(Keys.SPACE)
                time.sleep(0.5)  # for the panes to finish
                native = native_seconds(scnray, work / example["main"], f"{example['width']}x{example['height']}")
                rounds.append((page.seconds("first picture"), page.seconds("whole picture"), native))
            timings.append(Timing(name, *(statistics.median(column) for column in zip(*rounds))))
    finally:
        page.close()
    return timings, download
