# Completion for calc, in bash.
_calc() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]}
    local options='--bc --bits --column --complex --csv --dc --decimal-comma --digits --each --eng
        --fraction --from --group --header --help --int --interactive --keep-going --max-memory --obase --rpn
        --scale --sci --separator --set --skip --skip-empty --test --thousands --threads --timeout
        --tsv --unsigned --version'

    COMPREPLY=()
    case $before in
    -f) mapfile -t COMPREPLY < <(compgen -f -- "$word") ;;
    -w | --bits) mapfile -t COMPREPLY < <(compgen -W '8 16 32 64 128 256' -- "$word") ;;
    -o | --obase) mapfile -t COMPREPLY < <(compgen -W '2 8 10 16' -- "$word") ;;
    --from) mapfile -t COMPREPLY < <(compgen -W 'iec si' -- "$word") ;;
    -[cFv] | --column | --each | --separator | --set | --skip) ;;
    -[eds] | --digits | --scale | --threads | --max-memory | --timeout) ;;
    *)
        if [[ $word == -* ]]; then
            mapfile -t COMPREPLY < <(compgen -W "$options" -- "$word")
        else
            mapfile -t COMPREPLY < <(compgen -f -X '!*.calc' -- "$word"; compgen -d -- "$word")
        fi
        ;;
    esac
}
complete -o filenames -F _calc calc
