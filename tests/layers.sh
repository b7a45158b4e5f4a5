# A folder under src/ includes only those before it, and the front end never includes the renderer.
. "${srcdir:-.}/tests/common"

allowed=
for layer in base function image geometry material scene render syntax import lower inspect editor pipeline lsp cli; do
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

# in_order LAYER PART...: within the layer, each of these folders includes only itself and those before it. Any may
# use base/math.
in_order() {
    layer=$1 earlier=math
    shift
    for part; do
        earlier="$earlier|$part"
        ! grep -r "^#include \"$layer/" "$top/src/$layer/$part" | grep -Ev "\"$layer/($earlier)/" ||
            fail "$layer/$part includes what comes after it"
    done
}
in_order base runtime memory text os diag files
in_order editor files reference names features
in_order cli terminal process options output tasks

# The library records every block, so that it can free them after a failure. One freed behind its back is freed twice.
! grep -rnE '(^|[^_a-z.>])(malloc|calloc|realloc|aligned_alloc|free)\(|, free,' "$top/src" "$top"/grammar/scene.[ly] |
    grep -vE '/src/base/(memory/memory|runtime/heap)\.c:' || fail 'use memory_free and the rest of base/memory/memory.h'
