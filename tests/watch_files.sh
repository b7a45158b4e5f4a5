# --watch follows every kind of file that a scene reads or searches for, and none of its own writing.
. "${srcdir:-.}/tests/watching"

mkdir library
printf 'P3 1 1 255 255 0 0\n' >map.ppm
printf '\0\1\0\1\0\1\377' >cloud.df3
printf 'mtllib model.mtl\nusemtl paint\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' >model.obj
save data.txt '1,'
save a.ini 'Width=4 Height=4 Output_File_Name=a.ppm
Library_Path=library
Input_File_Name=a.scn'
save a.scn '#include "tint.inc"
#if (file_exists("extra.txt")) #debug "extra is there\n" #end
#fopen Data "data.txt" read #read (Data, Number)
#debug concat("number ", str(Number, 0, 0), "\n")
background { rgb Tint }
union {
  sphere { 0, 1 pigment { image_map { ppm "map.ppm" } } }
  sphere { 0, 1 pigment { density_file df3 "cloud.df3" } }
  mesh { obj "model.obj" }
  translate -10 * z
}'
watch a.ini
eventually says tint.inc
after save library/tint.inc '#declare Tint = <1, 0, 0>;'
shows a.ppm ff0000 || fail "an include that appeared: $(cat log)"
after save tint.inc '#declare Tint = <0, 1, 0>;'
shows a.ppm 00ff00 || fail "an include that hides another: $(cat log)"
after save model.mtl 'newmtl paint'
for name in map.ppm cloud.df3 model.obj model.mtl; do
    after touch $name
    says "$name has changed" || fail "$name: $(cat log)"
done
after save extra.txt ''
after save data.txt '42,'
says 'extra is there' && says 'number 42' || fail "$(cat log)"

# Options are read anew, and a mistake in them is survived.
after save a.ini 'Width=wide'
after save a.ini 'Width=6 Height=2 Output_File_Name=b.ppm
Input_File_Name=a.scn'
[ "$(head -n 2 b.ppm | tail -n 1)" = '6 2' ] || fail "$(cat log)"
stop

# A font is read, even if it is none.
if ! lacks freetype; then
    save face.ttf 'not a font'
    save text.scn 'text { ttf "face.ttf" "A" 1, 0 }'
    watch text.scn --check
    after touch face.ttf
    says 'face.ttf has changed' || fail "$(cat log)"
    stop
fi

# This scene reads all that it writes, under other names too. If that began a round, the count would run ahead.
save count.txt '0,'
save own.scn '#fopen In "./count.txt" read #read (In, Count) #fclose In
#fopen Out "count.txt" write #write (Out, Count + 1, ",") #fclose Out
#fopen Out "made.inc" write #write (Out, "// ", Count) #fclose Out
#include "made.inc"
#declare Drawn = file_exists("own.png");
global_settings { radiosity { save_file "own.light" load_file "own.light" patch_size 1 } }
light_source { 0, 1 } sphere { 3 * z, 1 pigment { rgb 1 } }'
watch own.scn --size 4x4
eventually is_idle
sleep 0.3 # time for a wrong round to begin; a right watcher passes however long this is
after touch own.light
sleep 0.3
[ "$(cat count.txt)" = '2,' ] && says '[2] own.light has changed' || fail "$(cat count.txt log)"
after save count.txt '10,'
stop
[ "$(cat count.txt)" = '11,' ] && ! says failed || fail "$(cat count.txt log)"

# The file that a name was taken for is watched, in the sandbox too.
save guessed.inc ''
save guess.scn '#include "C:\scenes\GUESSED.INC"'
watch guess.scn --check --sandbox
after save guessed.inc '#error "seen"'
says 'guessed.inc has changed' && says 'error: seen' || fail "$(cat log)"
stop
