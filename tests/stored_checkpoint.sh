# A checkpoint of format 1 must always resume.
. "${srcdir:-.}/tests/common"

cp "$top/tests/stored/floor.scn" .
cp "$top/tests/stored/floor-1.checkpoint" floor.png.checkpoint
ends 0 ' 256 rays' floor.scn +W32 +H16 -A --resume --stats
"$scnray" floor.scn +W32 +H16 -A -o whole.png
cmp floor.png whole.png
