# Which curve a scene's numbers go through, by its extension, version and assumed_gamma.
. "${srcdir:-.}/tests/common"

# writes FILE PREAMBLE LIGHT: the scene's 0.5 comes out as this much light.
writes() {
    printf '%s\nbackground { rgb 0.5 }\n// expect: every 0 0 0 0 = %s %s %s within 0.004\n' "$2" "$3" "$3" "$3" >"$1"
    "$built/tests/expect" "$scnray" "$1" || fail "$1: $2"
}

writes a.scn '' 0.5
writes a.pov '' 0.216
writes a.pov '#version 3.7;' 0.5
writes a.pov '#version 3.7; #version 3.6;' 0.216
writes a.pov 'global_settings { assumed_gamma 1 }' 0.5
writes a.pov '#version 3.7; global_settings { assumed_gamma 2 }' 0.25
writes a.scn 'global_settings { assumed_gamma srgb assumed_gamma 1 }' 0.216

echo 'background { srgb 0.5 }' >a.pov
ends 1 'assumed_gamma' a.pov
