// A camera, a light and a checkered floor.
#ifndef (Stdcam_Inc_Temp)
#declare Stdcam_Inc_Temp = version;
#version 3.5;
#include "colors.inc"

camera { location <0, 3, -10> direction 1.5 * z right x * 4 / 3 look_at 0 }
light_source { <20, 30, -40>, White }
plane { y, 0 pigment { checker Plum, White } }

#version Stdcam_Inc_Temp;
#end
