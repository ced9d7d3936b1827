#!/usr/bin/env bash
# Makes sure that the browser tests find a Chromium: BAYLOGIC_CHROMIUM, one on the PATH, or Playwright's own.
set -euo pipefail

[[ -n ${BAYLOGIC_CHROMIUM:-} ]] && exit 0
for name in chromium-headless-shell chromium chromium-browser google-chrome google-chrome-stable chrome; do
  command -v "$name" >/dev/null && exit 0
done

# Debian's package also works where only a package mirror can be reached. Ubuntu's is a snap, which does not.
if [[ $(id -u) == 0 ]] && grep -qs '^ID=debian' /etc/os-release; then
  export DEBIAN_FRONTEND=noninteractive
  apt-get update -qq
  apt-get install -y -qq --no-install-recommends chromium-headless-shell fonts-dejavu-core >/dev/null
elif [[ $(id -u) == 0 ]]; then
  npx playwright install --with-deps chromium
else
  npx playwright install chromium
fi
