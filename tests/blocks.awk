# Cuts the examples out of a page of the manual, into files in the folder `into` that are named by line number:
#
#   LINE.scn       a pov block
#   LINE.command   a `$ ` line of a console block, with the lines that a backslash joins to it
#   LINE.output    the lines that follow that command

function begin_file(ending) {
    close(file)
    file = sprintf("%s/%05d.%s", into, first_line, ending)
    printf "" >file
}

/^```/ {
    kind = kind == "" ? $0 : ""
    first_line = NR
    commanded = continued = 0
    if (kind == "```pov") begin_file("scn")
    next
}

kind == "```pov" { print >file }

kind == "```console" && (continued || /^\$ /) {
    if (!continued) {
        first_line = NR
        begin_file("command")
        sub(/^\$ /, "")
    }
    print >file
    commanded = 1
    continued = /\\$/
    if (!continued) begin_file("output")
    next
}

kind == "```console" {
    if (!commanded) {
        print FILENAME ":" NR ": output with no command before it"
        exit 1
    }
    print >file
}
