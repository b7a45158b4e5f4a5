# What shapes do in a .pov file alone.
. "${srcdir:-.}/tests/common"

# says EXTENSION PHRASE SCENE
says() {
    printf '%s\n' "$3" >"scene.$1"
    "$scnray" --check "scene.$1" >said 2>&1 || fail "refused: $3"
    grep -q "$2" said
}

only_for_povray() {
    says pov "$1" "$2" || fail "no '$1' for $2"
    if says scn "$1" "$2"; then fail "'$1' in a .scn file for $2"; fi
}

flush='flush with a whole face'
only_for_povray "$flush" 'difference { box { 0, 1 } box { 0, 1 scale 1.001 } }'
only_for_povray "$flush" 'difference { box { 0, 1 scale 1.001 rotate 20 } box { 0, 1 rotate 20 } }'
only_for_povray "$flush" 'difference { cylinder { 0, y, 1 } cylinder { 0, 0.9 * y, 0.99 } }'
for cutter in 'box { <0.1, 0.1, 0.1>, <0.9, 1, 0.9> }' 'box { -0.001, 1.001 }' 'box { 0.001, 0.999 }' \
    'box { x, 2 }' 'sphere { 0.5, 0.5 }'; do
    if says pov "$flush" "difference { box { 0, 1 } $cutter }"; then fail "a warning for $cutter"; fi
done

only_for_povray 'from -3.00 to 5.00' '#declare Drops = union { blob { threshold 0.6 sphere { 0, 2, 1 } scale 2 } translate x }
    #debug concat("from ", str(min_extent(Drops).x, 0, 2), " to ", str(max_extent(Drops).x, 0, 2), "\n")'
only_for_povray 'radius is negative' 'sphere { 0, -1 }'
only_for_povray 'do not all point to one side' 'smooth_triangle { 0, z, x, -z, y, z }'
only_for_povray 'do not all point to one side' 'smooth_triangle { 0, z, x, 0, y, z }'
