# shellcheck shell=bash
# Sourced by the checks that start servers: each is stopped, by its id, when the check ends.
source .ci/expect.sh
servers=()

stop_servers() {
  for server in "${servers[@]}"; do
    kill "$server" 2>/dev/null || true
    wait "$server" 2>/dev/null || true
  done
}
trap 'stop_servers; rm -rf "$scratch"' EXIT

# start_server LOG PATTERN COMMAND...: returns once the log has the pattern. The server's id is in $server.
start_server() {
  : >"$1"
  "${@:3}" >"$1" 2>&1 &
  server=$!
  servers+=("$server")
  for _ in $(seq 1000); do
    if grep -q "$2" "$1"; then return; fi
    kill -0 "$server" 2>/dev/null || break
    sleep 0.2
  done
  cat "$1" >&2
  return 1
}
