// Polyhedra and flat squares. The faces of the regular solids lie 1 from the origin.
#ifndef (Shapes2_Inc_Temp)
#declare Shapes2_Inc_Temp = version;
#version 3.5;
#include "shapes_old.inc"

// Faces spaced evenly about y, the first of them facing Angle degrees round from z and Rise degrees above it.
#macro Face_Ring(Count_, Rise_, Angle_)
  #for (I_, 0, Count_ - 1) plane { z, 1 rotate <-Rise_, Angle_ + 360 * I_ / Count_, 0> } #end
#end

#declare Tetrahedron = intersection { plane { -y, 1 } Face_Ring(3, 19.47, 180) bounded_by { sphere { 0, 3 } } }
#declare Octahedron = intersection {
  Face_Ring(4, 35.26439, 0) Face_Ring(4, -35.26439, 0) bounded_by { sphere { 0, 1.7321 } }
}
#declare Dodecahedron = intersection {
  plane { y, 1 } plane { -y, 1 } Face_Ring(5, 26.56505, 0) Face_Ring(5, -26.56505, 180)
  bounded_by { sphere { 0, 1.2585 } }
}
#declare Icosahedron = intersection {
  Face_Ring(5, 52.6625, 180) Face_Ring(5, 10.8125, 180) Face_Ring(5, -10.8125, 0) Face_Ring(5, -52.6625, 0)
  bounded_by { sphere { 0, 1.2585 } }
}

// A six-sided prism along x, and a box that leans by 30 degrees.
#declare Hexagon = intersection {
  plane { y, 1 } plane { -y, 1 } Face_Ring(6, 0, 0) rotate 90 * z bounded_by { box { -1.5, 1.5 } }
}
#declare Rhomboid = box { -1, 1 matrix <2 / sqrt(3), 0, 0, 1 / sqrt(3), 1, 0, 0, 0, 1, 0, 0, 0> }

#declare HalfCone_Y = cone { 0, 0.5, y, 0.25 }

// Pyramid is a hollow shell of triangles; Pyramid2 is solid.
#declare Pyramid = union {
  #for (I_, 0, 3) triangle { <-1, 0, -1>, <1, 0, -1>, y rotate 90 * I_ * y } #end
  triangle { <-1, 0, -1>, <-1, 0, 1>, <1, 0, 1> }
  triangle { <-1, 0, -1>, <1, 0, -1>, <1, 0, 1> }
  scale <1, 2, 1> translate -y
}
#declare Pyramid2 = intersection {
  plane { -y, 1 }
  #for (I_, 0, 3) plane { z, 1 rotate <-40, 90 * I_, 0> translate -y } #end
  bounded_by { box { <-1, 0, -1>, 1 } }
}

#declare Square_Z = union {
  triangle { <-1, -1, 0>, <1, -1, 0>, <1, 1, 0> }
  triangle { <-1, -1, 0>, <1, 1, 0>, <-1, 1, 0> }
}
#declare Square_X = object { Square_Z rotate 90 * y }
#declare Square_Y = object { Square_Z rotate -90 * x }

#version Shapes2_Inc_Temp;
#end
