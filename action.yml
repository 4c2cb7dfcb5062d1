name: ifc-loadcheck
description: Check IFC models, and annotate the findings
branding:
  icon: check-square
  color: blue

inputs:
  paths:
    description: Models, folders or patterns, one a line
    default: .
  baseline:
    description: A baseline file, whose findings are accepted
    default: ""
  compare:
    description: A saved --loads JSON, model or folder. The step then compares the loads and the structure with it instead of checking
    default: ""
  format:
    description: The format of the report. A comparison shows its result in the job summary in any format
    default: github
  output:
    description: A file to write the report to, instead of the log
    default: ""
  args:
    description: Further options, separated by spaces; quote a value that has one
    default: ""

runs:
  using: composite
  steps:
    - id: source
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action.sh" key >> "$GITHUB_OUTPUT"'
    - id: cache
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/ifc-loadcheck
        key: ifc-loadcheck-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.key }}
    - if: steps.cache.outputs.cache-hit != 'true'
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action.sh" install'
    # Saved before the check, since a job that fails saves no cache at its end.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/ifc-loadcheck
        key: ${{ steps.cache.outputs.cache-primary-key }}
    - shell: bash
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_COMPARE: ${{ inputs.compare }}
        INPUT_FORMAT: ${{ inputs.format }}
        INPUT_OUTPUT: ${{ inputs.output }}
        INPUT_ARGS: ${{ inputs.args }}
      run: '"$GITHUB_ACTION_PATH/scripts/action.sh" check'
