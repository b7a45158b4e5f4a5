# Each shell completes every option in --help, the values that --help names, and the right kinds of file.
. "${srcdir:-.}/tests/common"

export PATH="$built:$PATH" HOME="$folder" XDG_CONFIG_HOME="$folder" XDG_DATA_HOME="$folder/.data"
"$scnray" --help >help
# With this folder in place, fish does not set about reading every manual page.
mkdir -p .data/fish/generated_completions work/shelf
cd work
touch a.scn 'b c.pov' d.ini e.png f.jpg g.html h.txt

# offers LINE WORD...: the shell offers these at the end of the line, and nothing else.
offers() {
    line=$1
    shift
    printf '%s\n' "$@" | sed '/^$/d' | sort -u >../wanted
    "$shell" "$top/tests/shells/offers.$shell" "$top/completion" "scnray $line" |
        sed 's|/$||; s/^--[a-z]*=//; s/^+[IOL]//; /^$/d' | sort -u | diff ../wanted - || fail "$shell: scnray $line"
}

# choices OPTION: the words that --help lists for it, as "a, b or c" or "a|b".
choices() {
    grep -e "^ *$1 " ../help | grep -oE '([a-z]+, )*[a-z]+( or |\|)[a-z]+' | head -n 1 | sed 's/ or / /; s/[,|]/ /g'
}

skipped=
for shell in bash zsh fish; do
    command -v "$shell" >/dev/null || { skipped=yes && continue; }
    offers -- $(grep -oE -- '--[a-z][a-z-]*' ../help)
    for option in --antialias --method --dump --format --color; do
        [ -n "$(choices $option)" ] || fail "--help lists no values for $option"
        offers "$option " $(choices $option)
    done
    offers --dump=to tokens
    offers '--threads '
    offers '--quiet ' a.scn 'b c.pov' d.ini shelf
    offers 'a.scn -o ' e.png f.jpg shelf
    offers '--explain ' g.html shelf
    offers '--library ' shelf
    [ "$shell" = fish ] || offers +I a.scn 'b c.pov' shelf
done
[ -z "$skipped" ] || exit 77
