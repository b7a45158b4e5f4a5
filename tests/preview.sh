# --preview: what is printed is turned back into pixels and compared with the file.
. "${srcdir:-.}/tests/common"
unset NO_COLOR LC_ALL LC_CTYPE TMUX
export LANG=C.UTF-8 TERM=xterm COLORTERM=truecolor COLUMNS=80 LINES=40
escape=$(printf '\033')

# Half blocks in 24-bit colour, as one "R G B" a line.
dots() {
    LC_ALL=C sed "s/▀/${escape}[block/g" | LC_ALL=C awk -F "$escape" '{
        below = ""
        for (i = 2; i <= NF; i++) {
            split($i, n, /[;m]/)
            if (n[1] == "[38") upper = n[3] " " n[4] " " n[5]
            if (n[1] == "[48") lower = n[3] " " n[4] " " n[5]
            if (n[1] == "[0") lower = ""
            if (n[1] == "[block") { print upper; if (lower != "") below = below lower "\n" }
        }
        printf "%s", below
    }'
}

# pixels FILE.ppm COUNT: likewise.
pixels() { tail -c $((3 * $2)) "$1" | od -An -v -tu1 | xargs -n 3 echo; }
preview() { "$scnray" --quiet --preview -F "$@"; }

# A picture that fits is shown pixel for pixel, even with an odd number of rows.
"$scnray" "$top/scenes/demo.scn" --size 12x9 --region 2,1,11,9 -o demo.ppm --preview >shown
pixels demo.ppm 108 >wanted
dots <shown | cmp - wanted

# Black and white stripes shrink to half the light, which is 188 and not 128.
echo 'camera { orthographic location -z right 16 * x up 8 * y }
plane { z, 0 pigment { checker rgb 0, rgb 1 translate 0.5 * z } finish { emission 1 diffuse 0 } }' >stripes.scn
COLUMNS=8 preview stripes.scn --size 16x8 -A | dots | sort | uniq -c | xargs echo >got
grep -qE '^32 (187 187 187|188 188 188)$' got || fail "stripes: $(cat got)"

# Either side of the terminal can be the limit.
echo 'background { rgb <1, 0, 0> }' >red.scn
[ "$(COLUMNS=20 preview red.scn --size 100x50 | dots | wc -l)" -eq 200 ] || fail "fitting the width"
[ "$(LINES=7 preview red.scn --size 100x50 | dots | wc -l)" -eq 200 ] || fail "fitting the height"
[ "$(LINES=1 COLUMNS=1 preview red.scn --size 300x2 | dots)" = '255 0 0' ] || fail "one cell"

# What is clear shows two greys.
echo 'background { rgbt 1 }' >clear.scn
[ "$(preview clear.scn --size 8x8 +UA | dots | sort -u | xargs echo)" = '101 101 101 153 153 153' ] || fail "alpha"

# Lesser terminals.
[ "$(COLORTERM='' preview red.scn --size 1x2)" = "${escape}[38;5;196m${escape}[48;5;196m▀${escape}[0m" ] || fail "256"
echo 'background { srgb 128 / 255 }' >grey.scn
COLORTERM='' preview grey.scn --size 1x2 | grep -qF '38;5;244m' || fail "the grey ramp"
echo 'background { rgb 1 }' >white.scn
for setting in LANG=C LC_ALL=en_GB.ISO-8859-1 TERM=dumb NO_COLOR=1; do
    [ "$(env $setting "$scnray" white.scn --quiet --preview -F --size 4x2)" = '@@@@' ] || fail "$setting"
done
[ "$(preview white.scn --size 4x2 --color never)" = '@@@@' ] || fail "--color never"
NO_COLOR=1 preview white.scn --size 4x2 --color always | grep -q '▀' || fail "--color always"

# It never mixes with the file.
"$scnray" red.scn --size 4x4 --quiet
for name in - /dev/stdout; do
    "$scnray" red.scn --size 4x4 --quiet --preview -o $name 2>shown | cmp - red.png
    [ "$(dots <shown | sort -u)" = '255 0 0' ] || fail "-o $name: $(cat shown)"
    "$scnray" red.scn --size 4x4 --quiet --preview -o $name 2>&1 | cmp - red.png
done

# kitty's protocol is for a real terminal only; util-linux's script provides one.
TERM=xterm-kitty preview red.scn --size 2x2 | grep -q '▀' || fail "kitty's protocol in a pipe"
if script --version 2>&1 | grep -q util-linux; then
    TERM=xterm-kitty script -qc "'$scnray' red.scn --quiet --preview -F --size 2x1" /dev/null </dev/null >shown
    grep -qF "${escape}_Ga=T,f=24,s=2,v=1,c=1,r=1,C=1,q=2,m=0;/wAA/wAA${escape}\\" shown || fail "kitty: $(od -c shown)"
fi
