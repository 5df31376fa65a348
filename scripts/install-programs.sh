#!/usr/bin/env bash
# Installs the programs that the tests start, from Debian's packages and conda-forge. It starts none of them.
set -euo pipefail

PATH=$PATH:/usr/sbin

# Debian has no MySQL, and its mysqld is MariaDB. The tests look in these same places.
mysql_prefix=/opt/postmeta-mysql
has_mysql() {
  local path
  while read -r path; do
    "$path" --version | grep -qiv mariadb && return 0
  done < <(type -aP "${MYSQLD:-mysqld}" "$mysql_prefix/bin/mysqld")
  return 1
}
if ! has_mysql; then
  if command -v micromamba > /dev/null; then
    [ -w "$(dirname "$mysql_prefix")" ] || sudo install -d -o "$(id -u)" "$mysql_prefix" "$mysql_prefix/conda-meta"
    micromamba create -q -y -p "$mysql_prefix" -c conda-forge mysql-server=8.4 mysql-client=8.4
  else
    echo "MySQL was not installed. Install micromamba and run this again, or set MYSQLD to the path of MySQL's mysqld." >&2
  fi
fi

# A program on PATH, and the package that has it.
declare -A packages=(
  [chromium]=chromium
  [git]=git
  [openssl]=openssl
  [redis-server]=redis-server
  [mariadbd]=mariadb-server
  [php]=php-cli
)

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
