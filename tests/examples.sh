# Every scene in the manual and in scenes/ renders without a warning, and does what its comments expect.
. "${srcdir:-.}/tests/common"

for page in "$top/README.md" "$top"/doc/*.md; do
    awk -v page="$(basename "$page" .md)" '
        /^```pov/ { file = page "-" NR ".scn"; next }
        /^```/ { file = "" }
        file { print > file }' "$page"
done
for scene in ./*.scn; do
    grep -q '// expect:' "$scene" || echo '// expect: silence' >>"$scene"
    "$built/tests/expect" "$scnray" "$scene" || fail "$scene"
done

find "$top/scenes" -name '*.scn' | while read -r scene; do
    "$scnray" "$scene" --size 24x18 -A -o picture.png 2>said && [ ! -s said ] || fail "$scene: $(cat said)"
done
