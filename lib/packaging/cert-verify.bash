# shellcheck shell=bash
_cert_verify() {
  [[ $2 == -* ]] || return 0
  local flags='--problem --q --blocks --labels --state-rewards --transition-rewards --require'
  mapfile -t COMPREPLY < <(compgen -W "$flags --json --budget --threads --quiet --help --version" -- "$2")
}
complete -o default -F _cert_verify cert-verify
