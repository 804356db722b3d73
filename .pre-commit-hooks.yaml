- id: flycode
  name: flycode
  description: Refuses a commit whose generated Swift code is stale.
  language: node
  entry: flycode hook run --
  files: \.swift$
  # A deleted superclass, or a change to settings or a template, makes code stale too, and matches no file.
  always_run: true
  require_serial: true

# This changes the work tree only. pre-commit has set unstaged work aside, and could not put it back on a changed index.
- id: flycode-regen
  name: flycode regen
  description: Regenerates stale Swift code in the work tree, to be reviewed and staged.
  language: node
  entry: flycode regen --
  files: \.swift$
  require_serial: true
