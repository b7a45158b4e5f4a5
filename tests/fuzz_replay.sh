# The fuzzers' seeds, and every input in which they found a fault, go through their harnesses.
. "${srcdir:-.}/tests/common"

export FUZZ_LIBRARY="$top/include:$top/tests/scenes:$top/tests/fuzz/seeds/obj" TMPDIR="$folder"

replay() {
    "$built/tests/fuzz/replay" "$@" >>"$1.said" || fail "$(tail -n 1 "$1.said")"
}

for target in scene ini obj mtl image solution checkpoint; do
    (cd "$built" && srcdir=$top "$top/tests/fuzz/gather_seeds" $target "$folder/$target")
    replay $target $target/*
    # A harness that has lost its way into the reader would find nothing, and never say so.
    case $target in
    scene) grep -q 'files.scn: accepted' scene.said ;;
    *) ! grep -v '\.gif' $target.said | grep refused ;; # this build may lack giflib
    esac || fail "a seed for '$target' is refused"
    [ ! -d "$top/tests/fuzz/found/$target" ] || replay $target "$top/tests/fuzz/found/$target"/*
done

echo '#while (1) #end' >endless.scn
replay scene endless.scn
grep -q 'endless.scn: refused' scene.said
