// Block capitals, digits and signs as solids. Each fills x from -2 to 2, y from 0 to 5 and z from 0 to 1.
#ifndef (Chars_Inc_Temp)
#declare Chars_Inc_Temp = version;
#version 3.5;

#macro Char_Box(X0_, Y0_, X1_, Y1_) box { <X0_, Y0_, 0>, <X1_, Y1_, 1> } #end

// A leaning stroke with level ends that reach Half to each side, kept within the character's width.
#macro Char_Slant(X0_, Y0_, X1_, Y1_, Half_)
  intersection {
    box { <-Half_, 0, 0>, <Half_, 1, 1> matrix <1, 0, 0, X1_ - X0_, Y1_ - Y0_, 0, 0, 0, 1, X0_, Y0_, 0> }
    box { <-2, -1, -1>, <2, 6, 2> }
  }
#end

// A stroke with square ends.
#macro Char_Line(X0_, Y0_, X1_, Y1_, Width_)
  box {
    -y * Width_ / 2, <vlength(<X1_ - X0_, Y1_ - Y0_, 0>), Width_ / 2, 1>
    rotate z * degrees(atan2(Y1_ - Y0_, X1_ - X0_)) translate <X0_, Y0_, 0>
  }
#end

// Part of a ring, anticlockwise between two angles from x.
#macro Char_Arc(X_, Y_, Outer_, Inner_, From_, To_)
  intersection {
    cylinder { 0, z, Outer_ }
    #if (Inner_ > 0) cylinder { -z, 2 * z, Inner_ inverse } #else plane { z, 2 } #end
    #if (To_ - From_ = 180) plane { -y, 0 rotate z * From_ }
    #elseif (To_ - From_ < 360)
      #if (To_ - From_ < 180) intersection #else merge #end {
        plane { -y, 0 rotate z * From_ }
        plane { y, 0 rotate z * To_ }
      }
    #end
    translate <X_, Y_, 0>
  }
#end

