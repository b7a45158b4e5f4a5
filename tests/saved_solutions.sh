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

"$built/tests/expect" "$scnray" "$top/tests/stored/ball.scn"
