// Woods, as trunks along z; a tilt of a few degrees shows the grain.
#ifndef (Woods_Inc_Temp)
#declare Woods_Inc_Temp = version;
#version 3.5;
#include "woodmaps.inc"

// Grains without colour, for the maps of woodmaps.inc.
#declare P_WoodGrain1A = pigment { Look_Rings(0.07, 0.03) }
#declare P_WoodGrain1B = pigment { Look_Plank(0.15, 0.15) }
#declare P_WoodGrain2A = pigment { Look_Rings(0.14, 0.03) }
#declare P_WoodGrain2B = pigment { Look_Plank(0.18, 0.25) }
#declare P_WoodGrain3A = pigment { Look_Rings(0.05, 0.02) }
#declare P_WoodGrain3B = pigment { Look_Plank(0.13, 0.12) }
#declare P_WoodGrain4A = pigment { Look_Rings(0.14, 0.1) }
#declare P_WoodGrain4B = pigment { Look_Pores(0.01) }
#declare P_WoodGrain5A = pigment { Look_Rings(0.14, 0.09) }
#declare P_WoodGrain5B = pigment { Look_Rings(0.18, 0.1) }
#declare P_WoodGrain6A = pigment { Look_Plank(0.14, 0.04) }
#declare P_WoodGrain6B = pigment { Look_Rings(0.17, 0.09) }
#declare P_WoodGrain7A = pigment { Look_Rings(0.15, 0.07) }
#declare P_WoodGrain7B = pigment { Look_Pores(0.01) }
#declare P_WoodGrain8A = pigment { Look_Rings(0.07, 0.03) }
#declare P_WoodGrain8B = pigment { Look_Rings(0.05, 0.03) }
#declare P_WoodGrain9A = pigment { Look_Rings(0.18, 0.15) }
#declare P_WoodGrain9B = pigment { Look_Rings(0.18, 0.18) }
#declare P_WoodGrain10A = pigment { Look_Rings(0.15, 0.02) }
#declare P_WoodGrain10B = pigment { Look_Rings(0.15, 0.03) }
#declare P_WoodGrain11A = pigment { Look_Plank(0.09, 0.02) }
#declare P_WoodGrain11B = pigment { Look_Plank(0.4, 0) }
#declare P_WoodGrain12A = pigment { Look_Pores(0.05) }
#declare P_WoodGrain12B = pigment { Look_Rings(0.25, 0.15) }
#declare P_WoodGrain13A = pigment { Look_Plank(0.08, 0.02) }
#declare P_WoodGrain13B = pigment { Look_Rings(0.06, 0.01) }
#declare P_WoodGrain14A = pigment { Look_Rings(0.18, 0.14) }
#declare P_WoodGrain14B = pigment { Look_Pores(0.06) }
#declare P_WoodGrain15A = pigment { Look_Pores(0.03) }
#declare P_WoodGrain15B = pigment { Look_Rings(0.17, 0.04) }
#declare P_WoodGrain16A = pigment { Look_Pores(0.01) }
#declare P_WoodGrain16B = pigment { Look_Rings(0.09, 0.02) }
#declare P_WoodGrain17A = pigment { Look_Rings(0.1, 0.02) }
#declare P_WoodGrain17B = pigment { Look_Rings(0.17, 0.08) }
#declare P_WoodGrain18A = pigment { Look_Rings(0.09, 0.02) }
#declare P_WoodGrain18B = pigment { Look_Rings(0.06, 0.02) }
#declare P_WoodGrain19A = pigment { Look_Rings(0.09, 0.06) }
#declare P_WoodGrain19B = pigment { Look_Pores(0.01) }

#declare T_Wood1 = texture { pigment { Look_Rings(0.06, 0.03)
  Look_Ramp(0, <0.88, 0.6, 0.4>, 0.64, <0.65, 0.36, 0.24>, 1, <0.59, 0.3, 0.2>) } }
#declare T_Wood2 = texture { pigment { Look_Plank(0.12, 0.15)
  Look_Ramp(0, <0.47, 0.28, 0.19>, 0.22, <0.3, 0.17, 0.12>, 1, <0.2, 0.11, 0.08>) } }
#declare T_Wood3 = texture { pigment { Look_Rings(0.04, 0.02)
  Look_Ramp(0, <0.75, 0.66, 0.46>, 0.97, <0.7, 0.57, 0.41>, 1, <0.7, 0.55, 0.41>) } }
