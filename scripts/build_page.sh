#!/usr/bin/env bash
# Writes the whole product as one web page, target/page/ifc-loadcheck.html.
set -euo pipefail
cd "$(dirname "$0")/.."

target=${CARGO_TARGET_DIR:-target}
web=crates/page/web
page=target/page/ifc-loadcheck.html
most_bytes=6000000

cargo_for_wasm() {
  if rustup target list --installed 2>/dev/null | grep -qx wasm32-unknown-unknown ||
    rustup target add wasm32-unknown-unknown 2>/dev/null; then
    cargo "$1" --target wasm32-unknown-unknown "${@:2}"
  elif [[ -x ../shared/tools/wasm.sh ]]; then
    ../shared/tools/wasm.sh "$@"
  else
    echo "Rust cannot build for the web here. Run: rustup target add wasm32-unknown-unknown" >&2
    return 1
  fi
}

# The tool that writes the glue must have the very version of the library.
version=$(grep -A1 -x 'name = "wasm-bindgen"' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')
bindgen=target/tools/bin/wasm-bindgen
if [[ $($bindgen --version 2>/dev/null) != "wasm-bindgen $version" ]]; then
  CARGO_PROFILE_DEV_DEBUG=false cargo install wasm-bindgen-cli --version "$version" --bin wasm-bindgen --debug --force --root target/tools
fi

# The stack is as large as that of the command's main thread.
cargo_for_wasm rustc --locked --profile page -p loadcheck-page --crate-type cdylib -- -Clink-arg=-zstack-size=8388608
glue=target/page/glue
$bindgen --target no-modules --no-typescript --remove-name-section --remove-producers-section \
  --out-dir $glue "$target/wasm32-unknown-unknown/page/loadcheck_page.wasm"

# A part that the page's script reads, and that the browser leaves alone.
inert() {
  echo "<script type=\"text/plain\" id=\"$1\">"
  cat
  echo '</script>'
}

{
  sed '/<!-- styles -->/,$d' $web/index.html
  echo '<style id="report-style">' && cat crates/report/src/formats/html/page.css && echo '</style>'
  echo '<style>' && cat $web/app.css && echo '</style>'
  sed '1,/<!-- styles -->/d; /<!-- scripts -->/,$d' $web/index.html
  gzip -9 -n <$glue/loadcheck_page_bg.wasm | base64 | inert engine
  cat $glue/loadcheck_page.js $web/worker.js | inert worker
  for example in frame-sound frame-exported; do base64 <examples/$example.ifc | inert $example; done
  # The block keeps these names apart from those of the report's scripts.
  echo '<script>"use strict"; {' && cat $web/{elements,dropped,choice,engine,report,saving,app}.js && echo '}</script>'
  sed '1,/<!-- scripts -->/d' $web/index.html
} >$page

size=$(($(wc -c <$page)))
echo "$page has $size bytes"
((size < most_bytes)) || { echo "That is over the limit of $most_bytes." >&2 && exit 1; }
