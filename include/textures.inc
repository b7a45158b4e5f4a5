// An assortment of stones, skies, woods, glasses, metals and patterns.
#ifndef (Textures_Inc_Temp)
#declare Textures_Inc_Temp = version;
#version 3.5;
#include "finish.inc"
#include "lookalike.inc"

// Stones.
#declare Jade_Map = Look_Ramp(0, <0.01, 0.17, 0.01>, 0.03, <0, 0.29, 0>, 1, <0.1, 0.6, 0.1>)
#declare Jade = pigment { Look_Bands(1, 1.8) color_map { Jade_Map } }
#declare Red_Marble_Map = Look_Ramp(0, <0.8, 0.2, 0.2>, 0.21, <0.8, 0.4, 0.4>, 1, <0.8, 0.8, 0.6>)
#declare Red_Marble = pigment { Look_Bands(1, 1) color_map { Red_Marble_Map } }
#declare White_Marble_Map = Look_Ramp(0, <0.2, 0.2, 0.2>, 0.21, <0.5, 0.5, 0.5>, 1, <0.9, 0.9, 0.9>)
#declare White_Marble = pigment { Look_Bands(1, 1) color_map { White_Marble_Map } }
#declare Blood_Marble_Map = Look_Ramp(0, <0.51, 0, 0>, 0.2, <0.01, 0.06, 0.06>, 1, <0.01, 0.6, 0.6>)
#declare Blood_Marble = pigment { Look_Bands(1, 2.3) color_map { Blood_Marble_Map } }
#declare Blue_Agate_Map = Look_Ramp(0.01, <0.1, 0.1, 0.2>, 0.59, <0.28, 0.28, 0.45>, 0.78, <0.3, 0.3, 0.5>)
#declare Blue_Agate = pigment { Look_Agate(1) color_map { Blue_Agate_Map } }
#declare Sapphire_Agate_Map = Look_Ramp(0.01, <0, 0, 0.9>, 0.36, <0, 0, 0.77>, 1, <0, 0, 0.4>)
#declare Sapphire_Agate = pigment { Look_Agate(1) color_map { Sapphire_Agate_Map } }
#declare Brown_Agate_Map = Look_Ramp(0, <0, 0.03, 0.06>, 0.36, <0.65, 0.4, 0.25>, 1, <0.85, 0.64, 0.42>)
#declare Brown_Agate = pigment { Look_Agate(1) color_map { Brown_Agate_Map } }
#declare Pink_Granite_Map = Look_Ramp(0.38, <0.01, 0.01, 0.01>, 0.45, <0.9, 0.61, 0.47>, 0.62, <0.81, 0.84, 0.94>)
#declare Pink_Granite = pigment { Look_Veins(1) color_map { Pink_Granite_Map } }
#declare PinkAlabaster = texture { finish { ambient 0.25 phong 1 phong_size 80 } pigment { Look_Flakes(3)
  Look_Ramp(0.07, <0.49, 0.43, 0.43>, 0.31, <0.6, 0.54, 0.54>, 0.89, <0.78, 0.68, 0.68>) } }

// Skies.
#declare Blue_Sky_Map = Look_Ramp(0.51, <0.26, 0.26, 0.5>, 0.56, <0.53, 0.53, 0.59>, 0.67, <0.68, 0.68, 0.68>)
#declare Blue_Sky = pigment { Look_Clouds(1, 1, 0.3) color_map { Blue_Sky_Map } }
#declare Bright_Blue_Sky = pigment { Look_Clouds(1, 1, 0.5)
  Look_Ramp(0.51, <0.5, 0.5, 1>, 0.55, <0.77, 0.77, 0.94>, 0.66, <0.98, 0.98, 0.96>) }
#declare Blue_Sky2 = pigment { Look_Agate(1)
  Look_Ramp(0.15, <0, 0, 1>, 0.36, <0.08, 0.08, 1>, 1, <0.99, 0.99, 1>) }
