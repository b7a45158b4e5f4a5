# The --explain page in a real browser. SCREENSHOTS may name a folder to keep a picture of each test in.
. "${srcdir:-.}/tests/common"

command -v chromedriver >/dev/null && /usr/bin/python3 -c 'import selenium' 2>/dev/null || exit 77
/usr/bin/python3 -B "$top/tests/browser/explain.py" "$scnray" "$top/scenes" ${SCREENSHOTS:+"$SCREENSHOTS"}
