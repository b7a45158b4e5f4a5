# awk -f in_order.awk SHOWN PRINTED: each line of the first file is part of a line of the second, in the same order.
# `...` stands for anything, and blanks at the ends of a line do not count.

function holds(line, pattern,    pieces, count, i, at) {
    count = split(pattern, pieces, /[ \t]*\.\.\.[ \t]*/)
    for (i = 1; i <= count; i++) {
        if (pieces[i] == "") continue
        at = index(line, pieces[i])
        if (!at) return 0
        line = substr(line, at + length(pieces[i]))
    }
    return 1
}

FILENAME == ARGV[1] {
    gsub(/^[ \t]+|[ \t]+$/, "")
    if ($0 != "" && $0 != "...") shown[++wanted] = $0
    next
}

found < wanted && holds($0, shown[found + 1]) { found++ }

END {
    if (found < wanted) {
        print "it did not print: " shown[found + 1]
        exit 1
    }
}
