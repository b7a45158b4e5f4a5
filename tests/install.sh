# An installed scnray finds its own include files wherever it is put, has its manual, and can be removed without trace.
. "${srcdir:-.}/tests/common"

# DESTDIR keeps everything within this folder, whatever configure was told.
make_staged() {
    MAKEFLAGS= ${MAKE:-make} -s -C "$built" "$1" DESTDIR="$folder/a stage" prefix='/my tools' exec_prefix='/my tools' \
        bindir='/my tools/bin' datarootdir='/my tools/share' datadir='/my tools/share' \
        mandir='/my tools/share/man' docdir='/my tools/share/doc/scnray' >log 2>&1 || fail "make $1: $(cat log)"
}
prefix="$folder/a stage/my tools"
make_staged install-povray-link
"$top/tests/installed" "$prefix/bin/scnray" "$prefix"
"$top/tests/installed" "$prefix/bin/povray" "$prefix"

for file in man/man1/scnray.1 doc/scnray/COPYING doc/scnray/README.md bash-completion/completions/scnray \
    zsh/site-functions/_scnray fish/vendor_completions.d/scnray.fish; do
    [ -s "$prefix/share/$file" ] || fail "$file is not installed"
done
for file in "$top"/include/*.*; do
    [ -f "$prefix/share/scnray/include/${file##*/}" ] || fail "$file is not installed"
done
for page in "$prefix/share/doc/scnray/README.md" "$prefix"/share/doc/scnray/doc/*.md; do
    # Links to the program's sources are the only ones that may lead nowhere.
    grep -oE ']\([A-Za-z0-9_./-]+\.(md|jpg|png|scn)[)#]' "$page" | sed 's/^..//; s/.$//' | while read -r target; do
        case $target in ../tests/* | ../bench/*) continue ;; esac
        [ -f "${page%/*}/$target" ] || fail "$page links to $target, which is not installed"
    done
done

mv "$prefix" moved
mkdir links
ln -s ../moved/bin/scnray links/render
"$top/tests/installed" "$folder/moved/bin/scnray" "$folder/moved"
PATH="$folder/links:$PATH" "$top/tests/installed" render "$folder/moved"
mv moved "$prefix"

make_staged uninstall
left=$(cd 'a stage' && find . ! -type d -o -name '*scnray*')
[ -z "$left" ] || fail "uninstall leaves $left"