#declare Blue_Sky3 = pigment { Look_Veins(1)
  Look_Ramp(0.25, <0, 0, 1>, 0.32, <0.02, 0.02, 1>, 0.88, <0.83, 0.83, 1>) }
#declare Apocalypse = pigment { Look_Clouds(1, 1, 0.1)
  Look_Ramp(0.39, <0, 0, 0.17>, 0.62, <0.41, 0, 0.4>, 0.9, <0.69, 0, 0.09>) }
#declare Clouds = pigment { Look_Clouds(1, 1, 0.1)
  Look_Ramp(0.51, <0.92, 0.92, 0.92, 0, 1>, 0.67, <0.94, 0.94, 0.94, 0, 0.59>, 0.9, <0.83, 0.83, 0.83, 0, 0.07>) }
#declare FBM_Clouds = pigment { Look_Clouds(1.5, 6, 0.6)
  Look_Ramp(0.51, <0.91, 0.91, 0.91, 0, 1>, 0.56, <0.91, 0.91, 0.91, 0, 0.94>, 0.83, <0.87, 0.87, 0.87, 0, 0.21>) }
#declare Blood_Sky = pigment { Look_Clouds(1, 1, 0.5)
  Look_Ramp(0.19, <1.04, 0.7, 0>, 0.51, <0.44, 0.21, 0>, 0.55, <0.5, 0.1, 0>) }
#declare Shadow_Clouds = texture { finish { ambient 1 diffuse 0 } pigment { Look_Clouds(1.5, 6, 0.6)
  Look_Ramp(0.51, <0.14, 0.42, 0.56>, 0.66, <0.45, 0.58, 0.64>, 0.83, <0.6, 0.65, 0.67>) } }
#declare Starfield = Look_Stars(0.75, 0)

// Woods.
#declare Cherry_Wood = pigment { Look_Rings(0.6, 0.4)
  Look_Ramp(0.66, <0.66, 0.31, 0.2>, 0.8, <0.53, 0.22, 0.13>, 0.89, <0.24, 0.07, 0.03>) }
#declare Pine_Wood = pigment { Look_Rings(0.6, 0.4)
  Look_Ramp(0.66, <1, 0.72, 0.25>, 0.8, <0.87, 0.67, 0.2>, 0.89, <0.39, 0.41, 0.02>) }
#declare Dark_Wood = pigment { Look_Rings(0.6, 0.35)
  Look_Ramp(0.8, <0.43, 0.24, 0.05>, 0.9, <0.29, 0.2, 0.05>, 0.97, <0.22, 0.05, 0.03>) }
#declare Tan_Wood = pigment { Look_Rings(0.8, 0.2)
  Look_Ramp(0.66, <0.88, 0.6, 0.3>, 0.79, <0.82, 0.56, 0.27>, 0.89, <0.44, 0.32, 0.19>) }
#declare White_Wood = pigment { Look_Rings(0.25, 0.5)
  Look_Ramp(0.67, <0.96, 0.77, 0.58>, 0.81, <0.81, 0.65, 0.37>, 0.9, <0.61, 0.39, 0.24>) }
#declare Tom_Wood = pigment { Look_Rings(0.6, 0.4)
  Look_Ramp(0.66, <0.7, 0.3, 0>, 0.8, <0.62, 0.26, 0>, 0.89, <0.41, 0.12, 0>) }
#declare DMFWood1 = pigment { Look_Rings(0.07, 0.02)
  Look_Ramp(0.1, <0.6, 0.3, 0.18>, 0.91, <0.3, 0.15, 0.09>, 0.97, <0.3, 0.15, 0.09>) }
#declare DMFWood2 = pigment { Look_Rings(0.05, 0.02)
  Look_Ramp(0.11, <0.52, 0.37, 0.26>, 0.34, <0.49, 0.33, 0.22>, 0.9, <0.42, 0.26, 0.15>) }
