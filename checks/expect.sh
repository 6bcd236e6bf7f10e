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

# jars FOLDER GROUP:ARTIFACT:VERSION...: fetches them from Maven Central, with all that they need to run.
jars() {
  local pom=$scratch/jars.xml group artifact version
  {
    echo '<project><modelVersion>4.0.0</modelVersion><groupId>check</groupId><artifactId>jars</artifactId><version>1</version><dependencies>'
    printf '%s\n' "${@:2}" | while IFS=: read -r group artifact version; do
      echo "<dependency><groupId>$group</groupId><artifactId>$artifact</artifactId><version>$version</version></dependency>"
    done
    echo '</dependencies></project>'
  } >"$pom"
  MAVEN_OPTS="${MAVEN_OPTS:-} -XX:TieredStopAtLevel=1" mvn -B -q -f "$pom" \
    org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies -DincludeScope=runtime -DoutputDirectory="$1" >&2
}

free_port() {
  python3 -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])'
}
