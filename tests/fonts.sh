# Glyphs are filled by the non-zero winding rule, and installed fonts are found by family and style.
. "${srcdir:-.}/tests/common"

lacks freetype && exit 77
cp "$top/tests/images/overlapping_contours.ttf" cross.ttf
cat >cross.scn <<'END'
background { rgb z }
camera { orthographic location <.5, .5, -3> direction z right x up y }
text { ttf "cross.ttf" "t" .1, 0 pigment { rgb x } finish { emission 1 diffuse 0 ambient 0 } }
// expect: every 26 26 38 38 = 1 0 0 within 0.01
END
"$built/tests/expect" "$scnray" cross.scn

lacks fontconfig && exit 0
# is_font NAME FILE: if the file is installed, the name gives the same letters with no warning.
is_font() {
    for font in "$2" "$1"; do
        echo "text { ttf \"$font\" \"Rg\" 1, 0 pigment { rgb 1 } finish { emission 1 } translate <-0.6, -0.3, 2> }" >font.scn
        "$scnray" font.scn --size 40x30 -o "$font.ppm" 2>said
        if grep -q 'cannot find' said; then
            [ "$font" = "$2" ] || fail "$(cat said)"
            return 0
        fi
    done
    cmp "$1.ppm" "$2.ppm" || fail "'$1' is not $2"
}
echo 'text { ttf "DejaVuSans.ttf" "a" 1, 0 }' >any.scn
"$scnray" --check any.scn || exit 0 # no font is installed
is_font 'DejaVu Serif Bold' DejaVuSerif-Bold.ttf
is_font 'dejavu sans bold' DejaVuSans-Bold.ttf
is_font 'DejaVu Sans Condensed' DejaVuSansCondensed.ttf
is_font 'DejaVu Sans Italic Bold' DejaVuSans-BoldOblique.ttf
