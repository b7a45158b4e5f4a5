# Files that other programs wrote (libtiff, tifffile, Pillow and OpenEXR's C++ library) are read, and damaged ones are
# errors. Each picture in tests/images is 32 pixels square, and blue but for a red quarter at the top right.
. "${srcdir:-.}/tests/common"

cp "$top"/tests/images/* .

# shows FILE RED BLUE: the colours over a black background.
shows() {
    cat >back.scn <<END
camera { orthographic location <0.5, 0.5, -1> right x up y }
plane { z, 0 pigment { image_map { "$1" gamma 1 } } finish { emission 1 ambient 0 } }
// expect: every 46 4 56 16 = $2 within 0.02
// expect: every 4 46 56 56 = $3 within 0.02
// expect: every 4 4 16 16 = $3 within 0.02
END
    "$built/tests/expect" "$scnray" back.scn || fail "$1 is misread"
}

for file in *.tif *.webp *.exr; do
    case $file in
    *.tif) library=libtiff package=libtiff-dev ;;
    *.webp) library=libwebp package=libwebp-dev ;;
    *) library=openexr package=libopenexr-dev ;;
    esac
    dd if="$file" of=short.png bs=$(($(wc -c <"$file") / 2)) count=1 2>/dev/null
    echo 'sphere { 0, 1 pigment { image_map { png "short.png" } } }' >short.scn
    if lacks $library; then
        ends 1 "(Debian: $package)" --check short.scn
        continue
    fi
    ends 1 "short.png': the " --check short.scn
    case $file in
    half_clear*) shows "$file" '0.4 0.1 0.2' '0.1 0.2 0.4' ;;
    dwa.exr | chroma.exr) [ ! -d /proc/self/fd ] || shows "$file" '0.8 0.2 0.4' '0.2 0.4 0.8' ;;
    *) shows "$file" '0.8 0.2 0.4' '0.2 0.4 0.8' ;;
    esac
done

for pair in libjpeg:turned.jpg libwebp:turned.webp; do
    echo "sphere { 0, 1 pigment { image_map { \"${pair#*:}\" } } }" >turned.scn
    lacks "${pair%:*}" || ends 0 'EXIF orientation' --check turned.scn
done

# A .pov file takes a TIFF's numbers as they are, and a .scn file as sRGB.
for pair in 'pov:0.2 0.4 0.8' 'scn:0.033 0.133 0.604'; do
    cat >"gamma.${pair%:*}" <<END
#version 3.7;
global_settings { assumed_gamma 1 }
camera { orthographic location <0.5, 0.5, -1> right x up y }
plane { z, 0 pigment { image_map { tiff "palette" } } finish { emission 1 ambient 0 } }
// expect: every 4 46 56 56 = ${pair#*:} within 0.01
END
    lacks libtiff || "$built/tests/expect" "$scnray" "gamma.${pair%:*}"
done

# OpenEXR keeps light that is too bright for a half, and alpha.
if lacks openexr; then
    ends 2 '(Debian: libopenexr-dev)' back.scn -o never.exr
else
    echo 'plane { z, 1 pigment { rgbt <1, 0.5, 0.25, 0.5> } finish { emission 4e5 ambient 0 } }' >bright.scn
    "$scnray" bright.scn --size 3x3 +UA +FE
    cat >dim.scn <<'END'
background { rgb <0, 0, 1> }
plane { z, 1 pigment { image_map { exr "bright" } } finish { emission 2.5e-6 ambient 0 } }
// expect: every 4 4 56 56 = 0.5 0.25 0.625 within 0.01
END
    "$built/tests/expect" "$scnray" dim.scn
fi
