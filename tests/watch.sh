# --watch: rounds, errors, drafts, abandoning and stopping. tests/watch_files.sh has the kinds of file.
. "${srcdir:-.}/tests/watching"

save a.scn 'background { rgb <1, 0, 0> }'
ends 2 'needs a scene in a file' --watch - </dev/null
ends 2 'standard output' --watch a.scn -o -
ends 2 'cannot resume' --watch a.scn --resume
ends 0 'Usage' --watch --help
if [ -x "$built/scnray-mpi" ]; then
    # The MPI library's plug-ins leak.
    (export ASAN_OPTIONS=detect_leaks=0 && scnray=$built/scnray-mpi && ends 2 'not scnray-mpi' --watch a.scn)
fi

# Each way of saving.
rewrite() { echo "$1" >a.scn; }
rewrite_in_steps() { : >a.scn && sleep 0.2 && echo "$1" >>a.scn; }
rewrite_keeping_time() { touch -r a.scn then && rewrite "$1" && touch -r then a.scn; }
watch a.scn --size 8x8 -o a.ppm
eventually shows a.ppm ff0000
after save a.scn 'background { rgb <0, 1, 0> }'
eventually shows a.ppm 00ff00
after rewrite_keeping_time 'background { rgb <0, 0, 1> }'
eventually shows a.ppm 0000ff
after rewrite_in_steps 'background { rgb <0, 1, 1> }'
eventually shows a.ppm 00ffff
rewrite 'background { rgb <1, 0, 1> }'
rewrite 'background { rgb <1, 1, 0> }'
eventually shows a.ppm ffff00

# An error is reported each time, and the picture stays.
after save a.scn 'background { rgb Nothing }'
eventually says Nothing
count=$(grep -c Nothing log)
after touch a.scn
[ "$(grep -c Nothing log)" -gt "$count" ] || fail "the error was not repeated: $(cat log)"
after save a.scn 'global_settings { radiosity { load_file "absent" } }'
after rm a.scn
says "cannot read 'a.scn'" && shows a.ppm ffff00 || fail "after errors: $(cat log)"

# An infinite loop is abandoned.
save a.scn '#debug "looping\n" #while (!file_exists("never")) #end'
eventually says looping
save a.scn 'background { rgb 1 }'
eventually shows a.ppm ffffff
says abandoned || fail "$(cat log)"
stop TERM

# The draft has the full size and comes from the one reading, which saw the true size. The real picture would take hours.
save slow.scn '#debug concat("width ", str(image_width, 0, 0), "\n")
camera { location -3 * z }
plane { z, 0 pigment { rgb <0, 1, 0> } finish { emission 1 diffuse 0 } }'
watch slow.scn --size 1000x1000 +A0 +AM2 +R9 --threads 1 -o slow.ppm
eventually shows slow.ppm 00ff00
[ "$(head -n 2 slow.ppm | tail -n 1)" = '1000 1000' ] && [ "$(grep -c 'width 1000' log)" = 1 ] || fail "$(cat log)"
! says waiting || fail "the slow picture is not slow"
child=$(ps -A -o pid= -o ppid= 2>/dev/null | awk -v parent="$watcher" '$2 == parent { print $1 }')
stop
[ -z "$child" ] || ! kill -0 "$child" 2>/dev/null || fail "a child is left"

# The last picture is the one that a plain call gives, and the draft before it is coarse and keeps to the region.
same_as_plain() {
    : >printed
    watch "$@" -o watched.png --preview
    eventually is_idle
    stop
    "$scnray" "$@" -o plain.png --preview --quiet >plain
    cmp watched.png plain.png
    rows=$(wc -l <plain)
    tail -n "$rows" printed | cmp - plain
    [ "$(wc -l <printed)" -ge $((2 * rows)) ] && ! head -n "$rows" printed | cmp -s - plain || fail "no draft: $*"
}
export LC_ALL=C COLUMNS=80 LINES=50
for settings in 'radiosity { patch_size 1 }' 'wavelengths 6' 'photons { count 500 }'; do
    save ball.scn "global_settings { $settings } camera { location -4 * z } light_source { <3, 4, -5>, 1 }
sphere { 0, 1 pigment { rgb 1 } finish { reflection 0.3 } photons { target reflection on } }
box { <-2, -2, -2>, <2, -1, 2> pigment { rgb <1, 0.5, 0> } }"
    same_as_plain ball.scn --size 16x12 -A
done
same_as_plain "$top/scenes/demo.scn" --size 32x24 --region 9,0,32,24
! grep -qv '^         ' printed || fail "drawn outside the region: $(cat printed)"

# A scene that only an emissive object lights has a draft in which more than that object shows.
save glow.scn 'global_settings { radiosity { patch_size 1 } }
sphere { -3 * z, 2 pigment { rgb 1 } finish { emission 5 diffuse 0 } }
box { <-2, -2, 1>, <2, 2, 2> pigment { rgb 1 } }'
: >printed
watch glow.scn --size 8x6 -A -F --preview
eventually is_idle
stop
head -n 1 printed | grep -qE '^[^ ]{8}$' || fail "a black draft: $(cat printed)"

# Animations, and a call that draws nothing.
save film.scn 'background { rgb <clock, 0, 0> }'
watch film.scn --size 4x4 +KFF2 --movie movie.png
eventually is_idle
cp movie.png before.png
after save film.scn 'background { rgb <0, clock, 0> }'
[ -f film2.png ] && ! cmp -s movie.png before.png || fail "the movie is as it was"
stop

watch film.scn --check --format json
eventually says '{"watch":"done","round":1}'
save film.scn 'sphere {'
eventually says '{"watch":"failed","round":2}'
stop
[ ! -e film.png ] || fail "--check drew a picture"

# A page is written anew, and has no picture file or draft beside it.
save paged.scn 'background { rgb 1 } // first wording'
watch paged.scn --size 4x4 --explain paged.html
after save paged.scn 'background { rgb 1 } // second wording'
eventually grep -q 'second wording' paged.html
[ ! -e paged.png ] || fail "a picture was written beside the page"
stop

# So is a ray tree.
save traced.scn 'background { rgb 0.25 }'
watch traced.scn --size 4x4 --trace-pixel 1,1
after save traced.scn 'background { rgb 0.75 }'
eventually grep -qF '<0.75, 0.75, 0.75>' printed
stop
