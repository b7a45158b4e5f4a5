# --sandbox: each refusal, beside its twin that is allowed. All that is "outside" lies in this test's own folder.
. "${srcdir:-.}/tests/common"

put() { mkdir -p "$(dirname "$1")" && printf '%s\n' "$2" >"$1"; }
# boxed STATUS TEXT SCENE_TEXT ARGUMENT...
boxed() {
    put job/a.scn "$3"
    with=$1 saying=$2
    shift 3
    ends "$with" "$saying" job/a.scn --size 4x4 "$@" --sandbox
}
never() { ! grep -qF -- "$1" said || fail "$(cat said)"; }
ball='light_source { 0, 1 } sphere { 3 * z, 1 pigment { rgb 1 } } #debug "read all\n"'

# ---- Reading
put job/sub/in.inc '#debug "inside\n"'
put lib/shelf.inc '#debug "shelf\n"'
for file in private/out.inc job2/out.inc here.inc; do put $file '#debug "SECRET\n"'; done
ln -s sub/in.inc job/near.inc
ln -s "$(pwd -P)/lib" job/shelves
ln -s ../private/out.inc job/far.inc
ln -s ../private job/door
ln -s ../private/../job/sub job/detour
ln -s loop.inc job/loop.inc
mkfifo job/pipe.inc

for name in sub/in.inc near.inc sub/../near.inc ../job/near.inc "$(pwd -P)/job/near.inc" 'SUB\In.inc'; do
    boxed 0 inside "#include \"$name\""
done
boxed 0 shelf '#include "colors.inc" #include "shelf.inc" #include "shelves/shelf.inc"' --library lib
for name in ../private/out.inc "$folder/private/out.inc" ../job2/out.inc here.inc far.inc FAR.inc door/out.inc \
    '..\PRIVATE\out.inc' ../private/../job/near.inc detour/in.inc loop.inc pipe.inc shelves/shelf.inc; do
    boxed 1 'a.scn:2:10: error: cannot find' "#if (file_exists(\"$name\")) #debug \"SECRET\" #end
#include \"$name\""
    never SECRET
done
put job/a.scn '#include "here.inc" #include "far.inc"'
ends 0 SECRET job/a.scn --check
ln -s job alias
put job/b.scn '#include "near.inc"'
ends 0 inside alias/b.scn --check --sandbox
(cd job && ends 0 inside b.scn --check --sandbox)
ends 1 'cannot find' - --check --sandbox <job/a.scn
ends 0 inside - --check --sandbox --library job <job/b.scn
ends 2 'regular file within its folder' job/far.inc --sandbox
ends 2 'regular file within its folder' job/pipe.inc --sandbox

# Every other reader finds a file inside, and says the same of one outside as of none.
put files/f.ppm 'P3 1 1 255 9 9 9'
put files/f.mtl 'newmtl m'
triangle='v 0 0 0
v 1 0 0
v 0 1 0
f 1 2 3'
put files/f.obj "$triangle"
printf '\0\1\0\1\0\1\377' >files/f.df3
cp -R files job/kept
for use in '#fopen F "@/f.ppm" read' '#declare P = pigment { image_map { ppm "@/f.ppm" } }' 'mesh { obj "@/f.obj" }' \
    '#declare P = pigment { density_file df3 "@/f.df3" }' 'global_settings { radiosity { load_file "@/f.ppm" } }' \
    'mesh { obj "m.obj" }'; do
    put job/m.obj "mtllib kept/f.mtl
usemtl m
$triangle"
    boxed 0 'read all' "$(echo "$use" | sed 's|@|kept|') $ball" --check
    never cannot
    sed 's|kept|../files|' job/m.obj >edited && mv edited job/m.obj
    put job/a.scn "$(echo "$use" | sed 's|@|../files|')"
    "$scnray" job/a.scn --check --sandbox >present 2>&1 || true
    mv files gone
    "$scnray" job/a.scn --check --sandbox >absent 2>&1 || true
    mv gone files
    grep -q cannot present && cmp present absent || fail "$use: $(cat present)"
done
put private/face.ttf 'no font'
put job/a.scn 'text { ttf "../private/face.ttf" "A" 1, 0 }'
"$scnray" job/a.scn --check --sandbox >said 2>&1 || true
never 'cannot read'
never "using '/"

# ---- Writing
rm -f job/a.png
for text in '#fopen F "new.txt" write' '#fopen F "new.txt" append' 'global_settings { radiosity { save_file "new.txt" } }'; do
    boxed 1 "under --sandbox a scene may not write 'new.txt'" "$text"
    [ ! -e job/new.txt ] && [ ! -e job/a.png ] || fail "$text wrote"
