# What MTL's statements look like, by the specification and as exporters write them.
. "${srcdir:-.}/tests/common"
. "$top/tests/model_looks"

# material 'STATEMENT; ...' EXPECTATION...
material() {
    printf '%s\nnewmtl m\n%s\n' "${header:-}" "$1" | tr ';' '\n' >m.mtl
    shift
    looks "mesh { obj \"${model:-m}.obj\" ${placed:-} } ${beside:-}" "$@"
}

# ---- Opacity.
material 'Kd 1 0 0; Tr 1.000000; illum 2' "$(middle '1 0 0')" silence
material 'Kd 1 0 0; Tr 0.25' "$(middle '0.75 0 0.25')"
material 'Kd 1 0 0; d 0' "$(middle '1 0 0')" 'prints drawn opaque'
material 'Kd 1 0 0; Ks 1 1 1; Ns 1; map_d mask.pgm' "$(left '0 0 1')" "$(right '1 1 1')" silence
material 'Kd 0 0 0; Ks 0 1 0; Ns 1; d 0.5; illum 2' "$(middle '0.295 0.295 0.795')"
material 'Kd 0 0 0; Ks 0 1 0; Ns 1; d 0.5; illum 9' "$(middle '0.589 0.589 1')"
material 'illum 4; Kd 1 0 0; Ka 0 0 0; Tf 1 1 1; Ni 1.00; Ks 0.5 0.5 0.5' "$(middle '1 0 0')" # Maya
material 'illum 4; Kd 1 0 0; Ka 0 0 0; Tf 0.25 0.25 0.25; Ni 1.00' "$(middle '0.25 0 0.75')"

# ---- Each illumination model. A mirror shows the green wall behind the camera.
beside='plane { z, -5 hollow no_shadow pigment { rgb y } finish { emission 1 diffuse 0 } }'
for illum in 1 2 8 9; do material "Kd 1 0 0; Ks 0.25; illum $illum" "$(middle '1 0 0')"; done
for illum in 3 4 5; do material "Kd 1 0 0; Ks 0.25; illum $illum" "$(middle '1 0.25 0')"; done
material 'Kd 0 0 0; Ks 0.25; Tf 1 1 0.5; Ni 1; illum 6' "$(middle '0 0.25 0.375')"
material 'Kd 0.5 0 0; Ks 1; Tf 1 1 1; Ni 1.5; illum 7' "$(middle '0.5 0.04 0.96')"
header='# Blender MTL File'
material 'Ns 1000; Ka 1 1 1; Kd 1 0.5 0; Ks 0.5; d 1; illum 3' 'every 32 32 32 32 = 1 1 0 within 0.02'
header='' beside='' light='<0, 0, 1>'
material 'Kd 0.5 0 0; illum 0' "$(middle '0.5 0 0')"
material 'Kd 1 1 1; map_Ke paint.ppm' "$(left '1 0 0')" "$(right '0 1 0')"

# Only 6 and 7 refract. Through a pane at 45 degrees, a stripe behind it stays in the middle or leaves it.
beside='box { <.44, -9, 2>, <.56, 9, 2.1> pigment { rgb y } finish { emission 1 diffuse 0 } }'
placed='translate -0.5 * x rotate 45 * y translate 0.5 * x'
for illum in 2 4 9; do material "Kd 0; Ni 1.45; d 0.2; illum $illum" "$(middle '0 0.8 0')"; done
for illum in 6 7; do material "Kd 0; Ni 1.45; d 0.2; illum $illum" "$(middle '0 0 0.8')"; done
beside='' placed='' light=''

# ---- Maps and their options.
material 'Kd 0 0 0; map_Kd paint.ppm' "$(left '1 0 0')" "$(right '0 1 0')"
material 'map_Kd -o 0.5 0 paint.ppm' "$(left '0 1 0')" "$(right '1 0 0')"
material 'map_Kd -clamp on -o 0.5 0 paint.ppm' "$(left '0 1 0')" "$(right '0 1 0')"
material 'Kd 1 0 0; map_d -imfchan g paint.ppm' "$(left '0 0 1')" "$(right '1 0 0')"
material 'Kd 0; Ks 0.5; Ns 1; map_Ks mask.pgm' "$(left '0 0 0')" "$(right '0.5 0.5 0.5')"
echo 'not an image' >damaged.png
material 'Kd 1 0 0; map_Kd damaged.png' "$(middle '1 0 0')" "prints warning: cannot read"
material 'Kd 1 0 0; disp mask.pgm; disp mask.pgm; Pc 0' "prints 'disp' is not drawn"
[ "$("$scnray" --check look.scn 2>&1 | grep -c warning)" = 1 ] || fail 'a statement is warned of twice'

# Heights rise by an eighth of white for each texel, so that the slope is 1/2 and the normal is (-1, 0, -2) / sqrt(5).
echo 'P2 9 1 8 0 1 2 3 4 5 6 7 8' >ramp.pgm
echo 'P3 1 1 10 2 5 9' >normals.ppm # (-0.6, 0, 0.8)
light='<-1, 0, -1>'
material 'Kd 1 0 0; bump ramp.pgm' "$(middle '0.949 0 0')"
material 'Kd 1 0 0; bump ramp.pgm -bm -1' "$(middle '0.316 0 0')"
material 'Kd 1 0 0; bump -s -1 1 ramp.pgm' "$(middle '0.316 0 0')"
for statement in norm map_Bump; do material "Kd 1 0 0; $statement normals.ppm" "$(middle '0.99 0 0')"; done
placed='scale <-1, 1, 1> translate x'
material 'Kd 1 0 0; norm normals.ppm' "$(middle '0.141 0 0')"
placed='' light=''

# ---- Vertex colours are blended in linear light, and give way to a diffuse map.
sed '/^v 0/s/$/ 1 0 0/; /^v 1/s/$/ 0 1 0/' m.obj >coloured.obj
model=coloured
material 'Kd 0.75 0.75 0.75' "$(middle '0.5 0.5 0')"
material 'map_Kd -o 0.5 0 paint.ppm' "$(left '0 1 0')"
grep -v mtl coloured.obj >bare.obj
looks 'mesh { obj "bare.obj" }' "$(middle '0.5 0.5 0')" silence

grep -v '^vt' m.obj >no_uv.obj
model=no_uv
material 'Kd 0 1 0; map_Kd paint.ppm' "$(left '0 1 0')" 'prints there is no texture vertex 1' \
    'prints have no texture coordinates'
