# offers.bash FOLDER LINE: what bash offers at the end of the line, with the completions in the folder.
. "$1/scnray"
read -ra COMP_WORDS <<<"${2/=/ = }"
[[ $2 != *' ' ]] || COMP_WORDS+=('')
COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
_scnray scnray "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}"
printf '%s\n' "${COMPREPLY[@]}"
