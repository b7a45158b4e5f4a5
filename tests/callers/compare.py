"""Has real programs export scenes and call `povray`, and compares scnray's pictures with POV-Ray's.

Each program runs once, with a script named `povray` on its path. That script is this one: it hands the call first to
POV-Ray and then to scnray, under the name povray, and keeps both pictures. Jitter is turned off.
"""
import argparse
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import numpy
from PIL import Image  # type: ignore[import]

HERE = Path(__file__).resolve().parent
WRONG_LEVELS = 12  # of 255, in a pixel's worst channel
MOST_WRONG = 0.005  # of the pixels
CAFFEINE = "obabel -:'CN1C=NC2=C1C(=O)N(C)C(=O)N2C' --gen3d -O caffeine.mol"
SMALL = "-D +W160 +H120"

# For each program: the Debian packages that it needs, and the shell commands that use it.
CALLERS = {
    "ase": ("python3-ase", '"$PYTHON" "$HERE/from_ase.py"'),
    "pymol": ("pymol", '"$PYTHON" "$HERE/from_pymol.py"'),
    "vtk": ("python3-vtk9", f'"$PYTHON" "$HERE/from_vtk.py"; povray {SMALL} +Ishapes'),
    "openbabel": ("openbabel", f"""{CAFFEINE}
        obabel caffeine.mol -O balls.pov
        obabel caffeine.mol -O filled.pov -xm SPF -xc -xf
        obabel caffeine.mol -O sticks.pov -xm CST -xt
        for scene in *.pov; do povray {SMALL} +L/usr/share/povray/include "$scene"; done"""),
    "jmol": ("jmol openbabel xvfb xauth", f"""{CAFFEINE}
        cp "$HERE/from_jmol.spt" .
        xvfb-run -a jmol -n -o -x -g160x120 -s from_jmol.spt
        for options in *.pov.ini; do povray "$options" -D -P; done"""),
}


def render_twice(reference: str, link: str, arguments: list[str]) -> int:
    """Stands in for povray. Each picture that POV-Ray writes is moved to the folder `wanted`."""
    arguments = [*arguments, "-J"]  # random samples would differ along every edge
    before = set(Path().glob("*.png"))
    subprocess.run([reference, *arguments], check=True, stdin=subprocess.DEVNULL)
    for picture in set(Path().glob("*.png")) - before:
        picture.rename(Path("wanted") / picture)
    return subprocess.run([link, *arguments], check=False).returncode


def install_stand_in(work: Path, scnray: Path, reference: str) -> None:
    link, script = work / "povray", work / "bin" / "povray"
    link.unlink(missing_ok=True)
    link.symlink_to(scnray)
    script.parent.mkdir(exist_ok=True)
    call = shlex.join([sys.executable, "-B", str(HERE / "compare.py"), "--render-twice", reference, str(link)])
    script.write_text(f'#!/bin/sh\nexec {call} "$@"\n')
    script.chmod(0o755)


def wrong_fraction(wanted: Path, got: Path) -> float:
    """Colours are weighted by alpha, since a clear pixel's does not show."""
    if not got.exists():
        return 1.0
    a, b = (numpy.asarray(Image.open(path).convert("RGBA").convert("RGBa"), dtype=int) for path in (wanted, got))
    return float((abs(a - b).max(axis=2) > WRONG_LEVELS).mean()) if a.shape == b.shape else 1.0


def try_caller(name: str, work: Path) -> bool:
    packages, commands = CALLERS[name]
    folder = work / name
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "wanted").mkdir(parents=True)
    environment = {**os.environ, "PATH": f"{work / 'bin'}:{os.environ['PATH']}", "HERE": str(HERE),
                   "PYTHON": sys.executable}
    with open(folder / "log", "wb") as log:
        run = subprocess.run(["sh", "-ec", commands], cwd=folder, env=environment, stdout=log, stderr=log, check=False)
    pictures = sorted((folder / "wanted").iterdir())
    if run.returncode != 0 or not pictures:
        print(f"{name}: failed; see {folder / 'log'}. It needs Debian's {packages}")
        return False
    fractions = [wrong_fraction(picture, folder / picture.name) for picture in pictures]
    for picture, fraction in zip(pictures, fractions):
        print(f"{name + '/' + picture.name:28} {fraction:7.2%} of pixels differ{'  MISS' * (fraction > MOST_WRONG)}")
    return max(fractions) <= MOST_WRONG


def main() -> int:
    if sys.argv[1:2] == ["--render-twice"]:
        return render_twice(sys.argv[2], sys.argv[3], sys.argv[4:])
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scnray", type=Path)
    parser.add_argument("work", type=Path, help="a folder for the scenes, pictures and logs")
    parser.add_argument("callers", nargs="*", help=f"some of {', '.join(CALLERS)}; by default all")
    options = parser.parse_args()
    reference = shutil.which("povray")
    if not reference or Path(reference).resolve().name == "scnray":
        parser.error("POV-Ray must be on the path as 'povray'")
    if unknown := set(options.callers) - set(CALLERS):
        parser.error(f"unknown caller '{unknown.pop()}'")
    work = options.work.resolve()
    work.mkdir(parents=True, exist_ok=True)
    install_stand_in(work, options.scnray.resolve(), reference)
    results = [try_caller(name, work) for name in options.callers or CALLERS]
    print(f"{sum(results)} of {len(results)} callers match")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
