# Scenes as people write them: semicolons and commas left out, and what comes from POV-Ray 3.8.
. "${srcdir:-.}/tests/common"

# says STATUS TEXT SCENE, where the scene is a format for printf.
says() {
    printf "$3" >s.pov
    ends "$1" "$2" --check s.pov
}
show='#debug concat("=", str(A, 0, 0), "=")'

# A missing semicolon.
for after in '' '#declare B = A;' 'sphere { 0, A }' 'M(A)' '#if (A) #end' '#include "e.inc"' '#while (0) #end'; do
    : >e.inc
    says 0 "a ';' is missing" "#macro M(R) sphere { 0, R } #end #declare A = 2\n$after"
done
says 0 '=2=' "sphere { 0, 1 #declare A = 2\n texture { } } $show"
says 0 "a ';' is missing" '#declare A = array[1] #declare A[0] = 1'
says 0 '=3=' "#version 3.7\n#declare A = 0\n#while (A < 3) #declare A = A + 1 #end $show"
says 0 '=2=' "#macro P(R) <R, 0, 0> #end sphere { #local A = 2\n P(A), 1 } $show"
says 0 '=2=' "#macro P(R) (R * x) #end sphere { #local A = 2\n P(A), 1 } $show"
says 0 '=2=' "sphere { #local A = 2\n <A, 0, 0> #local B = 1\n (B) } $show"
says 0 's.pov:2:3: note: this line is taken as more of that value' '#declare A = 2 // two\n  -1\n'
says 1 "'R' has no value yet; without a ';'" 'sphere {\n  #local R = 2\n  -R * x, R\n}\n'
says 0 '=1=' "#version 3.1\n#declare A = 2\n-1\n$show"
! grep -q warning said || fail "an old scene needs no semicolon"

# Commas, and directives without their '#'.
says 0 '=35=' "version 3.5; declare A = version * 10; $show"
printf '1, 2, 3, 4' >data.txt
says 0 '=123=' "#fopen F \"data.txt\" read #read (F P Q, R,) #declare A = 100 * P + 10 * Q + R; $show"
says 1 "expected a name to read into" '#fopen F "data.txt" read #read (F, P'

# The defaults of 3.8 are those that an older scene would have to state.
objects='light_source { <3, 3, -3>, 1 } sphere { 3 * z, 1 } sphere { <1, 1, 4>, 1 pigment { rgb x } }'
stated='#default { pigment { rgb 1 } finish { ambient 0 } } camera { right 2 * x }'
draw() {
    printf '%s\n' "$2" >"$1.pov"
    "$scnray" --quiet --size 16x8 -o "$1.ppm" "$1.pov" ${3:-}
}
printf '#local Was = version; #version 3.8; #version Was;' >newer.inc
draw wanted "#version 3.7; $stated $objects"
draw older "#version 3.7; $objects"
! cmp -s wanted.ppm older.ppm || fail "the defaults do not show"
for start in '#version 3.8;' '#version 3.71; camera { }' '#version 3.8; #include "colors.inc"'; do
    draw got "$start $objects"
    cmp wanted.ppm got.ppm || fail "the defaults after $start"
done
draw got "$objects" +MV3.8
cmp wanted.ppm got.ppm || fail "the defaults with +MV3.8"
draw got "#version 3.7; #include \"newer.inc\" $objects"
cmp older.ppm got.ppm || fail "an include left the newer defaults behind"
says 0 '=380=' "#version 3.8; #include \"colors.inc\" #declare A = version * 100; $show"

# The words of 3.8 are still free as names.
for word in lemon user_defined potential polarity blend_mode blend_gamma bt709 bt2020 cmap breakpoint; do
    says 0 '=7=' "#ifndef ($word) #declare F = function($word) { $word + 1 } #end #macro M($word) $word #end
        #declare D = dictionary { .$word: 2 }; #declare $word = 3; #declare A = F(M($word)) + $word; $show"