#declare char_A = union { Char_Slant(-1.5, 0, 0, 5, 0.522) Char_Slant(1.5, 0, 0, 5, 0.522) Char_Box(-1, 1, 1, 2) }
#declare char_P = union {
  Char_Box(-2, 0, -1, 5) Char_Arc(0.5, 3.5, 1.5, 0.5, -90, 90) Char_Box(-1, 4.0, 0.5, 5.0) Char_Box(-1, 2.0, 0.5, 3.0)
}
#declare char_B = union { object { char_P } Char_Arc(0.5, 1.5, 1.5, 0.5, -90, 90) Char_Box(-1, 0.0, 0.5, 1.0) }
#declare char_C = union { Char_Arc(0, 3, 2, 1, 0, 180) Char_Arc(0, 2, 2, 1, 180, 360) Char_Box(-2, 2, -1, 3) }
#declare char_D = union {
  Char_Box(-2, 0, -1, 5) Char_Arc(-0.5, 2.5, 2.5, 1.5, -90, 90) Char_Box(-1, 0, -0.5, 1) Char_Box(-1, 4, -0.5, 5)
}
#declare char_F = union { Char_Box(-2, 0, -1, 5) Char_Box(-1, 4, 2, 5) Char_Box(-1, 2, 1.5, 3) }
#declare char_E = union { object { char_F } Char_Box(-1, 0, 2, 1) }
#declare char_G = union { object { char_C } Char_Box(0, 1.5, 2, 2.3) }
#declare char_H = union { Char_Box(-2, 0, -1, 5) Char_Box(1, 0, 2, 5) Char_Box(-1, 2, 1, 3) }
#declare char_I = Char_Box(-0.5, 0, 0.5, 5)
#declare char_J = union { Char_Arc(0, 2, 2, 1, 180, 360) Char_Box(1, 2, 2, 5) }
#declare char_K = union {
  Char_Box(-2, 0, -1, 5) Char_Slant(-1.14, 2.5, 1.36, 5, 0.64) Char_Slant(1.36, 0, -1.14, 2.5, 0.64)
}
#declare char_L = union { Char_Box(-2, 0, -1, 5) Char_Box(-1, 0, 2, 1) }
#declare char_M = union {
  Char_Box(-2, 0, -1, 5) Char_Box(1, 0, 2, 5) Char_Slant(0, 2, -1.49, 5, 0.555) Char_Slant(0, 2, 1.49, 5, 0.555)
}
#declare char_N = union { Char_Box(-2, 0, -1, 5) Char_Box(1, 0, 2, 5) Char_Slant(1.59, 0, -1.59, 5, 0.59) }
#declare char_O = union { object { char_C } Char_Box(1, 2, 2, 3) }
#declare char_Q = union { object { char_O } Char_Line(0.1, 1.9, 1.65, 0.35, 1) }
#declare char_R = union { object { char_P } Char_Slant(1.62, 0, -0.26, 2.5, 0.625) }
#declare char_S = union {
  Char_Arc(-0.5, 3.5, 1.5, 0.5, 90, 270) Char_Arc(0.5, 3.5, 1.5, 0.5, 0, 90) Char_Box(-0.5, 4, 0.5, 5)
  Char_Arc(0.5, 1.5, 1.5, 0.5, -90, 90) Char_Box(-0.5, 2.0, 0.5, 3.0) Char_Box(-0.5, 0.0, 0.5, 1.0)
  Char_Arc(-0.5, 1.5, 1.5, 0.5, 180, 270)
}
#declare char_T = union { object { char_I } Char_Box(-2, 4, 2, 5) }
#declare char_U = union { object { char_J } Char_Box(-2, 2, -1, 5) }
#declare char_V = union { Char_Slant(0, 0, -1.5, 5, 0.522) Char_Slant(0, 0, 1.5, 5, 0.522) }
#declare char_W = object { char_M rotate 180 * z translate 5 * y }
#declare char_X = union { Char_Slant(-1.5, 0, 1.5, 5, 0.585) Char_Slant(1.5, 0, -1.5, 5, 0.585) }
#declare char_Y = union {
  Char_Box(-0.5, 0, 0.5, 2.5) Char_Slant(0, 2.5, 1.5, 5, 0.585) Char_Slant(0, 2.5, -1.5, 5, 0.585)
}
#declare char_Z = union { Char_Box(-0.9, 0, 2, 1) Char_Box(-2, 4, 0.9, 5) Char_Slant(-1.43, 0, 1.43, 5, 0.577) }
#declare char_0 = object { char_O }
#declare char_1 = union { object { char_I } Char_Box(-1, 0, 1, 1) Char_Line(-1, 3.8, -0.15, 4.65, 1) }
#declare char_2 = union {
  Char_Arc(-0.5, 3.5, 1.5, 0.5, 90, 180) Char_Arc(0.5, 3.5, 1.5, 0.5, -54, 90) Char_Box(-0.5, 4, 0.5, 5)
  Char_Box(-2, 0, 2, 1) Char_Line(-1.7, 0.67, 1.88, 3.26, 1)
}
#declare char_3 = union {
  Char_Arc(-0.5, 3.5, 1.5, 0.5, 90, 180) Char_Arc(-0.5, 1.5, 1.5, 0.5, 180, 270) Char_Arc(0.5, 3.5, 1.5, 0.5, -90, 90)
  Char_Box(-0.5, 4.0, 0.5, 5.0) Char_Box(-0.5, 2.0, 0.5, 3.0) Char_Arc(0.5, 1.5, 1.5, 0.5, -90, 90)
  Char_Box(-0.5, 0.0, 0.5, 1.0)
}
#declare char_4 = union {
  Char_Box(0, 0, 1, 5) Char_Box(-2, 1, 2, 2) intersection { Char_Slant(-1.4, 2, 0.6, 5, 0.6) plane { x, 0.5 } }
}
#declare char_5 = union {
  Char_Arc(-0.5, 1.5, 1.5, 0.5, 180, 270) Char_Arc(0.5, 1.5, 1.5, 0.5, -90, 90) Char_Box(-0.5, 2.0, 0.5, 3.0)
  Char_Box(-0.5, 0.0, 0.5, 1.0) Char_Box(-2, 2, -0.5, 3) Char_Box(-2, 3, -1, 4) Char_Box(-2, 4, 2, 5)
}
#declare char_6 = union {
  Char_Arc(-0.5, 1.5, 1.5, 0.5, 90, 270) Char_Arc(0.5, 1.5, 1.5, 0.5, -90, 90) Char_Box(-0.5, 2.0, 0.5, 3.0)
  Char_Box(-0.5, 0.0, 0.5, 1.0) Char_Arc(-0.5, 3.5, 1.5, 0.5, 90, 180) Char_Arc(0.5, 3.5, 1.5, 0.5, 0, 90)
  Char_Box(-0.5, 4, 0.5, 5) Char_Box(-2, 1.5, -1, 3.5)
}
#declare char_7 = union { Char_Box(-2, 4, 2, 5) Char_Slant(-0.03, 0, 1.467, 4, 0.533) }
#declare char_8 = union {
  Char_Arc(-0.5, 1.5, 1.5, 0.5, 90, 270) Char_Arc(0.5, 1.5, 1.5, 0.5, -90, 90) Char_Box(-0.5, 2.0, 0.5, 3.0)
  Char_Box(-0.5, 0.0, 0.5, 1.0) Char_Arc(-0.5, 3.5, 1.5, 0.5, 90, 270) Char_Arc(0.5, 3.5, 1.5, 0.5, -90, 90)
  Char_Box(-0.5, 4.0, 0.5, 5.0)
}
#declare char_9 = object { char_6 rotate 180 * z translate 5 * y }
#declare char_Dash = Char_Box(-2, 2, 2, 3)
#declare char_Plus = union { object { char_Dash } Char_Box(-0.5, 0.5, 0.5, 4.5) }
#declare char_ExclPt = union {
  Char_Arc(0, 0.5, 0.5, 0, 0, 360) Char_Arc(0, 4.5, 0.5, 0, 0, 360)
  intersection { Char_Slant(-0.5, 1.5, 0, 4.5, 0.5) Char_Slant(0.5, 1.5, 0, 4.5, 0.5) }
}
#declare char_AtSign = union {
  Char_Arc(0, 2.5, 1, 0.5, 0, 360) Char_Arc(0, 2.5, 2, 1.5, 0, 300)
  intersection { Char_Arc(0, 2.5, 2, 1.5, 270, 360) plane { y, 1.25 } } Char_Arc(1.25, 2.5, 0.75, 0.25, 180, 360)
}
#declare char_Num = union {
  Char_Box(-1.5, 3, 2, 4) Char_Box(-2, 1, 1.5, 2) Char_Line(-1.35, 0.53, -0.65, 4.47, 1)
  Char_Line(0.65, 0.53, 1.35, 4.47, 1)
}
#declare char_Dol = union {
  object { char_I } Char_Arc(-0.75, 3.25, 1.25, 0.25, 90, 270) Char_Arc(0.75, 1.75, 1.25, 0.25, -90, 90)
  Char_Box(-0.75, 3.5, 2, 4.5) Char_Box(-0.75, 2, 0.75, 3) Char_Box(-2, 0.5, 0.75, 1.5)
}
#declare char_Perc = union {
  Char_Arc(-1, 4, 1, 0.25, 0, 360) Char_Arc(1, 1, 1, 0.25, 0, 360) Char_Line(-1.5, 0.13, 1.5, 4.87, 0.5)
}
#declare char_Hat = union { Char_Slant(-1.4, 1.5, 0, 3.73, 0.595) Char_Slant(1.4, 1.5, 0, 3.73, 0.595) }
#declare char_Amps = union {
  Char_Arc(-0.25, 3.75, 1.25, 0.5, 0, 360) Char_Arc(-0.25, 1.75, 1.75, 0.75, 0, 360)
  Char_Arc(2, 1.75, 1.25, 0.5, 90, 270)
}
#declare char_Astr = union {
  Char_Box(-0.5, 0.5, 0.5, 4.5) Char_Line(-1.732, 1.5, 1.732, 3.5, 1) Char_Line(-1.732, 3.5, 1.732, 1.5, 1)
}
#declare char_LPar = intersection { Char_Arc(7, 2.5, 7.5, 6.5, 90, 270) box { <-1, 0, -1>, <2, 5, 2> } }
#declare char_RPar = object { char_LPar rotate 180 * z translate 5 * y }
#declare char_LSqu = union { Char_Box(-1, 0, 0, 5) Char_Box(0, 0, 1, 1) Char_Box(0, 4, 1, 5) }
#declare char_RSqu = object { char_LSqu rotate 180 * z translate 5 * y }

#version Chars_Inc_Temp;
#end
