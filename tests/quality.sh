# Quality 0 to 9. Each scene is one linear pixel, and the values are POV-Ray's.
. "${srcdir:-.}/tests/common"

light='light_source { <0, 3, -4>, rgb 1 }'
wall() { echo "box { <-9, -9, 0>, <9, 9, 0.1> $1 }"; }

# shows SCENE QUALITY=R,G,B...
shows() {
    cat >q.pov <<END
#version 3.7; global_settings { assumed_gamma 1 }
camera { orthographic location -5 * z right x / 100 up y / 100 } background { rgb <0.1, 0.2, 0.3> }
$1
END
    shift
    for pair; do
        "$scnray" q.pov +W1 +H1 -A "+Q${pair%=*}" +FP File_Gamma=1 +Oq.ppm --quiet
        got=$(tail -c 3 q.ppm | od -An -tu1)
        echo "$got ${pair#*=}" | tr , ' ' | awk '{ for (i = 1; i <= 3; i++) if (($i - $(i + 3)) ^ 2 > 1) exit 1 }' ||
            fail "wanted $pair, got$got: $(cat q.pov)"
    done
}

shows "$light $(wall 'pigment { rgb <1, 0.5, 0.2> } finish { emission 0.1 phong 0.3 phong_size 2 }')" \
    0=255,128,51 1=255,128,51 2=222,136,84
shows "$light $(wall 'texture { pigment { rgb x } } texture { pigment { rgbt <0, 1, 0, 0.5> } }')" 0=255,0,0 2=74,74,0
shows "$(wall 'texture { pigment { rgb x } } texture { pigment { rgb y } }')" 0=0,255,0
shows "$(wall 'texture { average texture_map { [1 pigment { rgb x }] [3 pigment { rgb y }] } }')" 0=64,191,0

# Shadows and area lights
shows "$light $(wall 'pigment { rgb 1 }') sphere { <0, 1.5, -2>, 0.5 pigment { rgbf <1, 0.5, 0, 0.8> } }" \
    3=148,148,148 4=104,45,26
shows "light_source { <0, 3, -4>, 1 projected_through { sphere { 9, 1 } } } $(wall 'pigment { rgb 1 }')" \
    3=148,148,148 4=26,26,26
shows "light_source { <0, 3, -4>, 1 area_light x * 4, y * 4, 5, 5 } $(wall 'pigment { rgb 1 }')
    sphere { <0, 1.5, -2>, 0.3 }" 4=26,26,26 5=140,140,140

# quick_color
for pigment in 'rgb x quick_color rgb y' 'checker rgb x rgb x quick_color rgb y' 'Quick scale 2' 'Quick rgb x' \
    'gradient x pigment_map { [0 Quick] [1 Quick] }'; do
    shows "#declare Quick = pigment { rgb x quick_color rgb y } $light $(wall "pigment { $pigment }")" \
        0=0,255,0 5=0,148,0 6=148,0,0
done
shows "#default { pigment { quick_color rgb y } } $light $(wall 'pigment { rgb x }')" 5=0,148,0 6=148,0,0
shows "$light $(wall 'pigment { rgb x quick_color rgbt <0, 1, 0, 0.5> }')" 5=0,74,0
shows 'sky_sphere { pigment { rgb x quick_color rgb y } }' 5=0,255,0 6=255,0,0

# Transmission, reflection and normals
shows "$light $(wall 'pigment { rgbt <1, 0.5, 0, 0.5> }')" 0=255,128,0 5=74,37,0 6=102,61,19
shows "$light $(wall 'pigment { rgbt <1, 0, 0, 0.8> } finish { reflection 0.5 conserve_energy }')" 7=44,8,12 8=64,41,61
shows "$light $(wall 'pigment { rgb 1 } normal { gradient y 1 translate -0.5 }')" 7=148,148,148 8=135,135,135

# Fog, media and radiosity
shows "$light $(wall 'pigment { rgb 1 }') fog { distance 5 rgb y }" 8=148,148,148 9=54,216,54
shows "$(wall 'pigment { rgbt 1 } hollow interior { media { emission 2 } }')" 8=26,51,77 9=77,102,128 11=77,102,128
shows "global_settings { radiosity { count 5 } } $(wall 'pigment { rgb 1 } finish { ambient 0.4 }')" 8=102,102,102
ends 0 "the method 'path' needs a Quality of 9" q.pov +W1 +H1 +Q8 --method path
