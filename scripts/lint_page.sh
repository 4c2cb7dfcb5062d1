#!/usr/bin/env bash
# Checks the types of the web page's scripts, and lints them. Needs Node.js, and installs its two tools in target.
set -euo pipefail
cd "$(dirname "$0")/.."

tools=target/node
npm install --silent --no-package-lock --no-save --prefix $tools typescript@5.9 oxlint@1.20
for project in tsconfig.json tsconfig.worker.json; do
  $tools/node_modules/.bin/tsc --project crates/page/web/$project
done
# The scripts are joined into one, so a name that looks unused in one file is used in another.
$tools/node_modules/.bin/oxlint --deny correctness --deny perf --allow no-unused-vars crates/page/web
