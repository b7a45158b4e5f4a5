// Brass, copper, chrome and silver, each in five shades, 1 to 5, and five finishes, A (soft) to E (polished).
#ifndef (Metals_Inc_Temp)
#declare Metals_Inc_Temp = version;
#version 3.5;
#include "golds.inc"

#declare F_MetalA = Metal_Finish_Of(1, 0.35, 0.3, 0.8, 0.1)
#declare F_MetalB = Metal_Finish_Of(2, 0.3, 0.4, 0.7, 0.25)
#declare F_MetalC = Metal_Finish_Of(3, 0.25, 0.5, 0.8, 0.5)
#declare F_MetalD = Metal_Finish_Of(4, 0.15, 0.6, 0.8, 0.65)
#declare F_MetalE = Metal_Finish_Of(5, 0.1, 0.7, 0.8, 0.8)

#declare P_Brass1 = rgb <0.3, 0.2, 0.1>;    #declare P_Brass2 = rgb <0.5, 0.35, 0.25>;
#declare P_Brass3 = rgb <0.58, 0.42, 0.2>;  #declare P_Brass4 = rgb <0.65, 0.5, 0.25>;
#declare P_Brass5 = rgb <0.7, 0.55, 0.4>;
#declare T_Brass_1A = Metal_Of(P_Brass1, F_MetalA)  #declare T_Brass_1B = Metal_Of(P_Brass1, F_MetalB)
#declare T_Brass_1C = Metal_Of(P_Brass1, F_MetalC)  #declare T_Brass_1D = Metal_Of(P_Brass1, F_MetalD)
#declare T_Brass_1E = Metal_Of(P_Brass1, F_MetalE)  #declare T_Brass_2A = Metal_Of(P_Brass2, F_MetalA)
#declare T_Brass_2B = Metal_Of(P_Brass2, F_MetalB)  #declare T_Brass_2C = Metal_Of(P_Brass2, F_MetalC)
#declare T_Brass_2D = Metal_Of(P_Brass2, F_MetalD)  #declare T_Brass_2E = Metal_Of(P_Brass2, F_MetalE)
#declare T_Brass_3A = Metal_Of(P_Brass3, F_MetalA)  #declare T_Brass_3B = Metal_Of(P_Brass3, F_MetalB)
#declare T_Brass_3C = Metal_Of(P_Brass3, F_MetalC)  #declare T_Brass_3D = Metal_Of(P_Brass3, F_MetalD)
#declare T_Brass_3E = Metal_Of(P_Brass3, F_MetalE)  #declare T_Brass_4A = Metal_Of(P_Brass4, F_MetalA)
#declare T_Brass_4B = Metal_Of(P_Brass4, F_MetalB)  #declare T_Brass_4C = Metal_Of(P_Brass4, F_MetalC)
#declare T_Brass_4D = Metal_Of(P_Brass4, F_MetalD)  #declare T_Brass_4E = Metal_Of(P_Brass4, F_MetalE)
#declare T_Brass_5A = Metal_Of(P_Brass5, F_MetalA)  #declare T_Brass_5B = Metal_Of(P_Brass5, F_MetalB)
#declare T_Brass_5C = Metal_Of(P_Brass5, F_MetalC)  #declare T_Brass_5D = Metal_Of(P_Brass5, F_MetalD)
#declare T_Brass_5E = Metal_Of(P_Brass5, F_MetalE)

#declare P_Copper1 = rgb <0.4, 0.2, 0.15>;    #declare P_Copper2 = rgb <0.5, 0.25, 0.15>;
#declare P_Copper3 = rgb <0.6, 0.3, 0.15>;    #declare P_Copper4 = rgb <0.7, 0.25, 0.15>;
#declare P_Copper5 = rgb <0.65, 0.35, 0.15>;
#declare T_Copper_1A = Metal_Of(P_Copper1, F_MetalA)  #declare T_Copper_1B = Metal_Of(P_Copper1, F_MetalB)
#declare T_Copper_1C = Metal_Of(P_Copper1, F_MetalC)  #declare T_Copper_1D = Metal_Of(P_Copper1, F_MetalD)
#declare T_Copper_1E = Metal_Of(P_Copper1, F_MetalE)  #declare T_Copper_2A = Metal_Of(P_Copper2, F_MetalA)
#declare T_Copper_2B = Metal_Of(P_Copper2, F_MetalB)  #declare T_Copper_2C = Metal_Of(P_Copper2, F_MetalC)
#declare T_Copper_2D = Metal_Of(P_Copper2, F_MetalD)  #declare T_Copper_2E = Metal_Of(P_Copper2, F_MetalE)
#declare T_Copper_3A = Metal_Of(P_Copper3, F_MetalA)  #declare T_Copper_3B = Metal_Of(P_Copper3, F_MetalB)
#declare T_Copper_3C = Metal_Of(P_Copper3, F_MetalC)  #declare T_Copper_3D = Metal_Of(P_Copper3, F_MetalD)
#declare T_Copper_3E = Metal_Of(P_Copper3, F_MetalE)  #declare T_Copper_4A = Metal_Of(P_Copper4, F_MetalA)
#declare T_Copper_4B = Metal_Of(P_Copper4, F_MetalB)  #declare T_Copper_4C = Metal_Of(P_Copper4, F_MetalC)
#declare T_Copper_4D = Metal_Of(P_Copper4, F_MetalD)  #declare T_Copper_4E = Metal_Of(P_Copper4, F_MetalE)
#declare T_Copper_5A = Metal_Of(P_Copper5, F_MetalA)  #declare T_Copper_5B = Metal_Of(P_Copper5, F_MetalB)
#declare T_Copper_5C = Metal_Of(P_Copper5, F_MetalC)  #declare T_Copper_5D = Metal_Of(P_Copper5, F_MetalD)
#declare T_Copper_5E = Metal_Of(P_Copper5, F_MetalE)

