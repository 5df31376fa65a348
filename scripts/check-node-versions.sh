#!/usr/bin/env bash
# Runs the built server on the newer Node versions that postmeta supports.
set -euo pipefail

cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

for major in 22 24; do
  # In a folder of its own: in ours, this package would replace `node` in every npm script.
  mkdir "$scratch/$major"
  (cd "$scratch/$major" && echo '{}' > package.json && npm install --no-audit --no-fund "node@$major")
  node="$scratch/$major/node_modules/node/bin/node"
  "$node" --version | grep "^v$major\."
  node scripts/smoke.js "$node" dist/cli/main.js serve
done
