#!/usr/bin/env bash
# Installs the programs that the tests start, from Debian's packages. It starts none of them.
set -euo pipefail

# A program on PATH, and the package that has it.
declare -A packages=(
  [chromium]=chromium
  [git]=git
  [redis-server]=redis-server
  [mariadbd]=mariadb-server
  [php]=php-cli
)

PATH=$PATH:/usr/sbin
missing=()
for program in "${!packages[@]}"; do
  command -v "$program" > /dev/null || missing+=("${packages[$program]}")
done
# WordPress has no program of its own. Its package brings PHP's MySQL driver.
[ -e /usr/share/wordpress/wp-settings.php ] || missing+=(wordpress)
[ ${#missing[@]} -gt 0 ] || exit 0
[ "$(id -u)" -eq 0 ] || exec sudo bash "$0"

# Debian starts a server as soon as it is installed, unless this file refuses.
policy=/usr/sbin/policy-rc.d
if [ -e "$policy" ]; then
  mv "$policy" "$policy.saved"
  trap 'mv "$policy.saved" "$policy"' EXIT
else
  trap 'rm "$policy"' EXIT
fi
printf '#!/bin/sh\nexit 101\n' > "$policy"
chmod +x "$policy"

apt-get update -qq
DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}"