#declare P_Chrome1 = rgb 0.2;                 #declare P_Chrome2 = rgb <0.39, 0.41, 0.43>;
#declare P_Chrome3 = rgb 0.5;                 #declare P_Chrome4 = rgb 0.75;
#declare P_Chrome5 = rgb 0.95;
#declare T_Chrome_1A = Metal_Of(P_Chrome1, F_MetalA)  #declare T_Chrome_1B = Metal_Of(P_Chrome1, F_MetalB)
#declare T_Chrome_1C = Metal_Of(P_Chrome1, F_MetalC)  #declare T_Chrome_1D = Metal_Of(P_Chrome1, F_MetalD)
#declare T_Chrome_1E = Metal_Of(P_Chrome1, F_MetalE)  #declare T_Chrome_2A = Metal_Of(P_Chrome2, F_MetalA)
#declare T_Chrome_2B = Metal_Of(P_Chrome2, F_MetalB)  #declare T_Chrome_2C = Metal_Of(P_Chrome2, F_MetalC)
#declare T_Chrome_2D = Metal_Of(P_Chrome2, F_MetalD)  #declare T_Chrome_2E = Metal_Of(P_Chrome2, F_MetalE)
#declare T_Chrome_3A = Metal_Of(P_Chrome3, F_MetalA)  #declare T_Chrome_3B = Metal_Of(P_Chrome3, F_MetalB)
#declare T_Chrome_3C = Metal_Of(P_Chrome3, F_MetalC)  #declare T_Chrome_3D = Metal_Of(P_Chrome3, F_MetalD)
#declare T_Chrome_3E = Metal_Of(P_Chrome3, F_MetalE)  #declare T_Chrome_4A = Metal_Of(P_Chrome4, F_MetalA)
#declare T_Chrome_4B = Metal_Of(P_Chrome4, F_MetalB)  #declare T_Chrome_4C = Metal_Of(P_Chrome4, F_MetalC)
#declare T_Chrome_4D = Metal_Of(P_Chrome4, F_MetalD)  #declare T_Chrome_4E = Metal_Of(P_Chrome4, F_MetalE)
#declare T_Chrome_5A = Metal_Of(P_Chrome5, F_MetalA)  #declare T_Chrome_5B = Metal_Of(P_Chrome5, F_MetalB)
#declare T_Chrome_5C = Metal_Of(P_Chrome5, F_MetalC)  #declare T_Chrome_5D = Metal_Of(P_Chrome5, F_MetalD)
#declare T_Chrome_5E = Metal_Of(P_Chrome5, F_MetalE)

#declare P_Silver1 = rgb <0.94, 0.93, 0.8>;   #declare P_Silver2 = rgb <0.94, 0.93, 0.85>;
#declare P_Silver3 = rgb <0.94, 0.93, 0.9>;   #declare P_Silver4 = rgb <0.95, 0.91, 0.91>;
#declare P_Silver5 = rgb <0.91, 0.95, 0.91>;
#declare T_Silver_1A = Metal_Of(P_Silver1, F_MetalA)  #declare T_Silver_1B = Metal_Of(P_Silver1, F_MetalB)
#declare T_Silver_1C = Metal_Of(P_Silver1, F_MetalC)  #declare T_Silver_1D = Metal_Of(P_Silver1, F_MetalD)
#declare T_Silver_1E = Metal_Of(P_Silver1, F_MetalE)  #declare T_Silver_2A = Metal_Of(P_Silver2, F_MetalA)
#declare T_Silver_2B = Metal_Of(P_Silver2, F_MetalB)  #declare T_Silver_2C = Metal_Of(P_Silver2, F_MetalC)
#declare T_Silver_2D = Metal_Of(P_Silver2, F_MetalD)  #declare T_Silver_2E = Metal_Of(P_Silver2, F_MetalE)
#declare T_Silver_3A = Metal_Of(P_Silver3, F_MetalA)  #declare T_Silver_3B = Metal_Of(P_Silver3, F_MetalB)
#declare T_Silver_3C = Metal_Of(P_Silver3, F_MetalC)  #declare T_Silver_3D = Metal_Of(P_Silver3, F_MetalD)
#declare T_Silver_3E = Metal_Of(P_Silver3, F_MetalE)  #declare T_Silver_4A = Metal_Of(P_Silver4, F_MetalA)
#declare T_Silver_4B = Metal_Of(P_Silver4, F_MetalB)  #declare T_Silver_4C = Metal_Of(P_Silver4, F_MetalC)
#declare T_Silver_4D = Metal_Of(P_Silver4, F_MetalD)  #declare T_Silver_4E = Metal_Of(P_Silver4, F_MetalE)
#declare T_Silver_5A = Metal_Of(P_Silver5, F_MetalA)  #declare T_Silver_5B = Metal_Of(P_Silver5, F_MetalB)
#declare T_Silver_5C = Metal_Of(P_Silver5, F_MetalC)  #declare T_Silver_5D = Metal_Of(P_Silver5, F_MetalD)
#declare T_Silver_5E = Metal_Of(P_Silver5, F_MetalE)

#version Metals_Inc_Temp;
#end
