# save_file and load_file, for photons.
. "${srcdir:-.}/tests/common"

cp "$top/tests/stored/lens.scn" "$top/tests/stored/lens-1.photons" .

# lens BLOCK: writes a.scn and a.pov, with that in their photons blocks.
lens() {
    echo "#macro Files() $1 #end #include \"lens.scn\"" | tee a.pov >a.scn
}
small='--size 24x18 -A'
shot='count 150 media 3'

# A file gives the picture that shooting gives, with another camera and without the settings that made it.
lens "$shot save_file \"new\""
"$scnray" a.scn $small
lens "$shot"
"$scnray" a.scn $small Declare=Eye=1 -o fresh.png
lens 'load_file "new"'
"$scnray" a.scn $small Declare=Eye=1 -o loaded.png
cmp fresh.png loaded.png
lens ''
"$scnray" a.scn $small Declare=Eye=1 -o unloaded.png
! cmp -s fresh.png unloaded.png || fail 'load_file changes nothing'

lens 'load_file "lens-1.photons" save_file "again"'
ends 0 '58 stored' a.scn $small --stats
cmp lens-1.photons again

# One name for both is a cache, which a draft does not fill.
lens "$shot load_file \"cache\" save_file \"cache\""
"$scnray" a.scn $small --draft
[ ! -e cache ] || fail 'a draft saved its photons'
"$scnray" a.scn $small
"$scnray" a.scn $small
cmp cache new

lens 'load_file "new"'
ends 1 "cannot load 'new': it belongs to other objects, lights or media" a.scn $small Declare=Lamp=2
ends 0 'shooting the photons anew' a.pov $small Declare=Lamp=2

lens 'load_file "bad"'
ends 1 'No such file' a.scn $small
ends 0 'going on without it' a.pov $small
head -c 500 new >bad
ends 1 'it is damaged' a.scn $small
ends 1 'it is damaged' a.pov $small
head -c 17 new >bad
ends 1 'cut short' a.scn $small

# sealed OFFSET BYTES: `new` with some bytes replaced, and the right checksum, which gzip's trailer holds.
sealed() {
    head -c "$(($(wc -c <new) - 4))" new >body
    printf '%b' "$2" | dd of=body bs=1 seek="$1" conv=notrunc 2>/dev/null
    { cat body && gzip -c body | tail -c 8 | head -c 4; } >bad
}
sealed 16 '\02'
ends 1 'newer format' a.scn $small
sealed 73 '\0177' # a count of photons beyond the file
ends 1 'make no sense' a.scn $small
sealed 78 '\0377\0177' # a NaN in a photon's position
ends 1 'make no sense' a.scn $small

# POV-Ray's files begin with a count. Such a file is neither read nor replaced.
printf '\001\000\000\000 twenty bytes follow\000\000\000\000' | tee theirs >bad
ends 1 "POV-Ray's own cannot be read" a.scn $small
ends 0 'no photon map that scnray saved' a.pov $small
lens "$shot save_file \"bad\""
ends 1 'is not replaced' a.scn $small
ends 0 'going on without it' a.pov $small
cmp bad theirs

lens "$shot save_file \"out.png\""
ends 1 'where the photon map is saved' a.scn $small -o out.png
lens "$shot save_file \"../outside\""
ends 1 'error' a.scn $small
lens "$shot save_file \"sandboxed\""
ends 1 'sandbox' a.scn $small --sandbox -o out.png
[ ! -e sandboxed ] && [ ! -e out.png ] || fail 'a refused run wrote a file'
