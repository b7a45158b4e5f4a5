// POV-Ray's values for a slab that is lit from the front, on the left, and from behind.
// args: -A
// expect: mean 0 0 20 64 = 0.223 0.521 0.910 within 0.006
// expect: mean 44 0 64 64 = 0.007 0.102 0.376 within 0.01
#version 3.7;
global_settings { assumed_gamma 1 mm_per_unit 1 subsurface { samples 24, 6 } }
camera { orthographic location y direction -y up z * 650 right x * 650 }
#macro Slab(Side)
  light_group {
    light_source { -Side * 1e6 * y, rgb 1 }
    box { <0, -3, -999>, <999 * Side, 0, 999> pigment { rgb <0.2, 0.5, 0.9> }
      finish { ambient 0 diffuse 1 subsurface { translucency 1 } } interior { ior 1.3 } }
  }
#end
Slab(-1) Slab(1)
