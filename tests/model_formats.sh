# mesh { model }: our own models in each format, the files that they name, and damaged ones.
. "${srcdir:-.}/tests/common"
. "$top/tests/model_looks"

cat >flat.stl <<'END'
solid s
facet normal 0 0 0
outer loop
vertex -1 -1 0
vertex 3 -1 0
vertex -1 3 0
endloop
endfacet
endsolid s
END
printf 'newmtl m\nKd 1 1 1\nmap_Kd paint.ppm\n' >m.mtl
looks 'mesh { model "m.obj" }' "$(left '1 0 0')" silence
looks 'mesh { obj "flat.stl" }' "error 5 an STL file; write 'model' in place of 'obj'"
if lacks assimp; then
    looks 'mesh { model "flat.stl" }' 'error 5 libassimp-dev'
    exit
fi

looks 'mesh { model "flat.stl" pigment { rgb x } }' "$(middle '1 0 0')" silence
looks 'mesh { model "flat.stl" unitize pigment { rgb x } }' "$(middle '0 0 1')"
cp flat.stl misnamed.obj
looks 'mesh { model "misnamed.obj" pigment { rgb x } }' "$(middle '1 0 0')"

cat >painted.ply <<'END'
ply
format ascii 1.0
element vertex 4
property float x
property float y
property float z
property uchar red
property uchar green
property uchar blue
element face 1
property list uchar int vertex_indices
end_header
0 0 0 255 0 0
1 0 0 0 255 0
1 1 0 0 255 0
0 1 0 255 0 0
4 0 1 2 3
END
looks 'mesh { model "painted.ply" }' "$(middle '0.5 0.5 0')" silence

# Faces that share their vertices have colours, or uv coordinates, of their own.
# faces PROPERTIES FIRST SECOND
faces() {
    printf 'ply\nformat ascii 1.0\ncomment TextureFile paint.ppm\nelement vertex 4\n'
    printf 'property float %s\n' x y z
    printf 'element face 2\nproperty list uchar int vertex_indices\n%b\nend_header\n' "$1"
    printf '%s\n' '0 0 0' '1 0 0' '1 1 0' '0 1 0' "3 0 2 3 $2" "3 0 1 2 $3"
}
faces 'property list uchar float texcoord' '6 .2 0 .2 1 .3 1' '6 .7 0 .8 0 .8 1' >seam.ply
looks 'mesh { model "seam.ply" }' "$(left '1 0 0')" "$(right '0 1 0')" silence
faces 'property uchar red\nproperty uchar green\nproperty uchar blue' '255 0 0' '0 255 0' | grep -v Texture >faces.ply
looks 'mesh { model "faces.ply" }' "$(left '1 0 0')" "$(right '0 1 0')" silence

