# shellcheck shell=bash
# Sourced by the checks: a scratch folder, and a way to compare.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# expect WHAT EXPECTED ACTUAL
expect() {
  if [ "$2" != "$3" ]; then
    echo "FAILED: $1: expected $2, found $3" >&2
    exit 1
  fi
  echo "ok: $1: $3"
}
