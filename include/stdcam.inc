// A camera, a light and a floor.
#ifndef (Stdcam_Inc_Temp)
#declare Stdcam_Inc_Temp = version;
#version 3.5;
#include "colors.inc"

camera { location <-1.7, 1.4, -4.6> direction 0.83 * z right x * 4 / 3 look_at <-0.8, -0.6, 0> }
light_source { <40, 20, -20>, White }
plane { y, 0 pigment { Plum } }

#version Stdcam_Inc_Temp;
#end
