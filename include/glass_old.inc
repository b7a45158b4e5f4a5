// Glass textures that are tinted at the surface. Add interior { I_Glass } to make them bend light.
#ifndef (Glass_Old_Inc_Temp)
#declare Glass_Old_Inc_Temp = version;
#version 3.5;

#declare I_Glass = interior { ior 1.5 }

#declare F_Glass1 = finish { ambient 0 diffuse 0 reflection 0.1 specular 1 roughness 0.001 }
#declare F_Glass2 = finish { ambient 0 diffuse 0 reflection 0.5 phong 0.3 phong_size 60 }
#declare F_Glass3 = finish {
  ambient 0.1 diffuse 0.1 reflection 0.1 specular 0.8 roughness 0.003 phong 1 phong_size 400
}
#declare F_Glass4 = finish { ambient 0.1 diffuse 0.1 reflection 0.25 specular 1 roughness 0.001 }

#declare T_Glass1 = texture { pigment { rgbf <1, 1, 1, 0.7> } finish { F_Glass1 } }
#declare T_Glass2 = texture { pigment { rgbf <1, 1, 1, 1> } finish { F_Glass2 } }
#declare T_Glass3 = texture { pigment { rgbf <0.98, 0.98, 0.98, 0.9> } finish { F_Glass3 } }
#declare T_Green_Glass = texture { pigment { rgbf <0.8, 1, 0.95, 0.9> } finish { F_Glass3 } }
#declare T_Glass4 = texture { pigment { rgbf <0.98, 1, 0.99, 0.75> } finish { F_Glass4 } }
#declare T_Old_Glass = texture { pigment { rgbf <0.8, 0.9, 0.85, 0.85> } finish { F_Glass4 } }
#declare T_Winebottle_Glass = texture { pigment { rgbf <0.4, 0.72, 0.4, 0.6> } finish { F_Glass4 } }
#declare T_Beerbottle_Glass = texture { pigment { rgbf <0.7, 0.5, 0.1, 0.6> } finish { F_Glass4 } }
#declare T_Ruby_Glass = texture { pigment { rgbf <0.9, 0.1, 0.2, 0.8> } finish { F_Glass4 } }
#declare T_Dark_Green_Glass = texture { pigment { rgbf <0.1, 0.7, 0.8, 0.8> } finish { F_Glass4 } }
#declare T_Yellow_Glass = texture { pigment { rgbf <0.8, 0.8, 0.2, 0.8> } finish { F_Glass4 } }
#declare T_Orange_Glass = texture { pigment { rgbf <1, 0.5, 0, 0.8> } finish { F_Glass4 } }
#declare T_Vicksbottle_Glass = texture { pigment { rgbf <0.1, 0.15, 0.5, 0.9> } finish { F_Glass4 } }

#version Glass_Old_Inc_Temp;
#end
