# A scene means the same however its editor saved it.
. "${srcdir:-.}/tests/common"

printf '// caf\351\r#debug "<\351>"' >latin.scn
ends 0 '<é>' --check latin.scn
printf '\357\273\277#debug "<é𝄞>"\r\n' >marked.scn
ends 0 '<é𝄞>' --check marked.scn
for order in LE BE; do
    iconv -f UTF-8 -t UTF-16$order marked.scn >wide.scn
    ends 0 '<é𝄞>' --check wide.scn
done

# Windows' own punctuation is not taken for Shift-JIS, though its bytes could be.
printf '#debug "<it\222s \223so\224\\n>"' >western.scn
ends 0 '<it’s “so”' --check western.scn
printf '#debug "<l\222\351cole>"' >western.scn
ends 0 '<l’école>' --check western.scn

# Second bytes that are \ { | [, with nothing else to tell the encoding by.
for word in 表 ソ 能 本 ポ ー 表示 ｱｲ予定; do
    printf '#debug "<%s"\n#debug ">"\n' "$word" | iconv -f UTF-8 -t CP932 >japanese.scn
    ends 0 "<$word>" --check japanese.scn
done

# One file of every kind, each of which changes the picture. NOTE stands for a remark.
mkdir plain
cat >plain/a.scn <<'END'
// NOTE
#include "b.inc" /* NOTE*/
#fopen Data "c.txt" read
#read (Data, Note, Place)
camera { location -4.5 * z }
light_source { <1.5, 2, -9>, Tint } // NOTE
mesh { obj "d.obj" translate Place * val("0.5") * val(str(1.5, 0, 2)) }
END
printf '// NOTE\n#declare Tint = rgb <1, 0.5, Blue>;\n' >plain/b.inc
printf '"NOTE",\n<-0.5, 0.25, 0>\n' >plain/c.txt
printf 'mtllib e.mtl\n# NOTE\nv -1.5 -1 0\ng NOTE\nv 1 -1 0 # NOTE\nv 0 1.5 0\nusemtl NOTE\nf 1 2 3\n' >plain/d.obj
printf '# NOTE\nnewmtl NOTE\nILLUM 1\nKd 0.25 0.5 0.75\n' >plain/e.mtl
printf '; NOTE\nWIDTH=12\nHEIGHT=8 ; NOTE\nDeclare=Blue=0.75\n' >plain/f.ini
draw() { (cd "$1" && shift && "$scnray" f.ini --threads 1 -o out.ppm "$@" 2>../said) && [ ! -s said ]; }
draw plain a.scn || fail "$(cat said)"
mv plain/out.ppm wanted.ppm
[ "$(bytes wanted.ppm 12 288 | tr -d 0)" ] || fail 'the picture is black'

# saved NOTE COMMAND: every file, put through the command, gives the same picture in silence.
saved() {
    rm -rf other && mkdir other
    for file in plain/*; do sed "s/NOTE/$1/" "$file" | eval "$2" >"other/${file#plain/}"; done
    draw other a.scn && cmp wanted.ppm other/out.ppm || fail "$2: $(cat said)"
    draw other - <other/a.scn && cmp wanted.ppm other/out.ppm || fail "$2, from standard input: $(cat said)"
}
mark() { printf '\357\273\277' && cat; }
saved é mark
saved é 'mark | mark'
for encoding in UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
    saved 日本語の注釈 "iconv -f UTF-8 -t $encoding"
    saved é "mark | sed 's/\$/\r/' | iconv -f UTF-8 -t $encoding"
done
saved 'Größe café' 'iconv -f UTF-8 -t LATIN1'
saved 本ポー表 'iconv -f UTF-8 -t CP932'
saved ソ "sed 's/\$/\r/' | iconv -f UTF-8 -t CP932"
saved a "tr '\n' '\r'"
saved a "tr '\n' @ | sed 's/@/\xe2\x80\xa8/g'"
saved a 'head -c -1'
saved a "{ head -c -1 && printf '\032'; }"
saved a "{ cat && printf '\032\0\0\0'; }"

# Some shells make UTF-16 of what a program prints, such as a plain PPM file.
printf 'P3 1 1 255\r\n255 0 255\r\n' >plain.ppm
printf 'plane { z, 1 pigment { image_map { ppm "map.ppm" } } finish { emission 1 } }' >map.scn
for encoding in UTF-8 UTF-16LE UTF-16BE; do
    mark <plain.ppm | iconv -f UTF-8 -t $encoding >map.ppm
    "$scnray" map.scn --size 1x1 --quiet -o out.ppm
    [ "$(tail -c 3 out.ppm | bytes - 0 3)" = ff00ff ] || fail "a PPM file in $encoding"
done

printf 'Width=8\n\0Height=8\n' >binary.ini
ends 2 'binary.ini:2:1: error: this is a NUL byte' binary.ini latin.scn
printf 'sphere { 0, 1 }\n\0 box { 0, 1 }' >binary.scn
ends 1 'it is U+0000' --check binary.scn
ends 1 'NUL byte' --check - <binary.scn

# Turkish has a decimal comma, and an I whose lower case is not i.
mkdir locales
if localedef -i tr_TR -f ISO-8859-9 locales/tr_TR >/dev/null 2>&1; then
    export LOCPATH="$folder/locales" LC_ALL=tr_TR
    [ "$(locale decimal_point)" = , ] || fail 'the locale is not in force'
    draw plain a.scn && cmp wanted.ppm plain/out.ppm || fail "in Turkish: $(cat said)"
fi
