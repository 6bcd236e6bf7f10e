# shellcheck shell=bash
# Sourced by the checks that put outside clients on a service: the service, and the subscribers.
source checks/expect.sh
# No process here lives long enough to repay the optimising compiler.
export JAVA_OPTS="${JAVA_OPTS:-} -XX:TieredStopAtLevel=1"
started=()
trap 'kill -9 "${started[@]}" 2>/dev/null || true; wait 2>/dev/null; rm -rf "$scratch"' EXIT

# eventually WHAT COMMAND...: waits until the command succeeds.
eventually() {
  local what=$1 deadline=$((SECONDS + 300))
  shift
  until "$@" >/dev/null 2>&1; do
    if [ "$SECONDS" -gt "$deadline" ] || ! kill -0 "${server:-$$}"; then
      tail -n 20 "$scratch"/*.log >&2
      expect "$what" "in time" never
    fi
    sleep 0.2
  done
  echo "ok: $what"
}

# serve FLAG...: sets server, api and kafka.
serve() {
  : >"$scratch/serve.log"
  ./catchflow serve --data "$scratch/data" --http-port 0 --kafka-port 0 --methods cmsy \
    --set fold.quiet-period=200ms "$@" >"$scratch/serve.log" 2>&1 &
  server=$!
  started+=("$server")
  eventually "the service is ready" grep '^Ready' "$scratch/serve.log"
  read -r api kafka < <(sed -n 's|^Ready.*\(http://[^/]*\).* \([^ ]*\)$|\1 \2|p' "$scratch/serve.log")
}

# has STOCK JQ_CONDITION
has() {
  curl -sf "$api/api/stocks/$1" | jq -e "$2"
}

# subscribe REGISTRY_URL JAVA_ARGUMENT...: starts both, which write to java.log and node.log. The URL may be empty.
subscribe() {
  npm install --prefix subscribers/node --no-audit --no-fund --silent
  ./catchflow schema stock-status --all >"$scratch/status.jsonl"
  java -XX:TieredStopAtLevel=1 "${@:2}" "$kafka" ${1:+"$1"} >"$scratch/java.log" 2>&1 &
  started+=($!)
  node subscribers/node/subscriber.js "$kafka" --schemas "$scratch/status.jsonl" ${1:+--registry "$1"} \
    >"$scratch/node.log" 2>&1 &
  started+=($!)
}

# agrees LANGUAGE: whether the subscriber's last line for each stock has the API's revision, class and median.
agrees() {
  curl -sf "$api/api/stocks" | jq -e --rawfile printed "$scratch/$1.log" '
    ($printed | split("\n") | map(split("\t") | select(length == 4)) | INDEX(.[0])) as $last
    | length > 0 and length == ($last | length) and all(. as $stock | $last[.stock]
      | (.[1] | tonumber) == $stock.revision and (.[2] | ascii_downcase) == $stock.status
        and if $stock.bbmsy then (.[3] | split(" ")[1] | tonumber) - $stock.bbmsy.q50 | fabs < 0.0051
            else (.[3] | ascii_downcase) == $stock.reason end)'
}
