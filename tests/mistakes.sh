# Mistakes that beginners make. Each gets one message, which tells the remedy.
. "${srcdir:-.}/tests/common"

# mistake LINE:COLUMN:SEVERITY TEXT SCENE: the scene, in which \n ends a line, gets one message, there, with that text.
mistake() {
    printf '%b\n' "$3" >a.scn
    status=0
    "$scnray" --check a.scn 2>said || status=$?
    case $1 in *error) wanted=1 ;; *) wanted=0 ;; esac
    [ "$status" = "$wanted" ] && [ "$(grep -cE ': (error|warning): ' said)" = 1 ] && grep -q "^[a-z.:]*$1: " said &&
        grep -qF -- "$2" said || { echo "wanted $1: $2"; cat a.scn said; faults=1; }
}
faults=0

# ---- Punctuation.
mistake '1:10: error' "add a '\"' before the end of its line" '#include "colors.inc\n#include "woods.inc"'
mistake '1:10: error' "add a '\"' at its end" '#include "colors.inc\nsphere { 0, 1 pigment { Red } }'
mistake '1:1: error' "add a '*/'" '/* a ball\nsphere { 0, 1 }'
mistake '1:10: error' 'between double quotes' '#include colors.inc\nsphere { 0, 1 pigment { Red } }'
mistake '1:10: error' 'between double quotes' '#include <colors.inc>'
mistake '1:8: error' 'between double quotes' "#debug 'hello'"
mistake '3:11: error' "a.scn:4:3: note: to judge by the indentation, a '}' is missing" \
    'sphere {\n  0, 1\n  pigment { rgb 1\n  finish { phong 1 }\n}\nbox { 0, 1 }'
mistake '2:10: error' "a.scn:3:3: note: to judge by the indentation" 'union {\n  sphere { 0, 1\n  box { 0, 1 }\n}'
mistake '1:21: error' "the '{' of this sphere is never closed" '#declare B = sphere { 0, 1\nobject { B }'
mistake '2:18: error' "this '}' closes nothing" 'box { 0, 1 }\nsphere { 0, 1 }  }\nbox { 0, 1 }'
mistake '4:3: error' "is there a '}' too many" 'union {\n  sphere { 0, 1 } }\n  box { 0, 1 }\n  scale 2\n}'
mistake '2:3: error' "expected '{' after 'union'" 'union\n  sphere { 0, 1 }\n  box { 0, 1 }\n  scale 2\n}'
mistake '1:10: error' "between '<' and '>'" 'sphere { (0, 1, 2), 1 }'
mistake '1:14: error' "between '<' and '>'" '#declare P = [0, 1, 2];\nsphere { P, 1 }'
mistake '1:22: error' "another component or '>'" 'sphere { <0, 1, 2, 1 }'

# ---- Other languages.
mistake '1:1: error' "'#' does not begin a comment; write '//'" '# my first sphere\nsphere { 0, 1 }'
mistake '1:10: error' "'#' does not begin a comment" '# camera and lights\nsphere { 0, 1 }'
mistake '1:1: error' "'%' does not begin a comment; write '//'" '% a ball\nsphere { 0, 1 }'
mistake '1:8: error' "there is no '=='; did you mean '='?" '#if (1 == 1) box { 0, 1 } #else box { 0, 2 } #end'
mistake '1:8: error' "did you mean '&'?" '#if (1 && 1) #end'
mistake '1:8: error' "did you mean '|'?" '#if (1 || 1) #end'
mistake '1:15: error' 'pow(A, B)' '#declare A = 2^3;'
mistake '1:16: error' 'mod(A, B)' '#declare A = 7 % 2;'
mistake '1:19: error' "'location' takes its value without '='" 'camera { location = <0, 1, -5> }'
mistake '1:1: error' "write '#declare Size = ...;'" 'Size = 2;\nsphere { 0, Size }'
mistake '1:1: error' "did you mean '#declare'?" '#define Size 2\nsphere { 0, Size }'
mistake '1:5: error' 'between parentheses' '#if 1 > 0\nsphere { 0, 1 }\n#end'
mistake '1:1: error' "did you mean '#if'?" 'if (1 > 0)\nsphere { 0, 1 }\n#end'
mistake '3:1: error' "did you mean '#end'?" '#if (1)\nsphere { 0, 1 }\n#endif'

