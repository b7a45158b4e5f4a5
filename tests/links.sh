# Every relative link and anchor in the manual leads somewhere, every source file that it names exists, and so does
# every page that the sources name. In the pages about the code, the names of functions and constants exist too.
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
    folders="\\.ci|bench|completion|doc|examples|grammar|include|scenes|src|tests$(ls "$top/src" | sed 's/^/|/' | tr -d '\n')"
    prose "$1" | grep -oE "\`($folders)/[A-Za-z0-9_./*-]*\`" | tr -d '`' | grep -vE '/[A-Z]+(/|$)' | while read -r path; do
        for found in "$top"/$path "$top"/src/$path; do [ ! -e "$found" ] || continue 2; done
        grep -qF "Create \`$path\`" "$1" || echo "$1: no such path $path"
    done
}

sources="src grammar tests bench scenes doc/tools .ci Makefile.am configure.ac bootstrap"
# in_sources COMMAND...: runs it at the top, with the sources as its last arguments.
# shellcheck disable=SC2086 # each is a word
in_sources() { (cd "$top" && "$@" $sources); }

# A source file may be named without its folder.
in_sources find | sed 's,.*/,,' | sort -u >file_names
missing_files() {
    prose "$1" | grep -oE '`[a-z0-9_]+\.(c|h|l|y|def|am)`' | tr -d '`' | sort -u | comm -23 - file_names |
        sed "s|^|$1: no such file |"
}

# A name with an underscore must occur in the C sources, unless the page's own code defines it.
(cd "$top" && find src grammar -type f -exec cat {} +) | tr -cs 'A-Za-z0-9_' '\n' | sort -u >identifiers
missing_identifiers() {
    prose "$1" | grep -oE '`[A-Za-z][A-Za-z0-9]*_[A-Za-z0-9_]+[`(]' | tr -d '`(' | sed 's/^KW_//' | sort -u |
        comm -23 - identifiers | while read -r name; do
        awk '/^```/ { in_c = /^```c$/; next } in_c' "$1" | grep -qw "$name" || echo "$1: no such identifier $name"
    done
}

faults() { broken_links "$1" && missing_paths "$1" && missing_files "$1"; }

# The rules themselves, on pages made for the purpose.
echo '## A `b`, c
[1](#a-b-c) [2](good.md#a-b-c) [3](good.md) `src/geometry/ray.h` `geometry/*.h` `ray.h` `shape_ops_t`' >good.md
echo '[1](#a-b-c) [2](good.md#a) [3](gone.md) `src/gone.c` `geometry/gone*.h` `gone.c` `gone_t`' >bad.md
{ faults good.md && missing_identifiers good.md; } >said
[ ! -s said ] || fail "a valid page: $(cat said)"
{ faults bad.md && missing_identifiers bad.md; } >said
[ "$(grep -c . said)" = 7 ] || fail "not all seven faults were found: $(cat said)"

for page in "$top/README.md" "$top"/doc/*.md; do faults "$page"; done >said
for page in architecture course extending; do missing_identifiers "$top/doc/$page.md"; done >>said
in_sources grep -rIoE 'doc/[a-z0-9.-]+\.md' | while IFS=: read -r file page; do
    [ -f "$top/$page" ] || echo "$file: no such page $page"
done >>said
[ ! -s said ] || fail "$(cat said)"
