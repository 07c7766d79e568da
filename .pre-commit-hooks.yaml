- id: wikilint
  name: wikilint
  description: Reports the findings that the staged change brings to the wiki pages.
  entry: wikilint check --staged
  language: node
  # It reads the index itself, and must also run when a commit only deletes a page or an image.
  pass_filenames: false
  always_run: true
  require_serial: true
