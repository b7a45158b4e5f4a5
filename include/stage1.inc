// A bare stage: a camera, a light and a checkered backdrop behind the unit sphere.
#ifndef (Stage1_Inc_Temp)
#declare Stage1_Inc_Temp = version;
#version 3.5;
#include "colors.inc"
#include "textures.inc"
#include "shapes.inc"

#declare Camera1 = camera { location -60 * z direction 10 * z right x * 4 / 3 look_at 0 }
camera { Camera1 }
light_source { <1000, 1000, -2000>, White }
plane { z, 1.01 hollow pigment { checker White, rgb <1, 0.8, 0.8> } }

#version Stage1_Inc_Temp;
#end
