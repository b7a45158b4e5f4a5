// A stand-in for POV-Ray's logo, which is not ours to ship: a ball within a ring, of about the same size.
#ifndef (Logo_Inc_Temp)
#declare Logo_Inc_Temp = version;
#version 3.5;
#include "shapes.inc"

#declare Povray_Logo = merge { sphere { 0, 0.25 } torus { 1, 0.18 rotate 90 * x } }
#declare Povray_Logo_Prism = union {
  cylinder { -0.25 * z, 0.25 * z, 0.3 }
  difference { cylinder { -0.25 * z, 0.25 * z, 1.18 } cylinder { -z, z, 0.82 } }
}
#declare Povray_Logo_Bevel = intersection {
  object { Povray_Logo_Prism }
  Round_Cylinder(-0.251 * z, 0.251 * z, 1.181, 0.08, yes)
}

#version Logo_Inc_Temp;
#end
