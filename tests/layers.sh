# A folder under src/ includes only those before it, and the front end never includes the renderer.
. "${srcdir:-.}/tests/common"

allowed=
for layer in base function image geometry material scene render syntax import lower inspect cli; do
    allowed="$allowed $layer"
    for used in $(find "$top/src/$layer" -name '*.[ch]' -exec sed -n 's|^#include "\([a-z]*\)/.*|\1|p' {} + | sort -u); do
        case "$layer $used" in
        'syntax grammar') ;;
        'syntax render' | 'import render' | 'import syntax' | 'lower render') fail "$layer includes $used" ;;
        *) echo "$allowed" | grep -qw "$used" || fail "$layer includes $used" ;;
        esac
    done
done
for folder_name in $(ls "$top/src"); do
    echo "$allowed" | grep -qw "$folder_name" || fail "src/$folder_name has no place in the order"
done

# The library records every block, so that it can free them after a failure. One freed behind its back is freed twice.
! grep -rnE '(^|[^_a-z.>])(malloc|calloc|realloc|aligned_alloc|free)\(|, free,' "$top/src" "$top"/grammar/scene.[ly] |
    grep -vE '/src/base/(memory/memory|runtime/heap)\.c:' || fail 'use memory_free and the rest of base/memory/memory.h'
