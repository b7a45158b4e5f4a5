# Each kind of picture that is written reads back as what was drawn.
. "${srcdir:-.}/tests/common"

cat >flag.scn <<'END'
camera { orthographic location -z right 2 * x up 2 * y }
background { rgb <0.2, 0.5, 0.8> }
box { 0, 2 pigment { rgb <0.8, 0.1, 0.3> } finish { emission 1 ambient 0 } }
END
for extension in png ppm tga bmp hdr exr jpg; do
    if ! "$scnray" flag.scn --size 63x62 -o flag.$extension 2>said; then
        grep -q 'built without' said || fail "$extension: $(cat said)"
        continue
    fi
    cat >back.scn <<END
camera { orthographic location <0.5, 0.5, -1> right x up y }
plane { z, 0 pigment { image_map { "flag.$extension" gamma $([ $extension = hdr ] || [ $extension = exr ] && echo 1 || echo srgb) } } finish { emission 1 ambient 0 } }
// expect: every 50 4 60 12 = 0.8 0.1 0.3 within 0.02
// expect: every 4 50 60 60 = 0.2 0.5 0.8 within 0.02
END
    "$built/tests/expect" "$scnray" back.scn || fail "$extension does not read back"
done
ends 2 'scnray writes .png' flag.scn -o flag.gif
ends 2 'needs the type' flag.scn +FX

# Dithering changes the picture, but not by the number of threads, and JPEG ignores it.
"$scnray" flag.scn --size 300x300 -o plain.png
for method in B3 fs; do
    "$scnray" flag.scn --size 300x300 "+TH$method" +WT1 -o one.png
    "$scnray" flag.scn --size 300x300 Dither=on "Dither_Method=$method" +WT3 -o three.png
    cmp one.png three.png
    ! cmp -s one.png plain.png || fail "$method does nothing"
done
"$scnray" flag.scn --size 300x300 -THB2 -o off.png
cmp off.png plain.png
lacks libjpeg || { "$scnray" flag.scn --size 63x62 +TH -o same.jpg && cmp same.jpg flag.jpg; }
ends 2 'needs the method' flag.scn +THB9
