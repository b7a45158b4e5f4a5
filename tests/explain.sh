# --explain as a command. The page itself is tested in explain_browser.sh.
. "${srcdir:-.}/tests/common"

echo 'light_source { 5, rgb 1 } sphere { 3 * z, 1 pigment { rgb x } }' >s.scn
"$scnray" s.scn --size 40x30 --explain page.html
[ ! -e s.png ] || fail 'a picture was written, though none was asked for'
"$scnray" s.scn --size 40x30 --explain - -o s.png | cmp - page.html
"$scnray" s.scn --size 40x30 -o plain.png
cmp s.png plain.png
grep -qF "base64,$(base64 plain.png | tr -d '\n')\"" page.html || fail 'the page has another picture'

cp page.html before.html
echo 'sphere {' >broken.scn
ends 1 'never closed' broken.scn --explain page.html
cmp page.html before.html
ends 2 'needs the name of a page' --explain s.scn
ends 2 'one whole picture' s.scn --explain page.html --frames 1-3
ends 1 'cannot write' s.scn --explain missing/page.html
cp s.scn scene.html
ends 1 'which the scene reads' scene.html --explain scene.html

# However much the scene holds, the page stays small.
cat >many.scn <<'END'
global_settings { wavelengths 6 }
light_source { 5, rgb 1 }
#for (I, 1, 9000) sphere { <sin(I), cos(3 * I), 3>, 0.02 pigment { rgb 1 } finish { reflection 0.8 } } #end
END
"$scnray" many.scn --size 200x150 -A --explain many.html
[ "$(wc -c <many.html)" -lt 15000000 ] && grep -q '"omitted"' many.html || fail 'the page is not bounded'
