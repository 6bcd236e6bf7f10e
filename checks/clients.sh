# shellcheck shell=bash
# Sourced by the checks that put outside clients on a service: the service, and the subscribers.
source checks/expect.sh
# No process here lives long enough to repay the optimising compiler.
export JAVA_OPTS="${JAVA_OPTS:-} -XX:TieredStopAtLevel=1"
started=()

end_started() {
  kill -9 "${started[@]}" || true
  wait
  started=()
} 2>/dev/null

finish() {
  end_started
  rm -rf "$scratch"
}
trap finish EXIT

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

# serve FLAG...: sets server, api and kafka. Its folder is $data, if that is set.
serve() {
  : >"$scratch/serve.log"
  ./catchflow serve --data "${data:-$scratch/data}" --http-port 0 --kafka-port 0 --methods cmsy \
    --set fold.quiet-period=200ms "$@" >"$scratch/serve.log" 2>&1 &
  server=$!
  started+=("$server")
  eventually "the service is ready" grep '^Ready' "$scratch/serve.log"
  read -r api kafka < <(sed -n 's|^Ready.*\(http://[^/]*\).* \([^ ]*\)$|\1 \2|p' "$scratch/serve.log")
}

# start_registry: starts Apicurio, whose id is in $apicurio.
start_registry() {
  local version=2.3.1.Final
  local home=$PWD/target/apicurio-$version
  [ -f "$home/apicurio-registry-app-$version-runner.jar" ] ||
    mvn -B -q -N dependency:unpack -DoutputDirectory="$home" -Dmdep.overWriteReleases=true \
      -Dartifact="io.apicurio:apicurio-registry-app:$version:tar.gz:all"
  (cd "$scratch" && exec java -XX:TieredStopAtLevel=1 -Dquarkus.http.host=127.0.0.1 -Dquarkus.http.port=0 \
    -jar "$home/apicurio-registry-app-$version-runner.jar") >"$scratch/registry.log" 2>&1 &
  apicurio=$!
  started+=("$apicurio")
}

# await_registry: sets url to its API in Confluent's form.
await_registry() {
  server=$apicurio eventually "the registry is up" grep 'Listening on' "$scratch/registry.log"
  # shellcheck disable=SC2034
  url=$(grep -o 'Listening on: http://127.0.0.1:[0-9]*' "$scratch/registry.log" | cut -d ' ' -f 3)/apis/ccompat/v6
}

# has STOCK JQ_CONDITION
has() {
  curl -sf "$api/api/stocks/$1" | jq -e "$2"
}

# subscribe REGISTRY_URL JAVA_ARGUMENT...: starts all three, which write to LANGUAGE.log. The URL may be empty.
subscribe() {
  npm install --prefix subscribers/node --no-audit --no-fund --silent
  ./catchflow schema stock-status --all >"$scratch/status.jsonl"
  java -XX:TieredStopAtLevel=1 "${@:2}" "$kafka" ${1:+"$1"} >"$scratch/java.log" 2>&1 &
  started+=($!)
  node subscribers/node/subscriber.js "$kafka" --schemas "$scratch/status.jsonl" ${1:+--registry "$1"} \
    >"$scratch/node.log" 2>&1 &
  started+=($!)
  # Debian's own Python, which has Debian's packages.
  /usr/bin/python3 subscribers/python/subscriber.py "$kafka" --schemas "$scratch/status.jsonl" ${1:+--registry "$1"} \
    >"$scratch/python.log" 2>&1 &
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
