# Every relative link and anchor in the manual leads somewhere, and every source path in backticks exists.
. "${srcdir:-.}/tests/common"
export LC_ALL=C

# prose PAGE: the page without its blocks of code.
prose() { awk '/^```/ { fenced = !fenced; next } !fenced' "$1"; }

# anchors PAGE: the names that GitHub gives to its headings.
anchors() { prose "$1" | sed -n 's/^##* //p' | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'; }

broken_links() {
    prose "$1" | sed 's/`[^`]*`//g' | grep -o ']([^):]*)' | sed 's/^](//; s/)$//' | while read -r link; do
        target=$(dirname "$1")/${link%%#*}
        case $link in '#'*) target=$1 ;; esac
        case $link in
        *'#'*) [ -f "$target" ] && anchors "$target" | grep -qxF -- "${link#*#}" ;;
        *) [ -e "$target" ] ;;
        esac || echo "$1: broken link $link"
    done
}

# A path starts at the top or within src/, and may have a `*`. Words in capitals stand for any name, and the files
# that a page tells its reader to create do not exist yet.
missing_paths() {
    folders="\\.ci|bench|completion|doc|grammar|include|scenes|src|tests$(ls "$top/src" | sed 's/^/|/' | tr -d '\n')"
    prose "$1" | grep -oE "\`($folders)/[A-Za-z0-9_./*-]*\`" | tr -d '`' | grep -vE '/[A-Z]+(/|$)' | while read -r path; do
        for found in "$top"/$path "$top"/src/$path; do [ ! -e "$found" ] || continue 2; done
        grep -qF "Create \`$path\`" "$1" || echo "$1: no such path $path"
    done
}

faults() { broken_links "$1" && missing_paths "$1"; }

# The rules themselves, on pages made for the purpose.
echo '## A `b`, c
[1](#a-b-c) [2](good.md#a-b-c) [3](good.md) `src/cli/main.c` `cli/*.h`' >good.md
echo '[1](#a-b-c) [2](good.md#a) [3](gone.md) `src/gone.c` `cli/gone*.h`' >bad.md
[ -z "$(faults good.md)" ] || fail "a sound page: $(faults good.md)"
[ "$(faults bad.md | grep -c .)" = 5 ] || fail "not all five faults were found: $(faults bad.md)"

for page in "$top/README.md" "$top"/doc/*.md; do faults "$page"; done >said
[ ! -s said ] || fail "$(cat said)"
