# No output is half written, lost to a failure, or put in the place of an input; and links, FIFOs and permissions hold.
. "${srcdir:-.}/tests/common"
small='--size 32x24'
ball='camera { location -3 * z } light_source { -9, 1 } sphere { 0, 1 pigment { granite } }'
echo "$ball" >a.scn
"$scnray" a.scn $small -o first.png

# kept FILE TEXT ARGUMENT...: scnray fails with that text, and leaves the file as it was and no temporary one.
kept() {
    file=$1
    shift
    cp "$file" before
    ends 1 "$@" $small
    cmp -s "$file" before || fail "$file has changed"
    [ -z "$(find . -name '.scnray-*')" ] || fail "a temporary file is left"
}

# ---- A full disk. The limit is one block, which holds a message but none of the outputs.
printf '#!/bin/sh\nulimit -f 1\nexec "%s" "$@"\n' "$scnray" >cramped
chmod +x cramped
echo "global_settings { radiosity { patch_size 0.5 save_file \"light\" } } $ball" >saves.scn
"$scnray" saves.scn $small
"$scnray" a.scn --size 4x4 --frames 1-12 --movie movie.png
echo old >old.ppm
echo old >page.html
roomy=$scnray scnray=./cramped
kept old.ppm "cannot write 'old.ppm': File too large" a.scn -o old.ppm
kept page.html "cannot write 'page.html': File too large" a.scn --explain page.html
kept light "cannot write 'light': File too large" saves.scn
small='--size 4x4'
kept movie.png "cannot write 'movie.png': File too large" a.scn --frames 1-12 --movie movie.png
scnray=$roomy small='--size 32x24'
if [ -c /dev/full ]; then
    ln -s /dev/full full.png
    ends 1 "cannot write 'full.png': No space left" a.scn $small -o full.png
fi

# ---- A reader that has gone. The picture is larger than any pipe holds.
{ "$scnray" a.scn --size 800x600 -A +FP -o - 2>said || echo $? >status; } | true
[ "$(cat status)" = 1 ] && grep -q 'Broken pipe' said || fail "a closed pipe: $(cat status said)"

# ---- A folder that cannot be written is found before the scene is read.
echo '#error "read"' >unread.scn
ends 1 "cannot write 'none/x.png': No such file" unread.scn -o none/x.png
ends 1 "cannot write 'a.scn/x.png': Not a directory" unread.scn -o a.scn/x.png
ends 1 "cannot write 'none/x.png'" unread.scn --frames 1-2 --movie none/x.png
ends 1 "cannot write 'none/x.html'" unread.scn --explain none/x.html
ends 1 "cannot read 'none/x.scn'" none/x.scn

# ---- Inputs.
reads='which the scene reads'
cp a.scn scene.png
kept scene.png "$reads" scene.png
kept scene.png "$reads" - -o scene.png <scene.png
cp a.scn scene.html
kept scene.html "$reads" scene.html --explain scene.html
ln -s a.scn soft.png
ln a.scn hard.png
kept a.scn "$reads" a.scn -o soft.png
kept a.scn "$reads" a.scn -o hard.png

# input TEXT SCENE: a file with that text, which the scene reads as in.png, is spared.
input() {
    printf "$1" >in.png
    echo "$2" >reads.scn
    kept in.png "$reads" reads.scn -o in.png
}
input '\n' '#include "in.png"'
input '1\n' '#fopen F "in.png" read #read (F, A)'
input 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' 'mesh { obj "in.png" }'
printf 'mtllib in.png\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' >model.obj
input 'newmtl m\nKd 1 1 1\n' 'mesh { obj "model.obj" }'
echo 'Width=8' >options.ini
ln -s options.ini options.png
kept options.ini "$reads" options.ini a.scn -o options.png
cp light light.png
sed 's/save_file "light"/load_file "light.png"/' saves.scn >loads.scn
kept light.png "$reads" loads.scn -o light.png
sed 's/"light"/"both.png"/' saves.scn >both.scn
ends 1 'where the solution is saved' both.scn
ln -s first.png twice.html
kept first.png 'the page would replace its picture' a.scn -o first.png --explain twice.html
echo '#include "c.png.checkpoint"' >c.scn
echo "$ball" >c.png.checkpoint
kept c.png.checkpoint "$reads" c.scn

cp first.png x.png
echo 'sphere { 3 * z, 1 pigment { image_map { "x.png" } } }' >x.scn
kept x.png "$reads" x.scn
kept x.png "$reads" x.scn --frames 1-2 --movie x.png
"$scnray" x.scn $small --frames 1-2 --quiet
kept x.png "$reads" x.scn --frames 1-2 --movie x.png --resume
cp first.png y2.png
echo '#if (frame_number = 1) sphere { 3 * z, 1 pigment { image_map { "y2.png" } } } #end' >y.scn
kept y2.png "$reads" y.scn --frames 1-2

# ---- Links, permissions and FIFOs.
mkdir store links
ln -s ../store/real.png links/link.png
for turn in 'is to be made' 'exists'; do
    "$scnray" a.scn $small -o links/link.png
    [ -L links/link.png ] && cmp -s store/real.png first.png || fail "a link to a file that $turn was not followed"
    echo old >store/real.png
done
ln -s circle.png circle.png
ends 1 "cannot write 'circle.png'" a.scn -o circle.png
chmod 640 store/real.png
"$scnray" a.scn $small -o store/real.png
ls -l store/real.png | grep -q '^-rw-r-----' || fail "the permissions were lost"
chmod 444 store/real.png
[ -w store/real.png ] || kept store/real.png 'Permission denied' unread.scn -o store/real.png
for fifo in fifo fifo.png; do
    mkfifo $fifo
    cat $fifo >got &
    "$scnray" a.scn $small -o $fifo
    wait
    [ -p $fifo ] && cmp -s got first.png || fail "the picture did not come through $fifo"
done
