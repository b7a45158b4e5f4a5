# The calls that programs make to `povray`. `make callers` runs real programs.
. "${srcdir:-.}/tests/common"

mkdir bin
ln -s "$scnray" bin/povray
scnray=$folder/bin/povray
cat >'my sc=ène.pov' <<'END'
#version 3.7; #debug "é\n"
background { rgb <1, 0, 0> }
END
cp 'my sc=ène.pov' f.pov
size_of() { bytes "$1" 16 8; }

# vapory
"$scnray" f.pov +H1 +W2 -D Output_File_Type=P +O- >out 2>said
printf 'P6\n2 1\n255\n\377\0\0\377\0\0' | cmp - out
! LC_ALL=C grep -q '[^[:print:][:space:]]' said || fail 'the messages are not ASCII'

# LeoCAD
"$scnray" '+I"my sc=ène.pov"' +W3 +H2 -O- +Q11 +R3 +A0.1 +J0.5 +FN >out 2>said
[ "$(size_of out)" = 0000000300000002 ] && grep -qx 'POV-Ray finished' said || fail LeoCAD

# Blender's add-on
cat >blender.ini <<'END'
Version=3.7
Input_File_Name='my sc=ène.pov'
Output_File_Name='out put.ppm' ; a comment
Width= 2
Height= 1
Start_Column=0.5
End_Column=1.000000
Start_Row=0.000000
End_Row=1.000000
Bounding_Method=2
Display=1
Pause_When_Done=1
Output_File_Type=P
Output_Alpha=0
Antialias=off
All_File=1
Pre_Scene_Command=touch ran
END
"$scnray" blender.ini -d 2>said
for text in '= [Parsing...] =' '= [Rendering...] =' '(100%)' 'never runs commands'; do
    grep -qF "$text" said || fail "Blender's add-on misses '$text'"
done
printf 'P6\n2 1\n255\n\0\0\0\377\0\0' | cmp - 'out put.ppm'
[ ! -e ran ] || fail 'a command was run'

# PyMOL and Jmol
printf 'Input_File_Name=my sc=ène.pov\r\nOutput_File_Name=a b.png\r\n+W4 +H3\r\n' >jmol.ini
ends 0 finished jmol.ini
[ "$(size_of 'a b.png')" = 0000000400000003 ] || fail Jmol
echo 'sphere {' >broken.pov
ends 1 error +Ibroken.pov '+Onew one.png' +W4 +H3
[ ! -e 'new one.png' ] || fail 'a failure left a picture'

# ASE's INI, and then ASE itself where it is installed.
printf 'Input_File_Name=f.pov\nOutput_to_File=True\nOutput_File_Type=N\nOutput_Alpha=on\n; Width / Height = 1.3\nWidth=4\nHeight=3.07\nAntialias=True\nAntialias_Threshold=0.1\nDisplay=False\nPause_When_Done=True\nVerbose=False\n' >x.ini
ends 0 finished x.ini
[ "$(size_of f.png)" = 0000000400000003 ] || fail ASE
if /usr/bin/python3 -c 'import ase.io' 2>/dev/null; then
    PATH=$folder/bin:$PATH /usr/bin/python3 -c '
import ase.build, ase.io
ase.io.write("water.pov", ase.build.molecule("H2O")).render()' 2>said || fail "ASE: $(cat said)"
    [ "$(bytes water.png 1 3)" = 504e47 ] || fail 'ASE got no picture'
fi

# Progress, and where the picture is.
ends 0 'Rendered 12 of 12 pixels (100%)' f.pov +W4 +H3
! grep -q window said || fail 'no window was asked for'
ends 0 'Rendered 6 of 6 pixels (100%)' f.pov +W4 +H3 +EC2
for wish in +D +P +D0 Display=on; do ends 0 "the picture is in 'f.png'" f.pov +W4 +H3 $wish; done
ends 0 'no file was asked for' f.pov +W4 +H3 +D -F

# Empty scenes
for text in '' '#declare A = 1; camera { location -z }' 'background { rgb 1 } light_source { 9, 1 }'; do
    for name in empty.pov empty.scn; do
        echo "$text" >$name
        ends 0 'warning: the scene has no objects' $name +W4 +H3
    done
done
echo 'sky_sphere { pigment { rgb 1 } }' >sky.pov
ends 0 finished sky.pov +W4 +H3
! grep -q warning said || fail 'a sky is a picture'

# Default extensions
mkdir lib own
for name in a.pov b.POV c.d.pov e e.pov lib/g.pov own/h.pov i.inc j.INC k k.inc l lib/l.inc; do
    printf '#debug "read %s."\n' $name >$name
done
for name in a.pov b.POV c.d.pov e.pov lib/g.pov; do
    stem=${name##*/}
    ends 0 "read $name." "+I${stem%.*}" +Llib +W1 +H1
done
[ -e a.png ] && [ -e g.png ] || fail 'the name of a picture'
echo Input_File_Name=h >own/m.n.INI
ends 0 'read own/h.pov.' own/m.n +W1 +H1
for name in i.inc j.INC k.inc l; do
    echo "#include \"${name%.*}\"" >includer.pov
    ends 0 "read $name." includer.pov +Llib --check
    ! grep -q 'taken to be' said || fail "$name was a guess"
done
ends 0 'read i.inc.' a.pov +HIi --check
cp a.png upper.PNG
cp a.png long.jpeg
for image in '"a"' 'png "a"' 'png "upper"' 'jpeg "long"'; do
    echo "sphere { 3 * z, 1 pigment { image_map { $image } } }" >image.pov
    ends 0 finished image.pov --check
done

# Sections, nested files and mistakes.
printf 'Width=5\nsizes[Tall]\n' >outer.ini
printf 'Height=1\n[Tall]\nHeight=6\n[Wide]\nWidth=9\n' >sizes.ini
ends 0 finished outer f.pov
[ "$(size_of f.png)" = 0000000500000006 ] || fail 'sections'
ends 2 'has no section [Deep]' 'sizes.ini[Deep]' f.pov
printf '\n  Widht=3\n' >typo.ini
ends 2 "typo.ini:2:3: error: unknown option 'Widht'" typo.ini f.pov
echo loop.ini >loop.ini
ends 2 'does one name itself' loop.ini f.pov
echo '#debug concat("v", str(version, 0, 1))' >'a "header".inc'
ends 0 v3.1 f.pov +W1 +H1 -F Version=3.1 '+HIa "header".inc'
