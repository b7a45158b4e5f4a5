"""Render seeded random scenes that combine features with POV-Ray and with scnray, and list those that differ.
`make combine COMBINE_FLAGS='--first 500 --count 100'` runs it.

Patterns meet modifiers, short lists, maps, declared names, #default, layers and old versions. Noise is left out, since
its field differs by design. Scenes and pictures are kept in the work folder, as by sweep.py.
"""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path
from random import Random

from probes import Probe
from sweep import judge_all

VERSIONS = [1.0, 2.0, 3.0, 3.1, 3.5, 3.6, 3.7, 3.7, 3.7]
BLOCKS = {"checker": 2, "brick": 2, "hexagon": 3, "square": 4, "triangular": 6, "cubic": 6, "object": 2}
SMOOTH = ["gradient <1, 0.4, 0>", "marble", "wood", "onion", "leopard", "radial", "spherical", "boxed", "planar",
          "cylindrical", "quilted", "spiral1 3", "spiral2 2", "function { x * y / 4 }", "mandel 6"]
WAVES = ["ramp_wave", "triangle_wave", "sine_wave", "scallop_wave", "cubic_wave", "poly_wave 2"]
WARPS = ["repeat <1.3, 0, 0> flip <1, 0, 0>", "black_hole <0, 0, 0>, 2", "planar", "cylindrical", "spherical"]
OLDEST_PATTERNS = ["marble", "wood", "onion", "leopard", "gradient <1 0.5 0>"]


