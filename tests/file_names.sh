# Names written on other machines: backslashes, letter case and full paths; and what a scene may not write over.
. "${srcdir:-.}/tests/common"

put() { mkdir -p "$(dirname "$1")" && printf '%s\n' "$2" >"$1"; }
# reads STATUS TEXT SCENE_TEXT ARGUMENT...
reads() {
    put s/a.scn "$3"
    with=$1 saying=$2
    shift 3
    ends "$with" "$saying" s/a.scn --check "$@"
}
never() { ! grep -qF -- "$1" said || fail "$(cat said)"; }

put probe ''
[ ! -e PROBE ] || exit 77 # this file system ignores case itself
put inc/a.inc '#debug "got a\n"'
put s/maps/new/tile.ppm 'P3 1 1 255 9 9 9'
put s/maps/01.ppm 'P3 1 1 255 9 9 9'
put s/Été.inc '#debug "got summer\n"'
put s/data/rows.txt '7,'
printf '\0\1\0\1\0\1\377' >s/data/fog.df3

reads 0 "a.scn:1:10: warning: '..\\inc\\a.inc' is taken to be 's/../inc/a.inc'" '#include "..\inc\a.inc"'
never 'no escape'
reads 0 'got a' '#include "..\\INC\\A.inc"'
reads 0 'got summer' '#include "éTÉ.INC"'
for name in '"maps\new\tile.ppm"' '"MAPS/New/Tile"' '"C:\Users\x\scene\maps\new\tile.ppm"' \
    '"/home/x/maps/new/TILE.ppm"' '"\\server\share\maps\new\tile.ppm"' 'concat("maps\new", "\tile.ppm")'; do
    reads 0 "taken to be 's/maps/new/tile.ppm'" "#declare N = $name; #declare P = pigment { image_map { ppm N } }"
done
reads 0 "'s/maps/01.ppm'" '#declare P = pigment { image_map { ppm "maps\01.ppm" } }'
reads 0 "'s/data/fog.df3'" '#declare P = pigment { density_file df3 "Data\fog.df3" }'
reads 0 'read 7' '#fopen F "data\rows.TXT" read #read (F, N) #debug concat("read ", str(N, 0, 0))'
reads 0 'exists 10' '#debug concat("exists ", str(file_exists("DATA\rows.txt"), 0, 0), str(file_exists("x/Été.inc"), 0, 0))'
reads 0 "'s/data/rows.txt'" 'global_settings { radiosity { load_file "Data\rows.txt" } }'
reads 1 "cannot find 'maps/new/none.inc'" '#include "maps\new\none.inc"'
reads 0 'length 3' '#debug concat("length ", str(strlen("a\tb"), 0, 0))'
reads 0 'starts no escape' '#debug "a\qb"'

# An exact match on the last path beats a guess on the first; two guesses are an error.
put s/Tint.inc '#debug "near\n"'
put lib/tint.inc '#debug "far\n"'
reads 0 far '#include "tint.inc"' --library lib
never 'taken to be'
put s/TINT.INC ''
reads 1 "a.scn:1:10: error: 'tint.inc' could be 's/TINT.INC' or 's/Tint.inc'" '#include "tint.inc"'
reads 1 'could be' '#if (file_exists("tint.inc")) #end'
reads 0 near '#include "Tint.inc"'

# A file that the scene makes is seen, though its folder was listed before.
reads 0 'made it' '#if (!file_exists("MADE.inc")) #fopen F "made.inc" write #write (F, "#debug \"made it\"") #fclose F #end
#include "MADE.inc"'

put s/models/m.obj 'mtllib Looks\M.MTL
v 0 0 0
v 1 0 0
v 0 1 0
usemtl red
f 1 2 3'
put s/models/looks/m.mtl 'newmtl red
map_Kd D:\work\Skin.PPM'
cp s/maps/01.ppm s/models/looks/skin.ppm
reads 0 "m.obj:1:8: warning: 'Looks\\M.MTL' is taken to be 's/models/looks/m.mtl'" 'mesh { obj "Models\m.obj" }'
grep -qF "m.mtl:2:8: warning: 'D:\\work\\Skin.PPM' is taken to be" said || fail "$(cat said)"
cp s/maps/01.ppm s/models/looks/SKIN.ppm
reads 1 'could be' 'mesh { obj "models/m.obj" }'

put s/b.scn '#include "a.inc"'
put s/sets/more.ini '[Paths]
Library_Path=..\..\INC'
put s/job.ini 'Input_File_Name=C:\scenes\B.SCN
Sets\More.ini[Paths]'
ends 0 "job.ini:1:1: warning: 'C:\\scenes\\B.SCN' is taken to be 's/b.scn'" s/job.ini --check
grep -q 'got a' said || fail "$(cat said)"

# Writing.
reads 0 "taken to be 'data/new.txt'" '#fopen F "data\new.txt" write #write (F, "1")'
[ "$(cat s/data/new.txt)" = 1 ] || fail 'not written in the folder'
reads 1 'outside' '#fopen F "..\new.txt" write'
reads 0 'a.scn:1:33: warning: ' '#fopen F "o.txt" write #fopen G "./o.txt" append'
grep -q 'already open to write' said || fail "$(cat said)"
reads 0 done '#fopen F "o.txt" write #fopen G "data/o.txt" write #fclose F #fopen H "o.txt" append #debug "done"'
never 'already open'
put s/own.inc '#fopen F "own.inc" append'
put s/own.ini 'Width=8'
for text in '#fopen F "a.scn" write' '#fopen F "./a.scn" append' '#include "own.inc"' '#fopen F "own.ini" write' \
    '#fopen F "data/rows.txt" read #fopen G "data\rows.txt" write' 'global_settings { radiosity { save_file "a.scn" } }'; do
    reads 1 'which is being read' "$text" s/own.ini
    [ "$(cat s/a.scn s/own.ini s/data/rows.txt | tr -d '\n')" = "${text}Width=87," ] || fail "$text changed a file"
done