done
says 0 '=1=' "#declare lemon = lemon { 0, 0, y, 0, 1 } object { lemon } #breakpoint #declare A = inside(lemon, y / 2); $show"
says 0 'using 0.5, which makes it spherical' 'lemon { 0, 0, y, 0, 0.4 }'
says 0 'using 1.75, which makes it spherical' 'ovus { 1, 0.5 distance 2 radius 1 }'
says 0 'does not overlap itself' 'torus { 2, 1 merge }'
says 0 'whole number of cells; using <2, 0, 0>' 'sphere { 0, 1 pigment { crackle repeat <2.2, -1, 0> } }'
says 0 '=0=' "#declare F = function { internal(77) } #declare A = F(1, 2, 3); $show"
printf '\0\1\0\2\0\3abcdef' >grid.df3
says 0 '=123=' "#declare D = density { density_file df3 \"grid.df3\" } #declare A = vdot(max_extent(D), <100, 10, 1>); $show"
says 1 'needs an image or a density_file' '#declare P = pigment { bozo } #declare A = max_extent(P);'
says 1 'only five channels' 'sphere { 0, 1 pigment { user_defined { , , , , , function { x } } } }'
says 1 'its functions decide' 'sphere { 0, 1 pigment { user_defined { 1 } color_map { [0 rgb 1] } } }'
says 1 'this object has no field' 'sphere { 0, 1 pigment { potential { box { 0, 1 } } } }'
says 1 "only a 'user_defined' camera" 'camera { location { 0, 0, function { u } } }'
says 1 'for each of x, y and z' 'camera { user_defined direction { function { u } } }'

# Mistakes.
says 1 'no entry with this key' '#declare D = dictionary; #declare A = D.a;'
says 1 'no entry with this key' '#declare A = local.B;'
says 1 'a string as the key' '#declare D = dictionary; #declare D[1] = 2;'
says 1 'expected an array or a dictionary' '#declare D = dictionary; #declare D.a.b = 2;'
says 1 "'A' is not a dictionary" '#declare A = 1; #declare A.b = 2;'
says 1 'dictionary is never closed' '#declare D = dictionary { .a: 1'
says 1 "'sphere' is built in" '#declare global.sphere = 1;'
says 1 'can grow from 0 to 33554431' '#declare A = array; #declare A[33554432] = 1;'
says 1 'takes at least 1 argument' '#macro M(A, optional B) #end M()'
says 1 'more values than names' '#declare (A, B) = (1, 2, 3);'
says 1 "no value for 'C'" '#declare <A, B, C> = u;\nsphere { 0, C }\nsphere { 0, Other }\n'
[ "$(grep -c error: said)" = 2 ] || fail "after a faulty tuple: $(cat said)"
says 1 'nested more than' "#declare D = $(yes 'dictionary {' | head -2000)"

# Both sides of the limit on keys.
says 1 's.pov:3:10: error: a scene'"'"'s dictionaries have at most 1048576' \
    '#declare D = dictionary;\n#for (I, 1, 1048576) #declare D[chr(I + 57343)] = I; #end\n#declare D.more = 1;'

printf '#declare D = dictionary { ["a"]: 1 }' >s.scn
ends 0 '    dictionary  @1:14-37' --dump ast s.scn
for stage in expanded ast; do
    for scene in dictionaries newer-declarations; do
        sed '/Chain/d' "$top/tests/scenes/$scene.scn" >s.scn
        ends 0 '{' --library "$top/tests/scenes" --dump $stage --format json s.scn
    done
done

# The nodes of a statement so large that they are recycled. The array's name is not taken for its last texture.
big='#declare V = array[2] { 1, 2 } #macro Twice(N) (2 * N) #end #declare S = spline { #for (I, 1, 4000)
    I, <Twice(I + V[1]), (I > 1 ? -I : 0) + #local T = array[1] { I * 3 } T[0], strlen(concat("a", "b"))> #end }'
says 0 '=7999=' "$big #declare A = S(1999).x + S(1997.5).y + S(9).z; $show"
says 0 '=1=' "#macro M() #local A = dimension_size(T, 1); $show #end #declare T = array[1] { texture { } } M()"

# The options of 3.8.
printf 'global_settings { assumed_gamma 1 } background { rgb 0.18 }' >grey.pov
"$scnray" grey.pov +W1 +H1 +FP +Ogrey.ppm +GIgrey.ini File_Gamma=BT709 +AM3 +AC0.9 +SS1 2>said || fail "$(cat said)"
grep -q 'using the adaptive method 2' said || fail "method 3 passed in silence"
grep -qx 'File_Gamma=bt709' grey.ini || fail "the curve is not in $(cat grey.ini)"
[ "$(tail -c 1 grey.ppm)" = h ] || fail "1.099 * 0.18^0.45 - 0.099 is 104 of 255"
