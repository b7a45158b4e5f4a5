# The installed library: what it exports and imports, and the manual's example, built with pkg-config in both ways.
. "${srcdir:-.}/tests/common"

sed -n '/^```c$/,/^```$/p' "$top/doc/embedding.md" | sed '1d; $d' | diff - "$top/examples/render.c" ||
    fail 'the example in doc/embedding.md is not examples/render.c'
[ "$(wc -l <"$top/examples/render.c")" -le 30 ] || fail 'the example has grown beyond 30 lines'

make_staged() {
    MAKEFLAGS= ${MAKE:-make} -s -C "$built" "$1" DESTDIR="$folder/stage" libdir='/my tools/lib' \
        includedir='/my tools/include' >log 2>&1 || fail "make $1: $(cat log)"
}
make_staged install
lib="$folder/stage/my tools/lib"

# symbols ARGUMENT...: without their versions, and without what a sanitizer adds.
symbols() { nm -P "$@" | awk '!/:$/ && $2 != "A" { sub(/@.*/, "", $1); print $1 }' | grep -Ev 'asan|tsan|ubsan' | sort -u; }

grep -v '^ *//' "$top/src/pipeline/scnray.h" | grep -oE 'scnray_[a-z]+\(' | tr -d '(' | sort >declared
symbols -g --defined-only "$lib/libscnray.a" | diff declared - || fail 'the static library exports other symbols'
symbols -D --defined-only "$lib/libscnray.so" | diff declared - || fail 'the shared library exports other symbols'

symbols -u "$lib/libscnray.a" >imported
grep -qx pthread_create imported || fail 'the imports are not listed'
ending='_?_?[eE]xit|quick_exit|atexit|abort|__assert_fail|v?errx?|error'
printing='std(in|out|err)|(__)?v?printf(_chk)?|puts|putchar|perror|v?warnx?|syslog'
signals='.*signal|sig[a-z]+|pthread_(sigmask|kill|cancel)|raise|kill|alarm|setitimer|__sigsetjmp'
process='setlocale|mallopt|chdir|umask|(set|put)env|setrlimit(64)?|fork|system|s?rand|strtok|localtime|gmtime'
! grep -Ex "$ending|$printing|$signals|$process" imported || fail 'the library imports these'

# Its only variables are thread-local. Bison defines three that are never written, and a sanitizer adds others.
case "$CFLAGS" in *-fsanitize*) ;; *)
    objdump -t "$lib/libscnray.a" | grep -E ' O (\.data|\.bss|\*COM\*)' | grep -Ev ' \.data\.rel\.ro|yy(debug|val_default|loc_default)' >variables || true
    [ ! -s variables ] || fail "the library has mutable globals: $(cat variables)"
    ;;
esac

if command -v c++ >/dev/null; then
    echo '#include <scnray.h>' | c++ -x c++ -Wall -Wpedantic -Werror -fsyntax-only -I"$folder/stage/my tools/include" -
fi

# example FLAG...: builds it with those flags of pkg-config, and compares its picture with the command's.
example() {
    flags=$(PKG_CONFIG_PATH="$lib/pkgconfig" PKG_CONFIG_SYSROOT_DIR="$folder/stage" pkg-config --cflags --libs "$@" scnray)
    eval "$CC $CFLAGS -std=c99 -Wall -Wextra -Wpedantic -Werror \"\$top/examples/render.c\" -o render $flags"
    rm -f example.png
    LD_LIBRARY_PATH=$lib ./render >said
    grep -qx 'the middle pixel is [0-9]* [0-9]* 0' said || fail "$(cat said)"
    cmp example.png ball.png
    ! LD_LIBRARY_PATH=$lib ./render wrong.scn 2>said && grep -q '^wrong.scn:2: ' said || fail "$(cat said)"
}
if command -v pkg-config >/dev/null; then
    sed -n 's/.*options.text = "\(.*\)";/\1/p' "$top/examples/render.c" >ball.scn
    "$scnray" ball.scn --size 160x120
    printf '\nsphere { }' >wrong.scn
    example
    objdump -p render | grep -q 'NEEDED *libscnray\.so\.0$' || fail 'the example does not need the soname'
    mv "$lib/libscnray.so" link
    example --static
    ! objdump -p render | grep 'NEEDED.*libscnray' || fail 'the example is not linked statically'
    mv link "$lib/libscnray.so"
else
    echo 'without pkg-config the example is not built'
fi

make_staged uninstall
left=$(cd stage && find . ! -type d)
[ -z "$left" ] || fail "uninstall leaves $left"
