// For mesh cameras. The wall at z = -5 shows x and y, from 0 to 1, as red and green; the one at z = 5 is blue.
#include "stage.inc"
background { rgb 0.5 }
plane { -z, 5 finish { Glow }
  pigment { average pigment_map { [gradient x color_map { [0 rgb 0] [1 rgb 2 * x] }] [gradient y color_map { [0 rgb 0] [1 rgb 2 * y] }] } } inverse }
plane { -z, -5 pigment { rgb z } finish { Glow } }

// Rows of faces that look along -z. Their centres step by 0.01 from <0.1, 0.1>.
#macro Faces(Columns, Rows)
  mesh {
    #for (N, 0, Columns * Rows - 1)
      #local C = <0.1 + mod(N, Columns) / 100, 0.1 + div(N, Columns) / 100, 0>;
      triangle { C - <0.01, 0.01, 0>, C + <0.02, -0.01, 0>, C + <-0.01, 0.02, 0> }
    #end
  }
#end
