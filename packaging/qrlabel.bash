# shellcheck shell=bash
# Completion for qrlabel. Commands and options come from its help, so they cannot fall behind.

_qrlabel() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices name
  if [[ $word == = ]]; then
    word=
  elif [[ $before == = ]]; then
    before=${COMP_WORDS[COMP_CWORD - 2]}
  fi
  if ((COMP_CWORD == 1)); then
    choices=$("${COMP_WORDS[0]}" --help | awk '/^  [a-z]/ { print $1 }')$'\n--help\n--version'
  else
    case ${COMP_WORDS[1]}:$before in
      *:--model) choices=$("${COMP_WORDS[0]}" models | awk '{ print $1 }') ;;
      *:--queue | *:--from-queue) choices=$(LC_ALL=C lpstat -a 2>/dev/null | awk '/^[^\t]/ { print $1 }') ;;
      *:--ec) choices=$'L\nM\nQ\nH\nauto' ;;
      *:--type) choices=$'qr\nmicroqr\nrmqr\ndatamatrix\naztec\npdf417\ncode128\ncode39\nean13\nean8\nupca\nitf14' ;;
      *:--charset) choices=$'utf8\nlatin1\nsjis' ;;
      *:--eci) choices=$'on\noff' ;;
      encode:--format) choices=$'terminal\npng\nsvg\nmatrix' ;;
      preview:--format) choices=$'terminal\npng' ;;
      *)
        choices=
        if [[ $word == -* ]]; then
          choices=$("${COMP_WORDS[0]}" "${COMP_WORDS[1]}" --help 2>/dev/null |
            sed -nE 's/^  (-. \[ )?(--[a-z0-9-]+).*/\2/p')
        fi
        ;;
    esac
  fi
  # Not compgen -W, which would expand what a queue's name holds.
  COMPREPLY=()
  while read -r name; do
    if [[ -n $name && $name == "$word"* ]]; then COMPREPLY+=("$(printf %q "$name")"); fi
  done <<<"$choices"
}

complete -o default -F _qrlabel qrlabel
