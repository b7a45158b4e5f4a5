# --reformat lays a file out as expected, changes only white space, and is idempotent.
. "${srcdir:-.}/tests/common"

cat >given.scn <<'END'


   // A heading   
#declare A=<1,2 ,-3>*2;   // stays where it is
#declare B =
rgb<1-A.x,1 -2,0>;



#macro M( P ,Q )
#if(P<Q)union{
#else
merge{
#end
sphere{0,1 translate<P,0,0>}
      /* aligned
       * lines */
// before the end
}
#end
#switch(A.x)
#case(1)
#debug "a,b  c"
#break
#else
#declare F=function(x,
y){x<y}
#end
END
cat >wanted.scn <<'END'
// A heading
#declare A = <1, 2, -3> * 2;   // stays where it is
#declare B =
  rgb <1 - A.x, 1 -2, 0>;


#macro M(P, Q)
  #if (P < Q) union {
  #else
    merge {
  #end
      sphere { 0, 1 translate <P, 0, 0> }
      /* aligned
       * lines */
      // before the end
    }
#end
#switch (A.x)
  #case (1)
    #debug "a,b  c"
    #break
  #else
    #declare F = function(x,
      y) { x < y }
#end
END
"$scnray" --reformat - <given.scn | diff -u wanted.scn - || fail 'the layout'
"$scnray" --reformat given.scn -o copy.scn && cmp wanted.scn copy.scn && ! cmp -s given.scn copy.scn || fail 'an output'

# The encoding, the line ends and an include guard's indentation are kept.
printf '\357\273\277#ifndef(G)\r\nbox{ // \303\251 \r\n0,1}\r\n#end' >marked.inc
printf 'box{ // caf\351\r0,1}\r\r' >latin.pov
"$scnray" marked.inc latin.pov --reformat
printf '\357\273\277#ifndef (G)\r\nbox { // \303\251\r\n  0, 1 }\r\n#end\r\n' | cmp - marked.inc || fail 'CRLF and a mark'
printf 'box { // caf\351\r  0, 1 }\r' | cmp - latin.pov || fail 'Latin-1 and CR'

printf '#debug "a,b\nbox{0,1}' >open.scn
printf 'b\0o\0x\0{\0' >wide.scn
cp open.scn open.kept
ends 1 "'open.scn' is not formatted: a string or a comment in it is never closed" --reformat open.scn given.scn
cmp open.scn open.kept && cmp given.scn wanted.scn || fail 'one faulty file among several'
ends 1 'save it as UTF-8' --reformat wide.scn
ends 1 "cannot read 'absent.scn'" --reformat absent.scn
ends 2 'takes one scene' --reformat given.scn copy.scn -o both.scn

# Our own files, with their indentation taken away.
mkdir own
for file in "$top"/scenes/*.scn "$top"/tests/scenes/*.scn "$top"/tests/scenes/*.pov "$top"/include/*.inc; do
    sed 's/^ *//' "$file" >"own/${file##*/}"
done
cp -R own once && "$scnray" --reformat once/* && cp -R once twice && "$scnray" --reformat twice/*
diff -r once twice || fail 'a second run changes something'
[ "$(cat own/* | tr -d ' \t\r\n' | cksum)" = "$(cat once/* | tr -d ' \t\r\n' | cksum)" ] || fail 'more than white space changed'
! diff -r own once >/dev/null || fail 'nothing was formatted'
for file in demo.scn language_old_signs.scn language_directives.scn shapes.inc; do
    for each in own once; do
        (cd $each && "$scnray" --quiet --dump tokens $file 2>/dev/null || :) | sed 's/  *@[0-9:-]*//' >$each.tokens
    done
    [ -s own.tokens ] && cmp own.tokens once.tokens || fail "the tokens of $file"
done
