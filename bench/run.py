"""Measure scnray beside POV-Ray, Tachyon and Embree, and print Markdown tables. See doc/testing.md."""

import argparse
import importlib.util
import re
import shutil
import statistics
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

try:
    import editing
    import inputs
    from counts import COUNTS, Count
    from measure import BenchError, Run, timed, tone_error
except ModuleNotFoundError as absent:
    sys.exit(f"bench: {sys.executable} has no {absent.name} (Debian: python3-numpy python3-pil)")

SCENES = Path(__file__).resolve().parent / "scenes"
BEGIN, END = "<!-- bench: begin -->", "<!-- bench: end -->"
USUAL_TONE_LIMIT = 1.0
TONE_LIMITS = {"patterns": 22.0, "caustics": 2.5, "room": 1.5}  # other noise; random photons; against the truth
# A scene, what grows, and a piece of its text with the small and the large form to put in its place.
MORE_OBJECTS = (("attractor", "200,000 to 2,000,000 spheres", "I < 200000", "I < 200000", "I < 2000000"),
                ("instances", "10,000 to 100,000 copies", "(J, -50, 49)", "(J, -50, 49)", "(J, -50, 949)"),
                ("knot", "100,800 to 1,000,000 triangles", "knot_large", "knot_tenth", "knot_large"))
MORE_PIXELS = ("flake", "knot", "patterns")


@dataclass(frozen=True)
class Bench:
    scnray: str
    kernel: str | None
    work: Path
    names: list[str]
    shrink: int

    def size(self, name: str, share_of_pixels: float = 1) -> tuple[int, int]:
        sides = re.findall(r"\+[WH](\d+)", " ".join(switches_of(name)))
        width, height = (int(side) * share_of_pixels**0.5 / self.shrink for side in sides)
        return max(8, round(width)), max(8, round(height))

    def render(self, program: str, name: str, picture: str, *more: str, share_of_pixels: float = 1,
               edit: tuple[str, str] = ("", "")) -> Run:
        text = (SCENES / f"{name}.scn").read_text()
        if edit[0] not in text:
            raise BenchError(f"{name}.scn does not hold '{edit[0]}'")
        text = text.replace(*edit)
        for include in inputs.KNOTS:
            if include in text:
                inputs.provide_knot(self.work / include)
        (self.work / f"{name}.scn").write_text(text)
        (self.work / picture).unlink(missing_ok=True)
        width, height = self.size(name, share_of_pixels)
        switches = [word for word in switches_of(name) if not re.fullmatch(r"\+[WH]\d+", word)]
        return timed([program, f"+I{name}.scn", f"+O{picture}", "-D", f"+W{width}", f"+H{height}", *switches, *more],
                     self.work)

    def ours(self, name: str, *more: str, share_of_pixels: float = 1, edit: tuple[str, str] = ("", "")) -> Run:
        return self.render(self.scnray, name, "ours.png", *more, share_of_pixels=share_of_pixels, edit=edit)

    def counted(self, kind: Count, count: int) -> Run:
        kind.write(self.work / "counted.scn", count)
        return timed([self.scnray, "counted.scn", "--size", "16x12", "--antialias", "off"], self.work)


def switches_of(name: str) -> list[str]:
    return str(re.findall(r"// args: (.*)", (SCENES / f"{name}.scn").read_text())[0]).split()


def row(*cells: str) -> str:
    return "| " + " | ".join(cells) + " |"


def heading(*cells: str) -> str:
    return row(*cells) + "\n" + row("---", *["---:"] * (len(cells) - 1))


def peer_heading(peer: str) -> str:
    return heading("Scene", f"{peer}, CPU s", "scnray, CPU s", "Times as fast", f"{peer}, MB", "scnray, MB",
                   "Share of memory", "Tone error")


def peer_row(name: str, theirs: Run, ours: Run, tone: str) -> str:
    return row(name, f"{theirs.cpu:.2f}", f"{ours.cpu:.2f}", f"{theirs.cpu / ours.cpu:.1f}", f"{theirs.megabytes:.0f}",
               f"{ours.megabytes:.0f}", f"{ours.megabytes / theirs.megabytes:.0%}", tone)


