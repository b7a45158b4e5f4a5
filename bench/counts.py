"""Scenes that hold N of one thing and little else, to show how the cost of reading and building grows."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

PLACE = "<mod({i}, 100), mod(div({i}, 100), 100), 300 + div({i}, 10000)> - 50"
BALL = f"sphere {{ {PLACE}, 0.4 }}"
LOOPED_BALL = BALL.replace("{i}", "I")
SETTING = "light_source { -99 * z, 1 } #default { pigment { rgb 1 } } sphere { 9 * z, 1 }\n"


@dataclass(frozen=True)
class Count:
    """`each` is written N times between `before` and `after`. {i} stands for its number, and {n} for N."""
    what: str
    usual: int
    before: str = ""
    each: str = ""
    after: str = ""
    provide: Callable[[Path, int], None] | None = None

    def write(self, scene: Path, count: int) -> None:
        if self.provide:
            self.provide(scene.parent, count)
        lines = (self.each.replace("{i}", str(i)) + "\n" for i in range(count if self.each else 0))
        scene.write_text((SETTING + self.before + "\n" + "".join(lines) + self.after).replace("{n}", str(count)))


def write_includes(folder: Path, count: int) -> None:
    (folder / "parts").mkdir(exist_ok=True)
    for i in range(count):
        (folder / "parts" / f"{i}.inc").write_text(f"#declare Part = {i};\n")


def looped(body: str) -> str:
    return f"#for (I, 0, {{n}} - 1) {body} #end"


COUNTS = (
    Count("objects", 50000, looped(LOOPED_BALL)),
    Count("global names", 50000, each="#declare Name{i} = {i};"),
    Count("local names", 50000, "#macro M()", "#local Name{i} = {i};", "#end M()"),
    Count("macros", 20000, each="#macro M{i}(A) #local B = A; #end M{i}(1)"),
    Count("included files", 3000, each='#include "parts/{i}.inc"', provide=write_includes),
    Count("includes of one file", 10000, each='#include "parts/0.inc"',
          provide=lambda folder, _: write_includes(folder, 1)),
    Count("parts of a union", 30000, f"union {{ {looped(LOOPED_BALL)} }}"),
    Count("parts of a merge", 30000, f"merge {{ {looped(LOOPED_BALL)} }}"),
    Count("parts of a difference", 30000, f"difference {{ box {{ <-50, -50, 250>, 350 }} {looped(LOOPED_BALL)} }}"),
    Count("unions in a chain, in each of 200", 99, "#for (J, 1, 200) #declare A = sphere { 9 * z, 1 }"
          + looped(f"#declare A = union {{ object {{ A }} {LOOPED_BALL} }}") + " object { A translate J * z } #end"),
    Count("lights", 10000, looped("light_source { <I / {n}, 9, -9>, 1 / {n} }")),
    Count("textures", 20000, each="#declare T{i} = texture { pigment { bozo scale 1 + {i} } finish { phong 1 } }"),
    Count("array elements", 200000, "#declare A = array[{n}];" + looped("#declare A[I] = I;")),
    Count("strings joined in pairs", 100000, looped('#declare S = concat("part", str(I, 0, 0));')),
    Count("letters added to one string", 10000, '#declare S = "";' + looped('#declare S = concat(S, "a");')),
    Count("triangles", 30000, "mesh {" + looped(
        f"#local P = {PLACE.replace('{i}', 'I')}; triangle {{ P, P + x, P + y }}") + "}"),
    Count("map entries", 20000,
          "sphere { 5 * z, 1 pigment { bozo color_map {" + looped("[I / {n} rgb I / {n}]") + "} } }"),
    Count("spline entries", 30000, "#declare S = spline { natural_spline " + looped("{n} - I, <I, 1, 0>,") + "}"
          + looped("#declare P = S(I);")),
    Count("warnings", 30000, each="#undef Name{i}"),
    Count("warnings of the scene's own", 3000, each='#warning "{i}"'),
)
