# shellcheck shell=bash
# Sourced by the checks that start servers: each is stopped, by its id, when the check ends.
source checks/expect.sh
servers=()

stop_servers() {
  # The last first, as it may need the others in order to stop.
  for ((i = ${#servers[@]} - 1; i >= 0; i--)); do
    kill "${servers[i]}" 2>/dev/null || true
    wait "${servers[i]}" 2>/dev/null || true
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

# start_broker CLASS_PATH: a new broker with the settings in $scratch/kafka.properties.
start_broker() {
  local kafka=(java -XX:TieredStopAtLevel=1 -Dorg.slf4j.simpleLogger.log.kafka.server.KafkaRaftServer=info -cp "$1")
  "${kafka[@]}" kafka.tools.StorageTool format -t catchflowCheckBroker0A -c "$scratch/kafka.properties" >/dev/null 2>"$scratch/kafka.log"
  start_server "$scratch/kafka.log" 'Kafka Server started' "${kafka[@]}" kafka.Kafka "$scratch/kafka.properties"
}

# The home of the newest Java among those installed beside the one on the PATH.
newest_java() {
  local own
  own=$(dirname "$(dirname "$(readlink -f "$(command -v java)")")")
  grep -H ^JAVA_VERSION= "$own"/../*/release | sort -t= -k2 -V | tail -1 | sed 's|/release:.*||' | xargs -d '\n' readlink -f
}

# What Java or the loggers complained of in a log. The broker's own errors are left out, as a busy machine causes some.
warnings() {
  grep -E '^WARNING|SLF4J|StatusLogger|warning[]:]|Exception in thread' "$@" || [ $? = 1 ] || echo "no log"
}
