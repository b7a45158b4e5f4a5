"""The benchmark's inputs that are too large to keep: the knots, and the flake in Tachyon's format."""

import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# Rings along the tube and sides around it. There are two triangles for each pair.
KNOTS = {"knot_large.inc": (2500, 200), "knot_tenth.inc": (800, 63), "knot_small.inc": (400, 25)}


def unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


def knot(rings: int, sides: int) -> tuple[Floats, Floats, NDArray[np.int64]]:
    """The vertices, normals and faces of a ribbed tube along a trefoil, in rows of three."""
    def slope(values: Floats, axis: int) -> Floats:
        return np.roll(values, -1, axis) - np.roll(values, 1, axis)

    u, v = np.meshgrid(np.arange(rings) * 2 * np.pi / rings, np.arange(sides) * 2 * np.pi / sides, indexing="ij")
    spine = np.dstack([np.sin(u) + 2 * np.sin(2 * u), -np.sin(3 * u), np.cos(u) - 2 * np.cos(2 * u)])
    across = unit(np.cross(slope(spine, 0), np.array([0.0, 1.0, 0.0])))
    upward = unit(np.cross(across, slope(spine, 0)))
    radius = 0.55 + 0.04 * np.sin(60 * u) * np.sin(8 * v)
    points = spine + radius[..., None] * (across * np.cos(v)[..., None] + upward * np.sin(v)[..., None])
    normals = unit(np.cross(slope(points, 1), slope(points, 0)))
    a = np.arange(rings * sides).reshape(rings, sides)
    b, d = np.roll(a, -1, 0), np.roll(a, -1, 1)
    c = np.roll(b, -1, 1)
    return points.reshape(-1, 3), normals.reshape(-1, 3), np.dstack([a, b, c, a, c, d]).reshape(-1, 3)


def provide_knot(path: Path) -> None:
    """Write one of KNOTS as a mesh2, unless it is there already."""
    if path.exists():
        return
    points, normals, faces = knot(*KNOTS[path.name])
    partial = path.with_suffix(".partial")
    with open(partial, "w") as out:
        out.write("#declare Knot = mesh2 {\n")
        for name, rows, form in (("vertex_vectors", points.tolist(), ",<%.6f,%.6f,%.6f>\n"),
                                 ("normal_vectors", normals.tolist(), ",<%.4f,%.4f,%.4f>\n"),
                                 ("face_indices", faces.tolist(), ",<%d,%d,%d>\n")):
            out.write(f"{name} {{ {len(rows)}\n")
            out.writelines(form % tuple(row) for row in rows)
            out.write("}\n")
        out.write("}\n")
    partial.rename(path)


def write_binary_knot(path: Path) -> None:
    """The large knot as mesh_kernel.c reads it: two counts, the vertices and the faces, all 32 bits wide."""
    points, _, faces = knot(*KNOTS["knot_large.inc"])
    counts = np.array([len(points), len(faces)], np.uint32)
    path.write_bytes(counts.tobytes() + points.astype(np.float32).tobytes() + faces.astype(np.uint32).tobytes())


def flake(centre: Floats, radius: float, axis: Floats, depth: int) -> Iterator[tuple[Floats, float]]:
    """The centres and radii that the macro in scenes/flake.scn makes."""
    yield centre, radius
    if depth == 0:
        return
    side = unit(np.cross(axis, np.eye(3)[0 if abs(axis[0]) < 0.9 else 1]))
    ahead = np.cross(axis, side)
    for i in range(9):
        lift, turn = (0.0, math.radians(60 * i)) if i < 6 else (0.95, math.radians(120 * i + 30))
        out = (side * math.cos(turn) + ahead * math.sin(turn)) * math.cos(lift) + axis * math.sin(lift)
        yield from flake(centre + out * radius * 4 / 3, radius / 3, out, depth - 1)


def write_tachyon_flake(path: Path, width: int, height: int) -> None:
    """The camera, lights, surfaces and depth of scenes/flake.scn."""
    zoom = 1 / (2 * math.tan(math.radians(48 / 2)) * 3 / 4)  # one over the picture's height at distance 1
    spheres = "".join(f"SPHERE CENTER {x:.8f} {y:.8f} {z:.8f} RAD {radius:.8f} mirror\n"
                      for (x, y, z), radius in flake(np.zeros(3), 1, np.eye(3)[1], 5))
    path.write_text(f"""BEGIN_SCENE
RESOLUTION {width} {height}
CAMERA ZOOM {zoom:.8f} ASPECTRATIO 1 ANTIALIASING 0 RAYDEPTH 6
  CENTER 2.6 2.2 -3.6 VIEWDIR -2.6 -1.95 3.6 UPDIR 0 1 0
END_CAMERA
BACKGROUND 0.1 0.3 0.7
LIGHT CENTER 8 9 -6 RAD 0 COLOR 0.5 0.5 0.5
LIGHT CENTER -7 8 -4 RAD 0 COLOR 0.35 0.35 0.35
LIGHT CENTER 1 10 7 RAD 0 COLOR 0.3 0.3 0.3
TEXDEF ground AMBIENT 0.1 DIFFUSE 0.6 SPECULAR 0 OPACITY 1 COLOR 0.9 0.7 0.35 TEXFUNC 0
TEXDEF mirror AMBIENT 0.1 DIFFUSE 0.5 SPECULAR 0.45 OPACITY 1 PHONG PLASTIC 0.6 PHONG_SIZE 100
  COLOR 0.8 0.75 0.7 TEXFUNC 0
PLANE CENTER 0 -1 0 NORMAL 0 1 0 ground
{spheres}END_SCENE
""")
