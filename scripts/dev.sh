#!/usr/bin/env bash
# Runs the demo behind Vite. Vite reloads the app as it is edited; the server is rebuilt when its sources change.
set -uo pipefail

stamp=$(mktemp)
server=
stop() {
  [[ -n $server ]] && kill "$server" 2>/dev/null && wait "$server"
  server=
}
changed() {
  [[ -n $(find . -name node_modules -prune -o \( -name '*.go' -o -name '*.yaml' -o -name '*.sql' \) -newer "$stamp" -print -quit) ]]
}

node_modules/.bin/vite web --clearScreen false </dev/null &
vite=$!
trap 'stop; kill "$vite" 2>/dev/null; rm -f "$stamp"' EXIT
trap 'exit 0' INT TERM

while true; do
  touch "$stamp"
  if go build -o bin/baylogic-dev ./cmd/baylogic; then
    stop
    # The printed link must lead to Vite, which passes the API on to the server.
    bin/baylogic-dev demo --data data/dev > >(while read -r line; do echo "${line/:8080/:5173}"; done) &
    server=$!
  fi
  until changed; do sleep 1; done
done
