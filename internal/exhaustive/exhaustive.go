// Package exhaustive is the one switch between the quick tests and all of them: BAGGEN_EXHAUSTIVE=1.
// The quick run keeps a representative of each kind of check.
package exhaustive

import (
	"os"
	"slices"
	"testing"
)

const variable = "BAGGEN_EXHAUSTIVE"

// On reports whether the switch is on. Call it inside a test: go test's result cache does not see
// a variable that is read while a package initializes.
func On() bool { return os.Getenv(variable) == "1" }

// Only skips a test unless the switch is on.
func Only(t testing.TB) {
	t.Helper()
	if !On() {
		t.Skipf("runs with %s=1", variable)
	}
}

// Rows returns the quick rows of a table, followed by the rest if the switch is on.
func Rows[Row any](quick []Row, rest ...Row) []Row {
	if !On() {
		return quick
	}
	return slices.Concat(quick, rest)
}
