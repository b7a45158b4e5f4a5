# #fopen, #read, #write and #fclose, and where a scene may write.
. "${srcdir:-.}/tests/common"

mkdir home
cat >home/a.scn <<'END'
#include "strings.inc"
#fopen Out "data.txt" write
#write (Out, 1 / 3, ",", <1, -2.5, 3>, ",\"a b\",")
#fclose Out
#fopen Out "data.txt" append #write (Out, -7) #fclose Out
#declare List = array[1];
#fopen In "data.txt" read
#read (In, Third, Point, Words) #debug concat("open ", str(defined(In), 0, 0), " ")
#read (In, List[0]) #debug concat("open ", str(defined(In), 0, 0), " ")
#debug concat(str(Third + Point.y + List[0], 0, 4), Words)
#for (I, 1, 2) Parse_String(concat("#debug \"+", str(I, 0, 0), "\"")) #end
#fopen Left "left_open.bin" write #write (Left, uint8 65.6, uint8 999, sint16be <1, -2>, sint32le -1)
END
ends 0 'open 1 open 0 -9.1667a b+1+2' --check home/a.scn
[ "$(cat home/data.txt)" = '0.333333,<1,-2.5,3> ,"a b",-7' ] || fail "wrote $(cat home/data.txt)"
[ "$(bytes home/left_open.bin 0 20)" = 42ff0001fffeffffffff ] || fail 'binary numbers'

echo '#fopen F "undef.txt" write #write (F, 7) #undef F #fopen F "undef.txt" read #read (F, A) #debug str(A * 6, 0, 1)' >home/a.scn
ends 0 42.0 --check home/a.scn

echo old >home/kept.txt
echo '#fopen F "kept.txt" write #write (F, "new") #error "stop"' >home/a.scn
ends 1 stop --check home/a.scn
[ "$(cat home/kept.txt)" = old ] || fail 'an error left a file half written'

ln -s .. home/up
for name in ../out.txt "$folder/out.txt" .hidden up/out.txt a.scn; do
    echo "#fopen F \"$name\" write #fclose F" >home/a.scn
    ends 1 'a scene may not write' --check home/a.scn
done
[ ! -e out.txt ] && [ ! -e home/.hidden ] || fail 'a refused file was written'

printf '1,\n2, x' >home/data.txt
echo '#fopen F "data.txt" read #read (F, A, B, C)' >home/a.scn
ends 1 'data.txt:2:4: error: expected a number' --check home/a.scn
echo '#fopen F "data.txt" read #write (F, 1)' >home/a.scn
ends 1 "'F' is not a file that is open to write" --check home/a.scn
echo '#fopen F "none.txt" read' >home/a.scn
ends 1 "cannot read 'none.txt'" --check home/a.scn
