# Every include file of an installed POV-Ray loads. Skipped where there is none.
. "${srcdir:-.}/tests/common"

library=/usr/share/povray-3.7/include
[ -d "$library" ] || exit 77
for file in "$library"/*.inc; do
    # Some of them use colours and shapes without including those.
    printf '#include "colors.inc"\n#include "shapes.inc"\n#include "%s"\n' "$file" >load.scn
    "$scnray" --check --library "$library" load.scn || fail "$file"
done
