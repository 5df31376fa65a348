#!/usr/bin/env bash
# Gets the last commit in each way that people do, outside the checkout, and uses it.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

install_and_use() {
  cd "$(mktemp -d "$scratch/project.XXXX")"
  echo '{ "private": true, "type": "module" }' > package.json
  npm install --no-audit --no-fund "$1" @types/node@20
  node "$root/scripts/smoke.js" node_modules/.bin/postmeta serve

  cp "$root/test/fixtures/library-user.ts" .
  "$root/node_modules/.bin/tsc" --strict --skipLibCheck --module nodenext --types node library-user.ts
  timeout 120 node library-user.js "$root/content"
}

echo '-- npm start, on a fresh clone'
git clone --quiet -c advice.detachedHead=false "$root" "$scratch/clone"
cd "$scratch/clone"
node "$root/scripts/smoke.js" npm start --
git diff --exit-code

echo '-- from npm pack'
npm pack --silent --pack-destination "$scratch"
install_and_use "$scratch"/postmeta-*.tgz

echo '-- from a git URL'
install_and_use "git+file://$scratch/clone"
