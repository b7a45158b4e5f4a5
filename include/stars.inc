// Night skies, from sparse and white to dense and coloured.
#ifndef (Stars_Inc_Temp)
#declare Stars_Inc_Temp = version;
#version 3.5;
#include "lookalike.inc"

#declare Starfield1 = Look_Stars(0.72, 0)
#declare Starfield2 = Look_Stars(0.7, 0.05)
#declare Starfield3 = Look_Stars(0.67, 0.1)
#declare Starfield4 = Look_Stars(0.65, 0.15)
#declare Starfield5 = Look_Stars(0.62, 0.2)
#declare Starfield6 = Look_Stars(0.6, 0.25)

#version Stars_Inc_Temp;
#end
