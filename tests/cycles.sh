# Modules under src/ do not include one another in a cycle, apart from those listed here. x.c and x.h are one module.
. "${srcdir:-.}/tests/common"

# Each line is a regular expression for the modules of one cycle, after the reason why they have no plain order.
cat >allowed <<'END'
# A directive reads tokens, and reading a token may run a directive. The watchdog reports on the directives' loops.
syntax/(preprocessor/(dictionary|directive|element|old_signs|open_file|preprocessor|value_end)|watchdog)
# A traced run of the parser is a run like any other, and may begin another.
syntax/parser/(parse|trace)
# A pigment has a pattern, and pigment_pattern is a pattern made of a pigment.
material/(pigment|patterns/(blend|mapping|pattern))
# Media are lit by shadow rays, and shadow rays are dimmed by media.
render/(shading/(area_light|clear_shadow|direct|shadow)|volume/(atmosphere|media))
# Blocks are read by tables, and the reader of tables lowers transforms and names the table where a stray word belongs.
lower/(lowering|materials/mapping|schema/(attribute|cursor))
END

# Prints the strongly connected components of the graph whose edges it reads, one to a line (Warshall's algorithm).
cycles() {
    awk '$1 != $2 { reaches[$1, $2] = 1; modules[$1] = 1 }
    END {
        for (k in modules)
            for (a in modules)
                if ((a, k) in reaches)
                    for (b in modules)
                        if ((k, b) in reaches) reaches[a, b] = 1
        for (a in modules) {
            if (!((a, a) in reaches) || a in listed) continue
            line = ""
            for (b in modules)
                if ((a, b) in reaches && (b, a) in reaches) {
                    listed[b] = 1
                    line = line " " b
                }
            print line
        }
    }'
}

[ "$(printf '%s\n' 'a b' 'b c' 'c a' 'c d' 'd d' 'd e' | cycles | wc -w)" -eq 3 ] || fail 'a known cycle is not found'

(cd "$top/src" && find . -name '*.[ch]' -exec grep '^#include "' /dev/null {} +) |
    sed -n 's|^\./\(.*\)\.[ch]:#include "\(.*\)\.h".*|\1 \2|p' | cycles >found
grep -v '^#' allowed >patterns
: >used
while read -r cycle; do
    echo "$cycle" | tr ' ' '\n' >members
    is_allowed=false
    while read -r pattern; do
        grep -Eqvx "$pattern" members || { is_allowed=true && echo "$pattern" >>used; }
    done <patterns
    $is_allowed || fail "these include one another in a cycle: $cycle"
done <found
! grep -Fvx -f used patterns || fail 'these cycles are gone, and need no longer be allowed'
