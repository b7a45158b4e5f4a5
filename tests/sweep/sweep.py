"""Render odd uses of every word with POV-Ray and with scnray, and list those that POV-Ray draws and scnray does not
draw alike. `make sweep SWEEP_FLAGS='--only scene'` runs it, or `/usr/bin/python3 tests/sweep/sweep.py build/scnray`.

POV-Ray's results are kept in the work folder, so a second run is quick. Each listed probe's scene and both pictures
are there too, under the name that is printed. Differences that the porting guide lists are in accepted.txt.
"""

import argparse
import hashlib
import re
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from probes import Probe, all_probes

HERE = Path(__file__).resolve().parent
WIDTH, HEIGHT = 32, 24
LEVELS_OFF, PIXELS_OFF, MEAN_OFF = 14, 0.05, 10
CPU_SECONDS = {"povray": 1, "scnray": 5}
FAULTS = ("refused", "differs", "crashes or hangs")


def write_inputs(work: Path) -> None:
    pixels = [level for k in range(16) for level in (60 * (k % 4) + 30, 70 * (k // 4) + 20, k * 37 % 256)]
    (work / "picture.ppm").write_bytes(b"P6\n4 4\n255\n" + bytes(pixels))
    (work / "grid.df3").write_bytes(bytes([0, 2, 0, 2, 0, 2, 10, 250, 90, 160, 200, 40, 120, 70]))


def render(program: str, scene: Path, output: Path, seconds: int) -> subprocess.CompletedProcess[str]:
    output.unlink(missing_ok=True)
    command = ["prlimit", f"--cpu={seconds}", "--as=3000000000", "--core=0", "timeout", "-sKILL", "120", program,
               f"+I{scene.name}", f"+O{output}", f"+W{WIDTH}", f"+H{HEIGHT}", "+FP", "-A", "-D", "+WT1"]
    done = subprocess.run(command, cwd=scene.parent, capture_output=True, text=True, errors="replace",
                          stdin=subprocess.DEVNULL)
    if done.returncode != 0:
        output.unlink(missing_ok=True)
    return done


def difference(a: Path, b: Path, is_random: bool) -> str:
    """Empty if the pictures match."""
    first, second = (path.read_bytes()[-3 * WIDTH * HEIGHT:] for path in (a, b))
    errors = [x - y for x, y in zip(first, second)]
    mean = max(abs(sum(errors[channel::3])) for channel in range(3)) / (WIDTH * HEIGHT)
    worst = [max(abs(error) for error in errors[k:k + 3]) for k in range(0, len(errors), 3)]
    wrong = sum(error > LEVELS_OFF for error in worst) / len(worst)
    differs = mean > MEAN_OFF or (wrong > PIXELS_OFF and not is_random)
    return f"{wrong:.0%} of pixels, mean {mean:.0f}" if differs else ""


def judge(probe: Probe, options: argparse.Namespace) -> tuple[str, str]:
    name = hashlib.sha1(probe.scene.encode()).hexdigest()[:10]
    scene, wanted, tried, got = (options.work / (name + end) for end in (".pov", ".povray.ppm", ".tried", ".ppm"))
    if not tried.exists():
        scene.write_text(probe.scene + "\n")
        render("povray", scene, wanted, CPU_SECONDS["povray"])
        tried.touch()
    if not wanted.exists() and not options.all:
        return "not rendered by POV-Ray", ""
    done = render(options.scnray, scene, got, CPU_SECONDS["scnray"])
    if done.returncode not in (0, 1):
        return "crashes or hangs", f"{name} exit {done.returncode}"
    if not wanted.exists():
        return "not rendered by POV-Ray", ""
    if done.returncode != 0:
        return "refused", f"{name} {done.stderr.partition('error: ')[2].splitlines()[:1]}"
    found = difference(got, wanted, probe.is_random())
    return ("differs", f"{name} {found}") if found else ("matches", "")


def judge_all(probes: list[Probe], noun: str, accepted: list[str], options: argparse.Namespace) -> int:
    """Prints each fault and the counts, and returns the exit status."""
    options.work.mkdir(parents=True, exist_ok=True)
    write_inputs(options.work)
    counts: Counter[str] = Counter()
    with ThreadPoolExecutor(options.jobs) as pool:
        for probe, (outcome, detail) in zip(probes, pool.map(lambda probe: judge(probe, options), probes)):
            if outcome == "differs" and any(re.search(pattern, probe.name) for pattern in accepted):
                outcome = "differs as the porting guide says"
            counts[outcome] += 1
            if outcome in FAULTS:
                print(f"{outcome}: {probe.name}  [{detail}]", flush=True)
    print(f"{len(probes)} {noun}: " + "; ".join(f"{count} {outcome}" for outcome, count in counts.most_common()))
    return int(any(counts[fault] for fault in FAULTS))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scnray", type=lambda path: str(Path(path).absolute()))
    parser.add_argument("--only", default="", help="pages, with commas: objects, materials, patterns, scene, functions")
    parser.add_argument("--match", default="", help="only the probes whose names hold this regular expression")
    parser.add_argument("--all", action="store_true", help="also look for crashes where POV-Ray gives no picture")
    parser.add_argument("--work", type=lambda path: Path(path).absolute(), default=Path("build/sweep-work").absolute())
    parser.add_argument("--jobs", type=int, default=16, help="POV-Ray sleeps through most of a short run")
    options = parser.parse_args()
    accepted = [line for line in (HERE / "accepted.txt").read_text().splitlines() if line and not line.startswith("#")]
    probes = [probe for probe in all_probes(HERE.parent.parent / "doc")
              if (not options.only or probe.page in options.only.split(",")) and re.search(options.match, probe.name)]
    return judge_all(probes, "probes", accepted, options)


if __name__ == "__main__":
    sys.exit(main())
