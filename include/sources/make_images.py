#!/usr/bin/env python3
"""Draw the library's sample images and density file into the folder above this one.

Scenes refer to these files by name and often by palette index, so the sizes, the colour types and the meaning of each
index are fixed. The pictures are our own. Only Python's standard library is needed, and the output is repeatable.
"""

import cmath
import math
import random
import struct
import zlib
from collections.abc import Callable, Sequence
from pathlib import Path

Colour = tuple[int, ...]
Field = Callable[[float, float], float]

FOLDER = Path(__file__).resolve().parent.parent
BLACK, WHITE, NAVY = (0, 0, 0), (255, 255, 255), (0, 0, 170)
# Letters 3 dots wide and 5 high: one octal digit a row, from the top.
FONT = dict(A="25755", B="65656", C="34443", L="44447", N="65555", R="65655", S="34216", T="72222", Y="55222")


def write_png(name: str, width: int, height: int, value: Field, palette: Sequence[Colour] = (),
              clear_zero: bool = False) -> None:
    """Write value(column, row) as palette indices, or as greys if there is no palette."""
    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    depth = 4 if 0 < len(palette) <= 16 else 8
    data = b""
    for y in range(height):
        row = [max(0, min(255, int(value(x, y)))) for x in range(width)]
        data += b"\0" + bytes(row if depth == 8 else [16 * a + b for a, b in zip(row[::2], row[1::2])])
    parts = [chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, depth, 3 if palette else 0, 0, 0, 0))]
    if palette:
        parts.append(chunk(b"PLTE", bytes(channel for colour in palette for channel in colour)))
    if clear_zero:
        parts.append(chunk(b"tRNS", b"\0"))
    parts += [chunk(b"IDAT", zlib.compress(data, 9)), chunk(b"IEND", b"")]
    (FOLDER / name).write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(parts))