done
boxed 0 'read all' "$ball"
ends 0 'read all' job/a.scn --size 4x4 -o free.png
cmp job/a.png free.png
boxed 2 'cannot resume' "$ball" --resume
ln -sf ../private/out.inc job/a.png
boxed 1 'no regular file' "$ball"
boxed 0 'read all' "$ball" -o named.png
rm job/a.png

# ---- INI files
put job/j.ini 'a.scn +W4 +H4 +Oprivate/x.png +FP +KFF3 Library_Path=private
Movie_File_Name=private/m.png'
for call in '--sandbox job/j.ini' 'job/j.ini --sandbox' '-o -- job/j.ini --sandbox -o job/a.png'; do
    ends 0 "j.ini:1:15: warning: under --sandbox only the command line sets 'Output_File_Name'" $call
    cmp job/a.png free.png && rm job/a.png
    [ "$(ls private | tr '\n' ' ')" = 'face.ttf out.inc ' ] || fail "$(ls private)"
done
put job/a.scn '#include "out.inc"'
ends 1 'cannot find' job/j.ini --sandbox
ends 0 SECRET job/j.ini --sandbox +Lprivate
put private/p.ini 'Width=4'
put job/sub/more.ini '[S]
+I../b.scn'
ln -s ../../private/absent 'job/sub/more.ini[T]'
for line in +I../here.inc +Ihere.inc +Ifar.inc +I- +Ipipe.inc ../private/p.ini Include_Ini=door/p 'sub/more.ini[T]'; do
    put job/j.ini "$line"
    ends 2 "beneath the INI file's folder" job/j.ini --sandbox --check
done
put job/j.ini 'sub/more.ini[S]'
ends 0 inside job/j.ini --sandbox --check
put job/j.ini 'b.scn +HI../here.inc'
ends 1 'cannot find' job/j.ini --sandbox --check
for line in Sandbox=off --max-steps=0; do
    put job/j.ini "b.scn $line"
    ends 2 'unknown option' job/j.ini --sandbox
done
ln -s ../private/p.ini job/link.ini
ends 2 'regular file within its folder' job/link.ini job/b.scn --sandbox
yes sub/more.ini | head -n 100 >job/j.ini
ends 2 'allows 100 INI files' job/j.ini job/b.scn --sandbox --check
yes sub/more.ini | head -n 99 >job/j.ini
ends 0 inside job/j.ini job/b.scn --sandbox --check

# ---- Limits
boxed 0 'read all' "#for (I, 1, 900) #end $ball" --max-steps 1000
boxed 1 "a.scn:1:19: error: reading 'job/a.scn' takes more than 1000 steps" "#for (I, 1, 1100) #end $ball" --max-steps 1000
[ "$(grep -c error said)" = 1 ] || fail "$(cat said)"
boxed 0 'read all' "#for (I, 1, 1100) #end $ball" --max-steps 1000 --max-steps 0
boxed 1 steps '#macro A() #end #macro B() A() A() A() A() #end #macro C() B() B() B() B() #end C() C() C()' --max-steps 50
ends 1 steps job/a.scn --max-steps 50
ends 2 'needs a number' job/a.scn --max-memory lots

series='#declare F = function(n) { sum(i, 1, n, sum(j, 1, n, sum(k, 1, n, sin(i + j + k)))) }'
boxed 0 'read all' "$series #declare N = F(3); $ball"
boxed 1 "a.scn:2:14: error: reading 'job/a.scn' takes more than 0.3 seconds" "$series
#declare N = F(1e4);" --max-seconds 0.3
cp free.png job/a.png
boxed 1 "rendering 'job/a.scn' takes more than 0.3 seconds" "$series
sphere { 3 * z, 1 pigment { function { F(1e4 + x) } } } light_source { 0, 1 }" --max-seconds 0.3 --quiet --format json
cmp job/a.png free.png
[ "$(grep -cv '^{' said)" = 0 ] && [ -z "$(find . -name '*.part' -o -name '*.checkpoint')" ] || fail "$(cat said; ls -A job)"

hoard='#declare S = "12345678"; #for (I, 1, 17) #declare S = concat(S, S); #end #declare A = array[2000];
#for (I, 1, N) #declare A[I] = concat(S, "."); #end'
boxed 0 'read all' "$hoard $ball" --declare N=2 --max-memory 120
boxed 1 'more than 120 MB of memory; --max-memory' "$hoard" --declare N=1999 --max-memory 120
grep -q '^job/a.scn:2:' said || fail "$(cat said)"
