# Completion of scnray for fish. The options are read from --help, so they are those of the installed program.

# __scnray_files [ENDINGS]: folders, and the files with one of the endings, as in png|ppm.
function __scnray_files
    set -l word (commandline -ct | string replace -r -- '^--[a-z-]+=' '')
    complete -C "__scnray_any_file $word" | string match -rie -- "(?:/|\.(?:$argv[1]))(?:\t.*)?\$"
end

complete -c scnray -f -a '(__scnray_files "scn|pov|ini")'

function __scnray_learn_options
    for line in (scnray --help 2>/dev/null)
        string match -rq -- '^ +(?:-(?<letter>[a-z]), )?--(?<name>[a-z-]+)(?<value> (?:[A-Z]|on\|)\S*)? *(?<about>.*)' $line
        or continue
        set -l spec -l $name -d "$about"
        test -z "$letter"; or set -a spec -s $letter
        test -z "$value"; or set -a spec -x
        switch $name
            case output
                set -a spec -a '(__scnray_files "png|ppm|tga|bmp|hdr|exr|jpg|jpeg")'
            case movie
                set -a spec -a '(__scnray_files png)'
            case explain
                set -a spec -a '(__scnray_files html)'
            case library
                set -a spec -a '(__scnray_files /)'
            case antialias
                set -a spec -a 'on off'
            case method
                set -a spec -a 'raytrace radiosity path'
            case dump
                set -a spec -a 'tokens expanded parse ast scene values'
            case format
                set -a spec -a 'text json dot'
            case color
                set -a spec -a 'auto always never'
        end
        complete -c scnray $spec
    end
end
__scnray_learn_options
