# The settings that trade time for quality: each changes the work that is done, and keeps the picture's light.
. "${srcdir:-.}/tests/common"

room() {
    cat <<END
#version 3.7;
global_settings { radiosity { $1 } }
camera { location <0, 1, -3> look_at 0.5 * y aperture ${2:-0} blur_samples 32 focal_point 0 }
light_source { <0, 1.8, 0>, rgb 0.5 area_light 0.5 * x, 0.5 * z, 9, 9 }
box { <-2, 0, -4>, 2 pigment { rgb 0.8 } }
sphere { 0.5 * y, 0.5 pigment { rgb 1 } }
END
}

# rays SCENE ARGUMENT...: of all kinds, in tracing.
rays() {
    "$scnray" "$@" --size 16x12 --stats -o out.ppm 2>&1 | awk '/^tracing/ { print $4 + $6 }'
}

level() {
    tail -c 576 out.ppm | od -An -v -tu1 | awk '{ for (i = 1; i <= NF; i++) sum += $i } END { print int(sum / 576) }'
}

# cheaper WHAT SCENE ARGUMENT...: than the last call, and about as bright.
cheaper() {
    what=$1
    shift
    now=$(rays "$@")
    [ "$now" -lt "$before" ] || fail "$what takes $now rays, after $before"
    [ "$(level)" -le $((wanted + 3)) ] && [ "$(level)" -ge $((wanted - 3)) ] || fail "$what gives $(level), not $wanted"
    before=$now
}

room 'count 1600' >high.scn
room '' >usual.scn
room 'count 100' >low.scn
room 'recursion_limit 20' >usual.pov
before=$(rays high.scn)
wanted=$(level)
cheaper 'an empty block' usual.scn
cheaper 'a low count' low.scn
before=$(rays usual.scn)
cheaper "POV-Ray's defaults" usual.pov

room '' 0.1 >blurred.scn
before=$(rays blurred.scn)
cheaper 'a draft' blurred.scn --draft
before=$(rays usual.scn --method path --samples 64)
cheaper 'fewer paths' usual.scn Render_Method=path Samples=16
cheaper 'a draft of paths' usual.scn --method path --draft

# A draft's rough solution is not kept.
room 'save_file "room.rad" load_file "room.rad"' >saving.scn
"$scnray" saving.scn --size 8x6 --draft
[ ! -e room.rad ] || fail 'a draft saved its solution'

ends 2 'raytrace, radiosity or path' usual.scn --method photons
ends 2 'from 1 to' usual.scn --samples 0
ends 0 'settings path' usual.scn --method path --dump scene
ends 0 'from one random walk' usual.scn --method path --samples 1 --trace-pixel 3,3
