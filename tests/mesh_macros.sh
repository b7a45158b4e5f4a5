# meshmaker.inc, makegrass.inc and ARRAYS_WriteDF3: their surfaces, and the files that they write and read back.
. "${srcdir:-.}/tests/common"

cat >meshes.scn <<'END'
#include "check.inc"
#include "arrays.inc"
#include "makegrass.inc"
#include "meshmaker.inc"
#macro Near(Got, Wanted) Check((vlength(Got - Wanted) < 1e-4)) #end
#macro Hits(Made, From, Along, Point, Normal)
  #local Found = <0, 0, 0>;
  Near(trace(Made, From, Along, Found), Point)
  Near(vcross(Found, vnormalize(Normal)), 0)
#end
#macro High(Made) max_extent(Made) #end
#macro Line(A, B) spline { -1, 2 * A - B, 0, A, 1, B, 2, 2 * B - A } #end
#declare Wall = Line(<1, 0, 0>, <2, 3, 0>)
#declare Chord = Line(<2, 0, 0>, <0, 0, 2>)

Hits(object { Lathe(Wall, 3, 360, 8, "lathe.inc") }, <0, 1.5, 0>, -z, <0, 1.5, -1.5>, <0, 1, 3>)
Hits(object { Prism(Chord, 2, 5, 2, "prism.obj") }, y, x + z, <1, 1, 1>, x + z)
Near(High(object { Prism1(Chord, 2, Wall, 2, "prism.pcm") }), <3, 3, 3>)
#declare Saddle = function(u, v) { u * v }
Hits(object { TwoVarSurf(Saddle, <0, 2>, <0, 4>, 2, 2, "saddle.arr") }, <1, 2, 9>, -z, <1, 2, 2>, <2, 1, -1>)
#declare Graph = Parametric(function(u, v) { u }, Saddle, function(u, v) { v }, <0, 0>, <2, 4>, 2, 2, "")
Hits(Graph, <1, 9, 2>, -y, <1, 2, 2>, <2, -1, 1>)
#declare Arch = spline { 0, <0, 0, 0>, 0.5, <1, 1, 0>, 1, <2, 0, 0> }
#declare Patch = Coons(Arch, Line(2 * x, <2, 0, 2>), Line(<2, 0, 2>, 2 * z), Line(2 * z, 0 * z), 2, 2, "")
Hits(Patch, <1, 9, 1>, -y, <1, 0.5, 1>, <0, 2, 1>)
#declare Ribs = array[4] { Line(-y, x - y), Line(0 * x, x), Line(y, x + y), Line(2 * y, x + 2 * y) }
Hits(object { MSM(Ribs, 2, "Cubic", 2, "") }, <0.9, 0.95, -1>, z, <0.9, 0.95, 0>, z)
Near(High(object { SweepSpline1(Line(0 * z, 4 * z), Line(-x, y), Line(x, x), 4, 1, "") }), <sqrt(3), sqrt(3), 3>)

#declare Lawn = MakeGrassPatch(4, 3, 0, 1, 10, 1, 0.2, yes, y, y, 2, 1, 0, 0, 0, 0, no, no, "")
Near(max_extent(Lawn), <2.5, 10, 2>)
MakeGrassPatch(4, 3, 0, 2, 10, 1, 0.2, no, y, z, 2, 1, 0, 0, 0, 0, yes, yes, "lawn.inc")
Near(High(object { #include "lawn.inc" }), <2.5, 6.58161, 4.47899>)
Near(High(object { MakePrairie(4, 2, 1, 3, Lawn, 1, 0, 0, no) }), <8.5, 10, 10>)

ARRAYS_WriteDF3(array[2][2] { { 0, 0.25 }, { 0.5, 1 } }, "square.df3", 8)
END
for pass in writing reading; do
    "$scnray" --check --library "$top/tests/scenes" meshes.scn || fail "$pass"
done
[ "$(od -An -tx1 square.df3)" = ' 00 02 00 02 00 01 00 80 40 ff' ] || fail 'the density file'

cat >again.scn <<'END'
#include "check.inc"
#include "meshmaker.inc"
#include "saddle.arr"
#macro High(Made) max_extent(Made) #end
Same(VertexVectors[8], <2, 4, 8>)
Same(High(mesh { obj "prism.obj" }).y, 5)
Same(High(object { Lathe(spline { 0, x, 1, x + y }, 1, 90, 1, "lathe.inc") }).y, 3) // the file is used
END
"$scnray" --check --library "$top/tests/scenes" again.scn || fail 'the files that were written'

echo '#include "shapes.inc" HFCreate_()' >helper.scn
ends 1 "which scnray's own lack" --check helper.scn