#declare DMFWood3 = pigment { Look_Rings(0.07, 0.02)
  Look_Ramp(0.1, <0.4, 0.13, 0.07>, 0.67, <0.26, 0.09, 0.04>, 0.91, <0.2, 0.06, 0.03>) }
#declare DMFWood4 = pigment { Look_Rings(0.07, 0.03)
  Look_Ramp(0.1, <0.89, 0.6, 0.3>, 0.2, <0.85, 0.58, 0.29>, 0.91, <0.6, 0.4, 0.2>) }
#declare DMFWood5 = pigment { Look_Rings(0.06, 0.02)
  Look_Ramp(0.1, <0.3, 0.1, 0.05>, 0.78, <0.26, 0.07, 0.04>, 0.9, <0.25, 0.07, 0.04>) }
#declare DMFLightOak = pigment { Look_Rings(0.2, 0.04)
  Look_Ramp(0.1, <0.52, 0.37, 0.26>, 0.79, <0.43, 0.27, 0.16>, 0.9, <0.42, 0.26, 0.15>) }
#declare DMFDarkOak = pigment { Look_Rings(0.2, 0.04)
  Look_Ramp(0.1, <0.6, 0.3, 0.18>, 0.2, <0.56, 0.28, 0.17>, 0.9, <0.3, 0.15, 0.09>) }
#declare DMFWood6 = texture { finish { ambient 0.5 phong 0.6 phong_size 80 } pigment { Look_Plank(0.1, 0.08)
  Look_Ramp(0, <0.69, 0.5, 0.38, 0, 0.15>, 0.21, <0.63, 0.46, 0.33, 0, 0.15>, 1, <0.5, 0.37, 0.27, 0, 0.15>) } }
#declare EMBWood1 = texture { finish { ambient 0.24 phong 0.2 phong_size 80 } pigment { Look_Rings(0.6, 0.2)
  Look_Ramp(0, <0.72, 0.57, 0.37>, 0.36, <0.66, 0.49, 0.31>, 1, <0.38, 0.27, 0.17>) } }
#declare Yellow_Pine = texture { pigment { Look_Plank(0.08, 0.03)
  Look_Ramp(0.21, <0.82, 0.69, 0.3>, 0.67, <0.77, 0.61, 0.23>, 1, <0.58, 0.36, 0.08>) } }
#declare Rosewood = texture { finish { ambient 0.38 } pigment { Look_Plank(0.15, 0.06)
  Look_Ramp(0, <0.38, 0.21, 0.15>, 0.81, <0.26, 0.14, 0.1>, 0.98, <0.01, 0.01, 0.01>) } }
#declare Sandalwood = texture { pigment { Look_Flakes(1.6)
  Look_Ramp(0.07, <0.48, 0.39, 0.29>, 0.25, <0.67, 0.57, 0.41>, 0.71, <0.76, 0.7, 0.58>) } }
#declare Cork = texture { finish { specular 0.1 roughness 0.5 } pigment { Look_Veins(0.2)
  Look_Ramp(0.14, <0.48, 0.28, 0.19>, 0.2, <0.84, 0.6, 0.45>, 0.26, <0.96, 0.77, 0.57>) } }

