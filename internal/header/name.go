package header

import "strings"

// The names of generated files end in these.
const SourceSuffix, TestSuffix = "_gen.go", "_gen_test.go"

// IsOutputName reports whether baggen could have given a file its name.
func IsOutputName(name string) bool {
	return strings.HasSuffix(name, SourceSuffix) || strings.HasSuffix(name, TestSuffix)
}
