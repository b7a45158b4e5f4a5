# Three ranks on this machine give the same bytes as one process, stop together on an error, and resume after a kill.
. "${srcdir:-.}/tests/common"

program=$built/scnray-mpi
[ -x "$program" ] && command -v mpirun >/dev/null || exit 77
! ldd "$scnray" | grep -q libmpi || fail 'the plain program links MPI'

# Loopback and shared memory only, for MPICH and for Open MPI. Neither frees all its memory.
export HYDRA_LAUNCHER=fork HYDRA_IFACE=lo UCX_TLS=self,sm UCX_MEM_EVENTS=no FI_PROVIDER=shm ASAN_OPTIONS=detect_leaks=0
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,tcp OMPI_MCA_btl_tcp_if_include=lo OMPI_MCA_oob_tcp_if_include=lo
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
launch() { timeout 120 mpirun -host 127.0.0.1:3 "$@"; }

# launched STATUS TEXT ARGUMENT...: mpirun exits with that status, and the text was said exactly once.
launched() {
    wanted=$1 phrase=$2
    shift 2
    status=0
    launch "$@" >said 2>&1 </dev/null || status=$?
    [ "$status" = "$wanted" ] && [ "$(grep -cF -- "$phrase" said)" = 1 ] || fail "mpirun $*: exit $status: $(cat said)"
}

# same ARGUMENT...: three ranks make the files that one process makes, and no others.
same() {
    rm -rf one three && mkdir one three
    "$scnray" "$@" -o one/ --quiet
    launched 0 'warning: a word' -n 3 "$program" "$@" -o three/ --threads 2 --stats
    [ -n "$(ls one)" ] && diff -r one three || fail "three ranks differ from one process: $*"
}

cat >s.scn <<'END'
#if (frame_number < 2) #warning "a word" #end
global_settings { max_trace_level 9999 }
#ifdef (Bands) global_settings { wavelengths Bands } #end
#ifdef (Bad) #if (frame_number = Bad) #error "a bad frame" #end #end
#ifndef (Lamps) #declare Lamps = 2; #end
camera { location <0, 2, -4> look_at 0 }
light_source { 9, rgb 1 area_light x, z, Lamps, Lamps }
sphere { 9, 2 pigment { rgbt 1 } } // so that every shadow ray must be traced
plane { y, 0 pigment { checker rgb 1, rgb 0.2 } }
sphere { <clock, 1, 0>, 1 pigment { rgb <1, 0.5, 0> } finish { reflection 0.3 } }
END
same s.scn --size 150x100
same s.scn --size 150x100 --region 7,9,120,75 +UA
same s.scn --size 100x70 --declare Bands=9
same s.scn --size 70x40 --method radiosity
echo 'global_settings { radiosity { load_file "s.light" save_file "s.light" } } #include "s.scn"' >lit.scn
launched 0 'warning: a word' -n 3 "$program" lit.scn --size 70x40
[ -s s.light ] || fail 'the solution was not saved'
cmp lit.png one/s.png
same s.scn --size 70x40 +KFF2
[ "$(grep -c '^tiles by rank' said)" = 2 ] || fail 'two frames were not each shared by tiles'
same s.scn --size 70x40 +KFF7
[ "$(grep -c 'warning: max_trace_level' said)" = 1 ] || fail "not one warning: $(cat said)"
[ $(($(sed -n 's/^frames by rank://p' said | tr ' ' +))) = 7 ] || fail "frames were not dealt once each: $(cat said)"

rm three/s1.png three/s5.png
echo kept >three/s3.png
launched 0 'warning: a word' -n 3 "$program" s.scn --size 70x40 +KFF7 -o three/ --resume
cmp one/s5.png three/s5.png
grep -q kept three/s3.png || fail 'a finished frame was rendered again'

"$scnray" s.scn --size 70x40 +KFF4 --quiet -o - >one.stream
{ printf '//%033000d\n' 0 && cat s.scn; } >long.scn # more than one piece of a broadcast
launch -n 3 "$program" - --size 70x40 +KFF4 --quiet -o - <long.scn >three.stream
cmp one.stream three.stream

# Errors: on every rank, on the leader, on one other rank, and in one frame.
set -- "$program" s.scn --size 40x40
launched 2 "Try 'scnray" -n 3 "$@" --no-such-option
launched 1 'error: a bad frame' -n 3 "$@" --declare Bad=0
launched 1 'cannot write' -n 3 "$@" -o nowhere/s.png
launched 1 'on rank 2' -n 2 "$@" : -n 1 "$@" --declare Bad=0
launched 1 'same scene' -n 2 "$@" : -n 1 "$@" --declare Lamps=3
launched 2 'same scene' -n 2 "$@" : -n 1 "$@" +KFF5
[ ! -e s.png ] || fail 'a job that failed left a picture'
launched 1 'error: a bad frame' -n 3 "$@" +KFF6 --declare Bad=4

# Each rank notes its process, so that the test can hold all three while the checkpoint's clock runs on.
set -- s.scn --size 320x256 -A --declare Lamps=12 --threads 1 --stats
: >said
launch -n 3 sh -c 'echo $$ >>ranks && exec "$@"' sh "$program" "$@" -o slow.png >said 2>&1 </dev/null &
job=$!
is_running() { kill -0 $job 2>/dev/null; }
while is_running && ! grep -q '^reading' said; do sleep 0.01; done
sleep 0.05
ranks=$(cat ranks)
kill -STOP $ranks && sleep 2.1 && kill -CONT $ranks
# The first save may hold a single tile, which with the header is 16,420 bytes.
until [ -s slow.png.checkpoint ] && [ "$(wc -c <slow.png.checkpoint)" -ge 16420 ] || ! is_running; do sleep 0.01; done
kill -KILL "$(tail -n 1 ranks)" || fail "the job ended before it could be killed: $(cat said)"
status=0
wait $job || status=$?
[ $status != 0 ] && [ $status != 124 ] && [ ! -e slow.png ] || fail "the job outlived a rank: exit $status"

launched 0 'tiles by rank' -n 3 "$program" "$@" -o slow.png --resume
[ $(($(sed -n 's/^tiles by rank://p' said | tr ' ' +))) -lt 80 ] || fail 'nothing was resumed'
! grep -q '^tiles by rank.* 0\b' said || fail "a rank did no work: $(cat said)"
[ ! -e slow.png.checkpoint ] || fail 'the checkpoint was left'
ends 0 tracing "$@" -o whole.png
cmp slow.png whole.png

launched 0 'tiles by rank' -n 2 "$program" s.scn --size 8x8 --stats --format json
grep -q '^{.*tiles by rank' said || fail "the shares are not JSON: $(cat said)"

# What shows the work, and is no picture, comes once and as from one process.
echo 'sphere { 3 * z, 1 pigment { rgb 1 } } light_source { 0, 1 }' >shown.scn
for way in '--dump ast' '--trace-pixel 2,2'; do
    "$scnray" shown.scn --size 4x4 $way >alone
    launch -n 2 "$program" shown.scn --size 4x4 $way >together </dev/null
    [ -s alone ] && cmp -s alone together || fail "$way: $(cat together)"
done
launch -n 2 "$program" shown.scn --size 4x4 --explain shown.html </dev/null
grep -q light_source shown.html || fail 'there is no page'
launched 1 'cannot write' -n 2 "$program" shown.scn --size 4x4 --explain absent/shown.html
