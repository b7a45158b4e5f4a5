# --dump: what each stage shows, and that all three formats stay well-formed.
. "${srcdir:-.}/tests/common"
command -v jq >/dev/null && command -v dot >/dev/null || exit 77

stages='tokens expanded parse ast scene'

# gives STAGE SCENE FILTER WANTED: jq makes that of the dump. `nodes` is every node, and `shape` an outline of one.
gives() {
    "$scnray" --dump "$1" --format json --library "$top/include" "$2" >dump.json 2>said || true
    got=$(jq -c 'def nodes: recurse(.children[]?);
                 def shape: if .children then [.label, (.children[] | shape)] else .label end; '"$3" dump.json)
    [ "$got" = "$4" ] || fail "--dump $1 $2 | $3: $got"
}

# well_formed STATUS SCENE
well_formed() {
    for stage in $stages; do
        for format in text json dot; do
            status=0
            "$scnray" --dump $stage --format $format "$2" >dump.$format 2>said || status=$?
            [ $status = "$1" ] || fail "--dump $stage --format $format $2: exit $status"
            ! LC_ALL=C grep -q "$(printf '[\001-\011\013-\037]')" dump.$format || fail "$stage $format: control characters"
        done
        [ "$(jq -r '"\(.version) \(.kind)"' dump.json)" = "1 $stage" ] || fail "$stage of $2 is no JSON"
        dot -Tcanon dump.dot >canon 2>said && [ ! -s said ] || fail "$stage of $2 is no DOT: $(cat said)"
    done
}

cat >a.scn <<'END'
#declare R = 1 + 2 * 3;
#macro Ball(P) sphere { P, R } #end
#if (R < 0) skipped #end
Ball(x * 2)
box { <1, -2, 3>, 4 }
END
gives tokens a.scn '[.children[:4][] | .kind]' '["DIRECTIVE","NAME","PUNCTUATION","NUMBER"]'
gives tokens a.scn 'nodes | select(.label == "skipped").span | [.line, .column, .end_column]' '[3,13,20]'
gives expanded a.scn '[nodes | select(.label == "skipped")]' '[]'
gives expanded a.scn '.children[] | select(.label == "P").fields' '{"value":[2,0,0],"macro":"Ball"}'
gives expanded a.scn '.children[0] | shape' '["#declare","R","=",["START_VALUE","1","+","2","*","3",";"]]'
gives expanded a.scn '.calls[(.children[] | select(.label == "P").span.call) - 1] | [.macro, .span.line]' '["Ball",4]'
gives parse a.scn '[nodes | select(.label == "expression: expression \"+\" expression").fields]' \
    '[{"value":7,"next":"\";\"","stack":"START_VALUE expression"}]'
gives parse a.scn '.children[-1].kind' '"accept"'
gives ast a.scn '.children[0] | shape' '["#declare R",["+","1",["*","2","3"]]]'
gives ast a.scn '[.children[0] | nodes | select(.kind == "operator").fields.value]' '[7,6]'
gives ast a.scn '.children[-1] | shape' '["box",["","1",["-","2"],"3"],"4"]'

cat >b.scn <<'END'
#include "colors.inc"
#declare A = array[2] {5, 6}
#macro M(N) N #end
#declare F = function(a) { a * sin(a) }
#declare B = M(A[1] + 1);
sky_sphere { pigment { gradient y color_map { [0 Red filter 0.5] [1 red 1 green 0.5] } } }
union { #local S = 2; mesh { triangle { x, y, z } } sphere { 0, S } }
mesh2 { vertex_vectors { 7, x, y, z, x, y, z, x } face_indices { 1, <0, 1, 2> } }
END
gives ast b.scn '.children[1] | [.kind, .label, .fields.declarations > 100, .children]' '["library","colors.inc",true,null]'
gives ast b.scn '.children[4] | shape' '["#declare F",["function","a",["*","a",["sin","a"]]]]'
gives ast b.scn '.children[5] | shape' '["#declare B",["M",["+",["A[1]","1"],"1"]],"N"]'
gives ast b.scn 'nodes | select(.label == "color_map") | shape' \
    '["color_map",["","0",["filter","Red","0.5"]],["","1",["green",["red","1"],"0.5"]]]'
gives ast b.scn '.children[7] | shape' '["union",["#local S","2"],["mesh",["triangle","x","y","z"]],["sphere","0","S"]]'
echo '#declare D = 1 + defined(Q);' >defined.scn
gives ast defined.scn '.children[0] | shape' '["#declare D",["+","1",["defined","Q"]]]'
gives ast b.scn 'nodes | select(.kind == "more").fields.values' 3

# Directives stay in the order in which they ran, and never among an operator's operands.
cat >f.scn <<'END'
#declare D = dictionary { .k: 2 }
#macro Half(N) (N / 2) #end
sphere { Half(D.k + 1), 1 + Half(4) #declare T = texture { } texture { } scale #if (1) 2 #end }
#declare G = function { +x.y }
END
gives ast f.scn '.children[0] | shape' '["#declare D",["","k","2"]]'
gives ast f.scn '.children[2] | shape' \
    '["sphere",["Half",["+",["D.k","k"],"1"]],["/","N","2"],["Half","4"],["+","1",["/","N","2"]],["#declare T","texture","texture"],["scale",["#if","1"],"2"],"#end"]'
gives ast f.scn '.children[3] | [shape, [nodes.fields.value // empty]]' '[["#declare G",["function",["+",[".","x","y"]]]],[]]'
gives expanded b.scn '[nodes | select(.label == "A[1]" or .label == "A").kind]' '["NAME","NUMERIC"]'
echo '#declare S = sphere { 0, 1 } S' >f.scn
gives expanded f.scn '.children[-2].kind' '"THING"'

cat >c.scn <<'END'
#declare Cut = difference { box { -1, 1 } torus { 1, 0.5 pigment { rgb z } } translate x }
union {
  sphere { 0, 1 pigment { rgbf 1 } }
  object { Cut scale 2 no_shadow }
  pigment { rgb x } interior { ior 1.5 } translate y
}
Cut
light_source { 0, 1 translate z }
END
gives scene c.scn '[.children[] | select(.kind == "object") | [.fields.id, .label, .span.line]]' \
    '[[0,"intersection",4],[1,"intersection",7],[2,"sphere",3]]'
gives scene c.scn 'nodes | select(.fields.id == 0).fields | [.name, .defined, .placed_by, .no_shadow, .transform, .high]' \
    '["Cut","c.scn:1:16","c.scn:2:1",true,[2,0,0,0,2,0,0,0,2,2,1,0],[4,3,2]]'
gives scene c.scn '[nodes | select(.kind == "texture") | [.label, .fields.from // empty] | join(" ")]' \
    '["inherited c.scn:2:1","inherited c.scn:2:1","own","default","default","own","own"]'
gives scene c.scn 'nodes | select(.fields.id == 2) | [.fields.centre, .fields.clear, .children[1].label]' '[[0,1,0],true,"inherited"]'
gives scene c.scn 'nodes | select(.kind == "light") | [.span.line, .fields.position]' '[8,[0,0,1]]'

# A thousand million spheres, and a sum that is too deep for recursion.
for operation in union merge; do
    echo "#declare G = sphere { 0, 1 } #for (I, 1, 30) #declare G = $operation { object { G } object { G translate x } } #end G" >d.scn
    gives scene d.scn '[nodes] | length < 1000 and any(.fields.same_as_group)' true
done
awk 'BEGIN { printf "#declare S = 0"; for (i = 0; i < 100000; i++) printf "\n+ 1"; print ";" }' >long.scn
"$scnray" --dump ast long.scn | sed -n 3p | grep -q 'value=100000$' || fail 'a long sum'

# Strings and file names stay text.
name=$(printf 'q"b\\<b>&lt;\033[1m\n\377.scn')
printf '#declare S = "\\"\\\\N </script> &amp; \033[31m\t\303\251";\nsphere { 0, 1 }\n' >"$name"
well_formed 0 "$name"
gives ast "$name" '.children[0].children[0].fields.value' '"\"\\N </script> &amp; \u001b[31m\té"'
"$scnray" --dump ast --format dot "$name" | dot -Tsvg | grep -qF '&quot;\N &lt;/script&gt; &amp;amp; ?[31m' || fail 'DOT loses text'

# A faulty scene shows what came before the fault.
for fault in 'union { box { 0, 1 pigment { rgb <1, 2 }' '#declare A = 1 / "a";' 'box { 0, 1 phong 1 }' '"' \
    '#macro M(A) A #end M(1, 2)'; do
    printf 'sphere { 0, 1 }\n%s\n' "$fault" >e.scn
    well_formed 1 e.scn
    gives ast e.scn '.children[0].label' '"sphere"'
    gives scene e.scn 'nodes | select(.fields.id == 0).label' '"sphere"'
done
echo 'union { box { 0, 1 scale ) } }' >e.scn
gives ast e.scn '.children[0] | [.kind, shape]' '["unfinished",["",["union",["box","0","1","scale"]]]]'
echo 'sphere { 0, 1 texture { finish { phong 1 / "a" } } }' >e.scn
gives ast e.scn '.children[0] | shape' '["",["sphere","0","1",["texture",["finish",["phong","1"]]]]]'
echo '#declare A = 2 * (1 / ("a"));' >e.scn
gives ast e.scn '.children[0] | shape' '["#declare A","2",["/","1","\"a\""]]'
well_formed 1 absent.scn

"$scnray" --dump tokens - <a.scn | grep -q '^  DIRECTIVE #declare  @1:1-9$' || fail 'standard input'
if [ -w /dev/full ]; then
    ! "$scnray" --dump ast a.scn >/dev/full 2>said && grep -q "cannot write 'standard output'" said || fail 'a full disk'
fi
! ls | grep -q 'png$' || fail 'a picture was written'
