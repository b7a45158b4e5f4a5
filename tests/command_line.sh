# Options, exit statuses, and the files that a run leaves.
. "${srcdir:-.}/tests/common"

cat >'a ball.scn' <<'END'
#ifdef (Size) #debug concat("size=", str(Size, 0, 1), "\n") #end
light_source { 9, rgb 1 }
sphere { 3 * z, 1 pigment { rgb 1 } }
END

ends 0 'Usage: scnray' --help
ends 0 'scnray ' --version
ends 2 'no scene was given'
ends 2 "did you mean '--threads'" --thraeds 2 'a ball.scn'
ends 2 "did you mean 'Width'" Widht=2 'a ball.scn'
ends 2 "unknown option '+Z'" +Z 'a ball.scn'
ends 2 'from 1 to' +W0 'a ball.scn'
ends 2 'NAME=VALUE' --declare 3 'a ball.scn'
ends 2 "'--size' needs a value" 'a ball.scn' --size
ends 1 "cannot read 'absent.scn'" absent.scn

ends 0 'size=2.5' --check --declare Size=2.5 'a ball.scn'
ends 0 'size=3.0' --check Declare=Size=3 '+I"a ball.scn"'
[ ! -e 'a ball.png' ] || fail '--check wrote a picture'

# A PNG's header holds its width, height, depth and colour type.
"$scnray" 'a ball.scn' -A
[ "$(bytes 'a ball.png' 16 10)" = 00000320000002580802 ] || fail 'the default is not 800x600 RGB'
"$scnray" '+Ia ball.scn' +Odeep +W20 +h10 +UA +FN16 -D +WT3
[ "$(bytes deep.png 16 10)" = 000000140000000a1006 ] || fail '+W +H +UA +FN16'

"$scnray" 'a ball.scn' --size=40x30 --threads 1 -o one.png
"$scnray" - +W40 +H30 +A0.3 +AM1 +R3 +J +WT5 -o - <'a ball.scn' >many.png
cmp one.png many.png
"$scnray" 'a ball.scn' --size 40x30 --antialias off -o rough.png
! cmp -s one.png rough.png || fail '--antialias off changes nothing'

# Includes are searched for beside the including file, and then on the library path.
mkdir parts library
echo '#include "parts/outer.inc"' >main.scn
echo '#include "inner.inc" #include "far.inc"' >parts/outer.inc
echo '#debug "beside\n"' >parts/inner.inc
echo '#debug "library\n"' >library/inner.inc
echo 'sphere { }' >library/far.inc
ends 1 'beside' main.scn +Llibrary
ends 1 'parts/outer.inc:1:31: note: in the file included here' main.scn --library library

# A failure leaves an earlier picture whole, and nothing else behind.
cp one.png main.png
ends 1 'far.inc' main.scn
cmp one.png main.png
ends 1 "cannot write 'absent/x.png'" 'a ball.scn' -o absent/x.png
cp 'a ball.scn' scene.png
ends 1 'would replace' scene.png
cmp 'a ball.scn' scene.png
[ -z "$(find . -name '*.part')" ] || fail 'a temporary file was left'
