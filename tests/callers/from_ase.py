"""ASE writes a scene and an INI file, and calls `povray` itself."""
import ase.build
import ase.io

ase.io.write("ethanol.pov", ase.build.molecule("CH3CH2OH"), rotation="20x,30y",
             povray_settings={"canvas_width": 160}).render()
ase.io.write("salt.pov", ase.build.bulk("NaCl", "rocksalt", a=5.64, cubic=True), rotation="10x,20y", radii=0.5,
             povray_settings={"canvas_width": 160, "bondatoms": [(0, 1)], "textures": ["glass", "jmol"] * 4}).render()
