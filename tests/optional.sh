# Whatever needs an optional library works if the build has it, and otherwise names what is missing.
. "${srcdir:-.}/tests/common"

echo 'background { rgb 1 }' >plain.scn
printf 'GIF89a\1\0\1\0\200\0\0\377\0\0\0\0\0,\0\0\0\0\1\0\1\0\0\2\2D\1\0;' >a.gif
echo 'sphere { 0, 1 pigment { image_map { gif "a.gif" } } }' >gif.scn
echo 'sphere { 0, 1 pigment { image_map { jpeg "a.jpg" } } }' >jpeg.scn
echo 'text { ttf "no such font.ttf" "A" 1, 0 }' >text.scn

if lacks giflib; then ends 1 'without giflib' --check gif.scn; else "$scnray" --check gif.scn; fi

if lacks libjpeg; then
    ends 2 'without the library for JPEG' plain.scn --size 4x4 -o a.jpg
    [ ! -e a.jpg ] || fail 'a.jpg was begun'
    cp "$top/doc/images/demo.jpg" a.jpg
    ends 1 'without libjpeg' --check jpeg.scn
else
    "$scnray" plain.scn --size 4x4 -o a.jpg
    "$scnray" --check jpeg.scn
fi

if lacks freetype; then
    ends 1 'without FreeType' --check text.scn
elif lacks fontconfig; then
    ends 1 "cannot find the font 'no such font.ttf' beside the scene" --check text.scn
else
    "$scnray" --check text.scn 2>&1 | grep -E "cannot find the font 'no such font.ttf'(; using|.*through fontconfig)"
fi
