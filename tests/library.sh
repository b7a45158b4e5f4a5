# What scnray.h promises, tried by the program in tests/library/; and that the library and the command agree.
. "${srcdir:-.}/tests/common"
client=$built/tests/library/client

echo '#debug "on disk"' >disk.inc
mkdir inside
mkfifo fifo.inc
echo 'background { rgb 0.5 }' >grey.scn
"$scnray" grey.scn --size 4x4 -o image.png
lacks libjpeg || "$scnray" grey.scn --size 4x4 -o image.jpg
font=$(find /usr/share/fonts -name '*.ttf' 2>/dev/null | sort | head -n 1)
[ -z "$font" ] || cp "$font" font.ttf
cat >dumped.scn <<'END'
#macro Ball(R) sphere { <1, 2, 0.25>, R + 1 no_shadow pigment { rgb 0.5 } } #end
#if (true) Ball(0.5) #end
END
if localedef -i de_DE -f ISO-8859-1 "$folder/comma" >/dev/null 2>&1; then
    comma="LOCPATH=$folder COMMA_LOCALE=comma"
else
    echo 'no locale with a decimal comma can be made here'
fi

# The client prints only what fails, so anything else would come from the library.
for test in messages arguments dumps files writes regions threads host-state cancellation limits allocation; do
    echo $test
    env ${comma:-} "$client" $test >said 2>&1 && [ ! -s said ] || fail "$test: $(cat said)"
done
[ -z "$(find . -name '*.part')" ] || fail 'a temporary file is left'

# The visitor gets what the JSON has. Numbers are compared in quarters.
if command -v jq >/dev/null; then
    for stage in tokens expanded parse ast scene values; do
        "$scnray" dumped.scn --size 24x18 --dump $stage --format json | jq -r '
            def quarters: . * 4 | round + 0;
            def field: if type == "number" then quarters elif type == "array" then "\(length) from \(.[0] | quarters)" else . end;
            def node($depth): "\($depth) \(.kind) \(.label) \(.span.line // 0):\(.span.column // 0)",
                (.fields // {} | to_entries[] | "\(.key)=\(.value | field)"), (.children[]? | node($depth + 1));
            node(0)' | diff - $stage.walk || fail "the walk of $stage differs from the JSON"
    done
fi

# same SCENE FLAGS ARGUMENT...: the library with these flags writes the files that the command does with these arguments.
formats='png ppm tga bmp hdr'
lacks libjpeg || formats="$formats jpg"
lacks openexr || formats="$formats exr"
same() {
    scene=$top/$1 flags=$2
    shift 2
    "$client" save "$scene" "$top/include" "$flags" $(printf 'library.%s ' $formats) >buffer || fail "$(cat buffer)"
    for format in $formats; do
        "$scnray" "$scene" --size 24x18 --quiet "$@" -o command.$format
        cmp command.$format library.$format || fail "$scene differs as $format"
    done
}
same scenes/demo.scn 0
od -An -v -tx1 -w4 buffer | cut -c1-9 >buffer.hex
tail -c $((24 * 18 * 3)) command.ppm | od -An -v -tx1 -w3 | diff - buffer.hex || fail 'the buffer differs from the file'
formats=png
same scenes/gallery/lighthouse.scn 1 --antialias off
same scenes/lessons/csg.scn 2 +UA
same scenes/gallery/caustics.scn 4 --draft
same scenes/gallery/spectra.scn 0
same scenes/lessons/radiosity.scn 0
same scenes/lessons/radiosity.scn 0,1 --method raytrace
same scenes/lessons/csg.scn 0,3,5 --method path --samples 5

# The library chooses its SIMD level as the command does.
for level in $SIMD_LEVELS; do
    SCNRAY_SIMD=$level "$scnray" --version >/dev/null 2>&1 || continue
    (export SCNRAY_SIMD="$level" && same scenes/demo.scn 0)
done
! SCNRAY_SIMD=sse9 "$client" save grey.scn . 0 a.png >said || fail 'an unknown SIMD level is accepted'
grep -q "error: SCNRAY_SIMD must be" said || fail "$(cat said)"