#declare T_Wood4 = texture { pigment { Look_Rings(0.05, 0.12)
  Look_Ramp(0, <0.48, 0.22, 0.21>, 0.52, <0.38, 0.16, 0.16>, 0.97, <0.31, 0.13, 0.15>) } }
#declare T_Wood5 = texture { pigment { Look_Rings(0.16, 0.06)
  Look_Ramp(0, <0.57, 0.43, 0.1>, 0.33, <0.51, 0.36, 0.1>, 1, <0.47, 0.28, 0.1>) } }
#declare T_Wood6 = texture { pigment { Look_Rings(0.16, 0.07)
  Look_Ramp(0, <0.54, 0.14, 0.1>, 0.48, <0.32, 0.11, 0.1>, 0.89, <0.25, 0.1, 0.1>) } }
#declare T_Wood7 = texture { pigment { Look_Rings(0.14, 0.06)
  Look_Ramp(0, <0.92, 0.71, 0.41>, 0.97, <0.72, 0.51, 0.35>, 1, <0.65, 0.43, 0.3>) } }
#declare T_Wood8 = texture { pigment { Look_Rings(0.06, 0.03)
  Look_Ramp(0, <0.57, 0.33, 0.18>, 0.64, <0.43, 0.27, 0.14>, 1, <0.26, 0.19, 0.09>) } }
#declare T_Wood9 = texture { pigment { Look_Rings(0.14, 0.2)
  Look_Ramp(0, <0.96, 0.79, 0.44>, 0.36, <0.74, 0.54, 0.24>, 1, <0.53, 0.33, 0.09>) } }
#declare T_Wood10 = texture { pigment { Look_Rings(0.1, 0.02)
  Look_Ramp(0, <0.99, 0.74, 0.4>, 0.19, <0.94, 0.71, 0.41>, 0.79, <0.89, 0.66, 0.4>) } }
#declare T_Wood11 = texture { pigment { Look_Plank(0.07, 0.02)
  Look_Ramp(0.21, <0.81, 0.69, 0.29>, 0.65, <0.76, 0.58, 0.21>, 1, <0.58, 0.35, 0.08>) } }
#declare T_Wood12 = texture { pigment { Look_Plank(0.05, 0.05)
  Look_Ramp(0, <0.32, 0.19, 0.15>, 0.66, <0.29, 0.15, 0.11>, 1, <0.26, 0.14, 0.09>) } }
#declare T_Wood13 = texture { pigment { Look_Plank(0.08, 0.02)
  Look_Ramp(0, <0.91, 0.69, 0.37>, 0.8, <0.77, 0.54, 0.33>, 1, <0.62, 0.39, 0.27>) } }
#declare T_Wood14 = texture { pigment { Look_Rings(0.16, 0.12)
  Look_Ramp(0.03, <0.75, 0.23, 0.11>, 0.1, <0.65, 0.19, 0.1>, 0.9, <0.41, 0.12, 0.06>) } }
#declare T_Wood15 = texture { pigment { Look_Rings(0.14, 0.05)
  Look_Ramp(0, <0.43, 0.22, 0.09>, 0.9, <0.33, 0.19, 0.06>, 1, <0.29, 0.16, 0.05>) } }
#declare T_Wood16 = texture { pigment { Look_Rings(0.05, 0.03)
  Look_Ramp(0, <0.44, 0.23, 0.09>, 0.1, <0.41, 0.21, 0.08>, 1, <0.33, 0.18, 0.06>) } }
#declare T_Wood17 = texture { pigment { Look_Rings(0.09, 0.02)
  Look_Ramp(0, <0.5, 0.27, 0.12>, 0.89, <0.37, 0.2, 0.07>, 1, <0.32, 0.18, 0.06>) } }
#declare T_Wood18 = texture { pigment { Look_Rings(0.07, 0.03)
  Look_Ramp(0, <0.93, 0.46, 0.01>, 0.04, <0.67, 0.34, 0.06>, 1, <0.45, 0.21, 0.07>) } }
#declare T_Wood19 = texture { pigment { Look_Rings(0.06, 0.06)
  Look_Ramp(0.19, <1, 0.5, 0.25>, 0.5, <0.84, 0.42, 0.21>, 1, <0.5, 0.25, 0.12>) } }