// Glass: textures, and materials (M) that also bend light.
#declare Glass_Interior = interior { ior 1.5 }
#declare Glass_Finish = finish { ambient 0 diffuse 0 reflection 0.1 specular 1 roughness 0.001 }
#declare Acrylic_Finish = finish { ambient 0 diffuse 0 reflection 0.5 phong 0.3 phong_size 60 }
#declare Crystal_Finish = finish {
  ambient 0.1 diffuse 0.1 reflection 0.1 specular 0.8 roughness 0.0003 phong 1 phong_size 400
}
#declare NBglass_finish = finish { ambient 0.1 diffuse 0.1 reflection 0.25 specular 1 roughness 0.001 }
#declare Glass = texture { pigment { rgbf <1, 1, 1, 0.7> } finish { Glass_Finish } }
#declare Glass2 = texture { pigment { rgbf <1, 1, 1, 1> } finish { Acrylic_Finish } }
#declare Glass3 = texture { pigment { rgbf <0.98, 0.98, 0.98, 0.9> } finish { Crystal_Finish } }
#declare Green_Glass = texture { pigment { rgbf <0.8, 1, 0.95, 0.9> } finish { Crystal_Finish } }
#declare NBglass = texture { pigment { rgbf <0.98, 1, 0.99, 0.75> } finish { NBglass_finish } }
#declare NBoldglass = texture { pigment { rgbf <0.8, 0.9, 0.85, 0.85> } finish { NBglass_finish } }
#declare NBwinebottle = texture { pigment { rgbf <0.4, 0.72, 0.4, 0.6> } finish { NBglass_finish } }
#declare NBbeerbottle = texture { pigment { rgbf <0.7, 0.5, 0.1, 0.6> } finish { NBglass_finish } }
#declare Ruby_Glass = texture { pigment { rgbf <0.9, 0.1, 0.2, 0.8> } finish { NBglass_finish } }
#declare Dark_Green_Glass = texture { pigment { rgbf <0.1, 0.7, 0.8, 0.8> } finish { NBglass_finish } }
#declare Yellow_Glass = texture { pigment { rgbf <0.8, 0.8, 0.2, 0.8> } finish { NBglass_finish } }
#declare Orange_Glass = texture { pigment { rgbf <1, 0.5, 0, 0.8> } finish { NBglass_finish } }
#declare Vicks_Bottle_Glass = texture { pigment { rgbf <0.1, 0.15, 0.5, 0.9> } finish { NBglass_finish } }
#declare M_Glass = material { texture { Glass } interior { Glass_Interior } }
#declare M_Glass2 = material { texture { Glass2 } interior { Glass_Interior } }
#declare M_Glass3 = material { texture { Glass3 } interior { Glass_Interior } }
#declare M_Green_Glass = material { texture { Green_Glass } interior { Glass_Interior } }
#declare M_NB_Glass = material { texture { NBglass } interior { Glass_Interior } }
#declare M_NB_Old_Glass = material { texture { NBoldglass } interior { Glass_Interior } }
#declare M_NB_Winebottle_Glass = material { texture { NBwinebottle } interior { Glass_Interior } }
#declare M_NB_Beerbottle_Glass = material { texture { NBbeerbottle } interior { Glass_Interior } }
#declare M_Ruby_Glass = material { texture { Ruby_Glass } interior { Glass_Interior } }
#declare M_Dark_Green_Glass = material { texture { Dark_Green_Glass } interior { Glass_Interior } }
#declare M_Yellow_Glass = material { texture { Yellow_Glass } interior { Glass_Interior } }
#declare M_Orange_Glass = material { texture { Orange_Glass } interior { Glass_Interior } }
#declare M_Vicks_Bottle_Glass = material { texture { Vicks_Bottle_Glass } interior { Glass_Interior } }

#declare Water = texture {
  pigment { rgbf <0, 0, 1, 0.9> }
  normal { ripples 0.6 frequency 10 }
  finish { reflection { 0.3, 1 fresnel } conserve_energy }
}
#declare Water_Int = interior { ior 1.33 }
#declare M_Water = material { texture { Water } interior { Water_Int } }

