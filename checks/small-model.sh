# shellcheck shell=bash
# Sourced by the checks that need a model of their own.
source checks/servers.sh

# train_small_model LAUNCHER FILE: a model that is not the shipped one, from a few simulated stocks.
train_small_model() {
  "$1" simulate --deterministic --out "$scratch/simulated" >/dev/null 2>&1
  awk -F, 'NR == 1 || ($1 in kept ? kept[$1] : kept[$1] = ++stocks % 3 == 0)' "$scratch/simulated/truth.csv" >"$scratch/truth.csv"
  "$1" train "$scratch/simulated" --truth "$scratch/truth.csv" --out "$2" >"$scratch/trained" 2>&1 || { cat "$scratch/trained" >&2 && false; }
}