#declare T_Wood20 = texture { pigment { Look_Rings(0.07, 0.06)
  Look_Ramp(0.2, <1, 0.5, 0.25>, 0.51, <0.84, 0.42, 0.21>, 1, <0.5, 0.25, 0.12>) } }
#declare T_Wood21 = texture { pigment { Look_Rings(0.04, 0.08)
  Look_Ramp(0.21, <0.81, 0.69, 0.3>, 0.66, <0.75, 0.58, 0.21>, 1, <0.59, 0.36, 0.07>) } }
#declare T_Wood22 = texture { pigment { Look_Plank(0.06, 0.04)
  Look_Ramp(0, <0.33, 0.19, 0.15>, 0.8, <0.28, 0.15, 0.1>, 1, <0.25, 0.14, 0.09>) } }
#declare T_Wood23 = texture { pigment { Look_Plank(0.07, 0.05)
  Look_Ramp(0, <0.92, 0.69, 0.38>, 0.8, <0.76, 0.54, 0.33>, 1, <0.62, 0.39, 0.25>) } }
#declare T_Wood24 = texture { pigment { Look_Plank(0.08, 0.06)
  Look_Ramp(0, <0.78, 0.24, 0.12>, 0.11, <0.64, 0.19, 0.1>, 0.97, <0.4, 0.11, 0.06>) } }
#declare T_Wood25 = texture { pigment { Look_Plank(0.1, 0.06)
  Look_Ramp(0, <0.44, 0.24, 0.09>, 0.79, <0.35, 0.19, 0.07>, 1, <0.28, 0.16, 0.05>) } }
#declare T_Wood26 = texture { pigment { Look_Plank(0.06, 0.04)
  Look_Ramp(0, <0.44, 0.24, 0.09>, 0.89, <0.34, 0.18, 0.06>, 1, <0.3, 0.17, 0.06>) } }
#declare T_Wood27 = texture { pigment { Look_Rings(0.06, 0.05)
  Look_Ramp(0, <0.49, 0.26, 0.12>, 0.97, <0.36, 0.2, 0.07>, 1, <0.29, 0.17, 0.06>) } }
#declare T_Wood28 = texture { pigment { Look_Rings(0.1, 0.12)
  Look_Ramp(0, <0.93, 0.47, 0.02>, 0.03, <0.67, 0.34, 0.06>, 1, <0.45, 0.21, 0.07>) } }
#declare T_Wood29 = texture { pigment { Look_Plank(0.1, 0.08)
  Look_Ramp(0.11, <1.01, 0.5, 0.25>, 0.9, <0.53, 0.27, 0.13>, 1, <0.39, 0.19, 0.1>) } }
#declare T_Wood30 = texture { pigment { Look_Rings(0.06, 0.04)
  Look_Ramp(0, <0.88, 0.6, 0.4>, 0.64, <0.65, 0.36, 0.24>, 1, <0.59, 0.3, 0.2>) } }
#declare T_Wood31 = texture { pigment { Look_Rings(0.08, 0.1)
  Look_Ramp(0, <0.73, 0.69, 0.48>, 0.04, <0.76, 0.66, 0.4>, 0.88, <0.49, 0.24, 0.01>) } }
#declare T_Wood32 = texture { pigment { Look_Rings(0.1, 0.08)
  Look_Ramp(0.22, <0.38, 0.15, 0>, 0.36, <0.34, 0.11, 0>, 1, <0.24, 0, 0>) } }
#declare T_Wood33 = texture { pigment { Look_Rings(0.05, 0.08)
  Look_Ramp(0.02, <0.56, 0.21, 0>, 0.9, <0.35, 0.14, 0>, 1, <0.3, 0.14, 0.01>) } }
#declare T_Wood34 = texture { pigment { Look_Rings(0.17, 0.07)
  Look_Ramp(0, <0.7, 0.34, 0.07>, 0.79, <0.49, 0.19, 0.01>, 1, <0.39, 0.11, 0.01>) } }
#declare T_Wood35 = texture { pigment { Look_Rings(0.15, 0.07)
  Look_Ramp(0, <1, 0.54, 0.13>, 0.52, <0.87, 0.43, 0.08>, 1, <0.67, 0.29, 0.01>) } }

#version Woods_Inc_Temp;
#end
