"""How long an editor waits for the language server while someone types."""

import time
from collections import defaultdict
from pathlib import Path

from lsp_client import Client

LINES, KEYSTROKES, MESH_BYTES = 2000, 40, 50 << 20
HEADING = ('#include "colors.inc"', '#include "textures.inc"', '#include "shapes.inc"', '#include "transforms.inc"',
           "camera { location <0, 20, -60> look_at 0 }", "light_source { <9, 50, -40>, White }")
PART = """// Part {0}.
#declare Size{0} = 0.5 + {0} / 1000;
#declare Paint{0} = texture {{ pigment {{ bozo color_map {{ [0 Red] [1 rgb <0, 1, {0} / 200>] }} }} }}
#macro Part{0}(At)
  difference {{
    Round_Box_Union(-1, 1, 0.1)
    #for (I, 1, 8) sphere {{ x, Size{0} / 2 rotate 45 * I * y }} #end
    texture {{ Paint{0} }} translate At }}
#end
Part{0}(<mod({0}, 15), 0, div({0}, 15)> * 3)"""


def latencies(scnray: str, work: Path) -> dict[str, list[float]]:
    """Each time runs from the keystroke's message to the answer, and takes in the client's decoding of JSON."""
    times: dict[str, list[float]] = defaultdict(list)
    scene, mesh = work / "edited.scn", work / "edited_mesh.inc"
    triangle = "triangle { <0.1234, 0, 0>, <1, 0.1234, 0>, <0, 1, 0.1234> }\n"
    mesh.write_text("#declare Big = mesh {\n" + triangle * (MESH_BYTES // len(triangle)) + "}\n")
    lines = [*HEADING, *"\n".join(PART.format(n) for n in range(LINES // 10)).split("\n")]
    client = Client(scnray, root=work)
    for case, first_line in (("", ""), (", beside a 50 MB mesh", f'#include "{mesh.name}"'),
                             (", beside an endless loop", "#while (1) #end")):
        client.open(scene, "\n".join([first_line, *lines, "sphere { 0, 1 pigment {  } }"]))
        line, column = len(lines) + 1, len("sphere { 0, 1 pigment { ")
        for stroke in range(KEYSTROKES):
            typed = "SkyBlue"[:stroke % 8]
            began = time.perf_counter()
            client.change(scene, stroke + 2, typed + " } }", (line, column, line + 1, 0))
            if not client.ask("completion", scene, line, column + len(typed))["result"]["items"]:
                raise OSError(f"the server offers nothing for '{typed}'")
            times[f"Completion in {LINES:,} lines{case}"].append(time.perf_counter() - began)
            if not case:
                client.diagnostics(scene, stroke + 2)
                times[f"Diagnostics of {LINES:,} lines"].append(time.perf_counter() - began)
        client.close(scene)
    client.stop()
    return times
