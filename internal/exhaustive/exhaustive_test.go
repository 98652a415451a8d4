package exhaustive

import (
	"slices"
	"testing"
)

func TestTheSwitchAddsRowsAndTests(t *testing.T) {
	for value, want := range map[string][]int{"": {1}, "0": {1}, "1": {1, 2, 3}} {
		t.Setenv("BAGGEN_EXHAUSTIVE", value)
		if got := Rows([]int{1}, 2, 3); !slices.Equal(got, want) {
			t.Errorf("with %q, Rows = %v, want %v", value, got, want)
		}
		ran := false
		t.Run("Only", func(t *testing.T) { Only(t); ran = true })
		if ran != (value == "1") {
			t.Errorf("with %q, a test behind Only ran: %t", value, ran)
		}
	}
}
