version: "2"
linters:
  default: standard
  settings:
    staticcheck:
      # Emitters are written in these vocabularies, and read like their listings without a qualifier.
      dot-import-whitelist:
        - github.com/baggen-go/baggen/templates/internal/code
        - github.com/baggen-go/baggen/templates/internal/objects
        - github.com/baggen-go/baggen/templates/internal/core
  exclusions:
    # Generated code is the product, so it is linted too.
    generated: disable
    rules:
      # In an emitter, g.Element.Type says more than g.Type.
      - {path: templates/internal/, text: QF1008}
formatters:
  enable:
    - gofmt
  exclusions:
    generated: disable
