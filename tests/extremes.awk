# Prints one scene a line: each seed with one of its numbers replaced by one extreme value. Of these, it keeps every
# `stride`th. Names stand for the numbers that are not to be replaced.
BEGIN {
    count = split("0 -1 1e-300 1e300 -1e300 1e30 2e9 1e-30 sqrt(-1) 1e999", values, " ")
    stage = "#declare Vast = 1e150; #declare Four = 4; #declare Fifteen = 15; #default { pigment { rgb 0.8 } } " \
        "#macro Lens() pigment { rgbf 1 } interior { ior 1.5 } photons { target refraction on reflection on } #end " \
        "#macro Diffuse() global_settings { radiosity { patch_size 1 } } #end " \
        "#macro Caustic() global_settings { photons { count 200 } } #end " \
        "camera { location <0, 1, -5> look_at 0 } light_source { <3, 5, -6>, 0.7 } box { <-3, -2, -3>, <3, -1, 3> } "
    setting["S"] = "@"
    setting["M"] = "sphere { 0, 1 @ }"
    setting["P"] = "sphere { 0, 1 pigment { @ } }"
    setting["N"] = "sphere { 0, 1 normal { @ } finish { specular 0.5 reflection 0.2 } }"
    setting["L"] = "sphere { 0, 1 } light_source { <-2, 4, -3>, 0.5 @ }"
    setting["C"] = "sphere { 0, 1 } camera { location <0, 1, -5> look_at 0 @ }"
}

# These are granted as much work as a named limit allows, which is minutes.
function is_long(lead, value) {
    return value ~ /e/ && lead ~ /(count|spacing|patch_size|target|mandel|julia <[^>]*>,|sum\(I,|sum\(I, 1,) $/ ||
        value ~ /e[0-9]/ && (lead ~ /sphere \{ 0, $/ && $0 ~ /Diffuse|Lens|isosurface/)
}

function emit(piece, around) {
    gsub(/Lens|Diffuse|Caustic/, "&()", piece)
    split(setting[$1], around, "@")
    print stage "/**/ " around[1] piece around[2]
}

/^#/ { next }
stride == 0 { emit(substr($0, 3)); next }
{
    before = ""
    for (rest = substr($0, 2); match(rest, /[ :<,([]-?[0-9][0-9.]*/); rest = after) {
        after = substr(rest, RSTART + RLENGTH)
        lead = before substr(rest, 1, RSTART)
        before = before substr(rest, 1, RSTART + RLENGTH - 1)
        for (i = 1; i <= count; i++)
            if (made++ % stride == 0 && !is_long(lead, values[i])) emit(lead "(" values[i] ")" after)
    }
}