def write_pot(name: str, width: int, height: int, value: Field) -> None:
    """Write 16-bit heights as a GIF of twice the width, with the high bytes on the left and the low on the right."""
    codes: list[int] = []
    for y in range(height):
        row = [int(value(x, y)) for x in range(width)]
        # Code 256 empties the LZW table before its codes outgrow 9 bits, so plain bytes serve as codes.
        codes += [256, *(h >> 8 for h in row), 256, *(h & 255 for h in row)]
    codes.append(257)
    data = sum(code << 9 * i for i, code in enumerate(codes)).to_bytes((9 * len(codes) + 7) // 8, "little")
    blocks = [data[i:i + 255] for i in range(0, len(data), 255)]
    size = struct.pack("<HH", 2 * width, height)
    head = b"GIF87a" + size + b"\xf7\0\0" + bytes(i // 3 for i in range(768)) + b",\0\0\0\0" + size + b"\0\x08"
    (FOLDER / name).write_bytes(head + b"".join(bytes([len(b)]) + b for b in blocks) + b"\0;")


def ramp(stops: dict[int, Colour]) -> list[Colour]:
    """A palette that blends between the colours at the given indices, from 0 to 255."""
    keys = sorted(stops)
    return [tuple(p + (q - p) * (i - a) // (b - a) for p, q in zip(stops[a], stops[b]))
            for a, b in zip(keys, keys[1:]) for i in range(a, b)] + [stops[255]]


def inked(text: str, x: float, y: float) -> bool:
    """Whether a point, measured in dots from the top left of a line of text, lies on a letter."""
    if not (0 <= x < 4 * len(text) and 0 <= y < 5):
        return False
    return bool(2 * int(FONT[text[int(x) // 4]][int(y)]) & 8 >> int(x) % 4)


def terrain(seed: int, cell: float, octaves: int) -> Field:
    """Fractal value noise, mostly within -1 to 1, whose largest features are `cell` pixels across."""
    source = random.Random(seed)
    lattice = [[2 * source.random() - 1 for _ in range(64)] for _ in range(64)]

    def noise(x: float, y: float) -> float:
        return sum(lattice[j % 64][i % 64] * (math.cos(math.pi / 2 * (x - i)) * math.cos(math.pi / 2 * (y - j))) ** 2
                   for j in (int(y), int(y) + 1) for i in (int(x), int(x) + 1))

    return lambda x, y: sum(noise(x / cell * 2**k + k, y / cell * 2**k) / 2.0**k for k in range(octaves))


def escape(z: complex, c: complex) -> float:
    """A smooth count of the steps in which z -> z^2 + c escapes, or infinity."""
    for step in range(150):
        if abs(z) > 16:
            return step + 1 - math.log2(math.log2(abs(z)))
        z = z * z + c
    return math.inf


def test_card(x: float, y: float) -> int:
    """Four coloured quarters, each labelled with its corner, under a white title."""
    right, low = x >= 160, y >= 100
    if inked("SCNRAY", (x - 68) / 8, (y - 80) / 8):
        return 5
    if inked("TB"[low] + "LR"[right], (x % 160 % 53 - 8) / 5, (y % 100 % 33 - 4) / 5):
        return 4
    return ((1, 3), (0, 2))[low][right]


def sign(x: float, y: float) -> int:
    """Lettering on a panel within two frames."""
    inset = min(x, y, 319 - x, 199 - y)
    return 1 if inset < 18 else 0 if inset < 35 else 2 if inked("SCNRAY", (x - 56) / 9, (y - 72) / 11) else 3


def mandelbrot(x: float, y: float) -> float:
    steps = escape(0, complex(x - 190, y - 100) / 80)
    return 1 if steps == math.inf else max(1, min(254, 300 * (1 - 2.8 / max(steps, 1))))


def julia(x: float, y: float) -> float:
    steps = escape(complex(x - 160, y - 100) / 85, -0.2 - 0.86j)
    return 1 if steps == math.inf else 1 + int(max(0, steps - 3)) % 7


def mountain(seed: int, octaves: int) -> Field:
    rough = terrain(seed, 45, octaves)
    return lambda x, y: max(0, 1 - (math.hypot(x - 125, y - 125) / 120) ** 2) ** 2 * (170 + 75 * rough(x, y))


def galaxy(x: int, y: int, z: int) -> int:
    """Four curved arms in a disc of 50 x 50 x 5 cells."""
    radius, angle = cmath.polar(complex(x - 24.5, y - 24.5) / 25)
    arm = abs(math.sin(2 * (angle + 0.6 * radius)))
    return int(255 * max(0, 1 - radius * (1 + 1.6 * arm) - 0.11 * (z - 2) ** 2) ** 0.7)


def main() -> None:
    coral, green = (255, 85, 85), (0, 170, 0)
    write_png("test.png", 320, 200, test_card, [(85, 255, 255), (255, 85, 255), coral, (255, 255, 85), BLACK, WHITE])
    write_png("povmap.png", 320, 200, sign, [BLACK, coral, green, (85, 85, 255)], clear_zero=True)
    write_png("bumpmap_.png", 320, 200, mandelbrot,
              ramp({0: NAVY, 50: (90, 170, 240), 90: (50, 130, 20), 170: (190, 240, 120), 215: (230, 160, 30),
                    255: WHITE}))
    write_png("mtmandj.png", 320, 200, julia,
              [BLACK, NAVY, green, (0, 170, 170), (170, 0, 0), (170, 0, 170), (170, 85, 0)] + [(170, 170, 170)] * 249)
    land = terrain(3, 55, 5)
    write_png("fract003.png", 320, 200, lambda x, y: 1 if land(x, y) < 0 else 100 + 10 * int(14 * land(x, y)),
              ramp({0: NAVY, 99: NAVY, 100: (90, 65, 20), 230: (140, 90, 0), 240: WHITE, 255: WHITE}))
    wheel = ramp({0: (0, 0, 255), 85: (0, 255, 0), 170: (255, 0, 0), 255: (0, 0, 255)})
    for name, octaves in ("plasma2.png", 5), ("plasma3.png", 3):
        plasma = terrain(7, 25, octaves)
        write_png(name, 100, 100, lambda x, y: 140 + 105 * plasma(x, y), wheel)
    write_png("Mount1.png", 250, 250, mountain(1, 2))
    write_png("Mount2.png", 250, 250, mountain(2, 4))
    write_pot("mtmand.pot", 160, 120,
              lambda x, y: 65535 * (1 - 4 / max(4, escape(0, complex(x - 80, y - 60) / 900 - 0.16 + 1.035j))) % 65535)
    cells = bytes(galaxy(x, y, z) for z in range(5) for y in range(50) for x in range(50))
    (FOLDER / "spiral.df3").write_bytes(struct.pack(">HHH", 50, 50, 5) + cells)


if __name__ == "__main__":
    main()
