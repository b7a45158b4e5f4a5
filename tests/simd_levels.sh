# Every SIMD level that this build and this processor have gives the same bytes, and any other is refused.
. "${srcdir:-.}/tests/common"
unset SCNRAY_SIMD

# at LEVEL COMMAND...
at() { (export SCNRAY_SIMD="$1" && shift && "$@"); }

is_built() { case " ${SIMD_LEVELS:?} " in *" $1 "*) ;; *) return 1 ;; esac }

# Where the kernel does not list the processor's features, the program's word is taken.
processor_has() {
    [ -r /proc/cpuinfo ] || { at "$1" "$scnray" --version >/dev/null 2>&1; return; }
    case $1 in
    portable) features= ;;
    avx2) features='avx2 bmi1 bmi2 popcnt' ;;
    avx512) features='avx2 bmi1 bmi2 popcnt avx512f avx512dq avx512vl avx512bw' ;;
    esac
    for feature in $features; do grep -qw "$feature" /proc/cpuinfo || return 1; done
}

at sse9 ends 2 "error: SCNRAY_SIMD must be portable, avx2 or avx512, not 'sse9'" "$top/scenes/demo.scn" -o demo.png
[ ! -e demo.png ] || fail 'a picture is made at an unknown level'
at sse9 ends 2 '"severity":"error"' "$top/scenes/demo.scn" --format json
at '' ends 0 scnray --version

levels=
for level in portable avx2 avx512; do
    if ! is_built $level; then
        at $level ends 2 "SCNRAY_SIMD asks for $level, but this build has only $SIMD_LEVELS" --version
    elif ! processor_has $level; then
        at $level ends 2 "SCNRAY_SIMD asks for $level, which this processor lacks" --version
    else
        levels="$levels $level"
    fi
done
echo "levels:$levels"
[ -n "$levels" ] || fail 'no level runs here'

# GCC 12 can fuse a sum beside a difference in a loop despite -ffp-contract=off. Few pixels would show it.
if is_built avx512 && command -v objdump >/dev/null; then
    find "$built/src" -name 'libavx512_a-*.o' -exec objdump -d {} + |
        awk '/>:$/ { name = $2 } /vfm(addsub|subadd)/ { print name }' | sort -u >fused
    [ ! -s fused ] || fail "the compiler has fused products with sums in $(cat fused)"
fi

# same SCENE ARGUMENT...: at 16 bits, and at a size that is no multiple of a vector's width.
same() {
    scene=$1
    shift
    for level in $levels; do
        at "$level" "$scnray" "$top/$scene" --size 45x31 +FN16 "$@" -o "$level.png" 2>said ||
            fail "$scene at $level: $(cat said)"
    done
    for level in $levels; do
        cmp "${levels##* }.png" "$level.png" || fail "$scene differs between $level and ${levels##* }"
    done
}

same scenes/demo.scn +A0.1 +AM2
same bench/scenes/patterns.scn
same bench/scenes/glass.scn +A0.1
same bench/scenes/drilled.scn
same scenes/gallery/still_life.scn
same scenes/gallery/lighthouse.scn
same scenes/gallery/spectra.scn
same scenes/gallery/shafts.scn
same scenes/gallery/caustics.scn
same scenes/gallery/blur.scn
same scenes/gallery/subsurface.scn --draft
same scenes/lessons/radiosity.scn
