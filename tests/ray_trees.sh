# --trace-pixel: what it says of lights, solids and the ends of branches, its three formats, and its refusals.
. "${srcdir:-.}/tests/common"
command -v jq >/dev/null && command -v dot >/dev/null || exit 77

# says SCENE PHRASE...: the tree of the one ray, from <0, 0, -5> along z, has each. The scene starts on line 2.
says() {
    printf '%s\n' 'camera { location -5 * z } #default { pigment { rgb 1 } finish { ambient 0 diffuse 1 } }' "$1" >one.scn
    shift
    "$scnray" one.scn --size 1x1 --antialias off --trace-pixel 0,0 >tree
    for phrase; do grep -qF -- "$phrase" tree || fail "no '$phrase' in: $(cat one.scn tree)"; done
}
wall='plane { -z, 0 }'
light='light_source { <4, 0, -3> rgb 1'

says "$wall $light }" 'pixel 0,0  colour=<0.6, 0.6, 0.6>  bytes=<203, 203, 203>' 'hit plane  @2:1-16  distance=5' \
    'light 1 is in plain view  @2:17-50  distance=5  incidence=53.13  share=<0.6, 0.6, 0.6>' 'end opaque and not reflective'
says "$wall $light } box { <2.8, -1, -3>, <3, 1, -1> }
sphere { <2, 0, -1.5>, 0.5 }" 'light 1 is hidden' 'blocked by sphere  @3:1-29  distance=2'
says "$wall $light } sphere { <2, 0, -1.5>, 0.5 pigment { rgbf <1, 0.5, 0, 1> } }" 'is seen through glass' \
    'distance=3  passes=<1, 0.5, 0>' 'rest of the light arrives  passes=<1, 0.25, 0>  share=<0.6, 0.15, 0>'
says "$wall $light area_light y, z, 2, 2 } box { <2, 0, -4>, <3, 2, -0.5> }" 'is partly hidden' 'rays=4' 'rays=2' \
    'passes=<0.5, 0.5, 0.5>'
says "$wall $light spotlight point_at 9 * x radius 5 falloff 6 } light_source { z rgb 1 } $light shadowless }" \
    'light 1 is aimed elsewhere' 'light 2 is behind the surface' 'light 3 is shadowless'
says "$wall $light projected_through { sphere { 9 * y, 1 } } }" 'barred since it misses'
says "plane { -z, 0 finish { diffuse 0 reflection 0.01 } } plane { z, -6 finish { diffuse 0.01 reflection 0.1 } } $light }" \
    'share=<6e-05, 6e-05, 6e-05>' 'end opaque, so no ray passes' 'end below adc_bailout, so no ray is mirrored  weight=0.001'
says 'plane { -z, 0 finish { reflection 1 } } plane { z, -6 finish { reflection 1 } }' 'ray at level 5' \
    'end max_trace_level is reached'
says 'plane { <1, 0, 1>, 0 pigment { rgbf 1 } interior { ior 1.5 } }' 'end total internal reflection' \
    'indices=<1.5, 1>  incidence=45  critical=41.81' 'end not reflective' 'end hit nothing'
says 'plane { <1, 0, 1>, 0 pigment { rgbf 1 } finish { reflection { 0, 1 fresnel } conserve_energy } interior { ior 1.5 } }' \
    'end total internal reflection' 'critical=41.81  reflects=<1, 1, 1>'
says 'difference { box { -2, 2 } sphere { -2 * z, 1 } sphere { z, 0.5 } sphere { 9, 1 } scale 0.5 }' \
    'inside difference from 4.5 to 5.25, from 5.75 to 6' 'parts_missed=1' 'inside box from 4 to 6' \
    'inside sphere (cut away) from 3.5 to 4.5' 'inside sphere (cut away) from 5.25 to 5.75'
says 'triangle { -x - y, x - y, y normal { bumps 1 translate 0.3 } }' 'inside triangle at 5' 'normal after bumps'
[ ! -e one.png ] || fail 'a picture was written'

# Each format has the pixel of the picture. A file's name stays text.
mkdir 'a"<b>'
cat >'a"<b>/glass.inc' <<'END'
sphere { 0, 1.5 pigment { rgbf 0.9 } finish { reflection { 0, 1 fresnel } } interior { ior 1.5 dispersion 1.05 } }
END
cat >glass.scn <<'END'
camera { location <0, 1, -5> look_at 0 } light_source { <3, 7, -2> rgb 1 }
plane { y, -2 pigment { checker rgb 1, rgb <1, 0.2, 0.1> } }
#include "glass.inc"
END
for extra in '' 'global_settings { wavelengths 6 }'; do
    echo "$extra" >>glass.scn
    set -- glass.scn --library 'a"<b>' --size 16x12 +A0.05 File_Gamma=1.8
    "$scnray" "$@" -o glass.ppm
    wanted=$(tail -c $((3 * (16 * 12 - 5 * 16 - 7))) glass.ppm | od -An -tu1 -N3 | awk '{ print $1 ", " $2 ", " $3 }')
    set -- "$@" --trace-pixel 7,5
    "$scnray" "$@" >tree
    grep -qF "bytes=<$wanted>" tree || fail "the picture has $wanted: $(head -1 tree)"
    [ "$(grep -c 'ray at level 1' tree)" = 1 ] && grep -q 'sample 10 of 10' tree || fail 'one sample is not alone in full'
    "$scnray" "$@" --format dot | dot -Tsvg | grep -qF 'a&quot;&lt;b&gt;/glass.inc' || fail 'the graph'
    "$scnray" "$@" --format json | jq -e --argjson wanted "[$wanted]" '
        [.. | objects | select(.fields.share?)] as $leaves | .fields as $pixel
        | $pixel.bytes == $wanted and $pixel.x == 7 and $pixel.y == 5 and all($leaves[]; .children == null)
          and all(range(3); . as $c | ([$leaves[].fields.share[$c]] | add) - $pixel.colour[$c] | fabs < 1e-6)
        ' >/dev/null || fail 'the JSON'
done

ends 2 'pixels run from 0,0 to 15,11' one.scn --size 16x12 --trace-pixel 16,0
ends 2 'needs a column and a row' one.scn --trace-pixel 3
ends 1 'lies outside the region' one.scn --region 0,0,4,4 --trace-pixel 4,0
echo 'sphere {' >broken.scn
! "$scnray" broken.scn --trace-pixel 0,0 >tree 2>said && [ ! -s tree ] || fail 'a broken scene has a tree'

# Where the parts of a union overlap, each hit is from the inside or the outside of its own shape.
echo 'union { sphere { 3 * z, 1 } sphere { 4 * z, 1.25 } pigment { rgbt 1 } }' >overlap.scn
"$scnray" overlap.scn --size 9x9 -A --trace-pixel 4,4 --quiet >tree
[ "$(sed -n 's/^ *hit sphere\(,*\).*/+\1/p' tree | tr -d '\n')" = '+++,+,' ] || fail "$(cat tree)"
