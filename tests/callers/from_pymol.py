"""PyMOL exports a peptide in four styles, and calls `povray` itself."""
from pymol import cmd, povray

cmd.fab("ACDEFGHIK", "peptide", ss=1)
cmd.dss()
cmd.orient()
for style in ("sticks", "spheres", "cartoon", "surface"):
    cmd.show_as(style)
    cmd.set("transparency", 0.3)
    header, body = cmd.get_povray()
    if not povray.render_from_string(header, body, style, 160, 120, 1):
        raise SystemExit(f"PyMOL got no picture of its {style}")
