// Gold in five shades, 1 (deep) to 5 (pale), and five finishes, A (soft) to E (polished). This file and metals.inc each
// declare F_MetalA to F_MetalE; the one read last decides what those names mean.
#ifndef (Gold_Inc_Temp)
#declare Gold_Inc_Temp = version;
#version 3.5;

#declare GoldBase = <1, 0.875, 0.575>;
#declare CVect1 = <1, 0.675, 0.175>;  #declare P_Gold1 = rgb CVect1;
#declare CVect2 = <1, 0.725, 0.275>;  #declare P_Gold2 = rgb CVect2;
#declare CVect3 = <1, 0.775, 0.375>;  #declare P_Gold3 = rgb CVect3;
#declare CVect4 = <1, 0.825, 0.475>;  #declare P_Gold4 = rgb CVect4;
#declare CVect5 = <1, 0.875, 0.575>;  #declare P_Gold5 = rgb CVect5;

// Reflection, ambient and diffuse for each finish.
#declare R_GoldA = <0.55, 0.4525, 0.3025>;   #declare R_GoldB = <0.6, 0.50375, 0.34625>;
#declare R_GoldC = <0.65, 0.56, 0.4>;        #declare R_GoldD = <0.7, 0.62125, 0.46375>;
#declare R_GoldE = <0.75, 0.6875, 0.5375>;
#declare A_GoldA = <0.22, 0.181, 0.121>;      #declare A_GoldB = <0.2, 0.1725, 0.1275>;
#declare A_GoldC = <0.18, 0.162, 0.13>;       #declare A_GoldD = <0.15, 0.14125, 0.12375>;
#declare A_GoldE = <0.12, 0.1175, 0.1115>;
#declare D_GoldA = 0.391;     #declare D_GoldB = 0.35;      #declare D_GoldC = 0.306;     #declare D_GoldD = 0.266667;
#declare D_GoldE = 0.225333;
#declare M = 1; // how metallic the highlights are

// Polish runs from 1 to 5, and tightens the highlight.
#macro Metal_Finish_Of(Polish_, Ambient_, Diffuse_, Specular_, Reflection_)
  finish {
    ambient Ambient_ diffuse Diffuse_ brilliance Polish_ + 1 reflection Reflection_
    specular Specular_ roughness 1 / (Polish_ = 1 ? 20 : 20 * Polish_ + 20) metallic 1
  }
#end
#macro Metal_Of(Colour_, Finish_) texture { pigment { Colour_ } finish { Finish_ } } #end

#declare F_MetalA = Metal_Finish_Of(1, A_GoldA, D_GoldA, 0.2, R_GoldA)
#declare F_MetalB = Metal_Finish_Of(2, A_GoldB, D_GoldB, 0.3, R_GoldB)
#declare F_MetalC = Metal_Finish_Of(3, A_GoldC, D_GoldC, 0.6, R_GoldC)
#declare F_MetalD = Metal_Finish_Of(4, A_GoldD, D_GoldD, 0.7, R_GoldD)
#declare F_MetalE = Metal_Finish_Of(5, A_GoldE, D_GoldE, 0.8, R_GoldE)

#declare T_Gold_1A = Metal_Of(P_Gold1, F_MetalA)  #declare T_Gold_1B = Metal_Of(P_Gold1, F_MetalB)
#declare T_Gold_1C = Metal_Of(P_Gold1, F_MetalC)  #declare T_Gold_1D = Metal_Of(P_Gold1, F_MetalD)
#declare T_Gold_1E = Metal_Of(P_Gold1, F_MetalE)  #declare T_Gold_2A = Metal_Of(P_Gold2, F_MetalA)
#declare T_Gold_2B = Metal_Of(P_Gold2, F_MetalB)  #declare T_Gold_2C = Metal_Of(P_Gold2, F_MetalC)
#declare T_Gold_2D = Metal_Of(P_Gold2, F_MetalD)  #declare T_Gold_2E = Metal_Of(P_Gold2, F_MetalE)
#declare T_Gold_3A = Metal_Of(P_Gold3, F_MetalA)  #declare T_Gold_3B = Metal_Of(P_Gold3, F_MetalB)
#declare T_Gold_3C = Metal_Of(P_Gold3, F_MetalC)  #declare T_Gold_3D = Metal_Of(P_Gold3, F_MetalD)
#declare T_Gold_3E = Metal_Of(P_Gold3, F_MetalE)  #declare T_Gold_4A = Metal_Of(P_Gold4, F_MetalA)
#declare T_Gold_4B = Metal_Of(P_Gold4, F_MetalB)  #declare T_Gold_4C = Metal_Of(P_Gold4, F_MetalC)
#declare T_Gold_4D = Metal_Of(P_Gold4, F_MetalD)  #declare T_Gold_4E = Metal_Of(P_Gold4, F_MetalE)
#declare T_Gold_5A = Metal_Of(P_Gold5, F_MetalA)  #declare T_Gold_5B = Metal_Of(P_Gold5, F_MetalB)
#declare T_Gold_5C = Metal_Of(P_Gold5, F_MetalC)  #declare T_Gold_5D = Metal_Of(P_Gold5, F_MetalD)
#declare T_Gold_5E = Metal_Of(P_Gold5, F_MetalE)

// The same textures by number.
#declare T01 = texture { T_Gold_1A }  #declare T02 = texture { T_Gold_1B }  #declare T03 = texture { T_Gold_1C }
#declare T04 = texture { T_Gold_1D }  #declare T05 = texture { T_Gold_1E }  #declare T06 = texture { T_Gold_2A }
#declare T07 = texture { T_Gold_2B }  #declare T08 = texture { T_Gold_2C }  #declare T09 = texture { T_Gold_2D }
#declare T10 = texture { T_Gold_2E }  #declare T11 = texture { T_Gold_3A }  #declare T12 = texture { T_Gold_3B }
#declare T13 = texture { T_Gold_3C }  #declare T14 = texture { T_Gold_3D }  #declare T15 = texture { T_Gold_3E }
#declare T16 = texture { T_Gold_4A }  #declare T17 = texture { T_Gold_4B }  #declare T18 = texture { T_Gold_4C }
#declare T19 = texture { T_Gold_4D }  #declare T20 = texture { T_Gold_4E }  #declare T21 = texture { T_Gold_5A }
#declare T22 = texture { T_Gold_5B }  #declare T23 = texture { T_Gold_5C }  #declare T24 = texture { T_Gold_5D }
#declare T25 = texture { T_Gold_5E }

#version Gold_Inc_Temp;
#end
