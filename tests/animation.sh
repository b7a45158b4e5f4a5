# Frames and their clocks, regions, and resuming.
. "${srcdir:-.}/tests/common"

cat >s.scn <<'END'
#debug concat("[", str(frame_number, 0, 0), " ", str(clock, 0, 2), " ", str(clock_delta, 0, 2), " ", str(clock_on, 0, 0), "]")
END
ends 0 '[0 0.50 0.00 0]' s.scn +W1 +H1 +K0.5
ends 0 '[8 0.00 0.25 1]' s.scn +W1 +H1 +KFI8 +KFF11 +KC
grep -qF '[11 0.75' said && [ -e s08.png ] && [ -e s11.png ] || fail 'cyclic frames'
ends 0 '[3 3.00 0.50 1]' s.scn +W1 +H1 +KFF5 +KI2 +KF4 --frames 3-4 -o part.png
[ "$(echo part*)" = 'part3.png part4.png' ] || fail "--frames made $(echo part*)"
ends 0 '[5 ' s.scn +W1 +H1 +KFF5 +KI2 +KF4 +SF3 +C -o part.png
! grep -qF '[3 ' said || fail 'a finished frame was rendered again'
ends 2 'none of the frames' s.scn +KFF5 +SF9
ends 0 '[1 0.00 0.00 1]' s.scn +W1 +H1 +KFF1 -o lone.png
[ "$(echo lone*)" = lone1.png ] || fail "one frame made $(echo lone*)"
ends 0 '[0 0.00 0.00 0]' s.scn +W1 +H1 +SF2
ends 0 '[0 0.00 0.00 0]' s.scn +W1 +H1 +KFI1 +KFF1
ends 0 '[5 ' s.scn +W1 +H1 +KFF10 +SF0.55 +EF0.78 -o share.png
[ "$(echo share*)" = 'share05.png share06.png share07.png' ] || fail "fractions made $(echo share*)"

echo 'background { rgb clock }' >fade.scn
"$scnray" fade.scn --size 3x2 +KFF3 --movie all.png Frame_Rate=10
[ "$(bytes all.png 37 8)" = 6163544c00000003 ] || fail 'the movie does not announce three frames'
if /usr/bin/python3 -c 'import PIL' 2>/dev/null; then
    /usr/bin/python3 -c '
from PIL import Image, ImageSequence
frames = [(f.getpixel((2, 1))[0], f.info["duration"]) for f in ImageSequence.Iterator(Image.open("all.png"))]
assert frames == [(0, 100), (188, 100), (255, 100)], frames'
fi
ends 2 'a movie is a .png' fade.scn +KFF3 --movie fade.scn
ends 1 'would replace its frame' fade.scn --size 3x2 +KFF3 --movie fade2.png

echo 'camera { orthographic } box { <0, -1, 2>, 9 }' >far.scn
"$scnray" far.scn --size 2x1 --depth 10 -o far.ppm
[ "$(bytes far.ppm 11 6)" = ffffff333333 ] || fail "the depth image holds $(bytes far.ppm 11 6)"

cat >room.scn <<'END'
global_settings { radiosity { patch_size 1 } }
camera { location <clock, 1, -4> }
light_source { <3, 3, -3>, rgb (frame_number < 3 ? 1 : 0.5) }
sphere { y, 1 pigment { rgb 1 } }
box { <-2, -1, -2>, <2, 0, 2> pigment { rgb 1 } }
END
ends 0 tracing room.scn --size 8x6 +KFF3 --stats
[ "$(grep -c '^radiosity' said)" = 2 ] || fail 'radiosity is not solved once for each lighting'
"$scnray" room.scn --size 8x6 +KFF3 --frames 2 -o alone.png
cmp room2.png alone2.png

echo 'background { rgb 1 }' >white.scn
"$scnray" white.scn --size 3x1 --region 0,0,1,1 -o one.ppm
"$scnray" white.scn --size 3x1 +SC2 +EC2 -o two.ppm
[ "$(bytes one.ppm 11 9) $(bytes two.ppm 11 9)" = 'ffffff000000000000 000000ffffff000000' ] || fail regions
ends 2 'holds no pixel' white.scn --size 3x1 --region 5,0,6,1

# A stopped process lets the clock run on, so even a short render has reason to save.
cat >slow.scn <<'END'
#debug "begun\n"
camera { location <0, 2, -4> look_at 0 }
light_source { 9, rgb 1 area_light x, z, 32, 32 }
sphere { 9, 2 pigment { rgbt 1 } } // so that every shadow ray must be traced
plane { y, 0 pigment { checker rgb 1, rgb 0.2 } }
END
set -- slow.scn --size 300x200 -A --stats
rays() { sed -n 's/^tracing .* s  \([0-9]*\) rays.*/\1/p' said; }
"$scnray" "$@" --threads 1 -o slow.png 2>said &
until grep -q '^reading' said; do sleep 0.01; done
sleep 0.03
kill -STOP $! && sleep 2.1 && kill -CONT $!
until [ -s slow.png.checkpoint ] && [ "$(wc -c <slow.png.checkpoint)" -gt 9000 ] || [ -e slow.png ]; do :; done
kill -KILL $! 2>/dev/null || true
wait $! || true
[ ! -e slow.png ] || exit 77 # this machine is too fast to be interrupted

printf 'half a record' >>slow.png.checkpoint
ends 1 'another scene or with other options' "$@" +A --resume
ends 0 tracing "$@" --resume --threads 3
[ "$(rays)" -lt 60000 ] || fail 'nothing was resumed'
[ ! -e slow.png.checkpoint ] || fail 'the checkpoint was left'
ends 0 tracing "$@" -o whole.png
cmp slow.png whole.png