def against_povray(bench: Bench) -> Iterator[str]:
    if not shutil.which("povray"):
        yield "Skipped: `povray` is not installed."
        return
    yield peer_heading("POV-Ray")
    ratios = []
    for name in bench.names:
        theirs, ours = bench.render("povray", name, "theirs.png"), bench.ours(name)
        truth = SCENES / f"{name}_truth.png"
        wanted, block = (truth, 2) if truth.exists() and bench.shrink == 1 else (bench.work / "theirs.png", 8)
        error = tone_error(bench.work / "ours.png", wanted, block)
        differs = error > TONE_LIMITS.get(name, USUAL_TONE_LIMIT)
        ratios.append(theirs.cpu / ours.cpu)
        yield peer_row(name, theirs, ours, f"{error:.2f}" + (", **differs**" if differs else ""))
    yield row("Geometric mean", "", "", f"**{statistics.geometric_mean(ratios):.1f}**", "", "", "", "")


def against_tachyon(bench: Bench) -> Iterator[str]:
    if not shutil.which("tachyon"):
        yield "Skipped: `tachyon` is not installed."
        return
    inputs.write_tachyon_flake(bench.work / "flake.dat", *bench.size("flake"))
    (bench.work / "theirs.png").unlink(missing_ok=True)
    theirs = timed(["tachyon", "flake.dat", "-format", "PNG", "-o", "theirs.png"], bench.work)
    ours = bench.ours("flake", "File_Gamma=1")  # Tachyon writes linear values
    yield peer_heading("Tachyon")
    yield peer_row("flake", theirs, ours, f"{tone_error(bench.work / 'ours.png', bench.work / 'theirs.png'):.2f}")


def against_embree(bench: Bench) -> Iterator[str]:
    if not bench.kernel:
        yield "Skipped: the comparison is not built, for want of Embree 3 (Debian: libembree-dev)."
        return
    inputs.write_binary_knot(bench.work / "knot.bin")
    yield timed([bench.kernel, "knot.bin", *map(str, bench.size("knot"))], bench.work).output.rstrip()


def threads(bench: Bench) -> Iterator[str]:
    yield heading("Scene", "Tracing on one, s", "Tracing on two, s", "Times as fast")
    for name in bench.names:
        one, two = (bench.ours(name, "--stats", "--threads", count).tracing() for count in ("1", "2"))
        yield row(name, f"{one:.3f}", f"{two:.3f}", f"{one / two:.2f}")


def growth(bench: Bench) -> Iterator[str]:
    def compared(label: str, small: Run, large: Run) -> str:
        return row(label, f"{small.cpu:.2f}", f"{large.cpu:.2f}", f"{large.cpu / small.cpu:.1f}",
                   f"{small.megabytes:.0f}", f"{large.megabytes:.0f}", f"{large.megabytes / small.megabytes:.1f}")

    yield heading("Scene", "Small, CPU s", "Large, CPU s", "Factor", "Small, MB", "Large, MB", "Factor")
    for name, change, piece, few, many in MORE_OBJECTS:
        if name in bench.names:
            yield compared(f"{name}, {change}", bench.ours(name, edit=(piece, few)),
                           bench.ours(name, edit=(piece, many)))
    for name in MORE_PIXELS:
        if name in bench.names:
            label = "{}, {}x{} to {}x{} pixels".format(name, *bench.size(name, 0.1), *bench.size(name))
            yield compared(label, bench.ours(name, share_of_pixels=0.1), bench.ours(name))
    if len(bench.names) == len(list(SCENES.glob("*.scn"))):  # none was chosen with --scene
        for kind in COUNTS:
            few_of, many_of = kind.usual, 10 * kind.usual
            yield compared(f"{few_of:,} to {many_of:,} {kind.what}", bench.counted(kind, few_of),
                           bench.counted(kind, many_of))


def editor(bench: Bench) -> Iterator[str]:
    yield heading("What the editor waits for", "Median, ms", "Slowest, ms")
    for what, seconds in editing.latencies(bench.scnray, bench.work.absolute()).items():
        yield row(what, f"{1000 * statistics.median(seconds):.0f}", f"{1000 * max(seconds):.0f}")


