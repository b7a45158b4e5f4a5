// More marbles and granites, T_Stone25 to T_Stone44.
#ifndef (Stones2_Inc_Temp)
#declare Stones2_Inc_Temp = version;
#version 3.5;
#include "lookalike.inc"

#declare T_Stone25 = texture { pigment { Look_Veins(0.4)
  Look_Ramp(0.15, <0.72, 0.74, 0.71>, 0.25, <0.39, 0.51, 0.4>, 0.63, <0.29, 0.27, 0.22>) } }
#declare T_Stone26 = texture { pigment { Look_Veins(0.15)
  Look_Ramp(0.07, <0.49, 0.67, 0.81>, 0.45, <0.25, 0.37, 0.41>, 0.86, <0.08, 0.1, 0.18>) } }
#declare T_Stone27 = texture { pigment { Look_Veins(0.7)
  Look_Ramp(0.07, <0, 0, 0>, 0.3, <0.2, 0.33, 0.3>, 0.88, <0.48, 0.73, 0.74>) } }
  texture { Look_Dark_Cracks }
#declare T_Stone28 = texture { pigment { Look_Veins(0.9)
  Look_Ramp(0.13, <0.05, 0.04, 0.02>, 0.38, <0.41, 0.33, 0.25>, 0.88, <0.75, 0.62, 0.44>) } }
  texture { Look_Dark_Cracks }
#declare T_Stone29 = texture { pigment { Look_Veins(1.3)
  Look_Ramp(0.14, <0.05, 0.03, 0.03>, 0.19, <0.42, 0.31, 0.22>, 0.63, <0.55, 0.41, 0.28>) } }
#declare T_Stone30 = texture { pigment { Look_Veins(0.9)
  Look_Ramp(0.13, <0.11, 0.09, 0.1>, 0.24, <0.58, 0.52, 0.39>, 0.88, <0.95, 0.93, 0.61>) } }
#declare T_Stone31 = texture { pigment { Look_Veins(0.7)
  Look_Ramp(0.18, <0.91, 0.91, 0.86>, 0.24, <0.56, 0.54, 0.6>, 0.45, <0.14, 0.14, 0.14>) } }
#declare T_Stone32 = texture { pigment { Look_Veins(0.8)
  Look_Ramp(0.07, <0.9, 0.89, 0.89>, 0.26, <0.85, 0.72, 0.72>, 0.89, <0.67, 0.59, 0.59>) } }
#declare T_Stone33 = texture { pigment { Look_Veins(1.2)
  Look_Ramp(0.05, <0.01, 0.07, 0.06>, 0.19, <0.67, 0.43, 0.28>, 0.54, <0.9, 0.69, 0.51>) } }
#declare T_Stone34 = texture { pigment { Look_Veins(0.7)
  Look_Ramp(0.18, <0.24, 0.16, 0.11>, 0.24, <0.66, 0.6, 0.58>, 0.63, <0.96, 0.97, 0.97>) } }
#declare T_Stone35 = texture { pigment { Look_Veins(0.7)
  Look_Ramp(0.18, <0.24, 0.16, 0.11>, 0.24, <0.66, 0.6, 0.58>, 0.63, <0.96, 0.97, 0.97>) } }
#declare T_Stone36 = texture { finish { ambient 0.15 } pigment { Look_Flakes(0.7)
  Look_Ramp(0.07, <0.18, 0.18, 0.09>, 0.39, <0.31, 0.28, 0.13>, 0.86, <0.34, 0.32, 0.18>) } }
#declare T_Stone37 = texture { finish { ambient 0.23 } pigment { Look_Flow(0.5)
  Look_Ramp(0.07, <0.43, 0.33, 0.15>, 0.38, <0.27, 0.18, 0.03>, 0.73, <0.17, 0.11, 0>) } }
#declare T_Stone38 = texture { finish { ambient 0.26 } pigment { Look_Flakes(0.6)
  Look_Ramp(0.07, <0.13, 0.07, 0>, 0.45, <0.38, 0.37, 0.25>, 0.74, <0.49, 0.49, 0.37>) } }
#declare T_Stone39 = texture { finish { ambient 0.45 } pigment { Look_Flow(0.9)
  Look_Ramp(0.15, <0.32, 0.19, 0.19>, 0.37, <0.5, 0.35, 0.3>, 0.62, <0.54, 0.38, 0.32>) } }
#declare T_Stone40 = texture { finish { ambient 0.14 } pigment { Look_Flakes(1)
  Look_Ramp(0.08, <0.32, 0.5, 0.39>, 0.32, <0.47, 0.65, 0.57>, 0.72, <0.52, 0.69, 0.62>) } }
#declare T_Stone41 = texture { finish { ambient 0.17 } pigment { Look_Flakes(1)
  Look_Ramp(0.08, <0.09, 0.2, 0.41>, 0.2, <0.16, 0.26, 0.46>, 0.63, <0.27, 0.32, 0.48>) } }
#declare T_Stone42 = texture { finish { ambient 0.17 } pigment { Look_Flakes(0.7)
  Look_Ramp(0.07, <0.2, 0.03, 0.01>, 0.55, <0.38, 0.29, 0.05>, 0.86, <0.4, 0.36, 0.07>) } }
#declare T_Stone43 = texture { finish { ambient 0.18 } pigment { Look_Flakes(0.8)
  Look_Ramp(0.09, <0.51, 0.4, 0.3>, 0.45, <0.4, 0.22, 0.1>, 0.87, <0.34, 0.12, 0.01>) } }
#declare T_Stone44 = texture { pigment { Look_Veins(0.15)
  Look_Ramp(0.07, <0.12, 0.06, 0>, 0.25, <0.38, 0.32, 0.24>, 0.86, <0.74, 0.68, 0.61>) } }

#version Stones2_Inc_Temp;
#end
