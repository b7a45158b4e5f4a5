# offers.fish FOLDER LINE: what fish offers at the end of the line, with the completions in the folder.
set fish_complete_path $argv[1]
complete -C $argv[2] | string replace -r '\t.*' ''
