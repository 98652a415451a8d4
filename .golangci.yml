version: "2"
linters:
  default: standard
  settings:
    staticcheck:
      # Emitters are written in this vocabulary, and read like their listings without a qualifier.
      dot-import-whitelist:
        - github.com/baggen-go/baggen/templates/internal/code
  exclusions:
    # Generated code is the product, so it is linted too.
    generated: disable
formatters:
  enable:
    - gofmt
  exclusions:
    generated: disable
