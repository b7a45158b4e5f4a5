# Characters pasted from slides work, with one warning, or are named.
. "${srcdir:-.}/tests/common"

nbsp=$(printf '\302\240') unseen=$(printf '\342\200\213') wide=$(printf '\343\200\200')

# works CODE TEXT ARGUMENT...: it says the text, and one warning, which names the character.
works() {
    code=$1
    shift
    ends 0 "$@"
    [ "$(grep -c 'warning:' said)" = 1 ] && grep -q "warning: .*U+$code" said || fail "$*: $(cat said)"
}

# means CODE VECTOR TEXT
means() {
    printf '#declare V = %s;\n#debug concat("[", vstr(3, V, ",", 0, 0), "]")\n' "$3" >a.scn
    works "$1" "[$2]" --check a.scn
}
means 2212 -1,-2,-3 '<−1, –2, —3>'
means 00A0 1,2,3 "<1,${nbsp}2,${wide}3$unseen>"
means 200B 1,2,3 "$unseen<1, 2, 3>"
means 2039 1,2,3 '‹1, 2, 3›'
means 00AB 1,2,3 '«1, 2, 3»'
means 27E8 1,2,3 '⟨1, 2, 3⟩'
means FF1C 3,2,3 '＜（1＋2），2，3＞'
means 2264 1,0,2 '<(1 ≤ 2), (1 ≠ 1), 4 ÷ 2>'
means 201C 1,2,3 '<val(“1”), val(„2“), val(“3")>'

printf '#debug "<“a” – b×c>" // “d\n#if (0) it’s × “ #end' >a.scn
ends 0 '<“a” – b×c>' --check a.scn
! grep warning said || fail 'strings, comments and skipped text are left alone'

# named TEXT SCENE
named() {
    printf '%s\n' "$2" >a.scn
    ends 1 "$1" --check a.scn
}
named 'a.scn:1:15: error: this character has no meaning outside a string or a comment: it is U+00D7' 'sphere { 0, 2 × 3 }'
named 'U+2018 (curly single quote)' '#include ‘colors.inc’'
named 'U+201C (curly double quote)' '#include “colors.inc'
named 'a.scn:1:10: error: a string cannot be closed by U+201D' '#debug "a”
#debug "b"'
named 'U+FF03 (full-width form)' '＃declare A = 1;'
named 'U+FF11' 'sphere { 0, １ }'
named 'U+00F6' 'sphere { 0, ö }'
named 'split by U+200B' "sphere { 0, 1${unseen}0 }"
named 'U+200B' "sph${unseen}ere { 0, 1 }"
named 'U+2212' 'sphere { 0, 1e−5 }'
named 'U+2013' '#include "my–own.inc"'

printf '−1.5,%s“a”' "$nbsp" >data.txt
printf '#fopen F "data.txt" read #read (F, A, B) #debug concat(B, str(A, 0, 1))' >a.scn
works 2212 'a-1.5' --check a.scn
printf '×' >data.txt
ends 1 'U+00D7' --check a.scn

# Models. Names keep their characters.
printf 'camera { location -4 * z } light_source { -9 * z, 1 } mesh { obj "m.obj" }' >a.scn
model() {
    printf 'mtllib m–%s.mtl\nv%s\nv 1 -1 0\nv 0 1 0\nusemtl a\nf 1 2 3\n' "$wide" "$1" >m.obj
    printf 'newmtl a\n%s\n' "$2" >"m–$wide.mtl"
}
model ' -1 -1 0' 'Kd 1 0 0'
"$scnray" a.scn --size 8x8 -o wanted.ppm
model "$nbsp−1$nbsp–1 0$unseen" 'Kd 1 0 0'
works 00A0 m.obj:2:2 a.scn --size 8x8 -o got.ppm
cmp wanted.ppm got.ppm
model ' -1 -1 0' "${nbsp}Kd${nbsp}1 0 0"
works 00A0 .mtl:2:1 a.scn --size 8x8 -o got.ppm
cmp wanted.ppm got.ppm
model " -1 1${unseen}0 0" ''
ends 1 U+200B --check a.scn
model ' -1 1e−5 0' ''
ends 1 U+2212 --check a.scn

# INI files and the command line.
printf '#debug concat("[", str(image_width, 0, 0), ",", str(image_height, 0, 0), "]")' >"a${wide}b.scn"
printf '%s\n' "${nbsp}Width$nbsp=${nbsp}7$nbsp+H5$unseen" "Input_File_Name=a${wide}b.scn$nbsp; a remark" >a.ini
works 00A0 '[7,5]' --check a.ini
printf '%s\n' "Input_File_Name=“a${wide}b.scn”" >a.ini
works 201C '[800,600]' --check a.ini
for case in 'U+2013 –A' 'U+2212 Clock=−1' 'U+FF1D Width＝8' "U+200B Wid${unseen}th=8" 'U+FF0B ＋W8'; do
    printf '%s\n' "${case#* }" >a.ini
    ends 2 "${case%% *}" --check a.scn a.ini
done
ends 2 "'–size' begins with U+2013 (en dash)" a.scn –size 8x8
ends 2 U+2014 —check a.scn
ends 2 U+2013 -–check a.scn
ends 2 U+00D7 a.scn --size 8×8
ends 2 U+2212 a.scn Clock=−1
ends 2 U+00A0 a.scn "--size${nbsp}8x8"
ends 2 U+201C a.scn -o “a.png”
ends 1 U+201C “a.scn”
printf '#debug str(A, 0, 0)' >–a.scn
works 2212 -4 --check –a.scn --declare A=−4
"$scnray" --format json a.scn --size 8×8 2>said || true
[ "$(wc -l <said)" = 1 ] && grep -q '^{.*U+00D7' said || fail "$(cat said)"
