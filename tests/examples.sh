# Every scene in the manual and in scenes/ renders without a warning, and does what its comments expect.
. "${srcdir:-.}/tests/common"

for page in "$top/README.md" "$top"/doc/*.md; do
    blocks=$(basename "$page" .md)
    mkdir "$blocks"
    awk -v into="$blocks" -f "$top/tests/blocks.awk" "$page"
done
for scene in */*.scn; do
    grep -q '// expect:' "$scene" || echo '// expect: silence' >>"$scene"
    "$built/tests/expect" "$scnray" "$scene" || fail "$scene, which is named by its page and line"
done

find "$top/scenes" -name '*.scn' | while read -r scene; do
    # This room's radiosity takes seconds at any size, and minutes under the sanitizers.
    case $scene in */sunlit_room.scn) method=--method=raytrace ;; *) method= ;; esac
    "$scnray" "$scene" --size 24x18 -A $method -o picture.png 2>said && [ ! -s said ] || fail "$scene: $(cat said)"
    grep -q '^// args: --size [0-9]*x[0-9]*' "$scene" || fail "$scene names no size for the gallery"
done
