# The manual has at most 16 pages besides the generated keyword reference, and the README lists each of them.
. "${srcdir:-.}/tests/common"

(cd "$top" && find doc -name '*.md') | while read -r page; do
    head -n 1 "$top/$page" | grep -qF 'Written by `make reference`' || echo "$page"
done >pages
grep -qx doc/tutorial.md pages || fail "the pages were not found"
[ "$(wc -l <pages)" -le 16 ] || fail "more than 16 pages:" $(cat pages)

grep -E '^\| (Learn|Reference|Internals) \|' "$top/README.md" >groups
while read -r page; do
    grep -qF "]($page)" groups || fail "$page is in none of the README's three groups"
done <pages
