# Extreme values in every kind of block end in a picture or a located error, and never in a crash or an infinite loop.
# EXTREMES_STRIDE=1 tries every value in every place, which takes some minutes.
. "${srcdir:-.}/tests/common"

awk -v stride="${EXTREMES_STRIDE:-37}" -f "$top/tests/extremes.awk" "$top/tests/extremes.txt" >scenes
[ "$(wc -l <scenes)" -gt 50 ] || fail "the seeds were not understood"
drawn=0
while read -r scene; do
    printf '%s\n' "$scene" >a.scn
    status=0
    (ulimit -t 60 && exec "$scnray" a.scn --size 12x9 +A0.3 +R2 --threads 1 -o /dev/null) >said 2>&1 || status=$?
    case $status in
    0) drawn=$((drawn + 1)) ;;
    1) grep -q '^a.scn:1:[0-9]*: error' said || fail "no located error from ${scene#*/\*\*/}: $(cat said)" ;;
    *) fail "exit $status from ${scene#*/\*\*/}: $(cat said)" ;;
    esac
done <scenes
[ "$((2 * drawn))" -gt "$(wc -l <scenes)" ] || fail "only $drawn scenes were drawn"
