# Message files, the console's streams, and Create_Ini.
. "${srcdir:-.}/tests/common"

cat >s.pov <<'END'
#include "part.txt"
#debug "dbg é"
#warning "wrn"
sphere { 3 * z, 1 pigment { rgb Red * x } finish { emission 1 } }
END
echo '#declare Red = 1;' >part.txt
printf '#debug "dbg\\n"\nsphere {\n' >bad.pov
run() { "$scnray" +W4 +H3 "$@" 2>said; }
holds() { grep -qF -- "$2" "$1" || fail "$1 lacks '$2': $(cat "$1")"; }
omits() { ! grep -qF -- "$2" "$1" || fail "$1 has '$2'"; }

run s.pov All_File=on Debug_File=true Fatal_File=1 Render_File=yes Statistic_File=on Warning_File= --color always
printf 'dbg é' | cmp - debug.out
[ -f fatal.out ] && [ ! -s fatal.out ] || fail fatal.out
holds render.out Rendering
holds stats.out tracing
holds warning.out 's.pov:3:1: warning: wrn'
for text in dbg wrn Rendering tracing; do holds alltext.out $text; done
holds said wrn
omits said tracing
omits said Rendering
rm ./*.out
run s.pov +GA All_File=on All_File=off
[ ! -e alltext.out ] && [ ! -e off ] || fail 'a file that was turned off'

# An error, as DRAWxtl reads it
ends 1 error bad.pov +GFerrors +GDtext
holds errors 'bad.pov:2:'
omits errors dbg
ends 1 '"severity":"error"' missing.pov +GFerrors --format json
holds errors "scnray: error: cannot read 'missing.pov'"
echo '#while (1) #end' >loop.pov
ends 1 --max-seconds loop.pov +GFerrors --max-seconds 0.1
holds errors --max-seconds

# Shared files, frames and appending
run s.pov +GDboth +GW./both +KFF2
[ "$(grep -c '^dbg é$' both)" = 2 ] && [ "$(grep -c warning: both)" = 2 ] || fail "$(cat both)"
run s.pov +GDtext
run s.pov +GDtext +GP
printf 'dbg édbg é' | cmp - text

# The console
run s.pov -GAall
[ ! -s said ] || fail "$(cat said)"
holds all wrn
run s.pov -GD
omits said dbg
holds said wrn
ends 1 error bad.pov -GA
! run bad.pov -GFerrors || fail 'no error'
omits said error

# No input is replaced, nor the picture.
echo Width=4 >in.ini
echo kept >unread.inc
cksum s.pov part.txt in.ini unread.inc >sums
for name in s.pov part.txt in.ini new.png; do ends 1 "cannot go to '$name'" in.ini s.pov +H3 +Onew.png "+GA$name"; done
ends 1 'may be an input' bad.pov +GAunread.inc
ends 1 "cannot write the messages to 'none/log'" s.pov +GAnone/log
ends 1 "cannot write 's.pov'" s.pov +GIs.pov
ends 1 'which is no INI file' s.pov +GIpart.txt
ends 0 'leaves it as it is' in.ini s.pov +H3 +GIin.ini
printf 'All_File=log\nCreate_Ini=made.ini\n' >stranger.ini
ends 0 "only the command line sets 'All_File'" --sandbox stranger.ini s.pov +W4 +H3
[ ! -e log ] && [ ! -e made.ini ] || fail "a stranger's INI file chose a file to write"
ln -s unread.inc alltext.out
ends 1 'no regular file' --sandbox s.pov All_File=on
run --sandbox s.pov +GAlog
holds log wrn
cksum s.pov part.txt in.ini unread.inc | cmp - sums

# Create_Ini repeats the call.
run s.pov +GIagain +Q1 +A0.1 '+Oa; "b".ppm' +FP --region 1,0,3,2 --declare 'Name="a;b"' +L. -GW +K0.1 File_Gamma=2.2
mv 'a; "b".ppm' first.ppm
mv again again.ini
"$scnray" again +GIthird.ini 2>said
cmp first.ppm 'a; "b".ppm'
cmp again.ini third.ini
holds again.ini Clock=0.1
omits said wrn
run s.pov Create_Ini=on
holds s.ini 'Input_File_Name="s.pov"'
ends 2 'a line break' s.pov +GIx.ini '+Oa
b.png'
