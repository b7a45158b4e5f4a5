# What POV-Ray tolerates is drawn as a valid scene would be, and a number that cannot be drawn affects nothing else.
. "${srcdir:-.}/tests/common"
stage='#default { pigment { rgb 1 } } camera { location <1, 2, -4> look_at 0 } light_source { <3, 5, -6>, 1 }
box { <-3, -2, -3>, <3, -1.5, 3> }'

draw() {
    printf '%s\n%s\n' "$stage" "$2" >"$1.scn"
    "$scnray" "$1.scn" --size 24x18 -A +FP 2>"$1.said" || fail "$2: $(cat "$1.said")"
}

# like ODD VALID [WARNING]: the two give one picture, and the first has that warning on its own line.
like() {
    draw odd "$1"
    draw valid "$2"
    cmp -s odd.ppm valid.ppm || fail "$1 is not drawn like $2"
    [ $# = 2 ] || grep -q "^odd.scn:3:[0-9]*: warning: .*$3" odd.said || fail "$1: $(cat odd.said)"
}

ball='sphere { 0, 1 }'
like 'sphere { 0, 1 scale <1, 0, 1> }' "$ball" 'a scale of 0'
like 'sphere { 0, 1 matrix <0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0> }' "$ball" 'scales x by 0'
like 'sphere { 0, -1 }' "$ball"
like 'difference { sphere { 0, 1 } } union { } intersection { } merge { } background { } fog { }' "$ball"
like 'sphere { 0, 1 texture { } interior { } transform { } finish { reflection { } } }' "$ball"
like 'box { 1, -1 }' 'box { -1, 1 }'
like 'polygon { 3, 0, x, y }' 'polygon { 4, 0, x, y, 0 }' 'closing it'
like 'prism { 0, 1, 3, 0, u, v }' 'prism { 0, 1, 4, 0, u, v, 0 }' 'closing it'
like 'triangle { 0, x, 2 * x } sphere { 0, 0 }' ''
like 'disc { 0, 0, 1 }' '' 'nothing to draw'
like 'cone { -y, -1, y, 1 }' 'cone { -y, 1, 0, 0 } cone { y, 1, 0, 0 }'
like 'superellipsoid { <-1, 1> }' 'superellipsoid { <0, 1> }' 'using 0'
like 'isosurface { function { x } contained_by { } accuracy 0 }' 'isosurface { function { x } }' 'using 0.001'
like 'sphere { 0, 1 pigment { rgbf 0.8 } interior { ior 0 } }' 'sphere { 0, 1 pigment { rgbf 0.8 } }' 'using 1'
like 'sphere { 0, 1 normal { bumps accuracy 0 } }' 'sphere { 0, 1 normal { bumps } }' 'ignoring it'
like 'sphere { 0, 1 pigment { bozo color_map { [0.5 rgb 1] } } }' "$ball"
like 'sphere { 0, 1 pigment { average pigment_map { [0 rgb 1] } } }' "$ball" 'weighing all alike'

# ---- Beyond what numbers can hold, or time allows.
like 'torus { 1, 0.3 scale 1e200 scale 1e200 }' '' 'not drawn'
like 'bicubic_patch { #for (I, 0, 15) <mod(I, 4), div(I, 4), 1e300> #end }' '' 'too far to draw'
like '#declare P = pigment { mandel 1e9 }' '' 'using 1000000'
for series in 'I, 1, A, 1' 'I, A, A, 1' 'I, -A, -A, 1'; do
    echo "#declare F = function(A) { sum($series) } sphere { 0, F(1e300) }" >endless.scn
    ends 0 'NaN' endless.scn
done
echo '#declare F = function { sum(I, 1, 1e300, 1) }' >endless.scn
ends 0 'over 1000000000 terms' endless.scn --check

draw odd 'sphere { 0, 1 finish { emission 1e300 } }'
grep -q '^odd.scn:3:1: warning: the colour of .* pixels works out as infinite' odd.said || fail "$(cat odd.said)"

# With radiosity, the floor before such an object keeps its light: its pixel is neither black nor white.
for finish in 'emission 1e300' 'diffuse 1e300' 'reflection { 0.5 exponent -1 }'; do
    draw odd "global_settings { radiosity { patch_size 1 } } sphere { 0, 1 finish { $finish } }"
    case $(bytes odd.ppm "$(($(wc -c <odd.ppm) - 3 * 12))" 1) in
    00 | ff) fail "$finish has spoilt the floor" ;;
    esac
done
