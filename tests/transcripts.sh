# Every console block in the manual runs, and prints what the page shows; see doc/testing.md.
. "${srcdir:-.}/tests/common"

# The scnray that the pages call draws small pictures, unless the size matters to the command.
mkdir bin
cat >bin/scnray <<'END'
#!/bin/sh
for word; do
    case $word in --size* | --trace-pixel* | --region* | --dump* | +[WH][0-9]*) exec "$SCNRAY_BUILT" "$@" ;; esac
done
exec "$SCNRAY_BUILT" --size 64x48 "$@"
END
chmod +x bin/scnray
export SCNRAY_BUILT="$scnray" PATH="$folder/bin:$PATH"

# lacks_tool FILE: the command in it needs a program that scnray does not, and that is not installed.
lacks_tool() {
    for tool in jq dot man; do
        if grep -Eq "(^|[|;&] *)$tool " "$1" && ! command -v "$tool" >/dev/null; then return 0; fi
    done
    return 1
}

# run_command STEP PLACE: STEP.command prints STEP.output, and succeeds unless that shows an error.
run_command() {
    if lacks_tool "$1.command"; then
        echo "$2: skipped, for want of $tool" | tee -a "$folder/skipped"
        return
    fi
    status=0
    sh "$1.command" </dev/null >"$1.printed" 2>&1 || status=$?
    if [ "$status" != 0 ] && ! grep -q error "$1.output"; then
        fault="exit status $status"
    elif fault=$(awk -f "$top/tests/in_order.awk" "$1.output" "$1.printed"); then
        return
    fi
    fail "$2: $(cat "$1.command"): $fault
$(head -n 60 "$1.printed")"
}

# follow PAGE: does what a reader of it would, from top to bottom, in an empty folder.
follow() (
    steps=$(mktemp -d "$folder/steps.XXXXXX")
    awk -v into="$steps" -f "$top/tests/blocks.awk" "$1" || exit 1
    mkdir "$steps/reader" && cd "$steps/reader" && cp -R "$top/scenes" scenes && chmod -R u+w scenes || exit 1
    for step in "$steps"/*.*; do
        case $step in
        *.scn) save_if_named "$step" ;;
        *.command) run_command "${step%.command}" "$1:$(basename "$step" .command | sed 's/^0*//')" ;;
        esac
    done
)

# The rules themselves, on pages made for the purpose.
try() {
    printf '%s\n' '```pov' '// a.scn' 'sphere { 0 }' '```' '```console' "$@" '```' >trial.md
    follow "$folder/trial.md" >said
}
try '$ cat \' 'a.scn' '...' 'sph... 0 }' '$ scnray a.scn' 'a.scn:2:...error' || fail "a true page: $(cat said)"
! try '$ scnray a.scn' || fail 'a failure that the page does not show was accepted'
! try '$ cat a.scn' 'sphere' '// a.scn' || fail 'lines out of order were accepted'
! try '$ cat a.scn' '0 ... sphere' || fail 'words out of order were accepted'
! try '$ true' 'sphere' || fail 'missing output was accepted'
! try 'sphere' || fail 'output without a command was accepted'

wrong=
for page in "$top/README.md" "$top"/doc/*.md; do
    follow "$page" || wrong="$wrong $(basename "$page")"
done
[ -z "$wrong" ] || fail "pages:$wrong"
[ ! -e skipped ] || exit 77
