#!/usr/bin/env bash
# The steps of the GitHub Action in action.yml, kept here so that they can be run and tested anywhere.
set -euo pipefail

source=$(cd "$(dirname "$0")/.." && pwd)
root=$RUNNER_TEMP/ifc-loadcheck

# Adds the words of $1 to `options`. Quotes group as in a shell. Nothing is expanded, and a backslash is
# an ordinary character, as Windows paths need.
add_words() {
  local rest=$1 word='' started='' piece=$'^("([^"]*)"|\'([^\']*)\'|([^"\'[:space:]]+))'
  while [[ -n $rest ]]; do
    if [[ $rest =~ $piece ]]; then
      word+=${BASH_REMATCH[2]-}${BASH_REMATCH[3]-}${BASH_REMATCH[4]-} started=1
      rest=${rest:${#BASH_REMATCH[0]}}
    elif [[ $rest == [[:space:]]* ]]; then
      [[ -z $started ]] || options+=("$word")
      word='' started='' rest=${rest:1}
    else
      echo "error: a quote in the input 'args' is not closed" >&2
      exit 2
    fi
  done
  [[ -z $started ]] || options+=("$word")
}

# Ends the script with the exit code of the comparison.
compare() {
  local paths status=0 report=$RUNNER_TEMP/ifc-loadcheck-comparison.txt
  mapfile -t paths < <(tr -d '\r' <<<"$INPUT_PATHS" | sed 's/^[[:space:]]*//; s/[[:space:]]*$//; /^$/d')
  options+=(--compare "$INPUT_COMPARE" --format "$INPUT_FORMAT")
  [[ -z $INPUT_BASELINE ]] || options+=(--baseline "$INPUT_BASELINE")
  [[ -z $INPUT_OUTPUT ]] || options+=(--output "$INPUT_OUTPUT")
  # This format writes its own log and summary.
  [[ $INPUT_FORMAT != github || -n $INPUT_OUTPUT ]] || exec "$root/bin/ifc-loadcheck" "${options[@]}" -- "${paths[@]}"
  "$root/bin/ifc-loadcheck" "${options[@]}" -- "${paths[@]}" >"$report" || status=$?
  # The mark keeps a name from being taken for a workflow command, and the indent from being taken for Markdown.
  sed 's/^/| /' "$report"
  [[ -z ${GITHUB_STEP_SUMMARY-} || $INPUT_FORMAT == github ]] ||
    { printf '### Loads and structure\n\n' && sed -n '1,2000s/^/    /p' "$report"; } >>"$GITHUB_STEP_SUMMARY"
  [[ $status != 1 ]] || echo "::error title=ifc-loadcheck::The loads or the structure have changed; see the job summary"
  exit "$status"
}

case $1 in
key)
  cd "$source"
  files=$(find Cargo.toml Cargo.lock src crates -type f | LC_ALL=C sort)
  echo "key=$(git hash-object --stdin-paths <<<"$files" | git hash-object --stdin)"
  ;;
install)
  cargo install --locked --path "$source" --root "$root"
  ;;
check)
  options=()
  add_words "$INPUT_ARGS"
  [[ -z ${INPUT_COMPARE-} ]] || compare
  options+=(--format "$INPUT_FORMAT")
  [[ -z $INPUT_BASELINE ]] || options+=(--baseline "$INPUT_BASELINE")
  [[ -z $INPUT_OUTPUT ]] || options+=(--output "$INPUT_OUTPUT")
  "$root/bin/ifc-loadcheck" "${options[@]}" --files-from - <<<"$INPUT_PATHS"
  ;;
*)
  echo "usage: action.sh key|install|check" >&2
  exit 2
  ;;
esac
