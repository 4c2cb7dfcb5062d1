- id: ifc-loadcheck
  name: ifc-loadcheck
  description: Check IFC models
  entry: ifc-loadcheck
  language: rust
  files: (?i)\.ifc(zip|xml)?$
  # The command uses every core itself.
  require_serial: true