# ---- glTF. The square is half as wide, and its nodes stretch it and put it in place.
mkdir job
zero='\0\0\0\0' one='\0\0\200\77' half='\0\0\0\77'
# shellcheck disable=SC2059 # the variables hold escapes
buffer() { printf "$zero$zero$zero$1$zero$zero$zero$one$zero$1$one$zero$zero$one$one$one$zero$zero$one$zero"; }
buffer "$half" >'job/the data.bin'
cp paint.ppm job
# gltf MATERIAL [IMAGE]
gltf() {
    cat >job/m.gltf <<END
{"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
"extensionsUsed": ["KHR_texture_transform", "KHR_materials_transmission"],
"nodes": [{"translation": [0, -2, 0], "scale": [2, 1, 1], "children": [1]}, {"translation": [0, 2, 0], "mesh": 0}],
"meshes": [{"primitives": [{"mode": 5, "attributes": {"POSITION": 0, "TEXCOORD_0": 1} ${1:+, \"material\": 0}}]}],
"materials": [{$1}], "textures": [{"source": 0}], "images": [{"uri": "${2:-paint.ppm}"}],
"buffers": [{"uri": "${data:-the data.bin}", "byteLength": 80}],
"bufferViews": [{"buffer": 0, "byteLength": 48}, {"buffer": 0, "byteOffset": 48, "byteLength": 32}],
"accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
{"bufferView": 1, "componentType": 5126, "count": 4, "type": "VEC2"}]}
END
}
pbr() { echo "\"pbrMetallicRoughness\": {\"metallicFactor\": 0, $1}"; }
mesh='mesh { model "job/m.gltf" pigment { rgb x + y } }'
painted=$(pbr '"baseColorFactor": [1, 0.5, 1, 0.1], "baseColorTexture": {"index": 0}')

gltf '' && looks "$mesh" "$(left '1 1 0')" "$(right '1 1 0')" silence
gltf "$painted" && looks "$mesh" "$(left '1 0 0')" "$(right '0 0.5 0')" silence
gltf "$painted" "data:image/png;base64,$(base64 <paint.ppm | tr -d '\n')" && looks "$mesh" "$(right '0 0.5 0')" silence
gltf "$painted" absent.png && looks "$mesh" "$(left '1 0.5 1')" "prints cannot find the image 'absent.png'"
gltf "$(pbr '"baseColorTexture": {"index": 0, "extensions": {"KHR_texture_transform": {"offset": [0.5, 0]}}}')"
looks "$mesh" "$(left '0 1 0')" "$(right '1 0 0')"
gltf "$(pbr '"baseColorTexture": {"index": 0, "extensions": {"KHR_texture_transform": {"rotation": 1.5707963}}}')"
looks "$mesh" 'every 28 14 36 16 = 1 0 0 within 0.02' 'every 28 48 36 50 = 0 1 0 within 0.02'
gltf "$(pbr '"baseColorFactor": [1, 0, 0, 0.25]'), \"alphaMode\": \"BLEND\"" && looks "$mesh" "$(middle '0.25 0 0.75')"
gltf "$(pbr '"baseColorFactor": [1, 0, 0, 0.25]'), \"alphaMode\": \"MASK\"" && looks "$mesh" "$(middle '0 0 1')"
gltf "$(pbr '"baseColorFactor": [0, 0, 0.5, 1]'), \"emissiveFactor\": [1, 1, 1], \"emissiveTexture\": {\"index\": 0}"
looks "$mesh" "$(left '1 0 0.5')" "$(right '0 1 0.5')"
gltf "$painted, \"occlusionTexture\": {\"index\": 0}" && looks "$mesh" 'prints occlusion maps, which are not drawn'
data=the%20data.bin && gltf "$painted" && looks "$mesh" "$(left '1 0 0')"

{ # Its body starts with a line feed.
    printf 'ply\nformat binary_little_endian 1.0\nelement vertex 3\n'
    printf 'property uchar %s\n' x y z
    printf 'element face 1\nproperty list uchar uchar vertex_indices\nend_header\n\n\0\0\0\0\0\0\n\0\3\0\1\2'
} >binary.ply
looks 'mesh { model "binary.ply" pigment { rgb x } }' "$(middle '1 0 0')" silence

# ---- The files that a model names are confined, and are read anew when they change.
echo 'mesh { model "m.gltf" }' >job/a.scn
ends 0 '' job/a.scn --check --sandbox --stats
mv 'job/the data.bin' outside.bin
data=../outside.bin && gltf "$painted" && "$scnray" job/a.scn --check
ends 1 "'../outside.bin' was sought beside it" job/a.scn --check --sandbox
cp outside.bin job/inside.bin && cp paint.ppm outside.ppm
data=inside.bin && gltf "$painted" ../outside.ppm
ends 0 "cannot find the image '../outside.ppm'" job/a.scn --check --sandbox

cat >job/frames.scn <<'END'
#declare M = mesh { model "m.gltf" }
#debug concat("width ", str(max_extent(M).x, 0, 0), "\n")
object { M }
#fopen F "job/inside.bin" write
#write (F, uint8 0)
#fclose F
END
ends 1 'inside.bin' job/frames.scn +KFF2 --size 2x2 -o frame.png
grep -q 'width 1' said || fail "the first frame was not read: $(cat said)"

# ---- Damaged files.
sed '$d' painted.ply >short.ply
looks 'mesh { model "short.ply" }' "error 5 the file ends after 0 of its 1 'face' elements"
sed 's/^4 0 1 2 3/4 0 1 2 9/' painted.ply >wrong.ply
looks 'mesh { model "wrong.ply" }' 'error 5 a face names vertex 9'
head -n 5 flat.stl >short.stl
looks 'mesh { model "short.stl" }' 'error 5 the file ends within a facet'
printf 'OFF\n3 2 0\n0 0 0\n2 0 0\n0 2 0\n3 0 1 2\n' >short.off
looks 'mesh { model "short.off" }' 'error 5 ends after 4 of its 5'
echo '3 2 1 0' | cat short.off - >whole.off
looks 'mesh { model "whole.off" pigment { rgb x } }' "$(middle '1 0 0')" silence
head -c 200 job/m.gltf >short.gltf
looks 'mesh { model "short.gltf" }' 'error 5 short.gltf'
: >empty.fbx
looks 'mesh { model "empty.fbx" }' 'error 5 the file is empty'

# ---- The same square, as Assimp's own tool exports it.
command -v assimp >/dev/null || exit 0
for format in collada:dae 3ds:3ds fbxa:fbx gltf2:gltf glb2:glb; do
    assimp export m.obj "e.${format#*:}" "-f${format%:*}" >/dev/null
    case $format in 3ds*) upright='rotate 90 * x' ;; *) upright= ;; esac # its z is up
    looks "mesh { model \"e.${format#*:}\" $upright }" "$(left '1 0 0' 0.1)" "$(right '0 1 0' 0.1)"
done
grep -v mtl m.obj >plain.obj
for format in stlb:stl plyb:ply; do
    assimp export plain.obj "e.${format#*:}" "-f${format%:*}" -tri >/dev/null
    looks "mesh { model \"e.${format#*:}\" pigment { rgb <0.5, 0.5, 0> } }" "$(middle '0.5 0.5 0')"
done
looks 'mesh { obj "e.stl" }' 'error 5 an STL file'
head -c 150 e.stl >cut.stl
looks 'mesh { model "cut.stl" }' 'error 5 the file ends after 1 of its 2 facets'
echo padding >>e.stl
looks 'mesh { model "e.stl" pigment { rgb x } }' "$(middle '1 0 0')"
