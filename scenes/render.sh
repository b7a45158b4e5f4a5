# render.sh gallery SCNRAY FOLDER   renders every scene into the folder, with the arguments on its `// args:` line
# render.sh images SCNRAY FOLDER    renders the manual's pictures into it
#
# Further arguments go to scnray.
set -eu
goal=$1 scnray=$2 folder=$3
shift 3
top=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "$folder"

# render SCENE PICTURE [ARGUMENT]...
render() {
    scene=$1 picture=$folder/$2
    shift 2
    echo "  RENDER   $picture"
    # shellcheck disable=SC2046 # each argument is a word
    "$scnray" "$scene" $(sed -n 's|^// args: ||p' "$scene") -o "$picture" "$@"
}

render_gallery() {
    mkdir -p "$folder/lessons"
    for file in "$top"/scenes/lessons/*.scn; do
        render "$file" "lessons/$(basename "$file" .scn).png" "$@"
    done
    for file in "$top/scenes/demo.scn" "$top"/scenes/gallery/*.scn; do
        render "$file" "$(basename "$file" .scn).png" "$@"
    done
}

# Each block of the tutorial that begins `// NAME.scn` gives tutorial_NAME.jpg.
render_tutorial() {
    blocks=$(mktemp -d)
    trap 'rm -rf "$blocks"' EXIT
    awk -v into="$blocks" -f "$top/tests/blocks.awk" "$top/doc/tutorial.md"
    for file in "$blocks"/*.scn; do
        name=$(sed -n '1s|^// \(.*\)\.scn$|\1|p' "$file")
        [ -z "$name" ] || render "$file" "tutorial_$name.jpg" --size 400x300 "$@"
        [ "$name" != room ] || render "$file" tutorial_room_raytrace.jpg --size 400x300 --method raytrace "$@"
    done
}

render_images() {
    render_tutorial "$@"
    render "$top/scenes/gallery/sunlit_room.scn" sunlit_room_raytrace.jpg --method raytrace "$@"
    render "$top/scenes/gallery/subsurface.scn" subsurface_off.jpg Declare=Opaque=1 "$@"
    for method in raytrace radiosity path; do
        render "$top/scenes/lessons/radiosity.scn" "methods_$method.jpg" --size 280x210 --method $method --samples 16 "$@"
    done
    for file in "$top/scenes/demo.scn" "$top"/scenes/gallery/*.scn; do
        render "$file" "$(basename "$file" .scn).jpg" "$@"
    done
}

"render_$goal" "$@"
