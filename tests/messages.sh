# Several errors in one run, colour, and JSON.
. "${srcdir:-.}/tests/common"

# errors PLACES SCENE: the scene, in which \n ends a line, has errors on just these lines.
errors() {
    printf '%b\n' "$2" >a.scn
    ends 1 'error: ' a.scn
    [ "$(sed -n 's/^\([a-z]*\)\.[a-z]*:\([0-9]*\):[0-9]*: error: .*/\1\2/p' said | xargs)" = "$1" ] ||
        fail "wanted $1: $(cat a.scn said)"
    [ ! -e a.png ] || fail 'a picture was written'
}

errors 'a1 a4' '#declare A = Nothing;\n#declare B = A + 1;\nsphere { 0, B }\nbox { 0 }'
errors 'a2 a4' '#declare A = 1;\n#declare A = <1, Q, 3>;\nsphere { 0, A.y }\nbox { 0 }'
errors 'a3 a6' '#declare I = 0;\n#while (I < 9)\n  #declare I = I + One;\n#end\nsphere { I, 1 }\nbox { 0 }'
errors 'a1 a5' '#macro M() box { 0 } #declare Made = 1; #end\nM()\nM()\nsphere { 0, Made }\ncone { 0 }'
errors 'a1 a3' '#include "absent.inc"\nobject { FromThere }\nbox { 0 }'
errors 'a2 a3 a7' '#if (1)\n  box { 0 }\n  cone { 0 }\n#else\n  torus { }\n#end\nbox { 0 }'
errors 'a2 a4 a5 a9' \
    'union {\n  box { 0 }\n  merge {\n    cone { 0 }\n    torus { }\n    scale 2 }\n  pigment { rgb 1 }\n}\nbox { 0 }'
errors 'a1 a2' 'sphere { 0, 1\nbox { 0 }\ncone { 0, 1, 1, 0 }'
errors 'a1' 'box { 0 }\n#error "stop"'
errors 'a1' 'sphere #end { 0, 1 }'
errors 'a1' '#declare F = function { x + }\n#declare G = function { F(x, y, z) }'
errors 'a2 a4' '#for (I, 1, 3)\n  sphere { I, 1\n#end\nbox { 0 }'
errors 'a1' '#error "stop"\nbox { 0 }'
printf 'box { 0 }\n#declare Good = 1;\ncone { 0 }\n' >b.inc
errors 'b1 b3 a3' '#include "b.inc"\nsphere { 0, Good }\nbox { 0 }'

echo kept >out.txt
errors 'a1' 'box { 0 }\n#fopen F "out.txt" write #write (F, 1) #fclose F'
errors 'a2' '#fopen F "out.txt" write\n#write (F, Q)\n#fclose F'
[ "$(cat out.txt)" = kept ] || fail 'a faulty scene wrote a file'

yes 'box { 0 }' | head -30 >many.scn
ends 1 'that makes 20 errors' many.scn
[ "$(grep -c 'error: ' said)" = 20 ] || fail "$(cat said)"

echo 'sphere { 0, 1 pigment { rgb 1 } translate 5 * z }' >dark.scn
ends 0 'no light' dark.scn --size 4x4 --frames 1-3
[ "$(grep -c 'warning: ' said)" = 1 ] || fail "$(cat said)"

escape=$(printf '\033')
ends 1 "$escape[1;31merror: " many.scn --color always
ends 2 "$escape[1;31merror: " --nonsense --color=always
ends 1 ': error: ' many.scn

# on_terminal SETTING...: whether messages are coloured there.
on_terminal() {
    env -u NO_COLOR "$@" script -qc "'$scnray' many.scn" /dev/null </dev/null | grep -q "$escape"
}
if script -qc true /dev/null </dev/null >/dev/null 2>&1; then
    on_terminal TERM=xterm || fail 'no colour on a terminal'
    ! on_terminal TERM=dumb && ! on_terminal TERM=xterm NO_COLOR=1 || fail 'colour where it is refused'
fi

command -v jq >/dev/null || exit 77
holds() { jq -es "$1" said >/dev/null || fail "$1: $(cat said)"; }
printf '#debug "a\\"\\n"\n#macro M() sphre { 0, 1 } #end\nM()\nsphere { 0, (1 }\n' >a.scn
ends 1 '{' a.scn --format json
holds 'map(.severity) == ["debug", "error", "error"] and .[0].message == "a\"\n"'
holds '.[1] | [.file, .line, .column, .end_line, .end_column, .replacement] == ["a.scn", 2, 12, 2, 17, "sphere"]'
holds '.[1].calls | map([.kind, .name, .line]) == [["macro", "M", 3]]'
holds '.[2].notes | map(.column) == [13]'
[ "$(wc -l <said)" = 3 ] || fail "$(cat said)"
ends 0 '{' dark.scn --size 4x4 --stats --format json
holds 'map(.severity) == ["info", "warning", "info", "info"]'
ends 2 '{' --nonsense --format json
holds 'length == 1 and .[0].severity == "error" and .[0].file == null'
