# shellcheck shell=bash
_cert_verify() {
  [[ $2 == -* ]] || return 0
  local flags='--problem --q --labels --state-rewards --transition-rewards --require --json'
  mapfile -t COMPREPLY < <(compgen -W "$flags --budget --threads --quiet --help --version" -- "$2")
}
complete -o default -F _cert_verify cert-verify
