# shellcheck shell=bash
# Completion for lcdctl. Commands, flags and their values come from its help, so they cannot drift.

_lcdctl() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local i command=() choices
    for ((i = 1; i < COMP_CWORD && ${#command[@]} == 0; i++)); do
        case ${COMP_WORDS[i]} in
        --socket | --instance)
            [[ ${COMP_WORDS[i + 1]} == = ]] && i=$((i + 1))
            i=$((i + 1))
            ;;
        -*) ;;
        *) command=("${COMP_WORDS[i]}") ;;
        esac
    done

    local help
    help=$("${COMP_WORDS[0]}" "${command[@]}" --help 2>/dev/null) || return 0
    if [[ $previous =~ ^--[a-z]+$ && $help =~ $previous\ ([A-Za-z|]+) ]]; then
        choices=${BASH_REMATCH[1]}
        if [[ $choices == PATH || $choices == FILE ]]; then
            compopt -o default 2>/dev/null
            return 0
        fi
    elif [[ $current == -* ]]; then
        choices=$(sed -n 's/^  \(-h,\)\?\(--[a-z]\+\).*/\2/p' <<<"$help")
    elif ((${#command[@]} == 0)); then
        choices=$(sed -n '/^Commands:/,/^$/s/^  \([a-z-]\+\) .*/\1/p' <<<"$help")
    else
        choices=$(sed -n 's/^Usage: .*\[OPTIONS\] \([a-z][a-z|]*\).*/\1/p' <<<"$help")
    fi
    [[ $choices == [A-Z]* ]] && return 0
    mapfile -t COMPREPLY < <(compgen -W "${choices//|/ }" -- "$current")
}

complete -F _lcdctl lcdctl