// Metals.
#declare Metal = finish { ambient 0.2 diffuse 0.7 brilliance 6 reflection 0.25 phong 0.75 phong_size 80 metallic 1 }
#declare SilverFinish = finish {
  ambient 0.25 diffuse 0.65 brilliance 6 reflection 0.45 phong 1 phong_size 100 metallic 1
}
#declare Metallic_Finish = finish {
  ambient 0.1 diffuse 0.65 brilliance 1.5 reflection 0.45 specular 0.85 roughness 0.01 metallic 1
}
#declare Chrome_Texture = texture {
  pigment { rgb 0.658824 }
  finish { ambient 0.3 diffuse 0.7 brilliance 8 reflection 0.15 specular 0.8 roughness 0.1 }
}
#declare Brass_Texture = texture { pigment { rgb <0.71, 0.65, 0.26> } finish { Metal } }
#declare Bronze_Texture = texture { pigment { rgb <0.55, 0.47, 0.14> } finish { Metal } }
#declare Copper_Texture = texture { pigment { rgb <0.72, 0.45, 0.2> } finish { Metal } }
#declare Gold_Texture = texture { pigment { rgb <0.85, 0.85, 0.1> } finish { Metal } }
#declare Silver_Texture = texture { pigment { rgb <0.9, 0.91, 0.98> } finish { Metal } }
#declare Chrome_Metal = texture { Chrome_Texture }  #declare Brass_Metal = texture { Brass_Texture }
#declare Bronze_Metal = texture { Bronze_Texture }  #declare Copper_Metal = texture { Copper_Texture }
#declare Gold_Metal = texture { Gold_Texture }      #declare Silver_Metal = texture { Silver_Texture }
#declare Silver1_Colour = rgb <0.94, 0.93, 0.83>;  #declare Silver2_Colour = rgb <0.94, 0.93, 0.86>;
#declare Silver3_Colour = rgb <0.94, 0.93, 0.9>;
#declare Silver1 = texture { pigment { Silver1_Colour } finish { SilverFinish } }
#declare Silver2 = texture { pigment { Silver2_Colour } finish { SilverFinish } }
#declare Silver3 = texture { pigment { Silver3_Colour } finish { SilverFinish } }
#declare Soft_Silver = texture { pigment { Silver1_Colour } finish { Metallic_Finish ambient 0.2 diffuse 0.35 } }
#declare New_Penny = texture { pigment { rgb <0.6, 0.45, 0.4> } finish { Metallic_Finish } }
#declare Tinny_Brass = texture { pigment { rgb <0.7, 0.56, 0.37> } finish { Metallic_Finish } }
#declare Gold_Nugget = texture { pigment { rgb <0.5, 0.35, 0.25> } finish { Metallic_Finish } }
#declare Aluminum = texture { pigment { rgb <0.55, 0.5, 0.45> } finish { Metallic_Finish } }
#declare Bright_Bronze = texture { pigment { rgb <0.36, 0.28, 0.2> } finish { Metallic_Finish } }
#declare Polished_Chrome = texture {
  pigment { rgb 0.2 }
  finish { ambient 0.1 diffuse 0.7 brilliance 6 reflection 0.6 phong 0.8 phong_size 120 }
}
#declare Polished_Brass = texture {
  pigment { rgb <0.578, 0.422, 0.195> }
  finish { ambient 0.1 diffuse 0.8 brilliance 6 reflection 0.4 phong 0.8 phong_size 120 metallic 1 }
}
#declare New_Brass = texture {
  pigment { rgb <0.7, 0.56, 0.37> }
  finish { ambient 0.35 diffuse 1 brilliance 15 phong 0.41 phong_size 5 }
}
#declare Spun_Brass = texture { New_Brass normal { waves 0.3 frequency 2 scale 0.01 } }
#declare Brushed_Aluminum = texture { Chrome_Texture normal { bumps 0.5 scale <1, 0.001, 0.001> } }
#declare Brass_Valley = texture {
  finish { ambient 0.1 brilliance 6 reflection 0.75 phong 0.75 phong_size 40 metallic 1 } pigment { Look_Veins(1)
  Look_Ramp(0.21, <0.03, 0.09, 0.14>, 0.38, <0.77, 0.57, 0.5>, 0.88, <0.82, 0.78, 0.84>) } }
#declare Rust = texture { finish { ambient 0.2 diffuse 0.4 } pigment { Look_Veins(1)
  Look_Ramp(0.15, <0.5, 0.36, 0.31>, 0.32, <0.76, 0.35, 0.11>, 0.62, <0.71, 0.14, 0.01>) } }