class Author:
    """Writes one scene. A method named for a block gives what stands between its braces."""

    def __init__(self, seed: int) -> None:
        self.random = Random(seed)
        self.version = self.random.choice(VERSIONS)
        # POV-Ray turns a texture's normal by the transforms of a patterned texture that is blended with it. So a scene
        # has normals, or patterned textures within one another, but not both.
        self.has_normals = self.chance(0.6)
        self.declared: dict[str, list[str]] = {"pigment": [], "normal": [], "texture": []}

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def maybe(self, probability: float, text: str) -> str:
        return text + " " if self.chance(probability) else ""

    def number(self, low: float, high: float) -> str:
        return f"{self.random.uniform(low, high):.3f}"

    def vector(self, low: float, high: float) -> str:
        return "<" + (" " if self.version < 1.5 else ", ").join(self.number(low, high) for _ in range(3)) + ">"

    def colour(self) -> str:
        return "color" if self.chance(0.05) else "color rgb " + self.vector(0, 1)

    def transforms(self) -> str:
        return (self.maybe(0.4, "scale " + self.vector(0.8, 2)) + self.maybe(0.5, "rotate " + self.vector(-90, 90))
                + self.maybe(0.3, "translate " + self.vector(-1, 1)))

    def modifiers(self) -> str:
        return (self.maybe(0.3, "frequency " + self.random.choice(["0", "-1", "2", self.number(0.1, 1)]))
                + self.maybe(0.25, "phase " + self.number(-1, 1)) + self.maybe(0.25, self.random.choice(WAVES))
                + self.maybe(0.1, f"warp {{ {self.random.choice(WARPS)} }}") + self.transforms())

    def name(self, kind: str) -> str:
        return self.maybe(0.5, self.random.choice(self.declared[kind])) if self.declared[kind] else ""

    def block_pattern(self, item: Callable[[], str]) -> str:
        word, count = self.random.choice(list(BLOCKS.items()))
        if self.chance(0.4):
            count = self.random.randrange(count)
        items = " ".join(item() for _ in range(count))
        return f"object {{ sphere {{ <0, 0, 0>, 1.4 }} {items} }} " if word == "object" else f"{word} {items} "

    def blend(self, word: str, entry: Callable[[], str]) -> str:
        positions = sorted(self.number(0, 1) for _ in range(self.random.randint(1, 3)))
        return f"{word} {{ " + " ".join(f"[{position} {entry()}]" for position in positions) + " } "

    def mapped_pattern(self, word: str, entry: Callable[[], str]) -> str:
        return self.random.choice(SMOOTH + ["average"] * 3) + " " + self.blend(word, entry)

    def pigment(self, depth: int) -> str:
        forms: list[Callable[[], str]] = [
            lambda: self.colour() + " ",
            lambda: self.block_pattern(self.colour),
            lambda: self.random.choice(SMOOTH) + " " + self.maybe(0.5, self.blend("color_map", self.colour)),
            lambda: 'image_map { ppm "picture.ppm" } ' if self.chance(0.5) else "",
            lambda: self.block_pattern(lambda: f"pigment {{ {self.pigment(depth - 1)} }}"),
            lambda: self.mapped_pattern("pigment_map", lambda: self.pigment(depth - 1)),
            lambda: f"pigment_pattern {{ {self.pigment(depth - 1)} }} ",
        ]
        return self.name("pigment") + self.random.choice(forms if depth > 0 else forms[:4])() + self.modifiers()

    def normal(self, depth: int) -> str:
        forms: list[Callable[[], str]] = [
            lambda: self.random.choice(SMOOTH[:-1]) + " " + self.maybe(0.6, self.number(1, 4)),
            lambda: "onion 3 " + self.blend("slope_map", lambda: f"<{self.number(0, 1)}, {self.number(-1, 1)}>"),
            lambda: self.block_pattern(lambda: f"normal {{ {self.normal(depth - 1)} }}"),
            lambda: self.mapped_pattern("normal_map", lambda: self.normal(depth - 1)),
        ]
        return self.name("normal") + self.random.choice(forms if depth > 0 else forms[:2])() + self.modifiers()

    def finish(self) -> str:
        return self.maybe(0.6, "ambient " + self.number(0, 0.5)) + self.maybe(0.4, "diffuse " + self.number(0.4, 1))

    def plain_texture(self, depth: int) -> str:
        return (self.maybe(0.9, f"pigment {{ {self.pigment(depth)} }}")
                + self.maybe(0.5 * self.has_normals, f"normal {{ {self.normal(depth)} }}")
                + self.maybe(0.3, f"finish {{ {self.finish()} }}") + self.transforms())

    def oldest_texture(self) -> str:
        """The items of its pigment and finish stand in it directly."""
        pairs = f"color_map {{ [0 0.4 {self.colour()} {self.colour()}] [0.5 1 {self.colour()} {self.colour()}] }}"
        items = [self.random.choice([self.colour(), f"checker {self.colour()} {self.colour()}",
                                     self.random.choice(OLDEST_PATTERNS) + " " + self.maybe(0.7, pairs)]),
                 self.finish(), self.transforms()]
        self.random.shuffle(items)
        return self.name("texture") + " ".join(items)

    def texture(self, depth: int) -> str:
        if self.version < 3:
            return self.oldest_texture() if self.chance(0.6) else self.plain_texture(depth)
        if depth == 0 or self.chance(0.6):
            return self.name("texture") + self.plain_texture(depth)
        inner = 0 if self.has_normals else depth - 1
        if self.chance(0.15):
            textures = " ".join(f"texture {{ {self.texture(inner)} }}" for _ in range(self.random.randint(1, 3)))
            return f'material_map {{ ppm "picture.ppm" {textures} }} ' + self.transforms()
        if self.chance(0.5):
            return self.block_pattern(lambda: f"texture {{ {self.texture(inner)} }}") + self.modifiers()
        return self.mapped_pattern("texture_map", lambda: self.texture(inner)) + self.modifiers()

    def directive(self) -> str:
        kind = self.random.choice(["pigment", "pigment", "texture"] + ["normal"] * self.has_normals)
        write = {"pigment": self.pigment, "normal": self.normal, "texture": self.plain_texture}[kind]
        block = f"{kind} {{ {write(self.random.randint(0, 1))} }}"
        if self.chance(0.4):
            return f"#default {{ {block} }}"
        self.declared[kind].append(f"{kind.title()}{len(self.declared[kind])}")
        return f"#declare {self.declared[kind][-1]} = {block}"

    def object_modifiers(self) -> str:
        layer = f"texture {{ pigment {{ checker color rgbf {self.vector(0, 1)} filter 0.6 color rgbt 1 }} }}"
        if self.chance(0.6):
            return f"texture {{ {self.texture(2)} }} " + self.maybe(0.1, layer)
        items = [self.maybe(0.4, f"texture {{ {self.name('texture')} {self.plain_texture(0)} }}"),
                 self.maybe(0.7, f"pigment {{ {self.pigment(1)} }}"), self.maybe(0.3, f"finish {{ {self.finish()} }}"),
                 self.maybe(0.4 * self.has_normals, f"normal {{ {self.normal(1)} }}"), self.maybe(0.2, layer),
                 self.maybe(0.5, "rotate " + self.vector(-20, 20)), self.maybe(0.3, "scale " + self.vector(0.8, 1.5))]
        self.random.shuffle(items)
        return "".join(items)

    def shape(self) -> str:
        comma = "" if self.version < 1.5 else ","
        if self.chance(0.6):
            return f"plane {{ <0, 0, -1>{comma} -0.37 {self.object_modifiers()}}}"
        box = f"box {{ <3, 2, 1>{comma} -<0.3, 2, 0.37> {self.maybe(0.2, 'uv_mapping')}"
        ball = f"sphere {{ <-1.3, 0, 0>{comma} 1.5 "
        parts = " ".join(part + self.maybe(0.3, self.object_modifiers()) + "}" for part in (box, ball))
        return f"{self.random.choice(['union', 'merge'])} {{ {parts} {self.object_modifiers()}}}"

    def scene(self) -> str:
        lines = [f"#version {self.version};", self.maybe(0.7, "global_settings { assumed_gamma 1 }"),
                 "camera { location <0.13, 0.21, -4> }", "light_source { <-4, 6, -7> color rgb <1, 1, 1> }"]
        lines += [self.directive() for _ in range(self.random.randint(0, 3))]
        return "\n".join(lines + [self.shape()] + [self.directive() for _ in range(self.chance(0.2))])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scnray", type=lambda path: str(Path(path).absolute()))
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=500)
    parser.add_argument("--work", type=lambda path: Path(path).absolute(), default=Path("build/sweep-work").absolute())
    parser.add_argument("--jobs", type=int, default=16, help="POV-Ray sleeps through most of a short run")
    parser.set_defaults(all=True)
    options = parser.parse_args()
    probes = [Probe("combine", f"seed {seed}", Author(seed).scene())
              for seed in range(options.first, options.first + options.count)]
    return judge_all(probes, "scenes", [], options)


if __name__ == "__main__":
    sys.exit(main())
