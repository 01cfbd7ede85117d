# Completion of mcdelta's commands and options for bash. It reads them from the program's help.
# shellcheck shell=bash
_mcdelta() {
  local program=${1/#\~/$HOME} word=$2 choices
  if ((COMP_CWORD == 1)); then
    choices="--help --version $("$program" --help 2>/dev/null | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p')"
  elif [[ $word == -* ]]; then
    choices=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null |
      sed -n 's/^  \(-[a-z],\)\{0,1\}\(--[a-z-]*\).*/\2/p')
  fi
  # With no choices, the shell offers files.
  mapfile -t COMPREPLY < <(compgen -W "${choices:-}" -- "$word")
}
complete -o default -F _mcdelta mcdelta
