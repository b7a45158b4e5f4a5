// A bare stage: a camera, a light and a checkered backdrop behind the unit sphere.
#ifndef (Stage1_Inc_Temp)
#declare Stage1_Inc_Temp = version;
#version 3.5;
#include "colors.inc"
#include "textures.inc"
#include "shapes.inc"

#declare Camera1 = camera { location -10 * z direction 1.8 * z right x * 4 / 3 look_at 0 }
camera { Camera1 }
light_source { <200, 200, -500>, White }
plane { z, 1.01 hollow pigment { checker White, rgb <1, 0.8, 0.8> } }

#version Stage1_Inc_Temp;
#end
