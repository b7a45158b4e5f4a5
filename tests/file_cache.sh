# Across an animation's frames an unchanged file is decoded once, and a changed one is seen.
. "${srcdir:-.}/tests/common"

# animate SCENE COUNTS: over three frames, the files that each has decoded, reused and kept are these.
animate() {
    ends 0 'file cache' "$1.scn" --size 24x16 +KFF3 --stats -o "$1.png"
    counts=$(sed -n 's/^file cache \(.*\) decoded, \(.*\) reused, \(.*\) kept$/\1,\2,\3/p' said | xargs)
    [ "$counts" = "$2" ] || fail "$1: decoded, reused and kept $counts, not $2"
    ! cmp -s "${1}1.png" "${1}2.png" && ! cmp -s "${1}2.png" "${1}3.png" || fail "$1: the frames are alike"
    for frame in 1 2 3; do
        "$scnray" "$1.scn" --size 24x16 +KFF3 --frames $frame --stats -o alone.png 2>said_alone
        ! grep -q 'file cache' said_alone || fail 'a single picture has a cache'
        cmp "$1$frame.png" "alone$frame.png"
    done
}

scene() {
    cat >"$1.scn" <<'END'
camera { location <0.5, 0.5, -3> }
light_source { <2, 3, -5>, rgb 1 }
#macro Put(Name, Text) #fopen File Name write #write (File, Text) #fclose File #end
#declare Digit = str(frame_number * 3, 0, 0);
END
    cat >>"$1.scn"
}

echo 'P3 2 2 9  9 0 0  0 9 0  0 0 9  9 9 9' >map.ppm
echo 'P3 1 2 9  9 9 0  0 9 9' >skin.ppm
echo 'P2 2 2 9  0 3 9 1' >hills.pgm
printf '\0\2\0\1\0\1\100\377' >cloud.df3
printf 'newmtl skin\nmap_Kd skin.ppm\nKs spectral gold.rfl\n' >model.mtl
cat >model.obj <<'END'
mtllib model.mtl
v 0 0 0
v 1 0 0
v 0 1 0
v 1 1 1
vt 0 0
vt 1 0
vt 0 1
l 1 2
s 1
usemtl skin
f 1/1 2/2 3/3
usemtl absent
f 2 4 3
END

scene same <<'END'
#default { finish { diffuse 0.4 + clock / 2 } }
plane { z, 2 pigment { image_map { ppm "map.ppm" } } normal { bump_map { ppm "map.ppm" } } }
height_field { pgm "hills.pgm" pigment { density_file df3 "cloud.df3" } translate -x }
mesh { obj "model.obj" rotate 30 * clock * y }
mesh { obj "model.obj" translate x }
END
animate same '5,0,5 0,5,5 0,5,5'
for warning in 'only faces are drawn' 'only RGB colours' "defines 'absent'"; do
    [ "$(grep -c "$warning" said)" = 1 ] || fail "not warned once: $warning"
done

# A mesh is built anew for other options, and an image sequence does not accumulate.
scene options <<'END'
mesh { obj "model.obj" #if (frame_number = 2) unitize #end #if (frame_number = 3) shading flat #end }
END
animate options '2,0,2 1,1,2 1,1,2'
for frame in 1 2 3; do echo "P2 1 1 3 $frame" >shot$frame.pgm; done
scene sequence <<'END'
plane { z, 2 pigment { image_map { pgm concat("shot", str(frame_number, 0, 0)) } } }
END
animate sequence '1,0,1 1,0,1 1,0,1'

# Rewritten at once, and with the same size.
scene image <<'END'
Put("made.pgm", concat("P2 1 1 9 ", Digit, "\n"))
plane { z, 2 pigment { image_map { pgm "made.pgm" } } }
END
animate image '1,0,1 1,0,1 1,0,1'
scene shape <<'END'
#macro Triangle(X)
    Put("made.obj", concat("v 0 0 0\nv 0 1 0\nv ", X, ".", Digit, " 0 0\nf 1 2 3\n"))
    mesh { obj "made.obj" pigment { rgb 1 } }
#end
Triangle("+0") Triangle("-1")
END
animate shape '2,0,2 2,0,2 2,0,2'
printf 'mtllib made.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl paint\nf 1 2 3\n' >painted.obj
scene material <<'END'
Put("made.mtl", concat("newmtl paint\nKd 0.", Digit, "\n"))
mesh { obj "painted.obj" }
END
animate material '1,0,1 0,1,1 0,1,1'

# A cached file still counts in the digest by which a radiosity solution is kept or dropped.
scene room <<'END'
global_settings { radiosity { patch_size 1 } }
camera { location <clock, 0.5, -3> }
Put("made.pgm", concat("P2 1 1 9 ", str((frame_number < 3 ? 4 : 8), 0, 0), "\n"))
box { <-1, -1, 1>, 2 pigment { image_map { pgm "made.pgm" } } }
mesh { obj "model.obj" }
END
animate room '3,0,3 0,3,3 1,2,3'
[ "$(grep -c '^radiosity' said)" = 2 ] || fail 'radiosity is not solved once for each version of the image'

echo 'text { ttf "any.ttf" "A" 1, 0 }' >probe.scn
if "$scnray" --check probe.scn 2>/dev/null; then # some font is installed
    scene font <<'END'
text { ttf "any.ttf" Digit 0.1, 0 pigment { rgb 1 } }
END
    animate font '1,0,1 0,1,1 0,1,1'
fi