#declare Rusty_Iron = texture { finish { ambient 0.2 } normal { wrinkles 0.8 scale 0.1 } pigment { Look_Veins(0.7)
  Look_Ramp(0.18, <0.31, 0.2, 0.2>, 0.24, <0.48, 0.31, 0.13>, 0.63, <0.5, 0.49, 0.03>) } }

// Stripes, rainbows and sparks.
#declare Candy_Cane = pigment {
  gradient x + y color_map { [0.25 rgb x] [0.25 rgb 1] [0.75 rgb 1] [0.75 rgb x] }
}
#declare Peel = pigment {
  gradient x + y color_map { [0.25 rgb <1, 0.5, 0>] [0.25 rgbf 1] [0.75 rgbf 1] [0.75 rgb <1, 0.5, 0>] }
}
#declare X_Gradient = pigment { gradient x color_map { [0 rgb x] [0.33 rgb z] [0.66 rgb 1] } }
#declare Y_Gradient = pigment { gradient y color_map { [0 rgb x] [0.33 rgb z] [0.66 rgb y] [1 rgb x] } }
#declare Lightning_CMap1 =
  Look_Ramp(0, <0.98, 0.95, 0.99, 0.06>, 0.2, <0.83, 0.66, 0.9, 0.68>, 0.5, <0.08, 0.01, 0.11, 0.59>)
#declare Lightning_CMap2 =
  Look_Ramp(0, <0.98, 0.96, 0.99, 0>, 0.1, <0.94, 0.8, 1, 0.63>, 0.5, <0.13, 0.04, 0.16, 0.62>)
#declare Lightning1 = texture { pigment { Look_Bands(1, 0.5) color_map { Lightning_CMap1 } } finish { ambient 1 } }
#declare Lightning2 = texture { pigment { Look_Flakes(1) color_map { Lightning_CMap2 } } finish { ambient 1 } }

// Patterns, to be followed by a map. Square tiles in x and y rise from 0 at their edges to 1 at their centres.
#macro Tiles_Ptrn() function { 2 * min(abs(x - floor(x + 0.5)), abs(y - floor(y + 0.5))) * 0.999999 } #end

// Hexagons in x and z, 2 across, that rise in the same way.
#macro Hex_Tiles_Ptrn()
  #local Fold_ = function(x, y) { abs(x - y * floor(x / y + 0.5)) }
  #local Cell_ = function(x, y) { max(x, x / 2 + y * sqrt(0.75)) }
  function {
    0.999999 * max(0, 1 - min(Cell_(Fold_(x, 2), Fold_(z, sqrt(12))),
      Cell_(Fold_(x + 1, 2), Fold_(z + sqrt(3), sqrt(12)))))
  }
#end

// Courses of bricks in x and y, 1 high and about Length long: 0 in the mortar, rising within each brick.
#macro Irregular_Bricks_Ptrn(Mortar_, Length_, Variation_, Roundness_)
  #local Inset_ = function(x) { abs(x - floor(x + 0.5)) }
  #local Along_ = function(x, y) { x + y / 2 + Variation_ * 0.3 * sin(2.4 * x + 7.1 * y) }
  function {
    min(0.999999, max(0, min(Length_ * Inset_(Along_(x / Length_, floor(y))), Inset_(y)) - Mortar_ / 2) / Roundness_)
  }
#end

// A star about z with a point on y: 1 inside and 0 outside. Its edges join points Skip apart.
#macro Star_Ptrn(Radius_, Points_, Skip_)
  #local Half_ = pi / Points_;
  function {
    0.999999 * (sqrt(x * x + y * y) * cos(Skip_ * Half_ - abs(mod(atan2(x, y) + 2 * pi + Half_, 2 * Half_) - Half_))
      < Radius_ * cos(Skip_ * Half_))
  }
#end

#version Textures_Inc_Temp;
#end
