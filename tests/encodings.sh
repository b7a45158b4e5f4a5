# A scene means the same however its editor saved it.
. "${srcdir:-.}/tests/common"

printf '// caf\351\r#debug "<\351>"' >latin.scn
ends 0 '<é>' --check latin.scn
printf '\357\273\277#debug "<é𝄞>"\r\n' >marked.scn
ends 0 '<é𝄞>' --check marked.scn
for order in LE BE; do
    iconv -f UTF-8 -t UTF-16$order marked.scn >wide.scn
    ends 0 '<é𝄞>' --check wide.scn
done
