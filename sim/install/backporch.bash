# bash completion for backporch

_backporch() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices=
    case $before in
    --format | --format-b) choices='s16 u16 s8 u8 f32' ;;
    --rate | --rate-b) choices='13.5M 14.318182M 17.734475M 27M 28.636364M 40M' ;;
    --port) choices=$(compgen -G '/dev/tty[UA][SC][BM]*') ;;
    -e | --scale | --scale-b | --trace-from | --trace-to | --from | --to | --audio-offset | \
        --jobs | --part-length | --part | --latency)
        compopt +o default 2>/dev/null
        ;;
    *)
        if [[ $word == -* ]]; then
            choices='-e -i -b -o --rate --format --scale --rate-b --format-b --scale-b --loop --pins
                --trace --trace-from --trace-to --firmware --flash --port --json --keep-going
                --edid --audio --tmds --window --latency --help --version'
            [[ ${COMP_WORDS[1]} == convert ]] && choices+=' --from --to --audio-offset
                --events --teletext --captions --jobs --part-length --plan --part'
        elif ((COMP_CWORD == 1)); then
            choices='run grab line measure process convert serve'
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _backporch backporch
