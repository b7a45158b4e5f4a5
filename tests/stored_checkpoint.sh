# A checkpoint of any format must always resume.
. "${srcdir:-.}/tests/common"

stored=$top/tests/stored
cp "$stored/floor.scn" "$stored/traced.scn" .
"$scnray" floor.scn +W32 +H16 -A -o whole.png

# resumes CHECKPOINT STATUS TEXT ARGUMENT...
resumes() {
    cp "$1" out.png.checkpoint
    outcome=$2 words=$3
    shift 3
    ends "$outcome" "$words" +W32 +H16 -A --resume --stats -o out.png "$@"
}
warnings() { [ "$(grep -c 'warning.*cannot be checked' said)" = "$1" ] || fail "not $1 warnings: $(cat said)"; }
other='another scene or with other options'

for format in 1 2; do
    resumes "$stored/floor-$format.checkpoint" 0 ' 256 rays' floor.scn
    warnings 0
    cmp out.png whole.png
    resumes "$stored/floor-$format.checkpoint" 1 "$other" floor.scn +A
done
for format in '\0000' '\0003'; do
    { printf 'scck%b' "$format" && tail -c +6 "$stored/floor-2.checkpoint"; } >unknown
    resumes unknown 1 'a later scnray' floor.scn
done

# A release's digest of what trace() gave cannot be made again. Only the tiles' places can be checked.
resumes "$stored/traced-1.checkpoint" 0 ' 256 rays' traced.scn Declare=Nudge=1e-15
warnings 1
resumes "$stored/traced-1.checkpoint" 1 "$other" traced.scn Declare=Nudge=1e-15 +W15
resumes "$stored/traced-1.checkpoint" 1 "$other" traced.scn Declare=Nudge=1e-15 +H15

# with VALUE: floor.scn, which also works that out.
with() {
    cat floor.scn - >with.scn <<END
#declare Ball = sphere { 0, 1 }
#declare Twice = function(a) { 2 * a }
#declare Path = spline { 0, x, 1, y }
#declare Value = $1;
END
}
for value in 'trace(Ball, 0, x)' 'inside(Ball, 0)' 'min_extent(Ball)' 'max_extent(Ball)' 'Twice(1)' \
    'vturbulence(2, 0.5, 3, x)'; do
    with "$value"
    resumes "$stored/floor-1.checkpoint" 0 ' 256 rays' with.scn
    warnings 0
    resumes "$stored/traced-1.checkpoint" 0 ' 256 rays' with.scn
    warnings 1
    resumes "$stored/floor-2.checkpoint" 1 "$other" with.scn +A
done
with 'sin(1) + rand(seed(1)) + Path(0.5).x'
resumes "$stored/traced-1.checkpoint" 1 "$other" with.scn

# Once more tiles are saved, the file is of format 2 and knows its scene again.
cp "$stored/traced-1.checkpoint" out.png.checkpoint
set -- traced.scn --size 1500x1500 +A0 +R9 --resume -o out.png
rm out.png
"$scnray" "$@" --threads 1 2>said &
while [ "$(bytes out.png.checkpoint 4 1)" = 01 ] && kill -0 $!; do sleep 0.05; done
kill -KILL $!
wait $! || true
[ "$(bytes out.png.checkpoint 4 1)" = 02 ] || fail 'the checkpoint is still of format 1'
[ "$(bytes out.png.checkpoint 16 4116)" = "$(bytes "$stored/traced-1.checkpoint" 16 4116)" ] || fail 'a tile was lost'
ends 1 "$other" "$@" Declare=Nudge=1e-15
ends 0 ' 0 rays' "$@" +EC16 +ER16 --stats
warnings 0
