# offers.zsh FOLDER LINE: what zsh offers at the end of the line, with the completions in the folder.
# It completes only on a terminal, so the line is typed into another zsh, which writes down each match.
export COMPLETIONS=$1 OFFERS=$PWD/.offers
: >$OFFERS
cat >.zshrc <<'END'
fpath=($COMPLETIONS $fpath)
autoload compinit && compinit -C -u -d ./.zcompdump
compadd() {
    local -a matches
    if [[ -z ${(M)@[1,${@[(i)(-|--)]}]:#-[OAD]} ]]; then
        builtin compadd -O matches "$@"
        print -rl -- ${(Q)matches} >>$OFFERS
    fi
    builtin compadd "$@"
}
complete-and-leave() { zle complete-word; BUFFER=exit; zle accept-line }
zle -N complete-and-leave
bindkey '^I' complete-and-leave
END
zmodload zsh/zpty
zpty inner TERM=vt100 zsh -f -i
zpty -w inner 'source ./.zshrc'
zpty -w -n inner $2$'\t'
zpty -r inner >/dev/null
cat $OFFERS
