# The program, --help, the manual page and doc/command-line.md name the same long options, and the page is well formed.
. "${srcdir:-.}/tests/common"

options() { grep -oE -- '--[a-z][a-z-]*' | sort -u; }
"$scnray" --help | options >in_help
[ "$(wc -l <in_help)" -ge 20 ] || fail "--help names few options"
grep -F '{"--' "$top/src/cli/options/long_options.c" | options | diff in_help -
# The last section also has the options of mpirun and srun.
sed '/^## Clusters/,$d' "$top/doc/command-line.md" | options | diff in_help -
sed 's/\\-/-/g' "$top/doc/scnray.1" | options | diff in_help -

# In the manual page each has an entry of its own, and not only a mention.
sed -n '/^\.TP/{n;s/\\-/-/g;p;}' "$top/doc/scnray.1" | options | diff in_help -

man --warnings --version >/dev/null 2>&1 || exit 77
LC_ALL=C MANWIDTH=80 man --warnings=w -l "$top/doc/scnray.1" >page 2>warnings
[ ! -s warnings ] && grep -q 'EXIT STATUS' page || fail "$(cat warnings)"