# ---- Names.
mistake '1:25: error' 'add #include "colors.inc"' 'sphere { 0, 1 pigment { Red } }\nbox { 0, 1 pigment { Blue } }'
mistake '1:25: error' 'add #include "woods.inc"' 'sphere { 0, 1 texture { T_Wood1 } }'
mistake '1:25: error' 'begin with a capital letter' 'sphere { 0, 1 pigment { red } }'
mistake '1:1: error' "did you mean 'sphere'?" 'Sphere { 0, 1 }\nSphere { 2, 1 }'
mistake '1:25: error' "did you mean 'color'?" 'sphere { 0, 1 pigment { Color rgb 1 } }'
mistake '1:10: error' "did you mean 'look_at'?" 'camera { lookat 1 }'
mistake '1:1: error' "did you mean 'box'?" 'cube { 0, 1 }'
mistake '1:13: error' 'move this declaration up' 'sphere { 0, Size }\n#declare Size = 1;'
mistake '1:10: error' 'with a capital letter' '#declare radius = 1;\nsphere { 0, radius }'

# ---- Blocks.
mistake '2:1: error' "move it before this '}'" 'sphere { 0, 1 }\npigment { rgb 1 }'
mistake '1:15: error' 'it belongs in a finish' 'sphere { 0, 1 reflection 0.5 }'
mistake '1:1: error' 'needs a float for its radius' 'sphere { <0, 0, 0> }'
mistake '1:29: error' 'move its location back' 'camera { location 0 look_at 0 }'

# ---- Scenes that can be drawn, but come out black or empty.
eye='camera { location <0, 0, -5> look_at 0 }'
light='light_source { <5, 5, -9>, 1 }'
pigment='pigment { rgb 1 }'
ball="sphere { 0, 1 $pigment }"
panes="#for (I, 0, 3) box { <-2, -2, I>, <2, 2, I + 0.5> pigment { rgbf 1 } interior { ior 1.5 } } #end"
mistake ' warning' 'no light, so it is nearly black; add light_source { <0, 0, -5>, rgb 1 }' "$eye $ball"
mistake ' warning' 'add light_source { <0, 0, -5>, rgb 1 }' "camera { location -5 * z } $ball"
mistake '2:1: warning' 'has no pigment' "$eye $light\nsphere { 0, 1 finish { phong 1 } }"
mistake '2:1: warning' 'divide by 255' "$eye $light\nsphere { 0, 1 pigment { rgb <255, 0, 0> } }"
mistake '2:1: warning' 'the camera, at <0, 0, 0>, is inside this object' "$light\n$ball"
mistake '2:1: warning' 'is inside this object' "$eye $light\nplane { y, 1 $pigment }"
mistake '2:1: warning' 'the light at <0, 0, 0> is shut inside' "$eye light_source { 0, 1 }\n$ball"
mistake ' warning' 'no light falls on anything in view' "$eye light_source { 9 * z, 1 } box { -1, 1 $pigment }"
mistake '2:1: warning' 'camera { location <20, 0, -5.2> look_at <20, 0, 0> }' "$eye $light\nsphere { 20 * x, 1 $pigment }"
mistake '2:14: warning' 'declared but never placed' "$eye $light\n#declare B = $ball"
mistake '2:16: warning' 'global_settings { max_trace_level 20 }' "$eye $light background { rgb 1 }\n$panes"

# ---- Their remedies, and valid scenes that look like them.
valid() {
    echo "$1" >a.scn
    "$scnray" --check a.scn 2>said && [ ! -s said ] || { cat a.scn said; faults=1; }
}
valid "$eye $light sphere { 0, 1 pigment { colour rgb 0 } }"
valid "$eye $light sphere { 0, 1 finish { reflection 1 } }"
valid "$eye $light union { sphere { 0, 1 } $pigment }"
valid "$eye sphere { 0, 1 $pigment finish { emission 1 } }"
valid "$eye sphere { 0, 1 $pigment finish { ambient 0.6 } }"
valid "$eye $ball background { rgb 1 } global_settings { radiosity { } }"
valid "$eye $light sphere { 0, 99 hollow $pigment }"
valid "$eye $light sphere { <0.07, 0.07, 0>, 0.001 $pigment }"
valid "$eye light_source { <5, 5, -9>, rgb 255 } $ball"
valid "camera { location <20, 0, -5.2> look_at <20, 0, 0> } $light sphere { 20 * x, 1 $pigment }"
valid "$eye $light background { rgb 1 } $panes global_settings { max_trace_level 20 }"
[ "$faults" = 0 ] || fail 'see above'
