// A furnished room or yard, drawn at random from Seed. Radiosity is tested on these against the path tracer.
#version 3.7;
global_settings { assumed_gamma 1 radiosity { } }
#default { finish { ambient 0 diffuse 1 } }
#declare Stream = seed(7919 * Seed + 13);
#macro Between(Low, High) (Low + (High - Low) * rand(Stream)) #end
#macro Paint() pigment { rgb <Between(0.15, 0.8), Between(0.15, 0.8), Between(0.15, 0.8)> } #end

#declare Size = <Between(4, 6), Between(2.5, 3.2), Between(5, 8)>;
#declare Lighting = mod(Seed, 5);
camera { location <0.6, Between(0.7, 1.6), 0.4> look_at Size * <0.6, 0.25, 0.8> angle 75 }

plane { y, 0 Paint() }
#if (Lighting < 4)
  difference {
    box { -0.1, Size + 0.1 }
    box { -y, Size }
    #if (Lighting < 2) box { <-1, 0.9, 1.5>, <1, 2.2, Size.z - 1.5> } #end
    pigment { rgb Between(0.6, 0.8) }
  }
#end
#switch (Lighting)
  #case (1) // a glazed window
    box { <-0.06, 0.8, 1.4>, <-0.05, 2.3, Size.z - 1.4> pigment { rgbf <0.9, 0.95, 0.9, 1> }
      finish { diffuse 0 reflection { 0, 1 fresnel } conserve_energy } interior { ior 1.5 } }
  #case (0)
    background { rgb <2, 2.4, 3> }
    light_source { <-100, Between(40, 90), Between(-30, 30)>, rgb <4, 3.6, 3> parallel point_at 0 }
  #break
  #case (2) // a translucent shade round an area light
    #local Bulb = Size * <0.5, 0.75, 0.6>;
    light_source { Bulb, rgb 0.6 area_light 0.1 * x, 0.1 * z, 3, 3 }
    cone { Bulb - 0.2 * y, 0.4, Bulb + 0.2 * y, 0.2 open pigment { rgb 1 } finish { diffuse 0.5, 0.3 } }
  #break
  #case (3)
    sphere { Size * <0.3, 0.8, 0.5>, 0.15 pigment { rgb 1 } finish { diffuse 0 emission 50 } }
  #break
  #else
    background { rgb <0.3, 0.4, 0.55> }
    light_source { <-60, 70, Between(-50, 50)>, rgb 0.8 }
#end

// Each stands on the floor at the origin.
#macro Thing(Kind)
  #switch (Kind)
    #case (0) sphere { 0.45 * y, 0.45 Paint() finish { diffuse 0.7 reflection 0.3 } } #break
    #case (1) torus { 0.4, 0.15 rotate Between(0, 90) * x translate 0.5 * y Paint() } #break
    #case (2) difference { box { <-0.4, 0.05, -0.4>, <0.4, 0.9, 0.4> } sphere { 0.5 * y, 0.5 } Paint() } #break
    #case (3) // a table
      union {
        box { <-0.6, 0.7, -0.4>, <0.6, 0.72, 0.4> }
        #for (Leg, 0, 3) cylinder { 0, 0.7 * y, 0.02 translate <mod(Leg, 2) - 0.5, 0, 0.6 * div(Leg, 2) - 0.3> } #end
        Paint()
      }
    #break
    #case (4) // foliage
      union {
        #for (Leaf, 1, 200)
          disc { 0, y, 0.07 rotate 360 * <rand(Stream), rand(Stream), rand(Stream)>
            translate <Between(-0.4, 0.4), Between(0.2, 1.4), Between(-0.4, 0.4)> }
        #end
        pigment { rgb <0.25, 0.6, 0.15> }
      }
    #break
    #case (5) // a folded screen
      mesh {
        #for (Fold, 0, 5)
          #local A = <0.2 * Fold - 0.6, 0, 0.3 * mod(Fold, 2)>;
          #local B = <0.2 * Fold - 0.4, 0, 0.3 * mod(Fold + 1, 2)>;
          triangle { A, B, B + 1.4 * y } triangle { A, B + 1.4 * y, A + 1.4 * y }
        #end
        Paint()
      }
    #break
    #else sphere { 0.35 * y, 0.35 pigment { rgbf 0.95 } finish { diffuse 0 } interior { ior 1.5 } }
  #end
#end
#for (Kind, 0, 6)
  object { Thing(Kind) rotate Between(0, 360) * y translate <Between(1, Size.x - 0.7), 0, Between(2.5, Size.z - 0.7)> }
#end
