# save_file and load_file.
. "${srcdir:-.}/tests/common"

# room BLOCK: writes room.scn, whose parts can be changed from the command line.
room() {
    cat >room.scn <<END
#ifndef (Eye) #declare Eye = 1; #end
#ifndef (Ball) #declare Ball = 0.5; #end
#ifndef (Lamp) #declare Lamp = 1; #end
global_settings { radiosity { $1 } }
camera { location <Eye, 1, -1.5> look_at 0 }
light_source { 1.5, rgb Lamp }
union { box { -2, 2 } sphere { 0, Ball } pigment { rgb 0.7 } }
END
}
small='room.scn --size 24x18 -A'

room 'save_file "room.rad"'
ends 0 'iteration 2: residual' $small --stats
ends 0 'energy balance' $small --stats Declare=Eye=-1 -o fresh.png

room 'load_file "room.rad" /* another camera, and another comment */'
"$scnray" $small Declare=Eye=-1 -o loaded.png
cmp fresh.png loaded.png
"$scnray" $small Declare=Eye=-1 --method raytrace -o traced.png
! cmp -s fresh.png traced.png || fail '--method changes nothing'
ends 1 'other geometry' $small Declare=Ball=0.5001
ends 1 'other lights' $small Declare=Lamp=2

cp room.rad whole.rad
head -c 2000 whole.rad >room.rad
ends 1 'damaged' $small
{ head -c 2000 whole.rad && printf 'xx' && tail -c +2003 whole.rad; } >room.rad
ends 1 'damaged' $small
echo 'my notes' >room.rad
ends 1 'not a solution' $small
room 'save_file "room.rad"'
ends 1 'is not replaced' $small

rm room.rad
room 'load_file "room.rad"'
ends 1 "cannot load 'room.rad'" $small
room 'load_file "room.rad" save_file "room.rad"'
"$scnray" $small
cmp room.rad whole.rad

ln -s . here
for name in ../out.rad /out.rad .hidden here/out.rad; do
    room "save_file \"$name\""
    ends 1 'a scene may not write' $small
done

# A solution of any format must always load.
stored=$top/tests/stored
"$built/tests/expect" "$scnray" "$stored/ball.scn"
cp "$stored/ball-1.rad" "$stored/ball-2.rad" "$stored/traced.scn" .
sed 's/ball-1/ball-2/' "$stored/ball.scn" >ball.scn
"$built/tests/expect" "$scnray" ball.scn

warnings() { [ "$(grep -c 'warning.*cannot be checked' said)" = "$1" ] || fail "not $1 warnings: $(cat said)"; }

# ball FORMAT FIRST EDIT: the stored scene with a line before it, and edited.
ball() { { echo "$2" && sed "s/ball-1/ball-$1/; $3" "$stored/ball.scn"; } >ball.scn; }
computes='#declare Value = vturbulence(2, 0.5, 3, x);'
set -- ball.scn --size 8x8 -A --stats
for format in 1 2; do
    ball $format "$computes" ''
    ends 0 tracing "$@"
    warnings 0
    ball $format '' 's/rgb 0.5/rgb 0.6/'
    ends 1 'other geometry' "$@"
    ball $format '' 's/0, rgb 0.2/0, rgb 0.3/'
    ends 1 'other lights' "$@"
done
# A light that comes after a computed value may depend on it.
ball 1 "$computes" 's/0, rgb 0.2/0, rgb 0.3/'
ends 0 tracing "$@"
warnings 1
ball 2 "$computes" 's/0, rgb 0.2/0, rgb 0.3/'
ends 1 'other lights' "$@"

# A release's digest of what trace() gave cannot be made again. The light before it and the surfaces can be checked.
cp "$stored/traced-1.rad" old.rad
set -- traced.scn --size 8x8 -A --stats Declare=Load=1
ends 1 'other lights' "$@" Declare=Nudge=1e-15 Declare=Lamp=2
ends 1 'other geometry' "$@" Declare=Nudge=0.2
ends 0 tracing "$@" Declare=Nudge=1e-15 Declare=Save=1 -o old.png
warnings 1
cmp old.rad "$stored/traced-1.rad"

# Saved again, it is whole, of format 2, and knows its scene.
[ "$(bytes new.rad 16 12)" = "02$(bytes old.rad 17 11)" ] || fail "the header is $(bytes new.rad 16 12)"
mv new.rad old.rad
ends 0 tracing "$@" Declare=Nudge=1e-15 -o new.png
warnings 0
cmp old.png new.png
ends 1 'other geometry' "$@" Declare=Nudge=2e-15
