"""Running one program for its time and memory, and comparing pictures."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PIL import Image  # type: ignore[import]

TICK = 0.01  # GNU time's resolution in seconds. A shorter run counts as one tick, so that ratios are finite.


class BenchError(Exception):
    """A measurement could not be made."""


@dataclass(frozen=True)
class Run:
    cpu: float
    wall: float
    megabytes: float
    output: str

    def tracing(self) -> float:
        """The wall seconds that scnray's --stats gives for tracing."""
        found = re.search(r"^tracing +([0-9.]+) s", self.output, re.MULTILINE)
        if not found:
            raise BenchError(f"no tracing time in: {self.output}")
        return max(float(found[1]), 0.001)


def timed(command: list[str], folder: Path) -> Run:
    # A direct child would inherit this interpreter's peak memory; a child of GNU time starts small.
    done = subprocess.run(["time", "-o", "time.txt", "-f", "%U %S %e %M", *command], cwd=folder, text=True,
                          errors="replace", stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if done.returncode != 0:
        raise BenchError(f"{' '.join(command)} failed: {done.stdout.strip()[-400:]}")
    user, system, wall, kilobytes = map(float, (folder / "time.txt").read_text().split())
    return Run(max(user + system, TICK), max(wall, TICK), kilobytes / 1024, done.stdout)


def tone_error(first: Path, second: Path, block: int = 8) -> float:
    """The mean difference, in 8-bit levels, between two pictures' averages over square blocks."""
    a, b = (np.asarray(Image.open(path).convert("RGB"), dtype=float) for path in (first, second))
    if a.shape != b.shape:
        raise BenchError(f"{first} and {second} differ in size")
    rows, columns = a.shape[0] // block, a.shape[1] // block
    difference = (a - b)[:rows * block, :columns * block]
    return float(np.abs(difference.reshape(rows, block, columns, block, 3).mean((1, 3))).mean())
