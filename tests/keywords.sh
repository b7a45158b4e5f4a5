# The keyword reference is up to date, leaves out no keyword and no table, and says only what is accepted.
. "${srcdir:-.}/tests/common"
keywords=$built/doc/tools/keywords

"$keywords" write . || fail "the reference cannot be written"
for page in keywords*.md; do
    diff -u "$top/doc/$page" "$page" || fail "doc/$page is stale; run 'make reference'"
done

cat keywords*.md | grep -o '`[^`]*`' | tr -cs 'a-z0-9_' '\n' | sort -u >listed
grep -v '^#\|^//' "$top/src/syntax/lexer/keywords.def" | grep -o '([a-z0-9_]*' | tr -d '(' | sort -u >known
[ "$(wc -l <known)" -gt 400 ] || fail "keywords.def was not understood"
[ -z "$(comm -23 known listed)" ] || fail "not in the reference:" $(comm -23 known listed)

for schema in $(find "$top/src/lower" -name "*.c" -exec cat {} + | sed -n 's/^\(static \)*const schema_t \([A-Z_]*\) =.*/\2/p'); do
    grep -q "&$schema\\b" "$top/src/editor/reference/contents.c" || fail "$schema has no section in src/editor/reference/contents.c"
done

printf 'P3 2 2 255 0 0 0 9 9 9 9 9 9 0 0 0\n' >image.ppm
printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' >model.obj
printf '\0\1\0\1\0\1\200' >grid.df3
: >mine.inc
{ # One pixel, and a palette of two colours.
    printf 'BM\102\0\0\0\0\0\0\0\76\0\0\0\50\0\0\0\1\0\0\0\1\0\0\0\1\0\10\0\0\0\0\0\4\0\0\0'
    printf '\0\0\0\0\0\0\0\0\2\0\0\0\0\0\0\0\0\0\0\0\377\377\377\0\1\0\0\0'
} >palette.bmp
"$keywords" try || fail "the reference says something that is not so"
