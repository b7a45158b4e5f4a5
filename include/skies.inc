// Cloudy skies, as pigments (P), sky spheres (S), textures (T) and objects (O).
#ifndef (Skies_Inc_Temp)
#declare Skies_Inc_Temp = version;
#version 3.5;
#include "lookalike.inc"

#declare P_Cloud1 = pigment { Look_Clouds(1.5, 6, 0.6)
  Look_Ramp(0.51, <0.78, 0.78, 0.78, 0, 1>, 0.56, <0.82, 0.82, 0.82, 0, 0.92>, 0.83, <0.78, 0.78, 0.78, 0, 0.12>) }
#declare P_Cloud2 = pigment { Look_Clouds(1, 8, 0.6)
  Look_Ramp(0.5, <0.26, 0.26, 0.43>, 0.55, <0.29, 0.29, 0.45>, 0.87, <0.74, 0.74, 0.74>) }
#declare P_Cloud3 = pigment { Look_Clouds(1.5, 2, 0.7)
  Look_Ramp(0.2, <0.14, 0.14, 0.25>, 0.51, <0.18, 0.18, 0.31>, 0.86, <0.5, 0.55, 0.61>) }
#declare P_Cloud4 = pigment { Look_Clouds(0.4, 4, 0.6)
  Look_Ramp(0.18, <0.01, 0.45, 0.66>, 0.46, <0.86, 0.89, 0.9>, 0.67, <1, 0.99, 0.99>) }
#declare T_Cloud1 = texture { finish { ambient 1 diffuse 0 } pigment { Look_Clouds(1.5, 6, 0.6)
  Look_Ramp(0.51, <0.6, 0.6, 0.6, 0, 1>, 0.66, <0.6, 0.6, 0.6, 0, 0.36>, 0.83, <0.53, 0.53, 0.53, 0, 0>) } }
#declare T_Cloud2 = texture { finish { ambient 1 diffuse 0 } pigment { Look_Clouds(0.7, 1, 0.8)
  Look_Ramp(0.29, <0.79, 0.79, 0.79, 0, 1>, 0.51, <0.85, 0.85, 0.85, 0, 0.91>, 0.85, <0.75, 0.75, 0.75, 0, 0.29>) } }
#declare T_Cloud3 = texture { finish { ambient 1 diffuse 0 } pigment { Look_Clouds(1, 1, 0.6)
  Look_Ramp(0.29, <0.87, 0.87, 0.87, 0, 1>, 0.56, <0.92, 0.92, 0.92, 0, 0.86>, 0.83, <0.82, 0.82, 0.82, 0, 0.31>) } }

// A sky's own colour, from the horizon to the height Fade and on to the zenith, and then its clouds.
#macro Sky_Of(Horizon_, Fade_, Low_, Zenith_, Cloud_, Clear_Below_, Flat_)
  sky_sphere {
    pigment { gradient y Look_Ramp(0, Horizon_, Fade_, Low_, 1, Zenith_) scale 1.001 }
    pigment {
      Look_Clouds(0.7, Flat_, 0.7)
      color_map { [Clear_Below_ rgb Cloud_ transmit 1] [Clear_Below_ + 0.3 rgb Cloud_ transmit 0.15] }
    }
  }
#end
#declare S_Cloud1 = Sky_Of(<0.85, 0.76, 0.85>, 0.25, <0.27, 0.27, 0.42>, <0.14, 0.14, 0.27>, <0.5, 0.5, 0.58>, 0.55, 4)
#declare S_Cloud2 = Sky_Of(<0.6, 0.6, 0.8>, 0.06, <0.2, 0.6, 0.8>, <0.1, 0.45, 0.7>, 0.97 * <1, 1, 1>, 0.2, 6)
#declare S_Cloud3 = Sky_Of(<0.26, 0.26, 0.44>, 0.5, <0.26, 0.26, 0.44>, <0.26, 0.26, 0.44>, <0.7, 0.7, 0.7>, 0.58, 9)
#declare S_Cloud4 = Sky_Of(<0.17, 0.17, 0.3>, 0.5, <0.18, 0.18, 0.3>, <0.14, 0.14, 0.26>, <0.4, 0.42, 0.5>, 0.45, 3)
#declare S_Cloud5 = Sky_Of(<0.36, 0.36, 0.53>, 0.5, <0.3, 0.3, 0.48>, <0.3, 0.3, 0.48>, <0.75, 0.75, 0.78>, 0.4, 4)

#declare O_Cloud1 = sphere { 0, 10000 hollow texture { T_Cloud1 scale 3000 } }
#declare O_Cloud2 = union {
  plane { y, 600 texture { T_Cloud3 scale 600 } }
  plane { y, 2500 texture { T_Cloud2 scale <1500, 1500, 5000> rotate 20 * y } }
  hollow
}

#version Skies_Inc_Temp;
#end