def playground(bench: Bench) -> Iterator[str]:
    site = Path(bench.scnray).with_name("playground")
    if not site.is_dir() or not importlib.util.find_spec("selenium") or not shutil.which("chromedriver"):
        yield "Skipped: it needs `make playground`, and Debian's chromium-driver and python3-selenium."
        return
    import site_speed
    yield heading("Example", "First picture, ms", "Whole picture, s", "Native, s", "Share of its speed")
    shares = []
    timings, download = site_speed.measure(bench.scnray, site, bench.work.absolute())
    for timing in timings:
        shares.append(timing.native / timing.whole)
        yield row(timing.name, f"{1000 * timing.first:.0f}", f"{timing.whole:.2f}", f"{timing.native:.2f}",
                  f"{shares[-1]:.0%}")
    yield row("Geometric mean", "", "", "", f"**{statistics.geometric_mean(shares):.0%}**")
    yield f"\nA first visit downloads {download / 1e6:.2f} MB, if the host compresses with gzip."


PARTS: dict[str, tuple[str, Callable[[Bench], Iterator[str]]]] = {
    "povray": ("Against POV-Ray", against_povray),
    "tachyon": ("Against Tachyon", against_tachyon),
    "embree": ("The mesh kernel against Embree", against_embree),
    "threads": ("One thread against two", threads),
    "growth": ("Ten times the objects, ten times the pixels", growth),
    "editor": ("The language server", editor),
    "playground": ("The playground", playground),
}


def split_page(page: Path) -> tuple[str, str]:
    """The text up to the first marker and from the second, both included."""
    before, begin, rest = page.read_text().partition(BEGIN)
    _, end, after = rest.partition(END)
    if not end:
        raise BenchError(f"{page} needs the lines {BEGIN} and {END}")
    return before + begin, end + after


def rewrite(page: Path, sections: dict[str, str]) -> None:
    """Replace the sections that were measured, by title, and keep the others."""
    before, after = split_page(page)
    old = page.read_text()[len(before):-len(after)]
    bodies = dict(re.findall(r"^### (.*?)\n(.*?)(?=^### |\Z)", old, re.MULTILINE | re.DOTALL)) | sections
    middle = "".join(f"### {title}\n\n{bodies[title].strip()}\n\n" for title, _ in PARTS.values() if title in bodies)
    page.write_text(f"{before}\n\n{middle}{after}")


def program_path(name: str) -> str:
    found = shutil.which(name)
    if not found:
        raise BenchError(f"no such program: {name}")
    return str(Path(found).absolute())


def main() -> None:
    names = sorted(path.stem for path in SCENES.glob("*.scn"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; default all")
    parser.add_argument("--scnray", default="build/scnray", help="the program to measure")
    parser.add_argument("--kernel", help="the program built from mesh_kernel.c")
    parser.add_argument("--work", type=Path, default=Path("build/bench-work"), help="the folder for generated files")
    parser.add_argument("--scene", action="append", choices=names, help="only this scene; may be repeated")
    parser.add_argument("--shrink", type=int, default=1, metavar="N", help="divide widths and heights by N, for a try")
    parser.add_argument("--update", type=Path, metavar="PAGE", help="rewrite the tables between the page's markers")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(sorted(unknown))}; there are {', '.join(PARTS)}")
    if options.shrink < 1:
        parser.error("--shrink must be 1 or more")
    if not shutil.which("time"):
        raise BenchError("GNU time is needed (Debian: time)")
    if options.update:
        split_page(options.update)  # fail before the measurements, not after
    options.work.mkdir(parents=True, exist_ok=True)
    bench = Bench(program_path(options.scnray), options.kernel and program_path(options.kernel), options.work,
                  options.scene or names, options.shrink)
    sections = {}
    for title, measure in (PARTS[part] for part in options.parts or PARTS):
        print(f"### {title}\n", flush=True)
        sections[title] = ""
        for line in measure(bench):
            print(line, flush=True)
            sections[title] += line + "\n"
        print()
    if options.update:
        rewrite(options.update, sections)


if __name__ == "__main__":
    try:
        main()
    except (BenchError, OSError) as problem:
        sys.exit(f"bench: {problem}")
