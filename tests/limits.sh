# Limits that show only in a whole process: the stack, image sizes, infinite loops and exhausted memory.
# tests/unit/test_limits.c has both sides of the language's limits.
. "${srcdir:-.}/tests/common"

# The deepest CSG, made at the deepest macro level, under the deepest ray tree, with next to no stack.
cat >deep.scn <<'END'
global_settings { max_trace_level 256 adc_bailout 0 }
#macro Down(K)
  #if (K > 0) #local Unused = Down(K - 1);
  #else
    #declare O = sphere { 0, 3 }
    #for (I, 1, 1000) #declare O = difference { O sphere { 9, 1 } } #end
  #end K
#end
#declare Unused = Down(990);
object { O pigment { rgb 1 } finish { reflection 1 } }
END
(
    ulimit -s 128
    ends 0 '256 rays' deep.scn --size 1x1 --antialias off --stats --quiet
    ends 0 'difference' deep.scn --dump scene --quiet
)

# Includes: the scene's own file is the first of 1,000.
echo '#declare N = N - 1; #if (N > 0) #include "again.scn" #end' >again.scn
ends 0 'reading' again.scn --check --stats --declare N=1000
ends 1 'nested more than 1000 deep' again.scn --check --declare N=1001

# Pictures that are written, and images that are read. A header within the limits gets as far as the missing pixels.
echo 'background { rgb 1 }' >a.scn
ends 0 'reading' a.scn --check --stats --size 65536x4096
ends 2 'at most 268435456 pixels' a.scn --size 65536x4097
ends 2 '65536' a.scn --size 65537x1
echo 'plane { z, 1 pigment { image_map { ppm "i.ppm" } } }' >image.scn
image() {
    printf 'P6 %s 255\n123' "$1" >i.ppm
    ends 1 "$2" image.scn --check
}
image '65536 4096' 'too short'
image '65536 4097' 'the limits are'
image '65537 1' 'the limits are'

# An infinite loop says where it is, once, and again at Ctrl-C. A shell would have a background job ignore the signal.
cat >endless.scn <<'END'
#fopen Log "log.txt" write #write (Log, "begun")
#for (J, 1, 2)
  #while (true) #end
#end
END
echo '#macro M(K) #if (K > 0) M(K - 1) M(K - 1) #end #end #debug "begun\n" M(99)' >calls.scn
# interrupt TEXT ARGUMENT...: sends SIGINT once scnray has said the text.
interrupt() {
    phrase=$1
    shift
    : >said
    env --default-signal=INT "$scnray" "$@" 2>said &
    tries=0
    until grep -qF "$phrase" said || [ $((tries += 1)) -gt 1200 ]; do sleep 0.1; done
    kill -INT $!
    status=0
    wait $! || status=$?
    [ "$status" = 130 ] || fail "interrupted, it exits $status: $(cat said)"
}
if env --default-signal=INT true 2>/dev/null; then
    interrupt 'this #for is in round 1' endless.scn
    [ "$(grep -c '^endless.scn:3:3: warning: still reading .*this #while is in round [0-9]' said)" = 1 ] || fail "$(cat said)"
    grep -q '^endless.scn:3:3: error: interrupted: this #while' said || fail "$(cat said)"
    [ ! -e log.txt ] && [ ! -e endless.png ] || fail 'an interrupted scene left a file'
    interrupt 'begun' calls.scn --format json
    grep -q '^{"severity":"error","message":"interrupted: here, after .*"file":"calls.scn"' said || fail "$(cat said)"
fi

# Exhausted memory. A sanitizer cannot start under such a limit.
ulimit -v 200000
"$scnray" --version >said 2>&1 || exit 0
mkdir out
ends 0 'tracing' a.scn -o out/a.png --size 512x512 --threads 512 --stats
cp out/a.png earlier.png
printf '\n#declare A = array[33554432];\n' >array.scn
printf '\n#while (true) sphere { 0, 1 } #end\n' >spheres.scn
ends 1 'array.scn:2:' array.scn -o out/a.png
grep -q 'error: out of memory' said || fail "$(cat said)"
ends 1 '"message":"out of memory while reading this","file":"spheres.scn","line":2' spheres.scn -o out/a.png --format json
ends 1 'scnray: error: out of memory' a.scn -o out/a.png --size 9000x9000
ends 1 '{"severity":"error","message":"out of memory"' a.scn -o out/a.png --size 9000x9000 --format json
cmp out/a.png earlier.png
[ "$(ls -A out)" = a.png ] || fail "left behind: $(ls -A out)"
